//! Different ways to type the same thing.

use super::*;
use crate::exact::matrix::{identity, lattice_basis};
use crate::problem::Row;

/// Each of `spellings`, put for the `?` in `pattern`, is understood as `canonical`.
pub(super) fn same(pattern: &str, canonical: &str, spellings: &[&str]) {
    for spelling in spellings.iter().chain([&canonical]) {
        let understood = read(&pattern.replace('?', spelling)).draft();
        assert_eq!(understood, draft(&pattern.replace('?', canonical)), "{spelling}");
    }
}

#[test]
fn groups() {
    let zeta = "zeta|exponents 2|group ?";
    let a2 = ["a_2", " A 2 ", "A_{2}", "A₂", "A(2)", "su3", "SU(3)", "sl3", "SL(3,C)", "['A', 2]"];
    same(zeta, "A2", &a2);
    same(zeta, "A2", &[r"$\mathrm{SU}(3)$", r"\mathfrak{sl}_3(\mathbb{C})", "𝔰𝔲(3)", "ＳＵ（３）"]);
    same(zeta, "B2", &["Spin(5)", r"\text{Spin}(5)"]);
    same(zeta, "C2", &["Sp(4)", "usp4"]);
    for (cartan, matrix) in
        [("B1", "Spin(3)"), ("C1", "Sp(2)"), ("D2", "Spin(4)"), ("D3", "Spin(6)")]
    {
        same(zeta, cartan, &[matrix]);
    }
    same(zeta, "A1xG2", &["a1xg2", "SU(2) × G₂", r"A_1\times G_2", "A1+G2", "su2*(g2)", "A1 X G2"]);
    same(zeta, "A1xA1xA1", &["SU(2)^3", "A1³", "A_1^{2}xA1"]);
    same(zeta, "PSU(3)", &["PU(3)", "pgl3", "psl(3)"]);
    same(zeta, "SU(4)/Z2", &["A3/z_2", r"SU(4)/\mathbb{Z}_2", "su4 / ℤ₂", "SU(4)/μ2"]);
    same(zeta, "(SU(4)/Z2)xG2", &["SU(4)/Z2xG2"]);
    same(zeta, "(SU(2)xSU(3))/Z6", &["A1xA2/Z6"]);
    same(zeta, "E8", &["E8/Z", "E8/Z1"]);
}

/// The lattice of periods, over the simple coroots.
fn lattice(name: &str) -> Vec<Vector> {
    let group = group(name).unwrap();
    lattice_basis(&[identity(group.rank()), group.quotient.unwrap().generators].concat())
}

#[test]
fn quotients_have_the_right_fundamental_group() {
    for (name, order) in [
        ("PSU(3)", 3),
        ("SU(4)/Z2", 2),
        ("SU(12)/Z4", 4),
        ("SO(3)", 2),
        ("SO(4)", 2),
        ("PSO(4)", 4),
        ("PSp(6)", 2),
        ("SO(8)", 2),
        ("PSO(8)", 4),
        ("PSO(10)", 4),
        ("E6/Z3", 3),
        ("E7/Z2", 2),
        ("SO(5)xPSU(3)", 6),
        ("A1xA2/Z6", 6),
        ("(A1xD4)/Z", 8),
    ] {
        let covolume: Rational = lattice(name).iter().enumerate().map(|(i, row)| &row[i]).product();
        assert_eq!(covolume, Rational::new(1, order), "{name}");
    }
    assert_eq!(lattice("Spin(10)/Z2"), lattice("SO(10)"));
}

#[test]
fn the_periods_of_an_orthogonal_group_are_the_integer_points() {
    for n in 3..=12 {
        let name = format!("SO({n})");
        let system = group(&name).unwrap().root_system();
        let ambient = |point: &Vector| system.write_point(point, crate::lie::Coords::Ambient);
        assert_eq!(
            lattice_basis(&lattice(&name).iter().map(ambient).collect::<Vec<_>>()),
            identity(n / 2)
        );
    }
}

#[test]
fn numbers() {
    let at = "series|forms 1|exponents 1|at ?";
    same(
        at,
        "1/4",
        &["0.25", ".25", "25e-2", "2.5E-1", "2.5 E-1", "2.5*^-1", "¼", "1⁄4", "2⁻²", "2**-2"],
    );
    same(
        at,
        "1/4",
        &[r"\frac{1}{4}", r"\tfrac14", r"{1 \over 1+3}", r"$\frac 1 4$", "1//4", "+1/2/2"],
    );
    same(
        at,
        "1/4",
        &["Rational(1, 4)", "Rational[1,4]", "S(1)/4", "QQ('1/4')", "(1-1/2)^2", "2^-2^1"],
    );
    same(at, "-1/3", &["−1/3", "– 1/3", r"-{\frac {1}{3}}", "1/-3", "-1^2/3"]);
    same(at, "5001/10000", &["1/2+1/10000", "1/2 + 1e-4"]);
    same(at, "333/1000", &["0.333", "333/1e3", "\u{c}rac{333}{1000}"]);
}

#[test]
fn points() {
    let marking = "volume|group A2|genus 1|markings ?";
    let plain =
        ["1/2 -1/5", "(1/2, -1/5)", "[1/2,-1/5]", "{1/2, -1/5}", "1/2; -1/5", "1 - 1/2  -0.2"];
    same(marking, "1/2,-1/5", &plain);
    same(
        marking,
        "1/2,-1/5",
        &["vector([1/2, -1/5])", "[1/2, -1/5]~", "<1/2,-1/5>", "1/2\t-1/5,\n"],
    );
    let latex = [r"\left(\frac12,\,-\frac{1}{5}\right)", r"\begin{pmatrix}1/2\\-1/5\end{pmatrix}"];
    same(marking, "1/2,-1/5", &latex);
    same(marking, "0,0", &["0"]);
}

#[test]
fn the_three_coordinates_name_one_point() {
    let question = |rest: &str| read(&format!("volume|genus 1|{rest}")).with(Default::default());
    let su3 = question("group A2|markings 1/4,1/3");
    assert_eq!(question("group A2|coords ambient|markings 1/4,1/12,-1/3"), su3);
    assert_eq!(question("group A2|coords Alcove|markings 1/6,5/12"), su3);
    // The paper has t1 = a1 and t2 = 2a2 − a1.
    assert_eq!(
        question("group B2|coords ambient|markings 1/2,1/5"),
        question("group B2|markings 1/2,7/20")
    );
    let lattice =
        |rest: &str| read(&format!("zeta|group B2|exponents 2|{rest}")).with(Default::default());
    assert_eq!(lattice("coords ambient|lattice 1,-1;0,2"), lattice("lattice 1,0;0,1"));
}

#[test]
fn forms() {
    let spellings = [
        "1 0; 1/2 -1;",
        "[[1,0],[1/2,-1]]",
        "{{1,0},{1/2,-1}}",
        "[1,0;1/2,-1]",
        "(1,0) (1/2,-1)",
        "Matrix([[1, 0], [0.5, -1]])",
        "1 0\r\n1/2 -1\r\n",
        r"\begin{pmatrix}1&0\\ \frac12&-1\end{pmatrix}",
    ];
    same("series|exponents 1|forms ?", "1,0;1/2,-1", &spellings);
}

#[test]
fn exponents() {
    let c2 = "zeta|group C2|exponents ?";
    same(c2, "2", &["2,2,2,2", "rest=2", "long=2,short=2", "2.0"]);
    let by_length =
        ["2,4,2,4", "[2 4 2 4]", "Long = 4; SHORT = 2", "rest=2 2e1=4 2e2=4", "short:2,rest:4"];
    same(c2, "long=4,short=2", &by_length);
    let by_root =
        ["2a1+a2=-3,rest=0", r"2\alpha_1+\alpha_2=-3,long=0,short=0", "2ε₁=−3, rest=0", "0,0,0,-3"];
    same(c2, "2e1=-3,rest=0", &by_root);
    same("zeta|group F4|exponents ?", "a4=4,rest=2", &["(e1-e2-e3-e4)/2=4,rest=2"]);
    assert_eq!(read("series|group A2"), read("series|group A2|exponents 1|at 0,0"));
}

#[test]
fn numerators() {
    let spellings =
        ["(z1-z2)(z1+z2)/2", "z₁²/2 − z₂²/2", r"\frac{z_1^{2}-z_{2}^2}{2}", "0.5 Z1**2-1/2z[2]z2"];
    same("series|group A2|exponents 3|numerator ?", "1/2*z1^2-1/2*z2^2", &spellings);
    same("series|group A1|exponents 3|numerator ?", "0", &["z-z1"]);
}

#[test]
fn weights() {
    let spellings = ["(1, 0, 2)", "1 0 2", "w1+2w3", r"\omega_1+2\varpi_3", "ω₁+2ω₃"];
    same("verlinde|group A3|genus 0|level 3|weights ?", "1,0,2", &spellings);
    read("verlinde|group A1xA1|genus 1|level 1|weights 1,1");
}

#[test]
fn tables() {
    let genera = ["2-4", "2–4", "2..=4", "2:4", "2…4", "4,2,3,3", "[2..4]", "2 3..4", ""];
    same("table|groups A2|groups G2|genus ?", "2..4", &genera);
    same("table|genus ?", "2,5..6", &["6,5,2"]);
    let name = |row: Row| row.name.replace(" in genus", "");
    let rows = |line| Vec::from_iter(read(line).rows().unwrap().rows.into_iter().map(name));
    let cases = include_str!("../../../tests/data/cases.jsonl").lines().take(66);
    let args =
        cases.map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()["args"].take());
    let paper: Vec<_> =
        args.map(|args| format!("{} {}", args[1], args[3]).replace('"', "")).collect();
    assert_eq!(rows("table"), paper);
    assert_eq!(rows("table|genus 2").len(), 16);
    assert_eq!(rows("table|groups A2|groups su3|genus 7"), ["A2 7"]);
}

#[test]
fn settings() {
    same("mzv|depth 2|exponent 4|time_limit ?", "1m 30s", &["90", "90s", "1.5min", "1M 30S"]);
    same("mzv|depth 2|exponent 4|memory_limit ?", "1500MB", &["1.5GB", "1.5 g", "1500000000"]);
    same("mzv|depth 2|exponent 4|memory_limit ?", "4GiB", &["4096 MiB"]);
    let plain = read("volume|group A2|genus 2");
    assert_eq!(
        read("volume|group A2|genus 2|numerator x|at x|level x|method AUTO|digits 15"),
        plain
    );
}

#[test]
fn the_limits_themselves_are_allowed() {
    let long = "9".repeat(100_000);
    read(&format!("volume|group A1|genus 10000|markings {long}/{}7", &long[1..]));
    read(&format!("series|group A1|at {}1{}|exponents -20000", "(".repeat(100), ")".repeat(100)));
    read(&format!("volume|group A2|genus 0|coords alcove{}", "|markings 1/4,1/3".repeat(1000)));
    read("zeta|group SO(129)|exponents e1=4,rest=2");
}
