//! What there is to know of a group before any series is summed.

use num_bigint::BigInt;

use crate::exact::Rational;
use crate::lie::{Group, Root, RootSystem};
use crate::theory::volume::haar::{self, HaarVolume};

pub(crate) struct Facts {
    pub group: Group,
    pub system: RootSystem,
    /// Node by node: the coefficients of the highest root of the node's component.
    pub marks: Vec<i64>,
    pub comarks: Vec<i64>,
    /// One for each component.
    pub coxeter: Vec<i64>,
    pub dual_coxeter: Vec<i64>,
    /// Of this group, which may be a quotient; that of its cover is f.
    pub centre_order: BigInt,
    pub volume: HaarVolume,
    pub flag_volume: HaarVolume,
}

impl Facts {
    pub fn of(group: Group) -> Self {
        let system = group.root_system();
        let by_node = |of: fn(&Root) -> &Vec<i64>| -> Vec<i64> {
            let parts = system.components.iter();
            parts.flat_map(|part| &of(&part.highest)[part.nodes.clone()]).copied().collect()
        };
        // One over the order of the subgroup that is divided out.
        let covolume: Rational =
            group.periods().iter().enumerate().map(|(i, row)| &row[i]).product();
        let mut volume = haar::group_volume(&system);
        volume.rational *= &covolume;
        Self {
            marks: by_node(|root| &root.root),
            comarks: by_node(|root| &root.coroot),
            coxeter: system.components.iter().map(|part| part.coxeter()).collect(),
            dual_coxeter: system.components.iter().map(|part| part.dual_coxeter()).collect(),
            centre_order: (Rational::from(system.centre_order()) * covolume).floor(),
            volume,
            flag_volume: haar::flag_volume(&system),
            group,
            system,
        }
    }
}
