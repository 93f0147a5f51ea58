//! The worked examples of Baldoni, Boysal and Vergne, in the paper's order.
//!
//! Where the paper has a misprint, the right value is tested and the comment says what is printed.

use num_rational::BigRational;
use num_traits::{One, Zero};
use serde_json::Value;

use crate::cli::json;
use crate::reference::{evaluate, fraction};

/// The answer to a command line whose words have no spaces.
pub fn ask(command: &str) -> Value {
    json(&command.split_whitespace().collect::<Vec<_>>())
}

pub fn value(command: &str) -> BigRational {
    fraction(&ask(command)["value"])
}

pub fn number(text: &str) -> BigRational {
    text.parse().unwrap()
}

/// A formula in the variables x, y, u, w.
fn formula(text: &str, point: &[BigRational]) -> BigRational {
    let variables = &["x", "y", "u", "w"][..point.len()];
    evaluate(&serde_json::json!({ "variables": variables, "text": text }), point)
}

/// Points in general position, spread over several periods.
fn samples(variables: usize) -> impl Iterator<Item = Vec<BigRational>> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut entry =
        move |prime: &i64| BigRational::new(rng.i64(-9999..9999).into(), (*prime).into());
    (0..12).map(move |_| [4001, 4003, 4007, 4013][..variables].iter().map(&mut entry).collect())
}

/// The answer's polynomial or step polynomial is this formula.
#[track_caller]
fn has_formula(command: &str, printed: &str) {
    let polynomial = &ask(command)["polynomial"];
    for point in samples(polynomial["variables"].as_array().unwrap().len()) {
        assert_eq!(evaluate(polynomial, &point), formula(printed, &point), "{command}");
    }
}

#[track_caller]
fn has_value(command: &str, printed: &str, pi_power: u32) {
    let answer = ask(command);
    assert_eq!(fraction(&answer["value"]), number(printed), "{command}");
    assert_eq!(answer["pi_power"], pi_power, "{command}");
}

/// Puts formulas in the place of x and y.
fn moved(text: &str, x: &str, y: &str) -> String {
    let text = text.replace('x', "X").replace('y', &format!("({y})"));
    format!("({})", text.replace('X', &format!("({x})")))
}

#[test]
fn rank_1_gives_the_bernoulli_polynomials() {
    has_formula("series --forms 1 --exponents 0 --at 1/3 --polynomial", "-1");
    has_formula("series --forms 1 --exponents 1 --step", "1/2 - frac(x)");
    has_formula("series --forms 1;1 --step", "-(frac(x)^2 - frac(x) + 1/6)/2");
    has_formula("series --forms 1 --exponents 3 --at 1/3 --polynomial", "-(x^3 - 3/2*x^2 + x/2)/6");
    has_formula("series --forms 1 --exponents -2 --at 1/3 --polynomial", "0");
    // 2ζ(4)/(2πi)⁴.
    has_value("series --forms 1 --exponents 4", "1/720", 0);
}

#[test]
fn the_diagonal_bases_have_their_stated_sizes() {
    let sizes = [("A4 --basis permutation", 24), ("A4 --basis flag", 24), ("C4", 105), ("D4", 45)];
    for (group, size) in sizes {
        let answer = ask(&format!("series {group} --exponents 2 --contributions"));
        assert_eq!(answer["contributions"].as_array().unwrap().len(), size, "{group}");
    }
}

/// The step polynomial of A2 with exponent 1.
const P: &str = "1/6*(frac(y) - frac(x))*(frac(x)^2 - 3*frac(x+y)*frac(x) + frac(y)*frac(x) \
                 + 3*frac(x+y) - 1 - 3*frac(x+y)*frac(y) + frac(y)^2)";

#[test]
fn type_a_on_the_weight_lattice() {
    has_formula("series A2 --exponents 1 --coords ambient --step", P);
    has_value("series A2 --exponents 10", "-27739097/4174671932121099276691439616000000", 0);
    // The numerator is printed as 66581757.
    has_value(
        "series A4 --exponents e1-e2=6,e1-e3=6,e1-e4=6,e1-e5=6,e2-e3=4,rest=2",
        "-665817571/2081416538897698301902069565296214016000000000",
        0,
    );
    let right = "3998447009863/19318834119102098604968210835862034086625280000000000";
    has_value("series A4 --exponents 4", right, 0);
}

#[test]
fn type_a_on_the_root_lattice() {
    let shifted = ["0", "1/3", "2/3"].map(|c| moved(P, &format!("x+{c}"), &format!("y+{c}")));
    let mean = format!("({})/3", shifted.join("+"));
    has_formula("series PSU(3) --exponents 1 --coords ambient --step", &mean);
}

/// The step polynomial of the introduction's example, which is C2 with exponent 2 on 2e₁.
const Q: &str = "-1/160*frac(x-y)^5 - 1/48*frac(x)^2 + 1/24*frac(x)^3 + 1/24*frac(x+y)^3*frac(y) \
    - 1/48*frac(x+y)^4*frac(y) - 1/48*frac(x+y)^2*frac(y) - 1/960*frac(x+y) + 1/96*frac(x+y)^2 \
    - 1/96*frac(x+y)^3 - 1/192*frac(x+y)^4 + 1/960*frac(x-y) + 1/96*frac(x-y)^2 \
    - 1/32*frac(x-y)^3 + 5/192*frac(x-y)^4 - 1/48*frac(x)^4 + 1/24*frac(x)^2*frac(y) \
    - 1/12*frac(x)^3*frac(y) + 1/24*frac(x)^4*frac(y) + 1/160*frac(x+y)^5 \
    + 1/24*frac(x-y)^3*frac(y) - 1/48*frac(x-y)^4*frac(y) - 1/48*frac(x-y)^2*frac(y)";

#[test]
fn type_c() {
    let series = "series C2 --coords ambient --exponents";
    has_formula("series --forms 1,0;1,0;0,1;1,1;1,-1 --step", Q);
    has_formula(&format!("{series} 2e1=2,rest=1 --step"), Q);
    let on_tope = "1/8*(-1/60*y + 1/2*x^2*y - x^3*y + 1/6*y^2 - x*y^2 + x*y^3 + x^2*y^2 - 1/6*y^3 \
                   + 1/6*y^4 + 1/2*x^4*y - x^2*y^3 - 7/30*y^5)";
    has_formula(&format!("{series} 2e1=2,rest=1 --at 1/15,1/30 --polynomial"), on_tope);
    has_value(&format!("{series} 2e1=2,rest=1 --at 1/15,1/30"), "-276037/5832000000", 0);
    has_value(&format!("{series} long=2,short=1 --at 1/5,1/19"), "810650239/132316540312500", 0);
    has_value(
        &format!("{series} 2e1=2,2e2=3,e1+e2=4,e1-e2=5 --at 1/7,1/17"),
        "47036110438854761301636459941/1529174429579197250943325345977126782238720",
        0,
    );
}

#[test]
fn type_b() {
    let series = "series B2 --coords ambient --exponents";
    // Printed as the value for C2. The formula beside it belongs to the exponent 2 on e₁.
    has_value(&format!("{series} e1-e2=2,rest=1 --at 1/15,1/30"), "69143/1152000000", 0);
    has_value(&format!("{series} e1=2,rest=1 --at 1/15,1/30"), "-1910137/46656000000", 0);
    let sum = format!("2*({} + {})", moved(Q, "x/2", "y/2"), moved(Q, "(x+1)/2", "(y+1)/2"));
    has_formula(&format!("{series} e1=2,rest=1 --step"), &sum);

    let at = |group: &str, point: &str| {
        value(&format!("series {group} --coords ambient --exponents 1 --at {point}"))
    };
    let halves = ["1/4,1/10,1/14", "3/4,6/10,1/14", "3/4,1/10,8/14", "1/4,6/10,8/14"];
    let sum: BigRational = halves.iter().map(|point| at("C3", point)).sum();
    assert!(!sum.is_zero());
    assert_eq!(at("B3", "1/2,1/5,1/7"), sum * number("16"));
}

#[test]
fn su2_with_one_marking() {
    let bernoulli = ["x - 1/2", "(x^3 - 3/2*x^2 + x/2)/6", "(x^5 - 5/2*x^4 + 5/3*x^3 - x/6)/120"];
    for (genus, scaled) in (1..).zip(bernoulli) {
        let command = format!("volume SU(2) --genus {genus} --marking 1/5 --polynomial");
        has_formula(&command, &format!("(-2)^{genus}*({scaled})"));
    }
    // The closed form for the weight 2tℓ, with the coefficients of e^{x(g − 2t)}·(x/(eˣ − 1))^{2g−1}.
    for (level, weight) in [(5, 2), (8, 6), (13, 4)] {
        let point = [number(&level.to_string()), number(&format!("{weight}/{}", 2 * level))];
        let torus = value(&format!("verlinde SU(2) --genus 1 --level {level} --weight {weight}"));
        assert_eq!(torus, formula("-2*((x+2)*(y - 1/2) + (1/2 - 2*y))", &point));
    }
}

#[test]
fn su3_with_one_marking() {
    let volume = |genus: u32, marking: &str| {
        format!("volume SU(3) --genus {genus} --marking {marking} --polynomial")
    };
    has_formula(&volume(1, "1/4,1/3"), "-1/2*(1 + x - 2*y)*(x - 1 + y)*(2*x - y)");
    has_formula(&volume(1, "1/3,1/4"), "-1/2*(x - 2*y)*(x - 1 + y)*(2*x - 1 - y)");
    // In genus 2 only the linear factors are printed: here is a zero of each.
    let zeros = [
        ("1/4,1/3", ["1/7,2/7", "3/7,4/7", "3/7,5/7"]),
        ("1/3,1/4", ["5/7,3/7", "2/7,1/7", "4/7,3/7"]),
    ];
    for (marking, zeros) in zeros {
        let answer = ask(&volume(2, marking));
        let series = value(&format!("series SU(3) --exponents 3 --at {marking}"));
        assert_eq!(fraction(&answer["value"]), number("-9") * series);
        for zero in zeros {
            let zero: Vec<_> = zero.split(',').map(number).collect();
            assert!(evaluate(&answer["polynomial"], &zero).is_zero());
        }
    }
}

#[test]
fn spin5_with_one_marking() {
    let volume = "volume Spin(5) --genus 1 --polynomial --marking";
    has_formula(&format!("{volume} 1/2,1/5 --coords ambient"), "1/2*y*(x - 1)*(x - 1 + y)*(x - y)");
    has_formula(&format!("{volume} 1/2,7/20"), "(2*y - x)*(x - 1)*(2*y - 1)*(x - y)");
}

#[test]
fn spin5_with_two_markings() {
    let volume = "volume Spin(5) --genus 1 --coords ambient --marking";
    // Printed as 141791/372163703625.
    let answer = ask(&format!("{volume} 1/2,1/5 --marking 1/7,1/9 --polynomial"));
    assert_eq!((&answer["value"], &answer["c_vol"]), (&"42428/124054567875".into(), &"4".into()));
    let near = ["5001/10000", "20001/100000", "1/7", "1/9"];
    let moved = value(&format!("{volume} {},{} --marking 1/7,1/9", near[0], near[1]));
    // Printed as 1418037104720960397931/3721637036250000000000000000.
    assert_eq!(moved, number("318146865213032497931/930409259062500000000000000"));
    assert_eq!(evaluate(&answer["polynomial"], &near.map(number)), moved);
}

#[test]
fn the_constants_of_the_classical_types() {
    for r in 2..6 {
        let permutations: i64 = (1..=r).product();
        let table = [
            ('A', 1, r + 1, 0, permutations * (r + 1), r * (r + 1) / 2),
            ('B', 2, 2, r, permutations << r, r * r),
            ('C', 1 << (r - 1), 2, r * (r - 1), permutations << r, r * r),
            ('D', 1, 4, 0, permutations << (r - 1), r * (r - 1)),
        ];
        for (family, q, f, p, weyl, roots) in table {
            let answer = ask(&format!("volume {family}{r} --genus 2 --approximate --digits 3"));
            let printed = format!("4^{p}*{f}*{q}*{f}*(-1)^{roots}/{weyl}");
            assert_eq!(fraction(&answer["c_vol"]), formula(&printed, &[]), "{family}{r}");
        }
    }
    // The section on examples prints 2^{p(2g−2+s)} for every group; G2 has 3 in its place.
    assert_eq!(ask("volume G2 --genus 2")["c_vol"], "729/4");
}

#[test]
fn the_tables_of_volumes() {
    let mut printed = include_str!("../data/paper-tables.txt").to_owned();
    for (wrong, right) in [
        ("B2 3 4799/", "B2 3 479/"),
        (" 65536\nC2 6", " 4194304\nC2 6"),
        ("-274877906944/15/15", "-274877906944/15"),
    ] {
        assert!(printed.contains(wrong), "{wrong}");
        printed = printed.replace(wrong, right);
    }
    let table = ask("table");
    let rows = table["rows"].as_array().unwrap();
    assert_eq!(rows.len(), 66);
    for line in printed.lines().skip(1) {
        let [group, genus, volume, c_vol] = line.split(' ').collect::<Vec<_>>()[..] else {
            panic!()
        };
        let genus: u32 = genus.parse().unwrap();
        let row = rows.iter().find(|row| row["group"] == group && row["genus"] == genus).unwrap();
        assert_eq!(fraction(&row["value"]), number(volume), "{line}");
        assert_eq!(fraction(&row["c_vol"]), number(c_vol), "{line}");
    }
}

#[test]
fn zeta_values() {
    has_value("zeta A2 --exponents 2", "1/2835", 6);
    // Printed with (2π)⁶⁰.
    has_value(
        "zeta A3 --exponents 10",
        "1393614066290742513412310095846/\
         58203152419058513584890890509712229288124323632762771449711578369140625",
        60,
    );
    has_value("zeta C2 --exponents 2", "1/302400", 8);
    has_value(
        "zeta D4 --exponents 6",
        "5372550944533148798111597103943896132463/217705241582232507678568106534510431311303415213\
         23218291199402843808716814637088000000000000000000",
        72,
    );
    has_value("zeta C2 --exponents e1-e2=2,2e2=4,2e1=4,e1+e2=2", "53/6810804000", 12);
}

/// The paper replaces the sum over ρ + L by one over L, which is right only if ρ is in L.
#[test]
fn zeta_values_of_groups_that_are_not_simply_connected() {
    let ratio = |group: &str, factor: &str| {
        let series = value(&format!("series {group} --exponents 2")) * number(factor);
        value(&format!("zeta {group} --exponents 2")) / series
    };
    assert!(ratio("PSU(3)", "-64/6").is_one());
    assert!(!ratio("SO(5)", "256/8").is_one());
    has_value("zeta SO(5) --exponents 2", "1/322560", 8);
}

#[test]
fn multiple_zeta_values() {
    has_value("mzv --depth 2 --exponent 4", "1/113400", 8);
    has_value("mzv --depth 5 --exponent 4", "1/548828480360160000", 20);
    has_value("mzv --depth 5 --exponent 6", "1/1347828286825972065254765625", 30);
    // The text gives the exponent 0 to the long roots. It belongs to the short ones.
    has_value("zeta C2 --exponents long=4,short=0", "1/113400", 8);
    has_value("series C2 --exponents long=4,short=0", "8/29030400", 0);
    assert_ne!(value("series C2 --exponents long=0,short=4"), number("8/29030400"));
}
