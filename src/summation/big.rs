//! Terms in big integers: the largest of a sum, and all where doubles cannot serve.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::summand::Summand;
use crate::exact::integer::{power, shifted};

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

/// The number whose digits in base 2³², with their carries still in them, are `words`.
pub(super) fn from_words(words: &[u64]) -> BigInt {
    let halves = |shift: u32| {
        BigUint::new(words.iter().map(|word| (word >> shift) as u32).collect()) << shift
    };
    (halves(0) + halves(32)).into()
}

/// Natural numbers as words that add place by place. The numbers take turns.
pub(super) fn interleaved<const N: usize>(numbers: [BigUint; N]) -> Vec<u32> {
    let digits = numbers.map(|number| number.to_u32_digits());
    let length = digits.iter().map(Vec::len).max().unwrap_or(0);
    (0..N * length).map(|k| digits[k % N].get(k / N).copied().unwrap_or(0)).collect()
}

pub(super) fn from_interleaved<const N: usize>(words: &[u64]) -> [BigInt; N] {
    std::array::from_fn(|k| from_words(&Vec::from_iter(words.iter().copied().skip(k).step_by(N))))
}

/// A complex number as four natural ones: each part has one for each sign.
pub(super) fn signed_words([x, y]: &[BigInt; 2]) -> Vec<u32> {
    interleaved([x, &-x, y, &-y].map(|part| part.to_biguint().unwrap_or_default()))
}

pub(super) fn from_signed_words(words: &[u64]) -> [BigInt; 2] {
    let [x, minus_x, y, minus_y] = from_interleaved(words);
    [x - minus_x, y - minus_y]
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
            term = term.times(&power(ratio, (*exponent).into(), |a, b| a.times(b, bits)), bits);
        }
        (term.mantissa, term.exponent)
    }
}
