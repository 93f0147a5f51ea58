//! The forms in the coordinates of one ordered basis, ready to be expanded with any exponents.

use std::collections::BTreeMap;

use num_integer::Integer;

use crate::arrangement::DualBasis;
use crate::error::Result;
use crate::exact::modular::{LaneField, Word};
use crate::progress::Progress;
use crate::residue::recipe::Recipe;
use crate::residue::schedule::Schedule;
use crate::residue::shape::{PoweredForm, bernoulli_bits, reduced_lead};
use crate::residue::staircase::{Staircase, sizes};

/// The ratios |z_{j+1}/z_j| that are tried for Cauchy's bound.
const RATIOS: [f64; 5] = [0.4, 0.3, 0.2, 0.08, 0.01];

/// (Σ_j `coordinates[j]` · z_{level+j}) / index, where the first coordinate is not 0.
struct Form {
    level: usize,
    coordinates: Vec<i64>,
}

pub(crate) struct Expander {
    forms: Vec<Form>,
    /// The numbers of each level's forms.
    levels: Vec<Vec<usize>>,
    index: i64,
    recipe: Recipe,
}

/// How often the prime `p` divides `x`, which is not 0.
fn valuation(p: i64, x: i64) -> f64 {
    if x % p == 0 { 1.0 + valuation(p, x / p) } else { 0.0 }
}

impl Expander {
    /// For forms with small coordinates, as roots have.
    pub fn new(forms: &[Vec<i64>], dual: &DualBasis) -> Result<Self> {
        let mut levels = vec![Vec::new(); dual.rows.len()];
        let form = |(number, form): (usize, &Vec<i64>)| {
            let mut coordinates = dual.coordinates(form)?;
            let level = coordinates.iter().position(|&x| x != 0).unwrap_or(0);
            coordinates.drain(..level);
            levels[level].push(number);
            Ok(Form { level, coordinates })
        };
        let forms: Vec<_> = forms.iter().enumerate().map(form).collect::<Result<_>>()?;
        let powered = |&number: &usize| {
            let own = &forms[number].coordinates;
            let coordinates = own.iter().map(|x| x * own[0].signum()).collect();
            PoweredForm { coordinates, exponent: -1 }
        };
        let powered: Vec<_> = levels.iter().map(|l| l.iter().map(powered).collect()).collect();
        Ok(Self { recipe: Recipe::new(&powered), forms, levels, index: dual.index })
    }

    /// d_l, the total exponent of the forms in the span of the basis from its l-th form on.
    pub fn degrees(&self, exponents: &[i32]) -> Vec<i64> {
        let mut degrees = vec![0; self.levels.len()];
        self.forms.iter().zip(exponents).for_each(|(f, &m)| degrees[f.level] += i64::from(m));
        (1..degrees.len()).rev().for_each(|l| degrees[l - 1] += degrees[l]);
        degrees
    }

    /// For each form, 1 if it counts in d_`level`, and else 0.
    pub fn tail(&self, level: usize) -> Vec<f64> {
        self.forms.iter().map(|form| f64::from(form.level >= level)).collect()
    }

    /// The additions of an expansion, and the entries of each of its levels.
    pub fn work(&self, exponents: &[i32]) -> (f64, Vec<f64>) {
        let sizes = sizes(&self.degrees(exponents));
        (self.recipe.work(|l, place| exponents[self.levels[l][place]], &sizes), sizes)
    }

    /// The c_n over the index.
    pub(super) fn expand(
        &self,
        exponents: &[i32],
        staircase: (&Staircase, &[Schedule]),
        field: &LaneField,
        progress: &Progress,
    ) -> Result<Vec<Word>> {
        let (mut scalar, mut is_negative) = (field.ratio(1, self.index), false);
        for (form, &exponent) in self.forms.iter().zip(exponents) {
            let lead = form.coordinates[0];
            is_negative ^= lead < 0 && exponent.is_odd();
            if lead.abs() != self.index && exponent != 0 {
                let (up, down) = (self.index, lead.abs());
                let base = if exponent > 0 { field.ratio(up, down) } else { field.ratio(down, up) };
                scalar = (0..exponent.abs()).fold(scalar, |x, _| field.mul(x, base));
            }
        }
        let scalar = if is_negative { field.negate(scalar) } else { scalar };
        let exponent = |l: usize, place: usize| exponents[self.levels[l][place]];
        self.recipe.run(exponent, scalar, staircase, field, progress)
    }

    /// A bound on log₂ of one term's contribution, for exponents of the sum `degree`. Each is `base`
    /// plus its raises, and `raised(x)` bounds the sum of x over all raises.
    ///
    /// On the torus |z_j| = θʲ the expansion converges, and Cauchy's bound is |c_n| ≤ max|f| · Πθ^(j·n_j).
    pub fn bits(&self, (base, degree): (i32, i64), raised: impl Fn(&[f64]) -> f64) -> f64 {
        let on_torus = |&ratio: &f64| {
            let (mut bits, mut inverses) = (0.0, Vec::new());
            for Form { level, coordinates } in &self.forms {
                let lead = coordinates[0].abs() as f64;
                let rest = coordinates[1..].iter().rfold(0.0, |x, c| (x + c.abs() as f64) * ratio);
                if rest > 0.99 * lead {
                    return f64::INFINITY;
                }
                let size = |x: f64| (x * ratio.powi(*level as i32) / self.index as f64).log2();
                bits -= f64::from(base) * size(if base < 0 { lead + rest } else { lead - rest });
                inverses.push(-size(lead - rest));
            }
            let sums = (1..self.levels.len()).map(|j| -(1.0 - ratio.powi(j as i32)).log2());
            bits + raised(&inverses) + sums.sum::<f64>()
        };
        let least = RATIOS.iter().map(on_torus).fold(f64::INFINITY, f64::min);
        least + bernoulli_bits(self.levels.len(), degree)
    }

    /// Powers of primes that clear every expansion, with `base` and `raised` as for [`bits`](Self::bits).
    ///
    /// A form is a·z_l·(1 + u). It brings a to the denominator, and raises by 1 the degree up to
    /// which the u of each earlier level count.
    pub fn denominator(&self, base: i32, raised: impl Fn(&[f64]) -> f64) -> BTreeMap<i64, u64> {
        let largest = self.forms.iter().map(|f| f.coordinates[0].abs()).fold(self.index, i64::max);
        let power = |p: i64| {
            let of_ratios = |&k: &usize| valuation(p, reduced_lead(&self.forms[k].coordinates));
            let of_level = |level: &Vec<usize>| level.iter().map(of_ratios).fold(0.0, f64::max);
            let levels: Vec<_> = self.levels.iter().map(of_level).collect();
            let of_form = |form: &Form| {
                valuation(p, form.coordinates[0]) - valuation(p, self.index)
                    + levels[..form.level].iter().sum::<f64>()
            };
            let forms: Vec<_> = self.forms.iter().map(of_form).collect();
            let total = f64::from(base) * forms.iter().sum::<f64>() + raised(&forms);
            (p, (valuation(p, self.index) + total).max(0.0) as u64)
        };
        (2..=largest).filter(|&p| (2..p).all(|d| p % d != 0)).map(power).collect()
    }
}
