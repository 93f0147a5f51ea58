//! The progress of the running job, as it is shown.

use std::time::{Duration, Instant};

use crate::problem::rough_time;
use crate::progress::Status;
use crate::workbench::widgets::grouped;

/// A bar for a shorter job would be a flicker.
const BRIEF: Duration = Duration::from_millis(150);

pub(super) struct Countdown {
    pub status: Status,
    /// Since when jobs have run without a new problem.
    since: Instant,
    /// The lowest estimate of the time left in this phase.
    least: Option<Duration>,
}

impl Countdown {
    /// Estimates rise between two finished units, and fall at each. Only the falls are shown.
    pub fn after(last: Option<Self>, status: Status) -> Self {
        let since = last.as_ref().map_or_else(Instant::now, |last| last.since);
        let goes_on = |Self { status: old, .. }: &Self| {
            (old.phase, old.total) == (status.phase, status.total) && old.done <= status.done
        };
        let least = last.filter(goes_on).and_then(|last| last.least);
        // An estimate that has run out, as that of a resumed job has, says nothing.
        let now = status.remaining.filter(|left| !left.is_zero());
        Self { least: least.into_iter().chain(now).min(), status, since }
    }

    pub fn is_shown(&self) -> bool {
        self.since.elapsed() > BRIEF
    }

    pub fn words(&self) -> String {
        let Status { phase, unit, done, total, remaining } = self.status;
        let mut text = if phase.is_empty() { "working" } else { phase }.to_owned();
        if total > 0 {
            text += &format!(": {} of {} {unit}", grouped(done), grouped(total));
        }
        if let Some((least, now)) = self.least.zip(remaining) {
            let least = least.as_secs_f64().max(2.0);
            let bound = if now.as_secs_f64() > 1.5 * least { "more than" } else { "about" };
            text += &format!(", {bound} {} left", rough_time(least));
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_does_not_climb_and_owns_up_to_a_low_estimate() {
        let mut last = None;
        let said = [(0, 30), (1, 20), (1, 24), (2, 50), (8, 10), (0, 40)].map(|(done, seconds)| {
            let remaining = Some(Duration::from_secs(seconds));
            let status = Status { phase: "sum", unit: "terms", done, total: 9, remaining };
            last = Some(Countdown::after(last.take(), status));
            last.as_ref().unwrap().words().split_once(", ").unwrap().1.replace(" seconds left", "")
        });
        assert_eq!(said[..5], ["about 30", "about 20", "about 20", "more than 20", "about 10"]);
        assert_eq!(said[5], "about 40", "another job");
    }
}
