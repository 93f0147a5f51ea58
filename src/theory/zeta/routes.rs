//! The routes to a zeta value.

use std::sync::Arc;

use super::mean::Mean;
use super::{Decimals, Zeta};
use crate::arrangement::BasisKind;
use crate::error::Result;
use crate::exact::Rational;
use crate::progress::Progress;
use crate::theory::route::{RESIDUE, Route, SUMMATION, Task, unfit};
use crate::theory::volume::c_vol;
use crate::theory::volume::witten::WittenVolume;

pub(crate) const EXACT_EXPONENTS: &str =
    "exponents that are even, and constant on roots of one length, at 0 or another coweight";

const SUMMED: &str = "summation over the dominant weights";

#[rustfmt::skip]
pub(crate) static ROUTES: &[Route<ZetaJob, ZetaResult>] = &[
    Route::new("recurrence", SUMMATION, "Newton's identities", recurrence).undivided(),
    Route::new("digits", SUMMATION, SUMMED, digits).inexact(),
    Route::new("twisted", SUMMATION, "summation with roots of unity", |job: &ZetaJob, _| by_mean(job, false)).inexact(),
    Route::new("halves", "duplication", "the sums at the halves of the point", halves).inexact().on_request(),
    Route::new("witten", SUMMATION, SUMMED, witten),
    Route::new("plain", RESIDUE, "residues", residues),
];

#[derive(Clone)]
pub(crate) struct ZetaJob {
    pub zeta: Arc<Zeta>,
    pub digits: u32,
    pub basis: Option<BasisKind>,
}

pub(crate) enum ZetaResult {
    /// Over π^S, with the name of the method and the basis.
    Exact(Rational, &'static str, Option<BasisKind>),
    Digits(Decimals),
}

fn recurrence(job: &ZetaJob, _: &Progress) -> Result<Task<ZetaResult>> {
    let value = job.zeta.multiple_zeta().filter(|value| value.depth() > 1);
    let Some(task) = value.and_then(|value| value.exact()) else {
        return unfit("this is no multiple zeta value at one even argument");
    };
    Ok(task.map(|value| Ok(ZetaResult::Exact(value, "recurrence", None))))
}

fn digits(job: &ZetaJob, _: &Progress) -> Result<Task<ZetaResult>> {
    let ZetaJob { zeta, digits, .. } = job.clone();
    if !zeta.is_at_origin() {
        return unfit("the terms have signs");
    }
    let cost = zeta.decimals_cost(digits)?;
    Ok(Task::new(cost, move |progress| zeta.decimals(digits, progress).map(ZetaResult::Digits)))
}

/// It checks the slow sums, of which a direct sum proves no digit.
fn halves(job: &ZetaJob, _: &Progress) -> Result<Task<ZetaResult>> {
    if job.zeta.system.components.iter().any(|part| part.nodes.len() > 3) {
        return unfit("past rank 3 a point has too many halves");
    }
    by_mean(job, true)
}

fn by_mean(job: &ZetaJob, is_halved: bool) -> Result<Task<ZetaResult>> {
    if job.zeta.is_at_origin() && job.zeta.has_all_weights() {
        return unfit("the terms have no signs, and the group is simply connected");
    }
    let (mean, digits) = (Mean::new(job.zeta.clone(), is_halved), job.digits);
    let cost = mean.cost(digits)?;
    Ok(Task::new(cost, move |progress| mean.decimals(digits, progress).map(ZetaResult::Digits)))
}

/// From the unmarked volume of which it is a multiple.
fn witten(job: &ZetaJob, _: &Progress) -> Result<Task<ZetaResult>> {
    let zeta = job.zeta.clone();
    let Some(s) = zeta.common_exponent().filter(|s| s % 2 == 0 && zeta.has_all_weights()) else {
        return unfit("summation gives a fraction only for one even exponent on all weights");
    };
    let genus = s / 2 + 1;
    let cost = WittenVolume::new(&zeta.system, genus, &[]).and_then(|sum| sum.exact_cost());
    Ok(Task::new(cost.unwrap_or_default(), move |progress| {
        let volume = WittenVolume::new(&zeta.system, genus, &[])?.exact(progress)?;
        let constant =
            c_vol(&zeta.system, genus, 0).abs() * Rational::from(zeta.system.weyl_order());
        let value = volume * Rational::from(2).pow(zeta.degree()) / constant;
        Ok(ZetaResult::Exact(value, SUMMATION, None))
    }))
}

fn residues(job: &ZetaJob, _: &Progress) -> Result<Task<ZetaResult>> {
    let ZetaJob { zeta, basis, .. } = job.clone();
    if !zeta.is_rational() {
        return unfit(format!(
            "residues give a zeta value only for {EXACT_EXPONENTS}. Use the method summation for \
             proven digits"
        ));
    }
    Ok(Task::new(zeta.residues_cost(basis)?, move |progress| {
        let (value, basis) = zeta.by_residues(basis, progress)?;
        Ok(ZetaResult::Exact(value, RESIDUE, basis))
    }))
}
