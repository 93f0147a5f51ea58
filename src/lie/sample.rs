//! A point of the alcove for a user to start from.

use num_integer::Integer;

use super::roots::pair;
use super::{Component, Position, RootSystem};
use crate::exact::{Rational, Vector};

/// Up to this rank the Weyl group is listed, to keep a sample point off the walls.
const LISTED_RANK: usize = 4;
/// Far past the denominators of the highest rank, which are some multiple of its Coxeter number.
const LARGEST: i64 = 100_000;

impl RootSystem {
    /// Different points near the middle of the alcove, by rising denominator. In low rank they are on
    /// no wall.
    pub fn sample_points(&self) -> impl Iterator<Item = Vector> {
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
        let candidate = move |denominator: i64| {
            let numerator = |&(i, (sum, twice_h)): &(usize, (i64, i64))| {
                // A quadratic in i breaks the symmetries of the diagram, on whose mirrors are walls.
                let (i, reach) = (i as i64, 1 + denominator / (8 * twice_h));
                let nudge = (7_919 * i * i + 104_729 * (i + 1) * denominator) % 1_013;
                sum * denominator / twice_h + nudge % (2 * reach + 1) - reach
            };
            let n: Vec<i64> = middle.iter().map(numerator).collect();
            // Every wall is a Weyl image of one on which a coordinate is an integer.
            let on_wall = |images: &[Vec<i64>], j: usize| {
                n.iter().zip(images).map(|(n, image)| n * image[j]).sum::<i64>() % denominator == 0
            };
            // The point has this denominator, so no other candidate equals it.
            let fits = n.iter().fold(denominator, |common, n| common.gcd(n)) == 1
                && self.cartan.iter().all(|row| pair(row, &n) > 0)
                && !weyl.iter().any(|(_, images)| (0..n.len()).any(|j| on_wall(images, j)));
            fits.then(|| n.iter().map(|&n| Rational::new(n, denominator)).collect::<Vector>())
        };
        (3..LARGEST).filter_map(candidate).filter(|x| self.position(x) == Position::Inside)
    }
}
