//! Zeta values of root systems.
