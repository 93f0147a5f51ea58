//! What the routes to a volume are given, and what they give.

use std::cell::OnceCell;
use std::rc::Rc;

use super::Moduli;
use crate::arrangement::BasisKind;
use crate::error::{Error, Result};
use crate::exact::{Rational, Vector};
use crate::lie::{Component, Coords, RootSystem};
use crate::progress::{Allowance, Progress};
use crate::theory::route::Wish;
use crate::theory::verlinde::may_be_reducible;

/// A marked surface with its group, and what is wanted of the volume.
#[derive(Clone)]
pub(crate) struct Surface {
    pub system: RootSystem,
    pub genus: u32,
    pub markings: Vec<Vector>,
    /// The volume over that of the simply connected group.
    pub scale: Rational,
    pub basis: Option<BasisKind>,
    pub coords: Coords,
    pub wish: Wish,
    pub digits: u32,
    pub allowance: Allowance,
    pub known: WorkedOut,
}

/// What several routes need, from the first time that one does.
#[derive(Clone, Default)]
pub(crate) struct WorkedOut {
    moduli: OnceCell<Result<Rc<Moduli>>>,
    parts: OnceCell<Vec<Rc<Surface>>>,
    is_reducible: OnceCell<bool>,
}

#[derive(Clone)]
pub(crate) enum Found {
    Exact(Rational, Source),
    Digits(String),
}

/// Where a volume came from. That of a product counts as the last of its factors'.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Source {
    Summation,
    /// Residues on the diagonal basis of the series.
    Basis,
    /// Residues on the chains of type B, C or D.
    Chains,
    /// The leading coefficient of the Verlinde numbers.
    Verlinde,
    /// The same, where nothing else would do.
    Reducible,
}

impl Found {
    pub(super) fn is_zero(&self) -> bool {
        matches!(self, Self::Exact(volume, _) if volume.is_zero())
    }
}

impl Surface {
    pub fn moduli(&self) -> Result<Rc<Moduli>> {
        self.known.moduli.get_or_init(|| self.moduli_at(&self.markings).map(Rc::new)).clone()
    }

    /// The same surface with other markings.
    pub fn moduli_at(&self, markings: &[Vector]) -> Result<Moduli> {
        let moduli = Moduli::new(&self.system, self.genus, markings, self.basis, self.coords)?;
        Ok(moduli.times(self.scale.clone()))
    }

    /// The complex dimension that the genus and the markings lead one to expect.
    pub fn dimension(&self) -> i64 {
        let system = &self.system;
        let class = |point: &Vector| (system.roots.len() - system.integral_roots(point)) as i64;
        let handles = (i64::from(self.genus) - 1) * system.dimension() as i64;
        handles + self.markings.iter().map(class).sum::<i64>()
    }

    /// The simple factors without the scale, or none if the group is simple.
    pub(super) fn parts(&self) -> &[Rc<Self>] {
        let part = |(system, part): (RootSystem, &Component)| {
            let markings = self.markings.iter().map(|a| a[part.nodes.clone()].to_vec()).collect();
            let (scale, coords, known) = (Rational::one(), Coords::Coroot, WorkedOut::default());
            Rc::new(Self { system, markings, scale, coords, known, ..*self })
        };
        self.known.parts.get_or_init(|| match &self.system.components[..] {
            [_] => Vec::new(),
            all => self.system.simple_parts().into_iter().zip(all).map(part).collect(),
        })
    }

    /// Whether all flat bundles may be reducible. The residues need not add up to the volume then.
    pub fn is_reducible(&self, progress: &Progress) -> Result<bool> {
        if let Some(&known) = self.known.is_reducible.get() {
            return Ok(known);
        }
        let Self { system, genus, markings, .. } = self;
        let may = *genus == 0
            && self.dimension() >= 0
            && may_be_reducible(system, *genus, markings, progress)?;
        Ok(*self.known.is_reducible.get_or_init(|| may))
    }

    pub fn has_reducible_factor(&self, progress: &Progress) -> Result<bool> {
        let mut parts = self.parts().iter();
        Ok(self.is_reducible(progress)?
            || parts
                .try_fold(false, |any, part| Ok::<_, Error>(any || part.is_reducible(progress)?))?)
    }

    /// Whether that was asked, and found to be so.
    pub(super) fn was_reducible(&self) -> bool {
        self.known.is_reducible.get() == Some(&true)
    }

    /// The same surface, for the sum of the residues whether or not that is the volume.
    pub(super) fn as_irreducible(&self) -> Rc<Self> {
        let known = WorkedOut { is_reducible: false.into(), ..self.known.clone() };
        Rc::new(Self { known, ..self.clone() })
    }

    /// `None` stands for Verlinde numbers that outgrow the dimension.
    pub(super) fn found(&self, volume: Option<Rational>, source: Source) -> Result<Found> {
        volume.map(|volume| Found::Exact(volume, source)).ok_or_else(|| {
            Error::NoAnswer(format!(
                "there is no such volume: with these markings on the alcove's boundary the Verlinde \
                 number grows faster than the expected dimension {} allows. Raise the genus, or move \
                 a marking inside the alcove",
                self.dimension()
            ))
        })
    }
}

#[cfg(test)]
impl Moduli {
    pub fn of(system: &RootSystem, genus: u32, markings: &[Vector]) -> Self {
        Self::new(system, genus, markings, None, Coords::Coroot).unwrap()
    }

    pub fn surface(&self, wish: Wish) -> Rc<Surface> {
        Rc::new(Surface {
            system: self.system.clone(),
            genus: self.genus,
            markings: self.folded(),
            scale: self.scale.clone(),
            basis: self.wanted,
            coords: self.coords,
            wish,
            digits: 15,
            allowance: Allowance { time: std::time::Duration::MAX, memory: None },
            known: WorkedOut::default(),
        })
    }

    /// By the route or the engine of this name.
    pub fn volume_by(&self, method: &'static str, progress: &Progress) -> Result<Rational> {
        match super::plan(&self.surface(Wish::by(method)), progress)?.run(progress)? {
            Found::Exact(volume, _) => Ok(volume),
            Found::Digits(digits) => panic!("{method} gave only {digits}"),
        }
    }

    pub fn volume(&self, progress: &Progress) -> Result<Rational> {
        self.volume_by(crate::theory::route::RESIDUE, progress)
    }
}
