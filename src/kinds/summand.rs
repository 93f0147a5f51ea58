//! The sums of zeta values written out, since papers order roots and indices in different ways.

use std::ops::RangeInclusive;

use num_traits::One;

use crate::exact::Rational;
use crate::input::written::{joined, raised};
use crate::lie::RootSystem;
use crate::theory::zeta::mzv::Argument;

/// Of a longer list only the beginning is shown.
const MOST_SHOWN: usize = 36;

fn shortened(mut items: Vec<String>) -> Vec<String> {
    if items.len() > MOST_SHOWN {
        items.truncate(MOST_SHOWN / 3);
        items.push("…".into());
    }
    items
}

/// `ζ(2, 4, 2, 4)`.
pub(super) fn arguments(exponents: &[i32]) -> String {
    format!("ζ({})", joined(shortened(exponents.iter().map(i32::to_string).collect()), ", "))
}

/// `Σ 1/(m² n⁴ (m+n)² (m+2n)⁴) over m, n ≥ 1`, where the letters are the labels of the weight.
pub(super) fn over_weights(
    system: &RootSystem,
    exponents: &[i32],
    has_all_weights: bool,
    at: &[Rational],
) -> String {
    let named = |text: String| match system.rank() {
        1 | 2 => text.replace("m1", "m").replace("m2", "n"),
        _ => text,
    };
    let forms = system.roots.iter().map(|root| named(form(&root.coroot)));
    let turn = |(x, i): (&Rational, usize)| {
        let multiple = if x.numer().is_one() { String::new() } else { x.numer().to_string() };
        (!x.is_zero()).then(|| named(format!("{multiple}m{i}/")) + &x.denom().to_string())
    };
    let turns = shortened(at.iter().zip(1..).filter_map(turn).collect()).join(" + ");
    let phase = (!turns.is_empty()).then(|| format!("exp(2πi({turns}))"));
    let summand = fraction(phase, forms, exponents);
    let labels = named(letters("m", 1..=system.rank(), ", "));
    let class = if has_all_weights { "" } else { ", the labels of a weight in ρ + L" };
    format!("Σ {summand} over {labels} ≥ 1{class}")
}

/// `Σ 1/(n1³ n2) over n1 > n2 ≥ 1`.
pub(super) fn nested(arguments: &[Argument]) -> String {
    let exponents: Vec<_> = arguments.iter().map(|&(s, _)| s).collect();
    let barred = arguments.iter().zip(1..).filter(|(argument, _)| argument.1);
    let sign = match &shortened(barred.map(|(_, i)| format!("n{i}")).collect())[..] {
        [] => None,
        [only] => Some(format!("(−1)^{only}")),
        several => Some(format!("(−1)^({})", several.join("+"))),
    };
    let summand = fraction(sign, (1..).map(|i| format!("n{i}")), &exponents);
    format!("Σ {summand} over {} ≥ 1", letters("n", 1..=exponents.len(), " > "))
}

/// `m1+2m2+…+2m9`: a coroot on the labels.
fn form(coroot: &[i64]) -> String {
    let terms: Vec<(i64, usize)> = coroot.iter().copied().zip(1..).collect();
    let run = |run: &[(i64, usize)]| {
        let multiple = if run[0].0 == 1 { String::new() } else { run[0].0.to_string() };
        letters(&format!("{multiple}m"), run[0].1..=run[run.len() - 1].1, "+")
    };
    joined(terms.chunk_by(|a, b| a.0 == b.0).filter(|run| run[0].0 != 0).map(run), "+")
}

fn letters(letter: &str, indices: RangeInclusive<usize>, separator: &str) -> String {
    match indices.end() - indices.start() {
        0..4 => joined(indices.map(|i| format!("{letter}{i}")), separator),
        _ => format!("{letter}{}{separator}…{separator}{letter}{}", indices.start(), indices.end()),
    }
}

/// `sign` · Π form^(−exponent).
fn fraction(
    sign: Option<String>,
    forms: impl Iterator<Item = String>,
    exponents: &[i32],
) -> String {
    let (mut above, mut below) = (Vec::from_iter(sign), Vec::new());
    for (form, &s) in forms.zip(exponents).filter(|(_, s)| **s != 0) {
        let form = if form.contains('+') { format!("({form})") } else { form };
        let power = if s.abs() == 1 { form } else { form + &raised(s.abs()) };
        (if s < 0 { &mut above } else { &mut below }).push(power);
    }
    let (above, below) = (shortened(above).join(" "), shortened(below));
    let below = if below.len() > 1 { format!("({})", below.join(" ")) } else { below.concat() };
    format!("{}/{below}", if above.is_empty() { "1" } else { &above })
}
