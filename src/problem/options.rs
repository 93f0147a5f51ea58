//! The table of options. The fields of a draft, the flags with their help and completions, the keys
//! of a session, the workbench's fields and the manual's table all come from it.

use super::Kind;
use crate::input::Typed;

/// One option. A kind lists those that it takes, and may word them in its own way.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Parameter {
    pub field: Field,
    /// Without its dashes. Empty for an operand, which follows the command bare.
    pub flag: &'static str,
    /// What stands for the value in the help.
    pub value: &'static str,
    /// In the workbench.
    pub label: &'static str,
    pub role: Role,
    pub takes: Takes,
    /// Whether a range or a list may stand here, which turns the answer into a table.
    pub ranges: bool,
    /// What holds when it is not given; empty for nothing.
    pub default: &'static str,
    pub help: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    /// Part of the question, which must be given.
    Required,
    /// Part of the question.
    Main,
    /// Part of the question that few need.
    Further,
    /// Asks for more than the value.
    Addition,
    /// Says how to compute. Every kind's command accepts it, and ignores it if it has no choice.
    Setting,
    /// A setting that every command accepts.
    Common,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Takes {
    Group,
    Point,
    Weight,
    /// Text that is often one integer, which the arrows change by `stride`.
    Integer {
        least: i64,
        stride: i64,
    },
    /// One of these words.
    Word(&'static [&'static str]),
    Text,
    Nothing,
}

/// What a field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Contents<'a> {
    Text(&'a String),
    List(&'a Vec<String>),
    Flag(&'a bool),
}

pub(crate) enum ContentsMut<'a> {
    Text(&'a mut String),
    List(&'a mut Vec<String>),
    Flag(&'a mut bool),
}

macro_rules! options {
    (@type Text) => { String };
    (@type List) => { Vec<String> };
    (@type Flag) => { bool };
    ($($variant:ident $name:ident: $shape:ident, $flag:literal $value:literal $label:literal,
       $role:ident, $takes:expr, $default:literal, $help:literal;)*) => {
        /// The text of a problem. Each field takes what the command line's option of that name takes.
        ///
        /// An empty field is one that was not given, and a field that the kind has no use for is
        /// ignored.
        #[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub struct Draft {
            /// What is asked for.
            pub kind: Kind,
            $(#[doc = $help] pub $name: options!(@type $shape),)*
        }

        /// Names an option, and its field in a [`Draft`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Field { $($variant),* }

        impl Field {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its key in a session.
            pub const fn name(self) -> &'static str {
                // Rust keeps that word for itself, so its field is a raw identifier.
                if let Self::Where = self {
                    return "where";
                }
                match self { $(Self::$variant => stringify!($name)),* }
            }

            pub const fn parameter(self) -> Parameter {
                use Takes::*;
                match self {
                    $(Self::$variant => Parameter {
                        field: self, flag: $flag, value: $value, label: $label, role: Role::$role,
                        takes: $takes, default: $default, help: $help,
                        ranges: matches!(self, Self::Degree | Self::Genus | Self::Level),
                    }),*
                }
            }
        }

        impl Draft {
            pub(crate) fn get(&self, field: Field) -> Contents<'_> {
                match field { $(Field::$variant => Contents::$shape(&self.$name)),* }
            }

            pub(crate) fn get_mut(&mut self, field: Field) -> ContentsMut<'_> {
                match field { $(Field::$variant => ContentsMut::$shape(&mut self.$name)),* }
            }

            pub(crate) fn copy(&mut self, field: Field, from: &Self) {
                match field { $(Field::$variant => self.$name.clone_from(&from.$name)),* }
            }
        }
    };
}

// Field: shape, flag, value and label, role, what it takes, default, help. Files list keys in this
// order, and the name of a checkpoint depends on it, so new rows go between the old ones.
options! {
    Group group: Text, "" "GROUP" "Group", Required, Group, "",
        "A group, such as A2, SU(3), Spin(5), G2 or A1xG2";
    Groups groups: List, "" "GROUP" "Groups", Main, Text, "as in the paper",
        "Groups, with spaces between them, such as A2 G2 SU(5)";
    Forms forms: Text, "forms" "VEC;VEC;…" "Forms", Main, Text, "",
        "Any rational vectors in place of a group, such as '1,0;0,1;1,1' or 'm;n;m+n'";
    Genus genus: Text, "genus" "G" "Genus", Required, Integer { least: 0, stride: 1 }, "",
        "The genus of the surface; a range such as 2..5 gives a table";
    Degree degree: Text, "degree" "D" "Degree", Main, Integer { least: 0, stride: 1 }, "0",
        "The degree of the bundles: an integer, or a central vertex such as w3; a range gives a table";
    Level level: Text, "level" "L" "Level", Main, Integer { least: 0, stride: 1 }, "",
        "The level, not shifted by the dual Coxeter number, or inf in genus 0; a range gives a table";
    Coords coords: Text, "coords" "KIND" "Coords", Common, Word(&["coroot", "ambient", "alcove"]), "coroot",
        "How points and polynomials are written: coroot, ambient or alcove";
    Markings markings: List, "marking" "POINT" "Marking", Main, Point, "",
        "The holonomy around a puncture, such as 1/4,1/3 or the vertex w1; one for each puncture, or with x6 for six";
    Weights weights: List, "weight" "LABELS" "Weight", Main, Weight, "",
        "A weight, such as 1,0 or w1+w2 or adjoint; one for each puncture, or with x6 for six";
    Exponents exponents: Text, "exponents" "LIST" "Exponents", Required, Integer { least: 2, stride: 2 }, "",
        "One for all (2), by length (long=4,short=2), by root (e1-e2=3,rest=2) or a list";
    Lattice lattice: Text, "lattice" "VEC;VEC;…" "Lattice", Further, Text, "",
        "Generators of the lattice of periods, such as '2,0;0,1'; the sum runs over its dual";
    Numerator numerator: Text, "numerator" "POLY" "Numerator", Further, Text, "",
        "A polynomial in z1, z2, … that multiplies the summand";
    At at: Text, "at" "POINT" "Point", Main, Point, "0",
        "The point, in exact numbers such as 1/4,1/3";
    Where r#where: Text, "where" "VALUES" "Where", Further, Text, "",
        "A value for each letter, such as t=1/3,u=1/5; the answer is then the value and the polynomial there";
    JumpTo jump_to: Text, "jump-to" "POINT" "Jump to", Addition, Point, "",
        "Adds the jump of the polynomial when the point, or the first marking, moves here";
    Arguments arguments: Text, "" "S1,S2,…" "Arguments", Main, Text, "",
        "The arguments, such as 3,1; the first belongs to the largest index";
    Depth depth: Text, "depth" "R" "Depth", Main, Integer { least: 1, stride: 1 }, "",
        "The number of arguments, if all are equal";
    Exponent exponent: Text, "exponent" "S" "Exponent", Main, Integer { least: 2, stride: 1 }, "",
        "Each of those equal arguments";
    Class class: Text, "class" "EXPR" "Class", Main, Text, "every monomial",
        "A polynomial in a2, f2, gamma22, theta, c1, ch1, todd, exp(…) and so on";
    InDegree in_degree: Text, "in-degree" "K" "In degree", Required, Integer { least: 0, stride: 1 }, "",
        "The complex degree of the monomials";
    ChernDegree chern_degree: Text, "chern-degree" "C" "Chern deg", Main, Integer { least: 0, stride: 1 }, "any",
        "Takes only the monomials of exactly this Chern degree";
    Basis basis: Text, "basis" "KIND" "Basis", Common, Word(&["flag", "permutation", "nbc"]), "by the group",
        "The diagonal basis: flag, permutation or nbc; no value depends on it";
    Method method: Text, "method" "NAME" "Method", Setting, Word(&["auto", "residue", "summation"]), "auto",
        "An engine, residue or summation; a route by its name; or auto for the cheapest";
    Digits digits: Text, "digits" "N" "Digits", Common, Integer { least: 5, stride: 5 }, "15",
        "Significant digits of the decimal, correctly rounded";
    TimeLimit time_limit: Text, "time-limit" "TIME" "Max time", Common, Text, "24h",
        "Refuses a job estimated to take longer, such as 90s or 2h, and stops one at twice this";
    MemoryLimit memory_limit: Text, "memory-limit" "SIZE" "Max RAM", Common, Text, "half the memory",
        "Refuses a job estimated to need more, such as 500MB or 4GB, and stops one that reaches it";
    Approximate approximate: Flag, "approximate" "" "Approx.", Setting, Nothing, "",
        "Computes only the decimal, with every printed digit proven";
    Polynomial polynomial: Flag, "polynomial" "" "Polynomial", Addition, Nothing, "",
        "Adds the polynomial on the tope of the point, or the chamber of the markings";
    Step step: Flag, "step" "" "Step", Addition, Nothing, "",
        "Adds the step polynomial, which holds on every tope or chamber";
    Contributions contributions: Flag, "contributions" "" "Residues", Addition, Nothing, "",
        "Adds each ordered basis with its exact residue; they sum to the value. With a polynomial, each has its own";
    Check check: Flag, "check" "" "Check", Setting, Nothing, "",
        "Computes the answer again by an independent method";
    Explain explain: Flag, "explain" "" "Explain", Setting, Nothing, "",
        "Computes nothing, and lists the routes, each with its estimate or the reason why it does not apply";
}

impl Parameter {
    pub const fn role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    pub const fn takes(self, takes: Takes) -> Self {
        Self { takes, ..self }
    }

    /// The kind reads a range here itself.
    pub const fn own_range(self) -> Self {
        Self { ranges: false, ..self }
    }

    pub const fn or(self, default: &'static str) -> Self {
        Self { default, ..self }
    }

    pub const fn described(self, value: &'static str, help: &'static str) -> Self {
        Self { value, help, ..self }
    }
}

impl Field {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|field| field.name() == name)
    }

    /// `--jump-to`, unless it is an operand.
    pub fn flag(self) -> Option<String> {
        Some(self.parameter().flag).filter(|flag| !flag.is_empty()).map(|flag| format!("--{flag}"))
    }

    /// Its text in a draft, or the first of a list.
    pub fn typed(self, draft: &Draft) -> Typed<'_> {
        self.entries(draft).next().unwrap_or(Typed::new(self.name(), ""))
    }

    pub fn entries(self, draft: &Draft) -> impl Iterator<Item = Typed<'_>> {
        let (name, contents) = (self.name(), draft.get(self));
        let entry = move |i| matches!(contents, Contents::List(_)).then_some(i);
        contents.texts().iter().zip(0..).map(move |(text, i)| Typed { name, entry: entry(i), text })
    }

    pub fn is_list(self) -> bool {
        matches!(Draft::default().get(self), Contents::List(_))
    }
}

impl<'a> Contents<'a> {
    /// Whether the field was not given.
    pub fn is_empty(self) -> bool {
        match self {
            Self::Text(text) => text.is_empty(),
            Self::List(list) => list.is_empty(),
            Self::Flag(flag) => !flag,
        }
    }

    /// One for a text, and none for a flag.
    pub fn texts(self) -> &'a [String] {
        match self {
            Self::Text(text) => std::slice::from_ref(text),
            Self::List(list) => list,
            Self::Flag(_) => &[],
        }
    }
}

impl Draft {
    /// Sets a text, adds to a list, or raises a flag.
    pub(crate) fn put(&mut self, field: Field, text: &str) {
        match self.get_mut(field) {
            ContentsMut::Text(own) => *own = text.into(),
            ContentsMut::List(list) => list.push(text.into()),
            ContentsMut::Flag(flag) => *flag = true,
        }
    }

    pub(crate) fn clear(&mut self, field: Field) {
        self.copy(field, &Self::default());
    }

    /// The entry with this index of a list, or a text for the index 0.
    pub(crate) fn text_mut(&mut self, field: Field, index: usize) -> Option<&mut String> {
        match self.get_mut(field) {
            ContentsMut::Text(text) => Some(text).filter(|_| index == 0),
            ContentsMut::List(list) => list.get_mut(index),
            ContentsMut::Flag(_) => None,
        }
    }

    /// The fields that are not empty.
    pub(crate) fn given(&self) -> impl Iterator<Item = Field> {
        Field::ALL.iter().copied().filter(|&field| !self.get(field).is_empty())
    }
}
