//! The checks of a product: the dimensions of its two sides, and its rows by the other route.

use std::sync::Arc;

use num_bigint::BigInt;

use super::FusionProduct;
use crate::error::Result;
use crate::exact::Rational;
use crate::exact::decimal::{Enclosure, bits_for};
use crate::input::limits::SMALL_LEVEL;
use crate::problem::check::agreement::disagreement;
use crate::problem::check::{Recheck, Taken};
use crate::problem::{Answer, Check, Value};
use crate::progress::{Cost, Progress};
use crate::theory::fusion::{Invariants, ROUTES, SineTable, Summands};
use crate::theory::route::{SUMMATION, Task, Wish, cheapest};
use crate::theory::verlinde::Verlinde;

/// To which quantum dimensions are compared.
const DIGITS: u32 = 30;
/// The rows that Verlinde's sum gives again.
const SAMPLES: usize = 3;

pub(super) fn routes(question: Arc<FusionProduct>, taken: Taken) -> Vec<Recheck> {
    let (system, fusion) = (question.group.root_system(), question.fusion());
    let root = if question.level.is_some() { 6e-7 } else { 3e-8 };
    let sizes = Cost { work: fusion.count() * root * (system.roots.len() + 5) as f64, bytes: 0.0 };
    let again = if taken.route.is_some_and(|route| route.engine == SUMMATION) {
        cheapest(ROUTES, &fusion, Wish::by("rules"), &taken.progress.aside()).ok().map(by_rules)
    } else {
        let level = question.level.unwrap_or(SMALL_LEVEL);
        let blocks = Verlinde::new(&system, question.genus, level, &question.weights);
        blocks.ok().filter(|_| !question.is_list()).map(by_sum)
    };
    let with_sizes = |again: Recheck| {
        let question = question.clone();
        Recheck::new(again.cost + sizes, move |answer, progress| {
            let Some(first) = (again.compare)(answer, progress)? else { return Ok(None) };
            let Check { route, digits } = dimensions(&question, &rows(answer), progress)?;
            let digits = digits.map(|digits| format!("to {digits} digits ")).unwrap_or_default();
            Ok(Some(Check::exact(format!("{}, and {digits}with {route}", first.route))))
        })
    };
    let again = again.map(with_sizes);
    let alone = Recheck::new(sizes, move |answer, progress| {
        dimensions(&question, &rows(answer), progress).map(Some)
    });
    again.into_iter().chain([alone]).collect()
}

fn by_rules(task: Task<Summands>) -> Recheck {
    Recheck::new(task.cost, move |answer, progress| {
        let (mut rows, mut again) = (rows(answer), task.run(progress)?);
        [&mut rows, &mut again].into_iter().for_each(|all| all.sort());
        if rows != again {
            return Err(disagreement("the product", "the fusion rules"));
        }
        Ok(Some(Check::exact("every row by the fusion rules")))
    })
}

fn by_sum(blocks: Verlinde) -> Recheck {
    Recheck::new([blocks.coefficient_cost(); SAMPLES].into_iter().sum(), move |answer, progress| {
        let rows = rows(answer);
        let count = rows.len().min(SAMPLES);
        for (labels, multiplicity) in (0..count).map(|i| &rows[i * rows.len() / count]) {
            if blocks.coefficient(labels, &progress.aside())? != *multiplicity {
                return Err(disagreement(&format!("the row {labels:?}"), "Verlinde's sum"));
            }
        }
        Ok(Some(Check::exact(format!("{count} of the rows by Verlinde's sum"))))
    })
}

/// A list has each weight once.
fn rows(answer: &Answer) -> Summands {
    let Some(table) = answer.table() else { return Vec::new() };
    let multiplicities = table.column("value").filter_map(Value::fraction).map(Rational::floor);
    table.weights().zip(multiplicities.chain(std::iter::repeat(1.into()))).collect()
}

/// The dimension is multiplicative, and at a finite level the quantum dimension is. That of a handle is
/// the sum of the squares of all, which has a closed form and so checks a list too.
fn dimensions(question: &FusionProduct, rows: &Summands, progress: &Progress) -> Result<Check> {
    let system = question.group.root_system();
    let invariants = Invariants::new(&system);
    let Some(level) = question.level else {
        let left: BigInt =
            question.weights.iter().map(|labels| invariants.dimension(labels)).product();
        let term = |(labels, n): &(Vec<i64>, BigInt)| {
            progress.check().map(|()| invariants.dimension(labels) * n)
        };
        let route = "the product of the factors' dimensions";
        if rows.iter().map(term).sum::<Result<BigInt>>()? != left {
            return Err(disagreement("the sum of the dimensions", route));
        }
        return Ok(Check::exact(route));
    };
    // The spare bits are for the powers and for the number of terms.
    let (bits, one) = (bits_for(DIGITS) + 64, Enclosure::integer(1));
    let (mut sines, is_list) = (SineTable::new(bits), question.is_list());
    let handles = if is_list { 1 } else { question.genus.into() };
    let mut left = invariants.global_dimension(level, &mut sines, progress)?.pow(handles, bits);
    let mut size = |labels: &[i64]| -> Result<Enclosure> {
        progress.check()?;
        let own = invariants.quantum_dimension(labels, level, &mut sines, progress)?;
        Ok(own.unwrap_or(one.clone()))
    };
    for labels in &question.weights {
        left = left.times(&size(labels)?, bits);
    }
    let mut right = Enclosure::integer(0);
    for (labels, n) in rows {
        let own = size(labels)?;
        let factor = if is_list { own.clone() } else { Enclosure::integer(n.clone()) };
        right = right.plus(&own.times(&factor, bits), bits);
    }
    let route = match is_list {
        true => "the closed form for the sum of the squared quantum dimensions",
        false => "the product of the factors' quantum dimensions",
    };
    if right.over(&left, bits).scientific(DIGITS + 1) != one.scientific(DIGITS + 1) {
        return Err(disagreement("the table", route));
    }
    Ok(Check { route: route.into(), digits: Some(DIGITS) })
}
