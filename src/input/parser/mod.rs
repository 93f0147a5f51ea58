//! The grammar of sums, products and powers, for any vocabulary.

mod suffixes;

use num_bigint::BigInt;

use super::budget::{Budget, OPERATION, check_size};
use super::fault::{Parsed, Span, excerpt, fault};
use super::glyph::irrational;
use super::phrase::Phrase;
use super::token::{FRACTIONS, Gap, Symbol, Token, stray, too_deep};
use super::vocabulary::{Operand, Vocabulary};
use crate::exact::Rational;
use crate::input::limits::NESTING;

pub(super) fn parse<V: Vocabulary>(
    phrase: &Phrase,
    vocabulary: V,
    budget: &mut Budget,
) -> Parsed<V::Operand> {
    Parser { phrase, next: 0, depth: 0, vocabulary, budget }.whole()
}

struct Parser<'a, V> {
    phrase: &'a Phrase<'a>,
    next: usize,
    depth: usize,
    vocabulary: V,
    budget: &'a mut Budget,
}

impl<'a, V: Vocabulary> Parser<'a, V> {
    fn peek(&self) -> Option<&'a Token> {
        self.phrase.tokens.get(self.next)
    }

    /// The next token, if it opens a bracket.
    fn bracket(&self) -> Option<&'a Token> {
        self.peek().filter(|token| matches!(token.symbol, Symbol::Open(_)))
    }

    fn take(&mut self, symbol: Symbol) -> bool {
        let found = self.peek().is_some_and(|token| token.symbol == symbol);
        self.next += usize::from(found);
        found
    }

    fn since(&self, start: usize) -> Span {
        self.phrase.part(start, self.next).span
    }

    fn whole(&mut self) -> Parsed<V::Operand> {
        let value = self.expression()?;
        self.peek().map_or(Ok(value), |token| self.unexpected(token))
    }

    /// `token` follows a whole value and does not continue it.
    fn unexpected<T>(&self, token: &Token) -> Parsed<T> {
        let message = match token.symbol {
            Symbol::Sign(',' | ';') => {
                "one number is wanted here; for a decimal write 0.5, not 0,5"
            }
            Symbol::Sign('.') => {
                "one exact number is wanted here; write 1/3 for 0.333…, and a range only for a genus, a level or a degree"
            }
            Symbol::Bar => {
                "a bar has no meaning here; write a repeating decimal as a fraction, such as 1/3, and put the bar of a dual over the whole weight"
            }
            Symbol::Name(..) => return self.unknown(token),
            _ if token.starts_value() => "an operator or a comma is missing before this",
            _ => return stray(self.phrase.text, &token.span),
        };
        fault(token.span.clone(), message)
    }

    fn unknown<T>(&self, token: &Token) -> Parsed<T> {
        let typed = excerpt(&self.phrase.text[token.span.clone()]);
        let functions = ["pi", "sqrt", "inf", "infinity", "oo", "nan", "exp", "log", "sin", "cos"];
        let word = typed.to_lowercase();
        let known = V::WORDS.contains(&&*word);
        let message = match functions.contains(&&*word) && !known {
            true => irrational(&typed),
            false => self.vocabulary.unknown(&typed),
        };
        fault(token.span.clone(), message)
    }

    fn expression(&mut self) -> Parsed<V::Operand> {
        let start = self.next;
        let value = self.sum()?;
        if !self.take(Symbol::Over) {
            return Ok(value);
        }
        let divisor = self.sum()?;
        self.divide(value, divisor, start)
    }

    fn sum(&mut self) -> Parsed<V::Operand> {
        let start = self.next;
        let mut total = self.product()?;
        while self.peek().is_some_and(|token| token.is('+') || token.is('-')) {
            let term = self.product()?;
            total.add(term, self.budget, &self.phrase.part(start, self.next).span)?;
        }
        Ok(total)
    }

    fn product(&mut self) -> Parsed<V::Operand> {
        let start = self.next;
        let mut value = self.signed()?;
        loop {
            // Between numbers, `1 2` and `1\frac12` have other meanings than a product.
            let implied = self.vocabulary.has_names()
                && self
                    .peek()
                    .is_some_and(|t| matches!(t.symbol, Symbol::Name(..) | Symbol::Open(_)));
            if self.take(Symbol::Sign('/')) {
                let divisor = self.signed()?;
                let is_series = divisor.constant().is_none();
                value = self.divide(value, divisor, start)?;
                if is_series && let Some(next) = self.bracket().filter(|t| t.gap == Gap::None) {
                    let message = "this could be part of the denominator, or a factor; put the \
                                   whole denominator in brackets, or * before this";
                    return fault(next.span.clone(), message);
                }
            } else if self.take(Symbol::Sign('*')) || implied {
                let before = self.next;
                let factor = self.signed()?;
                let span = self.since(start);
                if implied && value.constant().is_some() && factor.constant().is_some() {
                    return self.unexpected(&self.phrase.tokens[before]);
                }
                value = value.times(&factor, self.budget, &span)?;
            } else {
                return Ok(value);
            }
        }
    }

    fn divide(
        &mut self,
        value: V::Operand,
        divisor: V::Operand,
        start: usize,
    ) -> Parsed<V::Operand> {
        let span = self.since(start);
        let reciprocal = self.power(divisor, -1, &span)?;
        value.times(&reciprocal, self.budget, &span)
    }

    fn power(&mut self, base: V::Operand, exponent: i64, span: &Span) -> Parsed<V::Operand> {
        match (base.constant(), u64::try_from(exponent)) {
            (Some(base), Err(_)) if base.is_zero() => {
                fault(span.clone(), "this divides by zero; change the denominator")
            }
            (Some(base), _) => Ok(self.budget.power(&base, exponent, span)?.into()),
            (None, Ok(exponent)) => base.power(exponent, self.budget, span),
            (None, Err(_)) => base.inverse(span)?.power(exponent.unsigned_abs(), self.budget, span),
        }
    }

    /// Every recursion passes through here.
    fn nested(&mut self, inner: fn(&mut Self) -> Parsed<V::Operand>) -> Parsed<V::Operand> {
        if self.depth == NESTING {
            return fault(self.since(self.next - 1), too_deep());
        }
        self.depth += 1;
        let value = inner(self);
        self.depth -= 1;
        value
    }

    fn signed(&mut self) -> Parsed<V::Operand> {
        let start = self.next;
        if self.take(Symbol::Sign('-')) {
            return self.nested(Self::signed).map(Operand::negated);
        }
        if self.take(Symbol::Sign('+')) {
            return self.nested(Self::signed);
        }
        let atom = self.atom()?;
        let value = self.application(atom, start)?;
        let value = self.factorial(value, start)?;
        self.raised(value, start)
    }

    fn atom(&mut self) -> Parsed<V::Operand> {
        let start = self.next;
        let Some(token) = self.peek() else {
            let message = if start == 0 { "is missing here" } else { "must follow this" };
            return fault(self.since(start.saturating_sub(1)), format!("a number {message}"));
        };
        self.next += 1;
        self.budget.spend(OPERATION / 2, &token.span)?;
        match &token.symbol {
            Symbol::Number { digits, scale } => self.decimal(digits, *scale, &token.span),
            Symbol::Open(_) => {
                let value = self.nested(Self::expression)?;
                self.expect(Symbol::Close).map(|()| value)
            }
            Symbol::Fraction => {
                let (value, divisor) = (self.nested(Self::atom)?, self.nested(Self::atom)?);
                self.divide(value, divisor, start)
            }
            Symbol::Name(name, None) if FRACTIONS.contains(&&**name) => self.constructor(start),
            Symbol::Name(name, index) => {
                let next = self.peek().map(|next| &next.symbol).filter(|_| index.is_none());
                let (exponential, argument) = match (V::EXPONENTIAL, &**name, next) {
                    (Some(exp), "exp", Some(Symbol::Open(_))) => (exp, self.nested(Self::atom)?),
                    (Some(exp), "e", Some(Symbol::Sign('^'))) => {
                        self.next += 1;
                        (exp, self.exponent(start)?)
                    }
                    _ => {
                        let typed = &self.phrase.text[token.span.clone()];
                        let meaning = self.vocabulary.meaning(name, *index, typed);
                        return meaning.map_or_else(|| self.unknown(token), Ok);
                    }
                };
                exponential(argument, &self.since(start))
            }
            Symbol::Bar => self.unexpected(token),
            _ => fault(token.span.clone(), "a number is missing before this"),
        }
    }

    fn expect(&mut self, symbol: Symbol) -> Parsed<()> {
        match self.peek() {
            Some(token) if !self.take(symbol) => self.unexpected(token),
            _ => Ok(()),
        }
    }

    /// The arguments of `Rational(1, 3)` or `Rational('1/3')`.
    fn constructor(&mut self, start: usize) -> Parsed<V::Operand> {
        if self.bracket().is_none() {
            return self.unknown(&self.phrase.tokens[start]);
        }
        self.next += 1;
        let mut value = self.nested(Self::expression)?;
        if self.take(Symbol::Sign(',')) {
            let divisor = self.nested(Self::expression)?;
            value = self.divide(value, divisor, start)?;
        }
        self.expect(Symbol::Close).map(|()| value)
    }

    fn decimal(&mut self, digits: &str, scale: i64, span: &Span) -> Parsed<V::Operand> {
        let digits = digits.trim_start_matches('0');
        check_size((digits.len() as f64 - 0.5) * std::f64::consts::LOG2_10, span)?;
        self.budget.spend((digits.len() as u64 / 19).pow(2), span)?;
        let mantissa = Rational::from(digits.parse::<BigInt>().unwrap_or_default());
        if scale == 0 {
            return Ok(mantissa.into());
        }
        let unit = self.budget.power(&10.into(), scale, span)?;
        Ok(self.budget.combine((&mantissa, &unit), |a, b| a * b, span)?.into())
    }
}
