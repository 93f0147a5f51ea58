//! How the answer is being looked at.

use crate::progress::Progress;
use crate::store::View;
use crate::workbench::action::PaneId;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum PolynomialForm {
    #[default]
    Factored,
    Expanded,
    Step,
}

impl PolynomialForm {
    pub const ALL: [Self; 3] = [Self::Factored, Self::Expanded, Self::Step];

    pub fn name(self) -> &'static str {
        ["factored", "expanded", "step"][self as usize]
    }
}

/// The choices that more than one pane goes by.
#[derive(Default)]
pub(crate) struct Viewing {
    pub focus: PaneId,
    pub zoom: bool,
    pub form: PolynomialForm,
    pub decimal: bool,
    pub primes: bool,
    /// Whether the last problem that could be read is a table.
    pub tabular: bool,
    /// The chosen row of a table.
    pub row: usize,
    /// The index of the point that moves.
    pub moving: usize,
    /// The index of the chosen basis, and its forms once they are known.
    pub basis: Option<(u64, Vec<String>)>,
    /// The panes below the result that were looked at, the last first.
    pub details: Vec<PaneId>,
    /// The job that the user has started, while one runs.
    pub started: Option<Progress>,
    /// The pane whose waiting job the key for running would start.
    pub runs: Option<PaneId>,
    /// What the panes want a session to keep of them.
    pub kept: View,
}
