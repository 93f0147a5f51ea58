//! Keys by name, and their binding to actions.

use std::collections::BTreeMap;
use std::fmt;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::action::{Action, PaneId, TABLE};
use crate::input::nearest;
use crate::output::plain;

/// A key with its modifiers. Shift is part of a character, so `G` has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Key {
    pub code: KeyCode,
    pub modifiers: KeyModifiers,
}

const NAMED: [(&str, KeyCode); 16] = [
    ("enter", KeyCode::Enter),
    ("esc", KeyCode::Esc),
    ("tab", KeyCode::Tab),
    ("shift-tab", KeyCode::BackTab),
    ("space", KeyCode::Char(' ')),
    ("backspace", KeyCode::Backspace),
    ("delete", KeyCode::Delete),
    ("insert", KeyCode::Insert),
    ("up", KeyCode::Up),
    ("down", KeyCode::Down),
    ("left", KeyCode::Left),
    ("right", KeyCode::Right),
    ("home", KeyCode::Home),
    ("end", KeyCode::End),
    ("pageup", KeyCode::PageUp),
    ("pagedown", KeyCode::PageDown),
];

const MODIFIERS: [(&str, KeyModifiers); 3] =
    [("ctrl", KeyModifiers::CONTROL), ("alt", KeyModifiers::ALT), ("shift", KeyModifiers::SHIFT)];

impl Key {
    pub fn new(mut code: KeyCode, mut modifiers: KeyModifiers) -> Self {
        let shifted = modifiers.contains(KeyModifiers::SHIFT);
        if code == KeyCode::Tab && shifted {
            code = KeyCode::BackTab;
        }
        if let KeyCode::Char(c) = &mut code {
            // AltGr arrives as Ctrl+Alt, with the character that it made.
            let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
            if modifiers.contains(alt_gr) {
                modifiers -= alt_gr;
            }
            if modifiers.contains(KeyModifiers::CONTROL) {
                c.make_ascii_lowercase();
            } else if shifted {
                c.make_ascii_uppercase();
            }
        }
        if matches!(code, KeyCode::Char(_) | KeyCode::BackTab) {
            modifiers -= KeyModifiers::SHIFT;
        }
        Self { code, modifiers }
    }

    /// Reads `g`, `G`, `enter`, `f1`, `ctrl-s` or `Ctrl+S`.
    pub fn read(name: &str) -> Option<Self> {
        let key = Self::spelt(name).filter(|key| key.confusion().is_none())?;
        Some(Self::new(key.code, key.modifiers))
    }

    /// Why a key that is named so would arrive as another.
    fn confusion(self) -> Option<&'static str> {
        let (c, holds) = (self.code.as_char()?, |modifier| self.modifiers.contains(modifier));
        match [KeyModifiers::CONTROL, KeyModifiers::ALT, KeyModifiers::SHIFT].map(holds) {
            [true, true, _] => Some("Ctrl and Alt with a character are AltGr, and type it"),
            [true, _, true] => Some("Ctrl with a character is the same with Shift"),
            [_, _, true] if !c.is_ascii_alphabetic() => Some("name the character that it types"),
            _ => None,
        }
    }

    /// With every modifier that the name has.
    fn spelt(name: &str) -> Option<Self> {
        let (mut rest, mut modifiers) = (name, KeyModifiers::NONE);
        while let Some((word, tail)) = rest.split_once(['-', '+'])
            && let Some((_, modifier)) = MODIFIERS.iter().find(|m| m.0.eq_ignore_ascii_case(word))
        {
            (rest, modifiers) = (tail, modifiers | *modifier);
        }
        let (lower, mut chars) = (rest.to_lowercase(), rest.chars());
        let code = match (chars.next(), chars.next()) {
            (Some(c), None) if !c.is_control() => KeyCode::Char(c),
            _ => match NAMED.iter().find(|named| named.0 == lower) {
                Some(named) => named.1,
                None => {
                    let number = lower.strip_prefix('f')?.parse().ok();
                    KeyCode::F(number.filter(|number| (1..=24).contains(number))?)
                }
            },
        };
        Some(Self { code, modifiers })
    }

    /// The character that this key types.
    pub fn typed(self) -> Option<char> {
        self.code.as_char().filter(|c| self.modifiers.is_empty() && !c.is_control())
    }

    pub fn event(self) -> KeyEvent {
        KeyEvent::new(self.code, self.modifiers)
    }

    /// Its name where room is short.
    pub fn symbol(self) -> String {
        match self.to_string().as_str() {
            "up" => "↑".into(),
            "down" => "↓".into(),
            "left" => "←".into(),
            "right" => "→".into(),
            "delete" => "del".into(),
            name => name.replace("ctrl-", "^"),
        }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, _) in MODIFIERS.iter().filter(|m| self.modifiers.contains(m.1)) {
            write!(f, "{name}-")?;
        }
        match (NAMED.iter().find(|named| named.1 == self.code), self.code) {
            (Some((name, _)), _) => f.write_str(name),
            (None, KeyCode::F(number)) => write!(f, "f{number}"),
            (None, code) => write!(f, "{code}"),
        }
    }
}

/// The keys of each action, in the order of the table. No key has two meanings in one pane.
pub(crate) struct Keymap {
    keys: Vec<Vec<Key>>,
}

/// The default keys that every version has had. A later one gives way to a configuration that uses
/// it, since that configuration was right when it was written.
const FIRST_KEYS: &str = "? f1 : ctrl-p e tab shift-tab 1 2 3 4 5 z up k down j left h right l pageup \
    ctrl-u pagedown ctrl-d enter esc t ctrl-l ctrl-z q ctrl-c m ] M [ r f d v i y w c u U H p = \
    ctrl-s W o ctrl-o R T + insert * x delete home g end G s / # b -";

/// Beside letters and digits, these can begin the text of a field.
const INITIALS: &str = "-.([{\\";

impl Keymap {
    /// The table's keys, with those of the named actions replaced. The error lists every fault.
    pub fn new(rebound: &BTreeMap<String, Vec<String>>) -> Result<Self, String> {
        let taken: Vec<_> = rebound.values().flatten().filter_map(|name| Key::read(name)).collect();
        let stays = |key: &Key| {
            !taken.contains(key) || FIRST_KEYS.split(' ').any(|name| Key::read(name) == Some(*key))
        };
        let defaults =
            |keys: &[&str]| keys.iter().filter_map(|name| Key::read(name)).filter(stays).collect();
        let mut keys: Vec<Vec<Key>> = TABLE.iter().map(|binding| defaults(binding.keys)).collect();
        let mut faults = Vec::new();
        for (action, names) in rebound {
            let Some(place) = TABLE.iter().position(|binding| binding.name == action) else {
                let meant = suggestion(action, TABLE.iter().map(|binding| binding.name));
                faults.push(format!("there is no action `{}`{meant}", plain(action)));
                continue;
            };
            keys[place].clear();
            for name in names {
                match (Key::read(name), Key::spelt(name).and_then(Key::confusion)) {
                    (Some(key), _) => keys[place].push(key),
                    (None, Some(why)) => faults.push(format!(
                        "terminals cannot send `{}` for `{action}` as a key of its own; {why}",
                        plain(name)
                    )),
                    (None, None) => {
                        let meant = suggestion(name, NAMED.iter().map(|named| named.0));
                        faults.push(format!("`{}` for `{action}` is no key{meant}", plain(name)));
                    }
                }
            }
        }
        for (i, j) in (0..TABLE.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let (first, second) = (&TABLE[i], &TABLE[j]);
            if first.scope.overlaps(second.scope)
                && let Some(key) = keys[i].iter().find(|key| keys[j].contains(key))
            {
                faults.push(format!(
                    "`{key}` is the key of both `{}` and `{}`; give one of them another key, or []",
                    first.name, second.name
                ));
            }
        }
        if faults.is_empty() { Ok(Self { keys }) } else { Err(faults.join("\n")) }
    }

    pub fn action(&self, key: Key, pane: PaneId) -> Option<Action> {
        let mut heard =
            TABLE.iter().zip(&self.keys).filter(|(binding, _)| binding.scope.includes(pane));
        heard.find(|(_, keys)| keys.contains(&key)).map(|(binding, _)| binding.action)
    }

    pub fn keys(&self, action: Action) -> &[Key] {
        &self.keys[action.index()]
    }

    /// Whether a key types in this pane, and is no command there.
    pub fn types(&self, key: Key, pane: PaneId) -> bool {
        let begins = |c: char| match self.action(key, pane) {
            None => c != ' ',
            Some(action) => action != Action::Quit && (c.is_alphanumeric() || INITIALS.contains(c)),
        };
        pane == PaneId::Problem && key.typed().is_some_and(begins)
    }

    /// The first of an action's keys that does not type in this pane.
    pub fn first(&self, action: Action, pane: PaneId) -> Option<Key> {
        self.keys(action).iter().copied().find(|&key| !self.types(key, pane))
    }

    pub fn all(&self) -> impl Iterator<Item = Key> {
        self.keys.iter().flatten().copied()
    }

    /// What to press in this pane: the action's first key, or the way through the palette.
    pub fn label(&self, action: Action, pane: PaneId) -> String {
        self.first(action, pane).map_or(format!(":{}", action.binding().name), Key::symbol)
    }
}

fn suggestion<'a>(word: &str, names: impl Iterator<Item = &'a str>) -> String {
    match nearest(word, names) {
        Some(name) => format!("; did you mean `{name}`?"),
        None => "; the manual's page on keys lists the names".into(),
    }
}
