//! Several markings or weights in one text: `1/4 x6`, or a list of lists.

use super::budget::Budget;
use super::fault::{Fault, Parsed, Span, excerpt, fault};
use super::limits::MARKINGS;
use super::phrase::Phrase;
use super::token::{LetterE, Symbol, Token, tokens};

/// The last is what TOML makes of `\times` between double quotes.
const TIMES: [&str; 7] = ["x", "X", "×", "✕", "⨯", r"\times", "\times"];

/// What `parse` makes of each item of `text`, as often as it stands. There is `room` for so many.
pub(crate) fn items<T: Clone>(
    text: &str,
    room: usize,
    parse: impl Fn(&str, &mut Budget) -> Parsed<T>,
    budget: &mut Budget,
) -> Parsed<Vec<T>> {
    let mut one = |span: Span| {
        parse(&text[span.clone()], budget).map_err(|Fault { span: own, message }| Fault {
            span: span.start + own.start..span.start + own.end,
            message,
        })
    };
    let (whole, times) = counted(text, 0..text.len())?;
    // `[[1/2], [1/5]]` is a column, and so one point, wherever it can be.
    let runs = match (one(whole.clone()), lists(&text[whole])) {
        (Err(_), Some(spans)) => {
            let run = |span| counted(text, span).and_then(|(span, times)| Ok((one(span)?, times)));
            spans.into_iter().take(room + 1).map(run).collect::<Parsed<_>>()?
        }
        (item, _) => vec![(item?, 1)],
    };
    let total = times * runs.iter().map(|(_, times)| times).sum::<usize>();
    if total > room {
        let message = format!("that makes more than {MARKINGS}, which is the limit");
        return fault(0..text.len(), message);
    }
    let once = runs.into_iter().flat_map(|(item, times)| std::iter::repeat_n(item, times));
    Ok(once.cycle().take(total).collect())
}

/// An item without its `x6`, and how often it stands.
fn counted(text: &str, span: Span) -> Parsed<(Span, usize)> {
    let item = text[span.clone()].trim_end();
    let rest = item.trim_end_matches(|c: char| c.is_ascii_digit());
    let base = TIMES.iter().find_map(|sign| rest.trim_end().strip_suffix(sign));
    let Some(base) = base.filter(|base| rest.len() < item.len() && !base.trim().is_empty()) else {
        return refuse_count_in_front(item, &span).map(|()| (span, 1));
    };
    let end = span.start + base.len();
    match item[rest.len()..].parse() {
        Ok(times @ 1..=MARKINGS) => Ok((span.start..end, times)),
        _ => fault(end..span.end, format!("a count must lie between 1 and {MARKINGS}")),
    }
}

/// `3 × w1` could be copies or a multiple. `3 × 10^-2` is a number.
fn refuse_count_in_front(item: &str, span: &Span) -> Parsed<()> {
    let item = item.trim_start();
    let (count, rest) = item.split_at(item.bytes().take_while(u8::is_ascii_digit).count());
    let base = TIMES[2..].iter().find_map(|sign| rest.trim_start_matches(' ').strip_prefix(sign));
    let base = base.map(excerpt).filter(|base| !count.is_empty() && !base.starts_with("10"));
    let (Some(base), count) = (base, excerpt(count)) else { return Ok(()) };
    let remedy = format!("write `{base} x{count}` or `{count}*{base}`");
    fault(span.clone(), format!("this could be {count} copies or a multiple; {remedy}"))
}

/// The places of the lists in a list of lists.
fn lists(text: &str) -> Option<Vec<Span>> {
    let tokens = tokens(text, LetterE::PowerOfTen).ok()?;
    let entries = Phrase::new(text, &tokens).entries();
    // `½` is a pair of brackets too, but no list.
    let is_list = |entry: &Phrase| {
        let end = counted(text, entry.span.clone()).ok()?.0.end;
        let length = entry.tokens.iter().take_while(|token| token.span.end <= end).count();
        (!entry.typed().starts_with(char::is_numeric) && entry.part(0, length).is_bracketed())
            .then(|| entry.span.clone())
    };
    entries.iter().map(is_list).collect::<Option<Vec<_>>>().filter(|spans| spans.len() > 1)
}

/// Refuses an item that ends in `^6` or `*6`, by which people mean six copies. Unless `is_strict`,
/// that is arithmetic wherever the rest is not in one pair of brackets, as in `1/2^10`.
pub(super) fn refuse_power(phrase: &Phrase, signs: &str, is_strict: bool) -> Parsed<()> {
    let [.., before, count] = &phrase.split(signs)[..] else { return Ok(()) };
    let base = phrase.part(0, phrase.tokens.len() - count.tokens.len() - 1);
    let [Token { symbol: Symbol::Number { digits, scale: 0 }, .. }] = count.bare().tokens else {
        return Ok(());
    };
    if before.tokens.is_empty() || !(is_strict || base.is_bracketed()) {
        return Ok(());
    }
    let digits = excerpt(digits);
    phrase.fault(format!(
        "`{}` could be arithmetic, or {digits} copies; for the copies write `{} x{digits}`, and \
         otherwise work the number out",
        phrase.typed(),
        base.typed()
    ))
}
