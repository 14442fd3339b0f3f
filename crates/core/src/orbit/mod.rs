//! Orbits with Schreier vectors, for any action of any black box.
//!
//! [`search`] is the algorithm, [`tree`] what it grows, and [`points`] how the points are found again.

mod acts;
mod compact;
mod domain;
mod hash_index;
mod label;
mod mover;
mod points;
mod search;
mod table;
mod tree;
mod union;

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

pub(crate) use acts::Acts;
pub use domain::Domain;
pub(crate) use label::{Factors, Label, elements_of, find_label, label, labels_of, product_of};
pub(crate) use mover::Mover;
pub use points::Points;
pub use table::Orbits;
pub(crate) use tree::{Tree, Until};
pub(crate) use union::union_of_orbits;

use crate::{Action, BlackBox, Control, Result};

/// An orbit in breadth-first order, with a shortest word in the generators for each point.
///
/// It borrows its action. To keep it longer than an action that is written in the call, use
/// [`into_owned`](Self::into_owned).
///
/// ```
/// use schreier::OnPoints;
/// use schreier::perm::{PermGroup, Sym};
/// let group = PermGroup::new(Sym, ["(1,2,3)".parse()?, "(3,4)".parse()?])?;
/// let orbit = group.orbit(&OnPoints, &0)?;
/// assert_eq!(orbit.points(), [0, 1, 2, 3]);
/// assert_eq!(orbit.word(&3), Some(vec![1, 1, 2]));
/// assert_eq!(orbit.transversal(&3).unwrap().image(0), 3);
/// assert!(orbit.schreier_generators().all(|g| g.image(0) == 0));
/// # Ok::<(), schreier::Error>(())
/// ```
pub struct Orbit<'a, G: BlackBox, A: Action<G>> {
    group: G,
    action: Held<'a, A>,
    generators: Vec<Label<G::Element>>,
    tree: Tree<G::Element, A::Point>,
}

enum Held<'a, A> {
    Borrowed(&'a A),
    Shared(Arc<A>),
}

impl<A> Deref for Held<'_, A> {
    type Target = A;

    fn deref(&self) -> &A {
        match self {
            Self::Borrowed(action) => action,
            Self::Shared(action) => action,
        }
    }
}

impl<'a, G: BlackBox, A: Action<G>> Orbit<'a, G, A> {
    /// The orbit of `start` under `generators`. For a [`Subgroup`](crate::Subgroup), call its `orbit` method.
    pub fn new(
        group: &G,
        generators: &[G::Element],
        action: &'a A,
        start: &A::Point,
        control: &Control,
    ) -> Result<Self> {
        let mut generators = generators.to_vec();
        group.admit(&mut generators)?;
        Self::search(group, &generators, action, start, Until::Closed, control)
    }

    /// As [`new`](Self::new), for `generators` that are admitted, and only `until` some point.
    pub(crate) fn search(
        group: &G,
        generators: &[G::Element],
        action: &'a A,
        start: &A::Point,
        until: Until<'_, A::Point>,
        control: &Control,
    ) -> Result<Self> {
        control.check()?;
        let generators = labels_of(group, generators);
        let start = action.normalize(group, start)?;
        let tree = Tree::breadth_first(&Acts { group, action }, start, &generators, until, control)?;
        Ok(Self { group: group.clone(), action: Held::Borrowed(action), generators, tree })
    }

    /// The same orbit with a clone of its action, so that it borrows nothing.
    ///
    /// ```
    /// use schreier::prelude::*;
    /// let group = schreier::perm::groups::dihedral(5)?;
    /// let arrows = group.orbit(&action(|&(a, b): &(u32, u32), g: &Perm| (g.image(a), g.image(b))), &(0, 1))?.into_owned();
    /// assert!(arrows.len() == 10 && arrows.contains(&(4, 3)));
    /// # Ok::<(), schreier::Error>(())
    /// ```
    #[must_use]
    pub fn into_owned<'b>(self) -> Orbit<'b, G, A>
    where
        A: Clone,
    {
        let Self { group, action, generators, tree } = self;
        Orbit { group, action: Held::Shared(Arc::new(A::clone(&action))), generators, tree }
    }

    fn mover(&self) -> Acts<'_, G, A> {
        Acts { group: &self.group, action: &self.action }
    }

    /// The number of points, which is at least 1.
    #[expect(clippy::len_without_is_empty, reason = "an orbit is never empty")]
    pub fn len(&self) -> usize {
        self.tree.len()
    }

    /// The points, nearest first.
    pub fn points(&self) -> &[A::Point] {
        self.tree.points()
    }

    /// An iterator over the [`points`](Self::points).
    pub fn iter(&self) -> std::slice::Iter<'_, A::Point> {
        self.points().iter()
    }

    /// The number of points that need 0, 1, 2, … generators to be reached.
    pub fn spheres(&self) -> Vec<u64> {
        let (mut sizes, mut first) = (vec![1], 0);
        for position in 1..self.len() {
            // A sphere begins with the first point whose parent lies in the last one.
            if self.tree.parent(position).is_some_and(|(parent, _)| parent >= first) {
                first = position;
                sizes.push(0);
            }
            *sizes.last_mut().expect("there is a sphere") += 1;
        }
        sizes
    }

    /// The place of `point` in [`points`](Self::points).
    pub fn position(&self, point: &A::Point) -> Option<usize> {
        self.tree.position(&self.mover(), &self.action.normalize(&self.group, point).ok()?)
    }

    /// Whether `point` lies in the orbit.
    pub fn contains(&self, point: &A::Point) -> bool {
        self.position(point).is_some()
    }

    /// The Schreier vector's entry at `position`: the position of the point from which it was reached, and the
    /// index of the generator that was applied. `None` for the start and past the end.
    pub fn parent(&self, position: usize) -> Option<(usize, usize)> {
        (position < self.len()).then(|| self.tree.parent(position))?
    }

    /// A shortest word without inverses that leads from the start to `point`. As in every word, k stands for the k-th
    /// generator, counting from 1.
    pub fn word(&self, point: &A::Point) -> Option<Vec<i32>> {
        let edges = std::iter::successors(self.parent(self.position(point)?), |&(parent, _)| self.parent(parent));
        let mut word: Vec<_> = edges.map(|(_, generator)| generator as i32 + 1).collect();
        word.reverse();
        Some(word)
    }

    /// The product of the [`word`](Self::word) of `point`: an element that maps the start to it.
    pub fn transversal(&self, point: &A::Point) -> Option<G::Element> {
        Some(self.tree.transversal(&self.group, self.position(point)?))
    }

    /// The Schreier generators other than the identity. Together they generate the stabilizer of the start.
    pub fn schreier_generators(&self) -> impl Iterator<Item = G::Element> {
        let Self { group, action, tree, .. } = self;
        let edges = itertools::iproduct!(0..self.len(), &self.generators);
        edges.filter_map(move |(position, generator)| {
            let image = action.act(group, &tree.points()[position], &generator.element);
            let target = tree.position(&self.mover(), &image).filter(|&to| !tree.is_edge(position, generator, to))?;
            let mut product = group.multiply(&tree.transversal(group, position), &generator.element);
            tree.walk_to_root(target, |factor| product = group.multiply(&product, factor));
            (!group.is_identity(&product)).then_some(product)
        })
    }
}

impl<'o, G: BlackBox, A: Action<G>> IntoIterator for &'o Orbit<'_, G, A> {
    type Item = &'o A::Point;
    type IntoIter = std::slice::Iter<'o, A::Point>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<G: BlackBox, A: Action<G>> Clone for Orbit<'_, G, A> {
    fn clone(&self) -> Self {
        let Self { group, action, generators, tree } = self;
        let action = match action {
            Held::Borrowed(action) => Held::Borrowed(*action),
            Held::Shared(action) => Held::Shared(action.clone()),
        };
        Self { group: group.clone(), action, generators: generators.clone(), tree: tree.clone() }
    }
}

impl<G: BlackBox, A: Action<G>> fmt::Debug for Orbit<'_, G, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Orbit").field("start", self.tree.root()).field("len", &self.len()).finish_non_exhaustive()
    }
}
