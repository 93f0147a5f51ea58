//! A problem as it is typed: the one form that the command line, the fields and the files share.

/// What is asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// The volume of a moduli space of flat bundles.
    #[default]
    Volume,
    /// A multiple Bernoulli series.
    Series,
    /// A zeta value of a root system.
    Zeta,
    /// The multiple zeta value ζ(2k, …, 2k).
    Mzv,
    /// A Verlinde number.
    Verlinde,
    /// Volumes for several groups and genera.
    Table,
}

/// The text of a problem. Each field takes what the command line's option of that name takes.
///
/// An empty field is one that was not given, and a field that the kind has no use for is ignored.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Draft {
    /// What is asked for.
    pub kind: Kind,
    /// The group, such as `SU(3)` or `A2`.
    pub group: String,
    /// The groups of a table; none for the paper's tables.
    pub groups: Vec<String>,
    /// The genus; for a table also a range, such as `2..10`.
    pub genus: String,
    /// The markings of a volume, one point each.
    pub markings: Vec<String>,
    /// The forms of a series without a group, such as `1,0;0,1;1,1`.
    pub forms: String,
    /// The exponents of a series or a zeta value.
    pub exponents: String,
    /// Generators of the lattice of periods.
    pub lattice: String,
    /// A polynomial in `z1`, `z2`, … that multiplies the summand of a series.
    pub numerator: String,
    /// The point of a series.
    pub at: String,
    /// A point in another tope, for the jump of the polynomial from the first tope to that one.
    pub jump_to: String,
    /// The depth of a multiple zeta value.
    pub depth: String,
    /// The even exponent of a multiple zeta value.
    pub exponent: String,
    /// The level of a Verlinde number.
    pub level: String,
    /// The weights of a Verlinde number, each by its Dynkin labels.
    pub weights: Vec<String>,
    /// How points are written: `coroot`, `ambient` or `alcove`.
    pub coords: String,
    /// The diagonal basis: `flag`, `permutation` or `nbc`.
    pub basis: String,
    /// The engine: `auto`, `residue` or `summation`.
    pub method: String,
    /// Significant digits of the decimal.
    pub digits: String,
    /// A job that is estimated to take longer is refused, such as `90s` or `24h`.
    pub time_limit: String,
    /// A job that is estimated to need more is refused, such as `4GB`.
    pub memory_limit: String,
    /// Only a decimal is computed, with every digit proven.
    pub approximate: bool,
    /// Adds the polynomial on the tope, or the quasi-polynomial of a Verlinde number.
    pub polynomial: bool,
    /// Adds the step polynomial.
    pub step: bool,
    /// Adds each basis with its residue.
    pub contributions: bool,
    /// Computes the answer again by an independent route.
    pub check: bool,
}
