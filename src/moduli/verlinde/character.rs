//! Characters at points of finite order, as determinants.
//!
//! The numerator of Weyl's formula is a determinant for the classical types. An exceptional Weyl
//! group contains a classical one of small index (S₃ in G2, B4 in F4, and D5, D6, D8 in E6, E7, E8,
//! of index 2, 3, 27, 126 and 135), so its numerator is a short sum of determinants.

use std::collections::HashSet;

use num_traits::ToPrimitive;

use super::cyclotomic::CyclotomicField;
use crate::exact::Rational;
use crate::exact::matrix::combine;
use crate::exact::modular::{Fraction, mul_mod};
use crate::lie::{Family, RootSystem, pair};

/// The weights in Bourbaki's ambient coordinates, multiplied by `unit` to make them integers.
pub(super) struct Ambient {
    pub fundamental: Vec<Vec<i64>>,
    roots: Vec<Vec<i64>>,
    unit: i64,
    /// The basic form is the dot product divided by this.
    pub norm: i64,
    family: Family,
    subgroup: Subgroup,
}

/// A classical Weyl group that acts on the first `size` coordinates.
#[derive(Clone, Copy)]
struct Subgroup {
    signs: Signs,
    size: usize,
    index: u32,
}

/// The changes of sign that come with the permutations.
#[derive(Clone, Copy, PartialEq)]
enum Signs {
    None,
    Any,
    Even,
}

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

impl Subgroup {
    fn of(system: &RootSystem) -> Self {
        let rank = system.rank();
        let (signs, size, index) = match (system.factors[0].family(), rank) {
            (Family::A, _) => (Signs::None, rank + 1, 1),
            (Family::B | Family::C, _) => (Signs::Any, rank, 1),
            (Family::D, _) => (Signs::Even, rank, 1),
            (Family::E, 6) => (Signs::Even, 5, 27),
            (Family::E, 7) => (Signs::Even, 6, 126),
            (Family::E, _) => (Signs::Even, 8, 135),
            (Family::F, _) => (Signs::Any, 4, 3),
            (Family::G, _) => (Signs::None, 3, 2),
        };
        Self { signs, size, index }
    }

    fn has(self, root: &[i64]) -> bool {
        root.iter().filter(|&&x| x != 0).count() <= 2 && root[self.size..].iter().all(|&x| x == 0)
    }
}

impl Ambient {
    pub fn new(system: &RootSystem, inverse_cartan: &[Vec<Rational>]) -> Self {
        let simple = &system.roots[..system.rank()];
        let simple: Vec<_> = simple.iter().map(|root| system.ambient_root(root)).collect();
        let weights: Vec<_> = inverse_cartan.iter().flat_map(|row| combine(row, &simple)).collect();
        let (entries, unit) = Rational::over_one_denominator(&weights);
        let small = |x: &num_bigint::BigInt| x.to_i64().expect("of the size of the rank squared");
        let rows = entries.chunks(simple[0].len()).map(|row| row.iter().map(small).collect());
        let (family, subgroup) = (system.factors[0].family(), Subgroup::of(system));
        let (fundamental, unit) = (rows.collect(), small(&unit));
        let mut ambient = Self { fundamental, roots: Vec::new(), unit, norm: 0, family, subgroup };
        let highest = ambient.point(&system.labels(&system.components[0].highest));
        ambient.norm = pair(&highest, &highest) / 2;
        if subgroup.index > 1 {
            let roots = system.roots.iter().map(|root| ambient.point(&system.labels(root)));
            ambient.roots = roots.collect();
        }
        ambient
    }

    fn point(&self, labels: &[i64]) -> Vec<i64> {
        let entry = |j: usize| labels.iter().zip(&self.fundamental).map(|(c, w)| c * w[j]).sum();
        (0..self.fundamental[0].len()).map(entry).collect()
    }

    /// The points of a regular orbit that are dominant for the subgroup. They fill a convex cone
    /// with chambers, so reflections connect them.
    fn cosets(&self, dominant: Vec<i64>) -> Vec<(bool, Vec<i64>)> {
        let walls: Vec<_> = self.roots.iter().filter(|root| self.subgroup.has(root)).collect();
        let mut seen = HashSet::from([dominant.clone()]);
        let (mut pending, mut found) = (vec![(false, dominant)], Vec::new());
        while let Some((odd, point)) = pending.pop() {
            for root in &self.roots {
                let multiple = 2 * pair(&point, root) / pair(root, root);
                let image: Vec<_> = point.iter().zip(root).map(|(x, a)| x - multiple * a).collect();
                if walls.iter().all(|wall| pair(wall, &image) > 0) && seen.insert(image.clone()) {
                    pending.push((!odd, image));
                }
            }
            found.push((odd, point));
        }
        found
    }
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
        Self::Weyl(ambient.cosets(ambient.point(&shifted)))
    }

    /// About how many products in the field one value takes.
    pub fn products(system: &RootSystem, labels: &[i64]) -> f64 {
        let Subgroup { signs, size, index } = Subgroup::of(system);
        let (n, elimination) = (size as f64, |n: f64| n * n * (0.7 * n + 2.0));
        if Self::is_narrow(system.factors[0].family(), labels) {
            let degree = if signs == Signs::None { n } else { 2.0 * n };
            return degree * (degree / 2.0 + 6.0) + elimination(labels.iter().sum::<i64>() as f64);
        }
        let determinants = if signs == Signs::Even { 2.0 } else { 1.0 };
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
        let (field, Subgroup { signs, size, .. }) = (self.field, self.ambient.subgroup);
        self.scratch.iter_mut().for_each(Vec::clear);
        for &x in &weight[..size] {
            for &y in &point[..size] {
                let exponent = self.exponent(x, y);
                let up = field.root(exponent);
                let down =
                    if signs == Signs::None { 0 } else { field.root(field.order - exponent) };
                self.scratch[0].push(field.sub(up, down));
                self.scratch[1].push(field.add(up, down));
            }
        }
        let mut value = field.determinant(&mut self.scratch[0], size);
        if signs == Signs::Even {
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
