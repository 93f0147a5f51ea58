//! A point of the alcove for a user to start from.

use super::{Component, Position, RootSystem};
use crate::exact::{Rational, Vector};

/// Up to this rank the Weyl group is listed, to keep a sample point off the walls.
const LISTED_RANK: usize = 4;

impl RootSystem {
    /// A point near the middle of the alcove. In low rank it has a small denominator and is on no
    /// wall, and in high rank it is seldom on one. Each `variant` gives another.
    pub fn sample_point(&self, variant: usize) -> Vector {
        // The middle is Σ H_α / 2h, where each simple root and 1 − θ have the value 1/h.
        let coordinate = |part: &Component, i: usize| -> (i64, i64) {
            (self.roots.iter().map(|root| root.coroot[i]).sum(), 2 * (part.highest.height() + 1))
        };
        let parts = self.components.iter();
        let mut middle: Vec<_> = parts
            .flat_map(|part| part.nodes.clone().map(move |i| (i, coordinate(part, i))))
            .collect();
        middle.sort();
        let listed = self.rank() <= LISTED_RANK;
        let weyl = if listed { self.weyl_group() } else { Vec::new() };
        let least = if listed { 3 } else { 1_009 } + 2 * (variant % 16) as i64;
        let candidate = |denominator: i64| {
            let numerator = |&(i, (sum, twice_h)): &(usize, (i64, i64))| {
                // A quadratic in i breaks the symmetries of the diagram, on whose mirrors are walls.
                let (i, reach) = (i as i64, 1 + denominator / (4 * twice_h));
                let nudge = (7_919 * i * i + 104_729 * (i + 1) * denominator) % 1_013;
                sum * denominator / twice_h + nudge % (2 * reach + 1) - reach
            };
            let n: Vec<i64> = middle.iter().map(numerator).collect();
            // Every wall is a Weyl image of one on which a coordinate is an integer.
            let on_wall = |images: &[Vec<i64>], j: usize| {
                n.iter().zip(images).map(|(n, image)| n * image[j]).sum::<i64>() % denominator == 0
            };
            let generic = !weyl.iter().any(|(_, images)| (0..n.len()).any(|j| on_wall(images, j)));
            generic.then(|| n.iter().map(|&n| Rational::new(n, denominator)).collect::<Vector>())
        };
        let mut candidates = (least..least + 2_000).filter_map(candidate);
        candidates.find(|x| self.position(x) == Position::Inside).unwrap_or_else(|| {
            middle.iter().map(|&(_, (sum, twice_h))| Rational::new(sum, twice_h)).collect()
        })
    }
}
