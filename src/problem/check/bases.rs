//! Routes that take the residues again, in another way.

use num_traits::{One, ToPrimitive};

use super::Recheck;
use super::agreement::{disagreement, with_exact};
use crate::arrangement::BasisKind;
use crate::error::Result;
use crate::exact::matrix::plus;
use crate::exact::{Rational, Vector};
use crate::problem::{Answer, Check, Problem, ResidueSum};
use crate::progress::{Cost, Progress};
use crate::residue::{WeightedPoint, Workload};
use crate::theory::series::plain::PlainSeries;

/// Bases in a new order must be listed to be counted, which is not tried past this many.
const MOST_REORDERED: u64 = 20_000;

/// The best first. In rank 2 the kinds of basis differ only in signs, so a new order comes first.
pub(crate) fn routes(problem: &Problem, mut plain: PlainSeries) -> Vec<Recheck> {
    let Ok(own) = problem.residue_sum() else {
        return Vec::new();
    };
    let (basis, mut ways) = (&own.series().basis, Vec::new());
    if basis.count().is_one() {
        // B(Λ)(v) is the mean of B(Λ′) at v and at v + λ, if Λ′ has index 2 and λ is outside it.
        let shift = plain.lattice[0].clone();
        plain.lattice[0] = shift.iter().map(|x| x + x).collect();
        let method = "residues on a sublattice of index 2";
        ways.push((over(&plain, problem), Some(shift), method.into()));
    } else if basis.count().to_u64().is_some_and(|count| count <= MOST_REORDERED) {
        plain.forms.reverse();
        plain.exponents.reverse();
        let method = "residues on the nbc basis of the forms in reverse order";
        ways.push((over(&plain, problem), None, method.into()));
    }
    let large =
        problem.question.group().is_some_and(|group| group.factors.iter().any(|f| f.rank() > 3));
    for kind in BasisKind::ALL.into_iter().filter(|&kind| large && kind != basis.kind()) {
        let mut other = problem.clone();
        other.request.basis = Some(kind);
        ways.push((other.residue_sum(), None, format!("residues on the {} basis", kind.name())));
    }
    let route = |(sum, shift, method): (Result<ResidueSum>, Option<Vector>, String)| {
        let way = OtherResidues { sum: sum.ok()?, shift, method };
        let cost = way.cost(problem).ok()?;
        Some(Recheck::new(cost, move |answer, progress| way.compare(answer, progress)))
    };
    ways.into_iter().filter_map(route).collect()
}

/// The problem's sum, with this series in place of its own.
fn over(plain: &PlainSeries, problem: &Problem) -> Result<ResidueSum> {
    let mut sum = problem.residue_sum()?;
    let twin = plain.series(sum.series().frame.clone())?;
    match &mut sum {
        ResidueSum::Points { series, .. } => *series = twin,
        ResidueSum::Moduli(moduli) => moduli.replace_series(twin),
    }
    Ok(sum)
}

struct OtherResidues {
    sum: ResidueSum,
    /// The series is that of a sublattice, and this vector leads to its other coset.
    shift: Option<Vector>,
    method: String,
}

impl OtherResidues {
    fn takes_polynomial(&self, problem: &Problem) -> bool {
        !problem.points().is_empty() && problem.request.polynomial && self.shift.is_none()
    }

    fn cost(&self, problem: &Problem) -> Result<Cost> {
        let (series, mut load) = (self.sum.series(), self.sum.workload());
        if self.shift.is_some() {
            (load.points, load.point_bits) = (2.0 * load.points, load.point_bits + 1.0);
        }
        let polynomial = self.takes_polynomial(problem);
        Ok(match &self.sum {
            ResidueSum::Moduli(moduli) => {
                let more = polynomial.then(|| moduli.polynomial_cost()).transpose()?;
                moduli.points_cost() + series.cost_of(load)? + more.unwrap_or_default()
            }
            ResidueSum::Points { .. } => {
                series.cost_of(Workload { topes: polynomial.into(), ..load })?
            }
        })
    }

    fn compare(&self, answer: &Answer, progress: &Progress) -> Result<Option<Check>> {
        let series = self.sum.series();
        let (mut points, order, mut factor) = self.sum.terms(progress)?;
        if let Some(shift) = &self.shift {
            let moved = |own: &WeightedPoint| WeightedPoint {
                point: plus(&own.point, shift),
                ..own.clone()
            };
            points.extend(points.iter().map(moved).collect::<Vec<_>>());
            factor *= Rational::new(1, 2);
        }
        let value = factor * &series.sums(&[points], order, progress)?[0][order];
        let check = with_exact(answer, value, self.sum.pi_power(), &self.method)?;
        let wanted = answer.polynomial().filter(|_| self.takes_polynomial(&answer.problem));
        let polynomial = match (&self.sum, wanted) {
            (_, None) => return Ok(check),
            (ResidueSum::Moduli(moduli), _) => moduli.polynomial(progress)?.0,
            (ResidueSum::Points { points, .. }, _) => {
                series.polynomial(&series.tope(&points[0].point, &[]), progress)?
            }
        };
        if wanted.is_some_and(|formula| formula.polynomial != polynomial) {
            return Err(disagreement("the polynomial", &format!("the one by {}", self.method)));
        }
        let route = format!("the value and the polynomial by {}", self.method);
        Ok(check.map(|check| Check { route, ..check }))
    }
}
