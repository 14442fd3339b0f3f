//! What permutation groups can do beyond other groups: orbits on points, blocks and giants.

use itertools::Itertools;
use schreier_core::internal::Sealed;
use schreier_core::{Error, Homomorphism, Level, Recognized, Result, Subgroup};
use schreier_support::sorted_by_key;

use crate::blocks::BlockFinder;
use crate::orbits::{self, Restriction};
use crate::{BlockSystem, Giant, Perm, Sym};

/// A permutation group.
///
/// ```
/// use schreier::perm::{PermGroup, PermGroupExt};
/// let group = PermGroup::parse(["(1,2,3,4)", "(1,3)"])?;
/// assert_eq!(group.order()?, 8u32.into());
/// assert_eq!(group.minimal_block_systems()?[0].blocks(), [[0, 2], [1, 3]]);
/// # Ok::<(), schreier::Error>(())
/// ```
pub type PermGroup = Subgroup<Sym>;

/// The methods of a [`PermGroup`] that concern its points.
///
/// Transitivity and all that depends on it refer to the moved points. The trivial group is not transitive.
pub trait PermGroupExt: Sealed + Sized {
    /// The group that permutations in cycle notation generate. As in all text, their points count from 1.
    fn parse(generators: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self>;

    /// One more than the largest moved point.
    fn degree(&self) -> usize;

    /// The points that some member moves, ascending.
    fn moved_points(&self) -> Vec<u32>;

    /// The orbits on the moved points, each ascending, in order of least points. [`Subgroup::orbits_on`] takes any points.
    fn orbits(&self) -> Vec<Vec<u32>>;

    /// Whether the moved points are one orbit.
    fn is_transitive(&self) -> bool;

    /// The greatest k for which the group is k-transitive; 0 if it is intransitive.
    fn transitivity(&self) -> Result<usize>;

    /// Whether the group is transitive and has no block system but the two trivial ones.
    fn is_primitive(&self) -> Result<bool>;

    /// Whether only the identity fixes a moved point.
    fn is_semiregular(&self) -> Result<bool>;

    /// Whether the group is transitive and semiregular.
    fn is_regular(&self) -> Result<bool>;

    /// The proper block systems with minimal blocks, by block size. An intransitive group is an error.
    fn minimal_block_systems(&self) -> Result<Vec<BlockSystem>>;

    /// Some proper block system of the orbit of `point`, or `None` if the group is primitive there.
    fn block_system(&self, point: u32) -> Result<Option<BlockSystem>>;

    /// The finest block system of their orbit in which `a` and `b` share a block. Different orbits are an error.
    fn block_system_joining(&self, a: u32, b: u32) -> Result<BlockSystem>;

    /// The orbits of the stabilizer of `point` on the orbit of `point`, each ascending, shortest first.
    fn suborbits(&self, point: u32) -> Result<Vec<Vec<u32>>>;

    /// The arcs of the orbital graph of `(from, to)`, which are the images of that pair, ascending.
    fn orbital_graph(&self, from: u32, to: u32) -> Result<Vec<(u32, u32)>>;

    /// The group as Sym or Alt of its moved points, if it is one. Either answer is proved.
    fn giant(&self) -> Result<Option<Giant>>;

    /// The action on `points`, an orbit or a union of orbits, numbered by their places in the list.
    fn action_on_points(&self, points: &[u32]) -> Result<Homomorphism<Sym, Sym>>;

    /// The action on the blocks of `system`, numbered by their places in it.
    fn action_on_blocks(&self, system: &BlockSystem) -> Result<Homomorphism<Sym, Sym>>;
}

impl PermGroupExt for PermGroup {
    fn parse(generators: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        Self::new(Sym, generators.into_iter().map(|text| text.as_ref().parse()).collect::<Result<Vec<Perm>>>()?)
    }

    fn degree(&self) -> usize {
        orbits::degree(self.generators())
    }

    fn moved_points(&self) -> Vec<u32> {
        orbits::moved_points(self.generators())
    }

    fn orbits(&self) -> Vec<Vec<u32>> {
        orbits::orbits(self.generators())
    }

    fn is_transitive(&self) -> bool {
        sole_orbit(self).is_some()
    }

    fn transitivity(&self) -> Result<usize> {
        let Some((_, n)) = sole_orbit(self) else { return Ok(0) };
        if !self.is_primitive()? {
            return Ok(1);
        }
        if let Some(giant) = self.giant()? {
            return Ok(if giant.is_alternating() { n - 2 } else { n });
        }
        let lengths = self.chain()?.levels().iter().map(|level| level.orbit().len()).filter(|&length| length > 1);
        Ok(lengths.zip((1..=n).rev()).take_while(|(length, remaining)| length == remaining).count())
    }

    fn is_primitive(&self) -> Result<bool> {
        let Some((point, _)) = sole_orbit(self) else { return Ok(false) };
        Ok(self.block_system(point)?.is_none())
    }

    fn is_semiregular(&self) -> Result<bool> {
        match self.orbits().iter().map(Vec::len).dedup().at_most_one() {
            Ok(length) => Ok(self.order()? == length.unwrap_or(1).into()),
            Err(_) => Ok(false),
        }
    }

    fn is_regular(&self) -> Result<bool> {
        Ok(self.is_transitive() && self.is_semiregular()?)
    }

    fn minimal_block_systems(&self) -> Result<Vec<BlockSystem>> {
        let (point, _) = sole_orbit(self).ok_or_else(|| Error::input("block systems need a transitive group"))?;
        BlockFinder::new(self.generators(), point, self.control())?.minimal_systems()
    }

    fn block_system(&self, point: u32) -> Result<Option<BlockSystem>> {
        Ok(BlockFinder::new(self.generators(), point, self.control())?.systems(1)?.pop())
    }

    fn block_system_joining(&self, a: u32, b: u32) -> Result<BlockSystem> {
        crate::perm::check_degree(a as usize + 1)?;
        let system = BlockFinder::new(self.generators(), a, self.control())?.joining(b);
        system.ok_or_else(|| Error::input("the two points lie in different orbits"))
    }

    fn suborbits(&self, point: u32) -> Result<Vec<Vec<u32>>> {
        let stabilizer = self.pointwise_stabilizer(&[point])?;
        let level = Level::of(&Sym, self.generators(), point, self.control())?;
        let fixed = level.orbit().iter().filter(|&&p| stabilizer.generators().iter().all(|g| g.image(p) == p));
        let moved = stabilizer.orbits().into_iter().filter(|orbit| level.position(&orbit[0]).is_some());
        let suborbits = fixed.map(|&point| vec![point]).chain(moved);
        Ok(sorted_by_key(suborbits, |orbit| (orbit.len(), orbit[0] != point, orbit[0])))
    }

    fn orbital_graph(&self, from: u32, to: u32) -> Result<Vec<(u32, u32)>> {
        let on_pairs = schreier_core::action(|&(a, b): &(u32, u32), g: &Perm| (g.image(a), g.image(b)));
        Ok(self.orbit(&on_pairs, &(from, to))?.points().iter().copied().sorted_unstable().collect())
    }

    fn giant(&self) -> Result<Option<Giant>> {
        if !self.is_primitive()? {
            return Ok(None);
        }
        // A giant has at least 2^(n−2) elements, which spares other groups the factorial.
        let giant = Giant::around(self.moved_points(), self.generators());
        let order = self.order()?;
        Ok((order.bits() + 1 >= giant.points().len() as u64 && order == giant.order()).then_some(giant))
    }

    fn action_on_points(&self, points: &[u32]) -> Result<Homomorphism<Sym, Sym>> {
        crate::perm::check_degree(points.iter().max().map_or(0, |&point| point as usize + 1))?;
        let restriction = Restriction::new(points).ok_or_else(|| Error::input("a point is listed twice"))?;
        Homomorphism::assume_rule(self, Sym, move |g| {
            restriction.apply(g).ok_or_else(|| Error::input("the points are not a union of orbits"))
        })
    }

    fn action_on_blocks(&self, system: &BlockSystem) -> Result<Homomorphism<Sym, Sym>> {
        let system = system.clone();
        Homomorphism::assume_rule(self, Sym, move |g| {
            system.apply(g).ok_or_else(|| Error::input("the group does not permute the blocks"))
        })
    }
}

/// The least point and the length of the group's orbit, if it has exactly one of length at least 2.
fn sole_orbit(group: &PermGroup) -> Option<(u32, usize)> {
    let mut orbits = Vec::new();
    orbits::for_each_orbit(group.generators(), |orbit| orbits.push((orbit[0], orbit.len())));
    orbits.into_iter().exactly_one().ok()
}
