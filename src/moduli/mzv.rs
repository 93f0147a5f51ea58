//! Multiple zeta values.
