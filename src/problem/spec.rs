//! What there is to know of a kind before anything is typed.

use super::{Draft, Field, Kind, Parameter, Problem, Reader, Role};
use crate::error::Result;
use crate::input::Typed;
use crate::input::scalar::choice;
use crate::theory::route::{RESIDUE, RouteLabel, SUMMATION};

const ENGINES: [&str; 2] = [RESIDUE, SUMMATION];

/// What an example shows, and its command lines. A test runs each one.
pub(crate) type Example = (&'static str, &'static [&'static str]);

pub(crate) struct Spec {
    pub kind: Kind,
    /// The workbench's tab. Several kinds may share one.
    pub mode: &'static str,
    /// The heading of an answer.
    pub title: &'static str,
    /// Is given a draft with none but the kind's own fields.
    pub read: fn(Reader) -> Result<Problem>,
    /// The command's line in the help.
    pub about: &'static str,
    /// What the workbench calls the value.
    pub symbol: &'static str,
    /// What the value is, as a formula, and then each symbol of its own that the workbench shows.
    pub glossary: &'static [(&'static str, &'static str)],
    /// The options that it takes, beside those of every kind.
    pub parameters: &'static [Parameter],
    /// Options of other kinds that people may try, each with the reason why it is not taken.
    pub declined: &'static [(Field, &'static str)],
    pub examples: &'static [Example],
    /// At least one.
    pub variants: &'static [Variant],
    /// What to lower when a job is too long.
    pub sizes: &'static str,
    /// The subject's list, for `--method`, `--explain` and `--check`.
    pub routes: fn() -> Vec<&'static RouteLabel>,
    pub pictures: bool,
    /// Whether its value can be cut into shards.
    pub shards: bool,
    /// Lines for the workbench to show below a field as one types.
    pub hints: fn(&Draft, Field) -> Vec<String>,
}

/// One set of fields in the workbench. Where a mode has several, a row switches between them.
pub(crate) struct Variant {
    /// The label and the text of that row.
    pub switch: (&'static str, &'static str),
    /// What it opens on. Points are over the simple coroots.
    pub example: &'static [(Field, &'static str)],
    /// The fields that belong to other variants. A draft that gives none of them is of this one.
    pub lacks: &'static [Field],
}

impl Variant {
    pub const fn only(example: &'static [(Field, &'static str)]) -> Self {
        Self { switch: ("", ""), example, lacks: &[] }
    }
}

impl Spec {
    /// The defaults of the other fields.
    pub const fn new(
        kind: Kind,
        mode: &'static str,
        title: &'static str,
        read: fn(Reader) -> Result<Problem>,
    ) -> Self {
        Self {
            kind,
            mode,
            title,
            read,
            about: title,
            symbol: "value",
            glossary: &[],
            parameters: &[],
            declined: &[],
            examples: &[],
            variants: &[],
            sizes: "the rank or the genus",
            routes: Vec::new,
            pictures: false,
            shards: true,
            hints: |_, _| Vec::new(),
        }
    }

    /// Its own options, then those of every kind.
    pub fn options(&self) -> impl Iterator<Item = Parameter> + use<> {
        let shared =
            [Field::Digits, Field::Check, Field::Explain, Field::TimeLimit, Field::MemoryLimit];
        self.parameters.iter().copied().chain(shared.map(Field::parameter))
    }

    pub fn route(&self, name: &str) -> Option<&'static RouteLabel> {
        (self.routes)().into_iter().find(|route| route.name == name)
    }

    pub fn option(&self, field: Field) -> Option<Parameter> {
        self.options().find(|option| option.field == field)
    }

    pub fn takes(&self, field: Field) -> bool {
        self.option(field).is_some()
    }

    /// What `--method` takes.
    pub fn methods(&self) -> Vec<&'static str> {
        let routes = (self.routes)().into_iter().map(|route| route.name);
        ["auto"].into_iter().chain(ENGINES).chain(routes).collect()
    }

    /// A kind that has neither engine ignores their names.
    pub fn method(&self, text: &str) -> Result<Option<&'static str>> {
        let choices: Vec<_> = self.methods().into_iter().map(|name| (name, name)).collect();
        let method = Typed::new("method", text).optional(|text| choice(text, &choices))?;
        Ok(method
            .filter(|&name| name != "auto" && (self.has_engines() || !ENGINES.contains(&name))))
    }

    pub fn has_engines(&self) -> bool {
        (self.routes)().iter().any(|route| ENGINES.contains(&route.engine))
    }

    /// The index of a draft's variant. Settings do not decide it.
    pub fn variant(&self, draft: &Draft) -> usize {
        let absent = |&field: &Field| {
            field.parameter().role >= Role::Setting
                || draft.get(field).texts().iter().all(|text| text.trim().is_empty())
        };
        self.variants.iter().position(|variant| variant.lacks.iter().all(absent)).unwrap_or(0)
    }

    pub fn example(&self, variant: usize) -> Draft {
        let mut draft = Draft { kind: self.kind, ..Draft::default() };
        self.variants[variant].example.iter().for_each(|(field, text)| draft.put(*field, text));
        draft
    }

    /// The draft without the fields that mean nothing to it.
    pub fn used(&self, draft: &Draft) -> Draft {
        let (mut used, lacks) = (draft.clone(), self.variants[self.variant(draft)].lacks);
        // Two fields of the question that exclude each other stay, to be refused.
        let idle = |field: Field| lacks.contains(&field) && field.parameter().role >= Role::Setting;
        draft.given().filter(|&f| !self.takes(f) || idle(f)).for_each(|field| used.clear(field));
        used
    }
}
