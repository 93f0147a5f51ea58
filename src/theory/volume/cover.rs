//! From the simply connected group G to G/Z′ and to U(n), whose numbers are multiples of its own.

use crate::exact::matrix::lattice_basis;
use crate::exact::{Polynomial, Rational, Vector};
use crate::lie::{Degree, Group};

/// The volume is that of G over this number to the power g.
///
/// A flat bundle for G/Z′ has |Z′|^(2g) lifts. For U(n), the product of the Jacobian and the moduli
/// space of SU(n) is a cover of degree n^(2g), and the trace form gives the Jacobian the volume nᵍ.
pub(crate) fn handle_divisor(group: &Group) -> Rational {
    match (&group.quotient, group.has_circle) {
        (_, true) => Rational::from(group.rank() as i64 + 1),
        (None, _) => Rational::one(),
        (Some(_), _) => covolume(&group.periods()).pow(-2),
    }
}

/// Of the lattice with this basis in echelon form.
fn covolume(basis: &[Vector]) -> Rational {
    basis.iter().enumerate().map(|(i, row)| row[i].abs()).product()
}

/// Whether the degree lies in Z′, so that it is the topological type of bundles for G/Z′.
pub(crate) fn is_component(group: &Group, degree: &Degree) -> bool {
    let periods = group.periods();
    let with_degree: Vec<_> = periods.iter().chain(degree.marking()).cloned().collect();
    covolume(&lattice_basis(&with_degree)) == covolume(&periods)
}

/// The dimension of the Jacobian that the moduli space has more than that of G.
pub(crate) fn jacobian_dimension(group: &Group, genus: u32) -> u32 {
    if group.has_circle { genus } else { 0 }
}

/// The Verlinde number of U(n) at level ℓ is that of SU(n) times (ℓ/n)ᵍ, by Donagi and Tu. This is
/// that factor for ℓ = k·`level`, as a polynomial in k.
pub(crate) fn jacobian_factor(group: &Group, genus: u32, level: i64) -> Polynomial {
    let power = jacobian_dimension(group, genus);
    let coefficient = Rational::new(level, group.rank() + 1).pow(power.into());
    Polynomial::from_terms(1, [(vec![power], coefficient)])
}
