use super::*;
use crate::exact::{Formula, Polynomial, Rational};
use crate::kinds::tests::{answer, read};
use crate::problem::{Request, solve};

fn chamber(line: &str, index: usize) -> Chamber {
    Chamber::of(&read(line), index, &Progress::new()).unwrap()
}

fn piecewise(line: &str, index: usize) -> ChamberList {
    let (problem, progress) = (read(line), Progress::new());
    let task =
        ChamberList::plan(Motion::of(&problem, index).unwrap(), &problem, &progress).unwrap();
    assert!(task.cost.work < 3.0);
    task.run(&progress).unwrap()
}

fn on_chamber(problem: &Problem) -> Formula {
    let asking = problem.with(Request { polynomial: true, ..problem.request.clone() });
    solve(&asking, &Progress::new()).unwrap().polynomial().unwrap().clone()
}

/// A constant times affine factors, each given by its coefficients and its constant.
fn product(constant: &str, factors: &[&str]) -> Polynomial {
    let start = Polynomial::constant(2, Rational::of(constant));
    factors.iter().fold(start, |product, factor| &product * &Affine::of(factor).polynomial())
}

#[test]
fn the_alcoves_of_su3_and_spin5_have_the_polynomials_of_the_paper() {
    let su3 = "volume|group A2|genus 1|markings 1/4,1/3";
    let cases = piecewise(su3, 0);
    let found: Vec<_> = cases.cases.iter().map(|case| case.0.polynomial.clone()).collect();
    let lower = product("-1/2", &["1,-2,1", "1,1,-1", "2,-1,0"]);
    let upper = product("-1/2", &["1,-2,0", "1,1,-1", "2,-1,-1"]);
    let place = |point| cases.place_of(&Rational::list(point)).unwrap();
    assert_eq!(found.len(), 2);
    assert_eq!([&found[place("1/4,1/3")], &found[place("1/3,1/4")]], [&lower, &upper]);
    let jump = chamber(su3, 0).crossing(0).unwrap().jump(&Progress::new()).unwrap();
    assert_eq!(jump.part("jump").unwrap().formula().unwrap().polynomial, &upper - &lower);

    let spin5 = piecewise("volume|group B2|genus 1|coords ambient|markings 1/2,1/5", 0);
    let [only] = &spin5.cases[..] else { panic!("a wall crosses the alcove") };
    assert_eq!(only.0.polynomial, product("1/2", &["0,1,0", "1,0,-1", "1,1,-1", "1,-1,0"]));
}

#[test]
fn interpolated_cases_are_the_engines_polynomials_and_fill_the_domain() {
    let lines = [
        ("volume|group A1|genus 0|markings 1/5|markings 1/7|markings 1/3|markings 1/4", 2),
        ("volume|group A2|genus 1|coords alcove|markings 1/5,1/7|markings 1/3,1/3", 0),
        ("volume|group PSU(3)|genus 1|degree 1|markings 1/5,1/7", 0),
        ("series|forms 1,0;0,1;1,2|lattice 2,1;0,1|exponents 2,1,1|at 7/5,1/9", 0),
    ];
    for (line, index) in lines {
        let (problem, all) = (read(line), piecewise(line, index));
        assert!(all.cases.len() > 1, "{line}");
        for case in all.cases.iter().step_by(1 + all.cases.len() / 4) {
            let moved = all.motion.moved(&problem, case.1.as_ref().unwrap());
            let (whole, writer) = (on_chamber(&moved), moved.writer());
            let mut x: Vec<_> = moved.points().iter().map(|point| writer.vector(point)).collect();
            x[index].iter_mut().for_each(|x| *x += Rational::of("22/7"));
            assert_eq!(case.0.at(&x[index]), whole.at(&x.concat()), "{line}");
        }
        let (progress, rank) = (Progress::new(), problem.points()[0].len());
        let bounds = all.motion.window();
        for x in crate::exact::inner::scattered_points(&bounds, rank, &progress).unwrap().take(40) {
            assert_eq!(all.cases.iter().filter(|case| case.0.holds_at(&x)).count(), 1);
        }
    }
}

#[test]
fn a_marking_on_the_boundary_keeps_its_smaller_volume() {
    let all = piecewise("volume|group A1|genus 1|markings 1/5|markings 1/2", 0);
    let value = answer("volume|group A1|genus 1|markings 1/5|markings 1/2");
    let point = Rational::list("1/5");
    let formula = &all.cases[all.place_of(&point).unwrap()].0;
    assert_eq!(Some(&formula.at(&point)).filter(|x| !x.is_zero()), value.value());
}

#[test]
fn crossing_a_wall_passes_no_other_and_leads_back() {
    let lines = [
        ("volume|group B3|genus 1|coords alcove|markings 1/7,1/11,1/13", 0),
        ("volume|group A3|genus 1|markings 0,0,0", 0),
        ("volume|group A2|genus 1|markings 1/4,1/3|markings -9/7,1/11", 1),
        ("volume|group A2|genus 1|degree 1|markings 1/5,1/7", 0),
        ("series|group A4|at 1/7,2/11,3/13,3/17", 0),
        ("series|forms 1|at 3", 0),
        ("volume|group A2|genus 0|markings s*w1 x4|markings t*w2 x3|where s=1/5,t=1/2", 0),
        ("verlinde|group A1|genus 0|level k|weights a x3|weights b|where k=30,a=11,b=5", 0),
    ];
    for (line, index) in lines {
        let (here, progress) = (chamber(line, index), Progress::new());
        let shape = here.motion.shape(&progress).unwrap();
        let crossings: Vec<_> = (0..here.walls.len()).filter_map(|k| here.crossing(k)).collect();
        assert!(!crossings.is_empty(), "{line}");
        for Crossing { motion, from, to, side } in crossings {
            let ends = [&here.point, &to].map(|x| [&x[..], &[Rational::one()]].concat());
            let passed = shape.walls_among(&ends, 9).unwrap();
            assert!(passed.into_keys().eq([side.equation()]), "{line}");
            let there = Chamber::of(&motion.moved(&from, &to), index, &progress).unwrap();
            assert!(there.holds_point && there.walls.iter().any(|wall| wall.side == side.below(0)));
        }
    }
}
