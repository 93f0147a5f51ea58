//! The table of the summands, and the product on one line.

use std::cmp::Reverse;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;
use rayon::prelude::*;

use super::FusionProduct;
use crate::error::Result;
use crate::exact::Rational;
use crate::exact::decimal::bits_for;
use crate::input::written::joined;
use crate::lie::RootSystem;
use crate::problem::{Answer, Number, Problem, Table, Value};
use crate::progress::{Cost, Progress};
use crate::summation::multiplication;
use crate::theory::fusion::{Invariants, ROUTES, SineTable, Summands};
use crate::theory::route::{Task, cheapest};

/// A product with more factors and summands than this, or with a longer line, gets no line.
const MOST_TERMS: usize = 24;
const LONGEST_LINE: usize = 200;

struct Summand {
    dimension: BigInt,
    labels: Vec<i64>,
    multiplicity: BigInt,
}

pub(super) fn plan(
    question: Arc<FusionProduct>,
    problem: &Problem,
    progress: &Progress,
) -> Result<Task<Answer>> {
    let (fusion, problem) = (question.fusion(), problem.clone());
    let task = cheapest(ROUTES, &fusion, problem.request.wish(), progress)?;
    let rows = table_cost(&question, fusion.count(), problem.request.digits);
    Ok(task.within(rows, move |task, progress| {
        let mut answer = Answer::empty(&problem, task.route.map_or("", |route| route.engine));
        fill(&mut answer, &question, task.run(progress)?, progress)?;
        Ok(answer)
    }))
}

fn table_cost(question: &FusionProduct, count: f64, digits: u32) -> Cost {
    let system = question.group.root_system();
    let (rank, roots) = (system.rank() as f64, system.roots.len() as f64);
    let mut row =
        Cost { work: 1e-6 + 2e-7 * rank + 3e-9 * roots * rank, bytes: 900.0 + 280.0 * rank };
    let mut sines = 0.0;
    if let Some(level) = question.level {
        let bits = bits_for(digits) as f64 + 64.0;
        let product = 3e-7 + multiplication(bits);
        row.work += (roots + 30.0) * product;
        row.bytes += f64::from(digits) + 300.0;
        sines = (count * roots).min(level as f64 + roots) * 6.0 * bits.sqrt() * product;
    }
    Cost { work: count * row.work + sines, bytes: count * row.bytes }
}

fn fill(
    answer: &mut Answer,
    question: &FusionProduct,
    summands: Summands,
    progress: &Progress,
) -> Result<()> {
    let (system, digits) = (question.group.root_system(), answer.problem.request.digits);
    let (invariants, level) = (Invariants::new(&system), question.level);
    let measured = |(labels, multiplicity): (Vec<i64>, BigInt)| {
        progress.check()?;
        Ok(Summand { dimension: invariants.dimension(&labels), labels, multiplicity })
    };
    let mut summands =
        summands.into_par_iter().with_min_len(256).map(measured).collect::<Result<Vec<_>>>()?;
    summands.par_sort_unstable_by(|a, b| {
        (&a.dimension, Reverse(&a.labels)).cmp(&(&b.dimension, Reverse(&b.labels)))
    });
    let is_product = !question.is_list();
    if let Some(line) = line(question, &system, &summands) {
        answer.add("product", "product", line);
    }
    if let Some(level) = level {
        answer.add("central_charge", "central charge", invariants.central_charge(level));
    }
    answer.add("count", if is_product { "distinct summands" } else { "weights" }, summands.len());
    if is_product {
        let total: BigInt = summands.iter().map(|summand| &summand.multiplicity).sum();
        answer.add("total", "all summands", total);
    }
    let columns = [
        (true, "weight", "weight"),
        (is_product, "value", "multiplicity"),
        (true, "dimension", "dimension"),
        (true, "dual", "dual"),
        (level.is_some(), "conformal_weight", "conformal weight"),
        (level.is_some(), "quantum_dimension", "quantum dimension"),
    ];
    let columns: Vec<_> =
        columns.iter().filter(|own| own.0).map(|own| (own.1, own.2.into())).collect();
    let duality: Vec<usize> =
        system.dual(&Vec::from_iter(0..system.rank() as i64)).iter().map(|&i| i as usize).collect();
    let row = |sines: &mut SineTable, Summand { dimension, labels, multiplicity }| {
        progress.check()?;
        let mut row = Vec::with_capacity(columns.len());
        row.push(Value::list(labels.iter().copied()));
        row.extend(is_product.then(|| multiplicity.into()));
        row.extend([dimension.into(), Value::list(duality.iter().map(|&i| labels[i]))]);
        if let Some(level) = level {
            let size = invariants.quantum_decimal(&labels, (level, digits), sines, progress)?;
            let size =
                size.map_or_else(|| Number::exact(Rational::one(), 0, digits), Number::approximate);
            row.extend([invariants.conformal_weight(&labels, level).into(), size.into()]);
        }
        Ok(row)
    };
    // Each share finds its own sines.
    let share = (summands.len() / (2 * rayon::current_num_threads())).max(256);
    let shares = summands.into_par_iter().with_min_len(share);
    let rows = shares.map_init(|| SineTable::for_digits(digits), row).collect::<Result<_>>()?;
    answer.add("rows", "rows", Table { columns, rows });
    Ok(())
}

/// `8 ⊗ 8 = 1 ⊕ 2·8 ⊕ 10 ⊕ 10* ⊕ 27`. A star marks the one of two duals whose first labels are lower.
/// Where that does not tell two weights apart, their labels follow.
fn line(question: &FusionProduct, system: &RootSystem, summands: &[Summand]) -> Option<String> {
    let (factors, invariants) = (&question.weights, Invariants::new(system));
    if question.genus > 0 || factors.len() < 2 || factors.len() + summands.len() > MOST_TERMS {
        return None;
    }
    let short = |labels: &Vec<i64>| {
        let star = if *labels < system.dual(labels) { "*" } else { "" };
        format!("{}{star}", invariants.dimension(labels))
    };
    let all = factors.iter().chain(summands.iter().map(|own| &own.labels));
    let all: Vec<_> = all.map(|labels| (labels, short(labels))).collect();
    let name = |labels: &Vec<i64>| {
        let own = short(labels);
        let is_shared = all.iter().any(|(other, name)| *name == own && *other != labels);
        if is_shared {
            format!("{}({})", own.trim_end_matches('*'), joined(labels, ","))
        } else {
            own
        }
    };
    let term = |summand: &Summand| match summand.multiplicity.is_one() {
        true => name(&summand.labels),
        false => format!("{}·{}", summand.multiplicity, name(&summand.labels)),
    };
    let right = joined(summands.iter().map(term), " ⊕ ");
    let line = format!("{} = {right}", joined(factors.iter().map(name), " ⊗ "));
    Some(line).filter(|line| line.chars().count() <= LONGEST_LINE)
}
