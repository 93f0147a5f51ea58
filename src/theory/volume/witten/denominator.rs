//! An integer that clears the denominator of a volume whose markings are central.

use num_bigint::BigInt;
use num_traits::Pow;

use crate::exact::integer::{factorial, log2};
use crate::lie::Component;
use crate::summation::{SimpleGroup, log2_gamma};

/// D = `degree`! · Π pᵉ over the `powers`. `docs/methods/summation.md` has the proof.
pub(super) struct Denominator {
    /// (g − 1) dim G, the degree of the Verlinde number in the level.
    degree: u64,
    powers: Vec<(BigInt, u64)>,
}

impl Denominator {
    /// For genus `handles` + 1, and markings whose product has this `order`.
    ///
    /// There is a power for each power d of a prime p that divides a comark, and e − 1 is the highest
    /// degree that a part of period d can have in the Verlinde number. That number is taken at the
    /// multiples of `order`, which multiplies its leading coefficient by `order`^`degree`.
    pub fn new(group: &SimpleGroup, handles: u64, order: BigInt) -> Self {
        let Component { nodes, highest } = group.component;
        let centraliser = |node: usize| {
            let roots = group.roots.iter().filter(|root| root.root[node] % highest.root[node] == 0);
            (group.rank() + 2 * roots.count()) as u64
        };
        let power = |(period, prime): (i64, u32)| {
            let vertices = nodes.clone().filter(|&node| highest.coroot[node] % period == 0);
            Some((prime.into(), handles * vertices.map(centraliser).max()? + 1))
        };
        let degree = handles * (group.rank() + 2 * group.roots.len()) as u64;
        // No comark is above 6.
        let periodic = [(2, 2), (3, 3), (4, 2), (5, 5)].into_iter().filter_map(power);
        Self { degree, powers: periodic.chain([(order, degree)]).collect() }
    }

    pub fn log2(&self) -> f64 {
        let powers = self.powers.iter().map(|(p, e)| *e as f64 * log2(p));
        log2_gamma(self.degree as f64 + 1.0) + powers.sum::<f64>()
    }

    pub fn value(&self) -> BigInt {
        factorial(self.degree) * self.powers.iter().map(|(p, e)| Pow::pow(p, e)).product::<BigInt>()
    }
}
