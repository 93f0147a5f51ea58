//! The residue pane: the chosen basis, or why its residue is not there.

mod steps;

use ratatui::layout::Rect;

use super::{Hint, Pane};
use crate::error::{Error, Result};
use crate::output::typeset::name;
use crate::problem::{Bases, Field, Problem, Residue, rough_time};
use crate::progress::Progress;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::desk::{Desk, PaneEvent};
use crate::workbench::jobs::{Gate, Gated, JobState, LongJob, Wake, Worker, bare, is_dear};
use crate::workbench::widgets::{Canvas, Tone, Typesetter, grouped, moved};
use steps::ResidueText;

pub(super) struct ResiduePane {
    /// For a problem and the index of one of its bases.
    job: Gated<(Problem, u64), Residue>,
    text: Typesetter<ResidueText>,
    top: u64,
    height: u16,
}

fn work(key: &(Problem, u64), gate: Gate, progress: &Progress) -> Result<JobState<Residue>> {
    let ((problem, index), bases) = (key, Bases::of(&key.0)?);
    let cost = bases.residue_cost()?;
    if is_dear(cost) && cost.seconds() > problem.request.allowed_time().as_secs_f64() {
        let reason = format!("This residue would take about {}", rough_time(cost.seconds()));
        return Err(Error::Limit(reason + ", which is past the time limit."));
    }
    gate.pass(cost, problem, || bases.residue(*index, progress))
}

impl ResiduePane {
    pub fn new(wake: &Wake) -> Self {
        Self { job: Gated::new(wake), text: Worker::new(wake), top: 0, height: 1 }
    }
}

impl Pane for ResiduePane {
    fn id(&self) -> PaneId {
        PaneId::Residue
    }

    fn applies(&self, desk: &Desk) -> bool {
        desk.offers(Field::Contributions)
    }

    fn title(&self, desk: &Desk, width: u16) -> String {
        match desk.viewing.basis.as_ref().filter(|_| width > 0) {
            Some(&(index, _)) => format!("Residue of basis {}", grouped(u128::from(index) + 1)),
            None => "Residue".into(),
        }
    }

    fn rows(&self, _: &Desk, _: u16) -> u64 {
        self.text.value().map_or(0, |passage| passage.len())
    }

    fn leads(&self, desk: &Desk) -> bool {
        desk.viewing.focus == PaneId::Basis
            || desk.problem.as_ref().is_ok_and(|problem| problem.points().is_empty())
    }

    /// While the pane is hidden, nothing new is started.
    fn refresh(&mut self, desk: &mut Desk, room: Option<Rect>) {
        let index = desk.viewing.basis.as_ref().map(|basis| basis.0);
        let key = desk.problem.as_ref().ok().map(bare).zip(index);
        self.job.want(key.filter(|key| room.is_some() || self.job.key() == Some(key)), work);
        let (JobState::Done(residue), Some(room)) = (self.job.state(), room) else {
            return self.text.clear();
        };
        let subject = ResidueText { residue, decimal: desk.viewing.decimal };
        self.text.set(Some(subject), desk.theme.measure(room.width), steps::write);
        self.height = room.height;
    }

    fn handle(&mut self, event: &PaneEvent, desk: &mut Desk) -> bool {
        match event {
            PaneEvent::Scroll(distance) => {
                let last = self.rows(desk, 0).saturating_sub(self.height.into());
                self.top = moved(self.top, *distance, last);
            }
            PaneEvent::Act(Action::Left) => desk.tell(PaneId::Basis, PaneEvent::Scroll(-1)),
            PaneEvent::Act(Action::Right) => desk.tell(PaneId::Basis, PaneEvent::Scroll(1)),
            PaneEvent::Act(Action::Cancel) if desk.viewing.zoom => return false,
            PaneEvent::Act(Action::Accept | Action::Cancel) => desk.viewing.focus = PaneId::Basis,
            _ => return false,
        }
        true
    }

    fn draw(&self, canvas: &mut Canvas<'_>, desk: &Desk, room: Rect) {
        if let Some(passage) = self.text.value() {
            return canvas.scrolled(room, passage, self.top);
        }
        let (state, Some((_, names))) = (self.job.state(), &desk.viewing.basis) else { return };
        let (tone, text) = match (desk.held("This residue", &state, PaneId::Residue), state) {
            (Some(held), _) => (Tone::Warning, held),
            (_, JobState::Stopped(error @ Error::Failed(_))) => (Tone::Fault, error.to_string()),
            (_, JobState::Stopped(error)) => (Tone::Quiet, error.to_string()),
            _ => (Tone::Quiet, "computing…".into()),
        };
        let mut passage = desk.wrapped(tone, &text, room.width);
        if !names.is_empty() {
            let basis = name(&format!("σ = [{}]", names.join(", ")), desk.theme.charset());
            passage.prose(Tone::Plain, 0, &basis);
        }
        canvas.rows(room, passage.rows.iter());
    }

    fn hints(&self, _: &Desk) -> Vec<Hint> {
        use Action::*;
        vec![
            (true, &[Up, Down], "scroll"),
            (true, &[Left, Right], "other basis"),
            (true, &[Zoom], "zoom"),
        ]
    }

    fn job(&mut self) -> Option<&mut dyn LongJob> {
        Some(&mut self.job)
    }
}
