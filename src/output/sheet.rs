//! What is printed, before any format is chosen.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::One;

use super::algebra::{Notation, Plain};
use crate::exact::{Formula, Rational};
use crate::problem::Number;

pub(crate) struct Sheet<'a> {
    pub(super) title: String,
    /// The question as it was understood.
    pub(super) problem: Vec<Entry<'a>>,
    pub(super) entries: Vec<Entry<'a>>,
    pub(super) table: Option<Table<'a>>,
    pub(super) notes: Vec<String>,
}

pub(super) struct Entry<'a> {
    /// Its name for programs; empty if only people are shown it.
    pub key: &'static str,
    /// Its name for people; empty if only programs get it.
    pub label: String,
    pub value: Value<'a>,
}

pub(super) struct Table<'a> {
    pub key: &'static str,
    pub caption: String,
    /// The key and the label of each column.
    pub columns: Vec<(&'static str, &'static str)>,
    pub rows: Box<dyn Iterator<Item = Vec<Value<'a>>> + 'a>,
    /// People are shown each row's number.
    pub numbered: bool,
    /// The table is the answer itself, not a part of it.
    pub principal: bool,
}

pub(super) enum Value<'a> {
    Text(String),
    /// Lines whose columns must stay aligned.
    Drawing(Vec<String>),
    /// A small whole number, such as a genus.
    Count(i64),
    Fraction(Rational),
    Quantity(Quantity),
    Formula(Cow<'a, Formula>),
    /// The region of a formula.
    Inequalities(&'a Formula),
    List(Vec<Value<'a>>),
    /// Structure for JSON and CSV alone.
    Data(serde_json::Value),
}

/// `rational` · √`radicand` · π^`pi_power`.
pub(super) struct Quantity {
    /// `None` when only the decimal is known.
    pub rational: Option<Rational>,
    /// `None` for a kind of number that never has a square root.
    pub radicand: Option<BigInt>,
    pub pi_power: u32,
    pub decimal: String,
}

impl<'a> Sheet<'a> {
    pub(super) fn new(title: String) -> Self {
        Self { title, problem: Vec::new(), entries: Vec::new(), table: None, notes: Vec::new() }
    }

    pub(super) fn given(&mut self, key: &'static str, label: &str, value: impl Into<Value<'a>>) {
        self.problem.push(Entry { key, label: label.into(), value: value.into() });
    }

    pub(super) fn found(&mut self, key: &'static str, label: &str, value: impl Into<Value<'a>>) {
        self.entries.push(Entry { key, label: label.into(), value: value.into() });
    }
}

impl Entry<'_> {
    pub fn is_for_people(&self) -> bool {
        !self.label.is_empty()
    }

    pub fn is_for_programs(&self) -> bool {
        !self.key.is_empty()
    }
}

impl Quantity {
    /// The radicand, unless it is 1.
    pub fn surd(&self) -> Option<&BigInt> {
        self.radicand.as_ref().filter(|radicand| !radicand.is_one())
    }

    /// The decimal as its mantissa and its power of ten.
    pub fn mantissa_and_exponent(&self) -> (&str, &str) {
        self.decimal.split_once('e').unwrap_or((&self.decimal, "0"))
    }

    pub fn digits(&self) -> usize {
        self.mantissa_and_exponent().0.bytes().filter(u8::is_ascii_digit).count()
    }

    /// Its decimal would only repeat it.
    pub fn is_short_integer(&self) -> bool {
        let short = |x: &Rational| x.to_i64().is_some_and(|n| n.unsigned_abs() < 1_000_000_000);
        self.rational.as_ref().is_some_and(short) && self.pi_power == 0 && self.surd().is_none()
    }

    /// Whether the number is exact, in words.
    pub fn status(&self) -> String {
        match (&self.rational, self.digits()) {
            (Some(_), _) => "exact".into(),
            (None, 1) => "approximate, 1 proven digit".into(),
            (None, digits) => format!("approximate, {digits} proven digits"),
        }
    }
}

impl<'a> Value<'a> {
    pub fn list<T: Into<Value<'a>>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    pub fn is_approximate(&self) -> bool {
        matches!(self, Self::Quantity(Quantity { rational: None, .. }))
    }

    /// On one line of ASCII, if its texts are: `(1/4, 1/3)`, `[e1-e2, e2-e3]`.
    pub fn line(&self) -> String {
        match self {
            Self::Text(text) => super::plain(text),
            Self::Drawing(lines) => lines.join(" / "),
            Self::Count(count) => count.to_string(),
            Self::Fraction(fraction) => fraction.to_string(),
            Self::Quantity(quantity) => Plain.quantity(quantity),
            Self::Formula(formula) => Plain.formula(formula),
            Self::Inequalities(formula) => Plain.inequalities(formula).join(", "),
            Self::List(items) => {
                let inside = items.iter().map(Self::line).collect::<Vec<_>>().join(", ");
                match items.first() {
                    Some(Self::Count(_) | Self::Fraction(_)) => format!("({inside})"),
                    _ => format!("[{inside}]"),
                }
            }
            Self::Data(data) => data.to_string(),
        }
    }
}

macro_rules! value_from {
    ($($source:ty, $x:ident => $value:expr;)*) => {$(
        impl<'a> From<$source> for Value<'a> {
            fn from($x: $source) -> Self {
                $value
            }
        }
    )*};
}

value_from! {
    String, text => Self::Text(text);
    &str, text => Self::Text(text.into());
    i64, count => Self::Count(count);
    i32, count => Self::Count(count.into());
    u32, count => Self::Count(count.into());
    usize, count => Self::Count(count as i64);
    BigInt, integer => Self::Fraction(integer.into());
    Rational, fraction => Self::Fraction(fraction);
    &Rational, fraction => Self::Fraction(fraction.clone());
    &'a Formula, formula => Self::Formula(Cow::Borrowed(formula));
    Formula, formula => Self::Formula(Cow::Owned(formula));
    serde_json::Value, data => Self::Data(data);
    &Number, number => Self::Quantity(Quantity {
        rational: number.value.clone(),
        radicand: None,
        pi_power: number.pi_power,
        decimal: number.decimal.clone(),
    });
}
