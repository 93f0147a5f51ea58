//! The figure in pixels, for the cells that it has in the pane.

use std::sync::Arc;

use ratatui::layout::{Rect, Size};

use super::look::Look;
use super::map::MapLayout;
use super::plot::PlotLayout;
use crate::picture::{Body, Figure, Picture};
use crate::workbench::jobs::{Handle, Wake, Worker};
use crate::workbench::pixels::{Graphics, Overlay, Raster};

pub(super) struct Rasteriser(Worker<(Handle<Figure>, Size, Graphics), Arc<Raster>>);

fn cells(figure: &Figure, room: Rect, look: Look) -> Rect {
    match &figure.body {
        Body::Map(map) => MapLayout::new(map, look.usable(room), look).cells,
        Body::Plot(plot) => PlotLayout::new(plot, look.usable(room)).cells,
    }
}

impl Rasteriser {
    pub fn new(wake: &Wake) -> Self {
        Self(Worker::new(wake))
    }

    /// The image of a pane that is hidden is kept, for it may well be back.
    pub fn want(&mut self, picture: Option<&Picture>, room: Option<Rect>, look: Look) {
        let (Some(Picture { figure, .. }), Some(room), Some(graphics)) =
            (picture, room, look.graphics)
        else {
            return self.0.poll();
        };
        let key = (Handle(figure.clone()), cells(figure, room, look).as_size(), graphics);
        self.0.want(key, |(figure, size, graphics), _| {
            Ok(Raster::new(&figure.body, *size, *graphics).into())
        });
    }

    /// `None` until the image is there.
    pub fn overlay(&self, picture: &Picture, room: Rect, look: Look) -> Option<Overlay> {
        let area = cells(&picture.figure, room, look);
        let key = (Handle(picture.figure.clone()), area.as_size(), look.graphics?);
        let image = self.0.value().filter(|_| self.0.key() == Some(&key))?.clone();
        Some(Overlay { image, area, mark: picture.mark.as_ref().map(|mark| mark.place) })
    }
}
