//! The residue engine.
