//! Reading fields that may have letters, and refusing families that have no formula.

use std::sync::Arc;

use super::{InLetters, LetterFamily, Lettering};
use crate::error::{Error, Result};
use crate::exact::matrix::rank;
use crate::exact::polytope::inner_point;
use crate::exact::{Affine, Vector};
use crate::input::letters::{self, Lettered, affine_text, either, has_plain_letter, letters_in};
use crate::input::{Budget, Parsed, Space, Typed, enumerated};
use crate::problem::{Draft, Field, Problem, Reader, Request, Spec, Takes};
use crate::progress::Progress;

/// Of a formula for all chambers.
pub(crate) const MOST_LETTERS: usize = 2;

/// The fields that may have letters.
pub(crate) const LETTERED: [Field; 4] = [Field::Markings, Field::At, Field::Level, Field::Weights];

/// The additions that a problem with letters does not take.
pub(crate) const NUMBERS_ONLY: [Field; 3] = [Field::Step, Field::JumpTo, Field::Contributions];

impl Reader<'_> {
    /// Whether something in the problem can only be a letter.
    pub fn has_letters(&self) -> bool {
        !self.typed(Field::Where).is_empty()
            || letters::split_level(self.typed(Field::Group).text).is_some()
            || self.lettered_texts().any(has_plain_letter)
    }

    fn lettered_texts(&self) -> impl Iterator<Item = &str> {
        LETTERED.into_iter().flat_map(|field| self.each(field)).map(|own| own.text)
    }

    /// The entries of a list, or a field's one entry unless it is empty. Each is read by `plain`, or
    /// by `lettered` if it has letters.
    pub fn lettered(
        &mut self,
        field: Field,
        plain: impl Fn(&str, &mut Budget) -> Parsed<Vector>,
        lettered: impl Fn(&str, &mut Budget) -> Parsed<Lettered>,
    ) -> Result<Vec<Lettered>> {
        let has_letters = self.has_letters();
        let read = |text: &str, budget: &mut Budget| {
            either((text, has_letters), budget, &plain, &lettered)
        };
        match field.is_list() {
            true => self.list(field, read),
            false => self.optional(field, read).map(Vec::from_iter),
        }
    }

    /// Markings, or the one point of a series.
    pub fn points(&mut self, field: Field, space: &Space) -> Result<Vec<Lettered>> {
        let plain = if field.is_list() { Space::marking } else { Space::point };
        let lettered = |text: &str, budget: &mut _| space.lettered(text, budget);
        self.lettered(field, |text, budget| plain(space, text, budget), lettered)
    }

    /// There is at least one letter.
    pub fn pose_family(mut self, letters: &[char], family: impl LetterFamily) -> Result<Problem> {
        let names = letters.iter().map(char::to_string).collect();
        let lettering = Lettering { family: Arc::new(family), names };
        let Request { step, ref jump_to, contributions, .. } = self.request;
        let mut asked = NUMBERS_ONLY.into_iter().zip([step, jump_to.is_some(), contributions]);
        if let Some((field, _)) = asked.find(|(_, is_asked)| *is_asked) {
            let flag = field.flag().unwrap_or_default();
            let message =
                format!("{flag} is for problems without letters; leave it out, or write numbers");
            return Err(self.typed(field).error(message));
        }
        self.check_room(&lettering)?;
        if self.ignores_values {
            return Ok(self.pose(InLetters { lettering, values: None }));
        }
        let values =
            self.optional(Field::Where, |text, budget| letters::values(text, letters, budget))?;
        let refusal = match &values {
            Some(values) => check_values(&lettering, values, &self.request),
            None => check_whole(&lettering),
        };
        refusal.map_err(|message| self.typed(Field::Where).error(message))?;
        Ok(self.pose(InLetters { lettering, values }))
    }

    /// The last entry of a field that has letters, or else its first.
    fn with_letters(&self, field: Field) -> Typed<'_> {
        let lettered = self.each(field).filter(|own| !letters_in(own.text).is_empty());
        lettered.last().unwrap_or(self.typed(field))
    }

    fn check_room(&self, lettering: &Lettering) -> Result<()> {
        let bounds = lettering.family.bounds();
        let is_broken = |side: &Affine| side.is_constant() && side.constant.is_negative();
        if let Some(bound) = bounds.iter().find(|bound| is_broken(&bound.side)) {
            let message = format!("{} whatever the letters are; change its numbers", bound.breach);
            return Err(self.with_letters(bound.field).error(message));
        }
        let room = inner_point(&lettering.sides(), lettering.names.len(), &Progress::new())?;
        match bounds.iter().rfind(|bound| !bound.side.is_constant()) {
            Some(bound) if room.is_none() => Err(self.with_letters(bound.field).error(
                "these leave the letters no room to move: the values that are allowed are none, or \
                 obey an equation. Check the signs, or take fewer letters",
            )),
            _ => Ok(()),
        }
    }
}

fn check_values(lettering: &Lettering, values: &Vector, request: &Request) -> Result<(), String> {
    let Lettering { family, names } = lettering;
    let fraction = names.iter().zip(values).find(|(_, x)| !x.is_integer());
    if let Some((name, value)) = fraction.filter(|_| family.is_integral()) {
        return Err(format!("{name} must be an integer here, and {value} is none"));
    }
    if let Some(bound) = family.bounds().iter().find(|own| own.side.at(values).is_negative()) {
        let side = affine_text(&bound.side.primitive(), names);
        return Err(format!("at these values {}; take values with {side} >= 0", bound.breach));
    }
    lettering.member(values, request).map(drop).map_err(|error| error.to_string())
}

fn check_whole(lettering: &Lettering) -> Result<(), String> {
    let (count, list) = (lettering.names.len(), enumerated(&lettering.names));
    let cause = if count > MOST_LETTERS {
        format!("all chambers are listed for one or two letters, and this has {count}: {list}")
    } else if rank(&Vec::from_iter(lettering.window().into_iter().map(|side| side.linear))) < count
    {
        format!("{list} enter only in one combination, so their chambers have no end")
    } else {
        return Ok(());
    };
    Err(format!("{cause}. Take fewer letters, or ask for one chamber with {}", lettering.example()))
}

/// The letters of a draft and their family, whatever values it gives them.
pub(crate) fn lettering_of(spec: &Spec, draft: &Draft) -> Option<Lettering> {
    let reader = Reader::new(draft, Budget::new()).ok()?;
    let has_any = reader.lettered_texts().any(|text| !letters_in(text).is_empty());
    (has_any || reader.has_letters()).then_some(())?;
    let problem = (spec.read)(Reader { ignores_values: true, ..reader }).ok()?;
    problem.question.in_letters().map(|own| own.lettering.clone())
}

/// Refuses values for a problem without letters, and says why a letter cannot stand in a field.
pub(in crate::problem) fn refine(
    spec: &Spec,
    draft: &Draft,
    read: Result<Problem>,
) -> Result<Problem> {
    match read {
        Ok(problem) if problem.question.in_letters().is_none() => {
            let typed = Typed::new(Field::Where.name(), &draft.r#where);
            typed.optional(|text| letters::values(text, &[], &mut Budget::new()))?;
            Ok(problem)
        }
        Err(Error::Input(mut fault))
            if spec.takes(Field::Where) && !letters_in(&fault.text).is_empty() =>
        {
            let option = Field::named(fault.field).filter(|&field| field != Field::Level);
            if let Some(option) = option.map(Field::parameter)
                && matches!(option.takes, Takes::Integer { .. })
                && fault.message.contains("is not a number")
            {
                let range = if option.ranges { ", or a range such as 2..5" } else { "" };
                fault.message = format!(
                    "a letter cannot stand for the {}, in which the answer is no polynomial; write a number{range}",
                    fault.field
                );
            }
            Err(fault.into())
        }
        other => other,
    }
}
