//! Counted additions, for measuring how far the passes are from the machine's limit.

use std::hint::black_box;
use std::time::{Duration, Instant};

use super::Integrand;
use super::expansion::expand;
use super::shape::PoweredForm;
use super::staircase::Staircase;
use crate::arrangement::DiagonalBasis;
use crate::error::Result;
use crate::exact::matrix::identity;
use crate::exact::modular::{LANES, Lanes, Modulus, on_lanes};
use crate::lie::{Factor, Family, RootSystem};
use crate::progress::Progress;

/// Modular additions in twelve independent chains that never leave the registers, and their time.
pub fn additions_in_registers() -> Result<(f64, Duration)> {
    const ROUNDS: usize = 50_000_000;
    let modulus = Modulus::new(1.into(), 0.0, 0, &Progress::new())?;
    let (field, start) = (&modulus.fields[0], Instant::now());
    on_lanes!(field, |l| {
        let mut chains = [l.load(field.one); 12];
        for chain in &mut chains {
            *chain = l.load(black_box(field.one));
        }
        let step = l.load(black_box(field.one));
        for _ in 0..ROUNDS {
            for chain in &mut chains {
                *chain = l.add(*chain, step);
            }
        }
        for chain in chains {
            black_box(l.store(chain));
        }
    });
    Ok(((ROUNDS * 12 * LANES) as f64, start.elapsed()))
}

/// The same for expanding every tenth shape of E6 in genus 2 in one field. An entry counts one
/// addition in a pass for each b_j that is not zero.
pub fn additions_in_passes() -> Result<(f64, Duration)> {
    let (system, progress) =
        (RootSystem::new(&Vec::from_iter(Factor::new(Family::E, 6))), Progress::new());
    let hyperplanes: Vec<_> = system.roots.iter().map(|root| root.coroot.clone()).collect();
    let integrand = Integrand {
        hyperplanes: &hyperplanes,
        basis: &DiagonalBasis::nbc(&hyperplanes)?,
        factors: hyperplanes.iter().map(|form| (form.clone(), 2)).collect(),
        summable: true,
        frame: &identity(6),
    };
    let modulus = Modulus::new(1.into(), 0.0, 0, &progress)?;
    let (mut additions, mut time) = (0, Duration::ZERO);
    for plan in integrand.plans(integrand.basis.numbers()?, true, &progress) {
        for class in plan?.classes.iter().step_by(10) {
            let Some(staircase) = Staircase::new(&class.shape.degrees())? else { continue };
            for (factors, level) in class.shape.levels.iter().zip(&staircase.levels) {
                let terms =
                    |f: &PoweredForm| f.coordinates[1..].iter().filter(|&&x| x != 0).count();
                additions += 2 * factors.iter().map(terms).sum::<usize>() * level.len() * LANES;
            }
            let (field, start) = (&modulus.fields[0], Instant::now());
            black_box(expand(&class.shape, &class.size.scalar, &staircase, field, &progress)?);
            time += start.elapsed();
        }
    }
    Ok((additions as f64, time))
}
