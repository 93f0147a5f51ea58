use super::*;

#[test]
fn a_row_of_a_product_opens_its_verlinde_number() {
    let mut bench = Bench::on(draft("fusion|group SU(3)|level 3|weights 1,1 x2"));
    bench.see("8 ⊗ 8 = 1 ⊕ 2·8 ⊕ 10 ⊕ 10*").see("multiplicities").see("1 of 4");
    insta::assert_snapshot!("product", bench.screen());
    bench.press("f2 down down enter");
    let opened = &bench.app.desk.draft;
    assert_eq!((opened.kind, &*opened.level), (Kind::Verlinde, "3"));
    assert_eq!(opened.weights, ["1,1", "1,1", "0,3"]);
    bench.see("V = 1");
}

#[test]
fn the_space_bar_on_a_weight_lists_those_of_the_level() {
    let mut bench = Bench::on(draft("fusion|group G2|level 2|weights 1,0"));
    bench.press("down down down down space").see("dimension 27").miss("dimension 64");
    assert_eq!(bench.enter("14").app.desk.draft.weights, ["0,1"]);
    assert_eq!(bench.press("down space").enter("27").app.desk.draft.weights, ["0,1", "2,0"]);
}
