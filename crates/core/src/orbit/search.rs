//! The tuned orbit algorithm: a breadth-first search that applies one letter to a whole batch of points at a time.
//!
//! It finds the orbit that [`textbook::orbit`](crate::textbook::orbit) finds, with each point at the same distance.
//! Batches let a backend prepare an element once, and let packed points be moved on all threads.
//! Nothing here knows the group or the points, so it is compiled once.
//!
//! A *shallow* tree has depth at most 2·log₂(size) + 2. Whenever the search would go deeper, the transversal element
//! of the deepest point becomes a new label and the search starts again, as in the cube method of Babai, Cooperman,
//! Finkelstein and Seress. One long cycle gets the labels g, g¹², g²⁰⁰, … in this way.

use std::ops::Range;

use crate::{Control, Result};

/// The most points to move at once, so that their images stay in the cache.
const BATCH: usize = 1 << 13;
/// The same for packed points, whose batches are shared among threads.
const PACKED_BATCH: usize = 1 << 16;
/// A batch may always have this many points. Beyond that, it has at most an eighth of the orbit so far.
const SMALL_BATCH: usize = 64;
/// Points between two checks of the size. A check takes about as long as moving a few dozen.
const POINTS_BETWEEN_CHECKS: usize = 1024;
/// Shorter orbits stay unpacked, since a kernel would not repay its tables.
const PACKED_FROM: usize = 1 << 12;
/// Up to this length, starting again costs little beside an orbit that is going to be very long.
const CHEAP_RESTART: usize = 4 * PACKED_FROM;
/// How often a search starts again with one more helping letter, before all letters become closing ones.
const EARLY_RESTARTS: usize = 3;

/// A label's place in the tree's list, doubled, plus 1 where its inverse is meant.
pub(super) type Letter = u32;

pub(super) fn batch_size(is_packed: bool) -> usize {
    if is_packed { PACKED_BATCH } else { BATCH }
}

/// A tree, as the search sees it.
pub(super) trait Growing {
    /// Hangs the new images of the points at `positions` under `letter` into the tree. Returns its length.
    fn apply(&mut self, positions: Range<usize>, letter: Letter) -> Result<usize>;

    /// Whether the caller has seen enough.
    fn is_enough(&self) -> bool;

    /// An error if the tree is past a limit.
    fn check_size(&self) -> Result<()>;

    /// Whether the action has a packing, as actions with very long orbits do.
    fn can_pack(&self) -> bool;

    /// Packs the points if they are hashed and have a packing, and says whether it did.
    fn pack(&mut self) -> Result<bool>;

    /// Makes the transversal element of the last point a label, and forgets all points but the root.
    fn restart_with_shortcut(&mut self) -> Letter;
}

/// The letters that a search applies.
pub(super) struct Alphabet {
    /// Applied to every point, so that the result is closed under them.
    pub(super) closing: Vec<Letter>,
    /// Applied while the search still expands quickly, to keep the tree shallow.
    pub(super) helping: Vec<Letter>,
}

/// How a search ends.
#[derive(PartialEq, Eq)]
pub(super) enum Outcome {
    Closed,
    /// A tree that was to be shallow grew too slowly.
    TooDeep,
}

/// A search in progress.
pub(super) struct Search<'a> {
    pub(super) tree: &'a mut dyn Growing,
    pub(super) control: &'a Control,
    pub(super) len: usize,
    /// An upper bound on the length of a path.
    pub(super) depth: usize,
    pub(super) is_packed: bool,
}

/// What a search aims at besides the orbit.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    /// Shortest paths, until the tree is enough.
    ShortestPaths,
    Shallow,
    /// Shallow, and a tree that is packed while it still grows slowly counts as too deep.
    ShallowFromTheStart,
}

impl Search<'_> {
    /// Closes a tree of one point under its first `generators` labels, along shortest paths.
    pub(super) fn shortest_paths(&mut self, generators: usize) -> Result<()> {
        let closing = (0..generators as Letter).map(|place| 2 * place).collect();
        self.close(0, &Alphabet { closing, helping: Vec::new() }, Aim::ShortestPaths).map(drop)
    }

    /// Closes a tree of one point under the first `generators` of its `labels`, and keeps it shallow.
    pub(super) fn shallow(&mut self, generators: usize, labels: usize) -> Result<()> {
        let is_generator = |letter: &Letter| letter.is_multiple_of(2) && (*letter as usize) < 2 * generators;
        let (closing, helping) = (0..2 * labels as Letter).partition(is_generator);
        let mut alphabet = Alphabet { closing, helping };
        let mut early_restarts = EARLY_RESTARTS;
        loop {
            let aim = if early_restarts > 0 { Aim::ShallowFromTheStart } else { Aim::Shallow };
            if self.close(0, &alphabet, aim)? == Outcome::Closed {
                return Ok(());
            }
            let shortcut = self.tree.restart_with_shortcut();
            alphabet.helping.extend([shortcut, shortcut + 1]);
            // A helping letter costs a very long orbit far less than a closing one.
            if early_restarts > 0 && self.len < CHEAP_RESTART && self.tree.can_pack() {
                early_restarts -= 1;
            } else {
                early_restarts = 0;
                alphabet.closing.append(&mut alphabet.helping);
            }
            (self.len, self.depth, self.is_packed) = (1, 0, false);
        }
    }

    /// Closes a shallow tree that is closed under all `generators` but the last.
    pub(super) fn extend(&mut self, generators: Vec<Letter>) -> Result<Outcome> {
        let old_len = self.len;
        let newcomer = *generators.last().expect("there is a new generator");
        let size = batch_size(self.is_packed);
        for start in (0..old_len).step_by(size) {
            self.len = self.tree.apply(start..old_len.min(start + size), newcomer)?;
        }
        self.depth += 1;
        let inverses = generators.iter().map(|letter| letter + 1).collect();
        self.close(old_len, &Alphabet { closing: generators, helping: inverses }, Aim::Shallow)
    }

    /// The orbit algorithm. Every point before `next` has had all closing letters applied to it.
    fn close(&mut self, mut next: usize, alphabet: &Alphabet, aim: Aim) -> Result<Outcome> {
        let mut sphere_end = self.len;
        let mut last_check = next;
        let mut mostly_new = true;
        while next < self.len {
            debug_assert!(next <= sphere_end && sphere_end <= self.len, "a batch lies within one sphere");
            if next == sphere_end {
                sphere_end = self.len;
                self.depth += 1;
            }
            match aim {
                Aim::ShortestPaths if self.tree.is_enough() => break,
                Aim::Shallow | Aim::ShallowFromTheStart if self.is_too_deep() => return Ok(Outcome::TooDeep),
                _ => {}
            }
            let batch = next..sphere_end.min(next + self.batch_len());
            let helping = if self.is_expanding(next, mostly_new) { &alphabet.helping[..] } else { &[] };
            let mut most_found = 0;
            for &letter in alphabet.closing.iter().chain(helping) {
                most_found = most_found.max(self.apply(batch.clone(), letter)?);
            }
            mostly_new = are_mostly_new(most_found, batch.len());
            next = batch.end;
            if next - last_check >= POINTS_BETWEEN_CHECKS {
                last_check = next;
                self.tree.check_size()?;
                if aim != Aim::ShortestPaths && self.pack()? && aim == Aim::ShallowFromTheStart && self.is_slow(next) {
                    return Ok(Outcome::TooDeep);
                }
            }
        }
        Ok(Outcome::Closed)
    }

    /// Applies `letter` to `batch`, and returns the number of new points.
    #[inline]
    fn apply(&mut self, batch: Range<usize>, letter: Letter) -> Result<usize> {
        if batch.len() >= SMALL_BATCH {
            self.control.check()?;
        }
        let old_len = self.len;
        self.len = self.tree.apply(batch, letter)?;
        Ok(self.len - old_len)
    }

    fn batch_len(&self) -> usize {
        batch_size(self.is_packed).min(self.len / 8 + SMALL_BATCH)
    }

    fn is_too_deep(&self) -> bool {
        self.depth > 2 * self.len.ilog2() as usize + 2
    }

    /// Whether the helping letters still find enough to pay: the orbit is tiny, or two thirds of it are waiting.
    fn is_expanding(&self, next: usize, mostly_new: bool) -> bool {
        /// Too few points to tell how fast they grow.
        const TINY: usize = 16;
        if self.is_packed { mostly_new } else { self.len > 3 * next || self.len < TINY }
    }

    /// Packs the points of an orbit that has become long, and says whether it did.
    fn pack(&mut self) -> Result<bool> {
        let packs = self.len >= PACKED_FROM && !self.is_packed && self.tree.pack()?;
        self.is_packed |= packs;
        Ok(packs)
    }

    /// Whether the orbit has less than doubled at each step, and is far from closed: a fifth of it is waiting.
    fn is_slow(&self, next: usize) -> bool {
        self.depth > self.len.ilog2() as usize && self.len < CHEAP_RESTART && 4 * self.len > 5 * next
    }
}

/// Whether seven of eight images were new. Once fewer are, the rest of a long orbit lies only a few steps deeper.
fn are_mostly_new(found: usize, tried: usize) -> bool {
    /// Smaller batches are too small a sample.
    const SAMPLE: usize = 256;
    tried < SAMPLE || 8 * found > 7 * tried
}
