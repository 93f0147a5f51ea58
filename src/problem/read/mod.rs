//! Reading what people type. The command line, the fields and the files all come through here.
//!
//! Text becomes glyphs in one plain spelling, then tokens, then phrases, which fall into lists and
//! are evaluated exactly within a budget.

mod budget;
mod canonical;
mod exponents;
mod expression;
mod fault;
pub(crate) mod fields;
mod glyph;
mod group;
mod phrase;
mod point;
mod question;
mod quotient;
mod settings;
mod table;
mod terms;
#[cfg(test)]
pub(crate) mod tests;
mod token;

pub(crate) use canonical::point_text;
pub(crate) use fault::{excerpt, nearest};
pub(crate) use settings::{choose, request};

use super::limits::{MARKINGS, TEXT_BYTES};
use super::{Draft, Problem};
use crate::error::Result;
use crate::lie::Group;
use fault::Field;
use fields::Entry;

/// A group by any of its names.
pub(crate) fn group(text: &str) -> Result<Group> {
    named_group(Field::new("group", text))
}

fn named_group(field: Field) -> Result<Group> {
    field.required("one such as A2, SU(3) or G2")?.read(group::group)
}

impl Problem {
    /// Understands a draft, or says which field is wrong, ambiguous or past a limit.
    ///
    /// ```
    /// let mut draft = topes::Draft::default();
    /// (draft.group, draft.genus) = ("SU(3)".into(), "1".into());
    /// let Err(topes::Error::Input(fault)) = topes::Problem::read(&draft) else { panic!() };
    /// assert_eq!(fault.field, "genus");
    /// draft.markings.push("(0.25, 1/3)".into());
    /// assert!(topes::Problem::read(&draft).is_ok());
    /// ```
    ///
    /// # Errors
    ///
    /// Every fault is an [`Error::Input`](crate::Error::Input).
    pub fn read(draft: &Draft) -> Result<Self> {
        let mut texts = Vec::new();
        for (name, entry) in fields::entries(draft) {
            match entry {
                Entry::Text(text) => texts.push(Field::new(name, text)),
                Entry::List(list) => texts.extend(each(name, list)?),
                Entry::Flag(_) => {}
            }
        }
        check_length(texts)?;
        question::read(draft)
    }
}

fn check_length<'a>(fields: impl IntoIterator<Item = Field<'a>>) -> Result<()> {
    let mut total = 0;
    for field in fields {
        total += field.text.len();
        if total > TEXT_BYTES {
            let message =
                format!("the problem has more than {TEXT_BYTES} bytes, which is the limit");
            return Err(Field { text: &excerpt(field.text), ..field }.error(message));
        }
    }
    Ok(())
}

/// The entries of a list, unless there are too many.
fn each<'a>(name: &'static str, list: &'a [String]) -> Result<impl Iterator<Item = Field<'a>>> {
    if let Some(extra) = list.get(MARKINGS) {
        let field = Field { name, entry: Some(MARKINGS), text: &excerpt(extra) };
        return Err(
            field.error(format!("there are more than {MARKINGS} {name}, which is the limit"))
        );
    }
    Ok(list.iter().enumerate().map(move |(i, text)| Field { name, entry: Some(i), text }))
}
