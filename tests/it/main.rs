//! Tests of the library's public face and of the real binary, linked once.

mod cli;
mod engines;
mod formats;
mod identities;
mod input;
mod layers;
mod limits;
mod manual;
mod markings;
mod notes;
mod paper;
mod pictures;
mod reference;
mod released;
mod sessions;
mod shards;
mod shell;
mod workbench;
