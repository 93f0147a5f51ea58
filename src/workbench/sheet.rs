//! Text that has been set to a width, so that drawing it costs only its visible rows.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::theme::{Tone, spell};
use super::worker::{Shared, Worker};
use crate::output::typeset::{Charset, wrap, wrap_words};

/// What text is set for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Measure {
    pub width: usize,
    pub charset: Charset,
}

pub(super) struct Sheet {
    pub rows: Vec<(Tone, String)>,
    pub measure: Measure,
}

impl Sheet {
    pub fn new(measure: Measure) -> Self {
        Self { rows: Vec::new(), measure }
    }

    /// Sentences, broken between words.
    pub fn prose(&mut self, tone: Tone, indent: usize, text: &str) {
        for line in text.lines() {
            let line = spell(line, self.measure.charset);
            if line.trim().is_empty() {
                self.gap();
            }
            for row in wrap_words(line.trim(), self.measure.width.saturating_sub(indent)) {
                self.pieces(tone, indent, &[row.trim_end().into()]);
            }
        }
    }

    /// Mathematics, broken between its pieces.
    pub fn pieces(&mut self, tone: Tone, indent: usize, pieces: &[String]) {
        let width = self.measure.width.saturating_sub(indent).max(1);
        let lines =
            wrap(&pieces.iter().flat_map(|piece| halves(piece, width)).collect::<Vec<_>>(), width);
        self.rows.extend(lines.into_iter().map(|line| (tone, format!("{:indent$}{line}", ""))));
    }

    /// A line whose spaces matter. It is broken only if it is too wide.
    pub fn line(&mut self, tone: Tone, text: &str) {
        if text.is_empty() {
            self.gap();
        }
        self.pieces(tone, 0, &[spell(text, self.measure.charset)]);
    }

    pub fn gap(&mut self) {
        self.rows.push((Tone::Plain, String::new()));
    }
}

/// A fraction that is too wide is broken after its slash, if each half then has a line.
fn halves(piece: &str, width: usize) -> Vec<String> {
    match piece.find('/').map(|slash| piece.split_at(slash + 1)) {
        Some((top, bottom))
            if piece.width() > width && top.width().max(bottom.width()) <= width =>
        {
            vec![top.into(), bottom.into()]
        }
        _ => vec![piece.into()],
    }
}

/// A worker that sets a `K` as a sheet.
pub(super) type Setter<K> = Worker<(K, Measure), Shared<Sheet>>;

impl<K: Clone + PartialEq + Send + 'static> Setter<K> {
    pub fn set(&mut self, subject: Option<K>, measure: Measure, write: fn(&K, &mut Sheet)) {
        let Some(subject) = subject else { return self.clear() };
        self.want((subject, measure), |key| {
            let (subject, mut sheet) = (key.0.clone(), Sheet::new(measure));
            move |_| {
                write(&subject, &mut sheet);
                Ok(sheet.into())
            }
        });
        self.poll();
    }
}

/// Each character as it would be typed, with the bytes that it came from: `a₁²` is `a1^2`.
fn typed(text: &str) -> Vec<(char, Range<usize>)> {
    let (mut typed, mut raised) = (Vec::new(), false);
    for (start, c) in text.char_indices() {
        let bytes = start..start + c.len_utf8();
        let digit = |digits: &str| digits.chars().zip('0'..).find(|d| d.0 == c).map(|d| d.1);
        let power = if c.is_ascii() { None } else { digit("⁰¹²³⁴⁵⁶⁷⁸⁹") };
        if power.is_some() && !raised {
            typed.push(('^', bytes.clone()));
        }
        raised = power.is_some();
        match c {
            ' ' | '*' | '_' => {}
            '−' => typed.push(('-', bytes)),
            _ if c.is_ascii() => typed.push((c.to_ascii_lowercase(), bytes)),
            _ => typed.push((power.or_else(|| digit("₀₁₂₃₄₅₆₇₈₉")).unwrap_or(c), bytes)),
        }
    }
    typed
}

/// The spelling in which searches compare: plain digits and signs, lower case, no spaces.
pub(super) fn fold(text: &str) -> String {
    typed(text).into_iter().map(|(c, _)| c).collect()
}

/// The bytes of `text` that match the folded `query`.
pub(super) fn matches(text: &str, query: &str) -> Vec<Range<usize>> {
    let (typed, query): (_, Vec<char>) = (typed(text), query.chars().collect());
    let windows = typed.windows(query.len().max(1));
    let found = windows.filter(|window| window.iter().map(|(c, _)| c).eq(&query));
    found.map(|window| window[0].1.start..window[window.len() - 1].1.end).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wide_fraction_breaks_after_its_slash() {
        let mut sheet = Sheet::new(Measure { width: 10, charset: Charset::Ascii });
        sheet.pieces(Tone::Plain, 0, &["= 1234/56789012".into(), "1/2".into()]);
        let rows: Vec<_> = sheet.rows.iter().map(|row| row.1.as_str()).collect();
        assert_eq!(rows, ["= 1234/", "56789012", "1/2"]);
    }

    #[test]
    fn what_is_typed_finds_what_is_set() {
        let text = "2a₁ − a₁¹²a₂";
        let found = matches(text, &fold("-A1^12 * a_2"));
        assert_eq!(found.into_iter().map(|bytes| &text[bytes]).collect::<Vec<_>>(), ["− a₁¹²a₂"]);
        assert!(matches(text, "").is_empty());
    }
}
