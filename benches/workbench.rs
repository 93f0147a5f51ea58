//! The time from a key to its frame, measured from outside: the real binary runs in a
//! pseudo-terminal, and a frame has come when its last byte has. It takes about a minute. A frame
//! that does not come ends it with a message and the screen.

#[cfg(unix)]
#[path = "../tests/it/workbench/pty.rs"]
mod pty;

#[cfg(not(unix))]
fn main() {
    eprintln!("this benchmark needs a Unix pseudo-terminal");
}

#[cfg(unix)]
fn main() {
    unix::main();
}

#[cfg(unix)]
mod unix {
    use std::path::Path;
    use std::time::{Duration, Instant};

    use super::pty::{Pty, command};

    const KEYS: usize = 250;
    /// The pace of a key that is held down.
    const REPEAT: Duration = Duration::from_millis(20);
    /// Its polynomial has over 100,000 terms, and takes less than a second.
    const LONG: &str = "series --forms 1,0,0,0,0;1,1,0,0,0;0,1,1,0,0;0,0,1,1,0;0,0,0,1,1 \
                        --exponents 20,1,1,1,1 --at 1/3,1/5,1/7,1/11,1/13 --open";
    /// What a terminal answers if it takes no pixels, sixels, or kitty's protocol.
    const TERMINALS: [(&str, &str); 3] = [
        ("cells", "\x1b[?62c"),
        ("sixels", "\x1b[?63;4c"),
        ("kitty's protocol", "\x1b_Gi=7300;OK\x1b\\\x1b[?62c"),
    ];

    fn open(home: &Path, arguments: &str) -> Pty {
        let arguments: Vec<_> = arguments.split_whitespace().collect();
        Pty::spawn(command(env!("CARGO_BIN_EXE_topes"), home, &arguments), 160, 50)
    }

    fn report(what: &str, mut times: Vec<Duration>, aim: u32) {
        times.sort();
        let ms = |percent: usize| times[(times.len() - 1) * percent / 100].as_secs_f64() * 1e3;
        let verdict = if ms(99) < f64::from(aim) { "within" } else { "PAST" };
        println!(
            "{what:<40} {:>7.1} {:>7.1} {:>7.1}   {verdict} {aim} ms",
            ms(50),
            ms(99),
            ms(100)
        );
    }

    /// Each key is sent once the frame of the one before has come. A frame counts only if `shows`,
    /// a part of the screen that each key changes, has changed: progress draws frames too.
    fn latencies(pty: &mut Pty, keys: &[&str], shows: fn(&str) -> Option<&str>) -> Vec<Duration> {
        let time = |key: &&str| {
            pty.until("a pause", |pty| !pty.listen(REPEAT));
            let before = shows(&pty.text()).map(String::from);
            let sent = Instant::now();
            pty.send(key).frame("the key's frame", |screen| shows(screen) != before.as_deref());
            pty.heard.saturating_duration_since(sent)
        };
        keys.iter().cycle().take(KEYS).map(time).collect()
    }

    fn between<'a>(screen: &'a str, start: &str, end: &str) -> Option<&'a str> {
        Some(screen.split_once(start)?.1.split_once(end)?.0)
    }

    fn chosen_basis(screen: &str) -> Option<&str> {
        between(screen, "Residue of basis", "─")
    }

    /// Each change waits for its answer, which no other has had, so the caches are full
    /// before the first report.
    #[cfg(target_os = "linux")]
    fn memory(home: &Path) {
        let mut pty = open(home, "");
        pty.see("vol =").send("\x1b[B\x1b[B");
        for change in 1..=900 {
            let marking = format!("1/4, {}/30011", 8_000 + change);
            pty.send(&format!("\x1b[200~{marking}\x1b[201~\r"));
            pty.frame("the answer", |screen| {
                screen.contains(&marking) && screen.contains("On this")
            });
            pty.bytes.clear();
            if change % 300 == 0 {
                let resident =
                    between(&pty.proc("status"), "VmRSS:", "\n").map(str::trim).map(String::from);
                println!("resident after {change:>6} changes: {}", resident.unwrap_or_default());
            }
        }
    }

    pub fn main() {
        let home = tempfile::tempdir().unwrap();
        let home = home.path();
        println!("{:<40} {:>7} {:>7} {:>7}", "at 160x50, in ms", "median", "99th", "worst");

        let start = |_| {
            let mut pty = open(home, "");
            pty.see("Problem").heard - pty.started
        };
        report("the first frame, from the spawn", (0..50).map(start).collect(), 50);

        let mut pty = open(home, "volume E8 --genus 2 --time-limit 100y --open");
        pty.see("^r start").send("\x12\t").see("^x stop");
        report("a key, with a job on every core", latencies(&mut pty, &["j"], chosen_basis), 16);
        pty.see("^x stop");

        pty = open(home, "volume E8 --genus 2 --open");
        pty.see("215,656,441").send("\t#100000000\r").see("100000000 [");
        let keys = ["j", "\x1b[6~", "\x1b[6~", "k"];
        report("a key, in the basis list of E8", latencies(&mut pty, &keys, chosen_basis), 16);

        pty = open(home, LONG);
        pty.send("\t3fz").see(" terms)").rest();
        let size = between(&pty.text(), "(degree", " terms)").map(String::from);
        let terms = size.and_then(|size| size.rsplit(' ').next()?.parse().ok()).unwrap_or(0);
        assert!(terms >= 100_000, "the polynomial is too short:\n{}", pty.text());
        let times =
            latencies(&mut pty, &["j", "\x1b[6~"], |screen| between(screen, "lines ", " to "));
        report(&format!("a key, in a polynomial of {terms} terms"), times, 16);

        let keys = ["h", "k", "l", "l", "j", "h"];
        for (name, answer) in TERMINALS {
            pty = open(home, "");
            let mark = if name == "cells" { "● (1/4" } else { "○ (1/4" };
            pty.see("vol =").send(&format!("\x1b[6;20;10t{answer}\t4")).see(mark).rest();
            let before = pty.bytes.len();
            let times = latencies(&mut pty, &keys, |screen| between(screen, "coroot", "│"));
            report(&format!("a move of the marking, {name}"), times, 16);
            println!("  {} bytes a move, after {before}", (pty.bytes.len() - before) / KEYS);
        }
        drop(pty);

        #[cfg(target_os = "linux")]
        memory(home);
    }
}
