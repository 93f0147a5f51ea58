//! The test for primes, roots of unity, and the Chinese remainder theorem.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::prime_field::{PrimeField, mul_mod, residue};

/// Miller–Rabin with bases that make it a proof: 2, 3, 5, 7 below 3,215,031,751, and the first
/// twelve primes for every number below 2⁶³.
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&p| n.is_multiple_of(p)) {
        return BASES.contains(&n);
    }
    let (field, twos) = (PrimeField::new(n), (n - 1).trailing_zeros());
    let needed = if n < 3_215_031_751 { 4 } else { BASES.len() };
    BASES[..needed].iter().all(|&base| {
        let first = field.pow(field.word(base), (n - 1) >> twos);
        let squares = std::iter::successors(Some(first), |&x| Some(field.mul(x, x)));
        first == field.one || squares.take(twos as usize).any(|x| x == n - field.one)
    })
}

/// An element of exactly this order, which divides the number of units.
pub(crate) fn primitive_root(field: &PrimeField, order: u64) -> u64 {
    let divisors = (1..=order.isqrt()).filter(|&d| order.is_multiple_of(d));
    let factors: Vec<_> = divisors.flat_map(|d| [d, order / d]).filter(|&d| is_prime(d)).collect();
    let primitive = |&root: &u64| factors.iter().all(|q| field.pow(root, order / q) != field.one);
    let mut roots = (2..field.prime).map(|x| field.pow(field.word(x), (field.prime - 1) / order));
    roots.find(primitive).expect("the units of a field are cyclic")
}

/// The Chinese remainder theorem for fixed odd primes, the last of which is a spare.
pub(crate) struct Lift {
    /// Each prime, with the inverse modulo it of the product of those before.
    steps: Vec<(u64, u64)>,
}

impl Lift {
    pub fn new(primes: &[u64]) -> Self {
        let step = |(i, &p): (usize, &u64)| {
            let field = PrimeField::new(p);
            let before = primes[..i].iter().fold(field.one, |x, &q| field.mul(x, field.word(q)));
            (p, field.plain(field.inverse(before)))
        };
        Self { steps: primes.iter().enumerate().map(step).collect() }
    }

    /// The integer of least size with these residues, or `None` if it is so large that it needs
    /// the spare prime: then the residues or the bound that chose the primes are wrong.
    pub fn lift(&self, residues: impl IntoIterator<Item = u64>) -> Option<BigInt> {
        let (mut value, mut modulus, mut last) = (BigInt::zero(), BigInt::one(), 0);
        for (&(p, inverse), wanted) in self.steps.iter().zip(residues) {
            last = mul_mod((wanted % p + (p - residue(&value, p))) % p, inverse, p);
            if last > p / 2 {
                value -= &modulus * (p - last);
            } else {
                value += &modulus * last;
            }
            modulus *= p;
        }
        (last == 0).then_some(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn knows_primes_from_strong_pseudoprimes() {
        assert_eq!((0..1000).filter(|&n| is_prime(n)).count(), 168);
        assert!(is_prime((1 << 61) - 1));
        assert!(!is_prime(3_215_031_751) && !is_prime(3_825_123_056_546_413_051));
    }

    #[test]
    fn the_spare_prime_catches_a_number_that_is_too_large() {
        let primes = [101, 103, 107];
        let lift = |x: i64| Lift::new(&primes).lift(primes.map(|p| residue(&x.into(), p)));
        assert_eq!(lift(-5201), Some(BigInt::from(-5201)));
        assert_eq!(lift(5202), None);
    }
}
