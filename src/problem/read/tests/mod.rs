mod faults;
pub(crate) mod fuzz;
mod spellings;

use super::fields::{KINDS, Slot, slots};
use super::*;
use crate::exact::{Rational, Vector};
use crate::problem::Question;

/// `volume|group A2|markings 1/4,1/3|check`: a kind, then fields with their text.
fn draft(line: &str) -> Draft {
    let mut parts = line.split('|');
    let mut draft =
        Draft { kind: choose(parts.next().unwrap(), &KINDS).unwrap(), ..Draft::default() };
    for part in parts {
        let (name, value) = part.split_once(' ').unwrap_or((part, ""));
        match slots(&mut draft).into_iter().find(|slot| slot.0 == name).unwrap().1 {
            Slot::Text(text) => *text = value.into(),
            Slot::List(list) => list.push(value.into()),
            Slot::Flag(flag) => *flag = true,
        }
    }
    draft
}

/// Also holds that the canonical draft reads back as the same problem.
fn read(line: &str) -> Problem {
    let problem = Problem::read(&draft(line)).unwrap_or_else(|error| panic!("{line}: {error}"));
    assert_eq!(Problem::read(&problem.draft()).as_ref(), Ok(&problem), "{line}");
    problem
}
