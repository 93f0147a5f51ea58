use super::*;
use crate::exact::decimal::scientific;

fn decimal(exponents: &[i32], digits: u32) -> String {
    MultipleZeta::new(exponents).unwrap().decimal(digits, &Progress::new()).unwrap()
}

/// Zagier's ζ({3, 1}ⁿ) = 2π⁴ⁿ/(4n + 2)!, the duality ζ(2, 1, 1, 1, 1) = ζ(6), and Euler's ζ({2}ⁿ).
#[test]
fn gives_the_known_multiples_of_powers_of_pi() {
    let over_factorial = |top, n| Rational::new(top, crate::exact::integer::factorial(n));
    assert_eq!(decimal(&[3, 1].repeat(4), 300), scientific(&over_factorial(2, 18), 16, 300));
    assert_eq!(decimal(&[2, 1, 1, 1, 1], 300), scientific(&Rational::of("1/945"), 6, 300));
    assert_eq!(decimal(&[2; 40], 30), scientific(&over_factorial(1, 81), 80, 30));
}

/// Both enclosures hold the value, so they must meet, and each is as narrow as it promises.
#[test]
fn the_series_at_one_half_meets_the_nested_sum() {
    let (mut random, progress) = (fastrand::Rng::with_seed(6), Progress::new());
    for _ in 0..60 {
        let mut exponents: Vec<_> = (0..random.usize(1..=5)).map(|_| random.i32(-3..=4)).collect();
        exponents[0] = random.i32(50..70);
        let terms = faulhaber::with_positive_exponents(&exponents).unwrap().into_iter();
        let terms = terms.map(|(own, c)| (c, holder::enclosure(&own, 300, &progress).unwrap()));
        let (least, most) = Enclosure::combination(&Vec::from_iter(terms), 300).ends(-300);
        let (low, high) = nested::enclosure(&exponents, 70, &progress).unwrap().ends(-300);
        assert!((&high - &low) << 70 < low && (&most - &least) << 70 < low);
        assert!(least < high && low < most, "{exponents:?}");
    }
}

#[test]
fn a_sum_that_diverges_is_told_the_other_order_if_that_converges() {
    let refusal = |exponents: &[i32]| MultipleZeta::new(exponents).err().unwrap().to_string();
    assert!(refusal(&[1, 2]).ends_with("write 2,1"));
    assert!(refusal(&[2, 0, 0]).ends_with("analytic continuation is not offered"));
}
