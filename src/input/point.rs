//! Points, lists of vectors, and weights.

use std::cell::OnceCell;

use super::budget::{Budget, OPERATION, words};
use super::degree::{vertex_multiples, vertex_sum};
use super::expression::{linear, number};
use super::fault::{Parsed, counted};
use super::phrase::Phrase;
use super::repeated::refuse_power;
use super::token::{Gap, LetterE, Token, tokens};
use crate::exact::matrix::combine;
use crate::exact::{Rational, Vector};
use crate::input::limits::FORMS;
use crate::lie::{Coords, Family, RootSystem};

/// Where points lie, and how they are written.
pub(crate) enum Space<'a> {
    /// The forms' own coordinates, of which there are this many.
    Forms(usize),
    Group {
        system: &'a RootSystem,
        coords: Coords,
        frame: Vec<Vector>,
        /// Of the alcove, once a point names one.
        vertices: OnceCell<Vec<Vector>>,
    },
}

impl<'a> Space<'a> {
    pub fn of_group(system: &'a RootSystem, coords: Coords) -> Self {
        Self::Group { system, coords, frame: system.frame(coords), vertices: OnceCell::new() }
    }

    pub fn system(&self) -> Option<&'a RootSystem> {
        match self {
            Self::Forms(_) => None,
            Self::Group { system, .. } => Some(system),
        }
    }

    pub fn rank(&self) -> usize {
        match self {
            Self::Forms(rank) => *rank,
            Self::Group { system, .. } => system.rank(),
        }
    }

    /// Over the simple coroots, if there is a group.
    pub fn point(&self, text: &str, budget: &mut Budget) -> Parsed<Vector> {
        let tokens = tokens(text, LetterE::PowerOfTen)?;
        let phrase = Phrase::new(text, &tokens);
        if let Self::Group { system, vertices, .. } = self
            && let Some(multiples) = vertex_multiples(&phrase, system.rank(), budget)?
        {
            let vertices = vertices.get_or_init(|| system.vertices());
            return vertex_sum(&multiples, vertices, &phrase, budget);
        }
        let is_basis_vector = |token: &Token| token.index_of("e").is_some();
        let is_sum = tokens.iter().any(is_basis_vector) && phrase.bare().split(",;").len() == 1;
        match self.system().filter(|_| is_sum) {
            Some(system) => ambient_sum(text, system, budget),
            None => self.vector(&phrase, budget),
        }
    }

    /// A point that may be one of several.
    pub fn marking(&self, text: &str, budget: &mut Budget) -> Parsed<Vector> {
        refuse_power(&Phrase::new(text, &tokens(text, LetterE::PowerOfTen)?), "^", false)?;
        self.point(text, budget)
    }

    pub fn lattice(&self, text: &str, budget: &mut Budget) -> Parsed<Vec<Vector>> {
        let tokens = tokens(text, LetterE::PowerOfTen)?;
        let phrase = Phrase::new(text, &tokens);
        let rows = rows(&phrase)?;
        let generators = rows.iter().map(|row| self.vector(row, budget)).collect::<Parsed<_>>()?;
        if rows.len() < self.rank() {
            let (rank, given) = (self.rank(), rows.len());
            return phrase.fault(format!(
                "a lattice of rank {rank} needs at least {rank} generators, not {given}; \
                 separate them with `;`"
            ));
        }
        Ok(generators)
    }

    fn vector(&self, phrase: &Phrase, budget: &mut Budget) -> Parsed<Vector> {
        let (system, coords, frame) = match self {
            Self::Forms(rank) => {
                let entries = entries(phrase, *rank, || "a point of these forms".into(), "")?;
                return numbers(&entries, budget);
            }
            Self::Group { system, coords, frame, .. } => (system, *coords, frame),
        };
        let (count, ambient) = (system.coordinate_count(coords), Coords::Ambient);
        let what = || format!("a point of {} in {} coordinates", name(system), coords.name());
        let hint = match phrase.entries().len() {
            given if given == system.coordinate_count(ambient) => {
                "; did you mean --coords ambient?"
            }
            given if given == system.rank() => "; give them all, or use --coords coroot",
            _ => "",
        };
        let written = numbers(&entries(phrase, count, what, hint)?, budget)?;
        if coords == Coords::Coroot {
            return Ok(written);
        }
        over_coroots(&written, (system, coords, frame), phrase, budget)
    }
}

/// `1/2 e1 + 1/5 e2`, whatever the coordinates of other points are.
fn ambient_sum(text: &str, system: &RootSystem, budget: &mut Budget) -> Parsed<Vector> {
    let (tokens, coords) = (tokens(text, LetterE::BasisVector)?, Coords::Ambient);
    let (phrase, count) = (Phrase::new(text, &tokens), system.coordinate_count(coords));
    let message = "e1, e2, … are vectors; write a sum such as 1/2 e1 + 1/5 e2";
    let sum = phrase.needs(linear(&phrase, "e", count, budget)?, message)?;
    over_coroots(&sum, (system, coords, &system.frame(coords)), &phrase, budget)
}

/// The point that is `written` in coordinates with this frame.
fn over_coroots(
    written: &[Rational],
    (system, coords, frame): (&RootSystem, Coords, &[Vector]),
    phrase: &Phrase,
    budget: &mut Budget,
) -> Parsed<Vector> {
    // Over one denominator the change of coordinates takes no long gcd.
    let (span, count) = (&phrase.span, written.len());
    let common = Rational::from(budget.denominator(written, span)?);
    let length = words(&common) + written.iter().map(words).max().unwrap_or(0);
    budget.spend((count * count) as u64 * (OPERATION + 40 * length), span)?;
    budget.spend(count as u64 * length * words(&common) / 2, span)?;
    let whole = |x: &Rational| Rational::from(common.numer() / x.denom() * x.numer());
    let scaled: Vector = written.iter().map(whole).collect();
    let point = combine(&system.free_coordinates(&scaled, coords), frame);
    if coords == Coords::Ambient && system.write_point(&point, coords) != scaled {
        return phrase.fault(outside_span(system));
    }
    point.iter().map(|x| budget.combine((x, &common), |a, b| a / b, span)).collect()
}

pub(crate) fn name(system: &RootSystem) -> String {
    crate::lie::Group::simply_connected(system.factors.clone()).cartan_name()
}

pub(super) fn outside_span(system: &RootSystem) -> String {
    let condition = match system.factors[..] {
        [factor] => match (factor.family(), factor.rank()) {
            (Family::E, 6) => "x6 = x7 = -x8",
            (Family::E, _) => "x7 = -x8",
            _ => "the sum 0",
        },
        _ => "the sum 0 in each factor A or G2, x6 = x7 = -x8 in E6, and x7 = -x8 in E7",
    };
    format!("ambient coordinates of {} must have {condition}; change the last", name(system))
}

pub(super) fn numbers(entries: &[Phrase], budget: &mut Budget) -> Parsed<Vector> {
    entries.iter().map(|entry| number(entry, budget)).collect()
}

/// The `count` entries of `what`. A lone 0 stands for all of them.
pub(super) fn entries<'a>(
    phrase: &Phrase<'a>,
    count: usize,
    what: impl FnOnce() -> String,
    hint: &str,
) -> Parsed<Vec<Phrase<'a>>> {
    let entries = phrase.entries();
    if matches!(&entries[..], [only] if only.tokens.len() == 1 && only.typed() == "0") {
        return Ok(vec![entries[0].clone(); count]);
    }
    if let Some(blank) = entries.iter().find(|entry| entry.tokens.is_empty() && entries.len() > 1) {
        return blank.fault("a number is missing before this; add it, or remove the separator");
    }
    check_decimal_commas(phrase, count, entries.len())?;
    let given = if phrase.bare().tokens.is_empty() { 0 } else { entries.len() };
    if given != count {
        let (what, wanted) = (what(), counted(count, "number"));
        return phrase.fault(format!("{what} has {wanted}, and this has {given}{hint}"));
    }
    Ok(entries)
}

/// Refuses `0,5 0,25` and `0,05`, where a comma could be a decimal point.
fn check_decimal_commas(phrase: &Phrase, wanted: usize, given: usize) -> Parsed<()> {
    let bare = phrase.bare();
    let digits = |i: usize| {
        let token = bare.tokens.get(i).filter(|token| token.is_number())?;
        Some(&bare.text[token.span.clone()]).filter(|text| text.bytes().all(|c| c.is_ascii_digit()))
    };
    let tight = |&i: &usize| {
        let joined = || bare.tokens[i].gap == Gap::None && bare.tokens[i + 1].gap == Gap::None;
        let whole = || i < 2 || !bare.tokens[i - 2].is('/');
        let between = || i > 0 && digits(i - 1).is_some() && digits(i + 1).is_some();
        bare.tokens[i].is(',') && between() && joined() && whole()
    };
    let commas: Vec<usize> = bare.outermost().filter(tight).collect();
    let padded =
        commas.iter().find(|&&i| digits(i + 1).is_some_and(|d| d.len() > 1 && d.starts_with('0')));
    let from_zero = commas.iter().filter(|&&i| digits(i - 1) == Some("0")).count();
    let mixed = bare.split_at_gaps(Gap::Space).len() > 1 || bare.split(";").len() > 1;
    let explains = given > wanted && (given == 2 * wanted || given - wanted == from_zero);
    let Some(&i) = padded.or(commas.first().filter(|_| mixed || explains)) else { return Ok(()) };
    let pair = bare.part(i - 1, i + 2);
    let typed = pair.typed();
    let (decimal, two) = (typed.replace(',', "."), typed.replace(',', " and "));
    pair.fault(format!(
        "`{typed}` could be the decimal {decimal} or the two numbers {two}; \
         write decimals with a point, and commas only between numbers"
    ))
}

/// The vectors of `1,0;0,1`, of `[[1,0],[0,1]]`, of `(1,0) (0,1)`, or one on each line.
pub(super) fn rows<'a>(phrase: &Phrase<'a>) -> Parsed<Vec<Phrase<'a>>> {
    let bare = phrase.bare();
    let mut rows = bare.split(";");
    if rows.len() == 1 {
        let listed = bare.entries();
        let nested = listed.iter().all(Phrase::is_bracketed);
        rows = if nested { listed } else { bare.split_at_gaps(Gap::Line) };
    }
    within_limit(rows, "vectors")
}

pub(super) fn within_limit<'a>(rows: Vec<Phrase<'a>>, what: &str) -> Parsed<Vec<Phrase<'a>>> {
    let Some(extra) = rows.get(FORMS) else { return Ok(rows) };
    extra.fault(format!("there are more than {FORMS} {what}, which is the limit"))
}
