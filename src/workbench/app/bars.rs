//! The lines above and below the panes: the modes, and the progress or a message.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::App;
use super::countdown::Countdown;
use crate::kinds::spec;
use crate::output::command_line;
use crate::workbench::action::Action::{About, CommandLine, Mode, NextMode};
use crate::workbench::action::PaneId;
use crate::workbench::commands::export::shown_draft;
use crate::workbench::desk::Desk;
use crate::workbench::modes::{share_a_tab, tabs};
use crate::workbench::widgets::{Canvas, Target, Tone, after, before, fit, row};

pub(super) fn header(canvas: &mut Canvas<'_>, desk: &Desk, area: Rect) {
    let mut rest = canvas.styled(area, canvas.style(Tone::Accent).bold(), " topes  ");
    for kind in tabs() {
        let (name, chosen) = (spec(kind).mode, share_a_tab(kind, desk.draft.kind));
        let style = if chosen { desk.theme.selection().bold() } else { canvas.style(Tone::Plain) };
        rest = canvas.button(rest, style, &format!(" {name} "), Target::Act(Mode(kind)));
    }
    if let Some(key) = desk.keymap.first(NextMode) {
        let text = format!(" {} ▸", key.symbol());
        rest = canvas.button(rest, canvas.style(Tone::Accent), &text, Target::Act(NextMode));
    }
    rest =
        canvas.right(after(rest, 2), Tone::Warning, if desk.archive.unsaved { " * " } else { " " });
    rest = canvas.right(rest, Tone::Plain, &fit(&desk.archive.name(), rest.width.into()));
    if desk.history.is_pinned(&desk.draft) {
        rest = canvas.right(rest, Tone::Accent, "● pinned  ");
    }
    if rest.width > 8 {
        canvas.right(before(rest, 2), Tone::Quiet, &desk.archive.title);
    }
}

/// Names the panes that lie behind others, on the border of those.
pub(super) fn hidden_panes(canvas: &mut Canvas<'_>, app: &App, hidden: &[(PaneId, Rect)]) {
    let (mut taken, mut border) = (0, Rect::ZERO);
    for &(pane, area) in hidden.iter().rev() {
        if std::mem::replace(&mut border, area) != area {
            taken = 1;
        }
        let name = app.panes[pane as usize].title(&app.desk, 0);
        let text = format!(" {} {name} ", app.desk.keymap.label(pane.place().0));
        taken += text.width();
        let place = after(row(area, 0), usize::from(area.width).saturating_sub(taken));
        canvas.button(place, canvas.style(Tone::Quiet), &text, Target::Pane(pane));
    }
}

/// What the status line says before all else: a notice, or what can be typed.
fn urgent(app: &App) -> Option<(Tone, String)> {
    app.desk.notice.clone().or_else(|| Some((Tone::Quiet, app.focused().advice(&app.desk)?)))
}

/// A session's remark keeps its room while a passing message hides it, so that the panes stay put.
pub(super) fn status_height(app: &App) -> u16 {
    let (desk, screen) = (&app.desk, app.screen);
    let texts = urgent(app).map(|message| message.1).into_iter().chain(desk.remark.clone());
    let heights = texts.map(|text| desk.wrapped(Tone::Plain, &text, screen.width - 2).rows.len());
    heights.max().unwrap_or(1).clamp(1, usize::from(screen.height / 8).min(3)) as u16
}

pub(super) fn status(canvas: &mut Canvas<'_>, app: &App, area: Rect) {
    let (desk, area) = (&app.desk, before(after(area, 1), 1));
    let remark = || Some((Tone::Accent, desk.remark.clone()?));
    match (app.shown_progress(), urgent(app).or_else(remark)) {
        (Some(status), _) if urgent(app).is_none() => {
            progress(canvas, row(area, u64::from(area.height) - 1), status);
        }
        (_, Some((tone, text))) => {
            let passage = desk.wrapped(tone, &text, area.width);
            canvas.rows(area, passage.rows.iter());
            if passage.rows.len() > area.height.into() {
                let is_remark = desk.remark == Some(text);
                let more = if is_remark {
                    format!("… ({} for all)", desk.keymap.label(About))
                } else {
                    "…".into()
                };
                canvas.right(row(area, u64::from(area.height) - 1), Tone::Quiet, &more);
            }
        }
        _ if desk.problem.is_ok() => {
            let text = format!("$ {}", command_line(&shown_draft(desk)));
            canvas.button(area, canvas.style(Tone::Quiet), &text, Target::Act(CommandLine));
        }
        _ => {}
    }
}

fn progress(canvas: &mut Canvas<'_>, area: Rect, countdown: &Countdown) {
    let status = &countdown.status;
    const WIDTH: usize = 16;
    let full = (WIDTH as f64 * status.done as f64 / status.total.max(1) as f64) as usize;
    let rest = canvas.text(area, Tone::Accent, &"█".repeat(full));
    let rest = canvas.text(rest, Tone::Quiet, &"░".repeat(WIDTH.saturating_sub(full)));
    canvas.text(after(rest, 1), Tone::Plain, &countdown.words());
}
