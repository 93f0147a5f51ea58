//! Text that has been set to a width, so that drawing it costs only its visible rows.

use unicode_width::UnicodeWidthStr;

use super::theme::{TextWidth, Tone, spell};
use crate::output::typeset::{wrap, wrap_words};
use crate::workbench::jobs::{Handle, Worker};

pub(crate) type TextRow = (Tone, String);

pub(crate) struct Passage {
    pub rows: Vec<TextRow>,
    pub measure: TextWidth,
}

impl Passage {
    pub fn new(measure: TextWidth) -> Self {
        Self { rows: Vec::new(), measure }
    }

    /// A message that is short enough to be set on the drawing thread, or is cut to be so.
    pub fn message(tone: Tone, text: &str, measure: TextWidth) -> Self {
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
        let lines = wrap(pieces, width);
        self.rows.extend(lines.into_iter().map(|line| (tone, format!("{:indent$}{line}", ""))));
    }

    /// The items after `head`, with commas between them. Without items, nothing.
    pub fn listed(
        &mut self,
        tone: Tone,
        indent: usize,
        head: &str,
        items: impl IntoIterator<Item = String>,
    ) {
        let mut pieces: Vec<_> = items.into_iter().map(|item| item + ",").collect();
        if pieces.last_mut().and_then(String::pop).is_some() {
            pieces.splice(..0, (!head.is_empty()).then(|| spell(head, self.measure.charset)));
            self.pieces(tone, indent, &pieces);
        }
    }

    /// A term with its meaning beside it, or below it if it is long.
    pub fn defined(&mut self, term: &str, meaning: &str) {
        let (term, margin) = (spell(term, self.measure.charset), (self.measure.width / 4).min(20));
        let beside = term.width() + 4 <= margin;
        if !beside {
            self.prose(Tone::Strong, 2, &term);
        }
        let first = self.rows.len();
        self.prose(Tone::Plain, margin, meaning);
        if let Some((_, row)) = self.rows.get_mut(first).filter(|_| beside) {
            row.replace_range(2..2 + term.width(), &term);
        }
    }

    /// Cells in columns under their labels. A row that is too wide goes on in the next line.
    pub fn table(&mut self, indent: usize, labels: Vec<String>, rows: Vec<Vec<String>>) {
        let all = || [&labels].into_iter().chain(&rows);
        let widest = |i: usize| all().map(|row| row[i].width()).max().unwrap_or(0);
        let mut widths: Vec<_> = (0..labels.len()).map(|i| widest(i) + 1).collect();
        if indent + widths.iter().sum::<usize>() + widths.len() > self.measure.width + 2 {
            widths.iter_mut().for_each(|width| *width = (*width).min(self.measure.width / 2));
        }
        widths.last_mut().into_iter().for_each(|last| *last = 0);
        for (i, row) in all().enumerate() {
            let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}"));
            let tone = if i == 0 { Tone::Quiet } else { Tone::Plain };
            self.pieces(tone, indent, &cells.collect::<Vec<_>>());
        }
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

/// A worker that sets a `K` as a passage.
pub(crate) type Typesetter<K> = Worker<(K, TextWidth), Handle<Passage>>;

impl<K: Clone + PartialEq + Send + 'static> Typesetter<K> {
    pub fn set(&mut self, subject: Option<K>, measure: TextWidth, write: fn(&K, &mut Passage)) {
        let Some(subject) = subject else { return self.clear() };
        self.want((subject, measure), move |(subject, _), _| {
            let mut passage = Passage::new(measure);
            write(subject, &mut passage);
            Ok(passage.into())
        });
    }
}
