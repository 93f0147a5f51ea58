//! The user's settings.

use std::collections::BTreeMap;
use std::path::Path;

use super::error::{Flaw, StoreError};
use super::keys::{Keys, TomlFile};
use super::text::{decode, read_bytes};
use crate::error::Error;
use crate::input::limits::{FILE_BYTES, THREADS};
use crate::problem::{Draft, Request};

const SETTINGS: [&str; 12] = [
    "version",
    "theme",
    "ascii",
    "mouse",
    "pictures",
    "keys",
    "format",
    "threads",
    "coords",
    "digits",
    "time_limit",
    "memory_limit",
];
const THEMES: [(&str, Palette); 4] = [
    ("auto", Palette::Auto),
    ("dark", Palette::Dark),
    ("light", Palette::Light),
    ("none", Palette::None),
];
const PICTURES: [(&str, Pictures); 5] = [
    ("auto", Pictures::Auto),
    ("cells", Pictures::Cells),
    ("sixel", Pictures::By(Protocol::Sixel)),
    ("kitty", Pictures::By(Protocol::Kitty)),
    ("iterm2", Pictures::By(Protocol::Iterm2)),
];

/// A way to send pixels to a terminal. Of several that it names, the last here is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Protocol {
    Sixel,
    Kitty,
    Iterm2,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Pictures {
    /// In pixels if the terminal says that it takes them.
    #[default]
    Auto,
    Cells,
    By(Protocol),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Palette {
    /// On the terminal's own background.
    #[default]
    Auto,
    Dark,
    Light,
    /// No colour.
    None,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Config {
    pub theme: Palette,
    pub ascii: bool,
    pub mouse: bool,
    pub pictures: Pictures,
    /// The names of the keys for the name of an action. The workbench knows and checks both.
    pub keys: BTreeMap<String, Vec<String>>,
    /// The name of an output format, which whoever prints checks.
    pub format: String,
    /// `None` is one for each core.
    pub threads: Option<usize>,
    /// The canonical text of these four fields of a draft, which is empty for a default.
    pub coords: String,
    pub digits: String,
    pub time_limit: String,
    pub memory_limit: String,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            theme: Palette::Auto,
            ascii: false,
            mouse: true,
            pictures: Pictures::Auto,
            keys: BTreeMap::new(),
            format: "text".into(),
            threads: None,
            coords: String::new(),
            digits: String::new(),
            time_limit: String::new(),
            memory_limit: String::new(),
        }
    }
}

impl Config {
    /// The file at `path`. Without one it is the user's `config.toml`, which need not exist.
    pub fn load(path: Option<&Path>, warn: impl Fn(&str)) -> Result<Self, StoreError> {
        let own = super::folders().map(|folders| folders.config_dir().join("config.toml"));
        let (path, bytes) = match (path, &own) {
            (Some(path), _) => (path, read_bytes(path, FILE_BYTES)?),
            // `exists` is also false where the home folder may not be entered.
            (None, Some(own)) if own.exists() => (&**own, read_bytes(own, FILE_BYTES)?),
            _ => return Ok(Self::default()),
        };
        let parsed = decode(&bytes).and_then(|text| Self::parse(&text));
        let (config, warnings) = parsed.map_err(|flaw| flaw.in_file(path))?;
        warnings.into_iter().for_each(|flaw| warn(&flaw.in_file(path).to_string()));
        Ok(config)
    }

    /// Fills the empty fields of a problem that is being typed.
    pub fn fill(&self, draft: &mut Draft) {
        fill(&mut draft.coords, &self.coords);
        self.fill_saved(draft);
    }

    /// Fills a problem from a file, whose points must mean the same under every configuration.
    pub fn fill_saved(&self, draft: &mut Draft) {
        fill(&mut draft.digits, &self.digits);
        fill(&mut draft.time_limit, &self.time_limit);
        fill(&mut draft.memory_limit, &self.memory_limit);
    }

    /// The settings in `text`, and a warning for each that has no effect.
    pub(super) fn parse(text: &str) -> Result<(Self, Vec<Flaw>), Flaw> {
        let source = TomlFile::parse(text)?;
        let (root, defaults) = (source.root(), Self::default());
        root.expect(&SETTINGS);
        source.refuse_unknown()?;
        let (format, threads) = (root.text("format")?, root.count("threads", 0)?);
        if threads > Some(THREADS as u64) {
            let message = format!("`threads` is above {THREADS}, which is the limit");
            return Err(root.flaw("threads", message));
        }
        let format = Some(format.trim().to_lowercase()).filter(|name| !name.is_empty());
        let Draft { coords, digits, time_limit, memory_limit, .. } = settings(&root)?;
        let config = Self {
            theme: root.choice("theme", &THEMES)?.unwrap_or(defaults.theme),
            ascii: root.flag("ascii")?.unwrap_or(defaults.ascii),
            mouse: root.flag("mouse")?.unwrap_or(defaults.mouse),
            pictures: root.choice("pictures", &PICTURES)?.unwrap_or(defaults.pictures),
            keys: root.table("keys")?.as_ref().map(bindings).transpose()?.unwrap_or_default(),
            format: format.unwrap_or(defaults.format),
            threads: threads.filter(|&threads| threads > 0).map(|threads| threads as usize),
            coords,
            digits,
            time_limit,
            memory_limit,
        };
        Ok((config, source.warnings()))
    }
}

fn fill(field: &mut String, value: &str) {
    if field.trim().is_empty() {
        *field = value.into();
    }
}

/// The settings that are fields of a draft, read as those are.
fn settings(root: &Keys) -> Result<Draft, Flaw> {
    let draft = Draft {
        coords: root.text("coords")?,
        digits: root.text("digits")?,
        time_limit: root.text("time_limit")?,
        memory_limit: root.text("memory_limit")?,
        ..Draft::default()
    };
    Request::read(&draft).map(|request| request.draft()).map_err(|error| match error {
        Error::Input(fault) => root.flaw(fault.field, format!("{}: {fault}", fault.field)),
        other => Flaw::new(other.to_string()),
    })
}

fn bindings(keys: &Keys) -> Result<BTreeMap<String, Vec<String>>, Flaw> {
    // A line at the end of the file lands in this table. Two settings share a name with an action.
    let is_setting = |name: &&str| match *name {
        "theme" => keys.choice(name, &THEMES).is_ok_and(|theme| theme.is_some()),
        "ascii" => keys.flag(name).is_ok() && keys.count(name, 0).is_err(),
        _ => SETTINGS.contains(name) && !keys.is_list(name),
    };
    let (settings, actions): (Vec<_>, Vec<_>) = keys.names().partition(is_setting);
    for name in settings {
        keys.warn(name, || format!("`{name}` has no effect under [keys]; move it above that line"));
    }
    actions.into_iter().map(|action| Ok((action.into(), keys.list(action)?))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const EXAMPLE: &str = include_str!("../../config.example.toml");

    #[test]
    fn the_example_sets_every_key_to_its_default() {
        assert_eq!(Config::parse(EXAMPLE), Ok((Config::default(), Vec::new())));
        let source = TomlFile::parse(EXAMPLE).unwrap();
        let fields = format!("{:#?}", Config::default()).lines().count() - 2;
        assert_eq!(source.root().names().filter(|&key| key != "version").count(), fields);
    }

    #[test]
    fn the_frozen_sample_reads_as_it_did() {
        let config = Config::parse(include_str!("../../tests/data/config-1.toml")).unwrap().0;
        let keys = [
            ("quit".into(), vec!["Q".into(), "ctrl-q".into()]),
            ("help".into(), vec!["f1".into()]),
        ];
        let expected = Config {
            theme: Palette::Light,
            ascii: true,
            mouse: false,
            pictures: Pictures::Auto,
            keys: keys.into(),
            format: "json".into(),
            threads: Some(2),
            coords: "ambient".into(),
            digits: "8".into(),
            time_limit: "1h 30m".into(),
            memory_limit: "1500MB".into(),
        };
        assert_eq!(config, expected);
    }

    #[test]
    fn only_empty_fields_are_filled_and_saved_points_keep_their_meaning() {
        let config = Config::parse("coords = 'alcove'\ndigits = '30'\ntime_limit = 60").unwrap().0;
        let mut draft = Draft { digits: "5".into(), ..Draft::default() };
        config.fill_saved(&mut draft);
        assert_eq!([&draft.coords, &draft.digits, &draft.time_limit], ["", "5", "1m"]);
        config.fill(&mut draft);
        assert_eq!(draft.coords, "alcove");
    }

    #[test]
    fn faults_name_the_line_and_the_key() {
        let report = |text: &str| {
            let flaw = Config::parse(text).unwrap_err();
            format!("{}\n", flaw.in_file(Path::new("config.toml")))
        };
        let texts = [
            "ascii = true\nthmee = 'dark'",
            "theme = 'drak'",
            "theme = dark",
            "\n\ndigits = 0",
            "coords = 'ambiant'",
            "memory_limit = 'lots'",
            "threads = -1",
            "threads = 100000",
            "mouse = 'perhaps'",
            "keys = 3",
            "version = 2\nnovelty = 1",
        ];
        insta::assert_snapshot!(texts.map(report).concat());
    }
}
