use super::*;
use crate::error::{Error, InputError};
use crate::exact::Rational;
use crate::kinds::tests::faults::report;
use crate::kinds::tests::{answer, draft, fault, json, read};
use crate::problem::solve;

const RANK_2: &str = "intersect|group SU(2)|genus 3|degree 1";
const RANK_3: &str = "intersect|group SU(3)|genus 2|degree 1";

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
        (
            RANK_3,
            "exp(2*theta)*todd",
            &[
                "ch(2theta) td",
                "CH (2 Θ)·todd",
                r"\operatorname{ch}\left(2\Theta\right)\mathrm{td}",
                r"\operatorname{ch}{\left(2 \Theta \right)} \text{td}",
                r"{\rm ch}(2\Theta)\,{\rm td}",
                r"\mathrm{e}^{2\Theta}\mathrm{td}",
                r"{e}^{2\Theta}~td",
                "Ch[2 theta] Td",
            ],
        ),
        (
            RANK_3,
            "c1(theta)^8",
            &[
                r"c_1^{8}(\Theta)",
                r"\mathrm{c}_{1}(\Theta)^8",
                r"{c_1}(\Theta)^8",
                "c₁(Θ)⁸",
                "c1^8(Θ)",
            ],
        ),
        (RANK_3, "c1*a2^2*theta^3", &["c1(a2)^2 Θ^3", r"{c_1}{a_2}^2{\Theta}^3"]),
        (RANK_3, "1/40320*theta^8", &[r"\frac{\Theta^8}{8!}", "Θ^8/8!", "theta^8/(2*4)!"]),
        (RANK_3, "todd/c", &[r"\frac{\mathrm{td}}{c}", "td c^-1", r"td \over c"]),
        (RANK_3, "c/(1 - theta)", &[r"\frac{\rm c}{(1-\Theta)}", r"\frac c{1-\Theta}"]),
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
        let atoms = ["a2", "f3", "theta", "todd", "c2", "0", "1", "-1", "2/3", "1/c", "td2(f2)"];
        let form = if depth == 0 { 9 } else { random.u32(..9) };
        let atom = atoms[random.usize(..atoms.len())];
        let mut inner = || random_text(random, depth - 1);
        match form {
            0 => format!("{}+{}", inner(), inner()),
            1 => format!("({})-({})", inner(), inner()),
            2 => format!("({})*({})", inner(), inner()),
            3 => format!("({})^{depth}", inner()),
            4 => format!("-exp(f2*({}))", inner()),
            5 => format!("({})/(2+f2*({}))", inner(), inner()),
            6 => format!("({})/(-c)^{depth}", inner()),
            _ => atom.into(),
        }
    }
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        read(&format!("{RANK_3}|class {}", random_text(&mut random, 4)));
    }
}

fn integral(class: &str) -> Rational {
    answer(&format!("{RANK_3}|class {class}")).value().unwrap().clone()
}

/// ∫ Θ⁸ = 8586, and the Verlinde numbers of the levels 3 and 6 are 85 and 1710.
#[test]
fn the_classes_of_a_line_bundle_are_those_of_its_first_chern_class() {
    for (class, plain) in [
        ("ch(theta) todd", "85/8586 theta^8"),
        ("ch(theta)^2 td", "1710/8586 theta^8"),
        ("ch_2(3 Theta) theta^6", "9/2 theta^8"),
        ("ch_8(-c1/2)", "theta^8/8!"),
        ("ch0(theta) c(3 f2)^9", "9 theta^8"),
        ("c2(theta) theta^6", "0"),
        ("td(theta)", "-theta^8/1209600"),
        ("td(2theta) (1 - e^(-2theta)) a2 f2^5", "2 theta a2 f2^5"),
        ("td(theta) (1 - ch(-theta))", "0"),
        ("td1(theta) td6(theta) f2", "theta^7 f2/60480"),
    ] {
        assert_eq!(integral(class), integral(plain), "{class}");
    }
    assert_eq!(integral("theta^8"), 8586.into());
    assert!(answer(&format!("{RANK_3}|class ch theta todd")).notes[0].contains("ch(2*theta)"));
}

#[test]
fn a_class_with_a_constant_term_divides() {
    for (class, plain) in [
        ("1/(2-theta)", "theta^8/2^9"),
        ("(1+a2)^-2 f2^4", "3 a2^2 f2^4"),
        ("f2^6/c", "(c1^2-c2) f2^6"),
        ("ch todd/ch", "todd"),
        ("todd/exp(-theta)", "exp(theta) todd"),
    ] {
        assert_eq!(integral(class), integral(plain), "{class}");
    }
}

#[test]
fn a_class_that_could_be_misread_is_refused() {
    let classes = [
        "c(1)^8",
        "ch(2) f2^6",
        "ch_2(-1)",
        "theta(2)",
        "c1^7 (theta)",
        "s(a2) f2^6",
        "s(2) f2^6",
        "S(2) f2^6",
        "f_2'^8",
        "f_2' a_2'",
        r"\hat A_2",
        r"\bar{f}_2",
        "e^{f_2}^2",
        "Θ^{(8)}",
        "ch(Θ⊕Θ)",
        r"\gamma_{20,2}",
        "Θ^8/8!!",
        "f2!",
        "theta^9/(1-e^-theta)",
        "1/(ch-8)",
        "1/(1-f2)(1+f2)",
        "f2 b_2^1 b_2^3",
        r"b^1_{2}",
        r"\psi_1",
    ];
    insta::assert_snapshot!(report(&format!("{RANK_3}|class ?"), &classes));
}

#[test]
fn spin_6_is_su_4() {
    let space = |group, degree| read(&format!("intersect|group {group}|genus 2|degree {degree}"));
    assert_eq!(space("Spin(6)", "1"), space("SU(4)", "1"));
    assert_eq!(space("D3", "w3"), space("SU(4)", "3"));
    assert_eq!(fault("intersect|group Spin(6)|genus 2|degree w1").field, "degree");
    assert!(fault("intersect|group SO(6)|genus 2|degree 1").message.contains("take SU(4)"));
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
            let InputError { field, message, .. } = fault(&format!("{kind}|{fields}"));
            assert!(field == at_fault && message.contains("topes volume"), "{fields}: {message}");
        }
    }
}

#[test]
fn a_class_that_does_not_exist_is_named_with_those_that_do() {
    for name in ["a4", "f1", "gamma24", "beta", "α", "a", "α_2", "tod"] {
        let message = fault(&format!("{RANK_3}|class f2^4 {name}")).message;
        assert!(message.starts_with(&format!("`{name}` is no class in rank 3")), "{message}");
        assert!(message.contains("a2, a3, f2, f3, gamma22, gamma23, gamma33"));
    }
    assert!(fault(&format!("{RANK_3}|class exp(1)")).message.contains("not rational"));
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
fn programs_get_classes_as_text_that_can_be_typed_again() {
    let json = |line: &str| json(&answer(line));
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
            let outcome = solve(&problem, &Progress::new());
            assert!(matches!(outcome, Err(Error::Limit(_))), "{problem:?}");
        }
    }
}

#[test]
fn a_power_is_estimated_by_its_constant_term() {
    let integral = |class: &str| {
        let line = format!("intersect|group A2|genus 2|degree 1|time_limit 5s|class {class}");
        solve(&read(&line), &Progress::new())
    };
    // Θ⁸ has the integral 8586.
    let choose: Rational = (0..8).map(|k| Rational::new(1_000_000 - k, k + 1)).product();
    let expected = choose * Rational::from(8586);
    assert_eq!(integral("(1+theta)^1000000").unwrap().value(), Some(&expected));
    for class in
        ["(ch0^1000000)^1000000*f2^8", "((2+f2)^1000000)^1000000", "((1+c0+f2)^1000000)^1000000"]
    {
        let refusal = integral(class).unwrap_err().to_string();
        assert!(refusal.starts_with("this would take about"), "{class}: {refusal}");
    }
}
