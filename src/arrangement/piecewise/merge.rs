//! From faces to few pieces: neighbours with one polynomial are one, where their union is convex.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::faces::Face;
use super::witness::Witness;
use super::{Anatomy, Piece, Seams};
use crate::error::Result;
use crate::exact::{Affine, Polynomial, Rational, Vector};
use crate::progress::Progress;

/// What is known to hold on each face. Polynomials go by their numbers.
pub(super) struct Atlas<'a> {
    shape: &'a Anatomy,
    faces: &'a [Face],
    witnesses: &'a [Witness],
    polynomials: Vec<Polynomial>,
    numbers: HashMap<Polynomial, usize>,
    /// Some that hold on each face. If there are none, it has no value or is exempt.
    holding: Vec<Vec<usize>>,
    /// It has no point that a formula speaks of, so every polynomial holds on it.
    is_exempt: Vec<bool>,
}

/// Faces of one dimension on one flat.
type Union = BTreeSet<usize>;

impl<'a> Atlas<'a> {
    pub fn new(shape: &'a Anatomy, faces: &'a [Face], witnesses: &'a [Witness]) -> Self {
        let (holding, is_exempt) = (vec![Vec::new(); faces.len()], vec![false; faces.len()]);
        let (polynomials, numbers) = Default::default();
        Self { shape, faces, witnesses, polynomials, numbers, holding, is_exempt }
    }

    pub fn learn(&mut self, face: usize, polynomial: Option<Polynomial>) {
        self.holding[face].extend(polynomial.map(|polynomial| {
            *self.numbers.entry(polynomial).or_insert_with_key(|polynomial| {
                self.polynomials.push(polynomial.clone());
                self.polynomials.len() - 1
            })
        }));
    }

    pub fn exempt(&mut self, face: usize) {
        self.is_exempt[face] = true;
    }

    /// The cells that have this face on their boundary, some of them twice.
    fn cells_around(&self, face: usize) -> Vec<usize> {
        match self.faces[face].flat.is_empty() {
            true => vec![face],
            false => self.faces[face].above.iter().flat_map(|&up| self.cells_around(up)).collect(),
        }
    }

    /// Takes over the polynomials of the cells around a face that are known to hold on it, and says
    /// whether there are any. If the support `has_room`, it is the closure of some cells.
    pub fn inherit(&mut self, face: usize, has_room: bool) -> bool {
        let known = |cell: usize| self.holding[cell].first().copied();
        let around: Vec<_> = self.cells_around(face).into_iter().map(known).collect();
        let is_zero = |&own: &usize| self.polynomials[own].is_zero();
        let is_amid_zeros = self.shape.seams == Seams::Supported
            && has_room
            && around.iter().all(|own| own.as_ref().is_some_and(is_zero));
        let holds = |own: &usize| is_amid_zeros || self.shape.holds_on_sides(is_zero(own));
        self.holding[face] = around.into_iter().flatten().filter(holds).collect();
        !self.holding[face].is_empty()
    }

    /// Of a polynomial on an edge or a vertex.
    fn holds(&self, polynomial: usize, face: usize) -> bool {
        if self.is_exempt[face] || self.holding[face].contains(&polynomial) {
            return true;
        }
        let Some(&own) = self.holding[face].first() else { return false };
        let Face { flat, inner, .. } = &self.faces[face];
        let (ours, theirs) = (&self.polynomials[own], &self.polynomials[polynomial]);
        let along = |k: u32| -> Vector {
            let (k, normal) = (Rational::from(k), &flat[0].linear);
            vec![&inner[0] + &k * &normal[1], &inner[1] - k * &normal[0]]
        };
        let count = if flat.len() < inner.len() { ours.degree().max(theirs.degree()) } else { 0 };
        let mut points = [inner.clone()].into_iter().chain((1..=count).map(along));
        points.all(|x| ours.at(&x) == theirs.at(&x))
    }

    /// On a line, a cell without points goes with a neighbour whose polynomial reaches it.
    fn fill_gaps(&mut self) {
        let cells: Vec<_> =
            (0..self.faces.len()).filter(|&i| self.faces[i].flat.is_empty()).collect();
        for &cell in cells.iter().chain(cells.iter().rev()) {
            for &(_, facet) in &self.faces[cell].facets {
                let beside = self.faces[facet].above.iter().flat_map(|&other| &self.holding[other]);
                if self.holding[cell].is_empty() {
                    self.holding[cell] =
                        Vec::from_iter(beside.copied().find(|&own| self.holds(own, facet)));
                }
            }
        }
    }

    /// The sides of a convex union, or else a line at which to cut it. On all that lies between
    /// those sides the polynomial holds.
    fn outline(
        &self,
        union: &Union,
        polynomial: usize,
    ) -> Result<BTreeSet<&'a Affine>, &'a Affine> {
        let (mut sides, mut seams) = (BTreeSet::new(), Vec::new());
        for &face in union {
            for (side, facet) in &self.faces[face].facets {
                let mut beside = self.faces[*facet].above.iter();
                match beside.any(|other| *other != face && union.contains(other)) {
                    true if !self.holds(polynomial, *facet) => return Err(side),
                    true => seams.push((side, *facet)),
                    false => drop(sides.insert(side)),
                }
            }
        }
        let corners = || union.iter().flat_map(|&face| &self.faces[face].corners);
        let cuts =
            |side: &&&Affine| corners().any(|corner| side.at_homogeneous(corner).is_negative());
        let is_flaw = |&(_, vertex): &(Affine, usize)| {
            !self.holds(polynomial, vertex)
                && sides.iter().all(|side| side.at(&self.faces[vertex].inner).is_positive())
        };
        let flawed = || seams.iter().find(|(_, edge)| self.faces[*edge].facets.iter().any(is_flaw));
        let cut = (union.len() > 1)
            .then(|| sides.iter().find(cuts).copied().or(flawed().map(|own| own.0)));
        cut.flatten().map_or(Ok(sides), Err)
    }

    fn neighbours(&self, face: usize) -> impl Iterator<Item = usize> {
        self.faces[face].facets.iter().flat_map(|(_, facet)| &self.faces[*facet].above).copied()
    }

    /// Cuts each connected part until the parts are convex, and then joins those that can be.
    fn convex_parts(
        &self,
        union: Union,
        polynomial: usize,
        progress: &Progress,
    ) -> Result<Vec<Union>> {
        let (mut pending, mut parts) = (vec![union], Vec::<Union>::new());
        while let Some(mut rest) = pending.pop() {
            progress.check()?;
            let (mut part, mut reached) = (Union::new(), Vec::from_iter(rest.pop_first()));
            while let Some(face) = reached.pop() {
                part.insert(face);
                reached.extend(self.neighbours(face).filter(|other| rest.remove(other)));
            }
            pending.extend((!rest.is_empty()).then_some(rest));
            if let Err(cut) = self.outline(&part, polynomial) {
                let (one, other) =
                    part.iter().partition(|&&face| cut.at(&self.faces[face].inner).is_positive());
                pending.extend::<[Union; 2]>([one, other]);
                continue;
            }
            let joins = |part: &Union, other: &Union| {
                part.iter().any(|&face| self.neighbours(face).any(|next| other.contains(&next)))
                    && self.outline(&(other | part), polynomial).is_ok()
            };
            while let Some(place) = parts.iter().position(|other| joins(&part, other)) {
                part.append(&mut parts.swap_remove(place));
            }
            parts.push(part);
        }
        Ok(parts)
    }

    /// The sides of a convex union, each closed if the polynomial holds there, and the faces that
    /// lie between them.
    fn close(&self, union: &Union, polynomial: usize) -> (Vec<(Affine, bool)>, Union) {
        let sides = self.outline(union, polynomial).unwrap_or_default();
        let mut sides: Vec<_> =
            sides.into_iter().map(|side| (side.clone(), !self.shape.ends_at(side))).collect();
        let mut closure = union.clone();
        for _ in 0..2 {
            let facets = closure.iter().flat_map(|&face| &self.faces[face].facets);
            closure.extend(Vec::from_iter(facets.map(|own| own.1)));
        }
        let is_left_out = |sides: &[(Affine, bool)], face: usize| {
            sides.iter().any(|(side, is_closed)| !is_closed && self.faces[face].is_on(side))
        };
        // An edge comes before its ends, which may then be left out already.
        let mut rim = Vec::from_iter(closure.difference(union).copied());
        rim.sort_by_key(|&face| self.faces[face].flat.len());
        for face in rim {
            if !is_left_out(&sides, face) && !self.holds(polynomial, face) {
                let through = sides.iter_mut().find(|(side, _)| self.faces[face].is_on(side));
                through.expect("what is inside has been tested").1 = false;
            }
        }
        closure.retain(|&face| !is_left_out(&sides, face));
        (sides, closure)
    }

    /// Cells first, then the edges that they leave, and then the vertices.
    pub fn pieces(mut self, progress: &Progress) -> Result<Vec<Piece>> {
        self.fill_gaps();
        let is_due = |(own, exempt): (_, &bool)| own != &Witness::None && !exempt;
        let mut is_due: Vec<_> = self.witnesses.iter().zip(&self.is_exempt).map(is_due).collect();
        let mut pieces = Vec::new();
        for codimension in 0..=self.shape.width() {
            let mut unions = BTreeMap::<_, Union>::new();
            for (number, face) in self.faces.iter().enumerate() {
                let is_wanted =
                    face.flat.len() == codimension && (codimension == 0 || is_due[number]);
                if let Some(&polynomial) = self.holding[number].first().filter(|_| is_wanted) {
                    unions.entry((&face.flat, polynomial)).or_default().insert(number);
                }
            }
            let mut parts = Vec::new();
            for ((flat, polynomial), union) in unions {
                let own = self.convex_parts(union, polynomial, progress)?;
                parts.extend(own.into_iter().map(|part| (flat, polynomial, part)));
            }
            // A part with integer points only on its sides may have none that is still due.
            parts.sort_by_key(|(.., part)| !part.iter().any(|&face| is_due[face]));
            for (flat, polynomial, part) in parts {
                let (sides, covered) = self.close(&part, polynomial);
                if !covered.iter().any(|&face| is_due[face]) {
                    continue;
                }
                covered.iter().for_each(|&face| is_due[face] = false);
                let mut faces = part.iter().chain(&covered);
                let witness = faces.find_map(|&face| self.witnesses[face].point()).cloned();
                let polynomial = self.polynomials[polynomial].clone();
                let formula = self.shape.formula(polynomial, flat, sides, progress)?;
                pieces.push(Piece { formula, witness });
            }
        }
        pieces.sort_by(|a, b| a.witness.cmp(&b.witness));
        Ok(pieces)
    }
}
