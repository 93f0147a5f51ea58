//! The last steps of a residue: the terms that count, and how they add up.

use super::steps::{Steps, tuple};
use crate::exact::Rational;
use crate::input::counted;
use crate::output::typeset::{Charset, name, number, rounded};
use crate::problem::{ResidueTerms, TermSum};
use crate::workbench::jobs::Handle;
use crate::workbench::panes::detail::DIGITS;
use crate::workbench::widgets::{Passage, Tone, spell};

/// A longer expansion is only in the lists of products.
const SHORT: usize = 12;

#[derive(Clone, PartialEq)]
pub(super) struct TermsText {
    pub steps: Steps,
    pub terms: Handle<ResidueTerms>,
}

/// `z₁⁻²z₂⁻¹`.
fn monomial(n: &[u32], charset: Charset) -> String {
    let power = |(&k, j): (&u32, usize)| {
        let z = name(&format!("z{j}"), charset);
        match (k, charset) {
            (0, _) => None,
            (_, Charset::Ascii) => Some(format!("{z}^-{k}")),
            (1, _) => Some(z + "⁻¹"),
            _ => Some(charset.power(&(z + "⁻"), k as usize)),
        }
    };
    let powers: Vec<_> = n.iter().zip(1..).filter_map(power).collect();
    if powers.is_empty() { "1".into() } else { powers.join(charset.pick("", " ")) }
}

impl TermsText {
    pub fn write(&self, passage: &mut Passage) {
        self.expansion(passage);
        let residue = &*self.steps.residue;
        passage.prose(Tone::Accent, 0, "5. Each zᵢ⁻ⁿ becomes −B(n, tᵢ)/n!");
        if self.terms.sums.iter().flat_map(|sum| &sum.fractional_parts).any(Rational::is_one) {
            passage.prose(
                Tone::Quiet,
                2,
                "On a wall, tᵢ is the limit from one side, so it may be 1.",
            );
        }
        if residue.order > 0 {
            let power = passage.measure.charset.power("ε", residue.order);
            let words =
                "On the alcove's boundary the markings move inwards by ε, and each value is the";
            passage.prose(
                Tone::Quiet,
                2,
                &format!("{words} coefficient of {power} in the product."),
            );
        }
        let cosets = residue.cosets().unwrap_or_default();
        for sum in self.terms.sums.iter().filter(|_| !self.terms.coefficients.is_empty()) {
            self.sum(sum, &cosets, passage);
        }
        self.total(passage);
    }

    /// After its sign of equality.
    fn equals(&self, value: &Rational, charset: Charset) -> String {
        match self.steps.decimal {
            true => rounded(value, 0, DIGITS, charset),
            false => format!("= {}", number(value, 0, charset)),
        }
    }

    fn expansion(&self, passage: &mut Passage) {
        let (coefficients, charset) = (&self.terms.coefficients, passage.measure.charset);
        let sizes =
            self.steps.residue.variables().into_iter().map(|z| format!("|{}|", name(&z, charset)));
        let heading = match sizes.collect::<Vec<_>>() {
            sizes if sizes.len() == 1 => "4. Expanded at 0".into(),
            sizes => format!("4. Expanded where {}", sizes.join(" ≫ ")),
        };
        passage.prose(Tone::Accent, 0, &heading);
        if (1..=SHORT).contains(&coefficients.len()) && !self.steps.residue.is_complex() {
            let term = |(i, (n, c)): (usize, &(Vec<u32>, Rational))| {
                let signs = if i == 0 { ["", "-"] } else { ["+ ", "- "] };
                let term = match (c.abs(), n.iter().all(|&k| k == 0)) {
                    (size, true) => size.to_string(),
                    (size, _) if size.is_one() => monomial(n, charset),
                    (size, _) => format!("{size} {}", monomial(n, charset)),
                };
                name(signs[usize::from(c.is_negative())], charset) + &term
            };
            let terms = coefficients.iter().enumerate().map(term);
            let rest = (self.steps.residue.basis.len() > 1).then(|| spell("+ …", charset));
            passage.pieces(
                Tone::Plain,
                2,
                &Vec::from_iter(["g =".into()].into_iter().chain(terms).chain(rest)),
            );
        } else {
            passage.prose(Tone::Plain, 2, &counted(coefficients.len(), "term"));
        }
    }

    fn sum(&self, sum: &TermSum, cosets: &[Vec<Rational>], passage: &mut Passage) {
        let (residue, charset) = (&*self.steps.residue, passage.measure.charset);
        let (points, (point, coset)) = (residue.points.as_deref().unwrap_or_default(), sum.place);
        let mut place = Vec::new();
        if points.len() > 1 {
            place.push(name(&format!("point {} ({:+})", point + 1, points[point].weight), charset));
        }
        if cosets.len() > 1 {
            place.push(format!("{} = {}", spell("λ", charset), tuple(&cosets[coset], charset)));
        }
        if !sum.turn.is_zero() {
            let is_sign = sum.turn == Rational::new(1, 2);
            let root = if is_sign { "−1".into() } else { format!("exp(2πi {})", sum.turn) };
            place.push(spell(&format!("times {root} from the vertex"), charset));
        }
        let mut t = format!("t = {}", tuple(&sum.fractional_parts, charset));
        if residue.order > 0 {
            let slopes = residue.function.coordinates(&points[point].direction);
            t += &format!(" + {} {}", spell("ε", charset), tuple(&slopes, charset));
        }
        passage.listed(Tone::Strong, 2, "", place.into_iter().chain([t]));
        let factor = |x: &Rational| {
            let text = self.equals(x, charset).trim_start_matches("= ").replace(' ', "");
            let text = if x.is_negative() { format!("({text})") } else { text };
            format!("{} {text}", charset.pick("·", "*"))
        };
        for ((n, _), (c, value)) in self.terms.coefficients.iter().zip(&sum.terms) {
            let mut pieces = vec![format!("{}:", monomial(n, charset)), number(c, 0, charset)];
            pieces.extend(sum.factors_of(n).map(factor));
            if residue.order > 0 {
                let power = charset.power("ε", residue.order);
                let words = ["at ε = 0;".to_owned(), format!("coefficient of {power}")];
                pieces.extend(words.map(|words| spell(&words, charset)));
            }
            pieces.push(self.equals(value, charset));
            let first = passage.rows.len();
            passage.pieces(Tone::Plain, 4, &pieces);
            passage.rows[first].1.drain(..2);
        }
        if sum.terms.len() > 1 {
            passage.pieces(Tone::Plain, 2, &["sum".into(), self.equals(&sum.sum, charset)]);
        }
    }

    fn total(&self, passage: &mut Passage) {
        let (residue, charset) = (&*self.steps.residue, passage.measure.charset);
        passage.prose(Tone::Accent, 0, "6. In all");
        let is_signed = residue.points.iter().flatten().any(|own| own.weight != 1.into());
        let words = match self.terms.sums.len() {
            _ if is_signed => "the sums, times their signs,",
            1 => "the sum",
            _ => "the sums together",
        };
        passage.pieces(Tone::Plain, 2, &[words.into(), self.equals(&self.terms.total, charset)]);
        if residue.function.index() > 1 {
            passage.prose(Tone::Plain, 2, &format!("over the index {}", residue.function.index()));
        }
        let (factor, called) = &residue.factor;
        if !factor.is_one() || residue.pi_power > 0 {
            let words = called
                .map_or("times the series' factor".into(), |called| format!("times {called} ="));
            passage.pieces(
                Tone::Plain,
                2,
                &[spell(&words, charset), number(factor, residue.pi_power, charset)],
            );
        }
        passage.pieces(Tone::Strong, 2, &self.steps.contribution("gives", charset));
    }
}
