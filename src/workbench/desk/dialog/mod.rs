//! The box in front of the panes: a list to choose from, a line to type, a page to read.

mod draw;
pub(crate) mod path;

use std::rc::Rc;
use std::sync::Arc;

use crossterm::event::{KeyCode, KeyModifiers};
use ratatui::layout::Rect;

use super::Desk;
use crate::error::Result;
use crate::progress::Progress;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::jobs::{Wake, Worker};
use crate::workbench::keymap::Key;
use crate::workbench::widgets::{
    Cursor, Passage, Target, TextWidth, Theme, Tone, Typing, distance, moved, one_line,
};

/// Takes what was typed. An error keeps the dialog open, and is shown in it.
type Accept = Rc<dyn Fn(&mut Desk, &str) -> Result<(), String>>;
type PageWriter = Arc<dyn Fn(&mut Passage, &Progress) -> Result<()> + Send + Sync>;
/// The aside and the note of an item.
pub(crate) type Remark = (String, String);
type Remarker = Arc<dyn Fn(&Progress) -> Result<Vec<Remark>> + Send + Sync>;
/// A further key of a list: its action, its hint, and what it does to the chosen item.
pub(crate) type ItemKey = (Action, &'static str, fn(&mut Desk, usize));

pub(crate) enum Purpose {
    /// What is typed narrows the items.
    Pick,
    Choose(&'static [ItemKey]),
    /// A line about the pane, which stays in view.
    Query,
    /// The same, accepted at each key.
    Search,
    /// Words that a stray click must not throw away.
    Title,
    /// The same, in several lines.
    Notes,
    Path {
        extension: &'static str,
        recent: Vec<String>,
    },
    /// A page, which is set off the drawing thread.
    Read(PageWriter, Option<Box<Worker<TextWidth, Passage>>>),
}

pub(crate) struct Item {
    pub label: String,
    /// At the right edge.
    pub aside: String,
    /// Below the list, while the item is chosen.
    pub note: String,
    /// Words that put it first when typed in full, the strongest first.
    pub aliases: Vec<String>,
    choice: Rc<dyn Fn(&mut Desk)>,
}

pub(crate) struct Dialog {
    title: String,
    pub purpose: Purpose,
    /// Above the rest: the question, advice, or what went wrong.
    message: (Tone, String),
    line: Option<Typing>,
    accept: Option<Accept>,
    items: Vec<Item>,
    /// Works out what the items say, off the drawing thread.
    remarker: Option<Remarker>,
    worker: Option<Box<Worker<(), Vec<Remark>>>>,
    /// The items that match what is typed, the best first.
    shown: Vec<usize>,
    /// The chosen one of those shown, or the top of a page.
    cursor: Cursor,
    /// For a path, Enter takes what is typed until an item has been chosen with the arrows.
    in_list: bool,
    /// The most room for a page, which is also how far a page key moves.
    page_height: u16,
}

impl Item {
    pub fn new(label: &str, aside: &str, choice: impl Fn(&mut Desk) + 'static) -> Self {
        let (label, aside, choice) = (label.into(), aside.into(), Rc::new(choice));
        Self { label, aside, note: String::new(), aliases: Vec::new(), choice }
    }

    pub fn noting(self, note: String) -> Self {
        Self { note, ..self }
    }
}

impl Dialog {
    pub fn new(title: &str, purpose: Purpose) -> Self {
        Self {
            title: title.into(),
            line: matches!(purpose, Purpose::Pick).then(Typing::default),
            purpose,
            message: (Tone::Plain, String::new()),
            accept: None,
            items: Vec::new(),
            remarker: None,
            worker: None,
            shown: Vec::new(),
            cursor: Cursor::default(),
            in_list: true,
            page_height: 1,
        }
    }

    pub fn page(
        title: &str,
        write: impl Fn(&mut Passage, &Progress) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::new(title, Purpose::Read(Arc::new(write), None))
    }

    pub fn prose(title: &str, texts: Vec<(Tone, String)>) -> Self {
        Self::page(title, move |passage, _| {
            texts.iter().for_each(|(tone, text)| passage.prose(*tone, 0, text));
            Ok(())
        })
    }

    pub fn query(title: &str, advice: &str, text: &str) -> Self {
        let dialog = Self::new(title, Purpose::Query);
        dialog.saying(Tone::Quiet, advice).typing(Typing::selecting(text))
    }

    /// The first answer is the one that loses nothing.
    pub fn question(title: &str, question: &str, answers: Vec<Item>) -> Self {
        Self::new(title, Purpose::Choose(&[])).listing(answers, 0).saying(Tone::Warning, question)
    }

    pub fn saying(self, tone: Tone, message: &str) -> Self {
        Self { message: (tone, message.into()), ..self }
    }

    pub fn typing(self, line: Typing) -> Self {
        Self { line: Some(line), ..self }
    }

    pub fn accepting(
        self,
        accept: impl Fn(&mut Desk, &str) -> Result<(), String> + 'static,
    ) -> Self {
        Self { accept: Some(Rc::new(accept)), ..self }
    }

    pub fn listing(self, items: Vec<Item>, chosen: usize) -> Self {
        let cursor = Cursor { row: chosen as u64, top: 0 };
        Self { shown: (0..items.len()).collect(), items, cursor, ..self }
    }

    pub fn remarking(
        self,
        remark: impl Fn(&Progress) -> Result<Vec<Remark>> + Send + Sync + 'static,
    ) -> Self {
        Self { remarker: Some(Arc::new(remark)), ..self }
    }

    fn text(&self) -> &str {
        self.line.as_ref().map_or("", Typing::text)
    }

    fn chosen(&self) -> Option<&Item> {
        let place = self.shown.get(self.cursor.row as usize).filter(|_| self.in_list)?;
        Some(&self.items[*place])
    }

    /// Keeps the items that hold every typed word. Those that start with it come first.
    fn narrow(&mut self) {
        let typed = self.text().trim().to_lowercase();
        let rank = |item: &Item| {
            let label = item.label.to_lowercase();
            let all = format!("{label} {} {}", item.aside, item.note).to_lowercase();
            let holds = |text: &str| typed.split_whitespace().all(|word| text.contains(word));
            let alias = item.aliases.iter().position(|alias| *alias == typed);
            let order = (alias.map_or(2, |i| i.min(1)), !label.starts_with(&typed), !holds(&label));
            (alias.is_some() || holds(&all)).then_some(order)
        };
        let ranked = self.items.iter().enumerate().filter_map(|(i, item)| Some((rank(item)?, i)));
        let mut ranked: Vec<_> = ranked.collect();
        ranked.sort();
        (self.shown, self.cursor) = (ranked.into_iter().map(|r| r.1).collect(), Cursor::default());
    }

    /// Has a page set, and keeps the cursor of a list in view.
    pub fn refresh(&mut self, wake: &Wake, theme: Theme, screen: Rect) {
        let room = draw::page_room(screen);
        self.page_height = room.height;
        if let Purpose::Read(write, setter) = &mut self.purpose {
            let (write, measure) = (write.clone(), theme.measure(room.width));
            let setter = setter.get_or_insert_with(|| Worker::parallel(wake).into());
            setter.want(measure, move |_, progress| {
                let mut passage = Passage::new(measure);
                write(&mut passage, progress).map(|()| passage)
            });
            return self.scroll(0);
        } else if let Some(remark) = self.remarker.clone() {
            let worker = self.worker.get_or_insert_with(|| Worker::parallel(wake).into());
            worker.want((), move |(), progress| remark(progress));
            for (item, said) in self.items.iter_mut().zip(worker.value().into_iter().flatten()) {
                (item.aside, item.note) = said.clone();
            }
        }
        self.cursor.fit(self.shown.len() as u64, self.heights(theme, screen)[2].into());
    }

    pub fn scroll(&mut self, distance: i128) {
        if let Purpose::Read(_, Some(setter)) = &self.purpose {
            let Some(passage) = setter.value() else { return };
            let last = passage.len().saturating_sub(self.page_height.into());
            self.cursor.top = moved(self.cursor.top, distance, last);
        } else if self.in_list {
            let is_path = matches!(self.purpose, Purpose::Path { .. });
            self.in_list = distance > 0 || self.cursor.row > 0 || !is_path;
            self.cursor.shift(distance, self.shown.len() as u64);
        } else {
            self.in_list = distance > 0 && !self.shown.is_empty();
        }
    }

    /// Like [`click`](Self::click) and [`paste`](Self::paste), it puts the dialog back on the desk
    /// if it stays open.
    pub fn press(mut self, key: Key, desk: &mut Desk) {
        let new_line = key == Key::new(KeyCode::Char('j'), KeyModifiers::CONTROL);
        let action = match (key.code, &self.purpose, &mut self.line) {
            (KeyCode::Enter, ..) => return self.confirm(desk),
            (KeyCode::Esc, Purpose::Search, _) => {
                return self.typing(Typing::default()).confirm(desk);
            }
            (KeyCode::Esc, ..) => return,
            (KeyCode::Tab, Purpose::Path { .. }, _) => return desk.open(self.completed()),
            (KeyCode::Up | KeyCode::BackTab, ..) => Some(Action::Up),
            (KeyCode::Down | KeyCode::Tab, ..) => Some(Action::Down),
            (KeyCode::PageUp, ..) => Some(Action::PageUp),
            (KeyCode::PageDown, ..) => Some(Action::PageDown),
            (_, Purpose::Notes, _) if new_line => return self.paste("\n", desk),
            (_, _, Some(line)) => {
                return if line.press(key) { self.retype(desk) } else { desk.open(self) };
            }
            _ => {
                let mut own = self.item_keys().iter().map(|own| own.0);
                let own = own.find(|&action| desk.keymap.keys(action).contains(&key));
                own.or(desk.keymap.action(key, PaneId::Table))
            }
        };
        if let Some(Action::Cancel | Action::Quit | Action::Help) = action {
            return;
        }
        if let Some(distance) = action.and_then(|action| distance(action, self.page_height)) {
            self.scroll(distance);
        }
        let own = self.item_keys().iter().find(|own| Some(own.0) == action);
        let (own, row) = (own.filter(|_| self.chosen().is_some()), self.cursor.row as usize);
        desk.open(self);
        if let Some((_, _, act)) = own {
            act(desk, row);
        }
    }

    pub fn paste(mut self, text: &str, desk: &mut Desk) {
        let text = match self.purpose {
            Purpose::Notes => text.replace("\r\n", "\n").replace('\r', "\n"),
            _ => one_line(text, " "),
        };
        self.line.iter_mut().for_each(|line| line.paste(&text));
        self.retype(desk);
    }

    pub fn click(mut self, target: Option<Target>, desk: &mut Desk) {
        match (target, &self.purpose) {
            (Some(Target::Item(row)), _) => {
                (self.cursor.row, self.in_list) = (row, true);
                self.confirm(desk);
            }
            (Some(Target::Dialog), _) | (_, Purpose::Title | Purpose::Notes) => desk.open(self),
            _ => {}
        }
    }

    fn retype(mut self, desk: &mut Desk) {
        match (&self.purpose, &self.accept) {
            (Purpose::Pick, _) => self.narrow(),
            (Purpose::Search, Some(accept)) => _ = accept(desk, self.text()),
            _ => self = self.with_paths(),
        }
        desk.open(self);
    }

    fn confirm(self, desk: &mut Desk) {
        let text = self.chosen().map_or(self.text(), |item| &item.label).to_owned();
        if let Some(folder) = self.folder(&text) {
            return desk.open(self.typing(Typing::new(&folder)).with_paths());
        }
        match (&self.accept, self.chosen(), &self.purpose) {
            (Some(accept), ..) => {
                if let Err(fault) = accept(desk, &text) {
                    desk.open(self.saying(Tone::Fault, &fault));
                }
            }
            (_, Some(item), _) => (item.choice)(desk),
            (.., Purpose::Read(..)) => {}
            _ => desk.open(self),
        }
    }

    pub fn item_keys(&self) -> &'static [ItemKey] {
        if let Purpose::Choose(keys) = self.purpose { keys } else { &[] }
    }

    /// The keys that cannot be rebound.
    pub fn hints(&self) -> Vec<(&'static str, &'static str)> {
        let (choose, accept) = (("↑↓", "choose"), ("enter", "accept"));
        let mut hints = match self.purpose {
            Purpose::Pick => vec![("type", "to search"), choose, accept],
            Purpose::Choose([]) => vec![choose, accept],
            Purpose::Choose(_) => vec![("enter", "open")],
            Purpose::Path { .. } => vec![("tab", "complete"), choose, accept],
            Purpose::Read(..) if self.accept.is_some() => vec![("enter", "copy")],
            Purpose::Read(..) => vec![("↑↓", "scroll")],
            Purpose::Notes => vec![accept, ("^j", "new line")],
            _ => vec![accept],
        };
        hints.push(("esc", "close"));
        hints
    }
}
