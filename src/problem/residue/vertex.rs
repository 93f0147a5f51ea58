//! What the residue of a Verlinde number has beside that of a series.

use super::Residue;
use crate::exact::Rational;
use crate::input::written::joined;

impl Residue {
    /// What multiplies the summand as it is shown.
    pub fn more_of_the_summand(&self) -> Option<String> {
        let vertex = self.vertex.as_ref()?;
        let power = |base: &str| match vertex.exponent {
            1 => base.into(),
            k => format!("({base})^{k}"),
        };
        let pole = power("y/(2 sinh(y/2))");
        let other = power(match vertex.is_real() {
            true => "2 cosh(y/2)",
            false => "exp(y/2) − exp(−y/2 − 2πi α(p))",
        });
        let each = match vertex.vertex.iter().all(Rational::is_zero) {
            true => format!("times {pole} for each positive root α"),
            false => format!(
                "at the vertex p, where the simple roots have the values ({}): times {pole} for each \
                 root α in that fraction, and over {other} for each other one",
                joined(&vertex.vertex, ", ")
            ),
        };
        let periods = "K = level + h∨, and ε is 1 for a long root, else 2 or in G2 3";
        let twice =
            if self.is_complex() { " Each term is added to its conjugate at −p." } else { "" };
        Some(format!("{each}. Here y = H(α)/(Kε), {periods}.{twice}"))
    }

    /// Where the points come from.
    pub fn more_of_the_points(&self) -> Option<&'static str> {
        let words = "v = Σ w(μ + ρ)/K over the weights μ, with w = 1 for the first. Zero weights are \
                     added while 2g − 2 + s < 1.";
        self.vertex.as_ref().map(|_| words)
    }

    /// Whether each term stands for itself and its complex conjugate.
    pub fn is_complex(&self) -> bool {
        self.vertex.as_ref().is_some_and(|vertex| !vertex.is_real())
    }
}
