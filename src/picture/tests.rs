use super::Direction::{Down, Left, Right, Up};
use super::*;
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::problem::{Draft, Kind, Problem};
use crate::progress::Progress;

fn list(entries: &[&str]) -> Vec<String> {
    entries.iter().map(|entry| entry.to_string()).collect()
}

pub(crate) fn volume(group: &str, genus: u32, markings: &[&str]) -> Draft {
    let (group, genus) = (group.into(), genus.to_string());
    Draft { group, genus, markings: list(markings), ..Draft::default() }
}

/// The source is a group, or forms if it starts with a digit.
pub(crate) fn series(source: &str, exponents: &str, at: &str) -> Draft {
    let (group, forms) =
        if source.starts_with(char::is_numeric) { ("", source) } else { (source, "") };
    let [group, forms, exponents, at] = [group, forms, exponents, at].map(String::from);
    Draft { kind: Kind::Series, group, forms, exponents, at, ..Draft::default() }
}

pub(crate) fn verlinde(group: &str, genus: u32, level: u32, weights: &[&str]) -> Draft {
    let (level, weights) = (level.to_string(), list(weights));
    Draft { kind: Kind::Verlinde, level, weights, ..volume(group, genus, &[]) }
}

pub(crate) fn read(draft: &Draft) -> Problem {
    Problem::read(draft).unwrap()
}

fn picture(draft: Draft) -> Result<Picture> {
    Picture::of(&read(&draft), Resolution::Screen, &Progress::new())
}

impl Picture {
    /// The picture of a problem; in rank 3 and up, its first slice.
    pub(crate) fn of(
        problem: &Problem,
        resolution: Resolution,
        progress: &Progress,
    ) -> Result<Self> {
        let scene = Scene::of(problem, 0, 0)?;
        Ok(scene.marked(scene.paint(resolution, progress)?, problem))
    }

    fn map(&self) -> &Map {
        let Body::Map(map) = &self.figure.body else { panic!("not a map") };
        map
    }

    fn plot(&self) -> &Plot {
        let Body::Plot(plot) = &self.figure.body else { panic!("not a plot") };
        plot
    }
}

/// The alcoves of rank 2 are the triangles that tile the plane by reflections.
#[test]
fn alcoves_have_their_true_angles() {
    let angles =
        [("A2", [60, 60, 60]), ("B2", [45, 45, 90]), ("C2", [45, 45, 90]), ("G2", [30, 60, 90])];
    for (group, expected) in angles {
        let picture = picture(volume(group, 1, &["1/7,1/9"])).unwrap();
        let angle = |i: usize| {
            let [p, q, r] = [0, 1, 2].map(|k| picture.map().corners[(i + k) % 3].0);
            let [a, b] = [q, r].map(|end| [end[0] - p[0], end[1] - p[1]]);
            (a[0] * b[1] - a[1] * b[0]).atan2(a[0] * b[0] + a[1] * b[1]).to_degrees().round() as i32
        };
        assert_eq!([0, 1, 2].map(angle), expected, "{group}");
    }
}

/// The paper's polynomial holds for a₁ < a₂, and the volume is symmetric.
#[test]
fn the_shades_of_su3_are_the_papers_polynomial() {
    let picture = picture(volume("A2", 1, &["1/4,1/3"])).unwrap();
    let paper = |[x, y]: Place| {
        let (first, second) = (x - y / 3_f64.sqrt(), 2.0 * y / 3_f64.sqrt());
        let (a, b) = ((2.0 * first + second) / 3.0, (first + 2.0 * second) / 3.0);
        let (a1, a2) = (a.min(b), a.max(b));
        -(2.0 * a1 - a2) * (a1 + a2 - 1.0) * (a1 - 2.0 * a2 + 1.0) / 2.0
    };
    let nodes = || picture.map().triangles.iter().flatten();
    let top = nodes().map(|(place, _)| paper(*place)).fold(0.0, f64::max);
    assert!(nodes().count() > 300);
    assert!(nodes().all(|(place, shade)| (paper(*place) / top - shade).abs() < 0.01));
    assert_eq!(picture.map().ends, ["0".to_string(), format!("{top:.1e}")]);
}

/// Three classes of SU(2) multiply to 1, in one way, when they satisfy the triangle inequalities.
#[test]
fn a_jump_is_not_joined_up() {
    let picture = picture(volume("A1", 0, &["1/4", "1/8", "1/5"])).unwrap();
    let plot = picture.plot();
    assert_eq!(plot.walls, [0.15, 0.65]);
    assert_eq!(plot.curves.len(), 3);
    for (curve, height) in plot.curves.iter().zip([0.0, 1.0, 0.0]) {
        assert!(curve.iter().all(|place| place[1] == height));
    }
    assert_eq!(picture.mark.unwrap(), Mark { place: [0.5, 1.0], label: "1/4".into() });
}

#[test]
fn a_thin_tope_is_sampled_on_its_own_side_of_the_walls() {
    for small in ["1/1009", "1/5003", "1/20011"] {
        let picture = picture(volume("A1", 0, &["1/4", small, "1/5"])).unwrap();
        for (curve, height) in picture.plot().curves.iter().zip([0.0, 1.0, 0.0]) {
            assert!(curve.iter().all(|place| place[1] == height), "{small}");
        }
    }
}

/// With a large exponent only n = ±1 count, and the series is 2 cos(2πx) / (2π)⁶⁰⁰.
#[test]
fn values_below_the_least_double_keep_their_shape() {
    let picture = picture(series("1", "600", "0")).unwrap();
    let cosine = |x: f64| (1.0 + (std::f64::consts::TAU * x).cos()) / 2.0;
    assert!(picture.plot().curves[0].iter().all(|[x, y]| (cosine(*x) - y).abs() < 0.01));
    assert_eq!(picture.plot().ticks[1][0].1, "2.5e-479");
}

/// In genus 2 the Verlinde number of SU(2) is (h³ − h)/6, with h = level + 2.
#[test]
fn verlinde_numbers_rise_to_the_volume() {
    let picture = picture(verlinde("A1", 2, 4, &[])).unwrap();
    let plot = picture.plot();
    assert_eq!((plot.rule, plot.ticks[1][0].1.as_str()), (1.0, "1.667e-1"));
    for (dot, h) in plot.dots.iter().zip(3..) {
        assert!((dot[1] - (1.0 - 9.0 / f64::from(h * h))).abs() < 0.003, "{h}");
    }
    assert_eq!(picture.mark.as_ref().unwrap().place, plot.dots[3]);
}

#[test]
fn verlinde_numbers_with_weights_come_near_their_limit() {
    for draft in [
        verlinde("A1", 1, 3, &["1"]),
        verlinde("A2", 1, 4, &["2,1"]),
        verlinde("B2", 1, 3, &["1,1"]),
        volume("G2", 2, &[]),
    ] {
        let picture = picture(draft.clone()).unwrap();
        let plot = picture.plot();
        assert!((plot.dots.last().unwrap()[1] - plot.rule).abs() < 0.2, "{draft:?}");
    }
}

fn movable() -> Vec<Draft> {
    let ambient = Draft { coords: "ambient".into(), ..volume("A2", 1, &["1/4,1/12,-1/3"]) };
    let skew = Draft { lattice: "1,1;-1,2".into(), ..series("1,0;0,1;1,1", "2", "1/5,1") };
    let inside = |group, point| Draft { coords: "alcove".into(), ..volume(group, 1, &[point]) };
    let alcoves =
        [("B2", "1/4,1/4"), ("G2", "1/9,1/6"), ("A1xA1", "1/2,1/3"), ("B3", "1/5,1/7,1/6")];
    let others =
        [ambient, skew, series("PSU(3)", "2", "1/7,1/11"), series("A3", "2", "1/7,1/11,1/3")];
    alcoves.map(|(group, point)| inside(group, point)).into_iter().chain(others).collect()
}

fn moved(draft: &Draft, text: String) -> Problem {
    let markings = if draft.markings.is_empty() { Vec::new() } else { vec![text.clone()] };
    read(&Draft { at: text, markings, ..draft.clone() })
}

#[test]
fn a_step_goes_where_its_arrow_points_and_keeps_the_scene() {
    let any = picture(volume("A2", 1, &["1/4,1/3"])).unwrap();
    for (draft, plane) in movable().into_iter().flat_map(|draft| [(draft.clone(), 0), (draft, 2)]) {
        let problem = read(&draft);
        let scene = Scene::of(&problem, 0, plane).unwrap();
        let start = scene.motion().unwrap().place(&problem).unwrap();
        let place = |problem: &Problem| scene.marked(any.clone(), problem).mark.unwrap().place;
        for (axis, forth, back) in [(0, Right, Left), (1, Up, Down)] {
            let end = scene.step(&start, forth, 2).unwrap();
            let after = moved(&draft, scene.motion().unwrap().text(&end));
            assert_eq!(Scene::of(&after, 0, plane).as_ref(), Ok(&scene), "{draft:?}");
            let shift = [0, 1].map(|i| place(&after)[i] - place(&problem)[i]);
            assert!((0.005..0.025).contains(&shift[axis]), "{draft:?} {shift:?}");
            assert!(shift[1 - axis].abs() < 1e-12, "{draft:?}");
            assert_eq!(scene.step(&end, back, 2), Some(start.clone()));
        }
        let picked = scene.pick(&start, place(&problem), [0.01; 2]).unwrap();
        let found = place(&moved(&draft, scene.motion().unwrap().text(&picked)));
        assert!((0..2).all(|i| (found[i] - place(&problem)[i]).abs() <= 0.01), "{draft:?}");
    }
}

#[test]
fn steps_stop_on_the_boundary_of_the_alcove() {
    let problem = read(&volume("A2", 1, &["1/4,1/3"]));
    let scene = Scene::of(&problem, 0, 0).unwrap();
    let walk = std::iter::successors(scene.motion().unwrap().place(&problem), |point| {
        scene.step(point, Down, 0)
    });
    assert_eq!(walk.take(100).last(), Some(Rational::list("1/4,1/8")));
}

#[test]
fn says_why_there_is_no_picture() {
    let hopeless = volume("E8", 2, &["1/3,1/3,1/3,1/3,1/3,1/3,1/3,1/7"]);
    assert!(matches!(picture(hopeless), Err(Error::Limit(_))));
    assert!(matches!(picture(verlinde("A2", 1, 3, &[])), Err(Error::NoAnswer(_))));
    let progress = Progress::new();
    progress.cancel();
    for draft in [volume("A2", 2, &[]), series("G2", "2", "0,0")] {
        let outcome = Picture::of(&read(&draft), Resolution::Print, &progress);
        assert_eq!(outcome.err(), Some(Error::Cancelled));
    }
}

#[test]
fn lattices_beyond_doubles_are_drawn() {
    for lattice in ["1e400,0;0,1e400", "1e-400,0;0,1"] {
        let picture =
            picture(Draft { lattice: lattice.into(), ..series("1,0;0,1", "2", "0,0") }).unwrap();
        assert_eq!(picture.map().size, [1.0, 1.0]);
        assert_eq!(picture.figure.notes.is_empty(), lattice.starts_with("1e400"));
    }
}

/// Five equal classes of SU(2) have the volume 5t²/2 up to t = 1/5, and none past 2/5.
#[test]
fn a_letter_is_drawn_with_its_own_walls() {
    let picture =
        picture(Draft { r#where: "t=1/10".into(), ..volume("A1", 0, &["t x5"]) }).unwrap();
    let (plot, mark) = (picture.plot(), picture.mark.as_ref().unwrap());
    assert!(plot.walls.iter().zip([0.4, 2.0 / 3.0, 0.8]).all(|(x, y)| (x - y).abs() < 1e-9));
    assert!((mark.place[1] / plot.height_at(0.3).unwrap() - 4.0 / 9.0).abs() < 0.01);
    assert_eq!((mark.place[0], plot.height_at(0.9)), (0.2, Some(0.0)));
}

/// In genus 1 with the label a, SU(2) has k − a + 1 blocks if a is even, and else none.
#[test]
fn integer_letters_are_drawn_and_moved_on_their_lattice() {
    let draft =
        Draft { level: "k".into(), r#where: "a=2,k=2".into(), ..verlinde("A1", 1, 0, &["a"]) };
    let picture = picture(draft.clone()).unwrap();
    for [(p, shade), (q, _), (r, _)] in &picture.map().triangles {
        let [a, k] = [0, 1].map(|i| ((p[i] + q[i] + r[i]) * 8.0).round());
        assert!((shade * 25.0 - if a % 2.0 == 0.0 { k - a + 1.0 } else { 0.0 }).abs() < 1e-6);
    }
    let scene = Scene::of(&read(&draft), 0, 0).unwrap();
    let step = |direction| scene.step(&Rational::list("2,2"), direction, 3);
    assert_eq!([Up, Right].map(step), [Some(Rational::list("2,3")), None]);
}
