//! One basis's residue as an answer, so that every format can write it.

use super::{Residue, ResidueTerms, TermSum};
use crate::exact::{Affine, Formula, Rational};
use crate::problem::{Answer, Number, Table, Value};
use crate::theory::route::RESIDUE;

impl Residue {
    /// `z1`, `z2`, …
    pub fn variables(&self) -> Vec<String> {
        (1..=self.basis.len()).map(|j| format!("z{j}")).collect()
    }

    /// With its terms and its polynomial, where these are known.
    pub fn answer(&self, terms: Option<&ResidueTerms>, formula: Option<&Formula>) -> Answer {
        let (mut answer, function) = (Answer::empty(&self.problem, RESIDUE), &self.function);
        let number = |value: &Rational| {
            Number::exact(value.clone(), self.pi_power, self.problem.request.digits)
        };
        answer.add_value("contribution", number(&self.value));
        answer.add("basis", "basis", Value::list(self.basis.iter().map(|form| &*form.name)));
        let plain = |polynomial| Formula::plain(self.variables(), polynomial);
        let (forms, exponents): (Vec<_>, Vec<_>) = function.denominator.iter().cloned().unzip();
        let forms = forms.into_iter().map(|form| plain(Affine::form(form).polynomial()));
        answer.add("summand_numerator", "numerator", plain(function.numerator.clone()));
        answer.add("summand_forms", "over the forms", Value::list(forms));
        answer.add("summand_exponents", "to the powers", Value::list(exponents));
        answer.add("lattice_index", "index", Rational::from(function.index()));
        answer.add("prefactor", "factor", number(&self.factor.0));
        answer.note(
            "The variables z1, z2, … are the forms of the basis, made primitive in the lattice.",
        );
        if let Some((vertex, words)) = self.vertex.as_ref().zip(self.more_of_the_summand()) {
            answer.add("vertex", "vertex", Value::list(&vertex.vertex));
            answer.note(format!("The summand is that fraction {words}"));
        }
        if let Some(formula) = formula {
            let is_step = !formula.fractional_parts.is_empty();
            let label = if is_step { "step polynomial" } else { "polynomial" };
            answer.add("polynomial", label, formula.clone());
        }
        if let Some(terms) = terms {
            answer.add("expansion", "terms", self.table(terms));
            answer.note(
                "Each row is a term c·z^(−n) at the fractional parts t, with its factors −B(n, t)/n!. \
                 The products, times their signs and the factor and over the index, sum to the \
                 contribution.",
            );
        }
        if self.order > 0 {
            answer.note(format!(
                "On the alcove's boundary the markings move inwards by ε, and each product is the coefficient of ε^{}.",
                self.order
            ));
        }
        answer
    }

    fn table(&self, terms: &ResidueTerms) -> Table {
        let points = self.points.as_deref().unwrap_or_default();
        let rows = |sum: &TermSum| {
            let row = |((n, _), (c, value)): (&(Vec<u32>, Rational), &(Rational, Rational))| {
                vec![
                    points[sum.place.0].weight.clone().into(),
                    Value::list(&sum.fractional_parts),
                    Value::list(n.iter().copied()),
                    c.into(),
                    Value::list(sum.factors_of(n)),
                    value.into(),
                ]
            };
            terms.coefficients.iter().zip(&sum.terms).map(row).collect::<Vec<_>>()
        };
        let columns =
            ["sign", "t", "n", "c", "factors", "product"].map(|key| (key, key.to_owned()));
        Table { columns: columns.into(), rows: terms.sums.iter().flat_map(rows).collect() }
    }
}
