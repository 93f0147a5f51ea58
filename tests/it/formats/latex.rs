//! The LaTeX of each answer. The ignored test needs `pdflatex`.

use super::*;

/// Rows, cells and names that are wider than a line or taller than a page.
const WIDE: &[&str] = &[
    "table",
    "table SU(3) --genus 2..6 --degree 1",
    "table A1 --genus 2..20,60,400",
    "verlinde G2 --genus 2..3 --level 1 --polynomial",
    "table A2 --genus 2..20 --approximate --digits 200",
    "series A4 --exponents 2 --at 1/7,2/11,3/13,3/17 --contributions",
    "series B3 --exponents 1 --step",
    "volume A3 --genus 2 --marking 1/4,1/3,1/5 --polynomial --contributions",
    "relations A2 --genus 4 --degree 1 --in-degree 14",
    "intersect A3 --genus 2 --degree 1",
    "zeta F4 --exponents 2",
    "group E8",
    "group D24",
    "group A1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xA1xG2",
    "bases F4",
];

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles_with_no_package_and_stays_on_the_page() {
    let commands = COMMANDS.iter().chain(LONG).chain(WIDE);
    let answers: String = commands.map(|x| printed(x, "latex")).collect();
    assert!(!answers.contains("(U+"), "a symbol has no LaTeX");
    for size in ["10pt", "12pt"] {
        let class = format!("\\documentclass[{size}]{{article}}");
        let document = format!("{class}\\begin{{document}}\n{answers}\\end{{document}}");
        let options = ["-halt-on-error", "-no-shell-escape"];
        let log = run("pdflatex", &options, "answers.tex", &document);
        assert!(
            log.contains("Output written on answers.pdf") && !log.contains("Overfull"),
            "{log}"
        );
    }
}

#[test]
fn a_latex_table_has_every_digit_of_every_row() {
    let command = "table A1 --genus 2..20,60,400";
    let text = printed(command, "latex").replace("\\allowbreak\n  ", "");
    let (answer, mut rest) = (json(&words(command)), &text[..]);
    for row in answer["rows"].as_array().unwrap() {
        for digits in row["value"].as_str().unwrap().split('/') {
            rest = rest.split_once(digits).expect(digits).1;
        }
    }
}

#[test]
fn the_volume_is_a_column_and_only_what_is_too_wide_goes_under_its_row() {
    let text = printed("table SU(3) --genus 2..6 --degree 1", "latex");
    assert!(text.contains(r"& volume \\ \hline") && !text.contains("volume: "), "{text}");
    let text = printed("table SU(2) --genus 2,3,60", "latex");
    assert!(text.contains(r"& $\displaystyle \frac{1}{6}$ \\"), "{text}");
    assert_eq!(["see below", "volume: "].map(|words| text.matches(words).count()), [1, 1]);
}

/// The paper's volume of SU(3) in genus 1.
#[test]
fn latex_pulls_out_the_linear_factors() {
    let text = printed("volume A2 --genus 1 --marking 1/4,1/3 --polynomial", "latex");
    let product = r"-\frac{1}{2} (2 a_{1} - a_{2}) (a_{1} + a_{2} - 1) (a_{1} - 2 a_{2} + 1)$";
    assert!(text.contains(product), "{text}");
}

#[test]
fn the_bare_formula_has_no_heading_and_no_method() {
    assert_eq!(printed("volume A2 --genus 2", "formula"), "$\\displaystyle \\frac{1}{20160}$\n");
    let text = printed("volume A2 --genus 1 --marking 1/4,1/3 --polynomial", "formula");
    assert!(text.starts_with(r"$\displaystyle -\frac{1}{2} (2 a_{1}") && text.lines().count() == 1);
    assert!(printed("table A1 --genus 2..3", "formula").starts_with(r"\noindent\begin{tabular}"));
}

#[test]
fn a_bare_table_has_the_volumes_alone_and_short_cases_have_no_boxes() {
    assert!(printed("table A2 B2 --genus 2", "formula").contains(r"group & genus & volume \\"));
    let cases = printed("volume A1 --genus 0 --marking t*w1x4", "formula");
    assert!(cases.contains("  t & 0 < t \\le \\frac{1}{2} \\\\\n  -t + 1 & "), "{cases}");
}

#[test]
#[ignore = "needs pdflatex"]
fn cases_stay_on_the_page() {
    let volumes = (3..12).map(|count| format!("volume A1 --genus 0 --marking t*w1x{count}"));
    let others = [
        "volume A2 --genus 1 --coords alcove --marking a,b",
        "verlinde A1 --genus 2 --level k --weight a",
    ];
    let all: String =
        volumes.chain(others.map(String::from)).map(|x| printed(&x, "formula")).collect();
    let start = r"\documentclass[12pt]{article}\usepackage{amsmath}\begin{document}";
    let document = format!("{start}\n{all}\\end{{document}}");
    let log = run("pdflatex", &["-halt-on-error", "-no-shell-escape"], "cases.tex", &document);
    assert!(log.contains("Output written on cases.pdf") && !log.contains("Overfull"), "{log}");
}
