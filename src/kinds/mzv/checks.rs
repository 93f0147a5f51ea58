//! The independent routes to a multiple zeta value.

use crate::exact::Rational;
use crate::lie::{Factor, Family, Group, Root};
use crate::problem::Number;
use crate::problem::check::Recheck;
use crate::problem::check::agreement::{with_direct, with_exact, with_number};
use crate::theory::direct;
use crate::theory::series::Series;
use crate::theory::zeta::mzv::MultipleZeta;

/// No residues are taken for a deeper value: depth 9 has 34 million bases.
const DEEPEST_RESIDUE: u32 = 8;

pub(in crate::kinds) fn routes(value: MultipleZeta, digits: u32) -> Vec<Recheck> {
    if let Some(exponent) = value.even_exponent() {
        return exact(value.depth(), exponent);
    }
    let Some(cost) = value.stuffle_cost(digits) else { return Vec::new() };
    vec![Recheck::new(cost, move |answer, progress| {
        let decimal = Number::approximate(value.by_stuffle(digits, progress)?);
        with_number(answer, &decimal, "the stuffle product with ζ(2)")
    })]
}

/// The series of C_depth with the exponent s on the coroots eⁱ and 0 on the others is
/// |W|·ζ(s, …, s)/(2πi)^(s·depth).
fn exact(depth: u32, exponent: u32) -> Vec<Recheck> {
    let residues = || {
        let factor = Factor::new(Family::C, depth as usize).filter(|_| depth <= DEEPEST_RESIDUE)?;
        let system = Group::from(factor).root_system();
        let long = |root: &Root| if root.shortness == 1 { exponent as i32 } else { 0 };
        let exponents: Vec<_> = system.roots.iter().map(long).collect();
        let series = Series::of_group(&system, &exponents, None, None).ok()?;
        Some(Recheck::new(series.cost(1).ok()?, move |answer, progress| {
            let origin = vec![Rational::zero(); depth as usize];
            let scale = Rational::from(-4).pow((depth * exponent / 2).into());
            let value = series.weighted_sum(&[(1, origin)], progress)? * scale;
            let value = value / Rational::from(system.weyl_order());
            with_exact(answer, value, depth * exponent, &format!("residues for C{depth}"))
        }))
    };
    let nested = Recheck::new(direct::COST, move |answer, progress| {
        with_direct(answer, &direct::nested(depth, exponent, progress)?)
    });
    residues().into_iter().chain([nested]).collect()
}
