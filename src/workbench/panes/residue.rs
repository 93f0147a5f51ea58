//! The residue pane: the chosen basis, or why its residue is not there.

use ratatui::layout::Rect;

use super::canvas::{Canvas, grouped};
use super::{Pane, held};
use crate::error::Error;
use crate::output::typeset::name;
use crate::workbench::solver::Priced;
use crate::workbench::theme::Tone;

pub(super) fn draw(canvas: &mut Canvas<'_>, area: Rect) {
    let (state, detail, listing) = (canvas.state, &canvas.state.detail, &canvas.state.listing);
    let title = match listing.chosen() {
        Some(index) => format!("Residue of basis {}", grouped(u128::from(index) + 1)),
        None => "Residue".into(),
    };
    let inner = canvas.pane(Pane::Residue, area, &title, "");
    if let Some(sheet) = detail.sheet.value() {
        let top = detail.top.min((sheet.rows.len() as u64).saturating_sub(inner.height.into()));
        canvas.rows(inner, sheet.rows[top as usize..].iter());
        return canvas.scrollbar(area, top, sheet.rows.len() as u64);
    }
    let (tone, text) = match detail.worker.outcome() {
        _ if detail.worker.key().is_none() => return,
        Some(Ok(Priced::Dear(cost))) => {
            (Tone::Warning, held(state, "This residue", Some(*cost), Pane::Residue))
        }
        Some(Err(Error::Cancelled)) => {
            (Tone::Warning, held(state, "This residue", None, Pane::Residue))
        }
        Some(Err(error @ Error::Failed(_))) => (Tone::Fault, error.to_string()),
        Some(Err(error)) => (Tone::Quiet, error.to_string()),
        _ => (Tone::Quiet, "computing…".into()),
    };
    let mut sheet = state.wrapped(tone, &text, inner.width);
    if let Some(names) = listing.names(listing.cursor.row) {
        sheet.prose(
            Tone::Plain,
            0,
            &name(&format!("σ = [{}]", names.join(", ")), state.theme.charset()),
        );
    }
    canvas.rows(inner, sheet.rows.iter());
}
