//! One folder for each thing that can be asked: its options, and how it is read, estimated, solved
//! and checked. `problem/kind.rs` lists them.

mod editing;
mod fusion;
mod intersect;
mod lettering;
mod mzv;
mod relations;
mod series;
mod shell;
mod summand;
mod table;
#[cfg(test)]
pub(crate) mod tests;
mod verlinde;
mod volume;
mod zeta;

pub(crate) use shell::command_line;

use crate::error::Result;
use crate::input::remarks;
use crate::lie::Group;
use crate::problem::{Draft, Field, Kind, Problem, Spec, check_size, for_all_kinds, sweep};

macro_rules! specs {
    ($($(#[$mark:meta])? $variant:ident $name:ident $doc:literal,)*) => {
        /// In the order of [`Kind`].
        pub(crate) static SPECS: &[&Spec] = &[$(&$name::SPEC),*];
    };
}
for_all_kinds!(specs);

/// The kind that takes any arrangement, whose diagonal basis `topes bases` prints.
pub(crate) const ARRANGEMENT: Kind = Kind::Series;

pub(crate) fn spec(kind: Kind) -> &'static Spec {
    SPECS[kind as usize]
}

/// The kind that has this command.
pub(crate) fn named(name: &str) -> Option<&'static Spec> {
    SPECS.iter().copied().find(|spec| spec.kind.name() == name)
}

/// The kinds that take an option.
pub(crate) fn taking(field: Field) -> impl Iterator<Item = &'static str> {
    SPECS.iter().filter(move |spec| spec.takes(field)).map(|spec| spec.kind.name())
}

/// A problem that stands for a group: its first volume, or its series if it has none.
pub(crate) fn about_group(group: &Group) -> Draft {
    let kind = if group.quotient.is_some() { Kind::Series } else { Kind::Volume };
    Draft { kind, group: group.name(), genus: "2".into(), ..Draft::default() }
}

/// What the answer should say of the way in which a draft was read.
fn reading_notes(spec: &Spec, draft: &Draft) -> Vec<String> {
    let used = spec.used(draft);
    let mut notes = remarks::on_group(&used.group, spec.takes(Field::Level));
    notes.extend(remarks::on_forms(&used.forms));
    if !["", "coroot"].contains(&&*draft.coords.trim().to_lowercase()) {
        notes.extend(remarks::on_weights(&used.weights));
    }
    notes
}

impl Problem {
    /// Understands a draft, or says which field is wrong, ambiguous or past a limit.
    ///
    /// ```
    /// let mut draft = topes::Draft::default();
    /// (draft.group, draft.genus) = ("SU(3)".into(), "1".into());
    /// let Err(topes::Error::Input(fault)) = topes::Problem::read(&draft) else { panic!() };
    /// assert_eq!(fault.field, "genus");
    /// draft.markings.push("(0.25, 1/3)".into());
    /// assert!(topes::Problem::read(&draft).is_ok());
    /// ```
    ///
    /// # Errors
    ///
    /// Every fault is an [`Error::Input`](crate::Error::Input).
    pub fn read(draft: &Draft) -> Result<Self> {
        check_size(draft)?;
        let spec = spec(draft.kind);
        let used = spec.used(draft);
        // Programs may leave anything there for a kind without engines, which has always ignored it.
        let method = match spec.method(&used.method) {
            Err(_) if !spec.has_engines() => None,
            method => method?,
        };
        let mut problem = sweep::read(spec, &used)?;
        problem.request.method = method;
        Ok(Self { remarks: reading_notes(spec, draft), ..problem })
    }
}
