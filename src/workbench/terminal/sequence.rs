//! What a character or a whole escape sequence from the terminal means. One that is not known
//! means nothing.

use crossterm::event::KeyCode::{self, *};
use crossterm::event::{Event, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Size;

use super::images::Report;
use crate::store::Protocol;

pub(super) const ESC: u8 = 0x1b;
pub(super) const PASTE_START: &[u8] = b"\x1b[200~";
pub(super) const PASTE_END: &[u8] = b"\x1b[201~";

const NONE: KeyModifiers = KeyModifiers::NONE;
const SHIFT: KeyModifiers = KeyModifiers::SHIFT;
const ALT: KeyModifiers = KeyModifiers::ALT;
const CONTROL: KeyModifiers = KeyModifiers::CONTROL;

#[derive(Debug, PartialEq)]
pub(super) enum Heard {
    Event(Event),
    /// The answer of a terminal that has the kitty keyboard protocol.
    KittyFlags,
    Report(Report),
}

/// Whether a terminal without the kitty protocol has bytes for this key that no other key sends.
pub(super) fn is_always_heard(key: KeyEvent) -> bool {
    let plain = KeyEvent::new(key.code, key.modifiers - ALT);
    match key.code {
        Char(_) if !key.modifiers.contains(CONTROL) => true,
        BackTab => plain.modifiers == NONE,
        Tab => key.modifiers == NONE,
        Char(_) | Enter | Backspace | Esc => (0..0x80).any(|x| character(&[x]) == Some(plain)),
        _ => true,
    }
}

pub(super) fn meaning(bytes: &[u8]) -> Vec<Heard> {
    let pressed = |key: KeyEvent| Heard::Event(Event::Key(key));
    let with_alt = |key: KeyEvent| pressed(KeyEvent::new(key.code, key.modifiers | ALT));
    if let Some(text) = bytes.strip_prefix(PASTE_START) {
        let text = String::from_utf8_lossy(text.strip_suffix(PASTE_END).unwrap_or(text));
        return vec![Heard::Event(Event::Paste(text.into()))];
    }
    let heard = match *bytes {
        [ESC, ESC] => return vec![pressed(Esc.into()), pressed(Esc.into())],
        // Some terminals put Esc before a key's sequence for Alt. Before anything else it is a key.
        [ESC, ESC, ..] => match meaning(&bytes[1..]).pop() {
            Some(Heard::Event(Event::Key(key))) => Some(with_alt(key)),
            Some(other) => return vec![pressed(Esc.into()), other],
            None => None,
        },
        [ESC, b'[', b'[', letter @ b'A'..=b'E'] => Some(pressed(F(letter - b'A' + 1).into())),
        [ESC, b'[', b'M', button @ 32..=255, x @ 32..=255, y @ 32..=255] => {
            mouse(&[button, x, y].map(|byte| u32::from(byte - 32)), false)
        }
        [ESC, b'[', b'?', .., b'u'] => Some(Heard::KittyFlags),
        [ESC, b'[', b'?', .., b'c' | b'S'] | [ESC, b'[', .., b't'] | [ESC, b'_' | b'P', _, ..] => {
            report(bytes).map(Heard::Report)
        }
        [ESC, b'[', b'<', ref report @ .., last @ (b'M' | b'm')] => {
            parameters(report).and_then(|report| mouse(&report.concat(), last == b'm'))
        }
        // The report of urxvt has the numbers of the old one, in digits.
        [ESC, b'[', ref report @ .., b'M'] => parameters(report).and_then(|report| {
            let mut report = report.concat();
            *report.first_mut()? = report.first()?.checked_sub(32)?;
            mouse(&report, false)
        }),
        // The Linux console.
        [ESC, b'\t'] => Some(pressed(BackTab.into())),
        [ESC, b'O', b'M'] => Some(pressed(Enter.into())),
        [ESC, b'[' | b'O', ref inside @ .., last] => {
            parameters(inside).and_then(|inside| key(&inside, last)).map(pressed)
        }
        // Ctrl and Alt together would be taken for AltGr, and type the letter.
        [ESC, _, ..] => character(&bytes[1..]).filter(|key| key.modifiers == NONE).map(with_alt),
        _ => character(bytes).map(pressed),
    };
    Vec::from_iter(heard)
}

/// By xterm's "Control Sequences" and kitty's graphics protocol.
fn report(bytes: &[u8]) -> Option<Report> {
    if bytes.starts_with(b"\x1b_Gi=7300;OK") {
        return Some(Report::Takes(Protocol::Kitty));
    } else if let Some(name) = bytes.strip_prefix(b"\x1bP>|") {
        let is_known = name.starts_with(b"iTerm2") || name.starts_with(b"WezTerm");
        return is_known.then_some(Report::Takes(Protocol::Iterm2));
    }
    let [_, b'[', inside @ .., last] = bytes else { return None };
    let numbers = parameters(inside.strip_prefix(b"?").unwrap_or(inside))?.concat();
    let small = |number: u32| number.min(u16::MAX.into()) as u16;
    match (last, &numbers[..]) {
        (b'c', [_, features @ ..]) => Some(Report::Attributes { sixel: features.contains(&4) }),
        (b'S', &[1, 0, count]) => Some(Report::Colours(small(count))),
        (b't', &[6, height, width]) => Some(Report::Cell(Size::new(small(width), small(height)))),
        _ => None,
    }
}

fn character(bytes: &[u8]) -> Option<KeyEvent> {
    let control = |c: u8| KeyEvent::new(Char(c.into()), CONTROL);
    Some(match *bytes {
        [b'\r'] => Enter.into(),
        [b'\t'] => Tab.into(),
        [ESC] => Esc.into(),
        [0x7f] => Backspace.into(),
        [0] => control(b' '),
        [byte @ 0..ESC] => control(byte - 1 + b'a'),
        [byte @ 0..0x20] => control(byte - 0x1c + b'4'),
        _ => Char(str::from_utf8(bytes).ok()?.parse().ok().filter(|c: &char| !c.is_control())?)
            .into(),
    })
}

/// `1;2:3` is `[[1], [2, 3]]`. A number that is left out is 0.
fn parameters(bytes: &[u8]) -> Option<Vec<Vec<u32>>> {
    let number = |digits: &str| if digits.is_empty() { Some(0) } else { digits.parse().ok() };
    str::from_utf8(bytes).ok()?.split(';').map(|x| x.split(':').map(number).collect()).collect()
}

fn key(parameters: &[Vec<u32>], last: u8) -> Option<KeyEvent> {
    let at = |i: usize, j: usize| parameters.get(i).and_then(|x| x.get(j)).copied().unwrap_or(0);
    // Above Shift, Alt and Ctrl come Super, Hyper and Meta, and then the locks, which do not count.
    let (bits, is_release) = (at(1, 0).saturating_sub(1), at(1, 1) == 3);
    if is_release || bits & 0b111_000 != 0 {
        return None;
    }
    let mut modifiers = modifiers(bits);
    let code = match (last, at(0, 0)) {
        // The kitty protocol gives the key, the same with Shift, and its place on a US keyboard.
        (b'u', _) if modifiers.contains(SHIFT) && at(0, 1) > 0 => {
            modifiers -= SHIFT;
            by_code(at(0, 1))?
        }
        (b'u', 0x80..) if modifiers != NONE && at(0, 2) > 0 => by_code(at(0, 2))?,
        (b'u', code) => by_code(code)?,
        (b'~', 27) => by_code(at(2, 0))?,
        (b'~', number) => by_number(u8::try_from(number).ok()?)?,
        (_, 2..) => return None,
        (b'A', _) => Up,
        (b'B', _) => Down,
        (b'C', _) => Right,
        (b'D', _) => Left,
        (b'F', _) => End,
        (b'H', _) => Home,
        (b'Z', _) => BackTab,
        (b'P'..=b'S', _) => F(last - b'P' + 1),
        _ => return None,
    };
    Some(KeyEvent::new(code, modifiers))
}

fn modifiers(bits: u32) -> KeyModifiers {
    let held = [SHIFT, ALT, CONTROL].into_iter().enumerate().filter(|(i, _)| bits >> i & 1 == 1);
    held.map(|(_, modifier)| modifier).collect()
}

/// The keys that end in `~`, numbered as on the VT220, with its gaps.
fn by_number(number: u8) -> Option<KeyCode> {
    const FUNCTION: [u8; 20] =
        [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34];
    Some(match number {
        1 | 7 => Home,
        2 => Insert,
        3 => Delete,
        4 | 8 => End,
        5 => PageUp,
        6 => PageDown,
        _ => F(FUNCTION.iter().zip(1..).find(|key| *key.0 == number)?.1),
    })
}

/// A character, or a key to which the kitty protocol gives a code of Unicode's private area.
fn by_code(code: u32) -> Option<KeyCode> {
    const MOVES: [KeyCode; 10] =
        [Left, Right, Up, Down, PageUp, PageDown, Home, End, Insert, Delete];
    match code {
        57376..=57387 => Some(F((code - 57376 + 13) as u8)),
        57399..=57416 => by_code(b"0123456789./*-+\r=,"[code as usize - 57399].into()),
        57417..=57426 => Some(MOVES[code as usize - 57417]),
        0xe000..=0xf8ff => None,
        _ => {
            let key = character(char::from_u32(code)?.to_string().as_bytes())?;
            (key.modifiers == NONE).then_some(key.code)
        }
    }
}

/// The button with its flags, the column and the row, which count from 1.
fn mouse(report: &[u32], released: bool) -> Option<Heard> {
    let &[bits, x, y] = report else { return None };
    let button =
        [MouseButton::Left, MouseButton::Middle, MouseButton::Right].get(bits as usize & 3);
    let kind = match (bits & !0b11100, button.copied()) {
        (..3, Some(button)) if released => MouseEventKind::Up(button),
        (..3, Some(button)) => MouseEventKind::Down(button),
        (3, _) => MouseEventKind::Up(MouseButton::Left),
        (32..35, Some(button)) => MouseEventKind::Drag(button),
        (35, _) => MouseEventKind::Moved,
        (64, _) => MouseEventKind::ScrollUp,
        (65, _) => MouseEventKind::ScrollDown,
        _ => return None,
    };
    let place = |number: u32| u16::try_from(number).ok()?.checked_sub(1);
    let (column, row, modifiers) = (place(x)?, place(y)?, modifiers(bits >> 2));
    Some(Heard::Event(Event::Mouse(MouseEvent { kind, column, row, modifiers })))
}
