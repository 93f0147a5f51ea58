//! A program written against the first release's library, which must keep compiling and working.

use std::fmt::Debug;
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use topes::{Answer, Draft, Error, InputError, Kind, Problem, Progress, Rational, Status, solve};

fn is_plain_data<T: Clone + Debug + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}

fn is_key<T: Hash>() {}

#[test]
fn the_released_names_keep_their_types_and_meaning() {
    is_plain_data::<(Draft, Kind, Problem, Answer, Rational, Error, InputError, Status)>();
    is_key::<(Draft, Kind, Problem, Rational)>();
    let kinds = [Kind::Volume, Kind::Series, Kind::Zeta, Kind::Mzv, Kind::Verlinde, Kind::Table];
    assert_eq!(kinds.map(|kind| kind as u8), [0, 1, 2, 3, 4, 5]);

    let mut d = Draft::default();
    let texts: [&String; 17] = [
        &d.group,
        &d.genus,
        &d.forms,
        &d.exponents,
        &d.lattice,
        &d.numerator,
        &d.at,
        &d.jump_to,
        &d.depth,
        &d.exponent,
        &d.level,
        &d.coords,
        &d.basis,
        &d.method,
        &d.digits,
        &d.time_limit,
        &d.memory_limit,
    ];
    let lists: [&Vec<String>; 3] = [&d.groups, &d.markings, &d.weights];
    assert!(texts.iter().all(|text| text.is_empty()) && lists.iter().all(|list| list.is_empty()));
    assert_eq!([d.approximate, d.polynomial, d.step, d.contributions, d.check], [false; 5]);

    // ζ(2, 2) = π⁴/120. The other fields are not this kind's, and are ignored.
    (d.kind, d.depth, d.exponent) = (Kind::Mzv, "2".into(), "2".into());
    (d.group, d.exponents, d.method, d.step) = ("?".into(), "3".into(), "?".into(), true);
    let problem = Problem::read(&d).unwrap();
    let answer = solve(&problem, &Progress::new()).unwrap();
    let found: (Option<&Rational>, u32) = (answer.value(), answer.pi_power());
    assert_eq!(found, (Some(&(Rational::from(1) / Rational::from(120))), 4));
    let words: (Option<&str>, &[String]) = (answer.decimal(), answer.notes());
    assert_eq!(words, (Some("8.11742425283354e-1"), &[][..]));
    assert_eq!((answer.problem(), problem.draft().depth), (&problem, d.depth));
}
