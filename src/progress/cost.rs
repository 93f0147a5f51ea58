//! What a job is expected to take.

use std::iter::Sum;
use std::ops::Add;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Cost {
    /// Seconds of one core. It may be astronomical or infinite.
    pub work: f64,
    /// Peak memory, with the thread pool as it is.
    pub bytes: f64,
}

impl Cost {
    /// Seconds on the clock, with the thread pool as it is.
    pub fn seconds(self) -> f64 {
        self.work / rayon::current_num_threads() as f64
    }

    /// Of a job that has no work for a second thread, so that the others wait.
    pub fn on_one_thread(self) -> Self {
        Self { work: self.work * rayon::current_num_threads() as f64, ..self }
    }
}

/// One job after the other.
impl Add for Cost {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { work: self.work + other.work, bytes: self.bytes.max(other.bytes) }
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::default(), Add::add)
    }
}
