use super::*;
use crate::exact::decimal::scientific;
use crate::input::group;
use crate::lie::Group;

fn zeta(name: &str, exponents: &[i32], at: &str) -> Result<Zeta> {
    Zeta::new(&group(name).unwrap(), exponents, None, Some(&Rational::list(at)))
}

fn parts(name: &str, exponents: &[i32], at: &str, digits: u32) -> [Option<String>; 2] {
    let zeta = zeta(name, exponents, at).unwrap();
    Mean::new(zeta.into(), false).decimals(digits, &Progress::new()).unwrap().parts
}

fn times_pi(value: &str, power: u32, digits: u32) -> Option<String> {
    Some(scientific(&Rational::of(value), power, digits))
}

fn point(random: &mut fastrand::Rng, rank: usize) -> Vector {
    let mut coordinate = || Rational::new(random.u32(..60), random.u32(1..8)).frac();
    let mut point: Vector = (0..rank).map(|_| coordinate()).collect();
    point[random.usize(..rank)] = Rational::new(random.u32(1..5), 5);
    point
}

/// Whether the two meet, and are about as small as promised.
fn agree(a: &Disc, b: Disc, bits: u64) -> bool {
    let difference = a.plus(&b.negated_if(true), bits + 64);
    let (ends, limit) = (|part| difference.size_of_part(part).ends(-(bits as i64)), 16.into());
    [0, 1].into_iter().all(|part| difference.near_zero(part).is_some() && ends(part).1 < limit)
}

/// Σ cos(2πnt)/n² = π²(t² − t + 1/6), Σ sin(2πnt)/n = π(1/2 − t), and Catalan's constant.
#[test]
fn rank_1_has_the_fourier_series_of_the_bernoulli_polynomials() {
    assert_eq!(parts("A1", &[2], "1/7", 200)[0], times_pi("13/294", 2, 200));
    assert_eq!(parts("A1", &[1], "1/1000", 30)[1], times_pi("499/1000", 1, 30));
    assert_eq!(parts("A1", &[2], "1/4", 20)[1].as_deref(), Some("9.1596559417721901505e-1"));
}

#[test]
fn a_part_is_exactly_zero_only_by_a_symmetry() {
    assert_eq!(parts("SO(3)", &[1], "1/4", 20), [None, times_pi("1/4", 1, 20)]);
    assert_eq!(parts("A1", &[2], "1/2", 20), [times_pi("-1/12", 2, 20), None]);
    assert_eq!(parts("A2", &[1; 3], "1/5,4/5", 5)[1], None);
    assert_eq!(parts("B2xC2", &[2; 8], "1/3,1/5,4/5,2/3", 5)[1], None);
    assert!(parts("A2", &[1, 2, 1], "1/5,4/5", 5)[1].is_some());
    // −log|1 − e^(πi/3)| is 0 by chance, and Σ (−1)ⁿ/(2n)¹⁰⁰ is only small.
    let [chance, _] = parts("A1", &[1], "1/6", 5);
    assert!(chance.unwrap().starts_with("0e-"));
    assert_eq!(parts("A1", &[100], "1/4", 5)[0].as_deref(), Some("-7.8886e-31"));
}

#[test]
fn signs_make_a_sum_converge_only_in_their_own_labels() {
    assert!(zeta("A2", &[1, 2, 0], "1/2,0").is_ok_and(|zeta| !zeta.converges_absolutely()));
    for (name, exponents, at) in [("A2", &[1, 2, 0][..], "0,1/2"), ("A2", &[0, 2, 0], "1/2,0")] {
        assert!(zeta(name, exponents, at).is_err());
    }
    assert!(zeta("SO(3)", &[1], "1/2").is_err());
    // Σ (−1)^(m+n)/(m + n) = ∫ x/(1 + x)² = log 2 − 1/2.
    assert_eq!(parts("A2", &[0, 0, 1], "1/2,1/2", 15)[0].as_deref(), Some("1.93147180559945e-1"));
}

#[test]
fn the_hastened_sum_meets_the_walk() {
    let (mut random, progress) = (fastrand::Rng::with_seed(3), Progress::new());
    for name in ["A1", "A2", "B2", "C2", "G2", "A3"].repeat(3) {
        let system = Group::of(name).root_system();
        let (simple, point) = (&SimpleGroup::all(&system)[0], point(&mut random, system.rank()));
        let natural: Vec<u32> = system.roots.iter().map(|_| random.u32(4..7)).collect();
        let exponents: Vec<i32> = natural.iter().map(|&s| s as i32).collect();
        let margin = convergence::with_signs(simple, &exponents, &point).unwrap();
        let hastened = TwistedSum::new(simple, &exponents, &point, margin, 36).run(&progress);
        let walk = PhaseSum::new(simple, &natural, &point, 36).run(&progress);
        assert!(agree(&hastened.unwrap(), walk.unwrap(), 36), "{name} {exponents:?} {point:?}");
    }
}

/// These converge slowly, and some have a numerator.
#[test]
fn the_halves_of_a_point_add_up_to_it() {
    let (mut random, progress) = (fastrand::Rng::with_seed(5), Progress::new());
    let cases: [(&str, &[i32]); 5] = [
        ("A2", &[1; 3]),
        ("A2", &[-2, 0, 5]),
        ("B2", &[0, 1, 1, 1]),
        ("C2", &[1, -1, 2, 1]),
        ("G2", &[0, 0, 1, 0, 1, 1]),
    ];
    for (name, exponents) in cases {
        let mut point = point(&mut random, 2);
        point[random.usize(..2)] = Rational::zero();
        let zeta = Arc::new(Zeta::new(&Group::of(name), exponents, None, Some(&point)).unwrap());
        let [whole, halves] = [false, true]
            .map(|is_halved| Mean::new(zeta.clone(), is_halved).normalised(36, &progress).unwrap());
        assert!(agree(&halves, whole, 36), "{name} {exponents:?} {point:?}");
    }
}

#[test]
fn residues_agree_at_coweights_of_quotients_and_products() {
    let cases = [
        ("A2", "1/3,2/3"),
        ("PSU(3)", "0,0"),
        ("SO(5)", "0,0"),
        ("C2", "1/2,0"),
        ("SO(4)", "1/2,0"),
        ("SU(4)/Z2", "1/4,1/2,3/4"),
        ("A1xA2", "1/2,2/3,1/3"),
        ("A4", "1/5,2/5,3/5,4/5"),
    ];
    for (name, at) in cases {
        let exponents = vec![2; group(name).unwrap().root_system().roots.len()];
        let zeta = zeta(name, &exponents, at).unwrap();
        assert!(zeta.is_rational(), "{name}");
        let (value, _) = zeta.by_residues(None, &Progress::new()).unwrap();
        let expected = Some(scientific(&value, zeta.degree() as u32, 10));
        assert_eq!(parts(name, &exponents, at, 10), [expected, None], "{name}");
    }
}
