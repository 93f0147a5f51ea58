//! Why there is no answer.

use std::ops::Range;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a problem got no answer. Each message names the cause and, where there is one, the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text that is wrong or ambiguous.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The question has no answer: a sum that diverges, forms that do not span.
    #[error("{0}")]
    NoAnswer(String),
    /// The problem is past a stated limit, or its estimate or its run is past the allowed time or memory.
    #[error("{0}")]
    Limit(String),
    /// [`Progress::cancel`](crate::Progress::cancel) was called.
    #[error("cancelled")]
    Cancelled,
    /// The job was one shard of several. Its share is done, and the answer needs the others.
    #[error("this is only a part of the job; the answer needs every shard")]
    Partial,
    /// A self-check failed or two methods disagree. The number is withheld.
    #[error("{0}")]
    Failed(String),
}

/// A fault in typed text, with its place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct InputError {
    /// The field of the [`Draft`](crate::Draft) that holds the fault, such as `"genus"`.
    pub field: &'static str,
    /// Which entry, for a field that is a list.
    pub entry: Option<usize>,
    /// The text that was read.
    pub text: String,
    /// The bytes of `text` at fault.
    pub span: Range<usize>,
    /// The cause and the remedy.
    pub message: String,
}
