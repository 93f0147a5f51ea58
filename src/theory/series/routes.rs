//! The routes to a series' value and to its polynomials.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::Series;
use super::shared::{self, WeylSum};
use crate::error::Result;
use crate::exact::matrix::{combine, identity, inverse, plus};
use crate::exact::{Polynomial, Rational, Vector};
use crate::lie::RootSystem;
use crate::progress::{Cost, Progress, all_parts};
use crate::residue::{WeightedPoint, Workload};
use crate::theory::route::{RESIDUE, Route, Task, unfit};

pub(crate) static ROUTES: &[Route<Rc<SeriesJob>, Evaluated>] = &[
    Route::new("plain", RESIDUE, "residues", plain),
    Route::new("shared", RESIDUE, "the shared sum of residues", shared),
];

/// A lattice that holds the coroots with a larger index than this is summed plainly.
const MOST_TRANSLATES: usize = 64;

pub(crate) struct SeriesJob {
    pub series: Series,
    /// If the forms are its coroots, and no basis is asked for by name.
    pub system: Option<RootSystem>,
    /// One for each form, and a basis of the lattice.
    pub exponents: Vec<i32>,
    pub periods: Vec<Vector>,
    /// The point of the value, if that is wanted, and one in each tope whose polynomial is.
    pub at: Option<Vector>,
    pub topes: Vec<Vector>,
}

/// The value, or 0 if none was wanted, and the polynomials.
pub(crate) type Evaluated = (Rational, Vec<Polynomial>);

fn plain(job: &Rc<SeriesJob>, _: &Progress) -> Result<Task<Evaluated>> {
    let (points, topes) = (f64::from(job.at.is_some()), job.topes.len() as f64);
    let point_bits = job.series.point_bits(job.at.iter().chain(&job.topes).take(1));
    let repeats = job.at.as_ref().map_or(Ok(0.0), |at| job.series.repeats(at))?;
    let load = Workload { points, topes, point_bits, repeats, ..Workload::default() };
    let cost = job.series.cost_of(load)?;
    let job = job.clone();
    Ok(Task::new(cost, move |progress| {
        let SeriesJob { series, at, topes, .. } = &*job;
        let value = at.clone().map(|at| series.weighted_sum(&[(1, at)], progress)).transpose()?;
        let polynomials = topes.iter().map(|at| series.polynomial(&series.tope(at, &[]), progress));
        Ok((value.unwrap_or_default(), polynomials.collect::<Result<_>>()?))
    }))
}

/// The series of a lattice that holds the coroots is the mean of their own over these translates.
fn translates(job: &SeriesJob) -> Option<BTreeSet<Vector>> {
    let coroots = identity(job.periods.len());
    let holds = |x: &Vector| job.series.arrangement.in_lattice(x).iter().all(Rational::is_integer);
    let mut all = BTreeSet::from([vec![Rational::zero(); coroots.len()]]);
    for period in Some(&job.periods).filter(|_| coroots.iter().all(holds))? {
        let moved = |z: &Vector| z.iter().zip(period).map(|(x, y)| (x + y).frac()).collect();
        while all.iter().any(|z| !all.contains(&moved(z))) {
            all.extend(all.iter().map(moved).collect::<Vec<Vector>>());
            if all.len() > MOST_TRANSLATES {
                return None;
            }
        }
    }
    Some(all)
}

fn shared(job: &Rc<SeriesJob>, _: &Progress) -> Result<Task<Evaluated>> {
    let Some(system) = job.system.as_ref() else { return unfit(shared::OWN_BASIS) };
    let Some(exponents) = shared::exponents(system, &job.exponents) else {
        return unfit("the shared sum needs positive exponents, equal on roots of one length");
    };
    let is_bare = job.series.numerator == Polynomial::constant(system.rank(), Rational::one());
    let Some(translates) = translates(job).filter(|_| is_bare) else {
        return unfit("the shared sum needs the numerator 1, and a lattice that holds the coroots");
    };
    let sums = |at: &Vector| -> Result<Vec<WeylSum>> {
        let sum = |z: &Vector| {
            let point = WeightedPoint::at(plus(at, z));
            let sum = WeylSum::new(system, exponents, &[point], 0, None)?;
            sum.map_or_else(|| unfit(shared::REACH), Ok)
        };
        translates.iter().map(sum).collect()
    };
    let values = job.at.as_ref().map(sums).transpose()?.unwrap_or_default();
    let (frame, degree) = (&job.series.frame, job.exponents.iter().map(|&s| s as usize).sum());
    let polynomials = |at: &Vector| -> Result<Vec<_>> {
        let all = sums(at)?.into_iter().map(|sum| sum.polynomial(system, frame, degree));
        all.collect::<Option<_>>().map_or_else(|| unfit("the point is too far from 0"), Ok)
    };
    let topes: Vec<_> = job.topes.iter().map(polynomials).collect::<Result<_>>()?;
    let cost: Cost =
        values.iter().map(WeylSum::cost).chain(topes.iter().flatten().map(|x| x.cost())).sum();
    let over_frame = inverse(frame).expect("a frame is a basis");
    let shifts: Vec<_> = translates.iter().map(|z| combine(z, &over_frame)).collect();
    let share = Rational::one() / Rational::from(shifts.len() as i64);
    Ok(Task::new(cost, move |progress| {
        let values = all_parts(values.iter().map(|sum| sum.coefficients(progress)))?;
        let mut polynomials = Vec::new();
        for sums in &topes {
            let mut total = Polynomial::zero(over_frame.len());
            for (sum, shift) in sums.iter().zip(&shifts) {
                total = &total + &sum.compute(progress)?.shifted(shift, progress)?;
            }
            polynomials.push(total.scale(&share));
        }
        Ok((values.concat().iter().sum::<Rational>() * &share, polynomials))
    }))
}
