//! A simple subnormal subgroup of a group with trivial radical.
//!
//! This is the reduction behind a composition series (Luks, Neumann, Kantor). An action on orbits or on blocks either
//! has a kernel, and the search goes on in there, or is faithful on fewer points. A primitive group has a smaller
//! action if it is a large-base group, or a proper normal subgroup, or is proved simple. Subnormal subgroups inherit
//! the trivial radical, so no affine group is met.

use itertools::Itertools;
use schreier_core::Result;
use schreier_perm::{Perm, PermGroup, PermGroupExt};
use schreier_support::sort_by_key;

use crate::SimpleGroup;
use crate::constituents::{Rule, block_tower, lift};
use crate::primitive::{Reduction, Verdict, examine, find_stars};

/// A nonabelian simple subgroup.
#[derive(Clone, Debug)]
pub(crate) struct SimpleFactor {
    /// It knows its order.
    pub(crate) group: PermGroup,
    /// An isomorphic primitive group, whose generators are the images of those of `group`.
    pub(crate) model: PermGroup,
    pub(crate) name: SimpleGroup,
}

impl SimpleFactor {
    /// Some simple subnormal subgroup of `group`, which is not trivial and has a trivial radical.
    pub(super) fn find(group: &PermGroup) -> Result<Self> {
        group.control().check()?;
        let mut orbits = group.orbits();
        if orbits.len() > 1 {
            // Half the orbits halve the problem, but a small group is faithful on far fewer.
            sort_by_key(&mut orbits, Vec::len);
            orbits.truncate((group.order()?.bits() as usize / 12).clamp(1, orbits.len() / 2));
            return Self::find_through(group, Rule::on_points(orbits.concat()));
        }
        if let Some(blocks) = block_tower(group, orbits[0][0])?.last() {
            return Self::find_through(group, Rule::on_blocks(blocks));
        }
        if let Some(stars) = find_stars(group)? {
            return Self::find(stars.image())?.carried(group, |g| stars.pull(g));
        }
        match examine(group)? {
            Verdict::Simple(name) => Ok(Self { group: group.clone(), model: group.clone(), name }),
            Verdict::Normal(normal) => Self::find(&normal),
        }
    }

    fn find_through(group: &PermGroup, rule: Rule) -> Result<Self> {
        let map = rule.homomorphism(group)?;
        let kernel = map.kernel()?;
        if !kernel.is_trivial() {
            return Self::find(&kernel);
        }
        let factor = Self::find(&map.image()?)?;
        if factor.group.generators() == map.generator_images() {
            return Ok(Self { group: group.clone(), ..factor });
        }
        factor.carried(group, |g| lift(&map, g))
    }

    /// The image under an isomorphism into `target`.
    pub(super) fn carried(&self, target: &PermGroup, map: impl Fn(&Perm) -> Result<Perm>) -> Result<Self> {
        let generators: Vec<_> = self.group.generators().iter().map(map).try_collect()?;
        Ok(Self { group: target.sibling(generators)?.assume_order(self.group.order()?), ..self.clone() })
    }
}
