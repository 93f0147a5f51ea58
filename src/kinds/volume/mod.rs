//! The symplectic volume of a moduli space of flat bundles.

mod answer;
mod checks;
mod family;
mod job;
mod notes;
mod polynomial;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::error::Result;
use crate::exact::{AffineMap, Rational, Vector};
use crate::input::letters::alphabet;
use crate::input::limits::GENUS;
use crate::input::{PointWriter, Space, counted};
use crate::lie::{Degree, Group};
use crate::problem::check::{Recheck, Taken};
use crate::problem::letters::LetterFamily;
use crate::problem::moving::{Domain, Movable, brief};
use crate::problem::{
    Answer, Draft, Field, Growth, Kind, Problem, Question, Reader, Request, ResidueSum, Spec,
    Statement, Variant,
};
use crate::progress::Progress;
use crate::theory::route::{Task, labels};
use crate::theory::volume::ROUTES;
use family::VolumeFamily;
use job::VolumeJob;

pub(super) static SPEC: Spec = Spec {
    about: "The symplectic volume of a moduli space of flat bundles",
    symbol: "vol",
    glossary: &[
        (
            "vol",
            "The symplectic volume of the moduli space of flat G-bundles on a surface of genus \
             g, with holonomy exp(2πi a) around the puncture with marking a. With s markings it \
             is c_vol times a sum, over the Weyl group W and with signs, of the series B(Σ \
             wᵢaᵢ) of the positive coroots at the exponent 2g − 2 + s.",
        ),
        (
            "c_vol",
            "Witten's constant, (−1)^((g−1)N) (fq)^(g−1) ε^(p(2g−2+s)) |Z|/|W|. There are N \
             positive roots, p of them short; f = [P : Q], q = [Q : Q_long], Z is the centre, \
             and ε is 3 for G2 and otherwise 2.",
        ),
        (
            "dimension",
            "The complex dimension of the moduli space: (g − 1) dim G + sN with s regular \
             markings, and less with a marking on the boundary of the alcove.",
        ),
        ("marking", "A point a that names the conjugacy class of exp(2πi a)."),
    ],
    parameters: &[
        Field::Group.parameter(),
        Field::Genus.parameter(),
        Field::Markings.parameter(),
        Field::Degree.parameter(),
        Field::Coords.parameter(),
        Field::Where.parameter(),
        Field::Polynomial.parameter(),
        Field::Step.parameter(),
        Field::JumpTo.parameter(),
        Field::Contributions.parameter(),
        Field::Basis.parameter(),
        Field::Method.parameter(),
        Field::Approximate.parameter(),
    ],
    examples: &[
        ("With no marking", &["topes volume G2 --genus 3"]),
        (
            "With a marking, and the polynomial on its chamber",
            &["topes volume A2 --genus 1 --marking 1/4,1/3 --polynomial"],
        ),
        (
            "Every piece of the formula in a letter",
            &["topes volume 'SU(2)' --genus 0 --marking 't x6'"],
        ),
        ("Bundles of rank 3 and degree 1", &["topes volume 'SU(3)' --genus 2 --degree 1"]),
        ("Proven digits alone", &["topes volume E6 --genus 2 --marking w1/2 --approximate"]),
    ],
    variants: &[Variant::only(&[
        (Field::Group, "SU(3)"),
        (Field::Genus, "1"),
        (Field::Markings, "1/4, 1/3"),
    ])],
    routes: || labels(ROUTES),
    sizes: "the rank, the genus or the number of markings",
    pictures: true,
    ..Spec::new(Kind::Volume, "Volume", "Volume of the moduli space", read)
};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Volume {
    pub group: Group,
    pub genus: u32,
    pub degree: Degree,
    pub markings: Vec<Vector>,
}

fn read(mut reader: Reader) -> Result<Problem> {
    let group = reader.typed(Field::Group).reductive_group()?;
    let genus = reader.whole(Field::Genus, 0..=GENUS)?;
    let system = group.root_system();
    let space = Space::of_group(&system, reader.request.coords);
    let markings = reader.points(Field::Markings, &space)?;
    let degree = reader.degree(&system)?;
    let punctures = markings.len() + usize::from(degree.marking().is_some());
    let missing = 3usize.saturating_sub(2 * genus as usize + punctures);
    if missing > 0 {
        return Err(reader.typed(Field::Genus).error(format!(
            "genus {genus} with {} has no volume, which needs 2g - 2 + s >= 1; \
             add {}, or take genus {}",
            counted(markings.len(), "marking")
                + if punctures > markings.len() { " and a degree" } else { "" },
            counted(missing, "marking"),
            if punctures == 0 { 2 } else { 1 }
        )));
    }
    reader.request.jump_to = reader.point(Field::JumpTo, &space)?;
    if markings.is_empty() && reader.request.jump_to.is_some() {
        let message = "a jump moves the first marking, and there is none; add a marking";
        return Err(reader.typed(Field::JumpTo).error(message));
    }
    let (letters, origins) = (alphabet(&markings), markings.iter().map(|own| own.constant.clone()));
    let base = Volume { group, genus, degree, markings: origins.collect() };
    if letters.is_empty() {
        return Ok(reader.pose(base));
    }
    let markings = markings.iter().map(|own| own.over(&letters)).collect();
    reader.pose_family(&letters, VolumeFamily { base, markings })
}

impl Volume {
    fn job(&self, request: &Request) -> VolumeJob {
        VolumeJob::new(self.clone().into(), request)
    }

    /// What Verlinde numbers converge to: the markings are the weights that are not 0, over a
    /// positive level.
    pub fn of_weights(group: &Group, genus: u32, level: i64, weights: &[Vec<i64>]) -> Self {
        let system = group.root_system();
        let marking = |labels: &Vec<i64>| {
            let scaled: Vector = labels.iter().map(|&label| Rational::new(label, level)).collect();
            system.weight_as_point(&scaled)
        };
        let present = weights.iter().filter(|labels| labels.iter().any(|&x| x != 0));
        let markings = present.map(marking).collect();
        Self { group: group.clone(), genus, degree: Degree::default(), markings }
    }
}

impl Question for Volume {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn write(&self, writer: &PointWriter, draft: &mut Draft) {
        (draft.genus, draft.degree) = (self.genus.to_string(), self.degree.text());
        draft.markings = self.markings.iter().map(|marking| writer.text(marking)).collect();
    }

    fn state(&self, statement: &mut Statement) {
        statement.add("genus", "genus", self.genus);
        statement.degree(&self.degree);
        let markings = statement.points(&self.markings);
        statement.each("markings", "marking", markings);
    }

    fn plan(self: Arc<Self>, problem: &Problem, progress: &Progress) -> Result<Task<Answer>> {
        VolumeJob::new(self, &problem.request).plan(problem, progress)
    }

    /// In genus 0 and 1 Witten's sum may be too slow for any digit, and a lower genus is worse.
    fn remedy(&self, problem: &Problem) -> Option<String> {
        let advice = "Witten's sum converges too slowly here to give digits. Lower the rank, or \
            raise the genus and use --approximate";
        (self.genus < 2 && problem.request.approximate).then(|| advice.into())
    }

    fn rechecks(self: Arc<Self>, taken: Taken) -> Vec<Recheck> {
        checks::routes(&self.job(&taken.problem.request), taken)
    }

    fn group(&self) -> Option<&Group> {
        Some(&self.group)
    }

    fn residue_sum(&self, request: &Request) -> Result<ResidueSum> {
        let surface = self.job(request).surface;
        surface.moduli_at(&surface.markings).map(ResidueSum::Moduli)
    }

    fn movable(&self) -> Option<&dyn Movable> {
        (!self.markings.is_empty()).then_some(self)
    }

    fn growth(&self) -> Option<Growth> {
        let (group, weights) = (self.group.cover(), Vec::from_iter(self.degree.weight(1)));
        let limit = Problem::new(Self { group: group.clone(), ..self.clone() }, Request::default());
        Some(Growth { group, genus: self.genus, level: 1, weights, limit, marked: None })
    }
}

impl Movable for Volume {
    fn field(&self) -> Field {
        Field::Markings
    }

    fn points(&self) -> &[Vector] {
        &self.markings
    }

    fn moved(&self, problem: &Problem, markings: Vec<Vector>) -> Problem {
        Problem::new(Self { markings, ..self.clone() }, problem.request.clone())
    }

    fn family(&self, index: usize, point: AffineMap) -> Arc<dyn LetterFamily> {
        let fixed = |own: &Vector| AffineMap::constant(own.clone(), point.slopes.len());
        let (mut base, mut markings) =
            (self.clone(), Vec::from_iter(self.markings.iter().map(fixed)));
        (base.markings[index], markings[index]) = (point.origin.clone(), point);
        Arc::new(VolumeFamily { base, markings })
    }

    fn domain(&self) -> Domain {
        Domain::Alcove
    }

    /// `a1, a2` for the first marking, `b1, b2` for the second. There is no e, which names roots.
    fn variables(&self, writer: &PointWriter, index: usize) -> Vec<String> {
        const LETTERS: &str = "abcdfghjklmnpqrstuvwxy";
        let letter = &LETTERS[index % LETTERS.len()..][..1];
        writer.variables(&letter.repeat(1 + index / LETTERS.len()), self.group.rank())
    }

    fn title_and_caption(&self, writer: &PointWriter, index: usize) -> (String, String) {
        let mut title = format!("{}, genus {}", self.group.both_names(), self.genus);
        title.extend(self.degree.marking().map(|_| format!(", degree {}", self.degree.text())));
        let mut others: Vec<_> = self.markings.iter().map(|point| writer.label(point)).collect();
        others.remove(index);
        if others.is_empty() {
            return (title, "volume as the marking moves".into());
        }
        let caption = format!("volume as marking {} moves", index + 1);
        (format!("{title}, {}", brief("other marking", others)), caption)
    }
}
