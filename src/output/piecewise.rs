//! A table of chambers as one piecewise formula, in the formats that have such a thing.
//!
//! The inequalities are strict, and the formula has no value on a wall: one that jumps there, or a
//! volume on the alcove's boundary, is given by neither of its neighbours.

use super::algebra::{Notation, affine};
use super::latex::Latex;
use super::script::{self, Language};
use super::{Format, Sheet, latex_formula, maple, mathematica, pari, render, sage, sympy};
use crate::exact::Formula;
use crate::problem::{Answer, Value};

/// LaTeX source of about this length fills the line beside its conditions.
const LINE: usize = 90;
/// So many lines fill most of a page, between which `cases` cannot be broken.
const LINES: usize = 20;

/// The answer's table has a column `polynomial`, whose formulas hold their regions.
pub(crate) fn render_piecewise(answer: &Answer, format: Format) -> String {
    let tables = answer.parts.iter().filter_map(|part| match &part.value {
        Value::Table(table) => Some(table.column("polynomial")),
        _ => None,
    });
    let cases: Vec<_> = tables.flatten().filter_map(Value::formula).collect();
    let head = Answer { parts: Vec::new(), ..answer.clone() };
    let all = |case: &dyn Fn(&Formula) -> String| -> String {
        cases.iter().map(|formula| format!("\n  {},", case(formula))).collect()
    };
    let variables = cases.first().map_or(&[][..], |first| first.variables());
    match format {
        Format::Text | Format::Json | Format::Csv => render(answer, format),
        Format::Latex => render(&head, format) + &latex(answer.problem.spec().symbol, &cases),
        Format::Formula => latex(answer.problem.spec().symbol, &cases),
        Format::Sympy => {
            let system = sympy::Sympy;
            let case = |f: &Formula| {
                format!("({}, And({}))", system.formula(f), system.inequalities(f).join(", "))
            };
            let text = assign(&system, variables, format!("Piecewise({}\n)", all(&case)));
            opening(&system, &head) + "from sympy import And, Piecewise\n" + &text
        }
        Format::Sage => {
            let system = sage::Sage;
            let case = |f: &Formula| {
                let sides: Vec<_> =
                    f.region.iter().map(|side| affine(&system, side, variables)).collect();
                format!("(min_symbolic({}) > 0, {})", sides.join(", "), system.formula(f))
            };
            opening(&system, &head)
                + &assign(&system, variables, format!("cases([{}\n  (True, NaN)\n])", all(&case)))
        }
        Format::Mathematica => {
            let system = mathematica::Mathematica;
            let case = |f: &Formula| {
                format!("{{{}, {}}}", system.formula(f), system.inequalities(f).join(" && "))
            };
            let list = all(&case);
            let formula = format!("Piecewise[{{{}\n}}, Indeterminate]", list.trim_end_matches(','));
            opening(&system, &head) + &assign(&system, variables, formula)
        }
        Format::Maple => {
            let system = maple::Maple;
            let case = |f: &Formula| {
                format!("And({}), {}", system.inequalities(f).join(", "), system.formula(f))
            };
            opening(&system, &head)
                + &assign(&system, variables, format!("piecewise({}\n  undefined\n)", all(&case)))
        }
        Format::Pari => {
            let system = pari::Pari;
            let case = |f: &Formula| {
                format!("{} > 0, {}", system.inequalities(f).join(" > 0 && "), system.formula(f))
            };
            let (names, otherwise) =
                (variables.join(", "), "error(\"the point is in none of the cases\")");
            let function = format!("(({names}) -> if({}\n  {otherwise}\n))", all(&case));
            opening(&system, &head) + &assign(&system, variables, function)
        }
    }
}

/// The comments that state the problem.
fn opening(language: &impl Language, head: &Answer) -> String {
    let mut bytes = Vec::new();
    script::write(language, Sheet::of_answer(head), &mut bytes).expect("memory takes every write");
    String::from_utf8_lossy(&bytes).into_owned()
}

fn assign<L: Language>(language: &L, variables: &[String], formula: String) -> String {
    let (declaration, (open, close)) = (language.declare(variables), L::BLOCK);
    format!("{declaration}\n{open}polynomial {} {formula}{}{close}\n", L::BECOMES, L::QUIET)
}

fn latex(symbol: &str, cases: &[&Formula]) -> String {
    let symbol = if symbol.contains('(') { symbol.into() } else { format!(r"\mathrm{{{symbol}}}") };
    let boxed =
        |share: &str, text: String| format!(r"\parbox{{{share}\linewidth}}{{\raggedright {text}}}");
    let (mut displays, mut filled) = (Vec::<Vec<String>>::new(), LINES);
    for case in cases {
        let sides = Latex.inequalities(case);
        let sides: Vec<_> = sides.iter().map(|side| format!(r"\mbox{{${side}$}}")).collect();
        let polynomial = latex_formula(case);
        let lines = (polynomial.len() / LINE + 1).max(sides.len()) + 1;
        if filled + lines > LINES {
            displays.push(Vec::new());
            filled = 0;
        }
        filled += lines;
        let row =
            format!("  {}\n  & {}", boxed("0.55", polynomial), boxed("0.27", sides.join(", ")));
        displays.last_mut().expect("one has been opened").push(row);
    }
    let display = |rows: &Vec<String>| {
        format!(
            "\\[ {symbol} = \\begin{{cases}}\n{}\n\\end{{cases}} \\]\n",
            rows.join(" \\\\[4ex]\n")
        )
    };
    "% cases needs \\usepackage{amsmath}\n".to_owned()
        + &displays.iter().map(display).collect::<String>()
}
