//! What all kinds of problem share: the options, the answer's parts, limits, checks and bases.

mod admission;
mod advice;
mod answer;
mod bases;
pub(crate) mod chambers;
pub(crate) mod check;
mod explanation;
pub(crate) mod facts;
mod formulas;
mod kind;
pub(crate) mod letters;
pub(crate) mod moving;
mod options;
mod part;
mod plan;
mod reader;
mod request;
mod residue;
mod residue_sum;
mod rows;
mod sampling;
mod spec;
mod statement;
pub(crate) mod sweep;
mod weight_rows;

use std::any::Any;
use std::fmt::Debug;
use std::hash::{Hash, Hasher};
use std::panic::RefUnwindSafe;
use std::sync::Arc;

pub(crate) use crate::residue::keep_expansions;
pub(crate) use crate::theory::series::worked::split_content;
pub(crate) use admission::{admit, rough_time};
pub use answer::Answer;
pub(crate) use answer::IMAGINARY_PART;
pub(crate) use bases::Bases;
pub(crate) use formulas::{FormulaKind, Formulas};
pub use kind::Kind;
pub(crate) use kind::for_all_kinds;
pub use options::Draft;
pub(crate) use options::{Contents, ContentsMut, Field, Parameter, Role, Takes};
pub use part::{Check, Contribution, Number, Part, Table, Value};
pub use plan::solve;
pub(crate) use plan::{estimate, with_plan};
pub(crate) use reader::{Reader, check_size};
pub(crate) use request::Request;
pub(crate) use residue::{NamedForm, Residue, ResidueTerms, TermSum};
pub(crate) use residue_sum::ResidueSum;
pub(crate) use rows::{Row, Rows};
pub(crate) use spec::{Example, Spec, Variant};
pub(crate) use statement::Statement;
pub(crate) use weight_rows::WeightRows;

use crate::error::{Error, Result};
use crate::exact::Vector;
use crate::input::PointWriter;
use crate::lie::Group;
use crate::progress::Progress;
use crate::theory::route::Task;
use crate::theory::verlinde::VertexBases;

/// A question that has been read and is within the limits, with what is wanted of its answer.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) question: Arc<dyn Question>,
    pub(crate) request: Request,
    /// Notes on the way in which it was typed. They are no part of what it is.
    pub(crate) remarks: Vec<String>,
}

/// A question of some kind, as it was understood.
///
/// With a group, every point is over the simple coroots, however it was typed. A method that is
/// given a `problem` is given the one that holds this question.
pub(crate) trait Question: Identity + Debug + Send + Sync + RefUnwindSafe {
    fn spec(&self) -> &'static Spec;

    /// Fills in the question's own fields but the group, so that they read back as this question.
    fn write(&self, writer: &PointWriter, draft: &mut Draft);

    /// Lists what is given, for the head of an answer.
    fn state(&self, _statement: &mut Statement) {}

    /// Chooses the route and estimates the work. It computes only what the estimate needs.
    fn plan(self: Arc<Self>, problem: &Problem, progress: &Progress) -> Result<Task<Answer>>;

    /// For a job that is past its limits: what would serve instead, if the kind knows better than
    /// to ask for less.
    fn remedy(&self, _problem: &Problem) -> Option<String> {
        None
    }

    /// The independent routes for `--check`, the best first: those that are [`check::listed`], and
    /// the kind's own.
    fn rechecks(self: Arc<Self>, _taken: check::Taken) -> Vec<check::Recheck> {
        Vec::new()
    }

    fn group(&self) -> Option<&Group> {
        None
    }

    /// The user's own forms, which stand in place of a group.
    fn forms(&self) -> Option<&[Vector]> {
        None
    }

    /// Whether a polynomial that is asked for has variables.
    fn has_polynomial(&self) -> bool {
        self.movable().is_some()
    }

    /// The value as a sum over a diagonal basis.
    fn residue_sum(&self, _request: &Request) -> Result<ResidueSum> {
        Err(Error::NoAnswer("this answer is not a sum over a diagonal basis".into()))
    }

    /// In place of that, the value as a sum over the diagonal bases of the alcove's vertices.
    fn vertex_bases(&self, _request: &Request) -> Option<Result<VertexBases>> {
        None
    }

    fn movable(&self) -> Option<&dyn moving::Movable> {
        None
    }

    fn in_letters(&self) -> Option<&letters::InLetters> {
        None
    }

    /// What to plot where there is no point to move.
    fn growth(&self) -> Option<Growth> {
        None
    }

    fn weight_rows(&self) -> Option<&dyn WeightRows> {
        None
    }

    /// The problems that a table is made of.
    fn rows(&self, _request: &Request) -> Option<Rows> {
        None
    }
}

/// Verlinde numbers at the multiples of a level and of weights.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Growth {
    pub group: Group,
    pub genus: u32,
    /// It has no factor in common with the labels of the weights.
    pub level: i64,
    pub weights: Vec<Vec<i64>>,
    /// The volume that they converge to.
    pub limit: Problem,
    /// The level that was asked for.
    pub marked: Option<i64>,
}

/// Equality and hashing across kinds. A question gets it by deriving `Eq` and `Hash`.
pub(crate) trait Identity: Any {
    fn equals(&self, other: &dyn Any) -> bool;
    fn feed(&self, hasher: &mut dyn Hasher);
}

impl<T: Any + Eq + Hash> Identity for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }

    fn feed(&self, mut hasher: &mut dyn Hasher) {
        self.hash(&mut hasher);
    }
}

impl PartialEq for Problem {
    fn eq(&self, other: &Self) -> bool {
        self.request == other.request && self.question.equals(&*other.question)
    }
}

impl Eq for Problem {}

impl Hash for Problem {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.request.hash(hasher);
        self.question.feed(hasher);
    }
}

impl Problem {
    pub(crate) fn new(question: impl Question, request: Request) -> Self {
        Self { question: Arc::new(question), request, remarks: Vec::new() }
    }

    /// The same question with another request.
    pub(crate) fn with(&self, request: Request) -> Self {
        Self { request, ..self.clone() }
    }

    pub(crate) fn spec(&self) -> &'static Spec {
        self.question.spec()
    }

    pub(crate) fn residue_sum(&self) -> Result<ResidueSum> {
        self.question.residue_sum(&self.request)
    }

    pub(crate) fn rows(&self) -> Option<Rows> {
        self.question.rows(&self.request)
    }

    pub(crate) fn writer(&self) -> PointWriter {
        let system = self.question.group().map(Group::root_system);
        PointWriter { system, coords: self.request.coords }
    }

    /// The problem as it was understood, with exact numbers. It reads back as the same problem.
    ///
    /// ```
    /// let mut draft = topes::Draft::default();
    /// (draft.group, draft.genus) = ("su(2)".into(), "1".into());
    /// draft.markings.push("0.333".into());
    /// let understood = topes::Problem::read(&draft)?.draft();
    /// assert_eq!((&*understood.group, &*understood.markings[0]), ("A1", "333/1000"));
    /// # Ok::<(), topes::Error>(())
    /// ```
    pub fn draft(&self) -> Draft {
        let writer = self.writer();
        let mut draft = Draft {
            kind: self.spec().kind,
            group: self.question.group().map(Group::name).unwrap_or_default(),
            jump_to: writer.list(&self.request.jump_to),
            ..self.request.draft()
        };
        self.question.write(&writer, &mut draft);
        draft
    }
}
