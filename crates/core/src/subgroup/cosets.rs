//! Right cosets, each named by its least element.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use itertools::Itertools;

use super::Subgroup;
use crate::orbit::Factors;
use crate::traits::admitted;
use crate::{Action, Chain, Error, Faithful, Group, Result};

/// A total order on points that asks nothing more of their type. What they print settles a clash of hashes.
fn compare<G: Faithful>(group: &G, a: &G::Point, b: &G::Point) -> Ordering {
    let hash = |point| foldhash::quality::FixedState::default().hash_one(point);
    let by_index = group.point_index(a).cmp(&group.point_index(b));
    by_index.then_with(|| hash(a).cmp(&hash(b))).then_with(|| format!("{a:?}").cmp(&format!("{b:?}")))
}

/// The action on the right cosets of a subgroup. A point is any element of the coset, and is returned canonical.
///
/// ```
/// use schreier::OnCosets;
/// use schreier::perm::{Perm, groups};
/// let cosets = OnCosets::new(&groups::dihedral(5)?)?;
/// assert_eq!(groups::symmetric(5)?.orbit(&cosets, &Perm::identity())?.len(), 12);
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct OnCosets<G: Faithful>(Chain<G>);

impl<G: Faithful> OnCosets<G> {
    /// The action on the right cosets of `subgroup`.
    pub fn new(subgroup: &Subgroup<G>) -> Result<Self> {
        Ok(Self(subgroup.chain()?.clone()))
    }

    /// The element of the coset of `g` whose images of the subgroup's base are lexicographically least. Points
    /// with an index, such as those of permutations, are ordered by it, and others in a fixed but arbitrary way.
    #[inline(never)]
    pub fn representative(&self, g: &G::Element) -> G::Element {
        let (group, mut least, mut images) = (self.0.arithmetic(), g.clone(), Vec::new());
        let mut scratch = g.clone();
        for level in self.0.levels() {
            images.clear();
            group.images(level.orbit(), &least, &mut images);
            let position = images.iter().position_min_by(|a, b| compare(group, a, b)).expect("an orbit is never empty");
            let mut path = Factors::new();
            level.tree.push_path(position, &mut path);
            for factor in path.iter().rev() {
                group.multiply_into(factor, &least, &mut scratch);
                std::mem::swap(&mut least, &mut scratch);
            }
        }
        least
    }
}

impl<G: Group + Faithful> Action<G> for OnCosets<G> {
    type Point = G::Element;

    fn act(&self, group: &G, coset: &G::Element, g: &G::Element) -> G::Element {
        self.representative(&group.multiply(coset, g))
    }

    fn normalize(&self, group: &G, coset: &G::Element) -> Result<G::Element> {
        if !group.agrees_with(self.0.arithmetic())? {
            return Err(Error::input("the subgroup of the cosets has another arithmetic; make it with `subgroup`"));
        }
        Ok(self.representative(&admitted(group, coset)?))
    }

    fn heap_bytes(&self, group: &G, coset: &G::Element) -> usize {
        group.heap_bytes(coset)
    }
}

impl<G: Group + Faithful> Subgroup<G> {
    /// The canonical representative of each right coset of `subgroup`, its own coset first.
    pub fn right_transversal(&self, subgroup: &Self) -> Result<Vec<G::Element>> {
        let index = self.index(subgroup)?;
        if index.bits() > 31 {
            return Err(Error::limit(format!("a transversal is limited to 2^31 cosets, and the index is {index}")));
        }
        let largest = self.generators().iter().map(|g| self.arithmetic().heap_bytes(g)).max().unwrap_or(0);
        let count = usize::try_from(&index).unwrap_or(usize::MAX);
        self.control.check_memory("a transversal", count.saturating_mul(size_of::<G::Element>() + largest))?;
        let cosets = OnCosets::new(&self.adopt(subgroup)?)?;
        self.interruptibly(&|| Ok(self.orbit(&cosets, &self.arithmetic().identity())?.points().to_vec()))
    }
}
