//! All chambers of one or two letters, each with its polynomial and a point to go to.

use std::sync::Arc;

use crate::error::Result;
use crate::exact::inner::simple_point;
use crate::exact::polytope::inner_point;
use crate::exact::{Formula, Rational, Vector};
use crate::problem::letters::{Motion, everywhere};
use crate::problem::{Answer, Problem, Value};
use crate::progress::{Cost, Progress};
use crate::theory::route::Task;

pub(crate) struct ChamberList {
    pub motion: Motion,
    /// Each with a simple point of it, if one is known.
    pub cases: Vec<(Arc<Formula>, Option<Vector>)>,
    found: Answer,
}

impl ChamberList {
    /// For a problem that has this motion.
    pub fn plan(motion: Motion, problem: &Problem, progress: &Progress) -> Result<Task<Self>> {
        let problem = problem.with(motion.request.clone());
        let task = everywhere(motion.lettering.clone(), motion.window(), &problem, progress)?;
        Ok(task.within(Cost::default(), move |task, progress| {
            let (found, mut cases) = (task.run(progress)?, Vec::new());
            for (formula, witness) in found.cases().zip(found.witnesses()) {
                let sides: Vec<_> = formula.sides().map(|own| own.0.clone()).collect();
                let has_room = !motion.lettering.family.is_integral()
                    && inner_point(&sides, formula.variables.len(), progress)?.is_some();
                let point = if has_room { Some(simple_point(&sides, progress)?) } else { witness };
                cases.push((formula.clone(), point));
            }
            Ok(Self { motion: motion.clone(), cases, found })
        }))
    }

    /// The first case that holds at this point, or else that ends there. Letters without values are in none.
    pub fn place_of(&self, point: &[Rational]) -> Option<usize> {
        let touches = |own: &Formula| {
            own.congruences.is_empty() && own.sides().all(|side| !side.0.at(point).is_negative())
        };
        let find = |is_wanted: &dyn Fn(&Formula) -> bool| {
            self.cases.iter().position(|case| is_wanted(&case.0))
        };
        (!point.is_empty()).then(|| find(&|own| own.holds_at(point)).or_else(|| find(&touches)))?
    }

    /// The list as the answer to a problem that has this motion, wherever its letters are.
    pub fn answer(&self, problem: &Problem) -> Answer {
        let mut answer = self.found.clone();
        let Some(index) = self.motion.index else {
            answer.problem = self.motion.lettering.whole(&self.motion.request);
            return answer;
        };
        answer.problem = problem.with(self.motion.request.clone());
        for part in &mut answer.parts {
            if let Value::Table(table) = &mut part.value {
                for (row, (_, point)) in Arc::make_mut(table).rows.iter_mut().zip(&self.cases) {
                    row[0] = Value::list(point.iter().flat_map(|point| self.motion.vector(point)));
                }
            }
        }
        let names = self.motion.names().join(", ");
        answer.note(match (self.motion.is_periodic, problem.points().len()) {
            (true, _) => format!("The point ({names}) runs over one period."),
            (_, 1) => format!("The marking ({names}) runs over the alcove."),
            _ => format!(
                "Marking {} is ({names}), and runs over the alcove. The others stay as given.",
                index + 1
            ),
        });
        answer
    }
}
