//! The text of the result pane, with its scrolling, its search, and the wall last crossed.

use std::mem::replace;

use super::prose::{formula, value};
use super::scroll::moved;
use super::sheet::{Measure, Setter, Sheet, fold};
use super::solver::Solved;
use super::theme::Tone;
use super::worker::{Shared, Wake, Worker};
use crate::error::Error;
use crate::lie::Position;
use crate::problem::{Answer, Problem, Question};

/// A jump stays for this many further moves. The first may only be the step off the wall.
const LINGER: u32 = 2;

/// The remarks stand above a head of more rows than this, where they are seen.
const SHORT_HEAD: usize = 5;

/// The head and the formula, and the folded query.
type Search = ([Option<Shared<Sheet>>; 2], String);

pub(super) struct Reader {
    head: Setter<value::Subject>,
    /// Between the head and the formula.
    pub remarks: Vec<(Tone, String)>,
    formula: Setter<formula::Subject>,
    pub top: u64,
    pub width: u16,
    pub query: String,
    /// The rows that match, counted without the remarks.
    finder: Worker<Search, Vec<u64>>,
    /// The match that is in view; `None` until the view has gone to one.
    current: Option<usize>,
    /// The last polynomial, and the one on the tope that its point came from.
    trail: [Option<Shared<Solved>>; 2],
    /// The moves since the wall was crossed.
    moves: u32,
}

/// The problem without its moving point.
fn unmoved(answer: &Answer) -> Problem {
    let mut problem = answer.problem.clone();
    match &mut problem.question {
        Question::Volume { markings, .. } => markings.iter_mut().take(1).for_each(Vec::clear),
        Question::Series { at, .. } => at.clear(),
        _ => {}
    }
    problem
}

/// A marking outside the alcove has a polynomial in other coordinates, which differs with no wall crossed.
fn is_folded(answer: &Answer) -> bool {
    let Question::Volume { group, markings, .. } = &answer.problem.question else { return false };
    markings.first().is_some_and(|first| group.root_system().position(first) == Position::Outside)
}

fn rows(sheet: Option<&Shared<Sheet>>) -> &[(Tone, String)] {
    sheet.map_or(&[], |sheet| &sheet.rows)
}

impl Reader {
    pub fn new(wake: &Wake) -> Self {
        Self {
            head: Worker::new(wake),
            remarks: Vec::new(),
            formula: Worker::new(wake),
            top: 0,
            width: 80,
            query: String::new(),
            finder: Worker::new(wake),
            current: None,
            trail: [None, None],
            moves: 0,
        }
    }

    /// The answer on the tope that the point was in before it came to that of `solved`.
    pub fn origin(&mut self, solved: &Shared<Solved>) -> Option<Shared<Solved>> {
        let [last, origin] = self.trail.clone();
        if last.as_ref() == Some(solved) {
            return origin;
        }
        let sides = |solved: &Solved| {
            let mut sides = solved.answer.polynomial.as_ref()?.region.clone();
            sides.sort();
            Some(sides)
        };
        let last = last.filter(|last| {
            let (from, to) = (&last.answer, &solved.answer);
            unmoved(from) == unmoved(to) && !is_folded(from) && !is_folded(to)
        });
        let crossed = last.as_ref().is_some_and(|last| sides(last) != sides(solved));
        self.moves = if crossed { 0 } else { self.moves.saturating_add(1) };
        let origin = if crossed { last } else { last.and(origin).filter(|_| self.moves <= LINGER) };
        self.formula.discard(replace(&mut self.trail, [Some(solved.clone()), origin.clone()]));
        origin
    }

    /// The next point has not come from the last one.
    pub fn forget_trail(&mut self) {
        self.formula.discard(std::mem::take(&mut self.trail));
    }

    pub fn set(
        &mut self,
        head: Option<value::Subject>,
        formula: Option<formula::Subject>,
        measure: Measure,
    ) {
        self.head.set(head, measure, value::write);
        self.formula.set(formula, measure, formula::write);
        let query = fold(&self.query);
        if query.is_empty() || self.is_setting() {
            return self.finder.clear();
        }
        self.finder.want(
            ([self.head.value().cloned(), self.formula.value().cloned()], query),
            |search| {
                let (sheets, query) = search.clone();
                self.current = None;
                move |progress| {
                    let all = sheets.iter().flat_map(|sheet| rows(sheet.as_ref())).zip(0..);
                    let all = all.take_while(|_| !progress.is_cancelled());
                    Ok(all
                        .filter(|((_, text), _)| fold(text).contains(&query))
                        .map(|row| row.1)
                        .collect())
                }
            },
        );
        self.finder.poll();
        if self.current.is_none()
            && let Some(found) = self.finder.value()
        {
            let next = found.partition_point(|&row| self.place(row) < self.top);
            self.current = Some(next);
            self.seek(0);
        }
    }

    /// The place among all rows of one that was counted without the remarks.
    fn place(&self, row: u64) -> u64 {
        let head = rows(self.head.value()).len();
        let before_remarks = row < head as u64 && head <= SHORT_HEAD;
        row + if before_remarks { 0 } else { self.remarks.len() as u64 }
    }

    /// Goes on by this many matches, round the end if need be.
    pub fn seek(&mut self, by: i64) {
        if let Some(found) = self.finder.value().filter(|found| !found.is_empty()) {
            let next =
                (self.current.unwrap_or(0) as i64 + by).rem_euclid(found.len() as i64) as usize;
            (self.current, self.top) = (Some(next), self.place(found[next]));
        }
    }

    /// The current match and the number of matching rows.
    pub fn found(&self) -> Option<(usize, usize)> {
        Some((self.current?, self.finder.value()?.len()))
    }

    pub fn scroll(&mut self, distance: i128, height: u16) {
        self.top = moved(self.top, distance, self.len().saturating_sub(height.into()));
    }

    fn blocks(&self) -> [&[(Tone, String)]; 3] {
        let (head, formula) = (rows(self.head.value()), rows(self.formula.value()));
        if head.len() <= SHORT_HEAD {
            [head, &self.remarks, formula]
        } else {
            [&self.remarks, head, formula]
        }
    }

    pub fn len(&self) -> u64 {
        self.blocks().iter().map(|block| block.len() as u64).sum()
    }

    /// The rows from the top one on.
    pub fn visible(&self) -> impl Iterator<Item = &(Tone, String)> {
        let [first, second, third] = self.blocks();
        first.iter().chain(second).chain(third).skip(self.top as usize)
    }

    pub fn is_setting(&self) -> bool {
        self.head.running().or(self.formula.running()).is_some()
    }

    pub fn is_busy(&self) -> bool {
        self.is_setting() || self.finder.running().is_some()
    }

    pub fn fault(&self) -> Option<&Error> {
        [self.head.outcome(), self.formula.outcome()].into_iter().find_map(|o| o?.as_ref().err())
    }
}
