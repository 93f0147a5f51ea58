//! Numbers as people write them: decimals without needless exponents, and prime factors.

use num_bigint::BigInt;
use num_traits::{One, Pow, Signed};

use super::Charset;
use crate::exact::Rational;
use crate::exact::decimal::scientific;
use crate::exact::integer::small_factors;

/// Prime factors are looked for below this.
const SMALL: u32 = 100_000;

/// A decimal in scientific notation with the same digits in their places, `2.50e-2` as `0.0250`,
/// unless that would take more than three zeros after the point, or any before it.
pub(crate) fn decimal(text: &str) -> String {
    let Some((mantissa, Ok(power))) = text.split_once('e').map(|(m, e)| (m, e.parse::<i64>()))
    else {
        return text.into();
    };
    let sign = if mantissa.starts_with('-') { "-" } else { "" };
    let digits = mantissa.replace(['-', '.'], "");
    match power + 1 {
        whole @ -3..=0 => format!("{sign}0.{}{digits}", "0".repeat(-whole as usize)),
        whole if whole == digits.len() as i64 => format!("{sign}{digits}"),
        whole if (1..digits.len() as i64).contains(&whole) => {
            format!("{sign}{}.{}", &digits[..whole as usize], &digits[whole as usize..])
        }
        _ => text.into(),
    }
}

/// The rounded decimal, and whether it is exact. If so it has no trailing zeros.
pub(super) fn digits(value: &Rational, pi_power: u32, count: u32) -> (String, bool) {
    let text = scientific(value, pi_power, count);
    let Some((_, Ok(power))) = text.split_once('e').map(|(m, e)| (m, e.parse::<i64>())) else {
        return (text, true);
    };
    let places = i64::from(count.max(1)) - 1 - power;
    let shift = Rational::from(Pow::pow(BigInt::from(10), places.unsigned_abs()));
    let text = decimal(&text);
    if pi_power > 0 || !if places < 0 { value / shift } else { value * shift }.is_integer() {
        return (text, false);
    }
    let (mantissa, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    let short = mantissa.trim_end_matches('0').trim_end_matches('.');
    (format!("{}{exponent}", if mantissa.contains('.') { short } else { mantissa }), true)
}

/// `value` · π^`pi_power` as a decimal after its sign of equality: `≈ 0.333`, or `= 0.5`.
pub(crate) fn rounded(value: &Rational, pi_power: u32, count: u32, charset: Charset) -> String {
    let (text, exact) = digits(value, pi_power, count);
    let sign = if exact { "=" } else { charset.pick("≈", "~") };
    format!("{sign} {}", text.replacen('-', charset.minus(), usize::from(value.is_negative())))
}

/// `5 · 7 / (2⁶ · 3³)` in pieces, and a sentence if a factor is left that may be composite.
pub(crate) fn in_primes(value: &Rational, charset: Charset) -> (Vec<String>, Option<String>) {
    let mut unfinished = false;
    let mut product = |n: &BigInt| {
        let (primes, rest) = small_factors(n, SMALL);
        let power = |&(p, k): &(u32, usize)| charset.power(&p.to_string(), k);
        let mut factors: Vec<_> = primes.iter().map(power).collect();
        if rest >= BigInt::from(SMALL) * SMALL {
            factors.push(format!("[{rest}]"));
            unfinished = true;
        } else if !rest.is_one() || factors.is_empty() {
            factors.push(rest.to_string());
        }
        factors[1..].iter_mut().for_each(|factor| factor.insert_str(0, charset.pick("· ", "* ")));
        factors
    };
    let mut pieces = product(&value.numer().abs());
    if value.is_negative() {
        pieces[0].insert_str(0, charset.minus());
    }
    if !value.is_integer() {
        let mut below = product(value.denom());
        if let [first, .., last] = &mut below[..] {
            first.insert(0, '(');
            last.push(')');
        }
        below[0].insert_str(0, "/ ");
        pieces.append(&mut below);
    }
    let note = format!("A number in square brackets has no prime factor below {SMALL}.");
    (pieces, unfinished.then_some(note))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_decimal_keeps_its_digits_and_loses_a_needless_exponent() {
        let cases = [
            ("1/2", 15, "= 0.5"),
            ("-35/1728", 3, "≈ −0.0203"),
            ("1/20160", 3, "≈ 4.96e-5"),
            ("1/100000", 6, "= 1e-5"),
            ("1200", 6, "= 1200"),
            ("1200", 4, "= 1200"),
            ("1200", 3, "= 1.2e3"),
            ("1234", 3, "≈ 1.23e3"),
            ("50001/100000", 3, "≈ 0.500"),
            ("9999/1000", 3, "≈ 10.0"),
            ("0", 3, "= 0"),
        ];
        for (value, count, text) in cases {
            assert_eq!(rounded(&Rational::of(value), 0, count, Charset::Unicode), text);
        }
        assert_eq!(rounded(&Rational::of("1/6"), 2, 5, Charset::Ascii), "~ 1.6449");
    }

    #[test]
    fn small_primes_are_pulled_out_and_the_rest_is_marked() {
        let set = |value| {
            let (pieces, note) = in_primes(&Rational::of(value), Charset::Unicode);
            (pieces.join(" "), note.is_some())
        };
        assert_eq!(set("-35/1728"), ("−5 · 7 / (2⁶ · 3³)".into(), false));
        assert_eq!(set("1/8"), ("1 / 2³".into(), false));
        // Euler's factors of 2³² + 1, Cole's of 2⁶⁷ − 1, and 2¹³⁰.
        assert_eq!(set("4294967297"), ("641 · 6700417".into(), false));
        assert_eq!(set("147573952589676412927/3"), ("[147573952589676412927] / 3".into(), true));
        assert_eq!(set("1361129467683753853853498429727072845824").0, "2¹³⁰");
    }
}
