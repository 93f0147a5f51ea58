//! Characters at points of finite order, as determinants.

use super::cyclotomic::CyclotomicField;
use crate::exact::modular::{Fraction, mul_mod};
use crate::lie::{Ambient, ClassicalSubgroup, Family, RootSystem, SignChanges};

pub(super) enum Character {
    /// One point of the orbit of λ + ρ for each coset of the subgroup, and whether its sign is −1.
    Weyl(Vec<(bool, Vec<i64>)>),
    /// The column lengths of a narrow Young diagram in type A or C, falling. The dual Jacobi–Trudi
    /// determinant has a row for each, so its size is at most the level whatever the rank.
    Columns(Vec<i64>),
}

/// Evaluates characters at t = exp(2πi·ν/K), where ζ^`scale` is exp(2πi/(K·norm)).
pub(super) struct Evaluator<'a> {
    pub ambient: &'a Ambient,
    pub field: &'a CyclotomicField,
    pub scale: i64,
    pub scratch: [Vec<u64>; 2],
}

impl Character {
    fn is_narrow(family: Family, labels: &[i64]) -> bool {
        matches!(family, Family::A | Family::C) && labels.iter().sum::<i64>() < labels.len() as i64
    }

    pub fn new(ambient: &Ambient, labels: &[i64]) -> Self {
        if Self::is_narrow(ambient.family, labels) {
            let columns = |(i, &n): (usize, &i64)| std::iter::repeat_n(i as i64 + 1, n as usize);
            return Self::Columns(labels.iter().enumerate().rev().flat_map(columns).collect());
        }
        let shifted: Vec<_> = labels.iter().map(|label| label + 1).collect();
        let cosets = ambient.cosets(vec![ambient.point(&shifted)]).into_iter();
        Self::Weyl(cosets.map(|(odd, images)| (odd, images.concat())).collect())
    }

    /// About how many products in the field one value takes.
    pub fn products(system: &RootSystem, labels: &[i64]) -> f64 {
        let ClassicalSubgroup { signs, size, index } = ClassicalSubgroup::of(system);
        let (n, elimination) = (size as f64, |n: f64| n * n * (0.7 * n + 2.0));
        if Self::is_narrow(system.factors[0].family(), labels) {
            let degree = if signs == SignChanges::None { n } else { 2.0 * n };
            return degree * (degree / 2.0 + 6.0) + elimination(labels.iter().sum::<i64>() as f64);
        }
        let determinants = if signs == SignChanges::Even { 2.0 } else { 1.0 };
        f64::from(index) * (6.0 * n * n + determinants * elimination(n) + 15.0)
    }
}

impl Evaluator<'_> {
    /// The character at ν = `point`, where Weyl's denominator has the given value.
    pub fn at(&mut self, character: &Character, point: &[i64], denominator: u64) -> Fraction {
        let field = self.field;
        match character {
            Character::Columns(columns) => self.jacobi_trudi(columns, point),
            Character::Weyl(cosets) => {
                let total = cosets.iter().fold(Fraction(0, field.one), |total, (odd, weight)| {
                    let Fraction(top, bottom) = self.alternant(weight, point);
                    field.sum(total, Fraction(if *odd { field.sub(0, top) } else { top }, bottom))
                });
                Fraction(total.0, field.mul(total.1, denominator))
            }
        }
    }

    /// The power of ζ that a coordinate x of a weight and y of the point make.
    fn exponent(&self, x: i64, y: i64) -> u64 {
        let order = self.field.order;
        let size = mul_mod((x * self.scale).unsigned_abs(), y.unsigned_abs(), order);
        if (x < 0) == (y < 0) { size } else { order - size }
    }

    /// Σ ε(w)·e^{w·weight}(t) over the subgroup.
    fn alternant(&mut self, weight: &[i64], point: &[i64]) -> Fraction {
        let (field, ClassicalSubgroup { signs, size, .. }) = (self.field, self.ambient.subgroup);
        self.scratch.iter_mut().for_each(Vec::clear);
        for &x in &weight[..size] {
            for &y in &point[..size] {
                let exponent = self.exponent(x, y);
                let up = field.root(exponent);
                let down =
                    if signs == SignChanges::None { 0 } else { field.root(field.order - exponent) };
                self.scratch[0].push(field.sub(up, down));
                self.scratch[1].push(field.add(up, down));
            }
        }
        let mut value = field.determinant(&mut self.scratch[0], size);
        if signs == SignChanges::Even {
            let twice = field.sum(value, field.determinant(&mut self.scratch[1], size));
            value = Fraction(twice.0, field.add(twice.1, twice.1));
        }
        for (&x, &y) in weight.iter().zip(point).skip(size) {
            value.0 = field.mul(value.0, field.root(self.exponent(x, y)));
        }
        value
    }

    /// det(e_{c_i−i+j}) in type A and det(e_{c_i−i+j} − e_{c_i−i−j}) in type C, where e_k is the
    /// trace of t on the k-th exterior power of the defining representation.
    fn jacobi_trudi(&mut self, columns: &[i64], point: &[i64]) -> Fraction {
        let (field, symplectic) = (self.field, self.ambient.family == Family::C);
        let [mut traces, mut matrix] = [0, 1].map(|i| std::mem::take(&mut self.scratch[i]));
        traces.clear();
        traces.push(field.one);
        for y in point.iter().flat_map(|&y| [y, -y].into_iter().take(1 + usize::from(symplectic))) {
            let eigenvalue = field.root(self.exponent(self.ambient.unit, y));
            traces.push(0);
            for k in (1..traces.len()).rev() {
                traces[k] = field.add(traces[k], field.mul(traces[k - 1], eigenvalue));
            }
        }
        let trace = |k: i64| usize::try_from(k).ok().and_then(|k| traces.get(k)).map_or(0, |&e| e);
        matrix.clear();
        for (i, column) in (1..).zip(columns) {
            let mirrored = |j: i64| if symplectic { trace(column - i - j) } else { 0 };
            let entry = |j: i64| field.sub(trace(column - i + j), mirrored(j));
            matrix.extend((1..=columns.len() as i64).map(entry));
        }
        let value = field.determinant(&mut matrix, columns.len());
        self.scratch = [traces, matrix];
        value
    }
}
