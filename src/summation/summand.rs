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

/// The greatest of the forms' values.
pub(super) fn greatest(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}

/// A coroot with its exponent.
type PoweredCoroot<'a> = (&'a [i64], u32);

/// Those that are present, by their exponents.
fn powered<'a>(group: &SimpleGroup<'a>, exponents: &[u32]) -> Vec<PoweredCoroot<'a>> {
    let mut forms: Vec<_> = group.coroots().zip(exponents.iter().copied()).collect();
    forms.retain(|&(_, exponent)| exponent > 0);
    forms.sort_by_key(|&(_, exponent)| exponent);
    forms
}

/// The nodes by the degree of F in their labels, falling.
fn by_degree(forms: &[PoweredCoroot], rank: usize) -> Vec<usize> {
    let degree = |node: usize| -> u64 {
        forms.iter().filter(|(form, _)| form[node] != 0).map(|&(_, s)| u64::from(s)).sum()
    };
    let mut nodes: Vec<usize> = (0..rank).collect();
    nodes.sort_by_cached_key(|&node| degree(node));
    nodes.reverse();
    nodes
}

impl Summand {
    pub fn new(group: &SimpleGroup, exponents: &[u32], congruences: &[Congruence]) -> Self {
        let forms = powered(group, exponents);
        let symmetry = diagram_symmetry(&forms, group).filter(|_| congruences.is_empty());
        Self::arranged(&forms, &by_degree(&forms, group.rank()), symmetry, congruences)
    }

    /// With the levels in the order of the nodes, and no mirror.
    pub fn by_nodes(group: &SimpleGroup, exponents: &[u32]) -> Self {
        Self::arranged(&powered(group, exponents), &Vec::from_iter(0..group.rank()), None, &[])
    }

    /// F = dim^`exponent`, with the levels in the order of `nodes`. The mirror
    /// takes each representation to its dual, and the forms are in the order of the roots.
    pub fn of_dimension(group: &SimpleGroup, exponent: u32, nodes: &[usize]) -> Self {
        let forms: Vec<_> = group.coroots().map(|coroot| (coroot, exponent)).collect();
        let duality = diagram_symmetry(&forms, group).filter(|_| !group.is_self_dual());
        Self::arranged(&forms, nodes, duality, &[])
    }

    /// The order of the levels that suits the vector kernel, for equal exponents.
    pub fn longest_last(group: &SimpleGroup) -> Vec<usize> {
        by_degree(&group.coroots().map(|coroot| (coroot, 1)).collect::<Vec<_>>(), group.rank())
    }

    fn arranged(
        forms: &[PoweredCoroot],
        nodes: &[usize],
        symmetry: Option<Vec<usize>>,
        congruences: &[Congruence],
    ) -> Self {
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

    /// About what part of the weights the mirror leaves to a walk over this many levels.
    pub fn walked_share(&self, depth: usize) -> f64 {
        if (0..depth).any(|level| self.mirror[level] < level) { 0.55 } else { 1.0 }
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
fn diagram_symmetry(forms: &[PoweredCoroot], group: &SimpleGroup) -> Option<Vec<usize>> {
    let known: HashSet<_> = forms.iter().copied().collect();
    let keeps = |image: &Vec<usize>| {
        forms.iter().all(|&(form, exponent)| {
            let moved: Vec<i64> = image.iter().map(|&node| form[node]).collect();
            known.contains(&(&moved[..], exponent))
        })
    };
    group.involutions().into_iter().find(keeps)
}
