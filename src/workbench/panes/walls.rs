//! The walls pane: the walls of the moving point's chamber, and the jump across the chosen one.

use ratatui::layout::Rect;

use super::detail::{Manner, excuse, footer, has_several_points, pass, region};
use super::{Hint, Pane};
use crate::error::Result;
use crate::exact::Affine;
use crate::input::counted;
use crate::output::render;
use crate::output::typeset::{Charset, affine, inequality, name, root};
use crate::problem::chambers::{Beyond, Chamber, ChamberWall, Crossing};
use crate::problem::{Answer, Field, Problem, Request, Value};
use crate::progress::Progress;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::commands::export::Export;
use crate::workbench::desk::{Desk, PaneEvent};
use crate::workbench::jobs::{Gate, Gated, Handle, JobState, LongJob, Wake, Worker, bare};
use crate::workbench::widgets::{
    Canvas, Cursor, Passage, Tone, Typesetter, distance, moved, spell,
};

pub(super) struct WallsPane {
    /// Whether the last problem that could be read has a point.
    has_point: bool,
    /// For a problem and the index of its moving point.
    chamber: Gated<(Problem, usize), Chamber>,
    jump: Gated<Crossing, Answer>,
    text: Typesetter<(Handle<Answer>, Manner)>,
    cursor: Cursor,
    /// The step that led to the problem on the desk. Its jump stays until another wall is chosen.
    crossed: Option<Crossing>,
    /// That step has been asked for, and the desk has not yet told of it.
    is_crossing: bool,
    /// What stands between the list and the jump.
    words: Vec<(Tone, String)>,
    /// The first row below the list that is in view, and how many are.
    top: u64,
    height: u16,
}

fn chamber(key: &(Problem, usize), gate: Gate, progress: &Progress) -> Result<JobState<Chamber>> {
    let (problem, index) = key;
    pass(gate, Chamber::cost(problem, *index)?, problem, || Chamber::of(problem, *index, progress))
}

fn jump(crossing: &Crossing, gate: Gate, progress: &Progress) -> Result<JobState<Answer>> {
    pass(gate, crossing.cost()?, &crossing.from, || crossing.jump(progress))
}

/// The problem that asks for the polynomial beyond the wall.
fn beyond(Crossing { motion, from, to, .. }: &Crossing) -> Problem {
    motion.moved(&from.with(Request { polynomial: true, ..from.request.clone() }), to)
}

fn write((answer, manner): &(Handle<Answer>, Manner), passage: &mut Passage) {
    if let Some(jump) = answer.part("jump").and_then(Value::formula) {
        manner.formula(jump, passage);
    }
}

fn is_end(wall: &ChamberWall) -> bool {
    matches!(wall.beyond, Beyond::Boundary(_))
}

/// `α₂ = 0`, or `θ = 1` past the simple roots.
fn boundary(place: usize, rank: usize, charset: Charset) -> String {
    let simple = || format!("{} = 0", root(&format!("a{}", place + 1), charset));
    if place < rank { simple() } else { spell("θ = 1", charset) }
}

impl WallsPane {
    pub fn new(wake: &Wake) -> Self {
        let mut jump = Gated::new(wake);
        jump.kept_as = Some(beyond);
        Self {
            has_point: false,
            chamber: Gated::new(wake),
            jump,
            text: Worker::new(wake),
            cursor: Cursor::default(),
            crossed: None,
            is_crossing: false,
            words: Vec::new(),
            top: 0,
            height: 1,
        }
    }

    fn known(&self) -> Option<Handle<Chamber>> {
        self.chamber.state().value().cloned()
    }

    fn count(&self) -> u64 {
        self.known().map_or(0, |chamber| chamber.walls.len() as u64)
    }

    fn chosen(&self) -> Option<Crossing> {
        self.known()?.crossing(self.cursor.row as usize)
    }

    fn below(&self) -> impl Iterator<Item = &(Tone, String)> {
        self.words.iter().chain(self.text.value().map_or(&[][..], |text| &text.rows))
    }

    fn len_below(&self) -> u64 {
        self.words.len() as u64 + self.text.value().map_or(0, |text| text.len())
    }

    /// The list has half of the room, and whatever the jump leaves.
    fn list_height(&self, height: u16) -> u16 {
        let spare = u64::from(height).saturating_sub(self.len_below());
        self.count().min(spare.max(height.div_ceil(2).into())) as u16
    }

    fn choose(&mut self, distance: i128) {
        self.cursor.shift(distance, self.count());
        (self.crossed, self.top) = (None, 0);
    }

    fn cross(&mut self, desk: &mut Desk) {
        if let Some(crossing) = self.chosen() {
            desk.move_point(Some(crossing.motion.text(&crossing.to)));
            (self.crossed, self.is_crossing) = (Some(crossing), true);
        } else if self.known().is_some() {
            desk.say(Tone::Warning, "There is nowhere to go beyond this wall. Choose another.");
        }
    }

    fn sentences(&self, desk: &Desk) -> Vec<(Tone, String)> {
        let Some(chamber) = self.known() else {
            let waiting =
                |_| excuse("The list of walls", &self.chamber.state(), PaneId::Walls, desk);
            return Vec::from_iter(self.chamber.key().map(waiting));
        };
        let (motion, charset) = (&chamber.motion, desk.theme.charset());
        let (region, mut all) = (region(&chamber.inside), Vec::new());
        if !chamber.holds_point {
            let point = name(&motion.label(&chamber.point), charset);
            let words =
                format!("The point is inside no {region}, so these are the walls around {point}.");
            all.push((Tone::Warning, words));
        }
        let Some(crossing) = self.jump.key() else {
            let range = if motion.index.is_some() { "alcove" } else { "letters' range" };
            let words = match chamber.walls.get(self.cursor.row as usize).map(|wall| &wall.beyond) {
                _ if chamber.walls.iter().all(is_end) => {
                    format!("No wall crosses the {range}, so one polynomial holds on all of it.")
                }
                Some(Beyond::Narrow) => {
                    "The chamber beyond this wall is too narrow to go to.".into()
                }
                _ => format!("The {range} ends at this wall."),
            };
            all.push((Tone::Quiet, words));
            return all;
        };
        let wall = affine(&crossing.side, crossing.motion.names(), charset);
        all.push(match self.crossed {
            Some(_) => (Tone::Good, format!("Crossed {wall} = 0. The polynomial gained")),
            None => (Tone::Accent, format!("Across {wall} = 0 the polynomial gains")),
        });
        if self.text.value().is_none() {
            all.push(excuse("The jump", &self.jump.state(), PaneId::Walls, desk));
        }
        all
    }
}

impl Pane for WallsPane {
    fn id(&self) -> PaneId {
        PaneId::Walls
    }

    fn applies(&self, desk: &Desk) -> bool {
        self.has_point && desk.offers(Field::Where)
    }

    fn title(&self, desk: &Desk, width: u16) -> String {
        match desk.problem.as_ref().ok().filter(|_| width >= 60) {
            Some(problem) => format!("Walls of this {}", region(problem)),
            None => "Walls".into(),
        }
    }

    fn footer(&self, desk: &Desk) -> String {
        footer(self.known().map(|chamber| counted(chamber.walls.len(), "wall")), desk)
    }

    fn follow(&mut self, desk: &Desk) {
        self.has_point = desk.problem.as_ref().map_or(self.has_point, |own| own.freedom() > 0);
        if !std::mem::take(&mut self.is_crossing) {
            self.crossed = None;
        }
        self.top = 0;
    }

    /// While the pane is hidden, nothing new is started.
    fn refresh(&mut self, desk: &mut Desk, room: Option<Rect>) {
        let (index, problem) = (desk.viewing.moving, desk.problem.as_ref().ok());
        self.crossed.take_if(|crossed| crossed.motion.index.unwrap_or(0) != index);
        let key = problem.filter(|own| own.freedom() > 0).map(|own| (bare(own), index));
        self.chamber
            .want(key.filter(|key| room.is_some() || self.chamber.key() == Some(key)), chamber);
        if let Some(chamber) = self.known() {
            let back: Option<Affine> = self.crossed.as_ref().map(|crossed| crossed.side.below(0));
            let row = chamber.walls.iter().position(|wall| Some(&wall.side) == back.as_ref());
            self.cursor.row = row.map_or(self.cursor.row, |row| row as u64);
            self.cursor.shift(0, self.count());
        }
        let key = self.crossed.clone().or_else(|| self.chosen());
        self.jump.want(key.filter(|key| room.is_some() || self.jump.key() == Some(key)), jump);
        let Some(room) = room else { return self.text.clear() };
        let subject = self.jump.state().value().map(|answer| (answer.clone(), Manner::of(desk)));
        let subject = subject.filter(|_| self.known().is_some());
        self.text.set(subject, desk.theme.measure(room.width), write);
        let sentences = self.sentences(desk).into_iter();
        self.words =
            sentences.flat_map(|(tone, text)| desk.wrapped(tone, &text, room.width).rows).collect();
        let list = self.list_height(room.height);
        if list > 0 {
            self.cursor.fit(self.count(), list.into());
        }
        self.height = room.height - list;
    }

    fn handle(&mut self, event: &PaneEvent, desk: &mut Desk) -> bool {
        let hidden = self.len_below().saturating_sub(self.height.into());
        match *event {
            PaneEvent::Act(action @ (Action::Up | Action::Down | Action::First | Action::Last)) => {
                self.choose(distance(action, 1).unwrap_or(0))
            }
            PaneEvent::Act(action @ (Action::PageUp | Action::PageDown)) if hidden > 0 => {
                self.top = moved(self.top, distance(action, self.height).unwrap_or(0), hidden)
            }
            PaneEvent::Scroll(distance) if hidden > 0 => {
                self.top = moved(self.top, distance, hidden)
            }
            PaneEvent::Scroll(distance) => self.choose(distance),
            PaneEvent::Choose(row) => self.choose(i128::from(row) - i128::from(self.cursor.row)),
            PaneEvent::Act(Action::Accept) => self.cross(desk),
            _ => return false,
        }
        true
    }

    fn draw(&self, canvas: &mut Canvas<'_>, desk: &Desk, room: Rect) {
        let (height, charset) = (self.list_height(room.height), desk.theme.charset());
        let list = Rect { height, ..room };
        let rest = Rect { y: list.bottom(), height: room.height - height, ..room };
        if let Some(chamber) = self.known() {
            let (motion, variables) = (&chamber.motion, chamber.motion.names());
            for (place, row) in list.rows().zip(self.cursor.visible(self.count(), height)) {
                let wall = &chamber.walls[row as usize];
                let aside = match &wall.beyond {
                    Beyond::Chamber(point) => format!("to {}", name(&motion.label(point), charset)),
                    Beyond::Narrow => String::new(),
                    Beyond::Boundary(_) if motion.index.is_none() => "the range ends".into(),
                    Beyond::Boundary(side) => {
                        format!("the alcove ends, {}", boundary(*side, variables.len(), charset))
                    }
                };
                let tone = if is_end(wall) { Tone::Quiet } else { Tone::Plain };
                let left = canvas.text(place, tone, &inequality(&wall.side, variables, charset));
                if aside.chars().count() + 2 <= left.width.into() {
                    canvas.right(left, Tone::Quiet, &aside);
                }
                canvas.list_row(place, row, row == self.cursor.row);
            }
            canvas.scrollbar(list, self.cursor.top, self.count());
        }
        let top = self.top.min(self.len_below().saturating_sub(rest.height.into()));
        canvas.rows(rest, self.below().skip(top as usize));
        canvas.scrollbar(rest, top, self.len_below());
    }

    fn hints(&self, desk: &Desk) -> Vec<Hint> {
        use Action::*;
        vec![
            (self.chosen().is_some(), &[Accept], "cross"),
            (true, &[Up, Down], "wall"),
            (self.len_below() > self.height.into(), &[PageUp, PageDown], "scroll"),
            (self.text.value().is_some(), &[Copy], "copy the jump"),
            (has_several_points(desk), &[Grab], "other marking"),
            (true, &[Zoom], "zoom"),
        ]
    }

    fn jobs(&mut self) -> Vec<&mut dyn LongJob> {
        vec![&mut self.chamber, &mut self.jump]
    }

    fn exports(&self, _: &Desk) -> Vec<Export> {
        let JobState::Done(answer) = self.jump.state() else { return Vec::new() };
        Export::in_every_format("Jump", "the jump", move |format| render(&answer, format))
    }
}
