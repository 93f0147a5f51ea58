use super::*;
use crate::error::Error;
use crate::kinds::tests::{answer, draft, read};
use crate::output::{Format, render};
use crate::problem::solve;

const RANK_2: &str = "intersect|group SU(2)|genus 3|degree 1";
const RANK_3: &str = "intersect|group SU(3)|genus 2|degree 1";

fn fault(line: &str) -> (&'static str, String) {
    match Problem::read(&draft(line)) {
        Err(Error::Input(fault)) => (fault.field, fault.message),
        other => panic!("{line}: {other:?}"),
    }
}

#[test]
fn classes_are_read_as_people_type_them() {
    let spellings = [
        (RANK_2, "alpha*beta*gamma", &["αβγ", r"\alpha\beta\gamma", "Alpha Beta Gamma"][..]),
        (RANK_2, "beta^2*alpha^2", &["β²α²", r"\beta^{2} \alpha^2"]),
        (RANK_3, "theta^8", &["Θ^8", "Θ⁸", r"\Theta^{8}", "THETA**8"]),
        (RANK_3, "theta*f3*a2^2", &["Θf₃a₂²", "theta f_3 a_2^2", "thetaf3a2^2"]),
        (RANK_3, "gamma23*f2^4", &[r"\gamma_{23}f_2^4", r"\gamma_{2,3} f_2^4", "γ₃₂ f2^4"]),
        (
            RANK_3,
            "exp(2*theta)*todd",
            &["e^{2Θ} td", r"\exp(2\Theta)\operatorname{td}", "Exp[2 theta] Todd"],
        ),
        (RANK_3, "1/2*ch2*c6", &[r"\frac{1}{2}\mathrm{ch}_2 c_6", "ch_2 c6/2", "0.5ch2 c6"]),
        (RANK_3, "-(a2 - 2*f3)^4 + (-f2)^8", &["−(a2−2f3)⁴+(−f2)⁸"]),
    ];
    for (space, plain, others) in spellings {
        for text in others.iter().chain([&plain]) {
            assert_eq!(read(&format!("{space}|class {text}")).draft().class, plain);
        }
    }
}

#[test]
fn any_class_reads_back_as_itself() {
    fn random_text(random: &mut fastrand::Rng, depth: u32) -> String {
        let atoms = ["a2", "f3", "theta", "todd", "c2", "0", "1", "-1", "2/3"];
        let form = if depth == 0 { 9 } else { random.u32(..7) };
        let atom = atoms[random.usize(..atoms.len())];
        let mut inner = || random_text(random, depth - 1);
        match form {
            0 => format!("{}+{}", inner(), inner()),
            1 => format!("({})-({})", inner(), inner()),
            2 => format!("({})*({})", inner(), inner()),
            3 => format!("({})^{depth}", inner()),
            4 => format!("-exp(f2*({}))", inner()),
            _ => atom.into(),
        }
    }
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        read(&format!("{RANK_3}|class {}", random_text(&mut random, 4)));
    }
}

#[test]
fn a_space_that_is_not_smooth_is_refused_with_a_pointer_to_volumes() {
    for (fields, at_fault) in [
        ("group SU(4)|genus 2|degree 2", "degree"),
        ("group SU(3)|genus 2", "degree"),
        ("group SU(3)|genus 1|degree 1", "genus"),
        ("group G2|genus 2|degree 1", "group"),
        ("group A1xA1|genus 2|degree 1", "group"),
        ("group PSU(3)|genus 2|degree 1", "group"),
        ("group U(3)|genus 2|degree 1", "group"),
    ] {
        for kind in ["intersect", "relations|in_degree 2"] {
            let (field, message) = fault(&format!("{kind}|{fields}"));
            assert!(field == at_fault && message.contains("topes volume"), "{fields}: {message}");
        }
    }
}

#[test]
fn a_class_that_does_not_exist_is_named_with_those_that_do() {
    for name in ["a4", "f1", "gamma24", "beta", "α", "a", "α_2", "tod"] {
        let (_, message) = fault(&format!("{RANK_3}|class f2^4 {name}"));
        assert!(message.starts_with(&format!("`{name}` is no class in rank 3")), "{message}");
        assert!(message.contains("a2, a3, f2, f3, gamma22, gamma23, gamma33"));
    }
    assert!(fault(&format!("{RANK_3}|class exp(1)")).1.contains("not rational"));
    let shifted = solve(&read(&format!("{RANK_3}|class exp(1+f2)")), &Progress::new());
    assert!(matches!(shifted, Err(Error::NoAnswer(_))));
}

#[test]
fn a_class_of_another_degree_gives_zero_and_both_degrees() {
    for (class, degrees) in [("f2^7", "degree 7"), ("a2 + a3^3", "degrees 2 to 9")] {
        let answer = answer(&format!("{RANK_3}|class {class}"));
        assert!(answer.value().unwrap().is_zero());
        assert!(answer.notes[0].contains(degrees) && answer.notes[0].contains("degree 8"));
    }
    // This one has the top degree, and is 0 for another reason.
    assert!(answer(&format!("{RANK_3}|class a2^4")).notes.is_empty());
    let typing = draft(&format!("{RANK_3}|class a3 f2^2"));
    assert_eq!(hints(&typing, Field::Class), ["degree 5: 3 too low"]);
}

#[test]
fn each_answer_has_an_independent_check() {
    for (line, route) in [
        (format!("{RANK_3}|class exp(theta) todd exp(3 f2)"), "Verlinde number of level 6"),
        (format!("{RANK_2}|class exp(f2) todd"), "plain residue formula"),
        (RANK_2.into(), "all of the 7 values"),
        ("relations|group A1|genus 4|degree 1|in_degree 4".into(), "all of the 5 products"),
    ] {
        let check = answer(&format!("{line}|check")).check.unwrap();
        assert!(check.route.contains(route), "{line}: {check:?}");
    }
}

#[test]
fn programs_get_classes_as_text_that_can_be_typed_again() {
    let json = |line: &str| -> serde_json::Value {
        serde_json::from_str(&render(&answer(line), Format::Json)).unwrap()
    };
    for row in json(RANK_2)["rows"].as_array().unwrap() {
        let alone = json(&format!("{RANK_2}|class {}", row["class"].as_str().unwrap()));
        assert_eq!(alone["value"], row["value"]);
    }
    let found = json("relations|group A2|genus 2|degree 1|in_degree 3");
    let relation = found["relations"][0].as_str().unwrap();
    assert_eq!(json(&format!("{RANK_3}|class ({relation}) c5"))["value"], "0");
}

#[test]
fn a_hopeless_job_is_refused_at_once() {
    for fields in ["group SU(65)|genus 10000", "group SU(12)|genus 2", "group SU(4)|genus 10000"] {
        for kind in ["intersect", "intersect|class todd", "relations|in_degree 100000"] {
            let problem = read(&format!("{kind}|{fields}|degree 1"));
            assert!(
                matches!(solve(&problem, &Progress::new()), Err(Error::Limit(_))),
                "{problem:?}"
            );
        }
    }
}
