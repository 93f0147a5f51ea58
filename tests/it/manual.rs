//! Runs what the manual and `--help` show.
//!
//! In a fenced block marked `console`, a line `$ topes …` is followed by what it prints, standard
//! error first. A line `...` stands for any lines. The commands of one page share a folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Output;

use crate::cli::{stdout, topes, topes_at};

/// Each command with the lines that follow it.
fn transcripts(page: &str) -> Vec<(String, Vec<&str>)> {
    let (mut found, mut inside) = (Vec::<(String, Vec<&str>)>::new(), false);
    for line in page.lines().map(str::trim_end) {
        if line.starts_with("```") {
            inside = line == "```console";
        } else if !inside {
            continue;
        } else if let Some(command) = line.strip_prefix("$ ") {
            found.push((command.into(), Vec::new()));
        } else {
            let (command, shown) = found.last_mut().expect("a block starts with a command");
            match command.strip_suffix('\\') {
                Some(start) => *command = format!("{start}{line}"),
                None => shown.push(line),
            }
        }
    }
    found
}

fn run(command: &str, folder: &Path) -> Output {
    let words = shlex::split(command).unwrap();
    assert_eq!(words[0], "topes", "{command}");
    topes_at(folder).current_dir(folder).args(&words[1..]).output().unwrap()
}

fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        [""] if printed.is_empty() => true,
        ["...", rest @ ..] => (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..])),
        [first, rest @ ..] => printed.first() == Some(first) && fits(rest, &printed[1..]),
    }
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let files = ["docs", "docs/methods"].map(|folder| fs::read_dir(root().join(folder)).unwrap());
    let paths = files.into_iter().flatten().map(|entry| entry.unwrap().path());
    let pages = paths.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.chain([root().join("README.md")])
}

/// A link is relative to its page, and a path in backquotes to the project or to `src/`.
#[test]
fn every_file_that_the_manual_names_exists() {
    let (mut missing, mut count) = (Vec::new(), 0);
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split("```").step_by(2).collect();
        let links = prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        let links = links.filter(|link| !link.contains([':', ' ', '`']));
        let is_source = |code: &&str| {
            (code.ends_with(".rs") || code.ends_with('/'))
                && code.chars().all(|c| c.is_ascii_lowercase() || "/_.".contains(c))
        };
        let sources = prose.split('`').skip(1).step_by(2).filter(is_source);
        let places = (links.map(|link| (link, vec![page.with_file_name(link)])))
            .chain(sources.map(|x| (x, vec![root().join(x), root().join("src").join(x)])));
        for (name, places) in places {
            count += 1;
            if !places.iter().any(|place| place.exists()) {
                missing.push(format!("{}: {name}", page.display()));
            }
        }
    }
    assert!(missing.is_empty() && count > 100, "{missing:#?}");
}

#[test]
fn the_manual_shows_what_topes_prints() {
    let (mut faults, mut count) = (Vec::new(), 0);
    for page in pages() {
        let folder = tempfile::tempdir().unwrap();
        for (command, shown) in transcripts(&fs::read_to_string(&page).unwrap()) {
            let output = run(&command, folder.path());
            let printed = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
            let lines: Vec<_> = printed.lines().map(str::trim_end).collect();
            let shows_an_error = shown.iter().any(|line| line.starts_with("error:"));
            if !fits(&shown, &lines) || output.status.success() == shows_an_error {
                faults.push(format!("{}\n$ {command}\n{printed}", page.display()));
            }
            count += 1;
        }
    }
    assert!(faults.is_empty(), "these print something else:\n\n{}", faults.join("\n"));
    assert!(count > 0);
}

#[test]
fn every_command_has_examples_that_run() {
    let overview = stdout(topes().arg("--help"));
    let listed = overview.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.split_whitespace().next());
    let helps = names.filter(|&name| name != "help").map(|name| stdout(topes().args([name, "-h"])));
    let helps: Vec<_> = helps.collect();
    assert!(helps.len() > 10);
    let folder = tempfile::tempdir().unwrap();
    for help in helps.iter().chain([&overview]) {
        let (_, examples) = help.split_once("Examples:").unwrap();
        let commands: Vec<_> = examples.lines().filter(|x| x.starts_with("    topes ")).collect();
        assert!(!commands.is_empty(), "{help}");
        for command in commands {
            let output = run(command, folder.path());
            assert!(output.status.success(), "{command}: {output:?}");
        }
    }
}

#[test]
fn dots_skip_any_lines_and_nothing_else_does() {
    assert!(fits(&["a", "...", "d"], &["a", "b", "d", "d"]));
    assert!(fits(&["a", "...", "b"], &["a", "b"]));
    assert!(!fits(&["a", "...", "b"], &["a", "b", "c"]));
    assert!(!fits(&["a"], &["a", "b"]));
}
