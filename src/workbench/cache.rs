//! Answers already computed, within a bound on their number and their size.

use std::collections::HashMap;

use super::solver::Solved;
use super::worker::Shared;
use crate::problem::Problem;

pub(super) const MOST_ENTRIES: usize = 512;
const MOST_BYTES: usize = 128 << 20;

#[derive(Default)]
pub(super) struct Cache {
    /// Each answer with the time of its last use.
    entries: HashMap<Problem, (u64, Shared<Solved>)>,
    bytes: usize,
    clock: u64,
}

impl Cache {
    pub fn get(&mut self, problem: &Problem) -> Option<Shared<Solved>> {
        let (used, solved) = self.entries.get_mut(problem)?;
        self.clock += 1;
        *used = self.clock;
        Some(solved.clone())
    }

    /// Gives back the answers that had to go, the least recently used first.
    pub fn insert(&mut self, problem: Problem, solved: Shared<Solved>) -> Vec<Shared<Solved>> {
        let mut evicted = Vec::new();
        if solved.bytes > MOST_BYTES || self.entries.contains_key(&problem) {
            return evicted;
        }
        self.clock += 1;
        self.bytes += solved.bytes;
        self.entries.insert(problem, (self.clock, solved));
        while self.entries.len() > MOST_ENTRIES || self.bytes > MOST_BYTES {
            let oldest = self.entries.values().map(|entry| entry.0).min();
            for (_, (_, solved)) in self.entries.extract_if(|_, entry| Some(entry.0) == oldest) {
                self.bytes -= solved.bytes;
                evicted.push(solved);
            }
        }
        evicted
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Answer, Question, Request};

    fn entry(depth: u32, bytes: usize) -> (Problem, Shared<Solved>) {
        let question = Question::Mzv { depth, exponent: 2 };
        let problem = Problem { question, request: Request::default() };
        let solved = Solved { bytes, ..Solved::new(Answer::empty(&problem, "recurrence")) };
        (problem, solved.into())
    }

    #[test]
    fn the_least_recently_used_answer_goes_first() {
        let mut cache = Cache::default();
        let entries = [1, 2, 3].map(|depth| entry(depth, MOST_BYTES / 2));
        for (problem, solved) in entries.clone() {
            cache.get(&entries[0].0);
            cache.insert(problem, solved);
        }
        assert_eq!(entries.map(|entry| cache.get(&entry.0).is_some()), [true, false, true]);
    }

    #[test]
    fn small_answers_are_bounded_by_their_number() {
        let mut cache = Cache::default();
        for (problem, solved) in (0..2 * MOST_ENTRIES as u32).map(|depth| entry(depth, 1)) {
            cache.insert(problem, solved);
        }
        assert_eq!((cache.entries.len(), cache.bytes), (MOST_ENTRIES, MOST_ENTRIES));
    }
}
