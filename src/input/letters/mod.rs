//! Points, weights and levels that are affine in letters, and the values of those.

mod spelling;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

pub(crate) use spelling::{greek_name, letters_in};
use spelling::{lone_letter, tokens_with_letters};

use super::budget::Budget;
use super::expression::number;
use super::fault::{Parsed, Span, fault};
use super::parser::parse;
use super::phrase::Phrase;
use super::point::{Space, entries, name, outside_span};
use super::terms::Terms;
use super::token::Token;
use super::vocabulary::Vocabulary;
use crate::exact::matrix::{add_multiple, combine, identity};
use crate::exact::{Affine, AffineMap, Rational, Vector, signed_sum};
use crate::lie::RootSystem;

/// A vector that is affine in the letters that its text has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lettered {
    pub constant: Vector,
    /// None of these is 0.
    pub slopes: BTreeMap<char, Vector>,
}

impl From<Vector> for Lettered {
    fn from(constant: Vector) -> Self {
        Self { constant, slopes: BTreeMap::new() }
    }
}

impl Lettered {
    /// As a function of these letters, among which are its own.
    pub fn over(&self, letters: &[char]) -> AffineMap {
        let zero = vec![Rational::zero(); self.constant.len()];
        let slopes = letters.iter().map(|letter| self.slopes.get(letter).unwrap_or(&zero).clone());
        AffineMap { origin: self.constant.clone(), slopes: slopes.collect() }
    }

    fn vectors(&mut self) -> impl Iterator<Item = &mut Vector> {
        std::iter::once(&mut self.constant).chain(self.slopes.values_mut())
    }
}

/// The letters of some vectors, in alphabetical order.
pub(crate) fn alphabet<'a>(all: impl IntoIterator<Item = &'a Lettered>) -> Vec<char> {
    let mut letters: Vec<_> = all.into_iter().flat_map(|own| own.slopes.keys().copied()).collect();
    letters.sort_by_key(|&letter| (letter.to_lowercase().next(), letter));
    letters.dedup();
    letters
}

/// Whether a text has a letter that could be nothing else. In rank 1, a and w are a root and a weight.
pub(crate) fn has_plain_letter(text: &str) -> bool {
    letters_in(text).iter().any(|own| !"aαwωΛeεj".contains(own.0))
}

/// A text keeps the meaning that it has without letters. Only where the problem `has_letters` is a
/// bare a or w one more of them.
pub(crate) fn either(
    (text, has_letters): (&str, bool),
    budget: &mut Budget,
    plain: impl FnOnce(&str, &mut Budget) -> Parsed<Vector>,
    lettered: impl FnOnce(&str, &mut Budget) -> Parsed<Lettered>,
) -> Parsed<Lettered> {
    let (letters, number) = (letters_in(text), plain(text, budget));
    let is_claimed = has_letters && !text.trim_start().starts_with('j');
    match number {
        _ if letters.is_empty() => number.map(Into::into),
        Ok(vector) if !is_claimed => Ok(vector.into()),
        _ => lettered(text, budget).or_else(|error| number.map(Into::into).or(Err(error))),
    }
}

/// The first variables are the `count` vectors of a basis, and the letters follow.
#[derive(Clone, Copy)]
struct Names<'a> {
    letters: &'a [char],
    count: usize,
}

const BASIS: [&str; 3] = ["w", "omega", "lambda"];

impl Vocabulary for Names<'_> {
    type Operand = Terms;

    fn meaning(&self, word: &str, index: Option<usize>, typed: &str) -> Option<Terms> {
        let letter = lone_letter(typed).and_then(|c| self.letters.iter().position(|&own| own == c));
        let vector = index.filter(|i| BASIS.contains(&word) && (1..=self.count).contains(i));
        letter.map(|i| self.count + i).or(vector.map(|i| i - 1)).map(Terms::variable)
    }

    fn unknown(&self, typed: &str) -> String {
        format!(
            "`{typed}` is unknown here. A letter stands alone and has no index; write sums such as \
             2a+1 or t*w1, with a * between names"
        )
    }
}

/// A sum of w1, w2, …, of which there are `count.0`, or else a list of `count.1` entries, which is
/// `what`. Also tells whether it is a sum.
fn vector(
    text: &str,
    count: (usize, usize),
    what: impl FnOnce() -> String,
    budget: &mut Budget,
) -> Parsed<(Lettered, bool)> {
    let places = letters_in(text);
    let (tokens, mut letters) = (tokens_with_letters(text, &places)?, Vec::new());
    places.iter().for_each(|own| letters.extend((!letters.contains(&own.0)).then_some(own.0)));
    let phrase = Phrase::new(text, &tokens);
    let is_vertex = |token: &Token| BASIS.iter().any(|word| token.index_of(word).is_some());
    let is_sum = count.0 > 0 && tokens.iter().any(is_vertex);
    let (basis, length) = if is_sum { (count.0, count.0) } else { (0, count.1) };
    let parts = if is_sum { vec![phrase] } else { entries(&phrase, length, what, "")? };
    let (units, mut found) = (identity(length), Lettered::from(vec![Rational::zero(); length]));
    for (place, part) in parts.iter().enumerate() {
        let terms = parse(part, Names { letters: &letters, count: basis }, budget)?;
        for (powers, x) in terms.polynomial(basis + letters.len(), budget, &part.span)?.terms() {
            let (of_basis, of_letters) = powers.split_at(basis);
            if of_letters.iter().sum::<u32>() > 1 {
                return part.fault(
                    "letters cannot be multiplied, since only then is the answer a polynomial on \
                     each chamber; write a sum such as 2a+b+1, or give the product a letter of its own",
                );
            } else if is_sum && of_basis.iter().sum::<u32>() != 1 {
                return part.fault("each term needs one of w1, w2, …, as in t*w1+w2/4");
            }
            let target = match of_letters.iter().position(|&power| power > 0) {
                Some(i) => found.slopes.entry(letters[i]).or_insert(vec![Rational::zero(); length]),
                None => &mut found.constant,
            };
            add_multiple(target, &x, &units[of_basis.iter().position(|&k| k > 0).unwrap_or(place)]);
        }
    }
    Ok((found, is_sum))
}

impl Space<'_> {
    /// Over the simple coroots, if there is a group.
    pub fn lettered(&self, text: &str, budget: &mut Budget) -> Parsed<Lettered> {
        let Self::Group { system, coords, frame, vertices } = self else {
            let what = || "a point of these forms".into();
            return Ok(vector(text, (0, self.rank()), what, budget)?.0);
        };
        let what = || format!("a point of {} in {} coordinates", name(system), coords.name());
        let (mut point, is_sum) =
            vector(text, (system.rank(), system.coordinate_count(*coords)), what, budget)?;
        for own in point.vectors() {
            let written = std::mem::take(own);
            *own = match is_sum {
                true => combine(&written, vertices.get_or_init(|| system.vertices())),
                false => combine(&system.free_coordinates(&written, *coords), frame),
            };
            if !is_sum && system.write_point(own, *coords) != written {
                return fault(0..text.len(), outside_span(system));
            }
        }
        Ok(point)
    }
}

/// The letters of levels and labels run over the integers, and these must too.
fn integral(mut found: Lettered, span: Span) -> Parsed<Lettered> {
    if found.vectors().flatten().all(|x| x.is_integer()) {
        return Ok(found);
    }
    let message = "a level or a label is an integer for every integer value of its letters; \
                   in place of k and k/2, write 2k and k";
    fault(span, message)
}

/// By its Dynkin labels.
pub(crate) fn weight(text: &str, system: &RootSystem, budget: &mut Budget) -> Parsed<Lettered> {
    let what = || format!("a weight of {}", name(system));
    integral(vector(text, (system.rank(), system.rank()), what, budget)?.0, 0..text.len())
}

/// A vector with one entry.
pub(crate) fn level(text: &str, budget: &mut Budget) -> Parsed<Lettered> {
    integral(vector(text, (0, 1), || "a level".into(), budget)?.0, 0..text.len())
}

/// The name of a group without a last subscript that has a letter, as in `SU(3)_k`, and that level.
pub(crate) fn split_level(name: &str) -> Option<(&str, &str)> {
    let place = name.rfind(['_', 'ₖ'])?;
    let (group, level) = (&name[..place], name[place..].trim_start_matches('_'));
    // In `A_2xG` or `SU_N` the subscript is part of the name.
    let is_whole = group.trim_end().ends_with(|c: char| c.is_numeric() || ")]}".contains(c));
    (is_whole && !letters_in(level).is_empty()).then_some((group, level))
}

/// `t=1/3,u=1/5`: the value of each of these letters, in their order.
pub(crate) fn values(text: &str, letters: &[char], budget: &mut Budget) -> Parsed<Vector> {
    // A letter before `=` is one here, even j.
    let places = letters_in(&text.replace('=', ","));
    let tokens = tokens_with_letters(text, &places)?;
    let (phrase, mut found) = (Phrase::new(text, &tokens), vec![None; letters.len()]);
    let list = super::enumerated(letters);
    for entry in phrase.entries() {
        let sides = entry.split("=");
        let letter = lone_letter(&text[sides[0].span.clone()]);
        let (Some(letter), [left, right]) = (letter, &sides[..]) else {
            return entry.fault("write a letter, = and its value, as in t=1/3,u=1/5");
        };
        let Some(place) = letters.iter().position(|&own| own == letter) else {
            return left.fault(match letters.len() {
                0 => format!("the problem has no letter; write {letter} in it, or leave this out"),
                _ => format!("the problem has no letter {letter}, only {list}; leave it out"),
            });
        };
        if found[place].replace(number(right, budget)?).is_some() {
            return entry.fault(format!("{letter} has a value already; give it once"));
        }
    }
    match found.iter().position(Option::is_none) {
        None => Ok(found.into_iter().flatten().collect()),
        Some(place) => phrase.fault(format!("{0} has no value; add {0}=…", letters[place])),
    }
}

/// `2*a-b+1`, which reads back.
pub(crate) fn affine_text(function: &Affine, letters: &[String]) -> String {
    signed_sum(function.entries().into_iter().zip(letters.iter().chain([&String::new()])), "*")
}
