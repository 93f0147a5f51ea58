//! Formulas in letters, against the same problems with numbers, and against the literature.

use super::*;
use crate::exact::Formula;
use crate::exact::matrix::rationals;

/// The answer to the problem at these values, unless they are not admissible or it has none.
fn value_at(
    problem: &Problem,
    values: &[Rational],
    method: Option<&'static str>,
) -> Option<Rational> {
    let lettering = &problem.question.in_letters().unwrap().lettering;
    lettering.sides().iter().all(|side| !side.at(values).is_negative()).then_some(())?;
    let request = crate::problem::Request { method, ..Default::default() };
    match solve(&lettering.member(values, &request).unwrap(), &Progress::new()) {
        Err(Error::NoAnswer(_)) => None,
        other => other.unwrap().value().cloned(),
    }
}

/// At every point of a grid, some piece holds if there is a value, and all that hold give it. So does
/// the polynomial that `--where` gives at some of the points, wherever it claims to.
fn hold_to_numbers(
    line: &str,
    (count, denominator): (i64, i64),
    method: Option<&'static str>,
) -> Answer {
    let whole = answer(line);
    let lettering = &whole.problem.question.in_letters().unwrap().lettering;
    let grid = Rational::grid(lettering.names.len(), count, denominator);
    let values: Vec<_> = grid.iter().map(|x| (x, value_at(&whole.problem, x, method))).collect();
    let agrees = |formula: &Formula| {
        for (x, value) in values.iter().filter(|own| formula.holds_at(own.0)) {
            assert_eq!(Some(formula.at(x)), *value, "{line} at {x:?}");
        }
    };
    whole.chambers().for_each(agrees);
    let known: Vec<_> = values.iter().filter(|own| own.1.is_some()).map(|own| own.0).collect();
    assert!(known.len() > 3, "{line}");
    for x in &known {
        let is_bound = lettering.sides().iter().any(|side| side.at(x).is_zero());
        let may_lack = is_bound && line.starts_with("volume");
        assert!(whole.evaluate(x).is_some() || may_lack, "{line} at {x:?}");
    }
    for x in known.iter().step_by(1 + known.len() / 7) {
        let local = answer(&format!("{line}|where {}", lettering.text(x)));
        assert_eq!(local.evaluate(x).as_ref(), local.value(), "{line} at {x:?}");
        agrees(local.polynomial().unwrap());
    }
    whole
}

#[test]
fn volumes_hold_on_walls_and_on_faces() {
    for (line, grid) in [
        ("group A1|genus 0|markings t x5", (15, 30)),
        ("group A1|genus 0|markings s|markings t|markings 1/6", (6, 12)),
        ("group A1|genus 0|markings t|markings 1/6|markings 0", (6, 12)),
        ("group A1xA1|genus 0|markings t,1/4|markings 1/6,t|markings 1/4,1/4", (12, 24)),
        ("group PSU(3)|genus 1|degree 1|coords alcove|markings a,b", (6, 6)),
        ("group A2|genus 0|markings s*w1 x3|markings t*w2 x2", (6, 6)),
        ("group A2|genus 0|markings t*w1|markings 1/3,1/3|markings 1/4,1/3", (12, 12)),
        ("group B2|genus 0|markings t*w2 x4", (8, 8)),
        ("group B2|genus 1|markings t*w2|markings w1/3", (6, 6)),
    ] {
        hold_to_numbers(&format!("volume|{line}"), grid, None);
    }
}

#[test]
fn series_hold_where_they_jump() {
    for line in [
        "forms 1|at t",
        "forms 1,0;0,1;1,1|exponents 1,1,0|at t,1-2t",
        "forms 1,0;0,1;1,-1|numerator z1|at x,y",
        "forms 1,0;0,1|lattice 1,1;0,2|exponents 1,2|at x+y,y",
        "group B2|exponents 2|at t,1/3",
    ] {
        hold_to_numbers(&format!("series|{line}"), (6, 6), None);
    }
}

#[test]
fn verlinde_numbers_hold_at_every_low_level() {
    for (line, most) in [
        ("group A1|genus 0|level k|weights a x3|weights 2", 12),
        ("group A1|genus 0|level k|weights 1 x8", 8),
        ("group A1|genus 0|level k|weights a|weights 4", 8),
        ("group A1|genus 0|level inf|weights a|weights b|weights 3", 7),
        ("group SU(2)_k|genus 2|degree 1", 8),
        ("group U(2)|genus 2|level k|degree 1", 8),
        ("group A2|genus 0|level 6|weights a,b|weights 2,2|weights 2,1", 6),
        ("group A2|genus 1|level k|weights n*w1", 9),
        ("group A2|genus 0|level k|weights a,a x3", 10),
        ("group B2|genus 0|level k|weights 0,a x2|weights a,0", 7),
        ("group C2|genus 1|level 2k+1|weights 2,0", 6),
        ("group G2|genus 1|level k", 13),
        ("group G2|genus 0|level k|weights n,0 x3", 7),
        ("group A1xA1|genus 1|level k|weights a,2", 6),
    ] {
        hold_to_numbers(&format!("verlinde|{line}"), (most, 1), Some("sum"));
    }
}

/// Bégin, Mathieu and Walton, hep-th/9206032.
#[test]
fn su3_has_the_closed_fusion_rules() {
    let closed = |k: i64, l: [[i64; 2]; 3]| {
        let (x, y) = (l.iter().map(|w| w[0]).sum::<i64>(), l.iter().map(|w| w[1]).sum::<i64>());
        let (a, b, least) =
            ((2 * x + y) / 3, (x + 2 * y) / 3, |i: usize| l.iter().map(|w| w[i]).min().unwrap());
        let low = l.iter().map(|w| w[0] + w[1]).chain([a - least(0), b - least(1)]).max().unwrap();
        if (x + 2 * y) % 3 == 0 { (a.min(b).min(k) - low + 1).max(0) } else { 0 }
    };
    let (mut random, mut held) = (fastrand::Rng::with_seed(3), 0);
    let mut draw = |k: i64| {
        let weights = [(); 3].map(|()| [(); 2].map(|()| random.i64(k / 5..=k / 2)));
        (rationals(&[&weights.concat()[..], &[k]].concat()), closed(k, weights))
    };
    for k in [4, 6, 10, 10, 12, 12, 30, 30, 30] {
        let (point, value) = draw(k);
        let values: Vec<_> =
            "abcdfhk".chars().zip(&point).map(|(c, x)| format!("{c}={x}")).collect();
        let line = "verlinde|group A2|genus 0|level k|weights a,b|weights c,d|weights f,h";
        let found = answer(&format!("{line}|where {}", values.join(",")));
        assert_eq!(found.value(), Some(&value.into()));
        for (point, value) in (0..400).map(|i| draw(i % 40)) {
            let Some(own) = found.evaluate(&point) else { continue };
            assert_eq!(own, value.into(), "{point:?}");
            held += 1;
        }
    }
    assert!(held > 100);
}

#[test]
fn each_piece_is_checked_and_ranges_give_tables() {
    for line in [
        "volume|group A2|genus 0|markings t*w1 x6",
        "verlinde|group A1|genus 1|level k|weights a",
        "series|group A2|at t,1/3",
    ] {
        let checked = answer(&format!("{line}|check"));
        let count = checked.chambers().count();
        assert!(checked.check().unwrap().route.starts_with(&format!("{count} pieces")), "{line}");
    }
    assert!(answer("volume|group G2|genus 1|markings t*w1|where t=1/7|check").check().is_some());
    let table = answer("verlinde|group A1|genus 1..3|level k");
    let formulas = table.table().unwrap().column("polynomial").flat_map(|own| own.formula());
    assert!(formulas.map(|own| own.polynomial.degree()).eq([1, 3, 6]));
}

#[test]
fn a_bare_root_keeps_its_meaning_until_there_are_letters() {
    let weight =
        |fields| read(&format!("verlinde|group A1|genus 1|weights a|{fields}")).draft().weights;
    assert_eq!(weight("level 4"), ["2"]);
    for fields in ["level k", "level 4|where a=0", "level 4|weights b"] {
        assert_eq!(weight(fields)[0], "a");
    }
}

#[test]
fn refusals_name_the_cause_and_the_way_out() {
    let cases = [
        ("volume|group A1|genus 2|markings s*t", "letters cannot be multiplied"),
        ("volume|group A1|genus g", "a letter cannot stand for the genus"),
        ("volume|group A2|genus 2|markings s,t|where t=1/3", "s has no value; add s="),
        ("volume|group A1|genus 2|markings t|where t=1/3,u=1", "no letter u"),
        ("volume|group A1|genus 2|markings 1/3|where t=1/3", "no letter; write t"),
        (
            "volume|group A1|genus 2|markings t|where t=2/3",
            "marking 1 leaves the alcove; take values with",
        ),
        (
            "volume|group A3|genus 2|markings a,b,c",
            "this has 3: a, b and c. Take fewer letters, or ask for one chamber with --where a=",
        ),
        ("volume|group A2|genus 0|markings t*w1 x2|markings t*w2 x2", "there is no such volume"),
        ("volume|group A1|genus 2|markings a+b", "only in one combination"),
        ("volume|group A1|genus 2|markings t|markings -t", "no room"),
        ("volume|group A2|genus 2|coords alcove|markings t,-1", "whatever the letters"),
        ("volume|group A1|genus 2|markings t|step", "--step is for problems without letters"),
        (
            "volume|group A1|genus 0|markings s x30|markings t x30",
            "Ask for one chamber, with --where s=",
        ),
        ("verlinde|group A1|genus 2|level k|where k=1/2", "k must be an integer"),
        ("verlinde|group A1|genus 2|level k|weights k/2", "write 2k and k"),
        (
            "verlinde|group A1|genus 2|level k|weights a|where k=1,a=2",
            "weight 1 is above the level",
        ),
        ("verlinde|group SU(2)_k|genus 2|level 3", "give the level once"),
    ];
    are_refused("", &cases);
}

#[test]
fn the_values_of_a_formula_are_kept_in_the_ledger() {
    let problem = read("volume|group A3|genus 0|markings t*w1 x16|where t=100/301");
    let first = Progress::with_ledger(Default::default());
    let (formula, mut ledger) = (solve(&problem, &first).unwrap(), first.ledger().unwrap());
    // No unit belongs to shard 0, and the largest stage is that of the polynomial's values.
    ledger.shard = Some(crate::progress::Shard { index: 0, count: 1 });
    let resumed = solve(&problem, &Progress::with_ledger(ledger.clone())).unwrap();
    assert_eq!(resumed.polynomial(), formula.polynomial());
    let largest = ledger.stages.values_mut().max_by_key(|stage| stage.sums.len()).unwrap();
    assert!(largest.sums.len() > 8 * 30, "{}", largest.sums.len());
    largest.finished.pop_last();
    assert_eq!(solve(&problem, &Progress::with_ledger(ledger)).err(), Some(crate::Error::Partial));
}
