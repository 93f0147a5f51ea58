//! The dialog that asks for a path, and completes it.

use std::path::{Path, is_separator};

use super::{Desk, Dialog, Item, Purpose};
use crate::store::{StoreError, complete_path, expand_home};
use crate::workbench::widgets::{Tone, Typing};

/// The path from the working folder, if it lies there.
pub(crate) fn short(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    path.strip_prefix(here).unwrap_or(path).display().to_string()
}

impl Dialog {
    /// The `recent` files are listed while nothing is typed.
    pub fn path(
        title: &str,
        (text, extension): (&str, &'static str),
        recent: Vec<String>,
        accept: impl Fn(&mut Desk, &Path) -> Result<(), StoreError> + 'static,
    ) -> Self {
        let folder = format!("in {}", std::env::current_dir().unwrap_or_default().display());
        let dialog = Self::new(title, Purpose::Path { extension, recent });
        let dialog = dialog.saying(Tone::Quiet, &folder).typing(Typing::selecting(text));
        dialog.with_paths().accepting(move |desk, text| {
            let mut path = expand_home(text.trim());
            if path.extension().is_none() && !path.exists() {
                path.set_extension(extension);
            }
            accept(desk, &path).map_err(|error| error.to_string())
        })
    }

    /// Asks before a file is lost.
    pub fn overwrite(
        conflict: &StoreError,
        ask_again: impl Fn(&mut Desk) + 'static,
        insist: impl Fn(&mut Desk) + 'static,
    ) -> Self {
        let answers = vec![
            Item::new("Choose another name", "", ask_again),
            Item::new("Overwrite it", "", insist),
            Item::new("Leave it", "", |_| ()),
        ];
        Self::question("Overwrite?", &format!("{conflict}."), answers)
    }

    /// Lists the paths that what is typed can become.
    pub(super) fn with_paths(self) -> Self {
        let Purpose::Path { extension, recent } = &self.purpose else { return self };
        let recent = if self.text().is_empty() { &recent[..] } else { &[] };
        let others = complete_path(self.text(), extension).into_iter();
        let others = others.filter(|path| !recent.contains(path));
        let items = recent.iter().map(|path| Item::new(path, "recent", |_| ()));
        let items = items.chain(others.map(|path| Item::new(&path, "", |_| ()))).collect();
        Self { in_list: !recent.is_empty(), ..self }.listing(items, 0)
    }

    /// Types the chosen path, or as much as all the listed ones share.
    pub(super) fn completed(mut self) -> Self {
        let common = |a: String, b: String| {
            a.chars().zip(b.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a).collect()
        };
        let shared = self.items.iter().map(|item| item.label.clone()).reduce(common);
        match self.chosen().map(|item| item.label.clone()).or(shared) {
            Some(text) if text.len() > self.text().len() => {
                return self.typing(Typing::new(&text)).with_paths();
            }
            _ => self.scroll(1),
        }
        self
    }

    /// The text to go on from, if a path names no file yet.
    pub(super) fn folder(&self, text: &str) -> Option<String> {
        let (text, Purpose::Path { .. }) = (text.trim(), &self.purpose) else { return None };
        let separator = if text.is_empty() || text.ends_with(is_separator) { "" } else { "/" };
        (text.is_empty() || expand_home(text).is_dir()).then(|| format!("{text}{separator}"))
    }
}
