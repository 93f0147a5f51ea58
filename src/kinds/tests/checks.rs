//! Every route accepts the true answer and refuses one that was tampered with.

use super::*;
use crate::exact::Polynomial;
use crate::exact::decimal::scientific;
use crate::problem::check::{Checks, Recheck, Taken};
use crate::problem::{Check, Value};

/// What `--check` makes of an answer, which may have been tampered with.
pub(crate) fn run(answer: &Answer) -> Result<Option<Check>> {
    let (problem, progress) = (&answer.problem, &Progress::new());
    Checks::of(Taken::of(problem, &problem.task(progress)?, progress))?.run(answer, progress)
}

pub(crate) fn rechecks(problem: &Problem) -> Vec<Recheck> {
    let progress = &Progress::new();
    let taken = Taken::of(problem, &problem.task(progress).unwrap(), progress);
    problem.question.clone().rechecks(taken)
}

/// The answer with a change in the part that has this key.
pub(crate) fn changed(answer: &Answer, key: &str, change: impl FnOnce(&mut Value)) -> Answer {
    let mut answer = answer.clone();
    change(&mut answer.parts.iter_mut().find(|part| part.key == key).unwrap().value);
    answer
}

fn add_first_variable(value: &mut Value) {
    let Value::Formula(formula) = value else { panic!("no formula") };
    let polynomial = &mut std::sync::Arc::make_mut(formula).polynomial;
    *polynomial = &*polynomial + &Polynomial::variable(polynomial.variables(), 0);
}

/// Changes a number by a relative 3·10^−digits.
fn tamper(answer: &mut Answer, digits: u32) {
    let Value::Number(number) = &mut answer.parts[0].value else { panic!("no number") };
    let factor = Rational::one() + Rational::from(3) * Rational::from(10).pow(-i64::from(digits));
    match &mut number.value {
        Some(value) => *value *= factor,
        None => {
            let changed = number.decimal.parse::<f64>().unwrap() * (2.0 * factor.to_f64() - 1.0);
            let changed = num_rational::BigRational::from_float(changed).unwrap();
            number.decimal = scientific(&changed.into(), 0, 15);
        }
    }
}

/// Runs each route that is quick, and gives what they say.
fn every_route(fields: &str) -> String {
    let (answer, progress, mut said) = (answer(fields), Progress::new(), Vec::new());
    for route in rechecks(&answer.problem).iter().filter(|route| route.cost.work < 0.3) {
        let Some(check) = (route.compare)(&answer, &progress).unwrap() else { continue };
        let mut tampered = answer.clone();
        // A bound is relative, while the last of n rounded digits may be ten times 10⁻ⁿ.
        let is_bound = ["direct", "floating"].iter().any(|word| check.route.contains(word));
        tamper(&mut tampered, check.digits.map_or(50, |digits| digits - u32::from(!is_bound)));
        let verdict = (route.compare)(&tampered, &progress);
        assert!(matches!(verdict, Err(Error::Failed(_))), "{fields}: {check:?}: {verdict:?}");
        said.push(check.route);
    }
    said.join("; ")
}

#[test]
fn each_route_tells_a_true_answer_from_a_false_one() {
    let cases = [
        ("volume|group G2|genus 2|method residue", "dominant|Verlinde|direct|reverse"),
        ("volume|group B2|genus 3|method summation", "by residues;"),
        ("volume|group A4|genus 2|method residue", "flag basis|nbc basis"),
        ("volume|group A1xB2|genus 3|approximate", "by residues;|direct"),
        ("volume|group A1|genus 0|markings 1/4|markings 1/4|markings 1/3", "Verlinde|sublattice"),
        ("volume|group C2|genus 1|markings 1/3,1/2|markings -1/4,1/2", "Verlinde|reverse"),
        ("volume|group A2|genus 2|markings 2/3,1/3", "Verlinde|by residues;|reverse"),
        ("volume|group SO(5)|genus 3|degree 1|markings w2/3|digits 30", "dominant|reverse"),
        ("volume|group U(2)|genus 2|degree 1|method residue", "Verlinde|dominant"),
        (
            "volume|group A2|genus 0|markings 2/5*w2 x2|markings w1/5 x2|markings 2/5*w1",
            "its numbers",
        ),
        ("verlinde|group U(3)|genus 2|degree 1|level 6", "fusion|factorisation"),
        ("series|group SO(5)|exponents 3|at 1/5,1/7", "reverse|digits with direct"),
        ("series|group A2|exponents 4|numerator z1*z2-z1|coords alcove|at 1/5,1/7", "direct"),
        ("series|forms 1,0;1/2,3;-1,1|exponents 3,4,3|lattice 2,1;0,3|at 1/3,1/4", "direct"),
        ("series|forms 2|exponents 1", "sublattice"),
        ("series|group A3|exponents 1,0,1,-1,1,2|at 1/2,0,1/3", "reverse"),
        ("zeta|group PSU(3)|exponents 2|method residue", "dominant|direct|reverse"),
        ("zeta|group B2|exponents long=8,short=-2", "reverse"),
        ("volume|group G2|genus 3|method residue|approximate", "dominant|reverse"),
        ("zeta|group G2|exponents 3|approximate", "direct"),
        ("mzv|depth 4|exponent 6", "C4|direct"),
        ("mzv|depth 50|exponent 2", "direct"),
        ("mzv|depth 30|exponent 40", "direct"),
        ("zeta|group A2|exponents -1,0,5", "stuffle"),
        ("mzv|arguments 5,1,-1,4", "stuffle"),
        ("verlinde|group A2|genus 1|level 4|weights 1,1", "fusion|factorisation"),
        ("verlinde|group B2|genus 2|level 40", "interpolation|floating"),
        ("verlinde|group A9xG2|genus 0|level 3", "fusion|floating"),
    ];
    for (fields, expected) in cases {
        let said = every_route(fields);
        assert!(expected.split('|').all(|route| said.contains(route)), "{fields}: {said}");
    }
}

#[test]
fn multiple_zeta_values_are_the_residues_of_type_c() {
    for (depth, exponent) in (1..=5).flat_map(|depth| [2, 4, 8].map(|s| (depth, s))) {
        let answer = answer(&format!("mzv|depth {depth}|exponent {exponent}"));
        let check = (rechecks(&answer.problem)[0].compare)(&answer, &Progress::new());
        let route = format!("the value by residues for C{depth}");
        assert_eq!(check, Ok(Some(Check { route, digits: None })));
    }
}

#[test]
fn a_polynomial_is_named_only_if_it_was_compared() {
    for (fields, compared) in [
        ("series|group B2|exponents 1|at 1/5,1/7|polynomial", true),
        ("series|group A1|exponents 3|at 1/5|polynomial", false),
        ("volume|group A2|genus 1|markings 1e-20,3e-21|polynomial", true),
        ("volume|group A2|genus 1|markings 1/4,1/3|polynomial", false),
    ] {
        let answer = answer(fields);
        let route = run(&answer).unwrap().unwrap().route;
        assert_eq!(route.contains("polynomial"), compared, "{fields}: {route}");
        let tampered = changed(&answer, "polynomial", add_first_variable);
        assert_eq!(run(&tampered).is_err(), compared, "{fields}");
    }
}

#[test]
fn step_polynomials_and_jumps_are_tested_at_fresh_points() {
    for fields in [
        "series|group A1|exponents 3|at 1/5|step|jump_to 6/5",
        "volume|group A1|genus 1|markings 6/5|markings 1/7|step|jump_to 11/10",
        "volume|group A2|genus 1|coords alcove|markings 1/4,1/3|step|jump_to 1/3,1/4",
    ] {
        let answer = answer(fields);
        let route = run(&answer).unwrap().unwrap().route;
        assert!(route.contains("step polynomial at 3 fresh") && route.contains("jump at 2 fresh"));
        for key in ["step_polynomial", "jump"] {
            let verdict = run(&changed(&answer, key, add_first_variable));
            assert!(matches!(verdict, Err(Error::Failed(_))), "{fields}: {key}");
        }
    }
}

#[test]
fn a_volume_that_came_from_verlinde_residues_is_checked_by_verlindes_sum() {
    let line = "volume|group B2|genus 0|coords alcove|markings [[0,1/4],[1/2,1/8],[3/4,1/8]]";
    for line in [line, &format!("{line}|approximate")] {
        assert!(run(&answer(line)).unwrap().unwrap().route.ends_with("from Verlinde's sum"));
    }
}

#[test]
fn products_and_classes_have_checks_of_their_own() {
    for (line, route) in [
        ("fusion|group B2|weights 2,1|weights 1,3", "by Verlinde's sum, and with the product"),
        ("fusion|group A1xG2|level 2|genus 1|weights 1,1,0|method rules", "sum, and to 30 digits"),
        ("fusion|group C3|level 2|genus 2|method sum", "every row by the fusion rules"),
        ("fusion|group F4|level 3", "the closed form"),
        ("intersect|group A2|genus 2|degree 1|class e^Θ td exp(3f2)", "Verlinde number of level 6"),
        ("intersect|group A1|genus 3|degree 1|class exp(f2) todd", "plain residue formula"),
        ("intersect|group A1|genus 3|degree 1", "all of the 7 values"),
        ("relations|group A1|genus 4|degree 1|in_degree 4", "all of the 5 products"),
    ] {
        let check = answer(&format!("{line}|check")).check.unwrap();
        assert!(check.route.contains(route), "{line}: {check:?}");
    }
}

#[test]
fn a_table_is_checked_row_by_row() {
    let table = answer("table|groups A2|groups G2|genus 2..3|check");
    let check = table.check().unwrap();
    assert!(check.route.starts_with("the value of every row") && check.digits.is_none());
    let row = &table.problem.rows().unwrap().rows[2];
    let tampered = row.problem.task(&Progress::new()).unwrap().map(|mut answer| {
        tamper(&mut answer, 50);
        Ok(answer)
    });
    let error = row.checked(tampered, &Progress::new()).unwrap().run(&Progress::new()).unwrap_err();
    assert!(matches!(&error, Error::Failed(why) if why.starts_with("G2 in genus 2")), "{error}");
}

#[test]
fn no_route_is_taken_past_the_time_limit() {
    let mut answer = answer("mzv|depth 20|exponent 4");
    assert!(run(&answer).unwrap().is_some());
    answer.problem.request.time_limit = Some(std::time::Duration::from_micros(1));
    assert_eq!(run(&answer), Ok(None));
}
