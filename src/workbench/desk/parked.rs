//! What the user has left behind, and finds again: each mode's problem, and each group's markings.

use crate::input::reductive_group;
use crate::kinds::spec;
use crate::problem::{Draft, Field, Kind};

/// They mean something for one group only.
const POINTS: [Field; 6] =
    [Field::Coords, Field::Markings, Field::Weights, Field::At, Field::Lattice, Field::JumpTo];
const MOST_GROUPS: usize = 200;

#[derive(Default)]
pub(crate) struct Parked {
    /// The last draft of each form, the newest last.
    pub forms: Vec<Draft>,
    /// The last draft of each group, with the other fields that were lost on leaving it.
    groups: Vec<(Draft, Vec<Field>)>,
    /// The last that was made to fit a group. While its points are untouched they are nobody's work.
    offered: Option<Draft>,
}

/// Which set of fields a draft has: its kind, and the index of its variant.
pub(crate) fn form_of(draft: &Draft) -> (Kind, usize) {
    (draft.kind, spec(draft.kind).variant(draft))
}

fn share_a_group(a: &Draft, b: &Draft) -> bool {
    let group = |draft: &Draft| reductive_group(&draft.group).ok();
    a.kind == b.kind && a.forms == b.forms && (a.group == b.group || group(a) == group(b))
}

fn share_points(a: &Draft, b: &Draft) -> bool {
    POINTS.iter().all(|&field| a.get(field) == b.get(field))
}

impl Parked {
    pub fn leave(&mut self, draft: &Draft) {
        self.forms.retain(|other| form_of(other) != form_of(draft));
        self.forms.push(draft.clone());
    }

    /// `draft` is `before` with another group, or other forms. Gives it the points that it had with
    /// those, or else some that fit. Says what has changed, if anything has.
    pub fn regroup(&mut self, before: &Draft, draft: &mut Draft) -> Option<String> {
        if share_a_group(before, draft) {
            return None;
        }
        // A kind of basis was chosen for one group, and may be a poor one for the next.
        draft.clear(Field::Basis);
        let is_offered = |own: &Draft| share_a_group(own, before) && share_points(own, before);
        let was_offered = self.offered.as_ref().is_some_and(is_offered);
        let known = self.groups.iter().find(|own| share_a_group(&own.0, draft));
        if let Some((old, lost)) = known {
            POINTS.iter().chain(lost).for_each(|&field| draft.copy(field, old));
        }
        let (is_known, lost) = (known.is_some(), draft.fit_to_group());
        self.offered = (!is_known).then(|| draft.clone());
        let names = |fields: &[Field]| Vec::from_iter(fields.iter().map(|f| f.name())).join(", ");
        let changed: Vec<_> =
            POINTS.into_iter().filter(|&field| before.get(field) != draft.get(field)).collect();
        let old = if before.forms.is_empty() { &before.group } else { "the old forms" };
        let words = match (&*names(&lost), &*names(&changed)) {
            ("", "") => None,
            ("", changed) => Some(format!("Back as you left them here: {changed}.")),
            (lost, _) => Some(format!("Changed to fit: {lost}. Going back to {old} undoes that.")),
        };
        if !was_offered {
            self.groups.retain(|own| !share_a_group(&own.0, before));
            self.groups.drain(..self.groups.len().saturating_sub(MOST_GROUPS));
            self.groups.push((before.clone(), lost));
        }
        words
    }
}
