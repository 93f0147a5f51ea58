//! Three kinds of real number, and complex numbers over each.
//!
//! In each kind with p `places`, an operation is wrong by at most 2⁻ᵖ times the largest of 1, its
//! operands and its result.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed, ToPrimitive};

use crate::summation::estimate::multiplication;

/// The places of one double, and of two, in which no operation loses more than 32·2⁻¹⁰⁶.
pub(super) const ONE_DOUBLE: u64 = 53;
pub(super) const TWO_DOUBLES: u64 = 100;

/// Evaluates an expression with the real arithmetic that has this many places.
macro_rules! in_arithmetic {
    ($places:expr, $real:ident => $body:expr) => {{
        use super::arithmetic::{FixedPoint, ONE_DOUBLE, OneDouble, TWO_DOUBLES, TwoDoubles};
        match ($places, (OneDouble, TwoDoubles, FixedPoint($places))) {
            (ONE_DOUBLE, ($real, ..)) => $body,
            (TWO_DOUBLES, (_, $real, _)) => $body,
            (_, (.., $real)) => $body,
        }
    }};
}
pub(super) use in_arithmetic;

/// Seconds for a product and a sum of real numbers with this many places.
pub(super) fn product_price(places: u64) -> f64 {
    match places {
        ONE_DOUBLE => 1.0e-9,
        TWO_DOUBLES => 5e-9,
        _ => 1e-8 + multiplication(places as f64),
    }
}

pub(super) fn number_bytes(places: u64) -> f64 {
    match places {
        ONE_DOUBLE => 8.0,
        TWO_DOUBLES => 16.0,
        _ => 48.0 + places as f64 / 4.0,
    }
}

/// The default number is 0.
pub(super) trait Arithmetic: Copy + Send + Sync + 'static {
    type Number: Clone + Default + Send + Sync;
    fn add(self, x: Self::Number, y: &Self::Number) -> Self::Number;
    fn sub(self, x: Self::Number, y: &Self::Number) -> Self::Number;
    fn mul(self, x: &Self::Number, y: &Self::Number) -> Self::Number;
    fn div(self, x: &Self::Number, y: &Self::Number) -> Self::Number;
    /// Whether x is the larger in absolute value. Complex numbers are measured by |Re| + |Im|.
    fn exceeds(self, x: &Self::Number, y: &Self::Number) -> bool;

    #[inline]
    fn neg(self, x: &Self::Number) -> Self::Number {
        self.sub(Self::Number::default(), x)
    }
}

pub(super) trait RealArithmetic: Arithmetic {
    fn places(self) -> u64;
    fn abs(self, x: &Self::Number) -> Self::Number;
    /// A multiple of 2⁻⁵³ that is at most 1, exactly.
    fn of(self, x: f64) -> Self::Number;
    /// The number x·2^−`places`, which is at most 2 in absolute value. It has more places than ours.
    fn round(self, x: &BigInt, places: u64) -> Self::Number;
    /// The number as a multiple of 2^−[`places`](Self::places).
    fn fixed(self, x: &Self::Number) -> BigInt;
}

#[derive(Clone, Copy)]
pub(super) struct OneDouble;

/// Dekker's unevaluated sums of two doubles. The second is at most half the last place of the first.
#[derive(Clone, Copy)]
pub(super) struct TwoDoubles;

/// Big integers that stand for multiples of 2 to minus this power.
#[derive(Clone, Copy)]
pub(super) struct FixedPoint(pub u64);

#[derive(Clone, Copy)]
pub(super) struct Complex<A>(pub A);

impl Arithmetic for OneDouble {
    type Number = f64;

    #[inline]
    fn add(self, x: f64, y: &f64) -> f64 {
        x + y
    }

    #[inline]
    fn sub(self, x: f64, y: &f64) -> f64 {
        x - y
    }

    #[inline]
    fn mul(self, x: &f64, y: &f64) -> f64 {
        x * y
    }

    #[inline]
    fn div(self, x: &f64, y: &f64) -> f64 {
        x / y
    }

    #[inline]
    fn exceeds(self, x: &f64, y: &f64) -> bool {
        x.abs() > y.abs()
    }
}

impl RealArithmetic for OneDouble {
    fn places(self) -> u64 {
        ONE_DOUBLE
    }

    #[inline]
    fn abs(self, x: &f64) -> f64 {
        x.abs()
    }

    #[inline]
    fn of(self, x: f64) -> f64 {
        x
    }

    fn round(self, x: &BigInt, places: u64) -> f64 {
        TwoDoubles.round(x, places)[0]
    }

    fn fixed(self, x: &f64) -> BigInt {
        to_fixed(*x, self.places())
    }
}

fn to_fixed(x: f64, places: u64) -> BigInt {
    BigInt::from_f64(x * (1_u128 << places) as f64).expect("pivoting keeps every number in range")
}

/// The rounded sum, and what it lacks.
#[inline]
fn two_sum(x: f64, y: f64) -> [f64; 2] {
    let sum = x + y;
    let taken = sum - x;
    [sum, (x - (sum - taken)) + (y - taken)]
}

/// Veltkamp's halves of 26 bits, whose products are exact without a fused instruction.
#[inline]
fn halves(x: f64) -> [f64; 2] {
    let scaled = x * 134_217_729.0;
    let high = scaled - (scaled - x);
    [high, x - high]
}

impl Arithmetic for TwoDoubles {
    type Number = [f64; 2];

    #[inline]
    fn add(self, x: [f64; 2], y: &[f64; 2]) -> [f64; 2] {
        let [sum, rest] = two_sum(x[0], y[0]);
        two_sum(sum, rest + (x[1] + y[1]))
    }

    #[inline]
    fn sub(self, x: [f64; 2], y: &[f64; 2]) -> [f64; 2] {
        self.add(x, &[-y[0], -y[1]])
    }

    #[inline]
    fn mul(self, x: &[f64; 2], y: &[f64; 2]) -> [f64; 2] {
        let (product, [a, b], [c, d]) = (x[0] * y[0], halves(x[0]), halves(y[0]));
        let rest = (a * c - product + a * d + b * c + b * d) + (x[0] * y[1] + x[1] * y[0]);
        let sum = product + rest;
        [sum, rest - (sum - product)]
    }

    #[inline]
    fn div(self, x: &[f64; 2], y: &[f64; 2]) -> [f64; 2] {
        let guess = x[0] / y[0];
        two_sum(guess, self.sub(*x, &self.mul(y, &[guess, 0.0]))[0] / y[0])
    }

    #[inline]
    fn exceeds(self, x: &[f64; 2], y: &[f64; 2]) -> bool {
        x[0].abs() > y[0].abs()
    }
}

impl RealArithmetic for TwoDoubles {
    fn places(self) -> u64 {
        TWO_DOUBLES
    }

    #[inline]
    fn abs(self, x: &[f64; 2]) -> [f64; 2] {
        if x[0] < 0.0 { [-x[0], -x[1]] } else { *x }
    }

    #[inline]
    fn of(self, x: f64) -> [f64; 2] {
        [x, 0.0]
    }

    fn round(self, x: &BigInt, places: u64) -> [f64; 2] {
        let x = ((x << 110_u32) >> places).to_i128().expect("at most 2");
        let high = x as f64;
        [high, (x - high as i128) as f64].map(|limb| limb / (1_u128 << 110) as f64)
    }

    fn fixed(self, x: &[f64; 2]) -> BigInt {
        to_fixed(x[0], self.places()) + to_fixed(x[1], self.places())
    }
}

impl Arithmetic for FixedPoint {
    type Number = BigInt;

    fn add(self, x: BigInt, y: &BigInt) -> BigInt {
        x + y
    }

    fn sub(self, x: BigInt, y: &BigInt) -> BigInt {
        x - y
    }

    fn mul(self, x: &BigInt, y: &BigInt) -> BigInt {
        (x * y) >> self.0
    }

    fn div(self, x: &BigInt, y: &BigInt) -> BigInt {
        (x << self.0) / y
    }

    fn exceeds(self, x: &BigInt, y: &BigInt) -> bool {
        x.magnitude() > y.magnitude()
    }
}

impl RealArithmetic for FixedPoint {
    fn places(self) -> u64 {
        self.0
    }

    fn abs(self, x: &BigInt) -> BigInt {
        x.abs()
    }

    fn of(self, x: f64) -> BigInt {
        to_fixed(x, ONE_DOUBLE) << (self.0 - ONE_DOUBLE)
    }

    fn round(self, x: &BigInt, places: u64) -> BigInt {
        x >> (places - self.0)
    }

    fn fixed(self, x: &BigInt) -> BigInt {
        x.clone()
    }
}

impl<A: RealArithmetic> Arithmetic for Complex<A> {
    type Number = [A::Number; 2];

    #[inline]
    fn add(self, [a, b]: Self::Number, [c, d]: &Self::Number) -> Self::Number {
        [self.0.add(a, c), self.0.add(b, d)]
    }

    #[inline]
    fn sub(self, [a, b]: Self::Number, [c, d]: &Self::Number) -> Self::Number {
        [self.0.sub(a, c), self.0.sub(b, d)]
    }

    #[inline]
    fn mul(self, [a, b]: &Self::Number, [c, d]: &Self::Number) -> Self::Number {
        let real = self.0;
        [real.sub(real.mul(a, c), &real.mul(b, d)), real.add(real.mul(a, d), &real.mul(b, c))]
    }

    /// Smith's method, which squares no small number.
    fn div(self, [a, b]: &Self::Number, [c, d]: &Self::Number) -> Self::Number {
        let real = self.0;
        if real.exceeds(d, c) {
            return self.div(&[b.clone(), real.neg(a)], &[d.clone(), real.neg(c)]);
        }
        let slope = real.div(d, c);
        let below = real.add(real.mul(d, &slope), c);
        let above = [real.add(real.mul(b, &slope), a), real.sub(b.clone(), &real.mul(a, &slope))];
        above.map(|part| real.div(&part, &below))
    }

    #[inline]
    fn exceeds(self, x: &Self::Number, y: &Self::Number) -> bool {
        let length = |[a, b]: &Self::Number| self.0.add(self.0.abs(a), &self.0.abs(b));
        self.0.exceeds(&length(x), &length(y))
    }
}
