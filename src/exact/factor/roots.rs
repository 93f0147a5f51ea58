//! Roots of polynomials in one variable modulo a prime, by Cantor and Zassenhaus's splitting.
//!
//! A polynomial is the list of its coefficients from the constant up.

use crate::exact::primes::inverse_mod;

/// A Mersenne prime, so that a product is reduced by a shift and an addition.
pub(super) const PRIME: u64 = (1 << 61) - 1;

pub(super) fn add(a: u64, b: u64) -> u64 {
    let sum = a + b;
    if sum >= PRIME { sum - PRIME } else { sum }
}

pub(super) fn negate(a: u64) -> u64 {
    if a == 0 { 0 } else { PRIME - a }
}

pub(super) fn multiply(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    add(product as u64 & PRIME, (product >> 61) as u64)
}

/// The coefficients of f(`x` + t), from the constant up.
pub(super) fn taylor(f: &[u64], x: u64) -> impl Iterator<Item = u64> {
    let mut rest = f.to_vec();
    (0..f.len()).map(move |order| {
        for k in (order..rest.len() - 1).rev() {
            rest[k] = add(rest[k], multiply(rest[k + 1], x));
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
    let (mut found, mut pending) = (Vec::new(), vec![common_with_unity(&f, 0, PRIME - 1)]);
    let mut shift = 0;
    while let Some(mut product) = pending.pop() {
        if let [constant, _] = product[..] {
            found.push(negate(constant));
        } else if product.len() > 2 {
            // This parts the roots x by whether x + shift is a square.
            shift += 1;
            let squares = common_with_unity(&product, shift, PRIME / 2);
            pending.extend([divide(&mut product, &squares), squares]);
        }
    }
    found
}

/// gcd(f, (x + `shift`)^`exponent` − 1), for a monic f that is not constant.
fn common_with_unity(f: &[u64], shift: u64, exponent: u64) -> Vec<u64> {
    let mut power = vec![1];
    for bit in (0..=exponent.ilog2()).rev() {
        power = product(&power, &power);
        if exponent >> bit & 1 == 1 {
            power = product(&power, &[shift, 1]);
        }
        divide(&mut power, f);
    }
    power[0] = add(power[0], PRIME - 1);
    let (mut a, mut b) = (f.to_vec(), monic(power));
    while !b.is_empty() {
        divide(&mut a, &b);
        (a, b) = (b, monic(a));
    }
    a
}

fn add_multiple(target: &mut [u64], factor: u64, source: &[u64]) {
    target.iter_mut().zip(source).for_each(|(x, &y)| *x = add(*x, multiply(factor, y)));
}

fn product(f: &[u64], g: &[u64]) -> Vec<u64> {
    let mut total = vec![0; f.len() + g.len() - 1];
    g.iter().enumerate().for_each(|(k, &c)| add_multiple(&mut total[k..], c, f));
    total
}

/// Returns the quotient by a monic divisor, and leaves the remainder in `f`.
fn divide(f: &mut Vec<u64>, divisor: &[u64]) -> Vec<u64> {
    let degree = divisor.len() - 1;
    for k in (degree..f.len()).rev() {
        let factor = negate(f[k]);
        add_multiple(&mut f[k - degree..k], factor, divisor);
    }
    f.split_off(degree.min(f.len()))
}

fn monic(mut f: Vec<u64>) -> Vec<u64> {
    f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    let scale = f.last().map_or(0, |&lead| inverse_mod(lead, PRIME));
    f.into_iter().map(|c| multiply(c, scale)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// −1 is not a square modulo a prime that is 3 modulo 4.
    #[test]
    fn finds_each_root_once_and_none_of_x_squared_plus_1() {
        let with_root = |f: Vec<u64>, x: u64| product(&f, &[negate(x), 1]);
        let f = [5, 5, 5, 0, 7, PRIME - 1, 1 << 40].into_iter().fold(vec![3, 0, 3], with_root);
        let mut found = roots(&f);
        found.sort_unstable();
        assert_eq!(found, [5, 7, 1 << 40, PRIME - 1]);
        assert_eq!(taylor(&f, 5).position(|c| c != 0), Some(3));
    }
}
