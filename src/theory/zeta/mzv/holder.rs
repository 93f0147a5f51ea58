//! Multiple zeta values with positive exponents, by series that converge like 2⁻ⁿ.
//!
//! The value is an iterated integral over [0, 1] of a word in dt/t, dt/(1 − t) and, with signs,
//! −dt/(1 + t). Cut at 1/2, it is a sum of products: the word's inner letters over [0, 1/2], times the others over [1/2, 1], which
//! t ↦ 1 − t turns into an integral of the first kind. This is the Hölder convolution of Borwein,
//! Bradley, Broadhurst and Lisoněk.

use num_bigint::BigInt;
use num_traits::One;

use super::Argument;
use crate::error::Result;
use crate::exact::decimal::Disc;
use crate::progress::{Cost, Progress};

/// The pole a of the letter dt/|a − t|.
type Letter = i8;

/// The value, to within 2 in the last of these binary places. The first argument is not a plain 1.
pub(super) fn disc(arguments: &[Argument], places: u64, progress: &Progress) -> Result<Disc> {
    // From the outermost letter in. Each argument ends with the product of the signs so far.
    let (mut word, mut pole) = (Vec::<Letter>::new(), 1);
    for &(exponent, is_barred) in arguments {
        pole *= if is_barred { -1 } else { 1 };
        word.extend((1..=exponent).map(|place| if place == exponent { pole } else { 0 }));
    }
    let inner_places = working_places(arguments, places) as usize;
    let inner = integrals(word.iter().rev().copied(), inner_places, progress)?;
    let outer = integrals(word.iter().map(|pole| 1 - pole), inner_places, progress)?;
    let mut sum = BigInt::ZERO;
    for (first, second) in inner.iter().zip(outer.iter().rev()) {
        progress.check()?;
        sum += first * second;
    }
    let size = [sum >> (2 * inner_places - places as usize), BigInt::ZERO];
    let is_negative = word.iter().filter(|&&pole| pole < 0).count() % 2 == 1;
    Ok(Disc::new(size, 2.into(), -(places as i64)).negated_if(is_negative))
}

fn weight(arguments: &[Argument]) -> u64 {
    arguments.iter().map(|&(s, _)| s as u64).sum()
}

/// With P places each integral is at most 1 and is wrong by at most 2wP + 1 in the last, so the
/// w + 1 products together are wrong by less than 8w²P.
fn working_places(arguments: &[Argument], places: u64) -> u64 {
    places + 2 * u64::from(weight(arguments).ilog2()) + u64::from((places + 128).ilog2()) + 6
}

/// What [`disc`] reports to the progress.
pub(super) fn steps(arguments: &[Argument], places: u64) -> u64 {
    2 * working_places(arguments, places)
}

pub(super) fn cost(arguments: &[Argument], places: u64) -> Cost {
    let (letters, places) = (2.0 * weight(arguments) as f64, working_places(arguments, places));
    let step = 40e-9 + 3e-9 * places as f64 / 64.0;
    Cost { work: letters * places as f64 * step, bytes: letters * (places as f64 / 4.0 + 100.0) }
}

/// The integral over [0, 1/2] of each beginning of a word, which is read from the innermost letter
/// out and does not start with dt/t.
///
/// Each is a power series Σ cₙxⁿ at 1/2. The letter dt/t turns cₙ into cₙ/n, and dt/|a − t| turns it
/// into ± the mean of the cₘ/aⁿ⁻ᵐ for m < n. So no |cₙ| is above 1, and the terms past n = `places` add
/// up to at most 1 in the last place. Each letter rounds a term by at most 2.
fn integrals(
    word: impl Iterator<Item = Letter>,
    places: usize,
    progress: &Progress,
) -> Result<Vec<BigInt>> {
    // For each pole a ≠ 0, the sum of the cₘ/aⁿ⁻ᵐ of the letters inside it, over ±2ⁿ.
    let mut earlier: Vec<_> = word.map(|pole| (pole, BigInt::ZERO)).collect();
    earlier[0].1 = BigInt::one() << (places - earlier[0].0.unsigned_abs() as usize);
    let mut sums = vec![BigInt::ZERO; earlier.len() + 1];
    sums[0] = BigInt::one() << places;
    for n in 1..=places {
        progress.check()?;
        let mut term = BigInt::ZERO;
        for ((pole, earlier), sum) in earlier.iter_mut().zip(&mut sums[1..]) {
            if *pole != 0 {
                term = if *pole < 0 { term - &*earlier } else { term + &*earlier };
                term >>= pole.unsigned_abs();
                std::mem::swap(&mut term, earlier);
            }
            term /= n;
            *sum += &term;
        }
        progress.advance(1.0);
    }
    Ok(sums)
}
