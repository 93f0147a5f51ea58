//! Every type against the plates of Bourbaki, Lie VI.

use super::*;
use crate::exact::Rational;
use crate::exact::matrix::rationals;

/// Name, exponents, marks, h∨, |Z|, |W|, q, p.
type Plate = (&'static str, &'static [u64], &'static [i64], i64, u64, u64, u64, usize);

const PLATES: [Plate; 12] = [
    ("A1", &[1], &[1], 2, 2, 2, 1, 0),
    ("A4", &[1, 2, 3, 4], &[1, 1, 1, 1], 5, 5, 120, 1, 0),
    ("B2", &[1, 3], &[1, 2], 3, 2, 8, 2, 2),
    ("B4", &[1, 3, 5, 7], &[1, 2, 2, 2], 7, 2, 384, 2, 4),
    ("C4", &[1, 3, 5, 7], &[2, 2, 2, 1], 5, 2, 384, 8, 12),
    ("D4", &[1, 3, 3, 5], &[1, 2, 1, 1], 6, 4, 192, 1, 0),
    ("D5", &[1, 3, 4, 5, 7], &[1, 2, 2, 1, 1], 8, 4, 1920, 1, 0),
    ("E6", &[1, 4, 5, 7, 8, 11], &[1, 2, 2, 3, 2, 1], 12, 3, 51840, 1, 0),
    ("E7", &[1, 5, 7, 9, 11, 13, 17], &[2, 2, 3, 4, 3, 2, 1], 18, 2, 2903040, 1, 0),
    ("E8", &[1, 7, 11, 13, 17, 19, 23, 29], &[2, 3, 4, 6, 5, 4, 3, 2], 30, 1, 696729600, 1, 0),
    ("F4", &[1, 5, 7, 11], &[2, 3, 4, 2], 9, 1, 1152, 4, 12),
    ("G2", &[1, 5], &[3, 2], 4, 1, 12, 3, 3),
];

#[test]
fn every_type_has_the_invariants_of_its_plate() {
    for (name, exponents, marks, dual_coxeter, centre, weyl, q, p) in PLATES {
        let system = Group::of(name).root_system();
        assert_eq!(system.exponents(), exponents, "{name}");
        assert_eq!(system.roots.len() as u64, exponents.iter().sum::<u64>(), "{name}");
        assert_eq!(system.components[0].highest.root, marks, "{name}");
        assert_eq!(system.components[0].dual_coxeter(), dual_coxeter, "{name}");
        assert_eq!(system.centre_order(), centre.into(), "{name}");
        assert_eq!(system.weyl_order(), weyl.into(), "{name}");
        assert_eq!((system.long_index(), system.short_roots()), (q.into(), p), "{name}");
        let cartan: Vec<_> = system.cartan.iter().map(|row| rationals(row)).collect();
        let echelon = crate::exact::matrix::lattice_basis(&cartan);
        let determinant: Rational = echelon.iter().enumerate().map(|(i, row)| &row[i]).product();
        assert_eq!(determinant, centre.into(), "{name}");
        if weyl < 2000 {
            let elements = system.weyl_group();
            assert_eq!(elements.len() as u64, weyl, "{name}");
            assert_eq!(elements.iter().map(|(sign, _)| sign).sum::<i32>(), 0, "{name}");
        }
    }
}

#[test]
fn highest_roots_in_the_ambient_space() {
    let plates = [
        ("B3", "1,1,0"),
        ("C3", "2,0,0"),
        ("E6", "1/2,1/2,1/2,1/2,1/2,-1/2,-1/2,1/2"),
        ("E7", "0,0,0,0,0,0,-1,1"),
        ("E8", "0,0,0,0,0,0,1,1"),
        ("F4", "1,1,0,0"),
        ("G2", "-1,-1,2"),
    ];
    for (name, highest) in plates {
        let system = Group::of(name).root_system();
        assert_eq!(system.ambient_root(&system.components[0].highest), Rational::list(highest));
    }
}

#[test]
fn d2_and_products_fall_into_components() {
    let nodes = |name| -> Vec<_> {
        Group::of(name).root_system().components.into_iter().map(|part| part.nodes).collect()
    };
    assert_eq!(nodes("D2"), [0..1, 1..2]);
    assert_eq!(nodes("D3xE6xA1"), [0..3, 3..9, 9..10]);
}

#[test]
fn points_read_back_in_all_coordinates() {
    for name in ["A1", "A3", "B3", "C3", "D4", "E6", "E7", "E8", "F4", "G2", "A2xG2xB2"] {
        let system = Group::of(name).root_system();
        let point: Vec<_> = (0..system.rank()).map(|i| Rational::new(i + 1, 2 * i + 7)).collect();
        for coords in Coords::ALL {
            let written = system.write_point(&point, coords);
            assert_eq!(system.read_point(&written, coords).as_ref(), Some(&point), "{name}");
        }
    }
    // The paper's Example 4.3: t₁ = a₁ and t₂ = 2a₂ − a₁.
    let b2 = Group::of("B2").root_system();
    assert_eq!(
        b2.write_point(&Rational::list("1/2,1/3"), Coords::Ambient),
        Rational::list("1/2,1/6")
    );
    let a2 = Group::of("A2").root_system();
    assert_eq!(a2.read_point(&Rational::list("1,1,1"), Coords::Ambient), None);
}

#[test]
fn folding_undoes_the_affine_weyl_group_and_finds_its_sign() {
    for name in ["A3", "B3", "C3", "G2", "D2"] {
        let system = Group::of(name).root_system();
        let inside: Vec<_> = (0..system.rank()).map(|i| Rational::new(1, 13 + i)).collect();
        let inside = system.read_point(&inside, Coords::Alcove).unwrap();
        assert_eq!(system.position(&inside), Position::Inside);
        for (sign, images) in system.weyl_group() {
            let images: Vec<_> = images.iter().map(|image| rationals(image)).collect();
            let mut moved = crate::exact::matrix::combine(&inside, &images);
            moved[0] += Rational::of("-1000000000000000000000");
            let folding = system.fold(&moved, &[]);
            assert_eq!((&folding.point, folding.sign), (&inside, sign), "{name}");
        }
    }
}
