//! Multiple zeta values and Bernoulli numbers, beside PARI/GP's own functions.
//!
//! `cargo bench --bench numbers`. The baseline needs `gp` on the path.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use topes::{Draft, Kind, Problem, Progress, solve};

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

fn main() {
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
