use num_integer::Integer;

use super::Characteristic::{Character, Chern, Todd};
use super::CohomologyClass::{Exp, Named, Number, Power, Product, Sum, Tangent};
use super::Generator::{A, F, Gamma};
use super::*;
use crate::exact::integer::factorial;
use crate::exact::{Monomial, Polynomial, Rational, matrix};
use crate::lie::Group;
use crate::progress::Progress;
use crate::theory::verlinde::Verlinde;
use crate::theory::volume::Moduli;

const SMALL: [(u32, u32); 6] = [(2, 2), (2, 3), (2, 6), (3, 2), (3, 3), (4, 2)];

/// Each small rank and genus, with a random degree.
fn spaces(seed: u64) -> impl Iterator<Item = Bundles> {
    let mut random = fastrand::Rng::with_seed(seed);
    SMALL.into_iter().map(move |(n, genus)| {
        let degrees: Vec<_> = (1..n).filter(|d| d.gcd(&n) == 1).collect();
        Bundles::new(n, genus, random.choice(degrees).unwrap())
    })
}

fn integrate(bundles: &Bundles, class: &CohomologyClass) -> Rational {
    let progress = Progress::new();
    bundles.integral(&class.top_part(bundles, &progress).unwrap(), &progress).unwrap()
}

fn alone(monomial: &Monomial) -> Polynomial {
    Polynomial::monomial(monomial.clone())
}

fn exp_f2(factor: u32) -> CohomologyClass {
    Exp(Box::new(Named("", factor.into(), F(2))))
}

#[test]
fn rank_two_follows_the_formula_of_thaddeus() {
    let bernoulli = crate::exact::bernoulli::numbers(60, &Progress::new()).unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let g = random.u32(2..=25);
        let p = random.u32(0..g);
        let n = random.u32(0..=(3 * (g - 1 - p)) / 2);
        let m = 3 * (g - 1 - p) - 2 * n;
        let power = |factor: i64, x, k| Power(Box::new(Named("", factor, x)), k);
        let class = Product(vec![power(2, F(2), m), power(-4, A(2), n), power(-1, Gamma(2, 2), p)]);
        // (−1)^(g−p)·g!·m!/((g−p)!·q!)·2^(2g−2−p)·(2^q − 2)·B_q, with q = m + p + 1 − g.
        let expected = (m + p + 1).checked_sub(g).map_or(Rational::zero(), |q| {
            let f = |k: u32| Rational::from(factorial(k.into()));
            let two = |k: u32| Rational::from(2).pow(k.into());
            Rational::from(-1).pow((g - p).into()) * f(g) * f(m) / (f(g - p) * f(q))
                * two(2 * g - 2 - p)
                * (two(q) - Rational::from(2))
                * &bernoulli[q as usize]
        });
        assert_eq!(integrate(&Bundles::new(2, g, 1), &class), expected, "{g} {m} {n} {p}");
    }
}

#[test]
fn the_tangent_classes_give_the_known_euler_characteristics() {
    for bundles in spaces(2) {
        assert_eq!(integrate(&bundles, &Tangent(Todd, None)), Rational::one(), "{bundles:?}");
        assert!(integrate(&bundles, &Tangent(Chern, Some(bundles.dimension()))).is_zero());
        let class = Product(vec![Tangent(Character, None), Tangent(Todd, None)]);
        assert_eq!(integrate(&bundles, &class), (3 - 3 * i64::from(bundles.genus)).into());
    }
}

#[test]
fn riemann_roch_gives_the_verlinde_numbers() {
    let mut random = fastrand::Rng::with_seed(4);
    for bundles in spaces(4) {
        let Bundles { rank, genus, degree, .. } = bundles;
        let level = i64::from(rank * random.u32(1..4));
        let weight = (1..rank).map(|node| if node == degree { level } else { 0 }).collect();
        let system = Group::of(&format!("A{}", rank - 1)).root_system();
        let verlinde = Verlinde::new(&system, genus, level, &[weight]).unwrap();
        let number = verlinde.number("sum", &Progress::new()).unwrap();
        let class = Product(vec![exp_f2(level as u32), Tangent(Todd, None)]);
        assert_eq!(integrate(&bundles, &class), number.into(), "{bundles:?} at the level {level}");
    }
}

#[test]
fn the_exponential_of_f2_gives_the_volume() {
    for bundles in spaces(5) {
        let system = Group::of(&format!("A{}", bundles.rank - 1)).root_system();
        let vertex = system.inverse_cartan().swap_remove(bundles.degree as usize - 1);
        let moduli = Moduli::of(&system, bundles.genus, &[vertex]);
        assert_eq!(integrate(&bundles, &exp_f2(1)), moduli.volume(&Progress::new()).unwrap());
    }
}

#[test]
fn the_dual_degree_changes_the_sign_by_the_chern_degree() {
    for bundles in spaces(6) {
        let dual = Bundles::new(bundles.rank, bundles.genus, bundles.rank - bundles.degree);
        let table = |bundles: &Bundles| bundles.top_monomials(&Progress::new()).unwrap();
        for ((monomial, value), (_, other)) in table(&bundles).into_iter().zip(table(&dual)) {
            let each = monomial.iter().zip(&bundles.generators);
            let chern: u32 = each.map(|(k, x)| k * x.chern_degree()).sum();
            assert_eq!(value * Rational::from(-1).pow(chern.into()), other);
        }
    }
}

#[test]
fn the_plain_formula_agrees_on_random_monomials() {
    let (mut random, progress) = (fastrand::Rng::with_seed(7), Progress::new());
    for bundles in spaces(7).chain([Bundles::new(5, 2, 2)]) {
        let table = bundles.top_monomials(&progress).unwrap();
        assert_eq!(table.len() as f64, bundles.monomial_count(bundles.dimension()));
        let draws = std::iter::repeat_with(|| &table[random.usize(..table.len())]);
        let quick = draws.filter(|(monomial, _)| bundles.plain_cost(&alone(monomial)).work < 0.02);
        for (monomial, value) in quick.take(6) {
            let class = alone(monomial);
            assert_eq!(&bundles.integral(&class, &progress).unwrap(), value);
            assert!(bundles.plain_formula_gives(&class, value, &progress).unwrap(), "{monomial:?}");
            let wrong = value + Rational::one();
            assert!(!bundles.plain_formula_gives(&class, &wrong, &progress).unwrap());
        }
    }
}

#[test]
fn a_cut_expansion_has_the_top_part_of_the_whole_one() {
    let bundles = Bundles::new(3, 2, 1);
    let terms = [F(2), A(2), Gamma(2, 3)].map(CohomologyClass::Generator);
    let base = Sum([&terms[..], &[Number(3.into())]].concat());
    let class = Product(vec![Power(Box::new(base), 7), terms[1].clone(), Number(2.into())]);
    let [f2, a2, gamma] = [F(2), A(2), Gamma(2, 3)].map(|x| bundles.variable(x));
    let base = bundles.sum([f2, a2.clone(), gamma, bundles.constant(3)]);
    let whole = (&base.pow(7) * &a2).scale(&2.into());
    let top = bundles.monomials(8, 0..=8, &Progress::new()).unwrap();
    let terms = whole.terms().filter(|(m, _)| top.contains(m)).map(|(m, x)| (m.clone(), x));
    let expected = Polynomial::from_terms(bundles.generators.len(), terms);
    assert_eq!(class.top_part(&bundles, &Progress::new()).unwrap(), expected);
}

#[test]
fn relations_are_the_kernel_of_the_whole_pairing() {
    let progress = Progress::new();
    for bundles in [Bundles::new(2, 7, 1), Bundles::new(3, 2, 2)] {
        let table: std::collections::HashMap<_, _> =
            bundles.top_monomials(&progress).unwrap().into_iter().collect();
        let pair = |m: &Monomial, n: &Monomial| {
            &table[&m.iter().zip(n).map(|(x, y)| x + y).collect::<Monomial>()]
        };
        for degree in 0..=bundles.dimension() {
            let columns =
                bundles.monomials(bundles.dimension() - degree, 0..=99, &progress).unwrap();
            for chern_degree in [None, Some(degree + 1), Some(degree + 3)] {
                let bidegree = Bidegree { degree, chern_degree };
                let RelationBasis { monomials, basis } =
                    bundles.relations(bidegree, &progress).unwrap();
                let row = |m| columns.iter().map(|n| pair(m, n).clone()).collect();
                let rank = matrix::rank(&monomials.iter().map(row).collect::<Vec<_>>());
                assert_eq!(basis.len(), monomials.len() - rank, "{bundles:?} {bidegree:?}");
                for (relation, n) in basis.iter().flat_map(|x| columns.iter().map(move |n| (x, n)))
                {
                    assert!(
                        relation.terms().map(|(m, x)| x * pair(m, n)).sum::<Rational>().is_zero()
                    );
                }
            }
        }
    }
}

#[test]
fn the_proof_mends_a_search_that_ends_too_early() {
    let (bundles, progress) = (Bundles::new(3, 3, 1), Progress::new());
    for (degree, chern_degree) in [(7, None), (10, Some(12)), (10, None)] {
        let rows = bundles.monomials_of(Bidegree { degree, chern_degree }, &progress).unwrap();
        let mut pairing =
            pairing::Pairing::new(&bundles, &rows, degree, &progress).unwrap().unwrap();
        let patient = pairing.kernel("", &progress).unwrap();
        pairing.patience = 0;
        assert_eq!(pairing.kernel("", &progress).unwrap(), patient);
    }
}

#[test]
fn rank_two_has_the_betti_numbers_of_its_invariant_ring() {
    // King and Newstead: the α^i β^j γ^k with i + j + k < g are a basis.
    let bundles = Bundles::new(2, 9, 1);
    for degree in 0..=bundles.dimension() + 1 {
        let bidegree = Bidegree { degree, chern_degree: None };
        let RelationBasis { monomials, basis } =
            bundles.relations(bidegree, &Progress::new()).unwrap();
        let standard = monomials.iter().filter(|m| m.iter().sum::<u32>() < 9).count();
        assert_eq!(monomials.len() - basis.len(), standard);
    }
}

#[test]
fn shards_of_the_moments_and_of_a_proof_merge() {
    let bundles = Bundles::new(5, 2, 1);
    let job = |progress: &Progress| {
        let class = Product(vec![CohomologyClass::Generator(A(5)), exp_f2(1)]);
        let integral = bundles.integral(&class.top_part(&bundles, progress)?, progress);
        let bidegree = Bidegree { degree: 11, chern_degree: Some(12) };
        let relations = bundles.relations(bidegree, progress);
        Ok((integral?, relations?))
    };
    assert_eq!(Progress::in_shards(2, job).unwrap(), job(&Progress::new()).unwrap());
}
