//! The list of the kinds of problem.

/// Hands the list to the macro `$then`. A kind's name is that of its command, of its `kind` in a
/// session, and of its folder in `kinds/`. Its place is its public number, so a new kind comes last.
macro_rules! for_all_kinds {
    ($then:ident) => {
        $then! {
            #[default] Volume volume "The volume of a moduli space of flat bundles.",
            Series series "A multiple Bernoulli series.",
            Zeta zeta "A zeta value of a root system.",
            Mzv mzv "A multiple zeta value.",
            Verlinde verlinde "A Verlinde number.",
            Table table "Volumes for several groups and genera.",
            Intersect intersect "An intersection number on the moduli space of bundles.",
            Relations relations "The relations among the classes of one degree.",
            Fusion fusion "A fusion product or a tensor product, whole.",
        }
    };
}
pub(crate) use for_all_kinds;

macro_rules! define {
    ($($(#[$mark:meta])? $variant:ident $name:ident $doc:literal,)*) => {
        /// What is asked for.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $(#[doc = $doc] $(#[$mark])? $variant,)*
        }

        impl Kind {
            pub(crate) const NAMED: &[(&str, Self)] = &[$((stringify!($name), Self::$variant)),*];

            pub(crate) fn name(self) -> &'static str {
                Self::NAMED[self as usize].0
            }
        }
    };
}
for_all_kinds!(define);
