//! Values written out again, in the one spelling that shards and answers use.

use std::collections::BTreeMap;

use super::glyph::SUPERSCRIPTS;
use crate::exact::{Monomial, Polynomial, Rational, Vector, signed_sum};
use crate::lie::{Coords, RootSystem};

/// `1/4,1/3`.
pub(crate) fn point_text(point: &[Rational]) -> String {
    joined(point, ",")
}

pub(crate) fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// Shows control characters as escapes such as `\u{1b}`, so that none reaches a terminal. So too
/// the characters that reorder or break a line.
pub(crate) fn plain(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// `⁻¹²`.
pub(crate) fn raised(exponent: impl ToString) -> String {
    let small = |c: char| SUPERSCRIPTS.chars().nth(c.to_digit(10).unwrap_or(10) as usize);
    exponent.to_string().chars().filter_map(small).collect()
}

/// Writes points that are over the simple coroots in the chosen coordinates. The points of forms
/// have no root system, and stay as they are.
pub(crate) struct PointWriter {
    pub system: Option<RootSystem>,
    pub coords: Coords,
}

impl PointWriter {
    pub fn vector(&self, point: &[Rational]) -> Vector {
        let written = self.system.as_ref().map(|system| system.write_point(point, self.coords));
        written.unwrap_or_else(|| point.to_vec())
    }

    /// As it is typed.
    pub fn text(&self, point: &[Rational]) -> String {
        point_text(&self.vector(point))
    }

    /// `1,0;0,1`.
    pub fn list<'a>(&self, points: impl IntoIterator<Item = &'a Vector>) -> String {
        joined(points.into_iter().map(|point| self.text(point)), ";")
    }

    /// `(1/4, 1/3)`, or `1/4` in one coordinate.
    pub fn label(&self, point: &[Rational]) -> String {
        let numbers = joined(self.vector(point), ", ");
        if numbers.contains(',') { format!("({numbers})") } else { numbers }
    }

    /// The names of a point's free coordinates, of which there are `rank`: `a1`, `a2`.
    pub fn variables(&self, letter: &str, rank: usize) -> Vec<String> {
        let names = |count| (1..=count).map(|i| format!("{letter}{i}")).collect::<Vec<_>>();
        let Some(system) = &self.system else { return names(rank) };
        system.free_coordinates(&names(system.coordinate_count(self.coords)), self.coords)
    }
}

/// In the largest unit that leaves no remainder.
pub(crate) fn size_text(bytes: u64) -> String {
    use bytesize::{GB, GIB, KB, MB, MIB, TB};
    let units = [(TB, "TB"), (GIB, "GiB"), (GB, "GB"), (MIB, "MiB"), (MB, "MB"), (KB, "kB")];
    let (unit, name) =
        units.into_iter().find(|(unit, _)| bytes.is_multiple_of(*unit)).unwrap_or((1, "B"));
    format!("{}{name}", bytes / unit)
}

/// One exponent if that says all, then by length, then by root while few differ, else the list.
pub(crate) fn exponents_text(exponents: &[i32], system: Option<&RootSystem>) -> String {
    let mut counts = BTreeMap::<i32, usize>::new();
    exponents.iter().for_each(|&s| *counts.entry(s).or_default() += 1);
    let Some(system) = system.filter(|_| counts.len() > 1) else {
        return joined(if counts.len() == 1 { &exponents[..1] } else { exponents }, ",");
    };
    let by_root = || system.roots.iter().zip(exponents);
    let common = |short: bool| {
        let mut values = by_root().filter(|(root, _)| (root.shortness > 1) == short).map(|x| x.1);
        values.next().filter(|&first| values.all(|s| s == first))
    };
    if let (Some(long), Some(short)) = (common(false), common(true)) {
        return format!("long={long},short={short}");
    }
    let (rest, count) = counts.into_iter().rev().max_by_key(|&(_, n)| n).unwrap_or_default();
    if exponents.len() - count > 12 {
        return joined(exponents, ",");
    }
    let others = by_root().filter(|(_, s)| **s != rest);
    let named = others.map(|(root, s)| format!("{}={s}", system.root_name(root, false)));
    format!("{},rest={rest}", joined(named, ","))
}

/// `z1^2-1/2*z2`.
pub(crate) fn polynomial_text(polynomial: &Polynomial) -> String {
    let power = |(&k, i): (&u32, usize)| if k == 1 { format!("z{i}") } else { format!("z{i}^{k}") };
    let term = |(monomial, coefficient): (&Monomial, Rational)| {
        (coefficient, joined(monomial.iter().zip(1..).filter(|own| *own.0 > 0).map(power), "*"))
    };
    signed_sum(polynomial.terms().rev().map(term), "*")
}
