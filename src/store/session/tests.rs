use std::fs;
use std::path::Path;

use super::*;
use crate::problem::{Kind, Problem};
use crate::store::StoreError;

const SAMPLE: &str = include_str!("../../../tests/data/session-1.toml");

fn parsed(text: &str) -> Session {
    Session::parse(text).unwrap_or_else(|flaw| panic!("{flaw:?} in\n{text}")).0
}

fn volume(group: &str) -> Draft {
    Draft { group: group.into(), genus: "2".into(), ..Draft::default() }
}

#[test]
fn the_frozen_sample_reads_as_it_did() {
    let (session, warnings) = Session::parse(SAMPLE).unwrap();
    assert_eq!((&*session.title, session.current, &session.pins), ("Témoin", 1, &vec![2, 0]));
    let kinds: Vec<_> = session.problems.iter().map(|problem| problem.kind).collect();
    assert_eq!(
        kinds,
        [Kind::Series, Kind::Volume, Kind::Zeta, Kind::Verlinde, Kind::Mzv, Kind::Table]
    );
    let understood: Vec<_> =
        session.problems.iter().map(|p| Problem::read(p).unwrap().draft()).collect();
    assert_eq!(understood[0].at, "1/10,1/30");
    assert_eq!(understood[1].markings, ["1/4,1/3"]);
    let (pane, form, sort, filter) =
        ("result".into(), "expanded".into(), "size".into(), "e1-e2".into());
    assert_eq!(
        session.view,
        View { pane, zoom: true, form, decimal: true, basis: 1, sort, filter }
    );
    assert_eq!(warnings.len(), 2);
    assert_eq!(session.write(SAMPLE).unwrap(), SAMPLE);
}

#[test]
fn a_new_file_is_short() {
    let mut session =
        Session { title: "Two".into(), current: 1, pins: vec![0], ..volume("A2").into() };
    session.problems.push(Draft { markings: vec!["1/4, 1/".into()], check: true, ..volume("G2") });
    session.view.basis = 4;
    let text = session.write("").unwrap();
    assert_eq!(parsed(&text), session);
    insta::assert_snapshot!(text);
}

#[test]
fn bare_numbers_are_exact() {
    let at = |value: &str| {
        let session =
            parsed(&format!("[problem]\nkind = 'series'\nforms = [[1, 0], [0, 1]]\nat = {value}"));
        Problem::read(&session.problems[0]).unwrap().draft().at
    };
    assert_eq!(at("[0.1, '1/3']"), "1/10,1/3");
    assert_eq!(at("[1_000.5, -2e-1]"), "2001/2,-1/5");
    assert_eq!(
        at("[0.10000000000000000000001, 0]"),
        "10000000000000000000001/100000000000000000000000,0"
    );
}

#[test]
fn comments_stay_with_their_problem() {
    let text = "# head\nversion = 1\nauthor = 'me'\n\n# on A2\n[[problem]]\nkind = 'volume'\ngroup = 'A2'\n\
        genus = 2 # high enough\nmarkings = [\n  '1/4,1/3', # generic\n]\n[problem.extra]\nx = 1\n\n\
        # on B2\n[[problem]]\nkind = 'volume'\ngroup = 'B2'\ngenus = 2\ncolour = 'red'\n\n\
        [[problem]]\nkind = 'volume'\ngroup = 'C2'\ngenus = 2\n\n[mine]\ny = 2\n# tail\n";
    let mut session = parsed(text);
    let first = Draft { genus: "3".into(), markings: Vec::new(), ..session.problems[0].clone() };
    session.problems = vec![Draft { kind: Kind::Zeta, ..Draft::default() }, first];
    let saved = session.write(text).unwrap();
    assert_eq!(parsed(&saved), session);
    insta::assert_snapshot!(saved);
}

/// Seeded edits of sessions in each of TOML's ways to write a list of tables.
#[test]
fn no_edit_loses_a_comment_or_an_unknown_key() {
    let texts = [
        SAMPLE,
        "# one\nproblem = [ # two\n{ kind = 'mzv', extra = 'kept' }, # three\n{ kind = 'zeta' },\n] # four\nview = { zoom = true }\n",
        "# one\nproblem.kind = 'mzv' # two\n# three\nproblem.extra = 'kept'\nview.zoom = true # four\n",
        "[view] # one\n# two\n[problem] # three\nkind = 'table'\n[[problem.log]]\nextra = 'kept' # four\n",
    ];
    let mut random = fastrand::Rng::with_seed(5);
    for original in texts.iter().cycle().take(120) {
        let (mut text, mut session) = (original.to_string(), parsed(original));
        for _ in 0..6 {
            let i = random.usize(..session.problems.len());
            let word = ["", "3", "a\r\n\"\"\"'''\\#\u{1b}é"][random.usize(..3)].to_string();
            match random.u8(..8) {
                0 => session.problems.insert(i, volume(&word)),
                1 if session.problems.len() > 1 => drop(session.problems.remove(i)),
                2 => random.shuffle(&mut session.problems),
                3 => session.problems[i].markings = vec![word; random.usize(..3)],
                4 => (session.problems[i].at, session.problems[i].genus) = (word.clone(), word),
                5 => session.view = View { filter: word, zoom: random.bool(), ..View::default() },
                _ => (session.title, session.notes) = (word.clone(), word),
            }
            session.current = random.usize(..session.problems.len());
            session.pins = vec![session.current; random.usize(..2)];
            text = session.write(&text).unwrap();
            assert_eq!(parsed(&text), session, "{text}");
        }
        let comments = original.lines().filter_map(|line| Some(&line[line.find('#')?..]));
        for kept in comments.chain(original.matches("kept")) {
            assert!(text.contains(kept), "{kept} is lost from\n{text}");
        }
    }
}

#[test]
fn a_file_that_changed_is_replaced_only_when_asked() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.toml");
    SessionFile::new(&path).save(&volume("A2").into()).unwrap();
    let unseen = SessionFile::new(&path).save(&volume("B2").into());
    assert!(matches!(unseen, Err(StoreError::Conflict { opened: false, .. })));
    let (mut file, _) = SessionFile::open(&path).unwrap();
    file.save(&volume("C2").into()).unwrap();
    let theirs = fs::read_to_string(&path).unwrap() + "# theirs\n";
    fs::write(&path, &theirs).unwrap();
    let ours = volume("G2").into();
    assert!(matches!(file.save(&ours), Err(StoreError::Conflict { opened: true, .. })));
    assert_eq!(fs::read_to_string(&path).unwrap(), theirs);
    file.overwrite(&ours).unwrap();
    file.save(&ours).unwrap();
    let copy = folder.path().join("b.toml");
    file.renamed(&copy).save(&ours).unwrap();
    assert_eq!(fs::read_to_string(copy).unwrap(), theirs.replace("C2", "G2"));
}

#[cfg(unix)]
#[test]
fn of_copies_that_save_at_once_one_wins() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.toml");
    let saved = std::thread::scope(|scope| {
        let save = |group| {
            scope.spawn({
                let mut file = SessionFile::new(&path);
                move || file.save(&volume(group).into()).is_ok().then_some(group)
            })
        };
        ["A2", "B2", "G2"].map(save).map(|thread| thread.join().unwrap())
    });
    let winners: Vec<_> = saved.into_iter().flatten().collect();
    assert_eq!(winners, [&SessionFile::open(&path).unwrap().1.problems[0].group]);
}

#[test]
fn a_save_keeps_crlf_and_refuses_what_would_not_open() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let crlf = SAMPLE.replace('\n', "\r\n");
    fs::write(&file, &crlf).unwrap();
    let (mut opened, session) = SessionFile::open(file.path()).unwrap();
    opened.save(&session).unwrap();
    assert!(opened.save(&Session { notes: "x".repeat(5_000_000), ..session }).is_err());
    assert!(opened.save(&Session::default()).is_err());
    assert_eq!(fs::read_to_string(&file).unwrap(), crlf);
}

#[test]
fn faults_and_warnings_name_the_line_and_the_cause() {
    let report = |text: &str| {
        let text = text.replace('§', "[[problem]]\nkind = 'series'\n");
        let flaws = Session::parse(&text).map_or_else(|flaw| vec![flaw], |(_, warnings)| warnings);
        flaws
            .into_iter()
            .map(|flaw| format!("{}\n", flaw.in_file(Path::new("s.toml"))))
            .collect::<String>()
    };
    let texts = [
        "",
        "# later\nversion = 2\n[[question]]",
        "version = 'one'",
        "§at = 1/3",
        "§at =\u{a0}1",
        "```toml\n§```",
        "§at = .25",
        "§at = 0,25",
        "§at = 99999999999999999999",
        "§at = “1/3”",
        "§at = \"\\left(1,2\\right)\"",
        "§at = '1/3",
        "§at = 1\nat = 2",
        "§step = 2",
        "§markings = true",
        "\n[[problem]]\ngroup = 'A2'",
        "[[problem]]\nkind = 'volumes'",
        "current = 2\n§",
        "pins = [0]\n§",
        "titel = 'x'\n§marking = '1/3'\nvalue = '7'",
        "§exponent = 2",
    ];
    insta::assert_snapshot!(texts.map(report).concat());
}
