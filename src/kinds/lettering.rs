//! Changes of a draft that concern its letters: their values, and turning numbers into letters.

use super::spec;
use crate::error::Error;
use crate::exact::matrix::identity;
use crate::exact::{Affine, AffineMap, Rational, Vector};
use crate::input::letters::{affine_text, letters_in};
use crate::input::weight::weight;
use crate::input::written::joined;
use crate::input::{Budget, Space, letters, reductive_group};
use crate::lie::{Coords, RootSystem};
use crate::problem::letters::{LETTERED, Lettering, lettering_of};
use crate::problem::{Draft, Field, Problem};

/// In the order in which they are handed out. There is no e, w or x, which also mean other things.
const FRESH: &str = "abcdfghmnpqrsuvyzABCDFGHMNPQRSUVYZ";

impl Draft {
    /// Its letters and their family, whatever values it gives them.
    pub(crate) fn lettering(&self) -> Option<Lettering> {
        lettering_of(spec(self.kind), &spec(self.kind).used(self))
    }

    /// Each letter with the text of its value, as far as that can be told.
    fn assignments(&self) -> Vec<(&str, &str)> {
        let entries = self.r#where.split([',', ';']).filter_map(|entry| entry.split_once('='));
        entries.map(|(letter, value)| (letter.trim(), value.trim())).collect()
    }

    pub(crate) fn letter_value(&self, letter: char) -> &str {
        self.assignments()
            .into_iter()
            .find(|own| own.0.chars().eq([letter]))
            .map_or("", |own| own.1)
    }

    /// The other letters get values if they have none. An empty text takes all values away.
    pub(crate) fn set_letter(&mut self, letter: char, text: &str) {
        if text.trim().is_empty() {
            return self.r#where.clear();
        }
        self.give_values();
        let mut all = self.assignments();
        all.iter_mut().filter(|own| own.0.chars().eq([letter])).for_each(|own| own.1 = text);
        self.r#where = joined(all.iter().map(|(letter, value)| format!("{letter}={value}")), ",");
    }

    /// Gives a simple value to each letter that lacks one, or to all if the values are then not allowed.
    fn give_values(&mut self) {
        let Some((lettering, Ok(start))) = self.lettering().map(|own| (own.clone(), own.start()))
        else {
            return;
        };
        let known = self.assignments();
        let kept =
            |name: &String| known.iter().find(|own| own.0 == name).map(|own| own.1.to_owned());
        let is_whole = lettering.names.iter().all(|name| kept(name).is_some());
        let each = lettering.names.iter().zip(&start);
        self.r#where = joined(
            each.map(|(name, x)| format!("{name}={}", kept(name).unwrap_or(x.to_string()))),
            ",",
        );
        if !is_whole && Problem::read(self).is_err() {
            self.r#where = lettering.text(&start);
        }
    }

    /// After a change of another field, makes the values those of the letters that there are now. One
    /// or two letters that had none stay without, and so have their whole formula.
    pub(crate) fn fit_values(&mut self) {
        if self.r#where.is_empty() && self.lettering().is_none() {
            return;
        }
        let Err(Error::Input(fault)) = Problem::read(self) else { return };
        if fault.field == Field::Where.name() {
            match self.lettering() {
                Some(_) => self.give_values(),
                None => self.r#where.clear(),
            }
        }
    }

    /// Moves a letter by one step up or down, unless that leaves its bounds. Letters without values
    /// get them first.
    pub(crate) fn step_letter(&mut self, letter: char, by: i64) {
        let Some(lettering) = self.lettering() else { return };
        let names: Vec<_> = lettering.names.iter().flat_map(|name| name.chars()).collect();
        let (Ok(mut values), Some(place)) = (
            letters::values(&self.r#where, &names, &mut Budget::new()),
            names.iter().position(|&own| own == letter),
        ) else {
            return self.give_values();
        };
        let sides = lettering.sides();
        let ends = sides.iter().filter(|side| !side.linear[place].is_zero());
        let ends: Vector = ends.map(|side| -side.at(&values) / &side.linear[place]).collect();
        let nearest = |rises: bool| {
            let facing = sides.iter().filter(|side| !side.linear[place].is_zero()).zip(&ends);
            facing
                .filter(|(side, _)| side.linear[place].is_negative() == rises)
                .map(|own| own.1.abs())
                .min()
        };
        // About a twelfth of the letter's range, which reaches halves and thirds.
        let width = nearest(true)
            .zip(nearest(false))
            .map(|(up, down)| up + down)
            .filter(Rational::is_positive);
        let step = match lettering.family.is_integral() {
            true => Rational::one(),
            false => {
                Rational::from(2).pow(width.map_or(0, |own| own.log2().round() as i64))
                    / Rational::from(12)
            }
        };
        let room = nearest(by > 0).unwrap_or(step.clone());
        if room >= step || !lettering.family.is_integral() {
            values[place] += step.min(room) * Rational::from(by);
            self.r#where = lettering.text(&values);
        }
    }

    /// The same problem with letters in place of the numbers of one entry, and those numbers as their
    /// values. A marking or a weight stays on its face of the alcove. The error says why not.
    pub(crate) fn with_letters(&self, field: Field, index: usize) -> Result<Self, &'static str> {
        let mut problem = Problem::read(self).map_err(|_| "Mend the problem first.")?;
        let mut draft = self.clone();
        if problem.question.in_letters().is_some() {
            draft.give_values();
        }
        let text = draft
            .get(field)
            .texts()
            .get(index)
            .ok_or("Choose a marking, a point, a weight or the level.")?;
        let (entry, copies) =
            text.rsplit_once(" x").map_or((&**text, String::new()), |(a, b)| (a, format!(" x{b}")));
        let system = reductive_group(&self.group).ok().map(|group| group.root_system());
        problem.request.coords = draft.coordinates();
        let taken: Vec<_> = LETTERED
            .iter()
            .flat_map(|&own| self.get(own).texts())
            .flat_map(|text| letters_in(text))
            .collect();
        let fresh = |first: &str, count: usize| -> Vec<String> {
            let all = first.chars().filter(|_| count == 1).chain(FRESH.chars());
            all.filter(|&c| taken.iter().all(|own| own.0 != c))
                .take(count)
                .map(String::from)
                .collect()
        };
        let (no_numbers, budget) =
            ("This has letters already, or is not one entry.", &mut Budget::new());
        let (entries, values, first) = match (field, &system) {
            (Field::Level, _) => {
                let level = entry.trim().parse::<i64>().map_err(|_| no_numbers)?;
                (AffineMap::linear(identity(1)).coordinates(), vec![level.into()], "k")
            }
            (Field::Weights, Some(system)) => {
                let labels = weight(entry, system, u32::MAX, budget).map_err(|_| no_numbers)?;
                let (map, values) = support(labels.into_iter().map(Rational::from).collect());
                (map.coordinates(), values, "n")
            }
            (Field::Markings | Field::At, _) => {
                let rank = problem.question.forms().map_or(0, |forms| forms[0].len());
                let space = system
                    .as_ref()
                    .map_or(Space::Forms(rank), |own| Space::of_group(own, draft.coordinates()));
                let mut point = space
                    .point(if entry.trim().is_empty() { "0" } else { entry }, budget)
                    .map_err(|_| no_numbers)?;
                let alcove = system.as_ref().filter(|_| field == Field::Markings);
                alcove.into_iter().for_each(|own| point = own.fold(&point, &[]).point);
                if let Some(system) = alcove.filter(|own| own.integral_roots(&point) > 0) {
                    let (multiples, values) = face(system, &point);
                    let names = fresh("t", values.len());
                    let terms = multiples
                        .iter()
                        .zip(1..)
                        .filter(|(own, _)| own.entries().iter().any(|x| !x.is_zero()));
                    let term = |(own, i): (&Affine, usize)| match affine_text(own, &names) {
                        text if text.chars().count() > 1 => format!("({text})*w{i}"),
                        text => format!("{text}*w{i}"),
                    };
                    return draft.clone().lettered(
                        (field, index),
                        joined(terms.map(term), "+") + &copies,
                        &names,
                        &values,
                    );
                }
                let (writer, frame) = (
                    problem.writer(),
                    system
                        .as_ref()
                        .map_or_else(|| identity(rank), |own| own.frame(draft.coordinates())),
                );
                let written = writer.vector(&point);
                let values = system
                    .as_ref()
                    .map_or(written.clone(), |own| own.free_coordinates(&written, writer.coords));
                (AffineMap::linear(frame).then(|own| writer.vector(own)).coordinates(), values, "t")
            }
            _ => return Err("Choose a marking, a point, a weight or the level."),
        };
        let names = fresh(first, values.len());
        let text = joined(entries.iter().map(|own| affine_text(own, &names)), ", ") + &copies;
        draft.lettered((field, index), text, &names, &values)
    }

    fn lettered(
        mut self,
        (field, index): (Field, usize),
        text: String,
        names: &[String],
        values: &[Rational],
    ) -> Result<Self, &'static str> {
        if values.is_empty() {
            return Err("A vertex of the alcove has no room to move on its face.");
        }
        self.text_mut(field, index).into_iter().for_each(|own| own.clone_from(&text));
        let more = names.iter().zip(values).map(|(name, x)| format!("{name}={x}"));
        self.r#where = joined(
            Some(self.r#where.clone()).filter(|own| !own.is_empty()).into_iter().chain(more),
            ",",
        );
        [Field::Step, Field::JumpTo, Field::Contributions]
            .into_iter()
            .for_each(|own| self.clear(own));
        Problem::read(&self)
            .map(|_| self)
            .map_err(|_| "This entry cannot have letters of its own here.")
    }
}

/// A letter for each label that is not 0, or for all if all are, with their values.
fn support(labels: Vector) -> (AffineMap, Vector) {
    let is_zero = labels.iter().all(Rational::is_zero);
    let pairs = identity(labels.len()).into_iter().zip(labels);
    let (slopes, values) = pairs.filter(|(_, label)| is_zero || !label.is_zero()).unzip();
    (AffineMap::linear(slopes), values)
}

/// The multiples of the vertices w1, w2, … on the face of a point of the alcove, as functions of
/// letters, and the values of those at the point.
fn face(system: &RootSystem, point: &[Rational]) -> (Vec<Affine>, Vector) {
    let roots = system.write_point(point, Coords::Alcove).into_iter().zip(system.marks());
    let multiples: Vector = roots.map(|(value, mark)| value * Rational::from(mark)).collect();
    let through = |linear: Vector, constant: i32| Affine { linear, constant: constant.into() };
    let total = |nodes: &std::ops::Range<usize>| {
        (0..point.len()).map(|i| i32::from(nodes.contains(&i)).into()).collect()
    };
    let sides = identity(point.len()).into_iter().map(|unit| through(unit, 0));
    let sides = sides.chain(system.components.iter().map(|part| through(total(&part.nodes), -1)));
    let (map, free) = AffineMap::zeros(
        &Vec::from_iter(sides.filter(|side| side.at(&multiples).is_zero())),
        point.len(),
    );
    (map.coordinates(), free.iter().map(|&i| multiples[i].clone()).collect())
}
