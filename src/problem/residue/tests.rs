use super::*;
use crate::exact::{Formula, Polynomial};
use crate::kinds::tests::{answer, read};

fn residues(line: &str) -> Vec<Residue> {
    let problem = read(line);
    let count = Bases::of(&problem).unwrap().stream(0).take(8).count() as u64;
    (0..count).map(|k| Bases::of(&problem).unwrap().residue(k, &Progress::new()).unwrap()).collect()
}

/// 1/(z₁z₂(z₁ + z₂)) = z₁⁻²z₂⁻¹ − z₁⁻³ + …, and B₂(1/4) = −1/48, B₁(1/3) = −1/6, B₃(1/4) = 3/64.
#[test]
fn the_first_residue_of_su3_has_two_terms() {
    let residue = residues("volume|group A2|genus 1|markings 1/4,1/3").remove(0);
    let terms = residue.terms(&Progress::new()).unwrap();
    assert_eq!(terms.coefficients, [(vec![2, 1], 1.into()), (vec![3, 0], (-1).into())]);
    let values = terms.sums[0].terms.iter().map(|(_, value)| value.clone());
    assert_eq!(Vec::from_iter(values), Rational::list("1/576,-1/128"));
    assert_eq!((residue.factor.0, residue.value), (3.into(), Rational::of("-7/384")));
}

/// `terms` itself fails unless they do.
#[test]
fn the_terms_add_up_to_the_engines_value() {
    let lines = [
        "volume|group B3|genus 1|coords ambient|markings 1/2,1/3,1/7",
        "volume|group G2|genus 2",
        "volume|group B2|genus 1|markings 1/2,7/20|markings 1/7,8/63",
        "volume|group A2|genus 1|markings 1/3,1/3|markings 1/4,1/2",
        "volume|group A2|genus 2|markings 1/4,1/2",
        "volume|group A1|genus 0|markings 1/4|markings 1/8|markings 1/8",
        "series|group SO(7)|exponents 1|at 1/2,0,1/3",
        "series|group A3|exponents 1,0,1,-1,1,2|at 1/2,0,1/3",
        "series|group A2|exponents 3|numerator z1*z2-2*z2|coords alcove|at 1/5,1/7",
        "series|forms 2,0;-1,0;1/2,3;-1,1|exponents 1,2,1,3|lattice 2,1;0,3|at 1/3,1/4",
        "series|forms 1|exponents -2",
        "zeta|group SO(5)|exponents 2",
    ];
    for line in lines {
        for residue in residues(line) {
            assert!(residue.terms_cost().is_ok(), "{line}");
            residue.terms(&Progress::new()).unwrap_or_else(|error| panic!("{line}: {error}"));
        }
    }
    let mut wrong = residues(lines[1]).remove(0);
    wrong.value += Rational::of("1/1000000000000000000000000");
    assert!(matches!(wrong.terms(&Progress::new()), Err(Error::Failed(_))));
}

/// Low levels put the points on walls.
#[test]
fn the_terms_at_each_vertex_add_up_to_its_share_of_a_verlinde_number() {
    let lines = [
        "verlinde|group A2|genus 0|level 3|weights 1,1 x3",
        "verlinde|group U(3)|genus 1|level 4|weights 1,1",
        "verlinde|group B2|genus 2|level 5",
        "verlinde|group C2|genus 1|level 1000003|weights 20002,300001",
        "verlinde|group G2|genus 1|level 4|weights 1,1",
        "verlinde|group B3|genus 1|level 3|weights 1,0,0|basis nbc",
        "verlinde|group A1xC2|genus 1|level 2|weights 2,0,1",
        "verlinde|group G2|genus 0|level 7|weights 1,2 x3",
        "verlinde|group A1xG2|genus 2|level 3",
    ];
    let (progress, mut turns) = (Progress::new(), std::collections::BTreeSet::new());
    for line in lines {
        // The answer fails unless they sum to Verlinde's sum.
        let whole = answer(&format!("{line}|contributions"));
        for (number, part) in (0..).zip(whole.contributions()) {
            let residue = Bases::of(&read(line)).unwrap().residue(number, &progress).unwrap();
            assert_eq!(residue.value, part.value, "{line}");
            let terms =
                residue.terms(&progress).unwrap_or_else(|e| panic!("{line}, {number}: {e}"));
            turns.extend(terms.sums.into_iter().map(|sum| sum.turn));
        }
    }
    // F4 has a vertex of order 4, and in G2×G2 both factors are complex.
    for (line, vertex) in [
        ("verlinde|group F4|genus 1|level 7|weights 1,0,1,1", "0,0,1/4,0"),
        ("verlinde|group G2xG2|genus 1|level 5|weights 1,1,2,0", "1/3,0,1/3,0"),
    ] {
        let bases = Bases::of(&read(line)).unwrap();
        let number =
            bases.oriented(0).position(|own| own.0 == Some(Rational::list(vertex))).unwrap();
        let residue = bases.residue(number as u64, &progress).unwrap();
        assert!(residue.is_complex() && !residue.value.is_zero(), "{line}");
        turns.extend(residue.terms(&progress).unwrap().sums.into_iter().map(|sum| sum.turn));
    }
    assert!(Rational::list("1/4,1/3,1/2").iter().all(|turn| turns.contains(turn)), "{turns:?}");
}

/// The values of the variables, or of those shifted by `by`/1009, 2·`by`/1009, …
fn variables(problem: &Problem, by: i32) -> Vector {
    let shifted = |(x, k): (Rational, i32)| x + Rational::new(k * by, 1009);
    problem.variable_values().into_iter().zip(1..).map(shifted).collect()
}

#[test]
fn the_polynomials_of_the_bases_give_their_values_and_sum_to_the_whole() {
    let lines = [
        ("series|group B2|exponents 2,1,1,1|coords ambient|at 1/15,1/31", true),
        ("series|forms 1,0;0,1;1,2|numerator z1+1|exponents 2|at 1/5,-3/7", true),
        ("volume|group A2|genus 1|markings 1/4,1/3", true),
        ("volume|group G2|genus 1|coords ambient|markings 7/5,-3/11,-62/55", true),
        ("volume|group B2|genus 1|coords ambient|markings 1/2,1/5|markings -1/7,1/9", true),
        ("volume|group A1|genus 0|markings 1/5|markings 6/7|markings 1/3", true),
        ("volume|group A2|genus 2", true),
        ("volume|group U(3)|genus 1|degree 1|coords alcove|markings 1/5,1/7", true),
        ("volume|group A2|genus 1|degree 2|markings 1/3,1/4", false),
        ("volume|group A2|genus 1|markings -1/4,-1/4", false),
        ("volume|group A2|genus 2|markings 1/4,1/2", false),
    ];
    for (line, is_off_walls) in lines {
        let whole = answer(&format!("{line}|polynomial|step|contributions"));
        let (parts, x) = (whole.contributions(), variables(&whole.problem, 0));
        let own: Vec<_> = parts.iter().map(|part| &part.polynomial().unwrap().polynomial).collect();
        assert_eq!(
            Polynomial::sum(x.len(), &own),
            whole.polynomial().unwrap().polynomial,
            "{line}"
        );
        let step: &Formula = whole.part("step_polynomial").unwrap().formula().unwrap();
        let y = variables(&whole.problem, 337);
        let sum: Rational = parts.iter().map(|part| part.step_polynomial().unwrap().at(&y)).sum();
        assert_eq!(sum, step.at(&y), "{line}");
        for part in parts.iter().filter(|_| is_off_walls) {
            let values = [part.polynomial(), part.step_polynomial()].map(|own| own.unwrap().at(&x));
            assert_eq!(values, [part.value.clone(), part.value.clone()], "{line}");
        }
    }
}

#[test]
fn the_step_form_of_a_volume_has_both_cases_of_the_paper() {
    let whole = answer("volume|group A2|genus 1|markings 1/4,1/3|step");
    let step = whole.part("step_polynomial").unwrap().formula().unwrap();
    // −1/2 (1 + a₁ − 2a₂)(a₁ − 1 + a₂)(2a₁ − a₂), and −1/2 (a₁ − 2a₂)(a₁ − 1 + a₂)(2a₁ − 1 − a₂).
    assert_eq!(step.at(&Rational::list("2/5,1/2")), Rational::of("3/500"));
    assert_eq!(step.at(&Rational::list("2/5,3/10")), Rational::of("3/200"));
}
