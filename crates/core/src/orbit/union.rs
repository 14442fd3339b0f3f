//! The union of several orbits.

use super::label::Label;
use super::mover::Mover;
use super::points::Points;
use super::tree::{Tree, Until};
use crate::{Control, Point, Result};

/// The orbits of `seeds`, of which there is at least one; `None` if they have more than `limit` points together.
///
/// The distinct seeds come first, in their order. Orbits may differ in whether their points have indices, so the
/// result is hashed.
#[inline(never)]
pub(crate) fn union_of_orbits<E: Clone + Sync, P: Point>(
    mover: &impl Mover<E, P>,
    seeds: &[P],
    generators: &[Label<E>],
    limit: usize,
    control: &Control,
) -> Result<Option<Points<P>>> {
    let mut union = Points::new(seeds[0].clone());
    for seed in seeds {
        union.insert_without_index(seed.clone());
    }
    let mut is_reached = vec![false; union.len()];
    for next in 0..is_reached.len() {
        if is_reached[next] {
            continue;
        }
        let orbit = Tree::breadth_first(mover, union[next].clone(), generators, Until::LongerThan(limit), control)?;
        for point in orbit.points() {
            match union.position_without_index(point) {
                Some(seed) if seed < is_reached.len() => is_reached[seed] = true,
                _ => _ = union.insert_without_index(point.clone()),
            }
        }
        if union.len() > limit {
            return Ok(None);
        }
        control.check_memory("a union of orbits", union.bytes())?;
    }
    Ok(Some(union))
}
