//! A zeta value of a root system.

mod answer;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::{mzv, summand};
use crate::error::{Error, Result};
use crate::exact::{Rational, Vector};
use crate::input::written::exponents_text;
use crate::input::{PointWriter, Space, exponents};
use crate::lie::Group;
use crate::problem::check::agreement::with_direct_parts;
use crate::problem::check::{Recheck, Taken, bases, listed};
use crate::problem::{
    Answer, Draft, Field, Kind, Problem, Question, Reader, Request, ResidueSum, Spec, Statement,
    Variant,
};
use crate::progress::Progress;
use crate::residue::WeightedPoint;
use crate::theory::direct::{self, Cone};
use crate::theory::route::{Task, labels};
use crate::theory::series::Series;
use crate::theory::series::plain::PlainSeries;
use crate::theory::zeta::Zeta;
use crate::theory::zeta::routes::ROUTES;

pub(super) static SPEC: Spec = Spec {
    about: "The zeta value of a root system",
    symbol: "ζ",
    glossary: &[
        (
            "ζ",
            "Σ exp(2πi⟨v, γ⟩) / Π ⟨γ, H_α⟩^s, over γ = ρ + λ for the dominant weights λ of the group. The \
             product is over the positive roots α, each with its coroot H_α and its exponent s.",
        ),
        (
            "dim",
            "The dimension of the representation with highest weight λ. With equal exponents, \
             the sum of 1/dim^s is ζ times (Π ⟨ρ, H_α⟩)^s.",
        ),
    ],
    parameters: &[
        Field::Group.parameter().described("GROUP", "A group, such as A2, G2, PSU(3) or SO(5)"),
        Field::Exponents.parameter(),
        Field::At
            .parameter()
            .described("POINT", "The point v of the factor exp(2πi⟨v, γ⟩), such as 1/3,1/4"),
        Field::Coords.parameter(),
        Field::Lattice.parameter(),
        Field::Contributions.parameter(),
        Field::Basis.parameter(),
        Field::Method.parameter(),
        Field::Approximate.parameter(),
    ],
    examples: &[
        ("Exactly", &["topes zeta G2 --exponents long=4,short=2"]),
        ("At an odd exponent", &["topes zeta A2 --exponents 7 --approximate --digits 12"]),
        ("With signs", &["topes zeta A2 --exponents 1 --at 1/3,1/4"]),
    ],
    variants: &[Variant {
        switch: ("Value", "of a group"),
        ..Variant::only(&[(Field::Group, "SU(3)"), (Field::Exponents, "2")])
    }],
    routes: || labels(ROUTES),
    sizes: "the rank or the exponents",
    ..Spec::new(Kind::Zeta, "Zeta", "Zeta value", read)
};

#[derive(Debug, PartialEq, Eq, Hash)]
struct ZetaValue {
    group: Group,
    /// One for each positive root.
    exponents: Vec<i32>,
    lattice: Option<Vec<Vector>>,
    /// `None` for 0.
    at: Option<Vector>,
}

fn read(mut reader: Reader) -> Result<Problem> {
    let group = reader.typed(Field::Group).group()?;
    let system = group.root_system();
    let count = system.roots.len();
    let exponents = (reader.typed(Field::Exponents).required("one for all roots, such as 2")?)
        .read(|text| exponents::exponents(text, count, Some(&system), &mut reader.budget))?;
    let space = Space::of_group(&system, reader.request.coords);
    let lattice = reader.lattice(&space)?;
    let at = reader.point(Field::At, &space)?.filter(|at| !at.iter().all(Rational::is_zero));
    Ok(reader.pose(ZetaValue { group, exponents, lattice, at }))
}

impl ZetaValue {
    fn sum(&self) -> Result<Zeta> {
        Zeta::new(&self.group, &self.exponents, self.lattice.as_deref(), self.at.as_deref())
    }
}

impl Question for ZetaValue {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn write(&self, writer: &PointWriter, draft: &mut Draft) {
        draft.exponents = exponents_text(&self.exponents, writer.system.as_ref());
        draft.lattice = writer.list(self.lattice.iter().flatten());
        draft.at = writer.list(&self.at);
    }

    fn state(&self, statement: &mut Statement) {
        statement.exponents_and_lattice(&self.exponents, self.lattice.as_deref());
        if let Some(at) = self.at.as_ref().map(|at| statement.point(at)) {
            statement.add("at", "at", at);
        }
    }

    fn plan(self: Arc<Self>, problem: &Problem, progress: &Progress) -> Result<Task<Answer>> {
        answer::plan(self, problem, progress)
    }

    fn remedy(&self, _: &Problem) -> Option<String> {
        let distance = |x: &Rational| x.frac().min((-x).frac());
        let is_near = |x: &Rational| !x.is_integer() && distance(x) < Rational::new(1, 1000);
        let words =
            "The sum is slow where a coordinate over the coroots is nearly whole. Move the point";
        self.at.iter().flatten().any(is_near).then(|| words.into())
    }

    fn rechecks(self: Arc<Self>, taken @ Taken { problem, .. }: Taken) -> Vec<Recheck> {
        let (system, quotient) = (self.group.root_system(), self.group.quotient.as_ref());
        let periods = self.lattice.as_ref().or(quotient.map(|quotient| &quotient.generators));
        let cone = Cone::new(&system, &self.exponents);
        let direct = cone.and_then(|cone| cone.within(periods.map_or(&[], Vec::as_slice)));
        let mut routes = listed(taken);
        let sum = self.sum().ok().filter(|sum| !sum.is_rational());
        if let Some(value) = sum.and_then(|sum| sum.multiple_zeta()) {
            routes.extend(mzv::checks::routes(value, problem.request.digits));
        }
        routes.extend(direct.map(|cone| match self.at.clone() {
            None => Recheck::summed(cone, 0.0),
            Some(at) => Recheck::new(direct::COST + direct::COST, move |answer, progress| {
                with_direct_parts(answer, &cone.parts_at(&at, progress)?)
            }),
        }));
        let plain = PlainSeries::of_coroots(&system, self.exponents.clone());
        routes.extend(bases::routes(problem, plain));
        routes
    }

    fn group(&self) -> Option<&Group> {
        Some(&self.group)
    }

    fn residue_sum(&self, request: &Request) -> Result<ResidueSum> {
        let Self { group, exponents, .. } = self;
        let Some((factor, points)) =
            self.sum().ok().filter(Zeta::is_rational).map(|z| z.as_series())
        else {
            let message = "a zeta value whose exponents are odd or differ on roots of one length, or \
                           whose point is no coweight, is not a sum over a diagonal basis";
            return Err(Error::NoAnswer(message.into()));
        };
        let series = Series::of_group(&group.root_system(), exponents, None, request.basis)?;
        let pi_power = exponents.iter().sum::<i32>().unsigned_abs();
        Ok(ResidueSum::Points { series, factor, pi_power, points: WeightedPoint::all(&points) })
    }
}
