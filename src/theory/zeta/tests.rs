use super::*;
use crate::error::Error;
use crate::exact::decimal::{Enclosure, scientific};
use crate::exact::matrix::{identity, transpose};
use crate::input::group;
use crate::progress::{Ledger, Progress, Stage};
use crate::summation::WeightSum;

fn decimal(name: &str, exponents: &[i32], digits: u32) -> String {
    let zeta = Zeta::new(&group(name).unwrap(), exponents, None, None).unwrap();
    zeta.decimals(digits, &Progress::new()).unwrap().parts[0].clone().unwrap()
}

/// Apéry's constant is 1.2020569031595942853997381615114499907649862923404988817922…
#[test]
fn slow_sums_are_the_known_multiples_of_zeta_3() {
    let apery = "1.2020569031595942853997381615114499907649862923405e0";
    assert_eq!(decimal("A1", &[3], 50), apery);
    // Euler's ζ(2, 1) = ζ(3), Tornheim's Σ 1/(mn(m + n)) = 2ζ(3), and 7ζ(3)/8 over the odd numbers.
    assert_eq!(decimal("A2", &[1, 0, 2], 20), "1.2020569031595942854e0");
    assert_eq!(decimal("A2", &[1, 1, 1], 20), "2.4041138063191885708e0");
    assert_eq!(decimal("SO(3)", &[3], 20), "1.0517997902646449997e0");
    // ζ(2, 1, 1) = ζ(4).
    assert_eq!(decimal("A3", &[1, 0, 0, 1, 0, 2], 5), scientific(&Rational::of("1/90"), 4, 5));
}

#[test]
fn residues_and_summation_agree_on_every_kind_of_lattice() {
    let cases = [
        ("PSU(2)", 2, 2),
        ("PSU(3)", 4, 4),
        ("SO(5)", 4, 2),
        ("SO(4)", 2, 2),
        ("SU(4)/Z2", 2, 2),
        ("PSU(4)", 2, 2),
        ("PSp(6)", 2, 4),
        ("PSO(8)", 2, 2),
        ("C3", 4, 0),
        ("G2", 8, -2),
        ("G2", 2, 4),
        ("A1xB2", 4, 2),
    ];
    for (name, long, short) in cases {
        let (group, progress) = (group(name).unwrap(), Progress::new());
        let roots = group.root_system().roots;
        let exponents: Vec<_> =
            roots.iter().map(|root| if root.shortness == 1 { long } else { short }).collect();
        let zeta = Zeta::new(&group, &exponents, None, None).unwrap();
        let (value, _) = zeta.by_residues(None, &progress).unwrap();
        let expected = zeta.decimals(12, &progress).unwrap().parts[0].clone().unwrap();
        assert_eq!(scientific(&value, zeta.degree() as u32, 12), expected, "{name}");
    }
}

/// In rank 2, over the labels up to 300.
fn plain_sum(zeta: &Zeta) -> f64 {
    let term = |(m, n): (i64, i64)| -> f64 {
        let roots = zeta.system.roots.iter().zip(&zeta.exponents);
        roots
            .map(|(root, &s)| ((root.coroot[0] * m + root.coroot[1] * n) as f64).powi(-s))
            .product()
    };
    (1..=300).rev().flat_map(|m| (1..=300).rev().map(move |n| (m, n))).map(term).sum()
}

#[test]
fn unequal_and_negative_exponents_agree_with_a_plain_sum() {
    let mut random = fastrand::Rng::with_seed(7);
    for name in ["A2", "B2", "C2", "G2"].repeat(3) {
        for (usual, one) in [(3..9, 3..9), (10..14, -4..0)] {
            let (group, draw) = (Group::of(name), |_| random.i32(usual.clone()));
            let mut exponents: Vec<_> = group.root_system().roots.iter().map(draw).collect();
            let place = random.usize(..exponents.len());
            exponents[place] = random.i32(one);
            let plain = plain_sum(&Zeta::new(&group, &exponents, None, None).unwrap());
            assert_eq!(
                decimal(name, &exponents, 10),
                format!("{plain:.9e}"),
                "{name} {exponents:?}"
            );
        }
    }
}

/// The two ways share nothing, and some of these sums barely converge.
#[test]
fn alternating_sums_with_a_numerator_hold_the_multiple_zeta_values() {
    let cases: [(&str, &[i32], u64); 5] = [
        ("A2", &[-1, 0, 4], 80),
        ("A2", &[0, -7, 10], 40),
        ("B2", &[-2, 0, 0, 5], 40),
        ("A3", &[-1, 0, 0, 2, 0, 6], 14),
        ("A3", &[0, 3, 0, 0, -2, 7], 14),
    ];
    for (name, exponents, bits) in cases {
        let (system, progress) = (Group::of(name).root_system(), Progress::new());
        let simple = &SimpleGroup::all(&system)[0];
        let margin = convergence::require(simple, exponents).unwrap();
        let sum =
            WeightSum::with_numerator(simple, exponents, margin, bits).run(&progress).unwrap();
        let value = chain::multiple_zeta(simple, exponents).unwrap().over_first_term(200);
        let value = value.unwrap().run(&progress).unwrap();
        let ((low, high), (fine, _)) = (sum.ends(-150), value.ends(-150));
        assert!(
            low < fine && fine < high && (high - low).bits() <= 151 - bits,
            "{name} {exponents:?}"
        );
    }
}

#[test]
fn partial_fractions_keep_the_value() {
    let sum = |simple: &SimpleGroup, exponents: &[i32]| {
        let margin = convergence::require(simple, exponents).unwrap();
        WeightSum::with_numerator(simple, exponents, margin, 40).run(&Progress::new()).unwrap()
    };
    let cases: [(&str, &[i32]); 3] =
        [("A2", &[-2, 3, 4]), ("B2", &[2, 3, -2, 3]), ("G2", &[1, 2, 3, -1, 2, 1])];
    for (name, exponents) in cases {
        let system = Group::of(name).root_system();
        let simple = &SimpleGroup::all(&system)[0];
        let cancelled = fractions::cancel_numerator(simple, exponents).unwrap();
        assert!(cancelled.keys().flatten().all(|&s| s >= 0), "{name}");
        for fractions in [cancelled, fractions::lengthen_forms(simple, exponents).unwrap()] {
            let terms: Vec<_> =
                fractions.into_iter().map(|(own, c)| (c, sum(simple, &own))).collect();
            let expected = sum(simple, exponents).scientific(8).unwrap();
            assert_eq!(Enclosure::combination(&terms, 60).scientific(8), Some(expected), "{name}");
        }
    }
}

#[test]
fn only_nested_sums_of_labels_are_multiple_zeta_values() {
    let chain = |name: &str, exponents: &[i32]| {
        let value =
            Zeta::new(&group(name).unwrap(), exponents, None, None).unwrap().multiple_zeta()?;
        value.decimal(20, &Progress::new()).ok()
    };
    // ζ(3, 1) = π⁴/360, and ζ(3, 0, 1) = ζ(2, 1) − ζ(3, 1) − ζ(3, 0) = 2ζ(3) − ζ(2) − π⁴/360.
    assert_eq!(chain("A2", &[0, 1, 3]), Some(scientific(&Rational::of("1/360"), 4, 20)));
    assert_eq!(chain("A3", &[1, 0, 0, 0, 0, 3]).unwrap()[..12], *"4.8859893104");
    assert_eq!([chain("A2", &[1, 1, 3]), chain("PSU(3)", &[0, 1, 3])], [None, None]);
}

/// The weights of (SU(3) × SU(3))/Z3 fall into three classes in each factor.
#[test]
fn a_diagonal_quotient_ties_the_factors_together() {
    let lattice = [identity(4), vec![Rational::list("1/3,2/3,1/3,2/3")]].concat();
    let zeta = Zeta::new(&Group::of("A2xA2"), &[4; 6], Some(&lattice), None).unwrap();
    let (value, _) = zeta.by_residues(None, &Progress::new()).unwrap();
    let [real, _] = zeta.decimals(20, &Progress::new()).unwrap().parts;
    assert_eq!(real, Some(scientific(&value, 24, 20)));
}

#[test]
fn only_the_lattices_of_groups_are_taken() {
    let group = Group::of("A2");
    let value = |lattice: &[Vector]| {
        Ok(Zeta::new(&group, &[2; 3], Some(lattice), None)?.by_residues(None, &Progress::new())?.0)
    };
    let coweights = transpose(&group.root_system().inverse_cartan());
    assert_eq!(value(&coweights), Ok(Rational::of("187/688905")));
    for lattice in ["1/2,0;0,1", "2,0;0,1", "1,0", "0,1"] {
        let lattice: Vec<_> = lattice.split(';').map(Rational::list).collect();
        assert!(matches!(value(&lattice), Err(Error::NoAnswer(_))));
    }
}

/// The value exceeds 2⁻²³ = 1.1920928955078125e-7 by a part in 10⁶³.
#[test]
fn a_value_just_past_a_tie_rounds_up() {
    assert_eq!(decimal("A2", &[200, 200, 23], 16), "1.192092895507813e-7");
}

#[test]
fn a_sum_that_was_begun_over_the_weights_goes_on_so() {
    let zeta = Zeta::new(&Group::of("A2"), &[1, 0, 2], None, None).unwrap();
    let stages = |begun: &str| {
        let stages = [(begun.into(), Stage::default())].into();
        let progress = Progress::with_ledger(Ledger { stages, ..Ledger::default() });
        let [real, _] = zeta.decimals(12, &progress).unwrap().parts;
        assert_eq!(real.unwrap(), "1.20205690316e0");
        progress.ledger().unwrap().stages.len()
    };
    assert_eq!([stages("residues"), stages("alternating sums to 20 bits")], [1, 2]);
}
