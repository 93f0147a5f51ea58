//! Where the terms of an expansion lie in memory.
//!
//! Level l holds the terms z⁻ⁿ by (n_{l+1}, …, n_r), with n_j ≥ 0 and n_j + … + n_r ≤ d_j; n_l follows
//! from the degree. A row runs along n_{l+1}, the longest direction, and each entry of level l + 1
//! is one row of level l.

use std::ops::Range;

use crate::error::{Error, Result};

/// Marks a row that lies outside the staircase.
const OUTSIDE: u32 = u32::MAX;

#[derive(Debug)]
pub(super) struct Level {
    /// Where each row starts, and where the last one ends.
    starts: Vec<u32>,
    /// n_{l+2} + … + n_r for each row.
    pub tails: Vec<u32>,
    /// For each row, the rows one step up in n_{l+2}, …, n_r. They come later and are one shorter.
    above: Vec<u32>,
    pub width: usize,
}

impl Level {
    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.tails.len()
    }

    pub fn len(&self) -> usize {
        self.starts[self.rows()] as usize
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> Range<usize> {
        self.starts[row] as usize..self.starts[row + 1] as usize
    }

    /// Where the row starts that is one step up in n_{l+2+`direction`}.
    #[inline(always)]
    pub fn above(&self, row: usize, direction: usize) -> Option<usize> {
        Some(*self.starts.get(self.above[row * self.width + direction] as usize)? as usize)
    }

    /// The level below this one, whose rows end at the total degree `degree`.
    fn below(&self, width: usize, degree: u32) -> Self {
        let [starts, tails, above] = [1, 1, width].map(|n| Vec::with_capacity(n * self.len() + 1));
        let mut next = Self { starts, tails, above, width };
        next.starts.push(0);
        let mut end = 0;
        for row in 0..self.rows() {
            let entries = self.row(row);
            let ups = &self.above[row * self.width..][..self.width];
            for (n, entry) in entries.clone().enumerate() {
                let tail = self.tails[row] + n as u32;
                end += (degree + 1).saturating_sub(tail);
                next.starts.push(end);
                next.tails.push(tail);
                let inside = |range: Range<usize>, at: usize| {
                    if range.contains(&at) { at as u32 } else { OUTSIDE }
                };
                if width > 0 {
                    next.above.push(inside(entries.clone(), entry + 1));
                }
                next.above.extend(ups.iter().map(|&up| match up {
                    OUTSIDE => OUTSIDE,
                    up => inside(self.row(up as usize), self.row(up as usize).start + n),
                }));
            }
        }
        next
    }
}

#[derive(Debug)]
pub(super) struct Staircase {
    pub levels: Vec<Level>,
    pub degrees: Vec<usize>,
}

impl Staircase {
    /// `None` if a degree is negative, so that no term counts.
    pub fn new(degrees: &[i64]) -> Result<Option<Self>> {
        let Ok(unsigned) =
            degrees.iter().map(|&d| usize::try_from(d)).collect::<Result<Vec<_>, _>>()
        else {
            return Ok(None);
        };
        let most = f64::from(i32::MAX);
        if degrees.iter().any(|&d| d as f64 > most)
            || sizes(degrees).iter().any(|&size| size > most)
        {
            return Err(Error::Limit(
                "one basis has an expansion of more than 2^31 terms. Lower the rank or the exponents".into(),
            ));
        }
        let mut levels =
            vec![Level { starts: vec![0, 1], tails: vec![0], above: Vec::new(), width: 0 }];
        for (width, &degree) in unsigned[1..].iter().rev().enumerate() {
            levels.insert(0, levels[0].below(width, degree as u32));
        }
        Ok(Some(Self { levels, degrees: unsigned }))
    }
}

/// The number of entries of each level, without building it.
pub(crate) fn sizes(degrees: &[i64]) -> Vec<f64> {
    if degrees.iter().any(|&d| d < 0) {
        return vec![0.0; degrees.len()];
    }
    let (mut by_total, mut sizes) = (vec![1.0], vec![1.0]);
    for &degree in degrees[1..].iter().rev() {
        if degree > 1 << 20 {
            // Too long to count one by one, and too large for any use.
            sizes.insert(0, sizes[0] * degree as f64);
            continue;
        }
        by_total.resize(degree as usize + 1, 0.0);
        (1..by_total.len()).for_each(|total| by_total[total] += by_total[total - 1]);
        sizes.insert(0, by_total.iter().sum());
    }
    sizes
}
