//! The Riemannian volumes of G and G/T.
