//! The jump of the polynomial across one wall of a chamber.

use super::{Beyond, Chamber};
use crate::error::{Error, Result};
use crate::exact::{Affine, Formula, Vector};
use crate::problem::letters::Motion;
use crate::problem::{Answer, Problem, Request, Value, estimate, solve};
use crate::progress::{Cost, Progress};

/// The step from a chamber to its neighbour.
#[derive(Clone, PartialEq)]
pub(crate) struct Crossing {
    pub motion: Motion,
    pub from: Problem,
    pub to: Vector,
    /// Positive before the step.
    pub side: Affine,
}

impl Chamber {
    /// `None` if there is nowhere to go beyond the wall with this place.
    pub fn crossing(&self, place: usize) -> Option<Crossing> {
        let wall = self.walls.get(place)?;
        let Beyond::Chamber(to) = &wall.beyond else { return None };
        let (motion, from) = (self.motion.clone(), self.inside.clone());
        Some(Crossing { motion, from, to: to.clone(), side: wall.side.clone() })
    }
}

impl Crossing {
    fn asking(&self) -> [Problem; 2] {
        let from = self.from.with(Request { polynomial: true, ..self.from.request.clone() });
        let to = self.motion.moved(&from, &self.to);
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
        let jump_to = (self.motion.index == Some(0)).then(|| to.points()[0].clone());
        let problem = self.from.with(Request { jump_to, ..self.from.request.clone() });
        let mut answer = Answer::empty(&problem, before.method);
        let jump = Formula::plain(old.variables.clone(), &new.polynomial - &old.polynomial);
        answer.add("jump", "jump", jump);
        let wall = Formula::plain(self.motion.names().to_vec(), self.side.polynomial());
        answer.add("wall", "wall", wall);
        if self.motion.index != Some(0) {
            let moves = self.motion.index.map(|index| format!("marking {} moves to", index + 1));
            let label = moves.unwrap_or("the letters move to".into());
            answer.add("jump_to", &label, Value::list(self.motion.vector(&self.to)));
        }
        answer.note(
            "The jump is the polynomial on the side where the wall's equation is negative, minus \
             the one on the side where it is positive.",
        );
        Ok(answer)
    }
}
