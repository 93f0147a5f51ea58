//! Whole tensor products, beside LiE.
//!
//! `cargo bench --bench fusion`. The baseline needs `lie` on the path.

use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use topes::{Answer, Draft, Kind, Problem, Progress, Value, solve};

const RUNS: usize = 5;

/// The least milliseconds, with the result.
fn timed<T>(run: impl Fn() -> T) -> (f64, T) {
    let once = |_| {
        let start = Instant::now();
        let result = run();
        (1e3 * start.elapsed().as_secs_f64(), result)
    };
    (0..RUNS).map(once).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}

fn lie(script: &str) -> std::io::Result<String> {
    let mut child = Command::new("lie").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    writeln!(child.stdin.take().unwrap(), "maxobjects 2000000\nmaxnodes 200000\n{script}")?;
    Ok(String::from_utf8_lossy(&child.wait_with_output()?.stdout).into_owned())
}

/// As LiE writes them, without spaces: `2X[1,1]`.
fn terms(answer: &Answer) -> BTreeSet<String> {
    fn text(value: &Value) -> String {
        match value {
            Value::Count(label) => label.to_string(),
            Value::Fraction(multiplicity) => multiplicity.to_string(),
            Value::List(labels) => labels.iter().map(text).collect::<Vec<_>>().join(","),
            other => panic!("{other:?}"),
        }
    }
    let table = answer.table().unwrap();
    let rows = table.column("value").zip(table.column("weight"));
    rows.map(|(n, weight)| format!("{}X[{}]", text(n), text(weight))).collect()
}

fn main() {
    let jobs =
        [("E6", "1,1,1,1,1,1"), ("E7", "1,0,1,0,1,0,1"), ("G2", "60,60"), ("A7", "1,1,1,1,1,1,1")];
    println!("{:<22}{:>9}{:>12}{:>12}{:>8}", "the square of", "summands", "topes", "LiE", "ratio");
    for (group, weight) in jobs {
        let mut draft = Draft::default();
        (draft.kind, draft.group) = (Kind::Fusion, group.into());
        draft.weights = vec![weight.into(); 2];
        let (ours, answer) =
            timed(|| solve(&Problem::read(&draft).unwrap(), &Progress::new()).unwrap());
        let (name, terms) = (format!("{group} {weight}"), terms(&answer));
        print!("{name:<22}{:>9}{ours:>9.1} ms", terms.len());
        let product = format!("p = tensor([{weight}], [{weight}], {group})");
        let printed = match lie(&format!("{product}\nprint(p)")) {
            Ok(printed) => printed.split_once('\n').unwrap().1.replace([' ', '\n'], ""),
            Err(error) => {
                println!("  no baseline: install lie ({error})");
                continue;
            }
        };
        assert!(printed.split('+').map(String::from).collect::<BTreeSet<_>>() == terms, "{name}");
        // Neither side prints while it is timed, and LiE's start does not count.
        let theirs = timed(|| lie(&product)).0 - timed(|| lie("")).0;
        println!("{theirs:>9.1} ms{:>8.2}", ours / theirs);
    }
}
