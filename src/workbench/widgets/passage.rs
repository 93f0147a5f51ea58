//! Text that has been set to a width, so that drawing it costs only its visible rows.

use unicode_width::UnicodeWidthStr;

use super::theme::{Measure, Tone, spell};
use crate::output::typeset::{wrap, wrap_words};
use crate::workbench::jobs::worker::{Handle, Worker};

pub(crate) struct Passage {
    pub rows: Vec<(Tone, String)>,
    pub measure: Measure,
}

impl Passage {
    pub fn new(measure: Measure) -> Self {
        Self { rows: Vec::new(), measure }
    }

    /// A message that is short enough to be set on the drawing thread, or is cut to be so.
    pub fn message(tone: Tone, text: &str, measure: Measure) -> Self {
        let mut passage = Self::new(measure);
        passage.prose(tone, 0, &text.chars().take(2_000).collect::<String>());
        passage
    }

    pub fn len(&self) -> u64 {
        self.rows.len() as u64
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

/// A worker that sets a `K` as a passage.
pub(crate) type Typesetter<K> = Worker<(K, Measure), Handle<Passage>>;

impl<K: Clone + PartialEq + Send + 'static> Typesetter<K> {
    pub fn set(&mut self, subject: Option<K>, measure: Measure, write: fn(&K, &mut Passage)) {
        let Some(subject) = subject else { return self.clear() };
        self.want((subject, measure), move |(subject, _), _| {
            let mut passage = Passage::new(measure);
            write(subject, &mut passage);
            Ok(passage.into())
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::output::typeset::Charset;

    #[test]
    fn a_wide_fraction_breaks_after_its_slash() {
        let mut passage = Passage::new(Measure { width: 10, charset: Charset::Ascii });
        passage.pieces(Tone::Plain, 0, &["= 1234/56789012".into(), "1/2".into()]);
        let rows: Vec<_> = passage.rows.iter().map(|row| row.1.as_str()).collect();
        assert_eq!(rows, ["= 1234/", "56789012", "1/2"]);
    }
}
