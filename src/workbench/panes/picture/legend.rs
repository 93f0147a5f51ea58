//! The words beside or under a picture. Where room is short, the least needed are left out.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{Direction, Look, PicturePane};
use crate::exact::Affine;
use crate::output::typeset::{self, wrap_words};
use crate::picture::{Body, Map, Picture, Scene, ramp};

const RAMP_CELLS: u32 = 10;

/// A space at which no line is broken.
const TIE: &str = "\u{a0}";

/// The height by which a stack is centred, so that it stays put when an entry comes or goes.
const USUAL_LINES: usize = 7;

type Lines = Vec<Line<'static>>;

/// What an entry tells, the most needed first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    Scale,
    Wall,
    Point,
    Note,
    Caption,
    Step,
}

pub(super) struct Legend {
    /// In the order in which they are shown.
    entries: Vec<(Need, Line<'static>)>,
    look: Look,
}

impl Legend {
    pub fn new(pane: &PicturePane, scene: &Scene, picture: &Picture, look: Look) -> Self {
        let (figure, charset) = (&picture.figure, look.theme.charset());
        // Without its caption, a sequence has no scale.
        let need = if scene.moves() { Need::Caption } else { Need::Scale };
        let mut entries = vec![(need, Line::raw(figure.caption.clone()))];
        if let Body::Map(map) = &figure.body {
            entries.push((Need::Scale, scale(map, look)));
        }
        if let Some(mark) = &picture.mark {
            entries.push((Need::Point, Line::raw(format!("{} {}", look.mark(), mark.label))));
        }
        let (right, up) = charset.pick(("→", "↑"), ("right", "up"));
        for (direction, arrow) in [(Direction::Right, right), (Direction::Up, up)] {
            let stride = look.has_focus.then(|| scene.stride(direction, pane.fineness)).flatten();
            if let Some((stride, motion)) = stride.zip(scene.motion()) {
                let text = format!("{arrow} adds {}", motion.label(&stride));
                // Whoever has changed the step wants to see it.
                let need = if pane.fineness == 0 { Need::Step } else { Need::Point };
                entries.push((need, Line::styled(text, look.quiet())));
            }
        }
        let tell = |verb: &str, walls: &[Affine]| match walls {
            [] => None,
            [wall] => {
                let equation = typeset::affine(wall, &figure.walls.variables, charset);
                Some(format!("{verb} the wall {}", format!("{equation} = 0").replace(' ', TIE)))
            }
            _ => Some(format!("{verb} {} walls", walls.len())),
        };
        let walls = tell("on", &pane.touched).or_else(|| tell("crossed", &pane.crossed));
        entries.extend(walls.map(|text| (Need::Wall, Line::styled(text, look.notice()))));
        if pane.point.as_ref().is_some_and(|point| scene.on_boundary(point)) {
            let warning = "on the boundary, which is drawn as 0";
            entries.push((Need::Wall, Line::styled(warning, look.notice())));
        }
        let mut legend = Self { entries, look };
        figure.notes.iter().for_each(|note| legend.note(note));
        legend
    }

    pub fn note(&mut self, note: &str) {
        self.entries.push((Need::Note, Line::styled(note.to_string(), self.look.quiet())));
    }

    /// One entry under the other, in the middle of the area.
    pub fn stack(&self, area: Rect, buffer: &mut Buffer) {
        let lines = self.fitting(area, |lines| lines);
        let spare = usize::from(area.height).saturating_sub(lines.len().max(USUAL_LINES));
        for (row, line) in area.rows().skip(spare / 2).zip(lines) {
            buffer.set_line(row.x, row.y, &line, row.width);
        }
    }

    /// One entry after the other.
    pub fn flow(&self, area: Rect, buffer: &mut Buffer) {
        let lines = self.fitting(area, |parts| {
            let mut lines: Vec<Line> = Vec::new();
            for part in parts {
                let spans = part.iter().map(|span| span.clone().patch_style(part.style));
                match lines.last_mut() {
                    Some(line) if line.width() + 3 + part.width() <= area.width.into() => {
                        line.extend([Span::raw("   ")].into_iter().chain(spans));
                    }
                    _ => lines.push(spans.collect()),
                }
            }
            lines
        });
        for (row, line) in area.rows().zip(lines) {
            buffer.set_line(row.x, row.y, &line, row.width);
        }
    }

    /// Takes in the entries by need, each one if there is still room for it.
    fn fitting(&self, area: Rect, set: impl Fn(Lines) -> Lines) -> Lines {
        let mut by_need: Vec<usize> = (0..self.entries.len()).collect();
        by_need.sort_by_key(|&i| self.entries[i].0);
        let (mut taken, mut lines) = (vec![false; by_need.len()], Vec::new());
        for i in by_need {
            taken[i] = true;
            let chosen = self.entries.iter().zip(&taken).filter(|(_, taken)| **taken);
            let tried = set(chosen.flat_map(|((_, line), _)| folded(line, area.width)).collect());
            // A number that is cut short would be a wrong one.
            taken[i] = tried.len() <= area.height.into()
                && tried.iter().all(|line| line.width() <= area.width.into());
            if taken[i] {
                lines = tried;
            }
        }
        lines
    }
}

/// Words wrap. A scale that is too wide has its two ends under it.
fn folded(entry: &Line<'static>, width: u16) -> Lines {
    let text = match &entry.spans[..] {
        [text] => text,
        [low, swatches @ .., high] if entry.width() > width.into() => {
            return vec![swatches.to_vec().into(), Line::raw(format!("{low}to{high}"))];
        }
        _ => return vec![entry.clone()],
    };
    let lines = wrap_words(&text.content, width.into()).into_iter();
    lines.map(|line| Line::styled(line.replace(TIE, " "), entry.style)).collect()
}

fn scale(map: &Map, look: Look) -> Line<'static> {
    let swatch = |k: u32| {
        let shade = ramp::shade((f64::from(k) + 0.5) / f64::from(RAMP_CELLS), map.signed);
        match look.colour(shade, map.signed) {
            Some(colour) => Span::styled(" ", Style::new().bg(colour)),
            None => Span::raw(look.glyph(shade, map.signed).to_string()),
        }
    };
    let [low, high] = [format!("{} ", map.ends[0]), format!(" {}", map.ends[1])].map(Span::raw);
    [low].into_iter().chain((0..RAMP_CELLS).map(swatch)).chain([high]).collect()
}
