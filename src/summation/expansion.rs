//! Four numbers side by side, each the unevaluated sum of `N` doubles.
//!
//! With u = 2⁻⁵³, an expansion of X has *looseness* m if limb k is at most (mu)ᵏ·X and the limbs add
//! up to X within (mu)ᴺ·X. Only the last limb is ever rounded: an error on any other is passed down
//! exactly. Each operation states the looseness of its result; `docs/methods/summation.md` has the proof.

use super::lanes::{Doubles, Machine};

#[derive(Clone, Copy)]
pub(super) struct MultiDouble<S: Machine, const N: usize>(pub [Doubles<S>; N]);

impl<S: Machine, const N: usize> MultiDouble<S, N> {
    /// A double, with looseness 0.
    #[inline(always)]
    pub fn of(value: Doubles<S>) -> Self {
        let mut limbs = [Doubles::splat(value.machine(), 0.0); N];
        limbs[0] = value;
        Self(limbs)
    }

    /// Adds `value` to the limbs `level..end` by Knuth's two-sum, and returns what is left over.
    #[inline(always)]
    pub fn absorb(&mut self, level: usize, end: usize, mut value: Doubles<S>) -> Doubles<S> {
        for k in level..end {
            let (limb, sum) = (self.0[k], self.0[k] + value);
            let taken = sum - limb;
            (self.0[k], value) = (sum, (limb - (sum - taken)) + (value - taken));
        }
        value
    }

    #[inline(always)]
    fn deposit(&mut self, level: usize, value: Doubles<S>) {
        let rest = self.absorb(level, N - 1, value);
        self.0[N - 1] = self.0[N - 1] + rest;
    }

    #[inline(always)]
    fn deposit_product(&mut self, level: usize, a: Doubles<S>, b: Doubles<S>) {
        if level == N - 1 {
            self.0[level] = a.mul_add(b, self.0[level]);
        } else {
            let product = a * b;
            self.deposit(level, product);
            self.deposit(level + 1, a.product_error(b, product));
        }
    }

    /// The product with a double, of looseness m + N.
    #[inline(always)]
    pub fn scaled(self, factor: Doubles<S>) -> Self {
        let mut result = self;
        if N == 1 {
            result.0[0] = self.0[0] * factor;
            return result;
        }
        // From the low end, so that each limb is in place before an error is passed down to it.
        let product = self.0[N - 2] * factor;
        result.0[N - 2] = product;
        result.0[N - 1] =
            self.0[N - 1].mul_add(factor, self.0[N - 2].product_error(factor, product));
        for k in (0..N.saturating_sub(2)).rev() {
            result.0[k] = self.0[k] * factor;
            result.deposit(k + 1, self.0[k].product_error(factor, result.0[k]));
        }
        result
    }

    /// The product, of looseness m + m′ + N².
    #[inline(always)]
    fn times(self, other: Self) -> Self {
        let mut result = self.scaled(other.0[0]);
        for j in 1..N {
            for i in 0..N - j {
                result.deposit_product(i + j, self.0[i], other.0[j]);
            }
        }
        result
    }

    /// The reciprocal, of looseness 2m + N² + 3N + 4. With q the reciprocal of the first limb and
    /// δ = 1 − qX, it is qz, where z = 1 + δz is solved limb by limb.
    #[inline(always)]
    pub fn reciprocal(self) -> Self {
        let one = Doubles::splat(self.0[0].machine(), 1.0);
        let guess = one / self.0[0];
        if N == 1 {
            return Self::of(guess);
        }
        let mut defect = self.scaled(guess.negated());
        // The first limb is within u of −1, so this sum is exact.
        defect.deposit(1, one + defect.0[0]);
        let mut series = defect;
        series.0[0] = one;
        for level in 2..N {
            for i in 1..level {
                series.deposit_product(level, defect.0[i], series.0[level - i]);
            }
        }
        series.scaled(guess)
    }

    /// A positive power, of looseness below `power`·(m + N²).
    #[inline(always)]
    pub fn pow(self, power: u32) -> Self {
        let mut result = self;
        for bit in (0..power.ilog2()).rev() {
            result = result.times(result);
            if power >> bit & 1 == 1 {
                result = result.times(self);
            }
        }
        result
    }
}

/// The looseness of (1 / a product of this many doubles)^`power`, in this many limbs.
pub(super) fn looseness(factors: usize, power: u32, limbs: usize) -> f64 {
    let reciprocal = 2 * factors * limbs + limbs * limbs + 3 * limbs + 4;
    f64::from(power) * (reciprocal + limbs * limbs) as f64
}
