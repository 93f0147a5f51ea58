//! The reader of text drops only what cannot carry a meaning.

use fastrand::Rng;

use super::faults::report;
use super::fuzz::rounds;
use super::spellings::same;
use super::*;

/// A text for each field, cut where a mark could stand. No number is 0 or 1, which hide marks.
const FIELDS: [(&str, &str); 19] = [
    ("zeta|exponents 2|group ?", "SU ( 4 ) /Z 2 x G 2"),
    ("verlinde|genus 1|group ?", "A 2 _3"),
    ("volume|group A2|genus ?", "2 .. 4"),
    ("table|genus ?", "2 , 5 .. 7"),
    ("verlinde|group A2|genus 2|level ?", "3"),
    ("volume|group A4|genus 2|degree ?", "w2"),
    ("volume|group A2|genus 1|markings ?", "( 2 / 7 , 3 / 11 ) x3"),
    ("series|group A2|at ?", "w1 / 3 + w2 / 5"),
    ("series|forms ?", "m ; 3 n ; m + 2 n"),
    ("series|forms 1,0;0,1|lattice ?", "[ 2 , 3 ; 5 , 7 ]"),
    ("series|group B2|exponents ?", "long = 4 , e1 = 3 , rest = 2"),
    ("series|group A2|numerator ?", "z1 ^ 2 - 3 z2"),
    ("mzv|arguments ?", "zeta ( 5 , 3 )"),
    ("verlinde|group A2|genus 0|level 30|weights ?", "2 w1 + 3 w2"),
    ("verlinde|group A2|genus 0|level 30|weights ?", "dual ( partition ( 5 , 2 ) )"),
    ("verlinde|group G2|genus 0|level 30|weights ?", "adjoint"),
    ("verlinde|group A1|genus 0|level 30|weights ?", "spin 3 / 2"),
    ("intersect|group A2|genus 2|degree 1|class ?", "ch ( 2 theta ) f2 ^ 3 / c"),
    ("intersect|group A2|genus 2|degree 1|class ?", "e ^ theta - a2 gamma23"),
];

/// Each says something in some book or program, wherever it stands.
const MARKS: &str = r#"' " ’ ” $ \( \] ! ? # % @ | ` * ^ ^* † ′ ∨ ° ± ⊕ ⊗ ¯ \hat \widehat \tilde \bar \overline \dot \mathbb \mathfrak \oplus \prime ℂ ℤ μ s t i k S 7 _7 ^7 ₇ ⁷ [7] (7) ^{(7)} ^{[7]}"#;

/// Each may only hold together what it stands around, as brackets do.
const PAIRS: &str = r#"'?' "?" “?” $?$ \(?\) \[?\] {?} [?] ⟨?⟩ \left(?\right) \mathrm{?} \text{?} \mathbf{?} s(?) S(?) QQ(?) ZZ(?) Integer(?) sympify(?) vector(?) list(?)"#;

fn understood(pattern: &str, text: &str) -> Option<Problem> {
    let mut draft = draft(pattern);
    let field = draft.given().find(|&field| draft.get(field).texts() == ["?"]).unwrap();
    *draft.text_mut(field, 0).unwrap() = text.into();
    Problem::read(&draft).ok()
}

#[test]
fn one_more_mark_changes_the_problem_or_is_refused() {
    let mut dropped = Vec::new();
    for (pattern, cut) in FIELDS {
        let pieces: Vec<_> = cut.split(' ').collect();
        // Only words and numbers need a space between them.
        let join = |pieces: &[&str]| {
            pieces.iter().fold(String::new(), |text, piece| {
                let is_apart = text.ends_with(char::is_alphanumeric)
                    && piece.starts_with(char::is_alphanumeric);
                text + if is_apart { " " } else { "" } + piece
            })
        };
        let plain = understood(pattern, &join(&pieces));
        assert!(plain.is_some(), "{cut}");
        for (place, mark) in (0..=pieces.len()).flat_map(|i| MARKS.split(' ').map(move |x| (i, x)))
        {
            let gap = if mark.starts_with('\\') { " " } else { "" };
            let text = format!("{}{mark}{gap}{}", join(&pieces[..place]), join(&pieces[place..]));
            if understood(pattern, &text) == plain && !is_idle(pattern, mark, &text) {
                dropped.push(text);
            }
        }
    }
    assert!(dropped.is_empty(), "{dropped:#?}");
}

/// A product may have its sign, and the name of a group its type, where a hat gets a note. 2! is 2,
/// and the adjoint representation is its own dual.
fn is_idle(pattern: &str, mark: &str, text: &str) -> bool {
    match mark {
        r"\hat" | r"\widehat" | r"\mathbb" | r"\mathfrak" => pattern.ends_with("group ?"),
        r"\bar" | r"\overline" => text.ends_with(" adjoint"),
        "!" => text.contains("2!"),
        _ => mark == "*",
    }
}

/// A random sum, product, quotient or power, with a `‹` and a `›` around one of its parts.
fn formula(atoms: &[&str], signs: &[&str], random: &mut Rng) -> String {
    let count = random.usize(2..5);
    let first = random.usize(..count);
    let last = random.usize(first..count);
    let mut text = String::new();
    for i in 0..count {
        text += if i > 0 { signs[random.usize(..signs.len())] } else { "" };
        text += if i == first { "‹" } else { "" };
        text += atoms[random.usize(..atoms.len())];
        text += if i == last { "›" } else { "" };
        text += if random.u8(..4) == 0 { "^2" } else { "" };
    }
    text
}

#[test]
fn what_stands_around_a_part_is_a_pair_of_brackets_or_is_refused() {
    let arithmetic = ["+", "-", "*", "/"];
    let fields: [(&str, &[&str], &[&str]); 5] = [
        ("series|forms 1|at ?", &["2", "3", "0.7"], &arithmetic),
        ("series|group A2|numerator ?", &["2", "z1", "z_2", "3z1"], &arithmetic),
        (
            "intersect|group A2|genus 2|degree 1|class ?",
            &["2", "a2", "Θf_3", "c", "td(Θ)"],
            &arithmetic,
        ),
        ("verlinde|group A2|genus 0|level 999|weights ?", &["2", "w1", "3w2"], &arithmetic),
        ("zeta|exponents 2|group ?", &["A1", "SU(3)", "G_2", "SU(4)/Z2"], &["x", "+"]),
    ];
    let (mut random, mut taken) = (Rng::with_seed(3), 0);
    let pairs: Vec<_> = PAIRS.split(' ').filter_map(|pair| pair.split_once('?')).collect();
    for round in 0..rounds() {
        let (pattern, atoms, signs) = fields[round % fields.len()];
        let text = formula(atoms, signs, &mut random);
        let with = |(open, close)| text.replace('‹', open).replace('›', close);
        let wrapped = with(pairs[random.usize(..pairs.len())]);
        if let Some(problem) = understood(pattern, &wrapped) {
            assert_eq!(Some(problem), understood(pattern, &with(("(", ")"))), "{wrapped}");
            taken += 1;
        }
    }
    assert!(taken > rounds() / 5, "{taken}");
}

#[test]
fn what_only_decorates_is_still_taken() {
    let points =
        ["$1/2$, $-1/3$", "'1/2' '-1/3'", r"\(1/2,~-1/3\)", "$1/2$,$-$1/3", "QQ(1,2), -S(1)/3"];
    same("series|group A2|exponents 1|at ?", "1/2,-1/3", &points);
    same("zeta|group A2|exponents ?", "e1-e2=3,rest=2", &["{'e1-e2': 3, 'rest': 2}"]);
    same("zeta|exponents 2|group ?", "A1xG2xA1xG2", &["{A1xG2}^2", r"$A_1\oplus G_2$^2"]);
    same(
        "series|exponents 2|forms ?",
        "1,0;0,1;1,1",
        &["β;μ;β+μ", r"\mathbf{x}_1;\mathbf{x}_2;\mathbf{x}_1+\mathbf{x}_2"],
    );
    assert!(answer(r"zeta|group \hat{B}_2|exponents 2").notes()[0].contains("affine"));
}

#[test]
fn refusals() {
    let lines = [
        "zeta|exponents 2|group A_2^{(2)}",
        "zeta|exponents 2|group E7'",
        "volume|group A2|genus $2",
        "volume|group A2|genus 2~5",
        "series|forms [1,2;0,1]~",
        "series|forms m;M;m+M",
        r"series|forms a;\alpha",
        r"series|forms x;\mathbf{x}",
        "series|group A1|at Integer(7/2)/5",
        "series|group A1|at 1/100000!",
        "series|group A2|at matrix(2,2)",
        "series|group A1|numerator z(2)",
        "volume|group A1|genus 0|markings 3×1/4",
        "mzv|arguments ζ_2(3,1)",
    ];
    insta::assert_snapshot!(report("?", &lines));
}
