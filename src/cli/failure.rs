//! How the program ends without an answer: the message and the exit status.

use std::io;
use std::path::Path;

use unicode_width::UnicodeWidthStr;

use crate::error::{Error, InputError};
use crate::output::plain;
use crate::problem::Field;
use crate::store::{StoreError, folder_of, is_stream, open_old};

/// So many characters are shown on each side of a fault, and of the fault itself.
const CONTEXT: usize = 30;

pub(super) type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub(super) enum Failure {
    /// What was typed or supplied is wrong, ambiguous or past a limit.
    Refused(String),
    /// As `Refused`, with the place.
    Input(InputError),
    /// As `Refused`, in the words of the parser.
    Usage(String),
    Failed(String),
    /// By this signal.
    Interrupted(i32),
    /// The reader has gone, and has all that it wanted.
    ClosedPipe,
}

impl Failure {
    pub fn status(&self) -> u8 {
        match self {
            Self::ClosedPipe => 0,
            Self::Failed(_) => 1,
            Self::Refused(_) | Self::Input(_) | Self::Usage(_) => 2,
            Self::Interrupted(signal) => 128 + *signal as u8,
        }
    }

    /// The lines for standard error.
    pub fn lines(&self) -> Vec<String> {
        match self {
            Self::Refused(message) | Self::Failed(message) => vec![format!("error: {message}")],
            Self::Usage(text) => text.lines().map(str::to_owned).collect(),
            Self::Input(error) => [vec![format!("error: {error}")], place(error)].concat(),
            Self::Interrupted(_) | Self::ClosedPipe => Vec::new(),
        }
    }

    pub fn panicked() -> Self {
        Self::Failed("topes met a fault of its own, at the place above; there is no answer".into())
    }

    /// Names the file from which the faulty text may have come.
    pub fn within(mut self, file: &Path) -> Self {
        if let Self::Input(error) = &mut self {
            error.message = format!("{}: {}: {}", name(file), error.field, error.message);
        }
        self
    }
}

pub(super) fn refuse<T>(message: impl Into<String>) -> Outcome<T> {
    Err(Failure::Refused(message.into()))
}

/// Finds out before a long job that its result would have nowhere to go.
pub(super) fn check_writable(path: &Path) -> Outcome {
    let probe = match path.metadata() {
        Ok(there) if there.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        _ if is_stream(path) => Ok(()),
        _ => open_old(path).and_then(|_| tempfile::tempfile_in(folder_of(path))).map(drop),
    };
    let failed = |cause: io::Error| format!("cannot write {}: {}", name(path), cause.kind());
    probe.map_err(|cause| Failure::Failed(failed(cause)))
}

/// A file's name, fit for a message.
pub(super) fn name(path: &Path) -> String {
    plain(&path.to_string_lossy())
}

/// The option as it was typed, with the fault underlined.
fn place(error: &InputError) -> Vec<String> {
    let InputError { text, span, .. } = error;
    let parts = (text.get(..span.start), text.get(span.clone()), text.get(span.end..));
    let ((Some(before), Some(fault), Some(after)), false) = (parts, text.trim().is_empty()) else {
        return Vec::new();
    };
    let option =
        Field::named(error.field).and_then(Field::flag).map_or(String::new(), |flag| flag + " ");
    let start = |text: &str| match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => plain(&text[..cut]) + "...",
        None => plain(text),
    };
    let lead = match before.char_indices().nth_back(CONTEXT) {
        Some((cut, _)) => format!("  {option}...{}", plain(&before[cut..])),
        None => format!("  {option}{}", plain(before)),
    };
    let fault = start(fault);
    let underline = " ".repeat(lead.width()) + &"^".repeat(fault.width().max(1));
    vec![format!("{lead}{fault}{}", start(after)), underline]
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Input(error) => Self::Input(error),
            Error::NoAnswer(message) | Error::Limit(message) => Self::Refused(message),
            Error::Cancelled => Self::Interrupted(signal_hook::consts::SIGINT),
            Error::Partial | Error::Failed(_) => Self::Failed(error.to_string()),
        }
    }
}

impl From<StoreError> for Failure {
    fn from(error: StoreError) -> Self {
        (if error.is_input() { Self::Refused } else { Self::Failed })(error.to_string())
    }
}

/// For standard output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Failed(format!("cannot write the output: {error}")),
        }
    }
}
