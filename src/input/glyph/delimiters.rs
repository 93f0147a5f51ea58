//! Quotation marks and the dollar signs of LaTeX. They are dropped only in pairs, and only where they
//! hold nothing together.

use super::{BREAK, FRACTION, Glyph, OVER, is_blank};
use crate::input::fault::{Parsed, fault};

const MARKS: [char; 3] = ['\'', '"', '$'];

/// Makes each pair into brackets, or into nothing where that means the same.
pub(super) fn resolve(glyphs: &mut [Glyph]) -> Parsed<()> {
    let is_content = |glyph: &Glyph| !is_blank(glyph.0) && !MARKS.contains(&glyph.0);
    let (first, last) = (glyphs.iter().position(is_content), glyphs.iter().rposition(is_content));
    let mut open = Vec::<usize>::new();
    for i in 0..glyphs.len() {
        let mark = glyphs[i].0;
        if !MARKS.contains(&mark) {
            continue;
        }
        let Some(start) = open.pop_if(|start| glyphs[*start].0 == mark) else {
            let is_prime = mark != '$' && i > 0 && ends_value(glyphs[i - 1].0);
            if is_prime || open.len() == MARKS.len() {
                return unpaired(&glyphs[i]);
            }
            open.push(i);
            continue;
        };
        if mark != '$' && !glyphs[start..i].iter().any(is_content) {
            return unpaired(&glyphs[start]);
        }
        let is_whole = first > Some(start) && last < Some(i);
        let holds = !is_whole && holds_together(glyphs, start, i);
        (glyphs[start].0, glyphs[i].0) = if holds { ('(', ')') } else { (BREAK, BREAK) };
    }
    open.first().map_or(Ok(()), |&start| unpaired(&glyphs[start]))
}

fn unpaired((mark, span): &Glyph) -> Parsed<()> {
    let message = match mark {
        '$' => "this starts or ends a formula, and has no partner; remove it",
        _ => "a prime has no meaning here, and a quotation mark needs its partner; remove it",
    };
    fault(span.clone(), message)
}

fn ends_value(c: char) -> bool {
    c.is_ascii_alphanumeric() || ")]}!".contains(c)
}

/// Whether the glyphs between two places are a value that would come apart without brackets.
fn holds_together(glyphs: &[Glyph], start: usize, end: usize) -> bool {
    fn shown(glyphs: &[Glyph]) -> impl DoubleEndedIterator<Item = char> {
        glyphs.iter().map(|glyph| glyph.0).filter(|&c| !is_blank(c))
    }
    let inside: Vec<_> = shown(&glyphs[start + 1..end]).collect();
    let (Some(first), Some(&last)) = (inside.first(), inside.last()) else { return false };
    let is_value = !"*/^_,;=".contains(*first) && (ends_value(last) || last == '.');
    let is_compound = inside.iter().any(|&c| "+-*/^,;x⊕".contains(c) || c == OVER);
    let is_bound = || {
        matches!(shown(&glyphs[..start]).next_back(), Some('/' | '^' | FRACTION))
            || matches!(shown(&glyphs[end + 1..]).next(), Some('^' | '!'))
    };
    is_value && (is_compound || is_bound())
}
