//! Each folder of `src/` imports only from the rows below it, as docs/architecture.md lays out.

use std::path::Path;

const ROWS: [&[&str]; 8] = [
    &["exact", "progress", "error"],
    &["lie", "arrangement"],
    &["residue", "summation"],
    &["moduli"],
    &["problem"],
    &["output", "store"],
    &["workbench"],
    &["cli"],
];

fn row(name: &str) -> Option<usize> {
    ROWS.iter().position(|row| row.contains(&name))
}

/// Collects each use of a folder above or beside `owner`. Tests may look anywhere.
fn faults(path: &Path, owner: &str, found: &mut Vec<String>) {
    if path.file_stem().is_some_and(|stem| stem == "tests") {
        return;
    }
    if let Ok(entries) = path.read_dir() {
        return entries.for_each(|entry| faults(&entry.unwrap().path(), owner, found));
    }
    let text = std::fs::read_to_string(path).unwrap();
    for rest in text.split("#[cfg(test)]\nmod tests {").next().unwrap().split("crate::").skip(1) {
        let used = rest.split(|c: char| !c.is_ascii_lowercase()).next().unwrap();
        if used != owner && row(used) > Some(0) && row(used) >= row(owner) {
            found.push(format!("{} uses {used}", path.display()));
        }
    }
}

#[test]
fn imports_go_only_downwards() {
    let (source, mut found) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Vec::new());
    for folder in ROWS.concat().into_iter().filter(|&name| name != "error") {
        faults(&source.join(folder), folder, &mut found);
    }
    assert_eq!(found, Vec::<String>::new());
}
