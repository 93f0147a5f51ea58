//! Errors and panics in a real pseudo-terminal. No input makes the binary panic, so this test runs
//! itself in the terminal, with a variable that names the fault.

#[path = "../../../tests/it/workbench/pty.rs"]
mod pty;

use super::*;
use crate::workbench::terminal::{Message, Screen};
use crate::workbench::{Start, attend, run};

fn suffer(fault: &str) {
    if let Ok(digits) = fault.parse::<u32>() {
        let draft = Draft { digits: digits.to_string(), ..volume("A2", 2, &[]) };
        return run(Start::Problem(draft.into()), Config::default()).unwrap();
    }
    let (sender, messages) = channel();
    let mut screen = Screen::open(true, &sender).unwrap();
    screen.draw(|_| (fault == "panic").then(|| panic!("a fault in drawing"))).unwrap();
    sender.send(Message::Broken(std::io::Error::other("a fault in reading"))).unwrap();
    let error = attend(&mut Bench::new().app, &mut screen, &messages).unwrap_err();
    drop(screen);
    panic!("{error}");
}

#[test]
fn only_a_fault_of_the_drawing_thread_ends_the_screen() {
    if let Ok(fault) = std::env::var("TOPES_FAULT") {
        return suffer(&fault);
    }
    let home = tempfile::tempdir().unwrap();
    let spawn = |fault: &str| {
        let arguments = ["only_a_fault_of_the_drawing_thread", "--nocapture", "--test-threads=2"];
        let mut command = pty::command(std::env::current_exe().unwrap(), home.path(), &arguments);
        command.env("TOPES_FAULT", fault);
        pty::Pty::spawn(command, 100, 40)
    };
    for (fault, message) in [("panic", "a fault in drawing"), ("error", "a fault in reading")] {
        let mut pty = spawn(fault);
        assert!(!pty.exit().success());
        pty.assert_restored_once();
        assert!(pty.text().contains(message), "{}", pty.text());
    }
    for digits in FATAL_DIGITS {
        let mut pty = spawn(&digits.to_string());
        pty.see("internal error").send(",digits\r15\r").see("1/20160");
        assert_eq!((pty.count("panicked"), pty.count("\x1b[?1049l")), (0, 0));
        assert!(pty.send("q").exit().success());
        pty.assert_restored_once();
    }
}
