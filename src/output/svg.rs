//! Pictures as SVG.

use super::drawing::{Anchor, Colour, Drawing, Element, INK, TEXT_SIZE, Triangle};
use crate::picture::{Picture, Place, clip, ramp};

/// A map is filled between so many level lines. It is odd, so that a signed map has a band around zero.
const BANDS: usize = 21;

/// A whole file. It has its own white ground, and needs nothing from outside.
pub(crate) fn render(picture: &Picture) -> String {
    let (Drawing { size: [width, height], elements }, figure) =
        (Drawing::page(picture), &picture.figure);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"{TEXT_SIZE}\" fill=\"{}\">\n\
         <title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}</svg>\n",
        hex(INK),
        escape(&format!("{}: {}", figure.title, figure.caption)),
        elements.iter().map(markup).collect::<String>()
    )
}

fn hex([r, g, b]: Colour) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}

fn markup(element: &Element) -> String {
    let stroke = |colour: Colour, width: f64| {
        format!(r#"fill="none" stroke="{}" stroke-width="{width:.2}""#, hex(colour))
    };
    match element {
        Element::Shades { triangles, signed } => bands(triangles, *signed),
        Element::Lines { lines, colour, width, dashed } => {
            let data: String = lines.iter().map(|line| through(line.iter().copied())).collect();
            let dashes = if *dashed { r#" stroke-dasharray="3 4""# } else { "" };
            path(&data, &(stroke(*colour, *width) + dashes))
        }
        Element::Circle { centre: [x, y], radius, colour, width } => {
            let paint = width.map_or(format!(r#"fill="{}""#, hex(*colour)), |w| stroke(*colour, w));
            format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" {paint}/>\n")
        }
        Element::Text { at: [x, y], anchor, size, text } => {
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            let attributes = format!(r#"text-anchor="{anchor}" font-size="{size}""#);
            format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {attributes}>{}</text>\n", escape(text))
        }
    }
}

fn bands(triangles: &[Triangle], signed: bool) -> String {
    let mut bands = vec![String::new(); BANDS];
    for triangle in triangles {
        let corners =
            triangle.map(|([x, y], shade)| [x, y, ramp::along(shade, signed) * BANDS as f64]);
        let mut met = corners.map(|corner| (corner[2] as usize).min(BANDS - 1));
        met.sort_unstable();
        for (band, data) in bands.iter_mut().enumerate().take(met[2] + 1).skip(met[0]) {
            let above = clip(&corners, |corner| corner[2] - band as f64);
            let piece = clip(&above, |corner| (band + 1) as f64 - corner[2]);
            if piece.len() > 2 {
                *data += &(through(piece.iter().map(|&[x, y, _]| [x, y])) + "z");
            }
        }
    }
    // The stroke closes the hairlines that antialiasing leaves between neighbours.
    let band = |(band, data): (usize, &String)| {
        let colour =
            hex(ramp::colour(ramp::shade((band as f64 + 0.5) / BANDS as f64, signed), signed));
        let join = r#"stroke-width="0.8" stroke-linejoin="round""#;
        path(data, &format!(r#"fill="{colour}" stroke="{colour}" {join}"#))
    };
    bands.iter().enumerate().map(band).collect()
}

fn path(data: &str, attributes: &str) -> String {
    if data.is_empty() { String::new() } else { format!("<path d=\"{data}\" {attributes}/>\n") }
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
    use crate::picture::{Body, Figure, Mark, Plot};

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
