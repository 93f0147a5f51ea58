//! Text in LaTeX, which can break wherever it might not fit.

use crate::output::ascii;
use crate::output::symbols::latex as escape;

/// A word with more characters gets places to break.
const LONG_WORD: usize = 16;
/// So many characters of the typewriter font fit a line.
const COLUMNS: usize = 54;

pub(super) fn prose(text: &str) -> String {
    let word = |word: &str| {
        if word.chars().count() <= LONG_WORD {
            return escape(word);
        }
        let parts = word.split_inclusive(['+', '-', ',', ';', '*', '/']);
        let pieces = parts.flat_map(|part| runs(part, LONG_WORD)).map(|piece| escape(&piece));
        pieces.collect::<Vec<_>>().join("\\allowbreak{}%\n")
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

fn runs(text: &str, length: usize) -> Vec<String> {
    text.chars().collect::<Vec<_>>().chunks(length).map(String::from_iter).collect()
}

pub(super) fn label(label: &str) -> String {
    if label == "c_vol" { r"$c_{\mathrm{vol}}$".into() } else { escape(label) }
}

/// A root such as `e1-e2`, or a form such as `(1,-1)`, as mathematics. Other text is prose.
pub(super) fn name(text: &str) -> String {
    let is_vector = text.chars().all(|c| c.is_ascii_digit() || "aeH+-/(), ".contains(c));
    let has_long_number = text.split(|c: char| !c.is_ascii_digit()).any(|x| x.len() > LONG_WORD);
    if !is_vector || has_long_number || !text.contains(|c: char| c.is_ascii_digit()) {
        return prose(text);
    }
    let (mut set, mut rest) = (String::new(), text);
    while let Some(end) = rest.find(char::is_alphabetic).map(|letter| letter + 1) {
        let after = rest[end..].trim_start_matches(char::is_numeric);
        set += &format!("{}_{{{}}}", &rest[..end], &rest[end..rest.len() - after.len()]);
        rest = after;
    }
    let comma = if text.len() > LONG_WORD { r",\allowbreak " } else { "," };
    format!("${}$", (set + rest).replace(',', comma))
}

/// A drawing that is too wide goes on below itself.
pub(super) fn drawing(lines: &[String]) -> String {
    let lines: Vec<_> = lines.iter().map(|line| runs(&ascii(line), COLUMNS)).collect();
    let strips = 0..lines.iter().map(Vec::len).max().unwrap_or(0);
    let pieces = strips.flat_map(|strip| lines.iter().filter_map(move |line| line.get(strip)));
    let set =
        |piece: &String| format!(r"\mbox{{}}\\ \texttt{{{}}}", escape(piece).replace(' ', "~"));
    pieces.map(set).collect::<Vec<_>>().join("\n")
}
