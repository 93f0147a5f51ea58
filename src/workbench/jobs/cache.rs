//! Answers already computed, within a bound on their number and their size.

use std::collections::HashMap;

use super::{Handle, discard};
use crate::exact::{Formula, Rational};
use crate::problem::{Answer, Part, Problem, Value};

const MOST_ENTRIES: usize = 512;
const MOST_BYTES: usize = 128 << 20;

/// An answer, with what the drawing thread has no time to work out.
pub(crate) struct Solved {
    pub answer: Answer,
    /// Roughly the memory that it holds.
    pub bytes: usize,
    /// The binary logarithm of the largest contribution's size.
    pub largest: f64,
}

fn bytes(value: &Value) -> usize {
    let size = |x: &Rational| 96 + ((x.numer().bits() + x.denom().bits()) / 8) as usize;
    match value {
        Value::Fraction(x) => size(x),
        Value::Number(number) => number.decimal.len() + number.value.as_ref().map_or(0, size),
        Value::Formula(formula) => {
            let terms = formula.polynomial.numerators();
            let sides = formula.region.iter().chain(&formula.fractional_parts);
            terms.map(|(powers, c)| 96 + 4 * powers.len() + c.bits() as usize / 8).sum::<usize>()
                + sides.flat_map(|side| &side.linear).map(size).sum::<usize>()
        }
        Value::List(items) => items.iter().map(bytes).sum(),
        Value::Table(table) => table.rows.iter().flatten().map(bytes).sum(),
        Value::Contributions(all) => all.iter().map(|c| size(&c.value) + 56 * c.basis.len()).sum(),
        _ => 64,
    }
}

impl Solved {
    /// A quasi-polynomial as one formula with fractional parts, if that is in the variable of the
    /// branches that are shown.
    pub fn joined_branches(&self) -> Option<&Part> {
        let mut formulas = self.answer.parts.iter().filter_map(|p| Some((p, p.value.formula()?)));
        let (_, branch) = formulas.clone().find(|(part, _)| part.key.is_empty())?;
        let joins = |f: &Formula| !f.fractional_parts.is_empty() && f.variables == branch.variables;
        formulas.find(|(part, formula)| part.key == "polynomial" && joins(formula)).map(|f| f.0)
    }

    pub fn new(answer: Answer) -> Self {
        let shares = answer.contributions().iter();
        let largest = shares.map(|share| magnitude(&share.value)).fold(f64::MIN, f64::max);
        Self { bytes: answer.parts.iter().map(|part| bytes(&part.value)).sum(), answer, largest }
    }
}

/// log₂ |x|, and the least float for 0.
pub(crate) fn magnitude(x: &Rational) -> f64 {
    if x.is_zero() { f64::MIN } else { x.log2() }
}

#[derive(Default)]
pub(crate) struct Cache {
    /// Each answer with the time of its last use.
    entries: HashMap<Problem, (u64, Handle<Solved>)>,
    bytes: usize,
    clock: u64,
}

impl Cache {
    pub fn get(&mut self, problem: &Problem) -> Option<Handle<Solved>> {
        let (used, solved) = self.entries.get_mut(problem)?;
        self.clock += 1;
        *used = self.clock;
        Some(solved.clone())
    }

    /// The least recently used answers make room for it.
    pub fn insert(&mut self, problem: Problem, solved: Handle<Solved>) {
        if solved.bytes > MOST_BYTES || self.entries.contains_key(&problem) {
            return;
        }
        self.clock += 1;
        self.bytes += solved.bytes;
        self.entries.insert(problem, (self.clock, solved));
        while self.entries.len() > MOST_ENTRIES || self.bytes > MOST_BYTES {
            let oldest = self.entries.values().map(|entry| entry.0).min();
            for (_, (_, solved)) in self.entries.extract_if(|_, entry| Some(entry.0) == oldest) {
                self.bytes -= solved.bytes;
                discard(solved);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kinds::tests::read;

    fn entry(number: u32, bytes: usize) -> (Problem, Handle<Solved>) {
        let problem = read(&format!("mzv|depth 1|exponent 2|time_limit {}s", number + 1));
        let solved = Solved { bytes, ..Solved::new(Answer::empty(&problem, "recurrence")) };
        (problem, solved.into())
    }

    #[test]
    fn the_least_recently_used_answer_goes_first() {
        let mut cache = Cache::default();
        let entries = [1, 2, 3].map(|number| entry(number, MOST_BYTES / 2));
        for (problem, solved) in entries.clone() {
            cache.get(&entries[0].0);
            cache.insert(problem, solved);
        }
        assert_eq!(entries.map(|entry| cache.get(&entry.0).is_some()), [true, false, true]);
    }

    #[test]
    fn small_answers_are_bounded_by_their_number() {
        let mut cache = Cache::default();
        for (problem, solved) in (0..2 * MOST_ENTRIES as u32).map(|number| entry(number, 1)) {
            cache.insert(problem, solved);
        }
        assert_eq!((cache.entries.len(), cache.bytes), (MOST_ENTRIES, MOST_ENTRIES));
    }
}
