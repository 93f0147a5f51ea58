//! The routes of shards that name none, as the releases before `routes` wrote them.

use std::collections::BTreeSet;

use crate::progress::Ledger;

/// How the name of a stage starts, and the routes that cut such stages.
const ROUTES: [(&str, &[&str]); 6] = [
    ("residues-1 ", &["factors", "plain"]),
    ("shared-1 ", &["factors", "shared"]),
    ("summation to ", &["witten", "digits"]),
    ("alternating sums to ", &["witten", "digits"]),
    ("characters to ", &["digits"]),
    ("verlinde ", &["factors", "verlinde", "sum", "interpolation"]),
];

/// The second release marked its volumes with an empty stage of this name.
const SECOND: &str = "routes-2";

pub(super) fn routes(ledger: &Ledger, has_markings: bool) -> BTreeSet<String> {
    let count = |start: &str| ledger.stages.keys().filter(|name| name.starts_with(start)).count();
    let begun = ROUTES.iter().filter(|(start, _)| count(start) > 0);
    let mut names: BTreeSet<_> = begun.flat_map(|(_, names)| names.iter().copied()).collect();
    if has_markings && count(SECOND) == 0 && names.remove("plain") {
        names.insert("limit");
    }
    // Interpolation sums at many levels.
    if count("verlinde ") == 1 {
        names.remove("interpolation");
    }
    names.into_iter().map(String::from).collect()
}
