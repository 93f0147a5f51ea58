//! The wall that the point has last crossed.

use crate::lie::Position;
use crate::problem::{Answer, Problem};
use crate::workbench::jobs::{Handle, Solved, discard};

/// A jump stays for this many further moves. The first may only be the step off the wall.
const LINGER: u32 = 2;

#[derive(Default)]
pub(super) struct Trail {
    /// The last polynomial, and the one on the tope that its point came from.
    answers: [Option<Handle<Solved>>; 2],
    /// The moves since the wall was crossed.
    moves: u32,
}

/// The problem without its moving point.
fn unmoved(answer: &Answer, moving: usize) -> Problem {
    answer.problem.map_points(|i, point| if i == moving { Vec::new() } else { point.clone() })
}

/// A marking outside the alcove has a polynomial in other coordinates, which differs with no wall crossed.
fn is_folded(answer: &Answer, moving: usize) -> bool {
    let point = answer.problem.alcove().zip(answer.problem.points().get(moving));
    point.is_some_and(|(system, point)| system.position(point) == Position::Outside)
}

impl Trail {
    /// The answer on the tope that the point was in before it came to that of `solved`.
    pub fn origin(&mut self, solved: &Handle<Solved>, moving: usize) -> Option<Handle<Solved>> {
        let [last, origin] = self.answers.clone();
        if last.as_ref() == Some(solved) {
            return origin;
        }
        let sides = |solved: &Solved| {
            let mut sides = solved.answer.polynomial()?.region.clone();
            sides.sort();
            Some(sides)
        };
        let last = last.filter(|last| {
            let (from, to) = (&last.answer, &solved.answer);
            unmoved(from, moving) == unmoved(to, moving)
                && !is_folded(from, moving)
                && !is_folded(to, moving)
        });
        let crossed = last.as_ref().is_some_and(|last| sides(last) != sides(solved));
        self.moves = if crossed { 0 } else { self.moves.saturating_add(1) };
        let origin = if crossed { last } else { last.and(origin).filter(|_| self.moves <= LINGER) };
        discard(std::mem::replace(&mut self.answers, [Some(solved.clone()), origin.clone()]));
        origin
    }
}
