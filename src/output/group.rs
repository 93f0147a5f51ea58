//! The sheet of a group.

use num_traits::One;

use super::sheet::{RowStream, Sheet};
use crate::exact::Rational;
use crate::exact::matrix::rationals;
use crate::lie::{Component, Root, RootSystem, combination};
use crate::problem::facts::Facts;
use crate::problem::{Number, Part, Statement, Value};
use crate::theory::volume::haar::HaarVolume;

impl<'a> Sheet<'a> {
    pub fn of_group(facts: &'a Facts, digits: u32, ascii: bool) -> Self {
        let (group, system) = (&facts.group, &facts.system);
        let counts = |row: &[i64]| Value::list(row.iter().copied());
        let measure = |measure: &HaarVolume| {
            Value::Number(Number {
                value: Some(measure.rational.clone()),
                radicand: Some(measure.radicand.clone()),
                pi_power: measure.pi_power,
                decimal: measure.decimal(digits),
            })
        };
        let mut sheet = Self::new(group.both_names(), vec![Part::new("kind", "", "group")]);
        sheet.problem.extend(Statement::group_names(group));
        sheet.add("dynkin", "Dynkin diagram", Value::Drawing(super::dynkin(group, ascii)));
        sheet.add("rank", "rank", system.rank());
        sheet.add("dimension", "dimension", system.dimension());
        sheet.add("cartan", "", Value::list(system.cartan.iter().map(|row| counts(row))));
        let exponents = system.exponents().into_iter().map(|exponent| exponent as usize);
        sheet.add("exponents", "exponents", Value::list(exponents));
        sheet.add("marks", "marks", counts(&system.marks()));
        sheet.add("comarks", "comarks", counts(&system.comarks()));
        let by_component = |number: fn(&Component) -> i64| match &system.components[..] {
            [only] => number(only).into(),
            all => Value::list(all.iter().map(number)),
        };
        sheet.add("coxeter", "h, Coxeter number", by_component(Component::coxeter));
        sheet.add("dual_coxeter", "h∨, dual Coxeter number", by_component(Component::dual_coxeter));
        sheet.add("f", "f = [P : Q]", system.centre_order());
        sheet.add("q", "q = [Q : Q_long]", system.long_index());
        sheet.add("p", "p, short positive roots", system.short_roots());
        sheet.add("centre_order", "|Z|", facts.centre_order.clone());
        sheet.add("weyl_order", "|W|", system.weyl_order());
        sheet.add("vol_g", "vol(G)", measure(&facts.volume));
        sheet.add("vol_g_mod_t", "vol(G/T)", measure(&facts.flag_volume));
        let columns = vec![
            ("root", "root"),
            ("ambient_root", "ambient"),
            ("coroot", "coroot"),
            ("ambient_coroot", "ambient"),
            ("length", "length"),
        ];
        let rows = system.roots.iter().map(|root| row(system, root));
        let caption = "Positive roots, in the order that a list of exponents follows".into();
        sheet.table = Some(RowStream::new("positive_roots", columns, rows).appended(caption));
        sheet
    }
}

fn row(system: &RootSystem, root: &Root) -> Vec<Value> {
    let cells = [
        combination("a", &rationals(&root.root)),
        ambient(&system.ambient_root(root)),
        combination("H", &rationals(&root.coroot)),
        ambient(&system.ambient_coroot(root)),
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
