//! One spelling for the characters and LaTeX commands that mean the same.

mod delimiters;

use super::fault::{Parsed, Span, fault};

/// A character in its plain spelling, with the bytes that it was typed as.
pub(crate) type Glyph = (char, Span);

/// Stands for `\frac`.
pub(crate) const FRACTION: char = '\u{1}';
/// Stands for `\over`.
pub(crate) const OVER: char = '\u{2}';
/// Ends a word or a number as a space does, but separates no coordinates.
pub(crate) const BREAK: char = '\u{3}';
/// Stands for a bar over what follows.
pub(crate) const BAR: char = '\u{4}';
/// Stands for a hat, or for the type of Lie algebras and of rings. Only a group's name may have it.
pub(crate) const ORNAMENT: char = '\u{5}';

const FONTS: [&str; 10] = [
    "rm",
    "bf",
    "mathrm",
    "mathbf",
    "mathsf",
    "mathit",
    "text",
    "textrm",
    "textbf",
    "operatorname",
];

/// Between double quotes, TOML reads the start of these commands as an escape. They are still taken.
const ESCAPED: [(&str, char); 3] = [("\u{c}rac", FRACTION), ("\tfrac", FRACTION), ("\times", '*')];

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
const VULGAR: &str = "½12⅓13⅔23¼14¾34⅕15⅖25⅗35⅘45⅙16⅚56⅐17⅛18⅜38⅝58⅞78⅑19";

/// Lower-case ASCII, with what only decorates left out.
pub(crate) fn glyphs(text: &str) -> Parsed<Vec<Glyph>> {
    let (mut glyphs, mut start) = (Vec::<Glyph>::new(), 0);
    while start < text.len() {
        let rest = &text[start..];
        if let Some(name) = lost_command(rest) {
            let message = format!(
                "between double quotes, a file's `\\{name}` starts with an escape; put text with a \
                 backslash in single quotes, as in '\\{name}'"
            );
            return fault(start..start + name.len(), message);
        }
        let (length, plain) = match rest.as_bytes()[0] {
            byte @ b' '..=b'~' if !br"\&<>".contains(&byte) => {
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
        // A combining bar is typed after the character that it is over.
        let place = match glyphs.last() {
            Some((_, last)) if rest.starts_with(['\u{304}', '\u{305}']) => {
                glyphs.len() - glyphs.iter().rev().take_while(|glyph| glyph.1 == *last).count()
            }
            _ => glyphs.len(),
        };
        let own = glyphs.get(place).map_or(span.clone(), |glyph| glyph.1.clone());
        glyphs.splice(place..place, plain.chars().map(|c| (c, own.clone())));
        start = span.end;
    }
    delimiters::resolve(&mut glyphs).map(|()| glyphs)
}

pub(super) fn is_blank(glyph: char) -> bool {
    matches!(glyph, ' ' | '\n' | BREAK)
}

/// The command that sets the type of what starts at this byte.
pub(super) fn font(text: &str, start: usize) -> Option<&'static str> {
    let before = text[..start].trim_end_matches(['{', ' ']);
    FONTS.into_iter().find(|font| before.strip_suffix(font).is_some_and(|x| x.ends_with('\\')))
}

/// Any other command of which TOML has made a control character and the rest of its name.
fn lost_command(text: &str) -> Option<String> {
    let escapes = [(8, 'b'), (b'\t', 't'), (12, 'f'), (b'\r', 'r'), (27, 'e')];
    let (_, first) = escapes.into_iter().find(|(byte, _)| text.as_bytes()[0] == *byte)?;
    let rest: String = text[1..].chars().take_while(char::is_ascii_alphabetic).collect();
    let is_taken = ESCAPED.iter().any(|(remains, _)| text.starts_with(remains));
    let is_known = command(&format!("\\{first}{rest}")).1.is_some() || rest == "egin";
    (is_known && !is_taken).then(|| format!("{first}{rest}"))
}

fn unknown(typed: &str) -> String {
    match typed {
        "π" | "√" | "∞" | "\\pi" | "\\sqrt" | "\\infty" => irrational(typed),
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
    if let Some((remains, meaning)) = ESCAPED.iter().find(|(remains, _)| text.starts_with(remains))
    {
        return (remains.len(), Some(meaning.to_string()));
    }
    let c = text.chars().next().unwrap_or(' ');
    let plain = match c {
        '\n' => "\n",
        _ if c.is_whitespace() => " ",
        '‘' | '’' => "'",
        '“' | '”' => "\"",
        '\u{304}' | '\u{305}' => "\u{4}",
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' => "",
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' => "-",
        '×' | '·' | '⋅' | '∗' | '✕' | '⨯' => "*",
        '⁄' | '∕' | '÷' => "/",
        '⊕' => "⊕",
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
        'μ' | 'µ' => "mu",
        'ℤ' => "\u{5}z",
        'Λ' => "lambda",
        'ζ' => "zeta",
        'ℂ' => "\u{5}c",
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
    let plain = match name {
        "frac" | "tfrac" | "dfrac" | "nicefrac" | "sfrac" => "\u{1}",
        "over" => "\u{2}",
        "," | ";" | ":" | " " | "quad" | "qquad" => " ",
        "!" | "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr"
        | "displaystyle" | "textstyle" => "\u{3}",
        _ if FONTS.contains(&name) => "\u{3}",
        "bar" | "overline" => "\u{4}",
        "mathbb" | "mathfrak" | "frak" | "hat" | "widehat" => "\u{5}",
        "(" | ")" | "[" | "]" => "$",
        "{" | "langle" => "(",
        "}" | "rangle" => ")",
        "\\" => ";",
        "cdot" | "times" => "*",
        "div" => "/",
        "oplus" => "⊕",
        "dots" | "ldots" => "..",
        "alpha" => "a",
        "beta" | "gamma" | "mu" | "exp" | "dim" => name,
        "Theta" | "theta" | "vartheta" => "theta",
        "epsilon" | "varepsilon" => "e",
        "omega" | "varpi" => "w",
        "Lambda" => "lambda",
        "zeta" => "zeta",
        "Z" => "\u{5}z",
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
