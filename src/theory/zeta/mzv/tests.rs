use super::*;
use crate::exact::decimal::scientific;

fn decimal(exponents: &[i32], digits: u32) -> String {
    MultipleZeta::plain(exponents).unwrap().decimal(digits, &Progress::new()).unwrap()
}

/// Zagier's ζ({3, 1}ⁿ) = 2π⁴ⁿ/(4n + 2)!, the duality ζ(2, 1, 1, 1, 1) = ζ(6), and Euler's ζ({2}ⁿ).
#[test]
fn gives_the_known_multiples_of_powers_of_pi() {
    let over_factorial = |top, n| Rational::new(top, crate::exact::integer::factorial(n));
    assert_eq!(decimal(&[3, 1].repeat(4), 300), scientific(&over_factorial(2, 18), 16, 300));
    assert_eq!(decimal(&[2, 1, 1, 1, 1], 300), scientific(&Rational::of("1/945"), 6, 300));
    assert_eq!(decimal(&[2; 40], 30), scientific(&over_factorial(1, 81), 80, 30));
}

/// The two share nothing.
#[test]
fn the_series_at_one_half_meets_the_nested_sum() {
    let (mut random, progress) = (fastrand::Rng::with_seed(6), Progress::new());
    for round in 0..120 {
        let depth = random.usize(1..=5);
        let mut argument = |_| (random.i32(-3..=4), round % 2 == 1 && random.bool());
        let mut arguments: Vec<_> = (0..depth).map(&mut argument).collect();
        arguments[0].0 = random.i32(50..70);
        let term = |(own, c): (Vec<Argument>, Rational)| {
            holder::disc(&own, 300, &progress).unwrap().times(&Disc::of(&c, 400), 400)
        };
        let terms = faulhaber::with_positive_exponents(&arguments).unwrap().into_iter().map(term);
        let expected = nested::disc(&arguments, 80, &progress).unwrap().scientific(0, 18).unwrap();
        let found = Disc::sum(&Vec::from_iter(terms), 400).scientific(0, 18);
        assert_eq!(found, Some(expected), "{arguments:?}");
    }
}

/// ζ(1̄) = −log 2, ζ(1̄, 1) = log² 2/2, ζ(2̄) = −π²/12, and Zhao's ζ({2̄, 1}ⁿ) = ζ({3}ⁿ)/8ⁿ.
#[test]
fn gives_the_known_alternating_values() {
    let decimal = |arguments: &[Argument], digits| {
        MultipleZeta::new(arguments.into()).unwrap().decimal(digits, &Progress::new()).unwrap()
    };
    assert_eq!(decimal(&[(1, true)], 25), "-6.931471805599453094172321e-1");
    assert_eq!(decimal(&[(1, true), (1, false)], 20), "2.4022650695910071233e-1");
    assert_eq!(decimal(&[(2, true)], 200), scientific(&Rational::of("-1/12"), 2, 200));
    let threes = MultipleZeta::plain(&[3; 4]).unwrap().disc(400).unwrap();
    let threes = threes.run(&Progress::new()).unwrap();
    let expected = threes.times_power(&Enclosure::integer(8), -4, 400).scientific(0, 100);
    assert_eq!(Some(decimal(&[(2, true), (1, false)].repeat(4), 100)), expected);
}

#[test]
fn the_stuffle_product_agrees_on_alternating_values() {
    let (mut random, progress) = (fastrand::Rng::with_seed(9), Progress::new());
    for _ in 0..30 {
        let depth = random.usize(1..=4);
        let mut arguments: Vec<_> = (0..depth).map(|_| (random.i32(1..4), random.bool())).collect();
        arguments[0].1 = true;
        let value = MultipleZeta::new(arguments).unwrap();
        assert_eq!(value.decimal(30, &progress), value.by_stuffle(30, &progress), "{value:?}");
    }
}

/// This is Σ C(n − 1, 100)/n¹⁰². The digits are from PARI/GP, which expanded the binomial.
#[test]
fn a_long_run_of_zeros_leaves_only_values_of_depth_1() {
    assert_eq!(decimal(&[&[102], &[0; 100][..]].concat(), 15), "2.09392908745049e-162");
}

#[test]
fn a_sum_that_diverges_is_told_the_other_order_if_that_converges() {
    let refusal = |exponents: &[i32]| MultipleZeta::plain(exponents).err().unwrap().to_string();
    assert!(refusal(&[1, 2]).ends_with("write 2,1"));
    assert!(refusal(&[2, 0, 0]).ends_with("analytic continuation is not offered"));
}
