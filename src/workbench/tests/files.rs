//! Sessions and exports.

use std::fs;
use std::path::Path;

use super::*;
use crate::store::gallery;

impl Bench {
    fn path(&mut self, key: &str, path: &Path) -> &mut Self {
        self.press(key).app.handle(Event::Paste(path.display().to_string()));
        self.press("enter")
    }

    fn answers(&self) -> Vec<Option<crate::problem::Answer>> {
        let slots = self.app.desk.solver.slots().iter();
        slots.map(|slot| slot.state.value().map(|solved| solved.answer.clone())).collect()
    }
}

#[test]
fn a_session_from_each_mode_opens_to_the_same_problems_and_answers() {
    let (folder, mut bench) = (tempfile::tempdir().unwrap(), Bench::narrow());
    let changes = [
        "down ctrl-n p esc right + enter f2 s j d",
        "m 1 right down down right f3 f f z",
        "z m 1 down right",
        "up right down right ctrl-n p esc f3",
        "m 1 + enter f3",
        "m 1",
    ];
    for (i, keys) in changes.into_iter().enumerate() {
        // The last mode is the table, which is narrowed before it has filled in.
        _ = if i == 5 { bench.strike(keys).enter("A2 G2") } else { bench.press(keys) };
        let path = folder.path().join(format!("{i}.toml"));
        assert!(bench.app.desk.archive.unsaved && bench.answers()[0].is_some(), "{keys}");
        assert!(!bench.press("f3").path("W", &path).app.desk.archive.unsaved);
        let mut other = Bench::narrow();
        assert_eq!(other.path("ctrl-o", &path).session(), bench.session());
        assert_eq!(other.answers(), bench.answers());
    }
    assert_eq!(bench.session().pins.len(), 2);
}

#[test]
fn a_file_that_changed_on_disk_is_not_overwritten_unasked() {
    let (folder, mut bench) = (tempfile::tempdir().unwrap(), Bench::new());
    let path = folder.path().join("a.toml");
    bench.path("ctrl-s", &path).miss(" *");
    let theirs = format!("# Theirs.\n{}", fs::read_to_string(&path).unwrap());
    fs::write(&path, &theirs).unwrap();
    bench.press("ctrl-n T").enter("Mine").press("esc").see("a.toml *");
    bench.press("ctrl-s").see("Overwrite?").press("esc");
    bench.press("q").see("unsaved changes").press("enter").see("Overwrite?");
    assert!(bench.app.desk.effects.is_empty());
    assert_eq!(fs::read_to_string(&path).unwrap(), theirs);
    assert_eq!(bench.press("down enter q").app.desk.effects, [Effect::Quit]);
    let ours = fs::read_to_string(&path).unwrap();
    assert!(ours.contains("Theirs") && ours.contains("Mine"));
}

#[test]
fn a_failed_save_or_open_says_why_and_loses_nothing() {
    let (folder, mut bench) = (tempfile::tempdir().unwrap(), Bench::new());
    let (damaged, good) = (folder.path().join("damaged.toml"), folder.path().join("good.toml"));
    fs::write(&damaged, "version = 99").unwrap();
    let before = bench.path("f3 W", &good).press("v").session();
    bench.path("W", &folder.path().join("missing/a.toml")).see("cannot write").press("esc");
    bench.path("o", &damaged).see("line 1").press("esc");
    bench.path("o", &good).see("unsaved changes").press("esc");
    assert_eq!((bench.session(), bench.app.desk.archive.unsaved), (before, true));
}

#[test]
fn exports_are_written_and_ask_before_replacing_a_file() {
    let (folder, mut bench) = (tempfile::tempdir().unwrap(), Bench::new());
    let path = folder.path().join("out");
    bench.path("f3 w p a r i enter", &path).see("Wrote");
    assert!(fs::read_to_string(path.with_extension("gp")).unwrap().contains("35/1728"));
    bench.path("w p a r i enter", &path).see("Overwrite?").press("esc").path("4 w enter", &path);
    assert!(fs::read_to_string(path.with_extension("svg")).unwrap().contains("<svg"));
    bench.path("w down enter", &path).press("3 w").see("▸Text");
    assert!(fs::read(path.with_extension("png")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn the_last_state_is_restored_after_a_quit() {
    let folder = tempfile::tempdir().unwrap();
    let start = || Bench::with(Config::default(), Some(StateFolder::at(folder.path())));
    let mut first = start();
    first.press("right down ctrl-n p esc ] f3 q");
    assert_eq!(first.app.desk.effects, [Effect::Quit]);
    // A run in which nothing was changed leaves no state to hide that one.
    start().press("q");
    assert_eq!(start().press("ctrl-n enter").session(), first.session());
}

#[test]
fn each_example_of_the_gallery_opens_to_an_answer() {
    let mut bench = Bench::narrow();
    for session in gallery().iter().filter(|own| own.problems[own.current].kind != Kind::Table) {
        bench.press("ctrl-g").enter(&session.title);
        assert_eq!(bench.app.desk.draft, session.problems[session.current]);
        assert!(bench.answers()[0].is_some(), "{}", bench.screen());
    }
}
