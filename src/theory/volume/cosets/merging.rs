//! How many terms, classes and values of a coordinate the markings will make.
//!
//! No formula tells how many sums merge. So the first markings are really added, and the rest
//! follow their pace: the k-th of equal markings with c choices multiplies the count by
//! 1 + (c − 1)/k, as for multisets, and merging lowers the c that counts.

use num_traits::ToPrimitive;

use super::Cosets;
use super::orbit::{Orbit, OrbitPoint};
use crate::arrangement::DualBasis;
use crate::error::Result;
use crate::exact::Rational;
use crate::progress::Progress;
use crate::residue::{Alternatives, Sumset};

/// So many short sums are really made, which takes a few milliseconds.
const TRIED: usize = 20_000;

/// Counts stop here, so that their products stay finite.
const COUNTLESS: f64 = 1e200;

/// Terms, classes, and values of one coordinate.
pub(super) type Counts = [f64; 3];

#[derive(Default)]
pub(super) struct Merging {
    /// Before the last marking, and after it.
    pub before: Counts,
    pub after: Counts,
    /// The sums that are made on the way, before the last marking and for it.
    pub earlier_sums: Counts,
    pub last_sums: Counts,
}

impl Merging {
    /// `points` holds each orbit that is small enough to list. The fixed marking comes last, as if
    /// it ran over its orbit.
    pub fn of(cosets: &Cosets, points: &[Vec<OrbitPoint>], dual: &DualBasis) -> Result<Self> {
        let (rank, progress) = (cosets.rank(), Progress::new());
        let period = &cosets.denominator * dual.index;
        let exponents = vec![0; cosets.representatives.coroots.len()];
        let mut sumset = Some(Sumset::new(exponents, (rank, cosets.letters), period.clone()));
        let (mut merging, mut shares) = (Self { after: [1.0; 3], ..Self::default() }, [1.0f64; 3]);
        let (mut faces, grid) = (Vec::<(&[i32], f64)>::new(), grid(cosets));
        let tried = TRIED as f64 / cosets.length();
        for (orbit, points) in cosets.orbits.iter().zip(points) {
            let list = points.iter().map(|point| point.alternative(dual, dual.index)).collect();
            let list = Alternatives::new(list, rank, &period);
            let choices = if points.is_empty() {
                guess(orbit, rank)
            } else {
                list.counts().map(|x| x as f64)
            };
            // Markings on one face raise the same sets of forms.
            let face =
                faces.iter().position(|face| face.0 == orbit.own.raises).unwrap_or_else(|| {
                    faces.push((&orbit.own.raises, 0.0));
                    faces.len() - 1
                });
            for k in 1..=orbit.count {
                faces[face].1 += 1.0;
                let (before, places) = (merging.after, [k as f64, faces[face].1, k as f64]);
                for i in 0..3 {
                    merging.earlier_sums[i] += merging.last_sums[i];
                    merging.last_sums[i] = before[i] * choices[i];
                }
                let made: f64 = merging.earlier_sums.iter().chain(&merging.last_sums).sum();
                sumset = match sumset.filter(|_| !points.is_empty() && made < tried) {
                    Some(old) => Some(old.plus(&list, |_| true, &progress)?.finish(&progress)?),
                    None => None,
                };
                for i in (0..3).filter(|&i| choices[i] > 1.0) {
                    let most = (choices[i] - 1.0) / places[i];
                    match &sumset {
                        Some(sumset) => {
                            merging.after[i] = sumset.counts()[i].max(1) as f64;
                            shares[i] =
                                ((merging.after[i] / before[i] - 1.0) / most).clamp(0.0, 1.0);
                        }
                        None => {
                            // Sums that have begun to merge do so more and more.
                            shares[i] *= shares[i].powf(0.7 / places[i]);
                            merging.after[i] *= 1.0 + shares[i] * most;
                        }
                    }
                }
                let [terms, classes, values] = &mut merging.after;
                *classes = classes.min(COUNTLESS);
                *values = values.min(grid * dual.index as f64).min(COUNTLESS);
                *terms = terms.min(*classes * grid.powi(rank as i32)).clamp(*classes, COUNTLESS);
                merging.before = before;
            }
        }
        Ok(merging)
    }
}

/// The choices of an orbit that is too large to list.
fn guess(orbit: &Orbit, rank: usize) -> Counts {
    let size = orbit.size.to_f64().unwrap_or(f64::MAX);
    // A class is a set of roots that are integers on a point, and a basis of them fixes it.
    let (roots, mut sets) = (orbit.own.raises.len(), 1.0);
    let integral = orbit.own.raises.iter().filter(|&&raise| raise == 0).count();
    (0..integral.min(rank)).for_each(|k| sets *= (roots - k) as f64 / (k + 1) as f64);
    [size, (size.min(sets) / 2.0).max(1.0), size.powf(0.7).min((rank as f64 * 1.5).exp2())]
}

/// The points of an orbit differ by values of roots times coroots. This is their denominator.
fn grid(cosets: &Cosets) -> f64 {
    if cosets.letters > 0 {
        return COUNTLESS;
    }
    let values = |orbit: &Orbit| cosets.reflections.simple_values(&orbit.own.point[0]);
    let fraction = |x| Rational::new(x, cosets.denominator.clone());
    let all: Vec<_> = cosets.orbits.iter().flat_map(values).map(fraction).collect();
    Rational::common_denominator(&all).to_f64().unwrap_or(COUNTLESS)
}
