//! A few points that show whether the base points of a chain are a base.

use crate::{Faithful, Level, Points};

/// Points that the stabilizer of the base points of `levels` fixes only if it is trivial.
///
/// They are the images of the base points under each generator, and `seeds`, on whose orbits the group is faithful.
/// A stabilizer that fixes those images equals its conjugates. So it is normal, and fixes the whole orbit of each seed.
#[inline(never)]
pub(super) fn witnesses<G: Faithful>(group: &G, levels: &[Level<G>], seeds: &[G::Point]) -> Vec<G::Point> {
    let mut all = Vec::new();
    for level in levels {
        for g in &levels[0].labels[..] {
            all.push(group.image(level.base_point(), &g.element));
        }
    }
    all.extend_from_slice(seeds);
    Points::distinct(&all)
}
