//! The sheets of an answer, of a shard and of a diagonal basis.

use std::path::Path;

use super::sheet::{RowStream, Sheet};
use crate::kinds::command_line;
use crate::problem::{Answer, Bases, Contribution, Part, Problem, Statement, Value};
use crate::progress::Shard;

impl<'a> Sheet<'a> {
    pub fn of_answer(answer: &'a Answer) -> Self {
        let mut sheet = Self::of_problem(&answer.problem);
        for part in &answer.parts {
            match &part.value {
                Value::Contributions(all) => sheet.table = Some(contributions(all, answer)),
                Value::Table(table) => {
                    let columns = table.columns.iter().map(|(key, label)| (*key, &**label));
                    let rows = table.rows.iter().cloned();
                    sheet.table = Some(RowStream::new(part.key, columns.collect(), rows));
                }
                // Programs find a lone step polynomial where the other would be.
                _ if part.key == "step_polynomial" && answer.polynomial().is_none() => {
                    sheet.parts.push(Part { key: "polynomial", ..part.clone() })
                }
                _ => sheet.parts.push(part.clone()),
            }
        }
        if !answer.problem.request.explain {
            sheet.add("method", "", answer.method);
            answer.route.into_iter().for_each(|route| sheet.add("route", "", route));
            answer.basis.into_iter().for_each(|basis| sheet.add("diagonal_basis", "", basis));
            let basis = answer.basis.map(|basis| format!(", on the {basis} basis"));
            sheet.add("", "method", answer.method.to_owned() + &basis.unwrap_or_default());
        }
        if let Some(check) = &answer.check {
            sheet.add("check", "check", Value::Check(check.clone()));
        }
        sheet.cases = answer.cases().cloned().collect();
        sheet.symbol = answer.problem.spec().symbol;
        sheet.has_letters = !sheet.cases.is_empty() || !answer.problem.draft().r#where.is_empty();
        sheet.notes.clone_from(&answer.notes);
        sheet
    }

    /// What a shard says once its share is in `file`.
    pub fn of_shard(problem: &Problem, shard: Shard, file: &Path) -> Self {
        let mut sheet = Self::of_problem(problem);
        sheet.add("shard", "shard", format!("{}/{}", shard.index, shard.count));
        sheet.add("file", "written to", super::plain(&file.to_string_lossy()));
        sheet.notes.push("The answer comes from `topes merge`, given every shard's file.".into());
        sheet
    }

    /// `bases` is drawn on only as the rows are written.
    pub fn of_bases(problem: &Problem, bases: &'a Bases) -> Self {
        let Statement { title, parts, .. } =
            Statement::of_source("Diagonal basis", "bases", problem);
        let mut sheet = Self::new(title, parts);
        sheet.add("diagonal_basis", "kind", bases.kind().name());
        sheet.add("count", "ordered bases", bases.count());
        let rows = bases.stream(0).map(|basis| vec![Value::list(basis)]);
        let table = RowStream::new("bases", vec![("basis", "basis")], rows);
        Self { table: Some(RowStream { numbered: true, ..table }), ..sheet }
    }

    fn of_problem(problem: &Problem) -> Self {
        let (mut statement, mut draft) = (Statement::of(problem), problem.draft());
        if statement.has_coordinates {
            // Spelt out, since a configuration would read the points in its own coordinates.
            draft.coords = problem.request.coords.name().into();
        }
        statement.add("command", "", command_line(&draft));
        Self::new(statement.title, statement.parts)
    }
}

fn contributions<'a>(all: &'a [Contribution], answer: &Answer) -> RowStream<'a> {
    let formulas = |part: &Contribution| {
        [("polynomial", part.polynomial.clone()), ("step polynomial", part.step_polynomial.clone())]
            .into_iter()
            .filter_map(|(label, formula)| Some((label, Value::Formula(formula?))))
    };
    let row = move |part: &Contribution| {
        let numbers = [Value::list(part.basis.clone()), (&part.value).into()];
        let vertex = part.vertex.iter().map(Value::list);
        vertex.chain(numbers).chain(formulas(part).map(|own| own.1)).collect()
    };
    // Here too a lone step polynomial has the key of the other.
    let labels = all.first().into_iter().flat_map(formulas).map(|own| own.0);
    let further = ["polynomial", "step_polynomial"].into_iter().zip(labels);
    let vertex = all.first().and_then(|part| part.vertex.as_ref()).map(|_| ("vertex", "vertex"));
    let own = [("basis", "basis"), ("value", "contribution")];
    let columns = vertex.into_iter().chain(own).chain(further).collect();
    let factor = if answer.pi_power() == 0 { "" } else { "the rational factor of " };
    let caption = format!("Contributions, which sum to {factor}the value");
    RowStream::new("contributions", columns, all.iter().map(row)).appended(caption)
}

#[cfg(test)]
mod tests {
    use crate::exact::Formula;
    use crate::kinds::tests::answer;
    use crate::output::{Format, render};

    #[test]
    fn a_chamber_that_is_not_described_has_no_list_of_inequalities() {
        let mut answer = answer("volume|group A1|genus 1|markings 1/5|polynomial");
        let formats = [Format::Json, Format::Csv, Format::Sympy];
        assert!(formats.iter().all(|&format| render(&answer, format).contains("inequalities")));
        let formula = Formula { region: Vec::new(), ..answer.polynomial().unwrap().clone() };
        answer.parts.truncate(1);
        answer.add_polynomial(formula);
        assert!(!formats.iter().any(|&format| render(&answer, format).contains("inequalities")));
    }
}
