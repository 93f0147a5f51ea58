//! A piecewise formula as `cases`.

use std::sync::Arc;

use super::{LATEX, factored, in_line};
use crate::exact::Formula;
use crate::input::written::joined;
use crate::output::piecewise::chained;

/// LaTeX source of about this length fills the line beside its conditions.
const LINE: usize = 90;
/// A polynomial and its conditions with so few symbols fit a line together, and need no boxes.
const SHORT: usize = 40;
/// So many lines fill most of a page, between which `cases` cannot be broken.
const LINES: usize = 20;

fn conditions(formula: &Formula) -> Vec<String> {
    let affine = |function: &_| LATEX.affine(function, &LATEX.variables(formula));
    chained(formula, &affine, ["<", r"\le", ">", r"\ge"], LATEX.congruent)
}

/// Displays of `cases`, which need amsmath.
pub(super) fn displays(symbol: &str, cases: &[Arc<Formula>]) -> String {
    let symbol = if symbol.contains('(') { symbol.into() } else { format!(r"\mathrm{{{symbol}}}") };
    let boxed =
        |share: &str, text: String| format!(r"\parbox{{{share}\linewidth}}{{\raggedright {text}}}");
    let (mut displays, mut filled) = (Vec::<Vec<String>>::new(), LINES);
    let rows: Vec<_> = cases.iter().map(|case| (factored(case), conditions(case))).collect();
    let symbols = |source: &str| {
        source.replace(r"\frac", "").replace(['{', '}', '^', '_', ' ', '\n'], "").len()
    };
    let are_short =
        rows.iter().all(|(own, sides)| symbols(own) + symbols(&sides.join(", ")) <= SHORT);
    for (polynomial, sides) in rows {
        let lines = if are_short { 1 } else { (polynomial.len() / LINE + 1).max(sides.len()) + 1 };
        if filled + lines > LINES {
            displays.push(Vec::new());
            filled = 0;
        }
        filled += lines;
        let row = if are_short {
            format!("  {} & {}", polynomial.replace("\n  ", " "), sides.join(r",\ "))
        } else {
            let sides = joined(sides.iter().map(|side| format!(r"\mbox{{${side}$}}")), ", ");
            format!("  {}\n  & {}", boxed("0.55", in_line(polynomial)), boxed("0.27", sides))
        };
        displays.last_mut().expect("one has been opened").push(row);
    }
    let display = |rows: &Vec<String>| {
        format!(
            "\\[ {symbol} = \\begin{{cases}}\n{}\n\\end{{cases}} \\]\n",
            rows.join(if are_short { " \\\\\n" } else { " \\\\[4ex]\n" })
        )
    };
    "% cases needs \\usepackage{amsmath}\n".to_owned()
        + &displays.iter().map(display).collect::<String>()
}
