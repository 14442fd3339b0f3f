//! The natural action of a large-base group, from its action on m-sequences of k-subsets of r letters.
//!
//! The natural action on m·r points is that on the *stars*: the sets of all sequences that have a given letter in a
//! given position. One orbital graph joins the sequences that differ by the exchange of one letter. If x and some
//! neighbours y₁, …, yₖ differ only in that x has the letter a and each yᵢ another in its stead, then the star of a
//! is the set of points that are nearer to x than to some yᵢ. Distances from x are constant on suborbits, so all this
//! costs a few products and needs no chain. Whatever is found is checked by [`SetSystem`].

use itertools::Itertools;
use schreier_core::{Level, Result};
use schreier_perm::internal::{Patience, SchreierVector, likely_suborbits};
use schreier_perm::{Perm, PermGroup, PermGroupExt, Sym};

use super::set_system::SetSystem;

/// Distances need the true suborbits, so sampling is patient. With two of them the graph is complete.
const PATIENCE: Patience = Patience { idle: 5, orbits: 2 };

/// A faithful action of the primitive `group` on fewer points, found as a rule if the group is a large-base one.
pub(crate) fn find_stars(group: &PermGroup) -> Result<Option<SetSystem>> {
    let points = group.moved_points();
    let shapes = Shape::of_degree(points.len());
    if shapes.is_empty() {
        return Ok(None);
    }
    let level = Level::of(&Sym, group.generators(), points[0], group.control())?;
    let suborbits = likely_suborbits(&level, PATIENCE, group.control())?;
    for shape in shapes {
        for star in shape.stars(&level, &suborbits) {
            if let Some(system) = SetSystem::new(group, star, shape.letters * shape.length)? {
                return Ok(Some(system));
            }
        }
    }
    Ok(None)
}

/// The sequences of `length` subsets, each with `subset_size` of the `letters`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) letters: usize,
    pub(super) subset_size: usize,
    pub(super) length: usize,
}

impl Shape {
    /// The shapes with this many sequences, but for the one in which they are single letters.
    pub(super) fn of_degree(degree: usize) -> Vec<Self> {
        let mut shapes = Vec::new();
        for length in 1..=degree.ilog(5) {
            let subsets = num_integer::Roots::nth_root(&degree, length);
            if subsets.pow(length) != degree {
                continue;
            }
            if length > 1 {
                shapes.push(Self { letters: subsets, subset_size: 1, length: length as usize });
            }
            for letters in (5..).take_while(|letters| letters * (letters - 1) / 2 <= subsets) {
                let sizes = (2..=(letters - 1) / 2).map(|k| (k, num_integer::binomial(letters, k)));
                let found = sizes.take_while(|&(_, count)| count <= subsets).find(|&(_, count)| count == subsets);
                shapes.extend(found.map(|(subset_size, _)| Self { letters, subset_size, length: length as usize }));
            }
        }
        shapes
    }

    /// What would be a star, for each suborbit that could be the neighbours of the base point.
    pub(super) fn stars<'a>(
        self,
        level: &'a Level<Sym>,
        suborbits: &'a [Vec<u32>],
    ) -> impl Iterator<Item = Vec<u32>> + 'a {
        let Self { letters, subset_size, length } = self;
        let has_rank = suborbits.len() <= (subset_size + 1).pow(length as u32);
        let valency = length * subset_size * (letters - subset_size);
        let candidates = suborbits.iter().filter(move |suborbit| has_rank && suborbit.len() == valency);
        candidates.filter_map(move |neighbours| self.star(&OrbitalGraph::new(level, suborbits, neighbours), neighbours))
    }

    fn star(self, graph: &OrbitalGraph<'_>, neighbours: &[u32]) -> Option<Vec<u32>> {
        // The common neighbours of an edge are two cliques. The larger one exchanges the letter that the edge does.
        let common = graph.adjacent_among(neighbours[0], neighbours);
        let is_in_larger = |&y: &u32| graph.adjacent_among(y, &common).len() + 2 == self.letters - self.subset_size;
        let clique = neighbours[..1].iter().copied().chain(common.iter().copied().filter(is_in_larger));
        let homeward = clique.take(self.subset_size).map(|y| graph.outward(y).inverse()).collect_vec();
        let is_nearer = |&z: &u32| homeward.iter().any(|t| graph.distance(z) < graph.distance(t.image(z)));
        let star = graph.level.orbit().iter().copied().filter(is_nearer).collect_vec();
        (star.len() * self.letters == graph.level.orbit().len() * self.subset_size).then_some(star)
    }
}

/// An orbital graph, by its distances from the base point of `level`.
struct OrbitalGraph<'a> {
    level: &'a Level<Sym>,
    distances: Vec<u32>,
}

impl<'a> OrbitalGraph<'a> {
    fn new(level: &'a Level<Sym>, suborbits: &[Vec<u32>], neighbours: &[u32]) -> Self {
        let places = crate::constituents::places(suborbits);
        let mut graph = Self { level, distances: vec![u32::MAX; places.len()] };
        // For each suborbit, the suborbits in which the neighbours of its first point lie.
        let adjacent = |suborbit: &Vec<u32>| {
            let outward = graph.outward(suborbit[0]);
            neighbours.iter().map(|&y| places[outward.image(y) as usize].0).collect_vec()
        };
        let adjacent = suborbits.iter().map(adjacent).collect_vec();
        let (root, directions) = (places[*level.base_point() as usize].0, (0..neighbours.len()).collect_vec());
        let (tree, reached) = SchreierVector::of(suborbits.len(), root, &directions, |s, &k| adjacent[s as usize][k]);
        for suborbit in reached {
            let distance = tree.path_to_root(suborbit).count() as u32;
            suborbits[suborbit as usize].iter().for_each(|&point| graph.distances[point as usize] = distance);
        }
        graph
    }

    fn distance(&self, point: u32) -> u32 {
        self.distances[point as usize]
    }

    /// A member that maps the base point to `point`.
    fn outward(&self, point: u32) -> Perm {
        self.level.transversal(self.level.position(&point).expect("the group is transitive"))
    }

    fn adjacent_among(&self, point: u32, others: &[u32]) -> Vec<u32> {
        let homeward = self.outward(point).inverse();
        others.iter().copied().filter(|&other| self.distance(homeward.image(other)) == 1).collect()
    }
}
