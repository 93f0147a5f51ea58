//! The formula on all chambers, or on that of one point.

use std::sync::Arc;

use super::Lettering;
use super::check::taken;
use super::family::INEXACT;
use crate::arrangement::piecewise::{Anatomy, Neighbourhood, Piece, Survey, too_many_chambers};
use crate::error::{Error, Result};
use crate::exact::{Affine, Formula, Rational, Vector};
use crate::input::enumerated;
use crate::problem::{Answer, Part, Problem, Table, Value};
use crate::progress::{Cost, Progress};
use crate::theory::route::{RESIDUE, Task};

/// Within these bounds.
pub(in crate::problem) fn everywhere(
    lettering: Lettering,
    window: Vec<Affine>,
    problem: &Problem,
    progress: &Progress,
) -> Result<Task<Answer>> {
    let (problem, aside) = (problem.clone(), progress.aside());
    let shape = Anatomy { bounds: window, ..lettering.shape(&problem.request, &aside)? };
    let survey =
        Survey::new(shape, &aside).map_err(|error| match error == too_many_chambers() {
            true => {
                Error::Limit(format!("{error}. Ask for one chamber, with {}", lettering.example()))
            }
            false => error,
        })?;
    let workings = survey.workings();
    let estimate = lettering.estimate(&workings, true, &problem.request, progress)?;
    let mut checks = Cost::default();
    if let Some(typical) = workings.typical.as_ref().filter(|_| problem.request.check) {
        let member = lettering.member(typical, &problem.request)?;
        checks = taken(&member, estimate.route, &aside).least_cost();
        checks.work *= workings.polynomials;
    }
    Ok(estimate.within(checks, move |estimate, progress| {
        progress.begin("values for the polynomials", workings.count as u64, "points");
        let pieces = survey.pieces(&lettering.values(&problem.request, progress), progress)?;
        let mut answer =
            Answer::empty(&problem, estimate.route.map_or(RESIDUE, |route| route.engine));
        answer.add("chambers", "chambers", table(pieces));
        lettering.family.describe(&mut answer);
        if problem.question.in_letters().is_some() && lettering.sides().is_empty() {
            let names = enumerated(&lettering.names);
            answer.note(format!(
                "The formula is for {names} from 0 to 1. --where gives it around any point."
            ));
        }
        Ok(answer)
    }))
}

/// A formula with its inequalities and its congruences, under these labels.
fn parts(formula: Formula, sides: &str, classes: &str) -> [Part; 3] {
    let formula = Arc::new(formula);
    [
        Part::new("polynomial", "polynomial", Value::Formula(formula.clone())),
        Part::new("inequalities", sides, Value::Inequalities(formula.clone())),
        Part::new("congruences", classes, Value::Congruences(formula)),
    ]
}

fn table(pieces: Vec<Piece>) -> Table {
    let row = |Piece { formula, witness }| {
        let cells = parts(formula, "", "").map(|part| part.value);
        [witness.map_or(Value::Missing, Value::list)].into_iter().chain(cells).collect()
    };
    let keys = ["point", "polynomial", "inequalities", "congruences"];
    let labels = ["point", "polynomial", "where", "and"].map(String::from);
    let columns = keys.into_iter().zip(labels).collect();
    Table { columns, rows: pieces.into_iter().map(row).collect() }
}

/// The value comes as that of any problem does, and so is one more test of the polynomial.
pub(super) fn around(
    lettering: Lettering,
    point: Vector,
    problem: &Problem,
    progress: &Progress,
) -> Result<Task<Answer>> {
    let (problem, aside) = (problem.clone(), progress.aside());
    let value = lettering.member(&point, &problem.request)?.task(progress)?;
    let cell =
        Neighbourhood::new(lettering.shape(&problem.request, &aside)?, point.clone(), &aside)?;
    let estimate = lettering.estimate(&cell.workings(), true, &problem.request, progress)?;
    let route = estimate.route.or(value.route);
    let task = value.within(estimate.cost, move |value, progress| {
        let mut answer = Answer { problem: problem.clone(), ..value.run(progress)? };
        let value = answer.value().cloned().ok_or_else(|| Error::NoAnswer(INEXACT.into()))?;
        let formula = cell.formula(&lettering.values(&problem.request, progress), progress)?;
        if formula.at(&point) != value {
            let reason =
                "the polynomial in the letters misses the value; please report this as a fault";
            return Err(Error::Failed(reason.into()));
        }
        answer.notes.extend(note(&formula, cell.is_on_wall()).map(Into::into));
        let sides = if formula.sides().next().is_none() { "" } else { "where" };
        let classes = if formula.congruences.is_empty() { "" } else { "and" };
        answer.parts.extend(parts(formula, sides, classes));
        Ok(answer)
    });
    Ok(task.by(route))
}

fn note(formula: &Formula, is_on_wall: bool) -> Option<&'static str> {
    if formula.closed_sides.iter().any(|side| formula.closed_sides.contains(&side.below(0))) {
        Some(
            "No chamber's polynomial is known to hold at these values. This one holds on the wall or the \
             face that they lie on, whose equations are among the inequalities.",
        )
    } else {
        is_on_wall.then_some("The values lie on a wall. The polynomial is that of a chamber beside it, and holds on the wall too.")
    }
}

impl Answer {
    pub(in crate::problem) fn chamber_table(&self) -> Option<&Table> {
        if let Value::Table(table) = self.part("chambers")? { Some(table) } else { None }
    }

    fn column(&self, key: &'static str) -> impl Iterator<Item = &Value> {
        self.chamber_table().into_iter().flat_map(move |table| table.column(key))
    }

    pub(crate) fn cases(&self) -> impl Iterator<Item = &Arc<Formula>> {
        self.column("polynomial")
            .filter_map(|cell| if let Value::Formula(own) = cell { Some(own) } else { None })
    }

    /// A point of each case, where one is known.
    pub(crate) fn witnesses(&self) -> impl Iterator<Item = Option<Vector>> {
        let point = |cell: &Value| cell.items().iter().flat_map(Value::fraction).cloned().collect();
        self.column("point").map(move |cell| (*cell != Value::Missing).then(|| point(cell)))
    }

    /// The pieces of the formula for a problem with letters, unless it gives them values. Where
    /// several [hold](Formula::holds_at), they agree.
    pub fn chambers(&self) -> impl Iterator<Item = &Formula> {
        self.cases().map(|case| &**case)
    }

    /// What a problem with letters gives at these values of them, in alphabetical order. `None`
    /// where no piece of its formula holds.
    ///
    /// ```
    /// use topes::{Draft, Kind, Problem, Progress, Rational, solve};
    ///
    /// let mut draft = Draft::default();
    /// (draft.kind, draft.group) = (Kind::Verlinde, "SU(2)".into());
    /// (draft.genus, draft.level) = ("2".into(), "k".into());
    /// let answer = solve(&Problem::read(&draft)?, &Progress::new())?;
    /// assert_eq!(answer.chambers().count(), 1);
    /// assert_eq!(answer.evaluate(&[Rational::from(4)]), Some(Rational::from(35)));
    /// assert_eq!(answer.evaluate(&[Rational::from(-1)]), None);
    /// # Ok::<(), topes::Error>(())
    /// ```
    pub fn evaluate(&self, values: &[Rational]) -> Option<Rational> {
        let family = &self.problem.question.in_letters()?.lettering.family;
        let is_allowed = !family.is_integral() || values.iter().all(Rational::is_integer);
        let holding =
            self.chambers().chain(self.polynomial()).find(|own| is_allowed && own.holds_at(values));
        holding.map(|formula| formula.at(values))
    }
}
