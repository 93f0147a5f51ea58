//! Cartan's types.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Family {
    A,
    B,
    C,
    D,
    E,
    F,
    G,
}

/// One letter with its rank. B1, C1, D2 and D3 count, since each has ambient coordinates of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Factor {
    family: Family,
    rank: usize,
}

impl Factor {
    /// `None` where the family has no such rank.
    pub fn new(family: Family, rank: usize) -> Option<Self> {
        let exists = match family {
            Family::A | Family::B | Family::C => rank >= 1,
            Family::D => rank >= 2,
            Family::E => (6..=8).contains(&rank),
            Family::F => rank == 4,
            Family::G => rank == 2,
        };
        exists.then_some(Self { family, rank })
    }

    pub fn family(self) -> Family {
        self.family
    }

    pub fn rank(self) -> usize {
        self.rank
    }

    pub(super) fn matrix_name(self) -> String {
        match self.family {
            Family::A => format!("SU({})", self.rank + 1),
            Family::B => format!("Spin({})", 2 * self.rank + 1),
            Family::C => format!("Sp({})", 2 * self.rank),
            Family::D => format!("Spin({})", 2 * self.rank),
            _ => self.to_string(),
        }
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}{}", self.family, self.rank)
    }
}
