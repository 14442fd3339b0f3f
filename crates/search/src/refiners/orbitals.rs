//! The sparse orbital graphs of a group, from its generators alone (Jefferson, Pfeiffer, Waldecker).
//!
//! For each orbit, random elements that fix its first point show where the short suborbits may be. Those points are
//! carried to every other point of the orbit along a spanning tree. Each remaining edge of the Schreier graph is a
//! Schreier generator, and joins or discards the candidates that it confuses. So the result is invariant by Schreier's
//! lemma whatever the random elements were. The cost is the number of arcs times the number of generators.

use std::cmp::Reverse;
use std::rc::Rc;

use itertools::Itertools;
use schreier_core::{Control, Random, Result};
use schreier_perm::internal::{Patience, orbits_of_samples};
use schreier_perm::{Perm, PermGroup, PermGroupExt};
use schreier_support::hash::mix;
use schreier_support::{UnionFind, sorted_by_key};

use super::graph::Graph;
use crate::orbits::{Orbits, Sampler, orbits_of};
use crate::{Partition, Refiner, Side, Step};

/// Sampling ends after so many elements in a row that join nothing. Suborbits that it misses are joined later.
const IDLE_SAMPLES: usize = 2;

/// The number of arcs that is worth its cost in most searches at this `degree`.
pub(super) fn modest_size(degree: usize) -> usize {
    (degree * (4 * degree.isqrt()).max(32)).min((1 << 18).max(8 * degree)).min(1 << 21)
}

/// The same for a group whose order has so many `bits`. One that is small for its degree has a shallow search tree,
/// where graphs save little.
pub(super) fn modest_size_in(degree: usize, bits: u64) -> usize {
    let bits = bits as usize;
    if 32 * bits < degree { 0 } else { modest_size(degree).min((degree * bits / 2).max(1 << 15)) }
}

/// The union of the sparsest orbital graphs, each with its own weight, up to `size` arcs. The densest between two
/// orbits is left out, as the others imply it.
pub(super) fn orbital_graph(
    generators: &[Perm],
    orbits: &Orbits,
    size: usize,
    rng: &mut Random,
    control: &Control,
) -> Result<Graph> {
    let (mut graph, degree) = (Graph::default(), orbits.iter().map(<[u32]>::len).sum::<usize>());
    let sources = sorted_by_key(orbits.moved(), |orbit| Reverse(orbit.len()))
        .into_iter()
        .take(size / (8 * degree) + 1)
        .collect_vec();
    let valency = size / sources.iter().map(|orbit| orbit.len()).sum::<usize>().max(1);
    control.check_memory("an orbital graph", 12 * size.min(degree * degree))?;
    for orbit in sources {
        let candidates = short_suborbits(generators, orbits, orbit[0], (degree, valency), rng, control)?;
        if !candidates.is_empty() {
            carry(generators, orbit, &candidates, degree, &mut graph, control)?;
        }
    }
    Ok(graph)
}

/// The shortest orbits of a random subgroup of the stabilizer of `point`, of at most `valency` points together.
fn short_suborbits(
    generators: &[Perm],
    orbits: &Orbits,
    point: u32,
    (degree, valency): (usize, usize),
    rng: &mut Random,
    control: &Control,
) -> Result<Vec<Vec<u32>>> {
    let sampler = Sampler::new(generators, point, control)?;
    let (mut letters, mut last) = (generators.iter().cycle(), Perm::identity());
    let draw = || {
        last = sampler.sample(&(&last * letters.next().expect("a moved point has a generator")), rng);
        last.clone()
    };
    // The stabilizer has at least the group's orbits and the point itself, and those give no graph.
    let patience = Patience { idle: IDLE_SAMPLES, orbits: orbits.count() + 1 };
    let (mut classes, count) = orbits_of_samples(degree, 0..degree as u32, patience, draw, control)?;
    if count <= patience.orbits {
        return Ok(Vec::new());
    }
    let mut roots = Vec::new();
    for orbit in orbits.moved() {
        let others = orbit.iter().filter(|&&p| p != point).map(|&p| p as usize);
        let own = others.filter(|&p| classes.find(p) == p).collect_vec();
        let own = own.into_iter().map(|root| (classes.size(root), root)).sorted_unstable();
        roots.extend(own.dropping_back(1));
    }
    roots.sort_unstable();
    let (mut places, mut suborbits, mut total) = (vec![u32::MAX; degree], Vec::new(), 0);
    for (size, root) in roots {
        total += size;
        if total <= valency {
            places[root] = suborbits.len() as u32;
            suborbits.push(Vec::new());
        }
    }
    for p in 0..if suborbits.is_empty() { 0 } else { degree } {
        suborbits.get_mut(places[classes.find(p)] as usize).into_iter().for_each(|suborbit| suborbit.push(p as u32));
    }
    Ok(suborbits)
}

/// Adds the arcs from `orbit`, which is in breadth-first order, to the `candidates` that prove to be suborbits.
fn carry(
    generators: &[Perm],
    orbit: &[u32],
    candidates: &[Vec<u32>],
    degree: usize,
    graph: &mut Graph,
    control: &Control,
) -> Result<()> {
    let kinds = (0..).zip(candidates).flat_map(|(kind, suborbit)| suborbit.iter().map(move |_| kind)).collect_vec();
    let (valency, outside) = (kinds.len(), candidates.len() as u32);
    let (mut heads, mut rows) = (candidates.concat(), vec![u32::MAX; degree]);
    heads.reserve(valency * orbit.len());
    rows[orbit[0] as usize] = 0;
    let (mut classes, mut kind_of) = (UnionFind::new(candidates.len() + 1), vec![outside; degree]);
    for (&tail, g) in itertools::iproduct!(orbit, generators) {
        let (from, image) = (rows[tail as usize] as usize, g.image(tail) as usize);
        if rows[image] == u32::MAX {
            control.check()?;
            rows[image] = heads.len() as u32;
            heads.extend_from_within(from..from + valency);
            heads[rows[image] as usize..].iter_mut().for_each(|head| *head = g.image(*head));
            continue;
        }
        let row = &heads[rows[image] as usize..][..valency];
        row.iter().zip(&kinds).for_each(|(&head, &kind)| kind_of[head as usize] = kind);
        for (&head, &kind) in heads[from..from + valency].iter().zip(&kinds) {
            let other = kind_of[g.image(head) as usize];
            if other != kind {
                classes.union(kind as usize, other as usize);
            }
        }
        row.iter().for_each(|&head| kind_of[head as usize] = outside);
    }
    let discarded = classes.find(outside as usize);
    let kept =
        kinds.iter().map(|&kind| classes.find(kind as usize)).enumerate().filter(|&(_, class)| class != discarded);
    let kept = kept.map(|(slot, class)| (slot, mix(orbit[0].into(), class as u64) as u32)).collect_vec();
    for &tail in orbit {
        let row = &heads[rows[tail as usize] as usize..][..valency];
        graph.set_row(tail, kept.iter().map(|&(slot, weight)| (row[slot], weight)));
    }
    Ok(())
}

/// What a group's orbits and sparse orbital graphs say of its members. It accepts every permutation.
#[derive(Clone)]
pub(crate) struct PreservesOrbitals {
    degree: usize,
    orbits: Rc<Orbits>,
    pub(super) graph: Rc<Graph>,
}

impl PreservesOrbitals {
    pub(crate) fn new(group: &PermGroup) -> Result<Self> {
        let (degree, control) = (group.degree().max(2), group.control());
        let orbits = orbits_of(group.generators(), degree);
        let graph = orbital_graph(group.generators(), &orbits, modest_size(degree), &mut control.rng(), control)?;
        Ok(Self { degree, orbits: Rc::new(orbits), graph: Rc::new(graph) })
    }

    pub(crate) fn has_arcs(&self) -> bool {
        self.graph.arc_count() > 0
    }
}

impl Refiner for PreservesOrbitals {
    fn accepts(&self, _: &Perm) -> Result<bool> {
        Ok(true)
    }

    fn degree(&self) -> usize {
        self.degree
    }

    fn start(&mut self, _: Side, partition: &mut Partition) -> Step {
        partition.split_by(|_, p| if (p as usize) < self.degree { self.orbits.number(p) as u64 } else { p.into() })
    }

    fn refine(&mut self, _: Side, partition: &mut Partition) -> Step {
        self.graph.refine(partition, partition.new_cells().start.max(1)..partition.new_cells().end, Some, |p| p)
    }
}
