//! One spelling for the characters and LaTeX commands that mean the same.

use super::fault::{Parsed, Span, fault};

/// A character in its plain spelling, with the bytes that it was typed as.
pub(crate) type Glyph = (char, Span);

/// Stands for `\frac`.
pub(crate) const FRACTION: char = '\u{1}';
/// Stands for `\over`.
pub(crate) const OVER: char = '\u{2}';
/// Ends a word or a number as a space does, but separates no coordinates.
pub(crate) const BREAK: char = '\u{3}';

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
const VULGAR: &str = "½12⅓13⅔23¼14¾34⅕15⅖25⅗35⅘45⅙16⅚56⅐17⅛18⅜38⅝58⅞78⅑19";

/// Lower-case ASCII, with what only decorates left out.
pub(crate) fn glyphs(text: &str) -> Parsed<Vec<Glyph>> {
    let (mut glyphs, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let rest = &text[start..];
        let (length, plain) = match rest.as_bytes()[0] {
            byte @ b' '..=b'~' if !br#"\$"'&<>"#.contains(&byte) => {
                glyphs.push((char::from(byte.to_ascii_lowercase()), start..start + 1));
                start += 1;
                continue;
            }
            b'\\' => command(rest),
            _ => character(rest),
        };
        let span = start..start + length;
        let Some(plain) = plain else {
            return fault(span, unknown(&rest[..length]));
        };
        glyphs.extend(plain.chars().map(|c| (c, span.clone())));
        start = span.end;
    }
    Ok(glyphs)
}

fn unknown(typed: &str) -> String {
    match typed {
        "π" | "√" | "∞" | "\\pi" | "\\sqrt" | "\\infty" => irrational(typed),
        "\\overline" | "\\bar" => "write a repeating decimal as a fraction, such as 1/3".into(),
        _ => {
            let shown = super::excerpt(&typed.escape_debug().to_string().replace("\\\\", "\\"));
            format!("`{shown}` has no meaning here; remove it, or write it in plain text")
        }
    }
}

pub(crate) fn irrational(typed: &str) -> String {
    format!("`{typed}` is not allowed, since input is exact and rational; write a fraction")
}

/// The length and the meaning of the character, or the run of small digits, at the start.
fn character(text: &str) -> (usize, Option<String>) {
    let place = |list: &str, c: char| list.chars().position(|listed| listed == c);
    for (script, before, after) in [(SUPERSCRIPTS, "^(", ')'), (SUBSCRIPTS, "_{", '}')] {
        let length = text.len() - text.trim_start_matches(|c| script.contains(c)).len();
        if length > 0 {
            let plain = |c| place(script, c).map(|i| char::from(b"0123456789-+"[i]));
            let run: String = text[..length].chars().filter_map(plain).collect();
            return (length, Some(format!("{before}{run}{after}")));
        }
    }
    // Between double quotes, TOML reads the start of these commands as an escape.
    let escaped = [("\u{c}rac", FRACTION), ("\tfrac", FRACTION), ("\times", '*')];
    if let Some((remains, meaning)) = escaped.iter().find(|(remains, _)| text.starts_with(remains))
    {
        return (remains.len(), Some(meaning.to_string()));
    }
    let c = text.chars().next().unwrap_or(' ');
    let plain = match c {
        '\n' => "\n",
        _ if c.is_whitespace() => " ",
        '$' | '"' | '\'' | '‘' | '’' | '“' | '”' => "\u{3}",
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' => "",
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' => "-",
        '×' | '·' | '⋅' | '∗' | '✕' | '⨯' => "*",
        '⁄' | '∕' | '÷' => "/",
        '⊕' => "+",
        '<' | '⟨' | '〈' => "(",
        '>' | '⟩' | '〉' => ")",
        '&' => ",",
        '…' => "..",
        'α' => "a",
        'β' => "beta",
        'γ' => "gamma",
        'Θ' | 'θ' | 'ϑ' => "theta",
        'ε' | 'ϵ' => "e",
        'ω' | 'ϖ' => "w",
        'ℤ' | 'μ' | 'µ' => "z",
        'Λ' => "lambda",
        'ζ' => "zeta",
        'ℂ' => "c",
        _ => return (c.len_utf8(), composed(c)),
    };
    (c.len_utf8(), Some(plain.into()))
}

/// Vulgar fractions, full-width forms and the bold, italic and Fraktur alphabets.
fn composed(c: char) -> Option<String> {
    if let Some((_, digits)) = VULGAR.split_once(c).filter(|_| !c.is_ascii()) {
        return Some(format!("({}/{})", &digits[..1], &digits[1..2]));
    }
    let code = match u32::from(c) {
        wide @ 0xff01..=0xff5e => wide - 0xfee0,
        styled @ 0x1d400..=0x1d6a3 => u32::from('a') + (styled - 0x1d400) % 26,
        _ => return None,
    };
    char::from_u32(code).map(|plain| plain.to_ascii_lowercase().into())
}

/// The length and the meaning of the LaTeX command that `text` starts with.
fn command(text: &str) -> (usize, Option<String>) {
    let after = &text[1..];
    let letters = after.bytes().take_while(u8::is_ascii_alphabetic).count();
    let symbol = after.chars().next().map_or(0, char::len_utf8);
    let name = &after[..if letters > 0 { letters } else { symbol }];
    let mut length = 1 + name.len();
    // The index of `\mathrm{ch}_2` belongs to the word in the braces.
    if matches!(name, "mathrm" | "mathbf" | "mathsf" | "text" | "operatorname")
        && let Some(inside) = text[length..].strip_prefix('{')
        && let (word, rest) =
            inside.split_at(inside.bytes().take_while(u8::is_ascii_alphabetic).count())
        && (rest.starts_with("}_") || word == "exp" && rest.starts_with('}'))
    {
        return (length + word.len() + 2, Some(format!("{BREAK}{}", word.to_lowercase())));
    }
    let plain = match name {
        "frac" | "tfrac" | "dfrac" | "nicefrac" | "sfrac" => "\u{1}",
        "over" => "\u{2}",
        "," | ";" | ":" | " " | "quad" | "qquad" => " ",
        "!" | "(" | ")" | "[" | "]" | "left" | "right" | "big" | "bigl" | "bigr" | "Big"
        | "Bigl" | "Bigr" | "displaystyle" | "textstyle" | "rm" | "bf" | "mathrm" | "mathbf"
        | "mathsf" | "mathit" | "mathbb" | "mathfrak" | "text" | "textrm" | "operatorname"
        | "frak" | "hat" | "widehat" => "\u{3}",
        "{" | "langle" => "(",
        "}" | "rangle" => ")",
        "\\" => ";",
        "cdot" | "times" => "*",
        "div" => "/",
        "oplus" => "+",
        "dots" | "ldots" => "..",
        "alpha" => "a",
        "beta" | "gamma" | "exp" => name,
        "Theta" | "theta" | "vartheta" => "theta",
        "epsilon" | "varepsilon" => "e",
        "omega" | "varpi" => "w",
        "Lambda" => "lambda",
        "zeta" => "zeta",
        "mu" | "Z" => "z",
        "begin" | "end" => {
            let matrices = ["{matrix}", "{pmatrix}", "{bmatrix}", "{smallmatrix}"];
            let Some(found) = matrices.iter().find(|m| text[length..].starts_with(**m)) else {
                return (length, None);
            };
            length += found.len();
            if name == "begin" { "(" } else { ")" }
        }
        _ => return (length, None),
    };
    (length, Some(plain.into()))
}
