//! What a table will take, from the estimates of a few of its rows.

use std::cmp::Reverse;

use crate::error::Result;
use crate::kinds::volume::Volume;
use crate::problem::{Problem, Request, estimate};
use crate::progress::Cost;

/// One estimate takes time in proportion to the cube of the rank. Those of one group may have this
/// much together, and there are from 2 to 24 of them.
const EFFORT: usize = 100_000;

/// Past this many seconds the other groups do not matter.
const HOPELESS: f64 = 1e15;

/// The `volumes` of one group follow one another, with rising genera.
pub(super) fn cost(volumes: &[Volume], request: &Request) -> Result<Cost> {
    let mut blocks: Vec<_> =
        volumes.chunk_by(|a, b| (&a.group, &a.degree) == (&b.group, &b.degree)).collect();
    blocks.sort_by_key(|block| Reverse(block[0].group.rank()));
    let (mut total, mut held) = (Cost::default(), 0.0);
    for block in blocks {
        let system = block[0].group.root_system();
        let most = (EFFORT / system.rank().pow(3)).clamp(2, 24);
        let mut later: Option<(usize, f64, f64)> = None;
        for index in samples(block.len(), most).into_iter().rev() {
            let row = estimate(&Problem::new(block[index].clone(), request.clone()))?;
            let bytes = block[index].writing_cost(&system, request).bytes;
            (total, held) = (total + row, held + bytes);
            if total.work > HOPELESS {
                return Ok(total);
            }
            // Between two samples, the work and the length of a row go as powers of the genus.
            if let Some((end, end_work, end_bytes)) = later.replace((index, row.work, bytes)) {
                let level = |index: usize| f64::from(block[index].genus).ln();
                for between in index + 1..end {
                    let share = (level(between) - level(index)) / (level(end) - level(index));
                    total.work += row.work * (end_work / row.work).powf(share);
                    held += bytes * (end_bytes / bytes).powf(share);
                }
            }
        }
    }
    Ok(Cost { bytes: total.bytes + held, ..total })
}

/// At most `most` of the indices below `count`, with the first and the last, and closer at the start.
fn samples(count: usize, most: usize) -> Vec<usize> {
    if count <= most {
        return (0..count).collect();
    }
    let index = |k: usize| (count as f64).powf(k as f64 / (most - 1) as f64).round() as usize - 1;
    let mut indices: Vec<_> = (0..most).map(index).collect();
    indices.dedup();
    indices
}
