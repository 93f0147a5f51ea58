//! Kinds of problem that are not connected yet.
use super::{Answer, Check, Problem};
use crate::error::{Error, Result};
use crate::exact::{Rational, Vector};
use crate::lie::{Group, RootSystem};
use crate::progress::{Cost, Progress};
fn no<T>() -> Result<T> {
    Err(Error::Failed("this kind of problem is not connected yet".into()))
}
const NEVER: Cost = Cost { work: f64::INFINITY, bytes: 0.0 };
pub mod zeta {
    use super::*;
    pub fn answer(_: &Problem, _: &Progress) -> Result<Answer> {
        no()
    }
    pub fn cost(_: &Problem) -> Result<Cost> {
        no()
    }
}
pub use zeta as verlinde;
pub mod check {
    use super::*;
    pub fn run(_: &Answer, _: &Progress) -> Result<Option<Check>> {
        no()
    }
    pub fn cost(_: &Problem) -> Result<Cost> {
        no()
    }
}
pub mod mzv {
    use super::*;
    pub fn value(_: u32, _: u32, _: &Progress) -> Result<Rational> {
        no()
    }
    pub fn cost(_: u32, _: u32) -> Cost {
        Cost::default()
    }
}
pub mod witten {
    use super::*;
    pub fn exact(_: &RootSystem, _: u32, _: &Progress) -> Result<Rational> {
        no()
    }
    pub fn approximate(_: &RootSystem, _: u32, _: u32, _: &Progress) -> Result<String> {
        no()
    }
    pub fn exact_cost(_: &RootSystem, _: u32) -> Cost {
        NEVER
    }
    pub fn approximate_cost(_: &RootSystem, _: u32, _: u32) -> Cost {
        NEVER
    }
}
pub fn as_series(
    _: &Group,
    _: &[i32],
    _: Option<&[Vector]>,
) -> Option<(Rational, Vec<(i64, Vector)>)> {
    None
}
