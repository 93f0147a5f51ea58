//! A second, independent computation.
