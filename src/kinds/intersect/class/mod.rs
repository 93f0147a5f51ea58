//! A class from the text that people type, and back.

mod divisors;

use crate::exact::Rational;
use crate::input::expression::expression;
use crate::input::limits::CLASS_POWER;
use crate::input::vocabulary::{Function, Operand, Vocabulary};
use crate::input::written::joined;
use crate::input::{Budget, Parsed, Span, enumerated, fault};
use crate::theory::intersection::CohomologyClass::{
    Exp, Inverse, Line, Named, Number, Power, Product, Sum, Tangent,
};
use crate::theory::intersection::Generator::{A, F, Gamma};
use crate::theory::intersection::{Bundles, Characteristic, CohomologyClass};

const TANGENT: [(&str, Characteristic); 4] = [
    ("c", Characteristic::Chern),
    ("ch", Characteristic::Character),
    ("todd", Characteristic::Todd),
    ("td", Characteristic::Todd),
];

pub(super) fn read(text: &str, bundles: &Bundles, budget: &mut Budget) -> Parsed<CohomologyClass> {
    let class =
        expression(text, bundles, budget).or_else(|other| refuse_odd(text).and(Err(other)))?;
    divisors::check(&class, bundles, budget, &(0..text.len())).map(|()| class)
}

/// The odd classes are called b or ψ, and their two indices are written in many ways.
fn refuse_odd(text: &str) -> Parsed<()> {
    let mut start = 0;
    for piece in text.split_inclusive(|c: char| !c.is_alphabetic()) {
        let word = piece.trim_end_matches(|c: char| !c.is_alphabetic());
        if ["b", "psi", "ψ"].contains(&word) {
            let message = "classes of odd degree are not taken; write their invariant products \
                           gamma_rs = Σ (b_r^j b_s^(j+g) + b_s^j b_r^(j+g)), such as gamma22";
            return fault(start..start + word.len(), message);
        }
        start += piece.len();
    }
    Ok(())
}

impl Vocabulary for &Bundles {
    type Operand = CohomologyClass;

    const WORDS: &'static [&'static str] =
        &["a", "f", "gamma", "theta", "alpha", "beta", "c", "ch", "todd", "td", "exp", "e"];
    const EXPONENTIAL: Option<Function<CohomologyClass>> =
        Some(|argument, span| match argument.constant() {
            None => Ok(Exp(Box::new(argument))),
            Some(x) if x.is_zero() => Ok(Rational::one().into()),
            Some(_) => fault(span.clone(), "exp of a number is not rational; write exp(2*theta)"),
        });

    fn meaning(&self, letters: &str, index: Option<usize>, typed: &str) -> Option<CohomologyClass> {
        // α is read as the letter a, which names the simple roots elsewhere.
        let letters =
            if typed.contains('α') || typed.contains("alpha") { "alpha" } else { letters };
        if let Some(&(_, which)) = TANGENT.iter().find(|(name, _)| *name == letters) {
            return Some(Tangent(which, index.map(u32::try_from).transpose().ok()?));
        }
        let Some(index) = index else {
            return match (letters, self.rank) {
                ("theta", rank) => Some(Named("theta", rank.into(), F(2))),
                ("alpha", 2) => Some(Named("alpha", 2, F(2))),
                ("beta", 2) => Some(Named("beta", -4, A(2))),
                ("gamma", 2) => Some(Named("gamma", -1, Gamma(2, 2))),
                _ => None,
            };
        };
        let (index, exists) = (u32::try_from(index).ok()?, |r: &u32| (2..=self.rank).contains(r));
        let generator = match letters {
            "a" if exists(&index) => A(index),
            "f" if exists(&index) => F(index),
            "gamma" => {
                let base = if index < 100 { 10 } else { 100 };
                let [r, s] = Some([index / base, index % base]).filter(|x| x.iter().all(exists))?;
                (base == 10 || r.max(s) > 9).then_some(Gamma(r.min(s), r.max(s)))?
            }
            _ => return None,
        };
        Some(CohomologyClass::Generator(generator))
    }

    fn unknown(&self, typed: &str) -> String {
        if typed.trim_start_matches('\\').eq_ignore_ascii_case("exp") {
            return "exp needs brackets; write exp(theta)".into();
        }
        let n = self.rank;
        let own = match n {
            2 => "a2, f2, gamma22, alpha, beta, gamma".into(),
            3 => joined(self.generators.iter().map(|x| x.name()), ", "),
            _ => format!("a2 to a{n}, f2 to f{n}, gamma22 to gamma{n}{n}"),
        };
        let all = enumerated([&*own, "theta", "c1, c2, …", "ch1, ch2, …", "todd", "exp(…)"]);
        format!("`{typed}` is no class in rank {n}; there are {all}")
    }
}

impl From<Rational> for CohomologyClass {
    fn from(number: Rational) -> Self {
        Number(number)
    }
}

/// A class as a number times other factors.
fn factors(class: CohomologyClass) -> (Rational, Vec<CohomologyClass>) {
    let mut all = if let Product(all) = class { all } else { vec![class] };
    match all[0].constant() {
        Some(number) => (number, all.split_off(1)),
        None => (Rational::one(), all),
    }
}

/// Products are flat, and a number other than 1 stands first. So the text reads back as the class.
fn product(number: Rational, mut factors: Vec<CohomologyClass>) -> CohomologyClass {
    if !number.is_one() || factors.is_empty() {
        factors.insert(0, Number(number));
    }
    if factors.len() == 1 { factors.remove(0) } else { Product(factors) }
}

impl Operand for CohomologyClass {
    fn constant(&self) -> Option<Rational> {
        if let Number(number) = self { Some(number.clone()) } else { None }
    }

    fn negated(self) -> Self {
        let (number, factors) = factors(self);
        product(-number, factors)
    }

    fn add(&mut self, other: Self, budget: &mut Budget, span: &Span) -> Parsed<()> {
        match (&mut *self, other) {
            (Number(x), Number(y)) => *x = budget.combine((x, &y), |x, y| x + y, span)?,
            (Sum(terms), other) => terms.push(other),
            (_, other) => *self = Sum(vec![std::mem::replace(self, Sum(Vec::new())), other]),
        }
        Ok(())
    }

    fn times(self, other: &Self, budget: &mut Budget, span: &Span) -> Parsed<Self> {
        let ((x, mut all), (y, more)) = (factors(self), factors(other.clone()));
        all.extend(more);
        budget.spend(10 * all.len() as u64, span)?;
        Ok(product(budget.combine((&x, &y), |x, y| x * y, span)?, all))
    }

    fn power(self, exponent: u64, _: &mut Budget, span: &Span) -> Parsed<Self> {
        match u32::try_from(exponent) {
            Ok(1) => Ok(self),
            Ok(exponent @ ..=CLASS_POWER) => Ok(Power(Box::new(self), exponent)),
            _ => {
                fault(span.clone(), format!("the power is above {CLASS_POWER}, which is the limit"))
            }
        }
    }

    fn inverse(self, _: &Span) -> Parsed<Self> {
        Ok(Inverse(Box::new(self)))
    }

    fn is_function(&self) -> bool {
        matches!(self, Tangent(..))
    }

    /// Every class of degree 1 is a multiple of Θ, and stands for a line bundle.
    fn of(&self, argument: Self) -> Option<Self> {
        let degrees = argument.degrees();
        match *self {
            _ if (degrees.lowest, degrees.highest) != (1, 1) => None,
            Tangent(Characteristic::Character, None) => Some(Exp(Box::new(argument))),
            Tangent(which, part) => Some(Line(which, part, Box::new(argument))),
            _ => None,
        }
    }
}

/// In plain text.
pub(super) fn text(class: &CohomologyClass) -> String {
    let factor =
        |x: &CohomologyClass| if let Sum(_) = x { format!("({})", text(x)) } else { text(x) };
    match class {
        Number(number) => number.to_string(),
        CohomologyClass::Generator(generator) => generator.name(),
        Named(name, ..) => (*name).into(),
        Tangent(which, part) => {
            let names = TANGENT.iter().filter(|(_, own)| own == which).take(1);
            joined(names.map(|(name, _)| name.to_string()).chain(part.map(|k| k.to_string())), "")
        }
        Line(which, part, first) => format!("{}({})", text(&Tangent(*which, *part)), text(first)),
        Inverse(divisor) => match **divisor {
            Product(_) | Inverse(_) => format!("1/({})", text(divisor)),
            _ => format!("1/{}", factor(divisor)),
        },
        Sum(terms) => terms[1..].iter().map(factor).fold(text(&terms[0]), |sum, term| {
            match term.strip_prefix('-') {
                Some(size) => sum + " - " + size,
                None => sum + " + " + &term,
            }
        }),
        Product(factors) => {
            let next = |x| {
                if let &Inverse(_) = x { text(x)[1..].into() } else { format!("*{}", factor(x)) }
            };
            let all = factor(&factors[0]) + &joined(factors[1..].iter().map(next), "");
            all.strip_prefix("-1*").map_or_else(|| all.clone(), |rest| format!("-{rest}"))
        }
        Power(base, k) => match **base {
            Product(_) | Power(..) | Inverse(_) => format!("({})^{k}", text(base)),
            _ => format!("{}^{k}", factor(base)),
        },
        Exp(argument) => format!("exp({})", text(argument)),
    }
}

/// `ch Θ` and `ch(Θ²)` are products, which few would expect.
pub(super) fn remark(class: &CohomologyClass) -> Option<&'static str> {
    let Product(factors) = class else { return None };
    let is_cut = |pair: &[_]| matches!(pair, [Tangent(Characteristic::Character, None), next] if !matches!(next, Tangent(..)));
    factors.windows(2).any(is_cut).then_some(
        "ch is the Chern character of the tangent bundle, and what follows it is a factor. For that \
         of a line bundle, write a multiple of theta in brackets, as in ch(2*theta).",
    )
}

/// `degree 8`, `degrees 2 to 5`, `degrees from 0`.
pub(super) fn degrees_text(class: &CohomologyClass) -> String {
    match (class.degrees().lowest, class.degrees().highest) {
        (lowest, highest) if lowest == highest => format!("degree {lowest}"),
        (lowest, u64::MAX) => format!("degrees from {lowest}"),
        (lowest, highest) => format!("degrees {lowest} to {highest}"),
    }
}
