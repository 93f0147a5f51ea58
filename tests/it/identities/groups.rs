//! Series of root systems.

use super::*;
use crate::paper::{ask, value};
use crate::reference::fraction;

/// Each group with its rank and its number of positive roots.
const GROUPS: [(&str, usize, usize); 11] = [
    ("A1", 1, 1),
    ("A2", 2, 3),
    ("A3", 3, 6),
    ("A4", 4, 10),
    ("B2", 2, 4),
    ("B3", 3, 9),
    ("C3", 3, 9),
    ("D4", 4, 12),
    ("G2", 2, 6),
    ("A1xC2", 3, 5),
    ("PSp(6)", 3, 9),
];

fn ambient(group: &str, exponents: &str, point: &[BigRational]) -> BigRational {
    value(&format!("series {group} --coords ambient --exponents {exponents} --at {}", list(point)))
}

/// An exponent for each root e_i ± e_j, as (i, j, sign, exponent).
fn pair_exponents(rank: usize, rng: &mut Rng) -> Vec<(usize, usize, char, i32)> {
    let pairs =
        (1..=rank).flat_map(|i| (i + 1..=rank).flat_map(move |j| [(i, j, '-'), (i, j, '+')]));
    pairs.map(|(i, j, sign)| (i, j, sign, rng.i32(0..3))).collect()
}

/// The exponents by name. The roots on the axes are `axis` followed by e_i.
fn named(pairs: &[(usize, usize, char, i32)], axis: &str, axes: &[i32]) -> String {
    let pairs = pairs.iter().map(|(i, j, sign, s)| format!("e{i}{sign}e{j}={s}"));
    list(
        &pairs
            .chain(axes.iter().zip(1..).map(|(s, i)| format!("{axis}e{i}={s}")))
            .collect::<Vec<_>>(),
    )
}

#[test]
fn the_diagonal_basis_does_not_matter() {
    let kinds = [("A3", 3, 6), ("A4", 4, 10), ("B3", 3, 9), ("C3", 3, 9), ("SU(4)/Z2", 3, 6)];
    for_seeds(15, |rng| {
        let (group, rank, roots) = pick(&kinds, rng);
        let exponents: Vec<_> = (0..roots).map(|_| rng.i32(-1..4)).collect();
        let point = list(&any_point(rank, rng));
        let series = format!("series {group} --exponents {} --at {point}", list(&exponents));
        let expected = value(&format!("{series} --basis nbc"));
        for kind in &["flag", "permutation"][..if group.starts_with(['B', 'C']) { 1 } else { 2 }] {
            assert_eq!(value(&format!("{series} --basis {kind}")), expected, "{series}, {kind}");
        }
    });
}

#[test]
fn a_root_system_is_the_arrangement_of_its_coroots() {
    // In the order of the roots, over the simple coroots.
    let coroots = [("B2", "1,0;0,1;2,1;1,1"), ("G2", "1,0;0,1;1,3;2,3;1,1;1,2")];
    for_seeds(10, |rng| {
        let (group, forms) = pick(&coroots, rng);
        let exponents: Vec<_> = forms.split(';').map(|_| rng.i32(-1..4)).collect();
        let rest = format!("--exponents {} --at {}", list(&exponents), list(&any_point(2, rng)));
        let command = format!("series {group} {rest}");
        assert_eq!(value(&command), value(&format!("series --forms {forms} {rest}")), "{command}");
    });
}

#[test]
fn a_reflection_gives_the_sign_of_its_roots_exponent() {
    for_seeds(30, |rng| {
        let (group, rank, _) = pick(&GROUPS, rng);
        let (i, point, s) = (rng.usize(..rank), generic(rank, rng), rng.i32(0..3));
        let at = |point: &[BigRational]| {
            ask(&format!("series {group} --exponents {s} --at {}", list(point)))
        };
        // The series has the periods of the coroots, and the reflection subtracts α(v) times one.
        let cartan = &ask(&format!("group {group}"))["cartan"];
        let entry = |j: usize| ratio(cartan[i][j].as_i64().unwrap(), 1);
        let mut reflected = point.clone();
        reflected[i] -= point.iter().enumerate().map(|(j, x)| entry(j) * x).sum::<BigRational>();
        reflected[rng.usize(..rank)] += ratio(rng.i64(-3..4), 1);
        let expected = fraction(&at(&point)["value"]) * ratio(-1, 1).pow(s);
        assert_eq!(fraction(&at(&reflected)["value"]), expected, "{group}, {s}, {point:?}");
    });
}

#[test]
fn type_b_reduces_to_type_c() {
    for_seeds(6, |rng| {
        let rank = rng.usize(2..=4);
        let (pairs, point) = (pair_exponents(rank, rng), any_point(rank, rng));
        let axes: Vec<_> = (0..rank).map(|_| rng.i32(0..4)).collect();
        let half = |bits: u32| -> Point {
            let entry =
                |(x, i): (&BigRational, u32)| (x + ratio((bits >> i & 1).into(), 1)) / ratio(2, 1);
            point.iter().zip(0..).map(entry).collect()
        };
        let even = (0..1u32 << rank).filter(|bits| bits.count_ones() % 2 == 0);
        let (type_c, exponents) = (format!("C{rank}"), named(&pairs, "2", &axes));
        let sum: BigRational = even.map(|bits| ambient(&type_c, &exponents, &half(bits))).sum();
        let power = pairs.iter().map(|pair| pair.3).sum::<i32>() + 1 - rank as i32;
        let type_b = ambient(&format!("B{rank}"), &named(&pairs, "", &axes), &point);
        assert_eq!(type_b, sum * ratio(2, 1).pow(power), "{exponents} at {point:?}");
    });
}

#[test]
fn type_d_reduces_to_types_b_and_c() {
    for_seeds(8, |rng| {
        let rank = rng.usize(2..=4);
        let (pairs, point) = (pair_exponents(rank, rng), generic(rank, rng));
        let mut sum = ambient(&format!("B{rank}"), &named(&pairs, "", &vec![0; rank]), &point);
        for k in 1..=rank {
            let (mut kept, mut axes, mut sign) = (Vec::new(), vec![0; rank - 1], 0);
            let place = |i: usize| i - usize::from(i > k);
            for &(i, j, between, s) in &pairs {
                match (i == k, j == k) {
                    (true, _) => axes[place(j) - 1] += s,
                    (_, true) => axes[i - 1] += s,
                    _ => kept.push((place(i), place(j), between, s)),
                }
                sign += if i == k && between == '-' { s } else { 0 };
            }
            let rest = [&point[..k - 1], &point[k..]].concat();
            let smaller = ambient(&format!("C{}", rank - 1), &named(&kept, "2", &axes), &rest);
            sum += smaller * ratio(-1, 1).pow(sign);
        }
        let exponents = named(&pairs, "", &[]);
        assert_eq!(ambient(&format!("D{rank}"), &exponents, &point), sum, "{exponents}, {point:?}");
    });
}

#[test]
fn isomorphic_groups_agree() {
    // The i-th node of the second group is the `nodes[i]`-th of the first.
    let pairs: [(&str, &str, &[usize]); 5] = [
        ("B2", "C2", &[1, 0]),
        ("A3", "D3", &[1, 0, 2]),
        ("D2", "A1xA1", &[0, 1]),
        ("B1", "C1", &[0]),
        ("A1xG2", "G2xA1", &[1, 2, 0]),
    ];
    for_seeds(2, |rng| {
        for (first, second, nodes) in pairs {
            let (a, b, s) = (generic(nodes.len(), rng), any_point(nodes.len(), rng), rng.i32(0..4));
            let labels: Point = nodes.iter().map(|_| ratio(2 * rng.i64(0..2), 1)).collect();
            let all = |group: &str, order: &[usize]| {
                let [a, b, labels] = [&a, &b, &labels]
                    .map(|x| list(&order.iter().map(|&i| &x[i]).collect::<Vec<_>>()));
                [
                    format!("series {group} --exponents {s} --at {a}"),
                    format!("volume {group} --genus 2 --marking {b}"),
                    format!("volume {group} --genus 1 --marking {a} --marking {b}"),
                    format!("zeta {group} --exponents 2"),
                    format!("verlinde {group} --genus 2 --level 7 --weight {labels}"),
                ]
            };
            let straight: Vec<_> = (0..nodes.len()).collect();
            for (one, other) in all(first, &straight).iter().zip(all(second, nodes)) {
                assert_eq!(value(one), value(&other), "{one}");
            }
        }
    });
}

#[test]
fn a_product_of_groups_multiplies() {
    for_seeds(8, |rng| {
        let [(first, r, _), (second, q, _)] = [(); 2].map(|()| GROUPS[pick(&[0, 1, 4, 8], rng)]);
        let (a, b) = (list(&any_point(r, rng)), list(&any_point(q, rng)));
        let s = rng.i32(0..3);
        for (kind, options) in
            [("series", format!("--exponents {s} --at")), ("volume", "--genus 2 --marking".into())]
        {
            let at = |group: &str, point: &str| value(&format!("{kind} {group} {options} {point}"));
            let whole = at(&format!("{first}x{second}"), &format!("{a},{b}"));
            assert_eq!(whole, at(first, &a) * at(second, &b), "{kind} {first}x{second} {a},{b}");
        }
    });
}
