//! The moments ∫ aᵐ exp f₂, to which every intersection number reduces.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use num_bigint::BigInt;
use num_traits::Pow;

use super::bundles::Bundles;
use crate::error::Result;
use crate::exact::Monomial;
use crate::progress::Progress;
use crate::residue::SymmetricIntegrand;

/// Marks a product past the highest degree, or a quotient that is no monomial.
const NONE: u32 = u32::MAX;

/// The monomials in a₂, …, a_n up to some degree, numbered by rising degree from 1, which is 0.
pub(super) struct Numbering {
    pub monomials: Vec<Monomial>,
    starts: Vec<usize>,
    /// For each a_r, the number of its product with each monomial.
    products: Vec<Vec<u32>>,
    quotients: Vec<Vec<u32>>,
}

impl Numbering {
    fn new(variables: usize, highest: usize, progress: &Progress) -> Result<Self> {
        let (mut monomials, mut starts) = (vec![vec![0; variables]], vec![0, 1]);
        let mut steps = Vec::new();
        for degree in 1..=highest {
            let mut numbers = BTreeMap::new();
            for place in 0..variables.min(degree - 1) {
                for lower in starts[degree - place - 2]..starts[degree - place - 1] {
                    progress.check()?;
                    let mut monomial = monomials[lower].clone();
                    monomial[place] += 1;
                    let number = *numbers.entry(monomial).or_insert_with_key(|monomial| {
                        monomials.push(monomial.clone());
                        monomials.len() - 1
                    });
                    steps.push((place, lower, number));
                }
            }
            starts.push(monomials.len());
        }
        let mut products = vec![vec![NONE; monomials.len()]; variables];
        let mut quotients = products.clone();
        for (place, lower, number) in steps {
            (products[place][lower], quotients[place][number]) = (number as u32, lower as u32);
        }
        Ok(Self { monomials, starts, products, quotients })
    }

    pub fn of_degree(&self, degree: u32) -> Range<usize> {
        self.starts[degree as usize]..self.starts[degree as usize + 1]
    }

    /// The number of a monomial times the a_r at these places.
    pub fn times(&self, number: usize, places: &[usize]) -> usize {
        places.iter().fold(number, |number, &place| self.products[place][number] as usize)
    }

    pub fn over(&self, number: usize, place: usize) -> usize {
        self.quotients[place][number] as usize
    }
}

/// Each place as often as its exponent says.
pub(super) fn places(exponents: &[u32]) -> Vec<usize> {
    let each = exponents.iter().enumerate();
    each.flat_map(|(place, &k)| std::iter::repeat_n(place, k as usize)).collect()
}

/// All moments of some degrees, as integers over one denominator.
pub(super) struct Moments {
    pub numbering: Numbering,
    pub numerators: BTreeMap<u32, Vec<BigInt>>,
    pub denominator: BigInt,
}

/// Π (x_i − x_j)^(2−2g) and the Chern roots x_i in the coordinates z_j = x_j − x_(j+1), at the point
/// whose coordinates are {jd/n}.
pub(super) fn integrand(bundles: &Bundles) -> SymmetricIntegrand {
    let (n, exponent) = (i64::from(bundles.rank), 2 * bundles.genus as i32 - 2);
    let root = |i, j| ((1..n).map(|k| i64::from((i..j).contains(&k))).collect(), exponent);
    let chern_root = |i| (1..n).map(|j| if j >= i { n - j } else { -j }).collect();
    SymmetricIntegrand {
        factors: (1..n).flat_map(|i| (i + 1..=n).map(move |j| root(i, j))).collect(),
        forms: (1..=n).map(chern_root).collect(),
        point: (1..n).map(|j| j * i64::from(bundles.degree) % n).collect(),
        common: n,
    }
}

impl Moments {
    /// No degree is above the top root degree. Shards divide the work only if it is `recorded`.
    pub fn new(
        bundles: &Bundles,
        degrees: &BTreeSet<u32>,
        recorded: bool,
        progress: &Progress,
    ) -> Result<Self> {
        let highest = degrees.last().copied().unwrap_or(0);
        let numbering = Numbering::new(bundles.place_of_f2(), highest as usize, progress)?;
        let of_degree = |&degree: &u32| &numbering.monomials[numbering.of_degree(degree)];
        let wanted: Vec<_> = degrees.iter().flat_map(of_degree).cloned().collect();
        let (values, denominator) = if wanted.is_empty() {
            (Vec::new(), 1.into())
        } else {
            integrand(bundles).values(&wanted, recorded, progress)?
        };
        // (−1)^((g−1)N+n−1)/n times det(H)^g, which is n^g.
        let n = BigInt::from(bundles.rank);
        let odd = (bundles.top_root_degree() / 2 + bundles.rank - 1) % 2 == 1;
        let factor = Pow::pow(n, bundles.genus - 1) * if odd { -1 } else { 1 };
        let mut values = values.into_iter().map(|value| value * &factor);
        let part =
            |degree: &u32| (*degree, values.by_ref().take(of_degree(degree).len()).collect());
        Ok(Self { numerators: degrees.iter().map(part).collect(), numbering, denominator })
    }
}
