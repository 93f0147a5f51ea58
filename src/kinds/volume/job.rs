//! A volume with what is wanted of it, and the plan for that.

use std::rc::Rc;
use std::sync::Arc;

use super::Volume;
use crate::error::{Error, Result};
use crate::exact::Vector;
use crate::exact::decimal::bits_for;
use crate::exact::integer::log2;
use crate::problem::{Answer, Bases, Problem, Request};
use crate::progress::{Cost, Progress};
use crate::summation::multiplication;
use crate::theory::route::{RESIDUE, SUMMATION, Task, Wish};
use crate::theory::volume::cover::handle_divisor;
use crate::theory::volume::{self, Moduli, Surface};

pub(super) struct VolumeJob {
    pub volume: Arc<Volume>,
    /// Its markings are those that were typed, and then that of the degree.
    pub surface: Rc<Surface>,
    pub request: Request,
}

impl VolumeJob {
    pub fn new(volume: Arc<Volume>, request: &Request) -> Self {
        let Request { basis, coords, digits, polynomial, contributions, .. } = *request;
        let has_formula = !volume.markings.is_empty() && (polynomial || request.jump_to.is_some());
        let needs_residues = has_formula || contributions || basis.is_some();
        let surface = Surface {
            system: volume.group.root_system(),
            genus: volume.genus,
            markings: volume.markings.iter().chain(volume.degree.marking()).cloned().collect(),
            scale: handle_divisor(&volume.group).pow(-i64::from(volume.genus)),
            basis,
            coords,
            wish: Wish {
                method: request.method.or(needs_residues.then_some(RESIDUE)),
                ..request.wish()
            },
            digits,
            allowance: request.allowance(),
            known: Default::default(),
        };
        Self { volume, surface: surface.into(), request: request.clone() }
    }

    /// The degree has no variables, so it is added to the first of the `markings`.
    pub fn chamber_moduli(&self, markings: &[Vector]) -> Result<Moduli> {
        let mut moved = markings.to_vec();
        if let Some(central) = self.volume.degree.marking() {
            if self.volume.genus == 0 && markings.len() < 3 {
                let reason =
                    "in genus 0 a polynomial needs three markings beside the degree; add one";
                return Err(Error::NoAnswer(reason.into()));
            }
            moved[0].iter_mut().zip(central).for_each(|(x, z)| *x += z);
        }
        self.surface.moduli_at(&moved)
    }

    /// How many polynomials on chambers are wanted.
    pub fn polynomials(&self) -> usize {
        let wanted =
            if self.request.jump_to.is_some() { 2 } else { self.request.polynomial.into() };
        if self.volume.markings.is_empty() { 0 } else { wanted }
    }

    pub fn plan(self, problem: &Problem, progress: &Progress) -> Result<Task<Answer>> {
        let value = volume::plan(&self.surface, progress)?;
        let polynomials = (self.polynomials() > 0).then_some("polynomials");
        let formulas = self.request.contributions.then_some("contributions").or(polynomials);
        if let Some(what) = formulas.filter(|_| value.route.is_some_and(|x| x.engine == SUMMATION))
        {
            let reason = format!("the summation engine knows no {what}. Use the method residue");
            return Err(Error::NoAnswer(reason));
        }
        let bases = self.request.contributions.then(|| Bases::of(problem)).transpose()?;
        let contributions = bases.as_ref().map(Bases::contributions_cost).transpose()?;
        let mut more =
            self.writing_cost() + contributions.unwrap_or_default() + problem.step_cost()?;
        if self.polynomials() > 0 {
            let moduli = self.chamber_moduli(&self.volume.markings)?;
            let one = moduli.polynomial_cost()?;
            let all = Cost { work: one.work * self.polynomials() as f64, ..one };
            more = more + all + moduli.facets_cost();
        }
        let problem = problem.clone();
        Ok(value.within(more, move |value, progress| {
            self.answer(&problem, value, bases.as_ref(), progress)
        }))
    }

    /// Of listing the roots, of the notes, and of making and writing out c_vol and the decimal.
    fn writing_cost(&self) -> Cost {
        let Surface { system, genus, markings, .. } = &*self.surface;
        let shortness: f64 = system.roots.iter().map(|root| (root.shortness as f64).log2()).sum();
        let handle = 2.0 * shortness + log2(&(system.centre_order() * system.long_index()));
        let constant = f64::from(*genus) * (handle + handle_divisor(&self.volume.group).log2());
        let decimal = bits_for(self.request.digits) as f64;
        let entries = (system.roots.len() * system.rank()) as f64;
        let listing = 2e-4 + entries * (4e-7 + 2e-8 * markings.len() as f64);
        let work = listing + 3.0 * multiplication(constant) + 4.0 * multiplication(decimal);
        Cost { work, bytes: 1e3 + 0.5 * (constant + decimal) }.on_one_thread()
    }
}
