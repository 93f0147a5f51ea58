//! Changes of a draft that keep it readable: a new entry, another group, other coordinates.

use super::spec;
use crate::error::Error;
use crate::exact::{Rational, Vector};
use crate::input::{point_text, reductive_group};
use crate::lie::{Coords, Position};
use crate::problem::{Contents, Draft, Field, Problem, Role, Takes};

/// So many different points are offered.
const SAMPLES: usize = 24;

impl Draft {
    pub(crate) fn coordinates(&self) -> Coords {
        let named = |coords: &Coords| coords.name().eq_ignore_ascii_case(self.coords.trim());
        Coords::ALL.into_iter().find(named).unwrap_or_default()
    }

    /// Text for a new entry of a field of points or weights: a point inside the alcove that the field
    /// does not have yet, or the weight 0. `None` unless the group can be read.
    pub(crate) fn sample(&self, field: Field) -> Option<String> {
        let system = reductive_group(&self.group).ok()?.root_system();
        if field.parameter().takes != Takes::Point {
            return Some(point_text(&vec![Rational::zero(); system.rank()]));
        }
        let taken: Vec<_> = self.get(field).texts().iter().map(|t| t.replace(' ', "")).collect();
        let text = |point: Vector| point_text(&system.write_point(&point, self.coordinates()));
        let mut texts = system.sample_points().map(text);
        let first = texts.next()?;
        let mut all = [first.clone()].into_iter().chain(texts.take(SAMPLES));
        Some(all.find(|text| !taken.contains(text)).unwrap_or(first))
    }

    /// After a change of the group or the forms, replaces each field that no longer fits, and each
    /// marking that is now outside the alcove. Gives the fields that it changed.
    pub(crate) fn fit_to_group(&mut self) -> Vec<Field> {
        let mut changed = Vec::new();
        while let Some(field) = self.mend() {
            if !changed.contains(&field) {
                changed.push(field);
            }
        }
        changed
    }

    /// Gives each of the problem's markings an entry of its own, where one entry held several.
    pub(crate) fn spell_out_markings(&mut self, problem: &Problem) {
        let markings = problem.draft().markings;
        if markings.len() > self.markings.len() {
            self.markings = markings;
        }
    }

    /// Mends one field, if there is one that can be mended.
    fn mend(&mut self) -> Option<Field> {
        let (field, index) = match Problem::read(self) {
            Err(Error::Input(fault)) => (Field::named(fault.field)?, fault.entry.unwrap_or(0)),
            other => {
                let problem = other.ok()?;
                let system = problem.alcove()?;
                let outside = |a: &Vector| system.position(a) == Position::Outside;
                let index = problem.points().iter().position(outside)?;
                self.spell_out_markings(&problem);
                (problem.question.movable()?.field(), index)
            }
        };
        let text = match field {
            Field::Markings | Field::Weights => self.sample(field)?,
            Field::At => self.sample(field).unwrap_or_default(),
            Field::Exponents if !self.group.is_empty() => "2".into(),
            Field::Degree
            | Field::Exponents
            | Field::Lattice
            | Field::Numerator
            | Field::JumpTo
            | Field::Basis => String::new(),
            _ => return None,
        };
        let slot = self.text_mut(field, index).filter(|slot| **slot != text)?;
        *slot = text;
        Some(field)
    }

    /// One line that tells a problem from others of its kind, and from other kinds.
    pub(crate) fn summary(&self) -> String {
        let mut line = self.kind.name().to_owned();
        for option in spec(self.kind).options().filter(|option| option.role <= Role::Further) {
            let contents = self.get(option.field);
            let entry = |text: &String| match contents {
                Contents::List(_) if !option.flag.is_empty() => format!("({text})"),
                _ => text.trim().to_owned(),
            };
            let text = contents.texts().iter().map(entry).collect::<Vec<_>>().join(" ");
            line += &match option.flag {
                _ if text.is_empty() => continue,
                "" => format!(" {text}"),
                _ => format!(", {} {text}", option.field.name()),
            };
        }
        line
    }

    /// Writes the same points in other coordinates. Text that cannot be read is left as it is.
    pub(crate) fn convert_points(&mut self, coords: Coords) {
        if let Ok(mut problem) = Problem::read(self) {
            problem.request.coords = coords;
            let written = problem.draft();
            (self.markings, self.at) = (written.markings, written.at);
            (self.lattice, self.jump_to) = (written.lattice, written.jump_to);
        }
        self.coords = coords.name().into();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kinds::tests::{draft, read};
    use crate::lie::Group;
    use crate::problem::letters::is_on_wall;
    use crate::progress::Progress;

    #[test]
    fn a_sample_point_is_short_inside_the_alcove_and_in_low_rank_off_the_walls() {
        for name in
            ["A1", "A2", "B2", "G2", "D2", "A1xG2", "A3", "C3", "A4", "A5", "D4", "F4", "E8", "A20"]
        {
            let system = Group::of(name).root_system();
            let points: Vec<_> = system.sample_points().take(4).collect();
            assert_eq!(std::collections::HashSet::<_>::from_iter(&points).len(), 4, "{name}");
            for point in points {
                let bound = if system.rank() <= 5 { 100 } else { 1000 };
                assert!(point.iter().all(|x| *x.denom() < bound.into()), "{name}: {point:?}");
                assert_eq!(system.position(&point), Position::Inside, "{name}");
                if system.rank() <= 4 {
                    let series = read(&format!("series|group {name}|at {}", point_text(&point)));
                    assert_eq!(is_on_wall(&series, &Progress::new()), Ok(false), "{name}");
                }
            }
        }
    }

    #[test]
    fn a_repeated_marking_is_spelt_out_before_one_is_changed() {
        let mut draft = draft("volume|group A1|genus 0|markings 1/5 x2|markings 7");
        assert_eq!(draft.fit_to_group(), [Field::Markings]);
        assert_eq!((draft.markings.len(), &*draft.markings[1]), (3, "1/5"));
    }

    #[test]
    fn a_new_group_replaces_only_what_does_not_fit() {
        let mut draft = draft("volume|group A2|genus 1|markings 1/4, 1/3|markings 1/5");
        assert_eq!(draft.fit_to_group(), [Field::Markings]);
        assert_eq!(draft.markings[0], "1/4, 1/3");
        draft.group = "E6".into();
        assert_eq!(draft.fit_to_group(), [Field::Markings]);
        assert!(Problem::read(&draft).is_ok());
        draft.group = "E".into();
        assert!(draft.fit_to_group().is_empty());
    }
}
