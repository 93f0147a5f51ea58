//! Witten's sum over the characters, for markings that are not central.
//!
//! Every term is worked out to within one *tolerance*, in the cheapest arithmetic that is enough.
//! `docs/methods/characters.md` has the bounds.

mod alternant;
mod arithmetic;
mod class;
mod determinant;
mod formula;
mod growth;
mod ladder;
mod numerator;
mod orbit;
mod plan;
mod powers;
mod terms;
#[cfg(test)]
mod tests;
mod tolerance;

pub(crate) use plan::CharacterSum;
