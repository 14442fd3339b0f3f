//! The order in which the levels of a chain are proved.
//!
//! The proof of a level assumes that those below are complete, but need not wait for their proofs: if all succeed, the
//! chain is complete, and otherwise only the deepest failure counts. So one thread works from the bottom up while the
//! others work from the top, where levels cost most. Each level has a random generator of its own, so the outcome does
//! not depend on the number of threads.

use std::any::Any;
use std::sync::Mutex;

use rand::Rng;
use rayon::prelude::*;

use super::proof::{missing_generator, usual_tests};
use super::sifting::{PARALLEL_COST, sift_cost};
use crate::chain::Sifter;
use crate::orbit::label;
use crate::{Cancel, Control, Faithful, Level, Random, Result};

/// Shorter orbits have shallow trees as they are.
const LONG_ORBIT: usize = 200;
/// More labels than this shorten the paths little further.
const MOST_SHORTCUTS: usize = 12;
/// New trees take about this part of the time of the proof.
const TREE_SHARE: usize = 8;

/// The estimated cost of proving the first `count` of `levels`, in point images.
pub(super) fn proof_cost<G: Faithful>(levels: &[Level<G>], count: usize, sifter: &Sifter<G>) -> usize {
    let mut tests = 0;
    for level in &levels[..count] {
        tests += usual_tests(level.labels.len());
    }
    tests.saturating_mul(sift_cost(levels, sifter))
}

/// What the proofs of all levels share.
pub(super) struct Proof<'a, G: Faithful> {
    pub(super) group: &'a G,
    /// It must decide membership exactly.
    pub(super) sifter: &'a Sifter<G>,
    pub(super) control: &'a Control,
}

impl<G: Faithful> Proof<'_, G> {
    /// Whether work of this `cost` on `levels` is best done side by side. Packed orbits use all threads and much
    /// memory by themselves.
    fn is_shared(&self, levels: &[Level<G>], cost: usize) -> bool {
        cost >= 2 * PARALLEL_COST && !levels.iter().any(|level| level.orbit().is_packed()) && self.control.threads() > 1
    }

    /// The deepest of the first `count` levels that is incomplete, and an element that fixes its point and does not sift.
    #[inline(never)]
    pub(super) fn deepest_fault(
        &self,
        levels: &[Level<G>],
        count: usize,
        rng: &mut Random,
    ) -> Result<Option<(usize, G::Element)>> {
        let seed = rng.next_u64();
        let new_prover = || -> Prover<'_> {
            let mut sifter = self.sifter.clone();
            Box::new(move |depth, control| {
                let mut rng = level_rng(seed, depth);
                let missing = missing_generator(self.group, &levels[depth..], &mut sifter, &mut rng, control)?;
                Ok(missing.map(|g| Box::new(g) as Found))
            })
        };
        let is_shared = count > 1 && self.is_shared(levels, proof_cost(levels, count, self.sifter));
        let Some((depth, found)) = deepest(count, levels.len(), is_shared, &new_prover, self.control)? else {
            return Ok(None);
        };
        Ok(Some((depth, *found.downcast().expect("the provers find elements"))))
    }

    /// Gives the trees that the proof will walk most often more labels, and so shorter paths.
    #[inline(never)]
    pub(super) fn shorten_trees(&self, levels: &mut [Level<G>], rng: &mut Random) -> Result<()> {
        let seed = rng.next_u64();
        let is_shared = self.is_shared(levels, proof_cost(levels, levels.len(), self.sifter) / TREE_SHARE);
        let shorten = |depth: usize| {
            let shorter = self.shortened(&levels[depth], depth, &mut level_rng(seed, depth))?;
            Ok(shorter.map(|level| Box::new(level) as Found))
        };
        for (depth, found) in find_all(levels.len(), is_shared, &shorten, self.control)? {
            levels[depth] = *found.downcast().expect("levels were made");
        }
        Ok(())
    }

    /// `level` with a shallower tree, if that pays at this `depth`.
    fn shortened(&self, level: &Level<G>, depth: usize, rng: &mut Random) -> Result<Option<Level<G>>> {
        let length = level.orbit().len();
        // The tests of each level above pass through this one, and save about 32 products. A new tree costs about
        // eight images for each point.
        let pays = depth >= 2 && length >= LONG_ORBIT && length <= 4 * depth * self.sifter.cost().0;
        if !pays || level.orbit().is_packed() {
            return Ok(None);
        }
        let mut shortcuts = Vec::new();
        for _ in 0..MOST_SHORTCUTS.min(2 * depth) {
            let far = length / 2 + rng.below(length - length / 2);
            shortcuts.push(label(self.group, level.transversal(far)));
        }
        Ok(Some(Level::new(self.group, level.base_point().clone(), level.labels.to_vec(), &shortcuts, self.control)?))
    }
}

fn level_rng(seed: u64, depth: usize) -> Random {
    Random::new(seed.wrapping_add(depth as u64))
}

/// An element or a level. Its type is hidden from the code that runs the threads, so that this is compiled once.
type Found = Box<dyn Any + Send>;

/// Proves the level at some depth, or finds a missing generator.
type Prover<'a> = Box<dyn FnMut(usize, &Control) -> Result<Option<Found>> + 'a>;

/// The greatest depth below `count` at which a prover finds something, and that thing. There are `total` levels.
fn deepest<'a>(
    count: usize,
    total: usize,
    is_shared: bool,
    new_prover: &(dyn Fn() -> Prover<'a> + Sync),
    control: &Control,
) -> Result<Option<(usize, Found)>> {
    let waiting = Mutex::new(0..count);
    // Thrown once a failure from below makes the proofs above it pointless.
    let pointless = Cancel::new();
    let work = |is_upward: bool, control: &Control| {
        let (mut prove, mut fault) = (new_prover(), None);
        loop {
            let mut depths = waiting.lock().expect("nothing panics under the lock");
            let Some(depth) = (if is_upward { depths.next_back() } else { depths.next() }) else { return fault };
            let done = total - depths.len() - 1;
            drop(depths);
            let outcome = control.report("proof", done as u64, Some(total as u64)).and_then(|()| prove(depth, control));
            if let Some(outcome) = outcome.transpose() {
                fault = Some((depth, outcome));
                if is_upward {
                    pointless.cancel();
                    return fault;
                }
            }
        }
    };
    let fault = if is_shared {
        let speculative = control.clone().with_cancel(&pointless);
        let workers = (0..control.threads().min(count)).into_par_iter().with_max_len(1);
        let faults = workers.filter_map(|worker| work(worker == 0, if worker == 0 { control } else { &speculative }));
        control.parallel(|| faults.max_by_key(|fault| fault.0))
    } else {
        work(true, control)
    };
    fault.map(|(depth, outcome)| Ok((depth, outcome?))).transpose()
}

/// What `find` finds at the depths below `count`.
fn find_all(
    count: usize,
    is_shared: bool,
    find: &(dyn Fn(usize) -> Result<Option<Found>> + Sync),
    control: &Control,
) -> Result<Vec<(usize, Found)>> {
    let find = |depth| Some(find(depth).transpose()?.map(|found| (depth, found)));
    match is_shared {
        true => control.parallel(|| (0..count).into_par_iter().with_max_len(1).filter_map(find).collect()),
        false => (0..count).filter_map(find).collect(),
    }
}
