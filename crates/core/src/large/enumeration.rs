//! The typed face of the search: an [`Enumeration`] to set it up, and the [`LargeOrbit`] that it leaves.

use std::fmt;

use super::graph::{Generators, Graph, Layers};
use super::set::PackedSet;
use super::{Kernel, Packable, Packing};
use crate::{Action, BlackBox, Control, Error, Faithful, Result, Subgroup};

/// An orbit that is yet to be listed, on the threads and within the limits of a [`Control`].
///
/// ```
/// use schreier::OnSets;
/// let group = schreier::perm::groups::mathieu(24)?;
/// let spheres = group.enumeration(&OnSets, &vec![0, 1, 2, 3, 4])?.spheres()?;
/// assert_eq!((spheres[0], spheres.iter().sum()), (1, 42504));
/// # Ok::<(), schreier::Error>(())
/// ```
pub struct Enumeration<'a, G: BlackBox, A: Action<G>> {
    mover: Mover<'a, G, A>,
    graph: Graph<'a>,
    schreier_vector: bool,
}

/// Generators acting on packed points.
struct Mover<'a, G: BlackBox, A: Action<G>> {
    group: &'a G,
    generators: &'a [G::Element],
    action: &'a A,
    packing: Packing<G::Element, A::Point>,
}

impl<G: Faithful> Subgroup<G> {
    /// The orbit of `point` as an [`Enumeration`], for orbits too large for [`orbit`](Self::orbit).
    pub fn enumeration<'a, A: Packable<G>>(&'a self, action: &'a A, point: &A::Point) -> Result<Enumeration<'a, G, A>> {
        Enumeration::new(self.arithmetic(), self.generators(), action, point, self.control())
    }
}

impl<'a, G: BlackBox, A: Packable<G>> Enumeration<'a, G, A> {
    /// The orbit of `start` under `generators`. For a [`Subgroup`], call its `enumeration` method.
    ///
    /// # Errors
    /// If `start` is no point of the action, or if the packing does not give back `start` and its neighbours.
    pub fn new(
        group: &'a G,
        generators: &'a [G::Element],
        action: &'a A,
        start: &A::Point,
        control: &Control,
    ) -> Result<Self> {
        control.check()?;
        let start = action.normalize(group, start)?;
        let packing = action.packing(group, generators, &start);
        control.check_memory("an orbit", packing.width())?;
        let bytes = packing.pack_all(std::slice::from_ref(&start))?;
        for g in generators {
            packing.pack_all(&[action.act(group, &start, g)])?;
        }
        let graph = Graph::new(Box::new(Mover { group, generators, action, packing: packing.clone() }), bytes, control);
        Ok(Self { mover: Mover { group, generators, action, packing }, graph, schreier_vector: false })
    }

    /// Lets the [`orbit`](Self::orbit) give words and transversal elements, for four more bytes a point.
    #[must_use]
    pub fn with_schreier_vector(self) -> Self {
        Self { schreier_vector: true, ..self }
    }

    /// The number of points that need 0, 1, 2, … generators to be reached. Their sum is the length of the orbit.
    pub fn spheres(&self) -> Result<Vec<u64>> {
        self.graph.spheres()
    }

    /// The points themselves.
    pub fn orbit(self) -> Result<LargeOrbit<'a, G, A>> {
        let mut parents = self.schreier_vector.then(|| vec![0]);
        let (set, layers) = self.graph.hashed(usize::MAX, parents.as_mut())?;
        Ok(LargeOrbit { mover: self.mover, set, layers, parents })
    }

    #[doc(hidden)]
    pub fn graph(&self) -> &Graph<'a> {
        &self.graph
    }
}

impl<G: BlackBox, A: Action<G>> Generators for Mover<'_, G, A> {
    fn count(&self) -> usize {
        self.generators.len()
    }

    fn act(&self, generator: usize, points: &[u8], images: &mut [u8]) {
        let g = &self.generators[generator];
        self.packing.act(&|points, images| self.action.act_all(self.group, points, g, images), points, images);
    }

    fn kernel(&self, generator: usize) -> Option<Kernel> {
        self.packing.kernel(&self.generators[generator])
    }

    fn are_inverse(&self, first: usize, second: usize) -> bool {
        self.group.is_identity(&self.group.multiply(&self.generators[first], &self.generators[second]))
    }

    fn describe(&self, text: &mut dyn fmt::Write) -> fmt::Result {
        write!(text, "{:?}", self.generators)
    }
}

/// An orbit of packed points, nearest first. The order is the same on any number of threads.
///
/// ```
/// use schreier::{Action, OnSets};
/// use schreier::perm::{Sym, groups};
/// let (group, start, goal) = (groups::symmetric(20)?, vec![0, 1, 2, 3], vec![4, 9, 14, 19]);
/// let orbit = group.enumeration(&OnSets, &start)?.with_schreier_vector().orbit()?;
/// assert_eq!(orbit.len(), 4845);
/// let g = orbit.transversal(&goal)?.expect("it lies in the orbit");
/// assert_eq!(OnSets.act(&Sym, &start, &g), goal);
/// # Ok::<(), schreier::Error>(())
/// ```
pub struct LargeOrbit<'a, G: BlackBox, A: Action<G>> {
    mover: Mover<'a, G, A>,
    set: PackedSet,
    layers: Layers,
    parents: Option<Vec<u32>>,
}

impl<G: BlackBox, A: Action<G>> LargeOrbit<'_, G, A> {
    /// The number of points, which is at least 1.
    #[expect(clippy::len_without_is_empty, reason = "an orbit is never empty")]
    pub fn len(&self) -> usize {
        self.set.len()
    }

    /// As [`Enumeration::spheres`].
    pub fn spheres(&self) -> &[u64] {
        &self.layers.spheres
    }

    /// The size in memory of the points, their table and the Schreier vector.
    pub fn bytes(&self) -> usize {
        self.set.bytes() + self.parents.as_deref().map_or(0, size_of_val)
    }

    /// The point at `position`; `None` past the end.
    pub fn point(&self, position: usize) -> Option<A::Point> {
        (position < self.len()).then(|| self.mover.packing.unpack(self.set.point(position)))
    }

    /// The points, unpacked one by one.
    pub fn points(&self) -> impl ExactSizeIterator<Item = A::Point> {
        (0..self.len()).map(|position| self.mover.packing.unpack(self.set.point(position)))
    }

    /// The place of `point` among the [`points`](Self::points).
    pub fn position(&self, point: &A::Point) -> Option<usize> {
        let Mover { group, action, packing, .. } = &self.mover;
        let point = action.normalize(group, point).ok()?;
        self.set.position(&packing.pack(&point)?).filter(|&position| self.point(position) == Some(point))
    }

    /// Whether `point` lies in the orbit.
    pub fn contains(&self, point: &A::Point) -> bool {
        self.position(point).is_some()
    }

    /// A shortest sequence of generator numbers that leads from the start to `point`; `None` outside the orbit.
    ///
    /// # Errors
    /// If no Schreier vector was asked for.
    pub fn word(&self, point: &A::Point) -> Result<Option<Vec<i32>>> {
        let lacking = || Error::input("words need a Schreier vector: ask for it by `with_schreier_vector`");
        let (parents, runs) = (self.parents.as_ref().ok_or_else(lacking)?, &self.layers.runs);
        let Some(position) = self.position(point) else { return Ok(None) };
        let path =
            std::iter::successors(Some(position as u32), |&at| Some(parents[at as usize])).take_while(|&at| at > 0);
        let mut word: Vec<_> = path.map(|at| runs[runs.partition_point(|run| run.0 <= at) - 1].1 as i32 + 1).collect();
        word.reverse();
        Ok(Some(word))
    }

    /// The product of the [`word`](Self::word) of `point`: an element that maps the start to it.
    pub fn transversal(&self, point: &A::Point) -> Result<Option<G::Element>> {
        let Mover { group, generators, .. } = self.mover;
        let product = |word: Vec<i32>| {
            word.iter().fold(group.identity(), |g, &k| group.multiply(&g, &generators[k as usize - 1]))
        };
        Ok(self.word(point)?.map(product))
    }
}

impl<G: BlackBox, A: Action<G>> fmt::Debug for Enumeration<'_, G, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Enumeration").field("graph", &self.graph).finish_non_exhaustive()
    }
}

impl<G: BlackBox, A: Action<G>> fmt::Debug for LargeOrbit<'_, G, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LargeOrbit").field("spheres", &self.spheres()).finish_non_exhaustive()
    }
}
