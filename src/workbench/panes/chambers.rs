//! The chambers pane: for one or two letters, every chamber with its polynomial.

use ratatui::layout::Rect;

use super::detail::{Manner, excuse, footer, has_several_points, pass, region};
use super::{Hint, Pane};
use crate::error::Result;
use crate::exact::{Rational, Vector};
use crate::input::counted;
use crate::output::render;
use crate::output::typeset::name;
use crate::problem::chambers::ChamberList;
use crate::problem::letters::{MOST_LETTERS, Motion};
use crate::problem::{Field, Problem};
use crate::progress::Progress;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::commands::export::Export;
use crate::workbench::desk::{Desk, PaneEvent};
use crate::workbench::jobs::{Gate, Gated, Handle, JobState, LongJob, Wake, Worker, bare};
use crate::workbench::widgets::{Canvas, Passage, Tone, Typesetter, moved, row};

pub(super) struct ChambersPane {
    /// What a region is called, if the last problem that could be read has a list of them.
    noun: Option<&'static str>,
    /// For a problem with its letters at 0, and their motion.
    job: Gated<(Problem, Motion), ChamberList>,
    text: Typesetter<ChambersText>,
    /// The row at which each chamber starts in this text.
    starts: (Option<Handle<Passage>>, Vec<u64>),
    /// The list and the point that were last looked at, and which chamber holds that point.
    located: Option<(Handle<ChamberList>, Vector)>,
    here: Option<usize>,
    chosen: usize,
    top: u64,
    height: u16,
}

#[derive(Clone, PartialEq)]
struct ChambersText {
    piecewise: Handle<ChamberList>,
    manner: Manner,
}

impl ChambersText {
    /// Only the headings are accented.
    fn write(&self, passage: &mut Passage) {
        let (motion, charset) = (&self.piecewise.motion, passage.measure.charset);
        for ((formula, point), number) in self.piecewise.cases.iter().zip(1..) {
            let around =
                point.iter().flat_map(|own| ["Around".into(), name(&motion.label(own), charset)]);
            let heading = Vec::from_iter([format!("{number}.")].into_iter().chain(around));
            passage.pieces(Tone::Accent, 0, &heading);
            self.manner.formula(formula, passage);
        }
    }
}

fn work(key: &(Problem, Motion), gate: Gate, progress: &Progress) -> Result<JobState<ChamberList>> {
    let (problem, motion) = key;
    // What the polynomials take is known only once the chambers are.
    let task = ChamberList::plan(motion.clone(), problem, progress)?;
    pass(gate, task.cost, problem, || task.run(progress))
}

impl ChambersPane {
    pub fn new(wake: &Wake) -> Self {
        let mut job = Gated::<(Problem, Motion), _>::new(wake);
        job.kept_as = Some(|(_, motion)| motion.lettering.whole(&motion.request));
        Self {
            noun: None,
            job,
            text: Worker::new(wake),
            starts: Default::default(),
            located: None,
            here: None,
            chosen: 0,
            top: 0,
            height: 1,
        }
    }

    fn len(&self) -> u64 {
        self.text.value().map_or(0, |text| text.len())
    }

    /// Brings as much of the chamber into view as there is room for.
    fn choose(&mut self, place: usize) {
        let starts = &self.starts.1;
        self.chosen = place.min(starts.len().saturating_sub(1));
        let Some(&start) = starts.get(self.chosen) else { return };
        let end = starts.get(self.chosen + 1).copied().unwrap_or(self.len());
        self.top = self.top.max(end.saturating_sub(self.height.into())).min(start);
    }

    /// The choice stays in view.
    fn scroll(&mut self, distance: i128) {
        self.top = moved(self.top, distance, self.len().saturating_sub(self.height.into()));
        let before = |row: u64| self.starts.1.partition_point(|&start| start < row);
        let last = before(self.top + u64::from(self.height)).saturating_sub(1);
        self.chosen = self.chosen.max(before(self.top)).min(last);
    }

    /// Finds the point's chamber, and turns to it when the point or the text is new.
    fn find(&mut self, piecewise: Handle<ChamberList>, point: &Vector) {
        let (key, text) = ((piecewise, point.clone()), self.text.value().cloned());
        if self.starts.0 != text {
            let rows = text.as_ref().map_or(&[][..], |text| &text.rows);
            let is_heading = |i: usize| rows[i].0 == Tone::Accent;
            let starts =
                (0..rows.len()).filter(|&i| is_heading(i) && (i == 0 || !is_heading(i - 1)));
            self.starts = (text.clone(), starts.map(|i| i as u64).collect());
            if text.is_some() {
                self.choose(self.chosen);
            }
        }
        if text.is_some() && self.located.as_ref() != Some(&key) {
            (self.here, self.located) = (key.0.place_of(point), Some(key));
            self.choose(self.here.unwrap_or(self.chosen));
        }
    }
}

impl Pane for ChambersPane {
    fn id(&self) -> PaneId {
        PaneId::Chambers
    }

    fn applies(&self, desk: &Desk) -> bool {
        self.noun.is_some() && desk.offers(Field::Where)
    }

    fn title(&self, _: &Desk, width: u16) -> String {
        let (short, long) = match self.noun {
            Some("tope") => ("Topes", "Topes of one period"),
            _ => ("Chambers", "Chambers of the alcove"),
        };
        let has_letters = self.job.key().is_some_and(|key| key.1.index.is_none());
        if width >= 60 && !has_letters { long } else { short }.into()
    }

    fn footer(&self, desk: &Desk) -> String {
        let noun = self.noun.unwrap_or_default();
        footer(self.job.state().value().map(|all| counted(all.cases.len(), noun)), desk)
    }

    fn follow(&mut self, desk: &Desk) {
        if let Ok(problem) = &desk.problem {
            self.noun = (1..=MOST_LETTERS).contains(&problem.freedom()).then(|| region(problem));
        }
    }

    /// While the pane is hidden, nothing new is started. A moved point leaves the list as it is.
    fn refresh(&mut self, desk: &mut Desk, room: Option<Rect>) {
        let is_wanted = self.noun.is_some() && (room.is_some() || self.job.key().is_some());
        let problem = desk.problem.as_ref().ok().filter(|_| is_wanted);
        let motion = problem.and_then(|own| Motion::of(own, desk.viewing.moving).ok());
        let point =
            problem.zip(motion.as_ref()).map(|(own, motion)| motion.place(own).unwrap_or_default());
        let key = problem.zip(motion).map(|(problem, motion)| {
            (motion.moved(&bare(problem), &vec![Rational::zero(); problem.freedom()]), motion)
        });
        self.job.want(key.filter(|key| room.is_some() || self.job.key() == Some(key)), work);
        let (JobState::Done(piecewise), Some(room), Some(point)) = (self.job.state(), room, point)
        else {
            return self.text.clear();
        };
        let subject = ChambersText { piecewise: piecewise.clone(), manner: Manner::of(desk) };
        self.text.set(Some(subject), desk.theme.measure(room.width), ChambersText::write);
        self.height = room.height;
        self.find(piecewise, &point);
    }

    fn handle(&mut self, event: &PaneEvent, desk: &mut Desk) -> bool {
        match *event {
            PaneEvent::Act(Action::Up) => self.choose(self.chosen.saturating_sub(1)),
            PaneEvent::Act(Action::Down) => self.choose(self.chosen + 1),
            PaneEvent::Act(Action::First) => self.choose(0),
            PaneEvent::Act(Action::Last) => self.choose(usize::MAX),
            PaneEvent::Choose(place) => self.choose(place as usize),
            PaneEvent::Scroll(distance) => self.scroll(distance),
            PaneEvent::Act(Action::Accept) => {
                let point =
                    self.job.state().value().and_then(|all| all.cases.get(self.chosen)?.1.clone());
                desk.move_point(self.job.key().zip(point).map(|(key, point)| key.1.text(&point)));
            }
            _ => return false,
        }
        true
    }

    fn draw(&self, canvas: &mut Canvas<'_>, desk: &Desk, room: Rect) {
        let Some(text) = self.text.value() else {
            let (tone, words) = excuse("The list", &self.job.state(), PaneId::Chambers, desk);
            return self.job.key().into_iter().for_each(|_| canvas.paragraph(room, tone, &words));
        };
        let top = self.top.min(text.len().saturating_sub(room.height.into()));
        canvas.scrolled(room, text, top);
        let visible = top..top + u64::from(room.height);
        let starts = self.starts.1.iter().enumerate();
        for (i, start) in starts.filter(|(_, start)| visible.contains(start)) {
            let place = row(room, start - top);
            let used = text.rows[*start as usize].1.chars().count();
            if self.here == Some(i) && used + 6 <= room.width.into() {
                canvas.right(place, Tone::Good, "here");
            }
            canvas.list_row(place, i as u64, i == self.chosen);
        }
    }

    fn hints(&self, desk: &Desk) -> Vec<Hint> {
        use Action::*;
        let is_listed = self.text.value().is_some();
        vec![
            (is_listed, &[Accept], "go there"),
            (is_listed, &[Up, Down], "choose"),
            (is_listed, &[Copy], "copy all"),
            (has_several_points(desk), &[Grab], "other marking"),
            (true, &[Zoom], "zoom"),
        ]
    }

    fn jobs(&mut self) -> Vec<&mut dyn LongJob> {
        vec![&mut self.job]
    }

    fn exports(&self, desk: &Desk) -> Vec<Export> {
        match (self.job.state(), desk.problem.clone()) {
            (JobState::Done(all), Ok(problem)) => {
                let write = move |format| render(&all.answer(&problem), format);
                Export::in_every_format("Piecewise formula", "the piecewise formula", write)
            }
            _ => Vec::new(),
        }
    }
}
