//! A line of text that is being typed.

use crossterm::event::Event;
use tui_input::Input;
use tui_input::InputRequest::{DeleteNextChar, DeletePrevChar, InsertChar};
use tui_input::backend::crossterm::to_input_request;

use super::keymap::Key;

#[derive(Default)]
pub(super) struct Line {
    input: Input,
    /// All of the text is selected, so that typing replaces it and an arrow keeps it.
    pub selected: bool,
}

impl Line {
    pub fn new(text: &str) -> Self {
        Self { input: Input::new(text.into()), selected: false }
    }

    pub fn selecting(text: &str) -> Self {
        Self { selected: !text.is_empty(), ..Self::new(text) }
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    /// In characters.
    pub fn cursor(&self) -> usize {
        self.input.cursor()
    }

    /// Says whether the text changed.
    pub fn press(&mut self, key: Key) -> bool {
        let Some(request) = to_input_request(&Event::Key(key.event())) else { return false };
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
        let (cursor, old) = (self.cursor(), self.text().chars());
        let joined = old.clone().take(cursor).chain(text.chars()).chain(old.skip(cursor)).collect();
        self.input = Input::new(joined).with_cursor(cursor + text.chars().count());
    }
}
