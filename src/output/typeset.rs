//! Mathematics set for reading in a terminal.
