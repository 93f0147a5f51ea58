//! A multiple Bernoulli series, of a root system or of any list of forms.

mod answer;
mod checks;
mod family;

use std::sync::Arc;

use crate::error::Result;
use crate::exact::matrix::{identity, lattice_basis};
use crate::exact::{AffineMap, Formula, Polynomial, Rational, Vector};
use crate::input::letters::alphabet;
use crate::input::written::{exponents_text, polynomial_text};
use crate::input::{PointWriter, Space, exponents, expression, forms};
use crate::lie::Group;
use crate::problem::check::{Recheck, Taken};
use crate::problem::letters::LetterFamily;
use crate::problem::moving::{Domain, Movable, brief};
use crate::problem::{
    Answer, Draft, Field, Kind, Problem, Question, Reader, Request, ResidueSum, Role, Spec,
    Statement, Takes, Variant,
};
use crate::progress::Progress;
use crate::residue::WeightedPoint;
use crate::theory::route::{Task, labels};
use crate::theory::series::Series;
use crate::theory::series::routes::ROUTES;
use family::SeriesFamily;

pub(super) static SPEC: Spec = Spec {
    about: "A multiple Bernoulli series, of a root system or of any list of forms",
    symbol: "B(v)",
    glossary: &[(
        "B(v)",
        "Σ P(2πiγ) exp(2πi⟨v, γ⟩) / Π (2πi⟨φ, γ⟩)^s, over the γ of the dual of the lattice \
             Λ on which no form φ vanishes. Each form has its exponent s, and P is the \
             numerator. The forms of a group are its positive coroots.",
    )],
    parameters: &[
        (Field::Group.parameter().role(Role::Main)).described(
            "GROUP",
            "A group, such as A2, PSU(3) or G2; the forms are its positive coroots",
        ),
        Field::Forms.parameter(),
        (Field::Exponents.parameter().role(Role::Main).or("1"))
            .takes(Takes::Integer { least: i64::MIN, stride: 1 }),
        Field::At.parameter(),
        Field::Coords.parameter(),
        Field::Where.parameter(),
        Field::Lattice.parameter(),
        Field::Numerator.parameter(),
        Field::Polynomial.parameter(),
        Field::Step.parameter(),
        Field::JumpTo.parameter(),
        Field::Contributions.parameter(),
        Field::Basis.parameter(),
        Field::Method.parameter(),
        Field::Approximate.parameter(),
    ],
    examples: &[
        (
            "At a point, in the paper's coordinates",
            &["topes series C2 --exponents 2e1=2,rest=1 --coords ambient --at 1/5,1/19"],
        ),
        ("A step polynomial, for PARI/GP", &["topes series A2 --step --format pari"]),
        (
            "Forms of your own",
            &["topes series --forms '1,0;0,1;1,1' --exponents 2,1,1 --at 1/3,1/5 --polynomial"],
        ),
    ],
    variants: &[
        Variant {
            switch: ("Forms of", "a group"),
            example: &[(Field::Group, "SU(3)"), (Field::Exponents, "2"), (Field::At, "1/4, 1/3")],
            lacks: &[Field::Forms],
        },
        Variant {
            switch: ("Forms of", "your own"),
            example: &[
                (Field::Forms, "1,0; 0,1; 1,1"),
                (Field::Exponents, "2"),
                (Field::At, "1/5, 1/3"),
            ],
            lacks: &[Field::Group, Field::Coords],
        },
    ],
    sizes: "the rank or the exponents",
    routes: || labels(ROUTES),
    pictures: true,
    ..Spec::new(Kind::Series, "Series", "Multiple Bernoulli series", read)
};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct SeriesValue {
    forms: FormList,
    /// One for each form, in their order.
    exponents: Vec<i32>,
    lattice: Option<Vec<Vector>>,
    /// In the basis vectors of the request's coordinates.
    numerator: Option<Polynomial>,
    at: Vector,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum FormList {
    /// The positive ones.
    Coroots(Group),
    /// At least one, and none is zero. Points are in their own coordinates.
    Own(Vec<Vector>),
}

fn read(mut reader: Reader) -> Result<Problem> {
    let (named, own) = (reader.typed(Field::Group), reader.typed(Field::Forms));
    let forms = match (named.is_empty(), own.is_empty()) {
        (false, true) => FormList::Coroots(named.group()?),
        (true, false) => FormList::Own(own.read(|text| forms::forms(text, &mut reader.budget))?),
        (true, true) => {
            let message = "a series needs a group such as A2, or forms such as 1,0;0,1;1,1";
            return Err(named.error(message));
        }
        (false, false) => {
            return Err(own.error("a series has a group or forms, not both; remove one"));
        }
    };
    let mut system = None;
    let (space, count) = match &forms {
        FormList::Own(forms) => (Space::Forms(forms[0].len()), forms.len()),
        FormList::Coroots(group) => {
            let system = &*system.insert(group.root_system());
            (Space::of_group(system, reader.request.coords), system.roots.len())
        }
    };
    let read =
        |text: &str, budget: &mut _| exponents::exponents(text, count, space.system(), budget);
    let exponents = reader.optional(Field::Exponents, read)?.unwrap_or_else(|| vec![1; count]);
    let lattice = reader.lattice(&space)?;
    let numerator = reader.optional(Field::Numerator, |text, budget| {
        expression::polynomial(text, space.rank(), budget)
    })?;
    let at = reader.points(Field::At, &space)?;
    let at = at.into_iter().next().unwrap_or_else(|| vec![Rational::zero(); space.rank()].into());
    reader.request.jump_to = reader.point(Field::JumpTo, &space)?;
    let base = SeriesValue { forms, exponents, lattice, numerator, at: at.constant.clone() };
    match &alphabet([&at])[..] {
        [] => Ok(reader.pose(base)),
        letters => reader.pose_family(letters, SeriesFamily { base, at: at.over(letters) }),
    }
}

impl SeriesValue {
    fn series(&self, request: &Request) -> Result<Series> {
        let (exponents, kind) = (&self.exponents, request.basis);
        let series = match &self.forms {
            FormList::Own(forms) => {
                Series::of_forms(forms, exponents, self.lattice.as_deref(), kind)?
            }
            FormList::Coroots(group) => {
                let own = || group.quotient.is_some().then(|| group.periods());
                let (system, lattice) = (group.root_system(), self.lattice.clone().or_else(own));
                Series::of_group(&system, exponents, lattice.as_deref(), kind)?
                    .with_frame(system.frame(request.coords))
            }
        };
        Ok(self.numerator.iter().cloned().fold(series, Series::with_numerator))
    }

    /// A basis of the lattice, if its generators span.
    fn periods(&self) -> Vec<Vector> {
        match (&self.lattice, &self.forms) {
            (Some(generators), _) => lattice_basis(generators),
            (None, FormList::Coroots(group)) => group.periods(),
            (None, FormList::Own(_)) => identity(self.at.len()),
        }
    }
}

impl Question for SeriesValue {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn write(&self, writer: &PointWriter, draft: &mut Draft) {
        draft.forms = writer.list(self.forms().unwrap_or_default());
        draft.exponents = exponents_text(&self.exponents, writer.system.as_ref());
        draft.lattice = writer.list(self.lattice.iter().flatten());
        draft.numerator = self.numerator.as_ref().map(polynomial_text).unwrap_or_default();
        if !self.at.iter().all(Rational::is_zero) {
            draft.at = writer.text(&self.at);
        }
    }

    fn state(&self, statement: &mut Statement) {
        statement.exponents_and_lattice(&self.exponents, self.lattice.as_deref());
        if let Some(numerator) = &self.numerator {
            let variables = (1..=numerator.variables()).map(|i| format!("z{i}")).collect();
            statement.add("numerator", "numerator", Formula::plain(variables, numerator.clone()));
        }
        let at = statement.point(&self.at);
        statement.add("at", "at", at);
    }

    fn plan(self: Arc<Self>, problem: &Problem, progress: &Progress) -> Result<Task<Answer>> {
        answer::plan(self, problem, progress)
    }

    fn rechecks(self: Arc<Self>, taken: Taken) -> Vec<Recheck> {
        checks::routes(self, taken.problem)
    }

    fn group(&self) -> Option<&Group> {
        if let FormList::Coroots(group) = &self.forms { Some(group) } else { None }
    }

    fn forms(&self) -> Option<&[Vector]> {
        if let FormList::Own(forms) = &self.forms { Some(forms) } else { None }
    }

    fn residue_sum(&self, request: &Request) -> Result<ResidueSum> {
        let series = self.series(request)?;
        let points = vec![WeightedPoint::at(self.at.clone())];
        Ok(ResidueSum::Points { series, factor: Rational::one(), pi_power: 0, points })
    }

    fn movable(&self) -> Option<&dyn Movable> {
        Some(self)
    }
}

impl Movable for SeriesValue {
    fn field(&self) -> Field {
        Field::At
    }

    fn points(&self) -> &[Vector] {
        std::slice::from_ref(&self.at)
    }

    fn moved(&self, problem: &Problem, points: Vec<Vector>) -> Problem {
        Problem::new(Self { at: points.concat(), ..self.clone() }, problem.request.clone())
    }

    fn family(&self, _: usize, at: AffineMap) -> Arc<dyn LetterFamily> {
        Arc::new(SeriesFamily { base: Self { at: at.origin.clone(), ..self.clone() }, at })
    }

    fn domain(&self) -> Domain {
        Domain::Periodic(self.periods())
    }

    fn variables(&self, writer: &PointWriter, _: usize) -> Vec<String> {
        writer.variables("v", self.at.len())
    }

    fn title_and_caption(&self, writer: &PointWriter, _: usize) -> (String, String) {
        let source = match &self.forms {
            FormList::Coroots(group) => group.both_names(),
            FormList::Own(forms) => brief("form", forms.iter().map(|f| writer.label(f)).collect()),
        };
        let equal = self.exponents.iter().all(|exponent| *exponent == self.exponents[0]);
        let listed = self.exponents.iter().take(if equal { 1 } else { usize::MAX });
        let exponents = brief("exponent", listed.map(i32::to_string).collect());
        let numerator = if self.numerator.is_some() { ", with a numerator" } else { "" };
        (format!("{source}, {exponents}{numerator}"), "series over one period".into())
    }
}
