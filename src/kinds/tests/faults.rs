//! What is said about wrong input, and where it points.

use super::*;

/// Each of `texts` is put for the `?` in `pattern`. The place of its fault is shown in ‹ ›.
pub(crate) fn report(pattern: &str, texts: &[&str]) -> String {
    let line = |text: &&str| {
        let InputError { field, entry, text, span, message } = fault(&pattern.replace('?', text));
        let (before, place, after) = (&text[..span.start], &text[span.clone()], &text[span.end..]);
        let entry = entry.map(|entry| format!("[{entry}]")).unwrap_or_default();
        format!("{field}{entry}: {before}‹{place}›{after}\n    {message}\n")
    };
    texts.iter().map(line).collect()
}

#[test]
fn groups() {
    let names = [
        "",
        "E9",
        "A0",
        "A",
        "H3",
        "Sp(3)",
        "Spn(5)",
        "SU(1)",
        "SO(2)",
        "U(1)",
        "U(3)xG2",
        "O(4)",
        "SU(3",
        "SU(2,1)",
        "A2 B2",
        "A1x",
        "A2.5",
        "A2^(1)",
        "A99999999999",
        "E8^9",
        "SU(4)/Z3",
        "G2/Z2",
        "SU(4)/2",
        "Spin(8)/Z2",
        "A1xA1/Z2",
        "SO(8)/Z2",
        "PSU(3)",
        "SO(5)xG2",
    ];
    insta::assert_snapshot!(report("verlinde|genus 2|level 1|group ?", &names));
}

#[test]
fn points() {
    let points = [
        "",
        "1/4",
        "1/4,1/3,-7/12",
        "1/0,1/3",
        "1/4,,1/3",
        "1/4,1/",
        "(1/4,1/3",
        "(1/4,1/3]",
        "0,5 0,25",
        "0,5;0,25",
        "0,5, 1/3",
        "0,05",
        "1 1/2, 3",
        r"1\frac12, 0",
        "0.333..., 0",
        "1.2.3, 0",
        "x, 0",
        "pi/4, 0",
        "2^(1/2), 0",
        r"0.\overline{3}, 0",
        "25%, 0",
        "1/2e1, 0",
        "0.5 e1, 0",
        "1₂, 0",
        "1/4, 1/3 ☃",
    ];
    let others = [
        "group A1|markings 0,25",
        "group A2|coords ambient|markings 1/4,1/3",
        "group A2|coords ambient|markings 1,1,1",
        "group E6|coords ambient|markings 0,0,0,0,0,0,0,1",
    ];
    let first = report("volume|group A2|genus 1|markings 0|markings ?", &points);
    insta::assert_snapshot!(first + &report("volume|genus 1|?", &others));
}

#[test]
fn series() {
    let exponents = [
        "1,2",
        "1/2",
        "20001",
        "lnog=2,rest=1",
        "e1=2,rest=1",
        "e2-e1=2,rest=1",
        "e3=2",
        "a1+3a2=2",
        "long=4",
        "rest=1,rest=2",
        "2,rest=1",
        "long=",
    ];
    let others = [
        "at 0",
        "group A2|forms 1",
        "group A2|exponents long=4,short=2",
        "forms 1,0;0,0",
        "forms 1,0;1",
        "forms 1;2|exponents rest=1",
        "forms 1,0;0,1|lattice 1,0",
        "forms 1,0;0,1|numerator z3",
        "forms 1|numerator x^2",
        "forms 1|numerator 1/z1",
        "forms 1|numerator 2(3)",
    ];
    insta::assert_snapshot!(
        report("series|group C2|exponents ?", &exponents) + &report("series|?", &others)
    );
}

#[test]
fn other_fields() {
    let lines = [
        "volume|group A2",
        "volume|group A2|genus 1",
        "volume|group A2|genus 0|markings 0",
        "volume|group A2|genus -1",
        "volume|group A2|genus 2.5",
        "volume|group A2|genus 2..4..6",
        "volume|group A2|genus 2|jump_to 0",
        "volume|coords ambiant",
        "volume|basis x",
        "volume|method sum",
        "volume|digits 0",
        "volume|time_limit soon",
        "volume|time_limit 18446744073709551615s 1000000000ns",
        "volume|memory_limit 0",
        "zeta|group A2",
        "mzv|depth 2|exponent 1",
        "verlinde|group G2|genus 2|level 1|weights 0,1",
        "verlinde|group A2|genus 2|level 1|weights -1,1",
        "verlinde|group A2|genus 2|level 1|weights w1/2",
        "table|genus 1..3",
        "table|genus 5..2",
        "table|genus 2..",
        "table|genus 2..10000",
    ];
    insta::assert_snapshot!(report("?", &lines));
}

#[test]
fn what_is_past_a_limit_is_refused_before_it_is_built() {
    let primes_apart: Vec<_> = (0..40).map(|k| format!("1/(10^90000+{k})")).collect();
    let lines = [
        "volume|group A2|genus 1000000000000".into(),
        "series|group A1|at 1e999999999".into(),
        "series|group A1|at 1e-99999999999999999999999".into(),
        "series|group A1|at 2^2^2^99".into(),
        "series|group A3|numerator (z1+z2+z3)^9999".into(),
        "series|group A3|numerator (z1+z2+z3)^999".into(),
        format!("series|group A1|at {}", "7".repeat(100_001)),
        format!("series|group A1|at {}", "(".repeat(100_000)),
        format!("series|group {}", "(".repeat(500)),
        format!("series|group A1{}", "/Z1".repeat(500)),
        format!("series|group A1|at {}1", "-".repeat(1000)),
        format!("series|group A1|at {}1", "1^".repeat(1000)),
        format!("series|group A1|at {}1", r"\frac1".repeat(1000)),
        format!("series|group A1|at {}", "(".repeat(1_000_000)),
        format!("series|group A40|coords alcove|at {}", primes_apart.join(",")),
        format!("series|forms {}", "1e99999;".repeat(4000)),
        format!("series|forms {}", "1;".repeat(5000)),
        format!("series|forms {}", "1,".repeat(65)),
        format!("volume|group A1|genus 0{}", "|markings 0".repeat(1001)),
    ];
    for line in lines {
        let message = fault(&line).message;
        assert!(message.contains("the limit"), "{}: {message}", excerpt(&line));
    }
}
