//! Refusing a job whose estimate is past the allowed time or memory.

use bytesize::ByteSize;

use super::Request;
use crate::error::{Error, Result};
use crate::progress::{Allowance, Cost};

/// `3 minutes`, `1e12 years`.
pub(crate) fn rough_time(seconds: f64) -> String {
    const UNITS: [(f64, &str); 5] = [
        (31_557_600.0, "years"),
        (86_400.0, "days"),
        (3600.0, "hours"),
        (60.0, "minutes"),
        (1.0, "seconds"),
    ];
    match UNITS.iter().find(|(unit, _)| seconds >= 2.0 * unit) {
        _ if !seconds.is_finite() => "1e300 years or more".into(),
        Some((unit, name)) if seconds / unit >= 1e4 => format!("{:.0e} {name}", seconds / unit),
        Some((unit, name)) => format!("{:.0} {name}", seconds / unit),
        None => format!("{:.0} ms", (seconds * 1e3).ceil()),
    }
}

impl Request {
    pub fn allowance(&self) -> Allowance {
        Allowance { time: self.allowed_time(), memory: self.memory_limit }
    }
}

/// `remedy` is a sentence that says what would serve instead.
pub(crate) fn admit(cost: Cost, request: &Request, remedy: &str) -> Result<()> {
    let allowance = request.allowance();
    let size = |bytes: f64| match bytes {
        ..1e18 => ByteSize(bytes as u64).display().si().to_string(),
        _ => format!("{bytes:.0e} bytes"),
    };
    let (excess, limit) = if allowance.admits(cost) {
        return Ok(());
    } else if allowance.admits(Cost { bytes: 0.0, ..cost }) {
        let [needed, limit] = [cost.bytes, allowance.bytes() as f64].map(size);
        (format!("need about {needed} of memory, and the limit is {limit}"), "memory")
    } else {
        let [needed, limit] = [cost.seconds(), allowance.time.as_secs_f64()].map(rough_time);
        (format!("take about {needed}, and the time limit is {limit}"), "time")
    };
    Err(Error::Limit(format!("this would {excess}. {remedy}, or raise --{limit}-limit")))
}
