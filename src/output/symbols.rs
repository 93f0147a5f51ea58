//! Text that stays text: on a terminal, in ASCII and in LaTeX.

use crate::input::letters::greek_name;
use crate::input::written::plain;

/// A symbol of the notes and labels, in ASCII and as LaTeX mathematics.
const SYMBOLS: [(char, &str, &str); 33] = [
    ('−', "-", "-"),
    ('–', "-", "-"),
    ('·', "*", r"\cdot"),
    ('×', "x", r"\times"),
    ('⊗', "x", r"\otimes"),
    ('⊕', "+", r"\oplus"),
    ('±', "+-", r"\pm"),
    ('≈', "~", r"\approx"),
    ('≡', "=", r"\equiv"),
    ('≠', "!=", r"\ne"),
    ('≤', "<=", r"\le"),
    ('≥', ">=", r"\ge"),
    ('→', "->", r"\to"),
    ('↦', "|->", r"\mapsto"),
    ('∈', "in", r"\in"),
    ('∞', "infinity", r"\infty"),
    ('…', "...", r"\dots"),
    ('√', "sqrt", r"\surd"),
    ('∨', "^v", r"^\vee"),
    ('⟨', "<", r"\langle"),
    ('⟩', ">", r"\rangle"),
    ('’', "'", "'"),
    ('π', "pi", r"\pi"),
    ('Π', "Prod", r"\Pi"),
    ('Σ', "Sum", r"\Sigma"),
    ('⁻', "^-", "{}^-"),
    ('ˢ', "s", "{}^s"),
    ('ᵢ', "_i", "{}_i"),
    ('●', "o", r"\bullet"),
    ('─', "-", "-"),
    ('═', "=", "="),
    ('≣', "#", r"\equiv"),
    ('│', "|", "|"),
];
pub(super) const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// One line of printable ASCII, with symbols spelt out.
pub(crate) fn ascii(text: &str) -> String {
    let (mut spelt, mut raised) = (String::with_capacity(text.len()), false);
    for c in plain(text).chars() {
        if c.is_ascii() {
            spelt.push(c);
        } else if let Some((_, word, _)) = symbol(c) {
            spelt += word;
        } else if let Some(name) = greek_name(c) {
            spelt += name;
        } else if let Some(digit) = place(SUPERSCRIPTS, c) {
            spelt += &format!("{}{digit}", if raised { "" } else { "^" });
        } else if let Some(digit) = place(SUBSCRIPTS, c) {
            spelt += &digit.to_string();
        } else {
            spelt.extend(c.escape_unicode());
        }
        raised = !c.is_ascii() && (c == '⁻' || SUPERSCRIPTS.contains(&c));
    }
    spelt
}

/// LaTeX that prints the text and does nothing else.
pub(super) fn latex(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => r"\textbackslash{}".into(),
        '^' | '~' => format!("\\{c}{{}}"),
        '<' | '>' | '|' => format!("${c}$"),
        _ if c.is_ascii() => c.into(),
        _ => match (symbol(c), place(SUPERSCRIPTS, c), place(SUBSCRIPTS, c)) {
            (Some((_, _, mathematics)), ..) => format!("${mathematics}$"),
            (_, Some(digit), _) => format!("${{}}^{digit}$"),
            (.., Some(digit)) => format!("${{}}_{digit}$"),
            _ => greek_name(c)
                .map_or_else(|| format!("(U+{:04X})", u32::from(c)), |name| format!(r"$\{name}$")),
        },
    };
    plain(text).chars().map(escape).collect()
}

fn symbol(c: char) -> Option<&'static (char, &'static str, &'static str)> {
    SYMBOLS.iter().find(|symbol| symbol.0 == c)
}

fn place(digits: [char; 10], c: char) -> Option<usize> {
    digits.into_iter().position(|digit| digit == c)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_are_shown() {
        assert_eq!(plain("a\x1b[2J\n\u{9b}\u{202e}π"), r"a\u{1b}[2J\n\u{9b}\u{202e}π");
    }

    #[test]
    fn symbols_are_spelt_out() {
        assert_eq!(ascii("Σ dim⁻² ≥ π¹⁰ a₁ é"), r"Sum dim^-2 >= pi^10 a1 \u{e9}");
    }

    #[test]
    fn text_cannot_become_a_latex_command() {
        assert_eq!(latex(r"\input{x} 5% ^^5c"), r"\textbackslash{}input\{x\} 5\% \^{}\^{}5c");
    }
}
