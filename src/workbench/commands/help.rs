//! What can be looked up: the keys, the commands, and the facts of a group.

use crate::input::group;
use crate::output::typeset::{self, Charset};
use crate::output::{self, Format, Style};
use crate::problem::facts::Facts;
use crate::workbench::action::{Action, Binding, PaneId, Scope, TABLE};
use crate::workbench::desk::Desk;
use crate::workbench::desk::dialog::{Dialog, Item, Purpose};
use crate::workbench::keymap::Key;
use crate::workbench::widgets::Tone;

/// The keys of fields and dialogs, which cannot be rebound.
const TYPING: [(&str, &str); 10] = [
    ("backspace", "Delete the last character, also of a field that is only chosen"),
    ("enter", "Accept"),
    ("esc", "Give up, and put back what was there"),
    ("tab", "Accept a field and go to the next pane; complete a path"),
    ("up, down", "Choose in a list; accept a field and go to its neighbour"),
    ("ctrl-a, ctrl-e", "Go to the start, or to the end"),
    ("alt-b, alt-f", "Go a word back, or forward"),
    ("ctrl-w, ctrl-u", "Delete a word, or everything"),
    ("ctrl-k", "Delete the rest"),
    ("ctrl-j", "Start a new line in the notes"),
];

fn sections() -> impl Iterator<Item = &'static [Binding]> {
    TABLE.chunk_by(|a, b| a.section == b.section)
}

/// The keys of the pane in focus come first.
pub(super) fn open_keys(desk: &mut Desk) {
    let (keymap, focus) = (&desk.keymap, desk.viewing.focus);
    let mut sections: Vec<_> = sections().collect();
    sections.sort_by_key(|section| match section[0].scope {
        Scope::Everywhere => 1,
        scope => 2 * u8::from(!scope.includes(focus)),
    });
    let row = |keys: &str, text: &str| (Tone::Plain, format!("  {keys:<20} {text}"));
    let rule = "Letters and digits are commands, but in the problem all except q type.";
    let mut lines = vec![(Tone::Quiet, rule.to_owned())];
    for section in sections {
        lines.push((Tone::Accent, section[0].section.into()));
        for binding in section {
            let keys: Vec<_> = keymap.keys(binding.action).iter().map(|k| k.to_string()).collect();
            let keys = if keys.is_empty() { desk.label(binding.action) } else { keys.join(" ") };
            lines.push(row(&keys, binding.description));
        }
    }
    lines.push((Tone::Accent, "While typing".into()));
    lines.extend(TYPING.map(|(keys, text)| row(keys, text)));
    desk.open(Dialog::page("Keys", move |passage, _| {
        lines.iter().for_each(|(tone, text)| passage.line(*tone, text));
        Ok(())
    }));
}

pub(super) fn open_palette(desk: &mut Desk, panes: &[PaneId]) {
    let mut usable: Vec<_> = TABLE.iter().filter(|b| b.action != Action::Palette).collect();
    usable.retain(|b| b.scope == Scope::History || panes.iter().any(|&p| b.scope.includes(p)));
    // Moving about is listed last: nobody comes here for that.
    usable.sort_by_key(|b| b.section == TABLE[0].section && b.action != Action::Gallery);
    let item = |&Binding { action, name, description, .. }| {
        let keys: Vec<_> = desk.keymap.keys(action).iter().map(Key::to_string).collect();
        let mut item = Item::new(description, &keys.join(" "), move |desk| desk.act(action));
        item.aliases = [name.into()].into_iter().chain(keys).collect();
        item
    };
    let items = usable.into_iter().map(item).collect();
    desk.open(Dialog::new("Commands", Purpose::Pick).listing(items, 0));
}

pub(super) fn open_facts(desk: &mut Desk) {
    let shown = desk.value_slot().and_then(|slot| slot.problem.question.group().cloned());
    let Some(group) = shown.or_else(|| group(&desk.draft.group).ok()) else {
        return desk.say(Tone::Warning, "This problem has no group.");
    };
    desk.open(Dialog::page(&group.both_names(), move |passage, _| {
        let (facts, ascii) = (Facts::of(group.clone()), passage.measure.charset.pick(false, true));
        let style = Style { ascii, width: passage.measure.width };
        let text = Format::Text.to_text(output::Sheet::of_group(&facts, 15, ascii), style);
        let is_root = |word: &str| {
            word.contains('a') && word.chars().all(|c| c.is_numeric() || "a+".contains(c))
        };
        let set = |word: &str| match is_root(word) && word != "a" && !ascii {
            true => typeset::root(word, Charset::Unicode),
            false => word.into(),
        };
        for line in text.lines().skip(2) {
            passage.line(Tone::Plain, &line.split(' ').map(set).collect::<Vec<_>>().join(" "));
        }
        Ok(())
    }));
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
            let heading = section[0].section;
            made += &format!("\n## {heading}\n\n| Keys | Action | Name |\n|---|---|---|\n");
            for Binding { keys, description, name, .. } in section {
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
