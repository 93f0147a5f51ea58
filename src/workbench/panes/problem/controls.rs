//! The fields of the problem pane: which a draft has, and how each is read, set and stepped.

use crate::arrangement::BasisKind;
use crate::error::InputError;
use crate::problem::{Draft, Kind, read};
use crate::workbench::modes;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Control {
    /// A series of a group, or of one's own forms.
    OwnForms,
    /// A zeta value of a root system, or a multiple zeta value.
    Family,
    Group,
    Groups,
    Forms,
    Genus,
    Level,
    Exponents,
    Depth,
    Exponent,
    At,
    Marking(usize),
    Weight(usize),
    /// The row that adds a marking or a weight.
    Add,
    /// The row that shows and hides those below.
    Options,
    Coords,
    Lattice,
    Numerator,
    JumpTo,
    Basis,
    Method,
    Digits,
    Approximate,
    Check,
    TimeLimit,
    MemoryLimit,
}

use Control::*;

/// The simple groups up to rank 8, each once, in the order in which the arrows pass them.
const GROUPS: [&str; 32] = [
    "SU(2)", "SU(3)", "Spin(5)", "Sp(4)", "G2", "SU(4)", "Spin(7)", "Sp(6)", "SU(5)", "Spin(9)",
    "Sp(8)", "Spin(8)", "F4", "SU(6)", "Spin(11)", "Sp(10)", "Spin(10)", "SU(7)", "Spin(13)",
    "Sp(12)", "Spin(12)", "E6", "SU(8)", "Spin(15)", "Sp(14)", "Spin(14)", "E7", "SU(9)",
    "Spin(17)", "Sp(16)", "Spin(16)", "E8",
];

fn has_own_forms(draft: &Draft) -> bool {
    draft.kind == Kind::Series && !draft.forms.is_empty()
}

/// An option that is set is listed even while the others are hidden.
pub(super) fn list(draft: &Draft, all_options: bool) -> Vec<Control> {
    let (mut fields, options): (Vec<Control>, &[Control]) = match draft.kind {
        Kind::Volume => {
            let markings = (0..draft.markings.len()).map(Marking);
            let fields = [Group, Genus].into_iter().chain(markings).chain([Add]);
            (fields.collect(), &[Coords, JumpTo, Basis, Method, Approximate])
        }
        Kind::Series if has_own_forms(draft) => (
            vec![OwnForms, Forms, Exponents, At],
            &[Lattice, Numerator, JumpTo, Method, Approximate],
        ),
        Kind::Series => (
            vec![OwnForms, Group, Exponents, At],
            &[Coords, Lattice, Numerator, JumpTo, Basis, Method, Approximate],
        ),
        Kind::Zeta => {
            (vec![Family, Group, Exponents], &[Coords, Lattice, Basis, Method, Approximate])
        }
        Kind::Mzv => (vec![Family, Depth, Exponent], &[]),
        Kind::Verlinde => {
            let weights = (0..draft.weights.len()).map(Weight);
            ([Group, Genus, Level].into_iter().chain(weights).chain([Add]).collect(), &[])
        }
        Kind::Table => (vec![Groups, Genus], &[Basis, Method, Approximate]),
    };
    fields.push(Options);
    let options = options.iter().chain(&[Digits, Check, TimeLimit, MemoryLimit]);
    fields.extend(options.filter(|option| all_options || !option.text(draft).is_empty()));
    fields
}

impl Control {
    /// Its label, and its name in the `Draft`.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            OwnForms => ("Forms of", ""),
            Family => ("Value", ""),
            Group => ("Group", "group"),
            Groups => ("Groups", "groups"),
            Forms => ("Forms", "forms"),
            Genus => ("Genus", "genus"),
            Level => ("Level", "level"),
            Exponents => ("Exponents", "exponents"),
            Depth => ("Depth", "depth"),
            Exponent => ("Exponent", "exponent"),
            At => ("Point", "at"),
            Marking(_) => ("Marking", "markings"),
            Weight(_) => ("Weight", "weights"),
            Add | Options => ("", ""),
            Coords => ("Coords", "coords"),
            Lattice => ("Lattice", "lattice"),
            Numerator => ("Numerator", "numerator"),
            JumpTo => ("Jump to", "jump_to"),
            Basis => ("Basis", "basis"),
            Method => ("Method", "method"),
            Digits => ("Digits", "digits"),
            Approximate => ("Approx.", "approximate"),
            Check => ("Check", "check"),
            TimeLimit => ("Max time", "time_limit"),
            MemoryLimit => ("Max RAM", "memory_limit"),
        }
    }

    pub fn label(self) -> &'static str {
        self.names().0
    }

    pub fn holds(self, fault: &InputError) -> bool {
        let entry = if let Marking(i) | Weight(i) = self { Some(i) } else { None };
        self.names().1 == fault.field && entry.is_none_or(|i| fault.entry.unwrap_or(0) == i)
    }

    /// What an empty field stands for.
    pub fn placeholder(self, kind: Kind) -> &'static str {
        match self {
            Groups | Genus if kind == Kind::Table => "as in the paper",
            Exponents if kind == Kind::Series => "1",
            At => "0",
            Coords => "coroot",
            Basis | Method => "auto",
            Approximate | Check => "no",
            Lattice | Digits | TimeLimit | MemoryLimit => "default",
            _ => "none",
        }
    }

    /// What can be typed here.
    pub fn advice(self, kind: Kind) -> &'static str {
        match self {
            Group => "A group: G2, SU(4), Spin(7), Sp(4), E8, A1xG2; for series also PSU(3), SO(5)",
            Groups => {
                "Groups, with spaces between them: A2 G2 SU(5). None gives the paper's tables"
            }
            Forms => "Vectors, with ; between them: 1,0; 0,1; 1,1",
            Genus if kind == Kind::Table => "A genus or a range: 2..10",
            Exponents => "2, or long=4,short=2, or e1-e2=3,rest=1, or one for each form: 2,2,4",
            At | Marking(_) => "A point, in exact numbers: 1/4, 1/3 or 0.25, 1/2+1/100",
            JumpTo => "A point in another tope: the result shows the jump of the polynomial to it",
            Weight(_) => "Dynkin labels: 1, 0",
            Lattice => "Generators of the lattice of periods, with ; between them: 2,0; 0,1",
            Numerator => "A polynomial in z1, z2, …: z1^2 - z1*z2",
            Exponent => "An even number",
            TimeLimit => "A job estimated to take longer is refused: 90s, 2h",
            MemoryLimit => "A job estimated to need more is refused: 500MB, 4GB",
            _ => "A whole number",
        }
    }

    /// Whether one types into it.
    pub fn is_text(self) -> bool {
        !matches!(
            self,
            OwnForms | Family | Add | Options | Coords | Basis | Method | Approximate | Check
        )
    }

    /// Whether the arrows change it.
    pub fn steps(self, draft: &Draft) -> bool {
        match self {
            Group | Digits => true,
            Genus | Level | Exponents | Depth | Exponent => {
                self.text(draft).trim().parse::<i64>().is_ok()
            }
            _ => !self.is_text() && !matches!(self, Add | Options),
        }
    }

    pub fn text(self, draft: &Draft) -> String {
        let flag = |on: bool| if on { "yes" } else { "" };
        match self {
            OwnForms if has_own_forms(draft) => "your own",
            OwnForms => "a group",
            Family if draft.kind == Kind::Mzv => "multiple zeta",
            Family => "of a group",
            Groups => return draft.groups.join(" "),
            Approximate => flag(draft.approximate),
            Check => flag(draft.check),
            Add | Options => "",
            Group => &draft.group,
            Forms => &draft.forms,
            Genus => &draft.genus,
            Level => &draft.level,
            Exponents => &draft.exponents,
            Depth => &draft.depth,
            Exponent => &draft.exponent,
            At => &draft.at,
            Marking(i) => draft.markings.get(i).map_or("", String::as_str),
            Weight(i) => draft.weights.get(i).map_or("", String::as_str),
            Coords => &draft.coords,
            Lattice => &draft.lattice,
            Numerator => &draft.numerator,
            JumpTo => &draft.jump_to,
            Basis => &draft.basis,
            Method => &draft.method,
            Digits => &draft.digits,
            TimeLimit => &draft.time_limit,
            MemoryLimit => &draft.memory_limit,
        }
        .into()
    }

    pub fn set(self, draft: &mut Draft, text: &str) {
        let slot = match self {
            OwnForms | Family | Add | Options => return,
            Approximate => return draft.approximate = !text.is_empty(),
            Check => return draft.check = !text.is_empty(),
            Groups => {
                let names = text.split([' ', ',', ';']).filter(|name| !name.is_empty());
                return draft.groups = names.map(String::from).collect();
            }
            Group => &mut draft.group,
            Forms => &mut draft.forms,
            Genus => &mut draft.genus,
            Level => &mut draft.level,
            Exponents => &mut draft.exponents,
            Depth => &mut draft.depth,
            Exponent => &mut draft.exponent,
            At => &mut draft.at,
            Marking(i) => &mut draft.markings[i],
            Weight(i) => &mut draft.weights[i],
            Coords => &mut draft.coords,
            Lattice => &mut draft.lattice,
            Numerator => &mut draft.numerator,
            JumpTo => &mut draft.jump_to,
            Basis => &mut draft.basis,
            Method => &mut draft.method,
            Digits => &mut draft.digits,
            TimeLimit => &mut draft.time_limit,
            MemoryLimit => &mut draft.memory_limit,
        };
        *slot = text.into();
    }

    /// Takes the next value (`by` is 1) or the one before (−1). `digits` is what an empty field of
    /// digits stands for, and `kinds` are the diagonal bases that exist.
    pub fn step(self, draft: &mut Draft, by: i64, digits: u32, kinds: &[BasisKind]) {
        let text = self.text(draft);
        let turn = |names: &[&'static str]| {
            let place = names.iter().position(|name| name.eq_ignore_ascii_case(text.trim()));
            names[(place.unwrap_or(0) as i64 + by).rem_euclid(names.len() as i64) as usize]
        };
        let count = |stride: i64, least: i64| {
            let number = text.trim().parse::<i64>().unwrap_or(digits.into());
            number.saturating_add(by * stride).max(least).to_string()
        };
        let next = match self {
            _ if !self.steps(draft) => return,
            OwnForms if has_own_forms(draft) => return *draft = modes::example(Kind::Series),
            OwnForms => return *draft = modes::example_with_forms(),
            Coords => {
                let name = turn(&crate::lie::Coords::ALL.map(crate::lie::Coords::name));
                let coords = crate::lie::Coords::ALL.into_iter().find(|c| c.name() == name);
                return draft.convert_points(coords.unwrap_or_default());
            }
            Group => neighbour(&text, by).into(),
            Basis => {
                turn(&[""].into_iter().chain(kinds.iter().map(|k| k.name())).collect::<Vec<_>>())
                    .into()
            }
            Method => turn(&["", "residue", "summation"]).into(),
            Approximate | Check => turn(&["", "yes"]).into(),
            Exponents if draft.kind == Kind::Series => count(1, i64::MIN),
            Exponents | Exponent => count(2, 2),
            Genus | Level => count(1, 0),
            Digits => count(5, 5),
            _ => count(1, 1),
        };
        self.set(draft, &next);
    }
}

/// A group that is not in the list goes to the first one of its rank.
fn neighbour(text: &str, by: i64) -> &'static str {
    let Ok(group) = read::group(text) else { return GROUPS[0] };
    let listed = || GROUPS.iter().filter_map(|name| read::group(name).ok());
    let place = match listed().position(|other| other.factors == group.factors) {
        Some(place) => (place as i64 + by).rem_euclid(GROUPS.len() as i64) as usize,
        None => listed().position(|other| other.rank() >= group.rank()).unwrap_or(GROUPS.len() - 1),
    };
    GROUPS[place]
}
