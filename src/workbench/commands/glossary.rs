//! What the symbols and terms on the screen mean.

use crate::kinds::spec;
use crate::lie::Coords;
use crate::output::typeset::name;
use crate::problem::{Problem, Value};
use crate::workbench::action::PaneId;
use crate::workbench::desk::Desk;
use crate::workbench::desk::dialog::Dialog;
use crate::workbench::widgets::Tone;

/// The key of the part of an answer that is shown here, and not in the result.
pub(crate) const CONVENTIONS: &str = "conventions";

type Terms = &'static [(&'static str, &'static str)];

/// The terms that all kinds share, under the pane in which they are met.
#[rustfmt::skip]
const TERMS: [(PaneId, &str, Terms); 4] = [
    (PaneId::Problem, "The group and its points", &[
        ("α₁, α₂, …", "The simple roots, numbered as in the diagram. A root is typed as a1+a2."),
        ("e₁, e₂, …",
         "The orthonormal basis in which the roots of the classical groups are written."),
        ("coroot", "H_α = 2α/(α, α). Read on weights, it is a linear form."),
        ("alcove",
         "The simplex where every αᵢ(v) ≥ 0 and θ(v) ≤ 1, for the highest root θ. It holds one \
          point of each conjugacy class."),
        ("coordinates",
         "A point is written over the simple coroots (coroot), over the eᵢ (ambient), or by the \
          values αᵢ(v) (alcove)."),
        ("W, ρ", "The Weyl group, and half the sum of the positive roots."),
    ]),
    (PaneId::Result, "The result", &[
        ("wall",
         "A hyperplane that is spanned by some of the forms, moved by a point of the lattice."),
        ("tope",
         "A connected piece of what the walls leave. On each tope a series is one polynomial."),
        ("chamber",
         "The markings for which the volume is one polynomial. For one marking, a tope in the \
          alcove."),
        ("jump", "The polynomial on the far side of a wall, less that on the near side."),
        ("{t}",
         "The fractional part of t. A step polynomial is written in these, and holds on every \
          tope."),
        ("≈", "A decimal that is correctly rounded: every digit is proven. After =, it is exact."),
        ("\\", "At the end of a line: the number goes on in the next."),
        ("by residue",
         "By Szenes's formula: a sum of iterated residues, one for each ordered basis."),
        ("by summation",
         "By adding up the series over weights until a proven bound fixes the answer."),
    ]),
    (PaneId::Basis, "The bases", &[
        ("diagonal basis",
         "A set of ordered bases σ of the forms, such that the iterated residue for one of them \
          is 1 on its own simple fraction, 1/Π σ, and 0 on those of the others. The value is a \
          sum over it."),
        ("flag, permutation", "The paper's diagonal bases for the classical groups."),
        ("nbc",
         "The bases with no broken circuit, which are diagonal for any forms. The value is the \
          same for every kind of basis."),
        ("[…0120…]",
         "Where room is short, a root is written by its coefficients over the simple roots, and only \
          the roots that tell the bases in view apart are shown."),
        ("contribution",
         "The share of one ordered basis in the value. Its bar points left if it is negative."),
    ]),
    (PaneId::Residue, "A residue", &[
        ("z₁, z₂, …", 
         "The forms of the ordered basis σ, taken as coordinates. Each is scaled to the shortest \
          lattice vector on its line."),
        ("iterated residue",
         "The residue at 0 in the last variable, then in the one before, and so on. It reads the \
          expansion where |z₁| ≫ |z₂| ≫ …"),
        ("Λ, Λσ", "The lattice of periods, and the part of it that σ spans."),
        ("index", "[Λ : Λσ], the number of cosets. The residue is averaged over them."),
        ("H(α)", "The coroot of the root α. The forms of a group are its coroots."),
        ("g", 
         "The summand of the series: 1 over each form to its exponent. The factors that were pulled \
          out of the forms are in its constant. Only its terms with no positive power count."),
        ("signed points",
         "The first marking plus an image under W of each other one, with the signs of these w. \
          Equal points are merged."),
        ("λ", "One point of each coset of Λσ in Λ."),
        ("tᵢ", "The fractional parts of the coordinates of v + λ in σ."),
        ("B(n, t)", "The Bernoulli polynomial of degree n, with B(1, t) = t − 1/2."),
        ("a term's line",
         "Its coefficient, times −B(n, tᵢ)/n! for each variable in turn. For n = 0 that is −1."),
    ]),
];

/// The variables of each point, and what they are the coordinates of.
fn variables(problem: &Problem) -> Vec<(String, String)> {
    let Some(movable) = problem.question.movable() else { return Vec::new() };
    let (noun, writer) = (movable.field().parameter().label.to_lowercase(), problem.writer());
    let what = match problem.question.group().map(|_| problem.request.coords) {
        Some(Coords::Coroot) => "The coefficients of the simple coroots in",
        Some(Coords::Alcove) => "The values of the simple roots on",
        _ => "The coordinates of",
    };
    let entry = |(i, point): (usize, &Vec<_>)| {
        let which = match movable.points().len() {
            1 => format!("the {noun}"),
            _ => format!("{noun} {}", i + 1),
        };
        let meaning = format!("{what} {which}, now ({}).", writer.text(point));
        (movable.variables(&writer, i).join(", "), meaning)
    };
    movable.points().iter().enumerate().take(24).map(entry).collect()
}

/// The terms of the pane in focus come first; from the problem and the result, those of the kind.
pub(super) fn open(desk: &mut Desk) {
    let (focus, problem) = (desk.viewing.focus, desk.value_slot().map(|slot| slot.problem.clone()));
    let spec = problem.as_ref().map_or(spec(desk.draft.kind), Problem::spec);
    let solved = desk.value_slot().and_then(|slot| slot.state.value());
    let conventions = solved.and_then(|solved| solved.answer.part(CONVENTIONS)).map(Value::line);
    desk.open(Dialog::page("Symbols and terms", move |passage, _| {
        let owned = |terms: Terms| terms.iter().map(|t| (t.0.into(), t.1.into())).collect();
        let mut own: Vec<(String, String)> = owned(spec.glossary);
        let set = |(names, meaning): (String, _)| (name(&names, passage.measure.charset), meaning);
        own.extend(problem.iter().flat_map(variables).map(set));
        own.extend(conventions.clone().map(|text| (CONVENTIONS.into(), text)));
        let mut sections = vec![(PaneId::Result, spec.title, own)];
        sections.extend(TERMS.map(|(pane, heading, terms)| (pane, heading, owned(terms))));
        sections.sort_by_key(|section| focus == PaneId::Problem || section.0 != focus);
        for (_, heading, terms) in sections.iter().filter(|section| !section.2.is_empty()) {
            passage.prose(Tone::Accent, 0, heading);
            terms.iter().for_each(|(term, meaning)| passage.defined(term, meaning));
        }
        Ok(())
    }));
}
