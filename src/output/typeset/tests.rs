use super::Charset::{Ascii, Unicode};
use super::Form::{Expanded, Factored};
use unicode_width::UnicodeWidthStr;

use super::*;

fn product(content: &str, factors: &[&str]) -> Formula {
    let start = Polynomial::constant(2, Rational::of(content));
    let polynomial = factors.iter().fold(start, |total, f| &total * &Affine::of(f).polynomial());
    Formula::plain(vec!["a1".into(), "a2".into()], polynomial)
}

fn line(formula: &Formula, form: Form, charset: Charset, decimal: Option<u32>) -> String {
    wrap(&terms(formula, form, charset, decimal), usize::MAX).concat()
}

#[test]
fn pulls_out_content_and_linear_factors() {
    let volume = product("1/2", &["1,-2,1", "-1,-1,1", "2,-1,0"]);
    let set = |charset, decimal| line(&volume, Factored, charset, decimal);
    assert_eq!(set(Unicode, None), "−1/2 (2a₁ − a₂)(a₁ + a₂ − 1)(a₁ − 2a₂ + 1)");
    assert_eq!(set(Ascii, None), "-1/2 (2a1 - a2)(a1 + a2 - 1)(a1 - 2a2 + 1)");
    assert_eq!(set(Unicode, Some(2)), "≈ −0.5 (2a₁ − a₂)(a₁ + a₂ − 1)(a₁ − 2a₂ + 1)");
}

#[test]
fn writes_no_needless_ones_or_brackets() {
    let cases: [(&str, &[&str], &str); 7] = [
        ("0", &[], "0"),
        ("-1", &[], "−1"),
        ("-1", &["1,0,0", "0,1,0", "1,0,0"], "−a₁²a₂"),
        ("1", &["1,-1,0"], "a₁ − a₂"),
        ("-1", &["1,-1,0", "1,-1,0", "1,0,1"], "−(a₁ − a₂)²(a₁ + 1)"),
        ("6", &["1,0,0", "0,1,-1/2"], "3a₁ (2a₂ − 1)"),
        ("1/3", &["1,0,0"], "1/3 a₁"),
    ];
    for (content, factors, expected) in cases {
        assert_eq!(line(&product(content, factors), Factored, Unicode, None), expected);
    }
}

/// B₂(t) = t² − t + 1/6.
#[test]
fn sets_fractional_parts_in_braces() {
    let b2 = [(2, "1"), (1, "-1"), (0, "1/6")].map(|(k, c)| (vec![0, 0, k], Rational::of(c)));
    let step = Formula {
        fractional_parts: vec![Affine::of("-1,1,0")],
        polynomial: Polynomial::from_terms(3, b2),
        ..product("1", &[])
    };
    assert_eq!(line(&step, Expanded, Unicode, None), "{a₂ − a₁}² − {a₂ − a₁} + 1/6");
    assert_eq!(line(&step, Factored, Ascii, None), "1/6 (6{a2 - a1}^2 - 6{a2 - a1} + 1)");
    assert_eq!(line(&step, Factored, Ascii, Some(3)), "~ {a2 - a1}^2 - {a2 - a1} + 0.167");
}

#[test]
fn sets_names_numbers_and_inequalities() {
    assert_eq!([Unicode, Ascii].map(|set| root("3a1+a2", set)), ["3α₁+α₂", "3alpha1+alpha2"]);
    assert_eq!(name("2e1-e12+1/2e3", Unicode), "2e₁−e₁₂+1/2e₃");
    assert_eq!(number(&Rational::of("-1/2835"), 16, Unicode), "−1/2835 π¹⁶");
    assert_eq!(number(&Rational::one(), 2, Ascii), "pi^2");
    let variables = product("1", &[]).variables;
    assert_eq!(inequality(&Affine::of("-1,-1,1"), &variables, Unicode), "1 − a₁ − a₂ > 0");
}

#[test]
fn wraps_between_terms_and_loses_nothing() {
    let cube = terms(&product("1", &["1,-1,0"; 3]), Expanded, Unicode, None);
    assert_eq!(wrap(&cube, 13), ["a₁³ − 3a₁²a₂", "+ 3a₁a₂²", "− a₂³"]);
    let long = terms(&product("1234567/89", &["1,-1,0", "3,1,1/7"]), Expanded, Unicode, None);
    for width in 0..40 {
        let lines = wrap(&long, width);
        assert!(lines.iter().all(|line| (1..=width.max(1)).contains(&line.width())), "{width}");
        assert_eq!(lines.concat().replace([' ', '\\'], ""), long.concat().replace(' ', ""));
    }
}

#[test]
fn a_line_that_ends_within_a_number_says_so() {
    let wrapped = |piece: &str| wrap(&[piece.into(), "x".into()], 10);
    assert_eq!(wrapped("= 1234/56789012"), ["= 1234/\\", "56789012 x"]);
    assert_eq!(wrapped("12345678901/2"), ["123456789\\", "01/2 x"]);
    assert_eq!(wrapped("1234567890"), ["1234567890", "x"]);
}
