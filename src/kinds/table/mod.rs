//! Volumes without markings, for several groups and genera.

use super::volume::Volume;
use crate::error::Result;
use crate::input::written::joined;
use crate::input::{PointWriter, range};
use crate::lie::{Factor, Family, Group};
use crate::problem::{
    Answer, Draft, Field, Kind, Part, Problem, Question, Reader, Request, Role, Row, Rows, Spec,
    Takes, Variant,
};
use crate::progress::{Cost, Progress};

pub(super) static SPEC: Spec = Spec {
    about: "Volumes for several groups and genera",
    parameters: &[
        Field::Groups.parameter(),
        (Field::Genus.parameter().role(Role::Main).or("as in the paper").own_range())
            .described("RANGE", "A genus or a range, such as 2..10")
            .takes(Takes::Integer { least: 2, stride: 1 }),
        Field::Basis.parameter(),
        Field::Method.parameter(),
        Field::Approximate.parameter(),
    ],
    examples: &[("For a spreadsheet", &["topes table A2 B2 G2 --genus 2..4 --format csv"])],
    variants: &[Variant::only(&[])],
    ..Spec::new(Kind::Table, "Table", "Volumes of moduli spaces", read)
};

/// Each group with a genus.
#[derive(Debug, PartialEq, Eq, Hash)]
struct VolumeTable(Vec<(Group, u32)>);

/// For groups that are named without a genus.
const DEFAULT_GENERA: [u32; 3] = [2, 3, 4];

/// The groups of the paper's two tables in its order, each with its highest genus.
fn paper_groups() -> impl Iterator<Item = (Group, u32)> {
    let families = [(Family::A, 4), (Family::D, 4), (Family::B, 3), (Family::C, 3)];
    families.into_iter().flat_map(|(family, in_rank_4)| {
        let row = move |(rank, top)| Some((Factor::new(family, rank)?.into(), top));
        (2..).zip([10, 5, in_rank_4, 2]).filter_map(row)
    })
}

fn paper_rows() -> Vec<(Group, u32)> {
    paper_groups().flat_map(|(group, top)| (2..=top).map(move |g| (group.clone(), g))).collect()
}

fn read(mut reader: Reader) -> Result<Problem> {
    let mut groups = Vec::new();
    for typed in reader.each(Field::Groups) {
        let group = typed.simply_connected("a volume")?;
        if !groups.contains(&group) {
            groups.push(group);
        }
    }
    let genus = reader.typed(Field::Genus);
    if groups.is_empty() {
        if genus.is_empty() {
            return Ok(reader.pose(VolumeTable(paper_rows())));
        }
        groups.extend(paper_groups().map(|(group, _)| group));
    }
    let genera = genus.optional(|text| range::genera(text, groups.len(), &mut reader.budget))?;
    let genera = genera.unwrap_or_else(|| DEFAULT_GENERA.into());
    let rows = groups.iter().flat_map(|group| genera.iter().map(|&g| (group.clone(), g)));
    Ok(reader.pose(VolumeTable(rows.collect())))
}

/// The groups, none if they are the paper's, and the genera as runs.
fn table_text(entries: &[(Group, u32)]) -> (Vec<String>, String) {
    let blocks: Vec<_> = entries.chunk_by(|a, b| a.0 == b.0).collect();
    let mut groups: Vec<_> = blocks.iter().map(|block| block[0].0.name()).collect();
    if paper_groups().map(|(group, _)| group.name()).eq(groups.iter().cloned()) {
        groups.clear();
    }
    let run = |run: &[(Group, u32)]| match run {
        [(_, low), .., (_, high)] => format!("{low}..{high}"),
        _ => run[0].1.to_string(),
    };
    let runs = blocks.iter().take(1).flat_map(|block| block.chunk_by(|a, b| a.1 + 1 == b.1));
    (groups, joined(runs.map(run), ","))
}

impl VolumeTable {
    fn volumes(&self, request: &Request) -> Rows {
        let row = |(group, genus): &(Group, u32)| Row {
            name: format!("{} in genus {genus}", group.name()),
            heads: vec![
                Part::new("group", "group", group.cartan_name()),
                Part::new("name", "name", group.matrix_name()),
                Part::new("genus", "genus", *genus),
            ],
            problem: Problem::new(
                Volume { group: group.clone(), genus: *genus, markings: Vec::new() },
                request.clone(),
            ),
        };
        Rows {
            rows: self.0.iter().map(row).collect(),
            columns: &["c_vol", "value"],
            plotted: false,
        }
    }
}

impl Question for VolumeTable {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn write(&self, _: &PointWriter, draft: &mut Draft) {
        if self.0 != paper_rows() {
            (draft.groups, draft.genus) = table_text(&self.0);
        }
    }

    fn cost(&self, problem: &Problem) -> Result<Cost> {
        self.volumes(&problem.request).cost()
    }

    fn answer(&self, problem: &Problem, progress: &Progress) -> Result<Answer> {
        self.volumes(&problem.request).answer(problem, progress)
    }

    fn rows(&self, request: &Request) -> Option<Rows> {
        Some(self.volumes(request))
    }
}
