//! The forms of a summand, arranged for the vector kernel.
//!
//! F is a constant times P^`power`, where P is a product of forms, with repeats. Along a *line* only
//! the last shift t moves, and most forms stand still. Each of the others is ct + a. Where the last
//! node's weight is a multiple of a root, the reflection in that root pairs them off so that
//! (ct + a)(ct + a′) = ct(ct + a + a′) + aa′ with one sum a + a′ for each c. That halves the work.

use std::collections::BTreeMap;
use std::ops::Range;

use num_integer::Integer;

use super::lanes::LANES;
use super::summand::Summand;

/// Whole numbers below this are exact in a double.
pub(super) const EXACT: f64 = (1_u64 << 53) as f64;

/// Factors of P that differ by constants along a line.
#[derive(Clone, Debug)]
pub(super) struct Run {
    /// c, the coefficient of t.
    pub slope: f64,
    pub forms: Range<usize>,
    /// Whether each form is taken with a partner. The partners follow `forms`, in the same order.
    pub paired: bool,
}

#[derive(Clone, Debug)]
pub(super) struct PlaneLayout {
    /// The same sum, with the forms in the order of the runs and each to the exponent `power`.
    pub summand: Summand,
    pub power: u32,
    /// The first forms, up to this one, do not move along a line.
    pub still: usize,
    pub runs: Vec<Run>,
    /// P is divided by 2 to this power, which makes it about 1 at the cutoff.
    pub scale: i32,
    /// A bound on the number of doubles into which P is packed, in any term that is summed.
    pub packs: usize,
}

/// How many whole numbers up to `largest` the kernel multiplies in one double, without rounding.
#[inline(always)]
pub(super) fn pack_size(largest: f64) -> usize {
    // The fifth, fourth, cube and square roots of 2⁵³, rounded down.
    match largest {
        ..=1552.0 => 5,
        ..=9741.0 => 4,
        ..=208_063.0 => 3,
        ..=94_906_265.0 => 2,
        _ => 1,
    }
}

impl PlaneLayout {
    /// `None` in rank 1, and where the numbers met before `cutoff` might leave a double's range.
    pub fn new(summand: &Summand, cutoff: f64) -> Option<Self> {
        let lane = summand.rank().checked_sub(2)?;
        let power = summand.exponents.iter().fold(0, |common, s| s.gcd(&common));
        if power > 300 || summand.degree() > 1000.0 * f64::from(power) {
            return None;
        }
        let repeats = |(form, s): (usize, &u32)| std::iter::repeat_n(form, (s / power) as usize);
        let forms: Vec<usize> = summand.exponents.iter().enumerate().flat_map(repeats).collect();
        let heights: f64 = forms.iter().map(|&form| summand.heights[form].log2()).sum();
        let scale = heights + cutoff / f64::from(power);
        // The kernel goes one step past the cutoff on a line, and three steps across the lanes.
        let moving =
            |level: usize| forms.iter().filter(|&&f| summand.steps[level][f] > 0.0).count();
        let overshoot = 2 * moving(lane) + moving(lane + 1);
        let mut values = summand.heights.clone();
        for level in 0..summand.rank() {
            let steps = summand.reach(&summand.heights, level, cutoff + 1.0) + LANES as u64;
            summand.advance(&mut values, level, steps as f64);
        }
        let largest = values.into_iter().fold(0.0, f64::max);
        // To learn that a label has ended, the walk may look at one that is twice as large.
        if scale > 1000.0 || overshoot > 900 || 2.0 * largest >= EXACT {
            return None;
        }
        let (order, runs) = arrange(summand, forms, largest * largest < EXACT);
        let still = runs.first()?.forms.start;
        let factor = |run: &Run| if run.paired { largest * largest } else { largest };
        let packs_of = |run: &Run| run.forms.len().div_ceil(pack_size(factor(run)));
        let packs = still.div_ceil(pack_size(largest)) + runs.iter().map(packs_of).sum::<usize>();
        let reorder = |list: &Vec<f64>| order.iter().map(|&form| list[form]).collect();
        let summand = Summand {
            steps: summand.steps.iter().map(reorder).collect(),
            heights: reorder(&summand.heights),
            exponents: vec![power; order.len()],
            ..summand.clone()
        };
        Some(Self { summand, power, still, runs, scale: scale as i32, packs })
    }

    /// The factors that change from one term of a line to the next.
    pub fn moving_factors(&self) -> usize {
        self.runs.iter().map(|run| run.forms.len()).sum()
    }
}

/// The order of the forms, and their runs.
fn arrange(summand: &Summand, forms: Vec<usize>, may_pair: bool) -> (Vec<usize>, Vec<Run>) {
    let slopes = &summand.steps[summand.rank() - 1];
    let (mut order, moving): (Vec<_>, Vec<_>) = forms.iter().partition(|&&f| slopes[f] == 0.0);
    // Two forms pair off if their sum is a multiple of the sum of all that move.
    let total = |steps: &Vec<f64>| moving.iter().map(|&form| steps[form]).sum::<f64>();
    let (totals, total_slope): (Vec<f64>, f64) =
        (summand.steps.iter().map(total).collect(), total(slopes));
    let pairs_with = |a: usize, b: usize| {
        let mut levels = summand.steps.iter().zip(&totals);
        levels.all(|(steps, total)| (steps[a] + steps[b]) * total_slope == 2.0 * slopes[a] * total)
    };
    let mut classes = BTreeMap::<(u64, bool), (Vec<usize>, Vec<usize>)>::new();
    let mut rest = moving.clone();
    while let Some(form) = rest.pop() {
        let partner = rest.iter().position(|&other| may_pair && pairs_with(form, other));
        let class = classes.entry((slopes[form] as u64, partner.is_some())).or_default();
        class.0.push(form);
        class.1.extend(partner.map(|place| rest.remove(place)));
    }
    let run = |((slope, paired), (firsts, partners)): ((u64, bool), (Vec<usize>, Vec<usize>))| {
        let forms = order.len()..order.len() + firsts.len();
        order.extend(firsts.into_iter().chain(partners));
        Run { slope: slope as f64, forms, paired }
    };
    let runs = classes.into_iter().map(run).collect();
    (order, runs)
}
