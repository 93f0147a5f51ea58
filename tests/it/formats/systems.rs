//! What each algebra system reads, held against the JSON of the same command.
//!
//! These need `gp`, and a `python3` (or `$PYTHON`) with the packages of `.ci/requirements.txt`.

use std::collections::BTreeSet;

use num_rational::BigRational;
use serde_json::Value;

use super::*;
use crate::reference::{evaluate, fraction};

/// Formulas in letters, with a value in each piece and on walls. The pentagons of SU(2) have the volume
/// 5t²/2 up to 1/5, and none from 2/5 on. A torus with the weight a has k − a + 1 blocks if a is even.
const PIECEWISE: [(&str, &str, &str); 2] = [
    ("volume A1 --genus 0 --marking=t×5", "t", "1/10:1/40 1/5:1/10 1/4:1/8 3/8:1/128 2/5:0 9/20:0"),
    ("verlinde A1 --genus 1 --level k --weight a", "a,k", "0,0:1 2,5:4 3,5:0 6,6:1"),
];

/// How a system is asked for what it has read.
struct System {
    format: &'static str,
    /// The entry of a list, counted from 0.
    entry: fn(&str, usize) -> String,
    /// The formula of this name, at the values of its variables.
    at: fn(&str, &Value, &[BigRational]) -> String,
    /// Runs each script, and gives the value of each of its expressions on a line that starts with
    /// `=`. It gets them all at once, since some systems take seconds to start.
    ask: fn(Vec<(String, Vec<String>)>) -> String,
}

/// Runs a program in which `cases` is a list of scripts, each with its questions.
fn python(program: &str, cases: &[(String, Vec<String>)]) -> String {
    let cases = serde_json::to_string(cases).unwrap();
    let python = std::env::var("PYTHON").unwrap_or("python3".into());
    run(&python, &[], "answers.py", &format!("import sys\ncases = {cases}\n{program}"))
}

/// Each script is loaded by itself, and under Python's own limit on the digits of an integer.
fn in_python(setup: &str, cases: &[(String, Vec<String>)]) -> String {
    let program = "
for script, questions in cases:
    names = dict(known)
    sys.set_int_max_str_digits(4300)
    exec(translate(script), names)
    sys.set_int_max_str_digits(0)
    for question in questions:
        print('=' + str(eval(translate(question.replace('^', '**')), names)))";
    python(&format!("{setup}{program}"), cases)
}

const SAGE: &str = "
import passagemath_symbolics
known = vars(passagemath_symbolics)
from sage.repl.preparse import preparse as translate
";

fn joined<T>(items: impl IntoIterator<Item = T>, text: impl Fn(T) -> String) -> String {
    items.into_iter().map(text).collect::<Vec<_>>().join(", ")
}

fn variables(formula: &Value) -> Vec<&str> {
    formula["variables"].as_array().unwrap().iter().filter_map(Value::as_str).collect()
}

impl System {
    /// Asks for each exact number and formula in `json`, which the system knows as `name`. Of a list,
    /// it asks for both ends.
    fn check(&self, name: String, json: &Value, expect: &mut dyn FnMut(String, BigRational)) {
        match json {
            Value::Array(list) => {
                for i in (0..list.len()).filter(|&i| i == 0 || i + 1 == list.len()) {
                    self.check((self.entry)(&name, i), &list[i], expect);
                }
            }
            Value::Object(formula) if formula.contains_key("text") => {
                // Negative, where the systems differ on the fractional part.
                let coordinate = |i: usize| BigRational::new((-3 - i as i64).into(), 7.into());
                let point: Vec<_> = (0..variables(json).len()).map(coordinate).collect();
                expect((self.at)(&name, json, &point), evaluate(json, &point));
            }
            Value::Object(row) => {
                let of_the_value = ["pi_power", "decimal", "exact"];
                let cells: Vec<_> =
                    row.iter().filter(|x| !of_the_value.contains(&&**x.0)).collect();
                for (j, (key, cell)) in cells.iter().enumerate() {
                    let name = if cells.len() == 1 { name.clone() } else { (self.entry)(&name, j) };
                    if !["basis", "group", "name", "inequalities"].contains(&key.as_str()) {
                        self.check(name, cell, expect);
                    }
                }
            }
            Value::String(text) if text.contains(char::is_alphabetic) => {
                let words = text.split(|c: char| !c.is_alphanumeric());
                let names =
                    BTreeSet::from_iter(words.filter(|x| x.starts_with(char::is_alphabetic)));
                self.check(name, &serde_json::json!({ "variables": names, "text": text }), expect);
            }
            Value::String(_) => expect(name, fraction(json)),
            Value::Number(count) => expect(name, count.to_string().parse().unwrap()),
            _ => {}
        }
    }
}

/// A float would print with a point, so equal text means that the number stayed exact.
fn read_back(system: &System) {
    let (mut cases, mut wanted) = (Vec::new(), Vec::new());
    for command in COMMANDS.iter().chain(LONG) {
        let answer = json(&words(command));
        let mut checks: Vec<(String, String)> = Vec::new();
        let mut expect = |name: String, value: BigRational| checks.push((name, value.to_string()));
        let power = answer["pi_power"].as_u64().unwrap_or(0);
        if answer["value"].is_string() {
            expect(format!("answer / pi^{power}"), fraction(&answer["value"]));
        }
        for key in ["c_vol", "leading_coefficient", "weyl_order", "count"] {
            if let Some(value) = answer.get(key) {
                expect(key.into(), fraction(value));
            }
        }
        for key in ["polynomial", "step_polynomial", "jump"] {
            answer.get(key).inspect(|formula| system.check(key.into(), formula, &mut expect));
        }
        for key in ["contributions", "rows", "relations"] {
            answer.get(key).inspect(|rows| system.check(key.into(), rows, &mut expect));
        }
        if let Some(volume) = answer.get("vol_g") {
            let square = fraction(&volume["value"]).pow(2) * fraction(&volume["sqrt"]);
            expect(format!("(vol_g / pi^{})^2", volume["pi_power"]), square);
        }
        if answer["exact"] == false {
            let decimal = answer["decimal"].as_str().unwrap();
            let (mantissa, exponent) = decimal.split_once('e').unwrap();
            let digits = mantissa.replace('.', "");
            let shift = digits.len() as i64 - 1 - exponent.parse::<i64>().unwrap();
            expect(format!("round(answer * 10^{shift})"), digits.parse().unwrap());
        }
        let questions = checks.iter().map(|check| check.0.clone()).collect();
        cases.push((printed(command, system.format), questions));
        wanted.extend(checks.into_iter().map(|check| (command, check)));
    }
    for (command, letters, points) in &PIECEWISE {
        let formula = serde_json::json!({ "variables": Vec::from_iter(letters.split(',')) });
        let mut questions = Vec::new();
        for (point, value) in points.split(' ').filter_map(|entry| entry.split_once(':')) {
            let point: Vec<BigRational> = point.split(',').map(|x| x.parse().unwrap()).collect();
            questions.push((system.at)("polynomial", &formula, &point));
            wanted.push((command, (point.iter().map(|x| format!("{x} ")).collect(), value.into())));
        }
        cases.push((printed(command, system.format), questions));
    }
    let replies = (system.ask)(cases);
    let mut replies = replies.lines().filter_map(|line| line.strip_prefix('='));
    for (command, (question, expected)) in wanted {
        assert_eq!(replies.next(), Some(&*expected), "{question} of {command}");
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn pari_reads_every_answer_back() {
    read_back(&System {
        format: "pari",
        entry: |list, i| format!("{list}[{}]", i + 1),
        at: |name, formula, point| {
            let point = joined(point, ToString::to_string);
            match formula["text"].as_str().is_none_or(|text| text.contains("frac")) {
                true => format!("{name}({point})"),
                false => format!("substvec({name}, [{}], [{point}])", variables(formula).join(",")),
            }
        },
        ask: |cases| {
            let one = |(script, questions): (String, Vec<String>)| {
                let prints: String =
                    questions.iter().map(|x| format!("print(\"=\", {x});\n")).collect();
                let before = "a1 = a2 = v1 = k = 5;";
                run("gp", &["-q", "-f"], "answer.gp", &format!("{before}\n{script}{prints}quit\n"))
            };
            cases.into_iter().map(one).collect()
        },
    });
}

#[test]
#[ignore = "needs SymPy"]
fn sympy_reads_every_answer_back() {
    read_back(&System {
        format: "sympy",
        entry: |list, i| format!("{list}[{i}]"),
        at: |name, formula, point| {
            let pairs = variables(formula).into_iter().zip(point);
            let values = joined(pairs, |(x, value)| format!("{x}: Rational('{value}')"));
            format!("{name}.xreplace({{{values}}})")
        },
        ask: |cases| in_python("known, translate = {}, str", &cases),
    });
}

#[test]
#[ignore = "needs passagemath"]
fn sage_reads_every_answer_back() {
    read_back(&System {
        format: "sage",
        entry: |list, i| format!("{list}[{i}]"),
        at: |name, formula, point| {
            let pairs = variables(formula).into_iter().zip(point);
            format!("SR({name}).subs({})", joined(pairs, |(x, value)| format!("{x}={value}")))
        },
        ask: |cases| in_python(SAGE, &cases),
    });
}

#[test]
#[ignore = "needs Mathics3"]
fn mathics_reads_every_answer_back() {
    read_back(&System {
        format: "mathematica",
        entry: |list, i| format!("{list}[[{}]]", i + 1),
        at: |name, formula, point| {
            let pairs = variables(formula).into_iter().zip(point);
            let values = joined(pairs, |(x, value)| format!("{x} -> {value}"));
            // Mathics3 works out `Mod` only for integers.
            format!("{name} /. Mod[x$, 1] :> x - Floor[x] /. {{{values}}}")
        },
        ask: |mut cases| {
            for question in cases.iter_mut().flat_map(|case| &mut case.1) {
                let mut words = question.split('_');
                let first = words.next().unwrap().to_owned();
                let camel = words.fold(first, |name, x| name + &x[..1].to_uppercase() + &x[1..]);
                // Its `Round` goes through a machine float.
                *question = (camel.replace('$', "_").replace("pi^", "Pi^"))
                    .replace("round(", "Floor@(1/4 + ");
            }
            let program = "
from mathics.core.load_builtin import import_and_load_builtins
from mathics.core.parser import MathicsMultiLineFeeder
from mathics.session import MathicsSession
import_and_load_builtins()
session = MathicsSession()
sys.set_int_max_str_digits(0)
for script, questions in cases:
    session.evaluate('ClearAll[\"Global`*\"]; a1 = v1 = k = 5')
    feeder = MathicsMultiLineFeeder(script, 'answer')
    while not feeder.empty():
        statement = session.evaluation.parse_feeder(feeder)
        statement and statement.evaluate(session.evaluation)
    assert not session.evaluation.out, [message.text for message in session.evaluation.out]
    for question in questions:
        print('=' + str(session.evaluate(question).to_sympy()))";
            python(program, &cases)
        },
    });
}
