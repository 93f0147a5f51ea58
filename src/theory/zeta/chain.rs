//! Zeta values of root systems that are multiple zeta values.

use crate::summation::SimpleGroup;
use crate::theory::zeta::mzv::MultipleZeta;

/// The value, if each form with an exponent is a plain sum of labels and holds all the shorter ones.
///
/// The labels can then be ordered so that every such form is one of the partial sums n₁ > n₂ > …,
/// and those run over all falling sequences. The other partial sums have the exponent 0.
pub(super) fn multiple_zeta(group: &SimpleGroup, exponents: &[i32]) -> Option<MultipleZeta> {
    let mut forms: Vec<_> = group.coroots().zip(exponents).filter(|(_, s)| **s != 0).collect();
    forms.sort_by_key(|(form, _)| form.iter().sum::<i64>());
    let (mut chain, mut shorter) = (vec![0; group.rank()], &vec![0; group.rank()][..]);
    for (form, &exponent) in forms {
        if !form.iter().zip(shorter).all(|(c, before)| (*before..=1).contains(c)) {
            return None;
        }
        chain[group.rank() - form.iter().sum::<i64>() as usize] = exponent;
        shorter = form;
    }
    MultipleZeta::plain(&chain).ok()
}
