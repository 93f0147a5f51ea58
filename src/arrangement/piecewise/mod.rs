//! A piecewise polynomial function of some letters, found from its values.
//!
//! An [`Anatomy`] says where the walls may be, and bounds the degree. The walls cut the domain into
//! cells. On each a polynomial is interpolated, and confirmed at spare points. `docs/methods/letters.md`
//! has the reasons.

mod classes;
mod conditions;
mod faces;
mod local;
mod merge;
mod sample;
#[cfg(test)]
mod tests;
mod walls;
mod whole;
mod witness;

pub(crate) use faces::corners;
pub(crate) use local::Neighbourhood;
pub(crate) use sample::Workings;
pub(crate) use walls::integer_point;
pub(crate) use whole::{Survey, too_many_chambers};

use crate::error::Result;
use crate::exact::{Affine, Formula, Rational, Vector};

/// What is known of a function before any of its values.
#[derive(Clone, Debug)]
pub(crate) struct Anatomy {
    pub letters: Vec<String>,
    /// None of these is negative on the domain, and all are positive somewhere.
    pub bounds: Vec<Affine>,
    /// Whether the polynomials fail on the bounds. The function has other values there, or none.
    pub is_open: bool,
    pub walls: Vec<WallFamily>,
    /// It is positive on the domain, except where the walls' functions are 0 too.
    pub unit: Affine,
    /// No polynomial has a higher one.
    pub degree: u32,
    pub seams: Seams,
    /// `None` if the letters are real.
    pub periods: Option<Periods>,
}

/// Walls that may lie wherever a function is an integer multiple of the unit.
#[derive(Clone, Debug)]
pub(crate) struct WallFamily {
    pub function: Affine,
    /// The jump across each is expected to vanish on it to this order, which saves values.
    pub order: u32,
}

/// What holds on the walls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Seams {
    /// Each polynomial holds on the sides of its cell.
    Continuous,
    /// So it is within a closed convex set, and outside that the function is 0.
    Supported,
    /// Only values can tell.
    Unknown,
}

/// The letters are integers, and there is a polynomial for each residue class.
///
/// The function extends to one more integer letter, which multiplies the constant of every affine
/// function in the shape. All that the shape says holds for that too.
#[derive(Clone, Debug)]
pub(crate) struct Periods {
    /// A class is given by the fractional parts of these.
    pub characters: Vec<Affine>,
    /// The function is 0 unless these, which are among the characters, are integers.
    pub support: Vec<Affine>,
}

/// A polynomial with the conditions under which it holds.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub formula: Formula,
    /// A point that meets them, unless the search for integers gave up.
    pub witness: Option<Vector>,
}

/// The function's values at some points. It is also told whether they are all inside cells.
pub(crate) type Values<'a> = &'a dyn Fn(&[Vector], bool) -> Result<Vector>;

impl Anatomy {
    /// Of a function on the reals, whose walls are where a function is an integer.
    pub fn real(letters: Vec<String>, walls: Vec<WallFamily>, degree: u32, seams: Seams) -> Self {
        let unit = Affine::constant(letters.len(), 1);
        let (bounds, is_open, periods) = (Vec::new(), false, None);
        Self { letters, bounds, is_open, walls, unit, degree, seams, periods }
    }

    fn width(&self) -> usize {
        self.letters.len()
    }

    /// Whether the function is 0 on the whole class of this point.
    fn vanishes(&self, point: &[Rational]) -> bool {
        self.periods.iter().flat_map(|own| &own.support).any(|f| !f.at(point).is_integer())
    }

    /// Whether a cell's polynomial is known to hold on the cell's sides.
    fn holds_on_sides(&self, is_zero: bool) -> bool {
        self.seams == Seams::Continuous || self.seams == Seams::Supported && !is_zero
    }

    /// Whether this side of a cell is one on which no polynomial holds.
    fn ends_at(&self, side: &Affine) -> bool {
        self.is_open && self.bounds.iter().any(|bound| bound.has_side_of(side))
    }
}
