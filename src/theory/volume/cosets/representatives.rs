//! A diagonal basis, as few ordered bases with their images under the Weyl group.
//!
//! The set of terms is invariant, so an image contributes what its representative does. In a
//! classical type the bases are the chains of docs/methods/markings.md, and the lengths of the
//! chains tell the representatives apart. In the others each nbc basis stands for itself. One
//! direction raises every coordinate of every basis, so an integer coordinate counts as 0.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::arrangement::{DiagonalBasis, DualBasis, Oriented};
use crate::error::Result;
use crate::exact::integer::log2;
use crate::lie::{Family, Root, RootSystem};
use crate::progress::Progress;

/// The ambient coordinates y₁, …, y_n, each as a number and a sign.
type SignedOrder = Vec<(usize, i64)>;

pub(super) struct Representatives {
    pub coroots: Vec<Vec<i64>>,
    family: Family,
    /// For an exceptional type.
    nbc: Option<DiagonalBasis>,
    /// Of the whole diagonal basis.
    bases: BigInt,
}

pub(super) enum Representative {
    Chains {
        /// Whether each of y₁, …, y_n starts a chain.
        starts: Vec<bool>,
        /// In type D, whether an odd number of the y_i have the sign −1.
        is_odd: bool,
    },
    Alone(Vec<Oriented>),
}

impl Representatives {
    pub fn new(system: &RootSystem) -> Self {
        let coroots: Vec<_> = system.roots.iter().map(|root| root.coroot.clone()).collect();
        let heights: Vec<_> = system.roots.iter().map(Root::height).collect();
        let family = system.factors[0].family();
        let nbc = (family > Family::D).then(|| DiagonalBasis::nbc_of_roots(&coroots, &heights));
        Self { coroots, family, nbc, bases: system.exponents().into_iter().product() }
    }

    pub fn rank(&self) -> usize {
        self.coroots[0].len()
    }

    pub fn count(&self) -> usize {
        match self.family {
            Family::A => 1,
            Family::B | Family::C => 1 << (self.rank() - 1),
            // If every chain has one coordinate, no sign is free, and there is no odd one.
            Family::D => (1 << self.rank()) - 1,
            _ => self.bases.to_usize().unwrap_or(usize::MAX),
        }
    }

    /// log₂ of the number of bases. The chains of type D are three times a diagonal basis.
    pub fn bits(&self) -> f64 {
        log2(&(&self.bases * if self.family == Family::D { 3 } else { 1 }))
    }

    /// Whether listing all bases takes no longer than taking each representative to a whole orbit.
    pub fn are_worth_listing(&self, orbit: &BigInt) -> bool {
        self.bases <= orbit * self.count() * 2u8
    }

    fn chains(&self, number: usize) -> Representative {
        let is_d = self.family == Family::D;
        let cuts = number >> u8::from(is_d) << 1 | 1;
        let n = self.rank() + usize::from(self.family == Family::A);
        let starts = (0..n).map(|i| cuts >> i & 1 == 1).collect();
        Representative::Chains { starts, is_odd: is_d && number % 2 == 1 }
    }

    pub fn all(&self, progress: &Progress) -> Result<Vec<Representative>> {
        let Some(nbc) = &self.nbc else {
            return Ok((0..self.count()).map(|number| self.chains(number)).collect());
        };
        nbc.stream(0).map(|basis| progress.check().map(|()| Representative::Alone(basis))).collect()
    }

    /// At most `most` of them, each with the number that it stands for.
    pub fn sample(&self, most: usize) -> Vec<(Representative, f64)> {
        let (count, size) = (self.count(), self.count().min(most));
        let one = |k: usize| match &self.nbc {
            Some(nbc) if count <= most => {
                nbc.stream(k as u64).next().map(|basis| (Representative::Alone(basis), 1.0))
            }
            Some(nbc) => Some(nbc.sample(k as u64))
                .map(|(basis, weight)| (Representative::Alone(basis), weight)),
            // A long odd stride meets all patterns of bits.
            None => Some((self.chains(k * 40_507 % count), 1.0)),
        };
        let sample: Vec<_> = (0..size).filter_map(one).collect();
        let total: f64 = sample.iter().map(|(_, weight)| weight).sum();
        sample.into_iter().map(|(one, weight)| (one, weight / total * count as f64)).collect()
    }

    /// Type D is type B with the exponent 0 on the forms y_i, plus the weights on the hyperplanes
    /// y_i = 0. Those have the bases whose first chain is y_i alone, with the sign −1.
    fn lies_on_a_hyperplane(&self, starts: &[bool]) -> bool {
        self.family == Family::D && starts[1]
    }

    /// The number of bases that it stands for, with their sign.
    pub fn weight(&self, representative: &Representative) -> BigInt {
        let Representative::Chains { starts, .. } = representative else { return 1.into() };
        let (n, signs) = (starts.len(), if self.family == Family::A { 1 } else { 2 });
        let choices = (0..n).filter(|&i| !starts[i]).map(|i| BigInt::from(signs * (n - i)));
        let mut weight: BigInt = choices.product();
        if self.family == Family::D && starts.contains(&false) {
            weight /= 2;
        }
        if self.lies_on_a_hyperplane(starts) { weight * (1 - n as i64) } else { weight }
    }

    pub fn dual(&self, representative: &Representative) -> Result<DualBasis> {
        match representative {
            Representative::Chains { starts, is_odd } => {
                let negated = starts.iter().position(|start| !start).filter(|_| *is_odd);
                let entry = |i| (starts.len() - 1 - i, if negated == Some(i) { -1 } else { 1 });
                self.dual_of_chains(starts, &(0..starts.len()).map(entry).collect())
            }
            Representative::Alone(basis) => {
                // The direction is that of the first simple coroot, then of the second, and so on.
                let mut dual = DualBasis::new(&self.coroots, basis)?;
                for row in &mut dual.rows {
                    let sign = row.iter().find(|&&x| x != 0).map_or(1, |x| x.signum());
                    row.iter_mut().for_each(|x| *x *= sign);
                }
                Ok(dual)
            }
        }
    }

    /// The bases that it stands for.
    pub fn members(
        &self,
        representative: &Representative,
    ) -> Box<dyn Iterator<Item = Result<DualBasis>> + '_> {
        let Representative::Chains { starts, is_odd } = representative else {
            return Box::new(std::iter::once(self.dual(representative)));
        };
        let (n, mut orders) = (starts.len(), vec![SignedOrder::new()]);
        for (place, &is_start) in starts.iter().enumerate() {
            let signs: &[i64] = if is_start || self.family == Family::A { &[1] } else { &[1, -1] };
            for order in std::mem::take(&mut orders) {
                let mut free: Vec<_> =
                    (0..n).filter(|&i| order.iter().all(|taken| taken.0 != i)).collect();
                if is_start {
                    let last = free.split_off(free.len() - 1);
                    if place > 0 || !self.lies_on_a_hyperplane(starts) {
                        free = last;
                    }
                }
                let next = free.into_iter().flat_map(|i| signs.iter().map(move |&sign| (i, sign)));
                orders.extend(next.map(|next| [&order[..], &[next]].concat()));
            }
        }
        if self.family == Family::D {
            orders.retain(|order| (order.iter().map(|y| y.1).product::<i64>() < 0) == *is_odd);
        }
        let starts = starts.clone();
        Box::new(orders.into_iter().map(move |order| self.dual_of_chains(&starts, &order)))
    }

    /// The chain y_i, …, y_j has the forms y_i − y_{i+1}, …, and then y_j in type C, or 2y_j.
    fn dual_of_chains(&self, starts: &[bool], order: &SignedOrder) -> Result<DualBasis> {
        let rank = self.rank();
        let form = |i: usize| {
            let mut form = vec![0; order.len()];
            let is_last = starts.get(i + 1).is_none_or(|&start| start);
            form[order[i].0] = order[i].1 * if is_last && self.family != Family::C { 2 } else { 1 };
            if !is_last {
                form[order[i + 1].0] = -order[i + 1].1;
            }
            // From the ambient coordinates to those over the simple coroots.
            (1..rank).for_each(|k| form[k] += form[k - 1]);
            form.truncate(rank);
            if matches!(self.family, Family::B | Family::D) {
                form[rank - 1] /= 2;
            }
            if self.family == Family::D {
                form[rank - 2] -= form[rank - 1];
            }
            form
        };
        DualBasis::of(&Vec::from_iter((0..rank).rev().map(form)))
    }
}
