//! A multiple zeta value.

pub(super) mod checks;

use std::sync::Arc;

use crate::error::{Error, Result};
use crate::input::PointWriter;
use crate::input::arguments::arguments;
use crate::input::limits::{DEPTH, EXPONENT};
use crate::problem::check::{Recheck, Taken};
use crate::problem::{
    Answer, Draft, Field, Kind, Number, Problem, Question, Reader, Request, Spec, Statement, Value,
    Variant,
};
use crate::progress::Progress;
use crate::theory::route::{Route, Task, cheapest, labels, unfit};
use crate::theory::zeta::mzv::{MultipleZeta, written};

pub(super) static SPEC: Spec = Spec {
    about: "The multiple zeta value ζ(s1, s2, …), over n1 > n2 > …",
    symbol: "ζ",
    glossary: &[(
        "ζ",
        "Σ 1/(n₁^s₁ n₂^s₂ ···) over the integers n₁ > n₂ > … ≥ 1. The depth is the number of the \
         arguments s₁, s₂, …. A barred one, \\bar{2}, gives its index n the sign (−1)^n.",
    )],
    parameters: &[
        Field::Arguments.parameter(),
        Field::Depth.parameter(),
        Field::Exponent.parameter(),
        Field::Method.parameter(),
    ],
    examples: &[
        ("Proven digits", &["topes mzv 5,3,1,1 --digits 100"]),
        ("An alternating sum", &["topes mzv '\\bar{2},1'"]),
        ("ζ(4, 4, 4, 4, 4), exactly", &["topes mzv --depth 5 --exponent 4"]),
    ],
    variants: &[
        Variant {
            switch: ("Value", "multiple zeta"),
            example: &[(Field::Depth, "3"), (Field::Exponent, "4")],
            lacks: &[Field::Arguments],
        },
        Variant {
            switch: ("Value", "any arguments"),
            example: &[(Field::Arguments, "3, 1")],
            lacks: &[Field::Depth, Field::Exponent],
        },
    ],
    sizes: "the arguments or the digits",
    routes: || labels(ROUTES),
    shards: false,
    ..Spec::new(Kind::Mzv, "Zeta", "Multiple zeta value", read)
};

fn read(mut reader: Reader) -> Result<Problem> {
    let list = reader.typed(Field::Arguments);
    let are_equal =
        [Field::Depth, Field::Exponent].iter().any(|&field| !reader.typed(field).is_empty());
    let exponents = match (reader.optional(Field::Arguments, arguments)?, are_equal) {
        (Some(exponents), false) => exponents,
        (None, true) => {
            let depth = reader.whole(Field::Depth, 1..=DEPTH)?;
            vec![(reader.whole(Field::Exponent, 2..=EXPONENT)?, false); depth]
        }
        (None, false) => {
            return Err(list.error(
                "no arguments given; write some such as 3,1, or give a depth and an exponent",
            ));
        }
        (Some(_), true) => {
            return Err(list.error("give the arguments, or a depth and an exponent, but not both"));
        }
    };
    let value = MultipleZeta::new(exponents).map_err(|error| list.error(error.to_string()))?;
    Ok(reader.pose(value))
}

/// Other programs write an alternating sign as a minus.
fn minus_note(value: &MultipleZeta) -> Option<String> {
    let (place, (s, _)) = (1..).zip(value.arguments()).find(|(_, (s, _))| *s < 0)?;
    let meant: Vec<_> = value.arguments().iter().map(|&(s, _)| (s.abs(), s < 0)).collect();
    value.arguments().iter().all(|&(_, is_barred)| !is_barred).then(|| {
        format!(
            "The argument {s} puts n{place} in the numerator. For the alternating sum, with the sign \
             (−1)^n{place}, write {}.",
            written(&meant)
        )
    })
}

impl Question for MultipleZeta {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn write(&self, _: &PointWriter, draft: &mut Draft) {
        match self.common_exponent() {
            Some(s) => (draft.depth, draft.exponent) = (self.depth().to_string(), s.to_string()),
            None => draft.arguments = written(self.arguments()),
        }
    }

    fn state(&self, statement: &mut Statement) {
        let (all, common) =
            (Value::list(self.arguments().iter().map(|&(s, _)| s)), self.common_exponent());
        statement.add("arguments", if common.is_some() { "" } else { "arguments" }, all);
        if self.arguments().iter().any(|&(_, is_barred)| is_barred) {
            let signs =
                self.arguments().iter().map(|&(_, is_barred)| if is_barred { -1 } else { 1 });
            statement.add("signs", "signs", Value::list(signs));
        }
        statement.add("depth", "depth", self.depth());
        common.into_iter().for_each(|exponent| statement.add("exponent", "exponent", exponent));
    }

    fn plan(self: Arc<Self>, problem: &Problem, progress: &Progress) -> Result<Task<Answer>> {
        let (job, problem) = ((self.clone(), problem.request.clone()), problem.clone());
        let task = cheapest(ROUTES, &job, problem.request.wish(), progress)?;
        let method = task.route.map_or("", |route| route.engine);
        Ok(task.map(move |number| {
            let mut answer = Answer::empty(&problem, method);
            if number.value.is_none() {
                answer.note(
                    "Only a decimal is given, and every digit of it is proven. An exact value is found \
                     only where all arguments are one even number, without a bar.",
                );
            }
            answer.add_value("zeta", number);
            answer.add("", "sum", super::summand::nested(self.arguments()));
            answer.notes.extend(minus_note(&self));
            Ok(answer)
        }))
    }

    fn rechecks(self: Arc<Self>, taken: Taken) -> Vec<Recheck> {
        checks::routes(Self::clone(&self), taken.problem.request.digits)
    }
}

type MzvJob = (Arc<MultipleZeta>, Request);

static ROUTES: &[Route<MzvJob, Number>] = &[
    Route::new("recurrence", "recurrence", "Newton's identities", by_recurrence),
    Route::new("series", "series", "the series at 1/2", by_series).inexact(),
];

fn by_recurrence(job: &MzvJob, _: &Progress) -> Result<Task<Number>> {
    let (value, request) = job.clone();
    let Some((exponent, task)) = value.even_exponent().zip(value.exact()) else {
        return unfit("the arguments are not all one even number");
    };
    let too_high = || Error::Limit("the power of π is past 2^32".into());
    let pi_power = value.depth().checked_mul(exponent).ok_or_else(too_high)?;
    Ok(task.map(move |value| Ok(Number::new(value, pi_power, &request))))
}

fn by_series((value, request): &MzvJob, _: &Progress) -> Result<Task<Number>> {
    let (cost, value, digits) =
        (value.decimal_cost(request.digits)?, value.clone(), request.digits);
    Ok(Task::new(cost, move |progress| value.decimal(digits, progress).map(Number::approximate)))
}
