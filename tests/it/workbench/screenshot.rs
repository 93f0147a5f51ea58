//! The picture of the workbench in the README:
//! `cargo test --test it screenshot -- --ignored` makes it again.

use std::fmt::Write;

use vt100::{Cell, Color};

use super::*;

const CELL: (u16, u16) = (9, 18);
const MARGIN: u16 = 12;
const INK: [u8; 3] = [220, 223, 228];
/// The background of the dark theme.
const PAPER: [u8; 3] = [28; 3];

/// `None` for the terminal's own colour. Only the fixed part of the 256 colours is in use.
pub fn rgb(colour: Color) -> Option<[u8; 3]> {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    match colour {
        Color::Default => None,
        Color::Rgb(r, g, b) => Some([r, g, b]),
        Color::Idx(grey @ 232..) => Some([8 + 10 * (grey - 232); 3]),
        Color::Idx(cube @ 16..) => Some([36, 6, 1].map(|unit| level((cube - 16) / unit % 6))),
        Color::Idx(index) => panic!("colour {index} differs from terminal to terminal"),
    }
}

fn hex([r, g, b]: [u8; 3]) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}

/// Blocks and lines are drawn as shapes, as terminals do, since fonts leave gaps between them.
fn shape(symbol: &str) -> Option<(&'static str, bool)> {
    Some(match symbol {
        "█" => ("m0 0h9v18h-9", true),
        "▀" => ("m0 0h9v9h-9", true),
        "▄" => ("m0 9h9v9h-9", true),
        "▌" => ("m0 0h4.5v18h-4.5", true),
        "▐" => ("m4.5 0h4.5v18h-4.5", true),
        "┃" => ("m3 0h3v18h-3", true),
        "─" => ("m0 9.5h9", false),
        "│" => ("m4.5 0v18", false),
        "╭" => ("m9 9.5q-4.5 0-4.5 4.5v4", false),
        "╮" => ("m0 9.5q4.5 0 4.5 4.5v4", false),
        "╰" => ("m9 9.5q-4.5 0-4.5-4.5v-5", false),
        "╯" => ("m0 9.5q4.5 0 4.5-4.5v-5", false),
        _ => return None,
    })
}

/// The last figure and its mark, as they were sent in iTerm2's protocol.
fn images(bytes: &[u8]) -> String {
    let written = String::from_utf8_lossy(bytes);
    let pieces: Vec<_> = written.split("H\x1b]1337;File=").collect();
    let image = |pair: &[&str]| {
        let (keys, file) = pair[1].split_once('\x07').unwrap().0.split_once(':').unwrap();
        let place = pair[0].rsplit('[').next().unwrap().split(';');
        let numbers = place.chain(keys.split([';', '='])).filter_map(|word| word.parse().ok());
        let [row, col, _, cols, rows, _] = numbers.collect::<Vec<u16>>()[..] else {
            panic!("{keys}")
        };
        let (x, y) = (MARGIN + (col - 1) * CELL.0, MARGIN + (row - 1) * CELL.1);
        let size = format!("width='{}' height='{}'", cols * CELL.0, rows * CELL.1);
        format!("<image x='{x}' y='{y}' {size} href='data:image/png;base64,{file}'/>\n")
    };
    pieces[pieces.len() - 3..].windows(2).map(image).collect()
}

fn svg(screen: &vt100::Screen, images: &str) -> String {
    let (rows, cols) = screen.size();
    let (width, height) = (cols * CELL.0 + 2 * MARGIN, rows * CELL.1 + 2 * MARGIN);
    // One path for each colour and kind keeps the file small.
    let mut paths = std::collections::BTreeMap::<(u8, String), String>::new();
    let mut words = String::new();
    for row in 0..rows {
        let y = MARGIN + row * CELL.1;
        let cells: Vec<(u16, &Cell)> =
            (0..cols).map(|col| (MARGIN + col * CELL.0, screen.cell(row, col).unwrap())).collect();
        let ink = |cell: &Cell| hex(rgb(cell.fgcolor()).unwrap_or(INK));
        for &(x, cell) in &cells {
            let ground = rgb(cell.bgcolor())
                .filter(|&colour| colour != PAPER)
                .map(|colour| (0, hex(colour), "m0 0h9v18h-9"));
            let figure = shape(cell.contents())
                .map(|(path, filled)| (2 - u8::from(filled), ink(cell), path));
            for (layer, colour, path) in ground.into_iter().chain(figure) {
                write!(paths.entry((layer, colour)).or_default(), "M{x} {y}{path}").unwrap();
            }
        }
        for &(x, cell) in &cells {
            if !cell.contents().trim().is_empty() && shape(cell.contents()).is_none() {
                let text = cell.contents().replace('&', "&amp;").replace('<', "&lt;");
                let bold = if cell.bold() { " class='b'" } else { "" };
                let fill = rgb(cell.fgcolor()).map(|colour| format!(" fill='{}'", hex(colour)));
                write!(
                    words,
                    "<text x='{x}' y='{}'{}{bold}>{text}</text>",
                    y + 14,
                    fill.unwrap_or_default()
                )
                .unwrap();
            }
        }
        words.push('\n');
    }
    let path = |((layer, colour), path): ((u8, String), String)| match layer {
        2 => format!("<path fill='none' stroke='{colour}' d='{path}'/>\n"),
        _ => format!("<path fill='{colour}' shape-rendering='crispEdges' d='{path}'/>\n"),
    };
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' width='{width}' \
         font-family='DejaVu Sans Mono, Menlo, Consolas, monospace' font-size='15' fill='{}'>\n\
         <title>The topes workbench</title><style>.b{{font-weight:bold}}</style>\n\
         <rect width='{width}' height='{height}' rx='8' fill='{}'/>\n{}{words}{images}</svg>\n",
        hex(INK),
        hex(PAPER),
        paths.into_iter().map(path).collect::<String>(),
    )
}

#[test]
#[ignore = "writes docs/workbench.svg"]
fn screenshot() {
    let home = tempfile::tempdir().unwrap();
    let mut command = command(home.path(), &[]);
    command.env("COLORTERM", "truecolor");
    let mut pty = Pty::spawn(command, 160, 40);
    pty.see(OPENING).send("\x1bP>|iTerm2\x1b\\\x1b[6;27;14t\x1b[?64c\tt54").rest();
    pty.see("marking moves").see("becomes").see("○").rest();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/workbench.svg");
    std::fs::write(path, svg(pty.screen(), &images(&pty.bytes))).unwrap();
}
