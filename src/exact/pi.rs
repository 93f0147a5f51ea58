//! π to any precision, with a proven error.

use num_bigint::BigInt;

use super::decimal::Enclosure;

/// An enclosure of π of width 2^(2 − `bits`).
///
/// The Chudnovskys' series for 426880·√10005 / π alternates, and each term is below 2⁻⁴⁵ times the
/// one before. So the series moves π·2^bits by less than 1/2 when it is cut off here, the floor of
/// the square root by less than 1/30, and the floor of the quotient by less than 1.
pub(crate) fn enclosure(bits: u64) -> Enclosure {
    let (_, denominator, series) = split(0, bits / 45 + 2);
    let root = (BigInt::from(10005) << (2 * bits)).sqrt();
    let scaled = root * 426_880 * denominator / series;
    Enclosure::new(&scaled - 2, scaled + 2, -(bits as i64))
}

/// Binary splitting of the terms `first..end`: the numerator and the denominator of the product of
/// their ratios, and their sum times that denominator.
fn split(first: u64, end: u64) -> (BigInt, BigInt, BigInt) {
    if end - first > 1 {
        let middle = first.midpoint(end);
        let ((p, q, sum), (next_p, next_q, next_sum)) = (split(first, middle), split(middle, end));
        return (&p * next_p, q * &next_q, sum * next_q + p * next_sum);
    }
    let k = BigInt::from(first);
    let (p, q): (BigInt, BigInt) = match first {
        0 => (1.into(), 1.into()),
        _ => ((5 - &k * 6) * (&k * 2 - 1) * (&k * 6 - 1), k.pow(3) * (640_320_u64.pow(3) / 24)),
    };
    let term = &p * (k * 545_140_134 + 13_591_409);
    (p, q, term)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn has_six_nines_from_the_762nd_decimal() {
        let digits = enclosure(3000).scientific(800).unwrap();
        assert!(digits.starts_with("3.14159265358979323846264338327950288419716939937510"));
        assert_eq!(digits.find("999999"), Some(763));
    }

    #[test]
    fn a_coarse_enclosure_holds_the_digits_of_a_fine_one() {
        let fine = enclosure(1000).scientific(20);
        assert!((80..200).all(|bits| enclosure(bits).scientific(20) == fine));
    }
}
