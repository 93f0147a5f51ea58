use super::*;
use crate::exact::Rational;
use crate::exact::matrix::{rank, rationals};
use crate::lie::Group;
use crate::progress::Progress;

fn coroots(name: &str) -> Vec<Vec<i64>> {
    Group::of(name).root_system().roots.into_iter().map(|root| root.coroot).collect()
}

/// Orlik and Solomon: for a root system the count is the product of the exponents.
#[test]
fn nbc_counts_are_products_of_exponents() {
    for (name, count) in
        [("A1", 1), ("G2", 5), ("A2xB2", 6), ("D5", 420), ("F4", 385), ("E6", 12320)]
    {
        let basis = DiagonalBasis::nbc(&coroots(name)).unwrap();
        assert_eq!(basis.count(), &count.into(), "{name}");
        assert_eq!(basis.stream(0).count(), count, "{name}");
    }
}

#[test]
fn nbc_bases_have_no_broken_circuit_and_stream_from_anywhere() {
    let equations = coroots("D5");
    let basis = DiagonalBasis::nbc(&equations).unwrap();
    let all: Vec<_> = basis.stream(0).collect();
    for (start, ordered) in all.iter().enumerate().step_by(7) {
        assert_eq!(basis.stream(start as u64).next().as_ref(), Some(ordered));
        for j in 0..5 {
            let tail: Vec<_> =
                ordered[j..].iter().map(|f| rationals(&equations[f.hyperplane])).collect();
            let inside = |e: &Vec<i64>| rank(&[tail.clone(), vec![rationals(e)]].concat()) == 5 - j;
            assert_eq!(equations.iter().position(inside), Some(ordered[j].hyperplane));
        }
    }
    assert!((0..20).all(|seed| all.contains(&basis.sample(seed).0)));
    assert_eq!(basis.stream(420).next(), None);
}

fn by_heights(name: &str) -> DiagonalBasis {
    let heights: Vec<_> = Group::of(name).root_system().roots.iter().map(|r| r.height()).collect();
    DiagonalBasis::nbc_of_roots(&coroots(name), &heights)
}

#[test]
fn skipping_by_heights_agrees_with_listing() {
    for name in ["A1", "G2", "B4", "F4", "D5", "A2xG2xB2"] {
        let basis = by_heights(name);
        for (start, listed) in (0..).zip(basis.stream(0)) {
            assert_eq!(basis.stream(start).next(), Some(listed), "{name}");
        }
    }
}

#[test]
fn the_end_of_e8_is_reached_without_listing() {
    let basis = by_heights("E8");
    assert_eq!(basis.count(), &215_656_441.into());
    let last: Vec<_> = basis.stream(215_656_441 - 3).map(|basis| basis[7].hyperplane).collect();
    assert_eq!(last, [119; 3]);
}

#[test]
fn parallel_forms_merge_and_keep_their_factor() {
    let merged = Arrangement::new(&Rational::rows("2,0;0,1;-1/3,0"), &[2, 1, 1], None).unwrap();
    assert_eq!(merged.hyperplanes, [[1, 0], [0, 1]]);
    assert_eq!((merged.exponents, merged.scale), (vec![3, 1], Rational::of("-3/4")));
}

/// Walls of a root system are the W-orbits of the fundamental weights, up to sign.
#[test]
fn walls_are_found_once_each() {
    for (name, count) in [("A1", 1), ("A4", 15), ("B3", 13), ("F4", 120), ("E6", 639)] {
        let forms: Vec<_> = coroots(name).iter().map(|h| rationals(h)).collect();
        let arrangement = Arrangement::new(&forms, &vec![1; forms.len()], None).unwrap();
        assert_eq!(arrangement.walls(&Progress::new()).unwrap().len(), count, "{name}");
    }
}

#[test]
fn a_basis_has_as_many_cosets_as_its_determinant() {
    let basis = [0, 1].map(|hyperplane| Oriented { hyperplane, negated: false });
    let dual = DualBasis::new(&[vec![1, 3], vec![2, 1]], &basis).unwrap();
    assert_eq!((dual.index, dual.coordinates(&[2, 1]).unwrap()), (5, vec![0, 5]));
    let mut cosets = dual.cosets();
    cosets.sort();
    assert_eq!(cosets, [[0, 0], [1, 2], [2, 4], [3, 1], [4, 3]]);
}
