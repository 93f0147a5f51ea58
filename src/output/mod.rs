//! Answers on paper: one file for each output format, over one shared [`Sheet`].

mod algebra;
mod answer;
mod csv;
pub(crate) mod drawing;
mod dynkin;
mod format;
mod group;
mod json;
mod latex;
mod maple;
mod mathematica;
mod pari;
mod piecewise;
pub(crate) mod png;
mod sage;
mod script;
mod sheet;
pub(crate) mod svg;
mod symbols;
mod sympy;
mod text;
pub(crate) mod typeset;
mod value;

pub(crate) use crate::input::written::plain;
pub(crate) use crate::kinds::command_line;
pub(crate) use dynkin::dynkin;
pub(crate) use format::{Format, render};
pub(crate) use piecewise::conditions;
pub(crate) use sheet::Sheet;
pub(crate) use symbols::ascii;
pub(crate) use text::Style;
