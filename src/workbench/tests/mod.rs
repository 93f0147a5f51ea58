//! The application under keys, with a screen in memory.

mod details;
mod files;
mod fusion;
mod jobs;
mod keeping;
mod keys;
mod letters;
mod panes;
#[cfg(unix)]
mod panics;
mod random;
mod reading;
mod stillness;
mod typing;
mod work;

use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyModifiers, MouseEvent, MouseEventKind};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use rayon::prelude::*;

use super::action::{PaneId, TABLE};
use super::app::App;
use super::commands::export::shown_draft;
use super::commands::sessions::{adopt, session};
use super::desk::Effect;
use super::jobs::{Goal, Wake, Worker};
use super::keymap::{Key, Keymap};
use crate::kinds::tests::draft;
use crate::problem::{Draft, Kind, Problem};
use crate::store::{Config, Session, StateFolder};

/// Numbers of digits that make a job panic: on the worker's thread, and deep in its pool.
const FATAL_DIGITS: [u32; 2] = [977, 978];

pub(super) fn sabotage(problem: &Problem) {
    let digits = problem.request.digits;
    assert_ne!(digits, FATAL_DIGITS[0], "sabotage");
    (0..64).into_par_iter().for_each(|i| assert!(i < 63 || digits != FATAL_DIGITS[1], "sabotage"));
}

struct Bench {
    app: App,
    terminal: Terminal<TestBackend>,
    woken: Receiver<()>,
}

impl Bench {
    fn new() -> Self {
        let mut bench = Self::with(Config::default(), None);
        bench.settle();
        bench
    }

    fn with(config: Config, folder: Option<StateFolder>) -> Self {
        let (sender, woken) = channel();
        let app = App::new(config, folder, &Wake::new(move || _ = sender.send(()))).unwrap();
        let mut bench =
            Self { app, terminal: Terminal::new(TestBackend::new(1, 1)).unwrap(), woken };
        // The opening screen is not waited for here, since many tests leave it at once.
        bench.resize(80, 24);
        bench
    }

    /// It shows one pane at a time, so no picture is painted.
    fn narrow() -> Self {
        let mut bench = Self::with(Config::default(), None);
        bench.resize(66, 14).settle();
        bench
    }

    fn on(draft: Draft) -> Self {
        Self::sized(draft, 80, 24)
    }

    fn sized(draft: Draft, width: u16, height: u16) -> Self {
        let mut bench = Self::with(Config::default(), None);
        adopt(&mut bench.app.desk, draft.into(), None);
        bench.resize(width, height).settle();
        bench
    }

    fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.terminal.backend_mut().resize(width, height);
        self.app.handle(Event::Resize(width, height));
        self
    }

    /// Presses keys, by their names with spaces between them, and does not wait.
    fn strike(&mut self, keys: &str) -> &mut Self {
        for name in keys.split(' ') {
            self.app.handle(Event::Key(Key::read(name).expect(name).event()));
        }
        self
    }

    /// Presses keys, and waits after each.
    fn press(&mut self, keys: &str) -> &mut Self {
        keys.split(' ').fold(self, |bench, key| bench.strike(key).settle())
    }

    /// Types a text, and does not wait.
    fn write(&mut self, text: &str) -> &mut Self {
        let name = |c: char| if c == ' ' { "space".into() } else { c.to_string() };
        text.chars().fold(self, |bench, c| bench.strike(&name(c)))
    }

    /// Types a text, and Enter.
    fn enter(&mut self, text: &str) -> &mut Self {
        self.write(text).settle().press("enter")
    }

    fn settle(&mut self) -> &mut Self {
        let start = Instant::now();
        // A result that comes during a refresh wakes the loop, so one more refresh follows it.
        let is_busy = |app: &mut App| {
            (0..2).any(|_| {
                app.refresh();
                app.is_busy()
            })
        };
        while is_busy(&mut self.app) {
            assert!(start.elapsed() < Duration::from_secs(120), "still busy:\n{}", self.screen());
            self.woken.recv_timeout(Duration::from_millis(50)).ok();
        }
        self
    }

    fn session(&self) -> Session {
        session(&self.app.desk)
    }

    fn screen(&mut self) -> String {
        let buffer = self.terminal.draw(|frame| _ = self.app.draw(frame)).unwrap().buffer;
        let row = |y| (0..buffer.area.width).map(|x| buffer[(x, y)].symbol()).collect::<String>();
        (0..buffer.area.height).map(|y| row(y).trim_end().to_owned() + "\n").collect()
    }

    #[track_caller]
    fn see(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(screen.contains(text), "no {text:?} in\n{screen}");
        self
    }

    #[track_caller]
    fn miss(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(!screen.contains(text), "{text:?} is in\n{screen}");
        self
    }

    /// Copies as the item with this name, and gives the clipboard.
    fn copy(&mut self, item: &str) -> String {
        match self.press("ctrl-y").enter(item).app.desk.effects.pop() {
            Some(Effect::Copy(clipping)) => clipping.text,
            _ => panic!("nothing was copied:\n{}", self.screen()),
        }
    }
}

fn mouse(kind: MouseEventKind, column: u16, row: u16) -> Event {
    Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })
}

fn volume(group: &str, genus: u32, markings: &[&str]) -> Draft {
    let markings = markings.iter().map(|&marking| marking.into()).collect();
    Draft { group: group.into(), genus: genus.to_string(), markings, ..Draft::default() }
}
