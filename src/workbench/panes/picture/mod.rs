//! The picture pane: what it shows, and where its point goes under a key or a click.

mod legend;
mod look;
mod map;
mod overlay;
mod plot;
mod strokes;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::detail::{footer, has_several_points};
use super::{Hint, Pane};
use crate::error::{Error, Result};
use crate::exact::{Affine, Vector};
use crate::kinds::spec;
use crate::output::{png, svg};
use crate::picture::{Body, Direction, Picture, Resolution, RowValues, Scene};
use crate::problem::Problem;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::commands::export::Export;
use crate::workbench::desk::{Desk, PaneEvent};
use crate::workbench::jobs::{Goal, Wake, Worker};
use crate::workbench::widgets::{Canvas, Colours, Tone};
use legend::Legend;
use look::Look;
use map::MapLayout;
use overlay::Rasteriser;
use plot::PlotLayout;

/// How many pictures are kept, at a few hundred kilobytes each.
const KEPT: usize = 16;

/// From a quarter of the picture down to about a millionth.
const COARSEST: i32 = -2;
const FINEST: i32 = 16;

pub(super) struct PicturePane {
    /// The problem, and its scene or why it has none.
    subject: Option<(Problem, Result<Scene>)>,
    point: Option<Vector>,
    /// The latest earlier point in this scene that is not known to lie on a wall.
    before: Option<Vector>,
    /// The subject's picture with its point, once it is painted.
    shown: Option<Result<Picture>>,
    /// The walls through the point.
    touched: Vec<Affine>,
    /// The walls between `before` and the point, so a step onto a wall and one off it cross it.
    crossed: Vec<Affine>,
    /// The most recently used come first.
    kept: VecDeque<(Scene, Result<Picture>)>,
    /// How many rows of a table the subject holds.
    plotted: Option<usize>,
    /// The index of the point that moves.
    moving: usize,
    plane: usize,
    fineness: i32,
    painter: Worker<Scene, Picture>,
    rasteriser: Rasteriser,
}

impl PicturePane {
    pub fn new(wake: &Wake) -> Self {
        Self {
            subject: None,
            point: None,
            before: None,
            shown: None,
            touched: Vec::new(),
            crossed: Vec::new(),
            kept: VecDeque::new(),
            plotted: None,
            moving: 0,
            plane: 0,
            fineness: 0,
            painter: Worker::parallel(wake),
            rasteriser: Rasteriser::new(wake),
        }
    }

    /// Follows the problem, if there is one.
    fn show(&mut self, problem: Option<&Problem>) {
        let Some(problem) = problem else { return (self.subject, self.shown) = (None, None) };
        let scene = Scene::of(problem, self.moving, self.plane);
        let point = scene.as_ref().ok().and_then(|scene| scene.motion()?.place(problem));
        if self.scene() != scene.as_ref().ok() {
            self.before = None;
        } else if point != self.point && self.touched.is_empty() {
            self.before = self.point.take();
        }
        (self.subject, self.point) = (Some((problem.clone(), scene)), point);
        self.mark();
    }

    /// The plot of a table grows as its rows arrive.
    fn follow_table(&mut self, desk: &Desk) {
        let table = desk.solver.rows().filter(|table| table.plotted);
        let (Some(table), Ok(problem)) = (table, &desk.problem) else { return };
        let done = desk.solver.count_done();
        if self.plotted.replace(done) != Some(done) {
            let numbers =
                desk.solver.slots().iter().map(|slot| slot.state.value()?.answer.number());
            let scene = Scene::Rows(RowValues::of(problem, &table.rows, numbers));
            self.subject = Some((problem.clone(), Ok(scene)));
            self.mark();
        }
    }

    /// The scene that has to be painted. A moved point leaves it as it is.
    fn wanted(&self) -> Option<&Scene> {
        self.scene().filter(|_| self.shown.is_none())
    }

    /// Takes the result of painting a scene, even one that is no longer wanted.
    fn deliver(&mut self, scene: Scene, result: Result<Picture>) {
        if !matches!(result, Err(Error::Cancelled)) {
            self.kept.retain(|(other, _)| *other != scene);
            self.kept.push_front((scene, result));
            self.mark();
            self.kept.truncate(KEPT);
        }
    }

    /// Puts the point on the picture, and finds the walls that it has met.
    fn mark(&mut self) {
        self.shown = match &self.subject {
            Some((problem, Ok(scene))) => {
                let found = self.kept.iter().position(|(other, _)| other == scene);
                found.map(|place| {
                    self.kept.make_contiguous()[..=place].rotate_right(1);
                    self.kept[0].1.clone().map(|picture| scene.marked(picture, problem))
                })
            }
            Some((_, Err(reason))) => Some(Err(reason.clone())),
            None => None,
        };
        let crossed =
            || self.picture()?.figure.walls.between(self.before.as_ref()?, self.point.as_ref()?);
        let touched = || Some(self.picture()?.figure.walls.through(self.point.as_ref()?));
        (self.touched, self.crossed) =
            (touched().unwrap_or_default(), crossed().unwrap_or_default());
    }

    fn scene(&self) -> Option<&Scene> {
        self.subject.as_ref()?.1.as_ref().ok()
    }

    fn picture(&self) -> Option<&Picture> {
        self.shown.as_ref()?.as_ref().ok()
    }

    /// Where a move starts. Letters without values get some.
    fn start(&self) -> Option<Vector> {
        self.point.clone().or_else(|| self.scene()?.motion()?.lettering.start().ok())
    }

    /// The text of the point one step away.
    fn step(&self, direction: Direction) -> Option<String> {
        let scene = self.scene()?;
        Some(scene.motion()?.text(&scene.step(&self.start()?, direction, self.fineness)?))
    }

    /// The text of a simple point in the cell at `at`, with the pane drawn in `area`.
    fn click(&self, area: Rect, at: Position, look: Look) -> Option<String> {
        let (place, tolerance) = match &self.picture()?.figure.body {
            Body::Map(body) => MapLayout::new(body, area, look).place(at)?,
            Body::Plot(body) => PlotLayout::new(body, area, look).place(at)?,
        };
        let scene = self.scene()?;
        Some(scene.motion()?.text(&scene.pick(&self.start()?, place, tolerance)?))
    }

    fn next_plane(&mut self) {
        self.plane = self.plane.wrapping_add(1);
        self.show(self.subject.as_ref().map(|(problem, _)| problem.clone()).as_ref());
    }

    fn render(&self, area: Rect, buffer: &mut Buffer, look: Look) {
        let Some((picture, scene)) = self.picture().zip(self.scene()) else { return };
        let legend = Legend::new(self, scene, picture, look);
        let mark = picture.mark.as_ref().map(|mark| mark.place);
        match &picture.figure.body {
            Body::Map(body) => MapLayout::new(body, area, look).draw(mark, legend, buffer),
            Body::Plot(body) => PlotLayout::new(body, area, look).draw(mark, legend, buffer),
        }
        // Blocks have faded colours already, and to touch an empty cell would wipe an image off it.
        for at in area.positions().filter(|_| look.is_old) {
            if !" ▀▄".contains(buffer[at].symbol()) {
                buffer[at].set_style(Style::new().dim().not_bold());
            }
        }
    }
}

impl Pane for PicturePane {
    fn id(&self) -> PaneId {
        PaneId::Picture
    }

    fn applies(&self, desk: &Desk) -> bool {
        match desk.solver.rows() {
            Some(table) => table.plotted,
            None => spec(desk.draft.kind).pictures && !desk.viewing.tabular,
        }
    }

    fn title(&self, _: &Desk, _: u16) -> String {
        self.scene().map_or("Picture", Scene::name).into()
    }

    fn footer(&self, desk: &Desk) -> String {
        footer(None, desk)
    }

    fn is_empty(&self) -> bool {
        matches!(self.shown, Some(Err(_)))
    }

    fn follow(&mut self, desk: &Desk) {
        self.plotted = None;
        self.moving = desk.viewing.moving;
        self.show(desk.problem.as_ref().ok());
    }

    fn refresh(&mut self, desk: &mut Desk, room: Option<Rect>) {
        if self.moving != desk.viewing.moving {
            self.follow(desk);
        }
        self.follow_table(desk);
        if let Some((scene, picture)) = self.painter.take() {
            self.deliver(scene, picture);
        }
        // The value has the cores first; a picture that is under way goes on while the point moves.
        let idle = desk.solver.solved(Goal::Value).is_some() || desk.solver.running().is_none();
        let start = idle && room.is_some();
        match self.wanted().filter(|scene| start || self.painter.key() == Some(scene)).cloned() {
            Some(scene) => _ = self.painter.want(scene, |s, p| s.paint(Resolution::Screen, p)),
            None => self.painter.clear(),
        }
        self.rasteriser.want(self.picture().cloned().as_ref(), room, Look::of(desk));
    }

    fn handle(&mut self, event: &PaneEvent, desk: &mut Desk) -> bool {
        match *event {
            PaneEvent::Point(room, at) => desk.move_point(self.click(room, at, Look::of(desk))),
            PaneEvent::Act(Action::Left) => desk.move_point(self.step(Direction::Left)),
            PaneEvent::Act(Action::Right) => desk.move_point(self.step(Direction::Right)),
            PaneEvent::Act(Action::Up) => desk.move_point(self.step(Direction::Up)),
            PaneEvent::Act(Action::Down) => desk.move_point(self.step(Direction::Down)),
            PaneEvent::Act(Action::Finer) => self.fineness = FINEST.min(self.fineness + 1),
            PaneEvent::Act(Action::Coarser) => self.fineness = COARSEST.max(self.fineness - 1),
            PaneEvent::Act(Action::Plane) => self.next_plane(),
            _ => return false,
        }
        true
    }

    fn draw(&self, canvas: &mut Canvas<'_>, desk: &Desk, room: Rect) {
        match &self.shown {
            Some(Ok(picture)) => {
                // No text can lie over an image.
                let mut look = Look::of(desk);
                look.is_covered &= desk.dialog.is_none();
                self.render(room, canvas.buffer, look);
                canvas.overlay =
                    self.rasteriser.overlay(picture, room, look).filter(|_| look.is_covered);
            }
            Some(Err(reason)) => {
                canvas.paragraph(room, Tone::Quiet, &format!("No picture: {reason}"))
            }
            None if self.subject.is_some() => canvas.paragraph(room, Tone::Quiet, "drawing…"),
            None => {}
        }
    }

    fn hints(&self, desk: &Desk) -> Vec<Hint> {
        use Action::*;
        let moves = self.scene().is_some_and(Scene::moves);
        vec![
            (moves, &[Left, Up, Down, Right], "move"),
            (moves, &[Finer, Coarser], "step"),
            (desk.problem.as_ref().is_ok_and(Scene::has_planes), &[Plane], "slice"),
            (has_several_points(desk), &[Grab], "other marking"),
            (true, &[Copy], "copy"),
            (true, &[Zoom], "zoom"),
        ]
    }

    fn exports(&self, _: &Desk) -> Vec<Export> {
        let Some(picture) = self.picture().cloned() else { return Vec::new() };
        let (same, names) = (picture.clone(), ("Picture", "the picture"));
        vec![
            Export::new(names, ("SVG", "svg"), move || svg::render(&picture)),
            Export::new(names, ("PNG", "png"), move || png::render(&same)),
        ]
    }
}
