//! The Riemannian volumes of G and G/T, for the basic invariant form, in which (θ|θ) = 2.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::exact::Rational;
use crate::exact::decimal::scientific;
use crate::lie::RootSystem;

/// `rational` · √`radicand` · π^`pi_power`, with a square-free radicand.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct HaarVolume {
    pub rational: Rational,
    pub radicand: BigInt,
    pub pi_power: u32,
}

/// vol(G/T) = Π 2π/(α|ρ) over the positive roots, where (α|ρ) = ρ(H_α) · (α|α)/2.
pub(crate) fn flag_volume(system: &RootSystem) -> HaarVolume {
    let twice_shortness = system.roots.iter().map(|root| BigInt::from(2 * root.shortness));
    let heights = system.roots.iter().map(|root| BigInt::from(root.coroot.iter().sum::<i64>()));
    HaarVolume {
        rational: Rational::new(twice_shortness.product::<BigInt>(), heights.product::<BigInt>()),
        radicand: BigInt::one(),
        pi_power: system.roots.len() as u32,
    }
}

/// vol(G) = vol(G/T) · vol(T) for simply connected G, where vol(T) = √(fq) · (2π)^r.
pub(crate) fn group_volume(system: &RootSystem) -> HaarVolume {
    let (flags, rank) = (flag_volume(system), system.rank());
    let mut radicand = system.centre_order() * system.long_index();
    let mut factor = BigInt::one() << rank;
    // A prime of f divides some r + 1 or is 2 or 3, and a prime of q is 2 or 3.
    for divisor in 2..=rank + 2 {
        let square = BigInt::from(divisor * divisor);
        while radicand.is_multiple_of(&square) {
            radicand /= &square;
            factor *= divisor;
        }
    }
    let rational = flags.rational * Rational::from(factor);
    HaarVolume { rational, radicand, pi_power: flags.pi_power + rank as u32 }
}

impl HaarVolume {
    /// Correctly rounded: the root is enclosed ever more tightly until both ends round alike.
    pub fn decimal(&self, digits: u32) -> String {
        let mut bits = 4 * digits as usize + 32;
        loop {
            let below = (&self.radicand << (2 * bits)).sqrt();
            let above = &below + u32::from(!self.radicand.is_one());
            let [low, high] = [below, above].map(|root| {
                let value = &self.rational * Rational::new(root, BigInt::one() << bits);
                scientific(&value, self.pi_power, digits)
            });
            if low == high {
                return low;
            }
            bits *= 2;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lie::Group;

    /// The square of vol(G)/vol(H), and the power of π in the ratio itself.
    fn ratio(group: &str, subgroup: &str) -> (Rational, u32) {
        let [g, h] = [group, subgroup].map(|name| group_volume(&Group::of(name).root_system()));
        let square = |x: &HaarVolume| x.rational.pow(2) * Rational::from(x.radicand.clone());
        (square(&g) / square(&h), g.pi_power - h.pi_power)
    }

    /// Spin(n + 1)/Spin(n) is the unit sphere Sⁿ.
    #[test]
    fn quotients_of_spin_groups_have_the_volumes_of_spheres() {
        let chain = ["D2", "B2", "D3", "B3", "D4", "B4"];
        let spheres = [("8/3", 2), ("1", 3), ("16/15", 3), ("1/3", 4), ("32/105", 4)];
        for (pair, (volume, pi_power)) in chain.windows(2).zip(spheres) {
            assert_eq!(ratio(pair[1], pair[0]), (Rational::of(volume).pow(2), pi_power));
        }
    }

    /// In the 7-dimensional representation, of index 2, a unit vector of G2 ⊖ SU(3) moves the pole
    /// at speed √(2/3). So the sphere has radius √(3/2).
    #[test]
    fn g2_over_su3_is_a_six_sphere() {
        let volume = Rational::of("16/15") * Rational::of("3/2").pow(3);
        assert_eq!(ratio("G2", "A2"), (volume.pow(2), 3));
    }

    /// SU(2) is the three-sphere of radius √2, with volume 2π² · 2√2.
    #[test]
    fn su2_has_a_square_root() {
        let volume = group_volume(&Group::of("A1").root_system());
        assert_eq!(volume, HaarVolume { rational: 4.into(), radicand: 2.into(), pi_power: 2 });
        assert_eq!(volume.decimal(8), "5.5830914e1");
    }
}
