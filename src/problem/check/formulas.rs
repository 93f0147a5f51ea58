//! Step polynomials and jumps, tested at fresh points.
//!
//! What a formula gives at such a point is taken as the answer to the problem moved there, and
//! that answer is checked by one of its own independent routes.

use super::Taken;
use crate::error::{Error, Result};
use crate::exact::inner::scattered_points;
use crate::exact::matrix::combine;
use crate::exact::{Formula, Rational, Vector};
use crate::problem::{Answer, Problem, Request, Value};
use crate::progress::{Cost, Progress};

const STEP_POINTS: usize = 3;

/// The values of a formula's variables, and what it gives there.
type Claim = (Vector, Rational);

/// The problem without additions, at the point of the jump if `jumped`, and asking for its polynomial.
fn on_side(problem: &Problem, jumped: bool) -> Problem {
    let target = problem.request.jump_to.as_ref().filter(|_| jumped);
    let asking = problem.with(Request { polynomial: true, ..problem.request.bare() });
    target.map_or(asking.clone(), |target| asking.with_point(0, target))
}

fn step_claims(step: &Formula, progress: &Progress) -> Result<Vec<Claim>> {
    let is_off_walls = |x: &Vector| step.fractional_parts.iter().all(|f| !f.at(x).is_integer());
    let points = scattered_points(&step.region, step.variables.len(), progress)?;
    let points = points.take(100 * STEP_POINTS).filter(is_off_walls).take(STEP_POINTS);
    Ok(points.map(|x| (x.clone(), step.at(&x))).collect())
}

/// One point on either side. The polynomial before the jump must hold at the first, and with the
/// jump added at the second. There are none if a side's inequalities are too many to list.
fn jump_claims(problem: &Problem, jump: &Formula, progress: &Progress) -> Result<Vec<Claim>> {
    let side = |jumped: bool| {
        let problem = on_side(problem, jumped);
        let answer = problem.task(progress)?.run(progress)?;
        let formula = answer.polynomial().filter(|formula| !formula.region.is_empty());
        let Some(formula) = formula.cloned() else { return Ok(None) };
        let point = scattered_points(&formula.region, formula.variables.len(), progress)?.next();
        Ok::<_, Error>(point.map(|point| (formula, point)))
    };
    let Some(((before, x), (_, y))) = side(false)?.zip(side(true)?) else { return Ok(Vec::new()) };
    Ok(vec![(x.clone(), before.at(&x)), (y.clone(), before.at(&y) + jump.at(&y))])
}

fn moved(problem: &Problem, variables: &[Rational]) -> Problem {
    let (frame, rank) = (problem.frame(), problem.points()[0].len());
    let plain =
        problem.with(Request { approximate: false, method: None, ..problem.request.bare() });
    plain.map_points(|i, _| combine(&variables[i * rank..][..rank], &frame))
}

/// Says what was confirmed and how, or nothing if a point has no affordable exact route.
fn confirm(
    answer: &Answer,
    what: &str,
    claims: &[Claim],
    progress: &Progress,
) -> Result<Option<String>> {
    let mut first = None;
    for (variables, value) in claims {
        let problem = moved(&answer.problem, variables);
        let taken = Taken::of(&problem, &problem.task(&progress.aside())?, progress);
        let check = taken.confirm(value.clone(), what, "the value at a fresh point")?;
        let Some(check) = check.filter(|check| check.digits.is_none()) else { return Ok(None) };
        first.get_or_insert(check);
    }
    Ok(first.map(|check| format!("{what} at {} fresh points {}", claims.len(), check.how())))
}

/// A phrase for each formula of the answer that was confirmed. A disagreement is an error.
pub(super) fn run(answer: &Answer, progress: &Progress) -> Result<Vec<String>> {
    let formula =
        |key| answer.part(key).and_then(Value::formula).filter(|f| !f.variables.is_empty());
    let mut confirmed = Vec::new();
    if let Some(step) = formula("step_polynomial") {
        let claims = step_claims(step, progress)?;
        confirmed.extend(confirm(answer, "the step polynomial", &claims, progress)?);
    }
    if let Some(jump) = formula("jump") {
        let claims = jump_claims(&answer.problem, jump, progress)?;
        confirmed.extend(confirm(answer, "the jump", &claims, progress)?);
    }
    Ok(confirmed)
}

pub(super) fn cost(problem: &Problem, progress: &Progress) -> Result<Cost> {
    let (step, jump) = (problem.request.step, problem.request.jump_to.is_some());
    let width = problem.points().iter().map(Vec::len).sum();
    if width == 0 || !(step || jump) {
        return Ok(Cost::default());
    }
    let typical =
        moved(problem, &scattered_points(&[], width, progress)?.next().unwrap_or_default());
    let one = Taken::of(&typical, &typical.task(&progress.aside())?, progress).least_cost();
    let points = STEP_POINTS * usize::from(step) + 2 * usize::from(jump);
    let mut cost = Cost { work: one.work * points as f64, ..one };
    for side in [false, true].map(|jumped| on_side(problem, jumped)).iter().filter(|_| jump) {
        cost = cost + side.task(&progress.aside())?.cost;
    }
    Ok(cost)
}
