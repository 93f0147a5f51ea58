//! Arithmetic modulo eight primes below 2³¹ at once, in portable code and in AVX2.
//!
//! Residues are reduced, and products are Montgomery's with R = 2³². A sum x of two residues is
//! reduced as min(x, x − p) on unsigned words, since x − p wraps to a large number when x < p.

pub(crate) const LANES: usize = 8;

/// One residue for each prime.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(align(32))]
pub(crate) struct Word(pub [u32; LANES]);

impl Word {
    pub const ZERO: Self = Self([0; LANES]);
}

/// The primes, and their inverses modulo 2³².
#[derive(Clone, Copy, Debug)]
pub(crate) struct Primes {
    pub p: Word,
    pub inverse: Word,
}

/// Kernels are generic in this, and inlined whole into a function that has the processor's features.
pub(crate) trait Lanes: Copy {
    type Vector: Copy;
    /// A factor of 1 or −1.
    type Sign: Copy;

    fn load(self, word: Word) -> Self::Vector;
    fn store(self, x: Self::Vector) -> Word;
    fn is_zero(self, x: Self::Vector) -> bool;
    fn sign(self, negative: bool) -> Self::Sign;
    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// x ± y.
    fn add_signed(self, x: Self::Vector, y: Self::Vector, sign: Self::Sign) -> Self::Vector;
    /// x·y/R. One factor may be any 32-bit number.
    fn mul(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    #[inline(always)]
    fn mul_add(self, x: Word, y: Self::Vector, sum: Self::Vector) -> Self::Vector {
        self.add(self.mul(self.load(x), y), sum)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Portable(pub Primes);

impl Lanes for Portable {
    type Vector = [u32; LANES];
    /// A mask that negates by two's complement.
    type Sign = u32;

    #[inline(always)]
    fn load(self, word: Word) -> Self::Vector {
        word.0
    }

    #[inline(always)]
    fn store(self, x: Self::Vector) -> Word {
        Word(x)
    }

    #[inline(always)]
    fn is_zero(self, x: Self::Vector) -> bool {
        x == [0; LANES]
    }

    #[inline(always)]
    fn sign(self, negative: bool) -> u32 {
        if negative { u32::MAX } else { 0 }
    }

    #[inline(always)]
    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector {
        self.add_signed(x, y, 0)
    }

    #[inline(always)]
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector {
        self.add_signed(x, y, u32::MAX)
    }

    #[inline(always)]
    fn add_signed(self, x: Self::Vector, y: Self::Vector, mask: u32) -> Self::Vector {
        let signed = |value: u32| (value ^ mask).wrapping_sub(mask);
        std::array::from_fn(|i| {
            let sum = x[i].wrapping_add(signed(y[i]));
            sum.min(sum.wrapping_sub(signed(self.0.p.0[i])))
        })
    }

    #[inline(always)]
    fn mul(self, x: Self::Vector, y: Self::Vector) -> Self::Vector {
        std::array::from_fn(|i| {
            let (product, p) = (u64::from(x[i]) * u64::from(y[i]), self.0.p.0[i]);
            let multiple =
                u64::from((product as u32).wrapping_mul(self.0.inverse.0[i])) * u64::from(p);
            let high = ((product >> 32) as u32).wrapping_sub((multiple >> 32) as u32);
            high.min(high.wrapping_add(p))
        })
    }
}

#[cfg(target_arch = "x86_64")]
pub(crate) use avx2::Avx2;

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::__m256i;

    use pulp::cast;
    use pulp::x86::V3;

    use super::{Lanes, Primes, Word};

    #[derive(Clone, Copy)]
    pub(crate) struct Avx2 {
        simd: V3,
        p: __m256i,
        inverse: __m256i,
    }

    impl Avx2 {
        #[inline(always)]
        pub fn new(simd: V3, primes: Primes) -> Self {
            Self { simd, p: cast(primes.p.0), inverse: cast(primes.inverse.0) }
        }

        #[inline(always)]
        fn odd(self, x: __m256i) -> __m256i {
            self.simd.avx2._mm256_srli_epi64::<32>(x)
        }

        /// x·y − m·p in the even lanes, with the m that clears its low half.
        #[inline(always)]
        fn reduce(self, x: __m256i, y: __m256i, p: __m256i, inverse: __m256i) -> __m256i {
            let avx = self.simd.avx2;
            let product = avx._mm256_mul_epu32(x, y);
            let multiple = avx._mm256_mul_epu32(avx._mm256_mul_epu32(product, inverse), p);
            avx._mm256_sub_epi64(product, multiple)
        }
    }

    impl Lanes for Avx2 {
        type Vector = __m256i;
        /// ±1 and ±p in each lane.
        type Sign = (__m256i, __m256i);

        #[inline(always)]
        fn load(self, word: Word) -> __m256i {
            cast(word.0)
        }

        #[inline(always)]
        fn store(self, x: __m256i) -> Word {
            Word(cast(x))
        }

        #[inline(always)]
        fn is_zero(self, x: __m256i) -> bool {
            self.simd.avx._mm256_testz_si256(x, x) != 0
        }

        #[inline(always)]
        fn sign(self, negative: bool) -> Self::Sign {
            let unit = self.simd.avx._mm256_set1_epi32(if negative { -1 } else { 1 });
            (unit, self.simd.avx2._mm256_sign_epi32(self.p, unit))
        }

        #[inline(always)]
        fn add(self, x: __m256i, y: __m256i) -> __m256i {
            let avx = self.simd.avx2;
            let sum = avx._mm256_add_epi32(x, y);
            avx._mm256_min_epu32(sum, avx._mm256_sub_epi32(sum, self.p))
        }

        #[inline(always)]
        fn sub(self, x: __m256i, y: __m256i) -> __m256i {
            let avx = self.simd.avx2;
            let difference = avx._mm256_sub_epi32(x, y);
            avx._mm256_min_epu32(difference, avx._mm256_add_epi32(difference, self.p))
        }

        #[inline(always)]
        fn add_signed(self, x: __m256i, y: __m256i, (unit, p): Self::Sign) -> __m256i {
            let avx = self.simd.avx2;
            let sum = avx._mm256_add_epi32(x, avx._mm256_sign_epi32(y, unit));
            avx._mm256_min_epu32(sum, avx._mm256_sub_epi32(sum, p))
        }

        #[inline(always)]
        fn mul(self, x: __m256i, y: __m256i) -> __m256i {
            let avx = self.simd.avx2;
            let even = self.reduce(x, y, self.p, self.inverse);
            let odd =
                self.reduce(self.odd(x), self.odd(y), self.odd(self.p), self.odd(self.inverse));
            let high = avx._mm256_or_si256(self.odd(even), odd);
            avx._mm256_min_epu32(high, avx._mm256_add_epi32(high, self.p))
        }
    }
}

/// The instructions that the kernels use.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
}

impl Instructions {
    /// The best that this processor has, found at run time.
    pub fn fastest() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(simd) = pulp::x86::V3::try_new() {
            return Self::Avx2(simd);
        }
        Self::Portable
    }
}

/// Runs `$body` with `$lanes` bound to the [`Lanes`] of a field.
macro_rules! on_lanes {
    ($field:expr, |$lanes:ident| $body:expr) => {
        match $field.path {
            $crate::exact::modular::Instructions::Portable => {
                let $lanes = $crate::exact::modular::Portable($field.primes);
                $body
            }
            #[cfg(target_arch = "x86_64")]
            $crate::exact::modular::Instructions::Avx2(simd) => simd.vectorize(
                #[inline(always)]
                || {
                    let $lanes = $crate::exact::modular::Avx2::new(simd, $field.primes);
                    $body
                },
            ),
        }
    };
}
pub(crate) use on_lanes;
