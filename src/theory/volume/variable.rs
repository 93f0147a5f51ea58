//! The volume as a formula in the markings, made of the same signed points as its contributions.

use num_traits::ToPrimitive;

use super::Moduli;
use super::chamber::{SUBSTITUTION, Turn};
use crate::error::{Error, Result};
use crate::exact::matrix::{apply, combine, identity, inverse, transpose};
use crate::exact::{Affine, Formula, Polynomial, Rational, Vector};
use crate::progress::{Cost, Progress};
use crate::residue::{Workload, monomial_count};
use crate::theory::volume::markings::Marking;

/// A volume whose markings are in the alcove, and depend on variables. No basis is symmetric under
/// the Weyl group, so its part of the volume must be taken at the folded markings.
pub(crate) struct VariableVolume {
    pub moduli: Moduli,
    /// The coordinates of each folded marking over the frame.
    markings: Vec<Vec<Affine>>,
}

impl Moduli {
    /// The variables are the coordinates of the first `count` markings, as they were given. Any
    /// further ones are central, and are added to the first.
    pub fn in_variables(&self, count: usize) -> Result<VariableVolume> {
        if self.genus == 0 && count < 3 {
            let reason = "in genus 0 a polynomial needs three markings beside the degree; add one";
            return Err(Error::NoAnswer(reason.into()));
        }
        let (typed, central) = self.markings.split_at(count);
        let mut moved: Vec<_> = typed.iter().map(|marking| marking.given.clone()).collect();
        for marking in central {
            moved[0].iter_mut().zip(&marking.given).for_each(|(x, z)| *x += z);
        }
        let (moved, frame) = (Marking::all(&self.system, &moved), &self.series.frame);
        let turned = |marking: &Marking| -> Vec<Vector> {
            frame.iter().map(|vector| combine(vector, &marking.turn)).collect()
        };
        let folded: Vec<_> = moved.iter().map(|marking| marking.folded.clone()).collect();
        let mut moduli = self.with_markings(&folded)?;
        // On a wall the frame chooses the side, so it turns with the first marking.
        moduli.series = moduli.series.with_frame(turned(&moved[0]));
        let over_frame = inverse(&moduli.series.frame).expect("a frame is a basis");
        let coordinates = |(j, (marking, typed)): (usize, (&Marking, &Marking))| {
            let image = combine(&typed.given, &marking.turn);
            let origin: Vector = marking.folded.iter().zip(image).map(|(x, y)| x - y).collect();
            let columns: Vec<_> = turned(marking).iter().map(|v| combine(v, &over_frame)).collect();
            let function = |(row, constant): (Vector, Rational)| {
                let mut linear = vec![Rational::zero(); count * row.len()];
                linear[j * row.len()..][..row.len()].clone_from_slice(&row);
                Affine { linear, constant }
            };
            let rows = transpose(&columns).into_iter();
            rows.zip(combine(&origin, &over_frame)).map(function).collect()
        };
        let markings = moved.iter().zip(typed).enumerate().map(coordinates).collect();
        Ok(VariableVolume { moduli, markings })
    }

    /// |W|^(s−1), the number of the sums a₁ + w₂a₂ + … + w_s a_s.
    pub fn sum_count(&self) -> f64 {
        self.system.weyl_count().powi(self.markings.len().saturating_sub(1) as i32)
    }
}

impl VariableVolume {
    /// Whether the variables are the folded markings' own coordinates.
    fn is_unmoved(&self) -> bool {
        let all = self.markings.concat();
        let mut pairs = all.iter().zip(identity(all.len()));
        pairs.all(|(function, unit)| function.linear == unit && function.constant.is_zero())
    }

    /// On the chamber of the markings.
    pub fn polynomial(&self, progress: &Progress) -> Result<Polynomial> {
        let folded = self.moduli.plain_polynomial(progress)?.scale(&self.moduli.factor);
        if self.is_unmoved() {
            return Ok(folded);
        }
        let images: Vec<_> = self.markings.iter().flatten().map(Affine::polynomial).collect();
        folded.substitute(&images, progress)
    }

    pub fn polynomial_cost(&self) -> Result<Cost> {
        let (width, degree) = (self.markings.concat().len(), self.moduli.degree());
        let steps = if self.is_unmoved() { 0.0 } else { width as f64 * degree as f64 };
        let work = monomial_count(width, degree) * steps * SUBSTITUTION;
        Ok(self.moduli.plain_polynomial_cost()? + Cost { work, bytes: 0.0 })
    }

    /// It holds off the walls, while each marking stays in its alcove, which is its region.
    pub fn step_polynomial(&self, variables: Vec<String>, progress: &Progress) -> Result<Formula> {
        let Moduli { system, series, factor, .. } = &self.moduli;
        let turns = self.moduli.turns(progress)?;
        let mut sums = vec![(factor.clone(), self.markings[0].clone())];
        for marking in &self.markings[1..] {
            let mut longer = Vec::new();
            for Turn { sign, rows, .. } in &turns {
                for (weight, sum) in &sums {
                    progress.check()?;
                    let coordinate = |(row, own): (&Vector, &Affine)| {
                        Affine::form(row.clone()).after(marking).plus(&Rational::one(), own)
                    };
                    let sum = rows.iter().zip(sum).map(coordinate).collect();
                    longer.push((weight * Rational::from(*sign), sum));
                }
            }
            sums = longer;
        }
        let side = |Affine { linear, constant }| Affine {
            linear: apply(&series.frame, &linear),
            constant,
        };
        let sides: Vec<_> = system.alcove_sides().into_iter().map(side).collect();
        let region = self.markings.iter().flat_map(|own| sides.iter().map(|side| side.after(own)));
        Ok(Formula { region: region.collect(), ..series.step_sum(variables, &sums, progress)? })
    }

    /// Each sum repeats the series' terms, and each term has room for every fractional part.
    pub fn step_cost(&self) -> Result<Cost> {
        let (series, sums) = (&self.moduli.series, self.moduli.sum_count());
        let one = series.cost_of(Workload { step: true, ..Workload::default() })?;
        let (idle, rank) = (series.cost_of(Workload::default())?, series.frame.len() as f64);
        let orbits = sums.min((rank * (self.markings.len() - 1) as f64).exp2());
        let parts = 3f64.powf(rank).min(rank * series.basis.count().to_f64().unwrap_or(f64::MAX));
        let more =
            (one.bytes - idle.bytes) * (sums * (40.0 + parts * orbits) / (40.0 + parts) - 1.0);
        let work = more * 5e-9 + sums * parts * rank * self.markings.len() as f64 * 1e-5;
        Ok(Cost { work: one.work + work, bytes: one.bytes + more })
    }
}
