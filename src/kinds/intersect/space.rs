//! The moduli space that a draft names, and how an answer writes its classes.

use num_integer::Integer;

use crate::error::Result;
use crate::exact::{Formula, Polynomial};
use crate::input::Budget;
use crate::input::limits::GENUS;
use crate::input::written::joined;
use crate::lie::{Factor, Family, Group};
use crate::problem::{Answer, Draft, Field, Parameter, Reader, Role, Statement, Takes, Value};
use crate::theory::intersection::{Bundles, Generator};

pub(in crate::kinds) const GROUP: Parameter =
    Field::Group.parameter().described("SU(n)", "The group SU(n), for bundles of rank n");
pub(in crate::kinds) const GENUS_FROM_2: Parameter =
    Field::Genus.parameter().takes(Takes::Integer { least: 2, stride: 1 });
pub(in crate::kinds) const DEGREE: Parameter =
    (Field::Degree.parameter().role(Role::Required).or(""))
        .described("D", "The degree of the bundles, which is prime to the rank")
        .takes(Takes::Integer { least: 1, stride: 1 });

pub(in crate::kinds) const MARKINGS: (Field, &str) = (
    Field::Markings,
    "with markings the moduli space is another one, and may be singular. `topes volume` gives its volume",
);

/// A smooth moduli space of bundles, as it was asked for.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(in crate::kinds) struct SmoothSpace {
    pub group: Group,
    pub bundles: Bundles,
    /// As it was given; that of `bundles` is reduced.
    degree: i64,
}

impl SmoothSpace {
    pub fn read(reader: &mut Reader) -> Result<Self> {
        let (typed, otherwise) = (reader.typed(Field::Group), "`topes volume` gives its volume");
        let group = typed.reductive_group()?;
        let (name, rank) = (group.matrix_name(), group.rank() as u32 + 1);
        // Spin(3), Sp(2) and Spin(6) are special unitary groups too.
        let is_spin_6 = group.factors == Vec::from_iter(Factor::new(Family::D, 3));
        let is_unitary =
            matches!(group.factors[..], [only] if only.family() == Family::A || rank == 2);
        if !is_unitary && !is_spin_6 {
            return Err(typed.error(format!(
                "intersection numbers need SU(n), since other simple groups have singular spaces. \
                 For {name}, `topes volume` gives the volume"
            )));
        } else if group != group.cover() {
            return Err(typed.error(format!(
                "intersection numbers are for a fixed determinant; take SU({rank}). For {name}, \
                 `topes volume` gives the volume"
            )));
        }
        let genus = reader.whole(Field::Genus, 0..=GENUS)?;
        if genus < 2 {
            return Err(reader.typed(Field::Genus).error(format!(
                "below genus 2 the moduli space is a point, empty or singular; raise the genus. \
                 With markings, {otherwise}"
            )));
        }
        let degree = reader.degree(&group.root_system())?.multiple().unwrap_or_default();
        let reduced = degree.rem_euclid(rank.into()) as u32;
        if reduced.gcd(&rank) > 1 {
            return Err(reader.typed(Field::Degree).error(format!(
                "the rank {rank} and the degree {degree} have a common factor, so the moduli space \
                 is singular; take a degree prime to {rank}, such as 1. {otherwise}"
            )));
        }
        let group = Factor::new(Family::A, 3).filter(|_| is_spin_6).map_or(group, Group::from);
        Ok(Self { group, bundles: Bundles::new(rank, genus, reduced), degree })
    }

    /// The space of a draft that is being typed, if it names one.
    pub fn of_draft(draft: &Draft) -> Option<Self> {
        Self::read(&mut Reader::new(draft, Budget::new()).ok()?).ok()
    }

    pub fn write(&self, draft: &mut Draft) {
        (draft.genus, draft.degree) = (self.bundles.genus.to_string(), self.degree.to_string());
    }

    pub fn state(&self, statement: &mut Statement) {
        statement.add("genus", "genus", self.bundles.genus);
        statement.add("degree", "degree", self.degree);
    }

    /// The dimension, and the generators with their degrees.
    pub fn hints(draft: &Draft, field: Field) -> Vec<String> {
        let space = Some(draft).filter(|_| field == Field::Degree).and_then(Self::of_draft);
        let Some(Self { bundles, .. }) = space else { return Vec::new() };
        let count = bundles.rank as usize - 1;
        let (a, rest) = bundles.generators.split_at(count);
        let (f, gamma) = rest.split_at(count);
        let line = |family: &[Generator]| {
            let each = |text: fn(Generator) -> String| match *family {
                [first, _, .., last] => format!("{}..{}", text(first), text(last)),
                _ => joined(family.iter().map(|&x| text(x)), ", "),
            };
            let names = each(Generator::name).replace("gamma", "γ");
            format!("{names}: degree {}", each(|x| x.degree().to_string()))
        };
        [format!("dimension {}", bundles.dimension())]
            .into_iter()
            .chain([a, f, gamma].map(line))
            .collect()
    }

    /// A polynomial in the generators.
    pub fn expression(&self, polynomial: Polynomial) -> Value {
        let names = self.bundles.generators.iter().map(|x| x.name()).collect();
        Value::Expression(Formula::plain(names, polynomial).into())
    }

    pub fn add_conventions(&self, answer: &mut Answer) {
        let rank = self.bundles.rank;
        let newstead =
            if rank == 2 { " alpha = 2 f2, beta = -4 a2, gamma = -gamma22." } else { "" };
        let conventions = format!(
            "A universal bundle of the given degree, twisted to have first Chern class 0, has the r-th \
             Chern class a_r + Σ b_r^j e_j + f_r ω, and gamma_rs = Σ (b_r^j b_s^(j+g) + b_s^j \
             b_r^(j+g)) over j ≤ g. theta = {rank} f2.{newstead} c, ch and todd are those of the \
             tangent bundle. Degrees are complex. With the dual bundle, a monomial is multiplied by \
             -1 to its Chern degree."
        );
        answer.add("conventions", "conventions", conventions);
    }
}
