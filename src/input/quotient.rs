//! Products and central quotients, as the name of a group builds them up.

use num_integer::Integer;

use super::fault::{Fault, Parsed, Span, fault};
use crate::exact::matrix::{apply, rationals};
use crate::exact::{Rational, Vector};
use crate::input::limits::RANK;
use crate::lie::{Factor, Family, Group, Quotient, RootSystem};

/// A group whose name is still being read.
#[derive(Clone, Default)]
pub(crate) struct Named {
    factors: Vec<Factor>,
    /// The names of the groups of which this is the product.
    parts: Vec<String>,
    /// What is divided out, each generator as multiples of fundamental coweights, by node.
    generators: Vec<Vec<(usize, i64)>>,
    /// Whether each factor was given a level.
    pub has_level: bool,
    has_circle: bool,
}

impl From<Factor> for Named {
    fn from(factor: Factor) -> Self {
        let parts = vec![Group::from(factor).matrix_name()];
        Self { factors: vec![factor], parts, ..Self::default() }
    }
}

impl Named {
    pub fn rank(&self) -> usize {
        self.factors.iter().map(|factor| factor.rank()).sum()
    }

    fn name(&self) -> String {
        let several = self.parts.len() > 1;
        let shown = |part: &String| match several && part.contains('/') {
            true => format!("({part})"),
            false => part.clone(),
        };
        self.parts.iter().map(shown).collect::<Vec<_>>().join("x")
    }

    /// The cyclic factors of the centre: the node of a coweight that generates each, and its order.
    fn centre(&self) -> Vec<(usize, usize)> {
        let (mut cyclic, mut first) = (Vec::new(), 0);
        for factor in &self.factors {
            let (r, last) = (factor.rank(), first + factor.rank() - 1);
            match factor.family() {
                Family::A => cyclic.push((first, r + 1)),
                Family::B => cyclic.push((first, 2)),
                Family::D if r % 2 == 1 => cyclic.push((last, 4)),
                Family::D => cyclic.extend([(last - 1, 2), (last, 2)]),
                Family::E if r == 6 => cyclic.push((first, 3)),
                Family::E if r == 8 => {}
                Family::C | Family::E => cyclic.push((last, 2)),
                Family::F | Family::G => {}
            }
            first += r;
        }
        cyclic
    }

    pub fn adjoint(self, name: String) -> Self {
        let generators = self.centre().into_iter().map(|(node, _)| vec![(node, 1)]).collect();
        Self { generators, parts: vec![name], ..self }
    }

    /// U(n) from SU(n).
    pub fn with_circle(self) -> Self {
        Self { has_circle: true, ..self }
    }

    fn require_semisimple(&self, span: &Span) -> Parsed<()> {
        let n = self.rank() + 1;
        let message = || format!("U({n}) must stand alone; did you mean SU({n}) or PSU({n})?");
        if self.has_circle { fault(span.clone(), message()) } else { Ok(()) }
    }

    /// SO(2r) from Spin(2r): the two spin coweights differ by e_r.
    pub fn orthogonal(self) -> Self {
        let r = self.rank();
        let generators = vec![vec![(r - 1, 1), (r - 2, -1)]];
        Self { generators, parts: vec![format!("SO({})", 2 * r)], ..self }
    }

    pub fn times(mut self, other: Self, span: &Span) -> Parsed<Self> {
        self.require_semisimple(span).and(other.require_semisimple(span))?;
        let before = self.rank();
        if before + other.rank() > RANK {
            return Err(too_large(span));
        }
        let shifted = |old: Vec<(usize, i64)>| old.iter().map(|&(i, k)| (before + i, k)).collect();
        self.generators.extend(other.generators.into_iter().map(shifted));
        self.factors.extend(other.factors);
        self.parts.extend(other.parts);
        self.has_level &= other.has_level;
        Ok(self)
    }

    /// The quotient by the one cyclic central subgroup of this order, or by the whole centre.
    pub fn over(self, order: Option<usize>, span: &Span) -> Parsed<Self> {
        self.require_semisimple(span)?;
        let (name, centre) = (self.name(), self.centre());
        let name = if self.parts.len() > 1 { format!("({name})") } else { name };
        if order == Some(1) || (order.is_none() && centre.is_empty()) {
            return Ok(self);
        }
        if !self.generators.is_empty() {
            let message = format!(
                "{name} is a quotient already; name the result, as in PSO(8), \
                 or bracket the factor that is divided, as in SO(3)x(SU(4)/Z2)"
            );
            return fault(span.clone(), message);
        }
        let Some(k) = order else {
            return Ok(self.adjoint(format!("{name}/Z")));
        };
        // The elements that k kills form a product of cyclic groups of these orders.
        let torsion: Vec<usize> = centre.iter().map(|&(_, n)| n.gcd(&k)).collect();
        if k == 0 || torsion.iter().fold(1, |exponent, n| n.lcm(&exponent)) != k {
            let cyclic: Vec<_> = centre.iter().map(|(_, n)| format!("Z{n}")).collect();
            let whole = if cyclic.is_empty() { "trivial".into() } else { cyclic.join("x") };
            let message =
                format!("the centre of {name} is {whole}, and has no such cyclic subgroup");
            return fault(span.clone(), message);
        }
        if torsion.iter().try_fold(1usize, |product, &n| product.checked_mul(n)) != Some(k) {
            return fault(span.clone(), self.ambiguity(&name, k));
        }
        let generator = centre.iter().zip(torsion).map(|(&(node, n), d)| (node, (n / d) as i64));
        let (generators, parts) = (vec![generator.collect()], vec![format!("{name}/Z{k}")]);
        Ok(Self { generators, parts, ..self })
    }

    fn ambiguity(&self, name: &str, k: usize) -> String {
        let n = 2 * self.rank();
        match self.factors[..] {
            [_] => format!(
                "{name}/Z2 could be SO({n}) or one of two half-spin groups; write SO({n}), \
                 PSO({n}) for the whole centre, or give a half-spin lattice with --lattice"
            ),
            _ => format!(
                "{name} has several central subgroups Z{k}, in one factor, or diagonal; bracket \
                 one factor, as in SU(2)x(SU(4)/Z2), or give the lattice with --lattice"
            ),
        }
    }

    pub fn into_group(self) -> Group {
        let quotient = (!self.generators.is_empty()).then(|| {
            let coweights = RootSystem::new(&self.factors).inverse_cartan();
            let point = |multiples: &Vec<(usize, i64)>| -> Vector {
                let mut labels = vec![0; coweights.len()];
                multiples.iter().for_each(|&(node, k)| labels[node] = k);
                apply(&coweights, &rationals(&labels)).iter().map(Rational::frac).collect()
            };
            Quotient { name: self.name(), generators: self.generators.iter().map(point).collect() }
        });
        Group { factors: self.factors, quotient, has_circle: self.has_circle }
    }
}

pub(crate) fn too_large(span: &Span) -> Fault {
    Fault { span: span.clone(), message: format!("the rank is above {RANK}, which is the limit") }
}
