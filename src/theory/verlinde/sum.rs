//! Verlinde's sum in finite fields, lifted by the Chinese remainder theorem.
//!
//! With K = level + h∨ and t_μ = exp(2πi(μ + ρ)/K), the number is
//! Σ_μ ((−1)^N · fq · K^r / J(t_μ)²)^{g−1} · Π_j χ_j(t_μ) over the weights μ of the level, where
//! J = Π_{α>0} (e^{α/2} − e^{−α/2}) is Weyl's denominator.

use std::ops::Range;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::blocks::SimpleBlocks;
use super::character::{Character, Evaluator};
use super::cyclotomic::{self, CyclotomicField, PRIME_BITS};
use super::level::LevelWeights;
use crate::error::{Error, Result};
use crate::exact::modular::{Fraction, Lift};
use crate::progress::{Cost, Progress, all_parts};

/// The time of one product in a field, with what goes with it.
const PRODUCT_SECONDS: f64 = 2.5e-9;
/// Finding a prime and its root of unity, in products.
const FIELD_PRODUCTS: f64 = 6e4;
/// The products between two looks at the progress handle.
const BATCH_PRODUCTS: f64 = 1e6;
/// Past this the tables of one field would take gigabytes, and the orders could overflow.
const HIGHEST_LEVEL: i64 = 1 << 28;

/// The numbers of all these problems, as one phase of the progress. A sum that is begun keeps its level.
pub(super) fn numbers(problems: &[SimpleBlocks], progress: &Progress) -> Result<Vec<BigInt>> {
    let lowered = |problem: &SimpleBlocks| match progress.has_begun(&problem.name()) {
        true => problem.clone(),
        false => problem.at_least_level(),
    };
    let (problems, mut total) = (Vec::from_iter(problems.iter().map(lowered)), 0u64);
    for problem in problems.iter().filter(|problem| !problem.vanishes()) {
        progress.check()?;
        let terms = problem.alcove()?.count().saturating_mul(problem.prime_count() as u64);
        total = total.saturating_add(terms);
    }
    progress.begin("Verlinde sum", total, "terms");
    all_parts(problems.iter().map(|problem| problem.sum(progress)))
}

impl SimpleBlocks {
    pub fn alcove(&self) -> Result<LevelWeights> {
        if self.level > HIGHEST_LEVEL {
            let reason = format!("this needs a Verlinde sum at level {}", self.level);
            return Err(Error::Limit(format!("{reason}, past {HIGHEST_LEVEL}; lower the level")));
        }
        LevelWeights::new(self.algebra.comarks(), self.level)
    }

    pub fn weight_count(&self) -> f64 {
        LevelWeights::estimate(self.algebra.comarks(), self.level)
    }

    /// fq·K^r, the order of the group of the points t.
    pub fn torus_order(&self) -> BigInt {
        let system = self.system();
        let power = BigInt::from(self.shifted_level()).pow(system.rank() as u32);
        system.centre_order() * system.long_index() * power
    }

    /// Enough for the bound and a sign, and a spare.
    fn prime_count(&self) -> usize {
        ((self.bits() + 1.0) / f64::from(PRIME_BITS)).ceil().max(1.0) as usize + 1
    }

    /// The products for one weight μ in one field.
    fn term_products(&self) -> f64 {
        let power = |n: usize| f64::from(4 * (n + 1).ilog2());
        let character = |(w, n)| Character::products(self.system(), w) + 2.0 * power(n);
        let characters: f64 = self.distinct_weights().map(character).sum();
        10.0 + self.system().roots.len() as f64 + power(self.genus as usize) + characters
    }

    /// The products for the tables of one field.
    fn table_products(&self) -> f64 {
        FIELD_PRODUCTS + 4.0 * (self.shifted_level() * self.algebra.lacing()) as f64
    }

    /// Of the sum, without regard to whether it is known to vanish.
    pub fn sum_cost(&self) -> Cost {
        self.at_least_level().cost_at_this_level()
    }

    fn cost_at_this_level(&self) -> Cost {
        let primes = self.prime_count() as f64;
        let field = self.weight_count() * self.term_products() + self.table_products();
        let tables = rayon::current_num_threads() * self.algebra.lacing() as usize;
        let bytes = 8.0 * self.shifted_level() as f64 * (tables + self.system().rank()) as f64;
        Cost { work: PRODUCT_SECONDS * primes * (field + 10.0 * primes), bytes }
    }

    /// The beginning of the name of its stage.
    fn name(&self) -> String {
        let Self { genus, level, weights, .. } = self;
        format!("verlinde {} g{genus} l{level} {weights:?}", self.system().factors[0])
    }

    fn sum(&self, progress: &Progress) -> Result<BigInt> {
        if self.vanishes() {
            return Ok(BigInt::ZERO);
        }
        let (sum, alcove) = (Sum::new(self), self.alcove()?);
        let primes = cyclotomic::primes(sum.order, self.prime_count(), progress)?;
        // A unit is a run of weights in one field, long enough to pay for the field's tables.
        let worth = alcove.count() as f64 * self.term_products() / (100.0 * self.table_products());
        let runs = (worth as u64).min(alcove.count()).min(4096 / primes.len() as u64).max(1);
        let start = |run: u64| (u128::from(alcove.count()) * run as u128 / runs as u128) as u64;
        let run = |unit: usize| start(unit as u64 % runs)..start(unit as u64 % runs + 1);
        let units = 0..primes.len() * runs as usize;
        let sizes: Vec<f64> = units.map(run).map(|run| (run.end - run.start) as f64).collect();
        let count = primes.len();
        let name = format!("{} {count}x{runs}", self.name());
        let words = progress.sum_units(&name, &sizes, |unit| {
            let place = unit / runs as usize;
            let share = sum.run(primes[place], &alcove, run(unit), progress)?;
            let mut words = vec![0; 2 * count];
            (words[2 * place], words[2 * place + 1]) = (share as u32, (share >> 32) as u32);
            Ok(words)
        })?;
        let join = |(halves, &prime): (&[u64], &u64)| {
            ((u128::from(halves[0]) + (u128::from(halves[1]) << 32)) % u128::from(prime)) as u64
        };
        let number = Lift::new(&primes).lift(words.chunks_exact(2).zip(&primes).map(join));
        let whole = number.filter(|number| !number.is_negative() && words.len() == 2 * count);
        whole.ok_or_else(|| Error::Failed("the spare prime contradicts the Verlinde sum".into()))
    }
}

/// What all fields share.
struct Sum<'a> {
    problem: &'a SimpleBlocks,
    /// Of the root of unity ζ.
    order: u64,
    /// For each fundamental weight ω: ε·(α|ω) for the positive roots α, and then its ambient
    /// coordinates if there are characters to evaluate.
    columns: Vec<Vec<i64>>,
    characters: Vec<(Character, u64)>,
}

impl<'a> Sum<'a> {
    fn new(problem: &'a SimpleBlocks) -> Self {
        let (algebra, lacing) = (&problem.algebra, problem.algebra.lacing());
        let ambient = (!problem.weights.is_empty()).then(|| algebra.ambient());
        let column = |i: usize| {
            let roots = algebra.system.roots.iter().map(|a| a.coroot[i] * lacing / a.shortness);
            roots.chain(ambient.iter().flat_map(|a| &a.fundamental[i]).copied()).collect()
        };
        let character = |(w, n)| (Character::new(algebra.ambient(), w), n as u64);
        let denominator = ambient.map_or(1, |ambient| ambient.norm).lcm(&(2 * lacing));
        Self {
            problem,
            order: (problem.shifted_level() * denominator) as u64,
            columns: (0..algebra.system.rank()).map(column).collect(),
            characters: problem.distinct_weights().map(character).collect(),
        }
    }

    /// The terms with these numbers, modulo one prime.
    fn run(
        &self,
        prime: u64,
        alcove: &LevelWeights,
        run: Range<u64>,
        progress: &Progress,
    ) -> Result<u64> {
        let (problem, field) = (self.problem, &CyclotomicField::new(prime, self.order));
        let (roots, shifted) = (problem.system().roots.len(), problem.shifted_level());
        let half_turn = (shifted * problem.algebra.lacing()) as u64;
        let step = self.order / (2 * half_turn);
        let sine = |a: u64| field.sub(field.root(a * step), field.root(self.order - a * step));
        let sines: Vec<u64> = (0..half_turn).map(sine).collect();
        let mut evaluator = (!self.characters.is_empty()).then(|| {
            let ambient = problem.algebra.ambient();
            let scale = self.order as i64 / (shifted * ambient.norm);
            Evaluator { ambient, field, scale, scratch: Default::default() }
        });
        let mut walk = alcove.walk(run.start);
        let mut values = vec![0; self.columns[0].len()];
        let shift = |values: &mut [i64], i: usize, change: i64| {
            // These stay between 0 and a small multiple of the level.
            let moved = |(x, c): (&mut i64, &i64)| *x = x.wrapping_add(change.wrapping_mul(*c));
            values.iter_mut().zip(&self.columns[i]).for_each(moved);
        };
        (0..self.columns.len()).for_each(|i| shift(&mut values, i, walk.labels[i] + 1));
        let handles = (problem.genus - 1).unsigned_abs();
        let oriented = |x: u64| match problem.genus {
            0 => Fraction(x, field.one),
            _ => Fraction(field.one, x),
        };
        let batch = (BATCH_PRODUCTS / problem.term_products()).max(1.0) as u64;
        let mut total = Fraction(0, field.one);
        for first in run.clone().step_by(batch as usize) {
            progress.check()?;
            let terms = batch.min(run.end - first);
            for _ in 0..terms {
                let (angles, point) = values.split_at(roots);
                let denominator = weyl_denominator(field, &sines, angles);
                let mut term = oriented(field.pow(denominator, 2 * handles));
                if let Some(evaluator) = &mut evaluator {
                    for (character, times) in &self.characters {
                        let Fraction(top, bottom) = evaluator.at(character, point, denominator);
                        let power = Fraction(field.pow(top, *times), field.pow(bottom, *times));
                        term = field.product(term, power);
                    }
                }
                total = field.sum(total, term);
                walk.step(|i, change| shift(&mut values, i, change));
            }
            progress.advance(terms as f64);
        }
        let signed = problem.torus_order() * if roots.is_odd() { -1 } else { 1 };
        let Fraction(bottom, top) = oriented(field.pow(field.integer(&signed), handles));
        let Fraction(top, bottom) = field.product(total, Fraction(top, bottom));
        Ok(field.plain(field.mul(top, field.inverse(bottom))))
    }
}

/// Four running products, so that none waits for another.
fn weyl_denominator(field: &CyclotomicField, sines: &[u64], angles: &[i64]) -> u64 {
    let times = |product: u64, &angle: &i64| field.mul(product, sines[angle as usize]);
    let (fours, rest) = angles.as_chunks::<4>();
    let product = rest.iter().fold(field.one, times);
    let Some((first, later)) = fours.split_first() else {
        return product;
    };
    let step =
        |lanes: [u64; 4], four: &[i64; 4]| std::array::from_fn(|i| times(lanes[i], &four[i]));
    let [a, b, c, d] = later.iter().fold(first.map(|angle| sines[angle as usize]), step);
    field.mul(product, field.mul(field.mul(a, b), field.mul(c, d)))
}
