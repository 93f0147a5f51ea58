//! Multiple zeta values and Bernoulli numbers, beside PARI/GP's own functions; and Verlinde numbers
//! by residues, beside Verlinde's sum.
//!
//! `cargo bench --bench numbers`, or with `-- zeta` or `-- verlinde` for one of them. The baseline
//! needs `gp` on the path.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use topes::{Draft, Kind, Problem, Progress, Value, solve};

const RUNS: usize = 5;

/// The least milliseconds from text to answer, and the decimal.
fn ours(draft: &Draft) -> (f64, String) {
    let run = |_| {
        let start = Instant::now();
        let answer = solve(&Problem::read(draft).unwrap(), &Progress::new()).unwrap();
        (1e3 * start.elapsed().as_secs_f64(), answer.decimal().unwrap().to_owned())
    };
    (0..RUNS).map(run).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}

/// The milliseconds that a new `gp` takes for `timed`, which `scale` must take to `decimal`.
fn theirs(timed: &str, scale: &str, decimal: &str) -> std::io::Result<f64> {
    let mut command = Command::new("gp");
    command.args(["-q", "-f", "-s", "1G"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn()?;
    writeln!(
        child.stdin.take().unwrap(),
        "default(realprecision, 1000); gettime(); x = {timed}; t = gettime(); \
         if(abs(x * {scale} / {decimal} - 1) < 1e-990, print(t))"
    )?;
    let printed = String::from_utf8_lossy(&child.wait_with_output()?.stdout).into_owned();
    Ok(printed.trim().parse().unwrap_or_else(|_| panic!("the values disagree: {timed}")))
}

/// The seconds of one core that the route is estimated at.
fn estimate(draft: &Draft) -> f64 {
    let mut draft = draft.clone();
    draft.explain = true;
    let answer = solve(&Problem::read(&draft).unwrap(), &Progress::new()).unwrap();
    match answer.part("seconds") {
        Some(Value::Estimate(seconds)) => seconds.parse().unwrap(),
        _ => f64::INFINITY,
    }
}

/// Group, genus, level and weights. A level that ends in k asks for the quasi-polynomial.
const VERLINDE: [&str; 14] = [
    "A2 0 999983 400001,300002 350003,410000 380000,390002",
    "G2 2 999983 300001,200003",
    "A4 1 1001 100,200,200,100",
    "A3 1 101k 10,22,10",
    "B3 0 99991 20001,15000,21002 17000,16001,20000 20500,14500,18002",
    "A4 0 99991 20001,19000,21003,18000 17000,22001,20000,19999 20500,19500,18001,21001",
    "A5 2 99991 12000,18006,15000,17004,11004",
    "A2 0 1000 400,301 350,410 380,392",
    "A4 1 51 5,10,10,5",
    "B3 0 101 20,15,22 17,16,20 21,14,18",
    "A6 0 99991 14000,13006,12005,14007,13300,12600 13006,14000,12600,13300,12005,14007 12600,13300,14007,12005,14000,13006",
    "A3 0 99991 20000,24004,22008 23000,21004,24008 19000,24400,23600 22000,22404,21008 24000,20004,23008 21400,23004,22800",
    "D4 0 99991 16000,15001,14002,16004 15000,16003,15002,14004 14000,15503,16002,15004",
    "F4 1 99991 11000,10001,9002,10503",
];

fn verlinde() {
    println!("{:<36}{:>12}{:>12}{:>20}", "Verlinde numbers", "residues", "estimate", "by sums");
    for line in VERLINDE {
        let (words, mut draft) = (Vec::from_iter(line.split(' ')), Draft::default());
        (draft.kind, draft.group, draft.genus) = (Kind::Verlinde, words[0].into(), words[1].into());
        (draft.level, draft.polynomial) = (words[2].replace('k', ""), words[2].ends_with('k'));
        draft.weights = words[3..].iter().map(|&weight| weight.into()).collect();
        (draft.method, draft.digits) = ("vertices".into(), "300".into());
        let ((time, decimal), expected) = (ours(&draft), 1e3 * estimate(&draft));
        draft.method = "sum".into();
        let sums = match estimate(&draft) {
            ..10.0 => {
                let (sums, theirs) = ours(&draft);
                assert_eq!(decimal, theirs, "{line}");
                format!("{sums:.0} ms")
            }
            seconds => format!("about {seconds:.0e} s"),
        };
        let name = format!(
            "{}, genus {}, level {}, s = {}",
            words[0],
            words[1],
            words[2],
            words.len() - 3
        );
        println!("{name:<36}{time:>9.1} ms{expected:>9.1} ms{sums:>20}");
    }
}

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, run) in [("zeta", zeta as fn()), ("verlinde", verlinde)] {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            run();
        }
    }
}

fn zeta() {
    let mut draft = Draft::default();
    (draft.kind, draft.digits) = (Kind::Mzv, "1000".into());
    let mut jobs = Vec::new();
    for arguments in ["5,3,1,1,2,3", "2,1,3,2,1,4,2", "3,3,3,3,3", "8,7"] {
        draft.arguments = arguments.into();
        jobs.push((draft.clone(), format!("zetamult([{arguments}])"), "1"));
    }
    (draft.kind, draft.forms, draft.exponents) = (Kind::Series, "1".into(), "20000".into());
    jobs.push((draft, "bernfrac(20000)".into(), "-1 / 20000!"));
    println!("{:<28}{:>12}{:>12}{:>8}", "to 1,000 digits", "topes", "gp", "ratio");
    for (draft, timed, scale) in jobs {
        let (ours, decimal) = ours(&draft);
        let least = |best: f64, _| theirs(&timed, scale, &decimal).map(|time| best.min(time));
        match (0..RUNS).try_fold(f64::INFINITY, least) {
            Ok(gp) => println!("{timed:<28}{ours:>9.1} ms{gp:>9.0} ms{:>8.2}", ours / gp),
            Err(error) => {
                println!("{timed:<28}{ours:>9.1} ms  no baseline: install pari-gp ({error})")
            }
        }
    }
}
