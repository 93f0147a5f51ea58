//! Four doubles side by side, in vector instructions or without. Both ways give the same bits.
//!
//! What is built on this is inlined and uses no closure, because only code inside the function that
//! [`Machine::run`] enters is compiled for the processor's vector instructions.

use std::array::from_fn;
use std::ops::{Add, Div, Mul, Sub};

use pulp::{NullaryFnOnce, Simd};

pub(super) const LANES: usize = 4;

/// [`Doubles`] in memory.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
pub(super) struct Quad(pub [f64; LANES]);

/// A way to compute with four doubles, each operation correctly rounded.
pub(super) trait Machine: Copy {
    type Four: Copy;
    fn run<T>(self, task: impl NullaryFnOnce<Output = T>) -> T;
    fn load(self, quad: &Quad) -> Self::Four;
    fn store(self, x: Self::Four) -> Quad;
    fn least(self, x: Self::Four) -> f64;
    fn greatest(self, x: Self::Four) -> f64;
    fn add(self, x: Self::Four, y: Self::Four) -> Self::Four;
    fn sub(self, x: Self::Four, y: Self::Four) -> Self::Four;
    fn mul(self, x: Self::Four, y: Self::Four) -> Self::Four;
    fn div(self, x: Self::Four, y: Self::Four) -> Self::Four;
    fn max(self, x: Self::Four, y: Self::Four) -> Self::Four;
    fn neg(self, x: Self::Four) -> Self::Four;
    fn mul_add(self, x: Self::Four, y: Self::Four, z: Self::Four) -> Self::Four;
}

/// An instruction set whose vectors hold [`LANES`] doubles.
#[derive(Clone, Copy)]
pub(super) struct Vectorised<S>(pub S);

/// Plain Rust, for every other processor.
#[derive(Clone, Copy)]
pub(super) struct PlainRust;

macro_rules! instructions {
    ($($method:ident $instruction:ident $($x:ident)*;)*) => {$(
        #[inline(always)]
        fn $method(self, $($x: Self::Four),*) -> Self::Four {
            self.0.$instruction($($x),*)
        }
    )*};
}

impl<S: Simd> Machine for Vectorised<S> {
    type Four = S::f64s;

    /// Each task stays a function of its own, which keeps it quick to compile.
    #[inline(never)]
    fn run<T>(self, task: impl NullaryFnOnce<Output = T>) -> T {
        self.0.vectorize(task)
    }

    #[inline(always)]
    fn load(self, quad: &Quad) -> Self::Four {
        pulp::bytemuck::cast(quad.0)
    }

    #[inline(always)]
    fn store(self, x: Self::Four) -> Quad {
        Quad(pulp::bytemuck::cast(x))
    }

    #[inline(always)]
    fn least(self, x: Self::Four) -> f64 {
        self.0.reduce_min_f64s(x)
    }

    #[inline(always)]
    fn greatest(self, x: Self::Four) -> f64 {
        self.0.reduce_max_f64s(x)
    }

    instructions! {
        add add_f64s x y;
        sub sub_f64s x y;
        mul mul_f64s x y;
        div div_f64s x y;
        max max_f64s x y;
        neg neg_f64s x;
        mul_add mul_add_f64s x y z;
    }
}

macro_rules! lane_by_lane {
    ($($method:ident $operation:path, $($x:ident)*;)*) => {$(
        // On x86-64 this path hardly ever runs, and inlined it takes long to compile.
        #[cfg_attr(target_arch = "x86_64", inline(never))]
        #[cfg_attr(not(target_arch = "x86_64"), inline)]
        fn $method(self, $($x: Self::Four),*) -> Self::Four {
            from_fn(|lane| $operation($($x[lane]),*))
        }
    )*};
}

impl Machine for PlainRust {
    type Four = [f64; LANES];

    #[inline(never)]
    fn run<T>(self, task: impl NullaryFnOnce<Output = T>) -> T {
        task.call()
    }

    #[inline]
    fn load(self, quad: &Quad) -> Self::Four {
        quad.0
    }

    #[inline]
    fn store(self, x: Self::Four) -> Quad {
        Quad(x)
    }

    #[inline]
    fn least(self, [a, b, c, d]: Self::Four) -> f64 {
        a.min(b).min(c.min(d))
    }

    #[inline]
    fn greatest(self, [a, b, c, d]: Self::Four) -> f64 {
        a.max(b).max(c.max(d))
    }

    lane_by_lane! {
        add f64::add, x y;
        sub f64::sub, x y;
        mul f64::mul, x y;
        div f64::div, x y;
        max f64::max, x y;
        neg std::ops::Neg::neg, x;
        mul_add f64::mul_add, x y z;
    }
}

/// One double in each lane.
#[derive(Clone, Copy)]
pub(super) struct Doubles<S: Machine>(S, S::Four);

impl<S: Machine> Doubles<S> {
    #[inline(always)]
    pub fn splat(simd: S, value: f64) -> Self {
        Self::load(simd, &Quad([value, value, value, value]))
    }

    #[inline(always)]
    pub fn load(simd: S, quad: &Quad) -> Self {
        Self(simd, simd.load(quad))
    }

    #[inline(always)]
    pub fn store(self) -> Quad {
        self.0.store(self.1)
    }

    #[inline(always)]
    pub fn machine(self) -> S {
        self.0
    }

    #[inline(always)]
    pub fn least(self) -> f64 {
        self.0.least(self.1)
    }

    #[inline(always)]
    pub fn greatest(self) -> f64 {
        self.0.greatest(self.1)
    }

    /// `self·factor + addend`, rounded once.
    #[inline(always)]
    pub fn mul_add(self, factor: Self, addend: Self) -> Self {
        Self(self.0, self.0.mul_add(self.1, factor.1, addend.1))
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self(self.0, self.0.max(self.1, other.1))
    }

    #[inline(always)]
    pub fn negated(self) -> Self {
        Self(self.0, self.0.neg(self.1))
    }

    /// What `product`, the rounded product of `self` and `factor`, lacks.
    #[inline(always)]
    pub fn product_error(self, factor: Self, product: Self) -> Self {
        self.mul_add(factor, product.negated())
    }
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl<S: Machine> $name for Doubles<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0, self.0.$method(self.1, other.1))
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);
