//! The volume as a sum over representations.
