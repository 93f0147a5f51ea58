//! Choosing enough primes from a proven bound, and lifting residues to fractions.

use std::sync::Mutex;

use num_bigint::BigInt;
use rayon::prelude::*;

use super::lane_field::LaneField;
use super::lanes::{Instructions, LANES, Word};
use super::{Lift, is_prime, residue};
use crate::error::{Error, Result};
use crate::progress::{Progress, lock};

/// The primes below 2³¹ that have been needed so far, falling.
static PRIMES: Mutex<Vec<u32>> = Mutex::new(Vec::new());

/// Every prime that is used has more bits than this.
const PRIME_BITS: f64 = 30.9;

fn nth_prime(n: usize) -> u32 {
    let mut primes = lock(&PRIMES);
    while primes.len() <= n {
        let below = primes.last().copied().unwrap_or(1 << 31);
        primes.extend((2..below).rev().find(|&candidate| is_prime(candidate.into())));
    }
    primes[n]
}

/// The fields that an integer of this many bits needs, with its sign and a spare prime. The slack
/// covers the rounding of the logarithms that make up `bits`.
pub(crate) fn fields_for(bits: f64) -> f64 {
    ((((bits.max(0.0) * (1.0 + 1e-9) + 3.0) / PRIME_BITS).ceil() + 1.0) / LANES as f64).ceil()
}

/// Enough fields to tell apart all fractions over `denominator` up to a given size.
pub(crate) struct Modulus {
    pub fields: Vec<LaneField>,
    pub denominator: BigInt,
    /// The denominator in each field, out of Montgomery's form, so that a product with it is too.
    cleared: Vec<Word>,
    lift: Lift,
}

impl Modulus {
    /// For values of at most 2^`bits`. No prime divides `denominator`.
    pub fn new(denominator: BigInt, bits: f64, degree: usize, progress: &Progress) -> Result<Self> {
        Self::with_roots(1, denominator, bits, degree, progress)
    }

    /// The same, in fields that hold the roots of unity of this order.
    pub fn with_roots(
        order: u32,
        denominator: BigInt,
        bits: f64,
        degree: usize,
        progress: &Progress,
    ) -> Result<Self> {
        let count = fields_for(bits + denominator.bits() as f64) * LANES as f64;
        // There are over six million primes between 2^30.9 and 2^31.
        if count > 1e6 {
            return Err(Error::Limit(
                "the answer could have over nine million digits. Lower the exponents, or use a point with shorter numbers".into(),
            ));
        }
        let mut primes = Vec::new();
        for p in (0..).map(nth_prime) {
            progress.check()?;
            if primes.len() == count as usize {
                break;
            }
            if f64::from(p).log2() < PRIME_BITS {
                return Err(Error::Limit("the answer is too long for the primes at hand".into()));
            }
            if (p - 1).is_multiple_of(order) && residue(&denominator, p.into()) != 0 {
                primes.push(p);
            }
        }
        let field =
            |p: &[u32; LANES]| LaneField::new(*p, degree, Instructions::fastest(), progress);
        let groups = primes.as_chunks().0.par_iter().with_min_len(1 + 200 / (degree + 1));
        let fields: Vec<_> = groups.map(field).collect::<Result<_>>()?;
        let cleared = fields.iter().map(|field| field.plain(field.integer(&denominator))).collect();
        let lift = Lift::new(&primes.iter().map(|&p| p.into()).collect::<Vec<_>>());
        Ok(Self { fields, denominator, cleared, lift })
    }

    /// From a list of values in each field to the residues of each value's numerator, in a row.
    pub fn numerators(&self, by_field: &[Vec<Word>]) -> Vec<u32> {
        let mut residues = Vec::new();
        for slot in 0..by_field[0].len() {
            for ((field, &cleared), values) in self.fields.iter().zip(&self.cleared).zip(by_field) {
                residues.extend(field.mul(values[slot], cleared).0);
            }
        }
        residues
    }

    /// The integers with these residues, which need not be reduced.
    pub fn lift<T: Copy + Into<u64> + Sync>(
        &self,
        residues: &[T],
        progress: &Progress,
    ) -> Result<Vec<BigInt>> {
        let one = |residues: &[T]| {
            progress.check()?;
            if residues.iter().all(|&x| x.into() == 0) {
                return Ok(BigInt::ZERO);
            }
            self.lift.lift(residues.iter().map(|&x| x.into())).ok_or_else(|| {
                Error::Failed(
                    "the spare prime contradicts the lifted value, so it is withheld".into(),
                )
            })
        };
        residues.par_chunks(self.fields.len() * LANES).with_min_len(16).map(one).collect()
    }
}
