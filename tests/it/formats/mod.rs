//! Answers pasted into the systems that they are written for.

mod latex;
mod systems;

use std::fs;
use std::process::Command;

use crate::cli::{json, path, stdout, topes, words};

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
    "volume B2 --genus 1 --marking 1/2,7/20 --polynomial --step --contributions",
    "volume U(2) --genus 2..3 --degree 0..1",
    "volume SO(3) --genus 2 --degree 1",
    "volume A1 --genus 1..2 --marking 1/5 --polynomial",
    "zeta A2 --exponents -1,0,5 --digits 20",
    "mzv 5,3 --digits 30",
    "verlinde A1 --genus 2 --level 2..4 --polynomial",
    "verlinde A1 --genus 2 --level 2 --degree 1 --polynomial",
    "intersect A1 --genus 2..3 --degree 1",
    "relations A1 --genus 2 --degree 1 --in-degree 1",
    "relations A1 --genus 2..3 --degree 1 --in-degree 3",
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
