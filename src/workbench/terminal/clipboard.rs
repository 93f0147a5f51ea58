//! Copying. A terminal never says whether it has followed OSC 52, and many do not, so the text also
//! goes to the system's clipboard and to tmux. Only what one of those confirms is called a copy.

use std::io::{self, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use crossterm::Command as _;
use crossterm::clipboard::CopyToClipboard;

use super::Message;
use super::abilities::{Abilities, Multiplexer, variable};
use crate::workbench::widgets::Tone;

/// Writing more than this to the terminal would hold up the keys.
const MOST_SENT: usize = 4_000_000;
/// GNU screen cuts a control string short at 256 bytes or more, and prints the rest.
const SCREEN_STRING: usize = 200;
/// At the end, a clipboard manager gets this long to take the text over.
const HANDOVER: Duration = Duration::from_millis(300);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Clipping {
    pub text: String,
    /// Its name in a sentence: `the answer as LaTeX`.
    pub what: String,
    /// What to do if it does not arrive: `export it with w`.
    pub instead: String,
}

/// The way to a thread of its own, since a display or tmux may be slow to answer.
pub(super) struct Clipboard {
    abilities: Abilities,
    /// Each clipping goes with whether the terminal was sent it.
    clippings: Option<Sender<(Clipping, bool)>>,
    ended: Receiver<()>,
}

impl Clipboard {
    pub fn new(abilities: Abilities, messages: &Sender<Message>) -> Self {
        let ((clippings, queue), (alive, ended)) = (channel::<(Clipping, bool)>(), channel());
        let messages = messages.clone();
        std::thread::spawn(move || {
            let _alive: Sender<()> = alive;
            // Under X11 the text is there only as long as this is.
            let mut system = None;
            for (Clipping { text, what, instead }, sent) in queue {
                let notice = match (to_system(&mut system, &text), to_tmux(&text)) {
                    (true, _) => (Tone::Good, format!("Copied {what}.")),
                    (_, true) => (Tone::Good, format!("Copied to tmux's paste buffer: {what}.")),
                    _ if sent => (
                        Tone::Warning,
                        format!("Sent to the terminal, which may ignore it ({instead}): {what}."),
                    ),
                    _ => (Tone::Fault, format!("No clipboard takes this; {instead}.")),
                };
                messages.send(Message::Notice(notice.0, notice.1)).ok();
            }
        });
        Self { abilities, clippings: Some(clippings), ended }
    }

    pub fn copy(&self, clipping: Clipping, terminal: &mut impl Write) {
        let sent = self.abilities.commands
            && clipping.text.len() <= MOST_SENT
            && self.send(&clipping.text, terminal).is_ok();
        self.clippings.as_ref().map(|queue| queue.send((clipping, sent)));
    }

    fn send(&self, text: &str, terminal: &mut impl Write) -> io::Result<()> {
        let mut command = String::new();
        CopyToClipboard::to_clipboard_from(text)
            .write_ansi(&mut command)
            .map_err(io::Error::other)?;
        if self.abilities.multiplexer == Some(Multiplexer::Screen) {
            // It passes each device control string on, without its ends. The bell ends the whole.
            for piece in command.replace("\x1b\\", "\x07").as_bytes().chunks(SCREEN_STRING) {
                terminal.write_all(&[b"\x1bP", piece, b"\x1b\\"].concat())?;
            }
        } else {
            terminal.write_all(command.as_bytes())?;
        }
        terminal.flush()
    }
}

impl Drop for Clipboard {
    fn drop(&mut self) {
        self.clippings = None;
        self.ended.recv_timeout(HANDOVER).ok();
    }
}

fn to_system(system: &mut Option<arboard::Clipboard>, text: &str) -> bool {
    // Over SSH, only a forwarded X display is the user's own.
    let has_own_desktop = cfg!(any(target_os = "macos", windows));
    if has_own_desktop && variable("SSH_CONNECTION").is_some() {
        return false;
    }
    *system = system.take().or_else(|| arboard::Clipboard::new().ok());
    system.as_mut().is_some_and(|clipboard| clipboard.set_text(text).is_ok())
}

/// With `-w`, which came in tmux 3.2, tmux also passes the text on to its own terminal.
fn to_tmux(text: &str) -> bool {
    let load = |arguments: &[&str]| -> io::Result<bool> {
        let mut tmux = Command::new("tmux");
        tmux.arg("load-buffer").args(arguments).stdout(Stdio::null()).stderr(Stdio::null());
        let mut child = tmux.stdin(Stdio::piped()).spawn()?;
        let written =
            child.stdin.take().is_some_and(|mut pipe| pipe.write_all(text.as_bytes()).is_ok());
        Ok(child.wait()?.success() && written)
    };
    variable("TMUX").is_some()
        && [&["-w", "-"][..], &["-"]].iter().any(|x| load(x).unwrap_or(false))
}
