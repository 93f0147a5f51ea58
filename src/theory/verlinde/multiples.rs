//! The Verlinde number at level kL with weights kλ, as a quasi-polynomial in k.
//!
//! Bounds on the period and the degrees give a linear recurrence. Sums or residues supply its initial
//! values and some spare ones that must obey it; then each branch is interpolated. The proofs of
//! the bounds are in `docs/methods/verlinde.md`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::blocks::SimpleBlocks;
use super::periodic::Branches;
use super::residues::VerlindeBatch;
use super::shape::growth;
use super::sum;
use crate::error::{Error, Result};
use crate::exact::univariate::{divide, product};
use crate::exact::{Polynomial, Rational};
use crate::lie::pair;
use crate::progress::{Cost, Progress};
use crate::theory::route::{Task, unfit};

const SPARE_VALUES: i64 = 2;

/// The estimate of residues looks at each sample. With more than these the degree is far past their reach.
const MOST_RESIDUES: i64 = 5000;
/// The same for the labels of all samples together.
const MOST_LABELS: i64 = 3_000_000;

/// The problem is `base` times `divisor`/`order`. Q(m) is the number of `base` times m.
pub(super) struct Multiples {
    /// The smallest multiple or fraction of the problem whose weights sum into the root lattice.
    base: SimpleBlocks,
    divisor: i64,
    order: i64,
    /// A multiple of the period of Q.
    period: i64,
    /// At least the degree of Q.
    degree: i64,
    /// (d, n): the part of Q that goes with the primitive d-th roots of unity has degree below n.
    multiplicities: Vec<(i64, i64)>,
}

fn denominator(values: &[Rational]) -> i64 {
    Rational::common_denominator(values).to_i64().expect("it divides |Z| times a mark")
}

impl Multiples {
    /// The level is positive.
    pub fn new(problem: &SimpleBlocks) -> Self {
        let divisor = problem.weights.iter().flatten().fold(problem.level, |d, x| d.gcd(x));
        let order = denominator(&problem.scaled(1, divisor).total_weight());
        let base = problem.scaled(order, divisor);
        let flags = base.weights.iter().map(|w| base.flag_dimension(w)).collect();
        let (rank, dimension) = (base.system().rank() as i64, base.system().dimension() as i64);
        let (degree, vertices) = (growth(base.genus, (rank, dimension), flags), vertices(&base));
        let period = vertices.iter().fold(1, |period, (own, _)| period.lcm(own));
        let multiplicity = |d: i64| {
            let degrees = vertices.iter().filter(|(own, _)| own % d == 0).map(|(_, own)| *own);
            let most = if d == 1 || base.genus < 2 { Some(degree) } else { degrees.max() };
            Some((d, most?.min(degree) + 1))
        };
        let multiplicities = (1..=period).filter(|d| period % d == 0).filter_map(multiplicity);
        let multiplicities = multiplicities.collect();
        Self { base, divisor, order, period, degree, multiplicities }
    }

    fn recurrence_order(&self) -> i64 {
        let totient = |d: i64| (1..=d).filter(|x| x.gcd(&d) == 1).count() as i64;
        self.multiplicities.iter().map(|&(d, times)| totient(d) * times).sum()
    }

    /// Without weights and from genus 2 on, Q(−2h∨ − m) = ±Q(m) and Q is 0 between −2h∨ and 0.
    /// This gives 2h∨ then.
    fn canonical_level(&self) -> Option<i64> {
        let applies = self.base.weights.is_empty() && self.base.genus >= 2;
        applies.then(|| 2 * self.base.algebra.dual_coxeter())
    }

    /// Q(1), …, Q(this) are computed.
    pub fn samples(&self) -> i64 {
        let order = self.recurrence_order();
        SPARE_VALUES + self.canonical_level().map_or(order, |gap| (order - gap).max(0) / 2)
    }

    /// Whether the problem itself is among the samples.
    pub fn samples_itself(&self) -> bool {
        self.divisor / self.order <= self.samples()
    }

    /// The least k that is past the samples.
    pub fn first_fresh(&self) -> i64 {
        self.samples() * self.order / self.divisor + 1
    }

    /// A multiple of the period in k.
    pub fn branch_count(&self) -> i64 {
        let whole = self.period * self.order;
        whole / whole.gcd(&self.divisor)
    }

    /// The problem of the last sample, if its weights and those of a check can still be added up.
    fn last(&self) -> Result<SimpleBlocks> {
        let count = (self.samples() + self.period) as f64 * (self.base.weights.len() + 4) as f64;
        match count * (self.base.level as f64) < 2f64.powi(62) {
            true => Ok(self.base.scaled(self.samples(), 1)),
            false => Err(Error::Limit(
                "the quasi-polynomial needs levels past 2^60; lower the level".into(),
            )),
        }
    }

    fn problems(&self) -> Vec<SimpleBlocks> {
        (1..=self.samples()).map(|m| self.base.scaled(m, 1)).collect()
    }

    /// Of making the branches from the samples.
    fn algebra_cost(&self) -> Result<Cost> {
        let (degree, period) = (self.degree as f64 + 1.0, self.period as f64);
        let words = (self.last()?.bits() + degree * degree.log2()) / 64.0 + 10.0;
        let order = self.recurrence_order() as f64;
        let steps = (period * degree - order).max(0.0) * order * words / 8.0;
        let work = 2e-9 * words * (steps + period * degree * degree + order * order);
        Ok(Cost { work, bytes: 32.0 * words * degree * period })
    }

    pub fn by_sums(self) -> Result<Task<Branches>> {
        let (samples, bytes) = (self.samples(), self.last()?.sum_cost().bytes);
        // The midpoint rule, since the cost of a sum is smooth in the level.
        let sample = |i: i64| self.base.scaled(samples * (2 * i + 1) / 16 + 1, 1).sum_cost().work;
        let work = (0..8).map(sample).sum::<f64>() * samples as f64 / 8.0;
        Ok(Task::new(Cost { work, bytes } + self.algebra_cost()?, move |progress| {
            self.branches(sum::numbers(&self.problems(), progress)?, progress)
        }))
    }

    pub fn by_residues(self) -> Result<Task<Branches>> {
        let algebra = self.algebra_cost()?;
        if self.samples() > MOST_RESIDUES {
            return unfit(format!("the quasi-polynomial needs over {MOST_RESIDUES} values"));
        }
        let labels: usize = self.base.weights.iter().map(Vec::len).sum();
        if self.samples() * labels as i64 > MOST_LABELS {
            return unfit("the quasi-polynomial needs too many values for so many weights");
        }
        let batch = VerlindeBatch::of_factors([&self.problems()[..]])?;
        Ok(Task::new(batch.cost()? + algebra, move |progress| {
            self.branches(batch.numbers(progress)?, progress)
        }))
    }

    /// The quasi-polynomial in k, from the samples. It holds for k ≥ 1, and for k = 0 unless it is zero.
    fn branches(&self, mut values: Vec<BigInt>, progress: &Progress) -> Result<Branches> {
        if values.iter().all(Zero::is_zero) {
            return Ok(Branches::constant(0));
        }
        values.insert(0, BigInt::one());
        let mut first = 0;
        if let Some(gap) = self.canonical_level() {
            let sign = if self.degree.is_odd() { -1 } else { 1 };
            let mirrored = values.iter().rev().map(|value| value * sign);
            let zeros = (1..gap).map(|_| BigInt::ZERO);
            values = mirrored.chain(zeros).chain(values.iter().cloned()).collect();
            first = -gap - self.samples();
        }
        let count = self.branch_count();
        progress.begin("interpolation", count as u64, "branches");
        self.extend(&mut values, progress)?;
        let branch = |k: i64| {
            progress.advance(1.0);
            let (m, rest) = (k * self.divisor).div_rem(&self.order);
            if rest != 0 {
                return Ok(Polynomial::zero(1));
            }
            let skipped = (m - first).mod_floor(&self.period);
            let own = values.iter().skip(skipped as usize).step_by(self.period as usize);
            let own = own.take(self.degree as usize + 1).cloned().collect();
            self.interpolate(own, first + skipped, progress)
        };
        (0..count).map(branch).collect::<Result<_>>().map(Branches::new)
    }

    /// Holds the values to the recurrence, and runs it on until each branch is determined.
    fn extend(&self, values: &mut Vec<BigInt>, progress: &Progress) -> Result<()> {
        let mut recurrence = vec![BigInt::one()];
        for &(d, times) in &self.multiplicities {
            let factor = cyclotomic(d);
            for _ in 0..times {
                progress.check()?;
                recurrence = product(&recurrence, &factor, |x, a, b| *x += a * b);
            }
        }
        let order = recurrence.len() - 1;
        for n in order..values.len().max((self.period * (self.degree + 1)) as usize) {
            progress.check()?;
            let earlier = values[n - order..n].iter().zip(&recurrence);
            let next = -earlier.map(|(value, c)| value * c).sum::<BigInt>();
            match values.get(n) {
                None => values.push(next),
                Some(spare) if *spare == next => {}
                Some(_) => {
                    let reason = "a spare Verlinde number contradicts the quasi-polynomial";
                    return Err(Error::Failed(reason.into()));
                }
            }
        }
        Ok(())
    }

    /// Newton's formula through Q(start), Q(start + period), …, written in k.
    fn interpolate(
        &self,
        mut differences: Vec<BigInt>,
        start: i64,
        progress: &Progress,
    ) -> Result<Polynomial> {
        for j in 1..differences.len() {
            progress.check()?;
            for i in (j..differences.len()).rev() {
                differences[i] = &differences[i] - &differences[i - 1];
            }
        }
        let (mut numerators, mut denominator) = (vec![BigInt::zero()], BigInt::one());
        for (j, difference) in (0..self.degree + 1).rev().zip(differences.iter().rev()) {
            progress.check()?;
            let node = self.order * (start + j * self.period);
            let factor = [BigInt::from(-node), BigInt::from(self.divisor)];
            numerators = product(&numerators, &factor, |x, a, b| *x += a * b);
            denominator *= self.order * self.period * (j + 1);
            numerators[0] += difference * &denominator;
        }
        Ok(Polynomial::from_integers(1, (0..).map(|n| vec![n]).zip(numerators), denominator))
    }
}

/// For each vertex p ≠ 0 of the alcove, the period of its residue and, from genus 2 on, a bound on
/// its degree. The period makes e^{mLβ}(p) = 1 for the long roots β and e^{mΣ w_j λ_j}(p) = 1.
fn vertices(base: &SimpleBlocks) -> Vec<(i64, i64)> {
    let (system, total) = (base.system(), base.total_weight());
    // The wλ − λ generate `long` times the lattice of long roots and `short` times that of all.
    let [long, short] = [false, true].map(|short| {
        let roots = system.roots.iter().filter(|root| (root.shortness > 1) == short);
        let values =
            roots.flat_map(|root| base.distinct_weights().map(|(w, _)| pair(&root.coroot, w)));
        values.fold(0, |d, value| d.gcd(&value))
    });
    let vertex = |(i, &mark): (usize, &i64)| {
        let over_long = long.gcd(&base.level) * system.roots[i].shortness;
        let turns = [total[i].clone(), over_long.into(), short.into()];
        let period = denominator(&turns.map(|x| x / Rational::from(mark)));
        let poles = system.roots.iter().filter(|root| root.root[i] % mark == 0).count() as i64;
        let exponent = 2 * base.genus - 2 + base.weights.len() as i64;
        (period, (base.genus - 1) * system.rank() as i64 + poles * exponent)
    };
    system.components[0].highest.root.iter().enumerate().map(vertex).collect()
}

/// Φ_d, as x^d − 1 over the Φ_e of its proper divisors.
fn cyclotomic(d: i64) -> Vec<BigInt> {
    let mut rest = vec![BigInt::zero(); d as usize + 1];
    (rest[0], rest[d as usize]) = (-BigInt::one(), BigInt::one());
    for factor in (1..d).filter(|e| d % e == 0).map(cyclotomic) {
        rest = divide(&mut rest, &factor, |x, a, b| *x -= a * b);
    }
    rest
}
