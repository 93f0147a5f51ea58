//! The tuned engine against its plain twin over big rationals.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::expansion::expand;
use super::shape::Shape;
use super::staircase::Staircase;
use super::*;
use crate::arrangement::{Approach, Arrangement, DualBasis, Oriented};
use crate::error::Error;
use crate::exact::matrix::{combine, identity, inverse, rationals};
use crate::exact::modular::{Instructions, LaneField};
use crate::exact::{Affine, Rational};
use crate::lie::Group;
use crate::progress::Progress;
use crate::theory::series::worked::bernoulli_factors;

/// The Laurent expansion in z, by binomial series in the z_j/z_l, without the terms that can no
/// longer reach n_j + … + n_r ≥ 0.
fn plain_expansion(forms: &[(Vector, i32)], r: usize) -> BTreeMap<Vec<i64>, Rational> {
    let lead = |form: &Vector| form.iter().position(|x| !x.is_zero()).unwrap();
    let (mut start, mut scalar) = (vec![0; r], Rational::one());
    for (form, s) in forms {
        start[lead(form)] += i64::from(*s);
        scalar *= form[lead(form)].pow(-i64::from(*s));
    }
    let mut total = BTreeMap::from([(start, scalar)]);
    for (form, s) in forms {
        let (l, mut power) = (lead(form), total.clone());
        for k in 1.. {
            let mut next = BTreeMap::<_, Rational>::new();
            for ((n, c), j) in power.iter().flat_map(|term| (l + 1..r).map(move |j| (term, j))) {
                let mut n = n.clone();
                (n[l], n[j]) = (n[l] + 1, n[j] - 1);
                if !form[j].is_zero() && (1..r).all(|i| n[i..].iter().sum::<i64>() >= 0) {
                    *next.entry(n).or_default() +=
                        c * &form[j] / &form[l] * Rational::new(1 - s - k, k);
                }
            }
            next.iter().for_each(|(n, c)| *total.entry(n.clone()).or_default() += c);
            power = next;
            if power.is_empty() {
                break;
            }
        }
    }
    total
}

/// The paper's Proposition on iterated residues, word for word.
fn plain_contribution(integrand: &Integrand, basis: &[Oriented], point: &Vector) -> Rational {
    let vectors: Vec<_> =
        basis.iter().map(|f| rationals(&integrand.hyperplanes[f.hyperplane])).collect();
    let (r, into_basis) = (basis.len(), inverse(&vectors).unwrap());
    let forms: Vec<_> =
        integrand.factors.iter().map(|(f, s)| (combine(&rationals(f), &into_basis), *s)).collect();
    let expansion = plain_expansion(&forms, r);
    // A point just off every wall stands for the limit, and the cosets are found by closure.
    let nudge: Vector = (1..=r as i64).map(|i| Rational::from(10).pow(-30 * i)).collect();
    let (exact, near) = (combine(point, &into_basis), combine(&nudge, &into_basis));
    let mut cosets = vec![vec![Rational::zero(); r]];
    let mut next = 0;
    while let Some(coset) = cosets.get(next).cloned() {
        for unit in &into_basis {
            let moved: Vector = coset.iter().zip(unit).map(|(x, y)| (x + y).frac()).collect();
            if !cosets.contains(&moved) {
                cosets.push(moved);
            }
        }
        next += 1;
    }
    let at = |coset: &Vector| -> Rational {
        let t = |j: usize| {
            &exact[j] + &coset[j] - Rational::from((&exact[j] + &coset[j] + &near[j]).floor())
        };
        let table =
            |j| bernoulli_factors(&t(j), integrand.degree().max(0) as u32, &Progress::new());
        let tables: Vec<_> = (0..r).map(|j| table(j).unwrap()).collect();
        let term = |(n, c): (&Vec<i64>, &Rational)| {
            c * n.iter().zip(&tables).map(|(&n, b)| b[n as usize].clone()).product::<Rational>()
        };
        expansion.iter().filter(|(n, _)| n.iter().all(|&n| n >= 0)).map(term).sum()
    };
    cosets.iter().map(at).sum::<Rational>() / Rational::from(cosets.len())
}

struct Case {
    arrangement: Arrangement,
    basis: DiagonalBasis,
    frame: Vec<Vector>,
}

impl Case {
    fn new(forms: &[Vector], exponents: &[i32]) -> Option<Self> {
        Arrangement::require_span(forms).ok()?;
        let arrangement = Arrangement::new(forms, exponents, None).ok()?;
        let basis = DiagonalBasis::nbc(&arrangement.hyperplanes).unwrap();
        Some(Self { frame: identity(arrangement.rank()), arrangement, basis })
    }

    fn of_group(name: &str, exponent: i32) -> Self {
        let forms: Vec<_> =
            Group::of(name).root_system().roots.iter().map(|r| rationals(&r.coroot)).collect();
        Self::new(&forms, &vec![exponent; forms.len()]).unwrap()
    }

    fn integrand(&self) -> Integrand<'_> {
        let Arrangement { hyperplanes, exponents, .. } = &self.arrangement;
        let factors = hyperplanes.iter().cloned().zip(exponents.iter().copied()).collect();
        let summable = self.arrangement.is_summable();
        Integrand { hyperplanes, basis: &self.basis, factors, summable, frame: &self.frame }
    }

    fn agrees_with_the_twin(&self, point: &Vector) {
        let (integrand, progress) = (self.integrand(), Progress::new());
        let plain = |basis: Vec<_>| plain_contribution(&integrand, &basis, point);
        let plain: Vec<_> = self.basis.stream(0).map(plain).collect();
        let sums = Sums { sums: &[vec![WeightedPoint::at(point.clone())]], order: 0 };
        let tuned =
            integrand.contributions(sums, self.basis.numbers().unwrap(), &|_, _| {}, &progress);
        assert_eq!(tuned.unwrap(), plain);
        assert_eq!(integrand.values(sums, &progress).unwrap(), [[plain.iter().sum::<Rational>()]]);
    }
}

fn cases() -> impl Strategy<Value = (Vec<Vector>, Vec<i32>, Vector, Vector)> {
    let number = || {
        (-9..10, prop::sample::select(vec![1, 2, 3, 7, 101]))
            .prop_map(|(a, b): (i32, i32)| Rational::new(a, b))
    };
    (1..4usize, 0..3usize).prop_flat_map(move |(rank, extra)| {
        let form = prop::collection::vec((-2..3).prop_map(|x: i32| Rational::from(x)), rank);
        let exponents = prop::collection::vec(-1..4, rank + extra);
        let point = || prop::collection::vec(number(), rank);
        (prop::collection::vec(form, rank + extra), exponents, point(), point())
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn each_contribution_equals_the_plain_one((forms, exponents, point, _) in cases()) {
        let case = Case::new(&forms, &exponents);
        prop_assume!(case.is_some());
        case.unwrap().agrees_with_the_twin(&point);
    }

    #[test]
    fn polynomials_and_derivatives_agree_with_values((forms, exponents, point, direction) in cases()) {
        let case = Case::new(&forms, &exponents);
        prop_assume!(case.is_some());
        let (case, progress) = (case.unwrap(), Progress::new());
        let integrand = case.integrand();
        let tope = Approach { point: point.clone(), directions: [vec![direction.clone()], case.frame.clone()].concat() };
        let polynomial = integrand.tope_polynomial(&tope, &progress).unwrap();

        let weighted = WeightedPoint { direction: direction.clone(), ..WeightedPoint::at(point.clone()) };
        let order = polynomial.degree() as usize + 1;
        let taylor = integrand.values(Sums { sums: &[vec![weighted]], order }, &progress).unwrap().remove(0);
        let tau = Rational::new(1, 1_000_003);
        let along: Vector = point.iter().zip(&direction).map(|(x, d)| x + d * &tau).collect();
        prop_assert_eq!(polynomial.at(&along), taylor.iter().zip(0..).map(|(c, k)| c * tau.pow(k)).sum());

        let inside: Vector = along.iter().zip(3..).map(|(x, k)| x + tau.pow(k)).collect();
        let mut stepped = Rational::zero();
        for (part, all) in integrand.step_polynomial(&progress).unwrap() {
            let at = |arguments: &Vec<Affine>| part.at(&arguments.iter().map(|a| a.at(&inside).frac()).collect::<Vec<_>>());
            stepped += all.iter().map(at).sum::<Rational>();
        }
        prop_assert_eq!(stepped, polynomial.at(&inside));
    }
}

#[test]
fn root_systems_agree_with_the_twin() {
    for (name, exponent, point) in [
        ("G2", 3, "1/7,2/9"),
        ("B3", 2, "0,0,0"),
        ("C3", 1, "1/2,1/3,1/5"),
        ("D4", 1, "1/2,1/3,1/5,1/7"),
    ] {
        Case::of_group(name, exponent).agrees_with_the_twin(&Rational::list(point));
    }
}

#[test]
fn a_denominator_that_is_one_of_the_primes_is_stepped_over() {
    Case::of_group("A2", 2).agrees_with_the_twin(&Rational::list("1/2147483647,1/2147483629"));
}

#[test]
fn the_vector_path_equals_the_portable_path() {
    let primes =
        [2147483647, 2147483629, 2147483587, 2147483579, 2147483563, 2147483549, 2147483543, 1009];
    let (mut case, progress) = (Case::of_group("F4", 2), Progress::new());
    case.arrangement.exponents[7] = -1;
    let integrand = case.integrand();
    let fields = [Instructions::fastest(), Instructions::Portable]
        .map(|path| LaneField::new(primes, 48, path, &progress).unwrap());
    for basis in case.basis.stream(0).step_by(9) {
        let mut dual = DualBasis::new(integrand.hyperplanes, &basis).unwrap();
        let (shape, _) = Shape::of(&integrand.factors, &mut dual, true).unwrap();
        let Some(staircase) = Staircase::new(&shape.degrees()).unwrap() else { continue };
        let [fast, portable] = fields.each_ref().map(|field| {
            let array = expand(&shape, &shape.size().scalar, &staircase, field, &progress).unwrap();
            let weights = field.weights(field.rational(&Rational::of("3/7")), 0..=48);
            let mut contraction = contraction::Contraction::default();
            let value = contraction.run(field, &staircase, &array, 45, &[&weights[..]; 4]);
            (array, value)
        });
        assert_eq!(fast, portable);
    }
}

#[test]
fn a_cancelled_job_gives_no_number() {
    let (case, progress) = (Case::of_group("E6", 2), Progress::new());
    let watcher = progress.clone();
    let sums = Sums { sums: &[vec![WeightedPoint::at(vec![Rational::zero(); 6])]], order: 0 };
    let cancel = |_, _: &Rational| watcher.cancel();
    let outcome = case.integrand().contributions(sums, 0..12_320, &cancel, &progress);
    assert_eq!(outcome, Err(Error::Cancelled));
    assert!(progress.status().done < 12_320);
}
