//! Finding what is typed in text that has been set.

use std::ops::Range;

/// Each character as it would be typed, with the bytes that it came from: `a₁²` is `a1^2`.
fn typed(text: &str) -> Vec<(char, Range<usize>)> {
    let (mut typed, mut raised) = (Vec::new(), false);
    for (start, c) in text.char_indices() {
        let bytes = start..start + c.len_utf8();
        let digit = |digits: &str| digits.chars().zip('0'..).find(|d| d.0 == c).map(|d| d.1);
        let power = if c.is_ascii() { None } else { digit("⁰¹²³⁴⁵⁶⁷⁸⁹") };
        if power.is_some() && !raised {
            typed.push(('^', bytes.clone()));
        }
        raised = power.is_some();
        match c {
            ' ' | '*' | '_' => {}
            'α' => typed.push(('a', bytes)),
            '−' => typed.push(('-', bytes)),
            _ if c.is_ascii() => typed.push((c.to_ascii_lowercase(), bytes)),
            _ => typed.push((power.or_else(|| digit("₀₁₂₃₄₅₆₇₈₉")).unwrap_or(c), bytes)),
        }
    }
    typed
}

/// The spelling in which searches compare: plain digits and signs, lower case, no spaces.
pub(crate) fn fold(text: &str) -> String {
    typed(text).into_iter().map(|(c, _)| c).collect()
}

/// The bytes of `text` that match the folded `query`.
pub(crate) fn matches(text: &str, query: &str) -> Vec<Range<usize>> {
    let (typed, query): (_, Vec<char>) = (typed(text), query.chars().collect());
    let windows = typed.windows(query.len().max(1));
    let found = windows.filter(|window| window.iter().map(|(c, _)| c).eq(&query));
    found.map(|window| window[0].1.start..window[window.len() - 1].1.end).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_typed_finds_what_is_set() {
        let text = "2a₁ − a₁¹²a₂";
        let found = matches(text, &fold("-A1^12 * a_2"));
        assert_eq!(found.into_iter().map(|bytes| &text[bytes]).collect::<Vec<_>>(), ["− a₁¹²a₂"]);
        assert!(matches(text, "").is_empty());
    }
}
