//! A volume with what is wanted of it: the choice of its engine, and what it will take.

use super::Volume;
use crate::error::{Error, Result};
use crate::exact::decimal::bits_for;
use crate::exact::integer::log2;
use crate::exact::{Rational, Vector};
use crate::lie::RootSystem;
use crate::problem::{Bases, Engine, Problem, Request, admit, rough_time};
use crate::progress::Cost;
use crate::summation::multiplication;
use crate::theory::volume::Moduli;
use crate::theory::volume::cover::{handle_divisor, jacobian_dimension};
use crate::theory::volume::witten::WittenVolume;

/// Below this many seconds, comparing the engines would cost more than it could save.
const NEGLIGIBLE: f64 = 2e-3;

pub(super) struct VolumeJob<'a> {
    pub volume: &'a Volume,
    pub system: RootSystem,
    /// Those that were typed, and then that of the degree.
    pub markings: Vec<Vector>,
    pub request: &'a Request,
}

impl<'a> VolumeJob<'a> {
    pub fn new(volume: &'a Volume, request: &'a Request) -> Self {
        let markings = volume.markings.iter().chain(volume.degree.marking()).cloned().collect();
        Self { volume, system: volume.group.root_system(), markings, request }
    }

    /// The volume over that of the simply connected group.
    pub fn scale(&self) -> Rational {
        handle_divisor(&self.volume.group).pow(-i64::from(self.volume.genus))
    }

    /// The complex dimension that the genus and the markings lead one to expect.
    pub fn dimension(&self) -> i64 {
        let (system, Volume { group, genus, .. }) = (&self.system, self.volume);
        let class = |point: &Vector| (system.roots.len() - system.integral_roots(point)) as i64;
        let handles = (i64::from(*genus) - 1) * system.dimension() as i64;
        handles
            + self.markings.iter().map(class).sum::<i64>()
            + i64::from(jacobian_dimension(group, *genus))
    }

    pub fn moduli(&self, markings: &[Vector]) -> Result<Moduli> {
        let (genus, Request { basis, coords, .. }) = (self.volume.genus, self.request);
        Ok(Moduli::new(&self.system, genus, markings, *basis, *coords)?.times(self.scale()))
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
        self.moduli(&moved)
    }

    pub fn witten(&self) -> Result<WittenVolume<'_>> {
        WittenVolume::new(&self.system, self.volume.genus, &self.markings)
    }

    pub fn residue_cost(&self) -> Result<Cost> {
        self.moduli(&self.markings)?.cost()
    }

    /// How many polynomials on chambers are wanted.
    pub fn polynomials(&self) -> usize {
        let wanted =
            if self.request.jump_to.is_some() { 2 } else { self.request.polynomial.into() };
        if self.volume.markings.is_empty() { 0 } else { wanted }
    }

    fn summation_cost(&self, witten: &WittenVolume) -> Result<Cost> {
        match witten.is_exact() && !self.request.approximate {
            true => witten.exact_cost(),
            false => witten.approximate_cost(self.request.digits),
        }
    }

    /// The engine for the value. The choice rests on the work alone, so that the shards of a job
    /// agree on it whatever machines they run on.
    pub fn engine(&self) -> Result<(Engine, Cost)> {
        let request = self.request;
        let residues = || Ok((Engine::Residue, self.residue_cost()?));
        let polynomials = (self.polynomials() > 0).then_some("polynomials");
        match (request.method, request.contributions.then_some("contributions").or(polynomials)) {
            (Some(Engine::Summation), Some(obstacle)) => Err(Error::NoAnswer(format!(
                "the summation engine knows no {obstacle}. Use the method residue"
            ))),
            (Some(Engine::Summation), None) => {
                Ok((Engine::Summation, self.summation_cost(&self.witten()?)?))
            }
            (None, None) if request.basis.is_none() => {
                let witten = self.witten().ok().filter(|sum| sum.is_exact() || request.approximate);
                let Some(summation) = witten.and_then(|sum| self.summation_cost(&sum).ok()) else {
                    return residues();
                };
                let other = (summation.work > NEGLIGIBLE).then(residues).and_then(Result::ok);
                Ok(other
                    .filter(|(_, cost)| cost.work < summation.work)
                    .unwrap_or((Engine::Summation, summation)))
            }
            _ => residues(),
        }
    }

    pub fn cost(&self, problem: &Problem) -> Result<Cost> {
        let writing = self.volume.writing_cost(&self.system, self.request);
        let around = Cost { work: writing.work + self.setup_work(), ..writing };
        let mut cost = self.engine()?.1 + around.on_one_thread();
        if self.request.contributions {
            cost = cost + Bases::of(problem)?.contributions_cost()?;
        }
        if self.polynomials() > 0 {
            let moduli = self.chamber_moduli(&self.volume.markings)?;
            let one = moduli.polynomial_cost()?;
            let all = Cost { work: one.work * self.polynomials() as f64, ..one };
            cost = cost + all + moduli.facets_cost();
        }
        Ok(cost)
    }

    /// In genus 0 and 1 Witten's sum may be too slow for the usual digits, and a lower genus is worse.
    pub fn remedy(&self) -> Option<String> {
        if self.volume.genus > 1 || self.request.bare() != *self.request {
            return None;
        }
        let (witten, usual) =
            (self.witten().ok(), self.request.digits.min(Request::default().digits));
        let fits = |digits: u32| {
            let cost = witten.as_ref()?.approximate_cost(digits).ok()?;
            admit(cost, self.request, "").ok().map(|()| (digits, rough_time(cost.seconds())))
        };
        match [usual, usual / 2, usual / 4].into_iter().filter(|&digits| digits > 0).find_map(fits)
        {
            Some((digits, _)) if digits == usual => None,
            Some((digits, time)) => {
                Some(format!("Use --approximate --digits {digits} (about {time})"))
            }
            None => Some(
                "Witten's sum converges too slowly here to give digits. Lower the rank, or raise \
                 the genus and use --approximate"
                    .into(),
            ),
        }
    }

    /// The seconds that go into listing the roots and planning, whatever the engine does.
    fn setup_work(&self) -> f64 {
        2e-4 + 4e-7 * (self.system.roots.len() * self.system.rank()) as f64
    }
}

impl Volume {
    /// Of making and writing out c_vol and the decimal, and of holding these texts.
    pub(in crate::kinds) fn writing_cost(&self, system: &RootSystem, request: &Request) -> Cost {
        let shortness: f64 = system.roots.iter().map(|root| (root.shortness as f64).log2()).sum();
        let handle = 2.0 * shortness + log2(&(system.centre_order() * system.long_index()));
        let constant = f64::from(self.genus) * (handle + handle_divisor(&self.group).log2());
        let decimal = bits_for(request.digits) as f64;
        let work = 3.0 * multiplication(constant) + 4.0 * multiplication(decimal);
        Cost { work, bytes: 1e3 + 0.5 * (constant + decimal) }
    }
}
