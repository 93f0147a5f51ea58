//! The multiple zeta value ζ(2k, …, 2k).

use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::input::PointWriter;
use crate::input::limits::{DEPTH, EXPONENT};
use crate::lie::{Factor, Family, Group, Root};
use crate::moduli::mzv;
use crate::moduli::series::Series;
use crate::problem::check::agreement::{with_direct, with_exact};
use crate::problem::check::{Recheck, direct};
use crate::problem::{
    Answer, Draft, Field, Kind, Number, Problem, Question, Reader, Spec, Statement, Variant,
};
use crate::progress::{Cost, Progress};

/// No residues are taken for a deeper value: depth 9 has 34 million bases.
const DEEPEST_RESIDUE: u32 = 8;

pub(super) static SPEC: Spec = Spec {
    about: "The multiple zeta value ζ(2k, …, 2k)",
    symbol: "ζ",
    glossary: &[(
        "ζ",
        "Σ 1/(n₁ ··· n_R)^s over the integers n₁ > … > n_R ≥ 1, with the depth R and the \
             exponent s.",
    )],
    parameters: &[Field::Depth.parameter(), Field::Exponent.parameter()],
    examples: &[("ζ(4, 4, 4, 4, 4)", &["topes mzv --depth 5 --exponent 4"])],
    variants: &[Variant {
        switch: ("Value", "multiple zeta"),
        ..Variant::only(&[(Field::Depth, "3"), (Field::Exponent, "4")])
    }],
    sizes: "the depth or the exponent",
    shards: false,
    ..Spec::new(Kind::Mzv, "Zeta", "Multiple zeta value", read)
};

#[derive(Debug, PartialEq, Eq, Hash)]
struct MultipleZeta {
    depth: u32,
    exponent: u32,
}

fn read(mut reader: Reader) -> Result<Problem> {
    let depth = reader.whole(Field::Depth, 1..=DEPTH)?;
    let exponent = reader.whole(Field::Exponent, 2..=EXPONENT)?;
    if exponent % 2 == 1 {
        return Err(reader.typed(Field::Exponent).error(format!(
            "the exponent must be even for the value to be a multiple of a power of pi; \
             take {} or {}",
            exponent - 1,
            exponent + 1
        )));
    }
    Ok(reader.pose(MultipleZeta { depth, exponent }))
}

impl Question for MultipleZeta {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn write(&self, _: &PointWriter, draft: &mut Draft) {
        (draft.depth, draft.exponent) = (self.depth.to_string(), self.exponent.to_string());
    }

    fn state(&self, statement: &mut Statement) {
        statement.add("depth", "depth", self.depth);
        statement.add("exponent", "exponent", self.exponent);
    }

    fn cost(&self, _: &Problem) -> Result<Cost> {
        Ok(mzv::MultipleZeta::new(&vec![self.exponent as i32; self.depth as usize])?
            .exact_cost(self.exponent))
    }

    fn answer(&self, problem: &Problem, progress: &Progress) -> Result<Answer> {
        let too_high = || Error::Limit("the power of π is past 2^32".into());
        let pi_power = self.depth.checked_mul(self.exponent).ok_or_else(too_high)?;
        let value = mzv::MultipleZeta::new(&vec![self.exponent as i32; self.depth as usize])?
            .exact(self.exponent, progress)?;
        let mut answer = Answer::empty(problem, "recurrence");
        answer.add_value("zeta", Number::new(value, pi_power, &problem.request));
        Ok(answer)
    }

    fn rechecks<'a>(&'a self, _: &'a Problem) -> Vec<Recheck<'a>> {
        routes(self.depth, self.exponent)
    }
}

/// The series of C_depth with the exponent s on the coroots eⁱ and 0 on the others is
/// |W|·ζ(s, …, s)/(2πi)^(s·depth).
fn routes<'a>(depth: u32, exponent: u32) -> Vec<Recheck<'a>> {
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
