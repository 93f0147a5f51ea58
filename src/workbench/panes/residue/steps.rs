//! The first steps of a residue: the coordinates, the function in them, and the points.

use crate::exact::{Affine, Formula, Rational};
use crate::input::counted;
use crate::output::typeset::{self, Charset, Form, name, number, root, rounded};
use crate::problem::{NamedForm, Residue, split_content};
use crate::workbench::jobs::Handle;
use crate::workbench::panes::detail::DIGITS;
use crate::workbench::widgets::{Passage, Tone, grouped, spell};

#[derive(Clone, PartialEq)]
pub(super) struct Steps {
    pub residue: Handle<Residue>,
    pub decimal: bool,
}

/// `(1/4, −1/3)`.
pub(super) fn tuple(vector: &[Rational], charset: Charset) -> String {
    let entries: Vec<_> = vector.iter().map(|x| number(x, 0, charset)).collect();
    if let [only] = &entries[..] { only.clone() } else { format!("({})", entries.join(", ")) }
}

/// `z₁ − 2z₂`.
fn linear(coordinates: &[Rational], variables: &[String], charset: Charset) -> String {
    let form = Affine { linear: coordinates.to_vec(), constant: Rational::zero() };
    typeset::affine(&form, variables, charset)
}

fn is_single(form: &[Rational]) -> bool {
    form.iter().filter(|x| !x.is_zero()).count() == 1
}

impl Steps {
    pub fn write(&self, passage: &mut Passage) {
        let head = format!("Basis {} gives", grouped(u128::from(self.residue.number) + 1));
        passage.pieces(Tone::Strong, 0, &self.contribution(&head, passage.measure.charset));
        self.coordinates(passage);
        self.function(passage);
        self.points(passage);
    }

    /// The value after a few words, exactly and as a decimal.
    pub fn contribution(&self, words: &str, charset: Charset) -> Vec<String> {
        let Residue { value, pi_power, .. } = &*self.residue;
        let (exact, decimal) =
            (number(value, *pi_power, charset), rounded(value, *pi_power, DIGITS, charset));
        let repeats = decimal.strip_prefix("= ") == Some(&exact);
        let decimal = (!repeats).then_some(decimal);
        let exact = (!self.decimal || repeats).then_some(exact);
        [Some(words.to_owned()), exact, decimal].into_iter().flatten().collect()
    }

    fn forms(&self) -> impl Iterator<Item = &NamedForm> {
        self.residue.basis.iter().chain(&self.residue.others)
    }

    /// `H(e₁−e₂)` for a coroot.
    fn label(&self, form: &NamedForm, charset: Charset) -> String {
        let set = root(&form.name, charset);
        if self.residue.problem.question.group().is_some() { format!("H({set})") } else { set }
    }

    /// `H(e₃) = 2e³`, for a coroot that does not look like its root.
    fn coroot(&self, form: &NamedForm, charset: Charset) -> Option<String> {
        let coroot = form.coroot.as_ref()?;
        let vector = |i: usize| match (form.name.contains('e'), charset) {
            (true, Charset::Unicode) if i == 1 => "e¹".into(),
            (true, Charset::Ascii) => format!("e^{i}"),
            (true, _) => charset.power("e", i),
            (false, _) => format!("H({})", root(&format!("a{i}"), charset)),
        };
        let vectors: Vec<_> = (1..=coroot.len()).map(vector).collect();
        Some(format!("{} = {}", self.label(form, charset), linear(coroot, &vectors, charset)))
    }

    fn coordinates(&self, passage: &mut Passage) {
        let (residue, charset, z) =
            (&*self.residue, passage.measure.charset, self.residue.variables());
        passage.prose(Tone::Accent, 0, "1. The ordered basis σ gives coordinates");
        let own = |(j, form): (usize, &NamedForm)| {
            let scale = Some(form.coordinates[j].recip()).filter(|scale| !scale.is_one());
            let scale = scale.map_or(String::new(), |scale| number(&scale, 0, charset) + " ");
            format!("{} = {scale}{}", name(&z[j], charset), self.label(form, charset))
        };
        passage.listed(Tone::Plain, 2, "", residue.basis.iter().enumerate().map(own));
        let other = |form: &NamedForm| {
            let (factor, reduced) = split_content(&form.coordinates);
            let text = match factor.abs().is_one() {
                true => linear(&form.coordinates, &z, charset),
                false => {
                    format!("{} ({})", number(&factor, 0, charset), linear(&reduced, &z, charset))
                }
            };
            format!("{} = {text}", self.label(form, charset))
        };
        passage.listed(Tone::Plain, 2, "so", residue.others.iter().map(other));
        if residue.problem.question.group().is_some() {
            passage.listed(
                Tone::Quiet,
                2,
                "",
                self.forms().filter_map(|form| self.coroot(form, charset)),
            );
        }
    }

    fn function(&self, passage: &mut Passage) {
        let (function, charset, z) =
            (&self.residue.function, passage.measure.charset, self.residue.variables());
        passage.prose(Tone::Accent, 0, "2. The summand, in these coordinates");
        let factors = |sign: i32| {
            let mut all: Vec<_> =
                function.denominator.iter().filter(|(_, s)| s.signum() == sign).collect();
            all.sort_by_key(|(form, _)| (!is_single(form), std::cmp::Reverse(form)));
            let power = |(form, exponent): &(Vec<Rational>, i32)| {
                let text = linear(form, &z, charset);
                let base = if is_single(form) { text } else { format!("({text})") };
                charset.power(&base, exponent.unsigned_abs() as usize)
            };
            all.into_iter().map(power).collect::<Vec<_>>()
        };
        let bracket = |pieces: &mut Vec<String>| {
            if let [first, .., last] = &mut pieces[..] {
                first.insert(0, '[');
                last.push(']');
            }
        };
        let numerator = Formula::plain(z.clone(), function.numerator.clone());
        let (mut above, mut below) =
            (typeset::terms(&numerator, Form::Expanded, charset, None), factors(1));
        bracket(&mut above);
        bracket(&mut below);
        if above.len() == 1 && above[0].contains('/') {
            above[0] = format!("({})", above[0]);
        }
        below.iter_mut().take(1).for_each(|first| first.insert_str(0, "/ "));
        passage.pieces(Tone::Plain, 2, &[vec!["g =".into()], above, factors(-1), below].concat());
        if let Some(words) = self.residue.more_of_the_summand() {
            passage.prose(Tone::Plain, 2, &words);
        }
    }

    fn points(&self, passage: &mut Passage) {
        let (residue, charset) = (&*self.residue, passage.measure.charset);
        let (writer, function) = (residue.problem.writer(), &residue.function);
        let both = |vector: &[Rational]| {
            [writer.vector(vector), function.coordinates(vector)].map(|own| tuple(&own, charset))
        };
        match residue.points.as_deref() {
            Some([only]) if Rational::from(only.weight.clone()).is_one() => {
                let [given, own] = both(&only.point);
                passage.prose(Tone::Accent, 0, "3. The point v");
                passage.pieces(
                    Tone::Plain,
                    2,
                    &[format!("v = {given},"), spell("in σ", charset), own],
                );
            }
            Some(points) => {
                let fold = if residue.is_folded { ", folded into the alcove" } else { "" };
                let count = counted(points.len(), "signed point");
                passage.prose(Tone::Accent, 0, &format!("3. {count} v{fold}"));
                let row = |(i, weighted): (usize, &crate::residue::WeightedPoint)| {
                    let sign = name(&format!("{:+}", weighted.weight), charset);
                    [(i + 1).to_string(), sign].into_iter().chain(both(&weighted.point)).collect()
                };
                let labels = ["#", "sign", "v", "in σ"].map(|label| spell(label, charset)).into();
                passage.table(2, labels, points.iter().enumerate().map(row).collect());
            }
            None => {
                passage.prose(Tone::Accent, 0, "3. The signed points v");
                passage.prose(Tone::Quiet, 2, "The markings give too many to list.");
            }
        }
        if let Some(words) = residue.more_of_the_points() {
            passage.prose(Tone::Quiet, 2, words);
        }
        if residue.is_singular {
            let words = "A degree or a central marking is added to the first of the others. From genus 2 \
                         on, a lone marking lowers by 1 the exponent of each root that is an integer on it.";
            passage.prose(Tone::Quiet, 2, words);
        }
        if function.index() > 1 {
            let cosets = residue.cosets().into_iter().flatten().map(|coset| tuple(&coset, charset));
            passage.prose(Tone::Plain, 2, &format!("index {}", function.index()));
            passage.listed(Tone::Plain, 2, "in σ, λ =", cosets);
        }
    }
}
