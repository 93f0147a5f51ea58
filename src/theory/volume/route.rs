//! The routes to a volume, and what each will take.

use super::Moduli;
use crate::error::{Error, Result};
use crate::exact::{Rational, Vector};
use crate::lie::Family;
use crate::progress::{Cost, Progress, all_parts};
use crate::residue::WeightedPoint;
use crate::theory::series::shared::WeylSum;
use crate::theory::verlinde::Limit;

/// A plain sum of fewer seconds than this is taken as it is. With more bases than the second number
/// its estimate alone takes as long.
const NEGLIGIBLE: (f64, u32) = (0.01, 100);

/// Residues of at most this many seconds are taken within an estimate, if they may show that far
/// dearer Verlinde numbers are not needed.
const GLANCE: f64 = 1.0;

/// Where a volume came from. That of a product counts as the last of its factors'.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum VolumeRoute {
    /// Residues on the diagonal basis of the series.
    Basis,
    /// Residues on the chains of type B, C or D.
    Chains,
    /// The leading coefficient of the Verlinde numbers.
    Verlinde,
}

/// How the residues of a simple group are added up.
enum Summing {
    /// There are none to take; see [`Moduli::unstable_volume`].
    Needless(Option<Rational>),
    Plain(Box<Moduli>),
    /// With its factor.
    Shared(Box<WeylSum>, Rational),
}

impl Summing {
    /// `None` if a lower power of τ is present.
    fn volume(self, progress: &Progress) -> Result<Option<Rational>> {
        match self {
            Self::Needless(volume) => Ok(volume),
            Self::Plain(moduli) => moduli.plain_limit(progress),
            Self::Shared(sum, factor) => Ok(leading(sum.coefficients(progress)?, &factor)),
        }
    }
}

fn leading(mut coefficients: Vector, factor: &Rational) -> Option<Rational> {
    let last = coefficients.pop().unwrap_or_default();
    coefficients.iter().all(Rational::is_zero).then(|| last * factor)
}

impl Moduli {
    /// The shared sum at these points, if there is one. A basis that is asked for by name rules it out.
    pub(in crate::theory) fn shared(
        &self,
        points: &[WeightedPoint],
        order: usize,
        only: Option<Vec<usize>>,
    ) -> Result<Option<WeylSum>> {
        let exponents = &self.series.arrangement.exponents;
        if self.wanted.is_some() && only.is_none() || exponents.iter().any(|&s| s != exponents[0]) {
            return Ok(None);
        }
        WeylSum::new(&self.system, exponents[0] as usize, points, order, only)
    }

    pub(super) fn plain_limit(&self, progress: &Progress) -> Result<Option<Rational>> {
        let sums = self.series.sums(&[self.points(progress)?], self.order(), progress)?;
        Ok(leading(sums.concat(), &self.factor))
    }

    fn plain_cost(&self) -> Result<Cost> {
        Ok(self.points_cost() + self.series.cost_of(self.workload())?)
    }

    /// The cheapest way, for a simple group. The choice rests on the work alone, so that the shards
    /// of a job agree on it.
    fn summing(&self) -> Result<(Summing, Cost)> {
        if let Some(volume) = self.unstable_volume() {
            return Ok((Summing::Needless(volume), Cost::default()));
        }
        let (mut simplest, mut shared) = (self.absorbed()?, None);
        let mut offer = |moduli: &Self| -> Result<()> {
            if let Some(sum) = moduli.shared(&moduli.marking_points(), moduli.order(), None)? {
                let cost = sum.cost();
                shared = Some((Summing::Shared(Box::new(sum), moduli.factor()), cost));
            }
            Ok(())
        };
        offer(&simplest)?;
        if simplest.can_be_lowered() {
            // Its exponents are equal again if the marking is central.
            simplest = simplest.lowered()?;
            offer(&simplest)?;
        }
        let has_many_bases = *simplest.series.basis.count() > NEGLIGIBLE.1.into();
        if let Some(shared) = shared.take_if(|(_, cost)| has_many_bases && cost.work < NEGLIGIBLE.0)
        {
            return Ok(shared);
        }
        let cost = simplest.plain_cost()?;
        let shared = shared.filter(|(_, own)| own.work.max(NEGLIGIBLE.0) < cost.work);
        Ok(shared.unwrap_or((Summing::Plain(Box::new(simplest)), cost)))
    }

    #[cfg(test)]
    pub fn volume(&self, progress: &Progress) -> Result<Rational> {
        Ok(self.volume_and_route(progress)?.0)
    }

    pub fn volume_and_route(&self, progress: &Progress) -> Result<(Rational, VolumeRoute)> {
        let mut route = VolumeRoute::Basis;
        if self.system.components.len() > 1 {
            let parts =
                all_parts(self.parts()?.iter().map(|part| part.volume_and_route(progress)))?;
            let start = (self.scale.clone(), route);
            return Ok(parts.into_iter().fold(start, |(x, a), (y, b)| (x * y, a.max(b))));
        }
        let may_be_reducible = self.dimension() >= 0 && self.may_be_reducible(progress)?;
        let mut volume = if progress.is_of_first_release() || self.markings.is_empty() {
            self.plain_limit(progress)?
        } else {
            let (summing, cost) = self.summing()?;
            if matches!(summing, Summing::Shared(..))
                && self.system.factors[0].family() != Family::A
            {
                route = VolumeRoute::Chains;
            }
            // A shard must see quick residues whole, to go on to its share of the Verlinde numbers.
            match may_be_reducible && cost.work < GLANCE {
                true => summing.volume(&progress.aside())?,
                false => summing.volume(progress)?,
            }
        };
        if may_be_reducible && volume.as_ref().is_some_and(|limit| !limit.is_zero()) {
            volume = self.verlinde_limit()?.volume(progress)?.map(|limit| limit * &self.scale);
            route = VolumeRoute::Verlinde;
        }
        volume.map(|volume| (volume, route)).ok_or_else(|| {
            Error::NoAnswer(format!(
                "there is no such volume: with these markings on the alcove's boundary the Verlinde \
                 number grows faster than the expected dimension {} allows. Raise the genus, or move \
                 a marking inside the alcove",
                self.dimension()
            ))
        })
    }

    fn verlinde_limit(&self) -> Result<Limit> {
        Limit::new(&self.system, self.genus, &self.folded()).ok_or_else(|| {
            Error::Limit(
                "with these markings on the alcove's boundary all flat bundles may be reducible. \
                 Only Verlinde numbers give the volume then, and these would take too long. \
                 Take markings with smaller denominators, or move them inside the alcove"
                    .into(),
            )
        })
    }

    /// Of [`volume_and_route`](Self::volume_and_route).
    pub fn cost(&self) -> Result<Cost> {
        if self.system.components.len() > 1 {
            return self
                .parts()?
                .iter()
                .try_fold(Cost::default(), |sum, part| Ok(sum + part.cost()?));
        } else if self.markings.is_empty() {
            return self.plain_cost();
        }
        let ((summing, cost), unwatched) = (self.summing()?, Progress::new());
        // Where the residues are hopeless, even the question of reducible bundles may be slow.
        if cost.work > 1e8 || self.dimension() < 0 || !self.may_be_reducible(&unwatched)? {
            return Ok(cost);
        }
        let verlinde = self.verlinde_limit().map_or(Cost::default(), |limit| limit.cost());
        let is_needless = cost.work < GLANCE
            && verlinde.work > 10.0 * cost.work
            && summing.volume(&unwatched)?.is_none_or(|limit| limit.is_zero());
        Ok(if is_needless { cost } else { cost + verlinde })
    }
}
