//! Conjugating one group to another, after Leon and Theißen.
//!
//! A solution maps the stabilizer of the fixed points on the left to that on the right, and so the orbits of each
//! such stabilizer to orbits, in some order. The fixed points that make the stabilizer smaller are the *base*.
//!
//! A *walk* maps the first j base points to other fixed points, level by level, as far as it can. The members that do
//! so form a coset of the j-th stabilizer, which a solution carries to the same coset on the right. So the images of
//! that stabilizer's orbits correspond. For j = 1 this is refinement by orbital graphs; in a projective group it finds
//! the span of any fixed points. A walk through a whole base is one element with a known conjugate, which is then
//! refined as for a centralizer. Groups with many orbits also use [`supports`], and regular ones [`regular`].

mod regular;
mod stabilizers;
mod supports;

use itertools::Itertools;
use schreier_core::{Level, Result};
use schreier_perm::internal::divided;
use schreier_perm::{Perm, PermGroup, PermGroupExt, Sym};
use schreier_support::hash::mix;

use super::elements::{cycle_lengths, refine_by_images};
use super::family::Incidence;
use crate::{Partition, Refiner, Side, Step};
use stabilizers::{Node, Stabilizers};

/// The work that is spent on invariants before a search has shown that it needs them.
const FIRST_BUDGET: usize = 1 << 16;
/// The number of walks in a round, at first and at most.
const FIRST_WALKS: u64 = 4;
const MOST_WALKS: u64 = 32;
/// The largest multiplication table.
const LARGEST_TABLE: usize = 1 << 24;

/// The stabilizer of some fixed points.
struct Frame {
    fixed: usize,
    node: usize,
    map: Perm,
    /// The orbits that are not told apart by their kinds.
    rivals: Vec<Vec<u32>>,
}

pub(crate) struct ConjugatesSubgroup<'a> {
    groups: [&'a PermGroup; 2],
    /// The stabilizers and supports of each group, or of the one if both are the same.
    trees: Vec<Stabilizers>,
    supports: Vec<Incidence>,
    first_support: u32,
    uses_stabilizers: bool,
    budget: usize,
    frames: Vec<Frame>,
    /// What walks do where all their members agree, each with the number of points that were fixed by then.
    pinned: Vec<(usize, Vec<u32>)>,
    /// Whether choices go to points that the group makes use of.
    steers: bool,
    has_short_base: bool,
    /// The first place of each batch of fixed points.
    batches: Vec<usize>,
    walks: u64,
}

impl<'a> ConjugatesSubgroup<'a> {
    /// The two groups have one order. If the group that is searched `has_short_base`, it soon decides the element:
    /// choices are left to it, and stabilizers wait unless there are few orbits, until the search proves hard.
    pub(crate) fn new(from: &'a PermGroup, to: &'a PermGroup, has_short_base: bool) -> Result<Self> {
        let orbit_count = from.orbits().len();
        let uses_stabilizers = !has_short_base || orbit_count < 3;
        let mut refiner = Self {
            groups: [from, to],
            trees: Vec::new(),
            supports: Vec::new(),
            first_support: 0,
            uses_stabilizers,
            budget: FIRST_BUDGET,
            frames: Vec::new(),
            pinned: Vec::new(),
            steers: !has_short_base,
            has_short_base,
            batches: Vec::new(),
            walks: FIRST_WALKS,
        };
        if uses_stabilizers && orbit_count > 3 {
            refiner.find_supports()?;
        }
        Ok(refiner)
    }

    fn distinct_groups(&self) -> &[&'a PermGroup] {
        &self.groups[..if std::ptr::eq(self.groups[0], self.groups[1]) { 1 } else { 2 }]
    }

    fn index(&self, side: Side) -> usize {
        side.pick(0, self.distinct_groups().len() - 1)
    }

    fn find_supports(&mut self) -> Result<bool> {
        let find = |group: &&PermGroup| supports::rare_supports(group, self.degree(), self.budget);
        self.supports = self.distinct_groups().iter().map(find).collect::<Result<Option<_>>>()?.unwrap_or_default();
        Ok(!self.supports.is_empty())
    }

    /// Splits the partition by the kinds of orbit of the stabilizer at `node`, and makes it the current one.
    fn enter(&mut self, side: Side, node: usize, map: Perm, partition: &mut Partition) -> Step {
        let Node { orbits, kinds, .. } = &self.trees[self.index(side)].nodes[node];
        partition.split_by(|_, point| kinds[orbits.number(map.image(point))])?;
        let (inverse, kind) = (map.inverse(), |orbit: &[u32]| kinds[orbits.number(orbit[0])]);
        let shared = orbits.moved().map(kind).sorted_unstable().dedup_with_count().filter(|&(count, _)| count > 1);
        let shared = shared.map(|(_, kind)| kind).collect_vec();
        let rivals = orbits.moved().filter(|orbit| shared.binary_search(&kind(orbit)).is_ok());
        let rivals = rivals.map(|orbit| orbit.iter().map(|&point| inverse.image(point)).collect()).collect();
        let fixed = if self.frames.is_empty() { 0 } else { partition.fixed().len() };
        self.frames.push(Frame { fixed, node, map, rivals });
        Ok(())
    }

    /// Passes to the stabilizer of `point`.
    fn stabilize(&mut self, side: Side, point: u32, partition: &mut Partition) -> Step {
        let (index, frame) = (self.index(side), &self.frames[self.frames.len() - 1]);
        let (tree, image) = (&mut self.trees[index], frame.map.image(point));
        if tree.nodes[frame.node].orbits.length(image) == 1 {
            return Ok(());
        }
        let (child, position) = tree.child(frame.node, image, partition)?;
        let (is_trivial, node) = (tree.nodes[child].is_trivial(), &mut tree.nodes[child]);
        let Some(level) = &node.level else { return Ok(()) };
        let (map, order) = (divided(frame.map.clone(), level, position), level.orbit().len());
        if is_trivial && frame.node == 0 && order * order <= self.budget.min(LARGEST_TABLE) {
            let invariants = node.invariants.get_or_insert_with(|| regular::element_invariants(level));
            partition.split_by(|_, point| level.position(&map.image(point)).map_or(0, |place| invariants[place]))?;
        }
        self.enter(side, child, map, partition)
    }

    /// Splits the partition by how each orbit of each stabilizer meets the cells.
    fn compare_orbits(&self, partition: &mut Partition) -> Step {
        for (depth, frame) in self.frames.iter().enumerate() {
            for orbit in &frame.rivals {
                let cells = orbit.iter().map(|&point| mix(depth as u64, partition.cell_of(point) as u64));
                let weight = cells.fold(0, u64::wrapping_add) as u32;
                orbit.iter().for_each(|&point| partition.weigh(point, weight));
                partition.charge(orbit.len());
            }
        }
        partition.split_weighted()
    }

    /// The levels of the base. The last map takes the base to their points.
    fn levels(&self, side: Side) -> Vec<&Level<Sym>> {
        let nodes = &self.trees[self.index(side)].nodes;
        self.frames.iter().filter_map(|frame| nodes[frame.node].level.as_ref()).collect()
    }

    /// Walk `number`: how many levels it passes, and the inverse of one of its members followed by the last map.
    /// The first walks start from the latest fixed points. All choices are hashes of what both sides share.
    fn walk(&self, levels: &[&Level<Sym>], number: u64, partition: &Partition) -> Option<(usize, Perm)> {
        let (map, fixed) = (&self.frames.last()?.map, partition.fixed());
        let choice =
            |salt: usize, count: usize| (mix(mix(number, salt as u64), fixed.len() as u64) % count as u64) as usize;
        let recent = self.batches.iter().rev().nth(number as usize / 2).filter(|_| 2 * number < self.walks);
        let start = map.image(fixed[recent.copied().unwrap_or_else(|| choice(usize::MAX, fixed.len()))]);
        let entry = |(depth, level): (usize, &&Level<Sym>)| Some((depth, level.position(&start).filter(|&at| at > 0)?));
        let entries = levels.iter().enumerate().filter_map(entry).collect_vec();
        let (top, position) =
            *entries.get(if number.is_multiple_of(2) { 0 } else { choice(0, entries.len().max(1)) })?;
        let (mut back, mut depth) = (divided(map.clone(), levels[top], position), top + 1);
        while let Some(level) = levels.get(depth) {
            let (before, after) = fixed.split_at(choice(depth, fixed.len()));
            let Some(position) = after.iter().chain(before).find_map(|&point| level.position(&back.image(point)))
            else {
                break;
            };
            (back, depth) = (divided(back, level, position), depth + 1);
        }
        Some((depth, back))
    }

    /// Splits the partition by walks, until one has something to say.
    fn compare_walks(&mut self, side: Side, partition: &mut Partition) -> Step {
        let (levels, cells) = (self.levels(side), partition.cell_count());
        for number in 0..if levels.is_empty() { 0 } else { self.walks } {
            let Some((depth, back)) = self.walk(&levels, number, partition) else { continue };
            let (node, map) =
                (&self.trees[self.index(side)].nodes[self.frames[depth].node], &self.frames[levels.len()].map);
            let mut keys = vec![0u64; node.orbits.count()];
            for point in 0..partition.degree() as u32 {
                let key = &mut keys[node.orbits.number(map.image(point))];
                *key = key.wrapping_add(mix(depth as u64, partition.cell_of(point) as u64));
            }
            partition.charge(partition.degree() + depth * (20 + partition.degree() / 4));
            partition.split_by(|_, point| keys[node.orbits.number(back.image(point))])?;
            if partition.cell_count() == cells {
                continue;
            }
            let element = map * &back.inverse();
            if node.is_trivial() {
                let lengths = cycle_lengths(std::slice::from_ref(&element), partition.degree());
                partition.split_by(|_, point| lengths[point as usize])?;
            }
            let image = |point| if node.orbits.length(map.image(point)) == 1 { element.image(point) } else { point };
            let images = (0..partition.degree() as u32).map(image).collect_vec();
            let moved = (0..).zip(&images).filter(|(point, image)| point != *image).count();
            if node.is_trivial() || moved > 8 * (self.pinned.len() + 1) {
                self.pinned.push((partition.fixed().len(), images));
            }
            break;
        }
        Ok(())
    }
}

impl Refiner for ConjugatesSubgroup<'_> {
    fn accepts(&self, g: &Perm) -> Result<bool> {
        let [from, to] = self.groups;
        if g.is_identity() && std::ptr::eq(from, to) {
            return Ok(true);
        }
        from.generators().iter().try_fold(true, |all, x| Ok(all && to.contains(&x.conjugate(g))?))
    }

    fn degree(&self) -> usize {
        self.groups[0].degree().max(self.groups[1].degree())
    }

    fn start(&mut self, side: Side, partition: &mut Partition) -> Step {
        if self.trees.is_empty() {
            let tree = |group: &&PermGroup| Stabilizers::new(group, partition.degree(), self.walks > FIRST_WALKS);
            self.trees = self.distinct_groups().iter().map(tree).try_collect()?;
        }
        self.frames.clear();
        self.pinned.clear();
        self.batches.clear();
        if let Some(supports) = self.supports.get(self.index(side)) {
            self.first_support = supports.start(partition)?;
        }
        self.enter(side, 0, Perm::identity(), partition)
    }

    fn refine(&mut self, side: Side, partition: &mut Partition) -> Step {
        if !self.pinned.is_empty() {
            refine_by_images(
                &self.pinned,
                |(_, images), point| images.get(point as usize).map_or(point, |&p| p),
                partition,
            )?;
        }
        if let Some(supports) = self.supports.get(self.index(side)) {
            supports.refine(self.first_support, partition)?;
        }
        Ok(())
    }

    fn deepen(&mut self, side: Side, partition: &mut Partition) -> Step {
        let cells = partition.cell_count();
        self.batches.extend(partition.new_fixed().next());
        for place in if self.uses_stabilizers { partition.new_fixed() } else { 0..0 } {
            self.stabilize(side, partition.fixed()[place], partition)?;
        }
        if partition.cell_count() == cells {
            self.compare_orbits(partition)?;
        }
        if partition.cell_count() == cells { self.compare_walks(side, partition) } else { Ok(()) }
    }

    fn retract(&mut self, fixed: usize) {
        self.frames.truncate(self.frames.partition_point(|frame| frame.fixed <= fixed));
        self.pinned.truncate(self.pinned.partition_point(|(count, _)| *count <= fixed));
        self.batches.truncate(self.batches.partition_point(|&place| place < fixed));
    }

    /// Prefers points that lengthen the base, and after that those that a walk can start from.
    fn choose(&self, partition: &Partition, points: &mut Vec<u32>) {
        let (Some(frame), true) = (self.frames.last(), self.steers) else { return };
        let node = &self.trees[0].nodes[frame.node];
        let is_moved = |point: &u32| node.orbits.length(frame.map.image(*point)) > 1;
        if node.is_trivial() {
            let levels = self.levels(Side::Left);
            *points = partition.open_points();
            points.retain(|&point| levels.iter().any(|level| level.position(&frame.map.image(point)).is_some()));
        } else {
            if !points.iter().any(is_moved) {
                *points = partition.open_points();
            }
            points.retain(is_moved);
        }
    }

    fn strengthen(&mut self, work: usize) -> Result<bool> {
        let order = self.groups[0].order()?;
        let old = std::mem::replace(&mut self.budget, work.saturating_mul(16).max(FIRST_BUDGET));
        let fits = |budget: usize| &order * &order <= budget.min(LARGEST_TABLE).into();
        let has_table = fits(self.budget) && !fits(old);
        let has_supports = self.uses_stabilizers && self.supports.is_empty() && self.find_supports()?;
        let has_walks = self.uses_stabilizers && self.walks < MOST_WALKS;
        self.steers ^= has_walks && self.has_short_base;
        self.walks <<= u8::from(has_walks);
        // The trees are grown again when they take too much room, and once to learn their constituents.
        let is_outgrown = self.walks == 2 * FIRST_WALKS || self.trees.iter().any(Stabilizers::is_bloated);
        if is_outgrown {
            self.trees.clear();
        }
        Ok(!std::mem::replace(&mut self.uses_stabilizers, true)
            || has_table
            || has_supports
            || has_walks
            || is_outgrown)
    }
}
