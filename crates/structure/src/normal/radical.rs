//! The solvable radical, as the kernel of an action on at most as many points.
//!
//! Let a transitive group have an abelian normal subgroup A ≠ 1. The orbits of A are blocks and so contain minimal
//! blocks, and on such a block its stabilizer in A is transitive. So the primitive group that is induced on that
//! block is affine. Conversely, where a minimal block is affine the group permutes the nonzero translations of all
//! the blocks, which are fewer than the points, with an abelian kernel (after Holt, and Luks and Seress).
//!
//! Each orbit is replaced in this way until no minimal block is affine. Then every constituent has a trivial radical,
//! and so has their subdirect product. Only the primitive groups on blocks ever need a chain.

use std::sync::Arc;

use itertools::Itertools;
use schreier_core::{BigUint, Homomorphism, Result};
use schreier_perm::{Perm, PermGroup, PermGroupExt, Sym};

use crate::constituents::{Rule, lift, local_action};
use crate::orders::prime_power;
use crate::primitive::{LinearPart, Reduction, coordinates, find_stars, on_directions, translations};

/// Every group of at most this degree is solvable.
const SOLVABLE_DEGREE: usize = 4;

/// A permutation group G with a faithful action of G/Rad(G).
#[derive(Clone)]
pub(crate) struct Radical {
    group: PermGroup,
    quotient: PermGroup,
    map: Map,
}

#[derive(Clone)]
enum Map {
    Identity,
    /// A first step that needs no chain either way, and the radical of its image.
    Reduced(Arc<dyn Reduction>, Box<Radical>),
    General(Rule, Homomorphism<Sym, Sym>),
}

impl Radical {
    /// The radical of `group`, which is kept with it.
    ///
    /// Its parts hold the control that they were made under. So under another control it is found anew.
    pub(crate) fn new(group: &PermGroup) -> Result<Self> {
        let kept = group.derived(Self::find)?;
        if kept.group.control().is(group.control()) { Ok(Self::clone(&kept)) } else { Self::find(group) }
    }

    fn find(group: &PermGroup) -> Result<Self> {
        let rule = match step(group)? {
            Step::Reduce(reduction) => {
                let inner = Self::new(reduction.image())?;
                let quotient = inner.quotient.clone();
                return Ok(Self { group: group.clone(), quotient, map: Map::Reduced(reduction, Box::new(inner)) });
            }
            first => finish(group, first)?,
        };
        let (quotient, map) = match rule {
            None => (group.clone(), Map::Identity),
            Some(rule) => (rule.image(group)?, Map::General(rule.clone(), rule.homomorphism(group)?)),
        };
        Ok(Self { group: group.clone(), quotient, map })
    }

    /// G.
    pub(crate) fn group(&self) -> &PermGroup {
        &self.group
    }

    /// |G|, from a smaller action if its kernel is known.
    pub(crate) fn group_order(&self) -> Result<BigUint> {
        match &self.map {
            Map::Reduced(reduction, inner) => Ok(inner.group_order()? * reduction.kernel().1),
            _ => self.group.order(),
        }
    }

    /// G/Rad(G). Its generators are the images of those of G.
    pub(crate) fn quotient(&self) -> &PermGroup {
        &self.quotient
    }

    /// Rad(G).
    pub(crate) fn subgroup(&self) -> Result<PermGroup> {
        match &self.map {
            _ if self.quotient.is_trivial() => Ok(self.group.clone()),
            Map::Identity => Ok(self.group.trivial_subgroup()),
            Map::Reduced(reduction, inner) => self.preimage_of(reduction.as_ref(), &inner.subgroup()?),
            Map::General(_, map) => map.kernel(),
        }
    }

    fn preimage_of(&self, reduction: &dyn Reduction, subgroup: &PermGroup) -> Result<PermGroup> {
        let (kernel, kernel_order) = reduction.kernel();
        let lifts: Vec<_> = subgroup.generators().iter().map(|g| reduction.pull(g)).try_collect()?;
        Ok(self.group.sibling([&lifts, kernel].concat())?.assume_order(subgroup.order()? * kernel_order))
    }

    /// The image in the quotient of the member `g`.
    pub(crate) fn image(&self, g: &Perm) -> Result<Perm> {
        match &self.map {
            Map::Identity => Ok(g.clone()),
            Map::Reduced(reduction, inner) => inner.image(&reduction.push(g)?),
            Map::General(rule, _) => rule.apply(g),
        }
    }

    /// Some member of G whose image is `h`, a member of the quotient.
    pub(crate) fn lift(&self, h: &Perm) -> Result<Perm> {
        match &self.map {
            Map::Identity => Ok(h.clone()),
            Map::Reduced(reduction, inner) => reduction.pull(&inner.lift(h)?),
            Map::General(_, map) => lift(map, h),
        }
    }

    pub(crate) fn lift_all(&self, elements: &[Perm]) -> Result<Vec<Perm>> {
        elements.iter().map(|h| self.lift(h)).collect()
    }

    /// The full preimage of a `subgroup` of the quotient. It knows its order.
    pub(crate) fn preimage(&self, subgroup: &PermGroup) -> Result<PermGroup> {
        match &self.map {
            Map::Identity => Ok(subgroup.clone()),
            Map::Reduced(reduction, inner) => self.preimage_of(reduction.as_ref(), &inner.preimage(subgroup)?),
            Map::General(_, map) => map.preimage_of(subgroup),
        }
    }
}

/// What to do next with a group.
enum Step {
    /// Nothing: the radical is trivial.
    Keep,
    /// Take the orbits one by one.
    Split(Vec<Vec<u32>>),
    /// Pass to an action on fewer points, which has a solvable kernel.
    Shrink(Rule),
    /// The same, with a way back.
    Reduce(Arc<dyn Reduction>),
}

/// The action whose kernel is the radical, of which `first` is the first step; `None` if it is the given action.
fn finish(group: &PermGroup, first: Step) -> Result<Option<Rule>> {
    let rule = match first {
        Step::Keep => return Ok(None),
        Step::Split(orbits) => return on_orbits(group, orbits),
        Step::Shrink(rule) => rule,
        Step::Reduce(reduction) => Rule::new(move |g| reduction.push(g)),
    };
    Ok(Some(continued(group, rule)?.0))
}

/// `rule` followed by the action modulo the radical of its image, and whether that is a further change.
fn continued(group: &PermGroup, rule: Rule) -> Result<(Rule, bool)> {
    let image = rule.image(group)?;
    Ok(match finish(&image, step(&image)?)? {
        Some(rest) => (rule.then(rest), true),
        None => (rule, false),
    })
}

fn on_orbits(group: &PermGroup, mut orbits: Vec<Vec<u32>>) -> Result<Option<Rule>> {
    let mut is_changed = orbits.iter().any(|orbit| orbit.len() <= SOLVABLE_DEGREE);
    orbits.retain(|orbit| orbit.len() > SOLVABLE_DEGREE);
    let mut parts = Vec::new();
    for restriction in Rule::on_each(orbits) {
        let (rule, is_smaller) = continued(group, restriction)?;
        let degree = rule.image(group)?.degree();
        parts.extend((degree > 0).then_some((rule, degree)));
        is_changed |= is_smaller;
    }
    Ok(is_changed.then(|| Rule::side_by_side(parts)))
}

fn step(group: &PermGroup) -> Result<Step> {
    group.control().check()?;
    let orbits = group.orbits();
    let [orbit] = &orbits[..] else { return Ok(Step::Split(orbits)) };
    if orbit.len() <= SOLVABLE_DEGREE {
        return Ok(Step::Shrink(Rule::on_blocks(&orbits)));
    }
    let Some(system) = group.block_system(orbit[0])? else {
        if let Some(stars) = find_stars(group)? {
            return Ok(Step::Reduce(Arc::new(stars)));
        }
        return Ok(match translations(group)? {
            None => Step::Keep,
            Some(basis) if basis.len() == 1 => Step::Shrink(Rule::on_blocks(&orbits)),
            Some(basis) => Step::Reduce(Arc::new(LinearPart::new(group, orbit, basis)?)),
        });
    };
    if system.block_size() <= SOLVABLE_DEGREE {
        return Ok(Step::Shrink(Rule::on_blocks(system.blocks())));
    }
    for system in group.minimal_block_systems()? {
        if prime_power(system.block_size()).is_some() {
            let (blocks, local) = local_action(group, &system)?;
            if let Some(basis) = translations(&local)? {
                let order = coordinates(0, &basis, system.block_size());
                let arrange = |block: &Vec<u32>| order.iter().map(|&place| block[place as usize]).collect();
                return Ok(Step::Shrink(on_directions(blocks.iter().map(arrange).collect())));
            }
        }
    }
    Ok(Step::Keep)
}
