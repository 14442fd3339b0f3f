//! Proving a base from an invariant graph.
//!
//! A short orbit of the second level of a chain suggests a graph: the neighbours of the first base point, carried
//! everywhere by the group. Whether the generators preserve it is checked edge by edge, so nothing rests on the chain.
//! Colour refinement then starts from the base points. Whatever fixes them and preserves the graph preserves every
//! colour, so if the colours end up distinct it is the identity. Colours are hashes, and a clash can only spoil
//! the proof, never forge it.
//!
//! This pays for groups such as Sym(n) on subsets and product actions, whose graphs are sparse and whose bases long.

use itertools::Itertools;
use schreier_core::{Control, Level, Result};
use schreier_support::hash::{mix, scramble};

use crate::orbits::{degree, for_each_orbit, moved_points};
use crate::schreier_vector::SchreierVector;
use crate::{Perm, Sym};

/// The largest graph that is built. It takes 64 MiB.
const MOST_EDGES: usize = 1 << 24;

/// As [`Faithful::proves_base`](schreier_core::Faithful::proves_base).
pub(crate) fn proves_base(levels: &[Level<Sym>], budget: usize, control: &Control) -> Result<bool> {
    let [first, second, ..] = levels else { return Ok(false) };
    let (generators, size) = (first.generators().cloned().collect_vec(), first.orbit().len());
    // An edge is visited twice for each generator and once for each round, and three visits cost one point image.
    let most = (budget.saturating_mul(3) / (2 * generators.len() + 6)).min(MOST_EDGES) / degree(&generators).max(1);
    let mut neighbours = Vec::new();
    if most > 2 && size > 1 && second.orbit().len() > 2 && moved_points(&generators).len() == size {
        for_each_orbit(&second.generators().cloned().collect_vec(), |orbit| {
            if orbit.len() <= most && (neighbours.is_empty() || orbit.len() < neighbours.len()) {
                neighbours = orbit.to_vec();
            }
        });
    }
    if neighbours.is_empty() {
        return Ok(false);
    }
    match Graph::carry(&generators, *first.base_point(), &neighbours, control)? {
        Some(graph) => graph.is_pinned_by(levels.iter().map(|level| *level.base_point()), control),
        None => Ok(false),
    }
}

/// A directed graph on one orbit, in which every point has `valency` neighbours.
struct Graph {
    points: Vec<u32>,
    valency: usize,
    neighbours: Vec<u32>,
}

impl Graph {
    fn neighbours(&self, point: u32) -> &[u32] {
        &self.neighbours[point as usize * self.valency..][..self.valency]
    }

    /// The graph that `generators` preserve in which `start` has these `neighbours`, if there is one.
    fn carry(generators: &[Perm], start: u32, neighbours: &[u32], control: &Control) -> Result<Option<Self>> {
        let (degree, valency) = (degree(generators), neighbours.len());
        control.check_memory("an orbital graph", 4 * degree * valency)?;
        let (tree, points) = SchreierVector::of(degree, start, generators, |point, g| g.image(point));
        let mut graph = Self { points, valency, neighbours: vec![0; degree * valency] };
        graph.neighbours[start as usize * valency..][..valency].copy_from_slice(neighbours);
        let (mut marks, mut images) = (vec![u32::MAX; degree], Vec::new());
        // In this order the edge of the tree is the first to reach a point. It defines the neighbours there.
        for &point in &graph.points {
            control.check()?;
            for (k, g) in generators.iter().enumerate() {
                let target = g.image(point);
                images.clear();
                g.0.extend(graph.neighbours(point).iter().copied(), &mut images);
                if tree.edge(target) == Some((point, k)) {
                    graph.neighbours[target as usize * valency..][..valency].copy_from_slice(&images);
                    continue;
                }
                graph.neighbours(target).iter().for_each(|&neighbour| marks[neighbour as usize] = target);
                if images.iter().any(|&image| marks[image as usize] != target) {
                    return Ok(None);
                }
            }
        }
        Ok(Some(graph))
    }

    /// Whether colour refinement from `base` tells all points apart.
    fn is_pinned_by(&self, base: impl Iterator<Item = u32>, control: &Control) -> Result<bool> {
        let mut colours = vec![1u64; self.neighbours.len() / self.valency];
        for (point, colour) in base.zip(2..) {
            // A prescribed base point may be fixed, and then lie beyond the degree.
            if let Some(slot) = colours.get_mut(point as usize) {
                *slot = scramble(colour);
            }
        }
        let (mut count, mut next) = (0, colours.clone());
        let mut distinct = hashbrown::HashSet::with_capacity(self.points.len());
        loop {
            control.check()?;
            for &point in &self.points {
                let sum = self.neighbours(point).iter().fold(0u64, |sum, &p| sum.wrapping_add(colours[p as usize]));
                next[point as usize] = mix(sum, colours[point as usize]);
            }
            std::mem::swap(&mut colours, &mut next);
            distinct.clear();
            distinct.extend(self.points.iter().map(|&point| colours[point as usize]));
            // Long paths refine slowly, and are left to the ordinary proof.
            let gain = distinct.len().saturating_sub(count);
            if distinct.len() == self.points.len() || 2 * gain < count.min(self.points.len() - count) {
                return Ok(distinct.len() == self.points.len());
            }
            count = distinct.len();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::groups;

    #[test]
    fn only_a_true_base_of_an_invariant_graph_is_proved() {
        let rook = groups::product_action(&groups::symmetric(4).unwrap(), &groups::symmetric(2).unwrap()).unwrap();
        let (control, generators) = (Control::new(), rook.generators());
        assert!(Graph::carry(generators, 0, &[1, 2, 3], &control).unwrap().is_none());
        let graph = Graph::carry(generators, 0, &[1, 2, 3, 4, 8, 12], &control).unwrap().unwrap();
        for points in (0..16).combinations(4).step_by(7) {
            let is_base = rook.pointwise_stabilizer(&points).unwrap().is_trivial();
            assert_eq!(graph.is_pinned_by(points.into_iter(), &control).unwrap(), is_base);
        }
    }
}
