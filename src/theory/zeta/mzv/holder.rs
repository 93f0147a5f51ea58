//! Multiple zeta values with positive exponents, by series that converge like 2⁻ⁿ.
//!
//! The value is an iterated integral over [0, 1] of a word in dt/t and dt/(1 − t). Cut at 1/2, it is
//! a sum of products: the word's inner letters over [0, 1/2], times the others over [1/2, 1], which
//! t ↦ 1 − t turns into an integral of the first kind. This is the Hölder convolution of Borwein,
//! Bradley, Broadhurst and Lisoněk.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use crate::error::Result;
use crate::exact::decimal::Enclosure;
use crate::progress::{Cost, Progress};

/// The value, to within 2 in the last of these binary places. The first exponent is at least 2.
pub(super) fn enclosure(exponents: &[i32], places: u64, progress: &Progress) -> Result<Enclosure> {
    let letters = |&s: &i32| (1..=s).map(move |place| place == s);
    // From the outermost letter in; `true` stands for dt/(1 − t).
    let word: Vec<bool> = exponents.iter().flat_map(letters).collect();
    let inner_places = working_places(exponents, places) as usize;
    let inner = integrals(word.iter().rev().copied(), inner_places, progress)?;
    let outer = integrals(word.iter().map(|letter| !letter), inner_places, progress)?;
    let mut sum = BigUint::ZERO;
    for (first, second) in inner.iter().zip(outer.iter().rev()) {
        progress.check()?;
        sum += first * second;
    }
    sum >>= 2 * inner_places - places as usize;
    let low = BigInt::from(sum);
    Ok(Enclosure::new(low.clone(), low + 2, -(places as i64)))
}

fn weight(exponents: &[i32]) -> u64 {
    exponents.iter().map(|&s| s as u64).sum()
}

/// With P places each integral is at most 1 and falls short by at most 2wP + 1 in the last, so the
/// w + 1 products together fall short by less than 8w²P.
fn working_places(exponents: &[i32], places: u64) -> u64 {
    places + 2 * u64::from(weight(exponents).ilog2()) + u64::from((places + 128).ilog2()) + 6
}

/// What [`enclosure`] reports to the progress.
pub(super) fn steps(exponents: &[i32], places: u64) -> u64 {
    2 * working_places(exponents, places)
}

pub(super) fn cost(exponents: &[i32], places: u64) -> Cost {
    let (letters, places) = (2.0 * weight(exponents) as f64, working_places(exponents, places));
    let step = 40e-9 + 3e-9 * places as f64 / 64.0;
    Cost { work: letters * places as f64 * step, bytes: letters * (places as f64 / 4.0 + 100.0) }
}

/// The integral over [0, 1/2] of each beginning of a word, which is read from the innermost letter
/// out and starts with dt/(1 − t).
///
/// Each is a power series Σ cₙxⁿ at 1/2. The letter dt/t turns cₙ into cₙ/n, and dt/(1 − t) turns it
/// into the mean of c₀, …, cₙ₋₁. So no cₙ is above 1, and the terms past n = `places` add up to at
/// most 1 in the last place. Each letter rounds a term down by at most 2.
fn integrals(
    word: impl Iterator<Item = bool>,
    places: usize,
    progress: &Progress,
) -> Result<Vec<BigUint>> {
    // For each dt/(1 − t), the sum c₀ + … + cₙ₋₁ of the letters inside it, over 2ⁿ.
    let mut earlier: Vec<_> = word.map(|letter| letter.then_some(BigUint::ZERO)).collect();
    earlier[0] = Some(BigUint::one() << (places - 1));
    let mut sums = vec![BigUint::ZERO; earlier.len() + 1];
    sums[0] = BigUint::one() << places;
    for n in 1..=places {
        progress.check()?;
        let mut term = BigUint::ZERO;
        for (earlier, sum) in earlier.iter_mut().zip(&mut sums[1..]) {
            if let Some(earlier) = earlier {
                term += &*earlier;
                term >>= 1;
                std::mem::swap(&mut term, earlier);
            }
            term /= n;
            *sum += &term;
        }
        progress.advance(1.0);
    }
    Ok(sums)
}
