//! A piecewise formula as `cases`.

use std::sync::Arc;

use super::{LATEX, factored, in_line};
use crate::exact::Formula;
use crate::output::piecewise::chained;

/// LaTeX source of about this length fills the line beside its conditions.
const LINE: usize = 90;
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
    for case in cases {
        let sides: Vec<_> =
            conditions(case).iter().map(|side| format!(r"\mbox{{${side}$}}")).collect();
        let polynomial = in_line(factored(case));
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
