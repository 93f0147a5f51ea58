//! The product of eight prime fields, with the Bernoulli numbers in it.

use std::ops::RangeInclusive;

use num_bigint::{BigInt, Sign};

use super::lanes::{Instructions, LANES, Lanes, Primes, Word, on_lanes};
use super::prime_field::PrimeField;
use super::primes::primitive_root;
use crate::error::Result;
use crate::exact::Rational;
use crate::progress::Progress;

/// A multiple of the coordinates that roots have in a basis of roots.
const SMOOTH: i64 = 720;

/// Its elements are [`Word`]s in Montgomery's form: x is stored as x·R.
#[derive(Debug)]
pub(crate) struct LaneField {
    pub primes: Primes,
    pub path: Instructions,
    pub one: Word,
    r_squared: Word,
    inverse_of_smooth: Word,
    /// 1/n!, up to one past the degree.
    pub inverse_factorials: Vec<Word>,
    /// −B_n/n!, up to the degree.
    bernoulli: Vec<Word>,
}

impl LaneField {
    /// The primes lie between `degree + 1` and 2³¹.
    pub fn new(
        p: [u32; LANES],
        degree: usize,
        path: Instructions,
        progress: &Progress,
    ) -> Result<Self> {
        let power = |bits: u32| Word(p.map(|p| ((1u128 << bits) % u128::from(p)) as u32));
        let mut field = Self {
            primes: Primes {
                p: Word(p),
                inverse: Word(p.map(|p| PrimeField::new(p.into()).reciprocal as u32)),
            },
            path,
            one: power(32),
            r_squared: power(64),
            inverse_of_smooth: Word::ZERO,
            inverse_factorials: vec![Word::ZERO; degree + 2],
            bernoulli: Vec::new(),
        };
        field.inverse_of_smooth = field.inverse(field.small(SMOOTH));
        let factorial = (1..degree + 2).fold(field.one, |x, n| field.mul(x, field.small(n as i64)));
        let mut inverse = field.inverse(factorial);
        for n in (0..degree + 2).rev() {
            field.inverse_factorials[n] = inverse;
            inverse = field.mul(inverse, field.small(n as i64));
        }
        // Σ_k (B_k/k!) / (n + 1 − k)! = 0 for n ≥ 1.
        let mut bernoulli = vec![field.negate(field.one)];
        for n in 1..=degree {
            progress.check()?;
            let sum = || field.pair(&bernoulli, &field.inverse_factorials[..n + 2]);
            bernoulli.push(if n > 1 && n % 2 == 1 { Word::ZERO } else { field.negate(sum()) });
        }
        field.bernoulli = bernoulli;
        Ok(field)
    }

    pub fn add(&self, x: Word, y: Word) -> Word {
        on_lanes!(self, |l| l.store(l.add(l.load(x), l.load(y))))
    }

    pub fn negate(&self, x: Word) -> Word {
        Word(std::array::from_fn(|i| if x.0[i] == 0 { 0 } else { self.primes.p.0[i] - x.0[i] }))
    }

    pub fn mul(&self, x: Word, y: Word) -> Word {
        on_lanes!(self, |l| l.store(l.mul(l.load(x), l.load(y))))
    }

    /// By Fermat's theorem; no prime divides `x`.
    pub fn inverse(&self, x: Word) -> Word {
        (0..31).rev().fold(self.one, |power, bit| {
            let set = |i: usize| (self.primes.p.0[i] - 2) >> bit & 1 == 1;
            let factor = Word(std::array::from_fn(|i| if set(i) { x.0[i] } else { self.one.0[i] }));
            self.mul(self.mul(power, power), factor)
        })
    }

    /// 1, x, …, x^`top`.
    pub fn powers(&self, x: Word, top: usize) -> Vec<Word> {
        std::iter::successors(Some(self.one), |&power| Some(self.mul(power, x)))
            .take(top + 1)
            .collect()
    }

    /// The first coefficients of `factor`·e^(xy).
    pub fn exponential(&self, factor: Word, x: Word, length: usize) -> Vec<Word> {
        let mut series = self.inverse_factorials[..length].to_vec();
        on_lanes!(self, |l| {
            let mut power = l.load(factor);
            for term in &mut series {
                *term = l.store(l.mul(l.load(*term), power));
                power = l.mul(power, l.load(x));
            }
        });
        series
    }

    /// The powers of a root of unity of this order, which divides each prime less 1.
    pub fn roots_of_unity(&self, order: u32) -> Vec<Word> {
        let root = self.primes.p.0.map(|p| {
            let field = PrimeField::new(p.into());
            field.plain(primitive_root(&field, order.into())) as u32
        });
        self.powers(self.mul(Word(root), self.r_squared), order as usize - 1)
    }

    fn digits(&self, highest_first: impl Iterator<Item = u32>, negative: bool) -> Word {
        let step = |rest, digit| {
            self.add(self.mul(rest, self.r_squared), self.mul(Word([digit; LANES]), self.r_squared))
        };
        let size = highest_first.fold(Word::ZERO, step);
        if negative { self.negate(size) } else { size }
    }

    pub fn small(&self, x: i64) -> Word {
        let digits = [(x.unsigned_abs() >> 32) as u32, x.unsigned_abs() as u32];
        self.digits(digits.into_iter().skip_while(|&digit| digit == 0), x < 0)
    }

    pub fn integer(&self, x: &BigInt) -> Word {
        self.digits(x.iter_u32_digits().rev(), x.sign() == Sign::Minus)
    }

    /// a/b, where no prime divides b. It is quick for the few b that divide [`SMOOTH`].
    pub fn ratio(&self, a: i64, b: i64) -> Word {
        let inverse = match SMOOTH % b {
            0 => self.mul(self.small(SMOOTH / b), self.inverse_of_smooth),
            _ => self.inverse(self.small(b)),
        };
        self.mul(self.small(a), inverse)
    }

    /// No prime divides the denominator.
    pub fn rational(&self, x: &Rational) -> Word {
        let numerator = self.integer(x.numer());
        if x.is_integer() {
            numerator
        } else {
            self.mul(numerator, self.inverse(self.integer(x.denom())))
        }
    }

    /// The residues themselves, out of Montgomery's form.
    pub fn plain(&self, x: Word) -> Word {
        self.mul(x, Word([1; LANES]))
    }

    /// Σ_k `bernoulli[k]` · `series[last − k]`, passing over the odd k from 3 on.
    fn pair(&self, bernoulli: &[Word], series: &[Word]) -> Word {
        let (last, count) = (series.len() - 1, series.len().min(bernoulli.len()));
        on_lanes!(self, |l| {
            let (mut sum, mut k) = (l.load(Word::ZERO), 0);
            while k < count {
                sum = l.mul_add(bernoulli[k], l.load(series[last - k]), sum);
                k += if k < 2 { 1 } else { 2 };
            }
            l.store(sum)
        })
    }

    /// −B_n(t)/n! at the place n, for n in `wanted`. Places before it may be zero, and so are those
    /// past the field's degree, which negative exponents open up but no term reaches.
    pub fn weights(&self, t: Word, wanted: RangeInclusive<usize>) -> Vec<Word> {
        let top = (self.bernoulli.len() - 1).min(*wanted.end());
        let mut weights = vec![Word::ZERO; wanted.end() + 1];
        if t == Word::ZERO || t == self.one {
            weights[..=top].copy_from_slice(&self.bernoulli[..=top]);
            if t == self.one && top > 0 {
                weights[1] = self.negate(weights[1]);
            }
        } else {
            let exponential = self.exponential(self.one, t, top + 1);
            for n in *wanted.start()..=top {
                weights[n] = self.pair(&self.bernoulli, &exponential[..=n]);
            }
        }
        weights
    }
}
