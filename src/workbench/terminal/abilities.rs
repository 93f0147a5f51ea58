//! What the terminal can show, by the environment's word. Where that says nothing, it can show all.

/// Families whose members have no 256 colours, and fonts without most of our signs.
const BASIC: [&str; 9] = ["vt", "ansi", "pcansi", "linux", "cons", "sun", "wsvt", "mach", "hurd"];
/// What the name of a terminal has after a hyphen if it has fewer than 256 colours.
const FEW_COLOURS: [&str; 7] = ["m", "mono", "basic", "color", "8color", "16color", "88color"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Abilities {
    /// It follows the ANSI sequences that move the cursor.
    pub cursor: bool,
    pub unicode: bool,
    /// It has the 256 colours of xterm.
    pub colours: bool,
    /// It passes over an operating system command that it does not know, and does not print it.
    pub commands: bool,
    pub multiplexer: Option<Multiplexer>,
}

/// A program that stands between this one and the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Multiplexer {
    Tmux,
    Screen,
}

/// A variable of the environment, unless it is empty.
pub(super) fn variable(name: &str) -> Option<String> {
    let value = std::env::var_os(name).filter(|value| !value.is_empty())?;
    Some(value.to_string_lossy().into())
}

impl Abilities {
    pub fn detect() -> Self {
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable);
        let named = Self::of(&variable("TERM").unwrap_or_default(), locale.as_deref());
        // tmux often calls itself screen.
        let multiplexer = match named.multiplexer {
            Some(_) if variable("TMUX").is_some() => Some(Multiplexer::Tmux),
            None if variable("STY").is_some() => Some(Multiplexer::Screen),
            other => other,
        };
        Self { multiplexer, ..named }
    }

    fn of(name: &str, locale: Option<&str>) -> Self {
        let mut words = name.split('-');
        let family = words.next().unwrap_or_default();
        let cursor = !["dumb", "unknown", "vt52"].contains(&family);
        let basic = !cursor || BASIC.contains(&family.trim_end_matches(char::is_numeric));
        let is_utf8 = |locale: &str| locale.to_lowercase().replace('-', "").contains("utf8");
        Self {
            cursor,
            unicode: !basic && locale.is_none_or(is_utf8),
            colours: !basic && !words.any(|word| FEW_COLOURS.contains(&word)),
            commands: !basic,
            multiplexer: match family.split('.').next() {
                Some("tmux") => Some(Multiplexer::Tmux),
                Some("screen") => Some(Multiplexer::Screen),
                _ => None,
            },
        }
    }
}

#[test]
fn the_name_and_the_locale_decide() {
    for (name, locale, unicode, colours) in [
        ("xterm-256color", Some("de_DE.utf8@euro"), true, true),
        ("vte-256color", Some("UTF-8"), true, true),
        ("", None, true, true),
        ("xterm", Some("en_US.ISO-8859-1"), false, true),
        ("xterm-mono", Some("C.UTF-8"), true, false),
        ("vt100-am", Some("C.UTF-8"), false, false),
        ("linux", None, false, false),
    ] {
        let found = Abilities::of(name, locale);
        assert!(found.cursor, "{name}");
        assert_eq!((found.unicode, found.colours), (unicode, colours), "{name}");
    }
}
