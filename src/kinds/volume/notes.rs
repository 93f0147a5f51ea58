//! What a reader must know about a volume's group and markings.

use super::Volume;
use super::job::VolumeJob;
use crate::input::point_text;
use crate::theory::volume::cover::{handle_divisor, is_component};

/// More markings on the boundary than this share one note.
const NAMED_MARKINGS: usize = 3;

const SMALLER: &str = "so the volume is that of the smaller moduli space: the leading coefficient of \
                       the Verlinde number.";

impl VolumeJob {
    /// Those that hold whichever engine runs.
    pub fn notes(&self) -> Vec<String> {
        let (system, markings) = (&self.surface.system, &self.volume.markings);
        let mut notes = Vec::from_iter(self.group_note());
        let singular = markings.iter().filter(|marking| system.integral_roots(marking) > 0).count();
        if singular > NAMED_MARKINGS {
            notes.push(format!("{singular} markings lie on the alcove's boundary, {SMALLER}"));
        }
        for (marking, number) in markings.iter().zip(1..) {
            let is_alone = markings.len() == 1;
            let name = if is_alone { "The marking".into() } else { format!("Marking {number}") };
            let folded = system.fold(marking, &[]).point;
            if folded != *marking {
                notes.push(format!(
                    "{name} lies outside the alcove, and was folded to ({}), which names the same conjugacy class.",
                    point_text(&system.write_point(&folded, self.request.coords))
                ));
            }
            let place = match system.integral_roots(marking) {
                roots if roots == 0 || singular > NAMED_MARKINGS => continue,
                all if all == system.roots.len() => "is central",
                _ => "lies on the alcove's boundary",
            };
            notes.push(format!("{name} {place}, {SMALLER}"));
        }
        notes
    }

    pub fn group_note(&self) -> Option<String> {
        let Volume { group, degree, .. } = &*self.volume;
        let ratio =
            format!("that for {} over {}^g", group.cover().matrix_name(), handle_divisor(group));
        if group.has_circle {
            return Some(format!(
                "The determinant is not fixed. With the trace form, the volume is {ratio}."
            ));
        }
        group.quotient.as_ref().map(|quotient| match is_component(group, degree) {
            true => format!(
                "The degree picks one component of the moduli space. Its volume is {ratio}."
            ),
            false => format!(
                "The degree is not in the subgroup that is divided out, so it picks no component: \
                 it is a marking that is central in {}. The volume is {ratio}.",
                quotient.name
            ),
        })
    }
}
