//! Proven enclosures of π.
