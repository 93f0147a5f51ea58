//! The lines above and below the panes: the modes, and the progress or a message.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::App;
use crate::kinds::spec;
use crate::output::command_line;
use crate::output::typeset::decimal;
use crate::progress::Status;
use crate::workbench::action::Action::{CommandLine, History, NextMode};
use crate::workbench::action::PaneId;
use crate::workbench::commands::export::shown_draft;
use crate::workbench::desk::Desk;
use crate::workbench::modes::{share_a_tab, tabs};
use crate::workbench::panes::brief_value;
use crate::workbench::widgets::{Canvas, Target, Tone, after, before, fit, row};

pub(super) fn header(canvas: &mut Canvas<'_>, desk: &Desk, area: Rect) {
    let mut rest = canvas.styled(area, canvas.style(Tone::Accent).bold(), " topes  ");
    for kind in tabs() {
        let (name, chosen) = (spec(kind).mode, share_a_tab(kind, desk.draft.kind));
        let style = if chosen { desk.theme.selection().bold() } else { canvas.style(Tone::Plain) };
        rest = canvas.button(rest, style, &format!(" {name} "), Target::Tab(kind));
    }
    if let Some(key) = desk.keymap.first(NextMode, PaneId::Problem) {
        let text = format!(" {} next", key.symbol());
        rest = canvas.button(rest, canvas.style(Tone::Accent), &text, Target::Act(NextMode));
    }
    rest =
        canvas.right(after(rest, 2), Tone::Warning, if desk.archive.unsaved { " * " } else { " " });
    rest = canvas.right(rest, Tone::Plain, &fit(&desk.archive.name(), rest.width.into()));
    if desk.history.is_pinned(&desk.draft) {
        rest = canvas.right(rest, Tone::Accent, if rest.width < 10 { "● " } else { "● pinned  " });
    }
    if rest.width > 5 {
        canvas.right(before(rest, 2), Tone::Quiet, &desk.archive.title);
    }
}

/// With its first key, whatever the focus is. At the width 0 it is the shortest.
pub(super) fn pane_name(app: &App, pane: PaneId, width: u16) -> String {
    let key = app.desk.keymap.keys(pane.place().0).first().map(|key| key.symbol() + " ");
    key.unwrap_or_default() + &app.panes[pane as usize].title(&app.desk, width)
}

pub(super) fn headline(canvas: &mut Canvas<'_>, desk: &Desk, area: Rect) {
    let slot = desk.value_slot().filter(|_| desk.solver.dispute().is_none());
    let Some(slot) = slot.filter(|_| !area.is_empty()) else { return };
    let (name, area) = (slot.problem.spec().symbol, before(after(area, 2), 2));
    let head = format!("{}{name} ", if desk.is_old() { "old: " } else { "" });
    let (tone, text) =
        brief_value(slot, usize::from(area.width).saturating_sub(head.width() + 2), desk);
    let sign = if tone == Tone::Strong { "= " } else { "" };
    let shown = if desk.is_old() { Tone::Quiet } else { tone };
    let rest = canvas.text(area, shown, &format!("{head}{sign}{text}"));
    let number = slot.state.value().and_then(|solved| solved.answer.number());
    let digits = number.filter(|_| tone == Tone::Strong && text.contains(['/', ' ']));
    let digits = digits.map(|number| format!(" ≈ {}", decimal(number.decimal())));
    if let Some(digits) = digits.filter(|digits| digits.width() <= rest.width.into()) {
        canvas.text(rest, Tone::Quiet, &digits);
    }
}

/// Names the panes that lie behind others, on the border of those.
pub(super) fn hidden_panes(canvas: &mut Canvas<'_>, app: &App, hidden: &[(PaneId, Rect)]) {
    let (mut taken, mut border) = (0, Rect::ZERO);
    for &(pane, area) in hidden.iter().rev() {
        if std::mem::replace(&mut border, area) != area {
            taken = 1;
        }
        let text = format!(" {} ", pane_name(app, pane, 0));
        taken += text.width();
        let place = after(row(area, 0), usize::from(area.width).saturating_sub(taken));
        canvas.button(place, canvas.style(Tone::Quiet), &text, Target::Pane(pane));
    }
}

/// A notice that takes several lines lies over the panes until the next key.
pub(super) fn status(canvas: &mut Canvas<'_>, app: &App, whole: Rect) {
    let (desk, area) = (&app.desk, before(after(whole, 1), 1));
    let advice = app.focused().advice(desk).map(|text| (Tone::Quiet, text));
    if let Some((tone, text)) = desk.notice.as_ref().or(advice.as_ref()) {
        let passage = desk.wrapped(*tone, text, area.width);
        let height = passage.len().clamp(1, (app.screen.height / 6).into()) as u16;
        let grown = |area: Rect| Rect { y: area.bottom() - height, height, ..area };
        canvas.clear(grown(whole));
        canvas.rows(grown(area), passage.rows.iter());
        if passage.len() > height.into() {
            let is_notes = text == desk.archive.notes.trim();
            let more = format!("… ({} for all)", desk.label(History));
            canvas.right(area, Tone::Quiet, if is_notes { &more } else { "…" });
        }
    } else if let Some(countdown) = app.shown_progress() {
        // The name of a job on another problem stands in the place of the bar.
        let rest = match desk.solver.started().and_then(|job| job.1) {
            Some(problem) => canvas.text(area, Tone::Accent, &fit(&problem.draft().summary(), 20)),
            None => bar(canvas, area, &countdown.status),
        };
        canvas.text(after(rest, 1), Tone::Plain, &countdown.words());
    } else if desk.fault.is_none() {
        let text = format!("$ {}", command_line(&shown_draft(desk)));
        canvas.button(area, canvas.style(Tone::Quiet), &text, Target::Act(CommandLine));
    }
}

/// Gives what is left of the row.
fn bar(canvas: &mut Canvas<'_>, area: Rect, status: &Status) -> Rect {
    const WIDTH: usize = 16;
    let full = (WIDTH as f64 * status.done as f64 / status.total.max(1) as f64) as usize;
    let rest = canvas.text(area, Tone::Accent, &"█".repeat(full));
    canvas.text(rest, Tone::Quiet, &"░".repeat(WIDTH.saturating_sub(full)))
}
