use crate::exact::Rational;
use crate::kinds::tests::{answer, read, refusal};
use crate::problem::{Value, estimate};

fn value(line: &str) -> Rational {
    answer(line).value().unwrap().clone()
}

#[test]
fn a_degree_is_the_marking_at_its_vertex() {
    for (group, degree, vertex) in [
        ("SU(4)", "-1", "0,0,1"),
        ("SU(4)", "6", "0,1,0"),
        ("SU(4)", "w1+w2", "0,0,1"),
        ("Sp(6)", "1", "0,0,1"),
        ("Spin(7)", "3", "1,0,0"),
        ("Spin(6)", "1", "0,1,0"),
        ("Spin(6)", "2", "1,0,0"),
        ("A1xA2", "w1+2w2", "1,0,1"),
    ] {
        let common = format!("volume|group {group}|genus 2|coords alcove|markings 1/5,1/7,1/9");
        let (ours, marked) =
            (format!("{common}|degree {degree}"), format!("{common}|markings {vertex}"));
        assert_eq!(value(&ours), value(&marked), "{ours}");
        assert_eq!(answer(&ours).part("dimension"), answer(&marked).part("dimension"));
    }
    assert_eq!(read("volume|group G2|genus 2|degree 0"), read("volume|group G2|genus 2"));
    assert_eq!(value("volume|group A1|genus 2|degree 4"), Rational::new(1, 6));
}

#[test]
fn a_marking_may_be_named_by_the_vertices() {
    for (named, written) in [("w1", "1/3,0"), ("W_2", "0,1/2"), ("w1/2 + w2/4", "1/6,1/8")] {
        let with =
            |marking| read(&format!("volume|group G2|genus 2|coords alcove|markings {marking}"));
        assert_eq!(with(named), with(written));
    }
}

#[test]
fn a_degree_that_names_no_single_central_element_lists_the_choices() {
    for (group, degree, choices) in [
        ("G2", "1", "the only degree is 0"),
        ("Spin(8)", "1", "are 0, w1, w3 and w4"),
        ("SO(8)", "w2", "are 0, w1, w3 and w4"),
        ("E6", "w9", "are 0, w1 and w6, or an integer modulo 3, where 1 is w1"),
        ("SU(9)", "1/2", "are 0 and w1 to w8, or an integer modulo 9"),
        ("A1xA1", "1", "are 0, w1 and w2, or a sum of them"),
    ] {
        let message = refusal(&format!("volume|group {group}|genus 2|degree {degree}"));
        assert!(message.contains(choices), "{message}");
    }
}

/// |Z′|^(2g) for a quotient, and nᵍ for U(n).
#[test]
fn every_part_of_an_answer_has_the_factor_of_its_group() {
    for (group, cover, marking, divisor) in [
        ("SO(3)", "B1", "1/5", 16),
        ("GL(3,C)", "A2", "1/5,1/4", 9),
        ("SU(4)/Z2", "A3", "1/5,1/4,1/6", 16),
        ("PSO(4)", "D2", "1/5,1/4", 256),
    ] {
        let ask = |group, more| {
            format!("volume|group {group}|genus 2|degree w1|markings {marking}|check{more}")
        };
        let expected = value(&ask(cover, "")) / Rational::from(divisor);
        let whole = answer(&ask(group, "|polynomial|contributions"));
        assert_eq!(whole.value(), Some(&expected));
        assert_eq!(whole.contributions().iter().map(|c| &c.value).sum::<Rational>(), expected);
        let formula = whole.polynomial().unwrap();
        assert_eq!(formula.polynomial.at(&Rational::list(marking)), expected, "{group}");
        assert!(formula.region.iter().all(|side| !side.at(&Rational::list(marking)).is_negative()));
        let digits = answer(&ask(group, "|method summation|digits 6"));
        assert_eq!(digits.decimal(), answer(&ask(group, "|digits 6")).decimal());
        assert!(whole.check().is_some() && digits.check().is_some() && digits.value().is_none());
    }
    let unitary = answer("volume|group U(2)|genus 3|degree 1");
    assert_eq!(unitary.part("dimension"), Some(&Value::Count(9)));
}

#[test]
fn a_table_takes_a_degree_and_any_group() {
    let table = answer("table|groups SU(2)|groups SO(3)|groups U(2)|genus 2|degree 1");
    let values = table.table().unwrap().column("value").map(|cell| cell.number().unwrap().value());
    assert!(values.flatten().eq(&Rational::list("1/12,1/192,1/48")));
    assert!(refusal("table|groups A2|groups G2|degree 1").contains("centre of G2"));
}

#[test]
fn the_estimate_of_a_long_table_is_near_the_sum_of_its_rows() {
    let table = read("table|groups A2|groups G2|genus 2..120");
    let rows: f64 =
        table.rows().unwrap().rows.iter().map(|row| estimate(&row.problem).unwrap().work).sum();
    assert!((0.8..1.25).contains(&(estimate(&table).unwrap().work / rows)));
}

#[test]
fn digits_reach_past_the_limit_on_the_weyl_group() {
    let line = "volume|group E7|genus 2|markings w4|markings (w1+w2+w3+w5+w6+w7)/9|markings -w7";
    let digits = answer(&format!("{line}|approximate"));
    assert_eq!((digits.method, digits.notes().len()), ("summation", 4));
    assert!(refusal(line).contains("Use --approximate"));
    let slow = refusal("volume|group E8|genus 0|markings w1/2 x3|approximate");
    assert!(slow.contains("converges too slowly"), "{slow}");
}

#[test]
fn where_the_sum_gives_no_digit_residues_do() {
    let slow = "volume|group A1|genus 0|markings 1/5|markings 1/6|markings 1/7";
    assert_eq!(answer(&format!("{slow}|approximate")).method, "residue");
    assert!(refusal(&format!("{slow}|method summation")).contains("Use the method residue"));
    let empty = format!("volume|group A1|genus 0|markings 2/5{}", "|markings 1/500".repeat(60));
    assert_eq!(answer(&format!("{empty}|approximate|digits 3")).decimal(), Some("0"));
}

/// At level 1 the theta bundle of U(n) has one section. For U(2) in genus 2 and even degree, the
/// moduli space of SU(2) is P³, so the number at level ℓ is (ℓ/2)² times ℓ + 3 choose 3.
#[test]
fn verlinde_numbers_take_a_degree_and_the_unitary_groups() {
    assert!(value("verlinde|group U(5)|genus 4|level 1|check").is_one());
    let formula = answer("verlinde|group GL(2)|genus 2|level 3|degree 2|polynomial|check");
    assert_eq!(formula.polynomial().unwrap().polynomial.at(&[2.into()]), Rational::from(9 * 84));
    assert_eq!(formula.part("volume"), Some(&Rational::new(1, 24).into()));
    let weighted = value("verlinde|group E6|genus 1|level 3|weights 3w6");
    assert_eq!(value("verlinde|group E6|genus 1|level 3|degree 2"), weighted);
    assert!(refusal("verlinde|group SO(5)|genus 2|level 1").contains("use its cover Spin(5)"));
}

#[test]
fn a_polynomial_at_a_singular_marking_points_to_letters() {
    let nearby = answer("volume|group A2|genus 1|markings w1/3 x2|polynomial");
    let command = "topes volume A2 --genus 1 --coords coroot --marking 't*w1 x2' --where t=1/3";
    assert!(nearby.notes().iter().any(|note| note.ends_with(command)), "{:?}", nearby.notes());
    let on_face = answer("volume|group A2|genus 1|markings t*w1 x2|where t=1/3");
    assert_eq!(on_face.evaluate(&[Rational::new(1, 3)]).as_ref(), nearby.value());
}
