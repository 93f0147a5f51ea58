//! The paper's examples and some beyond it, as sessions that are built into the binary.

use super::Session;

macro_rules! assets {
    ($($name:literal),* $(,)?) => { [$(include_str!(concat!("../../assets/", $name, ".toml"))),*] };
}

/// Each has a title, and in its notes a line on what to notice.
pub(crate) fn gallery() -> Vec<Session> {
    let texts = assets![
        "su3-genus-1",
        "su3-residue",
        "su3-chambers",
        "su3-genus-2",
        "su2-one-marking",
        "su2-verlinde",
        "spin5-one-marking",
        "spin5-two-markings",
        "spin5-walls",
        "su2-five-classes",
        "su2-level-and-label",
        "su3-fusion-rules",
        "bernoulli",
        "three-lines",
        "four-lines",
        "a2-step",
        "type-a-at-zero",
        "c2-series",
        "type-b-series",
        "b3-cosets",
        "tables",
        "zeta-values",
        "multiple-zeta-values",
        "intersection-numbers",
        "relations",
    ];
    texts.map(|text| Session::parse(text).expect("the tests open the gallery").0).into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Answer, Problem, solve};
    use crate::progress::Progress;

    fn values(answer: &Answer) -> Vec<String> {
        match (answer.part("leading_coefficient"), answer.value(), answer.pi_power()) {
            (Some(leading), ..) => vec![format!("leading {}", leading.line())],
            (_, Some(value), 0) => vec![value.to_string()],
            (_, Some(value), power) => vec![format!("{value} pi^{power}")],
            _ => match answer.table() {
                Some(table) => table.column("value").map(|cell| cell.line()).collect(),
                None => vec![format!("rank {}", answer.part("rank").unwrap().line())],
            },
        }
    }

    #[test]
    fn every_example_has_the_value_of_the_paper() {
        let expected = include_str!("../../tests/data/gallery.txt").split("\n\n").skip(1);
        assert_eq!(gallery().len(), expected.clone().count());
        for (session, block) in gallery().iter().zip(expected) {
            let mut found = vec![session.title.clone()];
            for draft in &session.problems {
                let answer = solve(&Problem::read(draft).unwrap(), &Progress::new()).unwrap();
                found.extend(values(&answer));
            }
            assert_eq!(found, block.lines().map(str::trim).collect::<Vec<_>>());
        }
    }

    #[test]
    fn every_asset_is_there_with_a_note_and_no_unknown_key() {
        let assets = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/assets")).unwrap();
        let paths = assets.map(|asset| asset.unwrap().path());
        for path in paths.filter(|path| !path.ends_with("glyphs.txt")) {
            let (file, session) = crate::store::SessionFile::open(&path).unwrap();
            assert!(file.warnings().is_empty() && !session.notes.is_empty(), "{file:?}");
            assert!(gallery().contains(&session), "{file:?}");
        }
    }
}
