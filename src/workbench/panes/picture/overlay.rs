//! The figure in pixels, for the cells that it has in the pane.

use std::sync::Arc;

use ratatui::layout::{Rect, Size};

use super::look::Look;
use super::map::MapLayout;
use super::plot::PlotLayout;
use crate::error::Result;
use crate::picture::{Body, Figure, Picture};
use crate::workbench::jobs::{Handle, Wake, Worker};
use crate::workbench::pixels::{Graphics, Overlay, Raster};

/// A figure in so many cells, and whether it is faded.
type Subject = ((Handle<Figure>, Size, Graphics), bool);

pub(super) struct Rasteriser {
    worker: Worker<Subject, Arc<Raster>>,
    /// It stays until the next is there, so that fading shows no gap.
    last: Option<(Subject, Result<Arc<Raster>>)>,
}

fn cells(figure: &Figure, room: Rect, look: Look) -> Rect {
    match &figure.body {
        Body::Map(map) => MapLayout::new(map, room, look).cells,
        Body::Plot(plot) => PlotLayout::new(plot, room, look).cells,
    }
}

impl Rasteriser {
    pub fn new(wake: &Wake) -> Self {
        Self { worker: Worker::new(wake), last: None }
    }

    /// The image of a pane that is hidden is kept, for it may well be back.
    pub fn want(&mut self, picture: Option<&Picture>, room: Option<Rect>, look: Look) {
        self.last = self.worker.take().or(self.last.take());
        let subject = picture.zip(room).and_then(|(Picture { figure, .. }, room)| {
            let size = cells(figure, room, look).as_size();
            Some(((Handle(figure.clone()), size, look.theme.graphics?), look.is_old))
        });
        let is_new = |subject: &Subject| self.last.as_ref().is_none_or(|last| last.0 != *subject);
        let Some(subject) = subject.filter(is_new) else { return self.worker.clear() };
        self.worker.want(subject, |((figure, size, graphics), is_old), _| {
            Ok(Raster::new(&figure.body, *size, *graphics, *is_old).into())
        });
    }

    /// `None` until the image is there.
    pub fn overlay(&self, picture: &Picture, room: Rect, look: Look) -> Option<Overlay> {
        let area = cells(&picture.figure, room, look);
        let key = (Handle(picture.figure.clone()), area.as_size(), look.theme.graphics?);
        let image = self.last.as_ref().filter(|((own, _), _)| *own == key)?.1.clone().ok()?;
        Some(Overlay { image, area, mark: picture.mark.as_ref().map(|mark| mark.place) })
    }
}
