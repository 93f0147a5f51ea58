//! Sessions: short TOML files of problems that a person can read, edit and mail.

mod edit;
mod file;
mod lists;
#[cfg(test)]
mod tests;

pub(super) use edit::problem_table;
pub(crate) use file::SessionFile;

use super::error::Flaw;
use super::keys::{Keys, TomlFile, whole};
use crate::input::{enumerated, excerpt, nearest};
use crate::kinds;
use crate::problem::{Draft, Field};

/// Problems as they were typed, whether or not they can be read. Answers are never stored.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Session {
    pub title: String,
    pub notes: String,
    /// At least one, in a session that was loaded.
    pub problems: Vec<Draft>,
    /// An index into `problems`. Files count from 1.
    pub current: usize,
    /// Indices into `problems`.
    pub pins: Vec<usize>,
    pub view: View,
}

/// What the workbench shows. It gives the words their meaning; an empty one is its default.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct View {
    pub pane: String,
    pub zoom: bool,
    /// How a polynomial is set.
    pub form: String,
    pub decimal: bool,
    /// The selected basis, from 0. Files count from 1.
    pub basis: u64,
    pub sort: String,
    pub filter: String,
}

impl From<Draft> for Session {
    fn from(problem: Draft) -> Self {
        Self { problems: vec![problem], ..Self::default() }
    }
}

impl Session {
    /// The session in `text`, and a warning for each key that has no effect.
    pub(super) fn parse(text: &str) -> Result<(Self, Vec<Flaw>), Flaw> {
        let source = TomlFile::parse(text)?;
        let root = source.root();
        if root.names().any(|key| key == "checksum") && root.table("job")?.is_some() {
            return Err(Flaw::new("this is a shard, not a session; give it to `topes merge`"));
        }
        root.expect(&["version", "title", "notes", "current", "pins", "problem", "view"]);
        let tables = root.tables("problem")?;
        let problems: Vec<_> = tables.iter().map(problem).collect::<Result<_, _>>()?;
        if problems.is_empty() {
            let message = "this file holds no problem; a session has a table headed [[problem]]";
            return Err(root.missing("problem", message.into()));
        }
        let place = |key: &str, number: &str| {
            let count = problems.len();
            let index = whole(number).filter(|n| (1..=count as u64).contains(n));
            let number = excerpt(number);
            let message = format!("`{key}` names problem {number}; they count from 1 to {count}");
            index.map(|n| n as usize - 1).ok_or_else(|| root.flaw(key, message))
        };
        let (current, pins) = (root.text("current")?, root.list("pins")?);
        let session = Self {
            title: root.text("title")?,
            notes: root.text("notes")?,
            current: if current.is_empty() { 0 } else { place("current", &current)? },
            pins: pins.iter().map(|pin| place("pins", pin)).collect::<Result<_, _>>()?,
            view: root.table("view")?.as_ref().map(view).transpose()?.unwrap_or_default(),
            problems,
        };
        lists::advise(&tables[session.current], &session.problems[session.current]);
        Ok((session, source.warnings()))
    }
}

/// A key that the kind passes over would leave the answer to another question.
fn problem(keys: &Keys) -> Result<Draft, Flaw> {
    let draft = keys.draft()?;
    let spec = kinds::spec(draft.kind);
    for field in draft.given().filter(|&field| !spec.takes(field)) {
        let (key, kind) = (field.name(), draft.kind.name());
        let free = spec.options().map(|option| option.field).filter(|&f| draft.get(f).is_empty());
        let hint = match nearest(key, free.map(Field::name)) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("it is for {}", enumerated(kinds::taking(field))),
        };
        keys.warn(key, || format!("`{key}` has no effect where the kind is {kind}; {hint}"));
    }
    Ok(draft)
}

fn view(keys: &Keys) -> Result<View, Flaw> {
    keys.expect(&["pane", "zoom", "form", "decimal", "basis", "sort", "filter"]);
    Ok(View {
        pane: keys.text("pane")?,
        zoom: keys.flag("zoom")?.unwrap_or(false),
        form: keys.text("form")?,
        decimal: keys.flag("decimal")?.unwrap_or(false),
        basis: keys.count("basis", 1)?.map_or(0, |number| number - 1),
        sort: keys.text("sort")?,
        filter: keys.text("filter")?,
    })
}
