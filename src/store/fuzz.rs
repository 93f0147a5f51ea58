//! Seeded damage to the frozen samples. `TOPES_FUZZ_ROUNDS` asks for a longer run.

use fastrand::Rng;

use super::shard::format::header;
use super::text::decode;
use super::{Config, Session, ShardFile, View};
use crate::kinds::tests::fuzz::{mutate, rounds};
use crate::problem::{Draft, Problem};

const PIECES: &str = "\n|\n|\n|\r| |#|# é\n|=|.|,|[|]|{|}|'|\"|\"\"\"|\\|0|1|-1|0.5|1e999|inf|true|\
    1979-05-27|18446744073709551615|/|\n[[problem]]\nkind='mzv'\n|\n[problem.x]\n|\n[[problem.y]]\n|\
    \n[view]\n|\n[view.x]\n|\n[[stage]]\n|\nx.y=1\n|\nview={}\n|\nat={a=[1,#c\n]}\n|\npins=2\n|\
    \nweights=''\n|\nproblem=[]\n|\u{feff}|\0";

/// Calls `try_text` on damaged copies of `sample`, of which a fair share must get through.
fn damage(sample: &str, try_text: impl Fn(&str, &mut Rng) -> bool) {
    let (pieces, mut random) = (PIECES.split('|').collect::<Vec<_>>(), Rng::with_seed(3));
    let mut accepted = 0;
    for _ in 0..rounds() / 5 {
        let mut text = sample.to_owned();
        (0..random.usize(1..3)).for_each(|_| mutate(&mut text, &pieces, &mut random));
        let mut bytes = text.into_bytes();
        if random.u8(..10) == 0 && !bytes.is_empty() {
            let place = random.usize(..bytes.len());
            bytes[place] = random.u8(..);
        }
        accepted += usize::from(decode(&bytes).is_ok_and(|text| try_text(&text, &mut random)));
    }
    assert!(accepted > rounds() / 200, "{accepted}");
}

#[test]
fn a_session_that_opens_can_be_changed_and_saved() {
    damage(include_str!("../../tests/data/session-1.toml"), |text, random| {
        let Ok((mut session, _)) = Session::parse(text) else { return false };
        Problem::read(&session.problems[session.current]).ok();
        let place = random.usize(..session.problems.len());
        session.problems[place] = Draft { kind: session.problems[place].kind, ..Draft::default() };
        session.problems.insert(random.usize(..=place), Draft::default());
        session.problems.remove(random.usize(..session.problems.len()));
        (session.view, session.pins) =
            (View { basis: random.u64(..9), ..View::default() }, vec![place]);
        let saved = session.write(text).unwrap();
        assert_eq!(Session::parse(&saved).map(|read| read.0), Ok(session), "{text}\n{saved}");
        true
    });
}

#[test]
fn a_configuration_that_loads_fills_a_problem_that_reads() {
    damage(include_str!("../../tests/data/config-1.toml"), |text, _| {
        let Ok((config, _)) = Config::parse(text) else { return false };
        let mut draft = Draft { group: "A1".into(), genus: "2".into(), ..Draft::default() };
        config.fill(&mut draft);
        assert!(Problem::read(&draft).is_ok(), "{text}");
        true
    });
}

/// The checksum is made to match, so that the damage reaches the parser.
#[test]
fn a_shard_that_reads_is_written_back_the_same() {
    let body = include_str!("../../tests/data/shard-1.toml").splitn(3, '\n').last().unwrap();
    damage(body, |body, _| {
        let Ok(part) = ShardFile::parse(&(header(body) + body)) else { return false };
        assert_eq!(ShardFile::parse(&part.text()), Ok(part), "{body}");
        true
    });
}
