//! One row of the list of bases: its number, its roots, its value and a bar.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::roots::Roots;
use crate::exact::Rational;
use crate::output::typeset::{Charset, number, rounded};
use crate::workbench::desk::Desk;
use crate::workbench::jobs::magnitude;
use crate::workbench::widgets::{Canvas, Tone, after, before};

/// From this width on, the value is shown even if the roots are cut for it.
const WIDE: u16 = 42;
/// The cells on each side of a bar's axis: where room is short, usually, and at most.
const HALVES: [usize; 3] = [1, 3, 10];
/// A longer fraction is not even tried.
const LONGEST_BITS: u64 = 400;

pub(super) struct BasisRow<'a> {
    pub index: u64,
    pub names: &'a [String],
    /// The contribution if it is known, and the logarithm of the largest one.
    pub share: Option<(&'a Rational, f64)>,
}

#[derive(Clone, Copy, PartialEq)]
enum ValueColumn {
    Exact,
    Rounded,
    Absent,
}

/// How the rows in view share the width.
pub(super) struct Columns {
    digits: usize,
    value: ValueColumn,
    half: usize,
    /// Before the bar.
    gap: usize,
    pi_power: u32,
    charset: Charset,
}

impl Columns {
    /// The fraction if that leaves room for the roots and a bar, and else the decimal.
    pub fn new(rows: &[BasisRow], pi_power: u32, width: u16, desk: &Desk) -> Self {
        let digits = rows.iter().map(|row| (u128::from(row.index) + 1).to_string().len()).max();
        let (digits, charset) = (digits.unwrap_or(1), desk.theme.charset());
        let names = rows.iter().map(|row| Roots::ALL.text(row.names, charset).width()).max();
        let spare = usize::from(width).saturating_sub(digits + 1 + names.unwrap_or(0));
        let values = || rows.iter().filter_map(|row| Some(row.share?.0));
        let half = HALVES[usize::from(width >= WIDE)];
        let usual = Self { digits, value: ValueColumn::Absent, half, gap: 1, pi_power, charset };
        let fitting = |value: ValueColumn| {
            let columns = Self { value, ..usual };
            let widest = values().map(|x| columns.text(x).width()).max().unwrap_or(0);
            let left = spare.checked_sub(widest + 1 + 2 * HALVES[0])?;
            let half = (HALVES[0] + left.saturating_sub(1) / 2).min(HALVES[2]);
            Some(Self { half, gap: left.min(1), ..columns })
        };
        let is_short = values().all(|x| x.numer().bits() + x.denom().bits() <= LONGEST_BITS);
        let exact = (is_short && !desk.viewing.decimal).then(|| fitting(ValueColumn::Exact));
        let value = if width >= WIDE { ValueColumn::Rounded } else { ValueColumn::Absent };
        exact.flatten().or_else(|| fitting(ValueColumn::Rounded)).unwrap_or(Self { value, ..usual })
    }

    /// With a space before it.
    fn text(&self, value: &Rational) -> String {
        match self.value {
            ValueColumn::Exact => format!(" {}", number(value, self.pi_power, self.charset)),
            ValueColumn::Rounded => {
                let text = rounded(value, self.pi_power, 3, self.charset);
                format!(" {}", text.trim_start_matches('=').replace(' ', ""))
            }
            ValueColumn::Absent => String::new(),
        }
    }

    /// Draws the rows, one in each line of the room.
    pub fn draw(&self, canvas: &mut Canvas<'_>, room: Rect, rows: &[BasisRow]) {
        let beside = |(place, row): (Rect, &BasisRow)| {
            let number = format!("{:>1$} ", u128::from(row.index) + 1, self.digits);
            let mut rest = canvas.text(place, Tone::Quiet, &number);
            if let Some(share) = row.share {
                rest = self.bar(canvas, rest, share);
                let text = self.text(share.0);
                if text.width() <= rest.width.into() {
                    rest = canvas.right(rest, Tone::Quiet, &text);
                }
            }
            rest
        };
        let places: Vec<_> = room.rows().zip(rows).map(beside).collect();
        let width = places.iter().map(|place| place.width).min().unwrap_or(0);
        let names: Vec<_> = rows.iter().map(|row| row.names).collect();
        let roots = Roots::fitting(&names, width.into(), self.charset);
        for (place, names) in places.into_iter().zip(names) {
            canvas.text(place, Tone::Plain, &roots.text(names, self.charset));
        }
    }

    /// From an axis, to the left for a negative contribution, and longest for the largest.
    fn bar(&self, canvas: &mut Canvas<'_>, place: Rect, share: (&Rational, f64)) -> Rect {
        let (half, (value, largest)) = (self.half, share);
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
        before(place, 2 * half + 1 + self.gap)
    }
}
