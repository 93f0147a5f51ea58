//! Diagonal bases: counted without being listed, and streamed from any place.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::Oriented;
use super::nbc::Nbc;
use crate::error::{Error, Result};
use crate::exact::integer::factorial;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum BasisKind {
    Flag,
    Permutation,
    Nbc,
}

impl BasisKind {
    pub const ALL: [Self; 3] = [Self::Permutation, Self::Flag, Self::Nbc];

    pub fn name(self) -> &'static str {
        match self {
            Self::Flag => "flag",
            Self::Permutation => "permutation",
            Self::Nbc => "nbc",
        }
    }
}

/// A run of places in an ordered basis that is filled independently of the others.
#[derive(Clone, Debug)]
pub(crate) enum Block {
    /// One place, for any of these.
    Choice(Vec<Oriented>),
    /// A path through the vertices 0, …, n that ends at n. `edges[i][j]` leads from i < n to j; the
    /// entry for j = i is not read.
    Path { edges: Vec<Vec<Oriented>> },
}

/// A diagonal set of ordered bases. In each, the residue in the last form is taken first.
#[derive(Debug)]
pub(crate) struct DiagonalBasis {
    kind: BasisKind,
    count: BigInt,
    members: Members,
}

#[derive(Debug)]
enum Members {
    Product(Vec<Block>),
    Nbc(Nbc),
}

/// Takes the lowest digit in base `radix` off `number`.
fn digit(number: &mut u64, radix: usize) -> usize {
    let lowest = *number % radix as u64;
    *number /= radix as u64;
    lowest as usize
}

/// Words that look random and depend on `seed` alone: the finaliser of SplitMix64, on a counter.
pub(crate) fn scattered(seed: u64) -> impl FnMut() -> u64 {
    let mut state = seed << 16;
    move || {
        state += 1;
        let x = state.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let x = (x ^ (x >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let x = (x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        x ^ (x >> 31)
    }
}

impl Block {
    fn count(&self) -> BigInt {
        match self {
            Self::Choice(options) => options.len().into(),
            Self::Path { edges } => factorial(edges.len() as u64),
        }
    }

    /// The forms that the lowest digits of `number` select.
    fn select(&self, number: &mut u64) -> Vec<Oriented> {
        match self {
            Self::Choice(options) => vec![options[digit(number, options.len())]],
            Self::Path { edges } => {
                let digits: Vec<_> = (1..=edges.len()).map(|radix| digit(number, radix)).collect();
                let mut unused: Vec<_> = (0..edges.len()).collect();
                let mut path: Vec<_> = digits.iter().rev().map(|&k| unused.remove(k)).collect();
                path.push(edges.len());
                path.windows(2).map(|step| edges[step[0]][step[1]]).collect()
            }
        }
    }
}

impl DiagonalBasis {
    /// Every way to fill the blocks. The caller knows that these bases are diagonal.
    pub fn product(kind: BasisKind, blocks: Vec<Block>) -> Self {
        let count = blocks.iter().map(Block::count).product();
        Self { kind, count, members: Members::Product(blocks) }
    }

    /// The bases with no broken circuit, for spanning equations of which no two are parallel.
    pub fn nbc(equations: &[Vec<i64>]) -> Result<Self> {
        let nbc = Nbc::new(equations);
        let count = nbc.count()?.into();
        Ok(Self { kind: BasisKind::Nbc, count, members: Members::Nbc(nbc) })
    }

    /// The same for the positive coroots of a root system, in the order of their roots' `heights`.
    ///
    /// Each initial run of them is an ideal, whose number of bases is the product of the partition
    /// dual to its heights (Abe, Barakat, Cuntz, Hoge and Terao). That tells at once how many bases
    /// end in each root.
    pub fn nbc_of_roots(coroots: &[Vec<i64>], heights: &[i64]) -> Self {
        let mut exponents = vec![0u64; coroots.first().map_or(0, Vec::len)];
        let mut endings = Vec::new();
        for place in heights.chunk_by(|a, b| a == b).flat_map(|level| 0..level.len()) {
            let others = exponents.iter().enumerate().filter(|&(i, _)| i != place);
            endings.push(others.fold(1u64, |product, (_, &e)| product.saturating_mul(e)));
            exponents[place] += 1;
        }
        let count = exponents.iter().map(|&e| BigInt::from(e)).product();
        let members = Members::Nbc(Nbc::new(coroots).with_endings(endings));
        Self { kind: BasisKind::Nbc, count, members }
    }

    /// One of its bases alone. A sum over that is the basis's contribution.
    pub fn only(&self, basis: &[Oriented]) -> Self {
        Self::product(self.kind, basis.iter().map(|&form| Block::Choice(vec![form])).collect())
    }

    pub fn kind(&self) -> BasisKind {
        self.kind
    }

    pub fn count(&self) -> &BigInt {
        &self.count
    }

    /// The numbers of all bases.
    pub fn numbers(&self) -> Result<Range<u64>> {
        let too_many = || {
            Error::Limit(format!("{} bases are too many to sum over. Lower the rank", self.count))
        };
        Ok(0..self.count.to_u64().ok_or_else(too_many)?)
    }

    /// The bases from number `start` on, counted from 0.
    pub fn stream(&self, start: u64) -> Box<dyn Iterator<Item = Vec<Oriented>> + Send + '_> {
        let end = self.count.to_u64().unwrap_or(u64::MAX);
        match &self.members {
            Members::Product(blocks) => Box::new((start..end).map(|n| select(blocks, n))),
            Members::Nbc(_) if start >= end => Box::new(std::iter::empty()),
            Members::Nbc(nbc) => Box::new(nbc.stream(start)),
        }
    }

    /// One basis for each seed, found at once however many there are, with the inverse of its
    /// chance up to a common factor.
    pub fn sample(&self, seed: u64) -> (Vec<Oriented>, f64) {
        let mut random = scattered(seed);
        match &self.members {
            Members::Product(blocks) => {
                (blocks.iter().flat_map(|block| block.select(&mut random())).collect(), 1.0)
            }
            Members::Nbc(nbc) => nbc.sample(random),
        }
    }
}

fn select(blocks: &[Block], mut number: u64) -> Vec<Oriented> {
    let parts: Vec<_> = blocks.iter().rev().map(|block| block.select(&mut number)).collect();
    parts.into_iter().rev().flatten().collect()
}
