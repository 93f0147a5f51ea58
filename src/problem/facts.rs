//! What there is to know of a group before any series is summed.

use num_bigint::BigInt;

use crate::exact::Rational;
use crate::lie::{Group, RootSystem};
use crate::theory::volume::haar::{self, HaarVolume};

pub(crate) struct Facts {
    pub group: Group,
    pub system: RootSystem,
    /// Of this group, which may be a quotient; that of its cover is f.
    pub centre_order: BigInt,
    pub volume: HaarVolume,
    pub flag_volume: HaarVolume,
}

impl Facts {
    pub fn of(group: Group) -> Self {
        let system = group.root_system();
        // One over the order of the subgroup that is divided out.
        let covolume: Rational =
            group.periods().iter().enumerate().map(|(i, row)| &row[i]).product();
        let mut volume = haar::group_volume(&system);
        volume.rational *= &covolume;
        let centre_order = (Rational::from(system.centre_order()) * covolume).floor();
        Self { centre_order, volume, flag_volume: haar::flag_volume(&system), group, system }
    }
}
