use crate::kinds::tests::checks::{changed, run};
use crate::kinds::tests::{answer, are_refused};
use crate::problem::Value;

fn line(fields: &str) -> Option<String> {
    answer(&format!("fusion|{fields}")).part("product").map(Value::line)
}

/// From Slansky's tables.
#[test]
fn a_short_product_is_one_line() {
    assert_eq!(line("group SU(3)|weights adjoint x2").unwrap(), "8 ⊗ 8 = 1 ⊕ 2·8 ⊕ 10 ⊕ 10* ⊕ 27");
    assert_eq!(line("group SU(3)_2|weights adjoint x2").unwrap(), "8 ⊗ 8 = 1 ⊕ 8");
    assert_eq!(line("group A2|weights 2,0 x2").unwrap(), "6 ⊗ 6 = 6* ⊕ 15(4,0) ⊕ 15(2,1)");
    assert_eq!(line("group G2|weights 3,3 x2"), None);
}

#[test]
fn a_lost_row_fails_the_check() {
    for fields in ["weights 2,1 x2", "level 3|weights 2,1 x2", "level 3"] {
        let wrong = changed(&answer(&format!("fusion|group A2|{fields}")), "rows", |rows| {
            let Value::Table(table) = rows else { panic!("no table") };
            std::sync::Arc::make_mut(table).rows.pop();
        });
        assert!(run(&wrong).is_err(), "{fields}");
    }
}

#[test]
fn what_has_no_answer_is_refused_with_the_way_out() {
    let cases = [
        ("group A2", "give weights to multiply"),
        ("group A2|genus 1|weights 1,0", "give a level"),
        ("group A2|level 1|weights 1,1", "above the level 1"),
        ("group SO(10)|weights w1", "Spin(10)"),
        ("group A2|weights 1000000,1000000 x2", "topes verlinde"),
        ("group E8|level 1000", "Lower the level"),
    ];
    are_refused("fusion|", &cases);
}
