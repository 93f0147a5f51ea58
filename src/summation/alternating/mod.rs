//! Slowly converging sums of low rank, hastened by turning them into alternating ones.
//!
//! Van Wijngaarden's identity in each label gives Σ f(λ) = Σₖ Aₖ, over the *dilations* k ∈ ℕʳ, where
//! Aₖ = 2^|k| Σ ±f(2^k₁n₁, …, 2^kᵣnᵣ) alternates in every nᵢ. The method of Cohen, Rodriguez Villegas
//! and Zagier gains 2.54 bits of Aₖ with each further value of the nᵢ. As f is homogeneous, the
//! dilations with some kᵢ = 0 are enough. `docs/methods/summation.md` has the bounds.

mod dilations;
mod twisted;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::big::from_words;
use super::estimate::multiplication;
use super::simple::SimpleGroup;
use super::summand::Summand;
use super::tail::Tail;
use crate::error::Result;
use crate::exact::decimal::Enclosure;
use crate::progress::{Cost, Progress, fingerprint};
use dilations::{Cutoff, Dilation, Dilations, Power};
pub(crate) use twisted::TwistedSum;

pub(super) struct Alternating {
    dilations: Dilations,
    bits: u64,
    /// In rank 1, whether the odd and the even labels belong to the sum.
    admitted: [bool; 2],
    name: String,
}

/// Roughly the seconds that the alternating sums take, at once. This decides whether they are used,
/// so the shards of a job rely on it. It is infinite past rank 4, where they cannot pay, and with
/// congruences other than parity in rank 1.
pub(super) fn rough_work(summand: &Summand, tail: &Tail, bits: u64) -> f64 {
    let is_plain = summand.congruences.iter().all(|c| summand.rank() == 1 && c.modulus == 2);
    let cutoff = size_cutoff(summand, tail, bits);
    if summand.rank() > 4 || !is_plain || !cutoff.is_finite() {
        return f64::INFINITY;
    }
    let bits = bits as f64 + 12.0;
    let (rank, terms) = (summand.rank() as f64, bits / 2.54 + 2.0);
    // Doubling one label adds the degree of F in that label to the size, and 1 to |k|.
    let degree = |steps: &Vec<f64>| -> f64 {
        let present = steps.iter().zip(&summand.exponents).filter(|(step, _)| **step > 0.0);
        present.map(|(_, &exponent)| f64::from(exponent)).sum()
    };
    let dilations = |budget: f64, gain: f64| {
        let extents = summand.steps.iter().map(|steps| 1.0 + budget / (degree(steps) - gain));
        extents.clone().product::<f64>() * extents.map(f64::recip).sum::<f64>()
    };
    let (listed, kept) = (dilations(cutoff, 0.0), dilations(bits, 1.0));
    // Smaller Aₖ need fewer terms: the mean of (1 − x)ʳ over a simplex of dimension r − 1.
    let thinning: f64 = (1..summand.rank()).map(|j| j as f64 / (rank + j as f64)).product();
    let forms = 2e-7 * summand.heights.len() as f64;
    let below = summand.degree() * terms.log2() + (rank - 1.0).min(1.0) * bits / 2.0;
    let division = (rank * bits / below).max(1.0) * (multiplication(below) - 4e-8);
    let term = forms + division + (rank - 1.0) * multiplication(bits);
    listed * rank * forms + kept * thinning * terms.powf(rank) * term
}

fn size_cutoff(summand: &Summand, tail: &Tail, bits: u64) -> f64 {
    (tail.cutoff(bits as f64 + 4.0 + summand.rank() as f64) + summand.degree()).ceil() + 0.5
}

impl Alternating {
    /// The [`rough_work`] is finite.
    pub fn new(summand: &Summand, tail: &Tail, bits: u64) -> Self {
        let power = |(form, &exponent): (usize, &u32)| Power {
            steps: summand.steps.iter().map(|steps| steps[form]).collect(),
            exponent: exponent.into(),
        };
        let powers = summand.exponents.iter().enumerate().map(power).collect();
        let (size, checksum) =
            (size_cutoff(summand, tail, bits), fingerprint(&format!("{summand:?}")));
        let (fixed, cutoff) = (vec![false; summand.rank()], Cutoff::Size(size));
        let admitted = [0, 1].map(|shift| summand.admits(&vec![shift; summand.rank()]));
        let name = format!("alternating sums to {bits} bits, size {size}, {checksum}");
        Self { dilations: Dilations { powers, fixed, cutoff }, bits, admitted, name }
    }

    pub fn with_numerator(group: &SimpleGroup, exponents: &[i32], margin: u64, bits: u64) -> Self {
        let forms: Vec<_> = group.coroots().zip(exponents).filter(|(_, s)| **s != 0).collect();
        let (powers, fixed) = (Power::all(group, exponents), vec![false; group.rank()]);
        let dilations = Dilations::within_margin(powers, fixed, margin, bits);
        let name =
            format!("alternating sums to {bits} bits, {}", fingerprint(&format!("{forms:?}")));
        Self { dilations, bits, admitted: [true; 2], name }
    }

    /// From a sample of the dilations.
    pub fn cost(&self) -> Cost {
        let Some(samples) = self.dilations.sample() else {
            return Cost { work: f64::INFINITY, bytes: 0.0 };
        };
        let (powers, rank) = (&self.dilations.powers, self.dilations.rank() as f64);
        let degree: f64 = powers.iter().map(|power| power.exponent.abs() as f64).sum();
        let listed: f64 = samples.iter().map(|sample| sample.count).sum();
        let places = self.bits + 7 + listed.log2() as u64;
        let forms = 2e-7 * powers.len() as f64;
        let mut work = listed * forms;
        for sample in samples.iter().filter(|sample| sample.height + places as i64 > 0) {
            let terms = self.dilations.terms(sample.height, places) as f64;
            let (weight, below) = (2.54 * terms, sample.length + degree * terms.log2());
            let division = (rank * weight / below).max(1.0) * (multiplication(below) - 4e-8);
            let products = (rank - 1.0) * multiplication(weight)
                + (rank - 1.0).min(1.0) * multiplication(below);
            work += sample.count * terms.powf(rank) * (forms + division + products);
        }
        let stored =
            (rank - 1.0).min(1.0) * places as f64 / 2.5 * rayon::current_num_threads() as f64;
        Cost { work, bytes: 5e6 + 100.0 * listed + (stored + 16.0) * places as f64 / 8.0 }
    }

    pub fn run(&self, progress: &Progress) -> Result<Enclosure> {
        let mut dilations = self.dilations.list(progress)?;
        // Each dilation is wrong by less than 4 in the last place.
        let places = self.bits + 6 + u64::from(dilations.len().next_power_of_two().ilog2());
        dilations.retain(|dilation| dilation.height + places as i64 > 0);
        let rank = self.dilations.rank() as u32;
        let terms = |dilation: &Dilation| self.dilations.terms(dilation.height, places);
        let sizes: Vec<f64> =
            dilations.iter().map(|k| (terms(k) as f64).powi(rank as i32)).collect();
        progress.begin("summation", sizes.iter().sum::<f64>() as u64, "terms");
        // With a numerator an Aₖ may be negative, and the ledger holds only natural numbers.
        let is_signed = self.dilations.numerator_degree() > 0.0;
        let offset =
            |k: &Dilation| BigInt::from(8 * u8::from(is_signed)) << (k.height + places as i64);
        let sum = from_words(&progress.sum_units(&self.name, &sizes, |unit| {
            let dilation = &dilations[unit];
            let sum =
                self.alternating_sum(&dilation.doublings, terms(dilation), places, progress)?;
            Ok((sum + offset(dilation)).to_biguint().unwrap_or_default().to_u32_digits())
        })?) - dilations.iter().map(offset).sum::<BigInt>();
        let (error, bits) = (BigInt::one() << (places - self.bits - 3), places + 32);
        let sum = Enclosure::new(&sum - &error, sum + error, -(places as i64));
        // The dilations k + (j, …, j) make a geometric series. In rank 1, the even labels have one
        // of the 2^S parts of the whole sum.
        let whole =
            BigInt::one() << self.dilations.powers.iter().map(|power| power.exponent).sum::<i64>();
        let [odd, even] = self.admitted.map(u32::from);
        let parts = Enclosure::integer((&whole - 1) * odd + even);
        Ok(sum.times(&parts, bits).over(&Enclosure::integer(whole - (BigInt::one() << rank)), bits))
    }

    /// Aₖ·2^`places`, from this many `terms` in each label.
    fn alternating_sum(
        &self,
        doublings: &[u64],
        terms: u64,
        places: u64,
        progress: &Progress,
    ) -> Result<BigInt> {
        let (mut scale, mut next) = (BigInt::one(), BigInt::from(3));
        for _ in 0..terms {
            progress.check()?;
            (scale, next) = (next.clone(), next * 6 - scale);
        }
        let (rank, shift) = (doublings.len() as u32, places + doublings.iter().sum::<u64>());
        let rho = self.dilations.first_values(&vec![0; doublings.len()]);
        let below = self.dilations.times_powers(scale.pow(rank), &rho, -1);
        // With these extra places, all the divisions together lose less than 1.
        let extra =
            (shift + u64::from(rank * (terms.ilog2() + 1)) + 1).saturating_sub(below.bits());
        let at_rho = self.dilations.times_powers(BigInt::one(), &rho, 1);
        let stored: Option<Vec<_>> = (rank > 1).then(|| weights(&scale, terms).collect());
        let (dilations, steps) = (&self.dilations, self.dilations.steps(doublings));
        let grid = SampleBox { dilations, steps, scale, terms, stored, progress };
        let sum = grid.total(0, self.dilations.first_values(doublings), &(at_rho << extra))?;
        Ok((sum << shift) / (below << extra))
    }
}

/// With `scale` = Tₙ(3), Σ weightⱼ·xʲ = (Tₙ(3) − Tₙ(1 − 2x)) / (1 + x), where n = `terms`.
fn weights(scale: &BigInt, terms: u64) -> impl Iterator<Item = BigInt> {
    let (mut coefficient, mut weight) = (-BigInt::one(), -scale);
    (0..terms).map(move |j| {
        weight = &coefficient - &weight;
        coefficient = -&coefficient * (2 * (terms + j) * (terms - j)) / ((2 * j + 1) * (j + 1));
        weight.clone()
    })
}

/// The points n of one alternating sum.
struct SampleBox<'a> {
    dilations: &'a Dilations,
    steps: Vec<Vec<BigInt>>,
    scale: BigInt,
    terms: u64,
    /// In rank 1 each weight is used once, and all of them might not fit in memory.
    stored: Option<Vec<BigInt>>,
    progress: &'a Progress,
}

impl SampleBox<'_> {
    /// Σ `factor`·weights / Π value^s, over the labels from this `level` on.
    fn total(&self, level: usize, mut values: Vec<BigInt>, factor: &BigInt) -> Result<BigInt> {
        let is_last = level + 1 == self.steps.len();
        let mut total = BigInt::zero();
        let mut add = |weight: &BigInt| {
            total += match is_last {
                true => {
                    self.dilations.times_powers(factor * weight, &values, -1)
                        / self.dilations.times_powers(BigInt::one(), &values, 1)
                }
                false => self.total(level + 1, values.clone(), &(factor * weight))?,
            };
            values.iter_mut().zip(&self.steps[level]).for_each(|(value, step)| *value += step);
            if level == 0 {
                self.progress.advance((self.terms as f64).powi(self.steps.len() as i32 - 1));
            }
            self.progress.check()
        };
        match &self.stored {
            Some(weights) => weights.iter().try_for_each(add)?,
            None => weights(&self.scale, self.terms).try_for_each(|weight| add(&weight))?,
        }
        Ok(total)
    }
}
