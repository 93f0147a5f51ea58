//! The lines above and below the panes: the modes, and the progress or a message.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, after, before, fit, grouped, row};
use super::{Pane, Target};
use crate::output::command_line;

use crate::problem::rough_time;
use crate::progress::Status;
use crate::workbench::action::Action::{About, CommandLine, NextMode};

use crate::workbench::modes::{TABS, tab};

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
    if let Some(key) = state.keymap.keys(NextMode).first() {
        let text = format!(" {} ▸", key.symbol());
        rest = canvas.button(rest, canvas.style(Tone::Accent), &text, Target::Act(NextMode));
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
    match (state.shown_progress(), message(state)) {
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
