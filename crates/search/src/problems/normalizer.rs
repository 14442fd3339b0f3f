//! Normalizers, and conjugacy of subgroups.
//!
//! A giant is determined by its points, so its normalizer is the stabilizer of a set.

use itertools::Itertools;
use schreier_core::Result;
use schreier_perm::{Perm, PermGroup, PermGroupExt};

use super::subgroups::members;
use super::{Order, cyclic, stabilizer, transporter};
use crate::Backtrack;
use crate::giant::Giant;
use crate::refiners::ConjugatesSubgroup;

/// From this degree on, a chain is quicker to prove from the base of a group around it.
const LARGE_DEGREE: usize = 200;

/// `other`, told what it can learn from lying in `group`, and those of its generators that do.
fn prepare(group: &PermGroup, other: &PermGroup) -> Result<(PermGroup, Vec<Perm>)> {
    let inside = members(group, other.generators())?;
    let is_worthwhile = inside.len() == other.generators().len() && other.degree() >= LARGE_DEGREE;
    Ok((if is_worthwhile { other.assume_inside(group)? } else { other.clone() }, inside))
}

/// The search for members of `group` that conjugate `from` to `to`, which have one order.
fn search<'a>(group: &'a PermGroup, from: &'a PermGroup, to: &'a PermGroup) -> Result<Backtrack<'a>> {
    let has_short_base = group.recognized()?.is_none() && group.chain()?.levels().len() <= 8;
    Ok(Backtrack::new(group).with(ConjugatesSubgroup::new(from, to, has_short_base)?))
}

fn sole_generator(group: &PermGroup) -> Option<&Perm> {
    group.generators().iter().filter(|g| !g.is_identity()).all_equal_value().ok()
}

/// The members of `group` that normalize `other`.
pub(crate) fn normalizer(group: &PermGroup, other: &PermGroup) -> Result<PermGroup> {
    if group.is_trivial() || other.is_trivial() {
        return Ok(group.clone());
    }
    if let Some(x) = sole_generator(other)
        && let Some(giant) = Giant::of(group)?.filter(|giant| giant.moves_all(x))
    {
        return giant.cyclic_normalizer(x);
    }
    if let Some(x) = sole_generator(other)
        && let Some(normalizer) = cyclic::normalizer(group, x)?
    {
        return Ok(normalizer);
    }
    let (other, known) = prepare(group, other)?;
    if group.normalizes(&other)? {
        return Ok(group.clone());
    }
    if let Some(giant) = Giant::of(&other)? {
        return stabilizer(group, &[giant.points().to_vec()], Order::Kept);
    }
    search(group, &other, &other)?.with_known(known).subgroup()
}

/// A member of `group` that conjugates `from` to `to`.
pub(crate) fn conjugating_element_of_subgroups(
    group: &PermGroup,
    from: &PermGroup,
    to: &PermGroup,
) -> Result<Option<Perm>> {
    let lengths = |group: &PermGroup| itertools::sorted(group.orbits().iter().map(Vec::len)).collect::<Vec<_>>();
    if lengths(from) != lengths(to) {
        return Ok(None);
    }
    if let (Some(x), Some(y)) = (sole_generator(from), sole_generator(to))
        && let Some(giant) = Giant::of(group)?.filter(|giant| giant.moves_all(x) && giant.moves_all(y))
    {
        return giant.cyclic_transporter(x, y);
    }
    let ((from, _), (to, known)) = (prepare(group, from)?, prepare(group, to)?);
    if from.order()? != to.order()? {
        return Ok(None);
    }
    if from.is_subgroup_of(&to)? {
        return Ok(Some(Perm::identity()));
    }
    if Giant::of(&from)?.is_some() || Giant::of(&to)?.is_some() {
        return transporter(group, &[from.moved_points()], &[to.moved_points()], Order::Kept);
    }
    search(group, &from, &to)?.with_known(known).with_symmetry(|| normalizer(group, &to)).element()
}
