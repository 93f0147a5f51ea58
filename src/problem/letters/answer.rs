//! The formula on all chambers, or on that of one point.

use std::sync::Arc;

use super::Lettering;
use super::check::one_cost;
use super::family::INEXACT;
use crate::arrangement::piecewise::{Neighbourhood, Piece, Survey, too_many_chambers};
use crate::error::{Error, Result};
use crate::exact::{Affine, Formula, Rational, Vector};
use crate::input::enumerated;
use crate::problem::{Answer, Problem, Table, Value};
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
    let survey = Survey::new(lettering.shape(window, &problem.request, &aside)?, &aside);
    let survey = survey.map_err(|error| match error == too_many_chambers() {
        true => Error::Limit(format!("{error}. Ask for one chamber, with {}", lettering.example())),
        false => error,
    })?;
    let workings = survey.workings();
    let estimate = lettering.estimate(&workings, true, &problem.request, progress)?;
    let mut checks = Cost::default();
    if let Some(typical) = workings.typical.as_ref().filter(|_| problem.request.check) {
        checks = one_cost(&lettering.member(typical, &problem.request)?, estimate.route, &aside);
        checks.work *= workings.polynomials;
    }
    Ok(estimate.within(checks, move |estimate, progress| {
        progress.begin("values for the polynomials", workings.count as u64, "points");
        let values = |points: &[Vector], inside| {
            lettering.values(points, inside, &problem.request, progress)
        };
        let pieces = survey.pieces(&values, progress)?;
        let mut answer =
            Answer::empty(&problem, estimate.route.map_or(RESIDUE, |route| route.engine));
        answer.add("chambers", "chambers", table(pieces));
        lettering.family.describe(&mut answer);
        if problem.question.in_letters().is_some() && lettering.sides().is_empty() {
            let names = enumerated(lettering.names.iter().map(String::as_str));
            answer.note(format!(
                "The formula is for {names} from 0 to 1. --where gives it around any point."
            ));
        }
        Ok(answer)
    }))
}

fn table(pieces: Vec<Piece>) -> Table {
    let row = |Piece { formula, witness }| {
        let formula = Arc::new(formula);
        let cells = [Value::Formula, Value::Inequalities, Value::Congruences]
            .map(|cell| cell(formula.clone()));
        [witness.map_or(Value::Missing, Value::list)].into_iter().chain(cells).collect()
    };
    let columns = [
        ("point", "point"),
        ("polynomial", "polynomial"),
        ("inequalities", "where"),
        ("congruences", "and"),
    ];
    Table {
        columns: columns.map(|(key, label)| (key, label.into())).into(),
        rows: pieces.into_iter().map(row).collect(),
    }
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
    let shape = lettering.shape(lettering.sides(), &problem.request, &aside)?;
    let cell = Neighbourhood::new(shape, point.clone(), &aside)?;
    let estimate = lettering.estimate(&cell.workings(), true, &problem.request, progress)?;
    let route = estimate.route.or(value.route);
    let task = value.within(estimate.cost, move |value, progress| {
        let mut answer = Answer { problem: problem.clone(), ..value.run(progress)? };
        let value = answer.value().cloned().ok_or_else(|| Error::NoAnswer(INEXACT.into()))?;
        let values = |points: &[Vector], inside| {
            lettering.values(points, inside, &problem.request, progress)
        };
        let formula = cell.formula(&values, progress)?;
        if formula.at(&point) != value {
            let reason =
                "the polynomial in the letters misses the value; please report this as a fault";
            return Err(Error::Failed(reason.into()));
        }
        answer.notes.extend(note(&formula, cell.is_on_wall()).map(Into::into));
        let formula = Arc::new(formula);
        let label = |label, is_empty| if is_empty { "" } else { label };
        answer.add("polynomial", "polynomial", Value::Formula(formula.clone()));
        answer.add(
            "inequalities",
            label("where", formula.sides().next().is_none()),
            Value::Inequalities(formula.clone()),
        );
        answer.add(
            "congruences",
            label("and", formula.congruences.is_empty()),
            Value::Congruences(formula),
        );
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
        let fraction = |x: &Value| if let Value::Fraction(x) = x { Some(x.clone()) } else { None };
        self.column("point").map(move |cell| {
            if let Value::List(all) = cell { all.iter().map(fraction).collect() } else { None }
        })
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
