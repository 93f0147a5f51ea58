//! Verlinde numbers converging to the volume.
//!
//! At level ℓ = kL with weights kλ, the Verlinde number V grows like vol · ℓᵈ, where vol is the
//! volume with markings λ/L and d is its dimension. Over (ℓ + h∨)ᵈ it gets there much sooner.

use num_traits::ToPrimitive;

use super::{Body, Figure, Mark, Place, Plot, Resolution, split, too_costly};
use crate::error::{Error, Result};
use crate::exact::matrix::combine;
use crate::exact::{Rational, Vector};
use crate::input::limits::LEVEL;
use crate::lie::RootSystem;
use crate::problem::{Growth, Value, estimate, solve};
use crate::progress::Progress;
use crate::theory::route::{Wish, unfit};
use crate::theory::verlinde::Verlinde;

const FEWEST: usize = 3;
const MOST: i64 = 32;

/// The least k for which k · Σλ lies in the root lattice. At other multiples V is 0.
fn stride(system: &RootSystem, weights: &[Vec<i64>]) -> i64 {
    let label = |i: usize| weights.iter().map(|labels| Rational::from(labels[i])).sum();
    let total: Vector = (0..system.rank()).map(label).collect();
    let order = Rational::common_denominator(&combine(&total, &system.inverse_cartan()));
    order.to_i64().unwrap_or(i64::MAX)
}

pub(super) fn paint(
    growth: &Growth,
    resolution: Resolution,
    progress: &Progress,
) -> Result<Figure> {
    let Growth { ref group, genus, level, ref weights, .. } = *growth;
    if 2 * u64::from(genus) + (weights.len() as u64) < 3 {
        return unfit("these numbers converge to a volume only if 2·genus − 2 + weights ≥ 1");
    }
    let system = group.root_system();
    let mut limit = growth.limit.clone();
    (limit.request.digits, limit.request.approximate) = (4, weights.is_empty());
    let no_limit = |error| match error {
        Error::NoAnswer(reason) => {
            Error::NoAnswer(format!("there is no volume to converge to: {reason}"))
        }
        other => other,
    };
    let mut work = estimate(&limit).map_err(no_limit)?.work;
    let stride = stride(&system, weights);
    let multiple = |k: i64| {
        let k = k.checked_mul(stride)?;
        let level = level.checked_mul(k).filter(|&level| level <= LEVEL)?;
        let weights: Vec<_> = weights.iter().map(|w| w.iter().map(|x| x * k).collect()).collect();
        let blocks = Verlinde::new(&system, genus, level, &weights).ok()?;
        let task = blocks.plan(Wish::default(), &progress.aside()).ok()?;
        work += task.cost.work;
        (work <= resolution.work()).then_some((level, task))
    };
    let sequence: Vec<_> = (1..=MOST).map_while(multiple).collect();
    progress.check()?;
    if sequence.len() < FEWEST {
        return Err(too_costly());
    }
    let volume = solve(&limit, progress).map_err(no_limit)?;
    let decimal = volume.decimal().unwrap_or_default();
    let (mantissa, power) = split(decimal);
    let size = mantissa.log2() + power * 10_f64.log2();
    let Some(&Value::Count(dimension)) = volume.part("dimension").filter(|_| size.is_finite())
    else {
        return unfit("the volume at these weights is 0, so there is no limit to draw");
    };
    let shift = system.components.iter().map(|part| part.dual_coxeter()).max().unwrap_or(0);
    let mut ratios = Vec::new();
    for (level, task) in &sequence {
        let number = Rational::from(task.run(progress)?).log2();
        let growth = dimension as f64 * ((level + shift) as f64).log2();
        ratios.push((*level, number - growth - size));
    }
    let (plot, logarithmic) = plot(&ratios, size, decimal);
    let mut notes = vec![format!("the line is the volume, {decimal}")];
    notes.extend(logarithmic.then(|| "logarithmic scale".into()));
    notes.extend((!weights.is_empty()).then(|| "the weights grow with the level".into()));
    let title = format!("{}, genus {genus}", group.both_names());
    let caption = format!("Verlinde number / (level + {shift})^{dimension}");
    Ok(Figure::plain(title, caption, notes, Body::Plot(plot)))
}

/// 2^`logarithm` to three digits, at any size.
fn power_of_two(logarithm: f64) -> String {
    let decades = logarithm / 10_f64.log2();
    let exponent = (decades + 2.2e-4).floor();
    format!("{:.2}e{exponent}", 10_f64.powf(decades - exponent))
}

/// Takes each level with log₂ of its ratio to the limit, and says if the scale is logarithmic.
fn plot(ratios: &[(i64, f64)], limit: f64, decimal: &str) -> (Plot, bool) {
    let finite = || ratios.iter().map(|(_, ratio)| *ratio).filter(|ratio| ratio.is_finite());
    let logarithmic = finite().any(|ratio| ratio.abs() > 4.0);
    let scale = |ratio: f64| if logarithmic { ratio } else { ratio.exp2() };
    let shown = || ratios.iter().filter(|(_, ratio)| scale(*ratio).is_finite());
    let low = shown().map(|(_, ratio)| *ratio).fold(0.0, f64::min);
    let high = shown().map(|(_, ratio)| *ratio).fold(0.0, f64::max);
    // The limit is known to four digits, and a constant sequence must not magnify the rest.
    let [low, high] = if high - low < 0.02 { [-0.02, 0.02] } else { [low, high] };
    let height = |ratio: f64| (scale(ratio) - scale(low)) / (scale(high) - scale(low));
    let (first, last) = (ratios[0].0, ratios[ratios.len() - 1].0);
    let along = |level: i64| (level - first) as f64 / (last - first) as f64;
    let dots: Vec<Place> = shown().map(|&(level, ratio)| [along(level), height(ratio)]).collect();
    // The ends come first, then the levels by how round their place in the sequence is.
    let mut levels: Vec<_> = (1_u32..).zip(ratios).map(|(k, (level, _))| (k, *level)).collect();
    levels.sort_by_key(|&(k, level)| {
        (level != first && level != last, u32::MAX - k.trailing_zeros())
    });
    let levels = levels.into_iter().map(|(_, level)| (along(level), level.to_string()));
    let value =
        |ratio: f64| if ratio.is_finite() { power_of_two(ratio + limit) } else { "0".into() };
    let extremes = [high, low].map(|ratio| (height(ratio), value(ratio)));
    let heights = [(height(0.0), decimal.to_string())].into_iter().chain(extremes);
    let ticks = [levels.collect(), heights.collect()];
    (Plot { dots, rule: height(0.0), ticks, ..Plot::default() }, logarithmic)
}

/// The dot of a Verlinde number's own level, if the plot reaches that far.
pub(super) fn mark(figure: &Figure, level: i64) -> Option<Mark> {
    let Body::Plot(plot) = &figure.body else { return None };
    let (along, _) = plot.ticks[0].iter().find(|(_, label)| *label == level.to_string())?;
    let place = *plot.dots.iter().find(|dot| dot[0] == *along)?;
    Some(Mark { place, label: format!("level {level}") })
}
