//! A Verlinde number: the dimension of a space of conformal blocks.

mod answer;
mod checks;
mod family;
mod vanishing;

use std::sync::Arc;

use num_integer::Integer;

use super::volume::Volume;
use crate::error::{Error, Result};
use crate::exact::{Polynomial, Rational};
use crate::input::PointWriter;
use crate::input::limits::{GENUS, LEVEL};
use crate::input::scalar::is_infinity;
use crate::input::weight::weight;
use crate::input::written::joined;
use crate::lie::{Degree, Group};
use crate::problem::check::{Recheck, Taken};
use crate::problem::{
    Answer, Draft, Field, Growth, Kind, Problem, Question, Reader, Request, Spec, Statement, Value,
    Variant,
};
use crate::progress::Progress;
use crate::theory::route::{Task, labels};
use crate::theory::series::basis_kinds;
use crate::theory::verlinde::{ROUTES, Verlinde, VertexBases};
use crate::theory::volume::cover::{jacobian_dimension, jacobian_factor};

pub(super) static SPEC: Spec = Spec {
    about: "The Verlinde number: the dimension of a space of conformal blocks",
    symbol: "V",
    glossary: &[
        (
            "V",
            "The dimension of the space of conformal blocks at the level L: Σ S(0, μ)^(2−2g−s) \
             Π S(λᵢ, μ) over the weights μ of that level, where S is the modular S-matrix and \
             the λᵢ are the s given weights.",
        ),
        ("period", "The Verlinde number is a polynomial on each residue class modulo this."),
        (
            "leading coefficient",
            "That of the highest power of the level. It is the volume at the markings λᵢ/L.",
        ),
        (
            "dimension",
            "The complex dimension of the moduli space, which is the degree of the polynomial.",
        ),
    ],
    parameters: &[
        Field::Group.parameter(),
        Field::Genus.parameter(),
        Field::Level.parameter(),
        Field::Weights.parameter(),
        Field::Degree.parameter(),
        Field::Where.parameter(),
        (Field::Polynomial.parameter())
            .described("", "Adds the quasi-polynomial in k for level kL and weights kλ"),
        (Field::Contributions.parameter()).described(
            "",
            "Adds each ordered basis at each vertex with its exact residue; they sum to the value",
        ),
        Field::Basis.parameter(),
        Field::Method.parameter(),
    ],
    examples: &[
        (
            "Four points on the sphere",
            &["topes verlinde A1 --genus 0 --level 2 --weight 'spin 1/2 x4'"],
        ),
        (
            "A formula in the level and a label",
            &["topes verlinde A1 --genus 2 --level k --weight a"],
        ),
        ("At every level", &["topes verlinde A1 --genus 2 --level 1 --polynomial"]),
    ],
    variants: &[Variant {
        switch: ("Value", "one number"),
        ..Variant::only(&[(Field::Group, "SU(3)"), (Field::Genus, "2"), (Field::Level, "1")])
    }],
    sizes: "the rank, the level or the genus",
    routes: || labels(ROUTES),
    pictures: true,
    ..Spec::new(Kind::Verlinde, "Verlinde", "Verlinde number", read)
};

/// The group is simply connected, or U(n).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct VerlindeNumber {
    group: Group,
    genus: u32,
    degree: Degree,
    level: i64,
    /// Whether the level was given as infinite, and is the stable one.
    is_stable: bool,
    weights: Vec<Vec<i64>>,
}

fn read(mut reader: Reader) -> Result<Problem> {
    match family::read(&mut reader, numbers)? {
        Some((letters, family)) => reader.pose_family(&letters, family),
        None => numbers(&mut reader).map(|question| reader.pose(question)),
    }
}

/// A problem without letters.
fn numbers(reader: &mut Reader) -> Result<VerlindeNumber> {
    let group = reader.typed(Field::Group).reductive_group()?;
    if group.quotient.is_some() {
        return Err(reader.typed(Field::Group).error(format!(
            "{} is not simply connected, and its Verlinde numbers have terms from the fixed points \
             of the centre, which are not computed; use its cover {}",
            group.matrix_name(),
            group.cover().matrix_name()
        )));
    }
    let genus = reader.whole(Field::Genus, 0..=GENUS)?;
    let given = level(reader, genus)?;
    let system = group.root_system();
    let highest = given.unwrap_or(LEVEL);
    let weights =
        reader.list(Field::Weights, |text, budget| weight(text, &system, highest, budget))?;
    let degree = reader.degree(&system)?;
    if given.is_none() && degree.marking().is_some() {
        let message = "the weight of a degree grows with the level; give a level";
        return Err(reader.typed(Field::Level).error(message));
    } else if given == Some(0) && jacobian_dimension(&group, genus) > 0 {
        let message = "at level 0 the line bundle on the Jacobian is not ample, and the formula \
            for U(n) is no dimension; take a level from 1 on";
        return Err(reader.typed(Field::Level).error(message));
    }
    let stable = || Verlinde::new(&system, genus, highest, &weights).map(|x| x.stable_level());
    let level = given.map_or_else(stable, Ok)?;
    if level > LEVEL {
        return Err(Error::Limit(format!("the stable level is past {LEVEL}; lower the weights")));
    }
    Ok(VerlindeNumber { group, genus, degree, level, is_stable: given.is_none(), weights })
}

/// From its own field or from the name of the group. `None` is infinity.
pub(super) fn level(reader: &mut Reader, genus: u32) -> Result<Option<i64>> {
    let (typed, named) = (reader.typed(Field::Level), reader.typed(Field::Group).level_of_group());
    let own = match named {
        Some(_) if typed.is_empty() => return Ok(named),
        _ if is_infinity(typed.text) => None,
        _ => Some(reader.whole(Field::Level, 0..=LEVEL)?),
    };
    if let Some(named) = named.filter(|_| named != own) {
        return Err(
            typed.error(format!("the name of the group says level {named}; give the level once"))
        );
    }
    if own.is_none() && genus > 0 {
        return Err(typed.error(
            "from genus 1 on the number grows with the level for ever; give a level, or ask for \
             the polynomial in it",
        ));
    }
    Ok(own)
}

impl VerlindeNumber {
    /// With that of the degree, at this level.
    fn all_weights(&self, level: i64) -> Vec<Vec<i64>> {
        self.weights.iter().cloned().chain(self.degree.weight(level)).collect()
    }

    /// The number over that of [`blocks`](Self::blocks) at k times this level, as a polynomial in k.
    fn jacobian(&self, level: i64) -> Polynomial {
        jacobian_factor(&self.group, self.genus, level)
    }

    /// For the simply connected group.
    fn blocks(&self) -> Result<Verlinde> {
        Verlinde::new(
            &self.group.root_system(),
            self.genus,
            self.level,
            &self.all_weights(self.level),
        )
    }
}

impl Question for VerlindeNumber {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn write(&self, _: &PointWriter, draft: &mut Draft) {
        draft.genus = self.genus.to_string();
        draft.level = if self.is_stable { "inf".into() } else { self.level.to_string() };
        draft.degree = self.degree.text();
        draft.weights = self.weights.iter().map(|labels| joined(labels, ",")).collect();
    }

    fn state(&self, statement: &mut Statement) {
        statement.add("genus", "genus", self.genus);
        statement.degree(&self.degree);
        statement.add("level", if self.is_stable { "" } else { "level" }, self.level);
        if self.is_stable {
            statement.add(
                "",
                "level",
                format!("inf: nothing changes from level {} on", self.level),
            );
        }
        statement.each(
            "weights",
            "weight",
            self.weights.iter().cloned().map(Value::list).collect(),
        );
    }

    fn plan(self: Arc<Self>, problem: &Problem, progress: &Progress) -> Result<Task<Answer>> {
        answer::plan(self, problem, progress)
    }

    fn rechecks(self: Arc<Self>, taken: Taken) -> Vec<Recheck> {
        checks::routes(&self, taken)
    }

    fn vertex_bases(&self, request: &Request) -> Option<Result<VertexBases>> {
        let (system, weights) = (self.group.root_system(), self.all_weights(self.level));
        let kind = request.basis.unwrap_or(basis_kinds(&system.factors)[0]);
        let scale = self.jacobian(self.level).at(&[Rational::one()]);
        Some(VertexBases::new((system, self.genus), (self.level, &weights), kind, scale))
    }

    fn group(&self) -> Option<&Group> {
        Some(&self.group)
    }

    fn has_polynomial(&self) -> bool {
        true
    }

    /// All multiples of a level and its weights share one picture.
    fn growth(&self) -> Option<Growth> {
        let (group, genus, mut level) = (self.group.cover(), self.genus, self.level.max(1));
        let mut weights = self.all_weights(level);
        weights.retain(|weight| weight.iter().any(|&label| label > 0));
        let common = weights.iter().flatten().fold(level, |common, label| common.gcd(label));
        weights.iter_mut().flatten().chain([&mut level]).for_each(|x| *x /= common);
        let volume = Volume::of_weights(&group, genus, level, &weights);
        let limit = Problem::new(volume, Request::default());
        Some(Growth { group, genus, level, weights, limit, marked: Some(self.level) })
    }
}
