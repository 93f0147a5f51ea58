//! The fields of a draft by name, for whatever treats them all alike.

use crate::problem::{Draft, Kind};

/// The kinds by the names of their commands.
pub(crate) const KINDS: [(&str, Kind); 6] = [
    ("volume", Kind::Volume),
    ("series", Kind::Series),
    ("zeta", Kind::Zeta),
    ("mzv", Kind::Mzv),
    ("verlinde", Kind::Verlinde),
    ("table", Kind::Table),
];

/// A field's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entry<'a> {
    Text(&'a String),
    List(&'a Vec<String>),
    Flag(&'a bool),
}

/// A field to write to.
pub(crate) enum Slot<'a> {
    Text(&'a mut String),
    List(&'a mut Vec<String>),
    Flag(&'a mut bool),
}

impl Entry<'_> {
    /// Whether the field was not given.
    pub fn is_empty(self) -> bool {
        match self {
            Self::Text(text) => text.is_empty(),
            Self::List(list) => list.is_empty(),
            Self::Flag(flag) => !flag,
        }
    }
}

/// The pattern has no `..`, so a new field of [`Draft`] does not compile until it is listed.
macro_rules! fields {
    ($($field:ident: $shape:ident),*) => {
        /// Every field but the kind, in the order in which files list them.
        pub(crate) fn entries(draft: &Draft) -> Vec<(&'static str, Entry<'_>)> {
            let Draft { kind: _, $($field),* } = draft;
            vec![$((stringify!($field), Entry::$shape($field))),*]
        }

        /// The fields of [`entries`], to write to.
        pub(crate) fn slots(draft: &mut Draft) -> Vec<(&'static str, Slot<'_>)> {
            let Draft { kind: _, $($field),* } = draft;
            vec![$((stringify!($field), Slot::$shape($field))),*]
        }
    };
}

fields! {
    group: Text, groups: List, forms: Text, genus: Text, level: Text, coords: Text, markings: List,
    weights: List, exponents: Text, lattice: Text, numerator: Text, at: Text, jump_to: Text,
    depth: Text, exponent: Text, basis: Text, method: Text, digits: Text, time_limit: Text,
    memory_limit: Text, approximate: Flag, polynomial: Flag, step: Flag, contributions: Flag,
    check: Flag
}
