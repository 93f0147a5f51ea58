//! The piece that holds one point, in any number of letters.

use super::classes::Classes;
use super::sample::{Patch, Sample, Workings, in_free_letters};
use super::{Anatomy, Seams, Values};
use crate::error::{Error, Result};
use crate::exact::inner::{is_inside, simple_point};
use crate::exact::polytope::facets;
use crate::exact::{Affine, Formula, Vector};
use crate::progress::Progress;

/// The cell of a point of the domain. A point on a wall gets one beside it.
pub(crate) struct Neighbourhood {
    shape: Anatomy,
    point: Vector,
    /// Many are redundant.
    candidates: Vec<Affine>,
    /// `None` if no polynomial of a cell is needed.
    cell: Option<Cell>,
}

/// The facets of a cell, and a sample between them.
struct Cell(Patch, Sample);

impl Anatomy {
    /// Between some sides, of which many may be redundant.
    fn cell(&self, sides: Vec<Affine>, point: &Vector, progress: &Progress) -> Result<Cell> {
        let patch = Patch { flat: Vec::new(), sides: facets(sides, progress)? };
        let is_kept = self.periods.is_some() || patch.sides.is_empty();
        let middle = if is_kept { point.clone() } else { simple_point(&patch.sides, progress)? };
        Sample::of(self, &patch, &middle, progress).map(|sample| Cell(patch, sample))
    }
}

impl Neighbourhood {
    pub fn new(shape: Anatomy, point: Vector, progress: &Progress) -> Result<Self> {
        let candidates = shape.sides_around(&point, &shape.inwards(progress)?);
        let mut this = Self { shape, point, candidates, cell: None };
        if !this.shape.vanishes(&this.point) && !this.is_on_open_bound() {
            this.cell = Some(this.shape.cell(this.candidates.clone(), &this.point, progress)?);
        }
        Ok(this)
    }

    fn is_on_open_bound(&self) -> bool {
        self.shape.is_open && !is_inside(&self.shape.bounds, &self.point)
    }

    pub fn is_on_wall(&self) -> bool {
        let is_bound = |wall: &Affine| self.shape.bounds.iter().any(|own| own.equation() == *wall);
        !self.shape.walls_through(&self.point).iter().all(is_bound)
    }

    pub fn workings(&self) -> Workings {
        Workings::of(self.cell.iter().map(|Cell(_, sample)| sample))
    }

    /// The cell's polynomial, if that is known to hold at the point. Otherwise that of the face
    /// through the point.
    pub fn formula(&self, values: Values, progress: &Progress) -> Result<Formula> {
        let Self { shape, point, .. } = self;
        let mut formula = None;
        if shape.vanishes(point) {
            formula = Some(shape.zero(progress)?);
        } else if let Some(cell) = &self.cell {
            formula = self.on_cell(cell, values, progress)?;
            // The point may be on the edge of the support, which then lies the other way.
            if formula.is_none()
                && shape.seams == Seams::Supported
                && is_inside(&shape.bounds, point)
            {
                let opposite = |x: Vector| x.iter().map(|x| -x).collect();
                let outwards: Vec<_> = shape.inwards(progress)?.into_iter().map(opposite).collect();
                let cell = shape.cell(shape.sides_around(point, &outwards), point, progress)?;
                formula = self.on_cell(&cell, values, progress)?;
            }
        }
        let mut formula = formula.map_or_else(|| self.on_face(values, progress), Ok)?;
        if let Some(periods) = &shape.periods {
            formula.congruences = Classes::new(periods, shape.width()).congruences(point);
        }
        if !formula.holds_at(point) {
            return Err(Error::Failed("a chamber misses its own point; please report this".into()));
        }
        Ok(formula)
    }

    fn on_cell(&self, cell: &Cell, values: Values, progress: &Progress) -> Result<Option<Formula>> {
        let Cell(Patch { sides, .. }, sample) = cell;
        let polynomial = sample.polynomial(&values(&sample.points(), true)?, progress)?;
        let is_closed = self.shape.holds_on_sides(polynomial.is_zero());
        if !is_closed && !is_inside(sides, &self.point) {
            return Ok(None);
        }
        let sides = sides.iter().map(|side| (side.clone(), is_closed && !self.shape.ends_at(side)));
        self.shape.formula(polynomial, &[], sides.collect(), progress).map(Some)
    }

    fn on_face(&self, values: Values, progress: &Progress) -> Result<Formula> {
        let Self { shape, point, .. } = self;
        let (flat, sides): (Vec<_>, Vec<_>) =
            self.candidates.iter().cloned().partition(|side| side.at(point).is_zero());
        let sides =
            facets(sides.iter().map(|side| in_free_letters(side, &flat)).collect(), progress)?;
        let patch = Patch { flat, sides };
        let sample = Sample::of(shape, &patch, point, progress)?;
        let polynomial = sample.polynomial(&values(&sample.points(), false)?, progress)?;
        let open = patch.sides.into_iter().map(|side| (side, false)).collect();
        shape.formula(polynomial, &patch.flat, open, progress)
    }
}
