//! What people type reaches the same answer, or a refusal with status 2.

use crate::cli::{json, topes};

/// The standard error of a command that must be refused.
pub fn refusal(command: &mut std::process::Command) -> String {
    let output = command.output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2), "{command:?}: {message}");
    assert!(output.stdout.is_empty(), "{command:?}");
    message
}

#[test]
fn pasted_text_gives_the_volume_of_the_paper() {
    for (group, coords, marking) in [
        (r"$\mathrm{SU}(3)$", "coroot", r"\left(\frac{1}{4}, \tfrac13\right)"),
        ("A₂", "AMBIENT", "{¼, 1/12, −1/3}"),
        ("sl_3", "alcove", "vector([Rational(1, 6), 5/12])"),
    ] {
        let answer =
            json(&["volume", group, "--genus", " 1 ", "--coords", coords, "--marking", marking]);
        assert_eq!(answer["value"], "35/1728", "{marking}");
    }
}

#[test]
fn the_answer_shows_how_a_decimal_was_read() {
    let answer = json(&["series", "--forms", "1", "--at", "0.333"]);
    assert!(answer["problem"].to_string().contains("333/1000"), "{answer}");
    // −B₁(t) = 1/2 − t.
    assert_eq!(answer["value"], "167/1000");
}

#[test]
fn of_an_option_that_is_given_twice_the_last_counts() {
    let run = |line| topes().args(crate::cli::words(line)).output().unwrap();
    let once = run("volume A1 --genus 3 --digits 5 --check --format csv");
    let twice = "volume A1 --genus 3 --genus 3 --digits 9 --check --format json --digits 5 --check --format csv";
    assert_eq!(run(twice), once);
    let changed = run("volume A1 --genus 2 --genus 3 --digits 5 --check --format csv");
    assert_eq!(changed.stdout, once.stdout);
    assert!(String::from_utf8(changed.stderr).unwrap().starts_with("warning: --genus is given"));
}

#[test]
fn an_operand_may_start_with_a_minus_sign() {
    let own = refusal(topes().args(["mzv", "--", "-2,1"]));
    assert_eq!(refusal(topes().args(["mzv", "-2,1", "--digits", "5"])), own);
    assert!(refusal(topes().args(["mzv", "--digts", "5"])).contains("--digits"));
}

#[test]
fn latex_between_double_quotes_gets_a_hint() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("class.toml");
    for class in [r"\gamma", r"\theta^3", r"f2 \beta", r"\text{td}", r"\exp(f2)", r"{\rm td}"] {
        let space = "kind = 'intersect'\ngroup = 'A1'\ngenus = 2\ndegree = 1";
        std::fs::write(&file, format!("[[problem]]\n{space}\nclass = \"{class}\"")).unwrap();
        let message = refusal(topes().arg("run").arg(&file));
        assert!(message.contains("put text with a backslash in single quotes"), "{message}");
    }
}

#[test]
fn a_quotient_is_its_lattice() {
    let value =
        |args: &[&str]| json(&[&["series", "--coords", "ambient"], args].concat())["value"].take();
    let (at, integers) = (["--at", "1/5,1/7,1/11"], ["--lattice", "1,0,0;0,1,0;0,0,1"]);
    for (quotient, cover) in [("SO(7)", "B3"), ("SO(6)", "D3")] {
        let by_name = value(&[&[quotient], &at[..]].concat());
        assert_eq!(by_name, value(&[&[cover], &at[..], &integers].concat()));
        assert_ne!(by_name, value(&[&[cover], &at[..]].concat()));
    }
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let brackets = "(".repeat(20_000);
    for args in [
        &["volume", "A99999999999", "--genus", "2"][..],
        &["volume", "A2", "--genus", "1000000000000"],
        &["series", "A1", "--at", "1e999999999"],
        &["series", "A1", "--at", &brackets],
        &["series", "A3", "--numerator", "(z1+z2+z3)^9999"],
        &["verlinde", "A1", "--genus", "2", "--level", "2^64"],
    ] {
        let message = refusal(topes().args(args));
        assert!(message.contains("the limit") && message.len() < 500, "{message}");
    }
}

#[test]
fn a_lattice_must_have_full_rank() {
    for command in ["series", "zeta"] {
        let message =
            refusal(topes().args([command, "A2", "--exponents", "2", "--lattice", "1,1;2,2"]));
        assert!(message.contains("lattice"), "{message}");
    }
}
