//! A problem written out again, in the one spelling that shards and answers use.

use std::collections::BTreeMap;

use super::table::{paper_groups, paper_rows};
use crate::exact::{Monomial, Polynomial, Rational, Vector};
use crate::lie::{Group, RootSystem};
use crate::problem::{Draft, Kind, Problem, Question, Request, Source};

/// `1/4,1/3`.
pub(crate) fn point_text(point: &[Rational]) -> String {
    joined(point, ",")
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

impl Problem {
    /// The problem as it was understood, with exact numbers. It reads back as the same problem.
    ///
    /// ```
    /// let mut draft = topes::Draft::default();
    /// (draft.group, draft.genus) = ("su(2)".into(), "1".into());
    /// draft.markings.push("0.333".into());
    /// let understood = topes::Problem::read(&draft)?.draft();
    /// assert_eq!((&*understood.group, &*understood.markings[0]), ("A1", "333/1000"));
    /// # Ok::<(), topes::Error>(())
    /// ```
    pub fn draft(&self) -> Draft {
        let system = self.question.group().map(Group::root_system);
        let point = |point: &Vector| match &system {
            Some(system) => point_text(&system.write_point(point, self.request.coords)),
            None => point_text(point),
        };
        let vectors = |list: &Option<Vec<Vector>>| joined(list.iter().flatten().map(point), ";");
        let mut draft = self.request.draft();
        draft.group = self.question.group().map(Group::name).unwrap_or_default();
        draft.jump_to = self.request.jump_to.as_ref().map(point).unwrap_or_default();
        match &self.question {
            Question::Volume { genus, markings, .. } => {
                draft.genus = genus.to_string();
                draft.markings = markings.iter().map(point).collect();
            }
            Question::Series { source, exponents, lattice, numerator, at } => {
                draft.kind = Kind::Series;
                if let Source::Forms(forms) = source {
                    draft.forms = joined(forms.iter().map(point), ";");
                }
                draft.exponents = exponents_text(exponents, system.as_ref());
                draft.lattice = vectors(lattice);
                draft.numerator = numerator.as_ref().map(polynomial_text).unwrap_or_default();
                if !at.iter().all(Rational::is_zero) {
                    draft.at = point(at);
                }
            }
            Question::Zeta { exponents, lattice, .. } => {
                draft.kind = Kind::Zeta;
                draft.exponents = exponents_text(exponents, system.as_ref());
                draft.lattice = vectors(lattice);
            }
            Question::Mzv { depth, exponent } => {
                draft.kind = Kind::Mzv;
                (draft.depth, draft.exponent) = (depth.to_string(), exponent.to_string());
            }
            Question::Verlinde { genus, level, weights, .. } => {
                draft.kind = Kind::Verlinde;
                (draft.genus, draft.level) = (genus.to_string(), level.to_string());
                draft.weights = weights.iter().map(|labels| joined(labels, ",")).collect();
            }
            Question::Table { entries } => {
                draft.kind = Kind::Table;
                if *entries != paper_rows() {
                    (draft.groups, draft.genus) = table_text(entries);
                }
            }
        }
        draft
    }
}

impl Request {
    /// A draft with these settings and no question.
    pub(crate) fn draft(&self) -> Draft {
        let defaults = Self::default();
        let unless = |default: bool, text: String| if default { String::new() } else { text };
        let time = self.time_limit.map(|time| humantime::format_duration(time).to_string());
        Draft {
            coords: unless(self.coords == defaults.coords, self.coords.name().into()),
            basis: self.basis.map_or("", |kind| kind.name()).into(),
            method: self.method.map_or("", |engine| engine.name()).into(),
            digits: unless(self.digits == defaults.digits, self.digits.to_string()),
            time_limit: time.unwrap_or_default(),
            memory_limit: self.memory_limit.map(size_text).unwrap_or_default(),
            approximate: self.approximate,
            polynomial: self.polynomial,
            step: self.step,
            contributions: self.contributions,
            check: self.check,
            ..Draft::default()
        }
    }
}

/// In the largest unit that leaves no remainder.
fn size_text(bytes: u64) -> String {
    use bytesize::{GB, GIB, KB, MB, MIB, TB};
    let units = [(TB, "TB"), (GIB, "GiB"), (GB, "GB"), (MIB, "MiB"), (MB, "MB"), (KB, "kB")];
    let (unit, name) =
        units.into_iter().find(|(unit, _)| bytes.is_multiple_of(*unit)).unwrap_or((1, "B"));
    format!("{}{name}", bytes / unit)
}

/// The groups, none if they are the paper's, and the genera as runs.
fn table_text(entries: &[(Group, u32)]) -> (Vec<String>, String) {
    let blocks: Vec<_> = entries.chunk_by(|a, b| a.0 == b.0).collect();
    let mut groups: Vec<_> = blocks.iter().map(|block| block[0].0.name()).collect();
    if paper_groups().map(|(group, _)| group.name()).eq(groups.iter().cloned()) {
        groups.clear();
    }
    let run = |run: &[(Group, u32)]| match run {
        [(_, low), .., (_, high)] => format!("{low}..{high}"),
        _ => run[0].1.to_string(),
    };
    let runs = blocks.iter().take(1).flat_map(|block| block.chunk_by(|a, b| a.1 + 1 == b.1));
    (groups, joined(runs.map(run), ","))
}

/// One exponent if that says all, then by length, then by root while few differ, else the list.
fn exponents_text(exponents: &[i32], system: Option<&RootSystem>) -> String {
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
fn polynomial_text(polynomial: &Polynomial) -> String {
    let term = |(monomial, coefficient): (&Monomial, Rational)| {
        let powers = monomial.iter().zip(1..).filter(|(k, _)| **k > 0);
        let mut factors: Vec<_> = powers
            .map(|(k, i)| if *k == 1 { format!("z{i}") } else { format!("z{i}^{k}") })
            .collect();
        if factors.is_empty() || !coefficient.abs().is_one() {
            factors.insert(0, coefficient.abs().to_string());
        }
        format!("{}{}", if coefficient.is_negative() { '-' } else { '+' }, factors.join("*"))
    };
    let text: String = polynomial.terms().rev().map(term).collect();
    if text.is_empty() { "0".into() } else { text.trim_start_matches('+').into() }
}
