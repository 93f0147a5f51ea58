use std::fs;

use super::*;
use crate::progress::Stage;

fn problem(genus: &str, time_limit: &str) -> Problem {
    let (group, genus, time_limit) = ("su3".into(), genus.into(), time_limit.into());
    Problem::read(&Draft { group, genus, time_limit, ..Draft::default() }).unwrap()
}

/// Shard `index` has done the unit `index − 1`, whose words are `index` and 2⁶².
fn part(index: u64, count: u64) -> ShardFile {
    let stage = Stage { finished: [index - 1].into(), sums: vec![index, 1 << 62] };
    let ledger = Ledger {
        shard: Some(Shard { index, count }),
        stages: [("sum".into(), stage)].into(),
        ..Ledger::default()
    };
    ShardFile::new(&problem("2", &index.to_string()), ledger, true)
}

#[test]
fn the_frozen_sample_reads_as_it_did() {
    let sample = include_str!("../../../tests/data/shard-1.toml");
    assert_eq!(ShardFile::parse(sample), Ok(part(2, 3)));
    assert_eq!(part(2, 3).text(), sample);
}

#[test]
fn any_changed_byte_is_noticed() {
    let text = part(2, 3).text();
    for place in 0..text.trim_end().len() {
        let mut bytes = text.clone().into_bytes();
        bytes[place] ^= 1;
        assert!(ShardFile::decode(Path::new("a"), &bytes).is_err(), "byte {place}");
        assert!(ShardFile::parse(&text[..place]).is_err(), "cut at {place}");
    }
    let mailed = text.replace('\n', "\r\n") + "\r\n";
    assert_eq!(ShardFile::decode(Path::new("a"), mailed.as_bytes()).unwrap(), part(2, 3));
}

#[test]
fn merging_takes_any_order_and_names_what_it_refuses() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let overlapping = Ledger { shard: part(3, 3).ledger.shard, ..part(1, 3).ledger };
    for (name, part) in [
        ("one", part(1, 3)),
        ("two", part(2, 3)),
        ("three", part(3, 3)),
        ("copy", part(2, 3)),
        ("half", part(1, 2)),
        ("vast", part(1, 1 << 40)),
        ("foreign", ShardFile::new(&problem("3", ""), part(3, 3).ledger, true)),
        ("running", ShardFile { complete: false, ..part(3, 3) }),
        ("overlap", ShardFile { ledger: overlapping, ..part(3, 3) }),
    ] {
        part.write(&path(name)).unwrap();
    }
    fs::write(path("damaged"), part(3, 3).text().replace("\"3 ", "\"4 ")).unwrap();
    fs::write(path("newer"), part(3, 3).text().replace("version = 1", "version = 2")).unwrap();
    fs::write(path("letter"), "Dear all").unwrap();
    let merged = |names: &str| merge(&names.split(' ').map(path).collect::<Vec<_>>());
    let whole = merged("three one two").unwrap();
    assert_eq!(whole.ledger.shard, None);
    assert_eq!(
        whole.ledger.stages["sum"],
        Stage { finished: [0, 1, 2].into(), sums: vec![6, 3 << 62] }
    );
    let refusal =
        |names| format!("{}\n", merged(names).unwrap_err()).replace(path("").to_str().unwrap(), "");
    let lists = [
        "one three",
        "two",
        "vast",
        "one two copy three",
        "foreign one two",
        "one half two",
        "one two running",
        "one two overlap",
        "one two damaged",
        "one two newer",
        "one two letter",
    ];
    insta::assert_snapshot!(lists.map(refusal).concat());
}

#[test]
fn only_the_same_share_of_the_same_job_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let (path, shard) = (folder.path().join("part"), Some(Shard { index: 2, count: 3 }));
    let resume = |genus, shard| ShardFile::resume(&path, &problem(genus, "7d"), shard);
    assert_eq!(resume("2", shard).unwrap(), Ledger { shard, ..Ledger::default() });
    part(2, 3).write(&path).unwrap();
    assert_eq!(resume("2", shard).unwrap(), part(2, 3).ledger);
    assert!(resume("3", shard).unwrap_err().to_string().contains("differs in `genus`"));
    assert!(resume("2", None).unwrap_err().to_string().contains("shard 2/3, not the whole job"));
}

/// The values are the paper's, those of the reference cases, and those of the plain Weyl sum.
#[test]
fn frozen_shards_of_real_jobs_merge_with_no_work_left() {
    let jobs = [
        ("1/residue", "68227/1084047447508315948449792000000"),
        ("1/marking", "416695/1486016741376"),
        ("1/markings", "60703/16484816"),
        ("1/central", "53/1632960"),
        ("1/boundary", "37533044693/8171605417500000000"),
        ("1/summation", "1489885561/59811110432740097280981580747828857532191866880000000000"),
        ("1/verlinde", "161433096319826236274769937448125"),
        ("2/chains", "18076887/840808040080"),
        ("2/central", "959882828420483609/28969274685467911908436947957243799110942720000000"),
        ("2/cosines", "61726499/1044766669410367558788317184000000"),
        ("2/characters", "7.9175953612703e-142"),
        ("2/moments", "1805660700268284/762939453125"),
        ("2/relations", "43"),
        ("3/lines", "2685336338174976071/114596882029072160143242215901425949525147648000000"),
        ("3/flags", "18076887/840808040080"),
        ("3/vertices", "2368218129658278687342980"),
        ("3/reducible", "4004001/100140049"),
    ];
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data");
    for (name, value) in jobs {
        let files = [1, 2].map(|index| folder.join(format!("shards-{name}-{index}.toml")));
        let ShardFile { job, ledger, .. } = merge(&files).unwrap();
        let progress = crate::Progress::new();
        // No unit belongs to shard 0.
        progress.keep_ledger(Ledger { shard: Some(Shard { index: 0, count: 1 }), ..ledger });
        let answer = crate::solve(&Problem::read(&job).unwrap(), &progress).unwrap();
        let found = answer.part("value").or(answer.part("rank")).unwrap();
        assert_eq!(found.line(), value, "{name}");
    }
}
