use crate::kinds::tests::{answer, draft, read};
use crate::problem::check::Checks;
use crate::problem::{Problem, Value, solve};
use crate::progress::Progress;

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
fn every_kind_of_answer_is_checked() {
    for (fields, route) in [
        ("group B2|weights 2,1|weights 1,3", "by Verlinde's sum, and with the product of the"),
        (
            "group A1xG2|level 2|genus 1|weights 1,1,0|method rules",
            "Verlinde's sum, and to 30 digits",
        ),
        ("group C3|level 2|genus 2|method sum", "every row by the fusion rules"),
        ("group F4|level 3", "the closed form"),
    ] {
        let check = answer(&format!("fusion|{fields}|check")).check.unwrap();
        assert!(check.route.contains(route), "{fields}: {}", check.route);
    }
}

#[test]
fn a_lost_row_fails_the_check() {
    for fields in ["weights 2,1 x2", "level 3|weights 2,1 x2", "level 3"] {
        let (problem, progress) = (read(&format!("fusion|group A2|{fields}")), Progress::new());
        let task = problem.task(&progress).unwrap();
        let mut wrong = task.run(&progress).unwrap();
        let Some(Value::Table(table)) = wrong.parts.last_mut().map(|part| &mut part.value) else {
            panic!()
        };
        std::sync::Arc::make_mut(table).rows.pop();
        assert!(Checks::of(&problem, &task, &progress).run(&wrong, &progress).is_err(), "{fields}");
    }
}

#[test]
fn what_has_no_answer_is_refused_with_the_way_out() {
    for (fields, words) in [
        ("group A2", "give weights to multiply"),
        ("group A2|genus 1|weights 1,0", "give a level"),
        ("group A2|level 1|weights 1,1", "above the level 1"),
        ("group SO(10)|weights w1", "Spin(10)"),
        ("group A2|weights 1000000,1000000 x2", "topes verlinde"),
        ("group E8|level 1000", "Lower the level"),
    ] {
        let problem = Problem::read(&draft(&format!("fusion|{fields}")));
        let refusal = problem.and_then(|problem| solve(&problem, &Progress::new())).unwrap_err();
        assert!(refusal.to_string().contains(words), "{fields}: {refusal}");
    }
}
