//! Points of the unit circle, in fixed point.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::error::Result;
use crate::exact::decimal::{Disc, Enclosure};
use crate::exact::{Rational, pi};
use crate::progress::Progress;

/// Gives e^(2πiy), where y and both parts of the result are multiples of 2^−`places`.
pub(super) struct Circle {
    places: u64,
    /// The angle is halved this often, and the value of Taylor's series squared as often.
    halvings: u64,
    /// The places of the work. Each squaring doubles an error that starts below 2³⁰ of the last.
    working: u64,
    /// 2π to that many places.
    turn: BigInt,
}

/// e^(2πi·`turn`), to about this many bits.
pub(crate) fn root_of_unity(turn: &Rational, bits: u64, progress: &Progress) -> Result<Disc> {
    Ok(Disc::new(Circle::new(bits).at_turn(turn, progress)?, 10.into(), -(bits as i64)))
}

impl Circle {
    pub fn new(places: u64) -> Self {
        let halvings = Self::halvings(places);
        let working = places + halvings + 40;
        let scale = Enclosure::integer(BigInt::one() << (working + 1));
        let (turn, _) = pi::enclosure(working + 8).times(&scale, working + 16).integers();
        Self { places, halvings, working, turn }
    }

    fn halvings(places: u64) -> u64 {
        places.isqrt() / 2 + 3
    }

    /// About how many products of real numbers one point takes.
    pub fn products(places: u64) -> f64 {
        (places / (Self::halvings(places) + 2) + 2 * Self::halvings(places)) as f64
    }

    /// e^(2πi·`turn`), within 10 in the last place.
    pub fn at_turn(&self, turn: &Rational, progress: &Progress) -> Result<[BigInt; 2]> {
        let one = BigInt::one() << self.places;
        match (turn.frac() * Rational::from(4)).to_i64() {
            Some(k) => Ok([[1, 0], [0, 1], [-1, 0], [0, -1]][k as usize].map(|x: i32| &one * x)),
            None => self.at(&(one * turn.numer() / turn.denom()), progress),
        }
    }

    /// The cosine and the sine of 2πy, each within 2 in the last place.
    pub fn at(&self, y: &BigInt, progress: &Progress) -> Result<[BigInt; 2]> {
        let fraction = y.mod_floor(&(BigInt::one() << self.places));
        let angle = (fraction * &self.turn) >> (self.places + self.halvings);
        let (mut point, mut term) = (<[BigInt; 2]>::default(), BigInt::one() << self.working);
        // The angle is below 1, so the terms fall, and those after a zero are less than it lacks.
        for k in 0_usize.. {
            progress.check()?;
            if term.is_zero() {
                break;
            } else if k % 4 < 2 {
                point[k % 2] += &term;
            } else {
                point[k % 2] -= &term;
            }
            term = ((term * &angle) >> self.working) / (k + 1);
        }
        for _ in 0..self.halvings {
            progress.check()?;
            let [x, y] = &point;
            point = [((x + y) * (x - y)) >> self.working, (x * y) >> (self.working - 1)];
        }
        Ok(point.map(|part| part >> (self.working - self.places)))
    }
}

#[cfg(test)]
mod tests {
    use num_traits::Signed;

    use super::*;

    #[test]
    fn has_the_square_root_of_a_half_at_the_odd_eighths() {
        for places in [3_u64, 64, 1000] {
            let root = (BigInt::one() << (2 * places - 1)).sqrt();
            for (eighths, signs) in [(1, [1_i32, 1]), (-3, [-1, -1]), (15, [1, -1])] {
                let y = BigInt::from(eighths) << (places - 3);
                let point = Circle::new(places).at(&y, &Progress::new()).unwrap();
                assert!(point.iter().zip(signs).all(|(x, s)| (x - &root * s).abs() <= 2.into()));
            }
        }
    }
}
