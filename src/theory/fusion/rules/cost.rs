//! What the rules will take.

use num_traits::ToPrimitive;

use super::FusionRules;
use crate::arrangement::scattered;
use crate::lie::Family;
use crate::progress::Cost;
use crate::theory::fusion::size::DiagramSize;
use crate::theory::verlinde::level::LevelWeights;

/// How many weights of the level are looked at.
const SAMPLES: usize = 64;

impl FusionRules {
    /// With about how many summands there will be.
    pub fn cost(&self) -> (Cost, f64) {
        let (diagrams, system) = (&self.diagrams, &self.diagrams.system);
        let (rank, roots, words) =
            (system.rank() as f64, system.roots.len() as f64, self.words as f64);
        let (comarks, classes) = (&system.components[0].highest.coroot, system.centre_order());
        let count =
            self.level.map_or(f64::INFINITY, |level| LevelWeights::estimate(comarks, level));
        let in_class = (count / classes.to_f64().unwrap_or(1.0)).max(1.0);
        let weight = (20.0 + (4.0 + 0.3 * rank) * words) * 1e-9;
        let freudenthal = |size: &DiagramSize| Cost {
            work: size.dominant * (500.0 + roots * (60.0 + 6.0 * rank)) * 1e-9,
            bytes: size.dominant * (32.0 * roots + 200.0 + 16.0 * rank),
        };
        let (mut cost, mut summands, mut bits) = (Cost::default(), 1.0, 0.0);
        let mut multiply = |size: &DiagramSize, bound: f64| {
            bits += size.weights.log2();
            let entry = (120.0 + bound.min(4e5) / 1e3 + bits / 20.0) * 1e-9;
            let work = summands * (3e-7 + size.weights * weight + size.weights.min(bound) * entry);
            summands = bound.min(summands * size.weights);
            Cost { work, bytes: summands * (300.0 + 50.0 * words + bits / 2.0) }
        };
        let (mut total, mut bound, mut steps, mut due) = (self.first.clone(), 1.0, 0, 1);
        let last: usize = self.factors.iter().map(|(_, times, _)| times).sum();
        for (labels, times, size) in &self.factors {
            cost = cost + freudenthal(size);
            for _ in 0..*times {
                total.iter_mut().zip(labels).for_each(|(sum, label)| *sum += label);
                steps += 1;
                // The bound grows slowly, and takes a while to find.
                if (steps == due || steps == last) && bound < in_class && cost.work < 1e9 {
                    (bound, due) = (
                        diagrams.size(&total, 0).dominant.min(in_class).min(self.by_rows()),
                        steps + 1 + steps / 4,
                    );
                }
                cost = cost + multiply(size, bound);
            }
        }
        if let Some(level) = self.level.filter(|_| self.genus > 0) {
            // The weights of the handle fill the orbit of the alcove, as far as they are roots' sums.
            // From the level 100 on, nearly all orbits are regular.
            let regular = diagrams.orbit_size(&vec![1; comarks.len()]);
            let orbit = LevelWeights::new(comarks, level.min(100)).map_or(regular, |all| {
                let places =
                    std::iter::repeat_with(scattered(0)).take(SAMPLES).map(|x| x % all.count());
                places.map(|x| diagrams.orbit_size(&all.walk(x).labels)).sum::<f64>()
                    / SAMPLES as f64
            });
            let handle = DiagramSize { dominant: in_class, weights: in_class * orbit };
            let (mean, each) = (count / 3.0, freudenthal(&handle));
            cost = cost + Cost { work: mean * (2.0 * each.work + handle.weights * weight), ..each };
            cost = (0..self.genus).fold(cost, |cost, _| cost + multiply(&handle, in_class));
        }
        (cost, summands)
    }

    /// In a classical type, no summand's Young diagram has more rows or more boxes than the factors' have
    /// together. In type A that holds for the duals too. This is about how many such diagrams there are.
    fn by_rows(&self) -> f64 {
        let rank = self.first.len();
        let bound = |is_dual: bool| {
            let (mut rows, mut boxes) = (0, 0);
            let others = self.factors.iter().map(|(labels, times, _)| (labels, *times as i64));
            for (labels, times) in others.chain([(&self.first, 1)]) {
                let row = |i: usize| (if is_dual { rank - i } else { i + 1 }) as i64;
                rows += times * (0..rank).filter(|&i| labels[i] > 0).map(row).max().unwrap_or(0);
                boxes += times * (0..rank).map(|i| row(i) * labels[i]).sum::<i64>();
            }
            match rows < rank as i64 {
                true => LevelWeights::estimate(&Vec::from_iter(1..=rows), boxes),
                false => f64::INFINITY,
            }
        };
        match self.diagrams.system.factors[0].family() {
            Family::A => bound(false).min(bound(true)),
            Family::B | Family::C | Family::D => bound(false),
            _ => f64::INFINITY,
        }
    }
}
