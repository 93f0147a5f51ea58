//! A number of an answer: as a fraction, as a decimal, and in primes.

use unicode_width::UnicodeWidthStr;

use super::{Passage, Tone, spell};
use crate::exact::Rational;
use crate::output::typeset::{decimal, in_primes, number, rounded};
use crate::problem::Number;

pub(crate) fn equation(
    name: &str,
    value: &Number,
    (digits, only_decimal, primes): (u32, bool, bool),
    tone: Tone,
    passage: &mut Passage,
) {
    let (charset, width) = (passage.measure.charset, passage.measure.width);
    let name = spell(name, charset);
    let Some(exact) = &value.value else {
        let digits = spell(&format!("≈ {}", decimal(&value.decimal)), charset);
        return passage.pieces(tone, 0, &[name, digits]);
    };
    let digits = rounded(exact, value.pi_power, digits, charset);
    let fraction = format!("= {}", number(exact, value.pi_power, charset));
    let pi = (value.pi_power > 0).then(|| number(&Rational::one(), value.pi_power, charset));
    if only_decimal || fraction == digits {
        passage.pieces(tone, 0, &[name, digits]);
    } else if name.width() + 1 + fraction.width() <= width {
        passage.pieces(tone, 0, &[name, fraction, digits]);
    } else {
        passage.pieces(tone, 0, &[name, digits]);
        stacked(exact, pi.as_deref(), tone, passage);
    }
    if primes && !exact.is_zero() {
        let (mut pieces, note) = in_primes(exact, charset);
        pieces[0].insert_str(0, "= ");
        pieces.extend(pi.map(|pi| format!("{} {pi}", charset.pick("·", "*"))));
        passage.pieces(Tone::Plain, 2, &pieces);
        note.iter().for_each(|note| passage.prose(Tone::Quiet, 2, note));
    }
}

/// A fraction that is too wide for a line, with a bar between its halves.
fn stacked(value: &Rational, pi: Option<&str>, tone: Tone, passage: &mut Passage) {
    let charset = passage.measure.charset;
    let above = [number(&value.numer().clone().into(), 0, charset)].into_iter();
    let mut above: Vec<_> = above.chain(pi.map(String::from)).collect();
    if value.is_integer() {
        above[0].insert_str(0, "= ");
        return passage.pieces(tone, 0, &above);
    }
    let below = value.denom().to_string();
    let widest =
        below.len().max(above.join(" ").width()).min(passage.measure.width.saturating_sub(2));
    passage.pieces(tone, 2, &above);
    passage.line(tone, &format!("= {}", "─".repeat(widest)));
    passage.pieces(tone, 2, &[below]);
}
