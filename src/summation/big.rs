//! Terms in big integers: the largest of a sum, and all where doubles cannot serve.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::One;

use super::summand::Summand;

/// `mantissa`·2^`exponent`.
struct Float {
    mantissa: BigUint,
    exponent: i64,
}

impl Float {
    /// The product, cut to `bits`: too small by a part in 2^(`bits` − 1) at most.
    fn times(&self, other: &Self, bits: u64) -> Self {
        let product = &self.mantissa * &other.mantissa;
        let dropped = product.bits().saturating_sub(bits);
        let exponent = self.exponent + other.exponent + dropped as i64;
        Self { mantissa: product >> dropped, exponent }
    }
}

/// The product of whole numbers that are held in doubles.
pub(super) fn product(values: &[f64]) -> BigUint {
    let (mut product, mut word) = (BigUint::one(), 1_u64);
    for &value in values {
        word = word.checked_mul(value as u64).unwrap_or_else(|| {
            product *= word;
            value as u64
        });
    }
    product * word
}

/// x·2^`shift`, rounded down.
pub(super) fn shifted(x: BigUint, shift: i64) -> BigUint {
    if shift >= 0 { x << shift } else { x >> -shift }
}

/// The number whose digits in base 2³², with their carries still in them, are `words`.
pub(super) fn from_words(words: &[u64]) -> BigInt {
    let halves = |shift: u32| {
        BigUint::new(words.iter().map(|word| (word >> shift) as u32).collect()) << shift
    };
    (halves(0) + halves(32)).into()
}

/// A complex number as words that add place by place. Each part has a run of its own for each sign,
/// and the four runs take turns.
pub(super) fn signed_words(parts: &[BigInt; 2]) -> Vec<u32> {
    let mut words = Vec::new();
    for (part, number) in parts.iter().enumerate() {
        let (sign, digits) = number.to_u32_digits();
        words.resize(words.len().max(4 * digits.len()), 0);
        let run = words.iter_mut().skip(2 * part + usize::from(sign == Sign::Minus)).step_by(4);
        run.zip(digits).for_each(|(word, digit)| *word = digit);
    }
    words
}

pub(super) fn from_signed_words(words: &[u64]) -> [BigInt; 2] {
    let run = |start| from_words(&Vec::from_iter(words.iter().copied().skip(start).step_by(4)));
    [run(0) - run(1), run(2) - run(3)]
}

pub(super) struct BigTerms<'a> {
    summand: &'a Summand,
    /// Each run of forms with one exponent: that exponent, their number, and their product at ρ.
    classes: Vec<(u32, usize, BigUint)>,
    /// Terms are whole multiples of 2^−`places`.
    places: u64,
    /// Fewer than 2^(`guard` − 2) cuts, counted with the powers that they are raised to, make a term.
    guard: u64,
}

impl<'a> BigTerms<'a> {
    pub fn new(summand: &'a Summand, places: u64) -> Self {
        let mut start = 0;
        let class = |exponents: &[u32]| {
            start += exponents.len();
            let at_rho = product(&summand.heights[start - exponents.len()..start]);
            (exponents[0], exponents.len(), at_rho)
        };
        let classes = summand.exponents.chunk_by(|a, b| a == b).map(class).collect();
        Self { summand, classes, places, guard: summand.degree().log2() as u64 + 6 }
    }

    /// 2^`places`/F within 2, or `None` if the size is past `cutoff`.
    pub fn term(&self, values: &[f64], cutoff: f64) -> Option<BigUint> {
        let size = self.summand.size(values);
        if size > cutoff {
            return None;
        }
        let (mantissa, exponent) = self.reciprocal(values, self.places - size as u64);
        Some(shifted(mantissa, exponent + self.places as i64))
    }

    /// 1/F as a mantissa and a power of 2, too small by a part in 2^(`bits` + 1) at most.
    pub fn reciprocal(&self, mut values: &[f64], bits: u64) -> (BigUint, i64) {
        let (bits, mut term) = (bits + self.guard, Float { mantissa: BigUint::one(), exponent: 0 });
        for (exponent, count, at_rho) in &self.classes {
            let below = product(&values[..*count]);
            values = &values[*count..];
            let shift = bits + below.bits() - at_rho.bits();
            let ratio = Float { mantissa: (at_rho << shift) / below, exponent: -(shift as i64) };
            let mut power = None;
            for bit in (0..exponent.ilog2()).rev() {
                let so_far = power.as_ref().unwrap_or(&ratio);
                let square = so_far.times(so_far, bits);
                let is_set = exponent >> bit & 1 == 1;
                power = Some(if is_set { square.times(&ratio, bits) } else { square });
            }
            term = term.times(&power.unwrap_or(ratio), bits);
        }
        (term.mantissa, term.exponent)
    }
}
