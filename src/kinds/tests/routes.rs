//! Every route that applies to a seeded job gives the same answer, so a route is tested by being
//! listed.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::*;
use crate::input::written::joined;
use crate::problem::Request;

/// A route that is estimated at more seconds than this is left out of a comparison.
const QUICK: f64 = 0.03;

fn pick<'a>(words: &'a str, rng: &mut Rng) -> &'a str {
    rng.choice(Vec::from_iter(words.split(' '))).unwrap()
}

/// Labels that are often 0, and sum to at most `level` under the marks of any group here.
fn labels(rank: usize, level: u32, rng: &mut Rng) -> Vec<u32> {
    let mut labels = vec![0; rank];
    (0..rng.u32(1..=level.div_ceil(2))).for_each(|_| labels[rng.usize(..rank)] += 1);
    labels
}

/// Small denominators put many markings on walls and on the boundary.
fn job(kind: Kind, rng: &mut Rng) -> String {
    let name = pick("A1 A2 A2 B2 C2 G2 A3 B3 C3 D3 D4 A1xA1 A1xB2", rng);
    let rank = group(name).unwrap().rank();
    let point = |rng: &mut Rng| {
        let level = rng.choice([1, 2, 3, 4, 6, 7, 11]).unwrap();
        joined(labels(rank, 2 * level, rng).iter().map(|x| format!("{x}/{level}")), ",")
    };
    let (genus, count) =
        rng.choice([(0, 3), (0, 4), (0, 5), (1, 1), (1, 2), (2, 0), (2, 1), (3, 0)]).unwrap();
    let fields = match kind {
        Kind::Volume => {
            let markings: String =
                (0..count).map(|_| format!("|markings {}", point(rng))).collect();
            format!("group {name}|genus {genus}|coords alcove|digits 6{markings}")
        }
        Kind::Series => {
            let name = if rng.bool() { name } else { pick("PSU(3) SO(5) PSp(4) B2 C2", rng) };
            let coordinate = |_| format!("{}/12", rng.i32(-20..20));
            let at = joined((0..group(name).unwrap().rank()).map(coordinate), ",");
            let exponents = match name.contains(['B', 'C', 'G', 'O', 'p']) && !name.contains('x') {
                true => format!("long={},short={}", rng.u32(1..4), rng.u32(1..4)),
                false => rng.u32(1..4).to_string(),
            };
            let more = pick("|polynomial |digits", rng);
            format!("group {name}|exponents {exponents}|at {at}{more}")
        }
        Kind::Verlinde => {
            let level =
                rng.choice([2, 3, 5, 8, 12 / rank as u32, 120 / rank.pow(2) as u32]).unwrap();
            let weight = |_| format!("|weights {}", joined(labels(rank, level, rng), ","));
            let weights: String = (0..count).map(weight).collect();
            format!("group {name}|genus {genus}|level {level}{weights}")
        }
        Kind::Zeta if rng.u8(..4) == 0 => {
            format!("group C2|exponents 2e1={0},2e2={0},rest=0", pick("2 4 6", rng))
        }
        Kind::Zeta if rng.u8(..3) == 0 => {
            let sum = pick("PSU(3) SO(5) SO(4) A2|at_1/3,2/3 C2|at_1/2,0 A1|at_1/2", rng);
            format!("group {}|exponents {}", sum.replace('_', " "), pick("4 6", rng))
        }
        Kind::Zeta => format!("group {name}|exponents {}", pick("2 4 6", rng)),
        _ => format!("depth {}|exponent {}", rng.u32(1..5), pick("2 4 6", rng)),
    };
    format!("{}|{fields}", kind.name())
}

#[test]
fn all_routes_that_apply_agree() {
    let (mut rng, progress) = (Rng::with_seed(17), Progress::new());
    let jobs = [
        (Kind::Volume, 150),
        (Kind::Series, 60),
        (Kind::Verlinde, 120),
        (Kind::Zeta, 30),
        (Kind::Mzv, 5),
    ];
    for (kind, count) in jobs {
        let routes = (spec(kind).routes)();
        let mut compared = BTreeMap::from_iter(routes.iter().map(|route| (route.name, 0)));
        for line in std::iter::repeat_with(|| job(kind, &mut rng)).take(count) {
            let Ok(problem) = Problem::read(&draft(&line)) else { continue };
            let mut found = Vec::new();
            for route in &routes {
                let time_limit = Some(std::time::Duration::from_secs_f64(QUICK));
                let request =
                    Request { method: Some(route.name), time_limit, ..problem.request.clone() };
                let task = problem.with(request).task(&progress).ok();
                match task.filter(|task| task.cost.work < QUICK).map(|task| task.run(&progress)) {
                    None | Some(Err(Error::Limit(_))) => {}
                    Some(Err(Error::NoAnswer(_))) => found.push((route.name, None)),
                    Some(answer) => found.push((route.name, Some(answer.unwrap()))),
                }
            }
            for pair in found.windows(2) {
                let [a, b] = [0, 1].map(|i| pair[i].1.as_ref());
                let said = format!("{line}: {} and {}", pair[0].0, pair[1].0);
                assert_eq!(a.map(Answer::decimal), b.map(Answer::decimal), "{said}");
                assert_eq!(a.map(Answer::polynomial), b.map(Answer::polynomial), "{said}");
                let values = a.and_then(Answer::value).zip(b.and_then(Answer::value));
                assert!(values.is_none_or(|(a, b)| a == b), "{said}");
                if a.is_some_and(|a| a.decimal() != Some("0")) {
                    pair.iter().for_each(|(name, _)| *compared.entry(name).or_default() += 1);
                }
            }
        }
        assert!(compared.values().all(|&times| times >= 2), "{kind:?}: {compared:?}");
    }
}

#[test]
fn explaining_computes_nothing_and_gives_each_route_an_estimate_or_a_reason() {
    let json = json(&answer("volume|group E8|genus 3|explain|time_limit 1s"));
    assert_eq!((&json["route"], json.get("value")), (&"witten".into(), None));
    let routes = json["routes"].as_array().unwrap();
    let named = |name: &str| routes.iter().find(|route| route["name"] == name).unwrap();
    assert!(routes.iter().all(|route| route["seconds"].is_number() != route["reason"].is_string()));
    assert!(named("digits")["exact"] == false && named("plain")["engine"] == "residue");
    assert!(named("plain")["seconds"].as_f64() > named("witten")["seconds"].as_f64());
    assert!(named("shared")["reason"].as_str().unwrap().contains("A2 to A16"));
}

#[test]
fn a_route_is_taken_by_its_name_or_refused_with_its_reason() {
    assert_eq!(answer("volume|group A2|genus 2|method Verlinde").route, Some("verlinde"));
    assert_eq!(answer("mzv|depth 2|exponent 2|method series").route, Some("series"));
    assert!(refusal("volume|group G2|genus 2|method shared").contains("Use --method auto"));
    assert!(refusal("volume|group G2|genus 2|method plane").contains("did you mean `plain`"));
    // These kinds have always taken the name of an engine, and answered.
    for line in [
        "verlinde|group E8|genus 2|level 1",
        "mzv|arguments 3",
        "verlinde|group A1|genus 2|level 1e6",
    ] {
        for engine in ["residue", "summation"] {
            let named = answer(&format!("{line}|method {engine}"));
            assert_eq!(named.decimal(), answer(line).decimal());
        }
    }
}

/// The first factor has Verlinde numbers that outgrow its dimension, and the second has none.
#[test]
fn a_product_with_an_empty_factor_is_empty() {
    let product =
        "volume|group A1xA1|genus 0|coords alcove|markings 1,1|markings 1,1/3|markings 0,1";
    for method in ["auto", "plain", "verlinde"] {
        assert_eq!(answer(&format!("{product}|method {method}")).decimal(), Some("0"));
    }
    let hopeless = "volume|group A1xE8|genus 0|markings w1/9+w9/3 x2|markings w1/2+w9/3";
    assert_eq!(answer(hopeless).decimal(), Some("0"));
}
