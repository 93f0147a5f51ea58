//! Answers about volumes, and the choice of their engine.

use super::Volume;
use crate::error::{Error, Result};
use crate::exact::polytope::facets;
use crate::exact::{Affine, Formula, Polynomial, Vector};
use crate::input::{PointWriter, point_text};
use crate::lie::RootSystem;
use crate::moduli::volume::{Moduli, VolumeRoute, c_vol};
use crate::moduli::{MOST_SIDES, witten};
use crate::problem::moving::Movable;
use crate::problem::{Answer, Bases, Engine, Number, Problem, Request};
use crate::progress::{Cost, Progress};

/// Below this many seconds, comparing the engines would cost more than it could save.
const NEGLIGIBLE: f64 = 2e-3;

/// A volume with what is wanted of it.
pub(super) struct VolumeJob<'a> {
    volume: &'a Volume,
    system: RootSystem,
    genus: u32,
    markings: &'a [Vector],
    request: &'a Request,
}

impl<'a> VolumeJob<'a> {
    pub fn new(volume: &'a Volume, request: &'a Request) -> Self {
        let Volume { group, genus, markings } = volume;
        Self { volume, system: group.root_system(), genus: *genus, markings, request }
    }

    pub fn moduli(&self, markings: &[Vector]) -> Result<Moduli> {
        Moduli::new(&self.system, self.genus, markings, self.request.basis, self.request.coords)
    }

    fn summation_cost(&self) -> Cost {
        match self.request.approximate {
            true => witten::approximate_cost(&self.system, self.genus, self.request.digits),
            false => witten::exact_cost(&self.system, self.genus),
        }
    }

    /// The engine for the value. The choice rests on the work alone, so that the shards of a job
    /// agree on it whatever machines they run on.
    pub fn engine(&self) -> Result<(Engine, Cost)> {
        let request = self.request;
        let residues = || Ok((Engine::Residue, self.moduli(self.markings)?.cost()?));
        let obstacle = if !self.markings.is_empty() {
            Some("markings")
        } else {
            request.contributions.then_some("contributions")
        };
        match (request.method, obstacle) {
            (Some(Engine::Summation), Some(obstacle)) => Err(Error::NoAnswer(format!(
                "the summation engine knows no {obstacle}. Use the method residue"
            ))),
            (Some(Engine::Summation), None) => Ok((Engine::Summation, self.summation_cost())),
            (None, None) if request.basis.is_none() => {
                let summation = self.summation_cost();
                let other = (summation.work > NEGLIGIBLE).then(residues).and_then(Result::ok);
                Ok(other
                    .filter(|(_, cost)| cost.work < summation.work)
                    .unwrap_or((Engine::Summation, summation)))
            }
            _ => residues(),
        }
    }

    pub fn cost(&self, problem: &Problem) -> Result<Cost> {
        let mut cost = self.engine()?.1;
        if self.request.contributions {
            cost = cost + Bases::of(problem)?.contributions_cost()?;
        }
        let polynomials =
            if self.request.jump_to.is_some() { 2 } else { usize::from(self.request.polynomial) };
        if polynomials > 0 && !self.markings.is_empty() {
            let moduli = self.moduli(self.markings)?;
            let one = moduli.polynomial_cost()?;
            cost =
                cost + Cost { work: one.work * polynomials as f64, ..one } + moduli.facets_cost();
        }
        Ok(cost)
    }

    fn summed(&self, progress: &Progress) -> Result<Number> {
        let (system, genus, request) = (&self.system, self.genus, self.request);
        Ok(match request.approximate {
            true => {
                Number::approximate(witten::approximate(system, genus, request.digits, progress)?)
            }
            false => Number::new(witten::exact(system, genus, progress)?, 0, request),
        })
    }

    pub fn answer(&self, problem: &Problem, progress: &Progress) -> Result<Answer> {
        let (engine, _) = self.engine()?;
        let mut answer = Answer::empty(problem, engine.name());
        let moduli = (engine == Engine::Residue).then(|| self.moduli(self.markings)).transpose()?;
        let unmarked = (i64::from(self.genus) - 1) * self.system.dimension() as i64;
        answer.add("c_vol", "c_vol", c_vol(&self.system, self.genus, self.markings.len()));
        answer.add("dimension", "dimension", moduli.as_ref().map_or(unmarked, Moduli::dimension));
        let mut total = None;
        if self.request.contributions {
            total = Some(answer.add_contributions(Bases::of(problem)?.contributions(progress)?));
        }
        // On the boundary the lower orders must be seen to vanish, which contributions do not show.
        let (number, route) = match (&moduli, total.clone()) {
            (None, _) => (self.summed(progress)?, None),
            (Some(moduli), Some(total)) if moduli.order() == 0 => {
                (Number::new(total, 0, self.request), Some(VolumeRoute::Basis))
            }
            (Some(moduli), _) => {
                let (volume, route) = moduli.volume_and_route(progress)?;
                (Number::new(volume, 0, self.request), Some(route))
            }
        };
        if total.is_some() && number.value != total {
            return Err(Error::Failed("the contributions do not sum to the value".into()));
        }
        if let Some(moduli) = &moduli {
            let is_on_basis = route == Some(VolumeRoute::Basis) || total.is_some();
            answer.basis = is_on_basis.then(|| moduli.series.basis.kind());
            answer.notes = self.notes(moduli, progress)?;
            if route == Some(VolumeRoute::Verlinde) {
                answer.method = "verlinde";
                answer.note(
                    "All flat bundles may be reducible here, so the value was taken from \
                     the Verlinde numbers themselves and not from residues.",
                );
            }
        }
        match (&moduli, &number.value) {
            (Some(moduli), _) if !self.markings.is_empty() => {
                self.add_polynomials(moduli, &mut answer, progress)?
            }
            (_, Some(value)) if self.request.polynomial => {
                answer.note("Without markings the volume has no variables, so its polynomial is a constant.");
                answer.add_polynomial(self.formula(Polynomial::constant(0, value.clone())));
            }
            _ => {}
        }
        answer.add_value("volume", number);
        Ok(answer)
    }

    fn formula(&self, polynomial: Polynomial) -> Formula {
        let writer = PointWriter { system: Some(self.system.clone()), coords: self.request.coords };
        let names = (0..self.markings.len()).flat_map(|j| self.volume.variables(&writer, j));
        Formula::plain(names.collect(), polynomial)
    }

    fn add_polynomials(
        &self,
        moduli: &Moduli,
        answer: &mut Answer,
        progress: &Progress,
    ) -> Result<()> {
        if !self.request.polynomial && self.request.jump_to.is_none() {
            return Ok(());
        }
        let (polynomial, sides) = moduli.polynomial(progress)?;
        let mut jump = None;
        if let Some(other) = &self.request.jump_to {
            let moved = [std::slice::from_ref(other), &self.markings[1..]].concat();
            jump = Some(self.formula(&self.moduli(&moved)?.polynomial(progress)?.0 - &polynomial));
        }
        if self.request.polynomial {
            let region = self.chamber(moduli, sides, answer, progress)?;
            answer.add_polynomial(Formula { region, ..self.formula(polynomial) });
        }
        jump.into_iter().for_each(|jump| answer.add("jump", "jump", jump));
        Ok(())
    }

    /// The facets of the chamber with these sides. Notes say how the markings lie in it.
    fn chamber(
        &self,
        moduli: &Moduli,
        sides: Vec<Affine>,
        answer: &mut Answer,
        progress: &Progress,
    ) -> Result<Vec<Affine>> {
        let coords = self.request.coords;
        let free = |point: &Vector| {
            self.system.free_coordinates(&self.system.write_point(point, coords), coords)
        };
        let point: Vector = self.markings.iter().flat_map(free).collect();
        if moduli.order() > 0 {
            answer.notes.push(
                "The polynomial is the volume for regular markings nearby. It vanishes on the \
                 boundary, so it does not give the value above."
                    .into(),
            );
        } else if sides.iter().any(|side| side.at(&point).is_zero()) {
            answer.notes.push(
                "The markings lie on a wall between chambers. The polynomial is that of the chamber \
                 given by the inequalities."
                    .into(),
            );
        }
        if moduli.markings.iter().any(|marking| marking.folded != marking.given) {
            answer.notes.push("The polynomial is in the markings as typed, not as folded.".into());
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

    fn notes(&self, moduli: &Moduli, progress: &Progress) -> Result<Vec<String>> {
        let mut notes = Vec::new();
        let written =
            |point: &Vector| point_text(&self.system.write_point(point, self.request.coords));
        for (marking, number) in moduli.markings.iter().zip(1..) {
            let name = if self.markings.len() == 1 {
                "The marking".into()
            } else {
                format!("Marking {number}")
            };
            if marking.folded != marking.given {
                notes.push(format!(
                    "{name} lies outside the alcove, and was folded to ({}), which names the same conjugacy class.",
                    written(&marking.folded)
                ));
            }
            if marking.order > 0 {
                let place = if marking.order == self.system.roots.len() {
                    "is central"
                } else {
                    "lies on the alcove's boundary"
                };
                notes.push(format!(
                    "{name} {place}, so the volume is that of the smaller moduli space: the leading \
                     coefficient of the Verlinde number."
                ));
            }
        }
        if moduli.jumps(progress)? {
            notes.push(
                "The markings lie on a wall where the volume jumps. The value is the one-sided \
                 limit that the Verlinde numbers take."
                    .into(),
            );
        }
        if self.request.contributions && self.markings.len() > 1 {
            notes.push("Each contribution is summed over the points Σ w·a of the markings.".into());
        }
        Ok(notes)
    }
}
