//! The bottom line: the keys that matter most where the focus is, as many as fit.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::App;
use crate::workbench::action::Action::*;
use crate::workbench::action::PaneId;
use crate::workbench::panes::Hint;
use crate::workbench::widgets::{Canvas, Target, Tone, after, before};

/// They follow a pane's own, unless it has placed them itself.
const USUAL: [Hint; 12] = [
    (true, &[NextPane], "pane"),
    (true, &[Symbols], "symbols"),
    (true, &[Copy], "copy"),
    (true, &[Save], "save"),
    (true, &[NextMode], "mode"),
    (true, &[Options], "options"),
    (true, &[Export], "export"),
    (true, &[Undo], "undo"),
    (true, &[History], "history"),
    (true, &[Open], "open"),
    (true, &[Check], "check"),
    (true, &[Facts], "group"),
];
const AT_THE_RIGHT: [Hint; 3] =
    [(true, &[Palette], "commands"), (true, &[Help], "help"), (true, &[Quit], "quit")];
const TYPING: [(&str, &str); 4] =
    [("enter", "accept"), ("esc", "put back"), ("←→", "move in the text"), ("^u", "clear")];

/// A key that has been named keeps its first meaning.
fn pane_hints(app: &App) -> Vec<Hint> {
    let jobs: [Hint; 2] = [
        (app.shown_progress().is_some(), &[Stop], "stop"),
        (app.desk.viewing.runs.is_some_and(|pane| pane != PaneId::Basis), &[Run], "start"),
    ];
    let mut hints: Vec<Hint> = Vec::new();
    for hint in jobs.into_iter().chain(app.focused().hints(&app.desk)).chain(USUAL) {
        hints.extend((hint.0 && hints.iter().all(|other| other.1 != hint.1)).then_some(hint));
    }
    hints
}

pub(super) fn draw(canvas: &mut Canvas<'_>, app: &App, area: Rect) {
    let (desk, mut rest) = (&app.desk, after(area, 1));
    let pane = if desk.dialog.is_some() { PaneId::Result } else { desk.viewing.focus };
    let bound = |(_, actions, text): (bool, &[_], &'static str)| {
        let keys = actions.iter().filter_map(|&action| desk.keymap.first(action, pane));
        let keys: String = keys.map(|key| key.symbol()).collect();
        (!keys.is_empty()).then(|| (keys, text, actions.last().copied()))
    };
    let fixed = |(keys, text): (&str, &'static str)| (keys.to_owned(), text, None);
    let width = |(keys, text, _): &(String, &str, _)| keys.width() + text.width() + 3;
    let (mut left, mut right) = (Vec::new(), Vec::new());
    if let Some(dialog) = &desk.dialog {
        left.extend(dialog.hints().into_iter().map(fixed));
        left.extend(dialog.item_keys().iter().filter_map(|key| bound((true, &[key.0], key.1))));
    } else if app.focused().advice(desk).is_some() {
        left.extend(TYPING.map(fixed));
    } else {
        left.extend(pane_hints(app).into_iter().filter_map(bound));
        // Beside the problem, the keys that are not letters need that room.
        let skipped = usize::from(pane == PaneId::Problem);
        right.extend(AT_THE_RIGHT.into_iter().skip(skipped).filter_map(bound));
    }
    let room = (usize::from(rest.width) + 1).saturating_sub(right.iter().map(width).sum());
    let mut used = 0;
    left.retain(|hint| {
        used += width(hint);
        used <= room
    });
    for (hints, start) in [(left, 0), (right, room + 1)] {
        rest = if start == 0 { rest } else { after(area, start) };
        for (keys, text, action) in hints {
            let whole = rest;
            rest = canvas.styled(rest, canvas.style(Tone::Accent).bold(), &keys);
            rest = canvas.text(after(rest, 1), Tone::Plain, text);
            if let Some(action) = action {
                canvas.target(before(whole, rest.width.into()), Target::Act(action));
            }
            rest = after(rest, 2);
        }
    }
}
