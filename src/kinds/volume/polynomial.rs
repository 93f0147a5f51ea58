//! The volume's polynomial on the chamber of the markings.

use super::job::VolumeJob;
use crate::error::Result;
use crate::exact::polytope::facets;
use crate::exact::{Affine, Formula, Polynomial, Rational, Vector};
use crate::input::PointWriter;
use crate::kinds::command_line;
use crate::lie::Position;
use crate::problem::moving::Movable;
use crate::problem::{Answer, Field, Problem, Request};
use crate::progress::Progress;
use crate::theory::volume::MOST_SIDES;

impl VolumeJob {
    pub fn formula(&self, polynomial: Polynomial) -> Formula {
        let writer =
            PointWriter { system: Some(self.surface.system.clone()), coords: self.request.coords };
        let names = (0..self.volume.markings.len()).flat_map(|j| self.volume.variables(&writer, j));
        Formula::plain(names.collect(), polynomial)
    }

    /// The values of the polynomial's variables at a point.
    fn variables_at(&self, point: &[Rational]) -> Vector {
        let (system, coords) = (&self.surface.system, self.request.coords);
        system.free_coordinates(&system.write_point(point, coords), coords)
    }

    /// The polynomial at these markings, and the candidates for the sides of their chamber.
    fn polynomial(
        &self,
        markings: &[Vector],
        progress: &Progress,
    ) -> Result<(Polynomial, Vec<Affine>)> {
        let (polynomial, mut sides) = self.chamber_moduli(markings)?.polynomial(progress)?;
        let Some(central) = self.volume.degree.marking() else { return Ok((polynomial, sides)) };
        let (count, mut shift) = (polynomial.variables(), self.variables_at(central));
        shift.resize(count, Rational::zero());
        sides.iter_mut().for_each(|side| side.constant = side.at(&shift));
        Ok((polynomial.shifted(&shift, progress)?, sides))
    }

    pub fn add_polynomials(&self, answer: &mut Answer, progress: &Progress) -> Result<()> {
        let markings = &self.volume.markings;
        let (polynomial, sides) = self.polynomial(markings, progress)?;
        let mut jump = None;
        if let Some(other) = &self.request.jump_to {
            let moved = [std::slice::from_ref(other), &markings[1..]].concat();
            jump = Some(self.formula(&self.polynomial(&moved, progress)?.0 - &polynomial));
        }
        if self.request.polynomial {
            let region = self.chamber(sides, answer, progress)?;
            answer.add_polynomial(Formula { region, ..self.formula(polynomial) });
        }
        jump.into_iter().for_each(|jump| answer.add("jump", "jump", jump));
        Ok(())
    }

    /// The command with letters in the first marking that can move on the boundary, and in its copies.
    fn in_letters(&self, problem: &Problem) -> Option<String> {
        let request = Request { coords: self.request.coords, ..Request::default() };
        let (system, mut draft) = (&self.surface.system, problem.with(request).draft());
        let moves =
            |run: &[Vector]| system.integral_roots(&run[0]) > 0 && !system.is_central(&run[0]);
        let index = self.volume.markings.chunk_by(|a, b| a == b).position(moves)?;
        let entry = |run: &[String]| match run.len() {
            1 => run[0].clone(),
            count => format!("{} x{count}", run[0]),
        };
        draft.markings = draft.markings.chunk_by(|a, b| a == b).map(entry).collect();
        // Spelt out, since a configuration would read the points in its own coordinates.
        draft.coords = self.request.coords.name().into();
        Some(command_line(&draft.with_letters(Field::Markings, index).ok()?))
    }

    /// The facets of the chamber with these sides. Notes say how the markings lie in it.
    fn chamber(
        &self,
        sides: Vec<Affine>,
        answer: &mut Answer,
        progress: &Progress,
    ) -> Result<Vec<Affine>> {
        let (system, markings) = (&self.surface.system, &self.volume.markings);
        let point: Vector =
            markings.iter().flat_map(|marking| self.variables_at(marking)).collect();
        if markings.iter().any(|marking| system.integral_roots(marking) > 0) {
            let command = self.in_letters(&answer.problem);
            let way =
                command.map(|line| format!(" Letters give the polynomial on the face: {line}"));
            answer.note(format!(
                "The polynomial is the volume for regular markings nearby. It vanishes on the \
                 boundary, so it does not give the value above.{}",
                way.unwrap_or_default()
            ));
        } else if sides.iter().any(|side| side.at(&point).is_zero()) {
            answer.note(
                "The markings lie on a wall between chambers. The polynomial is that of the chamber \
                 given by the inequalities.",
            );
        }
        if markings.iter().any(|marking| system.position(marking) == Position::Outside) {
            answer.note("The polynomial is in the markings as typed, not as folded.");
        }
        if sides.len() <= MOST_SIDES {
            return facets(sides, progress);
        }
        answer.note(format!(
            "The polynomial holds only on the chamber of the markings, whose {} inequalities are not listed.",
            sides.len()
        ));
        Ok(Vec::new())
    }
}
