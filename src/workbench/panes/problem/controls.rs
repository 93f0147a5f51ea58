//! The rows of the problem pane: which a draft has, and how each is read, set and stepped.

use crate::error::InputError;
use crate::input::reductive_group;
use crate::kinds::spec;
use crate::lie::Coords;
use crate::problem::{Contents, ContentsMut, Draft, Field, Parameter, Role, Takes};
use crate::workbench::commands::options;
use crate::workbench::desk::Desk;
use crate::workbench::modes::variants;

/// Points of a higher rank are not rewritten, since that is done at each key.
pub(super) const REWRITTEN_RANK: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Control {
    /// Switches between the sets of fields of a mode.
    Variant,
    Whole(Field),
    /// One entry of a list, such as a weight.
    Entry(Field, usize),
    /// A point of a group, in these coordinates. Typing in other ones makes them the draft's.
    Point(Field, usize, Coords),
    /// The value of a letter.
    Letter(char),
    /// Adds an entry to a list.
    Add(Field),
    /// Opens the dialog of the other options.
    Options,
}

use Control::*;

/// The point that moves has a row for each kind of coordinates. An option that is set has a row too.
pub(super) fn list(desk: &Desk) -> Vec<Control> {
    let (draft, own) = (&desk.draft, desk.draft.coordinates());
    let rank = reductive_group(&draft.group).map_or(0, |group| group.rank());
    let names = draft.lettering().map_or(String::new(), |own| own.names.concat());
    let letters: Vec<_> = names.chars().map(Letter).collect();
    let is_rewritten = rank <= REWRITTEN_RANK && !desk.viewing.tabular && letters.is_empty();
    let entry = |p: Parameter, i: usize| {
        let last = draft.get(p.field).texts().len() - 1;
        match p.takes == Takes::Point && p.role <= Role::Main && draft.forms.is_empty() {
            true if is_rewritten && i == desk.viewing.moving.min(last) => {
                Coords::ALL.map(|coords| Point(p.field, i, coords)).into()
            }
            true => vec![Point(p.field, i, own)],
            false if p.field.is_list() => vec![Entry(p.field, i)],
            false => vec![Whole(p.field)],
        }
    };
    let rows = |p: Parameter| match draft.get(p.field) {
        Contents::List(list) if !p.flag.is_empty() => {
            (0..list.len()).flat_map(|i| entry(p, i)).chain([Add(p.field)]).collect()
        }
        Contents::Text(_) => entry(p, 0),
        _ => vec![Whole(p.field)],
    };
    let (main, further): (Vec<_>, Vec<_>) =
        options::offered(draft).partition(|p| p.role <= Role::Main);
    let mut controls = Vec::from_iter((variants(draft.kind).len() > 1).then_some(Variant));
    controls.extend(main.into_iter().flat_map(rows));
    controls.extend(&letters);
    let names_coords = own == Coords::default() || controls.iter().any(|c| matches!(c, Point(..)));
    let is_news = |p: &Parameter| {
        !(draft.get(p.field).is_empty()
            || p.field == Field::Coords && names_coords
            || p.field == Field::Where && !letters.is_empty())
    };
    controls.extend(further.into_iter().filter(is_news).flat_map(rows).chain([Options]));
    controls
}

fn switch(draft: &Draft) -> (&'static str, &'static str) {
    spec(draft.kind).variants[spec(draft.kind).variant(draft)].switch
}

impl Control {
    /// The field whose text it shows.
    pub fn field(self) -> Option<Field> {
        match self {
            Whole(field) | Entry(field, _) | Point(field, ..) => Some(field),
            Letter(_) => Some(Field::Where),
            _ => None,
        }
    }

    pub fn index(self) -> usize {
        if let Entry(_, index) | Point(_, index, _) = self { index } else { 0 }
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

    pub fn is_entry(self) -> bool {
        matches!(self, Entry(field, _) | Point(field, ..) if field.is_list())
    }

    /// The coordinates of a point, unless they are those in which the draft has it.
    pub fn foreign(self, draft: &Draft) -> Option<Coords> {
        let Point(.., coords) = self else { return None };
        (coords != draft.coordinates()).then_some(coords)
    }

    /// Whether the other fields must be made to fit it.
    pub fn leads(self) -> bool {
        matches!(self, Whole(Field::Group | Field::Forms))
    }

    /// `is_first` among the rows of its entry.
    pub fn label(self, draft: &Draft, is_first: bool) -> String {
        let label = self.parameter(draft).map_or("", |parameter| parameter.label);
        let several = self.field().is_some_and(|field| draft.get(field).texts().len() > 1);
        match self {
            Variant => switch(draft).0.into(),
            Entry(_, i) if several => format!("{label} {}", i + 1),
            Point(_, i, coords) if several && is_first => format!("{} {}", i + 1, coords.name()),
            Point(.., coords) => format!("  {}", coords.name()),
            Letter(letter) => format!("{letter} ="),
            Add(field) => format!("+ add a {}", field.parameter().label.to_lowercase()),
            Options => "+ options".into(),
            _ => label.into(),
        }
    }

    pub fn holds(self, fault: &InputError, draft: &Draft) -> bool {
        self.field().is_some_and(|field| field.name() == fault.field)
            && (matches!(self, Whole(_)) || fault.entry.unwrap_or(0) == self.index())
            && self.foreign(draft).is_none()
    }

    /// What an empty field stands for.
    pub fn placeholder(self, draft: &Draft) -> &'static str {
        match self {
            Letter(_) => "any",
            _ => self.parameter(draft).map_or("", options::placeholder),
        }
    }

    /// What can be typed.
    pub fn advice(self, draft: &Draft) -> Option<String> {
        let Point(field, _, coords) = self else { return Some(self.parameter(draft)?.help.into()) };
        let numbers = match coords {
            Coords::Coroot => "Over the simple coroots",
            Coords::Ambient => "Over e1, e2, …",
            Coords::Alcove => "The simple roots' values",
        };
        let repeated = if field.is_list() { ". Add x4 to repeat it" } else { "" };
        Some(format!("{numbers}; or w1/3, or with a letter t*w1{repeated}"))
    }

    /// Whether one types into it, and does not choose from a list.
    pub fn is_text(self, draft: &Draft) -> bool {
        !matches!(self.takes(draft), Takes::Word(_) | Takes::Nothing)
    }

    pub fn integer(self, draft: &Draft) -> Option<i64> {
        let text = self.text(draft);
        if text.is_empty() { self.placeholder(draft) } else { text.trim() }.parse().ok()
    }

    /// Whether the arrows change it.
    pub fn steps(self, draft: &Draft) -> bool {
        match self.takes(draft) {
            _ if matches!(self, Letter(_)) => true,
            Takes::Integer { .. } => self.integer(draft).is_some(),
            takes => takes == Takes::Group || !self.is_text(draft) && !self.is_button(),
        }
    }

    /// As the draft has it.
    pub fn text(self, draft: &Draft) -> String {
        match self {
            Variant => switch(draft).1.into(),
            Whole(field) => options::text(draft, field),
            Entry(field, i) | Point(field, i, _) => {
                draft.get(field).texts().get(i).cloned().unwrap_or_default()
            }
            Letter(letter) => draft.letter_value(letter).into(),
            Add(_) | Options => String::new(),
        }
    }

    pub fn set(self, draft: &mut Draft, text: &str) {
        if let Letter(letter) = self {
            return draft.set_letter(letter, text);
        }
        match self.field().map(|field| draft.get_mut(field)) {
            Some(ContentsMut::Text(own)) => *own = text.into(),
            Some(ContentsMut::Flag(flag)) => *flag = !text.is_empty(),
            Some(ContentsMut::List(list)) if self.is_entry() => list[self.index()] = text.into(),
            Some(ContentsMut::List(list)) => {
                let words = text.split([' ', ',', ';']).filter(|word| !word.is_empty());
                *list = words.map(String::from).collect();
            }
            None => {}
        }
    }

    /// Takes an entry out of its list, and empties any other field.
    pub fn remove(self, draft: &mut Draft) {
        match self.field().map(|field| draft.get_mut(field)) {
            Some(ContentsMut::List(list)) if self.is_entry() => _ = list.remove(self.index()),
            _ if self == Whole(Field::Coords) => draft.convert_points(Coords::default()),
            _ => self.set(draft, ""),
        }
    }
}
