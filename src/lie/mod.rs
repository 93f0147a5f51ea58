//! Compact Lie groups: root systems, Weyl groups, alcoves and coordinates.
//!
//! A point is written over the simple coroots unless a function says otherwise, and a weight by its
//! Dynkin labels. The numbering is Bourbaki's, counted from 0.

mod alcove;
mod ambient;
mod bourbaki;
mod centre;
mod coordinates;
mod degree;
mod factor;
mod group;
mod names;
mod roots;
mod sample;
#[cfg(test)]
mod tests;

pub(crate) use alcove::{Mirrors, Position};
pub(crate) use ambient::{Ambient, ClassicalSubgroup, SignChanges};
pub(crate) use centre::element_order;
pub(crate) use coordinates::Coords;
pub(crate) use degree::Degree;
pub(crate) use factor::{Factor, Family};
pub(crate) use group::{Group, Quotient};
pub(crate) use names::combination;
pub(crate) use roots::{Component, Root, RootSystem, pair};
