//! The kernel of a large integer matrix: found modulo primes, and proven in the integers.

use std::iter::{once, repeat};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rayon::prelude::*;

use super::integer::content;
use super::modular::{LaneField, Lanes, Modulus, PrimeField, Word, is_prime, on_lanes};
use crate::error::Result;
use crate::progress::Progress;

/// The places at which a vector is not zero, with its entries.
pub(crate) type SparseVector = Vec<(usize, BigInt)>;

/// Up to this many vectors are multiplied with forms as they are.
const FEW_VECTORS: usize = 4;

fn fields() -> impl Iterator<Item = PrimeField> {
    (1..1 << 62).rev().filter(|&p| is_prime(p)).map(PrimeField::new)
}

/// The vectors that vanish on some linear forms modulo a prime, in reduced echelon form.
pub(crate) struct Annihilator {
    field: PrimeField,
    pivots: Vec<usize>,
    /// Each vector is 1 at its own place, has these entries at the pivots, and is 0 elsewhere.
    vectors: Vec<(usize, Vec<u64>)>,
}

impl Annihilator {
    fn new(field: PrimeField, length: usize) -> Self {
        Self { field, pivots: Vec::new(), vectors: (0..length).map(|i| (i, Vec::new())).collect() }
    }

    /// Of no forms, modulo the first prime that [`kernel`] takes.
    pub fn first(length: usize) -> Self {
        Self::new(fields().next().expect("there are primes"), length)
    }

    /// Takes in a form. If it is independent of the earlier ones, gives the new pivot.
    pub fn insert(&mut self, form: &[BigInt]) -> Option<usize> {
        let field = self.field;
        let at_pivots: Vec<_> = self.pivots.iter().map(|&i| field.integer(&form[i])).collect();
        let value = |(own, entries): &(usize, Vec<u64>)| {
            let products = entries.iter().zip(&at_pivots).map(|(&x, &y)| field.mul(x, y));
            products.fold(field.integer(&form[*own]), |sum, x| field.add(sum, x))
        };
        let mut values: Vec<_> = self.vectors.iter().map(value).collect();
        let first = values.iter().position(|&value| value != 0)?;
        let (pivot, mut removed) = self.vectors.remove(first);
        let inverse = field.inverse(values.remove(first));
        removed.push(field.one);
        for ((_, entries), value) in self.vectors.iter_mut().zip(values) {
            entries.push(0);
            let ratio = field.mul(value, inverse);
            for (x, &y) in entries.iter_mut().zip(&removed).filter(|_| ratio != 0) {
                *x = field.sub(*x, field.mul(ratio, y));
            }
        }
        self.pivots.push(pivot);
        Some(pivot)
    }
}

/// The first of the forms that does not vanish on all of the vectors.
///
/// With many vectors it pays to multiply modulo primes, as many as tell the largest possible
/// product from 0.
pub(crate) fn first_failure(
    vectors: &[SparseVector],
    forms: &[Vec<BigInt>],
    progress: &Progress,
) -> Result<Option<usize>> {
    if vectors.len() <= FEW_VECTORS {
        let fails = |form: &Vec<BigInt>, vector: &SparseVector| {
            !vector.iter().map(|(place, x)| x * &form[*place]).sum::<BigInt>().is_zero()
        };
        let found = forms.par_iter().position_first(|form| {
            progress.is_cancelled() || vectors.iter().any(|vector| fails(form, vector))
        });
        return progress.check().map(|()| found);
    }
    let longest = vectors.iter().flatten().map(|(_, x)| x.bits()).max().unwrap_or(0)
        + forms.iter().flatten().map(BigInt::bits).max().unwrap_or(0);
    let terms = forms.first().map_or(1, Vec::len) as f64;
    let modulus = Modulus::new(BigInt::one(), longest as f64 + terms.log2(), 0, progress)?;
    let in_field = |field: &LaneField| {
        let words = |form: &Vec<BigInt>| {
            progress.check().map(|()| form.iter().map(|x| field.integer(x)).collect())
        };
        let forms: Vec<Vec<Word>> = forms.iter().map(words).collect::<Result<_>>()?;
        let mut first = forms.len();
        for vector in vectors {
            progress.check()?;
            let entries: Vec<_> = vector.iter().map(|(i, x)| (*i, field.integer(x))).collect();
            let fails = |form: &Vec<Word>| {
                on_lanes!(field, |l| {
                    let mut sum = l.load(Word::ZERO);
                    for &(place, x) in &entries {
                        sum = l.mul_add(x, l.load(form[place]), sum);
                    }
                    !l.is_zero(sum)
                })
            };
            first = forms[..first].iter().position(fails).unwrap_or(first);
        }
        Ok(first)
    };
    let firsts: Vec<_> = modulus.fields.par_iter().map(in_field).collect::<Result<_>>()?;
    Ok(firsts.into_iter().min().filter(|&first| first < forms.len()))
}

/// The least q for which q·x is at most `bound` in size modulo `modulus`, by Euclid's algorithm.
fn small_multiplier(x: BigInt, modulus: &BigInt, bound: &BigInt) -> BigInt {
    let (mut before, mut now) = ((modulus.clone(), BigInt::zero()), (x, BigInt::one()));
    while &now.0 > bound {
        let (quotient, remainder) = before.0.div_rem(&now.0);
        let next = (remainder, before.1 - quotient * &now.1);
        before = std::mem::replace(&mut now, next);
    }
    now.1.abs()
}

/// Coprime integers that are proportional to the residues and then 1, if they are small enough to
/// be told apart.
fn reconstruct(residues: &[BigInt], modulus: &BigInt) -> Option<Vec<BigInt>> {
    let (bound, mut denominator) = ((modulus >> 8u8).sqrt(), BigInt::one());
    for x in residues {
        denominator *= small_multiplier(x * &denominator % modulus, modulus, &bound);
        if denominator > bound {
            return None;
        }
    }
    let least = |x: &BigInt| {
        let x = x * &denominator % modulus;
        if &x * 2 > *modulus { x - modulus } else { x }
    };
    let mut vector: Vec<_> = residues.iter().map(least).collect();
    vector.push(denominator);
    let common = content(&vector);
    Some(vector.into_iter().map(|x| x / &common).collect())
}

/// A basis of the vectors of this length on which all forms vanish. Each has coprime entries, and
/// its last place is in no other.
///
/// The kernel modulo a prime is at least as large as the true one. So vectors as many as its
/// dimension that are independent and pass in the integers are a basis, however they were found.
pub(crate) fn kernel(
    forms: &[Vec<BigInt>],
    length: usize,
    progress: &Progress,
) -> Result<Vec<SparseVector>> {
    let (mut best, mut lifted) = (vec![usize::MAX], Vec::<Vec<BigInt>>::new());
    let (mut modulus, mut attempt_bits) = (BigInt::one(), 0);
    let eliminate = |field: PrimeField| {
        let mut modular = Annihilator::new(field, length);
        let step =
            |form: &Vec<BigInt>| progress.check().map(|()| modular.insert(form).unwrap_or(length));
        Ok((forms.iter().map(step).collect::<Result<Vec<_>>>()?, modular))
    };
    // Each thread takes a prime, once the first has not been enough.
    let (mut primes, counts) = (fields(), once(1).chain(repeat(rayon::current_num_threads())));
    let round = |count: usize| -> Vec<Result<_>> {
        Vec::from_iter(primes.by_ref().take(count)).into_par_iter().map(eliminate).collect()
    };
    for eliminated in counts.flat_map(round) {
        let (steps, modular) = progress.check().and(eliminated)?;
        let field = modular.field;
        // A prime can only put a pivot off, so the earliest pivots are the true ones.
        if steps < best {
            lifted = vec![vec![BigInt::ZERO; modular.pivots.len()]; modular.vectors.len()];
            (best, modulus, attempt_bits) = (steps, BigInt::one(), 0);
        } else if steps > best {
            continue;
        }
        let inverse = field.inverse(field.integer(&modulus));
        for (known, (_, entries)) in lifted.iter_mut().zip(&modular.vectors) {
            progress.check()?;
            for (x, &wanted) in known.iter_mut().zip(entries) {
                let missing = field.sub(wanted, field.integer(x));
                *x += &modulus * field.plain(field.mul(missing, inverse));
            }
        }
        modulus *= field.prime;
        if modulus.bits() < attempt_bits {
            continue;
        }
        attempt_bits = modulus.bits() * 5 / 4;
        let vector = |(known, (own, _)): (&Vec<BigInt>, &(usize, _))| {
            progress.check().ok()?;
            let places = modular.pivots.iter().copied().chain([*own]);
            let entries = places.zip(reconstruct(known, &modulus)?);
            Some(entries.filter(|(_, x)| !x.is_zero()).collect())
        };
        // The last vectors are the longest, and the first to show that primes are lacking.
        let basis = lifted.par_iter().zip(&modular.vectors).rev().map(vector);
        if let Some(mut basis) = basis.collect::<Option<Vec<_>>>()
            && first_failure(&basis, forms, progress)?.is_none()
        {
            basis.reverse();
            return Ok(basis);
        }
    }
    unreachable!("Hadamard's bound is reached long before the primes end")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::matrix::rank;
    use crate::exact::{Rational, Vector};

    #[test]
    fn a_kernel_has_the_dimension_that_rational_elimination_gives() {
        let mut random = fastrand::Rng::with_seed(13);
        for (inner, length) in [(0, 3), (2, 6), (3, 12), (5, 7), (6, 6)] {
            let mut matrix = |rows: usize, columns: usize| -> Vec<Vec<BigInt>> {
                (0..rows).map(|_| (0..columns).map(|_| random.i128(..).into()).collect()).collect()
            };
            let (left, right) = (matrix(8, inner), matrix(length, inner));
            let dot = |x: &Vec<BigInt>, y: &Vec<BigInt>| x.iter().zip(y).map(|(a, b)| a * b).sum();
            let forms: Vec<Vec<BigInt>> =
                left.iter().map(|x| right.iter().map(|y| dot(x, y)).collect()).collect();
            let rational = |form: &Vec<BigInt>| form.iter().cloned().map(Rational::from).collect();
            let exact: Vec<Vector> = forms.iter().map(rational).collect();
            let basis = kernel(&forms, length, &Progress::new()).unwrap();
            assert_eq!(basis.len(), length - rank(&exact));
            let value =
                |v: &SparseVector, form: &[BigInt]| v.iter().map(|(i, x)| x * &form[*i]).sum();
            assert!(basis.iter().all(|v| forms.iter().all(|f| BigInt::ZERO == value(v, f))));
            let mut spoilt = forms;
            spoilt[5][length - 1] += 1;
            let failure = first_failure(&basis, &spoilt, &Progress::new()).unwrap();
            assert_eq!(failure, (inner < length).then_some(5));
        }
    }

    #[test]
    fn an_unlucky_prime_changes_nothing() {
        for field in fields().take(2) {
            let p = BigInt::from(field.prime);
            let forms = [vec![p.clone(), 1.into(), 0.into()], vec![0.into(), 0.into(), p.clone()]];
            let basis = kernel(&forms, 3, &Progress::new()).unwrap();
            assert_eq!(basis, [[(0, (-1).into()), (1, p)]]);
        }
    }
}
