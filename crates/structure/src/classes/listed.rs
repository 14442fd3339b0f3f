//! A class as the methods for permutation groups list it.

use schreier_core::{BigUint, Result};
use schreier_perm::{Perm, PermGroup};

/// A conjugacy class of a permutation group.
pub(crate) struct Class {
    pub(crate) representative: Perm,
    pub(crate) size: BigUint,
    /// The centralizer of the representative, if it was found on the way.
    pub(crate) centralizer: Option<PermGroup>,
}

/// An error unless `count` classes of `group` fit in the memory.
pub(super) fn check_room(group: &PermGroup, count: usize) -> Result<()> {
    let bytes = size_of::<Class>() + 200 + 4 * group.generators().first().map_or(0, Perm::degree);
    group.control().check_memory("the list of conjugacy classes", count.saturating_mul(bytes))
}
