//! Cutting a generating set down without a stabilizer chain.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use schreier_core::internal::products_per_check;
use schreier_core::{BlackBox, Control, Result};

use crate::{Perm, Sym};

/// The least point that `g` moves, and its image.
fn lead(g: &Perm) -> Option<(u32, u32)> {
    g.0.first_moved().map(|point| (point, g.image(point)))
}

/// Sims's stripping filter: at most n(n − 1)/2 generators of the same group, where n is the degree.
///
/// No two of them agree in their least moved point and its image. A generator that agrees with an earlier one is
/// divided by it, and then fixes more points.
///
/// ```
/// use schreier::perm::{groups, sims_filter};
/// assert_eq!(sims_filter(groups::symmetric(5)?.elements()?).len(), 10);
/// # Ok::<(), schreier::Error>(())
/// ```
pub fn sims_filter(generators: impl IntoIterator<Item = Perm>) -> Vec<Perm> {
    sims_filter_within(generators, &Control::unlimited()).expect("there is no limit")
}

/// As [`sims_filter`], unless `control` stops it.
pub fn sims_filter_within(generators: impl IntoIterator<Item = Perm>, control: &Control) -> Result<Vec<Perm>> {
    let (mut inverses, mut bytes, mut patience) = (BTreeMap::new(), 0, 1);
    for mut g in generators {
        loop {
            patience -= 1;
            if patience == 0 {
                control.check()?;
                patience = products_per_check(&Sym, &g);
            }
            let Some(lead) = lead(&g) else { break };
            match inverses.entry(lead) {
                Entry::Occupied(inverse) => g *= inverse.get(),
                Entry::Vacant(slot) => {
                    bytes += size_of::<Perm>() + Sym.heap_bytes(&g);
                    control.check_memory("the generators in Sims's filter", bytes)?;
                    slot.insert(g.inverse());
                    break;
                }
            }
        }
    }
    Ok(inverses.into_values().map(|g| g.inverse()).collect())
}

/// Jerrum's filter: at most n − 1 generators of the same group, where n is the degree.
///
/// Each generator is an edge from its least moved point to that point's image, and the edges are kept a forest. The
/// product around a cycle, from its least point, fixes more points than the first factor, which it replaces.
///
/// ```
/// use schreier::perm::{groups, jerrum_filter};
/// assert_eq!(jerrum_filter(groups::symmetric(5)?.elements()?).len(), 4);
/// # Ok::<(), schreier::Error>(())
/// ```
pub fn jerrum_filter(generators: impl IntoIterator<Item = Perm>) -> Vec<Perm> {
    jerrum_filter_within(generators, &Control::unlimited()).expect("there is no limit")
}

/// As [`jerrum_filter`], unless `control` stops it.
pub fn jerrum_filter_within(generators: impl IntoIterator<Item = Perm>, control: &Control) -> Result<Vec<Perm>> {
    let (mut forest, mut bytes) = (Forest::default(), 0);
    for mut g in generators {
        // A search through the forest costs more than a look at the control.
        while let Some((from, to)) = control.check().map(|()| lead(&g))? {
            let Some(cycle) = forest.path(to, from) else {
                bytes += 2 * (size_of::<Perm>() + Sym.heap_bytes(&g));
                control.check_memory("the generators in Jerrum's filter", bytes)?;
                forest.link(from, to, g);
                break;
            };
            let least = (0..cycle.len()).min_by_key(|&place| cycle[place]).expect("a cycle has points");
            let mut factors: Vec<_> = cycle.windows(2).map(|edge| &forest.edges[&edge[0]][&edge[1]]).collect();
            factors.push(&g);
            factors.rotate_left(least);
            let mut product = Perm::identity();
            for batch in factors.chunks(products_per_check(&Sym, &g)) {
                control.check()?;
                product = batch.iter().fold(product, |product, &factor| product * factor);
            }
            if let Some(&next) = cycle.get(least + 1) {
                forest.unlink(cycle[least], next);
                forest.link(from, to, g);
            }
            g = product;
        }
    }
    let edges = forest.edges.into_iter().flat_map(|(from, edges)| edges.into_iter().filter(move |(to, _)| from < *to));
    Ok(edges.map(|(_, g)| g).collect())
}

/// For each point, its neighbours and the permutation that leads to each.
#[derive(Default)]
struct Forest {
    edges: BTreeMap<u32, BTreeMap<u32, Perm>>,
}

impl Forest {
    fn link(&mut self, from: u32, to: u32, g: Perm) {
        self.edges.entry(to).or_default().insert(from, g.inverse());
        self.edges.entry(from).or_default().insert(to, g);
    }

    fn unlink(&mut self, a: u32, b: u32) {
        self.edges.entry(a).or_default().remove(&b);
        self.edges.entry(b).or_default().remove(&a);
    }

    /// The points on the way from `start` to `goal`, both included.
    fn path(&self, start: u32, goal: u32) -> Option<Vec<u32>> {
        let (mut next_towards_goal, mut stack) = (BTreeMap::from([(goal, goal)]), vec![goal]);
        while let Some(point) = stack.pop() {
            for &neighbour in self.edges.get(&point).into_iter().flat_map(BTreeMap::keys) {
                if let Entry::Vacant(slot) = next_towards_goal.entry(neighbour) {
                    slot.insert(point);
                    stack.push(neighbour);
                }
            }
        }
        next_towards_goal.get(&start)?;
        Some(std::iter::successors(Some(start), |point| (*point != goal).then(|| next_towards_goal[point])).collect())
    }
}
