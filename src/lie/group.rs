//! A compact semisimple group, by name.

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

/// A product of at least one factor, simply connected unless it has a quotient.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Group {
    pub factors: Vec<Factor>,
    pub quotient: Option<Quotient>,
}

impl From<Factor> for Group {
    fn from(factor: Factor) -> Self {
        Self { factors: vec![factor], quotient: None }
    }
}

impl Group {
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
            None => self.factors.iter().map(|f| f.matrix_name()).collect::<Vec<_>>().join("x"),
        }
    }

    /// The shortest name that reads back as this group.
    pub fn name(&self) -> String {
        if self.quotient.is_some() { self.matrix_name() } else { self.cartan_name() }
    }

    /// `SU(3) = A2`, `G2`, `PSU(3), type A2`.
    pub fn both_names(&self) -> String {
        let (matrix, cartan) = (self.matrix_name(), self.cartan_name());
        match self.quotient {
            Some(_) => format!("{matrix}, type {cartan}"),
            None if matrix == cartan => cartan,
            None => format!("{matrix} = {cartan}"),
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
        Self { factors: name.split('x').map(factor).collect(), quotient: None }
    }
}
