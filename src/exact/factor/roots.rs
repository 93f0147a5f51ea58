//! Roots of polynomials in one variable modulo a prime, by Cantor and Zassenhaus's splitting.
//!
//! A polynomial is the list of its coefficients from the constant up.

use crate::exact::modular::PrimeField;
use crate::exact::univariate::{divide, product};

pub(super) const FIELD: PrimeField = PrimeField::new((1 << 61) - 1);

fn add_product(x: &mut u64, a: &u64, b: &u64) {
    *x = FIELD.add(*x, FIELD.mul(*a, *b));
}

fn take_product(x: &mut u64, a: &u64, b: &u64) {
    *x = FIELD.sub(*x, FIELD.mul(*a, *b));
}

/// The coefficients of f(`x` + t), from the constant up.
pub(super) fn taylor(f: &[u64], x: u64) -> impl Iterator<Item = u64> {
    let mut rest = f.to_vec();
    (0..f.len()).map(move |order| {
        for k in (order..rest.len() - 1).rev() {
            rest[k] = FIELD.add(rest[k], FIELD.mul(rest[k + 1], x));
        }
        rest[order]
    })
}

/// The distinct roots other than 0.
pub(super) fn roots(f: &[u64]) -> Vec<u64> {
    let f = monic(f.to_vec());
    if f.len() < 2 {
        return Vec::new();
    }
    let (mut found, mut pending) = (Vec::new(), vec![common_with_unity(&f, 0, FIELD.prime - 1)]);
    let mut shift = 0;
    while let Some(mut part) = pending.pop() {
        if let [constant, _] = part[..] {
            found.push(FIELD.sub(0, constant));
        } else if part.len() > 2 {
            // This parts the roots x by whether x + shift is a square.
            shift += 1;
            let squares = common_with_unity(&part, shift, FIELD.prime / 2);
            pending.extend([divide(&mut part, &squares, take_product), squares]);
        }
    }
    found
}

/// gcd(f, (x + `shift`)^`exponent` − 1), for a monic f that is not constant.
fn common_with_unity(f: &[u64], shift: u64, exponent: u64) -> Vec<u64> {
    let mut power = vec![FIELD.one];
    for bit in (0..=exponent.ilog2()).rev() {
        power = product(&power, &power, add_product);
        if exponent >> bit & 1 == 1 {
            power = product(&power, &[shift, FIELD.one], add_product);
        }
        divide(&mut power, f, take_product);
    }
    power[0] = FIELD.sub(power[0], FIELD.one);
    let (mut a, mut b) = (f.to_vec(), monic(power));
    while !b.is_empty() {
        divide(&mut a, &b, take_product);
        (a, b) = (b, monic(a));
    }
    a
}

fn monic(mut f: Vec<u64>) -> Vec<u64> {
    f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    let scale = f.last().map_or(0, |&lead| FIELD.inverse(lead));
    f.into_iter().map(|c| FIELD.mul(c, scale)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// −1 is not a square modulo a prime that is 3 modulo 4.
    #[test]
    fn finds_each_root_once_and_none_of_x_squared_plus_1() {
        let with_root =
            |f: Vec<u64>, x: u64| product(&f, &[FIELD.sub(0, x), FIELD.one], add_product);
        let f =
            [5, 5, 5, 0, 7, FIELD.prime - 1, 1 << 40].into_iter().fold(vec![3, 0, 3], with_root);
        let mut found = roots(&f);
        found.sort_unstable();
        assert_eq!(found, [5, 7, 1 << 40, FIELD.prime - 1]);
        assert_eq!(taylor(&f, 5).position(|c| c != 0), Some(3));
    }
}
