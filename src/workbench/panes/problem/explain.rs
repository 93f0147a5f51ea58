//! The lines below a field: the group's diagram, and where a point lies.

use super::controls::Control;
use crate::exact::Rational;
use crate::input::{point_text, reductive_group};
use crate::kinds::spec;
use crate::lie::{Coords, Position, RootSystem};
use crate::output::dynkin;
use crate::problem::moving::{letter, walls};
use crate::problem::{Field, Problem};
use crate::workbench::desk::Desk;
use crate::workbench::jobs::{Goal, Wake, Worker, bare};
use crate::workbench::widgets::{TextRow, Tone};

/// Points of a higher rank, and markings past this number, are not explained: it is done at each key.
const EXPLAINED_RANK: usize = 16;
const EXPLAINED_MARKINGS: usize = 24;

pub(super) struct Explanations {
    lines: Vec<((Field, usize), Vec<TextRow>)>,
    /// Whether the moving point is on a wall.
    on_wall: Worker<Problem, bool>,
}

impl Explanations {
    pub fn new(wake: &Wake) -> Self {
        Self { lines: Vec::new(), on_wall: Worker::new(wake) }
    }

    pub fn of(&self, control: Control) -> &[TextRow] {
        let place = control.field().map(|field| (field, control.index()));
        self.lines.iter().find(|lines| Some(lines.0) == place).map_or(&[], |lines| &lines.1)
    }

    /// Asks whether the moving point is on a wall, once the value has shown the problem to be small.
    pub fn find_wall(&mut self, desk: &Desk) {
        let has_value = desk.solver.solved(Goal::Value).is_some();
        let known = self.on_wall.value().copied();
        let point = desk.problem.as_ref().ok().and_then(|p| Some((p, p.points().first()?)));
        match point.filter(|(_, point)| has_value && point.len() <= 6) {
            Some((problem, point)) => {
                let point = point.clone();
                self.on_wall.want(bare(problem), move |problem, progress| {
                    Ok(walls(problem, progress)?.iter().any(|w| w.at(&point).is_integer()))
                });
            }
            None => self.on_wall.clear(),
        }
        if known != self.on_wall.value().copied() {
            self.renew(desk);
        }
    }

    pub fn renew(&mut self, desk: &Desk) {
        self.lines.clear();
        if let Ok(group) = reductive_group(&desk.draft.group) {
            let rows = dynkin(&group, desk.theme.ascii).into_iter().map(|row| (Tone::Quiet, row));
            self.lines.push(((Field::Group, 0), rows.take(6).collect()));
        }
        let spec = spec(desk.draft.kind);
        for field in spec.options().map(|option| option.field) {
            let hints =
                (spec.hints)(&desk.draft, field).into_iter().map(|line| (Tone::Quiet, line));
            let hints: Vec<_> = hints.collect();
            self.lines.extend((!hints.is_empty()).then_some(((field, 0), hints)));
        }
        let Ok(problem) = &desk.problem else { return };
        let Some(movable) = problem.question.movable() else { return };
        // An entry that holds several points leaves only the first in its place.
        let one_each = desk.draft.get(movable.field()).texts().len() == movable.points().len();
        let count = if one_each { EXPLAINED_MARKINGS } else { 1 };
        let points = (0..count).map(|i| (movable.field(), i)).zip(movable.points());
        let group = problem.question.group().filter(|group| group.rank() <= EXPLAINED_RANK);
        let system = group.map(|group| group.root_system());
        let known = self.on_wall.key() == Some(&bare(problem));
        let mut on_wall = self.on_wall.value().copied().filter(|_| known);
        for (field, point) in
            points.filter(|(_, point)| point.iter().all(|x| x.denom().bits() < 256))
        {
            let mut lines = place(system.as_ref(), point, problem.request.coords, on_wall.take());
            lines[0].1.insert_str(0, &format!("{}: ", letter(movable, field.1)));
            self.lines.push((field, lines));
        }
    }
}

/// Where a point lies, and how it is written in the other coordinates.
fn place(
    system: Option<&RootSystem>,
    point: &[Rational],
    coords: Coords,
    on_wall: Option<bool>,
) -> Vec<TextRow> {
    let (tone, text) = match (system.map(|system| system.position(point)), on_wall) {
        (Some(Position::Boundary), _) => (Tone::Warning, "on the alcove's boundary"),
        (Some(Position::Inside), Some(true)) => (Tone::Warning, "in the alcove, on a wall"),
        (Some(Position::Inside), _) => (Tone::Good, "inside the alcove"),
        (Some(Position::Outside), Some(true)) => (Tone::Warning, "off the alcove, on a wall"),
        (Some(Position::Outside), _) => (Tone::Warning, "outside the alcove"),
        (None, Some(true)) => (Tone::Warning, "on a wall"),
        (None, Some(false)) => (Tone::Good, "inside a tope"),
        (None, None) => (Tone::Quiet, ""),
    };
    let others = system.into_iter().flat_map(|system| {
        let written = move |other: Coords| {
            format!("  {:8}{}", other.name(), point_text(&system.write_point(point, other)))
        };
        Coords::ALL.into_iter().filter(move |&other| other != coords).map(written)
    });
    [(tone, text.into())].into_iter().chain(others.map(|text| (Tone::Quiet, text))).collect()
}
