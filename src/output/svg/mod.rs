//! Pictures as SVG.

mod map;
mod plot;

use crate::picture::{Body, Picture, Place};

const WIDTH: f64 = 760.0;

/// Where the drawing starts, under the title and the caption.
const TOP: f64 = 104.0;

const INK: &str = "#222";
const FAINT: &str = "#777";

/// A whole file. It has its own white ground, and needs nothing from outside.
pub(crate) fn render(picture: &Picture) -> String {
    let figure = &picture.figure;
    let mut svg = Svg::default();
    svg.text([WIDTH / 2.0, 32.0], r#"text-anchor="middle" font-size="19""#, &figure.title);
    svg.text([WIDTH / 2.0, 56.0], r#"text-anchor="middle""#, &figure.caption);
    let place = picture.mark.as_ref().map(|mark| mark.place);
    let mut bottom = match &figure.body {
        Body::Map(body) => map::draw(&mut svg, body, place),
        Body::Plot(body) => plot::draw(&mut svg, body, place),
    };
    let ringed = picture.mark.iter().map(|mark| format!("the ring is at {}", mark.label));
    for note in ringed.chain(figure.notes.iter().cloned()) {
        bottom += 20.0;
        svg.text([WIDTH / 2.0, bottom], r#"text-anchor="middle""#, &note);
    }
    let height = (bottom + 20.0).ceil();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
         viewBox=\"0 0 {WIDTH} {height}\" font-family=\"sans-serif\" font-size=\"14\" fill=\"{INK}\">\n\
         <title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}</svg>\n",
        escape(&format!("{}: {}", figure.title, figure.caption)),
        svg.0
    )
}

/// The elements so far. Places on it are in pixels, from the top left.
#[derive(Default)]
struct Svg(String);

impl Svg {
    fn text(&mut self, [x, y]: Place, attributes: &str, text: &str) {
        self.0 +=
            &format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {attributes}>{}</text>\n", escape(text));
    }

    fn path(&mut self, data: &str, attributes: &str) {
        if !data.is_empty() {
            self.0 += &format!("<path d=\"{data}\" {attributes}/>\n");
        }
    }

    fn stroke(&mut self, data: &str, colour: &str, width: f64) {
        self.path(data, &format!(r#"fill="none" stroke="{colour}" stroke-width="{width}""#));
    }

    fn circle(&mut self, [x, y]: Place, radius: f64, attributes: &str) {
        self.0 += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" {attributes}/>\n");
    }

    /// Dark on white, so that it shows on every shade.
    fn ring(&mut self, centre: Place) {
        self.circle(centre, 6.0, r##"fill="none" stroke="#fff" stroke-width="5""##);
        self.circle(centre, 6.0, &format!(r#"fill="none" stroke="{INK}" stroke-width="2""#));
    }
}

/// The data of a path through these places.
fn through(places: impl IntoIterator<Item = Place>) -> String {
    let pairs: Vec<_> = places.into_iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
    format!("M{}", pairs.join(" "))
}

/// XML has no way to write most control characters, so they are replaced.
fn escape(text: &str) -> String {
    let escaped = |c: char| match c {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => '\u{fffd}'.to_string(),
        _ => c.to_string(),
    };
    text.chars().map(escaped).collect()
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::picture::{Figure, Mark, Plot};

    #[test]
    fn text_stays_text() {
        let markup = || "</text><script>&\u{1b}".to_string();
        let ticks = [vec![(0.0, markup())], vec![(0.0, markup())]];
        let figure = Figure {
            title: markup(),
            caption: markup(),
            notes: vec![markup()],
            walls: Default::default(),
            body: Body::Plot(Plot { ticks, ..Plot::default() }),
        };
        let mark = Some(Mark { place: [0.5, 0.5], label: markup() });
        let file = render(&Picture { figure: Arc::new(figure), mark });
        assert_eq!(file.matches("&lt;/text&gt;&lt;script&gt;&amp;\u{fffd}").count(), 8);
        assert!(!file.contains("<script") && !file.contains('\u{1b}'));
    }
}
