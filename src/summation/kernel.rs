//! The vector kernel. It sums the plane of the last two labels, four neighbouring lines at a time.
//!
//! The first lane holds the largest of the four terms, so it decides the tier and the lines' end.

use num_bigint::BigInt;
use num_traits::{Float, Zero};
use pulp::{NullaryFnOnce, Simd, WithSimd};

use super::big::{BigTerms, product};
use super::expansion::MultiDouble;
use super::lanes::{Doubles, LANES, Machine, PlainRust, Quad, Vectorised};
use super::layout::PlaneLayout;
use super::lines::Lines;
use super::plan::WalkPlan;
use super::tiers::{GUARD, Tier, product_at};
use crate::error::{Error, Result};
use crate::exact::integer::shifted;
use crate::progress::Progress;

/// What one tier has added up, lane by lane, in one limb more than its terms have.
#[derive(Clone, Copy, Default)]
struct Batch {
    limbs: [Quad; 9],
    count: u32,
}

pub(super) struct Kernel<'a> {
    plan: &'a WalkPlan,
    layout: &'a PlaneLayout,
    tiers: &'a [Tier; 7],
    big: &'a BigTerms<'a>,
    progress: &'a Progress,
    /// The scaled product past which terms are left out.
    end: f64,
    lines: Lines<'a>,
    /// How often each lane's term counts, for t = 0, 1, … up to the period of the classes.
    weights: Vec<Quad>,
    batches: [Batch; 7],
    /// The finished batches, in units of 2^−(`power` + [`GUARD`]) of the scaled terms.
    scaled_sum: BigInt,
    big_sum: BigInt,
}

/// One call of the kernel: the lines from the given weight on, in groups `stride` lines apart.
/// It tells whether that weight was inside the cutoff.
pub(super) struct Plane<'k, 'a> {
    pub kernel: &'k mut Kernel<'a>,
    pub values: &'k [f64],
    pub shifts: &'k [u64],
    pub stride: u64,
    pub multiplicity: u32,
}

impl WithSimd for Plane<'_, '_> {
    type Output = Result<bool>;

    /// Every processor works on four lanes, and so finds the same bits.
    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Result<bool> {
        if const { S::F64_LANES == LANES } {
            self.sum(Vectorised(simd))
        } else {
            self.sum(PlainRust)
        }
    }
}

impl Plane<'_, '_> {
    #[inline(always)]
    fn sum<S: Machine>(self, simd: S) -> Result<bool> {
        let Self { kernel, values, shifts, stride, multiplicity } = self;
        let mut across = 0;
        loop {
            kernel.progress.check()?;
            let first = kernel.lines.start(simd, values, across);
            if first.least() > kernel.end {
                return Ok(across > 0);
            }
            kernel.weigh(shifts, across, multiplicity);
            let (mut t, mut head) = (0, first.least());
            if head < kernel.tiers[6].product {
                (t, head) = kernel.sum_big(values, across)?;
            }
            // `head` is from the term before, which is larger, so its tier is safe for the next.
            while head <= kernel.end {
                let mut tier = 0;
                while tier < 6 && head < kernel.tiers[tier].product {
                    tier += 1;
                }
                head = match tier {
                    0 => kernel.sum_tier::<S, 1>(simd, 0, &mut t),
                    1 => simd.run(TierSum::<S, 2>(kernel, simd, tier, &mut t)),
                    2 => simd.run(TierSum::<S, 3>(kernel, simd, tier, &mut t)),
                    3 => simd.run(TierSum::<S, 4>(kernel, simd, tier, &mut t)),
                    4 => simd.run(TierSum::<S, 5>(kernel, simd, tier, &mut t)),
                    5 => simd.run(TierSum::<S, 6>(kernel, simd, tier, &mut t)),
                    _ => simd.run(TierSum::<S, 8>(kernel, simd, tier, &mut t)),
                };
                if kernel.batches[tier].count == kernel.tiers[tier].batch {
                    kernel.close_batch(tier)?;
                }
            }
            if first.greatest() > kernel.end {
                return Ok(true);
            }
            across += stride;
        }
    }
}

/// A call of [`Kernel::sum_tier`].
struct TierSum<'k, 'a, S, const N: usize>(&'k mut Kernel<'a>, S, usize, &'k mut u64);

impl<S: Machine, const N: usize> NullaryFnOnce for TierSum<'_, '_, S, N> {
    type Output = f64;

    #[inline(always)]
    fn call(self) -> f64 {
        let Self(kernel, simd, tier, t) = self;
        kernel.sum_tier::<S, N>(simd, tier, t)
    }
}

impl<'a> Kernel<'a> {
    pub fn new(
        plan: &'a WalkPlan,
        (layout, tiers): &'a (PlaneLayout, [Tier; 7]),
        big: &'a BigTerms<'a>,
        progress: &'a Progress,
    ) -> Self {
        let moduli = layout.summand.congruences.iter().map(|congruence| congruence.modulus);
        let period = match &plan.twist {
            Some(twist) => twist.factors.len(),
            None => moduli.fold(1, num_integer::lcm) as usize,
        };
        Self {
            plan,
            layout,
            tiers,
            big,
            progress,
            end: product_at(layout, plan.cutoff),
            lines: Lines::new(layout),
            weights: vec![Quad::default(); period],
            batches: Default::default(),
            scaled_sum: BigInt::zero(),
            big_sum: BigInt::zero(),
        }
    }

    /// All that was summed, in units of 2^−`places`.
    pub fn finish(mut self) -> Result<BigInt> {
        (0..self.tiers.len()).try_for_each(|tier| self.close_batch(tier))?;
        let PlaneLayout { summand, power, scale, .. } = self.layout;
        let (sign, sum) = self.scaled_sum.into_parts();
        let shift = (self.plan.places() - GUARD) as i64 - i64::from(*power) * i64::from(scale + 1);
        let sum = shifted(sum * product(&summand.heights).pow(*power), shift);
        Ok(BigInt::from_biguint(sign, sum) + self.big_sum)
    }

    #[inline(always)]
    fn weigh(&mut self, shifts: &[u64], across: u64, multiplicity: u32) {
        let summand = &self.layout.summand;
        if let Some(twist) = &self.plan.twist {
            let (order, level) = (twist.factors.len(), shifts.len() - 2);
            let (sideways, along) = (twist.coefficients[level], twist.coefficients[level + 1]);
            let next = |class, step| {
                if class + step < order { class + step } else { class + step - order }
            };
            let mut first =
                next(twist.class(shifts), (across * sideways as u64 % order as u64) as usize);
            for weights in &mut self.weights {
                let mut class = first;
                for weight in &mut weights.0 {
                    *weight = f64::from(twist.factors[class]) * f64::from(multiplicity);
                    class = next(class, sideways);
                }
                first = next(first, along);
            }
            return;
        } else if summand.congruences.is_empty() {
            self.weights[0] = Quad([multiplicity.into(); LANES]);
            return;
        }
        let (mut moved, level) = (shifts.to_vec(), shifts.len() - 2);
        for (weights, t) in self.weights.iter_mut().zip(0..) {
            for (weight, lane) in weights.0.iter_mut().zip(across..) {
                (moved[level], moved[level + 1]) = (shifts[level] + lane, t);
                *weight = if summand.admits(&moved) { multiplicity.into() } else { 0.0 };
            }
        }
    }

    /// Sums from `t` on, until a shorter tier will do, the lines end or the batch is full. Returns
    /// the first lane's last product.
    #[inline(always)]
    fn sum_tier<S: Machine, const N: usize>(&mut self, simd: S, tier: usize, t: &mut u64) -> f64 {
        let limit = if N == 1 { self.end } else { self.tiers[tier - 1].product.min(self.end) };
        let constant = self.lines.constant::<S, N>(simd);
        let batch = &mut self.batches[tier];
        let mut spill = Doubles::load(simd, &batch.limbs[N]);
        let mut sum = MultiDouble([spill; N]);
        for k in 0..N {
            sum.0[k] = Doubles::load(simd, &batch.limbs[k]);
        }
        let period = self.weights.len();
        let mut phase = if period == 1 { 0 } else { (*t % period as u64) as usize };
        let mut along = Doubles::splat(simd, *t as f64);
        let (room, mut count) = (self.tiers[tier].batch - batch.count, 0_u32);
        let head = loop {
            let product = self.lines.product(simd, constant, along);
            let term = product.reciprocal().pow(self.layout.power);
            let weight = Doubles::load(simd, &self.weights[phase]);
            for k in 0..N {
                spill = spill + sum.absorb(k, N, term.0[k] * weight);
            }
            count += 1;
            let head = product.0[0].least();
            if head > limit || count == room {
                break head;
            }
            along = along + Doubles::splat(simd, 1.0);
            phase = if phase + 1 == period { 0 } else { phase + 1 };
        };
        for k in 0..N {
            batch.limbs[k] = sum.0[k].store();
        }
        batch.limbs[N] = spill.store();
        batch.count += count;
        *t += u64::from(count);
        head
    }

    /// Sums the start of the lines in big integers. Returns the t from which the longest tier will
    /// do, and a product that leads to that tier, or past the end.
    #[inline(never)]
    fn sum_big(&mut self, values: &[f64], across: u64) -> Result<(u64, f64)> {
        let summand = &self.layout.summand;
        let (level, longest) = (summand.rank() - 2, self.tiers[6]);
        let mut values = values.to_vec();
        summand.advance(&mut values, level, across as f64);
        let mut t = 0;
        loop {
            let size = summand.size(&values);
            if size > self.plan.cutoff {
                return Ok((t, f64::INFINITY));
            } else if size > longest.size + 1e-3 {
                return Ok((t, longest.product));
            }
            self.progress.check()?;
            for weight in self.weights[(t % self.weights.len() as u64) as usize].0 {
                let term = (weight != 0.0).then(|| self.big.term(&values, self.plan.cutoff));
                self.big_sum += BigInt::from(term.flatten().unwrap_or_default()) * weight as i32;
                summand.advance(&mut values, level, 1.0);
            }
            summand.advance(&mut values, level, -(LANES as f64));
            summand.advance(&mut values, level + 1, 1.0);
            t += 1;
        }
    }

    #[inline(never)]
    fn close_batch(&mut self, tier: usize) -> Result<()> {
        let batch = std::mem::take(&mut self.batches[tier]);
        for limb in batch.limbs.iter().flat_map(|quad| quad.0).filter(|&limb| limb != 0.0) {
            if !limb.is_finite() {
                return Err(Error::Failed("a term of the sum left the range of a double".into()));
            }
            let (mantissa, exponent, sign) = limb.integer_decode();
            let shift = i64::from(exponent) + i64::from(self.layout.power) + GUARD as i64;
            self.scaled_sum += shifted(BigInt::from(mantissa), shift) * sign;
        }
        self.progress.check()
    }
}
