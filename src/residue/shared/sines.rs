//! The expansion of Π (2 sinh(y/2 + πi·θ))^(−k) over some forms y, in one ordered basis of them.
//!
//! The forms with an integer θ have the poles of Π y^(−k), which the engine expands. What is left of
//! each factor is a power series in y, and multiplying by it lowers the n of the terms y⁻ⁿ.

use std::cmp::Reverse;

use num_bigint::BigInt;
use num_integer::Integer;

use crate::arrangement::{DualBasis, Oriented};
use crate::error::{Error, Result};
use crate::exact::modular::{LaneField, Lanes, Word, on_lanes};
use crate::progress::Progress;
use crate::residue::expansion::expand;
use crate::residue::shape::{Shape, Size};
use crate::residue::staircase::{Level, Staircase};

pub(crate) struct Sines {
    shape: Shape,
    size: Size,
    negated: bool,
    pub(super) exponent: i32,
    /// Every θ is a multiple of its inverse.
    order: i64,
    /// The forms outside the basis, each as the index times its coordinates, and the order times θ.
    /// Those whose first variable comes late are first.
    others: Vec<(Vec<i64>, i64)>,
    /// The θ of the basis.
    pub(super) turns: Vec<i64>,
}

/// e^(2πi·`numerator`/`denominator`), among the powers of a root of unity that hold it.
pub(super) fn turned(roots: &[Word], numerator: i64, denominator: i64) -> Word {
    roots[numerator.rem_euclid(denominator) as usize * roots.len() / denominator as usize]
}

/// Σ a_j·b_(n−j), where b ends at n, over every `step`-th j.
#[inline(always)]
pub(super) fn folded<L: Lanes>(l: L, a: &[Word], b: &[Word], step: usize) -> Word {
    let (mut sum, mut j) = (l.load(Word::ZERO), 0);
    while j < a.len().min(b.len()) {
        sum = l.mul_add(a[j], l.load(b[b.len() - 1 - j]), sum);
        j += step;
    }
    l.store(sum)
}

/// (ζ·e^(y/2) − e^(−y/2)/ζ)^(−k) up to y^`top`, times y^k if it has a pole.
///
/// For g = a^(−k), the equation a·g′ = −k·a′·g gives each coefficient from those before it.
pub(super) fn power_of_sine(field: &LaneField, zeta: Word, k: i32, top: usize) -> Vec<Word> {
    let (inverse, half) = (field.inverse(zeta), field.inverse(field.small(2)));
    let by_parity = [field.add(zeta, field.negate(inverse)), field.add(zeta, inverse)];
    let halves = field.powers(half, top + 1);
    let own =
        |n: usize| field.mul(by_parity[n % 2], field.mul(halves[n], field.inverse_factorials[n]));
    let a: Vec<_> = (usize::from(zeta == inverse)..).take(top + 1).map(own).collect();
    let slopes: Vec<_> =
        (0..).zip(&a).map(|(j, &x)| field.mul(x, field.small(j * (1 - i64::from(k))))).collect();
    let (lead, mut factorial) = (field.inverse(a[0]), field.one);
    let mut series = vec![field.powers(lead, k as usize)[k as usize]];
    for n in 1..=top {
        let (weighted, plain) = on_lanes!(field, |l| {
            (folded(l, &slopes[1..], &series, 1), folded(l, &a[1..], &series, 1))
        });
        let over_n = field.mul(factorial, field.inverse_factorials[n]);
        factorial = field.mul(factorial, field.small(n as i64));
        series.push(field.mul(lead, field.add(field.mul(weighted, over_n), field.negate(plain))));
    }
    series
}

fn first_variable(form: &[i64]) -> usize {
    form.iter().position(|&x| x != 0).unwrap_or(0)
}

impl Sines {
    /// The j-th form has θ = `turns[j]`/`order`, which is an integer on the basis.
    pub fn new(
        forms: &[Vec<i64>],
        (turns, order): (&[i64], i64),
        basis: &[Oriented],
        exponent: i32,
    ) -> Result<Self> {
        let mut dual = DualBasis::new(forms, basis)?;
        let poles = forms.iter().zip(turns).filter(|(_, turn)| *turn % order == 0);
        let poles: Vec<_> = poles.map(|(form, _)| (form.clone(), exponent)).collect();
        let (shape, negated) = Shape::of(&poles, &mut dual, false)?;
        let others = (0..forms.len()).filter(|&j| basis.iter().all(|form| form.hyperplane != j));
        let others = others.map(|j| Ok((dual.coordinates(&forms[j])?, turns[j])));
        let mut others: Vec<_> = others.collect::<Result<_>>()?;
        others.sort_by_key(|(form, _)| Reverse(first_variable(form)));
        let turns: Vec<_> = basis.iter().map(|f| f.sign() * turns[f.hyperplane] / order).collect();
        let negated = negated ^ (exponent.is_odd() && turns.iter().sum::<i64>().is_odd());
        Ok(Self { size: shape.size(), shape, negated, exponent, order, others, turns })
    }

    /// Of the basis, in the lattice that the forms are written in.
    pub fn index(&self) -> i64 {
        self.shape.index
    }

    /// The largest sum of a form's absolute coordinates.
    pub fn reach(&self) -> f64 {
        let length = |(form, _): &(Vec<i64>, i64)| form.iter().map(|x| x.abs()).sum::<i64>();
        self.others.iter().map(length).fold(self.index(), i64::max) as f64 / self.index() as f64
    }

    /// What clears the terms of Π y^(−k) over the poles, and a bound on log₂ of their absolute sum.
    pub fn poles(&self) -> (&BigInt, f64) {
        (&self.size.denominator, self.size.bits)
    }

    /// The terms of every degree up to S, the order of the pole. A variable ahead of the others takes
    /// up what they lack of S. The power series of the basis's own forms are left out.
    pub(super) fn expansion(
        &self,
        field: &LaneField,
        roots: &[Word],
        progress: &Progress,
    ) -> Result<(Staircase, Vec<Word>)> {
        let degrees = self.shape.degrees();
        let staircase = |degrees: &[i64]| {
            Staircase::new(degrees)?.ok_or_else(|| Error::Failed("a negative pole order".into()))
        };
        let (plain, whole) =
            (staircase(&degrees)?, staircase(&[&degrees[..1], &degrees].concat())?);
        let (level, top) = (&plain.levels[0], plain.degrees[0]);
        // By what they lack of S. Those that are 0 are empty.
        let mut parts = vec![Vec::new(); top + 1];
        parts[0] = expand(&self.shape, &self.size.scalar, &plain, field, progress)?.to_vec();
        let mut scalar = field.small(if self.negated { -self.index() } else { self.index() });
        let mut known = vec![None; 2 * self.order as usize];
        let over_index = field.inverse(field.small(self.index()));
        for (form, turn) in &self.others {
            let (lead, series) = known[turn.rem_euclid(2 * self.order) as usize]
                .get_or_insert_with(|| {
                    let zeta = turned(roots, *turn, 2 * self.order);
                    let series = power_of_sine(field, zeta, self.exponent, top);
                    let unit = field.inverse(series[0]);
                    (series[0], Vec::from_iter(series.iter().map(|&x| field.mul(x, unit))))
                });
            scalar = field.mul(scalar, *lead);
            let content = form.iter().fold(0, |common, x| x.gcd(&common));
            let form: Vec<_> = form.iter().map(|x| x / content).collect();
            // The forms so far can take no more than the order of the pole in their variables.
            let most = plain.degrees[first_variable(&form)];
            let scales = field.powers(field.mul(field.small(content), over_index), most);
            let series: Vec<_> = series.iter().zip(scales).map(|(&x, y)| field.mul(x, y)).collect();
            // Without the first variable, only the terms whose tail is within its pole are there.
            let degree = plain.degrees[first_variable(&form).min(1)];
            multiply(field, (level, degree), &mut parts, (&form, &series), progress)?;
        }
        let (rows, mut terms) = (&whole.levels[0], vec![Word::ZERO; whole.levels[0].len()]);
        on_lanes!(field, |l| {
            for row in 0..rows.rows() {
                for (term, part) in terms[rows.row(row)].iter_mut().rev().zip(&parts) {
                    if let Some(&x) = part.get(row) {
                        *term = l.store(l.mul(l.load(x), l.load(scalar)));
                    }
                }
            }
        });
        Ok((whole, terms))
    }
}

/// Multiplies by a power series in one form, which starts with 1. The parts past its length are 0
/// before and after, and no tail is longer than `top` less what its part lacks.
fn multiply(
    field: &LaneField,
    (level, top): (&Level, usize),
    parts: &mut [Vec<Word>],
    (form, series): (&[i64], &[Word]),
    progress: &Progress,
) -> Result<()> {
    let form: Vec<_> = form.iter().map(|&x| (x, field.small(x))).collect();
    let mut lowered = vec![Word::ZERO; level.len()];
    let last = series.iter().rposition(|&x| x != Word::ZERO).unwrap_or(0);
    let mut power = Vec::new();
    for lack in (0..series.len()).rev() {
        if parts[lack].is_empty() {
            continue;
        }
        power.clone_from(&parts[lack]);
        for (m, &factor) in series[..=last].iter().enumerate().take(series.len() - lack).skip(1) {
            progress.check()?;
            let part = &mut parts[lack + m];
            if factor != Word::ZERO {
                part.resize(level.len(), Word::ZERO);
            }
            on_lanes!(field, |l| {
                lower(l, level, (&power, &form), top - lack - m, &mut lowered, (part, factor));
            });
            std::mem::swap(&mut power, &mut lowered);
        }
    }
    Ok(())
}

/// Writes `old` times the form to `new`, and adds a multiple of that to `sum`. Only the entries with
/// n₂ + … + n_r up to `degree` are touched.
#[inline(always)]
fn lower<L: Lanes>(
    l: L,
    level: &Level,
    (old, form): (&[Word], &[(i64, Word)]),
    degree: usize,
    new: &mut [Word],
    (sum, factor): (&mut [Word], Word),
) {
    for (row, &tail) in level.tails.iter().enumerate() {
        let range = level.row(row);
        let length = range.len().min((degree + 1).saturating_sub(tail as usize));
        if length == 0 {
            continue;
        }
        let own = &mut new[range.start..][..length];
        own.fill(Word::ZERO);
        add_multiple(l, own, &old[range.clone()], form[0]);
        add_multiple(l, own, &old[range.start + 1..range.end], form[1]);
        for (direction, &coefficient) in form[2..].iter().enumerate() {
            if let (true, Some(start)) = (coefficient.0 != 0, level.above(row, direction)) {
                add_multiple(l, own, &old[start..][..range.len() - 1], coefficient);
            }
        }
        if factor != Word::ZERO {
            add_multiple(l, &mut sum[range], own, (i64::MAX, factor));
        }
    }
}

/// The factor is given as an integer, where that is small, and in the field.
#[inline(always)]
fn add_multiple<L: Lanes>(l: L, sums: &mut [Word], terms: &[Word], (small, factor): (i64, Word)) {
    let (pairs, sign, factor) = (sums.iter_mut().zip(terms), l.sign(small < 0), l.load(factor));
    match small {
        0 => {}
        1 | -1 => {
            for (x, &y) in pairs {
                *x = l.store(l.add_signed(l.load(*x), l.load(y), sign));
            }
        }
        _ => {
            for (x, &y) in pairs {
                *x = l.store(l.mul_add(y, factor, l.load(*x)));
            }
        }
    }
}
