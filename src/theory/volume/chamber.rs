//! The volume as a polynomial in all the markings, and the chamber on which it holds.
//!
//! Everything here is in the markings as they were given: B is periodic and W-symmetric, so folding
//! them changes only a sign.

use std::collections::HashMap;
use std::hash::Hash;

use super::Moduli;
use super::convolution::weyl_group;
use super::markings::Marking;
use crate::arrangement::Approach;
use crate::error::Result;
use crate::exact::distinct::Distinct;
use crate::exact::matrix::{apply, combine, dot, inverse, rationals, transpose};
use crate::exact::{Affine, Polynomial, Rational, Vector};
use crate::progress::{Cost, Progress};
use crate::residue::{WeightedPoint, Workload, monomial_count};
use crate::theory::series::shared::WeylPolynomial;

/// Seconds for one term in one step of Horner's rule, and for one entry of a side.
pub(super) const SUBSTITUTION: f64 = 2e-7;
const SIDE_ENTRY: f64 = 1.5e-6;

/// A chamber with more candidates for its sides than this is not described.
pub(crate) const MOST_SIDES: usize = 5000;

/// The different items in the order of their appearance, and the number of each item among them.
fn numbered<T: Clone + Eq + Hash>(items: impl IntoIterator<Item = T>) -> (Vec<T>, Vec<usize>) {
    let mut distinct = Distinct::new();
    let numbers = items.into_iter().map(|item| distinct.number(&item)).collect();
    (distinct.list(), numbers)
}

/// An element of the Weyl group.
pub(super) struct Turn {
    pub sign: i32,
    /// Of the simple coroots.
    images: Vec<Vector>,
    /// Its matrix over the frame.
    pub rows: Vec<Vector>,
}

impl Moduli {
    /// What each marking but the first runs over.
    pub(super) fn turns(&self, progress: &Progress) -> Result<Vec<Turn>> {
        let weyl = if self.markings.len() > 1 { weyl_group(&self.system)? } else { Vec::new() };
        let over_frame = inverse(&self.series.frame).expect("a frame is a basis");
        let turn = |(sign, images): (i32, Vec<Vec<i64>>)| {
            let images: Vec<_> = images.iter().map(|image| rationals(image)).collect();
            let column = |vector: &Vector| combine(&combine(vector, &images), &over_frame);
            let rows = transpose(&Vec::from_iter(self.series.frame.iter().map(column)));
            progress.check().map(|()| Turn { sign, images, rows })
        };
        weyl.into_iter().map(turn).collect()
    }

    fn given_points(&self) -> Vec<WeightedPoint> {
        let given = |m: &Marking| WeightedPoint {
            direction: m.given_direction(),
            ..WeightedPoint::at(m.given.clone())
        };
        self.markings.iter().map(given).collect()
    }

    /// Σ Π ε(w_j) · B(a₁ + Σ w_j a_j). The sum over the markings from the j-th on is a polynomial in
    /// them and in the sum y of those before, which takes the places of the first marking's variables.
    /// Partial sums from which the same topes are reached share it.
    pub(super) fn plain_polynomial(&self, progress: &Progress) -> Result<Polynomial> {
        let (series, markings, rank) = (&self.series, self.given_points(), self.system.rank());
        let turns = self.turns(progress)?;
        let (mut sums, mut successors) = (markings[..1].to_vec(), Vec::new());
        for WeightedPoint { point, direction, .. } in &markings[1..] {
            let image = |Turn { images, .. }: &Turn| WeightedPoint {
                direction: combine(direction, images),
                ..WeightedPoint::at(combine(point, images))
            };
            let images: Vec<_> = turns.iter().map(image).collect();
            let all = sums.iter().flat_map(|sum| images.iter().map(|image| sum.plus(image)));
            let numbers;
            (sums, numbers) = numbered(all.take_while(|_| !progress.is_cancelled()));
            progress.check()?;
            successors.push(numbers);
        }
        // A tope is known by the integer parts of the walls' normals.
        let walls = series.arrangement.walls(progress)?;
        let tope = |sum: &WeightedPoint| series.tope(&sum.point, &sum.direction);
        let floors =
            |tope: Approach| walls.iter().map(|wall| tope.floor(&wall.normal)).collect::<Vec<_>>();
        let (_, mut numbers) =
            numbered(sums.iter().map(tope).map(floors).take_while(|_| !progress.is_cancelled()));
        progress.check()?;
        let (width, mut polynomials) = (rank * markings.len(), Vec::new());
        for (sum, &number) in sums.iter().zip(&numbers) {
            if number == polynomials.len() {
                let polynomial = series.polynomial(&tope(sum), progress)?;
                polynomials.push(polynomial.embed(width, &Vec::from_iter(0..rank)));
            }
        }
        for (before, successors) in successors.iter().enumerate().rev() {
            let reached = |row: &[usize]| row.iter().map(|&k| numbers[k]).collect::<Vec<_>>();
            let rows;
            (rows, numbers) = numbered(successors.chunks(turns.len()).map(reached));
            let mut totals = vec![Polynomial::zero(width); rows.len()];
            for (k, Turn { sign, rows: matrix, .. }) in turns.iter().enumerate() {
                let image = |(i, row): (usize, &Vector)| {
                    let mut linear = vec![Rational::zero(); width];
                    linear[i] = Rational::one();
                    linear[(before + 1) * rank..][..rank].clone_from_slice(row);
                    Affine::form(linear).polynomial()
                };
                let images: Vec<_> = matrix.iter().enumerate().map(image).collect();
                for (number, polynomial) in polynomials.iter().enumerate() {
                    if rows.iter().any(|row| row[k] == number) {
                        let term = polynomial.substitute(&images, progress)?;
                        for (total, _) in
                            totals.iter_mut().zip(&rows).filter(|(_, row)| row[k] == number)
                        {
                            *total = if *sign > 0 { &*total + &term } else { &*total - &term };
                        }
                    }
                }
            }
            polynomials = totals;
        }
        Ok(polynomials.swap_remove(0))
    }

    pub(super) fn degree(&self) -> i64 {
        self.series.arrangement.exponents.iter().map(|&s| i64::from(s)).sum()
    }

    pub(super) fn plain_polynomial_cost(&self) -> Result<Cost> {
        let (rank, count, degree) = (self.system.rank(), self.markings.len(), self.degree());
        let weyl = self.system.weyl_count();
        // How many different sums the first j + 1 markings have: equal markings make multisets.
        let (mut sums, mut repeats) = (vec![1.0], HashMap::<_, f64>::new());
        for marking in &self.markings[1..] {
            let m = repeats.entry(&marking.given).or_default();
            *m += 1.0;
            sums.push(sums[sums.len() - 1] * (weyl + *m - 1.0) / *m);
        }
        let topes = sums[count - 1].min(weyl * (count as f64).powi(rank as i32));
        let mut cost =
            self.series.cost_of(Workload { topes, point_bits: 1.0, ..Workload::default() })?;
        cost.work += sums[count - 1] * 3f64.powi(rank as i32) * 1e-5;
        let (mut later, term_bytes) = (topes, 110.0 + (4 * rank * count) as f64 + degree as f64);
        for j in (1..count).rev() {
            let terms = monomial_count(rank * (count - j + 1), degree);
            let own = sums[j - 1].min(later.powf(weyl));
            let work = weyl * (own.min(later) * degree as f64 + own) * terms * SUBSTITUTION;
            cost = cost + Cost { work, bytes: (own + 3.0) * terms * term_bytes };
            later = own;
        }
        Ok(cost)
    }

    pub(super) fn shared_polynomial(&self) -> Result<Option<WeylPolynomial>> {
        // A volume is the integral of a power of a class that is affine in the markings.
        let degree = self.degree().min(self.dimension() + self.order() as i64).max(0) as usize;
        let sum = self.shared(&self.given_points(), 0, None)?;
        Ok(sum.and_then(|sum| sum.polynomial(&self.system, &self.series.frame, degree)))
    }

    /// The shared sum, if it is the cheaper way to the polynomial, and the cost of that way.
    fn sharing_polynomial(&self) -> Result<(Option<WeylPolynomial>, Cost)> {
        let plain = self.plain_polynomial_cost()?;
        let shared = self.shared_polynomial()?.filter(|shared| shared.cost().work < plain.work);
        let cost = shared.as_ref().map_or(plain, WeylPolynomial::cost);
        Ok((shared, cost))
    }

    /// The sides of the topes of all sums. A wall's normal meets each later marking in every weight
    /// of its orbit.
    fn sides(&self, progress: &Progress) -> Result<Vec<Affine>> {
        let (series, markings, mut sides) = (&self.series, self.given_points(), Vec::new());
        let all = |part: fn(&WeightedPoint) -> &Vector| {
            markings.iter().flat_map(part).cloned().collect::<Vector>()
        };
        // The frame moves the first marking alone.
        let tope = series.tope(&all(|m| &m.point), &all(|m| &m.direction));
        for wall in series.arrangement.walls(progress)? {
            let labels = wall.normal.iter().filter_map(Rational::to_i64).collect();
            let orbit = self.system.weight_orbit(labels).take_while(|_| markings.len() > 1);
            let orbit: Vec<_> = orbit.map(|weight| rationals(&weight)).collect();
            let mut normals = vec![wall.normal];
            for _ in &markings[1..] {
                progress.check()?;
                let longer = |normal: &Vector| {
                    orbit.iter().map(|weight| [&normal[..], weight].concat()).collect::<Vec<_>>()
                };
                normals = normals.iter().flat_map(longer).collect();
            }
            for normal in normals {
                progress.check()?;
                sides.extend(series.strip(&normal, &tope));
            }
        }
        sides.sort_unstable();
        Ok(sides)
    }

    /// How many functions [`polynomial`](Self::polynomial) gives, at most.
    fn side_count(&self) -> f64 {
        let (system, later) = (&self.system, self.markings.len() as i32 - 1);
        // The stabiliser of a fundamental weight has the roots without its node.
        let stabiliser = |i: usize| system.subgroup_order(|k| system.roots[k].root[i] == 0);
        let orbit = |i: usize| (system.weyl_count() / stabiliser(i)).round();
        let alcoves = self.markings.len() * (system.rank() + system.components.len());
        (0..system.rank()).map(|i| orbit(i).powi(later + 1)).sum::<f64>() + alcoves as f64
    }

    /// The sides of the alcove that each marking lies in.
    fn alcoves(&self) -> Vec<Affine> {
        let (rank, mut sides) = (self.system.rank(), Vec::new());
        for (j, marking) in self.markings.iter().enumerate() {
            for side in self.system.alcove_sides() {
                let normal = apply(&marking.turn, &side.linear);
                let constant = side.at(&marking.folded) - dot(&normal, &marking.given);
                let mut linear = vec![Rational::zero(); rank * self.markings.len()];
                linear[j * rank..][..rank].clone_from_slice(&apply(&self.series.frame, &normal));
                sides.push(Affine { linear, constant });
            }
        }
        sides
    }

    /// The polynomial on the chamber that the markings' directions enter, and functions, many of them
    /// redundant, that are positive exactly there. There is at least one marking.
    pub fn polynomial(&self, progress: &Progress) -> Result<(Polynomial, Vec<Affine>)> {
        let sum = match self.sharing_polynomial()?.0 {
            Some(shared) => shared.compute(progress)?,
            None => self.plain_polynomial(progress)?,
        };
        let sign: i32 = self.markings.iter().map(|marking| marking.sign).product();
        let sides = self.alcoves().into_iter().chain(self.sides(progress)?).collect();
        Ok((sum.scale(&(&self.factor * Rational::from(sign))), sides))
    }

    pub fn polynomial_cost(&self) -> Result<Cost> {
        let entries = self.side_count() * (self.system.rank() * self.markings.len()) as f64;
        let Cost { work, bytes } = self.sharing_polynomial()?.1;
        Ok(Cost { work: work + entries * SIDE_ENTRY, bytes: bytes + entries * 120.0 })
    }

    /// Of finding the facets among the sides: a linear program for each, over the facets so far.
    pub fn facets_cost(&self) -> Cost {
        let (sides, rank, count) =
            (self.side_count(), self.system.rank() as f64, self.markings.len() as f64);
        let facets = (sides / 5.0).min(rank * (count.exp2() / 2.0 + count));
        let work = sides * (rank * count).powi(2) * (2e-6 + facets * 5e-8);
        Cost { work: if sides > MOST_SIDES as f64 { 0.0 } else { work }, bytes: 0.0 }
    }
}
