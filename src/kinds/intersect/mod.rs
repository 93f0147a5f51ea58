//! The integral of a class over the moduli space of bundles, or that of every monomial.

mod checks;
mod class;
pub(super) mod space;
#[cfg(test)]
mod tests;

pub(super) use checks::SpotCheck;
use std::sync::Arc;

use space::{DEGREE, GENUS_FROM_2, GROUP, MARKINGS, SmoothSpace};

use crate::error::Result;
use crate::exact::Polynomial;
use crate::input::{Budget, PointWriter};
use crate::lie::Group;
use crate::problem::check::{Recheck, Taken};
use crate::problem::{
    Answer, Draft, Field, Kind, Number, Problem, Question, Reader, Spec, Statement, Table, Value,
    Variant,
};
use crate::progress::Progress;
use crate::theory::intersection::{CohomologyClass, Split};
use crate::theory::route::{RESIDUE, Route, Task, cheapest, labels};

pub(super) const MODE: &str = "Classes";
pub(super) const METHOD: &str = "moments";

pub(super) const GENERATORS: (&str, &str) = (
    "a, f, gamma",
    "from the Chern classes of a universal bundle: at a point, along the curve, and the products of their odd parts",
);

pub(super) static SPEC: Spec = Spec {
    about: "An intersection number on the moduli space of bundles, or the table of them all",
    symbol: "integral",
    glossary: &[
        (
            "integral",
            "of the class's part of the top degree, over the moduli space of stable bundles",
        ),
        GENERATORS,
    ],
    parameters: &[GROUP, GENUS_FROM_2, DEGREE, Field::Class.parameter()],
    declined: &[MARKINGS],
    examples: &[
        (
            "One of Thaddeus's numbers",
            &["topes intersect A1 --genus 3 --degree 1 --class 'alpha beta gamma'"],
        ),
        (
            "Riemann–Roch",
            &["topes intersect A2 --genus 2 --degree 1 --class 'exp(theta) todd' --check"],
        ),
        ("Every monomial", &["topes intersect A2 --genus 2 --degree 1"]),
    ],
    variants: &[Variant {
        switch: ("Find", "integrals"),
        ..Variant::only(&[
            (Field::Group, "SU(3)"),
            (Field::Genus, "2"),
            (Field::Degree, "1"),
            (Field::Class, "theta^8"),
        ])
    }],
    routes: || labels(ROUTES),
    hints,
    ..Spec::new(Kind::Intersect, MODE, "Intersection numbers", read)
};

#[derive(Debug, PartialEq, Eq, Hash)]
struct Intersection {
    space: SmoothSpace,
    /// `None` for every monomial of the top degree.
    class: Option<CohomologyClass>,
}

fn read(mut reader: Reader) -> Result<Problem> {
    let space = SmoothSpace::read(&mut reader)?;
    let class =
        reader.optional(Field::Class, |text, budget| class::read(text, &space.bundles, budget))?;
    Ok(reader.pose(Intersection { space, class }))
}

fn hints(draft: &Draft, field: Field) -> Vec<String> {
    let degree = || {
        let bundles = SmoothSpace::of_draft(draft)?.bundles;
        let class = class::read(&draft.class, &bundles, &mut Budget::new()).ok()?;
        let (degrees, top) = (class.degrees(), u64::from(bundles.dimension()));
        let verdict =
            match (degrees.lowest.saturating_sub(top), top.saturating_sub(degrees.highest)) {
                (0, 0) if degrees.lowest == degrees.highest => ": the top".into(),
                (0, 0) => String::new(),
                (0, lacking) => format!(": {lacking} too low"),
                (excess, _) => format!(": {excess} too high"),
            };
        Some(class::degrees_text(&class) + &verdict)
    };
    if field == Field::Class { Vec::from_iter(degree()) } else { SmoothSpace::hints(draft, field) }
}

impl Question for Intersection {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn write(&self, _: &PointWriter, draft: &mut Draft) {
        self.space.write(draft);
        draft.class = self.class.as_ref().map(class::text).unwrap_or_default();
    }

    fn state(&self, statement: &mut Statement) {
        self.space.state(statement);
        self.class.iter().for_each(|class| statement.add("class", "class", class::text(class)));
    }

    fn plan(self: Arc<Self>, problem: &Problem, progress: &Progress) -> Result<Task<Answer>> {
        cheapest(ROUTES, &(self, problem.clone()), problem.request.wish(), progress)
    }

    fn rechecks(self: Arc<Self>, taken: Taken) -> Vec<Recheck> {
        match &self.class {
            Some(class) => checks::of_class(&self.space, class, taken),
            None => vec![checks::of_table(SpotCheck::new(&self.space.bundles, taken.cost))],
        }
    }

    fn group(&self) -> Option<&Group> {
        Some(&self.space.group)
    }
}

/// A question that the moments answer.
pub(super) trait ByMoments {
    fn cost(&self, progress: &Progress) -> Result<Split>;
    fn answer(&self, problem: &Problem, progress: &Progress) -> Result<Answer>;
}

type MomentsJob = (Arc<dyn ByMoments>, Problem);

pub(super) static ROUTES: &[Route<MomentsJob, Answer>] =
    &[Route::new(METHOD, RESIDUE, "the moments", by_moments)];

fn by_moments(job: &MomentsJob, progress: &Progress) -> Result<Task<Answer>> {
    let (own, problem) = job.clone();
    Ok(own.cost(progress)?.task(move |progress| own.answer(&problem, progress)))
}

impl ByMoments for Intersection {
    fn cost(&self, progress: &Progress) -> Result<Split> {
        let (bundles, class) = (&self.space.bundles, self.class.as_ref());
        class.map_or_else(|| bundles.table_cost(), |class| bundles.integral_cost(class, progress))
    }

    fn answer(&self, problem: &Problem, progress: &Progress) -> Result<Answer> {
        let (bundles, mut answer) = (&self.space.bundles, Answer::empty(problem, METHOD));
        answer.add("dimension", "dimension", bundles.dimension());
        if let Some(class) = &self.class {
            let top = class.top_part(bundles, progress)?;
            let value = bundles.integral(&top, progress)?;
            answer.add_value("integral", Number::exact(value, 0, problem.request.digits));
            class::remark(class).into_iter().for_each(|remark| answer.note(remark));
            if top.is_zero() {
                answer.note(format!(
                    "The class is written in {} and has no part of degree {}, the complex dimension \
                     of the space, so its integral is 0.",
                    class::degrees_text(class),
                    bundles.dimension()
                ));
            }
        } else {
            let row = |(monomial, value)| {
                progress.check()?;
                Ok(vec![
                    self.space.expression(Polynomial::monomial(monomial)),
                    Value::Fraction(value),
                ])
            };
            let rows: Vec<_> =
                bundles.top_monomials(progress)?.into_iter().map(row).collect::<Result<_>>()?;
            let columns = vec![("class", "class".into()), ("value", "integral".into())];
            answer.add("monomials", "monomials", rows.len());
            answer.add("rows", "the monomials of the top degree", Table { columns, rows });
        }
        self.space.add_conventions(&mut answer);
        Ok(answer)
    }
}
