//! Verlinde numbers whose level or weights have letters.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::VerlindeNumber;
use crate::arrangement::piecewise::Anatomy;
use crate::error::{Error, Result};
use crate::exact::matrix::rationals;
use crate::exact::{Affine, AffineMap, Rational, Vector};
use crate::input::letters::{self, alphabet, letters_in, split_level};
use crate::input::limits::LEVEL;
use crate::input::weight::weight;
use crate::input::{Budget, PointWriter, Typed};
use crate::lie::RootSystem;
use crate::problem::letters::{Bound, LetterFamily};
use crate::problem::{Draft, Field, Part, Problem, Question, Reader, Request, Statement};
use crate::progress::Progress;
use crate::theory::route::Task;
use crate::theory::verlinde::VerlindeBatch;
use crate::theory::verlinde::shape::shape;
use crate::theory::volume::cover::jacobian_dimension;

#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct VerlindeFamily {
    /// It has no weights, and any level.
    pub base: VerlindeNumber,
    /// It has one coordinate. `None` is infinity.
    pub level: Option<AffineMap>,
    pub weights: Vec<AffineMap>,
}

/// The family with its letters, if there are any. All else is left to the reader of `numbers`.
pub(super) fn read(
    reader: &mut Reader,
    numbers: fn(&mut Reader) -> Result<VerlindeNumber>,
) -> Result<Option<(Vec<char>, VerlindeFamily)>> {
    let (group, typed) = (reader.typed(Field::Group), reader.typed(Field::Level));
    let has_letters = |typed: Typed| !letters_in(typed.text).is_empty();
    let mut level = match has_letters(typed) {
        true => reader.optional(Field::Level, letters::level)?,
        false => None,
    };
    let mut plain = Draft { weights: Vec::new(), ..reader.draft.clone() };
    let mut is_twice = level.is_some() && group.level_of_group().is_some();
    if let Some((name, text)) = split_level(group.text) {
        let named =
            letters::level(text, &mut reader.budget).map_err(|own| group.error(own.message))?;
        is_twice = !typed.is_empty() && level.as_ref() != Some(&named);
        (plain.group, level) = (format!("{name}_1"), Some(named));
    }
    if is_twice {
        return Err(typed.error("the name of the group has another level; give the level once"));
    } else if level.is_some() {
        plain.level = "1".into();
    } else if !reader.each(Field::Weights).any(has_letters) {
        return Ok(None);
    }
    let base = numbers(&mut Reader::new(&plain, Budget::new())?)?;
    let (system, given) = (base.group.root_system(), Some(base.level).filter(|_| !base.is_stable));
    let labels = |text: &str, budget: &mut Budget| {
        Ok(weight(text, &system, LEVEL, budget)?.into_iter().map(Rational::from).collect())
    };
    let weights = reader
        .lettered(Field::Weights, labels, |text, budget| letters::weight(text, &system, budget))?;
    let level = level.or(given.map(|level| vec![level.into()].into()));
    let letters = alphabet(level.iter().chain(&weights));
    let level = level.map(|own| own.over(&letters));
    let weights = weights.iter().map(|own| own.over(&letters)).collect();
    Ok((!letters.is_empty()).then_some((letters, VerlindeFamily { base, level, weights })))
}

/// The level of a weight in each simple factor.
fn levels(system: &RootSystem, weight: &AffineMap) -> Vec<Affine> {
    system.components.iter().map(|part| weight.pair(&rationals(&part.highest.coroot))).collect()
}

impl VerlindeFamily {
    /// In place of infinity, one that is past the stable level.
    fn level(&self, system: &RootSystem) -> Affine {
        match &self.level {
            Some(level) => level.coordinates().remove(0),
            None => {
                let zero = Affine::constant(self.weights[0].slopes.len(), 0);
                let all = self.weights.iter().flat_map(|weight| levels(system, weight));
                all.fold(zero, |sum, own| sum.plus(&Rational::one(), &own))
            }
        }
    }

    /// With that of the degree.
    fn all_weights(&self) -> Vec<AffineMap> {
        let central = self.base.degree.weight(1).zip(self.level.as_ref()).map(|(labels, level)| {
            level.then(|level| {
                labels.iter().map(|&label| &level[0] * Rational::from(label)).collect()
            })
        });
        self.weights.iter().cloned().chain(central).collect()
    }
}

fn too_high() -> Error {
    Error::Limit(format!("this takes the level past {LEVEL}, which is the limit"))
}

fn level_at(level: &Affine, values: &[Rational]) -> Rational {
    if values.len() > level.linear.len() { level.at_homogeneous(values) } else { level.at(values) }
}

impl LetterFamily for VerlindeFamily {
    fn base(&self) -> &dyn Question {
        &self.base
    }

    fn entries(&self, _: &PointWriter) -> Vec<(Field, Vec<AffineMap>)> {
        let level = (Field::Level, Vec::from_iter(self.level.clone()));
        let all = [level, (Field::Weights, self.weights.clone())];
        all.into_iter().filter(|(_, entries)| !entries.is_empty()).collect()
    }

    fn state(&self, statement: &mut Statement) {
        self.base.state(statement);
        // The stable level depends on the letters.
        let is_level =
            |part: &&mut Part| self.level.is_none() && [part.key, &part.label].contains(&"level");
        statement.parts.iter_mut().filter(is_level).for_each(|part| part.value = "inf".into());
    }

    fn member(&self, values: &[Rational], request: Request) -> Result<Problem> {
        let whole = |x: Rational| {
            x.numer().to_i64().filter(|n| (0..=LEVEL).contains(n)).ok_or_else(too_high)
        };
        let labels = |weight: &AffineMap| weight.at(values).into_iter().map(whole).collect();
        let level = whole(level_at(&self.level(&self.base.group.root_system()), values))?;
        let weights = self.weights.iter().map(labels).collect::<Result<_>>()?;
        Ok(Problem::new(VerlindeNumber { level, weights, ..self.base.clone() }, request))
    }

    fn is_integral(&self) -> bool {
        true
    }

    fn bounds(&self) -> Vec<Bound> {
        let system = self.base.group.root_system();
        let (level, least) =
            (self.level(&system), jacobian_dimension(&self.base.group, self.base.genus).min(1));
        let side = Affine { constant: &level.constant - Rational::from(least), ..level.clone() };
        let mut bounds =
            vec![Bound::new(side, format!("the level is below {least}"), Field::Level)];
        for (weight, number) in self.weights.iter().zip(1..) {
            let bound = |side, breach| {
                Bound::new(side, format!("weight {number} {breach}"), Field::Weights)
            };
            bounds
                .extend(weight.coordinates().into_iter().map(|x| bound(x, "has a negative label")));
            for own in levels(&system, weight).iter().filter(|_| self.level.is_some()) {
                bounds.push(bound(level.plus(&(-1).into(), own), "is above the level"));
            }
        }
        bounds
    }

    fn shape(&self, letters: &[String], _: &Request, progress: &Progress) -> Result<Anatomy> {
        let VerlindeNumber { group, genus, .. } = &self.base;
        let system = group.root_system();
        let entries = (&self.level(&system), &self.all_weights()[..]);
        let shape = shape(&system, *genus, entries, letters.to_vec(), progress)?;
        Ok(Anatomy {
            degree: shape.degree.saturating_add(jacobian_dimension(group, *genus)),
            ..shape
        })
    }

    fn batch(&self, points: &[Vector], _: bool, _: &Request, _: &Progress) -> Result<Task<Vector>> {
        let VerlindeNumber { group, genus, .. } = &self.base;
        let (system, weights) = (group.root_system(), self.all_weights());
        let (level, jacobian) = (self.level(&system), self.base.jacobian(1));
        let levels: Vector = points.iter().map(|point| level_at(&level, point)).collect();
        let whole = |x: &Rational| x.to_i64().filter(|&n| n < 1 << 60).ok_or_else(too_high);
        let member = |(point, level): (&Vector, &Rational)| {
            let labels = |weight: &AffineMap| weight.at(point).iter().map(whole).collect();
            Ok((whole(level)?, weights.iter().map(labels).collect::<Result<_>>()?))
        };
        let members = points.iter().zip(&levels).map(member).collect::<Result<Vec<_>>>()?;
        let batch = VerlindeBatch::new(&system, *genus, &members)?;
        let task = Task::new(batch.cost()?, move |progress| {
            let value = |(number, level): (BigInt, &Rational)| {
                Rational::from(number) * jacobian.at(std::slice::from_ref(level))
            };
            Ok(batch.numbers(progress)?.into_iter().zip(&levels).map(value).collect())
        });
        Ok(task.by(super::SPEC.route("vertices")))
    }
}
