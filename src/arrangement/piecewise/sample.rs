//! Where the values for one polynomial are taken.

use super::{Anatomy, Periods, integer_point};
use crate::error::{Error, Result};
use crate::exact::inner::{is_inside, rounded};
use crate::exact::interpolation::SimplexGrid;
use crate::exact::{Affine, AffineMap, Polynomial, Rational, Vector};
use crate::progress::{Cost, Progress};

/// A grid inside a face, and spare points beside it. Both are in the letters that are free there.
pub(super) struct Sample {
    grid: SimplexGrid,
    spares: Vec<Vector>,
    /// From the free letters to all. It may reach the [letter that is added](Periods).
    chart: AffineMap,
    free: Vec<usize>,
    letters: usize,
}

/// Where the functions of `flat` are 0, and the `sides` are positive.
pub(super) struct Patch {
    pub flat: Vec<Affine>,
    pub sides: Vec<Affine>,
}

/// What some polynomials will take, beside their values.
#[derive(Default)]
pub(crate) struct Workings {
    /// Of values.
    pub count: f64,
    pub polynomials: f64,
    /// One of the points at which they are taken, if there are any.
    pub typical: Option<Vector>,
    pub cost: Cost,
}

impl Workings {
    pub(super) fn of<'a>(samples: impl Iterator<Item = &'a Sample>) -> Self {
        let samples: Vec<_> = samples.collect();
        let total = |part: fn(&Sample) -> f64| samples.iter().map(|own| part(own)).sum::<f64>();
        let bytes = total(|own| own.count() * (400.0 + own.bits()));
        Self {
            count: total(Sample::count),
            polynomials: samples.len() as f64,
            typical: samples.get(samples.len() / 2).map(|own| own.typical()),
            cost: Cost { work: total(Sample::work), bytes }.on_one_thread(),
        }
    }
}

pub(super) fn mismatch() -> Error {
    Error::Failed("the values in a chamber are no polynomial; please report this as a fault".into())
}

fn picked(point: &[Rational], free: &[usize]) -> Vector {
    free.iter().map(|&i| point[i].clone()).collect()
}

/// The point one step below the grid's corner in every letter.
fn behind(grid: &SimplexGrid) -> Vector {
    grid.corner.iter().map(|x| x - &grid.step).collect()
}

/// A grid of points with powers of 2 as their denominators, so that those of all cells have a small
/// common one. It is the coarsest that fits around `middle`.
fn dyadic_grid(sides: &[Affine], middle: &[Rational], degree: u32) -> SimplexGrid {
    let back = Rational::new(degree, middle.len() + 1);
    let mut grid = SimplexGrid { corner: Vec::new(), step: Rational::one(), degree };
    loop {
        let corner = middle.iter().map(|x| rounded(&(x - &back * &grid.step), &grid.step.recip()));
        grid.corner = corner.collect();
        if sides.iter().all(|side| (side.at(&grid.corner) + drop_over(side, &grid)).is_positive()) {
            return grid;
        }
        grid.step *= Rational::new(1, 2);
    }
}

/// The most by which a function falls from a grid's corner to one of its points or the one
/// [`behind`] it. It is not positive.
fn drop_over(side: &Affine, grid: &SimplexGrid) -> Rational {
    let along = side.linear.iter().map(|slope| slope * Rational::from(grid.degree));
    let back = -side.linear.iter().sum::<Rational>();
    along.chain([back]).fold(Rational::zero(), Rational::min) * &grid.step
}

/// A point inside that is near a corner, and on no grid with this step.
fn near(corner: &[Rational], middle: &[Rational], sides: &[Affine], step: &Rational) -> Vector {
    let share = Rational::new(1, 16);
    let target = || corner.iter().zip(middle).map(|(x, m)| x + (m - x) * &share);
    let mut step = step / Rational::from(8);
    loop {
        let between =
            |x: Rational| (Rational::from((x / &step).floor()) + Rational::new(1, 2)) * &step;
        let point: Vector = target().map(between).collect();
        if is_inside(sides, &point) {
            return point;
        }
        step *= Rational::new(1, 2);
    }
}

impl Sample {
    /// For real letters. A wall that crosses a polygon parts one of its `corners` from the grid, so
    /// those that are given get the spare points.
    pub fn real(patch: &Patch, middle: &[Rational], corners: &[Vector], degree: u32) -> Self {
        let letters = middle.len();
        let (chart, free) = AffineMap::zeros(&patch.flat, letters);
        let sides: Vec<_> = patch.sides.iter().map(|side| chart.pull(side)).collect();
        let middle = picked(middle, &free);
        let grid = dyadic_grid(&sides, &middle, if free.is_empty() { 0 } else { degree });
        let spare = |corner: &Vector| near(&picked(corner, &free), &middle, &sides, &grid.step);
        let spares = match corners {
            _ if free.is_empty() => Vec::new(),
            [] => vec![behind(&grid)],
            _ => corners.iter().map(spare).collect(),
        };
        Self { grid, spares, chart, free, letters }
    }

    /// For the class of `anchor`, which is on the patch's flat. If the patch has no room for a grid,
    /// the cone over it has.
    fn integral(
        patch: &Patch,
        anchor: &[Rational],
        (periods, degree): (&Periods, u32),
        progress: &Progress,
    ) -> Result<Self> {
        let (letters, characters) = (anchor.len(), periods.characters.iter());
        let slopes: Vector = characters.clone().flat_map(|f| f.linear.clone()).collect();
        if let Some(sample) = Self::fitted(patch, anchor, &slopes, degree, progress)? {
            return Ok(sample);
        }
        let lifted = |all: &[Affine]| all.iter().map(|f| Affine::form(f.entries())).collect();
        let sides = lifted(&[&patch.sides[..], &[Affine::constant(letters, 1)]].concat());
        let cone = &Patch { flat: lifted(&patch.flat), sides };
        let (anchor, slopes): (_, Vector) =
            ([anchor, &[Rational::one()]].concat(), characters.flat_map(Affine::entries).collect());
        let sample = Self::fitted(cone, &anchor, &slopes, degree, progress)?;
        Ok(Self { letters, ..sample.ok_or_else(mismatch)? })
    }

    /// The grid's step times each of the `slopes` is an integer.
    fn fitted(
        patch: &Patch,
        anchor: &[Rational],
        slopes: &[Rational],
        degree: u32,
        progress: &Progress,
    ) -> Result<Option<Self>> {
        let (chart, free) = AffineMap::zeros(&patch.flat, anchor.len());
        let denominator = |all: &[Rational]| Rational::from(Rational::common_denominator(all));
        let step = denominator(slopes) * denominator(&chart.slopes.concat());
        let degree = if free.is_empty() { 0 } else { degree };
        let mut grid = SimplexGrid { corner: picked(anchor, &free), step, degree };
        let narrowed = |side: &Affine| {
            let side = chart.pull(side);
            Affine { constant: &side.constant + drop_over(&side, &grid), ..side }
        };
        let sides: Vec<_> = patch.sides.iter().map(narrowed).collect();
        let Some(corner) = integer_point(&sides, &grid.corner, &grid.step, progress)? else {
            return Ok(None);
        };
        grid.corner = corner;
        let spares = Vec::from_iter((!free.is_empty()).then(|| behind(&grid)));
        Ok(Some(Self { grid, spares, chart, free, letters: anchor.len() }))
    }

    /// By the shape's kind of letters. `point` is in the patch, or for integers on its flat.
    pub fn of(
        shape: &Anatomy,
        patch: &Patch,
        point: &[Rational],
        progress: &Progress,
    ) -> Result<Self> {
        match &shape.periods {
            Some(periods) => Self::integral(patch, point, (periods, shape.degree), progress),
            None => Ok(Self::real(patch, point, &[], shape.degree)),
        }
    }

    /// Whether this is one of the [`points`](Self::points) of a sample in integers.
    pub fn holds(&self, point: &[Rational]) -> bool {
        let own = picked(&[point, &[Rational::one()]].concat(), &self.free);
        let steps = own.iter().zip(&self.grid.corner).map(|(x, y)| (x - y) / &self.grid.step);
        self.spares.contains(&own)
            || steps.clone().all(|k| k.is_integer() && !k.is_negative())
                && steps.sum::<Rational>() <= self.grid.degree.into()
    }

    /// How many [`points`](Self::points) there are.
    pub fn count(&self) -> f64 {
        let degree = f64::from(self.grid.degree);
        let factors = (1..=self.free.len()).map(|i| (degree + i as f64) / i as f64);
        factors.product::<f64>().round() + self.spares.len() as f64
    }

    /// One that stands for all in an estimate.
    fn typical(&self) -> Vector {
        let reach =
            &self.grid.step * Rational::from(self.grid.degree / (self.free.len() as u32 + 1));
        self.chart.at(&Vector::from_iter(self.grid.corner.iter().map(|x| x + &reach)))
    }

    /// The length of a value, roughly.
    fn bits(&self) -> f64 {
        let degree = f64::from(self.grid.degree);
        degree * (degree.max(2.0).log2() + self.grid.step.log2().abs())
    }

    /// Seconds for [`polynomial`](Self::polynomial).
    fn work(&self) -> f64 {
        let (degree, bits) = (f64::from(self.grid.degree), self.bits());
        self.count() * ((degree + 4.0) * (1e-6 + bits * 1e-9) + bits * bits * 1e-10)
    }

    pub fn points(&self) -> Vec<Vector> {
        self.grid.points().iter().chain(&self.spares).map(|x| self.chart.at(x)).collect()
    }

    /// From the values at the [`points`](Self::points), of which the spare ones must fit.
    pub fn polynomial(&self, values: &[Rational], progress: &Progress) -> Result<Polynomial> {
        let (values, spare) = values.split_at(values.len() - self.spares.len());
        let own = self.grid.interpolate(values, progress)?;
        if self.spares.iter().zip(spare).any(|(point, value)| own.at(point) != *value) {
            return Err(mismatch());
        }
        // The added letter is 1.
        let own = own.embed(self.letters + 1, &self.free);
        let terms = own.numerators().map(|(m, x)| (m[..self.letters].to_vec(), x.clone()));
        Ok(Polynomial::from_integers(self.letters, terms, own.denominator().clone()))
    }
}

/// A function that is the same on a flat, in the letters that are free there.
pub(super) fn in_free_letters(function: &Affine, flat: &[Affine]) -> Affine {
    let width = function.linear.len();
    let (chart, free) = AffineMap::zeros(flat, width);
    let (own, mut linear) = (chart.pull(function), vec![Rational::zero(); width]);
    free.iter().zip(own.linear).for_each(|(&i, slope)| linear[i] = slope);
    Affine { linear, constant: own.constant }
}
