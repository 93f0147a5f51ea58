//! Weyl's numerator N(λ, a) = Σ ε(w) e^(2πi⟨λ, wa⟩), as a sum of determinants.
//!
//! Let x be the ambient coordinates of λ, and y those of wa for one w in each coset of the classical
//! subgroup. With θ = 2πxᵢyⱼ, the sum over the coset is det e^(iθ) for permutations alone,
//! det 2i·sin θ with all changes of sign, and the mean of that and det 2·cos θ with the even ones.

use super::arithmetic::{TWO_DOUBLES, product_price};
use crate::exact::integer::log2;
use crate::lie::{Ambient, ClassicalSubgroup, RootSystem, SignChanges};

/// In larger determinants a product of pivots might leave the range of a double.
const LARGEST_IN_DOUBLES: usize = 32;

/// The shape of the determinants. Their last rows are those that most labels move.
pub(super) struct Alternant {
    pub subgroup: ClassicalSubgroup,
    /// `steps[node]` is what that label adds to each x. In E6 and E7 one more x follows the rows. It
    /// stands for the coordinates that the subgroup fixes, which give a factor e^(iθ).
    pub steps: Vec<Vec<i64>>,
    /// Whether each coset's sign is −1.
    pub is_odd: Vec<bool>,
    /// The y of each coset in turn, as linear forms in a, times `norm`.
    pub angles: Vec<Vec<i64>>,
    pub norm: i64,
    pub log2_weyl_order: f64,
}

impl Alternant {
    pub fn new(system: &RootSystem) -> Self {
        let ambient = Ambient::new(system, &system.inverse_cartan());
        let (subgroup @ ClassicalSubgroup { signs, size, .. }, rank) =
            (ambient.subgroup, system.rank());
        let mut weights = ambient.fundamental.clone();
        if signs == SignChanges::None {
            // The y add up to 0, so all x may move by the same amount.
            for weight in &mut weights {
                let last = weight[size - 1];
                weight.iter_mut().for_each(|x| *x -= last);
            }
        }
        let mut order: Vec<usize> = (0..size).collect();
        order.sort_by_key(|&row| weights.iter().filter(|weight| weight[row] != 0).count());
        // The fixed coordinates of any weight are equal up to sign, and not 0 on the first.
        let fixed = &ambient.fundamental[0][size..];
        let steps = |weight: &Vec<i64>| {
            order.iter().map(|&row| weight[row]).chain(weight.get(size).copied()).collect()
        };
        let coroot = |node: usize| -> Vec<i64> {
            let root = ambient.point(&system.cartan[node]).into_iter();
            root.map(|x| x * system.roots[node].shortness).collect()
        };
        let moved = [ambient.point(&vec![1; rank])].into_iter().chain((0..rank).map(coroot));
        let (mut is_odd, mut angles) = (Vec::new(), Vec::new());
        for (odd, images) in ambient.cosets(moved.collect()) {
            let form = |y: &dyn Fn(&[i64]) -> i64| images[1..].iter().map(|v| y(v)).collect();
            is_odd.push(odd);
            angles.extend(order.iter().map(|&column| form(&|image| image[column])));
            angles.extend(fixed.first().map(|first| {
                form(&|image| image[size..].iter().zip(fixed).map(|(y, x)| x / first * y).sum())
            }));
        }
        let (steps, log2_weyl_order) =
            (weights.iter().map(steps).collect(), log2(&system.weyl_order()));
        Self { subgroup, steps, is_odd, angles, norm: ambient.norm, log2_weyl_order }
    }

    /// The nodes, from the one whose label moves most rows to the one that moves fewest.
    pub fn nodes(&self) -> Vec<usize> {
        let mut nodes: Vec<usize> = (0..self.steps.len()).collect();
        let rows = |node: usize| &self.steps[node][..self.subgroup.size];
        nodes.sort_by_key(|&node| rows(node).iter().take_while(|&&step| step == 0).count());
        nodes
    }

    /// Sets the x of the weight whose labels begin this list.
    pub fn coordinates(&self, labels: &[f64], coordinates: &mut Vec<i64>) {
        coordinates.clear();
        coordinates.resize(self.steps[0].len(), 0);
        for (steps, &label) in self.steps.iter().zip(labels) {
            coordinates.iter_mut().zip(steps).for_each(|(x, step)| *x += step * label as i64);
        }
    }

    /// The determinants leave out this many factors 2.
    pub fn doublings(&self) -> u64 {
        match self.subgroup.signs {
            SignChanges::None => 0,
            SignChanges::Any => self.subgroup.size as u64,
            SignChanges::Even => self.subgroup.size as u64 - 1,
        }
    }

    /// log₂ of the bound on |N| that Hadamard's inequality gives.
    pub fn log2_hadamard(&self) -> f64 {
        let ClassicalSubgroup { signs, size, index } = self.subgroup;
        let (n, entry) = (size as f64, if signs == SignChanges::None { 1.0 } else { 2.0 });
        f64::from(index).log2() + n * (entry * n.sqrt()).log2()
    }

    /// log₂ of a bound on the rounding error of N with this many places, if these are enough for a
    /// bound of the first order. `docs/methods/characters.md` has the count.
    pub fn log2_rounding(&self, places: u64) -> Option<f64> {
        let ClassicalSubgroup { signs, size, index } = self.subgroup;
        let (n, growth) = (size as f64, if signs == SignChanges::None { 3.0_f64 } else { 2.0 });
        let mut lost = (280.0 * n + 48.0 * growth.powf(n) + 2.0 * f64::from(index) + 32.0).log2();
        if places > TWO_DOUBLES {
            // In fixed point a small product of pivots has few digits, and the later ones magnify it.
            lost += growth.log2() * n * n / 4.0;
        } else if size > LARGEST_IN_DOUBLES {
            return None;
        }
        (lost + 8.0 < places as f64).then(|| self.log2_hadamard() + lost - places as f64)
    }

    /// Seconds for one value in an arithmetic with this many places, if `rows` of the rows are new.
    pub fn price(&self, places: u64, rows: f64) -> f64 {
        let ClassicalSubgroup { signs, size, index } = self.subgroup;
        let n = size as f64;
        let (entries, eliminations) = match signs {
            SignChanges::None => (4.0, 4.0),
            SignChanges::Any => (2.0, 1.0),
            SignChanges::Even => (4.0, 2.0),
        };
        let row = entries * n + eliminations * (0.4 * n * n + 2.0 * n);
        f64::from(index) * (rows * row + 8.0) * product_price(places) + 2e-7
    }
}
