//! The search tree: one path on the left, and a depth-first search on the right.
//!
//! A subgroup is found from the last choice up. On reaching a choice, the stabilizer of its point is known, so one
//! solution for each new orbit of images completes the level. The order is the product of the orbit lengths.

use itertools::Itertools;
use schreier_core::{BigUint, Control, Error, Random, Result};
use schreier_perm::{Perm, PermGroup};
use schreier_support::UnionFind;

use super::branch::Path;
use super::partition::Mark;
use super::refiner::accept;
use super::stop::Cause;
use super::{Partition, Refiner, Side};
use crate::orbits::stabilizing_elements;

/// Computes the group of a transporter's right side.
pub(super) type Symmetry<'a> = Box<dyn FnOnce() -> Result<PermGroup> + 'a>;

/// A choice on the left side.
#[derive(Clone, Copy)]
struct Choice {
    before: Mark,
    cell: usize,
    point: u32,
    /// The length of the point's orbit under the solutions that fix the earlier choices, or a lower bound.
    multiplicity: usize,
}

/// What refinement makes of a node.
enum Node {
    Dead,
    Open,
    Discrete,
    /// The only element left, and the refiner that vouches for it.
    Only(Perm, usize),
}

enum Outcome {
    Found(Perm),
    Exhausted,
    /// The search is to start again with better means.
    Restart,
}

pub(super) struct Engine<'a> {
    refiners: Vec<Box<dyn Refiner + 'a>>,
    /// The state of the partition at each refiner's last `refine`, and then at each one's last `deepen`.
    seen: Vec<Mark>,
    known: Vec<Perm>,
    control: &'a Control,
    rng: Random,
    partition: Partition,
    choices: Vec<Choice>,
    /// The fixed points at the end of the left side.
    leaf: Vec<u32>,
    nodes: u64,
    /// The work done on the left side and on the way to solutions, and how much more is tolerated.
    useful: usize,
    patience: usize,
    wants_symmetry: bool,
}

impl<'a> Engine<'a> {
    pub(super) fn new(
        degree: usize,
        refiners: Vec<Box<dyn Refiner + 'a>>,
        known: Vec<Perm>,
        control: &'a Control,
    ) -> Self {
        Self {
            seen: vec![Mark::default(); 2 * refiners.len()],
            refiners,
            known,
            control,
            rng: control.rng(),
            partition: Partition::new(degree),
            choices: Vec::new(),
            leaf: Vec::new(),
            nodes: 0,
            useful: 0,
            patience: 0,
            wants_symmetry: false,
        }
    }

    /// Generators, a base and the order of the group of solutions.
    pub(super) fn subgroup(mut self) -> Result<(Vec<Perm>, Vec<u32>, BigUint)> {
        'restart: loop {
            self.descend_left()?;
            let mut layers = self.known_by_depth()?;
            let (mut strong, mut orbits) = (Vec::new(), UnionFind::new(self.partition.degree()));
            for depth in (0..self.choices.len()).rev() {
                for g in layers.split_off(depth.min(layers.len())).into_iter().flatten() {
                    adopt(g, &mut strong, &mut orbits);
                }
                if !self.complete_level(depth, &mut strong, &mut orbits)? {
                    continue 'restart;
                }
            }
            let order = self.choices.iter().map(|choice| choice.multiplicity).product();
            return Ok((self.known, self.choices.iter().map(|choice| choice.point).collect(), order));
        }
    }

    /// For each choice, known solutions that move its point and fix the earlier ones.
    fn known_by_depth(&mut self) -> Result<Vec<Vec<Perm>>> {
        let (mut layers, mut elements) = (Vec::new(), self.known.clone());
        for choice in &self.choices {
            let next = match layers.len() + 1 < self.choices.len() {
                true => stabilizing_elements(&elements, choice.point, &mut self.rng, self.control)?,
                false => Vec::new(),
            };
            elements.retain(|g| g.image(choice.point) != choice.point);
            layers.push(std::mem::replace(&mut elements, next));
        }
        Ok(layers)
    }

    /// Finds the whole orbit of the choice at `depth`. Returns `false` if the search is to start again.
    fn complete_level(&mut self, depth: usize, strong: &mut Vec<Perm>, orbits: &mut UnionFind) -> Result<bool> {
        let choice = self.choices[depth];
        self.restore(choice.before);
        let mut tried = vec![choice.point as usize];
        let mut settled: hashbrown::HashSet<_> = [orbits.find(tried[0])].into();
        for point in self.partition.cell(choice.cell).to_vec() {
            if !settled.insert(orbits.find(point as usize)) {
                continue;
            }
            match self.explore(depth, Some(point), strong)? {
                Outcome::Restart => return Ok(false),
                Outcome::Exhausted => tried.push(point as usize),
                Outcome::Found(g) => {
                    self.control.check_memory("a search", 8 * self.known.len() * self.partition.degree())?;
                    self.known.push(g.clone());
                    adopt(g, strong, orbits);
                    settled = tried.iter().map(|&point| orbits.find(point)).collect();
                }
            }
            self.restore(choice.before);
        }
        self.choices[depth].multiplicity = orbits.size(tried[0]);
        Ok(true)
    }

    /// Some solution.
    pub(super) fn element(mut self, mut symmetry: Option<Symmetry<'_>>) -> Result<Option<Perm>> {
        loop {
            self.descend_left()?;
            self.wants_symmetry = symmetry.is_some();
            self.partition.replay();
            let root = self.start(Side::Right)?;
            if self.choices.is_empty() {
                return self.solution(root);
            }
            if !self.matches_left(&root, 0) {
                return Ok(None);
            }
            self.useful = self.partition.work();
            match self.explore(0, None, &self.known.clone())? {
                Outcome::Found(g) => return Ok(Some(g)),
                Outcome::Exhausted => return Ok(None),
                Outcome::Restart => {}
            }
            if let Some(symmetry) = symmetry.take() {
                self.known = symmetry()?.generators().to_vec();
            }
        }
    }

    /// As [`Backtrack::sole_candidate`](super::Backtrack::sole_candidate).
    pub(super) fn sole_candidate(mut self, is_subgroup: bool) -> Result<Option<Option<Perm>>> {
        let is_discrete = matches!(self.start(Side::Left)?, Node::Discrete);
        if is_subgroup {
            return Ok(is_discrete.then(|| Some(Perm::identity())));
        }
        self.leaf = self.partition.fixed().to_vec();
        self.partition.replay();
        match self.start(Side::Right)? {
            Node::Open => Ok(None),
            root => self.solution(root).map(Some),
        }
    }

    /// Makes choices on the left side until one element is left.
    fn descend_left(&mut self) -> Result<()> {
        self.partition = Partition::new(self.partition.degree());
        self.choices.clear();
        let mut node = self.start(Side::Left)?;
        while let Node::Open = node {
            let (point, before) = (self.choose(), self.partition.mark());
            self.choices.push(Choice { before, cell: self.partition.cell_of(point), point, multiplicity: 1 });
            node = self.fix(Side::Left, point)?;
        }
        if let Node::Dead = node {
            return Err(Error::input("a refiner stopped the left side of a search"));
        }
        self.leaf = self.partition.fixed().to_vec();
        self.useful = self.partition.work();
        self.patience = self.patience.max(3 * self.useful + 64 * self.partition.degree() + 4000);
        Ok(())
    }

    /// The point to branch on. The refiners that were added first have the last word.
    fn choose(&self) -> u32 {
        let (partition, mut points) = (&self.partition, self.partition.open_points());
        for refiner in self.refiners.iter().rev() {
            let mut preferred = points.clone();
            refiner.choose(partition, &mut preferred);
            preferred.retain(|&point| (point as usize) < partition.degree() && partition.cell_size(point) > 1);
            if !preferred.is_empty() {
                points = preferred;
            }
        }
        points.into_iter().min_by_key(|&point| partition.cell_size(point)).expect("the partition is not discrete")
    }

    /// Searches below the node at depth `top`, to which the partition is restored; below one `image`, if it is given.
    fn explore(&mut self, top: usize, image: Option<u32>, known: &[Perm]) -> Result<Outcome> {
        let (mut path, mut costs) = (Path::new(known), Vec::new());
        let mut point = image.unwrap_or_else(|| self.first_image(top));
        path.push(point, self.partition.work());
        loop {
            let (depth, before) = (top + path.len(), self.partition.work());
            let node = self.fix(Side::Right, point)?;
            costs.truncate(path.len() - 1);
            costs.push(costs.last().unwrap_or(&0) + self.partition.work() - before);
            let is_open = self.matches_left(&node, depth);
            let solution = match is_open {
                true if image.is_some() && path.len() == 1 && depth + 3 < self.choices.len() => self.guess()?,
                true => None,
                false => self.solution(node)?,
            };
            if let Some(g) = solution {
                self.useful += costs[path.len() - 1];
                return Ok(Outcome::Found(g));
            }
            if is_open {
                point = self.first_image(depth);
                path.push(point, self.partition.work());
                continue;
            }
            if self.is_time_to_restart(costs[path.len() - 1])? {
                return Ok(Outcome::Restart);
            }
            let Some(next) = self.backtrack(&mut path, top, usize::from(image.is_some()))? else {
                return Ok(Outcome::Exhausted);
            };
            point = next;
        }
    }

    /// The next image at the deepest node that has one, leaving the first `pinned` nodes alone.
    fn backtrack(&mut self, path: &mut Path<'_>, top: usize, pinned: usize) -> Result<Option<u32>> {
        while path.len() > pinned {
            let choice = self.choices[top + path.len() - 1];
            self.restore(choice.before);
            let (cell, sizes) = (self.partition.cell(choice.cell), (self.partition.degree(), self.partition.work()));
            if let Some(point) = path.advance(cell, choice.multiplicity, sizes, &mut self.rng, self.control)? {
                return Ok(Some(point));
            }
        }
        Ok(None)
    }

    /// The choice's own point if it is a possible image, since solutions that move little are quickest to complete.
    fn first_image(&self, depth: usize) -> u32 {
        let Choice { cell, point, .. } = self.choices[depth];
        if self.partition.cell_of(point) == cell { point } else { self.partition.cell(cell)[0] }
    }

    fn matches_left(&self, node: &Node, depth: usize) -> bool {
        matches!(node, Node::Open) && self.choices.get(depth).is_some_and(|next| next.before == self.partition.mark())
    }

    /// Whether dead branches have cost so much that a refiner has been strengthened. The current path costs `pending`.
    fn is_time_to_restart(&mut self, pending: usize) -> Result<bool> {
        let wasted = self.partition.work().saturating_sub(self.useful + pending);
        if wasted <= self.patience {
            return Ok(false);
        }
        self.patience = wasted.saturating_mul(4);
        self.refiners.iter_mut().try_fold(self.wants_symmetry, |any, refiner| Ok(refiner.strengthen(wasted)? | any))
    }

    /// The element of a leaf, if it is a solution.
    fn solution(&mut self, node: Node) -> Result<Option<Perm>> {
        let (g, vouching) = match node {
            Node::Only(g, refiner)
                if self.leaf.iter().map(|&p| g.image(p)).eq(self.partition.fixed().iter().copied()) =>
            {
                (g, refiner)
            }
            Node::Discrete if self.leaf.len() == self.partition.degree() => (self.closed_map()?, usize::MAX),
            _ => return Ok(None),
        };
        self.partition.charge(2 * self.partition.degree());
        let others = self.refiners.iter().enumerate().filter(|(index, _)| *index != vouching);
        Ok(accept(others.map(|(_, refiner)| refiner), &g)?.then_some(g))
    }

    /// The permutation that moves no more than the fixed points require, if it is a solution (Darga, Sakallah, Markov).
    fn guess(&self) -> Result<Option<Perm>> {
        let g = self.closed_map()?;
        Ok(accept(&self.refiners, &g)?.then_some(g))
    }

    /// The map from the left fixed points to the right ones, with each of its paths closed to a cycle.
    fn closed_map(&self) -> Result<Perm> {
        let mut images = (0..self.partition.degree() as u32).collect_vec();
        let mut sources = images.clone();
        for (&point, &image) in self.leaf.iter().zip(self.partition.fixed()) {
            let (old_image, old_source) = (images[point as usize], sources[image as usize]);
            (images[old_source as usize], sources[old_image as usize]) = (old_image, old_source);
            (images[point as usize], sources[image as usize]) = (image, point);
        }
        Perm::from_images(images)
    }

    fn restore(&mut self, mark: Mark) {
        self.partition.restore(mark);
        self.refiners.iter_mut().for_each(|refiner| refiner.retract(mark.fixed));
    }

    /// Refines the root.
    fn start(&mut self, side: Side) -> Result<Node> {
        self.control.check()?;
        for (index, refiner) in self.refiners.iter_mut().enumerate() {
            if let Err(stop) = refiner.start(side, &mut self.partition) {
                return stopped(stop.0, index);
            }
        }
        self.refine(side, Mark::default())
    }

    /// Puts `point` into a cell of its own, and refines.
    fn fix(&mut self, side: Side, point: u32) -> Result<Node> {
        self.nodes += 1;
        match self.nodes % 256 {
            1 => self.control.report("search", self.nodes, None)?,
            _ => self.control.check()?,
        }
        let before = self.partition.mark();
        self.partition.charge(16);
        self.partition.weigh(point, 0);
        if self.partition.split_weighted().is_err() {
            return Ok(Node::Dead);
        }
        self.refine(side, before)
    }

    /// Calls the first refiner that has not seen every cell, until there is none.
    fn refine(&mut self, side: Side, before: Mark) -> Result<Node> {
        self.seen.fill(before);
        let mut checked = self.partition.work();
        while !self.partition.is_discrete() {
            let Some(index) = self.seen.iter().position(|seen| seen.cells < self.partition.cell_count()) else {
                return Ok(Node::Open);
            };
            if self.partition.work() > checked + 10_000 {
                checked = self.partition.work();
                self.control.check()?;
            }
            self.partition.announce(std::mem::replace(&mut self.seen[index], self.partition.mark()));
            let step = match index.checked_sub(self.refiners.len()) {
                None => self.refiners[index].refine(side, &mut self.partition),
                Some(index) => self.refiners[index].deepen(side, &mut self.partition),
            };
            if let Err(stop) = step {
                return stopped(stop.0, index % self.refiners.len());
            }
        }
        Ok(Node::Discrete)
    }
}

fn stopped(cause: Cause, refiner: usize) -> Result<Node> {
    match cause {
        Cause::Mismatch => Ok(Node::Dead),
        Cause::Only(g) => Ok(Node::Only(*g, refiner)),
        Cause::Error(error) => Err(*error),
    }
}

/// Adds `g` to the `strong` generators if it joins some of their `orbits`.
fn adopt(g: Perm, strong: &mut Vec<Perm>, orbits: &mut UnionFind) {
    if g.moved_points().filter(|&point| orbits.union(point as usize, g.image(point) as usize).is_some()).count() > 0 {
        strong.push(g);
    }
}
