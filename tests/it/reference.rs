//! The reference cases of `tests/data/cases.jsonl`, through the real binary.
//!
//! A case has a `topic`, `args`, a `source` and what must come out: `value` with `pi_power`,
//! `decimal` with `imaginary`, `evaluates` (points at which the polynomial has a value), `bases`, `has` (keys
//! of the answer with their values), `product` (the summands), `relation` (the only one, up to a factor) or `refused`.

use std::collections::HashMap;

use num_rational::BigRational;
use num_traits::{One, Signed};
use serde_json::Value;

use crate::cli::{json, topes};

fn run_topic(topic: &str) {
    let lines = include_str!("../data/cases.jsonl").lines();
    let cases = lines.map(|line| serde_json::from_str::<Value>(line).unwrap());
    let cases: Vec<_> = cases.filter(|case| case["topic"] == topic).collect();
    assert!(!cases.is_empty());
    cases.iter().for_each(judge);
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn fraction(value: &Value) -> BigRational {
    value.as_str().unwrap().parse().unwrap()
}

/// `1.25e-3`, exactly.
fn decimal(value: &Value) -> BigRational {
    let text = value.as_str().unwrap();
    let (mantissa, power) = text.split_once('e').unwrap_or((text, "0"));
    let places = mantissa.split_once('.').map_or(0, |(_, places)| places.len() as i32);
    let digits: BigRational = mantissa.replace('.', "").parse().unwrap();
    digits * ten().pow(power.parse::<i32>().unwrap() - places)
}

fn ten() -> BigRational {
    BigRational::from_integer(10.into())
}

fn judge(case: &Value) {
    let args: Vec<_> = list(&case["args"]).iter().map(|arg| arg.as_str().unwrap()).collect();
    if case["refused"] == true {
        let output = topes().args(&args).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{args:?}");
        assert!(!output.stderr.is_empty() && output.stdout.is_empty(), "{args:?}");
        return;
    }
    let answer = json(&args);
    if let Some(value) = case.get("value") {
        assert_eq!(&answer["value"], value, "{args:?}");
        assert_eq!(answer["pi_power"], case["pi_power"].as_u64().unwrap_or(0), "{args:?}");
    }
    for (key, found) in [("decimal", &answer), ("imaginary", &answer["imaginary_part"])] {
        let Some(expected) = case.get(key) else { continue };
        let option = args.iter().position(|&arg| arg == "--digits").unwrap();
        let digits: i32 = args[option + 1].parse().unwrap();
        let error = decimal(&found["decimal"]) / decimal(expected) - BigRational::one();
        assert!(error.abs() < ten().pow(1 - digits), "{args:?}: {}", found["decimal"]);
    }
    for (key, value) in case["has"].as_object().into_iter().flatten() {
        assert_eq!(&answer[key], value, "{args:?}");
    }
    if let Some(expected) = case.get("product") {
        let summand =
            |row: &Value| (row["weight"].to_string().replace(['[', ']'], ""), row["value"].clone());
        assert_eq!(
            &Value::from_iter(list(&answer["rows"]).iter().map(summand)),
            expected,
            "{args:?}"
        );
    }
    if let Some(expected) = case.get("relation") {
        let [found] = list(&answer["relations"]) else { panic!("{args:?}: not one relation") };
        let names = ["a2", "a3", "f2", "f3", "gamma22", "gamma23", "gamma33"];
        let mut random = fastrand::Rng::with_seed(1);
        let ratios = [(); 3].map(|()| {
            let point = names.map(|_| BigRational::from_integer(random.u64(..).into()));
            let at =
                |text| evaluate(&serde_json::json!({"variables": names, "text": text}), &point);
            at(found) / at(expected)
        });
        assert!(ratios.iter().all(|x| x.abs().is_positive()), "{args:?}");
        assert!(ratios.iter().all(|x| *x == ratios[0]), "{args:?}: {found}");
    }
    if args.contains(&"--contributions") {
        let parts = list(&answer["contributions"]);
        assert_eq!(case["bases"], parts.len(), "{args:?}");
        let sum: BigRational = parts.iter().map(|part| fraction(&part["value"])).sum();
        assert_eq!(sum, fraction(&answer["value"]), "{args:?}");
    }
    for (key, value) in case["has"].as_object().into_iter().flatten() {
        assert_eq!(&answer[key], value, "{args:?}");
    }
    let chambers = answer.get("chambers").map_or(std::slice::from_ref(&answer), list);
    if let Some(count) = case.get("chambers") {
        assert_eq!(count, chambers.len(), "{args:?}");
    }
    for sample in list(&case["letters"]) {
        let found: Vec<_> = chambers.iter().filter_map(|own| in_chamber(own, &sample[0])).collect();
        assert!(!found.is_empty() && found.iter().all(|x| *x == fraction(&sample[1])), "{args:?}");
    }
    for sample in list(&case["evaluates"]) {
        let point: Vec<_> = list(&sample[0]).iter().map(fraction).collect();
        assert_eq!(evaluate(&answer["polynomial"], &point), fraction(&sample[1]), "{args:?}");
    }
}

/// What a polynomial in letters gives at these values of them, if they meet its conditions.
pub fn in_chamber(chamber: &Value, values: &Value) -> Option<BigRational> {
    let names = &chamber["polynomial"]["variables"];
    let point: Vec<_> =
        list(names).iter().map(|x| fraction(&values[x.as_str().unwrap()])).collect();
    let at = |text: &str| evaluate(&serde_json::json!({"variables": names, "text": text}), &point);
    let holds = |condition: &Value| match condition.as_str().unwrap() {
        text if text.ends_with(">= 0") => !at(text.trim_end_matches(">= 0")).is_negative(),
        text if text.ends_with("> 0") => at(text.trim_end_matches("> 0")).is_positive(),
        text => at(&format!("({}", text.replace(" =", " -").replace(" mod ", ")/"))).is_integer(),
    };
    let mut conditions = list(&chamber["inequalities"]).iter().chain(list(&chamber["congruences"]));
    conditions.all(holds).then(|| evaluate(&chamber["polynomial"], &point))
}

/// The value of an answer's `{"variables": …, "text": …}` at a point.
pub fn evaluate(polynomial: &Value, point: &[BigRational]) -> BigRational {
    let names: Vec<_> = list(&polynomial["variables"]).iter().filter_map(Value::as_str).collect();
    assert_eq!(names.len(), point.len());
    let mut text = polynomial["text"].as_str().unwrap().to_owned();
    for symbol in ["+", "-", "*", "/", "^", "(", ")"] {
        text = text.replace(symbol, &format!(" {symbol} "));
    }
    let tokens = text.split_whitespace().rev().collect();
    let mut reader = Reader { tokens, values: names.into_iter().zip(point).collect() };
    let value = reader.sum();
    assert_eq!(reader.tokens.last(), None);
    value
}

struct Reader<'a> {
    /// The next one is the last.
    tokens: Vec<&'a str>,
    values: HashMap<&'a str, &'a BigRational>,
}

impl Reader<'_> {
    fn take(&mut self, token: &str) -> bool {
        self.tokens.pop_if(|next| *next == token).is_some()
    }

    fn sum(&mut self) -> BigRational {
        let mut sum = self.product();
        while self.take("+") || self.tokens.last() == Some(&"-") {
            sum += self.product();
        }
        sum
    }

    fn product(&mut self) -> BigRational {
        let mut product = if self.take("-") { -self.power() } else { self.power() };
        loop {
            if self.take("*") {
                product *= self.power();
            } else if self.take("/") {
                product /= self.power();
            } else {
                return product;
            }
        }
    }

    fn power(&mut self) -> BigRational {
        let base = self.atom();
        if self.take("^") { base.pow(self.tokens.pop().unwrap().parse().unwrap()) } else { base }
    }

    fn atom(&mut self) -> BigRational {
        match self.tokens.pop().unwrap() {
            "frac" => {
                let argument = self.atom();
                &argument - argument.floor()
            }
            "(" => {
                let inside = self.sum();
                assert!(self.take(")"));
                inside
            }
            word => self.values.get(word).map_or_else(|| word.parse().unwrap(), |&x| x.clone()),
        }
    }
}

macro_rules! topics {
    ($($topic:ident)*) => {$(
        #[test]
        fn $topic() {
            run_topic(stringify!($topic));
        }
    )*};
}

topics!(volumes markings boundary singular reach series zeta verlinde fusion levels letters input meant reports degree digits intersection relations);

#[test]
#[ignore = "slow without --release"]
fn large() {
    run_topic("large");
}
