//! The ways to an answer. Each subject lists its own, and [`cheapest`] picks one.
//!
//! The estimate, the advice of a refusal, `--method`, `--explain`, `--check` and the names in a shard
//! all come from those lists.

use crate::error::{Error, Result};
use crate::progress::{Cost, Progress};

/// A route that takes fewer seconds than this is taken at once: estimating the rest would cost more
/// than it could save.
pub(super) const NEGLIGIBLE: f64 = 5e-3;

pub(crate) const RESIDUE: &str = "residue";
pub(crate) const SUMMATION: &str = "summation";

/// What a route is, whatever its subject.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct RouteLabel {
    /// For `--method` and for shards, so it stays for good.
    pub name: &'static str,
    /// Routes of different engines are independent, and check each other.
    pub engine: &'static str,
    /// What follows "the value by".
    pub phrase: &'static str,
    /// Otherwise it gives proven digits.
    pub exact: bool,
    /// Whether its work goes through the ledger, so that shards divide it.
    pub shards: bool,
    /// It is never the cheapest, and runs only where it is named.
    pub on_request: bool,
}

/// From a job `J` to a result `T`.
pub(crate) struct Route<J, T> {
    label: RouteLabel,
    /// Quick, also where the job is hopeless. [`Error::NoAnswer`] says why the route does not apply.
    prepare: fn(&J, &Progress) -> Result<Task<T>>,
}

/// Work that is estimated and ready to run.
pub(crate) struct Task<T> {
    pub cost: Cost,
    /// `None` for work that no one route does, such as a table.
    pub route: Option<&'static RouteLabel>,
    /// The seconds of its work that every shard repeats.
    pub undivided: f64,
    work: Work<T>,
}

type Work<T> = Box<dyn Fn(&Progress) -> Result<T>>;

/// Which routes will do.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Wish {
    /// The name of an engine or of a route.
    pub method: Option<&'static str>,
    /// Whether digits are as good as the exact value.
    pub approximate: bool,
}

impl<J, T> Route<J, T> {
    pub const fn new(
        name: &'static str,
        engine: &'static str,
        phrase: &'static str,
        prepare: fn(&J, &Progress) -> Result<Task<T>>,
    ) -> Self {
        let label =
            RouteLabel { name, engine, phrase, exact: true, shards: true, on_request: false };
        Self { label, prepare }
    }

    pub const fn inexact(mut self) -> Self {
        self.label.exact = false;
        self
    }

    pub const fn undivided(mut self) -> Self {
        self.label.shards = false;
        self
    }

    pub const fn on_request(mut self) -> Self {
        self.label.on_request = true;
        self
    }
}

impl<T: 'static> Task<T> {
    pub fn new(cost: Cost, work: impl Fn(&Progress) -> Result<T> + 'static) -> Self {
        Self { cost, route: None, undivided: 0.0, work: Box::new(work) }
    }

    /// For what is known already.
    pub fn ready(result: Result<T>) -> Self
    where
        T: Clone,
    {
        Self::new(Cost::default(), move |_| result.clone())
    }

    /// What one of so many shards takes.
    pub fn share(&self, shards: f64) -> Cost {
        let whole = self.undivided.min(self.cost.work);
        Cost { work: whole + (self.cost.work - whole) / shards, ..self.cost }
    }

    /// The same work, counted to this route.
    pub fn by(self, route: Option<&'static RouteLabel>) -> Self {
        Self { route, ..self }
    }

    pub fn run(&self, progress: &Progress) -> Result<T> {
        (self.work)(progress)
    }

    pub fn map<U: 'static>(self, change: impl Fn(T) -> Result<U> + 'static) -> Task<U> {
        self.within(Cost::default(), move |inner, progress| change(inner.run(progress)?))
    }

    /// A larger task on the same route, whose `work` may run this one and takes `more` beside it.
    pub fn within<U: 'static>(
        self,
        more: Cost,
        work: impl Fn(&Self, &Progress) -> Result<U> + 'static,
    ) -> Task<U> {
        let (cost, route, undivided) = (self.cost + more, self.route, self.undivided + more.work);
        Task { route, undivided, ..Task::new(cost, move |progress| work(&self, progress)) }
    }
}

impl Wish {
    pub fn by(method: &'static str) -> Self {
        Self { method: Some(method), approximate: false }
    }
}

/// Why a route does not apply, as a clause.
pub(crate) fn unfit<T>(reason: impl Into<String>) -> Result<T> {
    Err(Error::NoAnswer(reason.into()))
}

pub(crate) fn labels<J, T>(routes: &'static [Route<J, T>]) -> Vec<&'static RouteLabel> {
    routes.iter().map(|route| &route.label).collect()
}

/// The route with the least work, or the first whose work is negligible. The choice rests on the job
/// alone, so that its shards agree on it whatever machines they run on.
///
/// A job whose ledger names routes goes on by those. Digits come unasked only where no exact route
/// applies.
pub(crate) fn cheapest<J, T>(
    routes: &'static [Route<J, T>],
    job: &J,
    wish: Wish,
    progress: &Progress,
) -> Result<Task<T>> {
    let turn = |label: &RouteLabel| {
        let is_named = wish.method == Some(label.name);
        let is_fit = label.exact || wish.approximate || is_named;
        if !is_named && wish.method.is_some_and(|method| method != label.engine) {
            None
        } else if is_fit && progress.is_bound_to(label.name) {
            Some(0)
        } else {
            (is_named || !label.on_request).then_some(if is_fit { 1 } else { 2 })
        }
    };
    let (mut limit, mut reasons) = (None, Vec::new());
    for now in 0..3 {
        let mut best: Option<Task<T>> = None;
        for Route { label, prepare } in routes.iter().filter(|x| turn(&x.label) == Some(now)) {
            match progress.check().and_then(|()| prepare(job, progress)) {
                Ok(task) if best.as_ref().is_none_or(|best| task.cost.work < best.cost.work) => {
                    let undivided = if label.shards { task.undivided } else { task.cost.work };
                    best = Some(Task { route: Some(label), undivided, ..task });
                }
                Ok(_) => {}
                Err(Error::NoAnswer(reason)) => reasons.push((label.name, reason)),
                Err(error @ Error::Limit(_)) => limit = limit.or(Some(error)),
                Err(error) => return Err(error),
            }
            if best.as_ref().is_some_and(|best| best.cost.work < NEGLIGIBLE) {
                break;
            }
        }
        if let Some(best) = best {
            best.route.inspect(|label| progress.name_route(label.name));
            return Ok(best);
        } else if let Some(error) = limit.take_if(|_| now > 0) {
            return Err(error);
        }
    }
    reasons.dedup_by(|a, b| a.1 == b.1);
    unfit(match &reasons[..] {
        [] => format!("no route has the engine {}", wish.method.unwrap_or_default()),
        [(_, only)] => only.clone(),
        all => {
            let each: Vec<_> = all.iter().map(|(name, why)| format!("{name}: {why}")).collect();
            format!("no route applies. {}", each.join("; "))
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::progress::Ledger;

    /// The seconds of each route: a negative number does not apply, and an infinite one is a limit.
    fn offer(work: f64) -> Result<Task<()>> {
        match work {
            ..0.0 => unfit("no"),
            f64::INFINITY => Err(Error::Limit("too large".into())),
            _ => Ok(Task::new(Cost { work, bytes: 0.0 }, |_| Ok(()))),
        }
    }

    static ROUTES: &[Route<[f64; 4], ()>] = &[
        Route::new("rough", SUMMATION, "", |job: &[f64; 4], _| offer(job[0])).inexact(),
        Route::new("first", RESIDUE, "", |job, _| offer(job[1])),
        Route::new("second", RESIDUE, "", |job, _| offer(job[2])),
        Route::new("old", RESIDUE, "", |job: &[f64; 4], _| offer(job[3])).on_request(),
    ];

    fn chosen(job: [f64; 4], wish: Wish, progress: &Progress) -> String {
        let name = |task: Task<()>| task.route.unwrap().name.into();
        cheapest(ROUTES, &job, wish, progress).map_or_else(|error| error.to_string(), name)
    }

    #[test]
    fn the_wish_narrows_the_list_and_the_work_decides() {
        let (exact, rough) = (Wish::default(), Wish { method: None, approximate: true });
        for (job, wish, expected) in [
            ([1.0, 3.0, 2.0, 0.1], exact, "second"),
            ([1.0, 3.0, 2.0, 0.1], rough, "rough"),
            ([1.0, 1e-3, 1e-4, 0.1], exact, "first"),
            ([1.0, 3.0, 2.0, 9.0], Wish::by("old"), "old"),
            ([1.0, 3.0, 2.0, 0.1], Wish::by(SUMMATION), "rough"),
            ([1.0, -1.0, -1.0, 0.1], exact, "rough"),
            ([1.0, f64::INFINITY, -1.0, 0.1], exact, "too large"),
            ([1.0, -1.0, 2.0, 0.1], Wish::by("first"), "no"),
        ] {
            assert_eq!(chosen(job, wish, &Progress::new()), expected, "{job:?} {wish:?}");
        }
    }

    #[test]
    fn a_job_goes_on_by_the_route_that_its_ledger_names() {
        let begun = Progress::with_ledger(Ledger::default());
        assert_eq!(chosen([1.0, 2.0, 3.0, 4.0], Wish::default(), &begun), "first");
        let resumed = Progress::with_ledger(begun.ledger().unwrap());
        for (progress, expected) in [(begun, "second"), (resumed, "first")] {
            assert_eq!(chosen([1.0, 3.0, 2.0, 4.0], Wish::default(), &progress), expected);
        }
    }
}
