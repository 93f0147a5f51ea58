//! The estimates of every route against what seeded jobs take, in processor time and in memory.
//!
//! `cargo bench --bench estimates [-- KIND… ROUTE…]`. Each job runs on one thread in a process of its
//! own, which reads its figures from `/proc`.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::process::Command;

use fastrand::Rng;
use topes::{Draft, Kind, Problem, Progress, Value, solve};

const DRAWN: u64 = 400;
/// Of the jobs that are drawn for each kind, each route runs so many with an estimate of these seconds,
/// and stops each at the last number. A job of the second sort counts only if it ends before that: they
/// are there to find the estimates that are far too high.
const SORTS: [(usize, RangeInclusive<f64>, u64); 2] = [(6, 0.25..=4.0, 40), (2, 4.0..=100.0, 4)];
/// A job that takes less is not counted.
const LEAST_SECONDS: f64 = 0.5;
/// Memory counts as at least this, which any process holds.
const LEAST_BYTES: f64 = 10e6;

const KINDS: [Kind; 8] = [
    Kind::Volume,
    Kind::Series,
    Kind::Verlinde,
    Kind::Fusion,
    Kind::Zeta,
    Kind::Mzv,
    Kind::Intersect,
    Kind::Relations,
];

fn pick(words: &str, rng: &mut Rng) -> String {
    rng.choice(Vec::from_iter(words.split(' '))).unwrap().into()
}

/// Spread evenly over the orders of magnitude.
fn size(least: f64, most: f64, rng: &mut Rng) -> u32 {
    (least * (most / least).powf(rng.f64())) as u32
}

fn list(count: usize, mut entry: impl FnMut() -> String) -> String {
    Vec::from_iter((0..count).map(|_| entry())).join(",")
}

fn draw(kind: Kind, seed: u64) -> Draft {
    let (rng, mut job) = (&mut Rng::with_seed(seed), Draft::default());
    let group = pick("A1 A2 B2 G2 A3 B3 C3 A4 B4 D4 F4 A5 C5 D5 A6 B6 D6 E6 A7 E7 A8 A2xB3", rng);
    let rank: usize = group.split('x').map(|name| name[1..].parse::<usize>().unwrap()).sum();
    let point = |rng: &mut Rng| {
        let unit = rng.choice([3, 5, 11, 101]).unwrap();
        match unit {
            ..10 => format!("w{}*{}/{unit}", rng.usize(1..=rank), rng.u32(1..3)),
            _ => list(rank, || format!("{}/{unit}", rng.u32(1..unit))),
        }
    };
    let (count, low_genus) = (size(1.0, 12.0, rng) as usize - 1, rng.u32(0..3));
    let genus = if count == 0 || rng.u8(..4) == 0 { size(2.0, 60.0, rng) } else { low_genus };
    (job.kind, job.group, job.genus) = (kind, group, genus.to_string());
    match kind {
        Kind::Volume => {
            job.markings = (0..count).map(|_| point(rng)).collect();
            job.digits = size(6.0, 100.0, rng).to_string();
        }
        Kind::Series => {
            (job.exponents, job.at) = (size(1.0, 40.0, rng).to_string(), point(rng));
            job.polynomial = rng.u8(..4) == 0;
        }
        Kind::Verlinde => {
            let level = size(2.0, 3e4, rng);
            let weight = |_| list(rank, || rng.u32(..=level / (2 * rank as u32)).to_string());
            (job.level, job.weights) = (level.to_string(), (0..count.min(5)).map(weight).collect());
        }
        Kind::Fusion => {
            let level = size(2.0, 1e3, rng);
            let weight = |_| list(rank, || rng.u32(..=level / (2 * rank as u32)).to_string());
            (job.level, job.weights) =
                (level.to_string(), (0..2 + count / 3).map(weight).collect());
            job.genus = pick("0 0 1 9", rng);
        }
        Kind::Zeta => {
            job.at = if rng.bool() { point(rng) } else { String::new() };
            (job.exponents, job.digits) =
                (size(1.0, 80.0, rng).to_string(), size(8.0, 200.0, rng).to_string());
        }
        Kind::Mzv if rng.bool() => {
            (job.depth, job.exponent) =
                (size(2.0, 1e3, rng).to_string(), (2 * size(1.0, 300.0, rng)).to_string());
        }
        Kind::Mzv => {
            job.arguments = format!("2,{}", list(count + 1, || rng.u32(1..6).to_string()));
            job.digits = size(300.0, 2e4, rng).to_string();
        }
        _ => {
            let rank = rng.u32(2..7);
            let genus = size(2.0, 3000.0 / f64::from(rank.pow(4)) + 1.0, rng);
            let top = (rank * rank - 1) * (genus - 1);
            (job.group, job.genus, job.degree) =
                (format!("SU({rank})"), genus.to_string(), "1".into());
            job.class = pick(
                &format!(
                    " exp(theta)*todd c ch*exp(f2) (1+f2+a2)^1000 (f2+gamma22)^{top} exp(f2+f{rank}) f2^{top}"
                ),
                rng,
            );
            job.in_degree = rng.u32(top / 4..=top * 3 / 4).to_string();
            job.chern_degree =
                pick(&format!(" {}", job.in_degree.parse::<u32>().unwrap() + rng.u32(1..4)), rng);
        }
    }
    job
}

/// Each route that applies, with its seconds and its bytes.
fn estimates(job: &Draft) -> Vec<(String, f64, f64)> {
    let mut explained = job.clone();
    (explained.explain, explained.time_limit) = (true, "3s".into());
    let answer = Problem::read(&explained).and_then(|problem| solve(&problem, &Progress::new()));
    let Some(Value::Table(routes)) = answer.as_ref().ok().and_then(|x| x.part("routes")) else {
        return Vec::new();
    };
    let route = |row: &Vec<Value>| match &row[..] {
        [Value::Text(name), _, _, Value::Estimate(seconds), Value::Estimate(bytes), _] => {
            Some((name.clone(), seconds.parse().ok()?, bytes.parse().ok()?))
        }
        _ => None,
    };
    routes.rows().iter().filter_map(route).collect()
}

fn read(name: &str) -> String {
    std::fs::read_to_string(format!("/proc/self/{name}")).unwrap()
}

fn seconds_taken() -> f64 {
    read("stat").split(' ').skip(13).take(2).map(|x| x.parse::<f64>().unwrap()).sum::<f64>() / 100.0
}

/// Prints the seconds and the bytes that the job took, or has taken when it is stopped.
fn run(mut job: Draft, route: &str, stop: f64) {
    job.method = route.into();
    let solver = std::thread::spawn(move || {
        rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
        drop(solve(&Problem::read(&job).unwrap(), &Progress::new()));
    });
    while !solver.is_finished() && seconds_taken() < stop {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    let bytes = |label: &str| {
        let status = read("status");
        let line = status.lines().find_map(|line| line.strip_prefix(label)).unwrap();
        1024.0 * line.trim_end_matches("kB").trim().parse::<f64>().unwrap()
    };
    println!("{} {}", seconds_taken(), bytes("VmHWM:") - bytes("RssFile:"));
}

/// The fields that tell a job's size.
fn sizes(job: &Draft) -> String {
    let job = Problem::read(job).unwrap().draft();
    let points = (job.markings.len() + job.weights.len()).to_string();
    let space = [job.group, job.genus, points, job.level, job.exponents, job.class];
    let all = space.into_iter().chain([
        job.in_degree,
        job.chern_degree,
        job.depth,
        job.exponent,
        job.digits,
    ]);
    Vec::from_iter(all.filter(|text| !text.is_empty())).join(" ")
}

fn main() {
    let words: Vec<_> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    if let [flag, kind, seed, route, stop] = &words[..]
        && flag == "--run"
    {
        let job = draw(KINDS[kind.parse::<usize>().unwrap()], seed.parse().unwrap());
        return run(job, route, stop.parse().unwrap());
    }
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    let mut misses = [Vec::new(), Vec::new()];
    println!("{:<26}{:>20}{:>22}  job", "route", "estimate and time", "estimate and memory");
    for (index, kind) in KINDS.into_iter().enumerate() {
        let (name, mut counts) = (format!("{kind:?}").to_lowercase(), BTreeMap::new());
        let routes: Vec<_> = words.iter().skip_while(|word| **word != name).skip(1).collect();
        for seed in (0..DRAWN).filter(|_| words.is_empty() || words.contains(&name)) {
            let job = draw(kind, seed);
            for (route, seconds, bytes) in estimates(&job) {
                let sort = SORTS.iter().find(|sort| sort.1.contains(&seconds) && bytes < 2e9);
                let Some(&(most, _, stop)) = sort else { continue };
                let count = counts.entry((route.clone(), stop)).or_insert(0);
                if *count == most || !(routes.is_empty() || routes.contains(&&route)) {
                    continue;
                }
                *count += 1;
                let mut child = Command::new(std::env::current_exe().unwrap());
                let output =
                    child.args(format!("--run {index} {seed} {route} {stop}").split(' ')).output();
                let output = String::from_utf8(output.unwrap().stdout).unwrap();
                let taken: Vec<f64> =
                    output.split_whitespace().map(|x| x.parse().unwrap()).collect();
                let [bytes, held] = [bytes, taken[1]].map(|x| x.max(LEAST_BYTES) / 1e6);
                let is_open = taken[0] >= stop as f64 && seconds > stop as f64;
                println!(
                    "{:<26}{seconds:>10.2}{:>8.2}{}s{bytes:>11.0}{held:>8.0} MB  #{seed} {}",
                    format!("{name} {route}"),
                    taken[0],
                    if is_open { '+' } else { ' ' },
                    sizes(&job)
                );
                if taken[0] > LEAST_SECONDS && !is_open {
                    misses[0].push((seconds / taken[0]).max(taken[0] / seconds));
                    misses[1].push((bytes / held).max(held / bytes));
                }
            }
        }
    }
    for (what, misses) in ["time", "memory"].iter().zip(misses) {
        let near = misses.iter().filter(|&&factor| factor <= 3.0).count();
        let worst = misses.iter().copied().fold(1.0, f64::max);
        println!(
            "{what}: {near} of {} within a factor of 3, and all within {worst:.1}",
            misses.len()
        );
    }
}
