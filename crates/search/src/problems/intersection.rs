//! Intersections of groups and of cosets, and the core.

use itertools::Itertools;
use schreier_core::{ProductReplacement, Result};
use schreier_perm::{Perm, PermGroup, PermGroupExt, Sym};

use super::subgroups::{conjugate, members};
use crate::giant::{Giant, even_part};
use crate::orbits::orbits_of;
use crate::refiners::{Effort, membership};
use crate::{Backtrack, plain};

/// The elements of a group up to this order are tested one by one.
pub(super) const SMALL_ORDER: u32 = 64;

/// The members of both groups.
pub(crate) fn intersection(group: &PermGroup, other: &PermGroup) -> Result<PermGroup> {
    if group.is_trivial() || other.is_trivial() {
        return Ok(group.trivial_subgroup());
    }
    let (small, large) = if group.order()? <= other.order()? { (group, other) } else { (other, group) };
    let mut known = members(large, small.generators())?;
    if known.len() == small.generators().len() {
        return Ok(small.clone());
    }
    for (group, other) in [(small, large), (large, small)] {
        if let Some(giant) = Giant::of(other)? {
            let outside = group.moved_points().into_iter().filter(|&point| !giant.moves(point)).collect_vec();
            let inside = group.pointwise_stabilizer(&outside)?;
            return if giant.is_alternating() { even_part(&inside) } else { Ok(inside) };
        }
    }
    if small.order()? <= SMALL_ORDER.into() {
        return plain::subgroup(small, &mut |g| large.contains(g));
    }
    for (group, other) in [(small, large), (large, small)] {
        if group.normalizes(other)? {
            return normalized_intersection(group, other);
        }
    }
    known.extend(members(small, large.generators())?);
    let search = Backtrack::new(small).with_boxed(membership(large, Perm::identity(), Effort::Orbitals(None))?);
    search.with_effort(Effort::Orbitals(None)).with_known(known).subgroup()
}

/// The intersection of `group` with a group that it normalizes, in polynomial time.
///
/// The pairs (g, gn) form a group of known order on two copies of the points. Those that are trivial on the second
/// copy have g in both groups.
pub(super) fn normalized_intersection(group: &PermGroup, normal: &PermGroup) -> Result<PermGroup> {
    let degree = group.degree().max(normal.degree());
    let (shift, identity) = (degree as u32, Perm::identity());
    let pair = |(a, b): (&Perm, &Perm)| {
        Perm::from_fn(2 * degree, |p| if p < shift { a.image(p) } else { b.image(p - shift) + shift })
    };
    let pairs = group.generators().iter().map(|g| (g, g)).chain(normal.generators().iter().map(|n| (&identity, n)));
    let product =
        group.sibling(pairs.map(pair).collect::<Result<Vec<_>>>()?)?.assume_order(group.order()? * normal.order()?);
    let kernel = product.action_on_points(&(shift..2 * shift).collect_vec())?.kernel()?;
    Ok(group.sibling(kernel.generators().to_vec())?.assume_order(kernel.order()?))
}

/// A member of `group` in the right coset of `other` by `representative`.
pub(crate) fn member_of_coset(group: &PermGroup, other: &PermGroup, representative: &Perm) -> Result<Option<Perm>> {
    // A solution stays one when it is multiplied by a member that lies in the conjugate of `other`.
    let search = Backtrack::new(group).with_boxed(membership(other, representative.clone(), Effort::Orbitals(None))?);
    let symmetry = || intersection(group, &conjugate(other, representative)?);
    search.with_effort(Effort::Orbitals(None)).with_symmetry(symmetry).element()
}

/// The largest subgroup of `other` that `group` normalizes.
///
/// It fixes the whole orbit of each point that `other` fixes. After that, intersections with conjugates at least halve
/// the order each time; random conjugates do much better.
pub(crate) fn core(group: &PermGroup, other: &PermGroup) -> Result<PermGroup> {
    let degree = group.degree().max(other.degree());
    let (mut core, orbits) = (other.clone(), orbits_of(group.generators(), degree));
    let mut random = ProductReplacement::rough(&Sym, group.generators(), &mut group.control().rng());
    loop {
        let is_fixed = |&point: &u32| core.generators().iter().all(|g| g.image(point) == point);
        let doomed = orbits.moved().filter(|orbit| orbit.iter().any(is_fixed)).flatten().copied();
        let doomed = doomed.filter(|point| !is_fixed(point)).collect_vec();
        if doomed.len() == core.moved_points().len() {
            return Ok(group.trivial_subgroup());
        }
        if !doomed.is_empty() {
            core = core.pointwise_stabilizer(&doomed)?;
            continue;
        }
        let conjugators = [random.sample()].into_iter().chain(group.generators());
        let Some(conjugate) = different_conjugate(&core, conjugators)? else { return Ok(core) };
        core = intersection(&core, &conjugate)?;
    }
}

fn different_conjugate<'g>(group: &PermGroup, elements: impl Iterator<Item = &'g Perm>) -> Result<Option<PermGroup>> {
    for g in elements {
        let conjugate = conjugate(group, g)?;
        if !conjugate.is_subgroup_of(group)? {
            return Ok(Some(conjugate));
        }
    }
    Ok(None)
}
