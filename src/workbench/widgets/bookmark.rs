//! The place in a long text, which stays while the text is set anew at another width.

use super::{TextRow, moved};

#[derive(Default)]
pub(crate) struct Bookmark {
    /// The first visible row.
    pub top: u64,
    /// The ink above the top row, from when the text was left until it is back.
    ink: Option<usize>,
    /// What was scrolled while the text was not there.
    owed: i128,
}

/// What a row holds that no line break changes.
fn ink(row: &TextRow) -> usize {
    row.1.bytes().filter(|byte| !b" \\".contains(byte)).count()
}

impl Bookmark {
    /// These rows are about to be set at another width.
    pub fn leave<'a>(&mut self, rows: impl Iterator<Item = &'a TextRow>) {
        self.ink.get_or_insert_with(|| rows.take(self.top as usize).map(ink).sum());
    }

    /// It takes effect at the next [`settle`](Self::settle).
    pub fn scroll(&mut self, distance: i128) {
        // To go to an end forgets the way so far.
        let is_end = distance.unsigned_abs() >= u64::MAX.into();
        self.owed = if is_end { distance } else { self.owed.saturating_add(distance) };
    }

    /// The text is set, and its `last` row that can be at the top is known.
    pub fn settle<'a>(&mut self, rows: impl Iterator<Item = &'a TextRow>, last: u64) {
        if let Some(above) = self.ink.take() {
            let mut sum = 0;
            let is_above = |row: &&TextRow| {
                sum += ink(row);
                sum <= above
            };
            self.top = rows.take_while(is_above).count() as u64;
        }
        self.top = moved(self.top, std::mem::take(&mut self.owed), last);
    }
}
