//! Notes on text that has one meaning here, and may have had another to whoever typed it.

use super::forms::coordinates;
use super::group::name;
use super::token::{LetterE, tokens};
use crate::lie::{Factor, Family};

pub(crate) fn on_group(text: &str, has_level: bool) -> Vec<String> {
    let Ok(typed) = name(text) else { return Vec::new() };
    let (group, mut notes) = (&typed.group, Vec::new());
    let has = |family| group.factors.iter().any(|&factor| Some(factor) == Factor::new(family, 1));
    if typed.may_be_algebra {
        let cover = group.cover().matrix_name();
        notes.push(format!(
            "This is taken as the group {}, which is not simply connected. For the Lie algebra, write {cover}.",
            group.matrix_name()
        ));
    }
    if text.contains("hat") && typed.level.is_none() {
        let name = group.matrix_name();
        notes.push(format!("The hat is taken to mark the affine algebra, so the group is {name}."));
    }
    if has(Family::B) && has_level {
        notes.push(
            "Spin(3) is taken as SU(2), at the level that is given. By so(3) at level k, many mean \
             SU(2) at level 2k."
                .into(),
        );
    }
    if let Some(level) = typed.level.filter(|_| !has_level) {
        notes.push(format!(
            "The level {level} in the name of the group has no bearing on this answer."
        ));
    }
    notes
}

pub(crate) fn on_forms(text: &str) -> Option<String> {
    let names = coordinates(text);
    let own: Vec<_> = (1..=names.len()).map(|i| format!("z{i}")).collect();
    (names != own).then(|| format!("The coordinates are {}, in this order.", names.join(", ")))
}

/// For weights that were typed while points are not written over the coroots.
pub(crate) fn on_weights(texts: &[String]) -> Option<String> {
    let is_plain = |text: &String| {
        let tokens = tokens(text, LetterE::BasisVector).unwrap_or_default();
        tokens
            .iter()
            .all(|token| token.variable().is_none_or(|name| ["x", "dual", "bar"].contains(&name)))
    };
    let note = "Weights are read as Dynkin labels, whatever the coordinates of points. For a \
                weight over Bourbaki's basis, write a sum such as e1+e2.";
    texts.iter().any(is_plain).then(|| note.into())
}
