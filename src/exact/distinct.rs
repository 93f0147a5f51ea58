//! Numbering things in the order in which they first come.

use std::collections::HashMap;
use std::hash::Hash;

use foldhash::fast::FixedState;

pub(crate) struct Distinct<T>(HashMap<T, usize, FixedState>);

impl<T: Hash + Eq + Clone> Distinct<T> {
    pub fn new() -> Self {
        Self(HashMap::default())
    }

    pub fn number(&mut self, thing: &T) -> usize {
        let next = self.0.len();
        self.0.get(thing).copied().unwrap_or_else(|| *self.0.entry(thing.clone()).or_insert(next))
    }

    pub fn list(self) -> Vec<T> {
        let mut numbered: Vec<_> = self.0.into_iter().collect();
        numbered.sort_unstable_by_key(|&(_, number)| number);
        numbered.into_iter().map(|(thing, _)| thing).collect()
    }
}
