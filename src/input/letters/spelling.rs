//! Which characters of a text are letters.

use crate::input::Span;
use crate::input::fault::{Parsed, fault};
use crate::input::token::{LetterE, Token, tokens};

/// Those that look like no Latin letter, without π.
#[rustfmt::skip]
const GREEK: [(char, &str); 33] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "epsilon"), ('ζ', "zeta"),
    ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"),
    ('ν', "nu"), ('ξ', "xi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"), ('υ', "upsilon"),
    ('φ', "phi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"), ('Δ', "Delta"),
    ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"), ('Σ', "Sigma"), ('Υ', "Upsilon"),
    ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
];

/// Other shapes of the same letters.
const VARIANTS: [(char, char); 7] =
    [('ϵ', 'ε'), ('ϑ', 'θ'), ('ϕ', 'φ'), ('ϱ', 'ρ'), ('µ', 'μ'), ('ℓ', 'l'), ('ₖ', 'k')];

/// The name of a Greek letter, as LaTeX has it.
pub(crate) fn greek_name(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|own| own.0 == letter).map(|own| own.1)
}

/// The letter that a text starts with, and its length. A word is none, and neither is its start.
fn first(text: &str) -> (Option<char>, usize) {
    let word = |text: &str| text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let Some(c) = text.chars().next() else { return (None, 0) };
    if c == '\\' {
        let name = &text[1..=word(&text[1..])];
        let plain = name.strip_prefix("var").unwrap_or(name);
        let greek = GREEK.iter().find(|own| own.1 == plain).map(|own| own.0);
        (greek.or((name == "ell").then_some('l')), 1 + name.len())
    } else if c.is_ascii_alphabetic() {
        ((word(text) == 1).then_some(c), word(text))
    } else {
        let variant = VARIANTS.iter().find(|own| own.0 == c).map(|own| own.1);
        (variant.or(greek_name(c).map(|_| c)), c.len_utf8())
    }
}

/// Each letter with its place. One with an index is a name, and the e of `1e-3` part of a number.
pub(crate) fn letters_in(text: &str) -> Vec<(char, Span)> {
    let (mut found, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let (letter, length) = first(&text[start..]);
        let (before, after) = (&text[..start], &text[start + length..]);
        let is_digit = |c: char| c.is_ascii_digit();
        let has_index = after.starts_with(|c| is_digit(c) || "_[₀₁₂₃₄₅₆₇₈₉".contains(c));
        let is_taken = match letter {
            Some(e @ ('e' | 'E')) => {
                let mantissa = before.strip_suffix(' ').filter(|_| e == 'E').unwrap_or(before);
                mantissa.ends_with(|c| is_digit(c) || c == '.')
                    && after
                        .strip_prefix(['+', '-', '−'])
                        .is_some_and(|rest| rest.starts_with(is_digit))
            }
            // SymPy's `S(1)/2`, and the spin `j = 1/2`.
            Some('S' | 's') => after.starts_with('('),
            Some('j') => after.trim_start().starts_with('=') && before.trim().is_empty(),
            _ => false,
        };
        found
            .extend(letter.filter(|_| !has_index && !is_taken).map(|c| (c, start..start + length)));
        start += length;
    }
    found
}

/// The letter that is all of a text.
pub(super) fn lone_letter(text: &str) -> Option<char> {
    let (letter, length) = first(text);
    letter.filter(|_| length == text.len())
}

/// The tokens of a text with letters. Each letter is a name without an index.
pub(super) fn tokens_with_letters(text: &str, letters: &[(char, Span)]) -> Parsed<Vec<Token>> {
    // The tokens are those of a text with a stand-in for each. This has the old place of each byte.
    let (mut plain, mut places, mut done) = (String::new(), Vec::new(), 0);
    for (_, span) in letters {
        plain.extend([&text[done..span.start], r"\!q\!"]);
        places.extend((done..span.start).chain([span.start; 3]).chain([span.end; 2]));
        done = span.end;
    }
    plain += &text[done..];
    places.extend(done..=text.len());
    let old = |span: &Span| places[span.start]..places[span.end];
    let mut tokens =
        tokens(&plain, LetterE::PowerOfTen).or_else(|own| fault(old(&own.span), own.message))?;
    tokens.iter_mut().for_each(|token| token.span = old(&token.span));
    Ok(tokens)
}
