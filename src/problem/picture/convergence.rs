//! Verlinde numbers converging to the volume.
//!
//! At level ℓ = kL with weights kλ, the Verlinde number V grows like vol · ℓᵈ, where vol is the
//! volume with markings λ/L and d is its dimension. Over (ℓ + h∨)ᵈ it gets there much sooner.

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::section::too_costly;
use super::{Body, Figure, Mark, Place, Plot, Resolution, Walls};
use crate::error::{Error, Result};
use crate::exact::matrix::combine;
use crate::exact::{Rational, Vector};
use crate::lie::{Group, RootSystem};
use crate::problem::{Problem, Question, Request, estimate, solve};
use crate::progress::Progress;

const FEWEST: usize = 3;
const MOST: u32 = 32;

/// Divides the level and the weights by their common factor: all multiples share one picture.
pub(super) fn first_level(question: &mut Question) {
    if let Question::Verlinde { level, weights, .. } = question {
        weights.retain(|weight| weight.iter().any(|&label| label > 0));
        *level = (*level).max(1);
        let common = weights.iter().flatten().fold(*level, |common, label| common.gcd(label));
        weights.iter_mut().flatten().chain([level]).for_each(|x| *x /= common);
    }
}

fn plain(question: Question) -> Problem {
    Problem { question, request: Request::default() }
}

fn exact(labels: &[u32]) -> Vector {
    labels.iter().map(|&label| label.into()).collect()
}

/// The least k for which k · Σλ lies in the root lattice. At other multiples V is 0.
fn stride(system: &RootSystem, weights: &[Vec<u32>]) -> u32 {
    let weights: Vec<Vector> = weights.iter().map(|weight| exact(weight)).collect();
    let total = combine(&vec![Rational::one(); weights.len()], &weights);
    let (_, order) = Rational::over_one_denominator(&combine(&total, &system.inverse_cartan()));
    order.to_u32().unwrap_or(u32::MAX)
}

/// log₂ of a positive decimal such as `4.96e-500`.
fn log2(decimal: &str) -> Option<f64> {
    let (mantissa, exponent) = decimal.split_once('e')?;
    let logarithm =
        mantissa.parse::<f64>().ok()?.log2() + exponent.parse::<f64>().ok()? * 10_f64.log2();
    logarithm.is_finite().then_some(logarithm)
}

pub(super) fn paint(
    question: &Question,
    resolution: Resolution,
    progress: &Progress,
) -> Result<Figure> {
    let (group, genus, level, weights): (&Group, _, _, &[Vec<u32>]) = match question {
        Question::Verlinde { group, genus, level, weights } => (group, *genus, *level, weights),
        Question::Volume { group, genus, .. } => (group, *genus, 1, &[]),
        _ => return Err(Error::NoAnswer("this problem has no Verlinde numbers".into())),
    };
    if 2 * u64::from(genus) + (weights.len() as u64) < 3 {
        let reason = "these numbers converge to a volume only if 2·genus − 2 + weights ≥ 1";
        return Err(Error::NoAnswer(reason.into()));
    }
    let system = group.root_system();
    let marking = |weight: &Vec<u32>| -> Vector {
        system.weight_as_point(&exact(weight)).iter().map(|x| x / Rational::from(level)).collect()
    };
    let markings = weights.iter().map(marking).collect();
    let mut limit = plain(Question::Volume { group: group.clone(), genus, markings });
    (limit.request.digits, limit.request.approximate) = (4, weights.is_empty());
    let no_limit = |error| match error {
        Error::NoAnswer(reason) => {
            Error::NoAnswer(format!("there is no volume to converge to: {reason}"))
        }
        other => other,
    };
    let mut work = estimate(&limit).map_err(no_limit)?.work;
    let stride = stride(&system, weights);
    let multiple = |k: u32| {
        let k = k.checked_mul(stride)?;
        let level = level.checked_mul(k)?;
        let weights = weights.iter().map(|weight| weight.iter().map(|x| x * k).collect()).collect();
        let problem = plain(Question::Verlinde { group: group.clone(), genus, level, weights });
        work += estimate(&problem).ok()?.work;
        (work <= resolution.work()).then_some((level, problem))
    };
    let sequence: Vec<_> = (1..=MOST).map_while(multiple).collect();
    if sequence.len() < FEWEST {
        return Err(too_costly());
    }
    let volume = solve(&limit, progress).map_err(no_limit)?;
    let decimal = volume.decimal().unwrap_or_default();
    let (Some(size), Some(dimension)) = (log2(decimal), volume.dimension) else {
        return Err(Error::NoAnswer(
            "the volume at these weights is 0, so there is no limit to draw".into(),
        ));
    };
    let shift = system.components.iter().map(|part| part.dual_coxeter()).max().unwrap_or(0);
    let mut ratios = Vec::new();
    for (level, problem) in &sequence {
        let number = solve(problem, progress)?.value().map_or(f64::NEG_INFINITY, Rational::log2);
        let growth = dimension as f64 * (f64::from(*level) + shift as f64).log2();
        ratios.push((*level, number - growth - size));
    }
    let (plot, logarithmic) = plot(&ratios, size, decimal);
    let mut notes = vec![format!("the line is the volume, {decimal}")];
    notes.extend(logarithmic.then(|| "logarithmic scale".into()));
    notes.extend((!weights.is_empty()).then(|| "the weights grow with the level".into()));
    Ok(Figure {
        title: format!("{}, genus {genus}", group.both_names()),
        caption: format!("Verlinde number / (level + {shift})^{dimension}"),
        notes,
        walls: Walls::default(),
        body: Body::Plot(plot),
    })
}

/// 2^`logarithm` to three digits, at any size.
fn power_of_two(logarithm: f64) -> String {
    let decades = logarithm / 10_f64.log2();
    let exponent = (decades + 2.2e-4).floor();
    format!("{:.2}e{exponent}", 10_f64.powf(decades - exponent))
}

/// Takes each level with log₂ of its ratio to the limit, and says if the scale is logarithmic.
fn plot(ratios: &[(u32, f64)], limit: f64, decimal: &str) -> (Plot, bool) {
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
    let along = |level: u32| f64::from(level - first) / f64::from(last - first);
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
pub(super) fn mark(figure: &Figure, question: &Question) -> Option<Mark> {
    let (Body::Plot(plot), Question::Verlinde { level, .. }) = (&figure.body, question) else {
        return None;
    };
    let (along, _) = plot.ticks[0].iter().find(|(_, label)| *label == level.to_string())?;
    let place = *plot.dots.iter().find(|dot| dot[0] == *along)?;
    Some(Mark { place, label: format!("level {level}") })
}
