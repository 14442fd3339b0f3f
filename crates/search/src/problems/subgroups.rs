//! Small steps on groups that several problems take.

use schreier_core::Result;
use schreier_perm::{Perm, PermGroup};

/// Those of `elements` that lie in `group`.
pub(super) fn members<'g>(group: &PermGroup, elements: impl IntoIterator<Item = &'g Perm>) -> Result<Vec<Perm>> {
    elements.into_iter().filter_map(|g| group.contains(g).map(|is| is.then(|| g.clone())).transpose()).collect()
}

/// The conjugate of `group` by `g`, which knows its order.
pub(super) fn conjugate(group: &PermGroup, g: &Perm) -> Result<PermGroup> {
    Ok(group.sibling(group.generators().iter().map(|x| x.conjugate(g)))?.assume_order(group.order()?))
}
