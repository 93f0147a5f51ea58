//! A console that gives whole events, and has no job control.

use std::io;
use std::sync::mpsc::{Receiver, Sender, channel};

use crossterm::event::{self, KeyEvent};

use super::Message;

pub(super) fn listen(messages: &Sender<Message>) -> Receiver<bool> {
    let messages = messages.clone();
    std::thread::spawn(move || {
        loop {
            let message = event::read().map_or_else(Message::Broken, Message::Input);
            let broken = matches!(message, Message::Broken(_));
            if messages.send(message).is_err() || broken {
                break;
            }
        }
    });
    channel().1
}

pub(super) fn has_kitty_protocol(_: &Receiver<bool>) -> io::Result<bool> {
    Ok(false)
}

pub(super) fn is_always_heard(_: KeyEvent) -> bool {
    true
}

pub(super) fn watch_signals(_: &Sender<Message>) -> io::Result<()> {
    Ok(())
}

pub(super) fn stop(_: fn()) -> io::Result<bool> {
    Ok(false)
}
