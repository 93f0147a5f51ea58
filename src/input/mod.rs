//! From what people type to numbers, groups and points, and back.
//!
//! Text becomes glyphs in one plain spelling, then tokens, then phrases, which fall into lists and
//! are evaluated exactly within a budget.

pub(crate) mod arguments;
mod budget;
pub(crate) mod degree;
mod dimension;
pub(crate) mod exponents;
pub(crate) mod expression;
mod fault;
pub(crate) mod forms;
mod glyph;
mod group;
pub(crate) mod letters;
pub(crate) mod limits;
mod parser;
mod partition;
mod phrase;
pub(crate) mod point;
mod quotient;
pub(crate) mod range;
pub(crate) mod remarks;
pub(crate) mod repeated;
pub(crate) mod scalar;
mod terms;
mod token;
pub(crate) mod vocabulary;
pub(crate) mod weight;
pub(crate) mod written;

pub(crate) use budget::Budget;
pub(crate) use fault::{Parsed, Span, Typed, counted, enumerated, excerpt, fault, nearest};
pub(crate) use point::Space;
pub(crate) use scalar::choose;
pub(crate) use written::{PointWriter, point_text};

use crate::error::Result;
use crate::lie::Group;

/// A group by any of its names.
pub(crate) fn group(text: &str) -> Result<Group> {
    Typed::new("group", text).group()
}

/// The same, where U(n) will do.
pub(crate) fn reductive_group(text: &str) -> Result<Group> {
    Typed::new("group", text).reductive_group()
}

impl Typed<'_> {
    /// A semisimple group.
    pub fn group(self) -> Result<Group> {
        let group = self.reductive_group()?;
        if !group.has_circle {
            return Ok(group);
        }
        let n = group.rank() + 1;
        Err(self.error(format!("U({n}) is not semisimple; did you mean SU({n}) or PSU({n})?")))
    }

    /// A semisimple group, or U(n).
    pub fn reductive_group(self) -> Result<Group> {
        self.required("one such as A2, SU(3) or G2")?.read(group::name).map(|name| name.group)
    }

    /// The level in the name of a group, as in `SU(3)_2`.
    pub fn level_of_group(self) -> Option<i64> {
        group::name(self.text).ok()?.level
    }
}
