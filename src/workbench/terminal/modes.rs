//! The settings of the terminal that the workbench changes. Each is put back once, and on its own,
//! since on Windows any of them can fail alone.

use std::io::{self, stdout};
use std::sync::Mutex;

use crossterm::cursor::Show;
use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste};
use crossterm::event::{EnableMouseCapture, KeyboardEnhancementFlags as Flags};
use crossterm::event::{PopKeyboardEnhancementFlags, PushKeyboardEnhancementFlags};
use crossterm::execute;
use crossterm::style::Print;
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};

use crate::progress::lock;
use crate::workbench::pixels::kitty_removal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Raw,
    /// The alternate screen, on which drawing hides the cursor.
    OwnScreen,
    Paste,
    Mouse,
    KittyKeys,
    /// Images that are to be freed.
    KittyImages,
}

/// In the order in which they were set.
static SET: Mutex<Vec<Mode>> = Mutex::new(Vec::new());

impl Mode {
    /// `again` after a stop that gave no time to put it back.
    fn set(self, again: bool) -> io::Result<()> {
        match self {
            // crossterm sets raw mode only if it believes it to be off.
            Self::Raw => terminal::disable_raw_mode().and_then(|()| terminal::enable_raw_mode()),
            Self::Paste => execute!(stdout(), EnableBracketedPaste),
            Self::Mouse => execute!(stdout(), EnableMouseCapture),
            Self::KittyImages => Ok(()),
            // These two save what was there before.
            _ if again => Ok(()),
            Self::OwnScreen => execute!(stdout(), EnterAlternateScreen),
            Self::KittyKeys => {
                let flags = Flags::DISAMBIGUATE_ESCAPE_CODES | Flags::REPORT_ALTERNATE_KEYS;
                execute!(stdout(), PushKeyboardEnhancementFlags(flags))
            }
        }
    }

    fn put_back(self) -> io::Result<()> {
        match self {
            Self::Raw => terminal::disable_raw_mode(),
            // A terminal with one screen would keep the last frame under the prompt.
            Self::OwnScreen => execute!(stdout(), Clear(ClearType::All))
                .and(execute!(stdout(), LeaveAlternateScreen))
                .and(execute!(stdout(), Show)),
            Self::Paste => execute!(stdout(), DisableBracketedPaste),
            Self::Mouse => execute!(stdout(), DisableMouseCapture),
            Self::KittyKeys => execute!(stdout(), PopKeyboardEnhancementFlags),
            Self::KittyImages => execute!(stdout(), Print(kitty_removal(true))),
        }
    }
}

/// Raw mode comes first: it stops a process in the background before that writes anything.
pub(super) fn set(modes: &[Mode]) -> io::Result<()> {
    for &mode in modes {
        let again = lock(&SET).contains(&mode);
        match mode.set(again) {
            Ok(()) => lock(&SET).extend((!again).then_some(mode)),
            Err(error) if matches!(mode, Mode::Raw | Mode::OwnScreen) => return Err(error),
            // The workbench does without the others.
            Err(_) => {}
        }
    }
    Ok(())
}

pub(super) fn are_set() -> bool {
    !lock(&SET).is_empty()
}

pub(super) fn restore() {
    let modes = std::mem::take(&mut *lock(&SET));
    for mode in modes.into_iter().rev() {
        // Nothing is left to do about a terminal that does not listen.
        mode.put_back().ok();
    }
}
