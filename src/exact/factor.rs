//! Linear factors of polynomials.
