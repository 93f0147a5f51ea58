//! The workbench. One thread reads events, hands them to the [`App`] and draws it; whatever may
//! take longer than a frame is one of the [`jobs`].
//!
//! The application lays out the [`panes`] and routes events to them or to the [`commands`]. Both
//! work on the [`desk`], which holds what they share, and neither knows the application.

mod action;
mod app;
mod commands;
mod desk;
mod jobs;
mod keymap;
mod modes;
mod panes;
mod pixels;
mod terminal;
#[cfg(test)]
mod tests;
mod widgets;

use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use crossterm::event::Event;

use crate::problem::{Draft, keep_expansions};
use crate::store::{Config, Palette, SessionFile, StateFolder};
use app::App;
use commands::sessions;
use desk::Effect;
use jobs::Wake;
pub(crate) use terminal::Abilities;
use terminal::{Message, Screen};

/// After a key, quick jobs get this long to end, so that the frame need not show them as pending.
const GRACE: Duration = Duration::from_millis(4);
/// The least time between frames that no key has asked for.
const FRAME: Duration = Duration::from_millis(25);
/// How often the progress of a job is drawn.
const TICK: Duration = Duration::from_millis(100);

/// What the workbench opens on.
pub(crate) enum Start {
    Example,
    Problem(Box<Draft>),
    File(PathBuf),
}

/// Runs until the user quits. An error of the kind `InvalidInput` is the user's to mend.
pub(crate) fn run(start: Start, mut config: Config) -> io::Result<()> {
    let invalid = |message: String| io::Error::new(ErrorKind::InvalidInput, message);
    // crossterm's own way to drop colours also drops the attributes that show the selection.
    crossterm::style::force_color_output(true);
    if config.theme == Palette::Auto && std::env::var_os("NO_COLOR").is_some_and(|v| !v.is_empty())
    {
        config.theme = Palette::None;
    }
    let abilities = Abilities::detect();
    config.ascii |= !abilities.unicode;
    if !abilities.colours {
        config.theme = Palette::None;
    }
    keep_expansions();
    let (sender, messages) = channel();
    let (waker, mouse, pictures) = (sender.clone(), config.mouse, config.pictures);
    let wake = Wake::new(move || _ = waker.send(Message::Wake));
    let mut app = App::new(config, StateFolder::of_user(), &wake).map_err(invalid)?;
    app.joins_esc = abilities.multiplexer.is_some();
    match start {
        Start::Example => sessions::greet(&mut app.desk),
        Start::Problem(draft) => sessions::adopt(&mut app.desk, (*draft).into(), None),
        Start::File(path) => {
            let (file, session) = SessionFile::open(&path).map_err(|e| invalid(e.to_string()))?;
            sessions::adopt(&mut app.desk, session, Some(file));
        }
    }
    let mut screen = Screen::open(mouse, &sender)?;
    screen.expect_keys(app.desk.keymap.all())?;
    screen.ask_for_pixels(pictures)?;
    let outcome = attend(&mut app, &mut screen, &messages);
    drop(screen);
    app.close();
    // Freeing large answers would only delay the end of the process.
    std::mem::forget(app);
    outcome
}

fn attend(app: &mut App, screen: &mut Screen, messages: &Receiver<Message>) -> io::Result<()> {
    let (width, height) = crossterm::terminal::size()?;
    app.handle(Event::Resize(width, height));
    // When the next frame is due at the latest; `None` while the screen is as it should be.
    let (mut due, mut drawn) = (Some(Instant::now() + GRACE), Instant::now());
    let mut next = None;
    loop {
        let now = Instant::now();
        let message = match due {
            // Keys that have piled up share one frame, but cannot put it off for ever.
            Some(due) if now > due + FRAME => None,
            _ if next.is_some() => next.take(),
            Some(due) if now > due || !app.is_busy() => messages.try_recv().ok(),
            Some(due) => messages.recv_timeout(due - now).ok(),
            None => messages.recv().ok(),
        };
        let soon = |delay: Instant| Some(due.map_or(delay, |due| due.min(delay)));
        match message {
            Some(Message::Input(event)) => {
                if let Event::Resize(..) = event {
                    screen.resized()?;
                }
                if app.handle(event) {
                    due = soon(Instant::now() + GRACE);
                }
            }
            Some(Message::Report(report)) => {
                screen.learn(report)?;
                due = soon(now + FRAME);
            }
            // The frame that is due takes in what has come, and must not wait for each job in turn.
            Some(Message::Wake) if due.is_some_and(|due| now > due) => {}
            Some(Message::Wake) => {
                // One look takes in all jobs that have ended.
                next = messages.try_iter().find(|message| !matches!(message, Message::Wake));
                app.refresh();
                due = soon(now.max(drawn + FRAME));
            }
            Some(Message::Notice(tone, text)) => {
                app.desk.say(tone, text);
                due = Some(now);
            }
            Some(Message::Suspend) => app.desk.effects.push(Effect::Suspend),
            Some(Message::Resume) => app.desk.effects.push(Effect::Resume),
            Some(Message::Leave) => return Ok(()),
            Some(Message::Broken(error)) => return Err(error),
            None => {
                app.desk.theme.graphics = screen.graphics();
                app.refresh();
                screen.draw(|frame| app.draw(frame))?;
                drawn = Instant::now();
                due = app.is_busy().then_some(drawn + TICK);
            }
        }
        for effect in std::mem::take(&mut app.desk.effects) {
            match effect {
                Effect::Copy(clipping) => screen.copy(clipping),
                Effect::Repaint => screen.repaint()?,
                Effect::Suspend => screen.suspend()?,
                Effect::Resume => screen.take()?,
                Effect::Quit => return Ok(()),
            }
            due = Some(Instant::now());
        }
    }
}
