//! A console that gives whole events, and has no job control.

use std::io;
use std::sync::mpsc::Sender;

use crossterm::event::{self, KeyEvent};

use super::Message;

pub(super) struct Keyboard;

impl Keyboard {
    pub fn listen(messages: &Sender<Message>) -> Self {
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
        Self
    }

    pub fn has_kitty_protocol(&self) -> io::Result<bool> {
        Ok(false)
    }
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
