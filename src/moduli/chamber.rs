//! The volume as a polynomial in all the markings, and the chamber on which it holds.
//!
//! Everything here is in the markings as they were given: B is periodic and W-symmetric, so folding
//! them changes only a sign.

use std::collections::{BTreeSet, HashMap};

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::markings::weyl_group;
use super::volume::Moduli;
use crate::arrangement::{Approach, Wall};
use crate::error::Result;
use crate::exact::matrix::{apply, combine, inverse, transpose};
use crate::exact::{Affine, Polynomial, Rational, Vector};
use crate::progress::{Cost, Progress};
use crate::residue::{WeightedPoint, Workload, monomial_count};

/// A Weyl group element.
struct Turn {
    sign: i32,
    images: Vec<Vector>,
    /// Its matrix in the coordinates over the frame, by rows.
    matrix: Vec<Vector>,
}

/// The sum over W^(s−1), from the last marking back to the second.
struct Chamber<'a> {
    moduli: &'a Moduli,
    markings: Vec<WeightedPoint>,
    turns: Vec<Turn>,
    walls: Vec<Wall>,
    /// The series on each tope, known by the integer parts of the walls' normals.
    topes: HashMap<Vec<BigInt>, Polynomial>,
    progress: &'a Progress,
}

impl<'a> Chamber<'a> {
    fn new(moduli: &'a Moduli, progress: &'a Progress) -> Result<Self> {
        let frame = &moduli.series.frame;
        let coordinates = inverse(frame).expect("a frame is a basis");
        let turn = |(sign, images): (i32, Vec<Vector>)| {
            let column = |vector: &Vector| combine(&combine(vector, &images), &coordinates);
            Turn { sign, matrix: transpose(&frame.iter().map(column).collect::<Vec<_>>()), images }
        };
        let weyl = if moduli.markings.len() > 1 { weyl_group(&moduli.system)? } else { Vec::new() };
        let weighted = |m: &super::markings::Marking| WeightedPoint {
            direction: m.given_direction(),
            ..WeightedPoint::at(m.given.clone())
        };
        Ok(Self {
            moduli,
            markings: moduli.markings.iter().map(weighted).collect(),
            turns: weyl.into_iter().map(turn).collect(),
            walls: moduli.series.arrangement.walls(progress)?,
            topes: HashMap::new(),
            progress,
        })
    }

    fn tope(&self, weighted: &WeightedPoint) -> Approach {
        self.moduli.series.tope(&weighted.point, &weighted.direction)
    }

    fn moved(&self, weighted: &WeightedPoint, next: usize, turn: usize) -> WeightedPoint {
        let (marking, w) = (&self.markings[next], &self.turns[turn].images);
        weighted.plus(&WeightedPoint {
            direction: combine(&marking.direction, w),
            ..WeightedPoint::at(combine(&marking.point, w))
        })
    }

    /// Σ Π ε(w_j) · B(y + Σ w_j a_j) over the markings from `next` on, for y near `weighted point`. The variables
    /// y take the places of the first marking's.
    fn sum(&mut self, weighted: &WeightedPoint, next: usize) -> Result<Polynomial> {
        self.progress.check()?;
        let rank = self.moduli.system.rank();
        let width = rank * self.markings.len();
        if next == self.markings.len() {
            let tope = self.tope(weighted);
            let key: Vec<_> = self.walls.iter().map(|wall| tope.floor(&wall.normal)).collect();
            if !self.topes.contains_key(&key) {
                let polynomial = self.moduli.series.polynomial(&tope, self.progress)?;
                self.topes
                    .insert(key.clone(), polynomial.embed(width, &(0..rank).collect::<Vec<_>>()));
            }
            return Ok(self.topes[&key].clone());
        }
        let mut total = Polynomial::zero(width);
        for k in 0..self.turns.len() {
            let later = self.sum(&self.moved(weighted, next, k), next + 1)?;
            let image = |(i, row): (usize, &Vector)| {
                let mut linear = vec![Rational::zero(); width];
                linear[i] = Rational::one();
                linear[next * rank..][..rank].clone_from_slice(row);
                Affine { linear, constant: Rational::zero() }.polynomial()
            };
            let images: Vec<_> = self.turns[k].matrix.iter().enumerate().map(image).collect();
            let term = later.substitute(&images, self.progress)?;
            total = if self.turns[k].sign > 0 { &total + &term } else { &total - &term };
        }
        Ok(total)
    }

    /// Collects the sides of the tope of each sum. `turns` are the w_j chosen so far.
    fn sides(
        &self,
        weighted: &WeightedPoint,
        turns: &mut Vec<usize>,
        found: &mut BTreeSet<Affine>,
    ) -> Result<()> {
        self.progress.check()?;
        if turns.len() + 1 == self.markings.len() {
            for mut side in self.moduli.series.sides(&self.walls, &self.tope(weighted)) {
                let later: Vec<_> = turns
                    .iter()
                    .flat_map(|&k| combine(&side.linear, &self.turns[k].matrix))
                    .collect();
                side.linear.extend(later);
                found.insert(side);
            }
            return Ok(());
        }
        for k in 0..self.turns.len() {
            turns.push(k);
            self.sides(&self.moved(weighted, turns.len(), k), turns, found)?;
            turns.pop();
        }
        Ok(())
    }

    /// The sides of the alcove that each marking lies in.
    fn alcoves(&self) -> Vec<Affine> {
        let (moduli, mut sides) = (self.moduli, Vec::new());
        let rank = moduli.system.rank();
        for (j, marking) in moduli.markings.iter().enumerate() {
            for side in moduli.system.alcove_sides() {
                let normal = apply(&marking.turn, &side.linear);
                let constant =
                    side.at(&marking.folded) - crate::exact::matrix::dot(&normal, &marking.given);
                let mut linear = vec![Rational::zero(); rank * moduli.markings.len()];
                linear[j * rank..][..rank].clone_from_slice(&apply(&moduli.series.frame, &normal));
                sides.push(Affine { linear, constant });
            }
        }
        sides
    }
}

impl Moduli {
    /// The polynomial on the chamber that the markings' directions enter, and functions, many of them
    /// redundant, that are positive exactly there. There is at least one marking.
    pub fn polynomial(&self, progress: &Progress) -> Result<(Polynomial, Vec<Affine>)> {
        let mut chamber = Chamber::new(self, progress)?;
        let first = chamber.markings[0].clone();
        let sign: i32 = self.markings.iter().map(|marking| marking.sign).product();
        let polynomial = chamber.sum(&first, 1)?.scale(&(self.factor() * Rational::from(sign)));
        let mut sides = BTreeSet::new();
        chamber.sides(&first, &mut Vec::new(), &mut sides)?;
        Ok((polynomial, chamber.alcoves().into_iter().chain(sides).collect()))
    }

    pub fn polynomial_cost(&self) -> Result<Cost> {
        let (rank, count) = (self.system.rank(), self.markings.len());
        let weyl = self.system.weyl_order().to_f64().unwrap_or(f64::INFINITY);
        let degree: i64 = self.series.arrangement.exponents.iter().map(|&s| i64::from(s)).sum();
        let leaves = weyl.powi(count as i32 - 1);
        let topes = leaves.min(weyl * (count as f64).powi(rank as i32));
        let mut cost =
            self.series.cost_of(Workload { topes, point_bits: 1.0, ..Workload::default() })?;
        cost.work += leaves * 3f64.powi(rank as i32) * 1e-5 * count as f64;
        for j in 1..count {
            let terms = monomial_count(rank * (count - j + 1), degree);
            // The signs cancel all terms of degree less than N in each marking that is summed over.
            let cancelled = (self.system.roots.len() as f64 + 1.0).powi((count - j) as i32 - 1);
            let work = weyl.powi(j as i32) * terms / cancelled * degree as f64 * 1e-6;
            cost = cost + Cost { work, bytes: terms / cancelled * (600.0 + 4.0 * degree as f64) };
        }
        Ok(cost)
    }
}
