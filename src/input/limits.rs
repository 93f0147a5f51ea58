//! The stated limits on input. Each is checked before anything of that size is built.

/// Of a group, and the number of coordinates of a form.
pub(crate) const RANK: usize = 64;
pub(crate) const GENUS: i64 = 10_000;
/// In absolute value.
pub(crate) const EXPONENT: i64 = 20_000;
/// Also of a Dynkin label. The labels of all weights still add up within a word, and a reader of JSON
/// that takes numbers as doubles still gets them exactly.
pub(crate) const LEVEL: i64 = 1_000_000_000_000_000;
/// The same for a whole fusion product, and for the search of a weight by its dimension.
pub(crate) const SMALL_LEVEL: i64 = u32::MAX as i64;
pub(crate) const DEPTH: i64 = 1_000;
/// Markings of a volume, weights of a Verlinde number, or groups of a table.
pub(crate) const MARKINGS: usize = 1_000;
/// Forms, or generators of a lattice. B64 has this many roots.
pub(crate) const FORMS: usize = 4_096;
/// Of a range in one kind of problem. Each row is read on its own, so times the square of the rank
/// they may be a hundred times this.
pub(crate) const RANGE_ROWS: usize = 1_000;
pub(crate) const TABLE_ROWS: usize = 10_000;
/// Of a numerator or a denominator that is typed, and of a decimal that is asked for.
pub(crate) const DIGITS: usize = 100_000;
/// Brackets, signs and powers inside one another.
pub(crate) const NESTING: usize = 100;
/// Of a numerator polynomial.
pub(crate) const DEGREE: u32 = 1_000;
/// Of a numerator polynomial, once it is expanded.
pub(crate) const TERMS: usize = 10_000;
/// Of a cohomology class.
pub(crate) const CLASS_POWER: u32 = 1_000_000;
/// The complex degree of a monomial in a relation, or its Chern degree.
pub(crate) const CLASS_DEGREE: i64 = 100_000;
/// All fields of one problem together.
pub(crate) const TEXT_BYTES: usize = 1_000_000;
/// The name of one group.
pub(crate) const NAME_BYTES: usize = 1_000;
/// The arithmetic that reading one problem may take, in products of two machine words.
pub(crate) const WORK: u64 = 600_000_000;
/// A session or a configuration. Parsed TOML can take 500 times the memory of its text.
pub(crate) const FILE_BYTES: u64 = 1_000_000;
/// A shard or a checkpoint.
pub(crate) const SHARD_BYTES: u64 = 64_000_000;
pub(crate) const THREADS: usize = 1_024;
