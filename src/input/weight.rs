//! Highest weights: by their labels, as sums, or by name.

use super::budget::Budget;
use super::expression::{Variables, evaluate, integer, number};
use super::fault::{Parsed, fault};
use super::limits::LEVEL;
use super::phrase::Phrase;
use super::point::{entries, name};
use super::repeated::refuse_power;
use super::token::{Gap, LetterE, Symbol, Token, tokens};
use super::written::joined;
use crate::exact::matrix::{apply, combine, dot, rationals};
use crate::exact::{Rational, Vector};
use crate::lie::{Coords, Family, Root, RootSystem, pair};

/// The products that the search for a dimension may take.
const SEARCH: usize = 20_000_000;

/// The Dynkin labels of a weight of at most this level.
pub(crate) fn weight(
    text: &str,
    system: &RootSystem,
    level: u32,
    budget: &mut Budget,
) -> Parsed<Vec<u32>> {
    let tokens = tokens(text, letter_e(text, system)?)?;
    let phrase = Phrase::new(text, &tokens);
    let word = tokens.iter().filter_map(Token::variable).next();
    refuse_power(&phrase, if word.is_some() { "^" } else { "^*" }, true)?;
    let labels = match word {
        Some(word) => {
            let labels = in_words(&phrase.bare(), word, system, budget)?;
            let refusal = || phrase.fault("this is no dominant weight; write a sum such as w1+2w2");
            labels.as_deref().and_then(dominant).map_or_else(refusal, Ok)?
        }
        None => by_labels(&phrase, system, budget).or_else(|error| {
            let hint = probably_meant(&phrase, system, budget).unwrap_or_default();
            fault(error.span, error.message + &hint)
        })?,
    };
    let own = system.components.iter().map(|part| pair(&part.highest.coroot, &labels)).max();
    if let Some(own) = own.filter(|&own| own > level.into()) {
        let hint = word.is_none().then(|| probably_meant(&phrase, system, budget)).flatten();
        return phrase.fault(format!(
            "the weight {} has level {own}, which is above the level {level}; \
             lower the weight, or raise the level to {own}{}",
            phrase.typed(),
            hint.unwrap_or_default()
        ));
    }
    Ok(labels.into_iter().map(|label| label as u32).collect())
}

/// In `2e1+e2` the e is a basis vector, and in `1e3,0` a power of ten.
fn letter_e(text: &str, system: &RootSystem) -> Parsed<LetterE> {
    let count = system.coordinate_count(Coords::Ambient);
    let as_vectors = tokens(text, LetterE::BasisVector)?;
    let is_vector = |token: &Token| matches!(&token.symbol, Symbol::Name(name, Some(i)) if &**name == "e" && *i <= count);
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
    entries.iter().map(|entry| integer(entry, "a Dynkin label", 0..=LEVEL, budget)).collect()
}

/// The labels of a text whose first name is `word`; `None` if it is not linear.
fn in_words(
    phrase: &Phrase,
    word: &str,
    system: &RootSystem,
    budget: &mut Budget,
) -> Parsed<Option<Vector>> {
    let (rank, is_alone) = (system.rank(), phrase.tokens.len() == 1);
    let mut sum = |letter, count| {
        Ok(evaluate(phrase, Some(Variables { letter, count }), budget)?.linear(count))
    };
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
        "spin" | "j" if rank == 1 && phrase.tokens[0].variable().is_some() => {
            if let Symbol::Name(_, Some(_)) = phrase.tokens[0].symbol {
                return phrase.fault("put a space before the spin, as in spin 1/2");
            }
            let joined = phrase.tokens.get(1).is_some_and(|t| t.is('=') || t.is('-') && t.gap == Gap::None);
            let spin = phrase.part(1 + usize::from(joined), phrase.tokens.len());
            let label = vec![number(&spin, budget)? * Rational::from(2)];
            match dominant(&label) {
                Some(_) => Ok(Some(label)),
                None => spin.fault("a spin is one of 0, 1/2, 1, 3/2, …"),
            }
        }
        "spin" => phrase.fault("a spin names a weight of SU(2) only; write labels such as 1,0, or w1"),
        _ => phrase.fault(format!(
            "`{}` names no weight; write Dynkin labels, a sum such as w1+2w2 or e1+e2, or adjoint",
            phrase.typed()
        )),
    }
}

fn dominant(labels: &[Rational]) -> Option<Vec<i64>> {
    labels.iter().map(|x| x.to_i64().filter(|n| (0..=LEVEL).contains(n))).collect()
}

/// The labels of a vector over Bourbaki's eᵢ.
fn of_ambient(system: &RootSystem, vector: &[Rational]) -> Vector {
    let coroot = |root: &Root| {
        let root = system.ambient_root(root);
        let scale = Rational::from(2) / dot(&root, &root);
        root.iter().map(|x| x * &scale).collect()
    };
    apply(&system.roots[..system.rank()].iter().map(coroot).collect::<Vec<_>>(), vector)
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
            ("this is a dimension", of_dimension(system, size.to_i64().filter(|&n| n <= LEVEL)?))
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

/// The highest weights of this dimension, as far as a short search finds them. Weyl's dimension rises
/// with each label, so the search stops at the first that is too large.
fn of_dimension(system: &RootSystem, wanted: i64) -> Vec<Vec<i64>> {
    let dimension = |labels: &[i64]| -> f64 {
        let factor =
            |a: &Root| 1.0 + pair(&a.coroot, labels) as f64 / a.coroot.iter().sum::<i64>() as f64;
        system.roots.iter().map(factor).product::<f64>().round()
    };
    let (mut pending, mut found) = (vec![(0, vec![0; system.rank()])], Vec::new());
    for _ in 0..SEARCH / (system.rank() * system.roots.len() + 100) {
        let Some((first, labels)) = pending.pop() else { break };
        let size = dimension(&labels);
        if size == wanted as f64 {
            found.push(labels);
        } else if size < wanted as f64 {
            for node in first..labels.len() {
                let mut raised = labels.clone();
                raised[node] += 1;
                pending.push((node, raised));
            }
        }
    }
    found.sort_by(|a, b| b.cmp(a));
    found
}
