//! The action table as the help page and as the manual's page.

use crate::workbench::action::{Entry, Scope, TABLE};
use crate::workbench::keymap::Keymap;
use crate::workbench::panes::Pane;
use crate::workbench::theme::Tone;

/// The keys of fields and dialogs, which cannot be rebound.
const TYPING: [(&str, &str); 7] = [
    ("enter", "Accept"),
    ("esc", "Give up, and put back what was there"),
    ("tab", "Accept a field and go to the next; complete a path"),
    ("up, down", "Choose in a list; accept a field and go to its neighbour"),
    ("ctrl-a, ctrl-e", "Go to the start, or to the end"),
    ("ctrl-w, ctrl-u", "Delete a word, or everything"),
    ("ctrl-j", "Start a new line in the notes"),
];

fn sections() -> impl Iterator<Item = &'static [Entry]> {
    TABLE.chunk_by(|a, b| a.section == b.section)
}

/// The keys of the pane in focus come first.
pub(in crate::workbench) fn help(keymap: &Keymap, focus: Pane) -> Vec<(Tone, String)> {
    let mut sections: Vec<_> = sections().collect();
    sections.sort_by_key(|section| match section[0].scope {
        Scope::Everywhere => 1,
        scope => 2 * u8::from(!scope.includes(focus)),
    });
    let row = |keys: &str, text: &str| (Tone::Plain, format!("  {keys:<20} {text}"));
    let mut lines = Vec::new();
    for section in sections {
        lines.push((Tone::Accent, section[0].section.into()));
        for entry in section {
            let keys: Vec<_> = keymap.keys(entry.action).iter().map(|k| k.to_string()).collect();
            let keys = if keys.is_empty() { keymap.label(entry.action) } else { keys.join(" ") };
            lines.push(row(&keys, entry.description));
        }
    }
    lines.push((Tone::Accent, "While typing".into()));
    lines.extend(TYPING.map(|(keys, text)| row(keys, text)));
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    const TABLES: &str = "<!-- The rest is made from the table in src/workbench/action.rs: \
                          `TOPES_BLESS=1 cargo test --lib keys` writes it. -->\n";

    #[test]
    fn the_manual_lists_the_keys_of_the_table() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
        let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        let mut made = format!("{}{TABLES}", page.split_once(TABLES).unwrap().0);
        for section in sections() {
            made += &format!(
                "\n## {}\n\n| Keys | Action | Name |\n|---|---|---|\n",
                section[0].section
            );
            for Entry { keys, description, name, .. } in section {
                let keys: Vec<_> = keys.iter().map(|key| format!("`{key}`")).collect();
                made += &format!("| {} | {description} | `{name}` |\n", keys.join(" "));
            }
        }
        made += "\n## While typing\n\nThese keys are fixed.\n\n| Keys | Action |\n|---|---|\n";
        for (keys, text) in TYPING {
            made += &format!("| `{}` | {text} |\n", keys.replace(", ", "` `"));
        }
        if std::env::var_os("TOPES_BLESS").is_some() {
            return std::fs::write(path, made).unwrap();
        }
        assert_eq!(page, made);
    }
}
