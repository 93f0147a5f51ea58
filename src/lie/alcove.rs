//! The fundamental alcove, and the affine Weyl group that folds every point into it.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::{Root, RootSystem};
use crate::exact::matrix::rationals;
use crate::exact::{Affine, Rational, Vector};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Position {
    Inside,
    Boundary,
    Outside,
}

/// A point brought into the closed alcove by x ↦ w·x + λ, with λ in the coroot lattice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Folding {
    pub point: Vector,
    /// The images under w of the directions that came with the point.
    pub directions: Vec<Vector>,
    /// The determinant of w.
    pub sign: i32,
}

/// The reflection x ↦ x − (⟨labels, x⟩ + level) · coroot in a side of the alcove.
struct Mirror {
    labels: Vec<i64>,
    coroot: Vec<i64>,
    level: i64,
}

/// The sides of the alcove, for folding many points.
pub(crate) struct Mirrors(Vec<Mirror>);

impl Mirror {
    fn height<T: Integer + Clone + From<i64>>(&self, x: &[T], unit: &T) -> T {
        let present = self.labels.iter().zip(x).filter(|(label, _)| **label != 0);
        let level = unit.clone() * self.level.into();
        present.fold(level, |sum, (&label, x)| sum + x.clone() * label.into())
    }

    fn reflect<T: Integer + Clone + From<i64>>(&self, x: &mut [T], unit: &T) {
        let height = self.height(x, unit);
        let present = x.iter_mut().zip(&self.coroot).filter(|(_, c)| **c != 0);
        present.for_each(|(x, &c)| *x = x.clone() - height.clone() * c.into());
    }
}

impl Mirrors {
    /// [`RootSystem::fold`] in place, giving the sign. `vectors` are the numerators of a point over
    /// `unit`, and then those of its directions.
    pub fn fold<T: Integer + Clone + From<i64>>(&self, vectors: &mut [T], unit: &T) -> i32 {
        let (rank, zero, mut sign) = (self.0[0].labels.len(), T::zero(), 1);
        // Translating first bounds the number of reflections, however far out the point is.
        vectors[..rank].iter_mut().for_each(|x| *x = x.mod_floor(unit));
        let units = || std::iter::once(unit).chain(std::iter::repeat(&zero));
        let behind = |mirror: &Mirror, vectors: &[T]| {
            let mut heights = vectors.chunks(rank).zip(units()).map(|(x, u)| mirror.height(x, u));
            heights.find(|height| !height.is_zero()).is_some_and(|height| height < zero)
        };
        while let Some(mirror) = self.0.iter().find(|mirror| behind(mirror, vectors)) {
            vectors.chunks_mut(rank).zip(units()).for_each(|(x, unit)| mirror.reflect(x, unit));
            sign = -sign;
        }
        sign
    }
}

impl RootSystem {
    /// The simple reflections, then the affine reflection of each component.
    pub fn mirrors(&self) -> Mirrors {
        let simple = self.cartan.iter().zip(&self.roots).map(|(labels, root)| Mirror {
            labels: labels.clone(),
            coroot: root.coroot.clone(),
            level: 0,
        });
        let negated = |vector: &[i64]| vector.iter().map(|x| -x).collect();
        let affine = self.components.iter().map(|part| Mirror {
            labels: negated(&self.labels(&part.highest)),
            coroot: negated(&part.highest.coroot),
            level: 1,
        });
        Mirrors(simple.chain(affine).collect())
    }

    /// The functions that are positive exactly inside the alcove: each α_i, then each 1 − θ.
    pub fn alcove_sides(&self) -> Vec<Affine> {
        let side = |m: Mirror| Affine { linear: rationals(&m.labels), constant: m.level.into() };
        self.mirrors().0.into_iter().map(side).collect()
    }

    pub fn position(&self, point: &[Rational]) -> Position {
        let heights: Vec<_> = self.alcove_sides().iter().map(|side| side.at(point)).collect();
        if heights.iter().any(Rational::is_negative) {
            Position::Outside
        } else if heights.iter().any(Rational::is_zero) {
            Position::Boundary
        } else {
            Position::Inside
        }
    }

    /// The value of each positive root on the point.
    pub fn root_values(&self, point: &[Rational]) -> Vector {
        let simple = self.write_point(point, super::Coords::Alcove);
        let (simple, unit) = Rational::over_one_denominator(&simple);
        let value = |root: &Root| {
            let present = root.root.iter().zip(&simple).filter(|(c, _)| **c != 0);
            Rational::new(present.map(|(c, x)| x * c).sum::<BigInt>(), unit.clone())
        };
        self.roots.iter().map(value).collect()
    }

    /// The number of positive roots with an integer value on the point; 0 if it is regular.
    pub fn integral_roots(&self, point: &[Rational]) -> usize {
        let mut simple = self.write_point(point, super::Coords::Alcove);
        simple.iter_mut().for_each(|value| *value = value.frac());
        let (simple, unit) = Rational::over_one_denominator(&simple);
        let present: Vec<_> = simple.iter().enumerate().filter(|(_, x)| !x.is_zero()).collect();
        let value = |root: &Root| present.iter().map(|&(i, x)| x * root.root[i]).sum::<BigInt>();
        self.roots.iter().filter(|root| value(root).is_multiple_of(&unit)).count()
    }

    /// Folds `point + ε·directions[0] + ε²·directions[1] + …`, for small ε > 0, into the alcove.
    pub fn fold(&self, point: &[Rational], directions: &[Vector]) -> Folding {
        let vectors = std::iter::once(point).chain(directions.iter().map(Vec::as_slice));
        let (vectors, denominators): (Vec<_>, Vec<_>) =
            vectors.map(Rational::over_one_denominator).unzip();
        let mut vectors = vectors.concat();
        let sign = self.mirrors().fold(&mut vectors, &denominators[0]);
        let exact = |(x, d): (&[BigInt], BigInt)| -> Vector {
            x.iter().map(|x| Rational::new(x.clone(), d.clone())).collect()
        };
        let mut directions: Vec<Vector> =
            vectors.chunks(self.rank()).zip(denominators).map(exact).collect();
        Folding { point: directions.remove(0), directions, sign }
    }

    /// The images of a weight under the Weyl group, by their Dynkin labels, one after the other.
    pub fn weight_orbit(&self, labels: Vec<i64>) -> impl Iterator<Item = Vec<i64>> {
        let (mut seen, mut pending) = (HashSet::from([labels.clone()]), vec![labels]);
        std::iter::from_fn(move || {
            let weight = pending.pop()?;
            for (root, label) in self.cartan.iter().zip(&weight) {
                let image: Vec<_> = weight.iter().zip(root).map(|(x, a)| x - label * a).collect();
                if seen.insert(image.clone()) {
                    pending.push(image);
                }
            }
            Some(weight)
        })
    }

    /// Each w in the Weyl group, as its sign and the images of the simple coroots. The caller makes
    /// sure that the group is small enough to list.
    pub fn weyl_group(&self) -> Vec<(i32, Vec<Vec<i64>>)> {
        let identity: Vec<_> = self.roots[..self.rank()].iter().map(|r| r.coroot.clone()).collect();
        let (mut all, mut start) = (vec![(1, identity)], 0);
        while start < all.len() {
            // Elements of one length; those one longer cannot have been seen before.
            let (end, mut seen) = (all.len(), HashSet::new());
            for (k, i) in (start..end).flat_map(|k| (0..self.rank()).map(move |i| (k, i))) {
                let (sign, images) = &all[k];
                if images[i].iter().any(|&x| x < 0) {
                    continue;
                }
                let image = |(old, a): (&Vec<i64>, &i64)| -> Vec<i64> {
                    old.iter().zip(&images[i]).map(|(x, y)| x - a * y).collect()
                };
                let longer: Vec<_> = images.iter().zip(&self.cartan[i]).map(image).collect();
                if seen.insert(longer.clone()) {
                    all.push((-sign, longer));
                }
            }
            start = end;
        }
        all
    }
}
