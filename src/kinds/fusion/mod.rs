//! A fusion product or a tensor product, whole, or the weights of a level.

mod answer;
mod checks;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::error::Result;
use crate::input::PointWriter;
use crate::input::limits::{GENUS, SMALL_LEVEL};
use crate::input::weight::weight;
use crate::input::written::joined;
use crate::lie::Group;
use crate::problem::check::{Recheck, Taken};
use crate::problem::{
    Answer, Draft, Field, Kind, Problem, Question, Reader, Role, Spec, Statement, Value, Variant,
    WeightRows,
};
use crate::progress::Progress;
use crate::theory::fusion::{Fusion, ROUTES};
use crate::theory::route::{Task, labels};

pub(super) static SPEC: Spec = Spec {
    about: "Each summand of a fusion product or a tensor product, with its multiplicity",
    symbol: "N",
    glossary: &[
        (
            "N",
            "The multiplicity of a weight ν in the product. It is the Verlinde number with the dual \
             of ν as one more weight. Each handle is a factor Σ μ ⊗ μ*, over the weights μ of the \
             level L. At an infinite level this is the tensor product.",
        ),
        ("conformal weight", "(ν, ν + 2ρ)/2K, where K = L + h∨ and long roots have (α, α) = 2."),
        ("quantum dimension", "Π sin(π(ν + ρ, α)/K) / sin(π(ρ, α)/K), over the positive roots α."),
        ("central charge", "L · dim G/K."),
    ],
    parameters: &[
        Field::Group.parameter(),
        Field::Genus.parameter().role(Role::Main).or("0"),
        Field::Level.parameter().role(Role::Main).or("inf"),
        Field::Weights.parameter(),
        Field::Method.parameter(),
    ],
    examples: &[
        ("A tensor product", &["topes fusion 'SU(3)' --weight 'adjoint x2'"]),
        ("The same at level 2", &["topes fusion 'SU(3)_2' --weight 'adjoint x2'"]),
        ("The weights of a level", &["topes fusion G2 --level 2"]),
    ],
    variants: &[Variant {
        switch: ("Value", "whole product"),
        ..Variant::only(&[
            (Field::Group, "SU(3)"),
            (Field::Level, "8"),
            (Field::Weights, "3,2"),
            (Field::Weights, "2,2"),
        ])
    }],
    routes: || labels(ROUTES),
    sizes: "the weights or the level",
    pictures: true,
    shards: false,
    ..Spec::new(Kind::Fusion, "Verlinde", "Fusion product", read)
};

/// The group is simply connected. Without a level there is a weight, and the genus is 0.
#[derive(Debug, PartialEq, Eq, Hash)]
struct FusionProduct {
    group: Group,
    genus: u32,
    level: Option<i64>,
    weights: Vec<Vec<i64>>,
}

fn read(mut reader: Reader) -> Result<Problem> {
    let (named, typed) = (reader.typed(Field::Group), reader.typed(Field::Level));
    let group = named.group()?;
    if group.quotient.is_some() {
        return Err(named.error(format!(
            "{} is not simply connected; use its cover {}, whose weights include its own",
            group.matrix_name(),
            group.cover().matrix_name()
        )));
    }
    let has_genus = !reader.typed(Field::Genus).is_empty();
    let genus = if has_genus { reader.whole(Field::Genus, 0..=GENUS)? } else { 0 };
    let has_level = !typed.is_empty() || named.level_of_group().is_some();
    let level = if has_level { super::verlinde::level(&mut reader, 0)? } else { None };
    if level.is_some_and(|level| level > SMALL_LEVEL) {
        return Err(typed.error(format!(
            "a whole product takes levels up to {SMALL_LEVEL}; ask `topes verlinde` for one multiplicity"
        )));
    }
    let (system, highest) = (group.root_system(), level.unwrap_or(SMALL_LEVEL));
    let weights =
        reader.list(Field::Weights, |text, budget| weight(text, &system, highest, budget))?;
    if level.is_none() && genus > 0 {
        return Err(typed.error("from genus 1 on the product is infinite; give a level"));
    } else if level.is_none() && weights.is_empty() {
        return Err(typed.error("give weights to multiply, or a level to list its weights"));
    }
    Ok(reader.pose(FusionProduct { group, genus, level, weights }))
}

impl FusionProduct {
    fn fusion(&self) -> Arc<Fusion> {
        Arc::new(Fusion::new(&self.group.root_system(), self.genus, self.level, &self.weights))
    }

    fn is_list(&self) -> bool {
        self.genus == 0 && self.weights.is_empty()
    }
}

impl Question for FusionProduct {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn write(&self, _: &PointWriter, draft: &mut Draft) {
        draft.genus = if self.genus > 0 { self.genus.to_string() } else { String::new() };
        draft.level = self.level.map(|level| level.to_string()).unwrap_or_default();
        draft.weights = self.weights.iter().map(|labels| joined(labels, ",")).collect();
    }

    fn state(&self, statement: &mut Statement) {
        statement.add("genus", if self.genus > 0 { "genus" } else { "" }, self.genus);
        match self.level {
            Some(level) => statement.add("level", "level", level),
            None => {
                statement.add("level", "", "inf");
                statement.add("", "level", "inf: the tensor product");
            }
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

    fn remedy(&self, _: &Problem) -> Option<String> {
        let count = self.fusion().count();
        let count = if count < 1e6 { format!("{count:.0}") } else { format!("{count:.0e}") };
        let way = match self.is_list() {
            true => "Lower the level",
            false => "Ask `topes verlinde` for one multiplicity, with the dual of its weight added",
        };
        Some(format!("There may be about {count} rows. {way}"))
    }

    fn rechecks(self: Arc<Self>, taken: Taken) -> Vec<Recheck> {
        checks::routes(self, taken)
    }

    fn group(&self) -> Option<&Group> {
        Some(&self.group)
    }

    fn weight_rows(&self) -> Option<&dyn WeightRows> {
        Some(self)
    }
}

impl WeightRows for FusionProduct {
    fn level(&self) -> Option<i64> {
        self.level
    }

    /// The Verlinde number that is its multiplicity; from a list, its square.
    fn opened(&self, labels: &[i64]) -> Draft {
        let (kind, added) = match self.is_list() {
            true => (Kind::Fusion, vec![labels.to_vec(); 2]),
            false => (Kind::Verlinde, vec![self.group.root_system().dual(labels)]),
        };
        Draft {
            kind,
            group: self.group.matrix_name(),
            genus: self.genus.to_string(),
            level: self.level.map_or("inf".into(), |level| level.to_string()),
            weights: self
                .weights
                .iter()
                .cloned()
                .chain(added)
                .map(|labels| joined(labels, ","))
                .collect(),
            ..Draft::default()
        }
    }
}
