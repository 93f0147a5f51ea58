//! Answers about zeta values.
