//! What is worked out for the rows: the group's diagram, a point in other coordinates, and where it
//! lies if that is not as expected.

use super::controls::{Control, REWRITTEN_RANK};
use crate::exact::Vector;
use crate::input::reductive_group;
use crate::kinds::spec;
use crate::lie::{Coords, Position};
use crate::output::dynkin;
use crate::problem::letters::is_on_wall;
use crate::problem::moving::Domain;
use crate::problem::{Field, Problem};
use crate::workbench::desk::Desk;
use crate::workbench::jobs::{Goal, Wake, Worker, bare};
use crate::workbench::widgets::{TextRow, Tone};

/// Markings past this number are not explained, unless one moves: it is done at each key.
const EXPLAINED_MARKINGS: usize = 24;

pub(super) struct Explanations {
    lines: Vec<((Field, usize), Vec<TextRow>)>,
    rewritten: Vec<(Control, String)>,
    /// Whether the first point is on a wall.
    on_wall: Worker<Problem, bool>,
}

impl Explanations {
    pub fn new(wake: &Wake) -> Self {
        Self { lines: Vec::new(), rewritten: Vec::new(), on_wall: Worker::new(wake) }
    }

    pub fn of(&self, control: Control) -> &[TextRow] {
        let place = control.field().map(|field| (field, control.index()));
        self.lines.iter().find(|lines| Some(lines.0) == place).map_or(&[], |lines| &lines.1)
    }

    /// Empty if the point is not known.
    pub fn rewritten(&self, control: Control) -> &str {
        self.rewritten.iter().find(|own| own.0 == control).map_or("", |own| &own.1)
    }

    /// Asks whether the first point is on a wall, once the value has shown the problem to be small.
    pub fn find_wall(&mut self, desk: &Desk) {
        let has_value = desk.solver.solved(Goal::Value).is_some();
        let known = self.on_wall.value().copied();
        let point = desk.problem.as_ref().ok().and_then(|p| Some((p, p.points().first()?)));
        match point.filter(|(_, point)| has_value && point.len() <= 6) {
            Some((problem, _)) => _ = self.on_wall.want(bare(problem), is_on_wall),
            None => self.on_wall.clear(),
        }
        if known != self.on_wall.value().copied() {
            self.renew(desk);
        }
    }

    pub fn renew(&mut self, desk: &Desk) {
        self.lines.clear();
        self.rewritten.clear();
        if let Ok(group) = reductive_group(&desk.draft.group) {
            let rows = dynkin(&group, desk.theme.ascii).into_iter().map(|row| (Tone::Quiet, row));
            self.lines.push(((Field::Group, 0), rows.take(6).collect()));
        }
        let spec = spec(desk.draft.kind);
        for field in spec.options().map(|option| option.field) {
            let hints = (spec.hints)(&desk.draft, field).into_iter();
            let hints: Vec<_> = hints.map(|line| (Tone::Quiet, line)).collect();
            self.lines.extend((!hints.is_empty()).then_some(((field, 0), hints)));
        }
        let (Ok(problem), None) = (&desk.problem, &desk.fault) else { return };
        let Some(movable) = problem.question.movable() else { return };
        // An entry that holds several points leaves only the first in its place.
        let one_each = desk.draft.get(movable.field()).texts().len() == movable.points().len();
        let is_explained = |&(i, point): &(usize, &Vector)| {
            (i == 0 || one_each && (i < EXPLAINED_MARKINGS || i == desk.viewing.moving))
                && point.iter().all(|x| x.denom().bits() < 256)
        };
        let group = problem.question.group().filter(|group| group.rank() <= REWRITTEN_RANK);
        let (system, field) = (group.map(|group| group.root_system()), movable.field());
        let on_wall =
            self.on_wall.key() == Some(&bare(problem)) && self.on_wall.value() == Some(&true);
        let folds = matches!(movable.domain(), Domain::Alcove);
        for (i, point) in movable.points().iter().enumerate().filter(is_explained) {
            let place = match system.as_ref().filter(|_| folds).map(|own| own.position(point)) {
                Some(Position::Boundary) => Some("on the alcove's boundary"),
                Some(Position::Outside) => Some("outside the alcove"),
                _ => (on_wall && i == 0).then_some("on a wall"),
            };
            self.lines.extend(place.map(|text| ((field, i), vec![(Tone::Warning, text.into())])));
            for (system, coords) in system.iter().flat_map(|own| Coords::ALL.map(|c| (own, c))) {
                let written = system.write_point(point, coords);
                let numbers: Vec<_> = written.iter().map(ToString::to_string).collect();
                self.rewritten.push((Control::Point(field, i, coords), numbers.join(",")));
            }
        }
    }
}
