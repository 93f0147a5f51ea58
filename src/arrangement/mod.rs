//! Hyperplane arrangements: forms, diagonal bases, walls and topes.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum BasisKind {
    Flag,
    Permutation,
    Nbc,
}

impl BasisKind {
    pub const ALL: [Self; 3] = [Self::Permutation, Self::Flag, Self::Nbc];

    pub fn name(self) -> &'static str {
        match self {
            Self::Flag => "flag",
            Self::Permutation => "permutation",
            Self::Nbc => "nbc",
        }
    }
}
