//! The actions that belong to no pane.

mod comparison;
pub(crate) mod export;
pub(crate) mod glossary;
mod help;
mod history;
pub(crate) mod options;
pub(crate) mod sessions;

use super::action::{Action, PaneId};
use super::desk::{Desk, Effect, Followup};
use super::jobs::Goal;
use super::modes::{share_a_tab, tabs};
use super::widgets::{PALETTES, Tone, turned};
use crate::problem::{Draft, Kind};

/// Goes to the last problem of the mode whose first kind this is.
pub(crate) fn open_tab(desk: &mut Desk, first: Kind) {
    desk.switch((first, 0), |(kind, _)| share_a_tab(kind, first));
}

/// `panes` are those of the present mode.
pub(crate) fn run(action: Action, desk: &mut Desk, panes: &[PaneId]) {
    use Action::*;
    let forward = if matches!(action, PreviousPane | PreviousMode) { -1 } else { 1 };
    let points = desk.problem.as_ref().map_or(0, |problem| problem.points().len());
    let viewing = &mut desk.viewing;
    match action {
        Help => help::open_keys(desk),
        Palette => help::open_palette(desk, panes),
        Symbols => glossary::open(desk),
        Facts => help::open_facts(desk),
        Gallery => sessions::open_gallery(desk),
        NextPane | PreviousPane => viewing.focus = turned(panes, |&p| p == viewing.focus, forward),
        Zoom | Accept => viewing.zoom = !viewing.zoom,
        Cancel => viewing.zoom = false,
        Theme => {
            let (palette, name) = turned(&PALETTES, |named| named.0 == desk.theme.palette, 1);
            desk.theme.palette = palette;
            let text = format!("Theme: {name}. `theme` in the configuration keeps one.");
            desk.say(Tone::Plain, text);
        }
        Ascii => {
            desk.theme.ascii = !desk.theme.ascii;
            desk.followups.push_back(Followup::Follow);
        }
        Repaint => desk.effects.push(Effect::Repaint),
        Suspend => desk.effects.push(Effect::Suspend),
        Quit => sessions::quit(desk),

        NextMode | PreviousMode => {
            open_tab(desk, turned(&tabs(), |&kind| share_a_tab(kind, desk.draft.kind), forward));
        }
        Mode(named) => desk.switch((named, 0), |(kind, _)| kind == named),
        Options => desk.open(options::list(desk)),

        Form if desk.solver.slot(Goal::Formula).is_none() => {
            desk.say(Tone::Warning, "This answer has no polynomial.");
        }
        Form => desk.set_form(turned(desk.forms(), |&form| form == desk.form(), 1)),
        Decimal => viewing.decimal = !viewing.decimal,
        Primes => viewing.primes = !viewing.primes,
        Check => desk.change(Draft { check: !desk.draft.check, ..desk.draft.clone() }),
        Grab if points > 1 => {
            viewing.moving = (viewing.moving + 1) % points;
            desk.say(Tone::Plain, format!("Now marking {} moves.", desk.viewing.moving + 1));
        }
        CommandLine => export::open_command_line(desk),

        Undo | Redo => history::retrace(desk, action),
        History | Compare | About => history::open(desk, None),
        Restore => history::open(desk, Some(desk.history.entries.len())),
        Pin => {
            desk.history.record(&desk.draft).pinned ^= true;
            desk.archive.touch();
        }
        Save => sessions::save(desk),
        SaveAs => sessions::save_as(desk),
        Open => sessions::ask_to_open(desk),
        Title | Notes => history::edit_words(desk, action == Notes),
        _ => match panes.iter().find(|pane| pane.place().0 == action) {
            Some(&pane) => viewing.focus = pane,
            None if action.binding().name.ends_with("-pane") => {
                desk.say(Tone::Warning, "This mode has no such pane.")
            }
            None => {}
        },
    }
}
