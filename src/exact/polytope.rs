//! The facets of a polytope.
