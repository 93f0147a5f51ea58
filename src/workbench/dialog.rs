//! The box in front of the panes: a list to choose from, a line to type, a page to read.

use std::path::PathBuf;

use super::action::Action;
use super::line::Line;
use super::prose::comparison::Side;
use super::scroll::Cursor;
use super::theme::Tone;
use crate::lie::Group;
use crate::output::Format;
use crate::store::Session;

/// What an export or a copy holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cargo {
    Answer(Format),
    /// The polynomial alone, as LaTeX.
    Formula,
    Picture,
    CommandLine,
}

/// What is to be done with a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Errand {
    Open,
    Save,
    Export(Cargo),
}

/// What happens when an item is chosen.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Choice {
    Nothing,
    Act(Action),
    Example(usize),
    Recall(usize),
    CompareWith(usize),
    Copy(Cargo),
    AskPath(Errand),
    /// The user has agreed to lose what is there: the file, or the unsaved changes.
    Insist(Errand, PathBuf),
    Restore(Box<Session>),
    SaveAndQuit,
    Quit,
}

#[derive(Clone, PartialEq)]
pub(super) enum Page {
    /// Lines that keep their spaces.
    Lines(Vec<(Tone, String)>),
    Prose(Vec<(Tone, String)>),
    Facts(Group),
    Comparison(Box<[Side; 2]>),
}

#[derive(Clone, PartialEq)]
pub(super) enum Purpose {
    /// What is typed narrows the items.
    Pick,
    Question,
    History,
    Path(Errand),
    Search,
    Filter,
    Jump,
    Title,
    Notes,
    /// Enter takes the choice.
    Read(Page, Choice),
}

#[derive(Clone)]
pub(super) struct Item {
    pub label: String,
    /// At the right edge.
    pub aside: String,
    /// Below the list, while the item is chosen.
    pub note: String,
    pub choice: Choice,
}

pub(super) struct Dialog {
    pub title: String,
    pub purpose: Purpose,
    /// Above the rest: the question, advice, or what went wrong.
    pub message: (Tone, String),
    pub line: Option<Line>,
    pub items: Vec<Item>,
    /// The items that match what is typed, the best first.
    pub shown: Vec<usize>,
    /// The chosen one of those shown, or the top of a page.
    pub cursor: Cursor,
    /// For a path, Enter takes what is typed until an item has been chosen with the arrows.
    pub in_list: bool,
}

impl Errand {
    /// Of the files that it is about.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Open | Self::Save => "toml",
            Self::Export(Cargo::Answer(format)) => format.extension(),
            Self::Export(Cargo::Formula) => Format::Latex.extension(),
            Self::Export(Cargo::Picture) => "svg",
            Self::Export(Cargo::CommandLine) => "sh",
        }
    }
}

impl Item {
    pub fn new(label: impl Into<String>, aside: impl Into<String>, choice: Choice) -> Self {
        Self { label: label.into(), aside: aside.into(), note: String::new(), choice }
    }
}

impl Dialog {
    pub fn new(title: &str, purpose: Purpose) -> Self {
        Self {
            title: title.into(),
            line: (purpose == Purpose::Pick).then(Line::default),
            in_list: !matches!(purpose, Purpose::Path(_)),
            purpose,
            message: (Tone::Plain, String::new()),
            items: Vec::new(),
            shown: Vec::new(),
            cursor: Cursor::default(),
        }
    }

    pub fn page(title: &str, page: Page) -> Self {
        Self::new(title, Purpose::Read(page, Choice::Nothing))
    }

    pub fn prompt(title: &str, purpose: Purpose, advice: &str, line: Line) -> Self {
        Self {
            line: Some(line),
            message: (Tone::Quiet, advice.into()),
            ..Self::new(title, purpose)
        }
    }

    /// The first answer is the one that loses nothing.
    pub fn question(title: &str, question: &str, answers: Vec<(&str, Choice)>) -> Self {
        let items = answers.into_iter().map(|(label, choice)| Item::new(label, "", choice));
        let dialog = Self::new(title, Purpose::Question).with(items.collect(), 0);
        Self { message: (Tone::Warning, question.into()), ..dialog }
    }

    pub fn with(mut self, items: Vec<Item>, chosen: usize) -> Self {
        self.list(items);
        self.cursor.row = chosen as u64;
        self
    }

    pub fn list(&mut self, items: Vec<Item>) {
        (self.shown, self.items) = ((0..items.len()).collect(), items);
    }

    pub fn text(&self) -> &str {
        self.line.as_ref().map_or("", Line::text)
    }

    pub fn chosen(&self) -> Option<&Item> {
        let place = self.shown.get(self.cursor.row as usize).filter(|_| self.in_list)?;
        Some(&self.items[*place])
    }

    /// Keeps the items that hold every typed word. Those that start with it come first.
    pub fn narrow(&mut self) {
        let typed = self.text().trim().to_lowercase();
        let rank = |item: &Item| {
            let label = item.label.to_lowercase();
            let all = format!("{label} {} {}", item.aside, item.note).to_lowercase();
            let named = matches!(item.choice, Choice::Act(a) if a.entry().name == typed);
            let holds = |text: &str| typed.split_whitespace().all(|word| text.contains(word));
            let keyed = matches!(item.choice, Choice::Act(_))
                && item.aside.split_whitespace().any(|key| key == typed);
            let order = (!named, !keyed, !label.starts_with(&typed), !holds(&label));
            (named || holds(&all)).then_some(order)
        };
        let ranked = self.items.iter().enumerate().filter_map(|(i, item)| Some((rank(item)?, i)));
        let mut ranked: Vec<_> = ranked.collect();
        ranked.sort();
        (self.shown, self.cursor) = (ranked.into_iter().map(|r| r.1).collect(), Cursor::default());
    }
}
