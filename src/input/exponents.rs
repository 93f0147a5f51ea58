//! Exponents: one for all, a list, or by the name or the length of a root.

use std::collections::HashMap;

use super::budget::Budget;
use super::expression::{integer, linear};
use super::fault::{Parsed, counted, nearest};
use super::phrase::Phrase;
use super::point::name;
use super::token::{Gap, LetterE, Symbol, Token, tokens};
use crate::exact::matrix::rationals;
use crate::exact::{Rational, Vector};
use crate::input::limits::EXPONENT;
use crate::lie::{Coords, Root, RootSystem};

/// The roots that a name stands for. An earlier kind takes precedence over a later one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Root(usize),
    Length { short: bool },
    Rest,
}

/// One exponent for each of `count` forms, which are the coroots of `system` if there is one.
pub(crate) fn exponents(
    text: &str,
    count: usize,
    system: Option<&RootSystem>,
    budget: &mut Budget,
) -> Parsed<Vec<i32>> {
    let named = text.contains(['=', ':', '＝']);
    let tokens = tokens(text, if named { LetterE::BasisVector } else { LetterE::PowerOfTen })?;
    let phrase = Phrase::new(text, &tokens);
    match system {
        Some(system) if named => return by_name(&phrase, system, budget),
        None if named => {
            let message =
                "forms have no names; give one exponent for all, or one for each in order";
            return phrase.fault(message);
        }
        _ => {}
    }
    match &phrase.entries()[..] {
        [only] => Ok(vec![exponent(only, budget)?; count]),
        list if list.len() == count => list.iter().map(|entry| exponent(entry, budget)).collect(),
        list => {
            let (noun, order) = match system {
                Some(_) => ("positive root", "the order that `topes group` lists"),
                None => ("form", "their order"),
            };
            phrase.fault(format!(
                "these are {} exponents for {}; give one for all, or one for each in {order}",
                list.len(),
                counted(count, noun)
            ))
        }
    }
}

pub(super) fn exponent(phrase: &Phrase, budget: &mut Budget) -> Parsed<i32> {
    Ok(integer(phrase, "an exponent", -EXPONENT..=EXPONENT, budget)? as i32)
}

fn by_name(phrase: &Phrase, system: &RootSystem, budget: &mut Budget) -> Parsed<Vec<i32>> {
    let mut names = Names { system, by_letter: HashMap::new() };
    let mut given = HashMap::new();
    for piece in phrase.bare().split(",;").iter().map(Phrase::bare) {
        let several = piece.split("=").len() > 2;
        for entry in if several { piece.split_at_gaps(Gap::Space) } else { vec![piece] } {
            let [left, right] = &entry.split("=")[..] else {
                return entry.fault("write each entry as name=exponent, such as e1-e2=3 or rest=1");
            };
            if given.insert(names.key(left, budget)?, exponent(right, budget)?).is_some() {
                let typed = left.typed();
                return left
                    .fault(format!("`{typed}` has an exponent already; remove one of them"));
            }
        }
    }
    let of_root = |(i, root): (usize, &Root)| {
        let keys = [Key::Root(i), Key::Length { short: root.shortness > 1 }, Key::Rest];
        match keys.iter().find_map(|key| given.get(key)) {
            Some(&exponent) => Ok(exponent),
            None => phrase.fault(format!(
                "the root {} has no exponent; name it, or add one for all others, such as rest=2",
                system.root_name(root, false)
            )),
        }
    };
    system.roots.iter().enumerate().map(of_root).collect()
}

/// The positive roots over the eᵢ and over the aᵢ, each listed once it is asked for.
struct Names<'a> {
    system: &'a RootSystem,
    by_letter: HashMap<&'static str, HashMap<Vector, usize>>,
}

impl Names<'_> {
    fn key(&mut self, phrase: &Phrase, budget: &mut Budget) -> Parsed<Key> {
        let word = phrase.tokens.iter().find_map(Token::variable).unwrap_or("");
        let alone =
            matches!(phrase.bare().tokens, [t] if matches!(t.symbol, Symbol::Name(_, None)));
        match word {
            "e" => self.root(phrase, "e", budget),
            "a" => self.root(phrase, "a", budget),
            "short" if alone && self.system.short_roots() == 0 => phrase.fault(format!(
                "the roots of {} have one length, and count as long; give one exponent for all",
                name(self.system)
            )),
            "long" | "short" if alone => Ok(Key::Length { short: word == "short" }),
            "rest" | "others" | "all" if alone => Ok(Key::Rest),
            _ => {
                let remedy = match nearest(word, ["long", "short", "rest"]) {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => "write long, short, rest, or a root such as e1-e2 or a1+a2".into(),
                };
                phrase.fault(format!("`{}` names no roots; {remedy}", phrase.typed()))
            }
        }
    }

    fn root(&mut self, phrase: &Phrase, letter: &'static str, budget: &mut Budget) -> Parsed<Key> {
        let system = self.system;
        let count =
            system.coordinate_count(if letter == "e" { Coords::Ambient } else { Coords::Coroot });
        let vector = linear(phrase, letter, count, budget)?;
        let written = |root: &Root| {
            if letter == "e" { system.ambient_root(root) } else { rationals(&root.root) }
        };
        let list = || system.roots.iter().map(written).zip(0..).collect();
        let roots = self.by_letter.entry(letter).or_insert_with(list);
        let multiple = |(numerator, denominator): (i64, i64)| {
            let factor = Rational::new(numerator, denominator);
            roots.get(&vector.as_ref()?.iter().map(|x| x * &factor).collect::<Vector>()).copied()
        };
        if let Some(&i) = vector.as_ref().and_then(|vector| roots.get(vector)) {
            return Ok(Key::Root(i));
        }
        let group = name(system);
        let remedy = match [(-1, 1), (2, 1), (1, 2), (3, 1), (1, 3)].into_iter().find_map(multiple)
        {
            Some(i) => format!("did you mean {}?", system.root_name(&system.roots[i], false)),
            None => format!("`topes group {group}` lists them"),
        };
        phrase.fault(format!("`{}` is not a positive root of {group}; {remedy}", phrase.typed()))
    }
}
