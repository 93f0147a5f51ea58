pub(crate) mod checks;
pub(crate) mod faults;
pub(crate) mod fuzz;
mod letters;
mod literature;
mod marks;
mod ranges;
mod routes;
mod spellings;
mod weights;

use super::*;
use crate::error::{Error, InputError};
use crate::exact::{Rational, Vector};
use crate::input::{choose, excerpt, group, point_text};
use crate::output::{Format, render};
use crate::problem::{Answer, solve};
use crate::progress::Progress;

/// `volume|group A2|markings 1/4,1/3|check`: a kind, then fields with their text.
pub(crate) fn draft(line: &str) -> Draft {
    let mut parts = line.split('|');
    let kind = choose(parts.next().unwrap(), Kind::NAMED).unwrap();
    let mut draft = Draft { kind, ..Draft::default() };
    for part in parts {
        let (name, value) = part.split_once(' ').unwrap_or((part, ""));
        draft.put(Field::named(name).unwrap(), value);
    }
    draft
}

/// Also holds that the canonical draft reads back as the same problem.
pub(crate) fn read(line: &str) -> Problem {
    let problem = Problem::read(&draft(line)).unwrap_or_else(|error| panic!("{line}: {error}"));
    assert_eq!(Problem::read(&problem.draft()).as_ref(), Ok(&problem), "{line}");
    problem
}

pub(crate) fn answer(line: &str) -> Answer {
    solve(&read(line), &Progress::new()).unwrap_or_else(|error| panic!("{line}: {error}"))
}

/// Why a problem is not read, or has no answer. That is never a failure of the program.
pub(crate) fn refusal(line: &str) -> String {
    match Problem::read(&draft(line)).and_then(|problem| solve(&problem, &Progress::new())) {
        Err(error) if !matches!(error, Error::Failed(_)) => error.to_string(),
        other => panic!("{line}: {other:?}"),
    }
}

/// Each line is refused with these words among others.
pub(crate) fn are_refused(start: &str, cases: &[(&str, &str)]) {
    for (line, words) in cases {
        let message = refusal(&format!("{start}{line}"));
        assert!(message.contains(words), "{line}: {message}");
    }
}

pub(crate) fn fault(line: &str) -> InputError {
    match Problem::read(&draft(line)) {
        Err(Error::Input(fault)) => fault,
        other => panic!("{}: {other:?}", excerpt(line)),
    }
}

pub(crate) fn json(answer: &Answer) -> serde_json::Value {
    serde_json::from_str(&render(answer, Format::Json)).unwrap()
}

#[test]
fn every_kind_is_in_its_place_and_opens_on_a_problem() {
    for &(_, kind) in Kind::NAMED {
        for variant in 0..spec(kind).variants.len() {
            let example = spec(kind).example(variant);
            assert_eq!((example.kind, spec(kind).variant(&example)), (kind, variant));
            assert_eq!(Problem::read(&example).unwrap().draft().kind, kind);
        }
    }
}

#[test]
fn a_draft_ignores_the_fields_that_its_kind_does_not_use() {
    let stray = "verlinde|group A1|genus 2|level 1|coords bogus|at ?|step";
    assert_eq!(read(stray), read("verlinde|group A1|genus 2|level 1"));
    assert_eq!(read("series|forms 1|coords bogus"), read("series|forms 1"));
}
