//! Changes of a draft that concern its letters: their values, and turning numbers into letters.

use super::spec;
use crate::error::Error;
use crate::exact::matrix::identity;
use crate::exact::{Affine, AffineMap, Rational, Vector};
use crate::input::letters::{affine_text, letters_in};
use crate::input::limits::LEVEL;
use crate::input::weight::weight;
use crate::input::written::joined;
use crate::input::{Budget, Space, letters, reductive_group};
use crate::lie::{Component, Coords, RootSystem};
use crate::problem::letters::{LETTERED, Lettering, NUMBERS_ONLY, lettering_of};
use crate::problem::{Draft, Field, Problem};

/// In the order in which they are handed out. There is no e, w or x, which also mean other things.
const FRESH: &str = "abcdfghmnpqrsuvyzABCDFGHMNPQRSUVYZ";

impl Draft {
    /// Its letters and their family, whatever values it gives them.
    pub(crate) fn lettering(&self) -> Option<Lettering> {
        lettering_of(spec(self.kind), &spec(self.kind).used(self))
    }

    /// Each letter with the text of its value, as far as that can be told.
    fn assignments(&self) -> impl Iterator<Item = (&str, &str)> {
        let entries = self.r#where.split([',', ';']).filter_map(|entry| entry.split_once('='));
        entries.map(|(letter, value)| (letter.trim(), value.trim()))
    }

    pub(crate) fn letter_value(&self, letter: char) -> &str {
        self.assignments().find(|own| own.0.chars().eq([letter])).map_or("", |own| own.1)
    }

    /// The other letters get values if they have none. An empty text takes all values away.
    pub(crate) fn set_letter(&mut self, letter: char, text: &str) {
        if text.trim().is_empty() {
            return self.r#where.clear();
        }
        self.give_values();
        let entry = |(name, old): (&str, _)| {
            format!("{name}={}", if name.chars().eq([letter]) { text } else { old })
        };
        self.r#where = joined(self.assignments().map(entry), ",");
    }

    /// Gives a simple value to each letter that lacks one, or to all if the values are then not allowed.
    fn give_values(&mut self) {
        let Some(lettering) = self.lettering() else { return };
        let Ok(start) = lettering.start() else { return };
        let kept = |name: &String| self.assignments().find(|own| own.0 == name).map(|own| own.1);
        let is_whole = lettering.names.iter().all(|name| kept(name).is_some());
        let entry =
            |(name, x): (_, &Rational)| format!("{name}={}", kept(name).unwrap_or(&x.to_string()));
        self.r#where = joined(lettering.names.iter().zip(&start).map(entry), ",");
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
        let values = letters::values(&self.r#where, &names, &mut Budget::new()).ok();
        let Some((mut values, place)) = values.zip(names.iter().position(|&own| own == letter))
        else {
            return self.give_values();
        };
        let (sides, is_integral) = (lettering.sides(), lettering.family.is_integral());
        let nearest = |rises: bool| {
            let slopes = sides.iter().map(|side| (side, &side.linear[place]));
            let facing =
                slopes.filter(|(_, slope)| !slope.is_zero() && slope.is_negative() == rises);
            facing.map(|(side, slope)| (side.at(&values) / slope).abs()).min()
        };
        // About a twelfth of the letter's range, which reaches halves and thirds.
        let width = nearest(true).zip(nearest(false)).map(|(up, down)| up + down);
        let scale = width.filter(Rational::is_positive).map_or(0, |own| own.log2().round() as i64);
        let twelfth = Rational::from(2).pow(scale) / Rational::from(12);
        let step = if is_integral { Rational::one() } else { twelfth };
        let room = nearest(by > 0).unwrap_or(step.clone());
        if room >= step || !is_integral {
            values[place] += step.min(room) * Rational::from(by);
            self.r#where = lettering.text(&values);
        }
    }

    /// The same problem with letters in place of the numbers of one entry, and those numbers as their
    /// values. A marking or a weight stays on its face of the alcove. The error says why not.
    pub(crate) fn with_letters(&self, field: Field, index: usize) -> Result<Self, &'static str> {
        const CHOOSE: &str = "Choose a marking, a point, a weight or the level.";
        const NO_NUMBERS: &str = "This has letters already, or is not one entry.";
        let problem = Problem::read(self).map_err(|_| "Mend the problem first.")?;
        let text = self.get(field).texts().get(index).ok_or(CHOOSE)?;
        let (entry, copies) = text.split_at(text.rfind(" x").unwrap_or(text.len()));
        let system = reductive_group(&self.group).ok().map(|group| group.root_system());
        let budget = &mut Budget::new();
        let Variable { map, values, letter, is_sum } = match (field, &system) {
            (Field::Level, _) => {
                let level = entry.trim().parse::<i64>().map_err(|_| NO_NUMBERS)?;
                Variable::support(vec![level.into()], 'k')
            }
            (Field::Weights, Some(system)) => {
                let labels = weight(entry, system, LEVEL, budget).map_err(|_| NO_NUMBERS)?;
                Variable::support(labels.into_iter().map(Rational::from).collect(), 'n')
            }
            (Field::Markings | Field::At, _) => {
                let coords = self.coordinates();
                let own = Space::Forms(problem.question.forms().map_or(0, |forms| forms[0].len()));
                let space = system.as_ref().map_or(own, |system| Space::of_group(system, coords));
                let entry = if entry.trim().is_empty() { "0" } else { entry };
                let point = space.point(entry, budget).map_err(|_| NO_NUMBERS)?;
                Variable::point(&space, point, field == Field::Markings)
            }
            _ => return Err(CHOOSE),
        };
        if values.is_empty() {
            return Err("A vertex of the alcove has no room to move on its face.");
        }
        let texts = LETTERED.iter().flat_map(|&own| self.get(own).texts());
        let taken: Vec<_> = texts.flat_map(|text| letters_in(text)).map(|own| own.0).collect();
        let offered = (values.len() == 1).then_some(letter).into_iter().chain(FRESH.chars());
        let fresh = offered.filter(|letter| !taken.contains(letter)).map(String::from);
        let names: Vec<_> = fresh.take(values.len()).collect();
        let entries = map.coordinates().into_iter().map(|own| affine_text(&own, &names));
        let term = |(text, i): (String, usize)| match text.chars().count() {
            1 => (text != "0").then(|| format!("{text}*w{i}")),
            _ => Some(format!("({text})*w{i}")),
        };
        let text = match is_sum {
            true => joined(entries.zip(1..).filter_map(term), "+"),
            false => joined(entries, ", "),
        };

        let mut draft = self.clone();
        if problem.question.in_letters().is_some() {
            draft.give_values();
        }
        *draft.text_mut(field, index).ok_or(CHOOSE)? = text + copies;
        let old = Some(draft.r#where.clone()).filter(|own| !own.is_empty());
        let more = names.iter().zip(values).map(|(name, x)| format!("{name}={x}"));
        draft.r#where = joined(old.into_iter().chain(more), ",");
        NUMBERS_ONLY.into_iter().for_each(|own| draft.clear(own));
        Problem::read(&draft).map_err(|_| "This entry cannot have letters of its own here.")?;
        Ok(draft)
    }
}

/// The numbers of an entry as functions of letters, and the values of those.
struct Variable {
    map: AffineMap,
    values: Vector,
    /// The usual one, if one is enough.
    letter: char,
    /// Whether the numbers are multiples of the vertices w1, w2, ….
    is_sum: bool,
}

impl Variable {
    /// A letter for each number that is not 0, or for all if all are.
    fn support(numbers: Vector, letter: char) -> Self {
        let is_zero = numbers.iter().all(Rational::is_zero);
        let pairs = identity(numbers.len()).into_iter().zip(numbers);
        let (slopes, values) = pairs.filter(|(_, x)| is_zero || !x.is_zero()).unzip();
        Self { map: AffineMap::linear(slopes), values, letter, is_sum: false }
    }

    fn point(space: &Space, point: Vector, is_marking: bool) -> Self {
        let (map, values) = match space {
            Space::Forms(rank) => (AffineMap::linear(identity(*rank)), point),
            Space::Group { system, coords, frame, .. } => {
                let point = if is_marking { system.fold(&point, &[]).point } else { point };
                if is_marking && system.integral_roots(&point) > 0 {
                    return Self::face(system, &point);
                }
                let map = AffineMap::linear(frame.clone()).then(|x| system.write_point(x, *coords));
                (map, system.free_coordinates(&system.write_point(&point, *coords), *coords))
            }
        };
        Self { map, values, letter: 't', is_sum: false }
    }

    /// On the face of a point of the alcove.
    fn face(system: &RootSystem, point: &[Rational]) -> Self {
        let roots = system.write_point(point, Coords::Alcove).into_iter().zip(system.marks());
        let multiples: Vector = roots.map(|(value, mark)| value * Rational::from(mark)).collect();
        let last_side = |part: &Component| {
            Affine::from_entries(
                (0..point.len()).map(|i| i32::from(part.nodes.contains(&i))).chain([-1]),
            )
        };
        let sides = identity(point.len()).into_iter().map(Affine::form);
        let sides = sides.chain(system.components.iter().map(last_side));
        let through: Vec<_> = sides.filter(|side| side.at(&multiples).is_zero()).collect();
        let (map, free) = AffineMap::zeros(&through, point.len());
        let values = free.iter().map(|&i| multiples[i].clone()).collect();
        Self { map, values, letter: 't', is_sum: true }
    }
}
