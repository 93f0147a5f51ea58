//! Correctly rounded decimals.
