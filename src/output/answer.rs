//! The sheet of an answer.

use std::path::Path;

use serde_json::json;

use super::sheet::{Sheet, Table, Value};
use super::shell::{command_line, subcommand};
use crate::exact::{Formula, Polynomial, Vector};
use crate::lie::{Coords, Group};
use crate::problem::{Answer, Check, Draft, Problem, QuasiPolynomial, Question, Source};
use crate::progress::Shard;

impl<'a> Sheet<'a> {
    pub fn of_answer(answer: &'a Answer) -> Self {
        let mut sheet = Self::of_problem(&answer.problem);
        if let Some(number) = &answer.number {
            let label = match answer.problem.question {
                Question::Volume { .. } => "volume",
                Question::Zeta { .. } | Question::Mzv { .. } => "zeta",
                _ => "value",
            };
            sheet.found("value", label, number);
        }
        if let Some(sum) = &answer.dimension_sum {
            sheet.found("dimension_sum", "sum of 1/dim^s", sum);
        }
        if let Some(c_vol) = &answer.c_vol {
            sheet.found("c_vol", "c_vol", c_vol);
        }
        if let Some(dimension) = answer.dimension {
            sheet.found("dimension", "dimension", dimension);
        }
        sheet.formulas(answer);
        sheet.method(answer);
        sheet.table = table(answer);
        sheet.notes.clone_from(&answer.notes);
        sheet
    }

    /// What a shard says once its share is in `file`.
    pub fn of_shard(problem: &'a Problem, shard: Shard, file: &Path) -> Self {
        let mut sheet = Self::of_problem(problem);
        sheet.found("shard", "shard", format!("{}/{}", shard.index, shard.count));
        sheet.found("file", "written to", super::plain(&file.to_string_lossy()));
        sheet.notes.push("The answer comes from `topes merge`, given every shard's file.".into());
        sheet
    }

    fn of_problem(problem: &'a Problem) -> Self {
        let question = &problem.question;
        let title = match question {
            Question::Volume { .. } => "Volume of the moduli space",
            Question::Series { .. } => "Multiple Bernoulli series",
            Question::Zeta { .. } => "Zeta value",
            Question::Mzv { .. } => "Multiple zeta value",
            Question::Verlinde { .. } => "Verlinde number",
            Question::Table { .. } => "Volumes of moduli spaces",
        };
        let mut sheet = Self::new(title.into());
        let mut draft = problem.draft();
        sheet.given("kind", "", subcommand(draft.kind));
        sheet.source(question);
        sheet.question(problem, &draft);
        if sheet.problem.iter().any(|entry| entry.key == "coords") {
            // Spelt out, since a configuration would read the points in its own coordinates.
            draft.coords = problem.request.coords.name().into();
        }
        sheet.given("command", "", command_line(&draft));
        sheet
    }

    /// The group or the forms.
    pub(super) fn source(&mut self, question: &Question) {
        if let Some(group) = question.group() {
            self.title += &format!(" for {}", group.both_names());
            self.group_names(group);
        } else if let Question::Series { source: Source::Forms(forms), .. } = question {
            self.given("forms", "forms", Value::list(forms.iter().map(Value::list)));
        }
    }

    pub(super) fn group_names(&mut self, group: &Group) {
        self.given("group", "", group.cartan_name());
        self.given("name", "", group.matrix_name());
    }

    fn question(&mut self, problem: &Problem, draft: &Draft) {
        let (question, coords) = (&problem.question, problem.request.coords);
        let system = question.group().map(Group::root_system);
        let point = |point: &Vector| match &system {
            Some(system) => Value::list(system.write_point(point, coords)),
            None => Value::list(point),
        };
        let mut has_points = false;
        match question {
            Question::Volume { genus, markings, .. } => {
                self.given("genus", "genus", *genus);
                self.each("markings", "marking", markings, point);
                has_points = !markings.is_empty();
            }
            Question::Series { exponents, lattice, .. }
            | Question::Zeta { exponents, lattice, .. } => {
                self.given("exponents", "", Value::list(exponents.iter().copied()));
                let equal = exponents.len() > 1 && exponents.iter().all(|s| *s == exponents[0]);
                let text = draft.exponents.replace(',', ", ");
                self.given("", "exponents", if equal { format!("all {text}") } else { text });
                if let Some(generators) = lattice {
                    self.given("lattice", "lattice", Value::list(generators.iter().map(point)));
                    has_points = true;
                }
            }
            Question::Mzv { depth, exponent } => {
                self.given("depth", "depth", *depth);
                self.given("exponent", "exponent", *exponent);
            }
            Question::Verlinde { genus, level, weights, .. } => {
                self.given("genus", "genus", *genus);
                self.given("level", "level", *level);
                self.each("weights", "weight", weights, |labels| Value::list(labels.clone()));
            }
            Question::Table { .. } => {}
        }
        if let Question::Series { numerator, at, .. } = question {
            if let Some(numerator) = numerator {
                let variables = (1..=numerator.variables()).map(|i| format!("z{i}")).collect();
                self.given("numerator", "numerator", formula(variables, numerator));
            }
            self.given("at", "at", point(at));
            has_points = true;
        }
        if let Some(other) = &problem.request.jump_to {
            self.given("jump_to", "jump to", point(other));
        }
        if has_points && system.is_some() {
            let meaning = match coords {
                Coords::Coroot => "over the simple coroots",
                Coords::Ambient => "over Bourbaki's basis",
                Coords::Alcove => "the values of the simple roots",
            };
            self.given("coords", "", coords.name());
            self.given("", "coordinates", format!("{}: {meaning}", coords.name()));
        }
    }

    /// One list for programs, and a line for each item for people.
    fn each<T>(
        &mut self,
        key: &'static str,
        label: &str,
        items: &[T],
        value: impl Fn(&T) -> Value<'a>,
    ) {
        self.given(key, "", Value::list(items.iter().map(&value)));
        for (item, number) in items.iter().zip(1..) {
            let numbered = format!("{label} {number}");
            self.given("", if items.len() > 1 { &numbered } else { label }, value(item));
        }
    }

    fn formulas(&mut self, answer: &'a Answer) {
        if let Some(polynomial) = &answer.polynomial {
            self.found("polynomial", "polynomial", polynomial);
            let label = if polynomial.region.is_empty() { "" } else { "where" };
            // Where the sides were too many to list, an empty list would say that it holds everywhere.
            if !polynomial.region.is_empty() || polynomial.variables.is_empty() {
                self.found("inequalities", label, Value::Inequalities(polynomial));
            }
        }
        if let Some(step) = &answer.step {
            let key = if answer.polynomial.is_some() { "step_polynomial" } else { "polynomial" };
            self.found(key, "step polynomial", step);
        }
        if let Some(jump) = &answer.jump {
            self.found("jump", "jump", jump);
        }
        if let Some(quasi) = &answer.quasi_polynomial {
            self.quasi_polynomial(quasi);
        }
    }

    fn quasi_polynomial(&mut self, quasi: &'a QuasiPolynomial) {
        let branch = |polynomial| formula(quasi.formula.variables.clone(), polynomial);
        let period = quasi.branches.len();
        self.found("polynomial", "", &quasi.formula);
        self.found("", "dilation", "the level and the weights times k");
        self.found("period", "period", period);
        self.found("branches", "", Value::list(quasi.branches.iter().map(branch)));
        for (residue, polynomial) in quasi.branches.iter().enumerate() {
            let class = format!("k = {residue} mod {period}");
            self.found("", if period > 1 { &class } else { "polynomial" }, branch(polynomial));
        }
        self.found("leading_coefficient", "leading coefficient", &quasi.leading);
        if let Some(volume) = &quasi.volume {
            self.found("volume", "volume", volume);
        }
    }

    fn method(&mut self, answer: &Answer) {
        self.found("method", "", json!(answer.method));
        match answer.basis.map(|kind| kind.name()) {
            Some(basis) => {
                self.found("diagonal_basis", "", json!(basis));
                self.found("", "method", format!("{}, on the {basis} basis", answer.method));
            }
            None => self.found("", "method", answer.method),
        }
        if let Some(Check { route, digits }) = &answer.check {
            let data = json!({ "route": route, "exact": digits.is_none(), "digits": digits });
            self.found("check", "", data);
            let how = digits.map_or("exactly".into(), |digits| format!("to {digits} digits"));
            self.found("", "check", format!("agrees {how} with {route}"));
        }
    }
}

fn formula(variables: Vec<String>, polynomial: &Polynomial) -> Formula {
    Formula::plain(variables, polynomial.clone())
}

fn table(answer: &Answer) -> Option<Table<'_>> {
    if matches!(answer.problem.question, Question::Table { .. }) {
        let rows = answer.rows.iter().map(|row| {
            let (cartan, matrix) = (row.group.cartan_name(), row.group.matrix_name());
            let (number, c_vol) = (&row.number, &row.c_vol);
            vec![cartan.into(), matrix.into(), row.genus.into(), c_vol.into(), number.into()]
        });
        return Some(Table {
            key: "rows",
            caption: String::new(),
            columns: vec![
                ("group", "group"),
                ("name", "name"),
                ("genus", "genus"),
                ("c_vol", "c_vol"),
                ("value", "volume"),
            ],
            rows: Box::new(rows),
            numbered: false,
            principal: true,
        });
    }
    let rows = answer.contributions.iter().map(|contribution| {
        vec![Value::list(contribution.basis.iter().cloned()), (&contribution.value).into()]
    });
    (!answer.contributions.is_empty()).then(|| Table {
        key: "contributions",
        caption: match answer.pi_power() {
            0 => "Contributions, which sum to the value".into(),
            _ => "Contributions, which sum to the rational factor of the value".into(),
        },
        columns: vec![("basis", "basis"), ("value", "contribution")],
        rows: Box::new(rows),
        numbered: true,
        principal: false,
    })
}

#[cfg(test)]
mod tests {
    use crate::output::{Format, render};
    use crate::problem::{Draft, Problem, solve};
    use crate::progress::Progress;

    #[test]
    fn a_chamber_that_is_not_described_has_no_list_of_inequalities() {
        let (group, genus, markings) = ("A1".into(), "1".into(), vec!["1/5".into()]);
        let draft = Draft { group, genus, markings, polynomial: true, ..Draft::default() };
        let mut answer = solve(&Problem::read(&draft).unwrap(), &Progress::new()).unwrap();
        let formats = [Format::Json, Format::Csv, Format::Sympy];
        assert!(formats.iter().all(|&format| render(&answer, format).contains("inequalities")));
        answer.polynomial.as_mut().unwrap().region.clear();
        assert!(!formats.iter().any(|&format| render(&answer, format).contains("inequalities")));
    }
}
