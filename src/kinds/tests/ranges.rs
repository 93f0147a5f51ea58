//! A range in a field, which turns any kind into a table.

use super::*;
use crate::problem::Value;

fn column(answer: &Answer, key: &str) -> Vec<String> {
    answer.table().unwrap().column(key).map(Value::line).collect()
}

#[test]
fn each_row_is_the_answer_at_its_value() {
    // Witten's 2ζ(2g − 2)/(2π²)^(g−1), and Verlinde's numbers of SU(2).
    let volumes = answer("volume|group A1|genus 2..4");
    assert_eq!(column(&volumes, "value"), ["1/6", "1/180", "1/3780"]);
    let numbers = answer("verlinde|group A1|genus 3,2|level 1..2|check");
    assert_eq!(column(&numbers, "genus"), ["3", "3", "2", "2"]);
    assert_eq!(column(&numbers, "value"), ["8", "36", "4", "10"]);
    assert!(numbers.check().unwrap().route.starts_with("the value of every row"));
    let json = json(&numbers);
    assert_eq!((&json["rows"][1]["level"], &json["rows"][1]["value"]), (&2.into(), &"36".into()));
    assert_eq!(json["problem"]["genus"], serde_json::json!([3, 2]));
}

/// On a torus with the adjoint weight, SU(3) has (ℓ − 1)² + 2(ℓ − 1) blocks: each weight of the
/// level counts as often as its affine labels are not 0, less one.
#[test]
fn a_row_without_an_answer_gives_its_reason_and_leaves_the_others() {
    let numbers = answer("verlinde|group A2|genus 1|level 1..4|weights 1,1|check");
    assert_eq!(column(&numbers, "value"), ["", "3", "8", "15"]);
    let reasons = column(&numbers, "reason");
    assert!(reasons[0].contains("level 2") && reasons[1..].concat().is_empty(), "{reasons:?}");
    let json = json(&numbers);
    assert!(json["rows"][0].get("value").is_none() && json["rows"][1].get("reason").is_none());
    let csv = render(&numbers, Format::Csv);
    let mut records = csv::Reader::from_reader(csv.as_bytes());
    assert!(records.records().map(|row| row.unwrap()[1].to_owned()).eq(["", "3", "8", "15"]));
    let integrals = answer("intersect|group A1|genus 2|degree 1..3|class f2^3");
    assert_eq!(column(&integrals, "value"), ["1/2", "", "1/2"]);
    let formulas = answer("volume|group A1|genus 0..1|markings 1/5|polynomial");
    assert!(render(&formulas, Format::Sympy).contains("a1 = "));
}

#[test]
fn polynomials_make_a_column_and_notes_name_their_rows() {
    let table = answer("volume|group A1|genus 1..2|markings 6/5|polynomial");
    assert_eq!(column(&table, "polynomial").len(), 2);
    assert_eq!(table.notes().iter().filter(|note| note.starts_with("The marking")).count(), 1);
    assert!(render(&table, Format::Sympy).contains("a1 = "));
    let odd = answer("verlinde|group A1|genus 0..1|level 1|weights 1|weights 1|polynomial");
    assert!(odd.notes().iter().any(|note| note.starts_with("For genus 0: ")), "{odd:?}");
}

#[test]
fn ranges_have_the_spellings_of_tables_and_arithmetic_stays_arithmetic() {
    let genus = |text: &str| read(&format!("volume|group A1|genus {text}")).draft().genus;
    for text in ["2-4", "2:4", "2…4", "2,3,4", "[2, 3..4]", "2 3 4"] {
        assert_eq!(genus(text), "2..4", "{text}");
    }
    let kept = ["5-3", "1+1", "2..2", "7,2..3"].map(genus);
    assert_eq!(kept, ["2", "2", "2..2", "7,2..3"]);
}

#[test]
fn a_wrong_range_is_told_why() {
    for (fields, said) in [
        ("volume|group A1|genus 5..2", "did you mean 2..5"),
        ("volume|group A1|genus 0..1", "0..1: genus 0 with 0 markings has no volume"),
        ("volume|group A1|genus 2..3|contributions", "without a range"),
        ("volume|group A1|genus 2,,3", "missing"),
        ("volume|group A20|genus 2..900", "the limit for this problem is 250"),
        ("verlinde|group A1|genus 2|level 1,000", "one number or a list"),
        ("verlinde|group A1|genus 2|level 1..1000000", "more than 1000 values"),
        ("verlinde|group A1|genus 0..99|level 0..99", "there are 10000 rows"),
    ] {
        let InputError { text, message, .. } = fault(fields);
        assert!(format!("{text}: {message}").contains(said), "{text}: {message}");
    }
}
