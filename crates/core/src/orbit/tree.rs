//! Schreier trees.
//!
//! A tree is an orbit whose edges carry *labels*, group elements stored with their inverses. The labels along the
//! path from the root to a point multiply to that point's transversal element. [`search`](super::search) grows it.
//!
//! A tree stores its transversal explicitly once walking paths has cost more than building the table would.

use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::compact::Workspace;
use super::label::{Factors, Label, find_label, label, product_of};
use super::mover::Mover;
use super::points::Points;
use super::search::{Growing, Letter, Outcome, Search, batch_size};
use crate::large::ABSENT;
use crate::{BlackBox, Control, Error, Point, Result};

/// The most that one explicit transversal may take. A larger one would be read from memory, not from the cache.
const TABLE_BYTES: usize = 16 << 20;
/// One explicit transversal takes at most this part of the memory limit, since a chain may have hundreds.
const TABLE_SHARE: usize = 512;
/// The table is built once it would have saved this many products for each of the points, which cost one each.
const TABLE_GAIN: usize = 4;
/// Up to this many points are moved one by one, which can stop at the first that leaves the orbit.
const FEW_POINTS: usize = 256;
/// The value of [`Tree::waste`] where no table is to be built.
const NO_TABLE: usize = usize::MAX;

#[derive(Clone, Copy, Debug)]
struct Edge {
    parent: u32,
    letter: Letter,
}

/// The edge of the root, which is never followed.
const ROOT_EDGE: Edge = Edge { parent: 0, letter: 0 };

#[derive(Debug)]
pub(crate) struct Tree<E, P> {
    points: Points<P>,
    /// The Schreier vector: for each point, the edge that leads to it.
    edges: Vec<Edge>,
    labels: Vec<Label<E>>,
    /// An upper bound on the length of a path.
    depth: usize,
    /// The inverse of each transversal element.
    table: OnceLock<Vec<E>>,
    /// The number of products that a table would have saved.
    waste: AtomicUsize,
}

/// When a search for shortest paths may stop before the orbit is closed.
pub(crate) enum Until<'a, P> {
    Closed,
    Found(&'a P),
    LongerThan(usize),
}

impl<E, P: Clone> Clone for Tree<E, P> {
    fn clone(&self) -> Self {
        Self {
            points: self.points.clone(),
            edges: self.edges.clone(),
            labels: self.labels.clone(),
            depth: self.depth,
            table: OnceLock::new(),
            waste: self.waste.load(Ordering::Relaxed).into(),
        }
    }
}

/// Growing a tree.
impl<E: Clone + Sync, P: Point> Tree<E, P> {
    /// The tree of one point.
    pub(crate) fn new(root: P) -> Self {
        Self {
            points: Points::new(root),
            edges: vec![ROOT_EDGE],
            labels: Vec::new(),
            depth: 0,
            table: OnceLock::new(),
            waste: 0.into(),
        }
    }

    /// The orbit of `root` with a shortest word in `generators` for each point.
    #[inline(never)]
    pub(crate) fn breadth_first(
        mover: &impl Mover<E, P>,
        root: P,
        generators: &[Label<E>],
        until: Until<'_, P>,
        control: &Control,
    ) -> Result<Self> {
        let mut tree = Self::new(root);
        tree.labels.extend_from_slice(generators);
        tree.grow(mover, until, control, &mut |search| search.shortest_paths(generators.len()))?;
        Ok(tree)
    }

    /// The orbit of `root` under `generators` in a shallow tree. `helpers` lie in the group that they generate.
    #[inline(never)]
    pub(crate) fn shallow(
        mover: &impl Mover<E, P>,
        root: P,
        generators: &[Label<E>],
        helpers: &[Label<E>],
        control: &Control,
    ) -> Result<Self> {
        let mut tree = Self::new(root);
        if generators.iter().all(|g| mover.image(tree.root(), &g.element) == *tree.root()) {
            return Ok(tree);
        }
        let count = generators.len() + helpers.len();
        tree.labels = Vec::with_capacity(count);
        tree.labels.extend_from_slice(generators);
        tree.labels.extend_from_slice(helpers);
        tree.grow(mover, Until::Closed, control, &mut |search| search.shallow(generators.len(), count))?;
        Ok(tree)
    }

    /// Closes a tree that is closed under all `generators` but the last, and keeps it shallow.
    pub(crate) fn extend(
        &mut self,
        mover: &impl Mover<E, P>,
        generators: &[Label<E>],
        control: &Control,
    ) -> Result<()> {
        let mut letters = Vec::with_capacity(generators.len());
        for generator in generators {
            letters.push(self.letter_for(generator));
        }
        let mut outcome = Outcome::Closed;
        self.grow(mover, Until::Closed, control, &mut |search| {
            outcome = search.extend(std::mem::take(&mut letters))?;
            Ok(())
        })?;
        if outcome == Outcome::TooDeep {
            *self = Self::shallow(mover, self.root().clone(), generators, &[], control)?;
        }
        Ok(())
    }

    /// Adds the images of the orbit under the powers of `g`, which permutes the orbits of the tree's group. The
    /// e-th image comes e-th, each in the order of the original. Returns the number of images, the original included.
    ///
    /// Image e is made from image e − 2ᵏ by the label g^(2ᵏ), which keeps the depth logarithmic.
    pub(crate) fn widen(&mut self, mover: &impl Mover<E, P>, g: &Label<E>, control: &Control) -> Result<usize> {
        let (group, old_len) = (mover.group(), self.len());
        let mut letter = self.letter_for(g);
        let mut growth = Growth { tree: self, mover, until: Until::Closed, control, work: Workspace::new() };
        let mut next_root = mover.image(growth.tree.root(), &g.element);
        let mut count = 1usize;
        while growth.tree.position(mover, &next_root).is_none() {
            if count.is_power_of_two() {
                if count > 1 {
                    let power = growth.tree.element(letter);
                    let square = label(group, group.multiply(power, power));
                    letter = growth.tree.letter_for(&square);
                }
                growth.tree.depth += 1;
                growth.check_size()?;
            }
            let source = (count - (1 << count.ilog2())) * old_len;
            count += 1;
            if growth.apply(source..source + old_len, letter)? != count * old_len {
                return Err(not_normalizing());
            }
            next_root = mover.image(&next_root, &g.element);
        }
        self.reset_table(group, control);
        Ok(count)
    }

    /// Lets `run` search on from the tree as it stands.
    fn grow(
        &mut self,
        mover: &impl Mover<E, P>,
        until: Until<'_, P>,
        control: &Control,
        run: &mut dyn FnMut(&mut Search<'_>) -> Result<()>,
    ) -> Result<()> {
        let (len, depth, is_packed) = (self.len(), self.depth, self.points.is_packed());
        let mut growth = Growth { tree: self, mover, until, control, work: Workspace::new() };
        let mut search = Search { tree: &mut growth, control, len, depth, is_packed };
        run(&mut search)?;
        self.depth = search.depth;
        debug_assert_eq!(self.edges.len(), self.points.len(), "every point has one edge");
        self.reset_table(mover.group(), control);
        Ok(())
    }

    fn letter_for(&mut self, label: &Label<E>) -> Letter {
        if let Some(place) = find_label(&self.labels, label) {
            return 2 * place as Letter;
        }
        self.labels.push(label.clone());
        2 * (self.labels.len() - 1) as Letter
    }

    /// Forgets the table of a tree that has grown, and decides whether memory allows a new one.
    fn reset_table(&mut self, group: &impl BlackBox<Element = E>, control: &Control) {
        let element_bytes = size_of::<E>() + self.labels.first().map_or(0, |g| group.heap_bytes(&g.element));
        let allowed = self.len() * element_bytes <= TABLE_BYTES.min(control.memory_limit() / TABLE_SHARE);
        self.table = OnceLock::new();
        self.waste = if allowed { 0 } else { NO_TABLE }.into();
    }
}

fn not_normalizing() -> Error {
    Error::input("the element does not normalize the group")
}

/// A tree while it grows.
struct Growth<'a, E, P, M> {
    tree: &'a mut Tree<E, P>,
    mover: &'a M,
    until: Until<'a, P>,
    control: &'a Control,
    work: Workspace<P>,
}

/// Moving a point that owns this many bytes costs far more than a look at the control.
const LARGE_POINT: usize = 4 << 10;
/// So many bytes of large points are moved between two looks.
const BYTES_BETWEEN_CHECKS: usize = 1 << 20;

impl<E: Clone + Sync, P: Point, M: Mover<E, P>> Growing for Growth<'_, E, P, M> {
    fn apply(&mut self, positions: Range<usize>, letter: Letter) -> Result<usize> {
        // Large points, such as cosets, are moved a few at a time. They are found in the same order.
        if !self.tree.points.is_packed()
            && let bytes @ LARGE_POINT.. = self.mover.heap_bytes(&self.tree.points[self.tree.len() - 1])
        {
            let step = BYTES_BETWEEN_CHECKS.div_ceil(bytes);
            if positions.len() > step {
                for start in positions.clone().step_by(step) {
                    self.apply(start..positions.end.min(start + step), letter)?;
                }
                return Ok(self.tree.len());
            }
            self.control.check()?;
            self.control.check_memory("an orbit", self.tree.bytes(self.mover))?;
        }
        let Tree { points, edges, labels, .. } = &mut *self.tree;
        let g = element(labels, letter);
        if let Some(compact) = points.compact_mut() {
            let found = &mut |parents: &[u32]| add_edges(edges, 0, parents, letter);
            compact.insert_images(self.mover, positions, (letter as usize, g), &mut self.work, self.control, found)?;
        } else {
            let first = positions.start as u32;
            self.mover.images(&points[positions], g, &mut self.work.images);
            points.insert_all(&mut self.work.images, |point| self.mover.index(point), &mut self.work.places);
            add_edges(edges, first, &self.work.places, letter);
        }
        Ok(edges.len())
    }

    fn is_enough(&self) -> bool {
        match self.until {
            Until::Closed => false,
            Until::Found(goal) => self.tree.position(self.mover, goal).is_some(),
            Until::LongerThan(limit) => self.tree.len() > limit,
        }
    }

    fn check_size(&self) -> Result<()> {
        check_size(self.tree.len(), self.tree.bytes(self.mover), self.control)
    }

    fn can_pack(&self) -> bool {
        self.mover.packing(self.tree.root()).is_some()
    }

    fn pack(&mut self) -> Result<bool> {
        self.tree.points.pack(self.mover, self.control)
    }

    fn restart_with_shortcut(&mut self) -> Letter {
        let (tree, group) = (&mut *self.tree, self.mover.group());
        let shortcut = label(group, tree.transversal(group, tree.len() - 1));
        tree.points = Points::new(tree.root().clone());
        tree.edges = vec![ROOT_EDGE];
        tree.letter_for(&shortcut)
    }
}

/// Appends edges by `letter` from the points at `first` plus each of `offsets`.
fn add_edges(edges: &mut Vec<Edge>, first: u32, offsets: &[u32], letter: Letter) {
    edges.extend(offsets.iter().map(|offset| Edge { parent: first + offset, letter }));
}

fn check_size(len: usize, bytes: usize, control: &Control) -> Result<()> {
    if len > (u32::MAX / 2) as usize {
        return Err(Error::limit("an orbit with a Schreier tree is limited to 2^31 points"));
    }
    control.check_memory("an orbit", bytes)?;
    control.report("orbit", len as u64, None)
}

#[inline]
fn element<E>(labels: &[Label<E>], letter: Letter) -> &E {
    let label = &*labels[letter as usize / 2];
    if letter.is_multiple_of(2) { &label.element } else { &label.inverse }
}

/// Reading a tree.
impl<E: Clone + Sync, P: Point> Tree<E, P> {
    #[inline]
    fn element(&self, letter: Letter) -> &E {
        element(&self.labels, letter)
    }

    #[inline]
    pub(crate) fn points(&self) -> &Points<P> {
        &self.points
    }

    #[inline]
    pub(crate) fn root(&self) -> &P {
        self.points.root()
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.edges.len()
    }

    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    /// The size in memory, without the labels. The last point stands for all in what it owns.
    pub(crate) fn bytes(&self, mover: &impl Mover<E, P>) -> usize {
        let owned = if self.points.is_packed() { 0 } else { mover.heap_bytes(&self.points[self.len() - 1]) };
        self.points.bytes() + self.len() * (owned + size_of::<Edge>())
    }

    #[inline]
    pub(crate) fn position(&self, mover: &impl Mover<E, P>, point: &P) -> Option<usize> {
        self.points.position(point, || mover.index(point))
    }

    /// Whether `g` maps some point out of the tree.
    pub(crate) fn is_left_by(&self, mover: &impl Mover<E, P>, g: &E, control: &Control) -> bool {
        if self.len() <= FEW_POINTS {
            return self.points.iter().any(|point| self.position(mover, &mover.image(point, g)).is_none());
        }
        let (mut start, mut positions) = (0, Vec::new());
        while start < self.len() {
            start = self.move_batch(mover, start, g, &mut positions, control);
            if positions.contains(&ABSENT) {
                return true;
            }
            positions.clear();
        }
        false
    }

    /// For each point, the position of its image under `g`, or [`ABSENT`].
    pub(crate) fn image_positions(&self, mover: &impl Mover<E, P>, g: &E, control: &Control) -> Result<Vec<u32>> {
        let mut positions = Vec::with_capacity(self.len());
        while positions.len() < self.len() {
            control.check()?;
            self.move_batch(mover, positions.len(), g, &mut positions, control);
        }
        Ok(positions)
    }

    /// Appends the positions of the images under `g` of a batch of points from `start` on, and returns its end.
    fn move_batch(
        &self,
        mover: &impl Mover<E, P>,
        start: usize,
        g: &E,
        out: &mut Vec<u32>,
        control: &Control,
    ) -> usize {
        let end = self.len().min(start + batch_size(self.points.is_packed()));
        let positions = append_range(out, start..end);
        match self.points.compact() {
            Some(compact) => compact.move_positions(mover, positions, g, control),
            None => self.points.locate_images(mover, &self.points[start..end], g, positions),
        }
        end
    }

    /// Overwrites each of `positions` with that of its point's image under `g`, or with [`ABSENT`].
    pub(crate) fn move_positions(&self, mover: &impl Mover<E, P>, positions: &mut [u32], g: &E, control: &Control) {
        if let Some(compact) = self.points.compact() {
            return compact.move_positions(mover, positions, g, control);
        }
        let (all, mut chosen) = (&self.points[..], Vec::with_capacity(positions.len()));
        for &position in &*positions {
            chosen.push(all[position as usize].clone());
        }
        self.points.locate_images(mover, &chosen, g, positions);
    }

    /// The parent of the point at `position` and the number of the label on its edge; `None` at the root.
    pub(crate) fn parent(&self, position: usize) -> Option<(usize, usize)> {
        let edge = self.edges[position];
        (position > 0).then_some((edge.parent as usize, edge.letter as usize / 2))
    }

    /// Whether the edge into `position` leads from `parent` by `label` itself.
    pub(crate) fn is_edge(&self, parent: usize, label: &Label<E>, position: usize) -> bool {
        let edge = self.edges[position];
        position > 0 && edge.parent as usize == parent && std::ptr::eq(self.element(edge.letter), &label.element)
    }

    /// Calls `visit` with the factors of the inverse of the transversal element of `position`, from the left.
    #[inline]
    pub(crate) fn walk_to_root<'a>(&'a self, mut position: usize, mut visit: impl FnMut(&'a E)) {
        if position > 0
            && let Some(table) = self.table.get()
        {
            return visit(&table[position]);
        }
        while position > 0 {
            let edge = self.edges[position];
            visit(self.element(edge.letter ^ 1));
            position = edge.parent as usize;
        }
    }

    /// Appends the factors of the inverse of the transversal element of `position`.
    #[inline]
    pub(crate) fn push_inverse_path<'a>(&'a self, position: usize, factors: &mut Factors<'a, E>) {
        self.walk_to_root(position, |factor| factors.push(factor));
    }

    /// Appends the factors of the transversal element of `position`.
    pub(crate) fn push_path<'a>(&'a self, mut position: usize, factors: &mut Factors<'a, E>) {
        let start = factors.len();
        while position > 0 {
            let edge = self.edges[position];
            factors.push(self.element(edge.letter));
            position = edge.parent as usize;
        }
        factors[start..].reverse();
    }

    /// The element that maps the root to the point at `position`.
    pub(crate) fn transversal(&self, group: &impl BlackBox<Element = E>, position: usize) -> E {
        let mut factors = Factors::new();
        self.push_path(position, &mut factors);
        product_of(group, &factors)
    }

    /// Notes that a path is about to be multiplied out, and builds the table once that has cost enough.
    #[inline]
    pub(crate) fn charge(&self, group: &impl BlackBox<Element = E>) {
        let waste = self.waste.load(Ordering::Relaxed);
        if self.depth < 2 || waste == NO_TABLE {
            return;
        }
        // A lost update only delays the table, and the table changes no result.
        self.waste.store(waste + self.depth / 2, Ordering::Relaxed);
        if waste > TABLE_GAIN * self.len() {
            self.tabulate(group);
        }
    }

    /// The products are the caller's code and may start other work, so no lock is held while they run.
    #[cold]
    #[inline(never)]
    fn tabulate(&self, group: &impl BlackBox<Element = E>) {
        if self.waste.swap(NO_TABLE, Ordering::Relaxed) == NO_TABLE || self.table.get().is_some() {
            return;
        }
        let mut table = Vec::with_capacity(self.len());
        table.push(group.identity());
        for edge in &self.edges[1..] {
            let last = self.element(edge.letter ^ 1);
            table.push(match edge.parent {
                0 => last.clone(),
                parent => group.multiply(last, &table[parent as usize]),
            });
        }
        // Another thread may have been quicker, with the same table.
        _ = self.table.set(table);
    }
}

/// Appends `range` to `numbers`, and returns what was appended.
fn append_range(numbers: &mut Vec<u32>, range: Range<usize>) -> &mut [u32] {
    let old_len = numbers.len();
    numbers.extend(range.start as u32..range.end as u32);
    &mut numbers[old_len..]
}
