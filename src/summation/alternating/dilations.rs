//! Which alternating sums Aₖ are needed, and how many terms each takes.

use num_bigint::BigInt;

use crate::error::Result;
use crate::progress::Progress;
use crate::summation::SimpleGroup;

const MOST_BLOCKS: usize = 200_000;

/// A form with its exponent, which is negative in the numerator.
pub(super) struct Power {
    /// The coefficient of each label.
    pub steps: Vec<f64>,
    pub exponent: i64,
}

/// The Aₖ past it add up to less than 2^−(`bits` + 4).
#[derive(Clone, Copy)]
pub(super) enum Cutoff {
    /// On the size of the weight 2ᵏ, which rises with each label if there is no numerator.
    Size(f64),
    /// On each kᵢ.
    Doublings(f64),
}

pub(super) struct Dilations {
    pub powers: Vec<Power>,
    /// The labels that are never doubled.
    pub fixed: Vec<bool>,
    pub cutoff: Cutoff,
}

pub(super) struct Dilation {
    pub doublings: Vec<u64>,
    /// An integer above log₂|Aₖ|, and above log₂ of its first term.
    pub height: i64,
}

/// The dilations near a sample.
pub(super) struct DilationBlock {
    pub count: f64,
    pub height: i64,
    /// About log₂ of a term's numerator times its denominator.
    pub length: f64,
}

impl Power {
    pub fn all(group: &SimpleGroup, exponents: &[i32]) -> Vec<Self> {
        let power = |(form, &exponent): (&[i64], &i32)| Self {
            steps: form.iter().map(|&step| step as f64).collect(),
            exponent: exponent.into(),
        };
        group.coroots().zip(exponents).filter(|(_, s)| **s != 0).map(power).collect()
    }

    pub fn at_rho(&self) -> f64 {
        self.steps.iter().sum()
    }

    /// log₂ of the form on the weight 2ᵏ, over its value on ρ.
    fn growth(&self, doublings: &[u64]) -> f64 {
        let present = || self.steps.iter().zip(doublings).filter(|(step, _)| **step > 0.0);
        let top = present().map(|(_, &k)| k).max().unwrap_or(0) as f64;
        let rest: f64 = present().map(|(step, &k)| step * (k as f64 - top).exp2()).sum();
        top + (rest / self.at_rho()).log2()
    }
}

impl Dilations {
    /// For any summand. Each non-empty set of labels that are not `fixed` is involved in forms whose
    /// exponents add up to at least `margin` more than its size.
    ///
    /// Then |Aₖ| ≤ Dᴰ·H·2^(−margin·K), where K is the largest kᵢ and H is the denominator at ρ. At most
    /// (K + 1)ʳ dilations have that K, and once these bounds fall by 0.7 the rest is 4 times the first.
    pub fn within_margin(powers: Vec<Power>, fixed: Vec<bool>, margin: u64, bits: u64) -> Self {
        let mut all = Self { powers, fixed, cutoff: Cutoff::Doublings(0.0) };
        let below =
            all.powers.iter().map(|power| power.exponent.max(0) as f64 * power.at_rho().log2());
        let wanted = bits as f64 + 7.0 + all.slack() + below.sum::<f64>();
        let bound = |k: f64| all.rank() as f64 * (k + 1.0).log2() - margin as f64 * k;
        let mut most = (wanted / margin as f64).floor();
        while bound(most) > -wanted || bound(most + 1.0) - bound(most) > -0.52 {
            most += 1.0;
        }
        all.cutoff = Cutoff::Doublings(most);
        all
    }

    pub fn rank(&self) -> usize {
        self.powers[0].steps.len()
    }

    /// D, the degree of the numerator.
    pub fn numerator_degree(&self) -> f64 {
        self.powers.iter().map(|power| (-power.exponent).max(0) as f64).sum()
    }

    /// log₂ Dᴰ, by which an alternating sum may exceed its first term.
    fn slack(&self) -> f64 {
        self.numerator_degree() * self.numerator_degree().max(1.0).log2()
    }

    /// `None` past the cutoff.
    fn height(&self, doublings: &[u64]) -> Option<i64> {
        let size: f64 = self.powers.iter().map(|p| p.exponent as f64 * p.growth(doublings)).sum();
        let is_inside = match self.cutoff {
            Cutoff::Size(most) => size <= most,
            Cutoff::Doublings(most) => doublings.iter().all(|&k| k as f64 <= most),
        };
        let first = doublings.iter().sum::<u64>() as i64 - (size - 0.01).floor() as i64;
        is_inside.then(|| first + self.slack().ceil() as i64)
    }

    /// The terms N in each label that leave an error below 2^−`places`. It is at most the first term
    /// times 2r·(2N² + D)ᴰ/T_N(3), and T_N(3) > 2^(2.5N − 1).
    pub fn terms(&self, height: i64, places: u64) -> u64 {
        let (degree, rank) = (self.numerator_degree(), self.rank().next_power_of_two().max(4));
        let plain = (places as i64 + height) as u64 + 3 + u64::from(rank.ilog2());
        let mut terms = 1;
        loop {
            let lost = degree * (2.0 * (terms as f64).powi(2) + degree).log2();
            let needed = (plain + lost.ceil() as u64) * 2 / 5 + 1;
            if needed <= terms {
                return terms;
            }
            terms = needed;
        }
    }

    /// What one step of nᵢ adds to each form.
    pub fn steps(&self, doublings: &[u64]) -> Vec<Vec<BigInt>> {
        let level = |(level, doubling): (usize, &u64)| {
            let step = |power: &Power| BigInt::from(power.steps[level] as u64) << doubling;
            self.powers.iter().map(step).collect()
        };
        doublings.iter().enumerate().map(level).collect()
    }

    /// The forms' values on the weight 2ᵏ.
    pub fn first_values(&self, doublings: &[u64]) -> Vec<BigInt> {
        let (steps, forms) = (self.steps(doublings), 0..self.powers.len());
        forms.map(|form| steps.iter().map(|s| &s[form]).sum()).collect()
    }

    /// `factor` times the denominator if `sign` is 1, and times the numerator if it is −1.
    pub fn times_powers(&self, factor: BigInt, values: &[BigInt], sign: i64) -> BigInt {
        let exponents = self.powers.iter().map(|power| sign * power.exponent);
        let ours = values.iter().zip(exponents).filter(|(_, exponent)| *exponent > 0);
        ours.fold(factor, |product, (value, exponent)| product * value.pow(exponent as u32))
    }

    /// Those inside the cutoff with some kᵢ = 0.
    pub fn list(&self, progress: &Progress) -> Result<Vec<Dilation>> {
        let mut found = Vec::new();
        self.visit(&mut vec![0; self.rank()], 0, 1.0, |_| 1, &mut |doublings, height, _| {
            found.push(Dilation { doublings: doublings.into(), height });
            !progress.is_cancelled()
        });
        progress.check().map(|()| found)
    }

    /// The same, with large kᵢ taken in blocks. `None` if even those are too many to look at.
    pub fn sample(&self) -> Option<Vec<DilationBlock>> {
        let mut blocks = Vec::new();
        let stride = |k: u64| (k / 3) | 1;
        self.visit(&mut vec![0; self.rank()], 0, 1.0, stride, &mut |doublings, height, count| {
            let length = |power: &Power| power.exponent.abs() as f64 * power.growth(doublings);
            let length = self.powers.iter().map(length).sum();
            blocks.push(DilationBlock { count, height, length });
            blocks.len() < MOST_BLOCKS
        });
        (blocks.len() < MOST_BLOCKS).then_some(blocks)
    }

    /// Shows `see` the middle of each block that begins with `doublings[..level]`, with its height and
    /// its count, while it asks for more. Tells whether the first was inside the cutoff.
    fn visit(
        &self,
        doublings: &mut [u64],
        level: usize,
        count: f64,
        stride: fn(u64) -> u64,
        see: &mut impl FnMut(&[u64], i64, f64) -> bool,
    ) -> bool {
        if level == doublings.len() {
            return self.height(doublings).is_some_and(|height| see(doublings, height, count));
        }
        let must_be_zero =
            self.fixed[level] || level + 1 == doublings.len() && !doublings[..level].contains(&0);
        let mut start = 0;
        while !(must_be_zero && start > 0) {
            let width = stride(start);
            doublings[level] = start + width / 2;
            if !self.visit(doublings, level + 1, count * width as f64, stride, see) {
                break;
            }
            start += width;
        }
        doublings[level] = 0;
        start > 0
    }
}
