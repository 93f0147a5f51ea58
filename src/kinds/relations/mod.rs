//! The relations among the monomials of one degree, on the moduli space of bundles.

use std::sync::Arc;

use super::intersect::space::{DEGREE, GENUS_FROM_2, GROUP, MARKINGS, SmoothSpace};
use super::intersect::{ByMoments, GENERATORS, METHOD, MODE, ROUTES, SpotCheck};
use crate::error::Result;
use crate::exact::{Polynomial, Rational};
use crate::input::PointWriter;
use crate::input::limits::CLASS_DEGREE;
use crate::input::scalar::whole;
use crate::lie::Group;
use crate::problem::check::{Recheck, Taken};
use crate::problem::{
    Answer, Check, Draft, Field, Kind, Problem, Question, Reader, Spec, Statement, Value, Variant,
};
use crate::progress::Progress;
use crate::theory::intersection::{Bidegree, RelationBasis, Split};
use crate::theory::route::{Task, cheapest, labels};

pub(super) static SPEC: Spec = Spec {
    about: "The relations among the classes of one degree on the moduli space of bundles",
    glossary: &[("rank", "the dimension of the span of the monomials in cohomology"), GENERATORS],
    parameters: &[
        GROUP,
        GENUS_FROM_2,
        DEGREE,
        Field::InDegree.parameter(),
        Field::ChernDegree.parameter(),
    ],
    declined: &[MARKINGS],
    examples: &[
        (
            "The first relation in rank 3",
            &["topes relations A2 --genus 2 --degree 1 --in-degree 3"],
        ),
        (
            "In one Chern degree",
            &["topes relations A3 --genus 2 --degree 1 --in-degree 8 --chern-degree 9"],
        ),
    ],
    variants: &[Variant {
        switch: ("Find", "relations"),
        ..Variant::only(&[
            (Field::Group, "SU(3)"),
            (Field::Genus, "2"),
            (Field::Degree, "1"),
            (Field::InDegree, "3"),
        ])
    }],
    sizes: "the rank, the genus or --in-degree",
    routes: || labels(ROUTES),
    hints: SmoothSpace::hints,
    ..Spec::new(Kind::Relations, MODE, "Relations", read)
};

#[derive(Debug, PartialEq, Eq, Hash)]
struct Relations {
    space: SmoothSpace,
    bidegree: Bidegree,
}

fn read(mut reader: Reader) -> Result<Problem> {
    let space = SmoothSpace::read(&mut reader)?;
    let typed = reader.typed(Field::InDegree);
    let missing = || typed.error("no degree is given for the monomials; write one such as 3");
    let mut degree = |field, what| {
        reader.optional(field, |text, budget| whole(text, what, 0..=CLASS_DEGREE, budget))
    };
    let bidegree = Bidegree {
        degree: degree(Field::InDegree, "the complex degree")?.ok_or_else(missing)?,
        chern_degree: degree(Field::ChernDegree, "the Chern degree")?,
    };
    Ok(reader.pose(Relations { space, bidegree }))
}

/// With a positive coefficient on the term that is written first.
fn upright(relation: Polynomial) -> Polynomial {
    let first = relation.terms().max_by_key(|(monomial, _)| monomial.iter().sum::<u32>());
    if first.is_some_and(|(_, x)| x.is_negative()) { -&relation } else { relation }
}

impl Relations {
    /// Integrates relations times complementary monomials.
    fn check(
        &self,
        sample: &SpotCheck,
        answer: &Answer,
        progress: &Progress,
    ) -> Result<Option<Check>> {
        let Some(Value::List(relations)) = answer.part("relations") else { return Ok(None) };
        if relations.is_empty() {
            return Ok(None);
        }
        let polynomial = |value: &Value| value.formula().map(|x| x.polynomial.clone());
        let partners = self.space.bundles.partners(self.bidegree, progress)?;
        let integral = |pair: usize| {
            let partner = Polynomial::monomial(partners[pair / relations.len()].clone());
            Some((&polynomial(&relations[pair % relations.len()])? * &partner, Rational::zero()))
        };
        let pairs = (relations.len() * partners.len(), "products of a relation and a monomial");
        sample.check(pairs, integral, progress)
    }
}

impl Question for Relations {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn write(&self, _: &PointWriter, draft: &mut Draft) {
        self.space.write(draft);
        draft.in_degree = self.bidegree.degree.to_string();
        draft.chern_degree = self.bidegree.chern_degree.map(|c| c.to_string()).unwrap_or_default();
    }

    fn state(&self, statement: &mut Statement) {
        self.space.state(statement);
        statement.add("in_degree", "in degree", self.bidegree.degree);
        if let Some(chern) = self.bidegree.chern_degree {
            statement.add("chern_degree", "Chern degree", chern);
        }
    }

    fn plan(self: Arc<Self>, problem: &Problem, progress: &Progress) -> Result<Task<Answer>> {
        cheapest(ROUTES, &(self, problem.clone()), problem.request.wish(), progress)
    }

    fn rechecks(self: Arc<Self>, taken: Taken) -> Vec<Recheck> {
        let sample = SpotCheck::new(&self.space.bundles, taken.cost);
        vec![Recheck::new(sample.cost, move |answer, progress| {
            self.check(&sample, answer, progress)
        })]
    }

    fn group(&self) -> Option<&Group> {
        Some(&self.space.group)
    }
}

impl ByMoments for Relations {
    fn cost(&self, progress: &Progress) -> Result<Split> {
        self.space.bundles.relations_cost(self.bidegree, progress)
    }

    fn answer(&self, problem: &Problem, progress: &Progress) -> Result<Answer> {
        let (space, mut answer) = (&self.space, Answer::empty(problem, METHOD));
        let RelationBasis { monomials, basis } =
            space.bundles.relations(self.bidegree, progress)?;
        let dimension = space.bundles.dimension();
        if monomials.is_empty() {
            answer.note("No monomial has this complex degree and this Chern degree.");
        } else if self.bidegree.degree > dimension {
            answer
                .note(format!("The space has the dimension {dimension}, so every monomial is 0."));
        }
        answer.add("monomials", "monomials", monomials.len());
        answer.add("rank", "rank", monomials.len() - basis.len());
        answer.add("", "relations", basis.len());
        let written = |x| progress.check().map(|()| space.expression(x));
        let relations: Vec<_> =
            basis.into_iter().map(upright).map(written).collect::<Result<_>>()?;
        for (relation, number) in relations.iter().zip(1..) {
            answer.add("", &format!("relation {number}"), relation.clone());
        }
        answer.add("relations", "", Value::List(relations));
        let monomials = monomials.into_iter().map(Polynomial::monomial).map(written);
        answer.add("monomial_list", "among", Value::List(monomials.collect::<Result<_>>()?));
        space.add_conventions(&mut answer);
        Ok(answer)
    }
}
