//! The routes to a zeta value.

use std::sync::Arc;

use super::ZetaValue;
use crate::arrangement::BasisKind;
use crate::error::Result;
use crate::exact::Rational;
use crate::problem::Request;
use crate::progress::Progress;
use crate::theory::route::{RESIDUE, Route, SUMMATION, Task, unfit};

pub(super) const EXACT_EXPONENTS: &str =
    "exponents that are even, and constant on roots of one length";

const SUMMED: &str = "summation over the dominant weights";

pub(super) static ROUTES: &[Route<ZetaJob, Summed>] = &[
    Route::new("recurrence", SUMMATION, "Newton's identities", recurrence).undivided(),
    Route::new("digits", SUMMATION, SUMMED, digits).inexact(),
    Route::new("witten", SUMMATION, SUMMED, witten),
    Route::new("plain", RESIDUE, "residues", residues),
];

pub(super) type ZetaJob = (Arc<ZetaValue>, Request);

pub(super) enum Summed {
    /// Over π^S, with the name of the method and the basis.
    Exact(Rational, &'static str, Option<BasisKind>),
    /// With equal exponents also Σ dim⁻ˢ.
    Digits(String, Option<String>),
}

fn recurrence((zeta, _): &ZetaJob, _: &Progress) -> Result<Task<Summed>> {
    let value = zeta.sum()?.multiple_zeta().filter(|value| value.depth() > 1);
    let Some((s, value)) = value.and_then(|value| Some((value.even_exponent()?, value))) else {
        return unfit("this is no multiple zeta value at one even argument");
    };
    Ok(Task::new(value.exact_cost(s), move |progress| {
        Ok(Summed::Exact(value.exact(s, progress)?, "recurrence", None))
    }))
}

fn digits((zeta, request): &ZetaJob, _: &Progress) -> Result<Task<Summed>> {
    let (zeta, digits) = (zeta.clone(), request.digits);
    let cost = zeta.sum()?.decimals_cost(digits)?;
    Ok(Task::new(cost, move |progress| {
        let (value, dimensions) = zeta.sum()?.decimals(digits, progress)?;
        Ok(Summed::Digits(value, dimensions))
    }))
}

/// From the volume of which it is a multiple.
fn witten((zeta, _): &ZetaJob, _: &Progress) -> Result<Task<Summed>> {
    let (sum, zeta) = (zeta.sum()?, zeta.clone());
    let Some(genus) = sum.genus() else {
        return unfit("summation gives a fraction only for one even exponent on all weights");
    };
    Ok(Task::new(sum.volume_cost(genus), move |progress| {
        Ok(Summed::Exact(zeta.sum()?.by_volume(genus, progress)?, SUMMATION, None))
    }))
}

fn residues((zeta, request): &ZetaJob, _: &Progress) -> Result<Task<Summed>> {
    let (sum, zeta, basis) = (zeta.sum()?, zeta.clone(), request.basis);
    if !sum.is_rational() {
        return unfit(format!(
            "residues give a zeta value only for {EXACT_EXPONENTS}. Use the method summation for \
             proven digits"
        ));
    }
    Ok(Task::new(sum.residues_cost(basis)?, move |progress| {
        let (value, basis) = zeta.sum()?.by_residues(basis, progress)?;
        Ok(Summed::Exact(value, RESIDUE, basis))
    }))
}
