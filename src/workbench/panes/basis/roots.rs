//! The roots of the bases in view. Where they do not all fit, those that tell the bases apart.

use std::collections::HashSet;

use unicode_width::UnicodeWidthStr;

use crate::output::typeset::{Charset, root};

#[derive(Clone)]
pub(super) struct Roots {
    /// The places in a basis that are shown; `None` for all.
    places: Option<Vec<usize>>,
    /// Whether a sum of simple roots is written by its coefficients, as Bourbaki does.
    by_digits: bool,
}

/// `a1+2a3` in rank 4 is `1020`.
fn digits(name: &str, rank: usize) -> Option<String> {
    let mut digits = vec!['0'; rank];
    for term in name.split('+') {
        let (times, node) = term.split_once('a')?;
        let place = digits.get_mut(node.parse::<usize>().ok()?.checked_sub(1)?)?;
        *place = if times.is_empty() { '1' } else { char::from_digit(times.parse().ok()?, 10)? };
    }
    Some(digits.into_iter().collect())
}

impl Roots {
    pub const ALL: Self = Self { places: None, by_digits: false };

    pub fn fitting(bases: &[&[String]], width: usize, charset: Charset) -> Self {
        let fits = |own: &Self| bases.iter().all(|names| own.text(names, charset).width() <= width);
        if let Some(all) = [Self::ALL, Self { by_digits: true, ..Self::ALL }].into_iter().find(fits)
        {
            return all;
        }
        let rank = bases.iter().map(|names| names.len()).max().unwrap_or(0);
        let told_apart = |places: &[usize]| {
            let seen =
                |names: &&[String]| Vec::from_iter(places.iter().map(|&i| names.get(i).cloned()));
            bases.iter().map(seen).collect::<HashSet<_>>().len()
        };
        // One place after the other, each time the last of those that tell most.
        let mut places = Vec::new();
        loop {
            let free = (0..rank).filter(|i| !places.contains(i));
            let best = free.map(|i| [&places[..], &[i]].concat()).max_by_key(|own| told_apart(own));
            let more = Self { places: best, by_digits: true };
            match &more.places {
                Some(best) if places.is_empty() || fits(&more) => places.clone_from(best),
                _ => return Self { places: Some(places), by_digits: true },
            }
        }
    }

    pub fn text(&self, names: &[String], charset: Charset) -> String {
        let entry = |(i, name): (usize, &String)| match &self.places {
            Some(places) if !places.contains(&i) => "…".into(),
            _ => {
                digits(name, names.len()).filter(|_| self.by_digits).unwrap_or(root(name, charset))
            }
        };
        let mut entries: Vec<_> = names.iter().enumerate().map(entry).collect();
        entries.dedup_by(|a, b| a == "…" && b == "…");
        match (entries.is_empty(), self.by_digits) {
            (true, _) => "[…]".into(),
            (_, true) => format!("[{}]", entries.join(" ").replace(" …", "…").replace("… ", "…")),
            (_, false) => format!("[{}]", entries.join(", ")),
        }
    }
}
