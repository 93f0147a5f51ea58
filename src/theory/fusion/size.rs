//! About how many weights a representation has, for the estimates.

use super::diagram::{Diagrams, support};
use crate::lie::{Root, pair};

/// About how many dominant weights are listed for a size, where there are few to find.
const LISTED: f64 = 600.0;

#[derive(Clone, Copy)]
pub(super) struct DiagramSize {
    pub dominant: f64,
    /// The distinct ones.
    pub weights: f64,
}

impl Diagrams {
    /// |W| is Π (h + 1)/h over the heights h of the positive roots, and so is the stabiliser's order.
    pub fn orbit_size(&self, labels: &[i64]) -> f64 {
        let nodes = support(labels);
        self.roots.iter().filter(|root| root.nodes & nodes != 0).map(|root| root.growth).product()
    }

    /// It is counted for λ/2ᵏ, with the least k that is quick. From there the numbers grow like the
    /// volume of the weights' polytope, with a margin around it. Less is counted where many `others` are
    /// wanted too.
    pub fn size(&self, labels: &[i64], others: usize) -> DiagramSize {
        let most = (LISTED / (1 + others / 4) as f64).max(4.0);
        let (system, rank) = (&self.system, labels.len() as i32);
        let depth = |labels: &[i64]| {
            system.roots.iter().map(|a| pair(&a.coroot, labels) as f64).sum::<f64>()
        };
        let (mut known, rho) = (None::<(DiagramSize, f64)>, depth(&vec![1; labels.len()]));
        let grown = |(size, from): (DiagramSize, f64), to: f64| {
            let growth = |margin: f64| ((to + margin * rho) / (from + margin * rho)).powi(rank);
            DiagramSize {
                dominant: size.dominant * growth(0.6),
                weights: size.weights * growth(0.1),
            }
        };
        for halvings in (0..=labels.iter().fold(1, |most, &x| x.max(most)).ilog2()).rev() {
            let smaller: Vec<i64> = labels.iter().map(|label| label >> halvings).collect();
            if known.is_some_and(|known| grown(known, depth(&smaller)).dominant > most) {
                break;
            }
            let listed = self.dominant(&smaller, |count| (count as f64) < 6.0 * most);
            let weights = listed.iter().map(|(_, weight)| self.orbit_size(weight)).sum();
            known = Some((DiagramSize { dominant: listed.len() as f64, weights }, depth(&smaller)));
        }
        let size = known.map_or(DiagramSize { dominant: 1.0, weights: 1.0 }, |known| {
            grown(known, depth(labels))
        });
        let factor =
            |a: &Root| 1.0 + pair(&a.coroot, labels) as f64 / a.coroot.iter().sum::<i64>() as f64;
        let dimension: f64 = system.roots.iter().map(factor).product();
        DiagramSize { weights: size.weights.max(self.orbit_size(labels)).min(dimension), ..size }
    }
}
