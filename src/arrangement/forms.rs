//! A list of forms with exponents, rewritten over a basis of the lattice.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::too_large;
use crate::error::{Error, Result};
use crate::exact::integer::content;
use crate::exact::matrix::{combine, identity, inverse, lattice_basis, rank, rationals};
use crate::exact::{Rational, Vector};

/// A hyperplane's equation or its negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Oriented {
    pub hyperplane: usize,
    pub negated: bool,
}

impl Oriented {
    pub fn sign(self) -> i64 {
        if self.negated { -1 } else { 1 }
    }
}

/// Π form^(−exponent) = `scale` · Π hyperplane^(−exponent), with parallel forms merged.
#[derive(Clone, Debug)]
pub(crate) struct Arrangement {
    /// Primitive vectors over the lattice's basis, each a positive multiple of its first form.
    pub hyperplanes: Vec<Vec<i64>>,
    pub exponents: Vec<i32>,
    /// For each hyperplane, the place of its first form in the list.
    pub origins: Vec<usize>,
    pub scale: Rational,
    /// The old unit vectors over the lattice's basis.
    units: Vec<Vector>,
}

/// Splits a vector that is not zero into a positive factor and coprime integers.
pub(crate) fn primitive(vector: &[Rational]) -> Result<(Rational, Vec<i64>)> {
    let (numerators, denominator) = Rational::over_one_denominator(vector);
    let content = content(&numerators);
    if content.is_zero() {
        return Err(Error::NoAnswer("a form is zero, so no term of the series exists".into()));
    }
    let entry = |x: &BigInt| (x / &content).to_i64().filter(|&x| x != i64::MIN);
    let entries = numerators.iter().map(entry).collect::<Option<_>>().ok_or_else(too_large)?;
    Ok((Rational::new(content, denominator), entries))
}

impl Arrangement {
    /// `lattice` holds generators, as many as one likes; `None` is Zʳ. The caller knows that the
    /// forms span, or calls [`require_span`](Self::require_span) first.
    pub fn new(forms: &[Vector], exponents: &[i32], lattice: Option<&[Vector]>) -> Result<Self> {
        let dimension = forms.first().map_or(0, Vec::len);
        let units = match lattice.map(lattice_basis) {
            None => identity(dimension),
            Some(basis) => (basis.len() == dimension).then(|| inverse(&basis)).flatten().ok_or_else(|| {
                Error::NoAnswer(format!(
                    "the lattice has rank {}, but the space has dimension {dimension}. Add generators",
                    basis.len()
                ))
            })?,
        };
        let mut merged = Self {
            hyperplanes: Vec::new(),
            exponents: Vec::new(),
            origins: Vec::new(),
            scale: Rational::one(),
            units,
        };
        let mut places = HashMap::<Vec<i64>, usize>::new();
        for (origin, (form, &exponent)) in forms.iter().zip(exponents).enumerate() {
            let (mut factor, equation) = match lattice {
                Some(_) => primitive(&merged.in_lattice(form))?,
                None => primitive(form)?,
            };
            let opposite = places.get(&equation.iter().map(|x| -x).collect::<Vec<_>>());
            if opposite.is_some() {
                factor = -factor;
            }
            merged.scale *= factor.pow(-i64::from(exponent));
            if let Some(&place) = opposite.or(places.get(&equation)) {
                let sum = merged.exponents[place].checked_add(exponent);
                merged.exponents[place] = sum.ok_or_else(|| {
                    Error::Limit("the exponents of parallel forms add up past 2^31".into())
                })?;
            } else {
                places.insert(equation.clone(), merged.hyperplanes.len());
                merged.hyperplanes.push(equation);
                merged.exponents.push(exponent);
                merged.origins.push(origin);
            }
        }
        Ok(merged)
    }

    pub fn require_span(forms: &[Vector]) -> Result<()> {
        let (spanned, dimension) = (rank(forms), forms.first().map_or(0, Vec::len));
        if spanned == dimension && dimension > 0 {
            return Ok(());
        }
        Err(Error::NoAnswer(format!(
            "the forms do not span: they have rank {spanned} in dimension {dimension}, so the \
             series is a distribution on walls and not a function. Add forms that span, or drop \
             coordinates"
        )))
    }

    pub fn rank(&self) -> usize {
        self.units.len()
    }

    /// A point's coordinates over the lattice's basis.
    pub fn in_lattice(&self, point: &[Rational]) -> Vector {
        combine(point, &self.units)
    }

    /// A function given over the lattice's dual basis, as a function of the old coordinates.
    pub fn functional(&self, normal: &[i64]) -> Vector {
        crate::exact::matrix::apply(&self.units, &rationals(normal))
    }

    /// Whether each term is at most Π n_j⁻² in some basis, so that the series converges absolutely.
    pub fn is_summable(&self) -> bool {
        let steep = self.hyperplanes.iter().zip(&self.exponents).filter(|(_, s)| **s >= 2);
        self.exponents.iter().all(|&s| s >= 2)
            || self.exponents.iter().all(|&s| s >= 0)
                && rank(&steep.map(|(h, _)| rationals(h)).collect::<Vec<_>>()) == self.rank()
    }
}
