//! A weight by the dimension of its representation.

use num_bigint::BigInt;

use super::budget::Budget;
use super::expression::integer;
use super::fault::{Parsed, Span};
use super::limits::SMALL_LEVEL;
use super::phrase::Phrase;
use super::point::name;
use super::written::joined;
use crate::lie::RootSystem;

/// A refusal lists so many weights.
const LISTED: usize = 12;
/// More than the relative error of a product over all roots, and much less than 1/[`SMALL_LEVEL`].
const ROUNDING: f64 = 1e-11;

/// The labels of `dim 248`, if just one weight has that dimension.
pub(super) fn by_dimension(
    phrase: &Phrase,
    system: &RootSystem,
    budget: &mut Budget,
) -> Parsed<Vec<i64>> {
    let typed = phrase.after_word();
    if typed.tokens.is_empty() {
        return phrase.fault("the dimension is missing; write it as in dim 8");
    }
    let size = integer(&typed, "a dimension", 1..=i64::MAX, budget)?;
    let (mut found, group) = (of_dimension(system, size, budget, &phrase.span)?, name(system));
    match found.len() {
        1 => Ok(found.remove(0)),
        0 => phrase.fault(format!(
            "no irreducible representation of {group} with labels up to {SMALL_LEVEL} has dimension {size}"
        )),
        count => {
            let listed = joined(found.iter().take(LISTED).map(|labels| joined(labels, ",")), " or ");
            let more = if count > LISTED { " or another" } else { "" };
            phrase.fault(format!(
                "{count} weights of {group} have dimension {size}; write {listed}{more}"
            ))
        }
    }
}

/// All highest weights of this dimension whose labels are within the limit, the greatest first.
pub(super) fn of_dimension(
    system: &RootSystem,
    wanted: i64,
    budget: &mut Budget,
    span: &Span,
) -> Parsed<Vec<Vec<i64>>> {
    let heights: Vec<i64> = system.roots.iter().map(|root| root.coroot.iter().sum()).collect();
    let (labels, found) = (Vec::new(), Vec::new());
    let mut search =
        Search { system, wanted, heights: heights.clone(), labels, found, budget, span };
    search.extend(heights)?;
    search.found.reverse();
    Ok(search.found)
}

/// Weyl's dimension Π ⟨λ + ρ, α∨⟩/⟨ρ, α∨⟩ rises with each label, which bounds them one by one.
struct Search<'a> {
    system: &'a RootSystem,
    wanted: i64,
    /// ⟨ρ, α∨⟩ for each positive root.
    heights: Vec<i64>,
    /// The first labels of λ. The others are 0 so far.
    labels: Vec<i64>,
    found: Vec<Vec<i64>>,
    budget: &'a mut Budget,
    span: &'a Span,
}

impl Search<'_> {
    /// `values` are ⟨λ + ρ, α∨⟩.
    fn extend(&mut self, values: Vec<i64>) -> Parsed<()> {
        let (node, roots) = (self.labels.len(), &self.system.roots);
        if node == self.system.rank() {
            let product = |factors: &[i64]| factors.iter().copied().product::<BigInt>();
            if self.ratio(&values)? > 1.0 - ROUNDING
                && product(&values) == product(&self.heights) * self.wanted
            {
                self.found.push(self.labels.clone());
            }
            return Ok(());
        }
        let raised = |label: i64| -> Vec<i64> {
            values.iter().zip(roots).map(|(x, root)| x + label * root.coroot[node]).collect()
        };
        let (mut most, mut step) = (0, 1);
        while step > 0 {
            let fits =
                most + step <= SMALL_LEVEL && self.ratio(&raised(most + step))? < 1.0 + ROUNDING;
            (most, step) = if fits { (most + step, 2 * step) } else { (most, step / 2) };
        }
        // One more in the last label changes the dimension by far more than the rounding does.
        let least = if node + 1 == self.system.rank() { most } else { 0 };
        for label in least..=most {
            self.labels.push(label);
            self.extend(raised(label))?;
            self.labels.pop();
        }
        Ok(())
    }

    /// The dimension over the one that is wanted, up to rounding.
    fn ratio(&mut self, values: &[i64]) -> Parsed<f64> {
        self.budget.spend(100 + 10 * values.len() as u64, self.span)?;
        let factors = values.iter().zip(&self.heights).map(|(&x, &y)| x as f64 / y as f64);
        Ok(factors.product::<f64>() / self.wanted as f64)
    }
}
