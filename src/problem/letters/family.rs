//! What a kind supplies for its problems with letters, and their values at many points.

use std::collections::HashSet;
use std::fmt::Debug;
use std::hash::{Hash, Hasher};
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use rayon::prelude::*;

use crate::arrangement::piecewise::{Anatomy, Workings, integer_point};
use crate::error::{Error, Result};
use crate::exact::inner::simple_point;
use crate::exact::matrix::identity;
use crate::exact::{Affine, AffineMap, Rational, Vector};
use crate::input::PointWriter;
use crate::input::written::joined;
use crate::problem::{Answer, Field, Identity, Problem, Question, Request, Statement};
use crate::progress::{Cost, Progress};
use crate::theory::route::Task;

/// The cost of many values is drawn out from those of one and of this many.
const TRIAL: f64 = 256.0;
/// Values that take less than this many seconds each would only swell a checkpoint.
const WORTH_KEEPING: f64 = 1e-3;
/// From this many seconds on, values that are no batch go one after the other.
const LONG_VALUE: f64 = 1.0;

/// The problems of one kind whose points, weights or level are affine in some letters.
pub(crate) trait LetterFamily: Identity + Debug + Send + Sync + RefUnwindSafe {
    /// A question that has all else in common with these. It is never solved.
    fn base(&self) -> &dyn Question;

    /// The fields that may have letters, with their entries as they are written.
    fn entries(&self, writer: &PointWriter) -> Vec<(Field, Vec<AffineMap>)>;

    /// At values within the bounds. Integer letters may be followed by one more, which multiplies
    /// the constant of every entry.
    fn member(&self, values: &[Rational], request: Request) -> Result<Problem>;

    fn is_integral(&self) -> bool {
        false
    }

    /// Without any the values repeat, and a whole formula has each letter between 0 and 1.
    fn bounds(&self) -> Vec<Bound>;

    /// With no bounds.
    fn shape(&self, letters: &[String], request: &Request, progress: &Progress) -> Result<Anatomy>;

    /// The values at many points, sharing what can be shared. [`Error::NoAnswer`] leaves them to the
    /// members. If they `are_inside`, none is on a bound or on a wall that the letters can leave.
    fn batch(
        &self,
        points: &[Vector],
        are_inside: bool,
        request: &Request,
        progress: &Progress,
    ) -> Result<Task<Vector>>;

    /// Lists what is given. The parts of the [`entries`](Self::entries) are replaced afterwards.
    fn state(&self, statement: &mut Statement) {
        self.base().state(statement);
    }

    /// Adds what holds for the whole family.
    fn describe(&self, _answer: &mut Answer) {}
}

/// A function of the letters that may not be negative.
pub(crate) struct Bound {
    pub side: Affine,
    /// What is wrong where it is: `marking 2 leaves the alcove`.
    pub breach: String,
    /// The field that it comes from.
    pub field: Field,
}

impl Bound {
    pub fn new(side: Affine, breach: impl Into<String>, field: Field) -> Self {
        Self { side, breach: breach.into(), field }
    }
}

/// A family with the names of its letters.
#[derive(Clone, Debug)]
pub(crate) struct Lettering {
    pub family: Arc<dyn LetterFamily>,
    pub names: Vec<String>,
}

impl PartialEq for Lettering {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names && self.family.equals(&*other.family)
    }
}

impl Eq for Lettering {}

impl Hash for Lettering {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.names.hash(hasher);
        self.family.feed(hasher);
    }
}

impl Lettering {
    /// `t=1/3,u=1/5`.
    pub fn text(&self, values: &[Rational]) -> String {
        joined(self.names.iter().zip(values).map(|(name, value)| format!("{name}={value}")), ",")
    }

    /// `--where t=…,u=…`.
    pub(super) fn example(&self) -> String {
        format!("--where {}", joined(self.names.iter().map(|name| format!("{name}=…")), ","))
    }

    /// The different bounds that have letters.
    pub fn sides(&self) -> Vec<Affine> {
        let sides = self.family.bounds().into_iter().map(|bound| bound.side);
        let (sides, mut seen) = (sides.filter(|side| !side.is_constant()), HashSet::new());
        sides.map(|side| side.primitive()).filter(|side| seen.insert(side.clone())).collect()
    }

    /// Those of the range of a whole formula.
    pub fn window(&self) -> Vec<Affine> {
        let sides = self.sides();
        if sides.is_empty() { cube(identity(self.names.len())) } else { sides }
    }

    /// Simple values, for letters that have none yet.
    pub fn start(&self) -> Result<Vector> {
        let (window, progress) = (self.window(), Progress::new());
        let middle = simple_point(&window, &progress)?;
        if !self.family.is_integral() {
            return Ok(middle);
        }
        let origin = vec![Rational::zero(); middle.len()];
        let found = integer_point(&window, &origin, &Rational::one(), &progress)?;
        Ok(found.unwrap_or_else(|| middle.iter().map(|x| x.floor().into()).collect()))
    }

    /// Within its own bounds.
    pub fn shape(&self, request: &Request, progress: &Progress) -> Result<Anatomy> {
        Ok(Anatomy { bounds: self.sides(), ..self.family.shape(&self.names, request, progress)? })
    }

    /// The problem at these values, which asks for its exact value alone.
    pub fn member(&self, values: &[Rational], request: &Request) -> Result<Problem> {
        self.family.member(values, Request { approximate: false, ..request.bare() })
    }

    /// As a batch or member by member, whichever is less work. There is at least one point.
    fn task(
        &self,
        points: &[Vector],
        are_inside: bool,
        request: &Request,
        progress: &Progress,
    ) -> Result<Task<Vector>> {
        let one =
            self.member(&points[points.len() / 2], request).and_then(|own| own.task(progress));
        let singly = one.map(|one| {
            let work = (one.cost.work + 1e-3) * points.len() as f64;
            let bytes = one.cost.bytes * rayon::current_num_threads() as f64;
            let (this, points, request) = (self.clone(), points.to_vec(), request.clone());
            let value = move |point: &Vector, progress: &Progress| {
                let answer = this.member(point, &request)?.task(progress)?.run(progress)?;
                answer.value().cloned().ok_or_else(|| Error::NoAnswer(INEXACT.into()))
            };
            // A long value has work for all threads, and keeps its own in the ledger.
            let all = move |progress: &Progress| match one.cost.work > LONG_VALUE {
                true => points.iter().map(|x| value(x, progress)).collect(),
                false => points.par_iter().map(|x| value(x, &progress.aside())).collect(),
            };
            Task::new(Cost { work, bytes }, all).by(one.route)
        });
        let is_asked = |task: &Task<Vector>| {
            let is_named =
                |name| task.route.is_some_and(|own| [own.name, own.engine].contains(&name));
            request.method.is_none_or(is_named) && request.basis.is_none()
        };
        match (self.family.batch(points, are_inside, request, progress), singly) {
            (Err(Error::Cancelled), _) => Err(Error::Cancelled),
            (Ok(batch), Ok(singly)) if singly.cost.work < batch.cost.work => Ok(singly),
            (Ok(batch), _) if is_asked(&batch) => Ok(batch),
            (_, singly) => singly,
        }
    }

    /// Gives the values at any points. See [`LetterFamily::batch`].
    pub fn values(
        &self,
        request: &Request,
        progress: &Progress,
    ) -> impl Fn(&[Vector], bool) -> Result<Vector> {
        let (aside, kept) = (progress.aside(), progress.unreported());
        move |points, are_inside| {
            if points.is_empty() {
                return Ok(Vec::new());
            }
            let task = self.task(points, are_inside, request, &aside)?;
            task.run(if task.cost.work > WORTH_KEEPING * points.len() as f64 {
                &kept
            } else {
                &aside
            })
        }
    }

    /// A task that does nothing, with the route and the cost of the values that are to be taken.
    pub fn estimate(
        &self,
        workings: &Workings,
        are_inside: bool,
        request: &Request,
        progress: &Progress,
    ) -> Result<Task<()>> {
        let mut estimate = Task::new(workings.cost, |_| Ok(()));
        if let Some(typical) = &workings.typical {
            let task = |count: f64| {
                let points = vec![typical.clone(); count as usize];
                self.task(&points, are_inside, request, &progress.aside())
            };
            let some = task(workings.count.min(TRIAL))?;
            let fewer = if workings.count > TRIAL { task(TRIAL / 2.0)?.cost } else { some.cost };
            let rest =
                (some.cost.work - fewer.work).max(0.0) * (workings.count - TRIAL) / (TRIAL / 2.0);
            estimate.cost.work += some.cost.work + rest;
            estimate.cost.bytes += some.cost.bytes;
            estimate.route = some.route;
        }
        Ok(estimate)
    }
}

/// The sides of the set on which each of these forms lies between 0 and 1.
pub(super) fn cube(forms: Vec<Vector>) -> Vec<Affine> {
    forms.into_iter().map(Affine::form).flat_map(|form| [form.below(1), form]).collect()
}

pub(super) const INEXACT: &str =
    "a formula in letters needs exact values, and this method gives only digits";
