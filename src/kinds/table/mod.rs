//! Volumes without markings, for several groups and genera.

use std::sync::Arc;

use super::volume::Volume;
use crate::error::Result;
use crate::input::written::joined;
use crate::input::{PointWriter, range};
use crate::lie::{Degree, Factor, Family, Group};
use crate::problem::{
    Answer, Draft, Field, Kind, Part, Problem, Question, Reader, Request, Role, Row, Rows, Spec,
    Takes, Variant,
};
use crate::progress::Progress;
use crate::theory::route::{Task, labels};
use crate::theory::volume::ROUTES;

pub(super) static SPEC: Spec = Spec {
    about: "Volumes for several groups and genera",
    parameters: &[
        Field::Groups.parameter(),
        (Field::Genus.parameter().role(Role::Main).or("as in the paper").own_range())
            .described("RANGE", "A genus or a range, such as 2..10")
            .takes(Takes::Integer { least: 2, stride: 1 }),
        Field::Degree.parameter(),
        Field::Basis.parameter(),
        Field::Method.parameter(),
        Field::Approximate.parameter(),
    ],
    examples: &[("For a spreadsheet", &["topes table A2 B2 G2 --genus 2..4 --format csv"])],
    routes: || labels(ROUTES),
    variants: &[Variant::only(&[])],
    ..Spec::new(Kind::Table, "Table", "Volumes of moduli spaces", read)
};

#[derive(Debug, PartialEq, Eq, Hash)]
struct VolumeTable {
    /// Group by group.
    volumes: Vec<Volume>,
    /// In a spelling that names each group's own, which its row has.
    degree: String,
}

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

fn entries(reader: &mut Reader) -> Result<Vec<(Group, u32)>> {
    let mut groups = Vec::new();
    for typed in reader.each(Field::Groups) {
        let group = typed.reductive_group()?;
        if !groups.contains(&group) {
            groups.push(group);
        }
    }
    let genus = reader.typed(Field::Genus);
    if groups.is_empty() {
        if genus.is_empty() {
            return Ok(paper_rows());
        }
        groups.extend(paper_groups().map(|(group, _)| group));
    }
    let genera = genus.optional(|text| range::genera(text, groups.len(), &mut reader.budget))?;
    let genera = genera.unwrap_or_else(|| DEFAULT_GENERA.into());
    Ok(groups.iter().flat_map(|group| genera.iter().map(|&g| (group.clone(), g))).collect())
}

fn read(mut reader: Reader) -> Result<Problem> {
    let (mut volumes, typed) = (Vec::new(), reader.typed(Field::Degree));
    for block in entries(&mut reader)?.chunk_by(|a, b| a.0 == b.0) {
        let degree = match typed.is_empty() {
            true => Degree::default(),
            false => reader.degree(&block[0].0.root_system())?,
        };
        for (group, genus) in block.iter().cloned() {
            volumes.push(Volume { group, genus, degree: degree.clone(), markings: Vec::new() });
        }
    }
    // One vertex may be different multiples in different groups.
    let first = volumes[0].degree.text();
    let is_common = volumes.iter().all(|volume| volume.degree.text() == first);
    let degree = if is_common { first } else { typed.text.trim().into() };
    Ok(reader.pose(VolumeTable { volumes, degree }))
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
        let row = |volume @ Volume { group, genus, degree, .. }: &Volume| {
            let mut heads = vec![
                Part::new("group", "group", group.cartan_name()),
                Part::new("name", "name", group.matrix_name()),
                Part::new("genus", "genus", *genus),
            ];
            heads.extend((!self.degree.is_empty()).then(|| Part::new("degree", "degree", degree)));
            let name = format!("{} in genus {genus}", group.name());
            Row { name, heads, problem: Problem::new(volume.clone(), request.clone()) }
        };
        let rows = self.volumes.iter().map(row).collect();
        Rows { rows, columns: &["c_vol", "value"], plotted: false }
    }
}

impl Question for VolumeTable {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn write(&self, _: &PointWriter, draft: &mut Draft) {
        let entries: Vec<_> =
            self.volumes.iter().map(|row| (row.group.clone(), row.genus)).collect();
        if entries != paper_rows() {
            (draft.groups, draft.genus) = table_text(&entries);
        }
        draft.degree.clone_from(&self.degree);
    }

    fn plan(self: Arc<Self>, problem: &Problem, progress: &Progress) -> Result<Task<Answer>> {
        self.volumes(&problem.request).plan(problem, progress)
    }

    fn rows(&self, request: &Request) -> Option<Rows> {
        Some(self.volumes(request))
    }
}
