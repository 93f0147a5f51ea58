//! All pieces of a function of one or two letters.

use std::collections::{BTreeMap, BinaryHeap, HashMap};

use rayon::prelude::*;

use super::classes::Classes;
use super::faces::{Face, corners, dissect};
use super::merge::Atlas;
use super::sample::{Sample, Workings, mismatch};
use super::witness::{self, Witness};
use super::{Anatomy, Piece, Seams, Values};
use crate::error::{Error, Result};
use crate::exact::inner::is_inside;
use crate::exact::polytope::facets;
use crate::exact::{Affine, Polynomial, Rational, Vector};
use crate::progress::Progress;

/// Of the cells, each counted once for each residue class.
const MOST_CELLS: usize = 5000;

pub(crate) fn too_many_chambers() -> Error {
    Error::Limit(format!("the walls cut the letters' range into more than {MOST_CELLS} parts"))
}

/// The faces, before any value is known.
pub(crate) struct Survey {
    shape: Anatomy,
    faces: Vec<Face>,
    /// `None` for real letters, which have one layer.
    classes: Option<Classes>,
    layers: Vec<Layer>,
    /// A point of each class on which the function is 0.
    vanishing: Vec<Vector>,
}

/// The function on one residue class.
struct Layer {
    member: Vector,
    /// For each face.
    witnesses: Vec<Witness>,
    /// Each after the one that it starts from.
    steps: Vec<Step>,
}

/// How the polynomial of a cell is found.
struct Step {
    cell: usize,
    /// It is that of this other cell plus a multiple of this power of their wall. The sample is for
    /// that multiple.
    from: Option<(usize, Affine, u32)>,
    sample: Sample,
}

impl Layer {
    /// Goes from cell to cell through the walls of the highest order.
    fn real(
        shape: &Anatomy,
        faces: &[Face],
        lines: &BTreeMap<Affine, u32>,
        progress: &Progress,
    ) -> Result<Self> {
        let (mut steps, mut is_done) = (Vec::new(), vec![false; faces.len()]);
        let mut waiting = BinaryHeap::from([(0, faces.len() - 1, None)]);
        while let Some((order, cell, from)) = waiting.pop() {
            progress.check()?;
            if std::mem::replace(&mut is_done[cell], true) {
                continue;
            }
            let face = &faces[cell];
            let sample =
                Sample::real(&face.patch(), &face.inner, &face.corners, shape.degree - order);
            let from = from.filter(|_| order > 0).map(|(other, wall)| (other, wall, order));
            steps.push(Step { cell, from, sample });
            for (side, facet) in &face.facets {
                for &other in faces[*facet].above.iter().filter(|&&other| !is_done[other]) {
                    let order = lines[&side.equation()].min(shape.degree);
                    waiting.push((order, other, Some((cell, side.equation()))));
                }
            }
        }
        let witnesses = faces.iter().map(|face| Witness::At(witness::real(face))).collect();
        Ok(Self { member: Vec::new(), witnesses, steps })
    }

    /// On a line, a cell without a point of the class needs no polynomial. In a plane it has one all
    /// the same, which keeps the pieces whole.
    fn integral(
        shape: &Anatomy,
        faces: &[Face],
        class: (&Classes, &Vector),
        progress: &Progress,
    ) -> Result<Self> {
        let (mut steps, mut witnesses) = (Vec::new(), Vec::new());
        for (cell, face) in faces.iter().enumerate() {
            progress.check()?;
            let mut witness = witness::integral(face, class, 0, |_| false);
            if face.flat.is_empty() && (shape.width() > 1 || witness != Witness::None) {
                let sample = Sample::of(shape, &face.patch(), class.1, progress)?;
                if witness.point().is_some_and(|point| sample.holds(point)) {
                    let tries = sample.count().min(1e4) as usize;
                    witness = witness::integral(face, class, tries, |point| sample.holds(point));
                }
                steps.push(Step { cell, from: None, sample });
            }
            witnesses.push(witness);
        }
        Ok(Self { member: class.1.clone(), witnesses, steps })
    }
}

impl Survey {
    /// There are one or two letters, and the domain holds no whole line. For real ones it is bounded.
    pub fn new(mut shape: Anatomy, progress: &Progress) -> Result<Self> {
        shape.bounds = facets(shape.bounds, progress)?;
        let classes = shape.periods.as_ref().map(|periods| Classes::new(periods, shape.width()));
        if classes.as_ref().is_some_and(|classes| classes.count() > MOST_CELLS as f64) {
            return Err(too_many_chambers());
        }
        let (vanishing, members): (Vec<_>, Vec<_>) =
            classes.iter().flat_map(Classes::all).partition(|point| shape.vanishes(point));
        let is_idle = classes.is_some() && members.is_empty();
        let ends = if is_idle { Vec::new() } else { corners(&shape.bounds) };
        let lines = shape.walls_among(&ends, MOST_CELLS).ok_or_else(too_many_chambers)?;
        let most = MOST_CELLS / members.len().max(1);
        let faces = dissect(&shape.bounds, &Vec::from_iter(lines.keys()), most, progress)?;
        let faces = faces.ok_or_else(too_many_chambers)?;
        let layers = match &classes {
            None => vec![Layer::real(&shape, &faces, &lines, progress)?],
            Some(classes) => {
                let layer = |member| Layer::integral(&shape, &faces, (classes, member), progress);
                members.iter().map(layer).collect::<Result<_>>()?
            }
        };
        Ok(Self { shape, faces, classes, layers, vanishing })
    }

    fn steps(&self) -> impl Iterator<Item = &Step> {
        self.layers.iter().flat_map(|layer| &layer.steps)
    }

    pub fn workings(&self) -> Workings {
        let mut workings = Workings::of(self.steps().map(|step| &step.sample));
        // Whatever its sample, each cell gets a whole polynomial, which is also written out.
        let (degree, letters) = (f64::from(self.shape.degree), self.shape.width() as i32);
        let terms = self.steps().count() as f64 * (degree + 1.0).powi(letters) / f64::from(letters);
        let bits = degree * (4.0 + degree.max(2.0).log2());
        workings.cost.work += terms * (5e-6 + bits * 1e-8 + bits * bits * 2e-12);
        workings.cost.bytes += terms * (150.0 + bits);
        if self.shape.seams == Seams::Unknown {
            workings.count += self.faces.len() as f64 * (degree + 1.0).powi(letters - 1) / 2.0;
        }
        workings
    }

    /// The pieces. At each point of the domain at least one holds, unless the function has no value
    /// there, and each that holds gives the value.
    pub fn pieces(&self, values: Values, progress: &Progress) -> Result<Vec<Piece>> {
        let cells = match self.cells(values, progress) {
            // The orders are only expected, and the walls and the degree are known.
            Err(error) if error == mismatch() && self.steps().any(|step| step.from.is_some()) => {
                let mut shape = self.shape.clone();
                shape.walls.iter_mut().for_each(|wall| wall.order = 0);
                return Self::new(shape, progress)?.pieces(values, progress);
            }
            other => other?,
        };
        let has_room = cells.iter().flatten().flatten().any(|own| !own.is_zero());
        let mut layers = Vec::new();
        for (layer, cells) in self.layers.iter().zip(cells) {
            let mut atlas = Atlas::new(&self.shape, &self.faces, &layer.witnesses);
            cells.into_iter().enumerate().for_each(|(cell, own)| atlas.learn(cell, own));
            self.add_walls(&mut atlas, layer, has_room, values, progress)?;
            layers.push((&layer.member, atlas.pieces(progress)?));
        }
        let Some(classes) = &self.classes else { return Ok(layers.remove(0).1) };
        for member in &self.vanishing {
            let formula = self.shape.zero(progress)?;
            let search = |face| witness::integral(face, (classes, member), 0, |_| false);
            let mut found = self.faces.iter().rev().map(search);
            let found = found.find(|witness| *witness != Witness::None);
            let piece = found.map(|found| Piece { formula, witness: found.point().cloned() });
            layers.push((member, Vec::from_iter(piece)));
        }
        Ok(across_classes(classes, layers))
    }

    /// For each layer and each face, its polynomial if it has a step.
    fn cells(&self, values: Values, progress: &Progress) -> Result<Vec<Vec<Option<Polynomial>>>> {
        let points: Vec<_> = self.steps().map(|step| step.sample.points()).collect();
        let mut all = values(&points.concat(), true)?.into_iter();
        let with_values =
            |(step, own): (_, &Vec<_>)| (step, all.by_ref().take(own.len()).collect());
        let data: Vec<(_, Vector)> = self.steps().zip(&points).map(with_values).collect();
        let whole = |(step, values): &(&Step, Vector)| {
            step.from.is_none().then(|| step.sample.polynomial(values, progress)).transpose()
        };
        let wholes = data.par_iter().map(whole).collect::<Result<Vec<_>>>()?;
        let mut steps = data.iter().zip(&points).zip(wholes);
        let mut layers = Vec::new();
        for layer in &self.layers {
            let mut cells: Vec<Option<Polynomial>> = vec![None; self.faces.len()];
            for (((step, values), points), mut found) in steps.by_ref().take(layer.steps.len()) {
                if let Some((other, wall, order)) = &step.from {
                    let before = cells[*other].as_ref().expect("that step came first");
                    let quotient = |(point, value): (&Vector, &Rational)| {
                        (value - before.at(point)) / wall.at(point).pow((*order).into())
                    };
                    let quotients: Vector = points.iter().zip(values).map(quotient).collect();
                    let multiple = step.sample.polynomial(&quotients, progress)?;
                    found = Some(before + &(&multiple * &wall.polynomial().pow(*order)));
                }
                cells[step.cell] = found;
            }
            layers.push(cells);
        }
        Ok(layers)
    }

    /// Gives each edge and vertex a polynomial: that of a cell beside it if the shape vouches for
    /// one, and else its own. `has_room` says that the function is not 0 on all cells.
    fn add_walls(
        &self,
        atlas: &mut Atlas,
        layer: &Layer,
        has_room: bool,
        values: Values,
        progress: &Progress,
    ) -> Result<()> {
        let mut samples = Vec::new();
        for (number, face) in self.faces.iter().enumerate().filter(|own| !own.1.flat.is_empty()) {
            let is_outside = self.shape.is_open && !is_inside(&self.shape.bounds, &face.inner);
            if is_outside || layer.witnesses[number] == Witness::None {
                atlas.exempt(number);
            } else if !atlas.inherit(number, has_room) {
                let point = layer.witnesses[number].point().ok_or_else(too_many_chambers)?;
                samples.push((number, Sample::of(&self.shape, &face.patch(), point, progress)?));
            }
        }
        let points: Vec<_> = samples.iter().map(|(_, sample)| sample.points()).collect();
        let mut together = defined(values(&points.concat(), false))?.map(Vec::into_iter);
        for ((number, sample), points) in samples.iter().zip(points) {
            let own = match &mut together {
                Some(all) => Some(all.take(points.len()).collect()),
                None => defined(values(&points, false))?,
            };
            atlas.learn(*number, own.map(|own| sample.polynomial(&own, progress)).transpose()?);
        }
        Ok(())
    }
}

/// `None` if the function has no value at one of the points.
fn defined(values: Result<Vector>) -> Result<Option<Vector>> {
    if matches!(values, Err(Error::NoAnswer(_))) { Ok(None) } else { values.map(Some) }
}

/// Equal pieces of several classes become one, where these make up a class of a coarser lattice.
fn across_classes(classes: &Classes, layers: Vec<(&Vector, Vec<Piece>)>) -> Vec<Piece> {
    let (mut groups, mut numbers) = (Vec::<(Vec<_>, Vec<_>)>::new(), HashMap::new());
    for (member, pieces) in layers {
        for piece in pieces {
            let key = (piece.formula.polynomial.clone(), piece.formula.closed_sides.clone());
            let number = *numbers.entry(key).or_insert(groups.len());
            groups.resize_with(groups.len().max(number + 1), Default::default);
            groups[number].0.push(member);
            groups[number].1.push(piece);
        }
    }
    let mut all = Vec::new();
    for (members, pieces) in groups {
        for (place, congruences) in classes.coarsest(&members) {
            let mut piece: Piece = pieces[place].clone();
            piece.formula.congruences = congruences;
            all.push(piece);
        }
    }
    all.sort_by_key(|piece| piece.formula.polynomial.is_zero());
    all
}
