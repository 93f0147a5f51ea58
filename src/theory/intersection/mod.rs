//! Intersection numbers on the moduli space of stable bundles, and the relations among its classes.
//!
//! A [`class`] is expanded into monomials in the generators. [`rules`] take the factors f_r and γ_rs
//! out of an integral one by one, and [`reduction`] applies them until only [`moments`] are left,
//! which the residue engine gives. [`plain`] is the residue formula as it is written, and serves as
//! the check. docs/intersections.md has the formulas.

mod bundles;
mod class;
mod cost;
mod graded;
mod integrals;
mod line;
mod moments;
mod pairing;
mod plain;
mod reduction;
mod relations;
mod rules;
mod tangent;
#[cfg(test)]
mod tests;
mod truncated;

pub(crate) use bundles::{Bundles, Generator};
pub(crate) use class::CohomologyClass;
pub(crate) use cost::Split;
pub(crate) use relations::{Bidegree, RelationBasis};
pub(crate) use tangent::Characteristic;
