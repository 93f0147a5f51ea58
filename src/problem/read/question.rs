//! The fields that each kind of question has, and what they must satisfy together.

use super::budget::Budget;
use super::expression::{Variables, evaluate};
use super::fault::{Field, Parsed, counted};
use super::phrase::Phrase;
use super::point::{self, Space};
use super::settings::{request, whole};
use super::token::{LetterE, tokens};
use super::{each, exponents, named_group, table};
use crate::error::Result;
use crate::exact::{Polynomial, Rational, Vector};
use crate::lie::Group;
use crate::problem::limits::{DEPTH, EXPONENT, GENUS, LEVEL};
use crate::problem::{Draft, Kind, Problem, Question, Request, Source};

/// The draft's text is known to be within the limit on its length.
pub(super) fn read(draft: &Draft) -> Result<Problem> {
    let mut reader = Reader { draft, request: request(draft)?, budget: Budget::new() };
    let question = match draft.kind {
        Kind::Volume => reader.volume(),
        Kind::Series => reader.series(),
        Kind::Zeta => reader.zeta(),
        Kind::Mzv => reader.mzv(),
        Kind::Verlinde => reader.verlinde(),
        Kind::Table => reader.table(),
    }?;
    Ok(Problem { question, request: reader.request })
}

/// `what` is defined for simply connected groups only.
fn simply_connected(field: Field, what: &str) -> Result<Group> {
    let group = named_group(field)?;
    if group.quotient.is_none() {
        return Ok(group);
    }
    let cover = Group { factors: group.factors.clone(), quotient: None }.matrix_name();
    let name = group.matrix_name();
    Err(field
        .error(format!("{name} is not simply connected, as {what} needs; use its cover {cover}")))
}

fn polynomial(text: &str, count: usize, budget: &mut Budget) -> Parsed<Polynomial> {
    let tokens = tokens(text, LetterE::PowerOfTen)?;
    let phrase = Phrase::new(text, &tokens);
    let terms = evaluate(&phrase, Some(Variables { letter: "z", count }), budget)?;
    terms.polynomial(count, budget, &phrase.span)
}

struct Reader<'a> {
    draft: &'a Draft,
    request: Request,
    budget: Budget,
}

impl Reader<'_> {
    fn whole(&mut self, name: &'static str, text: &str, least: i64, most: i64) -> Result<u32> {
        let field = Field::new(name, text).required("an integer such as 2")?;
        field.read(|text| whole(text, &format!("the {name}"), least..=most, &mut self.budget))
    }

    fn point(&mut self, name: &'static str, text: &str, space: &Space) -> Result<Option<Vector>> {
        Field::new(name, text).optional(|text| space.point(text, &mut self.budget))
    }

    fn lattice(&mut self, space: &Space) -> Result<Option<Vec<Vector>>> {
        let field = Field::new("lattice", &self.draft.lattice);
        field.optional(|text| space.lattice(text, &mut self.budget))
    }

    fn volume(&mut self) -> Result<Question> {
        let draft = self.draft;
        let group = simply_connected(Field::new("group", &draft.group), "a volume")?;
        let genus = self.whole("genus", &draft.genus, 0, GENUS)?;
        let system = group.root_system();
        let space = Space::of_group(&system, self.request.coords);
        let marking = |field: Field| field.read(|text| space.point(text, &mut self.budget));
        let markings: Vec<_> =
            each("markings", &draft.markings)?.map(marking).collect::<Result<_>>()?;
        let missing = 3usize.saturating_sub(2 * genus as usize + markings.len());
        if missing > 0 {
            return Err(Field::new("genus", &draft.genus).error(format!(
                "genus {genus} with {} has no volume, which needs 2g - 2 + s >= 1; \
                 add {}, or take genus {}",
                counted(markings.len(), "marking"),
                counted(missing, "marking"),
                if markings.is_empty() { 2 } else { 1 }
            )));
        }
        self.request.jump_to = self.point("jump_to", &draft.jump_to, &space)?;
        if markings.is_empty() && self.request.jump_to.is_some() {
            let message = "a jump moves the first marking, and there is none; add a marking";
            return Err(Field::new("jump_to", &draft.jump_to).error(message));
        }
        Ok(Question::Volume { group, genus, markings })
    }

    fn series(&mut self) -> Result<Question> {
        let draft = self.draft;
        let (named, forms) = (Field::new("group", &draft.group), Field::new("forms", &draft.forms));
        let source = match (named.is_empty(), forms.is_empty()) {
            (false, true) => Source::Group(super::group(named.text)?),
            (true, false) => {
                Source::Forms(forms.read(|text| point::forms(text, &mut self.budget))?)
            }
            (true, true) => {
                let message = "a series needs a group such as A2, or forms such as 1,0;0,1;1,1";
                return Err(named.error(message));
            }
            (false, false) => {
                return Err(forms.error("a series has a group or forms, not both; remove one"));
            }
        };
        let mut system = None;
        let (space, count) = match &source {
            Source::Forms(forms) => (Space::Forms(forms[0].len()), forms.len()),
            Source::Group(group) => {
                let system = &*system.insert(group.root_system());
                (Space::of_group(system, self.request.coords), system.roots.len())
            }
        };
        let exponents = Field::new("exponents", &draft.exponents)
            .optional(|text| exponents::exponents(text, count, space.system(), &mut self.budget))?
            .unwrap_or_else(|| vec![1; count]);
        let lattice = self.lattice(&space)?;
        let numerator = Field::new("numerator", &draft.numerator)
            .optional(|text| polynomial(text, space.rank(), &mut self.budget))?;
        let at = self.point("at", &draft.at, &space)?;
        let at = at.unwrap_or_else(|| vec![Rational::zero(); space.rank()]);
        self.request.jump_to = self.point("jump_to", &draft.jump_to, &space)?;
        Ok(Question::Series { source, exponents, lattice, numerator, at })
    }

    fn zeta(&mut self) -> Result<Question> {
        let group = super::group(&self.draft.group)?;
        let system = group.root_system();
        let count = system.roots.len();
        let exponents = Field::new("exponents", &self.draft.exponents)
            .required("one for all roots, such as 2")?
            .read(|text| exponents::exponents(text, count, Some(&system), &mut self.budget))?;
        let lattice = self.lattice(&Space::of_group(&system, self.request.coords))?;
        Ok(Question::Zeta { group, exponents, lattice })
    }

    fn mzv(&mut self) -> Result<Question> {
        let draft = self.draft;
        let depth = self.whole("depth", &draft.depth, 1, DEPTH)?;
        let exponent = self.whole("exponent", &draft.exponent, 2, EXPONENT)?;
        if exponent % 2 == 1 {
            return Err(Field::new("exponent", &draft.exponent).error(format!(
                "the exponent must be even for the value to be a multiple of a power of pi; \
                 take {} or {}",
                exponent - 1,
                exponent + 1
            )));
        }
        Ok(Question::Mzv { depth, exponent })
    }

    fn verlinde(&mut self) -> Result<Question> {
        let draft = self.draft;
        let group = simply_connected(Field::new("group", &draft.group), "a Verlinde number")?;
        let genus = self.whole("genus", &draft.genus, 0, GENUS)?;
        let level = self.whole("level", &draft.level, 0, LEVEL)?;
        let system = group.root_system();
        let weight =
            |field: Field| field.read(|text| point::weight(text, &system, level, &mut self.budget));
        let weights = each("weights", &draft.weights)?.map(weight).collect::<Result<_>>()?;
        Ok(Question::Verlinde { group, genus, level, weights })
    }

    fn table(&mut self) -> Result<Question> {
        let mut groups = Vec::new();
        for field in each("groups", &self.draft.groups)? {
            let group = simply_connected(field, "a volume")?;
            if !groups.contains(&group) {
                groups.push(group);
            }
        }
        let genus = Field::new("genus", &self.draft.genus);
        if groups.is_empty() {
            if genus.is_empty() {
                return Ok(Question::Table { entries: table::paper_rows() });
            }
            groups.extend(table::paper_groups().map(|(group, _)| group));
        }
        let genera = genus.optional(|text| table::genera(text, groups.len(), &mut self.budget))?;
        let genera = genera.unwrap_or_else(|| table::DEFAULT_GENERA.into());
        let rows = groups.iter().flat_map(|group| genera.iter().map(|&g| (group.clone(), g)));
        Ok(Question::Table { entries: rows.collect() })
    }
}
