//! What is summed: 1/F(λ), where F(λ) = Π (⟨λ, α∨⟩ / ⟨ρ, α∨⟩)^{s_α} over the positive roots.
//!
//! λ runs over the dominant regular weights, and is written by its shifts: its labels less 1. With
//! equal exponents s, F is the dimension to the power s. The *size* of a weight is log₂ F, which is
//! 0 at ρ and rises with each label.

use std::collections::HashSet;

use super::simple::SimpleGroup;

/// The weights whose shifts have the product `residue` with `coefficients`, modulo `modulus`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Congruence {
    pub coefficients: Vec<u64>,
    pub residue: u64,
    pub modulus: u64,
}

/// Each *level* of the walk is one node of the diagram. The labels with the longest ranges are last.
#[derive(Clone, Debug)]
pub(super) struct Summand {
    /// `steps[level][form]` is the coefficient of that level's label in that form.
    pub steps: Vec<Vec<f64>>,
    /// The forms' values on ρ.
    pub heights: Vec<f64>,
    /// All are positive.
    pub exponents: Vec<u32>,
    /// With coefficients level by level.
    pub congruences: Vec<Congruence>,
    /// The level to which a symmetry of the sum takes each level; itself if there is none.
    pub mirror: Vec<usize>,
}

/// Whole numbers are exact in doubles well past this, and no walk could come near it.
pub(super) const FARTHEST: u64 = 1 << 46;

impl Summand {
    pub fn new(group: &SimpleGroup, exponents: &[u32], congruences: &[Congruence]) -> Self {
        let mut forms: Vec<_> = group.coroots().zip(exponents.iter().copied()).collect();
        forms.retain(|&(_, exponent)| exponent > 0);
        forms.sort_by_key(|&(_, exponent)| exponent);
        let degree = |node: usize| -> u64 {
            forms.iter().filter(|(form, _)| form[node] != 0).map(|&(_, s)| u64::from(s)).sum()
        };
        let mut nodes: Vec<usize> = (0..group.rank()).collect();
        nodes.sort_by_cached_key(|&node| degree(node));
        nodes.reverse();
        let symmetry = diagram_symmetry(&forms, nodes.len()).filter(|_| congruences.is_empty());
        let mirror = |(level, &node): (usize, &usize)| {
            let image = symmetry.as_ref().map_or(node, |symmetry| symmetry[node]);
            nodes.iter().position(|&other| other == image).unwrap_or(level)
        };
        let by_level = |congruence: &Congruence| Congruence {
            coefficients: nodes.iter().map(|&node| congruence.coefficients[node]).collect(),
            ..*congruence
        };
        let step = |&node: &usize| forms.iter().map(|(form, _)| form[node] as f64).collect();
        Self {
            steps: nodes.iter().map(step).collect(),
            heights: forms.iter().map(|(form, _)| form.iter().sum::<i64>() as f64).collect(),
            exponents: forms.iter().map(|&(_, exponent)| exponent).collect(),
            congruences: congruences.iter().map(by_level).collect(),
            mirror: nodes.iter().enumerate().map(mirror).collect(),
        }
    }

    pub fn rank(&self) -> usize {
        self.steps.len()
    }

    /// S, the degree of F.
    pub fn degree(&self) -> f64 {
        self.exponents.iter().map(|&exponent| f64::from(exponent)).sum()
    }

    /// Moves the forms' `values` by `count` steps of one label.
    pub fn advance(&self, values: &mut [f64], level: usize, count: f64) {
        for (value, step) in values.iter_mut().zip(&self.steps[level]) {
            *value += count * step;
        }
    }

    /// log₂ F from the forms' values, to within 2⁻⁴⁰ (S + log₂ F).
    pub fn size(&self, values: &[f64]) -> f64 {
        let (mut size, mut product, mut exponent) = (0.0, 1.0_f64, 0);
        for ((value, height), &next) in values.iter().zip(&self.heights).zip(&self.exponents) {
            if next != exponent || !(1e-100..1e100).contains(&product) {
                size += f64::from(exponent) * product.log2();
                (product, exponent) = (1.0, next);
            }
            product *= value / height;
        }
        size + f64::from(exponent) * product.log2()
    }

    /// A number of steps of one label that takes the size past `cutoff`: the least one, or at most
    /// 2% more. It is [`FARTHEST`] if that is not enough.
    pub fn reach(&self, values: &[f64], level: usize, cutoff: f64) -> u64 {
        let mut moved = values.to_vec();
        let mut is_inside = |count: u64| {
            moved.copy_from_slice(values);
            self.advance(&mut moved, level, count as f64);
            self.size(&moved) <= cutoff
        };
        let (mut inside, mut outside) = (0, 1);
        while outside < FARTHEST && is_inside(outside) {
            (inside, outside) = (outside, 4 * outside);
        }
        while outside - inside > 1.max(inside / 50) {
            let middle = u64::midpoint(inside, outside);
            *(if is_inside(middle) { &mut inside } else { &mut outside }) = middle;
        }
        outside
    }

    /// Whether the weight with these shifts belongs to the sum.
    pub fn admits(&self, shifts: &[u64]) -> bool {
        self.congruences.iter().all(|Congruence { coefficients, residue, modulus }| {
            let products = coefficients.iter().zip(shifts).map(|(c, shift)| c * (shift % modulus));
            products.sum::<u64>() % modulus == *residue
        })
    }
}

/// The involution of the nodes of A, D or E6, if it keeps the forms with their exponents.
fn diagram_symmetry(forms: &[(&[i64], u32)], rank: usize) -> Option<Vec<usize>> {
    let reversal: Vec<usize> = (0..rank).rev().collect();
    let mut fork: Vec<usize> = (0..rank).collect();
    fork[rank.saturating_sub(2)..].reverse();
    let known: HashSet<_> = forms.iter().copied().collect();
    let keeps = |image: &Vec<usize>| {
        forms.iter().all(|&(form, exponent)| {
            let moved: Vec<i64> = image.iter().map(|&node| form[node]).collect();
            known.contains(&(&moved[..], exponent))
        })
    };
    let candidates = [reversal, fork, vec![5, 1, 4, 3, 2, 0]];
    candidates.into_iter().filter(|image| image.len() == rank).find(keeps)
}
