//! Reading a TOML document key by key, with the line of every fault.

use std::cell::RefCell;

use toml_edit::{Document, Item, TableLike, Value};

use super::error::Flaw;
use crate::problem::Draft;
use crate::problem::read::fields::{KINDS, Slot, slots};
use crate::problem::read::{choose, excerpt, nearest};

/// The version of every format: sessions, the configuration and shards.
pub(super) const VERSION: u64 = 1;

/// A list of unknown keys is cut off here.
const WARNINGS: usize = 10;

/// A document's text, and the keys in it that mean nothing to this version.
pub(super) struct Source<'a> {
    text: &'a str,
    document: Document<&'a str>,
    warnings: RefCell<Vec<Flaw>>,
}

impl<'a> Source<'a> {
    pub fn parse(text: &'a str) -> Result<Self, Flaw> {
        let document = Document::parse(text).map_err(|error| syntax(text, &error))?;
        let source = Self { text, document, warnings: RefCell::default() };
        let root = source.root();
        match root.count("version", 1)? {
            Some(newer) if newer > VERSION => Err(root.flaw(
                "version",
                format!("a newer topes wrote this file in version {newer} of the format, and this one reads version {VERSION}; update topes"),
            )),
            _ => Ok(source),
        }
    }

    pub fn root(&self) -> Keys<'_> {
        Keys { source: self, table: self.document.as_table(), start: None }
    }

    pub fn warnings(&self) -> Vec<Flaw> {
        self.warnings.take()
    }

    fn flaw(&self, offset: Option<usize>, message: String) -> Flaw {
        Flaw::at(self.text.as_bytes(), offset, message)
    }

    /// A value as one would type it. A bare number keeps its digits, so 0.1 is exactly 1/10.
    fn typed(&self, value: &Value) -> Option<String> {
        let inner = |value: &Value| {
            let text = self.typed(value)?;
            Some(if value.is_array() || text.contains([',', ' ']) {
                format!("[{text}]")
            } else {
                text
            })
        };
        let entries: Option<Vec<String>> = match value {
            Value::String(text) => return Some(text.value().clone()),
            Value::Integer(integer) => return Some(integer.value().to_string()),
            Value::Float(float) => return Some(self.text.get(float.span()?)?.replace('_', "")),
            Value::Boolean(_) | Value::Datetime(_) => None,
            Value::Array(array) => array.iter().map(inner).collect(),
            Value::InlineTable(table) => {
                table.iter().map(|(key, value)| Some(format!("{key}={}", inner(value)?))).collect()
            }
        };
        Some(entries?.join(", "))
    }
}

fn syntax(text: &str, error: &toml_edit::TomlError) -> Flaw {
    let mut flaw = Flaw::at(text.as_bytes(), error.span().map(|span| span.start), error.message());
    let line = flaw.line.and_then(|line| text.lines().nth(line - 1)).unwrap_or("");
    let (key, value) = line.split_once('=').map_or(("", ""), |(k, v)| (k.trim(), v.trim()));
    if let Some(space) = line.chars().find(|c| c.is_whitespace() && !c.is_ascii()) {
        flaw.message +=
            &format!("; replace the character U+{:04X} by a plain space", u32::from(space));
    } else if line.starts_with("```") {
        flaw.message += "; remove the lines of backquotes around the pasted text";
    } else if line.contains(['“', '”', '‘', '’']) {
        flaw.message += "; use straight quotes";
    } else if value.contains('\\') && value.contains('"') {
        flaw.message += "; put text with a backslash in single quotes, as in '\\frac{1}{3}'";
    } else if !value.is_empty()
        && !value.contains(['"', '\''])
        && !flaw.message.contains("duplicate")
    {
        let bare = excerpt(value.split('#').next().unwrap_or(value));
        flaw.message += &format!("; put the value in quotes: {} = \"{bare}\"", excerpt(key));
    }
    flaw
}

/// One table of a document.
#[derive(Clone, Copy)]
pub(super) struct Keys<'a> {
    source: &'a Source<'a>,
    table: &'a dyn TableLike,
    start: Option<usize>,
}

impl<'a> Keys<'a> {
    /// On the line of `key`, or of the table if that key is missing.
    pub fn flaw(&self, key: &str, message: impl Into<String>) -> Flaw {
        let own = self.table.key(key).and_then(|key| key.span()).map(|span| span.start);
        self.source.flaw(own.or(self.start), message.into())
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.table.iter().map(|(key, _)| key)
    }

    pub fn warn(&self, key: &str, message: impl FnOnce() -> String) {
        let mut warnings = self.source.warnings.borrow_mut();
        if warnings.len() < WARNINGS {
            warnings.push(self.flaw(key, message()));
        }
    }

    /// Warns of every key but these.
    pub fn expect(&self, known: &[&str]) {
        for key in self.names().filter(|key| !known.contains(key)) {
            self.warn(key, || {
                let meant = nearest(key, known.iter().copied());
                let hint =
                    meant.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default();
                format!("the key `{}` is unknown here and has no effect{hint}", excerpt(key))
            });
        }
    }

    fn read<T>(
        &self,
        key: &str,
        wanted: &str,
        convert: impl FnOnce(&'a Item) -> Option<T>,
    ) -> Result<Option<T>, Flaw> {
        let wrong = || self.flaw(key, format!("`{}` must be {wanted}", excerpt(key)));
        self.table.get(key).map(|item| convert(item).ok_or_else(wrong)).transpose()
    }

    /// Empty if the key is missing.
    pub fn text(&self, key: &str) -> Result<String, Flaw> {
        let text =
            self.read(key, "text in quotes, or a number", |i| self.source.typed(i.as_value()?));
        text.map(Option::unwrap_or_default)
    }

    /// A single value is a list of one.
    pub fn list(&self, key: &str) -> Result<Vec<String>, Flaw> {
        let list = |item: &Item| match item.as_value()? {
            Value::Array(array) => array.iter().map(|value| self.source.typed(value)).collect(),
            single => {
                Some(self.source.typed(single).into_iter().filter(|t| !t.is_empty()).collect())
                    .filter(|_| !single.is_bool() && !single.is_datetime())
            }
        };
        self.read(key, "a list such as [\"a\", \"b\"]", list).map(Option::unwrap_or_default)
    }

    pub fn flag(&self, key: &str) -> Result<Option<bool>, Flaw> {
        self.read(key, "true or false", |item| {
            let word = || self.source.typed(item.as_value()?);
            item.as_bool().or_else(|| match word()?.trim().to_lowercase().as_str() {
                "true" | "yes" | "on" | "1" => Some(true),
                "false" | "no" | "off" | "0" => Some(false),
                _ => None,
            })
        })
    }

    /// A whole number, bare or quoted.
    pub fn count(&self, key: &str, least: u64) -> Result<Option<u64>, Flaw> {
        self.read(key, &format!("a whole number from {least} on"), |item| {
            whole(&self.source.typed(item.as_value()?)?).filter(|&n| n >= least)
        })
    }

    pub fn choice<T: Copy>(&self, key: &str, choices: &[(&str, T)]) -> Result<Option<T>, Flaw> {
        let word = Some(self.text(key)?).filter(|word| !word.trim().is_empty());
        let chosen = word.map(|word| choose(&word, choices)).transpose();
        chosen.map_err(|message| self.flaw(key, format!("{key}: {message}")))
    }

    pub fn table(&self, key: &str) -> Result<Option<Self>, Flaw> {
        self.read(key, &format!("a table, headed [{key}]"), |item| {
            Some(Self {
                table: item.as_table_like()?,
                start: item.span().map(|s| s.start),
                ..*self
            })
        })
    }

    /// A single table is a list of one.
    pub fn tables(&self, key: &str) -> Result<Vec<Self>, Flaw> {
        let keys = |table: &'a dyn TableLike, span: Option<std::ops::Range<usize>>| Self {
            table,
            start: span.map(|span| span.start),
            ..*self
        };
        let tables = |item: &'a Item| match item {
            Item::ArrayOfTables(list) => Some(list.iter().map(|t| keys(t, t.span())).collect()),
            Item::Value(Value::Array(list)) => list
                .iter()
                .map(|value| Some(keys(value.as_inline_table()?, value.span())))
                .collect(),
            single => Some(vec![keys(single.as_table_like()?, single.span())]),
        };
        self.read(key, &format!("tables, each headed [[{key}]]"), tables)
            .map(Option::unwrap_or_default)
    }

    /// The table as a problem, whose keys are the fields of a draft.
    pub fn draft(&self) -> Result<Draft, Flaw> {
        let missing =
            || self.flaw("kind", "this problem has no kind; add one such as kind = \"volume\"");
        let mut draft =
            Draft { kind: self.choice("kind", &KINDS)?.ok_or_else(missing)?, ..Draft::default() };
        let mut known = vec!["kind"];
        for (key, slot) in slots(&mut draft) {
            known.push(key);
            match slot {
                Slot::Text(text) => *text = self.text(key)?,
                Slot::List(list) => *list = self.list(key)?,
                Slot::Flag(flag) => *flag = self.flag(key)?.unwrap_or(false),
            }
        }
        self.expect(&known);
        Ok(draft)
    }
}

/// `3`, ` 3 ` or `3.0`.
pub(super) fn whole(text: &str) -> Option<u64> {
    let (digits, places) = text.trim().split_once('.').unwrap_or((text.trim(), ""));
    digits.parse().ok().filter(|_| places.bytes().all(|digit| digit == b'0'))
}
