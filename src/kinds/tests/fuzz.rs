//! Seeded random input. `TOPES_FUZZ_ROUNDS` asks for a longer run.

use fastrand::Rng;

use super::*;

const SOUND: [&str; 13] = [
    r"volume|group SU(3)|genus 1|markings (0.25, \frac13)|jump_to 1/3 1/4|digits 20",
    "volume|group A_{1}xG₂|genus 0|coords ambient|markings 1,-1,1,2,-3|markings 0|markings 0",
    "series|group SU(4)/Z2|coords alcove|at [1e-3,2^-2,½]|exponents e1-e2=3,a2+a3=2,rest=1",
    "series|forms 1,0;0,1;1,1|exponents 2,1,-1|numerator (z1+2z2)^2/3|lattice [[1,1],[0,2]]",
    "series|forms (1) (2)|at Rational(1,3)|numerator z²|basis nbc",
    "zeta|group PSO(8)x(E6/Z3)|exponents long=4|time_limit 1h 30m|memory_limit 1.5GiB",
    "zeta|group (Sp(4)xsl(3,C))/Z6|exponents long=4 short=2|method summation",
    "zeta|group Spin(5)^2|exponents 2",
    "mzv|depth 5|exponent 2*3",
    "fusion|group B2|genus 1|level 3|weights 1,2",
    "verlinde|group B2|genus 2|level 5|weights 1,2|weights w1+2w2",
    "table|groups A2|groups G2|genus 2..4,7",
    "table|genus 2-3",
];

const PIECES: &str = r#"0 1 2 3 7 10 64 129 0.5 . .. 1e 1e99 99999999999999999999 9223372036854775807 + - * / ^ ** = : , ; ( ) [ ] { } _ < > & ~ $ ' " \ \\ \frac \over \left \{ \begin{pmatrix} \end{pmatrix} \times x a e z w c s e1 a1 z1 z2 w1 long short rest rational vector su so sp pso spin A D E /Z /Z2 − ² ⁻ ₁ ½ … é 𝔰 １ ＝ ＼ h d ns y GB"#;

pub(crate) fn rounds() -> usize {
    std::env::var("TOPES_FUZZ_ROUNDS").map_or(5_000, |rounds| rounds.parse().unwrap())
}

/// Replaces a random stretch of `text` by random pieces.
pub(crate) fn mutate(text: &mut String, pieces: &[&str], random: &mut Rng) {
    let mut letters: Vec<char> = text.chars().collect();
    let start = random.usize(..=letters.len());
    let end = (start + [0, 0, 1, 2, 99][random.usize(..5)]).min(letters.len());
    let new: String =
        (0..random.usize(..3)).map(|_| pieces[random.usize(..pieces.len())]).collect();
    letters.splice(start..end, new.chars());
    *text = letters.into_iter().collect();
}

#[test]
fn mutated_drafts_read_back_or_get_a_located_fault() {
    let pieces: Vec<_> =
        PIECES.split(' ').chain([" ", " ", "\n", "\0", "\u{1}", "\u{200b}"]).collect();
    let (mut random, mut understood) = (Rng::with_seed(1), 0);
    let sound = SOUND.map(|line| read(line).draft());
    for round in 0..rounds() {
        let which = round % SOUND.len();
        let mut draft = if random.bool() { draft(SOUND[which]) } else { sound[which].clone() };
        let field = random.choice(draft.given().collect::<Vec<_>>()).unwrap();
        let Some(text) = draft.text_mut(field, 0) else { continue };
        (0..random.usize(1..4)).for_each(|_| mutate(text, &pieces, &mut random));
        match std::panic::catch_unwind(|| Problem::read(&draft))
            .unwrap_or_else(|_| panic!("{draft:?}"))
        {
            Ok(problem) => {
                assert_eq!(Problem::read(&problem.draft()).as_ref(), Ok(&problem), "{draft:?}");
                understood += 1;
            }
            Err(Error::Input(error)) => {
                assert!(error.text.get(error.span.clone()).is_some(), "{error:?}");
                assert!(!error.message.contains(char::is_control), "{error:?}");
            }
            Err(other) => panic!("{other:?} for {draft:?}"),
        }
    }
    assert!(understood > rounds() / 20);
}

/// A random expression with its value. It needs no brackets as an operand.
fn expression(depth: u32, random: &mut Rng) -> (String, Rational) {
    if depth == 0 {
        let n = random.i64(1..1000);
        let forms = [(format!("{n}"), 1), (format!("0.{n:03}"), 1000), (format!("{n}e-1"), 10)];
        let (text, scale) = random.choice(forms).unwrap();
        return (text, Rational::new(n, scale));
    }
    let [(a, x), (b, y), (c, z)] = [(); 3].map(|()| expression(random.u32(..depth), random));
    match random.u8(..5) {
        0 => (format!("({a} - {b}*{c})"), x - y * z),
        1 if !y.is_zero() => (format!("[{a}/{b}·{c}]"), x / y * z),
        2 if !z.is_zero() => (format!(r"\frac{{{a}+{b}}}{{{c}}}"), (x + y) / z),
        3 => (format!("(-{a}²+{b})"), y - x.pow(2)),
        _ => (format!(r"\left({a}−{b}−{c}\right)"), x - y - z),
    }
}

#[test]
fn random_expressions_have_their_value() {
    let mut random = Rng::with_seed(2);
    for _ in 0..rounds() / 10 {
        let ((a, x), (b, y)) = (expression(3, &mut random), expression(3, &mut random));
        let separator = random.choice([" -", ", -", ";-"]).unwrap();
        let line = format!("volume|group A2|genus 1|markings {a}{separator}{b}");
        assert_eq!(read(&line).draft().markings, [point_text(&[x, -y])], "{line}");
    }
}
