//! What the screen says, and where.

use super::*;

#[test]
fn the_symbols_are_looked_up_on_the_screen() {
    let mut bench = Bench::on(volume("A1", 1, &["1/5", "1/7"]));
    bench.see("a is marking 1, b is marking 2");
    bench.resize(110, 100).press("f3 K").see("simple coroots in marking 2, now (1/7)");
    for term in ["vol ", "c_vol ", "dimension ", "tope ", "diagonal basis ", "index "] {
        bench.see(&format!("│   {term}  "));
    }
    bench.press("esc i").see("1  α₁  ");
    bench.press("esc m K").see("Multiple Bernoulli series").see("exp(2πi⟨v, γ⟩)");
}

#[test]
fn a_value_is_shown_in_primes_and_as_a_plain_decimal() {
    let mut bench = Bench::narrow();
    bench.press("f3 %").see("vol = 35/1728 ≈ 0.0202546296296296").see("= 5 · 7 / (2⁶ · 3³)");
    bench.press("% d").miss("5 · 7").see("c_vol = 0.5,").see("−0.5 (2a₁ − a₂)");
}

#[test]
fn a_fraction_that_is_too_wide_stands_over_a_bar() {
    let mut bench = Bench::on(volume("A2", 6, &[]));
    let value = bench.app.desk.solver.solved(Goal::Value).unwrap().answer.value().cloned().unwrap();
    bench.resize(40, 14).press("f3").see(&format!("│   {} ", value.numer())).see("│ = ──────");
    bench.see(&format!("│   {} ", value.denom()));
}

#[test]
fn the_bounds_on_one_variable_are_an_interval() {
    Bench::on(volume("A1", 1, &["1/5"])).see("for 0 < a₁ < 1/2");
}
