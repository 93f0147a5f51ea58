//! The simple roots of Bourbaki's plates: the only data from which a root system is built.

use super::{Factor, Family};

/// Twice the simple roots, over e₁, …, e_n. Doubling keeps the spinors of E and F integral.
pub(super) fn doubled_simple_roots(factor: Factor) -> Vec<Vec<i64>> {
    let r = factor.rank();
    let vector = |n: usize, entries: &[(usize, i64)]| {
        let mut vector = vec![0; n];
        entries.iter().for_each(|&(i, x)| vector[i] = 2 * x);
        vector
    };
    let chain = |n: usize| (0..n - 1).map(move |i| vector(n, &[(i, 1), (i + 1, -1)]));
    match factor.family() {
        Family::A => chain(r + 1).collect(),
        Family::B => chain(r).chain([vector(r, &[(r - 1, 1)])]).collect(),
        Family::C => chain(r).chain([vector(r, &[(r - 1, 2)])]).collect(),
        Family::D => chain(r).chain([vector(r, &[(r - 2, 1), (r - 1, 1)])]).collect(),
        Family::E => {
            let first = [vec![1, -1, -1, -1, -1, -1, -1, 1], vector(8, &[(0, 1), (1, 1)])];
            let rest = (0..r - 2).map(|i| vector(8, &[(i, -1), (i + 1, 1)]));
            first.into_iter().chain(rest).collect()
        }
        Family::F => {
            let last = [vector(4, &[(3, 1)]), vec![1, -1, -1, -1]];
            chain(4).skip(1).chain(last).collect()
        }
        Family::G => vec![vec![2, -2, 0], vec![-4, 2, 2]],
    }
}
