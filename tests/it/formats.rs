//! Answers pasted into the systems that they are written for.
//!
//! The ignored tests need `gp`, `pdflatex`, and a `python3` (or `$PYTHON`) with the packages of
//! `.ci/requirements.txt`.
//! Each holds what the system read against the JSON of the same command.

use std::fs;
use std::process::Command;

use num_rational::BigRational;
use serde_json::Value;

use crate::cli::{json, path, stdout, topes, words};
use crate::reference::{evaluate, fraction};

const FORMATS: [&str; 9] =
    ["text", "json", "csv", "latex", "sage", "sympy", "mathematica", "maple", "pari"];

/// Every kind of answer, with each part that an answer can have.
const COMMANDS: &[&str] = &[
    "volume A2 --genus 1 --marking 13/12,-2/3 --polynomial --contributions --check",
    "volume B2 --genus 1 --coords ambient --marking 1/2,1/5 --marking 1/7,1/9 --polynomial",
    "volume A2 --genus 2 --approximate --digits 60",
    "series C2 --exponents 2e1=2,rest=1 --step",
    "series --forms 2,1;1,3;-1,2 --numerator z1-z2 --at 1/7,2/9 --polynomial --step --jump-to 3/7,-1/5",
    "series --forms 1 --exponents 0 --at 1/3 --polynomial",
    "zeta G2 --exponents 2",
    "zeta A2 --exponents 7 --approximate --digits 12",
    "mzv --depth 2 --exponent 4",
    "verlinde G2 --genus 2 --level 1 --polynomial",
    "verlinde A1 --genus 0 --level 2 --weight 1 --weight 1 --weight 1 --weight 1 --polynomial",
    "table A2 G2 --genus 2..12",
    "table A2 --genus 2 --approximate",
    "intersect A2 --genus 2 --degree 1 --class exp(theta)*todd --check",
    "intersect A2 --genus 2 --degree 2",
    "relations A2 --genus 3 --degree 1 --in-degree 9",
    "bases B3",
    "group A1xG2",
    "group E6",
];

/// Thousands of terms, and integers of more digits than Python reads by default.
const LONG: &[&str] = &[
    "volume A1 --genus 3 --approximate --digits 4400",
    "series A3 --exponents 5 --at 1/3,2/7,1/11 --polynomial",
    "volume A1 --genus 8 --marking 1e-400",
];

/// Rows, cells and names that are wider than a line or taller than a page.
const WIDE: &[&str] = &[
    "table",
    "table A1 --genus 2..20,60,400",
    "verlinde G2 --genus 2..3 --level 1 --polynomial",
    "table A2 --genus 2..20 --approximate --digits 200",
    "series A4 --exponents 2 --at 1/7,2/11,3/13,3/17 --contributions",
    "series B3 --exponents 1 --step",
    "group E8",
    "group D24",
    "group A1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xG2",
    "bases F4",
];

fn printed(command: &str, format: &str) -> String {
    stdout(topes().args(words(command)).args(["--format", format]))
}

/// Runs `program` on a file that holds `text`, in a folder of its own, with topes on its path.
fn run(program: &str, options: &[&str], file: &str, text: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(file), text).unwrap();
    let mut command = Command::new(program);
    command.env("PATH", path()).env("HOME", folder.path());
    let output = command.current_dir(&folder).args(options).arg(file).output();
    let output = output.unwrap_or_else(|error| panic!("this test needs {program}: {error}"));
    let [out, errors] = [output.stdout, output.stderr].map(|x| String::from_utf8(x).unwrap());
    assert!(output.status.success() && errors.is_empty(), "{errors}{out}");
    out
}

/// How a system is asked for what it has read.
struct System {
    format: &'static str,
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
    names = dict(known, total=lambda rows: sum(row[-1] for row in rows))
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
            if let Some(formula) = answer.get(key) {
                // Negative, where the systems differ on the fractional part.
                let coordinate = |i: usize| BigRational::new((-3 - i as i64).into(), 7.into());
                let point: Vec<_> = (0..variables(formula).len()).map(coordinate).collect();
                expect((system.at)(key, formula, &point), evaluate(formula, &point));
            }
        }
        for key in ["contributions", "rows"] {
            let rows = answer.get(key).and_then(Value::as_array);
            if let Some(rows) = rows.filter(|rows| rows[0]["value"].is_string()) {
                let sum = rows.iter().map(|row| fraction(&row["value"])).sum();
                expect(format!("total({key})"), sum);
            }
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
        at: |name, formula, point| {
            let point = joined(point, ToString::to_string);
            match formula["text"].as_str().unwrap().contains("frac") {
                true => format!("{name}({point})"),
                false => format!("substvec({name}, [{}], [{point}])", variables(formula).join(",")),
            }
        },
        ask: |cases| {
            let one = |(script, questions): (String, Vec<String>)| {
                let prints: String =
                    questions.iter().map(|x| format!("print(\"=\", {x});\n")).collect();
                let before =
                    "a1 = v1 = k = 5;\ntotal = (rows -> vecsum([row[#row] | row <- rows]));";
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
                    .replace("total(", "Total@Map[Last]@(")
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

#[test]
#[ignore = "needs passagemath"]
fn the_manual_gets_exact_fractions_in_python_and_sage() {
    let page = include_str!("../../docs/command-line.md");
    let block = |language: &str| {
        page.split_once(&format!("```{language}\n")).unwrap().1.split_once("```").unwrap().0
    };
    let python = (block("python").to_owned(), vec!["repr(volume)".into()]);
    assert_eq!(in_python("known, translate = {}, str", &[python]), "=Fraction(1, 20160)\n");
    let sage = (
        [block("python"), block("sage")].concat(),
        vec!["zeta_value".into(), "p(1/4, 1/3)".into()],
    );
    assert_eq!(in_python(SAGE, &[sage]), "=1/2835*pi^6\n=35/1728\n");
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles_with_no_package_and_stays_on_the_page() {
    let commands = COMMANDS.iter().chain(LONG).chain(WIDE);
    let answers: String = commands.map(|x| printed(x, "latex")).collect();
    assert!(!answers.contains("(U+"), "a symbol has no LaTeX");
    for size in ["10pt", "12pt"] {
        let class = format!("\\documentclass[{size}]{{article}}");
        let document = format!("{class}\\begin{{document}}\n{answers}\\end{{document}}");
        let options = ["-halt-on-error", "-no-shell-escape"];
        let log = run("pdflatex", &options, "answers.tex", &document);
        assert!(
            log.contains("Output written on answers.pdf") && !log.contains("Overfull"),
            "{log}"
        );
    }
}

#[test]
fn a_latex_table_has_every_digit_of_every_row() {
    let command = "table A1 --genus 2..20,60,400";
    let text = printed(command, "latex").replace("\\allowbreak\n  ", "");
    let (answer, mut rest) = (json(&words(command)), &text[..]);
    for row in answer["rows"].as_array().unwrap() {
        for digits in row["value"].as_str().unwrap().split('/') {
            rest = rest.split_once(digits).expect(digits).1;
        }
    }
}

#[test]
fn every_format_writes_every_answer() {
    for command in COMMANDS {
        let answer = json(&words(command));
        let long_number = answer["value"].as_str().and_then(|value| value.rsplit('/').next());
        let digits = long_number.filter(|digits| digits.len() < 50).unwrap_or_default();
        for format in FORMATS {
            let text = printed(command, format);
            let place = format!("{command} --format {format}");
            assert!(text.contains(digits.trim_start_matches('-')), "{place}");
            assert!(text.ends_with('\n'), "{place}");
            match format {
                "text" | "json" => {}
                "csv" => {
                    let mut reader = csv::Reader::from_reader(text.as_bytes());
                    assert!(reader.records().map(Result::unwrap).count() > 0, "{place}");
                }
                _ => assert!(text.is_ascii(), "{place}"),
            }
            if command.contains("--approximate") && !["json", "csv"].contains(&format) {
                assert!(text.contains("approx"), "{place}");
            }
        }
    }
}

/// B(v) = −B₁({v}) for one form with exponent 1. At 3/4 it is −1/4.
#[test]
fn the_systems_that_are_not_run_get_their_own_spelling() {
    let command = "series --forms 1 --at 3/4 --step";
    let lines = [
        ("sage", "answer = -1/4\npolynomial = -(v1 - floor(v1)) + 1/2\n"),
        ("maple", "answer := -1/4:\npolynomial := -(v1 - floor(v1)) + 1/2:\n"),
        ("mathematica", "answer = -1/4;\npolynomial = -Mod[v1, 1] + 1/2;\n"),
    ];
    for (format, expected) in lines {
        let script = printed(command, format);
        assert!(script.contains(expected), "{script}");
    }
    assert!(printed("volume A2 --genus 2", "mathematica").contains("cVol = "));
    assert!(printed("zeta A1 --exponents 2", "maple").contains("answer := 1/6*Pi^2:"));
    let zeta_3 = printed("zeta A1 --exponents 3 --approximate --digits 5", "mathematica");
    assert!(zeta_3.contains("answer = 1.2021`5*^0;"), "{zeta_3}");
}

/// The paper's volume of SU(3) in genus 1.
#[test]
fn latex_pulls_out_the_linear_factors() {
    let text = printed("volume A2 --genus 1 --marking 1/4,1/3 --polynomial", "latex");
    let product = r"-\frac{1}{2} (2 a_{1} - a_{2}) (a_{1} + a_{2} - 1) (a_{1} - 2 a_{2} + 1)$";
    assert!(text.contains(product), "{text}");
}
