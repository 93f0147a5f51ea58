//! Positions in lists and texts of any length. ratatui's own offsets wrap at 65,536.

use crate::workbench::action::Action;

/// How far an action moves, in a view of this height.
pub(crate) fn distance(action: Action, height: u16) -> Option<i128> {
    let page = i128::from(height.saturating_sub(1).max(1));
    Some(match action {
        Action::Up => -1,
        Action::Down => 1,
        Action::PageUp => -page,
        Action::PageDown => page,
        Action::First => -i128::from(u64::MAX),
        Action::Last => i128::from(u64::MAX),
        _ => return None,
    })
}

/// `place` moved by `distance`, within 0 and `last`.
pub(crate) fn moved(place: u64, distance: i128, last: u64) -> u64 {
    (i128::from(place.min(last)) + distance).clamp(0, last.into()) as u64
}

/// The item that is `by` places after the current one, round the end.
pub(crate) fn turned<T: Copy>(items: &[T], is_current: impl Fn(&T) -> bool, by: i64) -> T {
    let place = items.iter().position(is_current).unwrap_or(0) as i64;
    items[(place + by).rem_euclid(items.len() as i64) as usize]
}

/// The chosen row of a list, and the first visible one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cursor {
    pub row: u64,
    pub top: u64,
}

impl Cursor {
    pub fn shift(&mut self, distance: i128, len: u64) {
        self.row = moved(self.row, distance, len.saturating_sub(1));
    }

    /// Brings the row into the list, and into view.
    pub fn fit(&mut self, len: u64, height: u64) {
        self.row = self.row.min(len.saturating_sub(1));
        let lowest = self.row.saturating_sub(height.saturating_sub(1));
        self.top = self.top.min(len.saturating_sub(height)).clamp(lowest, self.row);
    }

    pub fn visible(self, len: u64, height: u16) -> std::ops::Range<u64> {
        self.top..self.top.saturating_add(height.into()).min(len)
    }
}
