//! The terminal: taking it over, giving it back exactly once, and hearing from it.

use std::io::{self, BufWriter, IsTerminal, Stdout, stdout};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::thread;

use crossterm::clipboard::CopyToClipboard;
use crossterm::cursor::Show;
use crossterm::event::{self, DisableBracketedPaste, DisableMouseCapture, Event};
use crossterm::event::{EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{self, BeginSynchronizedUpdate, Clear, ClearType, EndSynchronizedUpdate};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{execute, queue};
use ratatui::backend::CrosstermBackend;
use ratatui::{Frame, Terminal};

/// What the drawing thread waits for.
pub(super) enum Message {
    Input(Event),
    /// A worker has finished.
    Wake,
    Suspend,
    Resume,
    /// A signal asks the program to end, or the terminal is gone.
    Leave,
    Broken(io::Error),
}

/// Whether the terminal is ours. Whoever clears it restores the terminal.
static TAKEN: AtomicBool = AtomicBool::new(false);

pub(super) struct Screen {
    /// Never dropped, for ratatui would show the cursor a second time, and complain on a standard
    /// error that may be closed.
    terminal: std::mem::ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
    mouse: bool,
}

impl Screen {
    /// Takes over the terminal, and sends what happens to it to `messages`.
    pub fn open(mouse: bool, messages: &Sender<Message>) -> io::Result<Self> {
        if !io::stdin().is_terminal() || !stdout().is_terminal() {
            return Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                "the workbench needs a terminal on standard input and output. In a script or a \
                 pipe, use a subcommand, such as `topes volume A2 --genus 2` or `topes run \
                 FILE.toml`; `topes --help` lists them",
            ));
        }
        // A worker's panic becomes an error in its pane, so only this thread's ends the screen.
        let (drawing, report) = (thread::current().id(), std::panic::take_hook());
        std::panic::set_hook(Box::new(move |panic| {
            if thread::current().id() == drawing {
                restore();
            }
            if !TAKEN.load(Ordering::SeqCst) {
                report(panic);
            }
        }));
        #[cfg(unix)]
        unix::watch(messages)?;
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, stdout()));
        let terminal = std::mem::ManuallyDrop::new(Terminal::new(backend)?);
        let mut screen = Self { terminal, mouse };
        screen.take()?;
        let messages = messages.clone();
        thread::spawn(move || {
            loop {
                let message = event::read().map_or_else(Message::Broken, Message::Input);
                let broken = matches!(message, Message::Broken(_));
                if messages.send(message).is_err() || broken {
                    break;
                }
            }
        });
        Ok(screen)
    }

    /// Sets the terminal up, also after a stop, in which the shell may have changed anything.
    pub fn take(&mut self) -> io::Result<()> {
        if TAKEN.swap(true, Ordering::SeqCst) {
            // crossterm sets raw mode only if it believes it to be off.
            terminal::disable_raw_mode()?;
        } else {
            execute!(stdout(), EnterAlternateScreen)?;
        }
        terminal::enable_raw_mode()?;
        execute!(stdout(), EnableBracketedPaste)?;
        if self.mouse {
            execute!(stdout(), EnableMouseCapture)?;
        }
        self.repaint()
    }

    /// Makes the next frame draw every cell.
    pub fn repaint(&mut self) -> io::Result<()> {
        self.terminal.swap_buffers();
        queue!(self.terminal.backend_mut(), Clear(ClearType::All))
    }

    pub fn draw(&mut self, render: impl FnOnce(&mut Frame<'_>)) -> io::Result<()> {
        queue!(self.terminal.backend_mut(), BeginSynchronizedUpdate)?;
        let drawn = self.terminal.draw(render).map(drop);
        execute!(self.terminal.backend_mut(), EndSynchronizedUpdate).and(drawn)
    }

    /// Asks the terminal to put text on its clipboard (OSC 52).
    pub fn copy(&mut self, text: &str) -> io::Result<()> {
        execute!(self.terminal.backend_mut(), CopyToClipboard::to_clipboard_from(text))
    }

    /// Stops the process, and returns when the shell continues it.
    pub fn suspend(&mut self) -> io::Result<()> {
        restore();
        #[cfg(unix)]
        signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGTSTP)?;
        self.take()
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        restore();
    }
}

fn restore() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        // Nothing is left to do about a terminal that does not listen.
        execute!(stdout(), DisableMouseCapture, DisableBracketedPaste, LeaveAlternateScreen, Show)
            .ok();
        terminal::disable_raw_mode().ok();
    }
}

#[cfg(unix)]
mod unix {
    use rustix::event::{PollFd, PollFlags, poll};
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    use signal_hook::iterator::Signals;

    use super::{Message, Sender, io, thread};

    pub fn watch(messages: &Sender<Message>) -> io::Result<()> {
        let mut signals = Signals::new([SIGTERM, SIGINT, SIGQUIT, SIGHUP, SIGTSTP, SIGCONT])?;
        let (on_signal, on_hangup) = (messages.clone(), messages.clone());
        thread::spawn(move || {
            signals.forever().try_for_each(|signal| {
                on_signal.send(match signal {
                    SIGTSTP => Message::Suspend,
                    SIGCONT => Message::Resume,
                    _ => Message::Leave,
                })
            })
        });
        // A closed terminal sends no SIGHUP if its shell survives, and crossterm's read then spins
        // without returning. Polling for no event at all still reports the hangup.
        thread::spawn(move || {
            let input = io::stdin();
            let mut watched = [PollFd::new(&input, PollFlags::empty())];
            while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
            if watched[0].revents().contains(PollFlags::HUP) {
                on_hangup.send(Message::Leave).ok();
            }
        });
        Ok(())
    }
}
