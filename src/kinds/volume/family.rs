//! Volumes whose markings have letters.

use super::Volume;
use crate::arrangement::piecewise::{Anatomy, Seams};
use crate::error::Result;
use crate::exact::{Affine, AffineMap, Rational, Vector};
use crate::input::PointWriter;
use crate::lie::RootSystem;
use crate::problem::letters::{Bound, LetterFamily};
use crate::problem::{Answer, Field, Problem, Question, Request};
use crate::progress::Progress;
use crate::theory::route::{Task, unfit};
use crate::theory::volume::cover::jacobian_dimension;
use crate::theory::volume::family;
use crate::theory::volume::walls::{integral_roots, walls};

#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct VolumeFamily {
    pub base: Volume,
    /// Those with letters stay in the alcove. The others may lie anywhere.
    pub markings: Vec<AffineMap>,
}

impl VolumeFamily {
    fn unit(&self) -> Affine {
        Affine::constant(self.markings[0].slopes.len(), 1)
    }

    fn at(&self, values: &[Rational]) -> Volume {
        let markings = self.markings.iter().map(|own| own.at(values)).collect();
        Volume { markings, ..self.base.clone() }
    }

    /// With that of the degree.
    fn all_markings(&self) -> Vec<AffineMap> {
        let letters = self.markings[0].slopes.len();
        let central = self.base.degree.marking().map(|z| AffineMap::constant(z.clone(), letters));
        self.markings.iter().cloned().chain(central).collect()
    }

    /// How many positive roots are integers on a marking whatever the letters.
    fn order(&self, system: &RootSystem, marking: &AffineMap) -> usize {
        integral_roots(system, marking, &self.unit()).into_iter().filter(|&is| is).count()
    }

    /// For the simply connected group, and values off the bounds.
    fn dimension(&self, system: &RootSystem) -> i64 {
        let class =
            |run: &[AffineMap]| run.len() * (system.roots.len() - self.order(system, &run[0]));
        let classes: usize = self.markings.chunk_by(|a, b| a == b).map(class).sum();
        (i64::from(self.base.genus) - 1) * system.dimension() as i64 + classes as i64
    }
}

impl LetterFamily for VolumeFamily {
    fn base(&self) -> &dyn Question {
        &self.base
    }

    fn entries(&self, writer: &PointWriter) -> Vec<(Field, Vec<AffineMap>)> {
        let written = |marking: &AffineMap| marking.then(|point| writer.vector(point));
        vec![(Field::Markings, self.markings.iter().map(written).collect())]
    }

    fn member(&self, values: &[Rational], request: Request) -> Result<Problem> {
        Ok(Problem::new(self.at(values), request))
    }

    fn bounds(&self) -> Vec<Bound> {
        let (sides, mut bounds) = (self.base.group.root_system().alcove_sides(), Vec::new());
        for (i, marking) in self.markings.iter().enumerate().filter(|(_, own)| !own.is_constant()) {
            if i == 0 || self.markings[i - 1] != *marking {
                let breach = format!("marking {} leaves the alcove", i + 1);
                let bound = |side| Bound::new(marking.pull(side), &breach, Field::Markings);
                bounds.extend(sides.iter().map(bound));
            }
        }
        bounds
    }

    /// A volume is the integral of a power of a class that is affine in the markings.
    fn shape(&self, letters: &[String], _: &Request, progress: &Progress) -> Result<Anatomy> {
        let system = self.base.group.root_system();
        let walls =
            walls(&system, self.base.genus, (&self.all_markings(), &self.unit()), progress)?;
        let degree = self.dimension(&system).clamp(0, u32::MAX.into()) as u32;
        let shape = Anatomy::real(letters.to_vec(), walls, degree, Seams::Supported);
        Ok(Anatomy { is_open: true, ..shape })
    }

    fn batch(
        &self,
        points: &[Vector],
        are_inside: bool,
        request: &Request,
        progress: &Progress,
    ) -> Result<Task<Vector>> {
        if !are_inside {
            return unfit("a term of the sum may jump on a wall");
        }
        let surface = self.at(&points[0]).job(request).surface;
        Ok(family::plan(&surface, &self.all_markings(), points, progress)?
            .by(super::SPEC.route("cosets")))
    }

    fn describe(&self, answer: &mut Answer) {
        let (system, Volume { group, genus, .. }) = (self.base.group.root_system(), &self.base);
        let jacobian = i64::from(jacobian_dimension(group, *genus));
        answer.add("dimension", "dimension", self.dimension(&system) + jacobian);
        answer.notes.extend(self.base.job(&answer.problem.request).group_note());
        if self.markings.chunk_by(|a, b| a == b).any(|run| self.order(&system, &run[0]) > 0) {
            answer.note("A marking that stays on a face of the alcove has the volume of that smaller moduli space.");
        }
    }
}
