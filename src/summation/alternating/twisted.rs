//! Slowly converging sums with a root of unity zᵢ to the power of each label.
//!
//! Chebyshev's polynomials hasten Σ zⁿaₙ for any z ≠ 1, as they do an alternating sum. So only the
//! labels with zᵢ = 1 are dilated. `docs/methods/zeta.md` has the bounds.

use std::f64::consts::{LN_2, PI, TAU};

use num_bigint::BigInt;
use num_traits::One;

use super::dilations::{Dilation, Dilations, Power};
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::exact::decimal::{Disc, complex_product};
use crate::progress::{Cost, Progress, fingerprint};
use crate::summation::big::{from_signed_words, signed_words};
use crate::summation::circle::Circle;
use crate::summation::{SimpleGroup, multiplication};

/// T_N(3), the total size of the coefficients of T_N(1 − 2x), is below 2 to this times N.
const GROWTH: f64 = 2.55;
/// The units keep this many more places, so that their number does not matter.
const SPARE: u64 = 40;
/// The weights of a label with more terms would fill terabytes.
const MOST_TERMS: f64 = 1e7;

/// Σ e^(2πi⟨p, λ − ρ⟩) Π (⟨ρ, α∨⟩ / ⟨λ, α∨⟩)^{s_α}, for a point p that is not in the coroot lattice.
pub(crate) struct TwistedSum {
    dilations: Dilations,
    labels: Vec<Label>,
    /// log₂ of the factor by which the sums may be larger than alternating ones.
    excess: i64,
    bits: u64,
    name: String,
}

/// The sum over one label, with the factor zⁿ⁻¹.
struct Label {
    /// z is e^(2πi·`turn`).
    turn: Rational,
    /// The bits that each term gains: |T_N(1 − 2/z)| > 2^(N·`rate` − 2).
    rate: f64,
    /// −log₂ of the least |1 − zx| for x in [0, 1].
    nearness: f64,
}

/// How one Aₖ is summed.
struct Extent {
    /// In each label.
    terms: Vec<f64>,
    /// Of the summand's values. They make up for the size of the weights.
    places: f64,
    weight_places: f64,
}

impl Label {
    fn new(coordinate: &Rational) -> Self {
        let turn = if coordinate.is_integer() { Rational::new(1, 2) } else { coordinate.frac() };
        let distance = turn.clone().min(Rational::one() - &turn).to_f64();
        // The ellipse through 1 − 2/z with the foci ±1 has the major semi-axis 1 + chord.
        let chord = 2.0 * (PI * distance).sin();
        let rate = 0.999 * (chord + (chord * (chord + 2.0)).sqrt()).ln_1p() / LN_2;
        Self { turn, rate, nearness: -(TAU * distance.min(0.25)).sin().max(1e-300).log2() }
    }

    fn working_places(terms: f64, places: f64) -> f64 {
        places + 2.0 * GROWTH * terms + terms.log2() + 10.0
    }

    /// The coefficients of (1 − T(x)/T(1/z)) / (1 − zx), where T(x) = T_N(1 − 2x) = Σ tᵢxⁱ, each
    /// within 2 in the last place. The j-th is Σ tᵢz^(j−i) over i > j, over T(1/z).
    fn weights(&self, terms: u64, places: u64, progress: &Progress) -> Result<Vec<[BigInt; 2]>> {
        let working = Self::working_places(terms as f64, places as f64) as u64;
        let inverse = Circle::new(working).at_turn(&-&self.turn, progress)?;
        let mut coefficient = BigInt::from(if terms.is_multiple_of(2) { 1 } else { -1 });
        coefficient <<= 2 * terms - 1;
        let (mut weights, mut sum) = (Vec::new(), [&coefficient << working, BigInt::ZERO]);
        for j in (0..terms).rev() {
            progress.check()?;
            sum = complex_product(&sum, &inverse, working);
            weights.push(sum.clone());
            coefficient = -coefficient * ((2 * j + 1) * (j + 1)) / (2 * (terms + j) * (terms - j));
            sum[0] += &coefficient << working;
        }
        let [real, imaginary] = sum;
        let norm = real.pow(2) + imaginary.pow(2);
        let reciprocal = [real, -imaginary].map(|part| (part << (2 * working)) / &norm);
        let scaled = |weight: [BigInt; 2]| {
            progress.check().map(|()| complex_product(&weight, &reciprocal, 2 * working - places))
        };
        weights.into_iter().rev().map(scaled).collect()
    }
}

impl TwistedSum {
    /// To within 2^−`bits`. `point` is over the simple coroots. The exponents of the roots that involve
    /// any non-empty set of the nodes where it is an integer exceed the set's size by `margin`.
    pub fn new(
        group: &SimpleGroup,
        exponents: &[i32],
        point: &[Rational],
        margin: u64,
        bits: u64,
    ) -> Self {
        let (powers, labels) = (Power::all(group, exponents), point.iter().map(Label::new));
        let labels: Vec<_> = labels.collect();
        let nearness = labels.iter().map(|label| label.nearness);
        let degree: f64 = exponents.iter().map(|&s| f64::from((-s).max(0))).sum();
        let excess = (nearness.clone().sum::<f64>() + degree * nearness.fold(0.0, f64::max)) as u64;
        let fixed = point.iter().map(|x| !x.is_integer()).collect();
        let dilations = Dilations::within_margin(powers, fixed, margin, bits + excess + 2);
        let forms: Vec<_> = group.coroots().zip(exponents).collect();
        let checksum = fingerprint(&format!("{forms:?} {point:?}"));
        let name = format!("twisted sums to {bits} bits, {checksum}");
        Self { dilations, labels, excess: excess as i64 + 2, bits, name }
    }

    /// What leaves an error below 2^−`places` by the cut, and another by rounding.
    fn extent(&self, height: i64, places: u64) -> Extent {
        let (degree, rank) = (self.dilations.numerator_degree(), self.labels.len() as f64);
        let wanted = (places as i64 + height + self.excess) as f64 + rank.log2() + 3.0;
        let enough = |label: &Label| {
            let mut terms = 1.0_f64;
            loop {
                let lost = degree * (2.0 * terms * terms + degree).log2();
                let needed = ((wanted + lost) / label.rate).ceil().min(1e30);
                if needed <= terms {
                    return terms;
                }
                terms = needed;
            }
        };
        let terms: Vec<f64> = self.labels.iter().map(enough).collect();
        let size = |(label, n): (&Label, &f64)| (GROWTH - label.rate) * n + n.log2() + 3.0;
        let places = places as f64 + self.labels.iter().zip(&terms).map(size).sum::<f64>() + 2.0;
        let largest = height as f64 + degree * terms.iter().copied().fold(1.0, f64::max).log2();
        Extent { terms, places, weight_places: places + largest.max(0.0) + rank.log2() + 3.0 }
    }

    /// Seconds for the points of one Aₖ, and for its weights. `length` is that of its first term.
    fn work(&self, extent: &Extent, length: f64) -> (f64, f64) {
        let powers = &self.dilations.powers;
        let degree: f64 = powers.iter().map(|power| power.exponent.abs() as f64).sum();
        let below = length + degree * (extent.terms[0].log2() + 1.0);
        let division = (extent.places / below.max(64.0)).max(1.0) * (multiplication(below) - 4e-8);
        let point = 1e-7 * (powers.len() + 3) as f64
            + 2.0 * division
            + 2.0 * multiplication(extent.weight_places);
        let weights = |&terms: &f64| {
            let working = Label::working_places(terms, extent.weight_places).min(1e18);
            (8.0 * terms + Circle::products(working as u64)) * (multiplication(working) + 1e-7)
        };
        (point * extent.terms.iter().product::<f64>(), extent.terms.iter().map(weights).sum())
    }

    /// That of the first dilation, which is known at once.
    pub fn least_work(&self) -> f64 {
        let (points, weights) = self.work(&self.extent(0, self.bits), 0.0);
        points + weights
    }

    /// From a sample of the dilations.
    pub fn cost(&self) -> Cost {
        let first = self.extent(0, self.bits + 20);
        let stored = |&terms: &f64| terms * Label::working_places(terms, first.weight_places) / 2.0;
        let bytes = 5e6 + first.terms.iter().map(stored).sum::<f64>();
        if self.least_work() > 1e7 {
            return Cost { work: self.least_work(), bytes };
        }
        let Some(samples) = self.dilations.sample() else {
            return Cost { work: f64::INFINITY, bytes };
        };
        let listed: f64 = samples.iter().map(|sample| sample.count).sum();
        let places = self.bits + 7 + listed.log2() as u64;
        let mut work = listed * 2e-7 * self.dilations.powers.len() as f64;
        for sample in samples.iter().filter(|sample| self.matters(sample.height, places)) {
            let (points, weights) = self.work(&self.extent(sample.height, places), sample.length);
            work += sample.count * (points + weights);
        }
        Cost { work, bytes: bytes + 100.0 * listed }
    }

    fn matters(&self, height: i64, places: u64) -> bool {
        height + self.excess + places as i64 > 0
    }

    pub fn run(&self, progress: &Progress) -> Result<Disc> {
        if self.extent(0, self.bits).terms.iter().any(|&terms| terms > MOST_TERMS) {
            let message = "the point is too near to one with a whole coordinate; move it away";
            return Err(Error::Limit(message.into()));
        }
        let dilations = self.dilations.list(progress)?;
        // Each dilation is wrong by less than 4 in the last place.
        let places = self.bits + 6 + u64::from(dilations.len().next_power_of_two().ilog2());
        // A unit has those values of one dilation's first label that lie in one residue class.
        let (mut units, mut sizes) = (Vec::new(), Vec::new());
        for dilation in dilations.iter().filter(|k| self.matters(k.height, places)) {
            let terms = self.extent(dilation.height, places).terms;
            let points: f64 = terms.iter().product();
            let count = (points / (2e4 + 100.0 * terms.iter().sum::<f64>())).min(terms[0]).ceil();
            units.extend((0..count as usize).map(|start| (dilation, start, count as usize)));
            sizes.resize(units.len(), points / count);
        }
        progress.begin("summation", sizes.iter().sum::<f64>() as u64, "terms");
        let words = progress.sum_units(&self.name, &sizes, |unit| {
            let sum = self.unit_sum(units[unit], places, progress)?;
            progress.advance(sizes[unit]);
            Ok(signed_words(&sum))
        })?;
        let error = BigInt::one() << (places + SPARE - self.bits - 3);
        Ok(Disc::new(from_signed_words(&words), error, -((places + SPARE) as i64)))
    }

    /// Its share of Aₖ·2^(`places` + [`SPARE`]).
    fn unit_sum(
        &self,
        (Dilation { doublings, height }, start, stride): (&Dilation, usize, usize),
        places: u64,
        progress: &Progress,
    ) -> Result<[BigInt; 2]> {
        let (extent, dilations) = (self.extent(*height, places), &self.dilations);
        let (term_places, weight_places) = (extent.places as u64, extent.weight_places as u64);
        let weights =
            |(label, &n): (&Label, &f64)| label.weights(n as u64, weight_places, progress);
        let rho = dilations.first_values(&vec![0; doublings.len()]);
        let shift = term_places + doublings.iter().sum::<u64>();
        let grid = WeightedBox {
            dilations,
            steps: dilations.steps(doublings),
            weights: self.labels.iter().zip(&extent.terms).map(weights).collect::<Result<_>>()?,
            above: dilations.times_powers(BigInt::one(), &rho, 1) << shift,
            below: dilations.times_powers(BigInt::one(), &rho, -1),
            progress,
        };
        let sum = grid.total(0, dilations.first_values(doublings), start, stride)?;
        let all_places = term_places + weight_places * doublings.len() as u64;
        Ok(sum.map(|part| (part << SPARE) >> (all_places - places)))
    }
}

/// The points n of one Aₖ.
struct WeightedBox<'a> {
    dilations: &'a Dilations,
    steps: Vec<Vec<BigInt>>,
    weights: Vec<Vec<[BigInt; 2]>>,
    /// Each value is multiplied by this over `below`.
    above: BigInt,
    below: BigInt,
    progress: &'a Progress,
}

impl WeightedBox<'_> {
    /// Σ weights · value, over the labels from this `level` on. Only the values are rounded.
    fn total(
        &self,
        level: usize,
        mut values: Vec<BigInt>,
        start: usize,
        stride: usize,
    ) -> Result<[BigInt; 2]> {
        let mut total = <[BigInt; 2]>::default();
        for (j, weight) in self.weights[level].iter().enumerate() {
            if j % stride == start {
                self.progress.check()?;
                let term = if level + 1 == self.steps.len() {
                    let value = self.dilations.times_powers(self.above.clone(), &values, -1)
                        / self.dilations.times_powers(self.below.clone(), &values, 1);
                    weight.each_ref().map(|part| part * &value)
                } else {
                    complex_product(weight, &self.total(level + 1, values.clone(), 0, 1)?, 0)
                };
                total.iter_mut().zip(term).for_each(|(sum, part)| *sum += part);
            }
            values.iter_mut().zip(&self.steps[level]).for_each(|(value, step)| *value += step);
        }
        Ok(total)
    }
}
