//! Highest weights: by their labels, as sums, or by name.

use super::budget::{Budget, OPERATION};
use super::dimension::{by_dimension, of_dimension};
use super::expression::{integer, linear, number};
use super::fault::{Parsed, fault};
use super::glyph::font;
use super::limits::LEVEL;
use super::partition;
use super::phrase::Phrase;
use super::point::{entries, name};
use super::repeated::refuse_power;
use super::token::{Gap, LetterE, Symbol, Token, tokens};
use super::written::joined;
use crate::exact::matrix::{combine, dot, rationals};
use crate::exact::{Rational, Vector};
use crate::lie::{Coords, Family, RootSystem, pair};

/// The Dynkin labels of a weight of at most this level.
pub(crate) fn weight(
    text: &str,
    system: &RootSystem,
    level: i64,
    budget: &mut Budget,
) -> Parsed<Vec<i64>> {
    let tokens = tokens(text, letter_e(text, system)?)?;
    let phrase = Phrase::new(text, &tokens);
    let labels = with_duals(&phrase, system, budget)?;
    let own = system.components.iter().map(|part| pair(&part.highest.coroot, &labels)).max();
    if let Some(own) = own.filter(|&own| own > level) {
        let hint = probably_meant(&phrase, system, budget);
        return phrase.fault(format!(
            "the weight {} has level {own}, which is above the level {level}; \
             lower the weight, or raise the level to {own}{}",
            phrase.typed(),
            hint.unwrap_or_default()
        ));
    }
    Ok(labels)
}

fn is_dual(token: &Token) -> bool {
    token.symbol == Symbol::Bar || token.is_word("dual") || token.is_word("bar")
}

fn place_of_dual(phrase: &Phrase) -> Option<usize> {
    phrase.outermost().find(|&i| is_dual(&phrase.tokens[i]))
}

/// A weight, its dual, or a sum such as `w1 + 2 dual(w1)`.
fn with_duals(phrase: &Phrase, system: &RootSystem, budget: &mut Budget) -> Parsed<Vec<i64>> {
    let bare = phrase.bare();
    if place_of_dual(&bare).is_none() {
        return plain(phrase, system, budget);
    }
    let (terms, mut sum) = (bare.split("+"), vec![0; system.rank()]);
    for term in &terms {
        budget.spend(OPERATION * system.roots.len() as u64 / 4, &term.span)?;
        let labels = match place_of_dual(term) {
            Some(place) => dual(term, place, terms.len() == 1, system, budget)?,
            None => with_duals(term, system, budget)?,
        };
        sum.iter_mut().zip(labels).for_each(|(x, y)| *x = y.saturating_add(*x));
        if sum.iter().any(|&label| label > LEVEL) {
            return bare.fault(format!("a Dynkin label is above {LEVEL}, which is the limit"));
        }
    }
    Ok(sum)
}

/// A term with the sign of the dual at this place. Only one that `is_alone` may do without brackets,
/// as `dual dim 8` does.
fn dual(
    term: &Phrase,
    place: usize,
    is_alone: bool,
    system: &RootSystem,
    budget: &mut Budget,
) -> Parsed<Vec<i64>> {
    let argument = term.part(place + 1, term.tokens.len());
    let is_bar = term.tokens[place].symbol == Symbol::Bar;
    let is_clear = match argument.tokens {
        [] => false,
        [Token { symbol: Symbol::Open(_), .. }, ..] => argument.is_bracketed(),
        _ if place_of_dual(&argument).is_some() => false,
        [_] => is_bar || is_alone,
        _ => !is_bar && is_alone && argument.split("-").len() == 1,
    };
    let has_names = argument.tokens.iter().any(|token| token.variable().is_some());
    let multiple = match &term.tokens[..place] {
        [] if is_clear => 1,
        [n] | [n, Token { symbol: Symbol::Sign('*'), .. }]
            if is_clear && has_names && n.is_number() =>
        {
            integer(&term.part(0, 1), "a multiple", 0..=LEVEL, budget)?
        }
        _ => {
            return term
                .fault(r"a dual is that of a whole weight, as in dual(1,0) or \overline{w1+2w2}");
        }
    };
    let is_number = matches!(argument.bare().tokens, [only] if only.is_number());
    if is_bar && is_number && system.rank() == 1 && !argument.typed().contains(['(', '[']) {
        return label_or_dimension(&argument.bare());
    }
    let dual = system.dual(&with_duals(&argument, system, budget)?);
    Ok(dual.into_iter().map(|label| label.saturating_mul(multiple)).collect())
}

/// Physicists name a representation by its dimension, in bold type or under a bar.
fn label_or_dimension<T>(number: &Phrase) -> Parsed<T> {
    let n = number.typed();
    number.fault(format!("this could be a label or a dimension; write a plain {n}, or dim {n}"))
}

/// A weight with no dual at its top.
fn plain(phrase: &Phrase, system: &RootSystem, budget: &mut Budget) -> Parsed<Vec<i64>> {
    let word = phrase.tokens.iter().find_map(Token::variable);
    if word != Some("partition") {
        refuse_power(phrase, if word.is_some() { "^" } else { "^*" }, true)?;
    }
    match word {
        Some(word) => {
            let labels = in_words(&phrase.bare(), word, system, budget)?;
            let message = "this is no dominant weight; write a sum such as w1+2w2";
            phrase.needs(labels.as_deref().and_then(dominant), message)
        }
        None => by_labels(phrase, system, budget).or_else(|error| {
            let hint = probably_meant(phrase, system, budget).unwrap_or_default();
            fault(error.span, error.message + &hint)
        }),
    }
}

/// In `2e1+e2` the e is a basis vector, and in `1e3,0` a power of ten.
fn letter_e(text: &str, system: &RootSystem) -> Parsed<LetterE> {
    let count = system.coordinate_count(Coords::Ambient);
    let as_vectors = tokens(text, LetterE::BasisVector)?;
    let is_vector = |token: &Token| token.index_of("e").is_some_and(|i| i <= count);
    let phrase = Phrase::new(text, &as_vectors);
    if !as_vectors.iter().any(is_vector) || phrase.bare().split(",;").len() > 1 {
        return Ok(LetterE::PowerOfTen);
    }
    if system.rank() == 1
        && matches!(&tokens(text, LetterE::PowerOfTen)?[..], [only] if only.is_number())
    {
        return phrase.fault(format!(
            "`{}` could be a label with a power of ten, or a multiple of a basis vector; write \
             the label out, or put * before the e",
            phrase.typed()
        ));
    }
    Ok(LetterE::BasisVector)
}

fn by_labels(phrase: &Phrase, system: &RootSystem, budget: &mut Budget) -> Parsed<Vec<i64>> {
    let entries = entries(phrase, system.rank(), || format!("a weight of {}", name(system)), "")?;
    let is_bold = |token: &&Token| {
        let is_bold = font(phrase.text, token.span.start).is_some_and(|font| font.ends_with("bf"));
        is_bold && token.is_number() && phrase.text[token.span.clone()] != *"0"
    };
    if let Some(bold) = phrase.tokens.iter().find(is_bold) {
        return label_or_dimension(&Phrase::new(phrase.text, std::slice::from_ref(bold)));
    }
    entries.iter().map(|entry| integer(entry, "a Dynkin label", 0..=LEVEL, budget)).collect()
}

/// The labels of a text whose first name is `word`; `None` if it is not linear.
fn in_words(
    phrase: &Phrase,
    word: &str,
    system: &RootSystem,
    budget: &mut Budget,
) -> Parsed<Option<Vector>> {
    let (rank, is_alone) = (system.rank(), matches!(phrase.tokens, [only] if only.is_word(word)));
    let is_first = phrase.tokens[0].variable().is_some();
    let mut sum = |letter, count| linear(phrase, letter, count, budget);
    match word {
        "w" => sum("w", rank),
        "omega" => sum("omega", rank),
        "lambda" => sum("lambda", rank),
        "e" => Ok(sum("e", system.coordinate_count(Coords::Ambient))?.map(|v| of_ambient(system, &v))),
        "a" => {
            let cartan: Vec<_> = system.cartan.iter().map(|row| rationals(row)).collect();
            Ok(sum("a", rank)?.map(|multiples| combine(&multiples, &cartan)))
        }
        "trivial" | "vacuum" if is_alone => Ok(Some(vec![Rational::zero(); rank])),
        "adjoint" | "adj" if is_alone => match &system.components[..] {
            [simple] => Ok(Some(rationals(&system.labels(&simple.highest)))),
            _ => phrase.fault("the adjoint representation of a product is reducible; give the labels of one summand"),
        },
        "spin" | "j" if rank == 1 && is_first => {
            if let Symbol::Name(_, Some(_)) = phrase.tokens[0].symbol {
                return phrase.fault("put a space before the spin, as in spin 1/2");
            }
            let joined = phrase.tokens.get(1).is_some_and(|t| t.is('=') || t.is('-') && t.gap == Gap::None);
            let spin = phrase.part(1 + usize::from(joined), phrase.tokens.len());
            let label = vec![number(&spin, budget)? * Rational::from(2)];
            spin.needs(dominant(&label), "a spin is one of 0, 1/2, 1, 3/2, …").map(|_| Some(label))
        }
        "partition" if is_first => {
            let rows = partition::rows(phrase, system, budget)?;
            Ok(Some(of_ambient(system, &rows)))
        }
        "dim" | "dimension" if is_first => Ok(Some(rationals(&by_dimension(phrase, system, budget)?))),
        "spin" => phrase.fault("a spin names a weight of SU(2) only; write labels such as 1,0, or w1"),
        _ => phrase.fault(format!(
            "`{}` names no weight; write Dynkin labels, a sum such as w1+2w2 or e1+e2, adjoint, \
             partition 2,1, dim 8 or dual(1,0)",
            phrase.typed()
        )),
    }
}

fn dominant(labels: &[Rational]) -> Option<Vec<i64>> {
    labels.iter().map(|x| x.to_i64().filter(|n| (0..=LEVEL).contains(n))).collect()
}

/// The labels of a vector over Bourbaki's eᵢ.
fn of_ambient(system: &RootSystem, vector: &[Rational]) -> Vector {
    let simple = &system.roots[..system.rank()];
    simple.iter().map(|root| dot(&system.ambient_coroot(root), vector)).collect()
}

/// A sentence with the labels of what other books write so: a spin, a dimension, the rows of a Young
/// diagram, or ambient coordinates.
fn probably_meant(phrase: &Phrase, system: &RootSystem, budget: &mut Budget) -> Option<String> {
    let numbers = phrase.entries().into_iter().map(|entry| number(&entry, budget).ok());
    let mut numbers: Vector = numbers.collect::<Option<_>>()?;
    let (count, family) = (system.coordinate_count(Coords::Ambient), system.factors[0].family());
    let (reading, meant) = match &numbers[..] {
        [spin] if system.rank() == 1 && !spin.is_integer() => {
            ("this is a spin", vec![dominant(&[spin * Rational::from(2)])?])
        }
        [_] if system.rank() == 1 => return None,
        [size] => {
            let size = size.to_i64().filter(|&n| n > 0)?;
            let found = of_dimension(system, size, &mut Budget::share(30), &phrase.span);
            ("this is a dimension", found.ok()?)
        }
        _ if system.factors.len() > 1 || numbers.len() > count => return None,
        _ => {
            numbers.resize(count, Rational::zero());
            let labels = dominant(&of_ambient(system, &numbers))?;
            let reading = if family == Family::A {
                "these are the rows of a Young diagram"
            } else {
                "these are coordinates over e1, e2, …"
            };
            (reading, vec![labels])
        }
    };
    let meant: Vec<_> = meant.iter().take(4).map(|labels| joined(labels, ",")).collect();
    (!meant.is_empty()).then(|| format!(". If {reading}, write {}", meant.join(" or ")))
}
