//! Reading a TOML document key by key, with the line of every fault.

use std::cell::RefCell;

use toml::de::{DeTable, DeValue};

use super::error::Flaw;
use crate::input::{choose, excerpt, nearest};
use crate::problem::{ContentsMut, Draft, Field, Kind};

/// The version of every format: sessions, the configuration and shards.
pub(super) const VERSION: u64 = 1;

/// A list of unknown keys is cut off here.
const WARNINGS: usize = 10;

type Item<'a> = toml::Spanned<DeValue<'a>>;

/// A document's text, and the keys in it that mean nothing to this version.
pub(super) struct TomlFile<'a> {
    text: &'a str,
    document: DeTable<'a>,
    warnings: RefCell<Vec<Flaw>>,
}

impl<'a> TomlFile<'a> {
    pub fn parse(text: &'a str) -> Result<Self, Flaw> {
        let fault = |e: toml::de::Error| syntax(text, e.span().map(|span| span.start), e.message());
        let document = DeTable::parse(text).map_err(fault)?.into_inner();
        if let Some(offset) = document.values().find_map(overflow) {
            return Err(syntax(text, Some(offset), "this number is too large for TOML"));
        }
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
        Keys { source: self, table: &self.document, start: None }
    }

    pub fn warnings(&self) -> Vec<Flaw> {
        self.warnings.take()
    }

    /// For a file in which a key without effect is a fault.
    pub fn refuse_unknown(&self) -> Result<(), Flaw> {
        self.warnings().into_iter().next().map_or(Ok(()), Err)
    }
}

/// A value as one would type it. A bare number keeps its digits, so 0.1 is exactly 1/10.
fn typed(item: &Item) -> Option<String> {
    let inner = |item: &Item| {
        let text = typed(item)?;
        let several = item.get_ref().is_array() || text.contains([',', ' ']);
        Some(if several { format!("[{text}]") } else { text })
    };
    let entries: Option<Vec<String>> = match item.get_ref() {
        DeValue::String(text) => return Some(text.to_string()),
        DeValue::Integer(n) => {
            return i64::from_str_radix(n.as_str(), n.radix()).ok().map(|n| n.to_string());
        }
        DeValue::Float(float) => return Some(float.as_str().into()),
        DeValue::Boolean(_) | DeValue::Datetime(_) => None,
        DeValue::Array(array) => array.iter().map(inner).collect(),
        DeValue::Table(table) => {
            table.iter().map(|(key, item)| Some(format!("{key}={}", inner(item)?))).collect()
        }
    };
    Some(entries?.join(", "))
}

/// The place of a number past 64 bits. A file that held one could not be written back.
fn overflow(item: &Item) -> Option<usize> {
    let fits = match item.get_ref() {
        DeValue::Integer(n) => i64::from_str_radix(n.as_str(), n.radix()).is_ok(),
        DeValue::Float(x) => {
            x.as_str().contains('n') || x.as_str().parse().is_ok_and(f64::is_finite)
        }
        DeValue::Array(array) => return array.iter().find_map(overflow),
        DeValue::Table(table) => return table.values().find_map(overflow),
        _ => true,
    };
    (!fits).then(|| item.span().start)
}

fn syntax(text: &str, offset: Option<usize>, message: &str) -> Flaw {
    let mut flaw = Flaw::at(text.as_bytes(), offset, message);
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
    source: &'a TomlFile<'a>,
    table: &'a DeTable<'a>,
    start: Option<usize>,
}

impl<'a> Keys<'a> {
    /// On the line of `key`, or of the table if that key is missing.
    pub fn flaw(&self, key: &str, message: impl Into<String>) -> Flaw {
        let own = self.table.get_key_value(key).map(|(key, _)| key.span().start);
        Flaw::at(self.source.text.as_bytes(), own.or(self.start), message)
    }

    /// The flaw of a table that lacks `key`, perhaps only by a slip in its spelling.
    pub fn missing(&self, key: &str, message: String) -> Flaw {
        let Some(found) = nearest(key, self.names()).filter(|&found| found != key) else {
            return self.flaw(key, message);
        };
        self.flaw(found, format!("the key `{}` is unknown; did you mean `{key}`?", excerpt(found)))
    }

    pub fn is_list(&self, key: &str) -> bool {
        self.table.get(key).is_some_and(|item| item.get_ref().is_array())
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.table.keys().map(|key| &**key.get_ref())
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
        convert: impl FnOnce(&'a Item<'a>) -> Option<T>,
    ) -> Result<Option<T>, Flaw> {
        let wrong = || self.flaw(key, format!("`{}` must be {wanted}", excerpt(key)));
        self.table.get(key).map(|item| convert(item).ok_or_else(wrong)).transpose()
    }

    /// Empty if the key is missing.
    pub fn text(&self, key: &str) -> Result<String, Flaw> {
        let text = self.read(key, "text in quotes, or a number", typed);
        text.map(Option::unwrap_or_default)
    }

    /// A single value is a list of one.
    pub fn list(&self, key: &str) -> Result<Vec<String>, Flaw> {
        let list = |item: &Item| match item.get_ref() {
            DeValue::Array(array) => array.iter().map(typed).collect(),
            _ => typed(item).map(|text| Vec::from_iter(Some(text).filter(|text| !text.is_empty()))),
        };
        self.read(key, "a list such as [\"a\", \"b\"]", list).map(Option::unwrap_or_default)
    }

    pub fn flag(&self, key: &str) -> Result<Option<bool>, Flaw> {
        self.read(key, "true or false", |item| {
            item.get_ref().as_bool().or_else(|| match typed(item)?.trim().to_lowercase().as_str() {
                "true" | "yes" | "on" | "1" => Some(true),
                "false" | "no" | "off" | "0" => Some(false),
                _ => None,
            })
        })
    }

    /// A whole number, bare or quoted.
    pub fn count(&self, key: &str, least: u64) -> Result<Option<u64>, Flaw> {
        self.read(key, &format!("a whole number from {least} on"), |item| {
            whole(&typed(item)?).filter(|&n| n >= least)
        })
    }

    pub fn choice<T: Copy>(&self, key: &str, choices: &[(&str, T)]) -> Result<Option<T>, Flaw> {
        let word = Some(self.text(key)?).filter(|word| !word.trim().is_empty());
        let chosen = word.map(|word| choose(&word, choices)).transpose();
        chosen.map_err(|message| self.flaw(key, format!("{key}: {message}")))
    }

    fn inner(&self, item: &'a Item<'a>) -> Option<Self> {
        Some(Self { table: item.get_ref().as_table()?, start: Some(item.span().start), ..*self })
    }

    pub fn table(&self, key: &str) -> Result<Option<Self>, Flaw> {
        self.read(key, &format!("a table, headed [{key}]"), |item| self.inner(item))
    }

    /// A single table is a list of one.
    pub fn tables(&self, key: &str) -> Result<Vec<Self>, Flaw> {
        let tables = |item: &'a Item<'a>| match item.get_ref() {
            DeValue::Array(list) => list.iter().map(|item| self.inner(item)).collect(),
            _ => Some(vec![self.inner(item)?]),
        };
        self.read(key, &format!("tables, each headed [[{key}]]"), tables)
            .map(Option::unwrap_or_default)
    }

    /// The table as a problem, whose keys are the fields of a draft.
    pub fn draft(&self) -> Result<Draft, Flaw> {
        let example = Kind::default().name();
        let missing = format!("this problem has no kind; add one such as kind = \"{example}\"");
        let kind =
            self.choice("kind", Kind::NAMED)?.ok_or_else(|| self.missing("kind", missing))?;
        let (mut draft, mut known) = (Draft { kind, ..Draft::default() }, vec!["kind"]);
        for (key, &field) in Field::ALL.iter().map(|field| (field.name(), field)) {
            known.push(key);
            match draft.get_mut(field) {
                ContentsMut::Text(text) => *text = self.text(key)?,
                ContentsMut::List(list) => *list = self.list(key)?,
                ContentsMut::Flag(flag) => *flag = self.flag(key)?.unwrap_or(false),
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
