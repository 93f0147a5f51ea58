use crate::kinds::tests::{answer, draft, read};
use crate::output::{Format, render};
use crate::problem::check::{Recheck, Taken};
use crate::problem::{Number, Problem};
use crate::progress::Progress;

/// Σ iⁿ/n is −log 2/2 + πi/4.
#[test]
fn every_format_has_both_parts_of_a_complex_value() {
    let complex = answer("zeta|group A1|exponents 1|at 1/4|digits 5");
    for format in Format::ALL {
        let text = render(&complex, format);
        assert!(text.contains("-3.4657") && text.contains("7.8540"), "{text}");
    }
    assert!(render(&complex, Format::Pari).ends_with("real_part + I*imaginary_part;\nanswer\n"));
    assert!(complex.notes().iter().any(|note| note.contains("only by its signs")));
    assert_eq!(answer("zeta|group A1|exponents 3|at 1/2").part("imaginary_part"), None);
}

#[test]
fn every_check_compares_both_parts() {
    for line in
        ["A2|exponents 5|at 1/3,1/7", "SO(3)|exponents 7|at 1/4", "A2|exponents 1|at 1/3,1/4"]
    {
        let (problem, progress) = (read(&format!("zeta|group {line}|digits 8")), Progress::new());
        let task = problem.task(&progress).unwrap();
        let (right, taken) =
            (task.run(&progress).unwrap(), Taken { route: task.route, cost: task.cost });
        let mut conjugate = right.clone();
        let part = conjugate.parts.iter_mut().find(|part| part.key == "imaginary_part").unwrap();
        let negated = format!("-{}", part.value.number().unwrap().decimal).replace("--", "");
        part.value = Number::approximate(negated).into();
        let checks = problem.question.rechecks(&problem, taken, &progress);
        let is_sharp = |check: &&Recheck| {
            (check.compare)(&right, &progress).unwrap().is_some_and(|own| own.digits >= Some(6))
        };
        let sharp: Vec<_> = checks.iter().filter(is_sharp).collect();
        assert!(!sharp.is_empty(), "{line}");
        assert!(
            sharp.iter().all(|check| (check.compare)(&conjugate, &progress).is_err()),
            "{line}"
        );
    }
}

#[test]
fn a_bar_is_over_one_argument() {
    let meant = read(r"mzv|arguments \bar{2},1,\bar{2},1");
    for text in [r"\overline{2} 1 \bar2 1", r"{\bar 2,1}^2", "ζ(2\u{304},1,2\u{305},1)"] {
        assert_eq!(read(&format!("mzv|arguments {text}")), meant);
    }
    for text in [r"\bar{2,1}", r"\bar21", r"2\bar{1}", r"\bar{2}^2", r"\bar\bar2", "12\u{304}"] {
        assert!(Problem::read(&draft(&format!("mzv|arguments {text}"))).is_err(), "{text}");
    }
}

#[test]
fn a_minus_is_told_how_to_alternate() {
    assert!(answer("mzv|arguments 5,-1").notes().iter().any(|note| note.contains(r"5,\bar{1}")));
    let refusal = Problem::read(&draft("mzv|arguments -2,1")).unwrap_err();
    assert!(refusal.to_string().contains(r"write \bar{2}"), "{refusal}");
}
