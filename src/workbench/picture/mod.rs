//! The picture pane: what it shows, and where its point goes under a key or a click.

mod legend;
mod look;
mod map;
mod plot;
mod strokes;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::widgets::{Paragraph, Widget, Wrap};

use crate::error::{Error, Result};
use crate::exact::{Affine, Vector};
use crate::problem::Problem;
pub(super) use crate::problem::picture::Direction;
use crate::problem::picture::{Body, Picture, Scene, moving_point};
use legend::Legend;
pub(super) use look::{Colours, Look};

/// How many pictures are kept, at a few hundred kilobytes each.
const KEPT: usize = 16;

/// From a quarter of the picture down to about a millionth.
const FINENESS: std::ops::RangeInclusive<i32> = -2..=16;

#[derive(Default)]
pub(super) struct Pane {
    /// The last problem that could be read, and its scene or why it has none.
    subject: Option<(Problem, Result<Scene>)>,
    /// The input is at fault, so the subject is not shown.
    hidden: bool,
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
    plane: usize,
    fineness: i32,
}

impl Pane {
    /// Follows the problem, which is `None` while the input is at fault.
    pub fn show(&mut self, problem: Option<&Problem>) {
        self.hidden = problem.is_none();
        let Some(problem) = problem else {
            return;
        };
        let scene = Scene::of(problem, self.plane);
        let point = scene.as_ref().ok().and_then(|_| moving_point(problem));
        if self.scene() != scene.as_ref().ok() {
            self.before = None;
        } else if point != self.point && self.touched.is_empty() {
            self.before = self.point.take();
        }
        (self.subject, self.point) = (Some((problem.clone(), scene)), point);
        self.refresh();
    }

    /// The scene that has to be painted. A moved point leaves it as it is.
    pub fn wanted(&self) -> Option<&Scene> {
        self.scene().filter(|_| self.shown.is_none())
    }

    /// Takes the result of painting a scene, even one that is no longer wanted.
    pub fn deliver(&mut self, scene: Scene, result: Result<Picture>) {
        if !matches!(result, Err(Error::Cancelled)) {
            self.kept.retain(|(other, _)| *other != scene);
            self.kept.push_front((scene, result));
            self.refresh();
            self.kept.truncate(KEPT);
        }
    }

    fn refresh(&mut self) {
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
        self.subject.as_ref().filter(|_| !self.hidden)?.1.as_ref().ok()
    }

    pub fn picture(&self) -> Option<&Picture> {
        self.shown.as_ref().filter(|_| !self.hidden)?.as_ref().ok()
    }

    pub fn title(&self) -> &'static str {
        self.scene().map_or("Picture", Scene::name)
    }

    pub fn moves(&self) -> bool {
        self.scene().is_some_and(Scene::moves)
    }

    pub fn has_planes(&self) -> bool {
        self.subject.as_ref().is_some_and(|(problem, _)| Scene::has_planes(problem))
    }

    /// The text of the point one step away.
    pub fn step(&self, direction: Direction) -> Option<String> {
        let scene = self.scene()?;
        Some(scene.text(&scene.step(self.point.as_ref()?, direction, self.fineness)?))
    }

    /// The text of a simple point in the cell at `at`, with the pane drawn in `area`.
    pub fn click(&self, area: Rect, at: Position) -> Option<String> {
        let (place, tolerance) = match &self.picture()?.figure.body {
            Body::Map(body) => map::Layout::new(body, area).place(at)?,
            Body::Plot(body) => plot::Layout::new(body, area).place(at)?,
        };
        let scene = self.scene()?;
        Some(scene.text(&scene.pick(self.point.as_ref()?, place, tolerance)?))
    }

    pub fn finer(&mut self) {
        self.fineness = (self.fineness + 1).min(*FINENESS.end());
    }

    pub fn coarser(&mut self) {
        self.fineness = (self.fineness - 1).max(*FINENESS.start());
    }

    pub fn next_plane(&mut self) {
        self.plane = self.plane.wrapping_add(1);
        let problem = self.subject.as_ref().filter(|_| !self.hidden);
        self.show(problem.map(|(problem, _)| problem.clone()).as_ref());
    }

    pub fn draw(&self, area: Rect, buffer: &mut Buffer, look: Look) {
        let area = area.intersection(buffer.area);
        let Some((picture, scene)) = self.picture().zip(self.scene()) else {
            let message = match &self.shown {
                _ if self.hidden || self.subject.is_none() => return,
                Some(Err(reason)) => format!("No picture: {reason}"),
                _ => "Drawing...".into(),
            };
            return Paragraph::new(message)
                .style(look.quiet())
                .wrap(Wrap { trim: true })
                .render(area, buffer);
        };
        let legend = Legend::new(self, scene, picture, look);
        let mark = picture.mark.as_ref().map(|mark| mark.place);
        match &picture.figure.body {
            Body::Map(body) => map::draw(body, mark, legend, area, buffer, look),
            Body::Plot(body) => plot::draw(body, mark, legend, area, buffer, look),
        }
    }
}
