//! Series of any list of forms.

use num_traits::{One, Zero};

use super::*;
use crate::paper::{ask, value};
use crate::reference::{evaluate, fraction};

#[derive(Clone)]
struct Series {
    forms: Vec<Vec<i64>>,
    exponents: Vec<i32>,
}

impl Series {
    /// The first forms are triangular, so they span. The others may be parallel or not primitive.
    fn random(exponents: std::ops::Range<i32>, rng: &mut Rng) -> Self {
        let rank = pick(&[1, 2, 2, 2, 3, 3], rng);
        let form = |k: usize, rng: &mut Rng| -> Vec<i64> {
            let lead = if k < rank { k } else { rng.usize(..rank) };
            let entry = |j: usize| match j.cmp(&lead) {
                std::cmp::Ordering::Less => 0,
                std::cmp::Ordering::Equal => pick(&[1, 1, 1, -1, 2, -3], rng),
                std::cmp::Ordering::Greater => rng.i64(-2..=2),
            };
            (0..rank).map(entry).collect()
        };
        let mut forms: Vec<_> = (0..rank + rng.usize(..4)).map(|k| form(k, rng)).collect();
        rng.shuffle(&mut forms);
        Self { exponents: forms.iter().map(|_| rng.i32(exponents.clone())).collect(), forms }
    }

    fn rank(&self) -> usize {
        self.forms[0].len()
    }

    fn command(&self, point: &[BigRational], options: &str) -> String {
        let (forms, exponents) = (rows(&self.forms), list(&self.exponents));
        format!("series --forms {forms} --exponents {exponents} --at {} {options}", list(point))
    }

    fn at(&self, point: &[BigRational], options: &str) -> BigRational {
        value(&self.command(point, options))
    }

    /// The same with one more form.
    fn with(&self, form: &[i64], exponent: i32) -> Self {
        let forms = [&self.forms[..], &[form.to_vec()]].concat();
        Self { forms, exponents: [&self.exponents[..], &[exponent]].concat() }
    }

    /// Of the polynomial on the point's tope, from Newton's series in the differences.
    fn derivative(&self, point: &[BigRational], direction: &[i64]) -> BigRational {
        let polynomial = &ask(&self.command(point, "--polynomial"))["polynomial"];
        let degree = self.exponents.iter().sum::<i32>().max(0).into();
        let sample = |t| evaluate(polynomial, &along(point, &ratio(t, 1), direction));
        let (mut differences, mut total): (Vec<_>, _) =
            ((0..=degree).map(sample).collect(), ratio(0, 1));
        for n in 1..=degree {
            differences = differences.windows(2).map(|pair| &pair[0] - &pair[1]).collect();
            total -= &differences[0] / ratio(n, 1);
        }
        total
    }
}

#[test]
fn the_order_and_the_signs_of_the_forms_do_not_matter() {
    for_seeds(30, |rng| {
        let series = Series::random(-1..4, rng);
        let point = any_point(series.rank(), rng);
        let mut order: Vec<_> = (0..series.forms.len()).collect();
        rng.shuffle(&mut order);
        let (mut other, mut factor) = (Series { forms: vec![], exponents: vec![] }, ratio(1, 1));
        for i in order {
            let multiple = pick(&[1, 1, -1, 2], rng);
            let form: Vec<_> = series.forms[i].iter().map(|x| x * multiple).collect();
            other = other.with(&form, series.exponents[i]);
            factor *= ratio(multiple, 1).pow(series.exponents[i]);
        }
        let command = other.command(&point, "");
        assert_eq!(series.at(&point, ""), value(&command) * factor, "{command}");
    });
}

#[test]
fn the_series_is_periodic_even_on_walls() {
    for_seeds(20, |rng| {
        let series = Series::random(-1..4, rng);
        let point = any_point(series.rank(), rng);
        let period: Vec<_> = point.iter().map(|_| rng.i64(-1000..1000)).collect();
        let command = series.command(&along(&point, &ratio(1, 1), &period), "");
        assert_eq!(value(&command), series.at(&point, ""), "{command}");
    });
}

#[test]
fn the_derivative_along_a_form_lowers_its_exponent() {
    for_seeds(20, |rng| {
        let series = Series::random(0..3, rng);
        let (point, i) = (generic(series.rank(), rng), rng.usize(..series.forms.len()));
        let mut lower = series.clone();
        lower.exponents[i] -= 1;
        let (command, form) = (lower.command(&point, ""), &series.forms[i]);
        assert_eq!(series.derivative(&point, form), value(&command), "{command}");
        let terms: Vec<_> = form.iter().zip(1..).map(|(c, j)| format!("({c})*z{j}")).collect();
        let numerator = format!("--numerator {}", terms.join("+"));
        assert_eq!(series.at(&point, &numerator), value(&command), "{command}");
    });
}

/// The derivative still leaves out the lattice points on the form's hyperplane.
#[test]
fn at_exponent_0_the_restriction_to_the_hyperplane_is_taken_off() {
    for_seeds(40, |rng| {
        let rest = Series::random(0..3, rng);
        let (rank, point) = (rest.rank(), generic(rest.rank(), rng));
        let forms: Vec<_> = rest.forms.iter().map(|form| form[1..].to_vec()).collect();
        if forms.iter().any(|form| form.iter().all(|&x| x == 0)) {
            return;
        }
        let first: Vec<_> = (0..rank).map(|j| i64::from(j == 0)).collect();
        let restricted = Series { forms, ..rest.clone() };
        let expected = rest.at(&point, "") - restricted.at(&point[1..], "");
        let command = rest.with(&first, 0).command(&point, "");
        assert_eq!(rest.with(&first, 1).derivative(&point, &first), expected, "{command}");
        assert_eq!(value(&command), expected, "{command}");
    });
}

#[test]
fn a_larger_lattice_averages_over_the_cosets_and_a_dilation_scales() {
    for_seeds(20, |rng| {
        let series = Series::random(-1..4, rng);
        let (rank, order) = (series.rank(), rng.i64(2..4));
        let point = any_point(rank, rng);
        let unit = |i: usize| (0..rank).map(|j| ratio((i == j).into(), 1)).collect::<Point>();
        let extra: Vec<_> = (0..rank).map(|j| if j == 0 { 1 } else { rng.i64(-2..3) }).collect();
        let coset = |k: i64| along(&point, &ratio(k, order), &extra);
        let mut generators: Vec<_> = (0..rank).map(unit).collect();
        generators.insert(0, extra.iter().map(|&x| ratio(x, order)).collect());
        let command = series.command(&point, &format!("--lattice {}", rows(&generators)));
        let sum: BigRational = (0..order).map(|k| series.at(&coset(k), "")).sum();
        assert_eq!(value(&command), sum / ratio(order, 1), "{command}");

        let scale = ratio(rng.i64(2..5), rng.i64(1..4));
        let scaled = |point: Point| point.iter().map(|x| x * &scale).collect::<Point>();
        let dilated: Vec<_> = (0..rank).map(unit).map(scaled).collect();
        let command =
            series.command(&scaled(point.clone()), &format!("--lattice {}", rows(&dilated)));
        let factor = scale.pow(series.exponents.iter().sum());
        assert_eq!(value(&command), series.at(&point, "") * factor, "{command}");
    });
}

#[test]
fn the_value_the_polynomials_the_jump_and_the_contributions_agree() {
    for_seeds(25, |rng| {
        let series = Series::random(-1..3, rng);
        let (point, other) = (any_point(series.rank(), rng), generic(series.rank(), rng));
        let numerator = pick(&["1", "1", "z1", "z1^2-3"], rng);
        let options = format!("--numerator {numerator} --polynomial --step --contributions");
        let command = series.command(&point, &format!("{options} --jump-to {}", list(&other)));
        let (answer, numerator) = (ask(&command), format!("--numerator {numerator}"));
        let at = |key: &str, point: &[BigRational]| evaluate(&answer[key], point);
        assert_eq!(at("polynomial", &point), series.at(&point, &numerator), "{command}");
        assert_eq!(at("polynomial", &point), fraction(&answer["value"]), "{command}");
        let there = series.at(&other, &numerator);
        assert_eq!(at("step_polynomial", &other), there, "{command}");
        assert_eq!(at("polynomial", &other) + at("jump", &other), there, "{command}");
        // On a wall the limit is from a larger first coordinate, then a larger second, and so on.
        let near: Point = point.iter().zip(1..).map(|(x, n)| x + ratio(1, 10007).pow(n)).collect();
        assert_eq!(at("polynomial", &near), series.at(&near, &numerator), "{command}");
    });
}

#[test]
fn a_value_without_a_note_is_the_limit_from_every_side() {
    for_seeds(30, |rng| {
        let series = Series::random(0..3, rng);
        let point = any_point(series.rank(), rng);
        let (command, side) = (series.command(&point, ""), generic(series.rank(), rng));
        let near: Point = point.iter().zip(side).map(|(x, y)| x + y / ratio(100_000, 1)).collect();
        let limit = evaluate(&ask(&series.command(&near, "--polynomial"))["polynomial"], &point);
        let answer = ask(&command);
        let is_noted = answer["notes"].to_string().contains("one-sided");
        assert!(is_noted || fraction(&answer["value"]) == limit, "{command}");
    });
}

#[test]
fn a_basis_of_the_lattice_gives_a_product_of_bernoulli_polynomials() {
    for_seeds(5, |rng| {
        let (a, b, point) = (rng.i64(-5..5), rng.i64(-5..5), generic(2, rng));
        let series = Series { forms: vec![vec![1, a], vec![b, 1 + a * b]], exponents: vec![1, 2] };
        let y = &point[1] - ratio(a, 1) * &point[0];
        let [x, y] = [&point[0] - ratio(b, 1) * &y, y].map(|t| &t - t.floor());
        let product = (x - ratio(1, 2)) * (&y * (&y - BigRational::one()) + ratio(1, 6));
        assert!(!product.is_zero());
        assert_eq!(series.at(&point, ""), product / ratio(2, 1));
    });
}

#[test]
fn a_convergent_series_is_its_sum() {
    let summed = std::cell::Cell::new(0);
    for_seeds(10, |rng| {
        let series = Series::random(4..8, rng);
        let options = format!("--check --numerator {}", pick(&["1", "z1", "2-z1^2"], rng));
        let answer = ask(&series.command(&any_point(series.rank(), rng), &options));
        summed.set(summed.get() + u32::from(answer["check"].to_string().contains("direct")));
    });
    assert!(summed.get() >= 4);
}
