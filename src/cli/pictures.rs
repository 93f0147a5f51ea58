//! The files of `--svg` and `--png`.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::arguments::Arguments;
use super::failure::{Outcome, check_writable, name, refuse};
use super::watch::Watch;
use crate::output::{png, svg};
use crate::picture::{Resolution, Scene};
use crate::problem::Problem;
use crate::progress::Progress;
use crate::store::{is_stream, write_atomically};

pub(super) struct PictureFiles<'a> {
    svg: Option<&'a Path>,
    png: Option<&'a Path>,
}

impl<'a> PictureFiles<'a> {
    /// `None` if no picture is asked for. A picture replaces only a picture of its kind.
    pub fn of(arguments: &'a Arguments) -> Outcome<Option<Self>> {
        let (svg, png) = (arguments.svg.as_deref(), arguments.png.as_deref());
        if svg.is_some() && svg == png {
            return refuse("--svg and --png name one file; name two");
        }
        let is_svg = |start: &str| {
            start.starts_with("<svg") || (start.starts_with("<?xml") && start.contains("<svg"))
        };
        let is_png = |start: &str| start.starts_with("\u{fffd}PNG");
        svg.map_or(Ok(()), |path| check_replaceable(path, "an SVG", "--svg", is_svg))?;
        png.map_or(Ok(()), |path| check_replaceable(path, "a PNG", "--png", is_png))?;
        Ok(svg.or(png).map(|_| Self { svg, png }))
    }

    pub fn draw(&self, problem: &Problem, scene: Scene, watch: &Watch) -> Outcome {
        let problem = problem.clone();
        let work = move |progress: &Progress| {
            let paint = || Ok(scene.marked(scene.paint(Resolution::Print, progress)?, &problem));
            progress.within(problem.request.allowance(), paint)
        };
        let picture = watch.run(&Progress::new(), work, |_| None)??;
        self.svg.map_or(Ok(()), |path| write_atomically(path, svg::render(&picture).as_bytes()))?;
        Ok(self.png.map_or(Ok(()), |path| write_atomically(path, &png::render(&picture)))?)
    }
}

fn check_replaceable(path: &Path, kind: &str, flag: &str, is_one: fn(&str) -> bool) -> Outcome {
    check_writable(path)?;
    if is_stream(path) || !path.exists() {
        return Ok(());
    }
    let mut start = Vec::new();
    let read = File::open(path).and_then(|file| file.take(1024).read_to_end(&mut start));
    if read.is_ok() && (start.is_empty() || is_one(&String::from_utf8_lossy(&start))) {
        return Ok(());
    }
    let remedy = format!("{flag} leaves this file alone, so name another");
    refuse(format!("{} is not {kind} picture; {remedy}", name(path)))
}
