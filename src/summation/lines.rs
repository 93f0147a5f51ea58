//! The product P along four neighbouring lines, with its factors packed into doubles exactly.

use super::expansion::MultiDouble;
use super::lanes::{Doubles, Machine, Quad};
use super::layout::{EXACT, PlaneLayout, Run, pack_size};

/// A [`Run`] on the present lines. Its factors are ct + offset, or ct(ct + `pair_sum`) + offset.
#[derive(Clone, Default)]
struct Factors {
    offsets: Vec<Quad>,
    pair_sum: Quad,
    /// The largest offset.
    largest: f64,
}

pub(super) struct Lines<'a> {
    layout: &'a PlaneLayout,
    still: Factors,
    moving: Vec<Factors>,
    /// 2^−`scale`.
    unit: f64,
    /// The first `still_count` are the packs of the factors that stand still; the rest is scratch.
    packs: Vec<Quad>,
    still_count: usize,
}

impl<'a> Lines<'a> {
    pub fn new(layout: &'a PlaneLayout) -> Self {
        let blank = |count| Factors { offsets: vec![Quad::default(); count], ..<_>::default() };
        Self {
            layout,
            still: blank(layout.still),
            moving: layout.runs.iter().map(|run| blank(run.forms.len())).collect(),
            unit: 0.5_f64.powi(layout.scale),
            packs: vec![Quad::default(); layout.summand.heights.len()],
            still_count: 0,
        }
    }

    /// Turns to the lines that begin `across` and more steps from the weight with these `values`.
    /// Returns their first scaled products, in plain doubles.
    #[inline(always)]
    pub fn start<S: Machine>(&mut self, simd: S, values: &[f64], across: u64) -> Doubles<S> {
        let PlaneLayout { summand, still, runs, .. } = self.layout;
        let steps = &summand.steps[summand.rank() - 2][..];
        let across =
            Doubles::splat(simd, across as f64) + Doubles::load(simd, &Quad([0., 1., 2., 3.]));
        self.still.set(simd, &values[..*still], steps, across, false);
        for (factors, run) in self.moving.iter_mut().zip(runs) {
            let start = run.forms.start;
            factors.set(simd, &values[start..], &steps[start..], across, run.paired);
        }
        let zero = Doubles::splat(simd, 0.0);
        self.still_count = self.still.pack(simd, zero, &mut self.packs);
        let constant = self.constant::<S, 1>(simd);
        self.product(simd, constant, zero).0[0]
    }

    /// The scaled product of the factors that stand still.
    #[inline(always)]
    pub fn constant<S: Machine, const N: usize>(&self, simd: S) -> MultiDouble<S, N> {
        let mut constant = MultiDouble::of(Doubles::splat(simd, self.unit));
        for pack in &self.packs[..self.still_count] {
            constant = constant.scaled(Doubles::load(simd, pack));
        }
        constant
    }

    /// The scaled product at t = `along`.
    #[inline(always)]
    pub fn product<S: Machine, const N: usize>(
        &mut self,
        simd: S,
        mut product: MultiDouble<S, N>,
        along: Doubles<S>,
    ) -> MultiDouble<S, N> {
        let mut end = self.still_count;
        for (factors, run) in self.moving.iter().zip(&self.layout.runs) {
            let variable = factors.variable(simd, run, along);
            if N == 1 {
                let (fours, rest) = factors.offsets.as_chunks::<4>();
                if !rest.is_empty() {
                    product = product.scaled(multiply(simd, variable, rest));
                }
                for offsets in fours {
                    let (first, second) = offsets.split_at(2);
                    product = product
                        .scaled(multiply(simd, variable, first) * multiply(simd, variable, second));
                }
            } else {
                end += factors.pack(simd, variable, &mut self.packs[end..]);
            }
        }
        for pack in &self.packs[self.still_count..end] {
            product = product.scaled(Doubles::load(simd, pack));
        }
        product
    }
}

impl Factors {
    /// `values` and `steps` begin with those of the run's forms.
    #[inline(always)]
    fn set<S: Machine>(
        &mut self,
        simd: S,
        values: &[f64],
        steps: &[f64],
        x: Doubles<S>,
        paired: bool,
    ) {
        let (count, mut largest) = (self.offsets.len(), Doubles::splat(simd, 0.0));
        let forms = values.iter().zip(steps);
        if paired {
            let partners = values[count..].iter().zip(&steps[count..]);
            self.pair_sum = (form(simd, (&values[0], &steps[0]), x)
                + form(simd, (&values[count], &steps[count]), x))
            .store();
            for (offset, (first, second)) in self.offsets.iter_mut().zip(forms.zip(partners)) {
                let product = form(simd, first, x) * form(simd, second, x);
                (*offset, largest) = (product.store(), largest.max(product));
            }
        } else {
            for (offset, single) in self.offsets.iter_mut().zip(forms) {
                let value = form(simd, single, x);
                (*offset, largest) = (value.store(), largest.max(value));
            }
        }
        self.largest = largest.greatest();
    }

    #[inline(always)]
    fn variable<S: Machine>(&self, simd: S, run: &Run, along: Doubles<S>) -> Doubles<S> {
        let linear = along * Doubles::splat(simd, run.slope);
        if run.paired { linear * (linear + Doubles::load(simd, &self.pair_sum)) } else { linear }
    }

    /// Writes doubles whose product is exactly that of the factors, and returns their number.
    #[inline(always)]
    fn pack<S: Machine>(&self, simd: S, variable: Doubles<S>, packs: &mut [Quad]) -> usize {
        let largest = variable.greatest() + self.largest;
        match pack_size(largest) {
            5 => self.pack_by::<S, 5>(simd, variable, packs),
            4 => self.pack_by::<S, 4>(simd, variable, packs),
            3 => self.pack_by::<S, 3>(simd, variable, packs),
            2 => self.pack_by::<S, 2>(simd, variable, packs),
            _ => {
                assert!(largest < EXACT, "the layout bounds every factor");
                self.pack_by::<S, 1>(simd, variable, packs)
            }
        }
    }

    #[inline(always)]
    fn pack_by<S: Machine, const K: usize>(
        &self,
        simd: S,
        x: Doubles<S>,
        packs: &mut [Quad],
    ) -> usize {
        let (whole, rest) = self.offsets.as_chunks::<K>();
        for (pack, offsets) in packs[..whole.len()].iter_mut().zip(whole) {
            *pack = multiply(simd, x, offsets).store();
        }
        if rest.is_empty() {
            return whole.len();
        }
        packs[whole.len()] = multiply(simd, x, rest).store();
        whole.len() + 1
    }
}

/// A form with this value and step, `across` steps on.
#[inline(always)]
fn form<S: Machine>(simd: S, (value, step): (&f64, &f64), across: Doubles<S>) -> Doubles<S> {
    Doubles::splat(simd, *step).mul_add(across, Doubles::splat(simd, *value))
}

/// Π (`variable` + offset), over at least one offset.
#[inline(always)]
fn multiply<S: Machine>(simd: S, variable: Doubles<S>, offsets: &[Quad]) -> Doubles<S> {
    let mut product = variable + Doubles::load(simd, &offsets[0]);
    for offset in &offsets[1..] {
        product = product * (variable + Doubles::load(simd, offset));
    }
    product
}
