//! The diagonal basis: one row for each ordered basis, with its share of the value.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, after, before, grouped};
use super::{Pane, Target};
use crate::exact::Rational;
use crate::exact::decimal::scientific;
use crate::output::typeset::{Charset, name};
use crate::problem::rough_time;
use crate::workbench::action::Action;
use crate::workbench::detail::pi_power;
use crate::workbench::solver::{Part, Standing, magnitude};
use crate::workbench::state::State;
use crate::workbench::theme::Tone;

/// From this width on, the contribution is also written out.
const WIDE: u16 = 42;

pub(super) fn draw(canvas: &mut Canvas<'_>, area: Rect) {
    let (state, listing) = (canvas.state, &canvas.state.listing);
    let noun = if area.width < 36 { "Basis" } else { "Diagonal basis" };
    let title = listing.catalogue().map_or(noun.into(), |c| format!("{noun}: {}", c.kind.name()));
    let inner = canvas.pane(Pane::Basis, area, &title, &footnote(state));
    if let Some(error) = listing.fault() {
        return canvas.paragraph(inner, Tone::Quiet, &error.to_string());
    }
    if listing.selection().is_some() && listing.len() == 0 {
        let text = format!("No basis holds {}. Write a root as the list does.", listing.root);
        return canvas.paragraph(inner, Tone::Warning, &text);
    }
    if listing.len() == 0 && listing.running().is_some() {
        return canvas.paragraph(inner, Tone::Quiet, "looking…");
    }
    let visible = listing.cursor.visible(listing.len(), inner.height);
    let digits = visible
        .clone()
        .filter_map(|r| listing.index(r))
        .max()
        .map_or(1, |i| (u128::from(i) + 1).to_string().len());
    for (place, position) in inner.rows().zip(visible) {
        let Some(index) = listing.index(position) else { break };
        canvas.target(place, Target::Row(Pane::Basis, position));
        let mut rest =
            canvas.text(place, Tone::Quiet, &format!("{:>digits$} ", u128::from(index) + 1));
        if let Some((value, largest)) = state.solver.contribution(index) {
            rest = share(canvas, rest, value, largest);
        }
        let names = listing.names(position).unwrap_or_default();
        canvas.text(rest, Tone::Plain, &ordered(names, rest.width, state.theme.charset()));
        if position == listing.cursor.row {
            canvas.select(place, state.focus == Pane::Basis && state.dialog.is_none());
        }
    }
    canvas.scrollbar(area, listing.cursor.top, listing.len());
}

/// Neighbouring bases start alike, so one that is too wide loses its first roots.
fn ordered(names: &[String], width: u16, charset: Charset) -> String {
    let from = |first: usize| {
        let gap = if first > 0 || names.is_empty() { "…" } else { "" };
        name(&format!("[{gap}{}]", names[first..].join(", ")), charset)
    };
    let fitting = (0..names.len()).map(from).find(|text| text.width() <= width.into());
    fitting.unwrap_or_else(|| from(names.len().saturating_sub(1)))
}

/// A bar from an axis, to the left for a negative contribution, and longest for the largest.
fn share(canvas: &mut Canvas<'_>, place: Rect, value: &Rational, largest: f64) -> Rect {
    let half = if place.width >= 60 { 10 } else { 3 };
    let size = if value.is_zero() { 0.0 } else { (magnitude(value) - largest).exp2() };
    let halves = ((size * 2.0 * half as f64).round() as usize).min(2 * half);
    let bar = after(place, usize::from(place.width).saturating_sub(2 * half + 1));
    let (whole, part) = ("█".repeat(halves / 2), halves % 2);
    canvas.text(after(bar, half), Tone::Quiet, "│");
    if value.is_negative() {
        canvas.right(before(bar, half + 1), Tone::Warning, &("▐".repeat(part) + &whole));
    } else {
        canvas.text(after(bar, half + 1), Tone::Good, &(whole + &"▌".repeat(part)));
    }
    let rest = before(place, 2 * half + 2);
    if place.width < WIDE {
        return rest;
    }
    let pi_power = canvas.state.problem.as_ref().map_or(0, pi_power);
    canvas.right(rest, Tone::Quiet, &format!(" {:>9}", scientific(value, pi_power, 3)))
}

fn footnote(state: &State) -> String {
    let (listing, Some(catalogue)) = (&state.listing, state.listing.catalogue()) else {
        return String::new();
    };
    let count = match catalogue.count.bits() {
        0..50 => grouped(&catalogue.count),
        _ => format!("≈{}", scientific(&catalogue.count.clone().into(), 0, 3)),
    };
    let shares = state.solver.slot(Part::Contributions).map(|slot| &slot.standing);
    match (listing.selection(), shares) {
        (Some(selection), _) if !listing.root.is_empty() => match selection.stopped {
            Some(last) => format!("{} up to {}", listing.root, grouped(last)),
            None => format!("{} with {}", grouped(listing.len()), listing.root),
        },
        (Some(_), _) => format!("{count}, by size"),
        (None, Some(Standing::Waiting(cost))) if cost.seconds() < 86_400.0 => {
            format!(
                "{count}; {} shares, {}",
                state.keymap.label(Action::Run),
                rough_time(cost.seconds())
            )
        }
        _ if count == "1" => "1 basis".into(),
        _ => format!("{count} bases"),
    }
}
