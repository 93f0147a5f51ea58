//! The one table of actions, which feeds the keys, hints, help, palette, rebinding and manual.

use std::sync::LazyLock;

use crate::kinds::SPECS;
use crate::problem::Kind;

/// The panes, in the order in which Tab passes them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum PaneId {
    #[default]
    Problem,
    Basis,
    Table,
    Summands,
    Result,
    Picture,
    Residue,
    Walls,
    Chambers,
}

/// Where a pane stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Region {
    /// The narrow column on the left.
    Side,
    /// The top of the wide column.
    Main,
    /// Below that. Where there is no room for all of these, one hides the others.
    Detail,
}

impl PaneId {
    /// Its name in a session file.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// The action that goes to it, and where it stands.
    pub fn place(self) -> (Action, Region) {
        match self {
            Self::Problem => (Action::ProblemPane, Region::Side),
            Self::Basis => (Action::ListPane, Region::Side),
            Self::Table | Self::Summands => (Action::ListPane, Region::Main),
            Self::Result => (Action::ResultPane, Region::Main),
            Self::Picture => (Action::PicturePane, Region::Detail),
            Self::Residue => (Action::ResiduePane, Region::Detail),
            Self::Walls => (Action::WallsPane, Region::Detail),
            Self::Chambers => (Action::ChambersPane, Region::Detail),
        }
    }
}

/// Where an action's keys are heard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Everywhere,
    Only(&'static [PaneId]),
    /// In the history's view, and in no pane.
    History,
}

impl Scope {
    pub fn includes(self, pane: PaneId) -> bool {
        match self {
            Self::Everywhere => true,
            Self::Only(panes) => panes.contains(&pane),
            Self::History => false,
        }
    }

    pub fn overlaps(self, other: Self) -> bool {
        match self {
            Self::Everywhere => true,
            Self::Only(panes) => panes.iter().any(|&pane| other.includes(pane)),
            Self::History => matches!(other, Self::History | Self::Everywhere),
        }
    }
}

/// One line of the table.
#[derive(Clone, Copy)]
pub(crate) struct Binding {
    pub action: Action,
    /// Its name under `[keys]` in the configuration.
    pub name: &'static str,
    pub keys: &'static [&'static str],
    pub scope: Scope,
    /// The heading under which the help and the manual list it.
    pub section: &'static str,
    pub description: &'static str,
}

macro_rules! actions {
    ($($section:literal $scope:expr => { $($action:ident $name:literal $keys:tt $text:literal)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Action { $($($action,)*)* Mode(Kind) }

        const FIXED: &[Binding] = &[$($(Binding {
            action: Action::$action,
            name: $name,
            keys: &$keys,
            scope: $scope,
            section: $section,
            description: $text,
        },)*)*];
    };
}

// In the problem pane, letters and digits type. An action that is often wanted there has a second key.
actions! {
    "Getting about" Scope::Everywhere => {
        Help "help" ["?", "f1"] "Show the keys"
        Symbols "symbols" ["K", "ctrl-k"] "Look up the symbols on the screen (glossary)"
        Palette "palette" [":", "ctrl-p"] "Search all commands"
        Gallery "gallery" ["e", "ctrl-g"] "Open an example from the paper (gallery)"
        NextPane "next-pane" ["tab"] "Go to the next pane"
        PreviousPane "previous-pane" ["shift-tab"] "Go to the previous pane"
        ProblemPane "problem-pane" ["1"] "Go to the problem"
        ListPane "list-pane" ["2", "f2"] "Go to the diagonal basis or the table"
        ResultPane "result-pane" ["3", "f3"] "Go to the result"
        PicturePane "picture-pane" ["4", "f4"] "Go to the picture"
        ResiduePane "residue-pane" ["5", "f5"] "Go to the residue"
        WallsPane "walls-pane" ["6", "f6"] "Go to the walls of this chamber, and their jumps"
        ChambersPane "chambers-pane" ["7", "f7"] "Go to the list of all chambers, for one or two letters or coordinates"
        Zoom "zoom" ["z"] "Zoom the pane, or show all again"
        Up "up" ["up", "k"] "Move up"
        Down "down" ["down", "j"] "Move down"
        Left "left" ["left", "h"] "Lower a field, or move the point left"
        Right "right" ["right", "l"] "Raise a field, or move the point right"
        PageUp "page-up" ["pageup", "ctrl-u"] "Move a page up"
        PageDown "page-down" ["pagedown", "ctrl-d"] "Move a page down"
        Accept "accept" ["enter"] "Edit a field, or open a row"
        Cancel "cancel" ["esc"] "Leave a search, a filter or the zoom"
        Theme "theme" ["t"] "Switch the colour theme"
        Ascii "ascii" [] "Switch between Unicode and plain ASCII"
        Repaint "repaint" ["ctrl-l"] "Repaint the screen"
        Suspend "suspend" ["ctrl-z"] "Suspend to the shell"
        Quit "quit" ["q", "ctrl-c"] "Quit"
    }
    "Modes" Scope::Everywhere => {
        NextMode "next-mode" ["]", "m"] "Go to the next mode"
        PreviousMode "previous-mode" ["M", "["] "Go to the previous mode"
    }
    "The answer" Scope::Everywhere => {
        Run "run" ["r", "ctrl-r"] "Start or resume the job that the screen names"
        Stop "stop" ["ctrl-x"] "Stop the job whose progress is shown"
        Options "options" [","] "Set the options: coordinates, method, digits, limits (settings)"
        Form "form" ["f"] "Show the polynomial factored, expanded or in step form"
        Decimal "decimal" ["d"] "Switch between exact and decimal"
        Primes "primes" ["%"] "Show the exact value in prime factors, or stop"
        Check "check" ["v"] "Check the answer by an independent method"
        Facts "facts" ["i"] "Show the facts of the group"
        Copy "copy" ["y", "ctrl-y"] "Copy what the pane shows, as text, LaTeX, JSON, or for an algebra system"
        Export "export" ["w"] "Export what the pane shows to a file"
        CommandLine "command-line" ["c"] "Show the command line for this screen"
    }
    "History and sessions" Scope::Everywhere => {
        Undo "undo" ["u", "ctrl-t"] "Take back the last change (undo)"
        Redo "redo" ["U"] "Redo it"
        History "history" ["H", "ctrl-n"] "Show the history, with pins, notes and earlier runs"
        Save "save" ["ctrl-s"] "Save the session"
        SaveAs "save-as" ["W"] "Save the session as another file"
        Open "open" ["o", "ctrl-o"] "Open a session"
    }
    "In the history" Scope::History => {
        Pin "pin" ["p"] "Pin a problem, or unpin it"
        Compare "compare" ["="] "Compare a problem with the one on the screen"
        Restore "restore" ["R"] "Go to the earlier runs, to restore one"
        Title "title" ["T"] "Edit the session's title"
        Notes "notes" ["N"] "Edit the session's notes"
        About "about" [] "Read the session's title and notes"
    }
    "Problem" Scope::Only(&[PaneId::Problem]) => {
        PickGroup "pick-group" ["space"] "Pick the group or a weight from a list"
        Add "add" ["+", "insert"] "Add a marking or a weight"
        Letters "letters" ["="] "Write letters for the numbers of a marking, a point, a weight or the level"
        Remove "remove" ["delete", "x"] "Remove a marking or a weight; empty a field; in the history, forget a problem"
    }
    "Markings" Scope::Only(&[PaneId::Problem, PaneId::Picture, PaneId::Walls, PaneId::Chambers]) => {
        Grab "grab" ["*"] "Let this marking move; away from the problem, the next one"
    }
    "Lists and text" Scope::Only(&[PaneId::Basis, PaneId::Table, PaneId::Summands, PaneId::Result, PaneId::Residue, PaneId::Walls, PaneId::Chambers]) => {
        First "first" ["home", "g"] "Go to the top"
        Last "last" ["end", "G"] "Go to the end"
    }
    "Diagonal basis" Scope::Only(&[PaneId::Basis]) => {
        Sort "sort" ["s"] "Sort the bases by size, or by number again"
        Filter "filter" ["/"] "Filter the bases by a root"
        Jump "jump" ["#"] "Jump to a basis by its number"
        BasisKind "basis-kind" ["b"] "Change the kind of diagonal basis"
    }
    "Result" Scope::Only(&[PaneId::Result]) => {
        Search "search" ["/"] "Search the result"
        NextMatch "next-match" ["n"] "Go to the next match"
        PreviousMatch "previous-match" ["N"] "Go to the previous match"
    }
    "Picture" Scope::Only(&[PaneId::Picture]) => {
        Finer "finer" ["+"] "Move the point by finer steps"
        Coarser "coarser" ["-"] "Move the point by coarser steps"
        Plane "plane" ["s"] "Take the next slice through the point"
    }
}

/// Each kind of problem adds the action that goes to it.
pub(crate) static TABLE: LazyLock<Vec<Binding>> = LazyLock::new(|| {
    let lines = FIXED.iter().flat_map(|&line| {
        let kinds = SPECS.iter().filter(move |_| line.action == Action::PreviousMode);
        [line].into_iter().chain(kinds.map(move |spec| {
            let (action, name) = (Action::Mode(spec.kind), spec.kind.name());
            Binding { action, name, keys: &[], description: spec.title, ..line }
        }))
    });
    lines.collect()
});

impl Action {
    /// Its place in the table.
    pub fn index(self) -> usize {
        TABLE.iter().position(|line| line.action == self).expect("each action has a line")
    }

    pub fn binding(self) -> &'static Binding {
        &TABLE[self.index()]
    }
}
