//! The jump of the polynomial across one wall of a chamber.

use super::{Beyond, Chamber};
use crate::error::{Error, Result};
use crate::exact::{Affine, Formula, Vector};
use crate::problem::{Answer, Problem, Request, Value, estimate, solve};
use crate::progress::{Cost, Progress};

/// The step from a chamber to its neighbour.
#[derive(Clone, PartialEq)]
pub(crate) struct Crossing {
    pub from: Problem,
    /// The point that moves, and where to.
    pub index: usize,
    pub to: Vector,
    /// Positive before the step, in these variables.
    pub side: Affine,
    pub variables: Vec<String>,
}

impl Chamber {
    /// `None` if the wall with this place is the boundary of the alcove.
    pub fn crossing(&self, place: usize) -> Option<Crossing> {
        let wall = self.walls.get(place)?;
        let Beyond::Chamber(to) = &wall.beyond else { return None };
        let (from, variables) = (self.inside.clone(), self.system.variables.clone());
        Some(Crossing {
            from,
            index: self.index(),
            to: to.clone(),
            side: wall.side.clone(),
            variables,
        })
    }
}

impl Crossing {
    fn asking(&self) -> [Problem; 2] {
        let from = self.from.with(Request { polynomial: true, ..self.from.request.clone() });
        let to = from.with_point(self.index, &self.to);
        [from, to]
    }

    pub fn cost(&self) -> Result<Cost> {
        let [from, to] = self.asking();
        Ok(estimate(&from)? + estimate(&to)?)
    }

    /// An answer whose `jump` is the polynomial beyond the wall minus that before it.
    pub fn jump(&self, progress: &Progress) -> Result<Answer> {
        let [from, to] = self.asking();
        let (before, after) = (solve(&from, progress)?, solve(&to, progress)?);
        let Some((old, new)) = before.polynomial().zip(after.polynomial()) else {
            return Err(Error::NoAnswer("this answer has no polynomial".into()));
        };
        // The command line can ask for this only of the first point.
        let jump_to = (self.index == 0).then(|| self.to.clone());
        let problem = self.from.with(Request { jump_to, ..self.from.request.clone() });
        let mut answer = Answer::empty(&problem, before.method);
        let jump = Formula::plain(old.variables.clone(), &new.polynomial - &old.polynomial);
        answer.add("jump", "jump", jump);
        answer.add("wall", "wall", Formula::plain(self.variables.clone(), self.side.polynomial()));
        if self.index > 0 {
            let label = format!("marking {} moves to", self.index + 1);
            answer.add("jump_to", &label, Value::list(problem.writer().vector(&self.to)));
        }
        answer.note(
            "The jump is the polynomial on the side where the wall's equation is negative, minus \
             the one on the side where it is positive.",
        );
        Ok(answer)
    }
}
