//! A line of text that is being typed.

use crossterm::event::{Event, KeyCode, KeyModifiers};
use tui_input::Input;
use tui_input::InputRequest::*;
use tui_input::backend::crossterm::to_input_request;
use unicode_width::UnicodeWidthStr;

use crate::output::plain;
use crate::workbench::keymap::Key;

/// A paste with `between` in the place of its line breaks.
pub(crate) fn one_line(text: &str, between: &str) -> String {
    let lines = text.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty());
    lines.collect::<Vec<_>>().join(between).replace('\t', " ")
}

#[derive(Default)]
pub(crate) struct Typing {
    input: Input,
    /// All of the text is selected, so that typing replaces it and an arrow keeps it.
    pub selected: bool,
}

impl Typing {
    /// The letters that edit the text when they are pressed with Ctrl.
    pub const CONTROL_KEYS: &str = "abefhkuw";

    pub fn new(text: &str) -> Self {
        Self { input: Input::new(text.into()), selected: false }
    }

    pub fn selecting(text: &str) -> Self {
        Self { selected: !text.is_empty(), ..Self::new(text) }
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    /// The text broken into rows, with the column and the row of its cursor.
    pub fn rows(&self, width: usize) -> (Vec<String>, (usize, usize)) {
        let (mut rows, mut last, mut used, mut cursor) = (Vec::new(), String::new(), 0, (0, 0));
        // The space at the end is the place for the cursor.
        for (i, c) in self.text().chars().chain([' ']).enumerate() {
            let shown = if c == '\n' { " ".into() } else { plain(c.encode_utf8(&mut [0; 4])) };
            if used + shown.width() > width && used > 0 {
                rows.push(std::mem::take(&mut last));
                used = 0;
            }
            if i == self.input.cursor() {
                cursor = (used, rows.len());
            }
            last += &shown;
            used += if c == '\n' { width } else { shown.width() };
        }
        last.pop();
        rows.push(last);
        (rows, cursor)
    }

    /// Says whether the text changed.
    pub fn press(&mut self, key: Key) -> bool {
        let request = match (key.modifiers == KeyModifiers::ALT, key.code) {
            (true, KeyCode::Char('b') | KeyCode::Left) => Some(GoToPrevWord),
            (true, KeyCode::Char('f') | KeyCode::Right) => Some(GoToNextWord),
            (true, KeyCode::Char('d')) => Some(DeleteNextWord),
            (true, KeyCode::Backspace) => Some(DeletePrevWord),
            _ => to_input_request(&Event::Key(key.event())),
        };
        let Some(request) = request else { return false };
        let replaces = matches!(request, InsertChar(_) | DeletePrevChar | DeleteNextChar);
        let replaced = std::mem::take(&mut self.selected) && replaces;
        if replaced {
            self.input.reset();
        }
        self.input.handle(request).is_some_and(|changed| changed.value) || replaced
    }

    pub fn paste(&mut self, text: &str) {
        if std::mem::take(&mut self.selected) {
            self.input.reset();
        }
        let (cursor, old) = (self.input.cursor(), self.text().chars());
        let joined = old.clone().take(cursor).chain(text.chars()).chain(old.skip(cursor)).collect();
        self.input = Input::new(joined).with_cursor(cursor + text.chars().count());
    }
}
