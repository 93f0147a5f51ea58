//! Arithmetic modulo primes: one of a word's size, or eight smaller ones in vector lanes.

mod lane_field;
mod lanes;
mod modulus;
mod prime_field;
mod primes;

pub(crate) use lane_field::LaneField;
pub(crate) use lanes::*;
pub(crate) use modulus::{Modulus, fields_for};
pub(crate) use prime_field::{Fraction, PrimeField, mul_mod, residue};
pub(crate) use primes::{Lift, is_prime, primitive_root};
