//! The engines beside the PARI/GP scripts in `baseline/`, and the times of the largest jobs.
//!
//! `cargo bench --bench engines [-- baseline|reach|markings|singular|characters|intersections|threads]`.
//! The baseline needs `gp` on the path.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use topes::{Answer, Draft, Kind, Problem, Progress, Value, solve};

fn volume(group: &str, genus: u32, method: &str) -> Draft {
    let mut draft = Draft::default();
    (draft.group, draft.genus, draft.method) = (group.into(), genus.to_string(), method.into());
    draft
}

fn series(group: &str, coords: &str, at: &str) -> Draft {
    let mut draft = Draft::default();
    (draft.kind, draft.group, draft.exponents) = (Kind::Series, group.into(), "3".into());
    (draft.coords, draft.at) = (coords.into(), at.into());
    draft
}

/// The median seconds from text to answer, over up to nine runs within a second. Nothing is kept
/// from one run to the next.
fn time(draft: &Draft) -> (f64, Answer) {
    let mut times = Vec::new();
    loop {
        let start = Instant::now();
        let answer = solve(&Problem::read(draft).unwrap(), &Progress::new()).unwrap();
        times.push(start.elapsed().as_secs_f64());
        if times.len() == 9 || times.iter().sum::<f64>() > 1.0 {
            times.sort_by(f64::total_cmp);
            return (times[times.len() / 2], answer);
        }
    }
}

/// The seconds that `gp` takes for a test that must come out true.
fn gp(script: &str, test: &str) -> std::io::Result<f64> {
    let script = format!("{}/benches/baseline/{script}", env!("CARGO_MANIFEST_DIR"));
    let start = Instant::now();
    let mut command = Command::new("gp");
    command.args(["-q", "-f", "-s", "2G", &script]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn()?;
    writeln!(child.stdin.take().unwrap(), "print({test})")?;
    let output = child.wait_with_output()?;
    assert_eq!(String::from_utf8_lossy(&output.stdout).trim(), "1", "the values disagree: {test}");
    Ok(start.elapsed().as_secs_f64())
}

fn baseline() {
    let (a5, c4) = ("1/7,2/11,3/13,4/17,5/19", "3/7,2/11,1/13,1/17");
    // vol = |c_vol|·|W|·((2π)^N Π⟨ρ, H_α⟩)^−2 · Σ dim^−2, and |c_vol|·|W| = 8² for SU(8) in genus 2.
    let witten = "64 * wittenA(7, 2, 52) / ((2*Pi)^28 * prod(k = 1, 7, k!))^2";
    let jobs = [
        (
            "A5, exponent 3",
            series("A5", "coroot", a5),
            "szenes.gp",
            format!("seriesA(5, 3, [{a5}]) == VALUE"),
        ),
        (
            "C4, exponent 3",
            series("C4", "ambient", c4),
            "szenes.gp",
            format!("seriesC(4, 3, [{c4}]) == VALUE"),
        ),
        (
            "A7, genus 2",
            volume("A7", 2, "summation"),
            "summation.gp",
            format!("abs({witten} / VALUE - 1) < 1e-25"),
        ),
    ];
    println!("{:<18}{:>12}{:>12}{:>9}", "beside gp", "topes", "gp", "ratio");
    for (name, draft, script, test) in jobs {
        let (ours, answer) = time(&draft);
        match gp(script, &test.replace("VALUE", &format!("({})", answer.value().unwrap()))) {
            Ok(theirs) => {
                println!("{name:<18}{ours:>10.4} s{theirs:>10.2} s{:>8.0}×", theirs / ours)
            }
            Err(error) => {
                println!("{name:<18}{ours:>10.4} s  no baseline: install pari-gp ({error})")
            }
        }
    }
}

/// The cost model's time, as a refusal words it.
fn estimate(draft: &Draft) -> String {
    let mut hurried = draft.clone();
    hurried.time_limit = "1ms".into();
    let refusal = solve(&Problem::read(&hurried).unwrap(), &Progress::new()).err();
    let words = |text: String| Some(text.split_once("about ")?.1.split_once(',')?.0.to_owned());
    refusal.and_then(|error| words(error.to_string())).unwrap_or("under 1 ms".into())
}

fn reach() {
    let mut table = volume("", 2, "residue");
    (table.kind, table.genus) = (Kind::Table, String::new());
    let mut digits = volume("E8", 2, "");
    (digits.approximate, digits.digits) = (true, "60".into());
    let mut marked = volume("G2", 5, "");
    marked.markings = vec!["3/11,6/13".into()];
    let mut jobs = vec![
        ("the paper's tables, by residues".into(), table),
        ("G2, genus 5, one marking".into(), marked),
        ("A2, genus 100".into(), volume("A2", 100, "")),
        ("G2, genus 30".into(), volume("G2", 30, "")),
        ("E8, genus 2, 60 digits".to_owned(), digits),
    ];
    for group in ["A6", "B6", "C6", "D6", "E6"] {
        jobs.push((format!("{group}, genus 2, basis by basis"), volume(group, 2, "plain")));
    }
    for group in ["E6", "E7", "A8", "A9", "B8", "C8", "D8"] {
        jobs.push((format!("{group}, genus 2"), volume(group, 2, "")));
    }
    println!("{:<34}{:>12}  estimate", "reach", "time");
    for (name, draft) in jobs {
        println!("{name:<34}{:>10.4} s  {}", time(&draft).0, estimate(&draft));
    }
}

/// Regular markings with the denominator 101, near the middle of an alcove of this Coxeter number.
fn regular(rank: usize, coxeter: usize, count: usize) -> Vec<String> {
    let top = 101 / coxeter;
    let entry = |k: usize| format!("{}/101", top - (k * k + 3 * k) % 7 % (top / 3 + 1));
    let marking = |j| (0..rank).map(|i| entry(i + 5 * j)).collect::<Vec<_>>().join(",");
    (0..count).map(marking).collect()
}

/// A basis that is named is summed plainly. Where that would take over two minutes it is estimated.
fn markings() {
    let mut jobs = Vec::new();
    for (rank, genus, count) in
        [(4, 0, 4), (5, 0, 3), (5, 0, 4), (6, 0, 3), (6, 1, 2), (7, 0, 3), (7, 2, 1)]
    {
        jobs.push((format!("A{rank}"), genus, regular(rank, rank + 1, count), "permutation"));
    }
    for (group, rank, coxeter, basis) in
        [("B4", 4, 8, "flag"), ("C4", 4, 8, "flag"), ("D4", 4, 6, "nbc"), ("B5", 5, 10, "flag")]
    {
        jobs.push((group.into(), 0, regular(rank, coxeter, 3), basis));
    }
    for rank in 6..9 {
        jobs.push((
            format!("A{rank}"),
            2,
            vec![format!("1{}", ",0".repeat(rank - 1))],
            "permutation",
        ));
    }
    println!("{:<30}{:>12}  {:<14}plain sum", "markings", "time", "estimate");
    for (group, genus, markings, basis) in jobs {
        let kind = if markings[0].contains('/') { "regular" } else { "central" };
        let name = format!("{group}, genus {genus}, {} {kind}", markings.len());
        let mut draft = volume(&group, genus, "residue");
        (draft.coords, draft.markings) = ("alcove".into(), markings);
        let ((seconds, answer), expected) = (time(&draft), estimate(&draft));
        (draft.basis, draft.time_limit) = (basis.into(), "2min".into());
        let start = Instant::now();
        let plain = match solve(&Problem::read(&draft).unwrap(), &Progress::new()) {
            Ok(plain) => {
                assert_eq!(plain.value(), answer.value(), "{name}");
                let theirs = start.elapsed().as_secs_f64();
                format!("{theirs:.2} s, {:.0}×", theirs / seconds)
            }
            Err(_) => format!("about {}", estimate(&draft)),
        };
        println!("{name:<30}{seconds:>10.4} s  {expected:<14}{plain}");
    }
}

/// The seconds of one core that `--explain` gives a route, if it applies.
fn explained(draft: &Draft, route: &str) -> Option<f64> {
    let mut draft = draft.clone();
    draft.explain = true;
    let answer = solve(&Problem::read(&draft).unwrap(), &Progress::new()).unwrap();
    let Some(Value::Table(routes)) = answer.part("routes") else { return None };
    routes.rows().iter().find_map(|row| match &row[..] {
        [Value::Text(name), _, _, Value::Estimate(seconds), ..] if name == route => {
            seconds.parse().ok()
        }
        _ => None,
    })
}

/// Singular markings in genus 0, beside the cheaper of the routes that take a limit. That one runs
/// if it takes under five minutes of one core.
fn singular() {
    println!("{:<34}{:>12}{:>12}  limit", "singular", "time", "estimate");
    for (group, markings) in [
        ("SU(4)", "w1/4 x16"),
        ("SU(4)", "w1/2;w1/3;w1/5;2*w1/7;2*w1/5;3*w1/7;3*w1/5;2*w1/3"),
        ("SU(5)", "w2/3 x6"),
        ("SU(5)", "w1/3 x10"),
        ("SU(6)", "w3/3 x5"),
        ("SU(6)", "w1/3 x12"),
        ("B3", "w1/3 x10"),
        ("D4", "w1/3 x8"),
        ("SU(3)", "4002*w2/10007 x2;2001*w1/10007 x2;4002*w1/10007"),
        ("SU(4)", "w1/4 x40"),
        ("SU(5)", "w2/3 x10"),
        ("SU(7)", "w1/2 x11"),
        ("B4", "w1/3 x12"),
        ("F4", "w4/5 x4"),
    ] {
        let mut draft = volume(group, 0, "");
        draft.markings = markings.split(';').map(String::from).collect();
        let expected = ["cosets", "verlinde"].iter().find_map(|route| explained(&draft, route));
        let ((seconds, answer), expected) = (time(&draft), expected.unwrap());
        let limits = ["plain", "shared"].map(|route| Some((explained(&draft, route)?, route)));
        let limit = match limits.into_iter().flatten().min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((work, route)) if work < 300.0 => {
                draft.method = route.into();
                let (theirs, limit) = time(&draft);
                assert_eq!(limit.value(), answer.value(), "{group}, {markings}");
                format!("{route}: {theirs:.1} s, {:.0}×", theirs / seconds)
            }
            Some((work, route)) => format!("{route}: about {work:.0e} s of one core"),
            None => "none".into(),
        };
        println!("{group:<7}{markings:<27.26}{seconds:>10.4} s{expected:>10.3} s  {limit}");
    }
}

/// Witten's sum for the E series, beside the estimate for residues. It ends with minutes for E7.
fn characters() {
    let mut jobs = Vec::new();
    for (genus, count) in [(2, 1), (1, 1), (0, 3)] {
        for (rank, coxeter) in [(6, 12), (7, 18), (8, 30)] {
            let markings = regular(rank, coxeter, count);
            jobs.push((format!("{count} regular"), format!("E{rank}"), genus, markings));
        }
    }
    for point in ["w8/2", "w5", "(w1+w7+w8)/4"] {
        jobs.push((point.into(), "E8".into(), 2, vec![point.into()]));
    }
    jobs.extend(
        ["E6", "E7"].map(|group| ("degree 1, exactly".into(), group.into(), 2, Vec::new())),
    );
    println!("{:<34}{:>12}  {:<14}residues", "characters", "time", "estimate");
    for (name, group, genus, markings) in jobs {
        let mut draft = volume(&group, genus, "summation");
        draft.degree = if markings.is_empty() { "1" } else { "0" }.into();
        (draft.coords, draft.markings) = ("alcove".into(), markings);
        let (seconds, expected) = (time(&draft).0, estimate(&draft));
        draft.method = "residue".into();
        let name = format!("{group}, genus {genus}, {name}");
        println!("{name:<34}{seconds:>10.4} s  {expected:<14}about {}", estimate(&draft));
    }
}

/// Each job alone, and what the plain formula adds when it checks the job modulo one prime.
fn intersections() {
    let jobs = [
        (2, 50, "alpha^47 beta^35 gamma^10"),
        (3, 6, "f3^5 gamma33^3 gamma23^3 f2^3"),
        (4, 3, "f4^6 gamma44 f3^2 f2"),
        (5, 2, "f5^3 gamma55 f4"),
        // The term of low degree keeps the check from taking Riemann–Roch.
        (5, 2, "exp(theta) todd + 1"),
        (5, 2, ""),
        (7, 2, "f7 f5 f3 gamma23 a7^3 f2^11"),
    ];
    println!("{:<50}{:>12}{:>12}  checked", "intersections", "topes", "plain");
    for (rank, genus, class) in jobs {
        let mut draft = volume(&format!("SU({rank})"), genus, "");
        draft.kind = if class.is_empty() { Kind::Relations } else { Kind::Intersect };
        (draft.degree, draft.class) = ("1".into(), class.into());
        (draft.in_degree, draft.chern_degree) = ("11".into(), "12".into());
        let alone = time(&draft).0;
        draft.check = true;
        let (both, answer) = time(&draft);
        let what = if class.is_empty() { "relations in degrees 11, 12" } else { class };
        let name = format!("rank {rank}, genus {genus}, {what}");
        let route = answer.check().map_or("nothing", |check| &check.route);
        println!("{name:<50}{alone:>10.4} s{:>10.4} s  {route}", both - alone);
    }
}

fn threads() {
    println!("{:<18}{:>12}{:>12}{:>9}", "threads", "one", "two", "ratio");
    for (group, method) in [("C6", "plain"), ("B8", "summation")] {
        let [one, two] = [1, 2].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| time(&volume(group, 2, method)).0)
        });
        println!(
            "{:<18}{one:>10.2} s{two:>10.2} s{:>8.2}×",
            format!("{group}, {method}"),
            one / two
        );
    }
}

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, part) in [
        ("baseline", baseline as fn()),
        ("reach", reach),
        ("markings", markings),
        ("singular", singular),
        ("characters", characters),
        ("intersections", intersections),
        ("threads", threads),
    ] {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            part();
            println!();
        }
    }
}
