//! Verlinde numbers.
