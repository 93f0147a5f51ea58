//! The relation Σ w_i^(2g−2)·f(w_i), where w_i = Π_(j≠i) (x_i − x_j).
//!
//! The component along ω is f(P) = Σ P_r f_r − ½ Σ P_rs γ_rs. If the roots move on a curve along which
//! a_r becomes a_r + u_r t − f_r t², and γ_rs = u_r u_s, then f(P) is minus the coefficient of t² in P.

use num_rational::BigRational;
use num_traits::{One, Pow, Zero};
use serde_json::json;

use crate::cli::{json, words};
use crate::reference::evaluate;

/// A series in t, up to t².
type Jet = [BigRational; 3];

fn jet(coefficients: [i64; 3]) -> Jet {
    coefficients.map(|x| BigRational::from_integer(x.into()))
}

fn product(x: &Jet, y: &Jet) -> Jet {
    std::array::from_fn(|k| (0..=k).map(|i| &x[i] * &y[k - i]).sum())
}

/// A polynomial in the generators over the sum, at a random point.
fn ratio(text: &str, n: usize, genus: u32, random: &mut fastrand::Rng) -> BigRational {
    let mut roots = vec![[0; 3]; n];
    for i in 1..n {
        roots[i] = [(); 3].map(|()| random.i64(-1_000_000..1_000_000));
        roots[0] = std::array::from_fn(|k| roots[0][k] - roots[i][k]);
    }
    let mut a = vec![jet([1, 0, 0])];
    for &root in &roots {
        a.push(jet([0; 3]));
        for r in (1..a.len()).rev() {
            let raised = product(&a[r - 1], &jet(root));
            a[r].iter_mut().zip(raised).for_each(|(x, y)| *x += y);
        }
    }
    let mut values = Vec::new();
    for r in 2..=n {
        values.extend([(format!("a{r}"), a[r][0].clone()), (format!("f{r}"), -&a[r][2])]);
        values.extend((r..=n).map(|s| (format!("gamma{r}{s}"), &a[r][1] * &a[s][1])));
    }
    let term = |i: usize| {
        let difference = |j: usize| jet(std::array::from_fn(|k| roots[i][k] - roots[j][k]));
        let others = (0..n).filter(|&j| j != i);
        let [w, _, along] = others.fold(jet([1, 0, 0]), |w, j| product(&w, &difference(j)));
        -along * Pow::pow(w, 2 * genus - 2)
    };
    let (names, point): (Vec<_>, Vec<_>) = values.into_iter().unzip();
    evaluate(&json!({"variables": names, "text": text}), &point)
        / (0..n).map(term).sum::<BigRational>()
}

#[test]
fn in_low_rank_it_is_the_one_relation_of_its_degrees() {
    let mut random = fastrand::Rng::with_seed(1);
    for (n, genus, degree) in [(3, 2, 1), (3, 3, 2), (3, 4, 1), (4, 2, 3), (5, 2, 2)] {
        let chern = (2 * genus - 1) * (n as u32 - 1);
        let line = format!(
            "relations SU({n}) --genus {genus} --degree {degree} --in-degree {} --chern-degree {chern}",
            chern - 1
        );
        let answer = json(&words(&line));
        let [relation] = &answer["relations"].as_array().unwrap()[..] else { panic!("{line}") };
        let ratios = [(); 3].map(|()| ratio(relation.as_str().unwrap(), n, genus, &mut random));
        assert!(!ratios[0].is_zero() && ratios.iter().all(|x| *x == ratios[0]), "{line}");
    }
}

#[test]
fn the_relation_in_rank_7_is_its_negative() {
    let (text, mut random) =
        (include_str!("../../../docs/rank-7-relation.txt"), fastrand::Rng::with_seed(2));
    (0..3).for_each(|_| assert!((-ratio(text, 7, 2, &mut random)).is_one()));
}
