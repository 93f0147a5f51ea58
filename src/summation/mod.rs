//! The summation engine.
