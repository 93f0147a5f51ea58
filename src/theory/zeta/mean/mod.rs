//! Proven digits of a zeta value at any point v.
//!
//! A weight λ lies in ρ + L exactly if the mean of e^(2πi⟨z, λ − ρ⟩) over z in Λ/Q∨ is 1, and
//! otherwise the mean is 0. So the value is a mean of sums over all weights at the points v + z, and
//! each of those is a product over the simple factors.

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::Arc;

use super::class::{NEGLIGIBLE, class_sum};
use super::digits::Decimals;
use super::{Zeta, convergence};
use crate::error::Result;
use crate::exact::decimal::{Disc, Enclosure, first_decided_among, precisions};
use crate::exact::{Rational, Vector};
use crate::progress::{Cost, Progress, all_parts};
use crate::summation::{PhaseSum, SimpleGroup, TwistedSum, root_of_unity};
use crate::theory::route::Task;

/// A part that may be 0 is looked at more closely while that takes at most this many seconds, or
/// this many times the first look.
const CLOSER_LOOK: (f64, f64) = (0.3, 4.0);

pub(super) struct Mean {
    zeta: Arc<Zeta>,
    /// The sums that are needed, each with the place of its simple factor and its point.
    sums: Vec<(usize, Vector)>,
    /// For each z and each factor, the place of its sum, and whether that is conjugated.
    products: Vec<Vec<(usize, bool)>>,
    /// Whether conjugation only permutes the products.
    is_real: bool,
    /// Whether each sum is taken from those at the halves of its point.
    is_halved: bool,
}

/// A sum times e^(2πi·`turn`)·2^`doublings`.
struct Share {
    sum: Task<Disc>,
    turn: Rational,
    doublings: i64,
}

/// Forms with their exponents, in order.
type Shape = Vec<(Vec<i64>, i32)>;

/// The least shape that a symmetry of the diagram gives the summand, and the symmetries that give it.
fn shape(simple: &SimpleGroup, exponents: &[i32]) -> (Shape, Vec<Vec<usize>>) {
    let reordered = |order: &[usize], exponents: &[i32]| {
        let forms = simple.coroots().zip(exponents.iter().copied()).filter(|(_, s)| *s != 0);
        let mut shape: Shape =
            forms.map(|(form, s)| (order.iter().map(|&i| form[i]).collect(), s)).collect();
        shape.sort();
        shape
    };
    let (identity, ones) = (Vec::from_iter(0..simple.rank()), vec![1; exponents.len()]);
    let triality = [[2, 1, 0, 3], [3, 1, 2, 0], [2, 1, 3, 0], [3, 1, 0, 2]].map(Vec::from);
    let mut orders = [simple.involutions(), triality.into(), vec![identity.clone()]].concat();
    // Any order of the labels keeps the sum. In rank 2 the other one takes B2 to C2.
    orders.retain(|order| {
        order.len() == simple.rank()
            && (order.len() == 2 || reordered(order, &ones) == reordered(&identity, &ones))
    });
    let least = orders.iter().map(|order| reordered(order, exponents)).min().unwrap_or_default();
    orders.retain(|order| reordered(order, exponents) == least);
    (least, orders)
}

impl Mean {
    pub fn new(zeta: Arc<Zeta>, is_halved: bool) -> Self {
        let points = zeta.points();
        let (mut sums, mut products) = (Vec::new(), vec![Vec::new(); points.len()]);
        let (mut shapes, mut conjugates) = (BTreeMap::new(), products.clone());
        for (factor, simple) in SimpleGroup::all(&zeta.system).iter().enumerate() {
            let (shape, orders) = shape(simple, &simple.select(&zeta.exponents));
            let known: &mut BTreeMap<_, (usize, bool)> = shapes.entry(shape).or_default();
            for (z, (_, point)) in points.iter().enumerate() {
                let point = &point[simple.component.nodes.clone()];
                let [key, opposite] = [1, -1].map(|sign| {
                    let coordinate = |&i: &usize| (&point[i] * Rational::from(sign)).frac();
                    let image =
                        |order: &Vec<usize>| Vector::from_iter(order.iter().map(coordinate));
                    orders.iter().map(image).min()
                });
                if !known.contains_key(&key) {
                    known.insert(opposite.clone(), (sums.len(), true));
                    known.insert(key.clone(), (sums.len(), false));
                    sums.push((factor, point.to_vec()));
                }
                products[z].push(known[&key]);
                conjugates[z].push(known[&opposite]);
            }
        }
        for all in [&mut products, &mut conjugates] {
            all.iter_mut().for_each(|product| product.sort());
            all.sort();
        }
        Self { zeta, sums, is_real: products == conjugates, is_halved, products }
    }

    /// The sums at the 2ʳ halves of a point keep only the even labels, so together they are 2^(r−S)
    /// times the sum at the point.
    fn plan(&self, bits: u64) -> Result<Vec<Vec<Share>>> {
        let factors = SimpleGroup::all(&self.zeta.system);
        let sum = |(factor, point): &(usize, Vector)| {
            let (simple, halvings) = (&factors[*factor], u32::from(self.is_halved));
            let (exponents, rank) = (simple.select(&self.zeta.exponents), point.len() as u32);
            let excess = exponents.iter().copied().map(i64::from).sum::<i64>() - i64::from(rank);
            let doublings = excess * i64::from(halvings);
            let share = |choice: u32| {
                let part = |(x, i): (&Rational, u32)| {
                    (x + Rational::from(choice.unbounded_shr(i) & 1)) / Rational::from(1 + halvings)
                };
                let own: Vector = point.iter().zip(0..).map(part).collect();
                let finer = bits + doublings.max(0) as u64 + u64::from(rank * halvings);
                let sum = point_sum(simple, &exponents, &own, finer)?;
                let turn = own.iter().sum::<Rational>() - point.iter().sum::<Rational>();
                Ok(Share { sum, turn, doublings })
            };
            (0..1 << (rank * halvings)).map(share).collect()
        };
        self.sums.iter().map(sum).collect()
    }

    fn cost_of(&self, bits: u64) -> Result<Cost> {
        Ok(self.plan(bits)?.iter().flatten().map(|share| share.sum.cost).sum())
    }

    /// The terms cancel in part, so these begin higher than for a sum of positive terms.
    fn precisions(&self, digits: u32) -> impl Iterator<Item = u64> + use<> {
        precisions(digits + 2, self.zeta.system.components.len()).step_by(2)
    }

    pub fn cost(&self, digits: u32) -> Result<Cost> {
        self.cost_of(self.precisions(digits).next().unwrap_or_default())
    }

    /// The value over the size of its first term, to within about 2^−`bits`.
    fn normalised(&self, bits: u64, progress: &Progress) -> Result<Disc> {
        let total = |shares: &Vec<Share>| {
            let bits = bits + 64 + shares[0].doublings.unsigned_abs();
            let term = |Share { sum, turn, doublings }: &Share| {
                let sum = sum.run(progress)?.times(&root_of_unity(turn, bits, progress)?, bits);
                Ok(sum.times_power(&Enclosure::integer(2), *doublings, bits))
            };
            Ok(Disc::sum(&all_parts(shares.iter().map(term))?, bits))
        };
        let sums = all_parts(self.plan(bits)?.iter().map(total))?;
        let (bits, count) = (bits + 64, Enclosure::integer(self.products.len()));
        let first = root_of_unity(&self.turn(), bits, progress)?.times_power(&count, -1, bits);
        let product = |factors: &Vec<(usize, bool)>| {
            let times = |product: Disc, &(i, is_conjugated): &(usize, bool)| {
                product
                    .times(&if is_conjugated { sums[i].conjugate() } else { sums[i].clone() }, bits)
            };
            progress.check().map(|()| factors.iter().fold(first.clone(), times))
        };
        Ok(Disc::sum(&self.products.iter().map(product).collect::<Result<Vec<_>>>()?, bits))
    }

    /// ⟨v, ρ⟩.
    fn turn(&self) -> Rational {
        self.zeta.at.iter().sum()
    }

    pub fn decimals(&self, digits: u32, progress: &Progress) -> Result<Decimals> {
        // A real mean leaves a part exactly 0 where the first term has that part 0.
        let quarters = self.turn().frac() * Rational::from(4);
        let zero = quarters.to_i64().filter(|_| self.is_real).map(|k| 1 - k as usize % 2);
        let patience = CLOSER_LOOK.0.max(CLOSER_LOOK.1 * self.cost(digits)?.work);
        first_decided_among(self.precisions(digits), |bits| {
            let sum = self.normalised(bits, progress)?;
            let value = sum.times(&self.zeta.first_term(bits + 64, progress)?.into(), bits + 64);
            // A part may be 0 by chance, as the real part of Σ e^(πin/3)/n is.
            let is_last = || {
                let next = self.precisions(digits).find(|&next| next > bits);
                next.and_then(|next| self.cost_of(next).ok()).is_none_or(|c| c.work > patience)
            };
            let part = |part: usize| {
                let bound = || value.near_zero(part).filter(|_| is_last());
                match zero == Some(part) {
                    true => Some(None),
                    false => value.scientific(part, digits).or_else(bound).map(Some),
                }
            };
            let dimensions = match self.zeta.common_exponent().is_some() {
                true => sum.scientific(0, digits).map(Some),
                false => Some(None),
            };
            let all = || Some(Decimals { parts: [part(0)?, part(1)?], dimensions: dimensions? });
            Ok(all())
        })
    }
}

/// The sum of one simple factor at one point, in units of its first term.
fn point_sum(
    simple: &SimpleGroup,
    exponents: &[i32],
    point: &[Rational],
    bits: u64,
) -> Result<Task<Disc>> {
    if point.iter().all(Rational::is_zero) {
        return Ok(class_sum(simple, exponents, &[], bits, false)?.map(|sum| Ok(sum.into())));
    }
    let margin = convergence::with_signs(simple, exponents, point)?;
    let hastened = TwistedSum::new(simple, exponents, point, margin, bits);
    let natural: Option<Vec<u32>> = exponents.iter().map(|&s| s.try_into().ok()).collect();
    if let Some(natural) = natural.filter(|_| convergence::require(simple, exponents).is_ok()) {
        let walk = PhaseSum::new(simple, &natural, point, bits);
        let cost = walk.cost();
        if cost.work < NEGLIGIBLE.max(hastened.least_work()) || cost.work < hastened.cost().work {
            return Ok(Task::new(cost, move |progress| walk.run(progress)));
        }
    }
    Ok(Task::new(hastened.cost(), move |progress| hastened.run(progress)))
}
