//! Maple.

use super::algebra::Notation;
use super::script::Language;

pub(super) struct Maple;

impl Notation for Maple {
    const PI: &str = "Pi";
    const LONG_SUM: Option<(&str, &str)> = Some(("`+`(", ")"));

    /// Maple's own `frac` is negative for a negative number.
    fn fractional_part(&self, argument: &str) -> String {
        format!("({argument} - floor({argument}))")
    }
}

impl Language for Maple {
    const BECOMES: &str = ":=";
    const QUIET: &str = ":";
    const LOUD: &str = ";";

    fn declare(&self, variables: &[String]) -> String {
        format!("unassign('{}'):", variables.join("', '"))
    }
}
