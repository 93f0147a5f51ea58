use crate::kinds::tests::checks::{changed, rechecks};
use crate::kinds::tests::{answer, fault, read};
use crate::output::{Format, render};
use crate::problem::Number;
use crate::problem::check::Recheck;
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
        let (right, progress) = (answer(&format!("zeta|group {line}|digits 8")), Progress::new());
        let conjugate = changed(&right, "imaginary_part", |part| {
            let negated = format!("-{}", part.number().unwrap().decimal).replace("--", "");
            *part = Number::approximate(negated).into();
        });
        let checks = rechecks(&right.problem);
        let is_sharp = |check: &&Recheck| {
            (check.compare)(&right, &progress).unwrap().is_some_and(|own| own.digits >= Some(6))
        };
        let sharp: Vec<_> = checks.iter().filter(is_sharp).collect();
        let notices = |check: &&Recheck| (check.compare)(&conjugate, &progress).is_err();
        assert!(!sharp.is_empty() && sharp.iter().all(notices), "{line}");
    }
}

#[test]
fn a_bar_is_over_one_argument() {
    let meant = read(r"mzv|arguments \bar{2},1,\bar{2},1");
    for text in [r"\overline{2} 1 \bar2 1", r"{\bar 2,1}^2", "ζ(2\u{304},1,2\u{305},1)"] {
        assert_eq!(read(&format!("mzv|arguments {text}")), meant);
    }
    for text in [r"\bar{2,1}", r"\bar21", r"2\bar{1}", r"\bar{2}^2", r"\bar\bar2", "12\u{304}"] {
        assert_eq!(fault(&format!("mzv|arguments {text}")).field, "arguments");
    }
}

#[test]
fn a_minus_is_told_how_to_alternate() {
    assert!(answer("mzv|arguments 5,-1").notes().iter().any(|note| note.contains(r"5,\bar{1}")));
    assert!(fault("mzv|arguments -2,1").message.contains(r"write \bar{2}"));
}
