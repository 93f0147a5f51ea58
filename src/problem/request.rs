//! What is wanted beside the value, and how to get it.

use std::time::Duration;

use super::{Draft, Field};
use crate::arrangement::BasisKind;
use crate::error::Result;
use crate::exact::Vector;
use crate::input::Budget;
use crate::input::limits::DIGITS;
use crate::input::scalar::{choice, duration, size, whole};
use crate::input::written::size_text;
use crate::lie::Coords;
use crate::theory::route::Wish;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Request {
    /// The coordinates of polynomials, and in which points are shown.
    pub coords: Coords,
    /// `None` leaves the choice to the group.
    pub basis: Option<BasisKind>,
    /// The name of an engine or of a route. `None` takes the cheapest.
    pub method: Option<&'static str>,
    pub digits: u32,
    pub approximate: bool,
    pub polynomial: bool,
    pub step: bool,
    /// Takes the place of the first point.
    pub jump_to: Option<Vector>,
    pub contributions: bool,
    pub check: bool,
    pub explain: bool,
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
            explain: false,
            time_limit: None,
            memory_limit: None,
        }
    }
}

impl Request {
    /// The settings of a draft, whatever its kind. Only a kind can read `jump_to` and `method`.
    pub fn read(draft: &Draft) -> Result<Self> {
        let coords = Coords::ALL.map(|coords| (coords.name(), coords));
        let bases = BasisKind::ALL.map(|kind| (kind.name(), kind));
        let digits =
            |text| whole(text, "the number of digits", 1..=DIGITS as i64, &mut Budget::new());
        let (typed, defaults) = (|field: Field| field.typed(draft), Self::default());
        Ok(Self {
            coords: typed(Field::Coords).optional(|x| choice(x, &coords))?.unwrap_or_default(),
            basis: typed(Field::Basis).optional(|text| choice(text, &bases))?,
            digits: typed(Field::Digits).optional(digits)?.unwrap_or(defaults.digits),
            approximate: draft.approximate,
            polynomial: draft.polynomial,
            step: draft.step,
            contributions: draft.contributions,
            check: draft.check,
            explain: draft.explain,
            time_limit: typed(Field::TimeLimit).optional(duration)?,
            memory_limit: typed(Field::MemoryLimit).optional(size)?,
            ..defaults
        })
    }

    /// A draft with these settings and no question.
    pub fn draft(&self) -> Draft {
        let defaults = Self::default();
        let unless = |default: bool, text: String| if default { String::new() } else { text };
        let time = self.time_limit.map(|time| humantime::format_duration(time).to_string());
        Draft {
            coords: unless(self.coords == defaults.coords, self.coords.name().into()),
            basis: self.basis.map_or("", |kind| kind.name()).into(),
            method: self.method.unwrap_or_default().into(),
            digits: unless(self.digits == defaults.digits, self.digits.to_string()),
            time_limit: time.unwrap_or_default(),
            memory_limit: self.memory_limit.map(size_text).unwrap_or_default(),
            approximate: self.approximate,
            polynomial: self.polynomial,
            step: self.step,
            contributions: self.contributions,
            check: self.check,
            explain: self.explain,
            ..Draft::default()
        }
    }

    /// The request for the value alone.
    pub fn bare(&self) -> Self {
        let (polynomial, step, jump_to, contributions, check, explain) = Default::default();
        Self { polynomial, step, jump_to, contributions, check, explain, ..self.clone() }
    }

    pub fn wish(&self) -> Wish {
        Wish { method: self.method, approximate: self.approximate }
    }

    pub fn allowed_time(&self) -> Duration {
        self.time_limit.unwrap_or(Duration::from_secs(24 * 3600))
    }
}
