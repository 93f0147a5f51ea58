//! Functions that are known in closed form, against their pieces at every point of a fine grid.

use super::*;
use crate::progress::Progress;

/// The bounds and the walls are rows of entries.
fn shape(bounds: &str, walls: &str, degree: u32, seams: Seams) -> Anatomy {
    let bounds: Vec<_> = bounds.split(';').map(Affine::of).collect();
    let letters = ["x", "y"][..bounds[0].linear.len()].iter().map(|&x| x.into()).collect();
    let wall = |text| WallFamily { function: Affine::of(text), order: 0 };
    let walls = walls.split_terminator(';').map(wall).collect();
    Anatomy { bounds, ..Anatomy::real(letters, walls, degree, seams) }
}

const SQUARE: &str = "1,0,0; 0,1,0; -1,0,1; 0,-1,1";

/// Holds the whole formula, and the piece of each point, to the function on a grid.
fn pieces(shape: &Anatomy, function: impl Fn(&[Rational]) -> Rational) -> Result<Vec<Piece>> {
    let (progress, values) =
        (Progress::new(), |points: &[Vector], _| Ok(points.iter().map(|x| function(x)).collect()));
    let pieces = Survey::new(shape.clone(), &progress)?.pieces(&values, &progress)?;
    let grid = Rational::grid(shape.width(), 12, if shape.periods.is_some() { 1 } else { 12 });
    for (place, point) in grid.iter().enumerate() {
        let least = shape.bounds.iter().map(|side| side.at(point)).min().unwrap();
        let formulas = pieces.iter().map(|own| &own.formula);
        let mut holding: Vec<_> = formulas.filter(|own| own.holds_at(point)).cloned().collect();
        let is_outside = least.is_negative() || shape.is_open && least.is_zero();
        assert_eq!(holding.is_empty(), is_outside, "{point:?}");
        if !holding.is_empty() && place % 7 == 0 {
            let local = Neighbourhood::new(shape.clone(), point.clone(), &progress)?
                .formula(&values, &progress)?;
            let mut within = grid.iter().filter(|x| local.holds_at(x));
            assert!(within.all(|x| local.at(x) == function(x)), "{point:?}");
            holding.push(local);
        }
        assert!(holding.iter().all(|own| own.at(point) == function(point)), "{point:?}");
    }
    assert!(pieces.iter().all(|own| own.formula.holds_at(own.witness.as_ref().unwrap())));
    Ok(pieces)
}

#[test]
fn walls_without_a_jump_vanish_and_a_missed_one_is_an_error() {
    let fold = |x: &[Rational]| (&x[0] - &x[1]).abs() * &x[0];
    let mut known = shape(SQUARE, "1,-1,0; 3,1,0; 1,4,0; 2,-3,0", 2, Seams::Continuous);
    for order in [0, 1, 2] {
        // The last is not true, which costs only time.
        known.walls.iter_mut().for_each(|wall| wall.order = order);
        assert_eq!(pieces(&known, fold).unwrap().len(), 2);
    }
    let corner = |x: &[Rational]| (&x[0] + &x[1] - Rational::of("7/4")).max(Rational::zero());
    assert!(pieces(&shape(SQUARE, "", 1, Seams::Continuous), corner).is_err());
}

#[test]
fn a_function_that_jumps_has_its_own_values_on_walls() {
    let sawtooth = |x: &[Rational]| (&x[0] * Rational::from(2)).frac();
    let line = shape("1,0; -1,1", "2,0; 3,0", 1, Seams::Unknown);
    assert_eq!(pieces(&line, sawtooth).unwrap().len(), 3);
    let plane = shape(SQUARE, "2,0,0; 1,2,0; 0,3,0", 2, Seams::Unknown);
    pieces(&plane, |x| sawtooth(x) * (-&x[0] - &x[1] - &x[1]).frac()).unwrap();
    let spike = |x: &[Rational]| i32::from(*x == Rational::list("1/2,1/3")).into();
    pieces(&plane, spike).unwrap();
}

#[test]
fn a_support_is_closed_however_thin_and_open_bounds_stay_out() {
    let open =
        Anatomy { is_open: true, ..shape(SQUARE, "1,-1,0; 1,1,0; 2,0,0", 1, Seams::Supported) };
    let within = |is: bool, x: &[Rational]| if is { &x[0] + Rational::one() } else { 0.into() };
    pieces(&open, |x| within(x[0] <= x[1] && &x[0] + &x[1] >= Rational::one(), x)).unwrap();
    assert_eq!(pieces(&open, |x| within(x[0] == x[1], x)).unwrap().len(), 3);
}

/// The number of i from 0 to x with 2i ≤ y and i ≤ 3h, where h is the letter that is added.
#[test]
fn integer_letters_have_classes_and_cells_too_thin_for_a_grid() {
    let count = |x: &[Rational]| {
        let cap = x.get(2).cloned().unwrap_or_else(Rational::one) * Rational::from(3);
        let least = x[0].clone().min((&x[1] / Rational::from(2)).floor().into()).min(cap);
        least + Rational::one()
    };
    let mut cone = shape("1,0,0; 0,1,0", "2,-1,0; 1,0,-3; 0,1,-6", 1, Seams::Supported);
    cone.unit = Affine::of("2,2,7");
    let (half, idle) = (Affine::of("0,1/2,0"), Affine::of("1/3,1/3,0"));
    cone.periods = Some(Periods { characters: vec![half, idle], support: Vec::new() });
    let all = pieces(&cone, count).unwrap();
    let constant = all.iter().filter(|own| own.formula.polynomial.degree() == 0);
    assert!(constant.map(|own| own.formula.congruences.len()).eq([0]));
}
