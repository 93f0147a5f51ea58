//! The lines above and below the panes: the modes, the progress or a message, and the hints.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, after, before, fit, grouped, row};
use super::{Pane, Target};
use crate::output::command_line;
use crate::problem::Kind;
use crate::problem::rough_time;
use crate::progress::Status;
use crate::workbench::action::Action::{self, *};
use crate::workbench::dialog::{Choice, Purpose};
use crate::workbench::fields::Field;
use crate::workbench::modes::{TABS, tab};
use crate::workbench::solver::{Part, Standing};
use crate::workbench::state::State;
use crate::workbench::theme::Tone;

pub(super) fn header(canvas: &mut Canvas<'_>, area: Rect) {
    let state = canvas.state;
    let mut rest = canvas.styled(area, canvas.style(Tone::Accent).bold(), " topes  ");
    for (i, (_, name)) in TABS.iter().enumerate() {
        let chosen = i == tab(state.draft.kind);
        let style = if chosen { state.theme.selection().bold() } else { canvas.style(Tone::Plain) };
        rest = canvas.button(rest, style, &format!(" {name} "), Target::Tab(i));
    }
    rest = canvas.right(
        after(rest, 2),
        Tone::Warning,
        if state.archive.unsaved { " * " } else { " " },
    );
    rest = canvas.right(rest, Tone::Plain, &fit(&state.archive.name(), rest.width.into()));
    if state.history.is_pinned(&state.draft) {
        rest = canvas.right(rest, Tone::Accent, "● pinned  ");
    }
    if rest.width > 8 {
        canvas.right(before(rest, 2), Tone::Quiet, &state.archive.title);
    }
}

/// Names the pane that lies behind the one in `area`.
pub(super) fn hidden_pane(canvas: &mut Canvas<'_>, area: Rect, pane: Pane) {
    let name = if pane == Pane::Residue { "Residue" } else { canvas.state.picture.title() };
    let text = format!(" {} {name} ", canvas.state.keymap.label(pane.action()));
    let edge = before(row(area, 0), 1);
    let place = after(edge, usize::from(edge.width).saturating_sub(text.width()));
    canvas.button(place, canvas.style(Tone::Quiet), &text, Target::Pane(pane));
}

/// What the status line says when no job runs.
fn message(state: &State) -> Option<(Tone, &str)> {
    let advice =
        state.editor.as_ref().map(|editor| (Tone::Quiet, editor.field.advice(state.draft.kind)));
    let notice = state.notice.as_ref().map(|(tone, text)| (*tone, text.as_str()));
    notice.or(advice).or(state.remark.as_deref().map(|remark| (Tone::Accent, remark)))
}

/// A session's remark keeps its room while a passing message hides it, so that the panes stay put.
pub(super) fn status_height(state: &State, screen: Rect) -> u16 {
    let texts = message(state).map(|message| message.1).into_iter().chain(state.remark.as_deref());
    let heights = texts.map(|text| state.wrapped(Tone::Plain, text, screen.width - 2).rows.len());
    heights.max().unwrap_or(1).clamp(1, usize::from(screen.height / 8).min(3)) as u16
}

pub(super) fn status(canvas: &mut Canvas<'_>, area: Rect) {
    let (state, area) = (canvas.state, before(after(area, 1), 1));
    match (state.progress(), message(state)) {
        (Some(status), _) if state.notice.is_none() && state.editor.is_none() => {
            progress(canvas, row(area, u64::from(area.height) - 1), &status);
        }
        (_, Some((tone, text))) => {
            let sheet = state.wrapped(tone, text, area.width);
            canvas.rows(area, sheet.rows.iter());
            if sheet.rows.len() > area.height.into() {
                let is_remark = state.remark.as_deref() == Some(text);
                let more = if is_remark {
                    format!("… ({} for all)", state.keymap.label(About))
                } else {
                    "…".into()
                };
                canvas.right(row(area, u64::from(area.height) - 1), Tone::Quiet, &more);
            }
        }
        _ if state.problem.is_ok() => {
            let text = format!("$ {}", command_line(&state.shown_draft()));
            canvas.button(area, canvas.style(Tone::Quiet), &text, Target::Act(CommandLine));
        }
        _ => {}
    }
}

fn progress(canvas: &mut Canvas<'_>, area: Rect, status: &Status) {
    const WIDTH: usize = 16;
    let full = (WIDTH as f64 * status.done as f64 / status.total.max(1) as f64) as usize;
    let rest = canvas.text(area, Tone::Accent, &"█".repeat(full));
    let rest = canvas.text(rest, Tone::Quiet, &"░".repeat(WIDTH.saturating_sub(full)));
    let mut text = format!(" {}", if status.phase.is_empty() { "working" } else { status.phase });
    if status.total > 0 {
        text += &format!(": {}/{} {}", grouped(status.done), grouped(status.total), status.unit);
    }
    if let Some(left) = status.remaining {
        text += &format!(", {} left", rough_time(left.as_secs_f64().max(2.0)));
    }
    canvas.text(rest, Tone::Plain, &text);
}

type Hint = (&'static [Action], &'static str);

fn pane_hints(state: &State) -> Vec<Hint> {
    let mut hints: Vec<Hint> = Vec::new();
    let mut add = |wanted: bool, actions: &'static [Action], text: &'static str| {
        hints.extend(wanted.then_some((actions, text)));
    };
    add(state.progress().is_some(), &[Cancel], "cancel");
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
            add(true, &[Zoom], "zoom");
        }
        Pane::Residue => {
            add(true, &[Up, Down], "scroll");
            add(true, &[Left, Right], "other basis");
            add(true, &[Zoom], "zoom");
        }
    }
    add(true, &[NextPane], "pane");
    add(state.focus == Pane::Problem, &[Gallery], "examples");
    add(state.focus == Pane::Problem || state.draft.kind == Kind::Table, &[NextMode], "mode");
    add(state.focus != Pane::Result, &[Copy], "copy");
    for hint in [(&[Save], "save"), (&[Quit], "quit"), (&[Export], "export"), (&[Undo], "undo")] {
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

pub(super) fn hints(canvas: &mut Canvas<'_>, area: Rect) {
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
            [(&[Palette][..], "commands"), (&[Help], "help")].into_iter().filter_map(bound),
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
