//! The bottom line: the keys that matter most where the focus is, as many as fit.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, after, before};
use super::{Pane, Target};
use crate::workbench::action::Action::{self, *};
use crate::workbench::dialog::{Choice, Purpose};
use crate::workbench::fields::Field;
use crate::workbench::solver::{Part, Standing};
use crate::workbench::state::State;
use crate::workbench::theme::Tone;

type Hint = (&'static [Action], &'static str);

fn pane_hints(state: &State) -> Vec<Hint> {
    let mut hints: Vec<Hint> = Vec::new();
    let mut add = |wanted: bool, actions: &'static [Action], text: &'static str| {
        hints.extend(wanted.then_some((actions, text)));
    };
    add(state.shown_progress().is_some(), &[Cancel], "cancel");
    let starts = state.accept_starts();
    add(starts, &[Accept], "start");
    match state.focus {
        Pane::Problem => {
            let field = state.field();
            add(field.steps(&state.draft), &[Left, Right], "change");
            add(!starts && field.is_text(), &[Accept], "type");
            add(!starts && field == Field::Add, &[Accept], "add");
            add(!starts && field == Field::Options, &[Accept], "show or hide");
            add(matches!(field, Field::Marking(_) | Field::Weight(_)), &[Remove], "remove");
            add(matches!(field, Field::Marking(_) | Field::At), &[Grab], "move");
        }
        Pane::Basis => {
            add(!starts, &[Accept], "residue");
            let shares = state.solver.slot(Part::Contributions);
            add(
                shares.is_some_and(|slot| matches!(slot.standing, Standing::Waiting(_))),
                &[Run],
                "shares",
            );
            add(true, &[Sort], "sort");
            add(true, &[Filter], "filter");
            add(true, &[NextPane], "pane");
            add(true, &[Jump], "jump");
            add(true, &[BasisKind], "kind");
        }
        Pane::Table => {
            add(!starts, &[Accept], "open");
            add(state.solver.slots().iter().any(|slot| slot.is_held()), &[Run], "start all");
        }
        Pane::Result => {
            add(true, &[Copy], "copy");
            add(state.solver.slot(Part::Formula).is_some(), &[Form], "form");
            add(true, &[Decimal], if state.decimal { "exact" } else { "decimal" });
            add(state.reader.query.is_empty(), &[Search], "search");
            add(!state.reader.query.is_empty(), &[NextMatch, PreviousMatch], "match");
            add(true, &[Zoom], "zoom");
        }
        Pane::Picture => {
            add(state.picture.moves(), &[Left, Up, Down, Right], "move");
            add(state.picture.moves(), &[Finer, Coarser], "step");
            add(state.picture.has_planes(), &[Plane], "slice");
            add(true, &[Copy], "copy");
            add(true, &[Zoom], "zoom");
        }
        Pane::Residue => {
            add(true, &[Up, Down], "scroll");
            add(true, &[Left, Right], "other basis");
            add(true, &[Zoom], "zoom");
        }
    }
    add(state.focus != Pane::Basis, &[NextPane], "pane");
    add(state.focus == Pane::Problem, &[Gallery], "examples");

    add(!matches!(state.focus, Pane::Result | Pane::Picture), &[Copy], "copy");
    for hint in [(&[Save], "save"), (&[NextMode], "mode"), (&[Export], "export"), (&[Undo], "undo")]
    {
        add(true, hint.0, hint.1);
    }
    for hint in
        [(&[History], "history"), (&[Open], "open"), (&[Check], "check"), (&[Facts], "group")]
    {
        add(true, hint.0, hint.1);
    }
    hints
}

/// The fixed keys of the field or the dialog that is open.
fn typing_hints(state: &State) -> Option<&'static [(&'static str, &'static str)]> {
    let Some(dialog) = &state.dialog else {
        let keys = &[
            ("enter", "accept"),
            ("esc", "put back"),
            ("←→", "move in the text"),
            ("^u", "clear"),
        ];
        return state.editor.as_ref().map(|_| &keys[..]);
    };
    Some(match dialog.purpose {
        Purpose::Pick => {
            &[("type", "to search"), ("↑↓", "choose"), ("enter", "accept"), ("esc", "close")]
        }
        Purpose::Question | Purpose::History => {
            &[("↑↓", "choose"), ("enter", "accept"), ("esc", "close")]
        }
        Purpose::Path(_) => {
            &[("tab", "complete"), ("↑↓", "choose"), ("enter", "accept"), ("esc", "close")]
        }
        Purpose::Read(_, Choice::Nothing) => &[("↑↓", "scroll"), ("esc", "close")],
        Purpose::Read(..) => &[("enter", "copy"), ("esc", "close")],
        Purpose::Notes => &[("enter", "accept"), ("^j", "new line"), ("esc", "close")],
        _ => &[("enter", "accept"), ("esc", "close")],
    })
}

pub(super) fn draw(canvas: &mut Canvas<'_>, area: Rect) {
    let (state, mut rest) = (canvas.state, after(area, 1));
    let bound = |(actions, text): Hint| {
        let keys = actions.iter().filter_map(|&action| state.keymap.keys(action).first());
        let keys: String = keys.map(|key| key.symbol()).collect();
        (!keys.is_empty()).then(|| (keys, text, actions.last().copied()))
    };
    let width = |(keys, text, _): &(String, &str, _)| keys.width() + text.width() + 3;
    let (mut left, mut right) = (Vec::new(), Vec::new());
    if let Some(fixed) = typing_hints(state) {
        left.extend(fixed.iter().map(|&(keys, text)| (keys.to_owned(), text, None)));
        if state.dialog.as_ref().is_some_and(|dialog| dialog.purpose == Purpose::History) {
            let more: [Hint; 3] = [(&[Pin], "pin"), (&[Compare], "compare"), (&[Remove], "forget")];
            left.extend(more.into_iter().filter_map(bound));
        }
    } else {
        left.extend(pane_hints(state).into_iter().filter_map(bound));
        right.extend(
            [(&[Palette][..], "commands"), (&[Help], "help"), (&[Quit], "quit")]
                .into_iter()
                .filter_map(bound),
        );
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
