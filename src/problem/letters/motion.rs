//! What moves in pictures and through chambers: a problem's letters, or else the coordinates of one of
//! its points, which are then letters too.

use super::family::cube;
use super::{InLetters, Lettering};
use crate::arrangement::piecewise::Anatomy;
use crate::error::{Error, Result};
use crate::exact::matrix::{combine, identity, inverse, transpose};
use crate::exact::{Affine, AffineMap, Rational, Vector};
use crate::input::letters::greek_name;
use crate::input::written::joined;
use crate::input::{PointWriter, point_text};
use crate::lie::Coords;
use crate::problem::moving::{Domain, brief};
use crate::problem::{Field, Problem, Request, Role};
use crate::progress::Progress;

/// It is the same wherever the letters are. Its points are values of them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Motion {
    pub lettering: Lettering,
    /// It asks for nothing but values.
    pub request: Request,
    /// The place of the point whose coordinates the letters are, unless they are the user's own.
    pub index: Option<usize>,
    /// What each letter adds to the numbers that are typed.
    written: Vec<Vector>,
    /// What it adds in a space with the standard scalar product.
    pub metric: Vec<Vector>,
    /// Pictures run along one or two of these: the letters, the fundamental coweights, or periods.
    pub axes: Vec<Vector>,
    pub is_periodic: bool,
    /// For a picture, in ASCII: what is held fixed, and what is drawn.
    pub words: (String, String),
}

impl Motion {
    /// Of the problem's letters, or else of its point with this index.
    pub fn of(problem: &Problem, index: usize) -> Result<Self> {
        let Request { coords, basis, digits, time_limit, memory_limit, .. } = problem.request;
        let request =
            Request { coords, basis, digits, time_limit, memory_limit, ..Request::default() };
        if let Some(InLetters { lettering, .. }) = problem.question.in_letters() {
            let (axes, words) = (identity(lettering.names.len()), words(problem, &lettering.names));
            let (written, metric, lettering) = (axes.clone(), axes.clone(), lettering.clone());
            let (index, is_periodic) = (None, false);
            return Ok(Self {
                lettering,
                request,
                index,
                written,
                metric,
                axes,
                is_periodic,
                words,
            });
        }
        let none = |reason: &str| Error::NoAnswer(reason.into());
        let own = problem.question.movable().filter(|own| index < own.points().len());
        let own = own.ok_or_else(|| none("this problem has no point to move"))?;
        let (writer, frame) = (problem.writer(), problem.frame());
        let (axes, is_periodic) = match (own.domain(), &writer.system) {
            (Domain::Periodic(basis), _) => (basis, true),
            (_, system) => {
                (system.iter().flat_map(|own| transpose(&own.inverse_cartan())).collect(), false)
            }
        };
        if axes.len() != frame.len() {
            return Err(none("the lattice does not span"));
        }
        let over_frame = inverse(&frame).expect("a frame is a basis");
        let ambient = PointWriter { system: writer.system.clone(), coords: Coords::Ambient };
        Ok(Self {
            request,
            index: Some(index),
            written: frame.iter().map(|vector| writer.vector(vector)).collect(),
            metric: frame.iter().map(|vector| ambient.vector(vector)).collect(),
            axes: axes.iter().map(|axis| combine(axis, &over_frame)).collect(),
            is_periodic,
            words: own.title_and_caption(&writer, index),
            lettering: Lettering {
                names: own.variables(&writer, index),
                family: own.family(index, AffineMap::linear(frame)),
            },
        })
    }

    pub fn names(&self) -> &[String] {
        &self.lettering.names
    }

    /// Where the letters are in a problem that has this motion. A marking is folded into the alcove.
    pub fn place(&self, problem: &Problem) -> Option<Vector> {
        let Some(index) = self.index else { return problem.question.in_letters()?.values.clone() };
        let point = problem.points().get(index)?;
        let point =
            problem.alcove().map_or_else(|| point.clone(), |own| own.fold(point, &[]).point);
        Some(combine(&point, &inverse(&problem.frame())?))
    }

    /// The [`place`](Self::place), or simple values for letters that have none.
    pub fn place_or_start(&self, problem: &Problem) -> Result<Vector> {
        self.place(problem).map_or_else(|| self.lettering.start(), Ok)
    }

    /// A problem that has this motion, with the letters here.
    pub fn moved(&self, problem: &Problem, values: &[Rational]) -> Problem {
        match self.index {
            Some(index) => problem.with_point(index, &combine(values, &problem.frame())),
            None => {
                let (lettering, values) = (self.lettering.clone(), Some(values.to_vec()));
                Problem::new(InLetters { lettering, values }, problem.request.clone())
            }
        }
    }

    /// The numbers that are typed for these values.
    pub fn vector(&self, values: &[Rational]) -> Vector {
        combine(values, &self.written)
    }

    /// What is typed in the field of the point, or in that of the values.
    pub fn text(&self, values: &[Rational]) -> String {
        match self.index {
            Some(_) => point_text(&self.vector(values)),
            None => self.lettering.text(values),
        }
    }

    /// `(1/4, 1/3)`, or `1/4` for one number.
    pub fn label(&self, values: &[Rational]) -> String {
        PointWriter { system: None, coords: Coords::default() }.label(&self.vector(values))
    }

    /// Those of the range of a whole formula: the bounds, or the sides of one period.
    pub fn window(&self) -> Vec<Affine> {
        let dual = self.is_periodic.then(|| inverse(&self.axes)).flatten();
        dual.map_or_else(|| self.lettering.window(), |dual| cube(transpose(&dual)))
    }

    pub fn shape(&self, progress: &Progress) -> Result<Anatomy> {
        self.lettering.shape(&self.request, progress)
    }
}

/// The title and the caption for a problem with letters.
fn words(problem: &Problem, names: &[String]) -> (String, String) {
    let draft = problem.draft();
    let is_shown = |field: &Field| {
        field.parameter().role <= Role::Main && ![Field::Group, Field::Where].contains(field)
    };
    let given = draft.given().filter(is_shown).map(|field| {
        let noun = field.name().strip_suffix('s').filter(|_| field.is_list());
        let entry = |text: &String| {
            if noun.is_some() && text.contains(',') { format!("({text})") } else { text.clone() }
        };
        let texts: Vec<_> = draft.get(field).texts().iter().map(entry).collect();
        noun.map_or_else(
            || format!("{} {}", field.name(), crate::input::excerpt(&texts[0]).replace('…', "...")),
            |noun| brief(noun, texts.clone()),
        )
    });
    let group = problem.question.group().map(|group| group.both_names());
    let title = joined(group.into_iter().chain(given), ", ");
    let letters = if let [only] = names { only.clone() } else { format!("({})", names.join(", ")) };
    let spelt =
        |text: String| text.chars().map(|c| greek_name(c).map_or(c.into(), String::from)).collect();
    (spelt(title), spelt(format!("{} as a function of {letters}", problem.spec().symbol)))
}

/// Whether the problem's first point is on a wall. It need not be in the alcove.
pub(crate) fn is_on_wall(problem: &Problem, progress: &Progress) -> Result<bool> {
    let motion = Motion::of(problem, 0)?;
    let Some(point) = motion.place(problem) else { return Ok(false) };
    Ok(!motion.shape(progress)?.walls_through(&point).is_empty())
}
