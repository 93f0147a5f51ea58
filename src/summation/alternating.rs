//! Slowly converging sums of low rank, hastened by turning them into alternating ones.
//!
//! Van Wijngaarden's identity in each label gives Σ f(λ) = Σₖ Aₖ, over the *dilations* k ∈ ℕʳ, where
//! Aₖ = 2^|k| Σ ±f(2^k₁n₁, …, 2^kᵣnᵣ) alternates in every nᵢ. The method of Cohen, Rodriguez Villegas
//! and Zagier gains 2.54 bits of Aₖ with each further value of the nᵢ. As f is homogeneous, the
//! dilations with some kᵢ = 0 are enough. `docs/summation.md` has the bounds.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::big::from_words;
use super::estimate::multiplication;
use super::summand::Summand;
use super::tail::Tail;
use crate::error::Result;
use crate::exact::decimal::Enclosure;
use crate::exact::integer::log2;
use crate::progress::{Cost, Progress};

pub(super) struct Alternating {
    summand: Summand,
    bits: u64,
    /// The Aₖ for which the weight 2ᵏ has a greater size add up to less than 2^−(`bits` + 4).
    cutoff: f64,
}

struct Dilation {
    doublings: Vec<u64>,
    /// An integer above log₂ of the first term of Aₖ, which is more than Aₖ.
    height: i64,
}

impl Alternating {
    /// `None` past rank 4, where it cannot pay, and with congruences other than parity in rank 1.
    pub fn new(summand: &Summand, tail: &Tail, bits: u64) -> Option<Self> {
        let rank = summand.rank();
        let is_plain = summand.congruences.iter().all(|c| rank == 1 && c.modulus == 2);
        let cutoff = (tail.cutoff((bits + 4 + rank as u64) as f64) + summand.degree()).ceil() + 0.5;
        (rank <= 4 && is_plain && cutoff.is_finite()).then(|| Self {
            summand: summand.clone(),
            bits,
            cutoff,
        })
    }

    pub fn cost(&self) -> Cost {
        let (summand, bits) = (&self.summand, self.bits as f64 + 12.0);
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
        let (listed, kept) = (dilations(self.cutoff, 0.0), dilations(bits, 1.0));
        // Smaller Aₖ need fewer terms: the mean of (1 − x)ʳ over a simplex of dimension r − 1.
        let thinning: f64 = (1..summand.rank()).map(|j| j as f64 / (rank + j as f64)).product();
        let forms = 2e-7 * summand.heights.len() as f64;
        let below = summand.degree() * terms.log2() + (rank - 1.0).min(1.0) * bits / 2.0;
        let division = (rank * bits / below).max(1.0) * (multiplication(below) - 4e-8);
        let term = forms + division + (rank - 1.0) * multiplication(bits);
        let stored = (rank - 1.0).min(1.0) * terms * rayon::current_num_threads() as f64;
        Cost {
            work: listed * rank * forms + kept * thinning * terms.powf(rank) * term,
            bytes: 5e6 + 100.0 * listed + (stored + 16.0) * bits / 8.0,
        }
    }

    pub fn run(&self, progress: &Progress) -> Result<Enclosure> {
        let mut dilations = Vec::new();
        self.list(&mut vec![0; self.summand.rank()], 0, &mut dilations, progress)?;
        // Each dilation is wrong by less than 4 in the last place.
        let places = self.bits + 6 + u64::from(dilations.len().next_power_of_two().ilog2());
        dilations.retain(|dilation| dilation.height + places as i64 > 0);
        let rank = self.summand.rank() as u32;
        let terms = |dilation: &Dilation| (places as i64 + dilation.height + 5) as u64 * 2 / 5 + 1;
        let sizes: Vec<f64> =
            dilations.iter().map(|k| (terms(k) as f64).powi(rank as i32)).collect();
        progress.begin("summation", sizes.iter().sum::<f64>() as u64, "terms");
        let checksum = crate::progress::fingerprint(&format!("{:?}", self.summand));
        let name =
            format!("alternating sums to {} bits, size {}, {checksum}", self.bits, self.cutoff);
        let sum = from_words(&progress.sum_units(&name, &sizes, |unit| {
            let dilation = &dilations[unit];
            let sum =
                self.alternating_sum(&dilation.doublings, terms(dilation), places, progress)?;
            Ok(sum.to_biguint().unwrap_or_default().to_u32_digits())
        })?);
        let (error, bits) = (BigInt::one() << (places - self.bits - 3), places + 32);
        let sum = Enclosure::new(&sum - &error, sum + error, -(places as i64));
        // The dilations k + (j, …, j) make a geometric series. In rank 1, the even labels have one
        // of the 2^S parts of the whole sum.
        let whole = BigInt::one() << self.summand.degree() as u64;
        let admits = |shift: u64| u32::from(self.summand.admits(&vec![shift; rank as usize]));
        let parts = Enclosure::integer((&whole - 1) * admits(0) + admits(1));
        Ok(sum.times(&parts, bits).over(&Enclosure::integer(whole - (1 << rank)), bits))
    }

    /// Lists the dilations that begin with `doublings[..level]`. Tells whether the first of them is
    /// inside the cutoff.
    fn list(
        &self,
        doublings: &mut [u64],
        level: usize,
        found: &mut Vec<Dilation>,
        progress: &Progress,
    ) -> Result<bool> {
        if level == doublings.len() {
            progress.check()?;
            let forms = self.first_values(doublings).into_iter().zip(&self.summand.heights);
            let logs = forms.map(|(value, height)| log2(&value) - height.log2());
            let size: f64 = logs.zip(&self.summand.exponents).map(|(x, &s)| x * f64::from(s)).sum();
            let height = doublings.iter().sum::<u64>() as i64 - (size - 0.01).floor() as i64;
            found.extend(
                (size <= self.cutoff).then(|| Dilation { doublings: doublings.into(), height }),
            );
            return Ok(size <= self.cutoff);
        }
        let must_be_zero = level + 1 == doublings.len() && !doublings[..level].contains(&0);
        while !(must_be_zero && doublings[level] > 0)
            && self.list(doublings, level + 1, found, progress)?
        {
            doublings[level] += 1;
        }
        Ok(std::mem::take(&mut doublings[level]) > 0)
    }

    /// What one step of nᵢ adds to each form.
    fn steps(&self, doublings: &[u64]) -> Vec<Vec<BigInt>> {
        let level = |(steps, doubling): (&Vec<f64>, &u64)| {
            steps.iter().map(|&step| BigInt::from(step as u64) << doubling).collect()
        };
        self.summand.steps.iter().zip(doublings).map(level).collect()
    }

    /// The forms' values on the weight 2ᵏ.
    fn first_values(&self, doublings: &[u64]) -> Vec<BigInt> {
        let steps = self.steps(doublings);
        (0..self.summand.heights.len()).map(|form| steps.iter().map(|s| &s[form]).sum()).collect()
    }

    fn powers(&self, values: &[BigInt]) -> BigInt {
        values.iter().zip(&self.summand.exponents).map(|(value, &s)| value.pow(s)).product()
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
        let below = scale.pow(rank);
        // With these extra places, all the divisions together lose less than 1.
        let extra =
            (shift + u64::from(rank * (terms.ilog2() + 1)) + 1).saturating_sub(below.bits());
        let at_rho = self.powers(&self.first_values(&vec![0; doublings.len()]));
        let stored: Option<Vec<_>> = (rank > 1).then(|| weights(&scale, terms).collect());
        let grid =
            SampleBox { sum: self, steps: self.steps(doublings), scale, terms, stored, progress };
        let sum = grid.total(0, self.first_values(doublings), &(at_rho << extra))?;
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
    sum: &'a Alternating,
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
                true => factor * weight / self.sum.powers(&values),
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
