//! Cutting the terminal's bytes into characters and whole escape sequences, however they arrive.
//!
//! The shapes are those of ECMA-48, so a sequence is cut right whether or not it is known. crossterm
//! cuts where a read ends or a byte surprises it, and takes the rest for keys.

use std::time::Duration;

use super::sequence::{ESC, Heard, PASTE_END, PASTE_START, meaning};

/// Esc and Alt-[ are keys, and also begin sequences. They are keys if nothing follows this soon.
const KEY_PAUSE: Duration = Duration::from_millis(50);
/// Even then, the rest of a sequence that a slow line has cut is known for what it is this long.
const LINE_PAUSE: Duration = Duration::from_secs(1);
/// A sequence or a paste that nobody could have typed is given up after this.
const LAST_PAUSE: Duration = Duration::from_secs(5);

/// How the strings begin with which terminals answer, with `#` for a number. tmux sends Esc and the
/// next key together, so whatever else starts like a string was typed.
const ANSWERS: [&[u8]; 6] = [b"]#;", b"P>|", b"P!|", b"P#$r", b"P#+r", b"_G"];

#[derive(Default)]
pub(super) struct Decoder {
    /// The start of a character or a sequence.
    pending: Vec<u8>,
    /// So many of those bytes have already been taken for a key.
    spent: usize,
}

enum Cut {
    Open,
    Whole,
    /// The last byte cannot belong to those before it.
    Before,
    /// They started like a string, and are keys.
    Typed,
}

/// Whether what follows Esc is one of the [`ANSWERS`]; `None` while it may yet become one.
fn is_answer(bytes: &[u8]) -> Option<bool> {
    let number = |&byte: &u8| if byte.is_ascii_digit() { b'#' } else { byte };
    let mut shape: Vec<_> = bytes.iter().take(8).map(number).collect();
    shape.dedup_by(|a, b| *a == b'#' && *b == b'#');
    if ANSWERS.iter().any(|start| shape.starts_with(start)) {
        return Some(true);
    }
    (bytes.len() >= 8 || !ANSWERS.iter().any(|start| start.starts_with(&shape))).then_some(false)
}

fn cut(bytes: &[u8]) -> Cut {
    let whole_if = |whole: bool| if whole { Cut::Whole } else { Cut::Open };
    match *bytes {
        _ if bytes.starts_with(PASTE_START) => whole_if(bytes.ends_with(PASTE_END)),
        [ESC] | [ESC, ESC] | [ESC, b'[' | b'O' | b'N'] => Cut::Open,
        [ESC, ESC, b'[' | b'O', ..] => cut(&bytes[1..]),
        // A string, such as the answer to a question that another program has asked.
        [ESC, b']' | b'P' | b'_', ref string @ ..] => match string {
            _ if is_answer(&bytes[1..]).is_none() => Cut::Open,
            _ if is_answer(&bytes[1..]) == Some(false) => Cut::Typed,
            [.., 7] | [.., ESC, b'\\'] => Cut::Whole,
            [.., ESC] => Cut::Open,
            [.., ESC, _] | [.., 0..0x20] => Cut::Before,
            _ => Cut::Open,
        },
        // The old report of the mouse has three bytes of any value.
        [ESC, b'[', b'M', ref report @ ..] => whole_if(report.len() == 3),
        // The Linux console's function keys.
        [ESC, b'[', b'['] => Cut::Open,
        // rxvt ends a shifted key with a byte that the standard keeps for the middle.
        [ESC, b'[', ref number @ .., b'$'] if number.iter().all(u8::is_ascii_digit) => Cut::Whole,
        [ESC, b'[' | b'O' | b'N', .., last] => match last {
            0x20..0x40 => Cut::Open,
            0x40..0x7f => Cut::Whole,
            _ => Cut::Before,
        },
        [ESC, ESC, _] => Cut::Before,
        [ESC, ref character @ ..] | ref character => match str::from_utf8(character) {
            Err(error) if error.error_len().is_none() => Cut::Open,
            Err(_) if character.len() > 1 => Cut::Before,
            _ => Cut::Whole,
        },
    }
}

impl Decoder {
    pub fn hear(&mut self, bytes: &[u8]) -> Vec<Heard> {
        let mut heard = Vec::new();
        bytes.iter().for_each(|&byte| self.push(byte, &mut heard));
        heard
    }

    fn push(&mut self, byte: u8, heard: &mut Vec<Heard>) {
        // After Esc has been taken for a key, only the sequences of keys and the mouse go on.
        if self.spent == 1 && self.pending.len() == 1 && !b"[O".contains(&byte) {
            *self = Self::default();
        }
        match byte {
            // CSI and SS3 as single bytes, which begin no character.
            0x9b | 0x8f if self.pending.is_empty() => self.pending.extend([ESC, byte - 0x40]),
            _ => self.pending.push(byte),
        }
        match cut(&self.pending) {
            Cut::Open => {}
            Cut::Whole => self.flush(heard),
            Cut::Before => {
                self.pending.pop();
                // That Esc goes with the new byte.
                let escape = self.pending.pop_if(|last| *last == ESC);
                self.flush(heard);
                self.pending.extend(escape);
                self.push(byte, heard);
            }
            Cut::Typed => {
                self.pending.pop();
                heard.extend(self.spend());
                *self = Self::default();
                self.push(byte, heard);
            }
        }
    }

    fn may_be_string(&self) -> bool {
        matches!(self.pending[..], [ESC, b']' | b'P' | b'_', ..])
            && is_answer(&self.pending[1..]).is_none()
    }

    /// Takes for keys what may be the start of a string: one with Alt, and then plain ones.
    fn spend(&mut self) -> Vec<Heard> {
        let spent = std::mem::replace(&mut self.spent, self.pending.len());
        let first = (spent == 0).then(|| &self.pending[..2]);
        first.into_iter().chain(self.pending[spent.max(2)..].chunks(1)).flat_map(meaning).collect()
    }

    fn flush(&mut self, heard: &mut Vec<Heard>) {
        let Self { pending, spent } = std::mem::take(self);
        heard.extend(meaning(if spent == pending.len() { &[] } else { &pending }));
    }

    /// How long to wait for more bytes before [`silence`](Self::silence) is called.
    pub fn patience(&self) -> Duration {
        match self.pending[..] {
            [] => Duration::MAX,
            _ if self.spent == self.pending.len() => LINE_PAUSE,
            [ESC] | [ESC, 0..0x80] => KEY_PAUSE,
            _ if self.may_be_string() => KEY_PAUSE,
            _ => LAST_PAUSE,
        }
    }

    pub fn silence(&mut self) -> Vec<Heard> {
        let mut heard = Vec::new();
        if self.patience() != KEY_PAUSE {
            self.flush(&mut heard);
        } else if self.may_be_string() {
            heard = self.spend();
        } else if self.spent > 0 {
            // Esc, and later `[` by itself: two keys.
            heard = meaning(&std::mem::take(self).pending[1..]);
        } else {
            heard = meaning(&self.pending);
            self.pending.dedup();
            self.spent = self.pending.len();
        }
        heard
    }
}

#[cfg(test)]
mod tests {
    use crossterm::event::{Event, KeyCode, KeyModifiers};

    use super::*;

    /// What is heard of pieces with a short silence after each.
    fn heard(pieces: &[&[u8]]) -> String {
        let mut decoder = Decoder::default();
        let mut all = Vec::new();
        for piece in pieces {
            all.extend(decoder.hear(piece));
            if decoder.patience() == KEY_PAUSE {
                all.extend(decoder.silence());
            }
        }
        let name = |heard: &Heard| match heard {
            Heard::Event(Event::Key(key)) => {
                let modifiers = key.modifiers.iter_names().map(|name| format!("{}-", &name.0[..1]));
                let code = key.code.as_char().map_or(format!("{:?}", key.code), String::from);
                modifiers.collect::<String>() + &code
            }
            Heard::Event(Event::Mouse(at)) => format!("{:?}@{},{}", at.kind, at.column, at.row),
            other => format!("{other:?}"),
        };
        all.iter().map(name).collect::<Vec<_>>().join(" ")
    }

    /// By xterm's "Control Sequences" and kitty's keyboard protocol.
    const KNOWN: [(&[u8], &str); 29] = [
        (b"\x1b[32;10;5M", "Down(Left)@9,4"),
        (b"\x1b\t", "BackTab"),
        (b"\x1b[A", "Up"),
        (b"\x1bOD", "Left"),
        (b"\x1b[1;5C", "C-Right"),
        (b"\x1b[Z", "BackTab"),
        (b"\x1b[3~", "Delete"),
        (b"\x1b[15;2~", "S-F(5)"),
        (b"\x1b[24~", "F(12)"),
        (b"\x1bOP", "F(1)"),
        (b"\x1b[[B", "F(2)"),
        (b"\x1b[109;5u", "C-m"),
        (b"\x1b[13;2u", "S-Enter"),
        (b"\x1b[47:63;4u", "A-?"),
        (b"\x1b[1089::99;69u", "C-c"),
        (b"\x1b[57414u", "Enter"),
        (b"\x1b[27;5;105~", "C-i"),
        (b"\x1b[<0;10;5M", "Down(Left)@9,4"),
        (b"\x1b[<32;1;1M", "Drag(Left)@0,0"),
        (b"\x1b[<65;300;2M", "ScrollDown@299,1"),
        (b"\x1b[M`q\xff", "ScrollUp@80,222"),
        (b"\x1b[200~q\r\x1b[A\x1b[201~", "Event(Paste(\"q\\r\\u{1b}[A\"))"),
        (b"\x1b[?0u", "KittyFlags"),
        (b"\x1b[?62;22c", "Report(Attributes { sixel: false })"),
        (b"\x1b[?63;1;4c", "Report(Attributes { sixel: true })"),
        (b"\x1b[?1;0;16S", "Report(Colours(16))"),
        (b"\x1b[6;20;9t", "Report(Cell(Size { width: 9, height: 20 }))"),
        (b"\x9bB", "Down"),
        ("群".as_bytes(), "群"),
    ];

    const UNKNOWN: [&[u8]; 14] = [
        b"\x1b[>1;95;0c",
        b"\x1b[?2026;2$y",
        b"\x1b[E",
        b"\x1b[2$",
        b"\x1b[12;40R",
        b"\x1b[99999999999999999999~",
        b"\x1b[113;1:3u",
        b"\x1b[113;9u",
        b"\x1b[<0;0;0M",
        b"\x1bOz",
        b"\x1b]11;rgb:ffff/ffff/ffff\x07",
        b"\x1bP>|XTerm(379)\x1b\\",
        b"\x1b_Gi=1;OK\x1b\\",
        b"\xff",
    ];

    #[test]
    fn a_sequence_means_the_same_wherever_it_is_cut() {
        for (bytes, name) in KNOWN.into_iter().chain(UNKNOWN.map(|bytes| (bytes, ""))) {
            let expected = format!("{name} x");
            assert_eq!(heard(&[&[bytes, b"x"].concat()]), expected.trim());
            for (start, rest) in (1..bytes.len()).map(|at| bytes.split_at(at)) {
                let mut decoder = Decoder::default();
                assert_eq!(decoder.hear(start), []);
                assert_eq!(decoder.hear(rest), Decoder::default().hear(bytes));
                // After a silence, a start that is a key has been taken for that, and for no more.
                if start.len() > 1 || b"[O".contains(&rest[0]) {
                    let early = heard(&[start]);
                    assert!(early.is_empty() || early == "Esc" || early.starts_with("A-"));
                    let all = format!("{early} {}", expected.trim());
                    assert_eq!(heard(&[start, rest, b"x"]), all.trim(), "{start:?}");
                }
            }
        }
    }

    #[test]
    fn esc_is_told_from_alt_and_from_what_follows_it() {
        let cases: [(&[&[u8]], &str); 15] = [
            (&[b"\x1b]jq"], "A-] j q"),
            (&[b"\x1b]", b"3", b"q"], "A-] 3 q"),
            (&[b"\x1bX", b"q\x1b_\x1b[A"], "A-X q A-_ Up"),
            (&[b"\x1bPSU"], "A-P S U"),
            (&[b"\x1b", b"b"], "Esc b"),
            (&[b"\x1b", b"[", b"j"], "Esc [ j"),
            (&[b"\x1b", b"PSU"], "Esc P S U"),
            (&[b"\x1bb\x1b\x7f"], "A-b A-Backspace"),
            (&[b"\x1b\x1b[A"], "A-Up"),
            (&[b"\x1b\x1b[<35;10;5M"], "Esc Moved@9,4"),
            (&[b"\x1b\x1b", b"q"], "Esc Esc q"),
            (&[b"\x1b\x1b", b"[B"], "Esc Esc Down"),
            (&[b"\x1b\x1b\x1b[<35;10;5M"], "Esc Esc Moved@9,4"),
            (&[b"\x1b[1;\x03"], "C-c"),
            (&[b"\x1b]0;\x1b[A\xc3q"], "Up q"),
        ];
        for (pieces, expected) in cases {
            assert_eq!(heard(pieces), expected);
        }
    }

    #[test]
    fn after_any_bytes_and_a_silence_keys_are_heard_again() {
        let mut random = fastrand::Rng::with_seed(1);
        let alphabet = b"\x1b\x1b\x1b[[O]P<?;:0129~uMmA$\\\x07\x9b\xe7\xbe";
        let key = Event::Key(crossterm::event::KeyEvent::new(KeyCode::Enter, KeyModifiers::NONE));
        for _ in 0..20_000 {
            let mut decoder = Decoder::default();
            for _ in 0..3 {
                let bytes: Vec<_> = (0..6).filter_map(|_| random.choice(*alphabet)).collect();
                decoder.hear(&bytes[..random.usize(..6)]);
                random.bool().then(|| decoder.silence());
            }
            decoder.silence();
            decoder.silence();
            assert_eq!(decoder.hear(b"\r"), [Heard::Event(key.clone())]);
        }
    }
}
