//! The integers modulo one odd prime below 2⁶³.

use num_bigint::BigInt;

/// An element x is held as 2⁶⁴·x modulo the prime, in `0..prime` (Montgomery's form).
#[derive(Clone, Copy)]
pub(crate) struct PrimeField {
    pub prime: u64,
    /// The inverse of the prime modulo 2⁶⁴.
    pub(super) reciprocal: u64,
    pub one: u64,
    /// The element 2⁶⁴.
    radix: u64,
}

/// A quotient whose division is put off, since one costs as much as a hundred products.
#[derive(Clone, Copy)]
pub(crate) struct Fraction(pub u64, pub u64);

pub(crate) fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
    }
}

/// `x` modulo `modulus`, in `0..modulus`.
pub(crate) fn residue(x: &BigInt, modulus: u64) -> u64 {
    let step = |rest: u64, digit: u64| {
        ((u128::from(rest) << 64 | u128::from(digit)) % u128::from(modulus)) as u64
    };
    let size = x.iter_u64_digits().rev().fold(0, step);
    if x.sign() == num_bigint::Sign::Minus && size != 0 { modulus - size } else { size }
}

impl PrimeField {
    pub const fn new(prime: u64) -> Self {
        let (mut reciprocal, one) = (prime, prime.wrapping_neg() % prime);
        while prime.wrapping_mul(reciprocal) != 1 {
            reciprocal = reciprocal.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(reciprocal)));
        }
        Self { prime, reciprocal, one, radix: (((one as u128) << 64) % prime as u128) as u64 }
    }

    pub fn word(&self, x: u64) -> u64 {
        self.mul(x, self.radix)
    }

    pub fn integer(&self, x: &BigInt) -> u64 {
        self.word(residue(x, self.prime))
    }

    /// The residue itself, out of Montgomery's form.
    pub fn plain(&self, x: u64) -> u64 {
        self.mul(x, 1)
    }

    /// By Fermat's theorem; `x` is not 0.
    pub fn inverse(&self, x: u64) -> u64 {
        self.pow(x, self.prime - 2)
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
        let multiple = u128::from((product as u64).wrapping_mul(self.reciprocal));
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
