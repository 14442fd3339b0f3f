//! Conjugation of small subgroups, each held as the set of its members.

use std::hash::{BuildHasher, Hash, Hasher};

use foldhash::fast::FixedState;

use crate::{Action, Error, Faithful, Group, Result, Subgroup};

/// The most members of a subgroup that is used as a point.
const MOST_MEMBERS: u32 = 100_000;

/// The action on subgroups by conjugation. For the length of an orbit alone, a normalizer is the better way.
#[derive(Clone, Copy, Debug, Default)]
pub struct OnSubgroups;

/// A set of group elements. They have no order of their own, so they are sorted by a hash.
#[derive(Clone, Debug)]
pub struct Members<E>(Vec<(u64, E)>);

impl<E: Eq + Hash> Members<E> {
    /// The members of `subgroup`; an error if they are too many.
    pub fn of<G: Faithful<Element = E>>(subgroup: &Subgroup<G>) -> Result<Self> {
        if subgroup.order()? > MOST_MEMBERS.into() {
            return Err(Error::limit(format!(
                "the subgroup is past the limit of {MOST_MEMBERS} members for this operation"
            )));
        }
        let (control, mut members, mut bytes) = (subgroup.control(), Vec::new(), 0);
        for g in subgroup.elements()? {
            bytes += size_of::<(u64, E)>() + subgroup.arithmetic().heap_bytes(&g);
            control.check_memory("the members of a subgroup", bytes)?;
            control.check()?;
            members.push(g);
        }
        Ok(Self::new(members.into_iter()))
    }

    fn new(distinct: impl Iterator<Item = E>) -> Self {
        let mut members: Vec<_> = distinct.map(|g| (FixedState::default().hash_one(&g), g)).collect();
        members.sort_unstable_by_key(|member| member.0);
        Self(members)
    }

    /// The members, in no particular order.
    pub fn iter(&self) -> impl Iterator<Item = &E> {
        self.0.iter().map(|member| &member.1)
    }
}

/// Members with one hash may stand in any order.
impl<E: Eq> PartialEq for Members<E> {
    fn eq(&self, other: &Self) -> bool {
        let mut runs = self.0.chunk_by(|a, b| a.0 == b.0).zip(other.0.chunk_by(|a, b| a.0 == b.0));
        self.0.len() == other.0.len()
            && runs.all(|(ours, theirs)| ours.len() == theirs.len() && ours.iter().all(|g| theirs.contains(g)))
    }
}

impl<E: Eq> Eq for Members<E> {}

impl<E> Hash for Members<E> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.iter().for_each(|member| state.write_u64(member.0));
    }
}

impl<G: Group> Action<G> for OnSubgroups {
    type Point = Members<G::Element>;

    fn act(&self, group: &G, members: &Self::Point, g: &G::Element) -> Self::Point {
        let inverse = group.inverse(g);
        Members::new(members.iter().map(|member| group.multiply(&group.multiply(&inverse, member), g)))
    }

    fn heap_bytes(&self, group: &G, members: &Self::Point) -> usize {
        size_of_val(&members.0[..]) + members.iter().map(|member| group.heap_bytes(member)).sum::<usize>()
    }
}

#[cfg(test)]
mod tests {
    use super::Members;

    #[test]
    fn members_with_equal_hashes_are_compared_as_sets() {
        let members = |a, b| Members(vec![(1, 'x'), (5, a), (5, b)]);
        assert_eq!(members('y', 'z'), members('z', 'y'));
        assert_ne!(members('y', 'z'), members('y', 'w'));
    }
}
