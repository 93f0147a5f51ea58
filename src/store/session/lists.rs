//! A list that is cut in the wrong places: one point as `["1/4", "1/3"]`, two groups as `"A2, G2"`.

use crate::problem::{Draft, Field, Problem};
use crate::store::keys::Keys;

/// Each guess reads the problem again, so a longer list gets none.
const MOST_BYTES: usize = 400;

/// If the problem cannot be read, and could be with a list cut otherwise, warns with that list.
pub(super) fn advise(keys: &Keys, draft: &Draft) {
    for field in draft.given().filter(|field| field.is_list()) {
        let entries = draft.get(field).texts();
        if entries.concat().len() > MOST_BYTES || Problem::read(draft).is_ok() {
            continue;
        }
        if let Some(meant) = cuts(entries).find(|list| reads(draft, field, list)) {
            let (key, meant) = (field.name(), serde_json::json!(meant).to_string());
            let meant = meant.replace("\",\"", "\", \"");
            let rule = format!("`{key}` is a list, with each in its own quotes");
            keys.warn(key, || format!("{rule}; did you mean {key} = {meant}?"));
        }
    }
}

/// The entries cut at each kind of separator, and then put together in runs of one length.
fn cuts(entries: &[String]) -> impl Iterator<Item = Vec<String>> {
    let separators: [&[char]; 3] = [&[';', '\n'], &[',', ';', '\n'], &[',', ';', '\n', ' ']];
    let split = separators.into_iter().map(|at| {
        let pieces = entries.iter().flat_map(|entry| entry.split(at)).map(str::trim);
        pieces.filter(|piece| !piece.is_empty()).map(String::from).collect::<Vec<_>>()
    });
    let lengths = (2..=entries.len()).filter(|length| entries.len().is_multiple_of(*length));
    split.chain(lengths.map(|length| entries.chunks(length).map(|run| run.join(", ")).collect()))
}

fn reads(draft: &Draft, field: Field, list: &[String]) -> bool {
    let mut guess = draft.clone();
    guess.clear(field);
    list.iter().for_each(|entry| guess.put(field, entry));
    !list.is_empty() && Problem::read(&guess).is_ok()
}
