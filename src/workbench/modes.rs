//! The modes: the tabs in which the kinds of problem stand.

use crate::kinds::{SPECS, spec};
use crate::problem::Kind;

/// The first kind of each mode.
pub(super) fn tabs() -> Vec<Kind> {
    SPECS.iter().map(|spec| spec.kind).filter(|&kind| variants(kind)[0].0 == kind).collect()
}

pub(super) fn share_a_tab(a: Kind, b: Kind) -> bool {
    spec(a).mode == spec(b).mode
}

/// The sets of fields in the tab of a kind: each as its kind, and the index of its variant.
pub(super) fn variants(kind: Kind) -> Vec<(Kind, usize)> {
    let specs = SPECS.iter().filter(|other| share_a_tab(other.kind, kind));
    specs.flat_map(|spec| (0..spec.variants.len()).map(|i| (spec.kind, i))).collect()
}
