//! Szenes's formula for one ordered basis, step by step.

use crate::exact::decimal::scientific;
use crate::exact::{Affine, Rational};
use crate::output::typeset::{affine, name, number};
use crate::problem::Residue;
use crate::workbench::jobs::Handle;
use crate::workbench::widgets::{Passage, Tone, spell};

#[derive(Clone, PartialEq)]
pub(super) struct ResidueText {
    pub residue: Handle<Residue>,
    pub decimal: bool,
}

pub(super) fn write(subject: &ResidueText, passage: &mut Passage) {
    let (residue, charset) = (&*subject.residue, passage.measure.charset);
    let exact = |x: &Rational| number(x, 0, charset);
    let variables: Vec<_> = (1..=residue.basis.len()).map(|j| format!("z{j}")).collect();
    let z = || variables.iter().map(|z| name(z, charset));

    let mut value = vec!["contribution".to_owned()];
    value.extend(
        (!subject.decimal)
            .then(|| format!("= {}", number(&residue.value, residue.pi_power, charset))),
    );
    value.push(format!(
        "{} {}",
        spell("≈", charset),
        scientific(&residue.value, residue.pi_power, 6)
    ));
    passage.pieces(Tone::Strong, 0, &value);

    passage.prose(Tone::Accent, 0, "1. The ordered basis σ gives coordinates");
    let basis = z().zip(&residue.basis).map(|(z, root)| format!("{z} = {}", name(root, charset)));
    passage.listed(Tone::Plain, 2, "", basis);
    if !residue.basis[0].starts_with('(') {
        passage.prose(Tone::Quiet, 2, "A root stands for its coroot, as a form.");
    }

    passage.prose(Tone::Accent, 0, "2. In them, g(z) is 1 over these forms");
    let form = |(root, coordinates, exponent): &(String, Vec<Rational>, i32)| {
        let linear = Affine { linear: coordinates.clone(), constant: Rational::zero() };
        let text = affine(&linear, &variables, charset);
        let base = if text.len() == name("z1", charset).len() { text } else { format!("({text})") };
        let power = match usize::try_from(*exponent) {
            Ok(exponent) => charset.power(&base, exponent),
            Err(_) => format!("{base}^({exponent})"),
        };
        format!("{}: {power}", name(root, charset))
    };
    passage.listed(Tone::Plain, 2, "", residue.forms.iter().map(form));

    passage.prose(Tone::Accent, 0, "3. Expand g where |z₁| ≫ |z₂| ≫ …");
    let orders = z().zip(&residue.pole_orders).map(|(z, order)| format!("{order} in {z}"));
    passage.listed(Tone::Plain, 2, "pole orders", orders);
    passage.prose(Tone::Plain, 2, &format!("terms gₙ z⁻ⁿ that count: {}", residue.terms));

    passage.prose(Tone::Accent, 0, "4. The point v in this basis");
    let (c, fractional) = (residue.coordinates.iter(), residue.fractional_parts.iter());
    passage.listed(Tone::Plain, 2, "cᵢ(v) =", c.map(exact));
    passage.listed(Tone::Plain, 2, "tᵢ = {cᵢ(v)} =", fractional.map(exact));
    if residue.fractional_parts.iter().any(Rational::is_one) {
        passage.prose(Tone::Quiet, 2, "On a wall, tᵢ is the limit from one side, so it may be 1.");
    }
    if residue.points > 1 {
        let more = format!("The markings give {} such points; this is the first.", residue.points);
        passage.prose(Tone::Quiet, 2, &more);
    }

    passage.prose(Tone::Accent, 0, &format!("5. The index [Λ : Λσ] is {}", residue.index));
    let cosets = match residue.index {
        1 => "σ is unimodular, so one residue is enough.".into(),
        index => format!("The residue is averaged over the {index} points v + λ, λ ∈ Λ/Λσ."),
    };
    passage.prose(Tone::Plain, 2, &cosets);

    passage.prose(Tone::Accent, 0, "6. The iterated residue, last variable first");
    passage.prose(Tone::Plain, 2, "Res g(z) Π exp(tᵢzᵢ)/(1 − exp zᵢ)");
    passage.prose(Tone::Plain, 2, "= Σ gₙ Π −B(nᵢ, tᵢ)/nᵢ!");
    passage.prose(Tone::Quiet, 2, "B(n, t) is the Bernoulli polynomial.");
    if !residue.factor.is_one() || residue.pi_power > 0 {
        let factor = [
            "times the normalising factor".into(),
            number(&residue.factor, residue.pi_power, charset),
        ];
        passage.pieces(Tone::Plain, 2, &factor);
    }
    value[0] = "contribution".into();
    passage.pieces(Tone::Strong, 2, &value);
}
