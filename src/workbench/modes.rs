//! The five modes, and the example that each opens on.

use crate::problem::{Draft, Kind};

/// The tabs in their order. Multiple zeta values share the tab of the zeta values.
pub(super) const TABS: [(Kind, &str); 5] = [
    (Kind::Volume, "Volume"),
    (Kind::Series, "Series"),
    (Kind::Zeta, "Zeta"),
    (Kind::Verlinde, "Verlinde"),
    (Kind::Table, "Table"),
];

pub(super) fn tab(kind: Kind) -> usize {
    let kind = if kind == Kind::Mzv { Kind::Zeta } else { kind };
    TABS.iter().position(|tab| tab.0 == kind).unwrap_or(0)
}

/// Its points are over the simple coroots.
pub(super) fn example(kind: Kind) -> Draft {
    let mut draft = Draft { kind, ..Draft::default() };
    match kind {
        Kind::Volume => {
            (draft.group, draft.genus) = ("SU(3)".into(), "1".into());
            draft.markings = vec!["1/4, 1/3".into()];
        }
        Kind::Series => {
            (draft.group, draft.exponents) = ("SU(3)".into(), "2".into());
            draft.at = "1/4, 1/3".into();
        }
        Kind::Zeta => (draft.group, draft.exponents) = ("SU(3)".into(), "2".into()),
        Kind::Mzv => (draft.depth, draft.exponent) = ("3".into(), "4".into()),
        Kind::Verlinde => {
            (draft.group, draft.genus, draft.level) = ("SU(3)".into(), "2".into(), "1".into());
        }
        Kind::Table => {}
    }
    draft
}

pub(super) fn example_with_forms() -> Draft {
    let (forms, at) = ("1,0; 0,1; 1,1".into(), "1/5, 1/3".into());
    Draft { kind: Kind::Series, forms, at, exponents: "2".into(), ..Draft::default() }
}

/// One line that tells a problem from the others in the history.
pub(super) fn summary(draft: &Draft) -> String {
    let named = |name: &str, text: &str| match text.trim() {
        "" => String::new(),
        text => format!(", {name} {text}"),
    };
    let points = |name: &str, points: &[String]| {
        named(name, &points.iter().map(|point| format!("({point})")).collect::<Vec<_>>().join(" "))
    };
    let (group, genus) = (&draft.group, named("genus", &draft.genus));
    let exponents = named("exponents", &draft.exponents) + &named("lattice", &draft.lattice);
    match draft.kind {
        Kind::Volume => format!("volume {group}{genus}{}", points("at", &draft.markings)),
        Kind::Series => {
            let rest = named("numerator", &draft.numerator) + &named("at", &draft.at);
            format!("series {group}{}{exponents}{rest}", draft.forms)
        }
        Kind::Zeta => format!("zeta {group}{exponents}"),
        Kind::Mzv => format!("mzv, depth {}{}", draft.depth, named("exponent", &draft.exponent)),
        Kind::Verlinde => {
            let rest = named("level", &draft.level) + &points("weights", &draft.weights);
            format!("Verlinde {group}{genus}{rest}")
        }
        Kind::Table if draft.groups.is_empty() => format!("table of the paper's groups{genus}"),
        Kind::Table => format!("table {}{genus}", draft.groups.join(" ")),
    }
}
