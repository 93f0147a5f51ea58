//! The terminal: taking it over, drawing on it, and hearing from it.

mod abilities;
mod clipboard;
#[cfg(unix)]
mod decoder;
mod images;
mod modes;
#[cfg(unix)]
mod sequence;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "windows.rs")]
mod system;

use std::io::{self, BufWriter, IsTerminal, Stdout, Write, stdout};
use std::sync::mpsc::{Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::event::Event;
use crossterm::terminal::{BeginSynchronizedUpdate, Clear, ClearType, EndSynchronizedUpdate};
use crossterm::{execute, queue};
use ratatui::backend::CrosstermBackend;
use ratatui::layout::Rect;
use ratatui::{Frame, Terminal};

use super::keymap::Key;
use super::pixels::{Graphics, Overlay};
use super::widgets::Tone;
use crate::store::{Pictures, Protocol};
pub(crate) use abilities::Abilities;
use clipboard::Clipboard;
pub(crate) use clipboard::Clipping;
use images::{Images, Report};
use modes::Mode;

/// An answer that came after the end would be typed into the shell, so it is awaited this long.
const ANSWER: Duration = Duration::from_millis(300);

/// What the drawing thread waits for.
pub(super) enum Message {
    Input(Event),
    #[cfg_attr(not(unix), allow(dead_code))]
    Report(Report),
    /// A worker has finished.
    Wake,
    /// What became of a copy, or what this terminal cannot do.
    Notice(Tone, String),
    Suspend,
    Resume,
    /// A signal asks the program to end, or the terminal is gone.
    Leave,
    Broken(io::Error),
}

pub(super) struct Screen {
    /// Never dropped, for ratatui would show the cursor a second time, and complain on a standard
    /// error that may be closed.
    terminal: std::mem::ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
    modes: Vec<Mode>,
    answers: Receiver<bool>,
    clipboard: Clipboard,
    images: Images,
    /// When the terminal was asked about pixels.
    asked: Option<Instant>,
    /// Of the last frame.
    area: Rect,
    messages: Sender<Message>,
}

impl Screen {
    /// Takes over the terminal, and sends what happens to it to `messages`.
    pub fn open(mouse: bool, messages: &Sender<Message>) -> io::Result<Self> {
        let abilities = Abilities::detect();
        check_fit(abilities)?;
        // A worker's panic becomes an error in its pane, so only this thread's ends the screen.
        let (drawing, report) = (thread::current().id(), std::panic::take_hook());
        std::panic::set_hook(Box::new(move |panic| {
            if thread::current().id() == drawing {
                modes::restore();
            }
            if !modes::are_set() {
                report(panic);
            }
        }));
        system::watch_signals(messages)?;
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, stdout()));
        let terminal = std::mem::ManuallyDrop::new(Terminal::new(backend)?);
        let mut modes = vec![Mode::Raw, Mode::OwnScreen, Mode::Paste];
        modes.extend(mouse.then_some(Mode::Mouse));
        modes::set(&modes).inspect_err(|_| modes::restore())?;
        let mut screen = Self {
            terminal,
            modes,
            answers: system::listen(messages),
            clipboard: Clipboard::new(abilities, messages),
            images: Images::default(),
            asked: None,
            area: Rect::ZERO,
            messages: messages.clone(),
        };
        screen.repaint()?;
        Ok(screen)
    }

    /// Sees to it that these keys can be heard, or else warns of them.
    pub fn expect_keys(&mut self, keys: impl Iterator<Item = Key>) -> io::Result<()> {
        let unheard = keys.filter(|key| !system::is_always_heard(key.event()));
        let names: Vec<_> = unheard.map(|key| key.to_string()).collect();
        if names.is_empty() {
            return Ok(());
        }
        if system::has_kitty_protocol(&self.answers)? {
            self.modes.push(Mode::KittyKeys);
            return self.take();
        }
        self.warn(format!("This terminal cannot send {}; change [keys].", names.join(", ")));
        Ok(())
    }

    /// Asks whether the terminal takes pixels. The answers come as messages, and nothing waits for them.
    pub fn ask_for_pixels(&mut self, setting: Pictures) -> io::Result<()> {
        self.images.setting = setting;
        // A multiplexer answers for itself, and not for the terminal that shows it.
        let Abilities { commands, multiplexer, .. } = Abilities::detect();
        let is_direct = multiplexer.is_none() || setting != Pictures::Auto;
        if cfg!(unix) && commands && is_direct && setting != Pictures::Cells {
            self.answers.try_iter().for_each(drop);
            self.asked = Some(Instant::now());
            self.terminal.backend_mut().write_all(images::QUESTIONS.as_bytes())?;
        }
        // Some terminals print a question that they do not know.
        self.repaint()
    }

    pub fn learn(&mut self, report: Report) -> io::Result<()> {
        self.images.learn(report, self.terminal.backend_mut())
    }

    /// A terminal may drop or move an image when its size changes, and its cells may have changed too.
    pub fn resized(&mut self) -> io::Result<()> {
        if self.graphics().is_none() {
            return Ok(());
        }
        self.terminal.backend_mut().write_all(images::CELL_QUESTION.as_bytes())?;
        self.repaint()
    }

    pub fn graphics(&self) -> Option<Graphics> {
        self.images.graphics()
    }

    /// Sets the terminal up, also after a stop, in which the shell may have changed anything.
    pub fn take(&mut self) -> io::Result<()> {
        modes::set(&self.modes)?;
        self.repaint()
    }

    /// Makes the next frame draw every cell.
    pub fn repaint(&mut self) -> io::Result<()> {
        self.terminal.swap_buffers();
        self.images.forget(self.terminal.backend_mut())?;
        queue!(self.terminal.backend_mut(), Clear(ClearType::All))
    }

    /// `render` gives the image that is to lie over its text.
    pub fn draw(
        &mut self,
        render: impl FnOnce(&mut Frame<'_>) -> Option<Overlay>,
    ) -> io::Result<()> {
        queue!(self.terminal.backend_mut(), BeginSynchronizedUpdate)?;
        let mut overlay = None;
        let frame = self.terminal.draw(|frame| overlay = render(frame))?;
        let (area, under) = (frame.area, self.images.under(frame.buffer, overlay.as_ref()));
        // At a new size ratatui has cleared the screen.
        if std::mem::replace(&mut self.area, area) != area {
            self.images.forget(self.terminal.backend_mut())?;
        }
        if overlay.as_ref().is_some_and(|own| own.image.graphics.protocol == Protocol::Kitty) {
            modes::set(&[Mode::KittyImages])?;
        }
        self.images.show(overlay, under, self.terminal.backend_mut())?;
        execute!(self.terminal.backend_mut(), EndSynchronizedUpdate)
    }

    /// A notice follows, which says where the text has arrived.
    pub fn copy(&mut self, clipping: Clipping) {
        self.clipboard.copy(clipping, self.terminal.backend_mut());
    }

    /// Stops the process, and returns when the shell continues it.
    pub fn suspend(&mut self) -> io::Result<()> {
        if !system::stop(modes::restore)? {
            self.warn("There is no shell here to suspend to.".into());
        }
        self.take()
    }

    fn warn(&self, text: String) {
        self.messages.send(Message::Notice(Tone::Warning, text)).ok();
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        if let Some(asked) = self.asked {
            self.answers.recv_timeout(ANSWER.saturating_sub(asked.elapsed())).ok();
        }
        modes::restore();
    }
}

fn check_fit(abilities: Abilities) -> io::Result<()> {
    let lack = if !io::stdin().is_terminal() || !stdout().is_terminal() {
        "a terminal on standard input and output. In a script or a pipe"
    } else if !abilities.cursor {
        "a terminal that can move its cursor, and TERM says that this one cannot. Here"
    } else {
        return Ok(());
    };
    let message = format!(
        "the workbench needs {lack}, use a subcommand, such as `topes volume A2 --genus 2` or \
         `topes run FILE.toml`; `topes --help` lists them"
    );
    Err(io::Error::new(io::ErrorKind::InvalidInput, message))
}
