//! The orbit of a marking under the Weyl group, modulo the coroot lattice.

use std::collections::{BTreeMap, HashSet};

use num_bigint::BigInt;
use num_integer::Integer;

use crate::arrangement::DualBasis;
use crate::error::Result;
use crate::exact::integer::pair_long;
use crate::exact::{Rational, Vector};
use crate::lie::RootSystem;
use crate::progress::Progress;
use crate::residue::Alternative;
use crate::theory::route::unfit;

/// The simple reflections, on points and on the positive roots up to their signs.
pub(super) struct Reflections {
    cartan: Vec<Vec<i64>>,
    images: Vec<Vec<usize>>,
}

impl Reflections {
    pub fn new(system: &RootSystem) -> Self {
        Self { cartan: system.cartan.clone(), images: system.reflections() }
    }

    pub fn simple_values(&self, point: &[BigInt]) -> Vec<BigInt> {
        self.cartan.iter().map(|labels| pair_long(labels, point)).collect()
    }

    pub fn turn(&self, i: usize, raises: &[i32]) -> Vec<i32> {
        self.images[i].iter().map(|&root| raises[root]).collect()
    }
}

/// One point of an orbit.
#[derive(Clone)]
pub(super) struct OrbitPoint {
    /// The numerators of the point, and of its slope in each letter.
    pub point: Vec<Vec<BigInt>>,
    /// 0 for each positive root that is an integer on it, and 1 for the others.
    pub raises: Vec<i32>,
    pub sign: i64,
}

impl OrbitPoint {
    /// In a basis. The numerators of the coordinates are `scale` times as large as the point's, which
    /// must leave them integers.
    pub fn alternative(&self, dual: &DualBasis, scale: i64) -> Alternative {
        let coordinate = |row: &Vec<i64>| {
            self.point.iter().map(|vector| pair_long(row, vector) * scale / dual.index).collect()
        };
        let point = dual.rows.iter().map(coordinate).collect();
        Alternative { weight: self.sign.into(), point, raises: self.raises.clone() }
    }
}

pub(super) struct Orbit {
    pub own: OrbitPoint,
    /// How many markings are equal to it.
    pub count: usize,
    pub size: BigInt,
    /// κ, the product of α(ρ − h∨a)/ht(α) over the positive roots of its stabiliser.
    pub factor: Rational,
}

impl Orbit {
    /// By rising size, whatever the order of the markings.
    pub fn all(
        system: &RootSystem,
        markings: &[Vec<Vector>],
        denominator: &BigInt,
    ) -> Result<Vec<Self>> {
        let mut counts = BTreeMap::new();
        markings.iter().for_each(|marking| *counts.entry(marking).or_default() += 1);
        let rho =
            system.root_values(&system.weight_as_point(&vec![Rational::one(); system.rank()]));
        let orbit =
            |(marking, count): (&Vec<_>, _)| Self::new(system, (marking, count), denominator, &rho);
        let mut orbits: Vec<_> = counts.into_iter().map(orbit).collect::<Result<_>>()?;
        orbits.sort_by(|a, b| a.size.cmp(&b.size).then(b.count.cmp(&a.count)));
        Ok(orbits)
    }

    /// `rho` holds the value of each positive root on ρ.
    fn new(
        system: &RootSystem,
        (marking, count): (&[Vector], usize),
        denominator: &BigInt,
        rho: &[Rational],
    ) -> Result<Self> {
        let values: Vec<_> = marking.iter().map(|vector| system.root_values(vector)).collect();
        let is_constant = |root: usize| values[1..].iter().all(|slopes| slopes[root].is_zero());
        // The positive roots of the stabiliser: those that are 0, and minus those that are 1.
        let integral = (0..rho.len()).filter(|&a| values[0][a].is_integer() && is_constant(a));
        let (integral, mut raises, mut sign) = (Vec::from_iter(integral), vec![1; rho.len()], 1);
        let (mut size, mut factor) = (Rational::from(system.weyl_order()), Rational::one());
        for (&root, height) in integral.iter().zip(system.heights(&integral)) {
            let Some(value @ (0 | 1)) = values[0][root].to_i64() else {
                return unfit("a marking lies outside the alcove");
            };
            let slope = &rho[root] - Rational::from(value * system.components[0].dual_coxeter());
            factor *= slope * Rational::new(1 - 2 * value, height);
            // Macdonald: a reflection group has the order Π (ht(α) + 1)/ht(α).
            size *= Rational::new(height, height + 1);
            (raises[root], sign) = (0, sign * (1 - 2 * value));
        }
        let numerators = |vector: &Vector| -> Vec<BigInt> {
            vector.iter().map(|x| denominator / x.denom() * x.numer()).collect()
        };
        let mut point: Vec<_> = marking.iter().map(numerators).collect();
        point[0].iter_mut().for_each(|x| *x = x.mod_floor(denominator));
        let size = size.numer().clone();
        Ok(Self { own: OrbitPoint { point, raises, sign }, count, size, factor })
    }

    /// Of the conjugacy class, over the complex numbers.
    pub fn dimension(&self) -> usize {
        self.own.raises.iter().filter(|&&raise| raise == 1).count()
    }

    /// A reflection in a root that is not an integer on the point moves it, and changes its sign.
    pub fn points(
        &self,
        reflections: &Reflections,
        denominator: &BigInt,
        progress: &Progress,
    ) -> Result<Vec<OrbitPoint>> {
        let (mut points, mut done) = (vec![self.own.clone()], 0);
        let mut seen = HashSet::from([self.own.point.clone()]);
        while let Some(old) = points.get(done).cloned() {
            progress.check()?;
            for (i, labels) in reflections.cartan.iter().enumerate() {
                let mut point = old.point.clone();
                for vector in &mut point {
                    let value = pair_long(labels, vector);
                    vector[i] -= value;
                }
                point[0][i] = point[0][i].mod_floor(denominator);
                if !seen.contains(&point) {
                    seen.insert(point.clone());
                    let raises = reflections.turn(i, &old.raises);
                    points.push(OrbitPoint { point, raises, sign: -old.sign });
                }
            }
            done += 1;
        }
        Ok(points)
    }
}
