//! Values of the series at points, and its derivatives along a direction.

use std::collections::HashMap;
use std::f64::consts::TAU;
use std::ops::Range;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rayon::prelude::*;

use super::Integrand;
use super::contraction::Contraction;
use super::expansion::expand;
use super::field::Field;
use super::lanes::Word;
use super::modulus::Modulus;
use super::passes;
use super::plan::{Class, Member, Plan, RUN};
use super::shape::bernoulli_bits;
use super::staircase::Staircase;
use crate::error::{Error, Result};
use crate::exact::integer::{factorial, lcm, log2};
use crate::exact::{Rational, Vector};
use crate::progress::Progress;

/// The tables of weights that one thread keeps hold at most this many entries.
const TABLE_ENTRIES: usize = 1 << 18;

/// `weight` times the series at `point + τ·direction`, for small τ > 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Site {
    pub weight: BigInt,
    pub point: Vector,
    /// Empty for none.
    pub direction: Vector,
}

impl Site {
    pub fn at(point: Vector) -> Self {
        Self { weight: BigInt::one(), point, direction: Vec::new() }
    }

    pub fn all(points: &[(i64, Vector)]) -> Vec<Self> {
        let site = |(weight, point): &(i64, Vector)| Self {
            weight: (*weight).into(),
            ..Self::at(point.clone())
        };
        points.iter().map(site).collect()
    }

    /// Points and directions add, and weights multiply.
    pub fn plus(&self, other: &Self) -> Self {
        let sum = |a: &Vector, b: &Vector| match (a.is_empty(), b.is_empty()) {
            (false, false) => a.iter().zip(b).map(|(x, y)| x + y).collect(),
            _ => [&a[..], b].concat(),
        };
        let (point, direction) =
            (sum(&self.point, &other.point), sum(&self.direction, &other.direction));
        Self { weight: &self.weight * &other.weight, point, direction }
    }
}

/// Several sums of sites, each wanted as its Taylor coefficients in τ up to τ^`order`.
#[derive(Clone, Copy)]
pub(crate) struct Sums<'a> {
    pub sums: &'a [Vec<Site>],
    pub order: usize,
}

/// The sites as integers over common denominators.
struct Grid<'a> {
    /// The sum that each belongs to, its weight, its point and its direction.
    sites: Vec<(usize, &'a BigInt, Vec<BigInt>, Vec<BigInt>)>,
    point_denominator: BigInt,
    direction_denominator: BigInt,
    frame: Vec<Vec<BigInt>>,
    order: usize,
}

/// One contraction, and the sum that it goes to.
#[derive(PartialEq, Eq, Hash)]
struct Task {
    slot: usize,
    /// The t_j, by their places in a list.
    fractions: Vec<usize>,
    /// The direction in the basis, times the index; empty when no derivative is wanted.
    direction: Vec<BigInt>,
}

/// The contractions of one unit. Equal ones are merged, and at the point 0 most are equal.
struct Tasks {
    weights: HashMap<Task, BigInt>,
    fractions: Vec<BigInt>,
    denominator: BigInt,
    slots: usize,
}

fn pair(row: &[i64], vector: &[BigInt]) -> BigInt {
    row.iter().zip(vector).filter(|(x, y)| **x != 0 && !y.is_zero()).map(|(x, y)| y * x).sum()
}

impl<'a> Grid<'a> {
    fn new(integrand: &Integrand, sums: Sums<'a>) -> Self {
        let all =
            || sums.sums.iter().enumerate().flat_map(|(k, sum)| sum.iter().map(move |s| (k, s)));
        let common = |part: fn(&Site) -> &Vector| {
            all().flat_map(|(_, site)| part(site)).fold(BigInt::one(), |d, x| lcm(&d, x.denom()))
        };
        let (point_denominator, direction_denominator) =
            (common(|s| &s.point), common(|s| &s.direction));
        let over = |vector: &Vector, d: &BigInt| {
            vector.iter().map(|x| d / x.denom() * x.numer()).collect()
        };
        let site = |(sum, site): (usize, &'a Site)| {
            let direction = over(&site.direction, &direction_denominator);
            (sum, &site.weight, over(&site.point, &point_denominator), direction)
        };
        let sites = all().map(site).collect();
        let frame = integrand.frame.iter().map(|v| Rational::over_one_denominator(v).0).collect();
        Self { sites, point_denominator, direction_denominator, frame, order: sums.order }
    }

    /// The slots are the sums, or the members if `apart`.
    fn tasks(
        &self,
        members: &[Member],
        slots: usize,
        apart: bool,
        progress: &Progress,
    ) -> Result<Tasks> {
        let denominator = &self.point_denominator * members[0].dual.index;
        let (mut weights, mut places) = (HashMap::<Task, BigInt>::new(), HashMap::new());
        for (k, Member { dual, negated, .. }) in members.iter().enumerate() {
            let cosets = dual.cosets();
            for (sum, weight, point, direction) in &self.sites {
                let coordinates: Vec<_> = dual.rows.iter().map(|row| pair(row, point)).collect();
                let falls = |row: &[i64]| {
                    let mut slopes =
                        [direction].into_iter().chain(&self.frame).map(|d| pair(row, d));
                    slopes.find(|slope| !slope.is_zero()).is_some_and(|slope| slope.is_negative())
                };
                for coset in &cosets {
                    progress.check()?;
                    let fraction = |((x, shift), row): ((&BigInt, &i64), &Vec<i64>)| {
                        let mut t = (x + &self.point_denominator * shift).mod_floor(&denominator);
                        if t.is_zero() && falls(row) {
                            t.clone_from(&denominator);
                        }
                        let next = places.len();
                        *places.entry(t).or_insert(next)
                    };
                    let rows = dual.rows.iter().filter(|_| self.order > 0);
                    let task = Task {
                        slot: if apart { k } else { *sum },
                        fractions: coordinates
                            .iter()
                            .zip(coset)
                            .zip(&dual.rows)
                            .map(fraction)
                            .collect(),
                        direction: rows.map(|row| pair(row, direction)).collect(),
                    };
                    let total = weights.entry(task).or_default();
                    if *negated { *total -= *weight } else { *total += *weight }
                }
            }
        }
        weights.retain(|_, weight| weight.sign() != Sign::NoSign);
        let mut fractions = vec![BigInt::ZERO; places.len()];
        places.into_iter().for_each(|(t, place)| fractions[place] = t);
        Ok(Tasks { weights, fractions, denominator, slots })
    }

    /// log₂ of the largest total weight of a sum.
    fn weight_bits(&self) -> f64 {
        let mut totals = HashMap::<usize, BigInt>::new();
        self.sites
            .iter()
            .for_each(|(sum, weight, ..)| *totals.entry(*sum).or_default() += weight.abs());
        totals.values().map(log2).fold(0.0, f64::max)
    }

    /// Each derivative multiplies Σ|c_n| by the direction's norm, and lowers the degree by one.
    fn derivative_bits(&self, plan: &Plan) -> f64 {
        let members = plan.classes.iter().flat_map(|class| &class.members);
        let norm =
            |m: &Member| m.dual.rows.iter().flatten().map(|&x| (x as f64).abs()).sum::<f64>();
        let longest = self.sites.iter().flat_map(|site| &site.3).map(log2).fold(0.0, f64::max);
        self.order as f64 * ((TAU * members.map(norm).fold(1.0, f64::max)).log2() + longest)
    }

    /// Names the sum, so that shards and checkpoints of different sums are never mixed.
    fn fingerprint(&self, integrand: &Integrand) -> u32 {
        let Integrand { hyperplanes, factors, basis, .. } = integrand;
        let (sites, frame, kind) = (&self.sites, &self.frame, basis.kind().name());
        let scales = (&self.point_denominator, &self.direction_denominator, self.order);
        crc32fast::hash(
            format!("{hyperplanes:?}{factors:?}{kind}{sites:?}{frame:?}{scales:?}").as_bytes(),
        )
    }

    /// The derivatives of orders 0 to `order` for each slot, in one field.
    fn contract(
        &self,
        (class, staircase): (&Class, &Staircase),
        tasks: &Tasks,
        field: &Field,
        progress: &Progress,
    ) -> Result<Vec<Word>> {
        let expansion = expand(&class.shape, &class.size.scalar, staircase, field, progress)?;
        let degrees = &staircase.degrees;
        let lowest = degrees[0].saturating_sub(self.order + degrees.get(1).unwrap_or(&0));
        let unit = field.inverse(field.integer(&tasks.denominator));
        let step = (self.order > 0).then(|| field.inverse(field.small(class.shape.index)));
        let mut totals = vec![Word::ZERO; tasks.slots * (self.order + 1)];
        let mut tables = HashMap::<(usize, usize), Vec<Word>>::new();
        let (mut contraction, mut derivative) = (Contraction::default(), Vec::new());
        for (task, weight) in &tasks.weights {
            if tables.len() * (degrees[0] + 1) > TABLE_ENTRIES {
                tables.clear();
            }
            for (j, &place) in task.fractions.iter().enumerate() {
                tables.entry((j, place)).or_insert_with(|| {
                    let t = field.mul(field.integer(&tasks.fractions[place]), unit);
                    field.weights(t, if j == 0 { lowest } else { 0 }..=degrees[j])
                });
            }
            let keys = task.fractions.iter().copied().enumerate();
            let weights: Vec<&[Word]> = keys.map(|key| &tables[&key][..]).collect();
            let weight = field.integer(weight);
            let slope = |x| field.mul(field.integer(x), step.unwrap_or_default());
            let form: Vec<_> = task.direction.iter().map(slope).collect();
            for k in 0..=self.order.min(degrees[0]) {
                progress.check()?;
                if k == 1 {
                    derivative.clone_from(&*expansion);
                }
                // A derivative of the series is a linear form in the numerator.
                if k > 0 {
                    passes::multiply(field, &staircase.levels[0], &mut derivative, &form);
                }
                let array = if k == 0 { &*expansion } else { &derivative };
                let value = contraction.run(field, staircase, array, degrees[0] - k, &weights);
                let total = &mut totals[task.slot * (self.order + 1) + k];
                *total = field.add(*total, field.mul(value, weight));
            }
        }
        Ok(totals)
    }

    /// The residues of the numerators of one unit.
    fn unit(
        &self,
        (class, members): (&Class, &[Member]),
        (slots, apart): (usize, bool),
        modulus: &Modulus,
        progress: &Progress,
    ) -> Result<Vec<u32>> {
        let share = members.len() as f64 / modulus.fields.len() as f64;
        let staircase = Staircase::new(&class.shape.degrees())?;
        let tasks = self.tasks(members, slots, apart, progress)?;
        let in_field = |field| {
            let totals = match &staircase {
                Some(staircase) => self.contract((class, staircase), &tasks, field, progress)?,
                None => vec![Word::ZERO; slots * (self.order + 1)],
            };
            progress.advance(share);
            Ok(totals)
        };
        let by_field: Vec<_> = modulus.fields.par_iter().map(in_field).collect::<Result<_>>()?;
        Ok(modulus.numerators(&by_field))
    }

    fn modulus(
        &self,
        integrand: &Integrand,
        plan: &Plan,
        whole: bool,
        progress: &Progress,
    ) -> Result<Modulus> {
        let degree = integrand.degree();
        let mut bits = plan.bits() + self.derivative_bits(plan);
        if whole && integrand.summable && self.order == 0 {
            // The series itself is at most (2ζ(2))ʳ/(2π)^S, the same as one product of weights.
            bits = bits.min(0.0);
        }
        bits += self.weight_bits() + bernoulli_bits(integrand.rank(), degree);
        let denominator = plan.denominator(degree, &self.point_denominator);
        Modulus::new(denominator, bits, degree.max(0) as usize, progress)
    }

    /// How many bases of a class share a unit. More spread the cost of the expansion, and fewer
    /// spread the work over threads and shards.
    fn unit_size(&self) -> usize {
        (if self.point_denominator.is_one() { 4096 } else { 256 }) / self.sites.len().max(1)
    }

    /// From the numerator of the k-th derivative to the coefficient of τ^k.
    fn coefficient(&self, numerator: BigInt, k: usize, modulus: &Modulus) -> Rational {
        let stretch = self.direction_denominator.pow(k as u32) * factorial(k as u64);
        Rational::new(numerator, &modulus.denominator * stretch)
    }
}

impl Integrand<'_> {
    /// For each sum, the coefficients of τ⁰ to τ^order.
    pub fn values(&self, sums: Sums, progress: &Progress) -> Result<Vec<Vector>> {
        let (bases, grid) = (self.basis.numbers()?, Grid::new(self, sums));
        let mut values = vec![vec![Rational::zero(); sums.order + 1]; sums.sums.len()];
        let (whole, fingerprint) = (bases.end <= RUN as u64, grid.fingerprint(self));
        let mut outcome = Ok(());
        progress.begin("residues", bases.end, "bases");
        for plan in self.plans(bases, true, progress) {
            let plan = plan?;
            let modulus = grid.modulus(self, &plan, whole, progress)?;
            let units = plan.units(grid.unit_size());
            let sizes: Vec<_> = units.iter().map(|(_, members)| members.len() as f64).collect();
            let fields = modulus.fields.len();
            let name =
                format!("residues-1 {fingerprint:08x} from {} in {fields} fields", plan.first);
            let work =
                |unit: usize| grid.unit(units[unit], (values.len(), false), &modulus, progress);
            match progress.sum_units(&name, &sizes, work) {
                Err(Error::Partial) => outcome = Err(Error::Partial),
                residues => {
                    let places = values.iter_mut().flat_map(|sum| sum.iter_mut().enumerate());
                    for ((k, value), numerator) in places.zip(modulus.lift(&residues?, progress)?) {
                        *value += grid.coefficient(numerator, k, &modulus);
                    }
                }
            }
        }
        outcome.map(|()| values)
    }

    /// What each of these bases adds to the coefficient of τ^order in all the sums together.
    /// `arrive` gets each one, with its number, as soon as it is known.
    pub fn contributions(
        &self,
        sums: Sums,
        bases: Range<u64>,
        arrive: &(dyn Fn(u64, &Rational) + Sync),
        progress: &Progress,
    ) -> Result<Vec<Rational>> {
        let (mut grid, mut all) = (Grid::new(self, sums), Vec::new());
        grid.sites.iter_mut().for_each(|site| site.0 = 0);
        progress.begin("contributions", bases.end - bases.start, "bases");
        for plan in self.plans(bases, true, progress) {
            let plan = plan?;
            let modulus = grid.modulus(self, &plan, false, progress)?;
            let work = |(class, members): (&Class, &[Member])| {
                let residues =
                    grid.unit((class, members), (members.len(), true), &modulus, progress)?;
                let numerators = modulus.lift(&residues, progress)?.into_iter();
                let highest = numerators.skip(sums.order).step_by(sums.order + 1);
                let part = |(member, numerator): (&Member, BigInt)| {
                    let value = grid.coefficient(numerator, sums.order, &modulus);
                    arrive(member.number, &value);
                    (member.number, value)
                };
                Ok(members.iter().zip(highest).map(part).collect::<Vec<_>>())
            };
            let parts: Vec<_> =
                plan.units(grid.unit_size()).into_par_iter().map(work).collect::<Result<_>>()?;
            all.extend(parts.into_iter().flatten());
        }
        all.sort_unstable_by_key(|&(number, _)| number);
        Ok(all.into_iter().map(|(_, value)| value).collect())
    }
}
