//! What a kind reads its fields with.

use std::ops::RangeInclusive;

use super::{Draft, Field, Problem, Question, Request};
use crate::error::Result;
use crate::exact::Vector;
use crate::input::degree::degree;
use crate::input::limits::{MARKINGS, TEXT_BYTES};
use crate::input::scalar::whole;
use crate::input::{Budget, Parsed, Space, Typed, excerpt, repeated};
use crate::lie::{Degree, RootSystem};

pub(crate) struct Reader<'a> {
    pub draft: &'a Draft,
    pub request: Request,
    pub budget: Budget,
    /// Whether the values of the letters are passed over, and any number of letters will do.
    pub(super) ignores_values: bool,
}

/// Refuses a draft with too much text, or with too long a list.
pub(crate) fn check_size(draft: &Draft) -> Result<()> {
    let mut total = 0;
    for typed in draft.given().flat_map(|field| field.entries(draft)) {
        total += typed.text.len();
        let excess = match typed.entry {
            Some(MARKINGS) => format!("there are more than {MARKINGS} {}", typed.name),
            _ if total > TEXT_BYTES => format!("the problem has more than {TEXT_BYTES} bytes"),
            _ => continue,
        };
        let brief = Typed { text: &excerpt(typed.text), ..typed };
        return Err(brief.error(format!("{excess}, which is the limit")));
    }
    Ok(())
}

impl<'a> Reader<'a> {
    pub fn new(draft: &'a Draft, budget: Budget) -> Result<Self> {
        Ok(Self { draft, request: Request::read(draft)?, budget, ignores_values: false })
    }

    pub fn typed(&self, field: Field) -> Typed<'a> {
        field.typed(self.draft)
    }

    /// The entries of a list.
    pub fn each(&self, field: Field) -> impl Iterator<Item = Typed<'a>> + use<'a> {
        field.entries(self.draft)
    }

    pub fn optional<T>(
        &mut self,
        field: Field,
        parse: impl FnOnce(&str, &mut Budget) -> Parsed<T>,
    ) -> Result<Option<T>> {
        self.typed(field).optional(|text| parse(text, &mut self.budget))
    }

    /// Markings or weights. One entry may hold several.
    pub fn list<T: Clone>(
        &mut self,
        field: Field,
        parse: impl Fn(&str, &mut Budget) -> Parsed<T>,
    ) -> Result<Vec<T>> {
        let mut all = Vec::new();
        for typed in self.each(field) {
            let room = MARKINGS - all.len();
            all.extend(typed.read(|text| repeated::items(text, room, &parse, &mut self.budget))?);
        }
        Ok(all)
    }

    pub fn whole<T: TryFrom<i64>>(
        &mut self,
        field: Field,
        range: RangeInclusive<i64>,
    ) -> Result<T> {
        let typed = self.typed(field).required("an integer such as 2")?;
        typed.read(|text| whole(text, &format!("the {}", typed.name), range, &mut self.budget))
    }

    pub fn point(&mut self, field: Field, space: &Space) -> Result<Option<Vector>> {
        self.optional(field, |text, budget| space.point(text, budget))
    }

    pub fn degree(&mut self, system: &RootSystem) -> Result<Degree> {
        let read = self.optional(Field::Degree, |text, budget| degree(text, system, budget))?;
        Ok(read.unwrap_or_default())
    }

    pub fn lattice(&mut self, space: &Space) -> Result<Option<Vec<Vector>>> {
        self.optional(Field::Lattice, |text, budget| space.lattice(text, budget))
    }

    pub fn pose(self, question: impl Question) -> Problem {
        Problem::new(question, self.request)
    }
}
