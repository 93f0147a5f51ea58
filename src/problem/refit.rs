//! Carrying the text of a problem over to another group or to other coordinates.

use super::read::{group, point_text};
use super::{Draft, Kind, Problem, Question};
use crate::error::Error;

use crate::exact::{Rational, Vector};
use crate::lie::{Component, Coords, Position, RootSystem};

/// Up to this rank the Weyl group is listed, to keep a sample point off the walls.
const LISTED_RANK: usize = 4;

impl RootSystem {
    /// A point near the middle of the alcove. In low rank it has a small denominator and is on no
    /// wall, and in high rank it is seldom on one. Each `variant` gives another.
    pub fn sample_point(&self, variant: usize) -> Vector {
        // The middle is Σ H_α / 2h, where each simple root and 1 − θ have the value 1/h.
        let coordinate = |part: &Component, i: usize| -> (i64, i64) {
            (self.roots.iter().map(|root| root.coroot[i]).sum(), 2 * (part.highest.height() + 1))
        };
        let parts = self.components.iter();
        let mut middle: Vec<_> = parts
            .flat_map(|part| part.nodes.clone().map(move |i| (i, coordinate(part, i))))
            .collect();
        middle.sort();
        let listed = self.rank() <= LISTED_RANK;
        let weyl = if listed { self.weyl_group() } else { Vec::new() };
        let least = if listed { 3 } else { 1_009 } + 2 * (variant % 16) as i64;
        let candidate = |denominator: i64| {
            let numerator = |&(i, (sum, twice_h)): &(usize, (i64, i64))| {
                // A quadratic in i breaks the symmetries of the diagram, on whose mirrors are walls.
                let (i, reach) = (i as i64, 1 + denominator / (4 * twice_h));
                let nudge = (7_919 * i * i + 104_729 * (i + 1) * denominator) % 1_013;
                sum * denominator / twice_h + nudge % (2 * reach + 1) - reach
            };
            let n: Vec<i64> = middle.iter().map(numerator).collect();
            // Every wall is a Weyl image of one on which a coordinate is an integer.
            let on_wall = |images: &[Vec<i64>], j: usize| {
                n.iter().zip(images).map(|(n, image)| n * image[j]).sum::<i64>() % denominator == 0
            };
            let generic = !weyl.iter().any(|(_, images)| (0..n.len()).any(|j| on_wall(images, j)));
            generic.then(|| n.iter().map(|&n| Rational::new(n, denominator)).collect::<Vector>())
        };
        let mut candidates = (least..least + 2_000).filter_map(candidate);
        candidates.find(|x| self.position(x) == Position::Inside).unwrap_or_else(|| {
            middle.iter().map(|&(_, (sum, twice_h))| Rational::new(sum, twice_h)).collect()
        })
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
    use crate::problem::walls;
    use crate::progress::Progress;

    #[test]
    fn a_sample_point_is_inside_the_alcove_and_in_low_rank_off_the_walls() {
        for name in
            ["A1", "A2", "B2", "G2", "D2", "A1xG2", "A3", "C3", "A4", "D4", "F4", "E8", "A20"]
        {
            let system = Group::of(name).root_system();
            for point in (0..3).map(|variant| system.sample_point(variant)) {
                assert_eq!(system.position(&point), Position::Inside, "{name}");
                if system.rank() <= LISTED_RANK {
                    let draft =
                        Draft { kind: Kind::Series, group: name.into(), ..Draft::default() };
                    let walls = walls(&Problem::read(&draft).unwrap(), &Progress::new()).unwrap();
                    assert!(walls.iter().all(|wall| !wall.at(&point).is_integer()), "{name}");
                }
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
