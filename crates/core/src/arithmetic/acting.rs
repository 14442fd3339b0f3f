//! A black box together with a faithful action that the caller supplies.

use std::fmt;
use std::sync::Arc;

use super::multiply_in;
use crate::large::Packing;
use crate::{Action, BlackBox, Faithful, Group, OnRight, Result};

/// Makes any [`BlackBox`] into a [`Faithful`] arithmetic, so that its subgroups get order, membership and words.
///
/// ```
/// use schreier::{Acting, OnSets, Subgroup};
/// use schreier::perm::{Sym, groups};
/// let on_pairs = Acting::new(Sym, OnSets, [vec![0, 1], vec![1, 2], vec![2, 3]])?;
/// let group = Subgroup::new(on_pairs, groups::symmetric(5)?.generators().to_vec())?;
/// assert_eq!(group.order()?, 120u32.into());
/// # Ok::<(), schreier::Error>(())
/// ```
pub struct Acting<G: BlackBox, A: Action<G>> {
    group: G,
    action: Arc<A>,
    base: Arc<[A::Point]>,
}

impl<G: BlackBox, A: Action<G>> Acting<G, A> {
    /// `group` with `action` as its natural action. Only the identity may fix all the points of `base`; all points
    /// of a faithful action will do. If another element turns up that fixes them, the computation ends in an error.
    pub fn new(group: G, action: A, base: impl IntoIterator<Item = A::Point>) -> Result<Self> {
        let base = base.into_iter().map(|point| action.normalize(&group, &point)).collect::<Result<_>>()?;
        Ok(Self { group, action: Arc::new(action), base })
    }

    /// The arithmetic without its action.
    pub fn inner(&self) -> &G {
        &self.group
    }
}

impl<G: Group> Acting<G, OnRight> {
    /// `group` acting on itself. That needs no thought, but a chain then lists the whole subgroup.
    pub fn regular(group: G) -> Self {
        Self { base: Arc::new([group.identity()]), group, action: Arc::new(OnRight) }
    }
}

impl<G: BlackBox, A: Action<G>> Clone for Acting<G, A> {
    fn clone(&self) -> Self {
        Self { group: self.group.clone(), action: self.action.clone(), base: self.base.clone() }
    }
}

impl<G: BlackBox, A: Action<G>> fmt::Debug for Acting<G, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Acting").field("group", &self.group).field("base", &self.base).finish_non_exhaustive()
    }
}

impl<G: BlackBox, A: Action<G> + 'static> BlackBox for Acting<G, A> {
    type Element = G::Element;

    multiply_in!(acting => acting.group);

    fn is_identity(&self, a: &G::Element) -> bool {
        self.group.is_identity(a)
    }

    fn differs_from(&self, other: &Self) -> bool {
        self.group.differs_from(&other.group)
    }
}

impl<G: Group, A: Action<G> + 'static> Group for Acting<G, A> {}

impl<G: BlackBox, A: Action<G> + 'static> Faithful for Acting<G, A> {
    type Point = A::Point;

    fn image(&self, point: &A::Point, g: &G::Element) -> A::Point {
        self.action.act(&self.group, point, g)
    }

    fn moved_point(&self, g: &G::Element) -> Option<A::Point> {
        self.base.iter().find(|point| self.image(point, g) != **point).cloned()
    }

    fn normalize_point(&self, point: &A::Point) -> Result<A::Point> {
        self.action.normalize(&self.group, point)
    }

    fn images(&self, points: &[A::Point], g: &G::Element, images: &mut Vec<A::Point>) {
        self.action.act_all(&self.group, points, g, images);
    }

    fn point_index(&self, point: &A::Point) -> Option<usize> {
        self.action.index(&self.group, point)
    }

    fn point_bytes(&self, point: &A::Point) -> usize {
        self.action.heap_bytes(&self.group, point)
    }

    fn point_packing(&self, point: &A::Point) -> Option<Packing<G::Element, A::Point>> {
        self.action.orbit_packing(&self.group, point)
    }

    fn faithful_orbits(&self, _: &[G::Element]) -> Option<Vec<A::Point>> {
        Some(self.base.to_vec())
    }
}
