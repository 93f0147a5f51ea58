//! Answers about Verlinde numbers.
