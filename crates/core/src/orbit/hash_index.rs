//! A hash table of positions in a list of points.

use std::hash::{BuildHasher, Hash};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

/// Each position with its point's hash, so that growing the table touches no point.
#[derive(Debug)]
pub(super) struct HashIndex(HashTable<Entry>);

/// A derived `clone` would be compiled anew with every type of point.
impl Clone for HashIndex {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    position: u32,
    hash: u32,
}

#[inline]
pub(super) fn hash(point: &impl Hash) -> u32 {
    let hash = FixedState::default().hash_one(point);
    (hash ^ (hash >> 32)) as u32
}

/// The table takes its bucket from the low bits and its tag from the high ones, so both must depend on `hash`.
#[inline]
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl HashIndex {
    pub(super) fn new() -> Self {
        Self(HashTable::new())
    }

    /// The position with this `hash` that passes `is_wanted`.
    #[inline]
    pub(super) fn find(&self, hash: u32, is_wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let entry = self.0.find(spread(hash), |entry| entry.hash == hash && is_wanted(entry.position as usize))?;
        Some(entry.position as usize)
    }

    /// Adds the position of a point that is not yet present.
    pub(super) fn insert(&mut self, hash: u32, position: usize) {
        self.0.insert_unique(spread(hash), Entry { position: position as u32, hash }, |entry| spread(entry.hash));
    }

    pub(super) fn bytes(&self) -> usize {
        self.0.allocation_size()
    }
}
