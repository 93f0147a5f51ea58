//! What a table will take, from the plans of as many of its rows as a refusal has time for.

use std::cmp::Reverse;
use std::collections::VecDeque;
use std::ops::Range;
use std::time::{Duration, Instant};

use crate::error::Result;
use crate::progress::Cost;

/// How long rows are planned between the ends of the runs.
const SAMPLING: Duration = Duration::from_millis(150);

/// Past this many seconds the other rows do not matter.
const HOPELESS: f64 = 1e15;

/// The sum of `cost` over all rows. A run is a range of rows that grow steadily, with its rank. Its
/// rows are estimated from the ends inwards, by halving. Between two that are, the work goes as a
/// power of the place in the run.
pub(super) fn total(
    mut runs: Vec<(Range<usize>, usize)>,
    mut cost: impl FnMut(usize) -> Result<Cost>,
) -> Result<Cost> {
    runs.sort_by_key(|(_, rank)| Reverse(*rank));
    let (started, mut sum, mut gaps) = (Instant::now(), Cost::default(), VecDeque::new());
    let mut sample = |row: usize, sum: &mut Cost| {
        cost(row).map(|own| {
            *sum = *sum + own;
            (row, own.work.max(1e-6))
        })
    };
    for (run, _) in runs {
        let last = sample(run.end - 1, &mut sum)?;
        if sum.work > HOPELESS {
            return Ok(sum);
        } else if run.len() > 1 {
            gaps.push_back((run.start, sample(run.start, &mut sum)?, last));
        }
    }
    while let Some((start, low, high)) = gaps.pop_front() {
        if high.0 - low.0 > 1 && started.elapsed() < SAMPLING {
            let middle = sample(low.0.midpoint(high.0), &mut sum)?;
            gaps.extend([(start, low, middle), (start, middle, high)]);
            continue;
        }
        let place = |row: usize| ((row - start + 2) as f64).ln();
        let share = |row| (place(row) - place(low.0)) / (place(high.0) - place(low.0));
        sum.work +=
            (low.0 + 1..high.0).map(|row| low.1 * (high.1 / low.1).powf(share(row))).sum::<f64>();
    }
    Ok(sum)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_that_there_is_no_time_for_are_interpolated() {
        let work = |row: usize| ((row % 500 + 2) as f64).powi(3);
        let mut sampled = 0;
        let slow = |row| {
            std::thread::sleep(SAMPLING / 2);
            sampled += 1;
            Ok(Cost { work: work(row), bytes: 0.0 })
        };
        let sum = total(vec![(0..500, 1), (500..1000, 2)], slow).unwrap();
        assert_eq!(sampled, 4);
        assert!((sum.work / (0..1000).map(work).sum::<f64>() - 1.0).abs() < 1e-9);
    }
}
