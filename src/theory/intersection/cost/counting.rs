//! Counting monomials without listing them.

use crate::theory::intersection::{Bundles, Generator};

/// The number of monomials of each degree up to `highest`, in variables of these degrees.
pub(super) fn counts(degrees: impl Iterator<Item = u32>, highest: u32) -> Vec<f64> {
    let mut counts = vec![0.0; highest as usize + 1];
    counts[0] = 1.0;
    for degree in degrees.map(|degree| degree as usize) {
        (degree..counts.len()).for_each(|d| counts[d] += counts[d - degree]);
    }
    counts
}

/// The number of cores of each root degree up to `highest`, whose factors weigh at most `most`.
pub(super) fn core_counts(
    kinds: &[Generator],
    highest: u32,
    (most, weight): (u32, fn(Generator) -> u32),
) -> Vec<f64> {
    if most >= highest || u64::from(highest) * u64::from(most) > 40_000 {
        return counts(kinds.iter().map(|x| x.root_degree()), highest);
    }
    let mut by_weight = vec![counts(std::iter::empty(), highest); most as usize + 1];
    for (degree, own) in kinds.iter().map(|&x| (x.root_degree() as usize, weight(x) as usize)) {
        for k in own..=most as usize {
            (degree..=highest as usize)
                .for_each(|d| by_weight[k][d] += by_weight[k - own][d - degree]);
        }
    }
    by_weight.swap_remove(most as usize)
}

/// The number of monomials with at most `most` factors out of `kinds`.
pub(super) fn multisets(kinds: f64, most: f64) -> f64 {
    let (few, many) = (kinds.min(most), kinds.max(most));
    (1..=few.min(1000.0) as u32).map(|i| (many + f64::from(i)) / f64::from(i)).product()
}

impl Bundles {
    pub(super) fn a_counts(&self, highest: u32) -> Vec<f64> {
        counts(2..=self.rank, highest)
    }

    /// How many monomials have this complex degree.
    pub fn monomial_count(&self, degree: u32) -> f64 {
        counts(self.generators.iter().map(|x| x.degree()), degree)[degree as usize]
    }
}
