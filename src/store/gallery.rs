//! The paper's examples, as sessions that are built into the binary.

use super::Session;

macro_rules! assets {
    ($($name:literal),* $(,)?) => { [$(include_str!(concat!("../../assets/", $name, ".toml"))),*] };
}

/// Each has a title, and in its notes a line on what to notice.
pub(crate) fn gallery() -> Vec<Session> {
    let texts = assets![
        "su3-genus-1",
        "su3-genus-2",
        "su2-one-marking",
        "su2-verlinde",
        "spin5-one-marking",
        "spin5-two-markings",
        "bernoulli",
        "three-lines",
        "four-lines",
        "a2-step",
        "type-a-at-zero",
        "c2-series",
        "type-b-series",
        "tables",
        "zeta-values",
        "multiple-zeta-values",
    ];
    texts.map(|text| Session::parse(text).expect("the tests open the gallery").0).into()
}
