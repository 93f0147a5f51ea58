use num_bigint::BigInt;
use num_traits::Float;
use pulp::Arch;

use super::cut::Cut;
use super::expansion::{MultiDouble, looseness};
use super::lanes::{Doubles, PlainRust};
use super::*;
use crate::error::Error;
use crate::exact::Rational;
use crate::lie::Group;

/// The exponents repeat until there is one for each root.
fn summand(name: &str, exponents: &[u32], congruences: &[Congruence]) -> (Summand, Tail) {
    let system = Group::of(name).root_system();
    let group = &SimpleGroup::all(&system)[0];
    let exponents: Vec<_> = exponents.iter().copied().cycle().take(group.roots.len()).collect();
    let summand = Summand::new(group, &exponents, congruences);
    let tail = Tail::new(&summand, group);
    (summand, tail)
}

fn plan(name: &str, exponents: &[u32], bits: u64) -> WalkPlan {
    let (summand, tail) = summand(name, exponents, &[]);
    WalkPlan::new(summand, &tail, bits)
}

fn run(plan: &WalkPlan) -> Enclosure {
    plan.run(Arch::new(), &Progress::new()).unwrap()
}

/// `coarse` holds `fine`, and is no wider than 2^−`bits`.
fn assert_holds(coarse: &Enclosure, fine: &Enclosure, bits: u64) {
    let unit = Enclosure::integer(BigInt::from(1) << (bits + 40));
    let ((low, high), (fine_low, fine_high)) =
        (coarse.times(&unit, 9999).integers(), fine.times(&unit, 9999).integers());
    assert!(low <= fine_low && fine_high <= high, "{low} {fine_low} {fine_high} {high}");
    assert!(high - low <= BigInt::from(1_u64 << 40));
}

#[test]
fn the_vector_path_finds_the_same_bits_as_the_portable_one() {
    for (name, exponent, bits) in [("G2", 12, 700), ("A3", 3, 40), ("D4", 4, 130), ("E8", 2, 180)] {
        let plan = plan(name, &[exponent], bits);
        assert!(plan.vector.is_some());
        assert_eq!(run(&plan), plan.run(Arch::Scalar, &Progress::new()).unwrap(), "{name}");
    }
}

/// The twin has no doubles, no pairs and no symmetry.
#[test]
fn every_tier_keeps_its_bound_against_big_integers() {
    let cases: [(&str, &[u32], u64); 8] = [
        ("A2", &[30], 480),
        ("B2", &[21], 450),
        ("G2", &[9, 18, 27], 600),
        ("C3", &[7, 1, 4], 130),
        ("A5", &[5], 130),
        ("D5", &[4], 170),
        ("F4", &[7], 420),
        ("E6", &[2], 110),
    ];
    for (name, exponents, bits) in cases {
        let (mut plain, tail) = summand(name, exponents, &[]);
        plain.mirror = (0..plain.rank()).collect();
        let mut twin = WalkPlan::new(plain, &tail, bits + 6);
        twin.vector = None;
        let plan = plan(name, exponents, bits);
        assert!(plan.vector.is_some(), "{name}");
        assert_holds(&run(&plan), &run(&twin), bits);
    }
}

/// The alternating sums share nothing with the walk but the list of forms, so this tests the bound
/// on the tail too. In the first three, one label passes a million.
#[test]
fn the_walk_holds_the_alternating_sums() {
    let cases: [(&str, &[u32], u64); 7] = [
        ("A2", &[2, 30, 1], 42),
        ("B2", &[0, 24, 2, 2], 63),
        ("C2", &[24, 0, 2, 2], 63),
        ("A1", &[5], 40),
        ("A2", &[2], 26),
        ("G2", &[1], 24),
        ("B3", &[3], 20),
    ];
    for (name, exponents, bits) in cases {
        let (summand, tail) = summand(name, exponents, &[]);
        let alternating = Alternating::new(&summand, &tail, bits + 8);
        let fine = alternating.run(&Progress::new()).unwrap();
        assert_holds(&run(&plan(name, exponents, bits)), &fine, bits);
    }
}

#[test]
fn any_cut_holds_each_weight_once() {
    let class = Congruence { coefficients: vec![1, 2, 3, 4], residue: 2, modulus: 5 };
    for (name, congruences) in [("A6", vec![]), ("D5", vec![]), ("A4", vec![class])] {
        let (summand, tail) = summand(name, &[4], &congruences);
        let fine = run(&WalkPlan::new(summand.clone(), &tail, 100));
        let mut plan = WalkPlan::new(summand, &tail, 90);
        for stride in [2, 4] {
            let walked = plan.summand().rank() - 1;
            plan.cut = Cut { strides: [vec![stride; walked], vec![1]].concat() };
            assert_holds(&run(&plan), &fine, 90);
        }
    }
}

fn exactly(x: f64) -> Rational {
    let (mantissa, exponent, sign) = x.integer_decode();
    Rational::from(BigInt::from(mantissa) * sign) * Rational::from(2).pow(exponent.into())
}

fn keeps_its_looseness<const N: usize>(random: &mut fastrand::Rng) {
    let (power, splat) = (random.u32(1..12), |x| Doubles::splat(PlainRust, x));
    let factors: Vec<f64> = (0..random.usize(1..12)).map(|_| 1.0 + random.f64()).collect();
    let product =
        factors.iter().fold(MultiDouble::<_, N>::of(splat(1.0)), |x, &y| x.scaled(splat(y)));
    let limbs = product.reciprocal().pow(power).0.map(|limb| exactly(limb.least()));
    let exact = factors.iter().map(|&x| exactly(x)).product::<Rational>().pow(-i64::from(power));
    let step = exactly(looseness(factors.len(), power, N) * f64::EPSILON / 2.0);
    assert!((1..N).all(|k| limbs[k].abs() <= &exact * step.pow(k as i64)));
    assert!((limbs.iter().sum::<Rational>() - &exact).abs() <= exact * step.pow(N as i64));
}

#[test]
fn expansions_keep_their_looseness() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..40 {
        keeps_its_looseness::<1>(&mut random);
        keeps_its_looseness::<2>(&mut random);
        keeps_its_looseness::<3>(&mut random);
        keeps_its_looseness::<8>(&mut random);
    }
}

#[test]
fn packs_are_as_full_as_is_exact() {
    for (largest, size) in [(1552_u64, 5), (9741, 4), (208_063, 3), (94_906_265, 2)] {
        assert!(largest.pow(size) < 1 << 53 && (largest + 1).pow(size) > 1 << 53);
        assert_eq!(layout::pack_size(largest as f64), size as usize);
        assert_eq!(layout::pack_size(largest as f64 + 1.0), size as usize - 1);
    }
}

#[test]
fn a_long_sum_shows_its_progress_and_stops_when_cancelled() {
    let (plan, progress) = (plan("E8", &[2], 450), Progress::new());
    std::thread::scope(|scope| {
        let job = scope.spawn(|| plan.run(Arch::new(), &progress));
        while progress.status().done == 0 {
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        progress.cancel();
        assert_eq!(job.join().unwrap(), Err(Error::Cancelled));
    });
    assert!(progress.status().done < progress.status().total);
}
