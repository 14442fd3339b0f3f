//! A table of positions that many threads fill at once, by linear probing.
//!
//! A slot holds 32 bits of a point's hash and its position. The hash picks the slot and spares most comparisons; the
//! caller's comparison decides. The slots are nearly in order of hash, so growing reads and writes them in sequence.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

/// The most positions in a table: seven tenths of 2³² slots, rounded down.
pub(super) const MOST_POINTS: usize = 3_000_000_000;
/// A table of fewer slots is cheap, so it grows fourfold and on one thread.
const SMALL: usize = 1 << 18;

#[derive(Debug)]
pub(super) struct Table {
    /// 0, or the hash above one more than the position. Their number is a power of two.
    slots: Vec<AtomicU64>,
}

impl Table {
    pub(super) fn new() -> Self {
        Self { slots: (0..64).map(|_| AtomicU64::new(0)).collect() }
    }

    pub(super) fn bytes(&self) -> usize {
        8 * self.slots.len()
    }

    #[inline(always)]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    /// Reads the first slot of each hash. No load waits for another, so their cache misses overlap.
    #[inline(always)]
    pub(super) fn warm(&self, hashes: &[u32]) {
        std::hint::black_box(hashes.iter().fold(0, |sum, &hash| sum ^ self.slots[self.home(hash)].load(Relaxed)));
    }

    /// The first position with this `hash` that passes `is_point`.
    #[inline(always)]
    pub(super) fn find(&self, hash: u32, is_point: impl Fn(u32) -> bool) -> Option<u32> {
        let mut slot = self.home(hash);
        loop {
            let entry = self.slots[slot].load(Relaxed);
            let position = (entry as u32).checked_sub(1)?;
            if (entry >> 32) as u32 == hash && is_point(position) {
                return Some(position);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    /// Records a point that is not in the table, which must have room.
    #[inline(always)]
    pub(super) fn insert(&self, hash: u32, position: u32) {
        let (entry, mut slot) = (u64::from(hash) << 32 | u64::from(position + 1), self.home(hash));
        while self.slots[slot].load(Relaxed) != 0
            || self.slots[slot].compare_exchange(0, entry, Relaxed, Relaxed).is_err()
        {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    /// The slots that a table of `len` positions needs, if this one has too few.
    pub(super) fn slots_for(&self, len: usize) -> Option<usize> {
        let least = len + len / 7 * 3 + 1;
        let step = if self.slots.len() < SMALL { 4 } else { 2 };
        (least > self.slots.len()).then(|| least.next_power_of_two().max(step * self.slots.len()))
    }

    /// Moves the positions into `count` slots, on the threads of the current pool if `parallel`.
    pub(super) fn grow(&mut self, count: usize, parallel: bool) {
        let (parallel, empty) = (parallel && count > SMALL, |_| AtomicU64::new(0));
        let slots =
            if parallel { (0..count).into_par_iter().map(empty).collect() } else { (0..count).map(empty).collect() };
        let old = std::mem::replace(&mut self.slots, slots);
        if parallel {
            old.par_chunks(1 << 14).for_each(|slots| self.adopt(slots));
        } else {
            self.adopt(&old);
        }
    }

    fn adopt(&self, slots: &[AtomicU64]) {
        let mut entries = [0; 256];
        for slots in slots.chunks(256) {
            // Gathering the full slots first spares a branch that cannot be predicted.
            let mut count = 0;
            for entry in slots.iter().map(|slot| slot.load(Relaxed)) {
                entries[count % 256] = entry;
                count += usize::from(entry != 0);
            }
            entries[..count].iter().for_each(|&entry| self.insert((entry >> 32) as u32, entry as u32 - 1));
        }
    }
}

impl Clone for Table {
    fn clone(&self) -> Self {
        Self { slots: self.slots.iter().map(|slot| AtomicU64::new(slot.load(Relaxed))).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_hashes_are_told_apart_before_and_after_growth() {
        let mut table = Table::new();
        (0..40).for_each(|position| table.insert(u32::MAX, position));
        for count in [256, 1024] {
            assert!((0..40).all(|wanted| table.find(u32::MAX, |position| position == wanted) == Some(wanted)));
            assert_eq!(table.find(u32::MAX, |position| position == 40), None);
            table.grow(count, false);
        }
    }
}
