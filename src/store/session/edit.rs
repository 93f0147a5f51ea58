//! Bringing a session's text up to date, while all that a person added to it stays.

use std::collections::{HashMap, VecDeque};

use toml_edit::{
    Array, ArrayOfTables, Decor, DocumentMut, Item, RawString, Table, TableLike, Value,
};

use super::{Session, View};
use crate::problem::{Contents, Draft, Field};
use crate::store::error::Flaw;
use crate::store::keys::VERSION;

impl Session {
    /// The session as TOML. `earlier` is the text to change, or empty for a new file.
    pub(in crate::store) fn write(&self, earlier: &str) -> Result<String, Flaw> {
        let old = if earlier.is_empty() { Self::default() } else { Self::parse(earlier)?.0 };
        let mut document: DocumentMut =
            earlier.parse().map_err(|_| Flaw::new("this is not TOML"))?;
        let root = document.as_table_mut();
        root.entry("version").or_insert(Item::Value(counted(VERSION - 1)));
        let current = self.current.min(self.problems.len().saturating_sub(1));
        let pins = self.pins.iter().filter(|&&pin| pin < self.problems.len());
        let pins: Array = pins.map(|&pin| counted(pin as u64)).collect();
        update(root, "title", Contents::Text(&old.title), Contents::Text(&self.title));
        update(root, "notes", Contents::Text(&old.notes), Contents::Text(&self.notes));
        if old.current != current {
            set(root, "current", counted(current as u64), current == 0);
        }
        if old.pins != self.pins || old.problems.len() > self.problems.len() {
            set(root, "pins", pins.clone().into(), pins.is_empty());
        }
        let removed = update_problems(root, &old.problems, &self.problems);
        if old.view != self.view {
            update_view(root, &old.view, &self.view);
        }
        document.set_trailing(format!("{}{removed}", raw(Some(document.trailing()))));
        Ok(document.to_string())
    }
}

/// An index as files count it.
fn counted(index: u64) -> Value {
    let number = index.saturating_add(1);
    i64::try_from(number).map_or_else(|_| number.to_string().into(), Value::from)
}

fn raw(text: Option<&RawString>) -> &str {
    text.and_then(RawString::as_str).unwrap_or("")
}

fn around(decor: &Decor) -> String {
    format!("{}\n{}\n", raw(decor.prefix()), raw(decor.suffix()))
}

/// The spaces and comments between the brackets of a value.
fn inside(value: &Value) -> String {
    let all = |value: &Value| around(value.decor()) + &inside(value);
    match value {
        Value::Array(array) => {
            array.iter().map(all).collect::<String>() + raw(Some(array.trailing()))
        }
        Value::InlineTable(table) => {
            let entry = |(key, value)| {
                table.key(key).map(|key| around(key.leaf_decor())).unwrap_or_default() + &all(value)
            };
            table.iter().map(entry).collect::<String>() + raw(Some(table.trailing()))
        }
        _ => String::new(),
    }
}

/// A key at its `default` is left out, unless a comment hangs on it. Comments inside the old
/// value move above the key.
fn set(table: &mut dyn TableLike, key: &str, mut value: Value, default: bool) {
    let Some((mut name, Item::Value(old))) = table.get_key_value_mut(key) else {
        if !default {
            table.insert(key, value.into());
        }
        return;
    };
    let inner = inside(old);
    let comments = inner.lines().map(str::trim).filter(|line| line.starts_with('#'));
    let moved: String = comments.map(|comment| format!("{comment}\n")).collect();
    if !moved.is_empty() {
        let above = raw(name.leaf_decor().prefix()).to_owned();
        name.leaf_decor_mut().set_prefix(above + &moved);
    }
    let commented = (around(name.leaf_decor()) + &around(old.decor())).contains('#');
    *value.decor_mut() = old.decor().clone();
    *old = value;
    if default && !commented {
        table.remove(key);
    }
}

/// What has not changed keeps its spelling.
fn update(table: &mut dyn TableLike, key: &str, old: Contents, new: Contents) {
    if old == new {
        return;
    }
    let value = match new {
        Contents::Text(text) => match text.parse::<i64>() {
            Ok(integer) if integer.to_string() == *text => integer.into(),
            _ => text.into(),
        },
        Contents::List(list) => list.iter().collect::<Array>().into(),
        Contents::Flag(flag) => (*flag).into(),
    };
    set(table, key, value, new.is_empty());
}

fn update_view(root: &mut Table, old: &View, new: &View) {
    let item = root.entry("view").or_insert_with(toml_edit::table);
    let Some(table) = item.as_table_like_mut() else { return };
    update(table, "pane", Contents::Text(&old.pane), Contents::Text(&new.pane));
    update(table, "zoom", Contents::Flag(&old.zoom), Contents::Flag(&new.zoom));
    update(table, "form", Contents::Text(&old.form), Contents::Text(&new.form));
    update(table, "decimal", Contents::Flag(&old.decimal), Contents::Flag(&new.decimal));
    if old.basis != new.basis {
        set(table, "basis", counted(new.basis), new.basis == 0);
    }
    update(table, "sort", Contents::Text(&old.sort), Contents::Text(&new.sort));
    update(table, "filter", Contents::Text(&old.filter), Contents::Text(&new.filter));
}

pub(in crate::store) fn problem_table(draft: &Draft) -> Table {
    let mut table = Table::new();
    table.insert("kind", toml_edit::value(draft.kind.name()));
    update_problem(&mut table, &Draft::default(), draft);
    table
}

fn update_problem(table: &mut Table, old: &Draft, new: &Draft) {
    for &field in Field::ALL {
        update(table, field.name(), old.get(field), new.get(field));
    }
}

/// For each new problem, the old one that it continues: an equal one, or else the one of its kind
/// that stood in its place.
fn ancestors(old: &[Draft], new: &[Draft]) -> Vec<Option<usize>> {
    let mut places = HashMap::<&Draft, VecDeque<usize>>::new();
    old.iter().enumerate().for_each(|(i, draft)| places.entry(draft).or_default().push_back(i));
    let mut found: Vec<_> = new.iter().map(|draft| places.get_mut(draft)?.pop_front()).collect();
    let mut free = vec![true; old.len()];
    found.iter().flatten().for_each(|&i| free[i] = false);
    let mut next = 0;
    for (ancestor, draft) in found.iter_mut().zip(new) {
        if ancestor.is_none() && free.get(next) == Some(&true) && old[next].kind == draft.kind {
            (*ancestor, free[next]) = (Some(next), false);
        }
        next = ancestor.map_or(next, |i| i + 1);
    }
    found
}

/// Returns, as comment lines, the removed problems to which a person had added something.
fn update_problems(root: &mut Table, old: &[Draft], new: &[Draft]) -> String {
    if old == new {
        return String::new();
    }
    let item = root.entry("problem").or_insert(Item::None);
    let headed = item.is_array_of_tables() || item.as_table().is_some_and(|t| !t.is_dotted());
    let written = if headed { String::new() } else { item.to_string() };
    let mut tables: Vec<Option<Table>> = match std::mem::take(item).into_array_of_tables() {
        Ok(list) => list.into_iter().map(Some).collect(),
        Err(single) => single.into_table().into_iter().map(Some).collect(),
    };
    let position = tables.iter().flatten().next().and_then(Table::position);
    let problem = |(draft, ancestor): (&Draft, Option<usize>)| {
        let kept = ancestor.and_then(|i| Some((i, tables.get_mut(i)?.take()?)));
        let mut table = match kept {
            Some((i, mut table)) => {
                update_problem(&mut table, &old[i], draft);
                table
            }
            None => problem_table(draft),
        };
        table.set_dotted(false);
        place(&mut table, position);
        table
    };
    *item = new.iter().zip(ancestors(old, new)).map(problem).collect::<ArrayOfTables>().into();
    let mut removed: Vec<_> = tables.into_iter().flatten().filter_map(annotated).collect();
    // Problems in braces become headed tables, which have no place for the comments around those.
    if let Some(mut key) = root.key_mut("problem").filter(|_| !headed) {
        removed.extend([around(key.leaf_decor()), written].into_iter().filter(|t| t.contains('#')));
        key.leaf_decor_mut().clear();
    }
    let comment = |line: &str| format!("{}{line}\n", if line.starts_with('#') { "" } else { "# " });
    let block = |text: &String| {
        text.lines().filter(|l| !l.trim().is_empty()).map(comment).collect::<String>()
    };
    removed.iter().map(|text| format!("\n{}", block(text))).collect()
}

/// Tables are printed by position, and those with the same one in their order in the document.
fn place(table: &mut Table, position: Option<isize>) {
    table.set_position(position);
    for (_, item) in table.iter_mut() {
        match item {
            Item::Table(inner) => place(inner, position),
            Item::ArrayOfTables(list) => list.iter_mut().for_each(|inner| place(inner, position)),
            _ => {}
        }
    }
}

/// The text of a problem that has a comment or an unknown key.
fn annotated(table: Table) -> Option<String> {
    let unknown = table.iter().any(|(key, _)| key != "kind" && Field::named(key).is_none());
    let mut alone = DocumentMut::new();
    alone.insert("problem", ArrayOfTables::from_iter([table]).into());
    Some(alone.to_string()).filter(|text| unknown || text.contains('#'))
}
