//! The sheet of a group.

use num_traits::One;

use super::sheet::{Quantity, Sheet, Table, Value};
use crate::exact::Rational;
use crate::exact::matrix::{dot, rationals};
use crate::lie::{Root, RootSystem, combination};
use crate::moduli::haar::HaarVolume as Measure;
use crate::problem::facts::Facts;

impl<'a> Sheet<'a> {
    pub fn of_group(facts: &'a Facts, digits: u32, ascii: bool) -> Self {
        let (group, system) = (&facts.group, &facts.system);
        let counts = |row: &[i64]| Value::list(row.iter().copied());
        let measure = |measure: &Measure| {
            Value::Quantity(Quantity {
                rational: Some(measure.rational.clone()),
                radicand: Some(measure.radicand.clone()),
                pi_power: measure.pi_power,
                decimal: measure.decimal(digits),
            })
        };
        let mut sheet = Self::new(group.both_names());
        sheet.given("kind", "", "group");
        sheet.group_names(group);
        sheet.found("dynkin", "Dynkin diagram", Value::Drawing(super::dynkin(group, ascii)));
        sheet.found("rank", "rank", system.rank());
        sheet.found("dimension", "dimension", system.dimension());
        sheet.found("cartan", "", Value::list(system.cartan.iter().map(|row| counts(row))));
        let exponents = system.exponents().into_iter().map(|exponent| exponent as usize);
        sheet.found("exponents", "exponents", Value::list(exponents));
        sheet.found("marks", "marks", counts(&facts.marks));
        sheet.found("comarks", "comarks", counts(&facts.comarks));
        let dual_coxeter = match facts.dual_coxeter[..] {
            [only] => only.into(),
            _ => counts(&facts.dual_coxeter),
        };
        sheet.found("dual_coxeter", "h∨, dual Coxeter number", dual_coxeter);
        sheet.found("f", "f = [P : Q]", system.centre_order());
        sheet.found("q", "q = [Q : Q_long]", system.long_index());
        sheet.found("p", "p, short positive roots", system.short_roots());
        sheet.found("centre_order", "|Z|", facts.centre_order.clone());
        sheet.found("weyl_order", "|W|", system.weyl_order());
        sheet.found("vol_g", "vol(G)", measure(&facts.volume));
        sheet.found("vol_g_mod_t", "vol(G/T)", measure(&facts.flag_volume));
        sheet.table = Some(Table {
            key: "positive_roots",
            caption: "Positive roots, in the order that a list of exponents follows".into(),
            columns: vec![
                ("root", "root"),
                ("ambient_root", "ambient"),
                ("coroot", "coroot"),
                ("ambient_coroot", "ambient"),
                ("length", "length"),
            ],
            rows: Box::new(system.roots.iter().map(|root| row(system, root))),
            numbered: true,
            principal: false,
        });
        sheet
    }
}

fn row(system: &RootSystem, root: &Root) -> Vec<Value<'static>> {
    let vector = system.ambient_root(root);
    let scale = Rational::from(2) / dot(&vector, &vector);
    let cells = [
        combination("a", &rationals(&root.root)),
        ambient(&vector),
        combination("H", &rationals(&root.coroot)),
        ambient(&vector.iter().map(|x| x * &scale).collect::<Vec<_>>()),
        if root.shortness > 1 { "short" } else { "long" }.into(),
    ];
    cells.map(Value::Text).into()
}

/// Over one denominator, since `1/2e1` would look like a power of ten.
fn ambient(vector: &[Rational]) -> String {
    let (numerators, denominator) = Rational::over_one_denominator(vector);
    let sum = combination("e", &numerators.into_iter().map(Rational::from).collect::<Vec<_>>());
    if denominator.is_one() { sum } else { format!("({sum})/{denominator}") }
}
