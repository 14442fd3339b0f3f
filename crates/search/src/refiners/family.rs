//! Mapping one set of sets to another, as a graph: a pair is an edge, and any other set is an auxiliary vertex.

use std::rc::Rc;

use itertools::Itertools;
use schreier_core::Result;
use schreier_perm::Perm;
use schreier_support::hash::mix;

use super::graph::Graph;
use crate::{Partition, Refiner, Side, Step};

/// The incidence graph of some coloured sets. Its first vertices are the points below a degree.
#[derive(Default)]
pub(super) struct Incidence {
    degree: u32,
    graph: Graph,
    colours: Vec<u32>,
}

impl Incidence {
    /// The graph with these `edges` and `sets`. The points of a set from `degree` on only add to its colour.
    pub(super) fn new(degree: usize, edges: &[[u32; 2]], sets: &[(&[u32], u64)]) -> Self {
        let degree = degree as u32;
        let incidences = (degree..).zip(sets).flat_map(|(vertex, (set, _))| {
            set.iter().filter(move |&&point| point < degree).map(move |&point| [point, vertex])
        });
        let arcs = edges.iter().copied().chain(incidences).flat_map(|[a, b]| [(a, (b, 0)), (b, (a, 0))]);
        let colour = |&(set, colour): &(&[u32], u64)| {
            set.iter().filter(|&&point| point >= degree).fold(colour, |hash, &point| mix(hash, point.into())) as u32
        };
        Self {
            degree,
            graph: Graph::new(degree as usize + sets.len(), arcs),
            colours: sets.iter().map(colour).collect(),
        }
    }

    /// Adds the sets to the partition, and returns the auxiliary point of the first.
    pub(super) fn start(&self, partition: &mut Partition) -> Result<u32, crate::Stop> {
        let first = partition.add_points(self.colours.len())?;
        (first..).zip(&self.colours).for_each(|(point, &colour)| partition.weigh(point, colour));
        partition.split_weighted().map(|()| first)
    }

    pub(super) fn refine(&self, first: u32, partition: &mut Partition) -> Step {
        let degree = self.degree;
        let vertex = |point: u32| if point < degree { Some(point) } else { Some(point.checked_sub(first)? + degree) };
        let point = |vertex: u32| if vertex < degree { vertex } else { vertex - degree + first };
        self.graph.refine(partition, partition.new_cells(), vertex, point)
    }

    fn neighbours(&self, point: u32) -> impl Iterator<Item = u32> {
        self.graph.row(point).iter().map(|&(head, _)| head).take_while(|&head| head < self.degree)
    }
}

struct Family<'a> {
    incidence: Incidence,
    /// The sets that are no edges, in order.
    sets: Vec<&'a [u32]>,
    size: usize,
}

impl<'a> Family<'a> {
    fn new(family: &'a [Vec<u32>], degree: usize) -> Self {
        let is_edge = |set: &&Vec<u32>| set.len() == 2 && (set[1] as usize) < degree;
        let edges = family.iter().filter(is_edge).map(|set| [set[0], set[1]]).collect_vec();
        let sets = family.iter().filter(|set| !is_edge(set)).map(Vec::as_slice).collect_vec();
        let coloured = sets.iter().map(|&set| (set, set.len() as u64)).collect_vec();
        Self { incidence: Incidence::new(degree, &edges, &coloured), sets, size: family.len() }
    }
}

#[derive(Clone)]
pub(crate) struct MapsFamily<'a> {
    from: Rc<Family<'a>>,
    to: Rc<Family<'a>>,
    first: u32,
    prefers_large_cells: bool,
}

impl<'a> MapsFamily<'a> {
    /// For permutations of the points below `degree`. Both families and all their sets are strictly ascending.
    pub(crate) fn new(from: &'a [Vec<u32>], to: &'a [Vec<u32>], degree: usize) -> Self {
        let left = Rc::new(Family::new(from, degree));
        let right = if std::ptr::eq(from, to) { left.clone() } else { Rc::new(Family::new(to, degree)) };
        Self { prefers_large_cells: left.sets.iter().any(|set| set.len() > 2), from: left, to: right, first: 0 }
    }

    fn maps_edges(&self, g: &Perm) -> bool {
        let (from, to) = (&self.from.incidence, &self.to.incidence);
        let mut tails = vec![u32::MAX; from.degree as usize];
        (0..from.degree).all(|point| {
            to.neighbours(g.image(point)).for_each(|head| tails[head as usize] = point);
            from.neighbours(point).all(|head| tails.get(g.image(head) as usize) == Some(&point))
        })
    }

    fn maps_sets(&self, g: &Perm) -> bool {
        let mut image = Vec::new();
        self.from.sets.iter().all(|set| {
            image.clear();
            image.extend(set.iter().map(|&point| g.image(point)));
            image.sort_unstable();
            self.to.sets.binary_search(&&image[..]).is_ok()
        })
    }
}

impl Refiner for MapsFamily<'_> {
    fn accepts(&self, g: &Perm) -> Result<bool> {
        Ok(self.from.size == self.to.size && self.maps_edges(g) && self.maps_sets(g))
    }

    fn degree(&self) -> usize {
        self.from.incidence.degree as usize
    }

    fn start(&mut self, side: Side, partition: &mut Partition) -> Step {
        self.first = side.pick(&self.from, &self.to).incidence.start(partition)?;
        Ok(())
    }

    fn refine(&mut self, side: Side, partition: &mut Partition) -> Step {
        side.pick(&self.from, &self.to).incidence.refine(self.first, partition)
    }

    /// Small cells give few branches. But in a design they are lines, whose points say little about each other.
    fn choose(&self, partition: &Partition, points: &mut Vec<u32>) {
        if self.prefers_large_cells {
            *points = points.iter().copied().max_set_by_key(|&point| partition.cell_size(point));
        }
    }

    /// Neither rule suits every object, so they take turns.
    fn strengthen(&mut self, _: usize) -> Result<bool> {
        self.prefers_large_cells ^= true;
        Ok(true)
    }
}
