//! A character at a very singular point, as a sum over that point's orbit in the torus.
//!
//! Let W′ be the Weyl group of the singular roots. The sum of ε(w) e^(2πi⟨λ, wa⟩) Π ⟨λ, wα∨⟩ over
//! W/W′, with the product over the singular α, is Δ·χ(a) times their heights and a power of i.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, OnceLock};

use num_traits::ToPrimitive;

use super::arithmetic::{Arithmetic, Complex, RealArithmetic, in_arithmetic, product_price};
use super::class::ConjugacyClass;
use super::formula::{CharacterFormula, CharacterValues, ComplexFloat, Normalisation, Tabulated};
use super::growth::WeightRange;
use super::powers::{PowerTables, TABLE_GUARD, tables_cost};
use crate::error::Result;
use crate::exact::{Rational, Vector};
use crate::lie::{Coords, RootSystem, pair};
use crate::progress::{Cost, Progress};
use crate::summation::summand::greatest;

/// A longer orbit is not listed.
const MOST_POINTS: f64 = 3e5;

pub(super) struct OrbitSum {
    system: Arc<RootSystem>,
    class: ConjugacyClass,
    /// a is a combination of some fundamental coweights, which are scaled to integers. These are the
    /// coefficients, and `first` has the coweights.
    angles: Vector,
    first: OrbitPoint,
    /// Their plain sum over this number lies in the same face of the alcove as a.
    modulus: i64,
    /// A bound on their values on the weights of the sum.
    reach: u64,
    /// |W/W′|.
    length: f64,
    points: OnceLock<Result<Arc<[OrbitPoint]>>>,
}

/// The images under one w.
#[derive(Clone)]
struct OrbitPoint {
    coweights: Vec<Vec<i64>>,
    /// The singular coroots, up to sign, by their places among the positive ones.
    coroots: Vec<usize>,
    /// Whether ε(w) times those signs is −1.
    is_negative: bool,
}

impl OrbitSum {
    /// `None` if the orbit is too long, or the weights are out of range.
    pub fn new(
        system: Arc<RootSystem>,
        class: ConjugacyClass,
        range: &WeightRange,
    ) -> Option<Self> {
        let own_order: f64 = class.slopes.iter().map(|&slope| 1.0 + 2.0 / slope as f64).product();
        let length = system.weyl_order().to_f64()? / own_order;
        if length > MOST_POINTS || class.slopes.is_empty() {
            return None;
        }
        let centre = Rational::from(system.centre_order());
        let values = system.write_point(&class.point, Coords::Alcove);
        let nodes = || (0..system.rank()).filter(|&node| !values[node].is_zero());
        let (frame, marks) = (system.frame(Coords::Alcove), system.marks());
        let scaled = |node: usize| frame[node].iter().map(|x| (x * &centre).to_i64()).collect();
        let coweights: Vec<Vec<i64>> = nodes().map(scaled).collect::<Option<_>>()?;
        let is_on_last_side = class.singular.last() == Some(&(system.roots.len() - 1));
        let level = nodes().map(|node| marks[node]).sum::<i64>() + i64::from(!is_on_last_side);
        Some(Self {
            angles: nodes().map(|node| &values[node] / &centre).collect(),
            modulus: level * centre.to_i64()?,
            reach: range.reach(coweights.iter().map(|coweight| coweight.iter().copied()))?,
            first: OrbitPoint { coweights, coroots: class.singular.clone(), is_negative: false },
            points: OnceLock::new(),
            system,
            class,
            length,
        })
    }

    /// Closes the first point under the simple reflections, modulo the coroot lattice.
    fn list(&self, progress: &Progress) -> Result<Arc<[OrbitPoint]>> {
        let RootSystem { roots, cartan, .. } = &*self.system;
        let reflected = |node: usize, point: &[i64]| {
            let mut image = point.to_vec();
            image[node] -= pair(&cartan[node], point);
            image
        };
        let places: HashMap<_, _> = roots.iter().map(|root| &root.coroot).zip(0..).collect();
        // A simple reflection negates its own coroot, and permutes the other positive ones.
        let permutation = |node: usize| -> Vec<usize> {
            let image = |coroot| places.get(&reflected(node, coroot)).map_or(node, |&place| place);
            roots.iter().map(|root| image(&root.coroot)).collect()
        };
        let permutations: Vec<_> = (0..cartan.len()).map(permutation).collect();
        let plain_sum = |point: &OrbitPoint| -> Vec<i64> {
            let sum = |node| point.coweights.iter().map(|x| x[node]).sum::<i64>();
            (0..cartan.len()).map(|node| sum(node).rem_euclid(self.modulus)).collect()
        };
        let (mut seen, mut points) =
            (HashSet::from([plain_sum(&self.first)]), vec![self.first.clone()]);
        let mut done = 0;
        while let Some(point) = points.get(done).cloned() {
            progress.check()?;
            let sum = plain_sum(&point);
            for (node, permutation) in permutations.iter().enumerate() {
                let mut image = reflected(node, &sum);
                image[node] = image[node].rem_euclid(self.modulus);
                if seen.insert(image) {
                    points.push(OrbitPoint {
                        coweights: point.coweights.iter().map(|x| reflected(node, x)).collect(),
                        coroots: point.coroots.iter().map(|&place| permutation[place]).collect(),
                        is_negative: point.is_negative == point.coroots.contains(&node),
                    });
                }
            }
            done += 1;
        }
        Ok(points.into())
    }
}

impl CharacterFormula for OrbitSum {
    fn normalisation(&self) -> Normalisation {
        let integer = self.class.slopes.iter().map(|slope| slope / 2).product();
        Normalisation { quarter_turns: self.class.quarter_turns, integer, turns: 0 }
    }

    /// The coroots' values are scaled to at most 1, by a power of 2 that is at most 2H.
    fn error(&self, places: u64) -> Option<(f64, f64)> {
        let (order, angles) = (self.class.order(), self.angles.len() as f64);
        let units = self.length * (2.0 * self.length + 2.0 * order + 16.0 * angles + 8.0);
        Some((units.log2() + order - places as f64, order))
    }

    fn cost(&self, places: u64, count: f64) -> (f64, Cost) {
        let (order, angles, rank) =
            (self.class.order(), self.angles.len() as f64, self.system.rank() as f64);
        let products = (order / 3.0 + 8.0 * angles) * product_price(places);
        let mut tables = tables_cost(places, self.angles.len(), self.reach);
        // The list is made once, and as a rule three precisions share it.
        tables.work += (self.length + self.system.roots.len() as f64) * rank * (rank + 40.0) * 1e-9;
        tables.bytes += self.length * (8.0 * (order + (angles + 1.0) * rank) + 200.0);
        (count * self.length * (products + (order + angles * rank) * 1e-9), tables)
    }

    fn tabulate(self: Arc<Self>, places: u64, progress: &Progress) -> Result<Box<dyn Tabulated>> {
        let points = self.points.get_or_init(|| self.list(progress)).clone()?;
        let angles = self.angles.iter().map(|y| (y.numer() << (places + TABLE_GUARD)) / y.denom());
        in_arithmetic!(places, real => {
            let tables = PowerTables::new(real, angles, self.reach, progress)?;
            Ok(Box::new(OrbitTables { points, tables }))
        })
    }
}

struct OrbitTables<A: RealArithmetic> {
    points: Arc<[OrbitPoint]>,
    tables: PowerTables<A>,
}

impl<A: RealArithmetic> Tabulated for OrbitTables<A> {
    fn values<'a>(&'a self, progress: &'a Progress) -> CharacterValues<'a> {
        let (real, complex) = (self.tables.arithmetic, Complex(self.tables.arithmetic));
        Box::new(move |values| {
            let (first, bits) = (&self.points[0], (greatest(values) as u64).ilog2() + 1);
            let labels: Vec<i64> =
                values[..first.coweights[0].len()].iter().map(|&x| x as i64).collect();
            let scaled: Vec<f64> =
                values.iter().map(|value| value / (1_u64 << bits) as f64).collect();
            // So few of them make an exact product in a double.
            let pack =
                |places: &[usize]| real.of(places.iter().map(|&place| scaled[place]).product());
            let mut total = <[A::Number; 2]>::default();
            for OrbitPoint { coweights, coroots, is_negative } in &*self.points {
                progress.check()?;
                let packs = coroots.chunks((f64::MANTISSA_DIGITS / bits) as usize).map(pack);
                let size = packs.reduce(|x, y| real.mul(&x, &y)).unwrap_or_default();
                let phases = coweights.iter().enumerate();
                let phases = phases.map(|(j, x)| self.tables.exponential(pair(x, &labels), j));
                let phase = phases.reduce(|x, y| complex.mul(&x, &y)).unwrap_or_default();
                let term = phase.each_ref().map(|part| real.mul(part, &size));
                total = match is_negative {
                    true => complex.sub(total, &term),
                    false => complex.add(total, &term),
                };
            }
            let exponent = i64::from(bits) * first.coroots.len() as i64 - real.places() as i64;
            Ok(ComplexFloat { parts: total.each_ref().map(|part| real.fixed(part)), exponent })
        })
    }
}
