//! Sessions and configuration files, as people save them, through the real binary.

use std::fs;
use std::path::Path;
use std::process::Stdio;

use crate::cli::{stdout, topes, topes_at, within};
use crate::input::refusal;

const SESSION: &str = include_str!("../data/session-1.toml");
const CONFIG: &str = include_str!("../data/config-1.toml");

/// The same text from several editors.
fn saved_elsewhere(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = |order: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(order).collect();
    let code_page = text.chars().map(|c| u8::try_from(c).unwrap()).collect();
    let spaced = text.replace('\n', "  \n\n").into();
    vec![utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), marked.into(), code_page, spaced]
}

fn parsed(command: &mut std::process::Command) -> serde_json::Value {
    serde_json::from_str(&stdout(command)).unwrap()
}

fn run(path: &Path) -> serde_json::Value {
    parsed(topes().arg("run").arg(path).args(["--format", "json"]))
}

#[test]
fn a_session_gives_one_answer_in_every_encoding() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for bytes in saved_elsewhere(SESSION) {
        fs::write(&file, &bytes).unwrap();
        assert_eq!(run(file.path())["value"], "35/1728");
        assert_eq!(fs::read(&file).unwrap(), bytes);
    }
}

#[test]
fn a_configuration_has_one_effect_in_every_encoding() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for bytes in saved_elsewhere(CONFIG) {
        fs::write(&file, bytes).unwrap();
        let args = ["volume", "Spin(5)", "--genus", "1", "--marking", "1/2,1/5", "--config"];
        let answer = parsed(topes().args(args).arg(file.path()));
        assert_eq!([&answer["value"], &answer["decimal"]], ["9/2000", "4.5000000e-3"]);
    }
}

#[test]
fn a_saved_problem_of_each_kind_runs_to_the_same_answer() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("σ 1.toml");
    for line in [
        "volume B2 --genus 1 --coords ambient --marking 0.5,1/5 --polynomial",
        "series --forms 1,0;0,1;1,1 --exponents 2,1,1 --numerator z1 --at -1/7,1/5 --step",
        "zeta SO(5) --exponents long=4,short=2 --digits 30",
        "mzv --depth 2 --exponent 4",
        "verlinde A2 --genus 1 --level 3 --weight 1,1",
        "table A2 G2 --genus 2..3",
    ] {
        let answer =
            parsed(topes().args(line.split(' ')).args(["--format", "json", "--save"]).arg(&path));
        assert_eq!(run(&path), answer, "{line}");
    }
}

#[test]
fn a_session_means_the_same_under_every_configuration() {
    let folder = tempfile::tempdir().unwrap();
    let session = "[[problem]]\nkind = 'volume'\ngroup = 'A2'\ngenus = 1\nmarkings = ['1/4,1/3']";
    fs::write(folder.path().join("s.toml"), session).unwrap();
    fs::write(folder.path().join("c.toml"), "coords = 'alcove'\nformat = 'json'").unwrap();
    let answer = parsed(topes().current_dir(&folder).args(["run", "s.toml", "--config", "c.toml"]));
    assert_eq!(answer["value"], "35/1728");
}

#[test]
fn a_stored_answer_is_not_shown_and_an_unknown_key_is_named() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "[[problem]]\nkind = 'volume'\ngroup = 'A2'\ngenus = 2\nvalue = '1/7'")
        .unwrap();
    let output = topes().arg("run").arg(file.path()).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("1/20160"));
    assert!(String::from_utf8_lossy(&output.stderr).contains("line 5: the key `value`"));
}

#[test]
fn a_damaged_or_newer_session_is_named_and_left_alone() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for (text, cause) in [
        (SESSION.replace("version = 1", "version = 2"), "line 2: a newer topes"),
        (SESSION.replace("\"Témoin\"", "\"Témoin"), "line 3: "),
        ("\u{1b}[2J = \u{1b}]0;x".into(), "line 1: "),
    ] {
        fs::write(&file, &text).unwrap();
        for args in [&["run"][..], &["volume", "A1", "--genus", "2", "--save"]] {
            let message = refusal(topes().args(args).arg(file.path()));
            assert!(message.contains(cause) && !message.contains('\u{1b}'), "{message}");
            assert_eq!(fs::read_to_string(&file).unwrap(), text);
        }
    }
}

#[test]
fn a_session_of_a_gigabyte_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(1 << 30).unwrap();
    assert!(refusal(topes().arg("run").arg(file.path())).contains("the limit"));
}

#[cfg(target_os = "linux")]
#[test]
fn the_configuration_in_the_home_folder_is_read_unless_it_is_declined() {
    let home = tempfile::tempdir().unwrap();
    fs::create_dir_all(home.path().join(".config/topes")).unwrap();
    fs::write(home.path().join(".config/topes/config.toml"), "\ndigts = 3").unwrap();
    let args = ["volume", "A2", "--genus", "2"];
    let message = refusal(topes_at(home.path()).args(args));
    assert!(
        message.contains("line 2: the key `digts`") && message.contains("`digits`"),
        "{message}"
    );
    assert!(stdout(topes_at(home.path()).args(args).arg("--no-config")).contains("1/20160"));
}

#[test]
fn a_home_that_is_missing_or_no_folder_is_no_obstacle() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for home in [file.path(), &file.path().with_extension("missing")] {
        assert!(stdout(topes_at(home).args(["volume", "A2", "--genus", "2"])).contains("1/20160"));
    }
}

/// A limit on the size of files stands in for a full disk. It kills the process in mid-write.
#[cfg(unix)]
#[test]
fn a_save_that_is_cut_short_leaves_the_old_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    let (path, text) = (folder.path().join("s.toml"), format!("{SESSION}#{}", "-".repeat(9000)));
    fs::write(&path, &text).unwrap();
    let script =
        r#"ulimit -c 0; ulimit -f 2; exec "$0" volume A1 --genus 2 --no-config --save "$1""#;
    let mut shell = std::process::Command::new("sh");
    shell.env("HOME", folder.path()).args(["-c", script, env!("CARGO_BIN_EXE_topes")]).arg(&path);
    assert!(!shell.output().unwrap().status.success());
    assert_eq!(fs::read_to_string(&path).unwrap(), text);
}

#[test]
fn saves_at_the_same_moment_all_arrive() {
    let folder = tempfile::tempdir().unwrap();
    // First into a new file, and then into one that is there.
    for genera in [2..10, 10..18] {
        let save = |genus| {
            let mut command = within(folder.path(), &format!("volume A1 --genus {genus} --save s"));
            command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
        };
        let children: Vec<_> = genera.clone().map(save).collect();
        assert!(children.into_iter().all(|mut child| child.wait().unwrap().success()));
        let session = fs::read_to_string(folder.path().join("s")).unwrap();
        assert!((2..genera.end).all(|g| session.contains(&format!("genus = {g}\n"))), "{session}");
    }
}

#[test]
fn a_picture_replaces_only_a_picture() {
    let folder = tempfile::tempdir().unwrap();
    let draw = |file| within(folder.path(), &format!("series A1 --at 1/3 --svg {file}"));
    for text in [SESSION, "a log that mentions <svg>"] {
        fs::write(folder.path().join("other.svg"), text).unwrap();
        assert!(refusal(&mut draw("other.svg")).contains("other.svg is not an SVG"));
        assert_eq!(fs::read_to_string(folder.path().join("other.svg")).unwrap(), text);
    }
    assert_eq!(stdout(&mut draw("own")), stdout(&mut draw("own")));
}

#[test]
fn a_slip_in_a_session_is_told_what_was_meant() {
    let folder = tempfile::tempdir().unwrap();
    let (volume, verlinde) = (
        "kind = 'volume'\ngroup = 'A2'\ngenus = 1",
        "kind = 'verlinde'\ngroup = 'A2'\ngenus = 0\nlevel = 2",
    );
    for (head, keys, hint) in [
        (volume, "markings = ['1/4', '1/3']", r#"markings = ["1/4, 1/3"]"#),
        (volume, "markings = [0.1, 0.2, '1/4', '1/3']", r#"["0.1, 0.2", "1/4, 1/3"]"#),
        (volume, "markings = '1/4,1/3; 1/5,1/7'", r#"["1/4,1/3", "1/5,1/7"]"#),
        (verlinde, "weights = [1, 0]", r#"weights = ["1, 0"]"#),
        ("kind = 'table'", "groups = 'A2, G2'", r#"groups = ["A2", "G2"]"#),
        (
            "group = 'A2'",
            "Kind = 'volume'",
            "line 3: the key `Kind` is unknown; did you mean `kind`",
        ),
        ("kind = 'volume'\ngroup = 'A2'", "Genus = 2", "did you mean `genus`"),
    ] {
        fs::write(folder.path().join("s"), format!("[[problem]]\n{head}\n{keys}")).unwrap();
        let message = refusal(&mut within(folder.path(), "run s"));
        assert!(message.contains(hint), "{message}");
    }
    fs::write(folder.path().join("s"), format!("[[Problems]]\n{volume}")).unwrap();
    assert!(refusal(&mut within(folder.path(), "run s")).contains("did you mean `problem`"));
}

#[test]
fn a_setting_that_lands_under_the_keys_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let sample = include_str!("../../config.example.toml");
    for (line, is_setting) in [
        ("digits = 30", true),
        ("theme = 'dark'", true),
        ("ascii = true", true),
        ("theme = 'T'\nascii = ['f5']", false),
    ] {
        fs::write(folder.path().join("c"), format!("{sample}{line}\n")).unwrap();
        let output = within(folder.path(), "group A1 --config c").output().unwrap();
        let warned = String::from_utf8_lossy(&output.stderr).contains("no effect under [keys]");
        assert_eq!((output.status.success(), warned), (true, is_setting), "{line}");
    }
}

/// It takes the superuser to be somebody else, and a binary that anybody may run.
#[cfg(unix)]
#[test]
fn a_save_respects_the_owner_of_a_file() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    use std::os::unix::process::CommandExt;

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("shared.toml");
    let set_mode = |path, mode| std::fs::set_permissions(path, PermissionsExt::from_mode(mode));
    let save = |user, genus| {
        let mut command = crate::cli::topes_at(folder.path());
        command.args(["volume", "A1", "--genus", genus, "--save"]).arg(&file);
        command.current_dir(&folder).uid(user).gid(user).output().map(|run| run.status.success())
    };
    set_mode(folder.path(), 0o777).unwrap();
    let Ok(true) = save(4001, "2") else { return };
    chown(&file, Some(4001), Some(4002)).unwrap();
    let state = || {
        let (there, text) = (file.metadata().unwrap(), std::fs::read_to_string(&file).unwrap());
        (there.uid(), there.gid(), there.mode() & 0o777, text.matches("[[problem]]").count())
    };
    set_mode(&file, 0o664).unwrap();
    assert!(!save(4003, "3").unwrap());
    assert_eq!(state(), (4001, 4002, 0o664, 1));
    assert!(save(0, "3").unwrap() && save(4002, "4").unwrap());
    assert_eq!(state(), (4001, 4002, 0o664, 3));
    let names = folder.path().read_dir().unwrap().map(|entry| entry.unwrap().file_name());
    assert!(names.into_iter().all(|name| !name.to_string_lossy().starts_with(".topes-")));
}
