//! Breaking text into lines.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::output::symbols::SUPERSCRIPTS;

/// Mathematics in lines of at most `width` columns. Brackets touch. Only a piece that is wider than
/// a line is broken, and a line that ends within a number says so with a backslash.
pub(crate) fn wrap(pieces: &[String], width: usize) -> Vec<String> {
    let mut parts = Vec::new();
    for mut rest in pieces.iter().map(String::as_str) {
        while !rest.is_empty() {
            let (head, tail) = rest.split_at(cut(rest, width));
            let goes_on = !tail.is_empty() && !tail.starts_with(' ') && width > 1;
            parts.push(if goes_on { format!("{head}\\") } else { head.into() });
            rest = tail.trim_start();
        }
    }
    fill(parts.iter().map(String::as_str), width, |line, next| {
        next.starts_with('(') && line.trim_end_matches(SUPERSCRIPTS).ends_with(')')
    })
}

/// A sentence in lines. A word that is wider than a line, such as a long number, stays whole.
pub(crate) fn wrap_words(text: &str, width: usize) -> Vec<String> {
    fill(text.split(' '), width, |_, _| false)
}

/// Puts as many pieces on each line as fit, with a space between those that do not touch.
fn fill<'a>(
    pieces: impl Iterator<Item = &'a str>,
    width: usize,
    touch: fn(&str, &str) -> bool,
) -> Vec<String> {
    let (mut lines, mut used) = (Vec::<String>::new(), 0);
    for piece in pieces {
        let gap = if lines.last().is_some_and(|line| touch(line, piece)) { "" } else { " " };
        used += gap.len() + piece.width();
        match lines.last_mut() {
            Some(line) if used <= width || piece.is_empty() => line.extend([gap, piece]),
            _ => {
                lines.push(piece.into());
                used = piece.width();
            }
        }
    }
    lines
}

/// Where the first line of `text` ends: at a space or after a slash in its second half, or else
/// with one column to spare.
fn cut(text: &str, width: usize) -> usize {
    let (mut used, mut gap, mut full) = (0, None, 0);
    for (place, c) in text.char_indices() {
        // A sign stays with its term.
        let is_space = c == ' ' && !text[..place].ends_with(['+', '-', '−']);
        let after_slash = used < width && text[..place].ends_with('/');
        if 2 * used > width && (is_space || after_slash) {
            gap = Some(place);
        }
        if used < width || full == 0 {
            full = place;
        }
        used += c.width().unwrap_or(0);
        if used > width && place > 0 {
            return gap.unwrap_or(full);
        }
    }
    text.len()
}
