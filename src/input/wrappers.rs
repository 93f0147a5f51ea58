//! Functions of computer algebra systems that only fix the type of their argument.

use super::phrase::Phrase;
use super::token::{Symbol, Token};

/// Whether `name` leaves what is in the brackets after it as it is. `next` follows them.
pub(super) fn is_idle(name: &Token, brackets: &Phrase, next: Option<char>) -> bool {
    let Symbol::Name(word, None) = &name.symbol else { return false };
    let inside = brackets.part(1, brackets.tokens.len() - 1);
    let has_names = || inside.tokens.iter().any(|token| token.variable().is_some());
    let is_list = || inside.split(",;").len() > 1;
    let is_integer = |token: &Token| matches!(token.symbol, Symbol::Number { scale: 0, .. });
    match &**word {
        "sympify" => true,
        // It is also the letter of Segre classes and of Schur functions.
        "s" => {
            let is_sympy = brackets.text[name.span.clone()] == *"S" || next == Some('/');
            let is_factor = next.is_some_and(|c| c.is_ascii_alphabetic() || "([{".contains(c));
            is_sympy && !is_factor && !has_names() && !is_list()
        }
        // These cut a fraction short.
        "integer" | "zz" => {
            let keeps_whole = |token: &Token| "+-*".chars().any(|sign| token.is(sign));
            inside.bare().tokens.iter().all(|token| is_integer(token) || keeps_whole(token))
        }
        // `vector(2)` and `matrix(2, 2)` give sizes.
        "vector" | "matrix" | "mat" | "list" | "array" | "tuple" => match inside.tokens {
            [size] if is_integer(size) => false,
            [a, _, b] if word.starts_with("mat") && is_integer(a) && is_integer(b) => false,
            _ => inside.is_bracketed() || is_list() || !has_names(),
        },
        _ => false,
    }
}
