//! Answers about volumes, and the choice of their engine.

use super::landscape::marking_variables;
use super::read::point_text;
use super::{Answer, Bases, Engine, Number, Problem, Request, Row};
use crate::error::{Error, Result};
use crate::exact::polytope::facets;
use crate::exact::{Formula, Polynomial, Rational, Vector};
use crate::lie::{Group, RootSystem};
use crate::moduli::volume::{Moduli, c_vol};
use crate::moduli::witten;
use crate::progress::{Cost, Progress, all_parts};

/// Below this many seconds, comparing the engines would cost more than it could save.
const NEGLIGIBLE: f64 = 2e-3;

/// A chamber with more candidates for its sides than this is not described.
const MOST_SIDES: usize = 5000;

/// A volume that is asked for.
pub(super) struct Volume<'a> {
    system: RootSystem,
    genus: u32,
    markings: &'a [Vector],
    request: &'a Request,
}

impl<'a> Volume<'a> {
    pub fn new(group: &Group, genus: u32, markings: &'a [Vector], request: &'a Request) -> Self {
        Self { system: group.root_system(), genus, markings, request }
    }

    fn moduli(&self, markings: &[Vector]) -> Result<Moduli> {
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
            let one = self.moduli(self.markings)?.polynomial_cost()?;
            cost = cost + Cost { work: one.work * polynomials as f64, ..one };
        }
        Ok(cost)
    }

    fn number(&self, engine: Engine, progress: &Progress) -> Result<Number> {
        let (system, genus, request) = (&self.system, self.genus, self.request);
        let value = match engine {
            Engine::Residue => self.moduli(self.markings)?.volume(progress)?,
            Engine::Summation if request.approximate => {
                return Ok(Number::approximate(witten::approximate(
                    system,
                    genus,
                    request.digits,
                    progress,
                )?));
            }
            Engine::Summation => witten::exact(system, genus, progress)?,
        };
        Ok(Number::new(value, 0, request))
    }

    pub fn answer(&self, problem: &Problem, progress: &Progress) -> Result<Answer> {
        let (engine, _) = self.engine()?;
        let mut answer = Answer::empty(problem, engine.name());
        answer.c_vol = Some(c_vol(&self.system, self.genus, self.markings.len()));
        answer.dimension = Some((i64::from(self.genus) - 1) * self.system.dimension() as i64);
        if self.request.contributions {
            answer.contributions = Bases::of(problem)?.contributions(progress)?;
        }
        let total = || answer.contributions.iter().map(|part| &part.value).sum::<Rational>();
        let moduli = (engine == Engine::Residue).then(|| self.moduli(self.markings)).transpose()?;
        // On the boundary the lower orders must be seen to vanish, which contributions do not show.
        let known = self.request.contributions && moduli.as_ref().is_some_and(|m| m.order() == 0);
        let number = if known {
            Number::new(total(), 0, self.request)
        } else {
            self.number(engine, progress)?
        };
        if self.request.contributions && number.value != Some(total()) {
            return Err(Error::Failed("the contributions do not sum to the value".into()));
        }
        if let Some(moduli) = &moduli {
            answer.basis = Some(moduli.series.basis.kind());
            answer.dimension = Some(moduli.dimension());
            answer.notes = self.notes(moduli, progress)?;
            if number.decimal != "0" && moduli.may_be_reducible(progress)? {
                let note = "All flat bundles may be reducible here, so the value was taken from \
                            the Verlinde numbers themselves and not from residues.";
                answer.notes.push(note.into());
            }
        }
        match &moduli {
            Some(moduli) if !self.markings.is_empty() => {
                self.add_polynomials(moduli, &mut answer, progress)?
            }
            _ if self.request.polynomial && number.value.is_some() => {
                answer.notes.push("Without markings the volume has no variables, so its polynomial is a constant.".into());
                let constant =
                    |value: &Rational| self.formula(Polynomial::constant(0, value.clone()));
                answer.polynomial = number.value.as_ref().map(constant);
            }
            _ => {}
        }
        answer.number = Some(number);
        Ok(answer)
    }

    fn formula(&self, polynomial: Polynomial) -> Formula {
        let names = |j| marking_variables(&self.system, self.request.coords, j);
        let variables = (0..self.markings.len()).flat_map(names).collect();
        Formula::plain(variables, polynomial)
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
        if let Some(other) = &self.request.jump_to {
            let moved = [std::slice::from_ref(other), &self.markings[1..]].concat();
            answer.jump =
                Some(self.formula(&self.moduli(&moved)?.polynomial(progress)?.0 - &polynomial));
        }
        if !self.request.polynomial {
            return Ok(());
        }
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
        let region = if sides.len() <= MOST_SIDES {
            facets(sides, progress)?
        } else {
            answer.notes.push(format!(
                "The polynomial holds only on the chamber of the markings, whose {} inequalities are not listed.",
                sides.len()
            ));
            Vec::new()
        };
        answer.polynomial = Some(Formula { region, ..self.formula(polynomial) });
        Ok(())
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
        if !moduli.is_continuous() && moduli.order() == 0 {
            let sawtooth = || self.system.components.iter().filter(|part| part.nodes.len() == 1);
            let jumps = |weighted: &crate::residue::WeightedPoint| {
                sawtooth().any(|part| weighted.point[part.nodes.start].is_integer())
            };
            if moduli.points(progress)?.iter().any(jumps) {
                notes.push(
                    "The markings lie on a wall where the volume jumps. The value is the one-sided \
                     limit that the Verlinde numbers take."
                        .into(),
                );
            }
        }
        if self.request.contributions && self.markings.len() > 1 {
            notes.push("Each contribution is summed over the points Σ w·a of the markings.".into());
        }
        Ok(notes)
    }
}

pub(super) fn table_cost(entries: &[(Group, u32)], request: &Request) -> Result<Cost> {
    let row = |sum, (group, genus): &(Group, u32)| {
        Ok(sum + Volume::new(group, *genus, &[], request).engine()?.1)
    };
    entries.iter().try_fold(Cost::default(), row)
}

pub(super) fn table(
    problem: &Problem,
    entries: &[(Group, u32)],
    progress: &Progress,
) -> Result<Answer> {
    let mut engines = Vec::new();
    let row = |(group, genus): &(Group, u32)| {
        let volume = Volume::new(group, *genus, &[], &problem.request);
        let (engine, _) = volume.engine()?;
        engines.push(engine);
        let number = volume.number(engine, progress)?;
        Ok(Row {
            group: group.clone(),
            genus: *genus,
            number,
            c_vol: c_vol(&volume.system, *genus, 0),
        })
    };
    let rows = all_parts(entries.iter().map(row))?;
    engines.dedup();
    let method = if let [only] = engines[..] { only.name() } else { Engine::BOTH };
    Ok(Answer { rows, ..Answer::empty(problem, method) })
}
