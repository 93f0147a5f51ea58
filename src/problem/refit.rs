//! Carrying the text of a problem over to another group or to other coordinates.

use super::read::{group, point_text};
use super::{Draft, Kind, Problem, Question};
use crate::error::Error;
use crate::exact::matrix::{combine, rationals};
use crate::exact::{Rational, Vector};
use crate::lie::{Coords, Position, RootSystem};

impl RootSystem {
    /// A point with a small denominator near the middle of the alcove. Up to rank 4 it is on no
    /// wall. Each `variant` gives another.
    pub fn sample_point(&self, variant: usize) -> Vector {
        let rank = self.rank();
        // Σ H_α / 2h, where each simple root and 1 − θ have the value 1/h.
        let mut middle = vec![(0, 1); rank];
        for part in &self.components {
            for i in part.nodes.clone() {
                let sum: i64 = self.roots.iter().map(|root| root.coroot[i]).sum();
                middle[i] = (sum, 2 * (part.highest.height() + 1));
            }
        }
        let weyl: Vec<Vec<Vector>> = if rank <= 4 { self.weyl_group() } else { Vec::new() }
            .iter()
            .map(|(_, images)| images.iter().map(|image| rationals(image)).collect())
            .collect();
        // Every wall is a Weyl image of one on which a coordinate is an integer.
        let generic =
            |x: &Vector| !weyl.iter().any(|w| combine(x, w).iter().any(|c| c.is_integer()));
        let least = if rank <= 4 { 3 } else { 4 * middle.iter().map(|m| m.1).max().unwrap_or(1) };
        let candidate = |(denominator, shift): (i64, usize)| -> Vector {
            let coordinate = |(i, &(sum, twice_h)): (usize, &(i64, i64))| {
                let nudge = ((i * i + i * shift + shift) % 3) as i64 - 1;
                Rational::new(
                    (2 * sum * denominator + twice_h) / (2 * twice_h) + nudge,
                    denominator,
                )
            };
            middle.iter().enumerate().map(coordinate).collect()
        };
        (least + 2 * (variant % 16) as i64..)
            .flat_map(|denominator| (0..3).map(move |shift| (denominator, shift)))
            .map(candidate)
            .find(|x| self.position(x) == Position::Inside && generic(x))
            .expect("the candidates fill a neighbourhood of the middle")
    }
}

impl Draft {
    fn coordinates(&self) -> Coords {
        let named = |coords: &Coords| coords.name().eq_ignore_ascii_case(self.coords.trim());
        Coords::ALL.into_iter().find(named).unwrap_or_default()
    }

    /// The text of a point inside the alcove; `None` unless the group can be read.
    pub(crate) fn sample_point(&self, variant: usize) -> Option<String> {
        let system = group(&self.group).ok()?.root_system();
        Some(point_text(&system.write_point(&system.sample_point(variant), self.coordinates())))
    }

    /// The labels of the trivial weight, which every level allows.
    pub(crate) fn trivial_weight(&self) -> Option<String> {
        Some(point_text(&vec![Rational::zero(); group(&self.group).ok()?.rank()]))
    }

    /// After a change of the group or the forms, replaces each field that no longer fits, and each
    /// marking that is now outside the alcove. Gives the names of the fields that it changed.
    pub(crate) fn refit(&mut self) -> Vec<&'static str> {
        let mut changed = Vec::new();
        while let Some(field) = self.mend() {
            if !changed.contains(&field) {
                changed.push(field);
            }
        }
        changed
    }

    /// Mends one field, if there is one that can be mended.
    fn mend(&mut self) -> Option<&'static str> {
        let (field, entry) = match Problem::read(self) {
            Err(Error::Input(fault)) => (fault.field, fault.entry.unwrap_or(0)),
            Ok(Problem { question: Question::Volume { group, markings, .. }, .. }) => {
                let system = group.root_system();
                let outside = |a: &Vector| system.position(a) == Position::Outside;
                ("markings", markings.iter().position(outside)?)
            }
            _ => return None,
        };
        let (text, slot) = match field {
            "markings" => (self.sample_point(entry)?, self.markings.get_mut(entry)?),
            "weights" => (self.trivial_weight()?, self.weights.get_mut(entry)?),
            "at" => (self.sample_point(0).unwrap_or_default(), &mut self.at),
            "exponents" if self.kind == Kind::Zeta || self.forms.is_empty() => {
                ("2".into(), &mut self.exponents)
            }
            "exponents" => (String::new(), &mut self.exponents),
            "lattice" => (String::new(), &mut self.lattice),
            "numerator" => (String::new(), &mut self.numerator),
            "jump_to" => (String::new(), &mut self.jump_to),
            "basis" => (String::new(), &mut self.basis),
            _ => return None,
        };
        (*slot != text).then(|| {
            *slot = text;
            if field == "at" { "point" } else { field }
        })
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
    use crate::lie::Group;

    #[test]
    fn a_sample_point_is_inside_the_alcove() {
        for name in ["A1", "A2", "B2", "G2", "D2", "A1xG2", "C3", "F4", "D5", "E8", "A20"] {
            let system = Group::of(name).root_system();
            for variant in 0..3 {
                let point = system.sample_point(variant);
                assert_eq!(system.position(&point), Position::Inside, "{name}");
            }
        }
    }

    #[test]
    fn a_new_group_replaces_only_what_does_not_fit() {
        let mut draft = Draft { group: "A2".into(), genus: "1".into(), ..Draft::default() };
        draft.markings = vec!["1/4, 1/3".into(), "1/5".into()];
        assert_eq!(draft.refit(), ["markings"]);
        assert_eq!(draft.markings[0], "1/4, 1/3");
        draft.group = "E6".into();
        assert_eq!(draft.refit(), ["markings"]);
        assert!(Problem::read(&draft).is_ok());
        draft.group = "E".into();
        assert!(draft.refit().is_empty());
    }
}
