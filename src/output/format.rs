//! The choice among the output formats.

use std::io::{self, Write};
use std::str::FromStr;

use super::{Sheet, Style, csv, json, latex, maple, mathematica, pari, sage, script, sympy, text};
use crate::problem::Answer;

macro_rules! formats {
    ($($(#[$mark:meta])* $variant:ident $name:literal $extension:literal,)*) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub(crate) enum Format { $($(#[$mark])* $variant),* }

        impl Format {
            pub const ALL: [Self; [$($name),*].len()] = [$(Self::$variant),*];

            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }

            /// Of a file in this format, without the dot.
            pub fn extension(self) -> &'static str {
                [$($extension),*][self as usize]
            }
        }
    };
}

formats! {
    #[default] Text "text" "txt",
    Json "json" "json",
    Csv "csv" "csv",
    Latex "latex" "tex",
    /// LaTeX with nothing but the answer.
    Formula "formula" "tex",
    Sage "sage" "sage",
    Sympy "sympy" "py",
    Mathematica "mathematica" "wl",
    Maple "maple" "mpl",
    Pari "pari" "gp",
}

impl Format {
    /// Writes the rows of the sheet's table as they come, so a table may be of any length.
    pub fn write(self, sheet: Sheet, style: Style, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Text => text::write(sheet, style, out),
            Self::Json => json::write(sheet, out),
            Self::Csv => csv::write(sheet, out),
            Self::Latex => latex::write(sheet, out),
            Self::Formula => latex::write_bare(sheet, out),
            Self::Sage => script::write(&sage::SAGE, sheet, out),
            Self::Sympy => script::write(&sympy::SYMPY, sheet, out),
            Self::Mathematica => script::write(&mathematica::MATHEMATICA, sheet, out),
            Self::Maple => script::write(&maple::MAPLE, sheet, out),
            Self::Pari => script::write(&pari::PARI, sheet, out),
        }
    }

    pub fn to_text(self, sheet: Sheet, style: Style) -> String {
        let mut bytes = Vec::new();
        self.write(sheet, style, &mut bytes).expect("memory takes every write");
        String::from_utf8(bytes).expect("every format writes UTF-8")
    }
}

/// A format's name or its file extension, in any letter case.
impl FromStr for Format {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let word = text.trim().to_lowercase();
        let named = |format: &Self| format.name() == word || format.extension() == word;
        Self::ALL.into_iter().find(named).ok_or_else(|| {
            let names = Self::ALL.map(Self::name).join(", ");
            format!("there is no format `{}`; the formats are {names}", super::plain(text))
        })
    }
}

pub(crate) fn render(answer: &Answer, format: Format) -> String {
    format.to_text(Sheet::of_answer(answer), Style::default())
}
