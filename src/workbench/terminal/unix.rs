//! A terminal that gives bytes, with signals and job control.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread;
use std::time::Duration;

use crossterm::event::Event;
use rustix::io::Errno;
use rustix::process::{Signal, getpgrp, getpid, getsid, kill_current_process_group, kill_process};
use rustix::termios::tcgetpgrp;
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};
use signal_hook::iterator::Signals;

use super::Message;
use super::decoder::Decoder;
use super::images::Report;
use super::sequence::Heard;
pub(super) use super::sequence::is_always_heard;

/// How long a terminal may take to answer, or a shell to take the terminal back.
const PATIENCE: Duration = Duration::from_secs(1);
const GLANCE: Duration = Duration::from_millis(5);

/// The next SIGTSTP is the one that we have sent to our own group.
static OWN_STOP: AtomicBool = AtomicBool::new(false);

/// One thread waits for bytes and another for the time to pass, since `poll` does not work on
/// every system's terminals. The terminal's answers about the kitty protocol come back apart.
pub(super) fn listen(messages: &Sender<Message>) -> Receiver<bool> {
    let ((sender, pieces), (answer, answers)) = (channel(), channel());
    thread::spawn(move || {
        let mut buffer = [0; 4096];
        loop {
            match rustix::io::read(io::stdin(), &mut buffer) {
                Err(Errno::INTR | Errno::AGAIN) => thread::sleep(GLANCE),
                Ok(count @ 1..) if sender.send(Ok(buffer[..count].to_vec())).is_ok() => {}
                // A closed terminal sends no SIGHUP if its shell survives.
                Ok(_) | Err(Errno::IO) => break sender.send(Err(Message::Leave)),
                Err(error) => break sender.send(Err(Message::Broken(error.into()))),
            }
        }
    });
    let messages = messages.clone();
    thread::spawn(move || {
        let mut decoder = Decoder::default();
        loop {
            let heard = match pieces.recv_timeout(decoder.patience()) {
                Ok(Ok(bytes)) => decoder.hear(&bytes),
                Ok(Err(end)) => break messages.send(end).ok(),
                Err(RecvTimeoutError::Timeout) => decoder.silence(),
                Err(RecvTimeoutError::Disconnected) => break None,
            };
            for heard in heard {
                match heard {
                    Heard::Event(event) => messages.send(Message::Input(event)).ok(),
                    Heard::KittyFlags => answer.send(true).ok(),
                    Heard::Report(report) => {
                        if let Report::Attributes { .. } = report {
                            answer.send(false).ok();
                        }
                        messages.send(Message::Report(report)).ok()
                    }
                };
            }
        }
    });
    answers
}

/// Nearly every terminal answers the second question, so its answer alone means no.
pub(super) fn has_kitty_protocol(answers: &Receiver<bool>) -> io::Result<bool> {
    io::stdout().write_all(b"\x1b[?u\x1b[c")?;
    io::stdout().flush()?;
    Ok(answers.recv_timeout(PATIENCE).unwrap_or(false))
}

pub(super) fn watch_signals(messages: &Sender<Message>) -> io::Result<()> {
    let mut signals = Signals::new([SIGTERM, SIGINT, SIGQUIT, SIGHUP, SIGTSTP, SIGCONT, SIGWINCH])?;
    let meaning = |signal| match signal {
        SIGTSTP => (!OWN_STOP.swap(false, Ordering::SeqCst)).then_some(Message::Suspend),
        SIGCONT => Some(Message::Resume),
        SIGWINCH => {
            let (width, height) = crossterm::terminal::size().ok()?;
            Some(Message::Input(Event::Resize(width, height)))
        }
        _ => Some(Message::Leave),
    };
    let messages = messages.clone();
    thread::spawn(move || {
        signals.forever().filter_map(meaning).try_for_each(|message| messages.send(message))
    });
    Ok(())
}

/// Calls `restore`, and stops until a shell continues the job. Says `false`, and does not stop, if
/// no shell would get the terminal, for then nobody could continue it.
pub(super) fn stop(restore: fn()) -> io::Result<bool> {
    // A shell with job control gives each job a group of its own.
    let group = getpgrp();
    if getsid(None)? == group {
        return Ok(false);
    }
    restore();
    // The shell waits for the group's leader. If that is a wrapper, it must stop too, and may refuse.
    if group != getpid() {
        OWN_STOP.store(true, Ordering::SeqCst);
        kill_current_process_group(Signal::TSTP)?;
        let shell_is_back = (0..PATIENCE.as_millis() / GLANCE.as_millis()).any(|_| {
            thread::sleep(GLANCE);
            tcgetpgrp(io::stdin()).is_ok_and(|foreground| foreground != group)
        });
        if !shell_is_back {
            kill_current_process_group(Signal::CONT)?;
            return Ok(false);
        }
    }
    kill_process(getpid(), Signal::STOP)?;
    Ok(true)
}
