//! The terms of one representative, in its coordinates.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Cosets;
use super::bounds::{Extent, RaisedSets};
use super::orbit::OrbitPoint;
use super::representatives::Representative;
use crate::arrangement::DualBasis;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::residue::{Alternative, Alternatives, Expander, Extension, Sumset};

/// What all values of the letters share.
pub(super) struct Outline<'a> {
    pub representatives: Vec<Representative>,
    /// Of each orbit that a marking runs over.
    pub points: &'a [Vec<OrbitPoint>],
    pub sets: RaisedSets<'a>,
    pub extent: Extent,
}

impl Cosets {
    /// The fixed marking as each member sees it. A member's forms are the representative's, in
    /// another order and with other signs.
    fn turned(
        &self,
        own: &OrbitPoint,
        (representative, dual): (&Representative, &DualBasis),
        scale: i64,
        progress: &Progress,
    ) -> Result<Vec<Alternative>> {
        let (coroots, mut forms) = (&self.representatives.coroots, HashMap::new());
        for (number, coroot) in coroots.iter().enumerate() {
            let coordinates = dual.coordinates(coroot)?;
            forms.insert(coordinates.iter().map(|x| -x).collect::<Vec<_>>(), (number, -1));
            forms.insert(coordinates, (number, 1));
        }
        let sign = self.representatives.weight(representative).signum();
        let turned = |member: Result<DualBasis>| {
            progress.check()?;
            let member = member?;
            let mut turned = own.alternative(&member, scale);
            turned.raises.fill(0);
            turned.weight *= &sign;
            for (coroot, _) in coroots.iter().zip(&own.raises).filter(|(_, raise)| **raise == 1) {
                let unknown = || Error::Failed("two bases are not conjugate".into());
                let &(number, sign) =
                    forms.get(&member.coordinates(coroot)?).ok_or_else(unknown)?;
                turned.raises[number] = 1;
                turned.weight *= sign;
            }
            Ok(turned)
        };
        self.representatives.members(representative).map(turned).collect()
    }

    /// The lists of which a term takes one alternative each, with how often each comes.
    pub(super) fn lists(
        &self,
        outline: &Outline,
        (representative, dual): (&Representative, &DualBasis),
        progress: &Progress,
    ) -> Result<Vec<(Alternatives, usize)>> {
        let scale = outline.extent.scale;
        let list = |all| Alternatives::new(all, self.rank(), &(&self.denominator * scale));
        let (mut lists, mut weight) = (Vec::new(), self.representatives.weight(representative));
        for ((_, count), points) in self.running().zip(outline.points).filter(|x| x.0.1 > 0) {
            lists.push((list(points.iter().map(|p| p.alternative(dual, scale)).collect()), count));
        }
        if let Some(orbit) = self.fixed() {
            lists
                .push((list(self.turned(&orbit.own, (representative, dual), scale, progress)?), 1));
            weight = BigInt::one();
        }
        // The classes of Λ/Λ_σ are one more list.
        let shift = |coset: Vec<i64>| {
            let coordinate = |x: i64| {
                let mut coordinate = vec![BigInt::zero(); self.letters + 1];
                coordinate[0] = &self.denominator * (x * scale / dual.index);
                coordinate
            };
            let raises = vec![0; self.representatives.coroots.len()];
            let point = coset.into_iter().map(coordinate).collect();
            Alternative { weight: weight.clone(), point, raises }
        };
        lists.push((list(dual.cosets().into_iter().map(shift).collect()), 1));
        // Lists that merge come early. The longest comes last, where its terms are never all held.
        lists.sort_by_key(|(list, count)| (list.counts()[0] > 1, *count == 1, list.counts()[0]));
        Ok(lists)
    }

    pub(super) fn terms(
        &self,
        lists: &[(Alternatives, usize)],
        (expander, period): (&Expander, BigInt),
        progress: &Progress,
    ) -> Result<Extension> {
        let (rank, mut steps) = (self.rank(), Vec::new());
        // What the later lists can still add to each tail. Where one stays negative, no term counts.
        let mut to_come = vec![0; rank];
        for (list, count) in lists.iter().rev() {
            let gains: Vec<_> = list.raises().map(|raises| expander.degrees(raises)).collect();
            let most = |l: usize| gains.iter().map(|gain| gain[l]).max().unwrap_or(0);
            let most: Vec<_> = (0..rank).map(most).collect();
            for _ in 0..*count {
                steps.push((list, to_come.clone()));
                to_come.iter_mut().zip(&most).for_each(|(x, y)| *x += y);
            }
        }
        let exponents = vec![self.base; self.representatives.coroots.len()];
        let mut sumset = Sumset::new(exponents, (rank, self.letters), period);
        let plus = |sumset: Sumset, (list, to_come): &(&Alternatives, Vec<i64>)| {
            let is_wanted = |exponents: &[i32]| {
                self.base >= 0
                    || expander.degrees(exponents).iter().zip(to_come).all(|(x, y)| x + y >= 0)
            };
            sumset.plus(list, is_wanted, progress)
        };
        for step in steps[1..].iter().rev() {
            sumset = plus(sumset, step)?.finish(progress)?;
        }
        plus(sumset, &steps[0])
    }
}
