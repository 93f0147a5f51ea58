//! What follows a value and binds to it: an argument in brackets, `!` and a power.

use super::Parser;
use crate::exact::Rational;
use crate::input::fault::{Parsed, excerpt, fault};
use crate::input::token::{Gap, Symbol, Token};
use crate::input::vocabulary::{Operand, Vocabulary};

/// In each method `start` is the place of the value's first token.
impl<V: Vocabulary> Parser<'_, V> {
    fn typed(&self, start: usize, end: usize) -> String {
        self.phrase.part(start, end).typed()
    }

    /// `ch(Θ)` or `c_1^8(Θ)`, if `name` is such a function. Otherwise nothing is taken.
    pub(super) fn application(&mut self, name: V::Operand, start: usize) -> Parsed<V::Operand> {
        let [Token { symbol: Symbol::Name(_, index), .. }] = self.phrase.tokens[start..self.next]
        else {
            return Ok(name);
        };
        let is_function = name.is_function();
        let power = if is_function { self.integer_power(start)? } else { None };
        let opening = self.next;
        let takes = |bracket: &&Token| is_function || index.is_none() && bracket.gap == Gap::None;
        if let Some(bracket) = self.bracket().filter(takes) {
            let argument = self.nested(Self::atom)?;
            let (span, typed) = (self.since(start), self.typed(start, self.next));
            let (left, right) = (self.typed(start, opening), self.typed(opening, self.next));
            let ambiguous = |readings: String| {
                let all = format!("{readings}the product {left}*{right}");
                fault(span.clone(), format!("`{typed}` could be {all}; write one of these"))
            };
            match argument.constant() {
                Some(k) if is_function || self.next == opening + 3 => {
                    let (own, k) = (self.typed(start, start + 1), excerpt(&k.to_string()));
                    let has_index = index.is_none() && k.bytes().all(|c| c.is_ascii_digit());
                    let indexed = if has_index { format!("{own}{k}, or ") } else { String::new() };
                    let bundle = format!("{left}({k}*theta) of a line bundle, or ");
                    let bundle = if is_function { &bundle } else { "" };
                    if has_index || is_function {
                        return ambiguous(format!("{indexed}{bundle}"));
                    }
                }
                _ => match (name.of(argument), power) {
                    (Some(value), None) => return Ok(value),
                    (Some(value), Some(k)) if bracket.gap == Gap::None => {
                        return self.power(value, k, &span);
                    }
                    (Some(_), Some(k)) => {
                        let own = self.typed(start, start + 1);
                        return ambiguous(format!("{own}{right}^{k} or "));
                    }
                    (None, _) => {}
                },
            }
        }
        self.next = start + 1;
        Ok(name)
    }

    pub(super) fn factorial(&mut self, value: V::Operand, start: usize) -> Parsed<V::Operand> {
        if !self.take(Symbol::Sign('!')) {
            return Ok(value);
        }
        let span = self.since(start);
        match value.constant().filter(|n| n.is_integer() && !n.is_negative()) {
            Some(n) => {
                let n = n.to_i64().unwrap_or(i64::MAX).unsigned_abs();
                Ok(self.budget.factorial(n, &span)?.into())
            }
            None => fault(span, "a factorial is that of one of 0, 1, 2, …"),
        }
    }

    pub(super) fn raised(&mut self, base: V::Operand, start: usize) -> Parsed<V::Operand> {
        match self.integer_power(start)? {
            Some(exponent) => self.power(base, exponent, &self.since(start)),
            None => Ok(base),
        }
    }

    fn integer_power(&mut self, start: usize) -> Parsed<Option<i64>> {
        if !self.take(Symbol::Sign('^')) {
            return Ok(None);
        }
        let message = match self.exponent(start)?.constant().filter(Rational::is_integer) {
            Some(exponent) if exponent.to_i64().is_some() => return Ok(exponent.to_i64()),
            Some(_) => "this power is far past the limit on the digits of a number",
            None => "a power must be an integer, since input is exact and rational",
        };
        fault(self.since(start), message)
    }

    /// What stands after a `^`.
    pub(super) fn exponent(&mut self, start: usize) -> Parsed<V::Operand> {
        let tokens = &self.phrase.tokens[self.next..];
        if let Some(&Token { symbol: Symbol::Open(length), .. }) = tokens.first() {
            let whole = self.phrase.part(start, self.next + length + 1);
            if tokens.get(length + 1).is_some_and(|token| token.is('^') || token.is('!')) {
                let message = format!(
                    "this could act on all of `{}`, or on its exponent; add brackets",
                    whole.typed()
                );
                return fault(tokens[length + 1].span.clone(), message);
            }
            let is_brace = |i: usize| self.phrase.text[tokens[i].span.clone()] == *"{";
            let holds_one = tokens[1].symbol == Symbol::Open(2) && length == 4;
            if holds_one && tokens[2].is_number() && is_brace(0) && !is_brace(1) {
                return whole.fault(
                    "a superscript in brackets may be a label or a divided power; for a power, \
                     remove the brackets",
                );
            }
        }
        self.nested(Self::signed)
    }
}
