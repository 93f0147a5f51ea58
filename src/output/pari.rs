//! PARI/GP, which has polynomials but no other symbolic expressions.

use num_bigint::BigInt;

use super::algebra::Notation;
use super::script::Language;
use crate::exact::Formula;

pub(super) struct Pari;

impl Notation for Pari {
    /// A variable, since `Pi` is a float.
    const PI: &str = "'pi";
    const LONG_SUM: Option<(&str, &str)> = Some(("vecsum([", "])"));

    /// The generator of the order of discriminant 4n, since `sqrt` gives a float.
    fn square_root(&self, radicand: &BigInt) -> String {
        format!("quadgen({})", radicand * 4)
    }

    fn positive(&self, expression: &str) -> String {
        expression.into()
    }
}

impl Language for Pari {
    const QUIET: &str = ";";
    const BLOCK: (&str, &str) = ("{\n", "\n}");
    const REGION: &str = "the polynomial holds where all of these are positive";
    const PI_REMARK: Option<&str> =
        Some("pi is a variable here; subst(%, 'pi, Pi) gives the float");

    fn comment(&self, text: &str) -> String {
        format!("\\\\ {text}")
    }

    fn declare(&self, variables: &[String]) -> String {
        variables.iter().map(|name| format!("{name} = '{name};")).collect::<Vec<_>>().join(" ")
    }

    /// `frac` of a polynomial is 0, so a step polynomial must be a function.
    fn definition(&self, formula: &Formula) -> String {
        if formula.fractional_parts.is_empty() {
            self.formula(formula)
        } else {
            format!("(({}) -> {})", formula.variables.join(", "), self.formula(formula))
        }
    }
}
