//! A program in a real pseudo-terminal, with an emulator for its screen.
//!
//! The tests of the binary, the tests of panics and the benchmark each use a part of this.
#![allow(dead_code)]

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};

const PATIENCE: Duration = Duration::from_secs(120);
const END_OF_FRAME: &[u8] = b"\x1b[?2026l";

pub struct Pty {
    child: Box<dyn Child + Send + Sync>,
    ends: Option<(Box<dyn MasterPty + Send>, Box<dyn Write + Send>)>,
    output: Receiver<(Instant, Vec<u8>)>,
    parser: vt100::Parser,
    /// The terminal's settings before the program started.
    settings: String,
    /// All that the program has written.
    pub bytes: Vec<u8>,
    pub started: Instant,
    /// When its latest bytes came.
    pub heard: Instant,
}

/// The program with `home` as its home and its working folder, and nothing else in its environment.
pub fn command(program: impl AsRef<Path>, home: &Path, arguments: &[&str]) -> CommandBuilder {
    let mut command = CommandBuilder::new(program.as_ref());
    command.args(arguments);
    command.env_clear();
    command.env("HOME", home);
    command.env("TERM", "xterm-256color");
    command.cwd(home);
    command
}

impl Pty {
    pub fn spawn(command: CommandBuilder, cols: u16, rows: u16) -> Self {
        let pair =
            native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        let (mut reader, (sender, output)) = (pair.master.try_clone_reader().unwrap(), channel());
        std::thread::spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            while let Ok(count @ 1..) = reader.read(&mut buffer)
                && sender.send((Instant::now(), buffer[..count].to_vec())).is_ok()
            {}
        });
        let (writer, started) = (pair.master.take_writer().unwrap(), Instant::now());
        Self {
            settings: format!("{:?}", pair.master.get_termios()),
            child: pair.slave.spawn_command(command).unwrap(),
            ends: Some((pair.master, writer)),
            output,
            parser: vt100::Parser::new(rows.max(2), cols.max(2), 0),
            bytes: Vec::new(),
            started,
            heard: started,
        }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.ends.as_mut().unwrap().1.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.parser.screen_mut().set_size(rows.max(2), cols.max(2));
        self.ends.as_ref().unwrap().0.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        self
    }

    pub fn id(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    pub fn signal(&mut self, signal: Signal) -> &mut Self {
        let pid = Pid::from_raw(self.id() as i32).unwrap();
        kill_process(pid, signal).unwrap();
        self
    }

    /// A file of Linux's `/proc` about the program.
    pub fn proc(&self, file: &str) -> String {
        std::fs::read_to_string(format!("/proc/{}/{file}", self.id())).unwrap()
    }

    /// Takes in one piece of output. Says whether any came in time.
    pub fn listen(&mut self, time: Duration) -> bool {
        let Ok((heard, bytes)) = self.output.recv_timeout(time) else { return false };
        self.parser.process(&bytes);
        self.bytes.extend(bytes);
        self.heard = heard;
        true
    }

    pub fn until(&mut self, what: &str, mut holds: impl FnMut(&mut Self) -> bool) -> &mut Self {
        let start = Instant::now();
        while !holds(self) {
            assert!(start.elapsed() < PATIENCE, "waited in vain for {what}:\n{}", self.text());
            if !self.listen(Duration::from_millis(20)) {
                std::thread::sleep(Duration::from_millis(1));
            }
        }
        self
    }

    /// Waits for a whole frame of which this holds.
    pub fn frame(&mut self, what: &str, holds: impl Fn(&str) -> bool) -> &mut Self {
        self.until(what, |pty| pty.bytes.ends_with(END_OF_FRAME) && holds(&pty.text()))
    }

    pub fn see(&mut self, text: &str) -> &mut Self {
        self.frame(text, |screen| screen.contains(text))
    }

    /// Waits until nothing more is drawn.
    pub fn rest(&mut self) -> &mut Self {
        self.until("rest", |pty| !pty.listen(Duration::from_millis(400)))
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    pub fn cells(&self) -> impl Iterator<Item = &vt100::Cell> {
        let (rows, cols) = self.screen().size();
        (0..rows).flat_map(move |row| (0..cols).filter_map(move |col| self.screen().cell(row, col)))
    }

    pub fn text(&self) -> String {
        self.screen().contents()
    }

    pub fn count(&self, sequence: &str) -> usize {
        self.bytes.windows(sequence.len()).filter(|window| *window == sequence.as_bytes()).count()
    }

    pub fn exit(&mut self) -> ExitStatus {
        self.until("the exit", |pty| pty.child.try_wait().unwrap().is_some());
        while self.listen(Duration::from_secs(5)) {}
        self.child.wait().unwrap()
    }

    /// Closes the terminal under the program.
    pub fn hang_up(&mut self) {
        // The reader holds the terminal open until it has something to pass on: Ctrl-L draws.
        self.output = channel().1;
        self.send("\x0c").ends = None;
    }

    pub fn is_restored(&self) -> bool {
        let screen = self.screen();
        !(screen.alternate_screen() || screen.hide_cursor() || screen.bracketed_paste())
            && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
            && format!("{:?}", self.ends.as_ref().unwrap().0.get_termios()) == self.settings
    }

    /// Raw mode, the screen, the cursor, the mouse and pasting are put back, and only once.
    pub fn assert_restored_once(&self) {
        assert!(self.is_restored(), "{}", self.text());
        for sequence in ["\x1b[?1049h", "\x1b[?1049l", "\x1b[?2004l", "\x1b[?1000l"] {
            assert_eq!(self.count(sequence), 1, "{sequence:?}");
        }
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if self.child.try_wait().is_ok_and(|status| status.is_none()) {
            self.signal(Signal::KILL).child.wait().ok();
        }
    }
}
