//! Functions of computer algebra systems that only fix the type of their argument.

use super::{Symbol, Token};

/// Whether `name` leaves what is `inside` its brackets as it is. `next` follows them.
pub(super) fn is_idle(text: &str, name: &Token, inside: &[Token], next: Option<char>) -> bool {
    let Symbol::Name(word, None) = &name.symbol else { return false };
    let has_names = || inside.iter().any(|token| token.variable().is_some());
    let is_list = || inside.iter().any(|token| token.is(',') || token.is(';'));
    let is_bracketed = inside.first().is_some_and(|x| x.symbol == Symbol::Open(inside.len() - 1));
    let is_integer = |token: &Token| matches!(token.symbol, Symbol::Number { scale: 0, .. });
    match &**word {
        "sympify" => true,
        // It is also the letter of Segre classes and of Schur functions.
        "s" => {
            let is_sympy = text[name.span.clone()] == *"S" || next == Some('/');
            let is_factor = next.is_some_and(|c| c.is_ascii_alphabetic() || "([{".contains(c));
            is_sympy && !is_factor && !has_names() && (is_bracketed || !is_list())
        }
        // These cut a fraction short.
        "integer" | "zz" => inside.iter().all(|token| {
            use Symbol::{Close, Open, Sign};
            is_integer(token) || matches!(token.symbol, Sign('+' | '-' | '*') | Open(_) | Close)
        }),
        // `vector(2)` and `matrix(2, 2)` give sizes.
        "vector" | "matrix" | "mat" | "list" | "array" | "tuple" => match inside {
            [size] if is_integer(size) => false,
            [a, _, b] if word.starts_with("mat") && is_integer(a) && is_integer(b) => false,
            _ => is_bracketed || is_list() || !has_names(),
        },
        _ => false,
    }
}
