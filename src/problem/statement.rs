//! A problem as it was understood, in parts for the head of its answer.

use super::{Part, Problem, Value};
use crate::exact::Vector;
use crate::input::PointWriter;
use crate::input::written::exponents_text;
use crate::lie::{Coords, Degree, Group};

pub(crate) struct Statement {
    pub title: String,
    pub parts: Vec<Part>,
    /// Whether a point of a group is among the parts, so that the coordinates matter.
    pub has_coordinates: bool,
    pub(super) writer: PointWriter,
}

impl Statement {
    pub fn of(problem: &Problem) -> Self {
        let spec = problem.spec();
        let mut statement = Self::of_source(spec.title, spec.kind.name(), problem);
        problem.question.state(&mut statement);
        if let Some(other) = &problem.request.jump_to {
            let point = statement.point(other);
            statement.add("jump_to", "jump to", point);
        }
        if statement.has_coordinates {
            let coords = problem.request.coords;
            let meaning = match coords {
                Coords::Coroot => "over the simple coroots",
                Coords::Ambient => "over Bourbaki's basis",
                Coords::Alcove => "the values of the simple roots",
            };
            statement.add("coords", "", coords.name());
            statement.add("", "coordinates", format!("{}: {meaning}", coords.name()));
        }
        statement
    }

    /// With the group or the forms alone.
    pub fn of_source(title: &str, command: &str, problem: &Problem) -> Self {
        let (parts, writer) = (vec![Part::new("kind", "", command)], problem.writer());
        let mut statement = Self { title: title.into(), parts, has_coordinates: false, writer };
        if let Some(group) = problem.question.group() {
            statement.title += &format!(" for {}", group.both_names());
            statement.parts.extend(Self::group_names(group));
        } else if let Some(forms) = problem.question.forms() {
            statement.add("forms", "forms", Value::list(forms.iter().map(Value::list)));
        }
        statement
    }

    pub fn group_names(group: &Group) -> [Part; 2] {
        [Part::new("group", "", group.cartan_name()), Part::new("name", "", group.matrix_name())]
    }

    pub fn add(&mut self, key: &'static str, label: &str, value: impl Into<Value>) {
        self.parts.push(Part::new(key, label, value));
    }

    /// Nothing for the default.
    pub fn degree(&mut self, degree: &Degree) {
        let (text, vertex) = (degree.text(), degree.vertex_name());
        if !text.is_empty() {
            self.add("degree", "", degree);
            let meaning = match degree.multiple() {
                None => "a central marking".into(),
                Some(_) if vertex.is_empty() => "the same as 0".into(),
                Some(_) => format!("the central marking {vertex}"),
            };
            self.add("", "degree", format!("{text}: {meaning}"));
        }
    }

    /// In the problem's coordinates, which the statement then names.
    pub fn point(&mut self, point: &Vector) -> Value {
        self.has_coordinates = self.writer.system.is_some();
        Value::list(self.writer.vector(point))
    }

    pub fn points(&mut self, points: &[Vector]) -> Vec<Value> {
        points.iter().map(|point| self.point(point)).collect()
    }

    /// One list for programs, and a line for each item for people.
    pub fn each(&mut self, key: &'static str, label: &str, items: Vec<Value>) {
        self.add(key, "", Value::List(items.clone()));
        for (item, number) in items.iter().zip(1..) {
            let numbered = format!("{label} {number}");
            self.add("", if items.len() > 1 { &numbered } else { label }, item.clone());
        }
    }

    /// What a sum over a lattice is given by.
    pub fn exponents_and_lattice(&mut self, exponents: &[i32], lattice: Option<&[Vector]>) {
        self.add("exponents", "", Value::list(exponents.iter().copied()));
        let equal = exponents.len() > 1 && exponents.iter().all(|s| *s == exponents[0]);
        let text = exponents_text(exponents, self.writer.system.as_ref()).replace(',', ", ");
        self.add("", "exponents", if equal { format!("all {text}") } else { text });
        if let Some(generators) = lattice.map(|generators| self.points(generators)) {
            self.add("lattice", "lattice", Value::List(generators));
        }
    }
}
