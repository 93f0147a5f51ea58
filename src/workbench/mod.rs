//! The workbench.

mod picture;
