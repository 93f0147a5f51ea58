//! Paths as they are typed into a prompt.

use std::fs;
use std::path::{MAIN_SEPARATOR, Path, PathBuf, is_separator};

/// No more of a folder is read, so that a huge one does not hold up a keystroke.
const ENTRIES: usize = 20_000;

/// The path, with a leading `~` as the home folder.
pub(crate) fn expand_home(typed: &str) -> PathBuf {
    let rest = typed.strip_prefix('~').filter(|rest| rest.chars().next().is_none_or(is_separator));
    match rest.zip(directories::BaseDirs::new()) {
        Some((rest, folders)) => folders.home_dir().join(rest.trim_start_matches(is_separator)),
        None => typed.into(),
    }
}

/// The sorted ways to continue `typed`: folders, which end in a separator, and files with this
/// extension. Hidden ones come once their dot is typed.
pub(crate) fn complete_path(typed: &str, extension: &str) -> Vec<String> {
    let (folder, start) = typed.split_at(typed.rfind(is_separator).map_or(0, |last| last + 1));
    let listing = fs::read_dir(Path::new(".").join(expand_home(folder)));
    let candidate = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        if !name.starts_with(start) || (name.starts_with('.') && start.is_empty()) {
            return None;
        }
        if entry.path().is_dir() {
            return Some(format!("{folder}{name}{MAIN_SEPARATOR}"));
        }
        entry.path().extension()?.eq_ignore_ascii_case(extension).then(|| format!("{folder}{name}"))
    };
    let entries = listing.into_iter().flatten().flatten().take(ENTRIES);
    let mut found: Vec<_> = entries.filter_map(candidate).collect();
    found.sort();
    found
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn offers_folders_and_sessions() {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("σπ")).unwrap();
        for name in ["σ.toml", "σ.txt", "τ.TOML", ".hidden.toml"] {
            fs::write(folder.path().join(name), "").unwrap();
        }
        let base = format!("{}/", folder.path().display());
        let offered = |start: &str| {
            complete_path(&format!("{base}{start}"), "toml").join(" ").replace(&base, "")
        };
        assert_eq!(offered(""), "σ.toml σπ/ τ.TOML");
        assert_eq!(offered("σ"), "σ.toml σπ/");
        assert_eq!(offered("."), ".hidden.toml");
        assert_eq!(offered("missing/"), "");
    }

    #[test]
    fn only_a_lone_tilde_is_the_home_folder() {
        assert_eq!(expand_home("~name/a"), Path::new("~name/a"));
        if let Some(folders) = directories::BaseDirs::new() {
            assert_eq!(expand_home("~/a"), folders.home_dir().join("a"));
        }
    }
}
