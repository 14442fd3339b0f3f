//! One level of a stabilizer chain.

use std::fmt;
use std::sync::Arc;

use crate::large::Packing;
use crate::orbit::{Factors, Label, Mover, Tree, labels_of, product_of};
use crate::{BigUint, Control, Error, Faithful, Points, Result};

/// A shorter orbit is covered by few short words, however slowly it grows.
const NARROW_FROM: usize = 256;

/// A base point, its orbit under the stabilizer of the earlier base points, and generators of that stabilizer.
#[derive(Clone)]
pub struct Level<G: Faithful> {
    group: G,
    pub(crate) tree: Arc<Tree<G::Element, G::Point>>,
    pub(crate) labels: Arc<Vec<Label<G::Element>>>,
}

impl<G: Faithful> Level<G> {
    /// The orbit of `point` under `generators`. `helpers` lie in the group they generate, and shorten the tree.
    #[inline(never)]
    pub(crate) fn new(
        group: &G,
        point: G::Point,
        generators: Vec<Label<G::Element>>,
        helpers: &[Label<G::Element>],
        control: &Control,
    ) -> Result<Self> {
        let tree = Tree::shallow(&Natural(group), point, &generators, helpers, control)?;
        Ok(Self { group: group.clone(), tree: Arc::new(tree), labels: Arc::new(generators) })
    }

    /// The orbit of `point` under `generators` with a shallow Schreier tree, outside any chain.
    #[doc(hidden)]
    pub fn of(group: &G, generators: &[G::Element], point: G::Point, control: &Control) -> Result<Self> {
        Self::new(group, point, labels_of(group, generators), &[], control)
    }

    /// The level of `point` in the trivial group.
    #[inline(never)]
    pub(crate) fn trivial(group: &G, point: G::Point) -> Self {
        Self { group: group.clone(), tree: Arc::new(Tree::new(point)), labels: Arc::default() }
    }

    /// Records a generator that is known to preserve the orbit.
    #[inline(never)]
    pub(crate) fn record(&mut self, generator: &Label<G::Element>) {
        Arc::make_mut(&mut self.labels).push(generator.clone());
    }

    /// Adds a generator, and closes the orbit under it.
    #[inline(never)]
    pub(crate) fn add(&mut self, generator: &Label<G::Element>, control: &Control) -> Result<()> {
        self.record(generator);
        let mover = Natural(&self.group);
        if self.tree.is_left_by(&mover, &generator.element, control) {
            Arc::make_mut(&mut self.tree).extend(&mover, &self.labels, control)?;
        }
        Ok(())
    }

    /// Closes the orbit under an element that normalizes the level's group, and returns the factor of its growth.
    #[inline(never)]
    pub(crate) fn widen(&mut self, normalizer: &Label<G::Element>, control: &Control) -> Result<usize> {
        Arc::make_mut(&mut self.tree).widen(&Natural(&self.group), normalizer, control)
    }

    /// The base point.
    #[inline]
    pub fn base_point(&self) -> &G::Point {
        self.tree.root()
    }

    /// The basic orbit, starting with the base point.
    #[inline]
    pub fn orbit(&self) -> &Points<G::Point> {
        self.tree.points()
    }

    /// The place of `point` in the [`orbit`](Self::orbit).
    #[inline]
    pub fn position(&self, point: &G::Point) -> Option<usize> {
        self.tree.position(&Natural(&self.group), point)
    }

    /// Generators of the stabilizer of the earlier base points.
    pub fn generators(&self) -> impl ExactSizeIterator<Item = &G::Element> + Clone {
        self.labels.iter().map(|label| &label.element)
    }

    /// An upper bound on the number of factors in a transversal element; at most about 2·log₂ of the orbit's length.
    pub fn depth(&self) -> usize {
        self.tree.depth()
    }

    /// Whether the orbit is very long, or long and slow to grow. Then few short words may fix a point.
    pub(crate) fn is_narrow(&self) -> bool {
        let length = self.orbit().len();
        self.orbit().is_packed() || length > NARROW_FROM && self.depth() > length.ilog2() as usize
    }

    /// The element that maps the base point to the point at `position`.
    ///
    /// # Panics
    /// If `position` is outside the orbit, as indexing does.
    #[inline(never)]
    pub fn transversal(&self, position: usize) -> G::Element {
        self.tree.transversal(&self.group, position)
    }

    /// The inverse of the [`transversal`](Self::transversal) element.
    pub(crate) fn inverse_transversal(&self, position: usize) -> G::Element {
        let mut factors = Factors::new();
        self.tree.charge(&self.group);
        self.tree.push_inverse_path(position, &mut factors);
        product_of(&self.group, &factors)
    }

    /// The size in memory, without the generators.
    pub(crate) fn bytes(&self) -> usize {
        self.tree.bytes(&Natural(&self.group))
    }

    /// Calls `visit` with stored elements whose product is the inverse of [`transversal`](Self::transversal), from
    /// the left. Following a point through them needs no product.
    ///
    /// # Panics
    /// If `position` is outside the orbit, as indexing does.
    #[inline]
    #[doc(hidden)]
    pub fn inverse_factors<'a>(&'a self, position: usize, visit: impl FnMut(&'a G::Element)) {
        self.tree.charge(&self.group);
        self.tree.walk_to_root(position, visit);
    }
}

impl<G: Faithful> fmt::Debug for Level<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Level")
            .field("base_point", self.base_point())
            .field("orbit_length", &self.orbit().len())
            .field("generators", &self.labels.len())
            .finish()
    }
}

/// The natural action, which moves the points of a level's tree.
pub(crate) struct Natural<'a, G>(pub(crate) &'a G);

impl<G: Faithful> Mover<G::Element, G::Point> for Natural<'_, G> {
    type Group = G;

    fn group(&self) -> &G {
        self.0
    }

    #[inline]
    fn image(&self, point: &G::Point, g: &G::Element) -> G::Point {
        self.0.image(point, g)
    }

    #[inline]
    fn images(&self, points: &[G::Point], g: &G::Element, images: &mut Vec<G::Point>) {
        self.0.images(points, g, images);
    }

    #[inline]
    fn index(&self, point: &G::Point) -> Option<usize> {
        self.0.point_index(point)
    }

    fn heap_bytes(&self, point: &G::Point) -> usize {
        self.0.point_bytes(point)
    }

    fn packing(&self, point: &G::Point) -> Option<Packing<G::Element, G::Point>> {
        self.0.point_packing(point)
    }
}

/// The base points of `levels`.
#[inline(never)]
pub(crate) fn base_of<G: Faithful>(levels: &[Level<G>]) -> Vec<G::Point> {
    let mut base = Vec::with_capacity(levels.len());
    for level in levels {
        base.push(level.base_point().clone());
    }
    base
}

/// The product of the orbit lengths of `levels`.
#[inline(never)]
pub(crate) fn order_of<G: Faithful>(levels: &[Level<G>]) -> BigUint {
    product(levels.len(), &|depth| levels[depth].tree.len())
}

/// The product of `count` lengths. As many as fit are multiplied in one machine word.
fn product(count: usize, length: &dyn Fn(usize) -> usize) -> BigUint {
    let (mut large, mut small) = (BigUint::from(1u8), 1u64);
    for length in (0..count).map(|index| length(index) as u64) {
        small = small.checked_mul(length).unwrap_or_else(|| {
            large *= small;
            length
        });
    }
    large * small
}

/// The error for an arithmetic whose `moved_point`, `base_point` and `is_identity` disagree.
pub(crate) fn unfaithful() -> Error {
    Error::input("the action is not faithful: an element other than the identity moves no point")
}

/// The error for a step that cannot fail in a group with an action.
pub(crate) fn lawless() -> Error {
    Error::input("the arithmetic or its action breaks the group laws; run the checks in `laws`")
}

/// An error if `levels` with their generators are past the memory limit. A generator counts at its deepest level.
pub(crate) fn check_memory<G: Faithful>(levels: &[Level<G>], control: &Control) -> Result<()> {
    let mut bytes = 0;
    for level in levels {
        bytes += level.bytes();
        for g in level.generators() {
            if level.group.image(level.base_point(), g) != *level.base_point() {
                bytes += 2 * (size_of_val(g) + level.group.heap_bytes(g));
            }
        }
    }
    control.check_memory("a stabilizer chain", bytes)
}

/// The backend's choice for the base point below `levels`, checked to be moved by one of `elements`.
#[inline(never)]
pub(crate) fn next_base_point<G: Faithful>(
    group: &G,
    elements: &[G::Element],
    levels: &[Level<G>],
    control: &Control,
) -> Result<G::Point> {
    match group.base_point(elements, levels, control)? {
        Some(point) if elements.iter().any(|g| group.image(&point, g) != point) => Ok(point),
        _ => Err(unfaithful()),
    }
}
