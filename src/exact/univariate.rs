//! Polynomials in one variable over any ring, as their coefficients from the constant up.
//!
//! The ring is given by the one step that each function needs, and its zero is the default value.

/// `add(x, a, b)` adds a·b to x.
pub(crate) fn product<T: Clone + Default>(
    f: &[T],
    g: &[T],
    add: impl Fn(&mut T, &T, &T),
) -> Vec<T> {
    let mut total = vec![T::default(); f.len() + g.len() - 1];
    for (k, b) in g.iter().enumerate() {
        total[k..].iter_mut().zip(f).for_each(|(x, a)| add(x, a, b));
    }
    total
}

/// Returns the quotient by a monic divisor, and leaves the remainder in `f`. `take(x, a, b)`
/// subtracts a·b from x.
pub(crate) fn divide<T>(f: &mut Vec<T>, divisor: &[T], take: impl Fn(&mut T, &T, &T)) -> Vec<T> {
    let degree = divisor.len() - 1;
    for k in (degree..f.len()).rev() {
        let (lower, quotient) = f.split_at_mut(k);
        lower[k - degree..].iter_mut().zip(divisor).for_each(|(x, a)| take(x, a, &quotient[0]));
    }
    f.split_off(degree.min(f.len()))
}
