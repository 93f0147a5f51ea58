//! The moduli space, and the generators of the invariant part of its cohomology.

use std::ops::RangeInclusive;

use crate::error::Result;
use crate::exact::{Monomial, Polynomial, Rational};
use crate::progress::Progress;

/// A Künneth component of the Chern classes of the normalised universal bundle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Generator {
    A(u32),
    F(u32),
    /// The first index is not the larger.
    Gamma(u32, u32),
}

impl Generator {
    /// The complex degree.
    pub fn degree(self) -> u32 {
        match self {
            Self::A(r) => r,
            Self::F(r) => r - 1,
            Self::Gamma(r, s) => r + s - 1,
        }
    }

    pub fn chern_degree(self) -> u32 {
        match self {
            Self::A(r) | Self::F(r) => r,
            Self::Gamma(r, s) => r + s,
        }
    }

    /// The degree in the Chern roots that it adds to the residue formula's numerator.
    pub(super) fn root_degree(self) -> u32 {
        2 * self.degree() - self.chern_degree()
    }

    /// The rules make one γ_rs of two f_r, so they never raise the sum of these over a monomial.
    pub(super) fn core_weight(self) -> u32 {
        match self {
            Self::A(_) | Self::F(2) => 0,
            Self::F(_) => 1,
            Self::Gamma(..) => 2,
        }
    }

    /// `a2`, `f3`, `gamma23`.
    pub fn name(self) -> String {
        match self {
            Self::A(r) => format!("a{r}"),
            Self::F(r) => format!("f{r}"),
            Self::Gamma(r, s) => format!("gamma{r}{s}"),
        }
    }
}

/// The moduli space of stable bundles with a fixed determinant on a curve.
///
/// The rank and the genus are at least 2, and the degree is prime to the rank and below it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bundles {
    pub rank: u32,
    pub genus: u32,
    pub degree: u32,
    /// The variables of every class: a₂, …, a_n, then f₂, …, f_n, then the γ_rs.
    pub generators: Vec<Generator>,
}

impl Bundles {
    pub fn new(rank: u32, genus: u32, degree: u32) -> Self {
        let gammas = (2..=rank).flat_map(|r| (r..=rank).map(move |s| Generator::Gamma(r, s)));
        let generators = (2..=rank).map(Generator::A).chain((2..=rank).map(Generator::F));
        Self { rank, genus, degree, generators: generators.chain(gammas).collect() }
    }

    /// The complex dimension.
    pub fn dimension(&self) -> u32 {
        (self.rank * self.rank - 1) * (self.genus - 1)
    }

    /// Monomials of a higher root degree are zero.
    pub(super) fn top_root_degree(&self) -> u32 {
        self.rank * (self.rank - 1) * (self.genus - 1)
    }

    /// The place of f₂. The a_r stand before it, and a monomial's *core* is what stands after it.
    pub(super) fn place_of_f2(&self) -> usize {
        self.rank as usize - 1
    }

    pub(super) fn place(&self, generator: Generator) -> usize {
        let count = self.rank - 1;
        let place = match generator {
            Generator::A(r) => r - 2,
            Generator::F(r) => count + r - 2,
            Generator::Gamma(r, s) => 2 * count + (r - 2) * (2 * count + 3 - r) / 2 + s - r,
        };
        place as usize
    }

    pub(super) fn variable(&self, generator: Generator) -> Polynomial {
        Polynomial::variable(self.generators.len(), self.place(generator))
    }

    /// γ_rs, with the indices in either order.
    pub(super) fn gamma(&self, r: u32, s: u32) -> Polynomial {
        self.variable(Generator::Gamma(r.min(s), r.max(s)))
    }

    pub(super) fn constant(&self, value: impl Into<Rational>) -> Polynomial {
        Polynomial::constant(self.generators.len(), value.into())
    }

    /// ε_r of the Chern roots, for any r: they sum to 0.
    pub(super) fn elementary(&self, r: u32) -> Polynomial {
        match r {
            2.. if r <= self.rank => self.variable(Generator::A(r)),
            _ => self.constant(u32::from(r == 0)),
        }
    }

    pub(super) fn sum(&self, parts: impl IntoIterator<Item = Polynomial>) -> Polynomial {
        let parts: Vec<_> = parts.into_iter().collect();
        Polynomial::sum(self.generators.len(), &parts.iter().collect::<Vec<_>>())
    }

    pub(super) fn root_degree(&self, monomial: &[u32]) -> u32 {
        monomial.iter().zip(&self.generators).map(|(k, x)| k * x.root_degree()).sum()
    }

    /// The monomials of a complex degree whose root degree is in a range, f₂'s powers first.
    pub(super) fn monomials(
        &self,
        degree: u32,
        roots: RangeInclusive<u32>,
        progress: &Progress,
    ) -> Result<Vec<Monomial>> {
        // What a generator adds to the degree is its root degree, and 1 more unless it is an a_r.
        let Some(most_factors) = degree.checked_sub(*roots.start()) else {
            return Ok(Vec::new());
        };
        let mut partial = vec![(vec![0; self.generators.len()], 0, 0)];
        for (place, generator) in self.generators.iter().enumerate() {
            let (own, root) = (generator.degree(), generator.root_degree());
            let mut next = 0;
            while let Some((monomial, used, rooted)) = partial.get(next).filter(|_| root > 0) {
                progress.check()?;
                let (used, rooted) = (used + own, rooted + root);
                if used <= degree && rooted <= *roots.end() && used - rooted <= most_factors {
                    let mut monomial = monomial.clone();
                    monomial[place] += 1;
                    partial.push((monomial, used, rooted));
                }
                next += 1;
            }
        }
        partial.retain(|(.., rooted)| roots.contains(rooted));
        partial.sort_by_key(|&(_, used, _)| used);
        let filled = partial.into_iter().map(|(mut monomial, used, _)| {
            monomial[self.place_of_f2()] = degree - used;
            monomial
        });
        Ok(filled.collect())
    }
}
