//! Prime fields that hold the roots of unity of a given order.

use crate::error::{Error, Result};
use crate::exact::primes::{is_prime, mul_mod, pow_mod};
use crate::progress::Progress;

/// Every prime lies between 2^`PRIME_BITS` and twice that.
pub(super) const PRIME_BITS: u32 = 61;

/// An element x is held as 2⁶⁴·x modulo the prime, in `0..prime` (Montgomery's form).
pub(super) struct Field {
    prime: u64,
    /// The inverse of the prime modulo 2⁶⁴.
    inverse: u64,
    pub one: u64,
    /// The order of the root of unity ζ.
    pub order: u64,
    /// ζ^e is `low[e mod 2^split] · high[e / 2^split]`.
    low: Vec<u64>,
    high: Vec<u64>,
    split: u32,
}

/// A quotient whose division is put off, since one costs as much as a hundred products.
#[derive(Clone, Copy)]
pub(super) struct Fraction(pub u64, pub u64);

/// The `count` largest primes in range that are 1 modulo `order`.
pub(super) fn primes(order: u64, count: usize, progress: &Progress) -> Result<Vec<u64>> {
    let multiples = (1 << PRIME_BITS) / order + 1..(2 << PRIME_BITS) / order;
    let found = multiples.rev().map(|m| m * order + 1).filter(|&p| is_prime(p));
    let found: Vec<u64> = found.take_while(|_| !progress.is_cancelled()).take(count).collect();
    progress.check()?;
    if found.len() < count {
        return Err(Error::Limit("the level is too high for word-sized fields; lower it".into()));
    }
    Ok(found)
}

/// An element of exactly this order, which divides `prime − 1`.
fn primitive_root(prime: u64, order: u64) -> u64 {
    let (mut factors, mut rest, mut trial) = (Vec::new(), order, 2);
    while rest > 1 {
        let factor = if trial * trial > rest { rest } else { trial };
        while rest.is_multiple_of(factor) {
            factors.push(factor);
            rest /= factor;
        }
        trial += 1;
    }
    factors.dedup();
    let primitive = |&root: &u64| factors.iter().all(|q| pow_mod(root, order / q, prime) != 1);
    let mut roots = (2..prime).map(|x| pow_mod(x, (prime - 1) / order, prime));
    roots.find(primitive).expect("the units of a field are cyclic")
}

impl Field {
    pub fn new(prime: u64, order: u64) -> Self {
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x)));
        let (inverse, one) = ((0..5).fold(prime, newton), prime.wrapping_neg() % prime);
        let split = order.ilog2() / 2 + 1;
        let mut field = Self { prime, inverse, one, order, low: vec![], high: vec![], split };
        let root = field.integer(primitive_root(prime, order));
        field.low = field.powers(root).take(1 << split).collect();
        let stride = field.pow(root, 1 << split);
        field.high = field.powers(stride).take((order >> split) as usize + 1).collect();
        field
    }

    pub fn integer(&self, x: u64) -> u64 {
        mul_mod(x, self.one, self.prime)
    }

    /// The quotient as an ordinary residue.
    pub fn residue(&self, x: Fraction) -> u64 {
        self.mul(self.mul(x.0, self.pow(x.1, self.prime - 2)), 1)
    }

    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.prime - b)
    }

    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    pub fn mul(&self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let multiple = u128::from((product as u64).wrapping_mul(self.inverse));
        self.sub((product >> 64) as u64, ((multiple * u128::from(self.prime)) >> 64) as u64)
    }

    pub fn pow(&self, base: u64, exponent: u64) -> u64 {
        let Some(top) = exponent.checked_ilog2() else {
            return self.one;
        };
        (0..top).rev().fold(base, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// 1, x, x², …
    pub fn powers(&self, x: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(self.one), move |&power| Some(self.mul(power, x)))
    }

    /// ζ^exponent, for an exponent up to the order.
    pub fn root(&self, exponent: u64) -> u64 {
        let (low, high) = (exponent & ((1 << self.split) - 1), exponent >> self.split);
        self.mul(self.low[low as usize], self.high[high as usize])
    }

    pub fn sum(&self, a: Fraction, b: Fraction) -> Fraction {
        Fraction(self.add(self.mul(a.0, b.1), self.mul(b.0, a.1)), self.mul(a.1, b.1))
    }

    pub fn product(&self, a: Fraction, b: Fraction) -> Fraction {
        Fraction(self.mul(a.0, b.0), self.mul(a.1, b.1))
    }

    /// Of an n × n matrix, which is overwritten.
    pub fn determinant(&self, matrix: &mut [u64], n: usize) -> Fraction {
        let mut result = Fraction(self.one, self.one);
        for k in 0..n {
            let Some(found) = (k..n).find(|i| matrix[i * n + k] != 0) else {
                return Fraction(0, self.one);
            };
            if found != k {
                (k..n).for_each(|j| matrix.swap(k * n + j, found * n + j));
                result.0 = self.sub(0, result.0);
            }
            let (pivot_row, below) = matrix[k * n..n * n].split_at_mut(n);
            let pivot = pivot_row[k];
            result.0 = self.mul(result.0, pivot);
            for row in below.chunks_exact_mut(n).filter(|row| row[k] != 0) {
                let lead = row[k];
                for (x, &y) in row[k + 1..].iter_mut().zip(&pivot_row[k + 1..]) {
                    *x = self.sub(self.mul(*x, pivot), self.mul(y, lead));
                }
                result.1 = self.mul(result.1, pivot);
            }
        }
        result
    }
}
