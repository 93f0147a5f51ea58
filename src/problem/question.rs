//! A problem as it was understood.

use std::time::Duration;

use crate::arrangement::BasisKind;
use crate::exact::{Polynomial, Vector};
use crate::lie::{Coords, Group};

/// A question that has been read and is within the limits, with what is wanted of its answer.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Problem {
    pub(crate) question: Question,
    pub(crate) request: Request,
}

/// With a group, every point and lattice generator is over the simple coroots, however it was
/// typed. With forms they are in the forms' own coordinates. All lengths agree with the rank.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Question {
    /// The group is simply connected.
    Volume {
        group: Group,
        genus: u32,
        markings: Vec<Vector>,
    },
    Series {
        source: Source,
        /// One for each positive root or form, in their order.
        exponents: Vec<i32>,
        lattice: Option<Vec<Vector>>,
        /// In the basis vectors of the request's coordinates.
        numerator: Option<Polynomial>,
        at: Vector,
    },
    Zeta {
        group: Group,
        exponents: Vec<i32>,
        lattice: Option<Vec<Vector>>,
    },
    Mzv {
        depth: u32,
        exponent: u32,
    },
    /// The group is simply connected.
    Verlinde {
        group: Group,
        genus: u32,
        level: u32,
        weights: Vec<Vec<u32>>,
    },
    /// Each group with a genus, without markings.
    Table {
        entries: Vec<(Group, u32)>,
    },
}

/// Where the forms of a series come from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Source {
    /// Its positive coroots.
    Group(Group),
    /// At least one, and none is zero.
    Forms(Vec<Vector>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Engine {
    Residue,
    Summation,
}

/// What is wanted beside the value, and how to get it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Request {
    /// The coordinates of polynomials, and in which points are shown.
    pub coords: Coords,
    /// `None` leaves the choice to the group.
    pub basis: Option<BasisKind>,
    /// `None` takes the cheaper one.
    pub method: Option<Engine>,
    pub digits: u32,
    pub approximate: bool,
    pub polynomial: bool,
    pub step: bool,
    /// Takes the place of the point of a series, or of the first marking of a volume.
    pub jump_to: Option<Vector>,
    pub contributions: bool,
    pub check: bool,
    /// `None` is 24 hours.
    pub time_limit: Option<Duration>,
    /// In bytes; `None` is half of the machine's memory.
    pub memory_limit: Option<u64>,
}

impl Default for Request {
    fn default() -> Self {
        Self {
            coords: Coords::default(),
            basis: None,
            method: None,
            digits: 15,
            approximate: false,
            polynomial: false,
            step: false,
            jump_to: None,
            contributions: false,
            check: false,
            time_limit: None,
            memory_limit: None,
        }
    }
}

impl Request {
    /// The request for the value alone.
    pub fn bare(&self) -> Self {
        let (polynomial, step, contributions, check) = (false, false, false, false);
        Self { polynomial, step, jump_to: None, contributions, check, ..self.clone() }
    }

    pub fn allowed_time(&self) -> Duration {
        self.time_limit.unwrap_or(Duration::from_secs(24 * 3600))
    }
}

impl Question {
    /// `None` for forms, multiple zeta values and tables.
    pub fn group(&self) -> Option<&Group> {
        match self {
            Self::Volume { group, .. }
            | Self::Series { source: Source::Group(group), .. }
            | Self::Zeta { group, .. }
            | Self::Verlinde { group, .. } => Some(group),
            _ => None,
        }
    }
}

impl Engine {
    /// The method of a table whose rows come from both.
    pub const BOTH: &str = "residue and summation";

    pub fn name(self) -> &'static str {
        match self {
            Self::Residue => "residue",
            Self::Summation => "summation",
        }
    }
}
