//! What all formats ask of a value.

use num_bigint::BigInt;
use num_traits::One;

use super::algebra::PLAIN;
use crate::exact::Rational;
use crate::input::counted;
use crate::input::written::joined;
use crate::problem::{Check, Number, Value};

impl Number {
    /// The radicand, unless it is 1.
    pub(crate) fn surd(&self) -> Option<&BigInt> {
        self.radicand.as_ref().filter(|radicand| !radicand.is_one())
    }

    /// Its decimal would only repeat it.
    pub(crate) fn is_short_integer(&self) -> bool {
        let short = |x: &Rational| x.to_i64().is_some_and(|n| n.unsigned_abs() < 1_000_000_000);
        self.value.as_ref().is_some_and(short) && self.pi_power == 0 && self.surd().is_none()
    }

    /// Whether the number is exact, in words.
    pub(crate) fn status(&self) -> String {
        match (&self.value, self.digits()) {
            (Some(_), _) => "exact".into(),
            (None, _) if self.is_only_small() => {
                format!("approximate, smaller than 1{}", &self.decimal[1..])
            }
            (None, 1) => "approximate, 1 proven digit".into(),
            (None, digits) => format!("approximate, {digits} proven digits"),
        }
    }
}

impl Value {
    /// On one line of ASCII, if its texts are: `(1/4, 1/3)`, `[e1-e2, e2-e3]`.
    pub(crate) fn line(&self) -> String {
        match self {
            Self::Text(text) => super::plain(text),
            Self::Drawing(lines) => lines.join(" / "),
            Self::Count(count) => count.to_string(),
            Self::Flag(flag) => if *flag { "yes" } else { "no" }.into(),
            Self::Estimate(size) => size.clone(),
            Self::Missing => String::new(),
            Self::Fraction(fraction) => fraction.to_string(),
            Self::Number(quantity) => PLAIN.quantity(quantity),
            Self::Formula(formula) | Self::Expression(formula) => PLAIN.formula(formula),
            Self::Inequalities(formula) => PLAIN.inequalities(formula).join(", "),
            Self::Congruences(formula) => PLAIN.congruences(formula).join(", "),
            Self::List(items) => {
                let inside = joined(items.iter().map(Self::line), ", ");
                match items.first() {
                    Some(Self::Count(_) | Self::Fraction(_) | Self::Expression(_)) => {
                        format!("({inside})")
                    }
                    _ => format!("[{inside}]"),
                }
            }
            Self::Check(Check { route, digits }) => {
                let how = digits.map_or("exactly".into(), |digits| format!("to {digits} digits"));
                format!("agrees {how} with {route}")
            }
            Self::Contributions(all) => counted(all.len(), "contribution"),
            Self::Table(table) => counted(table.rows.len(), "row"),
        }
    }
}
