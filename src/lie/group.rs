//! A compact group, by name.

use super::{Factor, RootSystem};
use crate::exact::Vector;
use crate::exact::matrix::{identity, lattice_basis};

/// A central subgroup that is divided out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Quotient {
    /// The whole group's name, in a spelling that reads back: `PSU(3)`, `SO(5)`, `SU(4)/Z2`.
    pub name: String,
    /// Coweights that generate the subgroup, over the simple coroots.
    pub generators: Vec<Vector>,
}

/// A product of at least one factor, simply connected unless it has a quotient or a circle.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Group {
    pub factors: Vec<Factor>,
    pub quotient: Option<Quotient>,
    /// Whether it is U(n). Its one factor is then that of SU(n).
    pub has_circle: bool,
}

impl From<Factor> for Group {
    fn from(factor: Factor) -> Self {
        Self::simply_connected(vec![factor])
    }
}

impl Group {
    pub fn simply_connected(factors: Vec<Factor>) -> Self {
        Self { factors, quotient: None, has_circle: false }
    }

    /// The simply connected group with the same roots.
    pub fn cover(&self) -> Self {
        Self::simply_connected(self.factors.clone())
    }

    fn is_simply_connected(&self) -> bool {
        self.quotient.is_none() && !self.has_circle
    }

    pub fn rank(&self) -> usize {
        self.factors.iter().map(|factor| factor.rank()).sum()
    }

    pub fn root_system(&self) -> RootSystem {
        RootSystem::new(&self.factors)
    }

    /// A basis in echelon form of the lattice of periods, which the coroots and the quotient's
    /// coweights generate.
    pub fn periods(&self) -> Vec<Vector> {
        let central = self.quotient.as_ref().map_or(&[][..], |quotient| &quotient.generators);
        lattice_basis(&[&identity(self.rank()), central].concat())
    }

    /// `A2`, `A1xG2`: the root system alone.
    pub fn cartan_name(&self) -> String {
        self.factors.iter().map(Factor::to_string).collect::<Vec<_>>().join("x")
    }

    /// `SU(3)`, `SU(2)xG2`, `PSU(3)`.
    pub fn matrix_name(&self) -> String {
        match &self.quotient {
            Some(quotient) => quotient.name.clone(),
            None if self.has_circle => format!("U({})", self.rank() + 1),
            None => self.factors.iter().map(|f| f.matrix_name()).collect::<Vec<_>>().join("x"),
        }
    }

    /// The shortest name that reads back as this group.
    pub fn name(&self) -> String {
        if self.is_simply_connected() { self.cartan_name() } else { self.matrix_name() }
    }

    /// `SU(3) = A2`, `G2`, `PSU(3), type A2`.
    pub fn both_names(&self) -> String {
        let (matrix, cartan) = (self.matrix_name(), self.cartan_name());
        match self.is_simply_connected() {
            false => format!("{matrix}, type {cartan}"),
            true if matrix == cartan => cartan,
            true => format!("{matrix} = {cartan}"),
        }
    }
}

#[cfg(test)]
impl Group {
    /// `"A2"` or `"A1xG2"`, for writing tests.
    pub fn of(name: &str) -> Self {
        use super::Family::*;
        let factor = |name: &str| {
            let family = [A, B, C, D, E, F, G][usize::from(name.as_bytes()[0] - b'A')];
            Factor::new(family, name[1..].parse().unwrap()).unwrap()
        };
        Self::simply_connected(name.split('x').map(factor).collect())
    }
}
