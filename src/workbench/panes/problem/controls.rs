//! The rows of the problem pane: which a draft has, and how each is read, set and stepped.

use super::groups::neighbour;
use crate::error::InputError;
use crate::kinds::spec;
use crate::lie::Coords;
use crate::problem::{Contents, ContentsMut, Draft, Field, Parameter, Problem, Role, Takes};
use crate::workbench::modes::variants;
use crate::workbench::widgets::turned;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Control {
    /// Switches between the sets of fields of a mode.
    Variant,
    Whole(Field),
    /// One entry of a list, such as a marking.
    Entry(Field, usize),
    /// Adds an entry to a list.
    Add(Field),
    /// Shows and hides the rows below.
    Options,
}

use Control::*;

/// An option that is set is listed even while the others are hidden.
pub(super) fn list(draft: &Draft, all_options: bool) -> Vec<Control> {
    let spec = spec(draft.kind);
    let lacks = spec.variants[spec.variant(draft)].lacks;
    // What such a flag adds is shown unasked.
    let is_unasked = |p: &Parameter| p.role == Role::Addition && p.takes == Takes::Nothing;
    let own = spec.options().filter(|p| !is_unasked(p) && p.field != Field::Explain);
    let own =
        own.filter(|p| !lacks.contains(&p.field) || p.role < Role::Setting && given(draft, p));
    let (main, further): (Vec<_>, Vec<_>) = own.partition(|p| p.role <= Role::Main);
    let rows = |p: Parameter| match draft.get(p.field) {
        Contents::List(list) if !p.flag.is_empty() => {
            (0..list.len()).map(|i| Entry(p.field, i)).chain([Add(p.field)]).collect()
        }
        _ => vec![Whole(p.field)],
    };
    let further = further.into_iter().filter(|p| all_options || given(draft, p));
    let switch = (variants(draft.kind).len() > 1).then_some(Variant).into_iter();
    let main = switch.chain(main.into_iter().flat_map(rows));
    main.chain([Options]).chain(further.flat_map(rows)).collect()
}

fn given(draft: &Draft, parameter: &Parameter) -> bool {
    !draft.get(parameter.field).is_empty()
}

fn switch(draft: &Draft) -> (&'static str, &'static str) {
    spec(draft.kind).variants[spec(draft.kind).variant(draft)].switch
}

impl Control {
    /// The field whose text it shows.
    pub fn field(self) -> Option<Field> {
        if let Whole(field) | Entry(field, _) = self { Some(field) } else { None }
    }

    pub fn index(self) -> usize {
        if let Entry(_, index) = self { index } else { 0 }
    }

    pub fn parameter(self, draft: &Draft) -> Option<Parameter> {
        spec(draft.kind).option(self.field()?)
    }

    pub fn takes(self, draft: &Draft) -> Takes {
        self.parameter(draft).map_or(Takes::Nothing, |parameter| parameter.takes)
    }

    pub fn is_button(self) -> bool {
        matches!(self, Add(_) | Options)
    }

    /// Whether the other fields must be made to fit it.
    pub fn leads(self) -> bool {
        matches!(self, Whole(Field::Group | Field::Forms))
    }

    pub fn label(self, draft: &Draft, all_options: bool) -> String {
        let label = self.parameter(draft).map_or("", |parameter| parameter.label);
        match self {
            Variant => switch(draft).0.into(),
            Entry(field, i) if draft.get(field).texts().len() > 1 => format!("{label} {}", i + 1),
            Add(field) => format!("+ add a {}", field.parameter().label.to_lowercase()),
            Options if all_options => "− fewer options".into(),
            Options => "+ more options".into(),
            _ => label.into(),
        }
    }

    pub fn holds(self, fault: &InputError) -> bool {
        self.field().is_some_and(|field| field.name() == fault.field)
            && (matches!(self, Whole(_)) || fault.entry.unwrap_or(0) == self.index())
    }

    /// What an empty field stands for.
    pub fn placeholder(self, draft: &Draft) -> &'static str {
        match self.parameter(draft).map_or("", |parameter| parameter.default) {
            "" if self.takes(draft) == Takes::Nothing => "no",
            "" => "none",
            default => default,
        }
    }

    /// Whether one types into it.
    pub fn is_text(self, draft: &Draft) -> bool {
        !matches!(self.takes(draft), Takes::Word(_) | Takes::Nothing)
    }

    /// The characters that can begin its text.
    pub fn initials(self, draft: &Draft) -> String {
        match (self.field().filter(|_| self.is_text(draft)), self.takes(draft)) {
            (None, _) => String::new(),
            (Some(field @ (Field::Group | Field::Groups)), _) => field.initials().into(),
            (Some(field), Takes::Integer { .. }) if field.initials().is_empty() => {
                "0123456789-".into()
            }
            (Some(field), _) => format!("0123456789-.([{{{}", field.initials()),
        }
    }

    fn integer(self, draft: &Draft) -> Option<i64> {
        let text = self.text(draft);
        if text.is_empty() { self.placeholder(draft) } else { text.trim() }.parse().ok()
    }

    /// Whether the arrows change it.
    pub fn steps(self, draft: &Draft) -> bool {
        match self.takes(draft) {
            Takes::Integer { .. } => self.integer(draft).is_some(),
            takes => takes == Takes::Group || !self.is_text(draft) && !self.is_button(),
        }
    }

    pub fn text(self, draft: &Draft) -> String {
        match (self, self.field().map(|field| draft.get(field))) {
            (Variant, _) => switch(draft).1.into(),
            (_, Some(Contents::Flag(true))) => "yes".into(),
            (Entry(_, i), Some(list)) => list.texts().get(i).cloned().unwrap_or_default(),
            (_, contents) => contents.map_or(String::new(), |contents| contents.texts().join(" ")),
        }
    }

    pub fn set(self, draft: &mut Draft, text: &str) {
        match (self, self.field().map(|field| draft.get_mut(field))) {
            (_, Some(ContentsMut::Text(own))) => *own = text.into(),
            (_, Some(ContentsMut::Flag(flag))) => *flag = !text.is_empty(),
            (Entry(_, i), Some(ContentsMut::List(list))) => list[i] = text.into(),
            (_, Some(ContentsMut::List(list))) => {
                let words = text.split([' ', ',', ';']).filter(|word| !word.is_empty());
                *list = words.map(String::from).collect();
            }
            (_, None) => {}
        }
    }

    /// Takes an entry out of its list, and empties any other field.
    pub fn remove(self, draft: &mut Draft) {
        match (self, self.field().map(|field| draft.get_mut(field))) {
            (Entry(_, i), Some(ContentsMut::List(list))) => _ = list.remove(i),
            (Whole(Field::Coords), _) => draft.convert_points(Coords::default()),
            _ => self.set(draft, ""),
        }
    }

    /// Takes the next value (`by` is 1) or the one before (−1). `filled` is the draft with what the
    /// configuration supplies.
    pub fn step(self, draft: &mut Draft, filled: &Draft, by: i64) {
        let text = self.text(draft);
        let is_current = |word: &str| word.eq_ignore_ascii_case(text.trim());
        match self.takes(draft) {
            _ if self == Whole(Field::Coords) => {
                draft.convert_points(turned(&Coords::ALL, |coords| is_current(coords.name()), by));
            }
            Takes::Group => self.set(draft, neighbour(&text, by)),
            Takes::Integer { least, stride } => {
                let number = self.integer(filled).unwrap_or(least).saturating_add(by * stride);
                self.set(draft, &number.max(least).to_string());
            }
            Takes::Word(words) => {
                // A word that this problem refuses is passed over.
                let fits = |word: &&str| {
                    let mut tried = draft.clone();
                    self.set(&mut tried, word);
                    *word != self.placeholder(draft)
                        && (Problem::read(&tried).is_ok() || Problem::read(draft).is_err())
                };
                let words: Vec<_> =
                    [""].into_iter().chain(words.iter().copied().filter(fits)).collect();
                self.set(draft, turned(&words, |word| is_current(word), by));
            }
            _ => self.set(draft, if text.is_empty() { "yes" } else { "" }),
        }
    }
}
