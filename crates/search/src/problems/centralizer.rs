//! Centralizers, the centre, and conjugacy of elements.
//!
//! The centralizer in the symmetric group is known in polynomial time. A group that normalizes the elements' group
//! also normalizes that centralizer, and then meets it in polynomial time too.

use std::slice;

use itertools::Itertools;
use schreier_core::{BlackBox, Result};
use schreier_perm::{Perm, PermGroup, PermGroupExt, Sym};
use schreier_support::sorted_by_key;

use super::intersection::{SMALL_ORDER, normalized_intersection};
use super::subgroups::members;
use crate::giant::{Figure, Giant};
use crate::orbits::{degree_of, orbits_of};
use crate::refiners::ConjugatesElements;
use crate::{Backtrack, plain};

/// The members of `group` that commute with `elements`.
pub(crate) fn centralizer(group: &PermGroup, elements: &[Perm]) -> Result<PermGroup> {
    let elements = elements.iter().filter(|g| !g.is_identity()).cloned().collect_vec();
    let degree = group.degree().max(degree_of(&elements));
    let is_central = |g: &Perm| Sym.commutes_with_all(g, &elements, group.control());
    if group.generators().iter().map(is_central).find(|central| *central != Ok(true)).transpose()?.is_none() {
        return Ok(group.clone());
    }
    let may_be_normal = permutes_orbits(group, &elements, degree);
    let outer = may_be_normal.then(|| outer_centralizer(group, &elements, degree)).transpose()?;
    if let Some(outer) = &outer
        && outer.order()? <= SMALL_ORDER.into()
    {
        return plain::subgroup(outer, &mut |g| group.contains(g));
    }
    if let Some(giant) = Giant::of(group)? {
        return giant.stabilizer(&elements, &[]);
    }
    // The chain of a centralizer in Sym(n) that dwarfs the group would cost more than a search in the group.
    if let Some(outer) = &outer
        && outer.order()?.bits() <= 2 * group.order()?.bits() + 64
        && group.normalizes(outer)?
    {
        return normalized_intersection(group, outer);
    }
    let mut central = Vec::new();
    for g in elements.iter().chain(group.generators()) {
        central.extend(is_central(g)?.then_some(g));
    }
    let known = members(group, central)?;
    Backtrack::new(group).with(ConjugatesElements::new(&elements, &elements)).with_known(known).subgroup()
}

/// Whether `group` permutes the orbits of `elements`, as it does if it normalizes their group.
fn permutes_orbits(group: &PermGroup, elements: &[Perm], degree: usize) -> bool {
    let orbits = orbits_of(elements, degree);
    let is_kept = |(orbit, g): (&[u32], &Perm)| orbit.iter().map(|&point| orbits.number(g.image(point))).all_equal();
    orbits.moved().cartesian_product(group.generators()).all(is_kept)
}

/// The permutations that commute with `elements` and preserve each orbit of `group`.
fn outer_centralizer(group: &PermGroup, elements: &[Perm], degree: usize) -> Result<PermGroup> {
    let orbits = orbits_of(group.generators(), degree);
    let product = Figure::new(elements, degree, |point| orbits.number(point) as u64).automorphisms(group.control())?;
    Ok(group.sibling(product.generators)?.assume_order(product.order))
}

/// The centre. It is central on each orbit, and an orbit's group is much quicker to know than a product of several.
pub(crate) fn center(group: &PermGroup) -> Result<PermGroup> {
    let orbits = group.orbits();
    if orbits.len() == 1 || group.try_is_abelian()? {
        return centralizer(group, group.generators());
    }
    for orbit in sorted_by_key(&orbits, |orbit| orbit.len()) {
        let constituent = group.sibling(group.action_on_points(orbit)?.generator_images().to_vec())?;
        if !center(&constituent)?.is_trivial() {
            return centralizer(group, group.generators());
        }
    }
    Ok(group.trivial_subgroup())
}

/// A member of `group` that conjugates each of `from` to the one at the same place in `to`.
pub(crate) fn conjugating_element(group: &PermGroup, from: &[Perm], to: &[Perm]) -> Result<Option<Perm>> {
    if from == to {
        return Ok(Some(Perm::identity()));
    }
    if let Some(giant) = Giant::of(group)? {
        return giant.transporter((from, &[]), (to, &[]));
    }
    let known = if let [y] = to { members(group, slice::from_ref(y))? } else { Vec::new() };
    let search = Backtrack::new(group).with(ConjugatesElements::new(from, to)).with_known(known);
    search.with_symmetry(|| centralizer(group, to)).element()
}
