//! What a packed collector knows: the relations as masks of lanes, and the tables that it has filled so far.

use std::sync::atomic::{AtomicU64, AtomicUsize};
use std::sync::{Arc, OnceLock};

use super::blocks::{Block, partition};
use super::lanes::{Adder, Lanes, Vector};
use super::table::Table;
use crate::presentation::Relations;

/// The most digits in a block of the second tier. With more, the tables fall out of the cache and products slow down.
pub(super) const BLOCK_SIZE: usize = 27;

/// The second tier is not used if its tables could outgrow this many bytes.
const MOST_TABLE_BYTES: usize = 64 << 20;

/// One way of cutting the generators into blocks, with the tables filled so far.
#[derive(Debug)]
pub(super) struct Tier<const N: usize> {
    pub(super) blocks: Vec<Block>,
    pub(super) block_of: Vec<u32>,
    /// By block, down to the abelian tail.
    pub(super) tables: Vec<Tables<N>>,
}

#[derive(Debug)]
pub(super) struct Tables<const N: usize> {
    /// A table for each letter alone.
    pub(super) letters: Box<[OnceLock<Box<Table<N>>>]>,
    /// One table for all the letters, whose uniform plan spares the processor its guesses. Not for single generators.
    pub(super) joint: Option<OnceLock<Table<N>>>,
    /// At `w * size + t`, the digit v for which wv begins with t.
    pub(super) quotients: OnceLock<Vec<u8>>,
}

impl<const N: usize> Tier<N> {
    /// Blocks of at most `limit` digits, none of which crosses into the abelian tail.
    #[cold]
    pub(super) fn new(relations: &Relations, lanes: Lanes, orders: &[u8], abelian: usize, limit: usize) -> Self {
        let mut blocks = partition(relations, lanes, orders, 0..abelian, limit);
        let tables = |block: &Block| Tables {
            letters: (0..block.size()).map(|_| OnceLock::new()).collect(),
            joint: (block.generators.len() > 1).then(OnceLock::new),
            quotients: OnceLock::new(),
        };
        let tables = blocks.iter().map(tables).collect();
        blocks.extend(partition(relations, lanes, orders, abelian..orders.len(), limit));
        let block_of = (0u32..).zip(&blocks).flat_map(|(index, block)| block.generators.clone().map(move |_| index));
        Self { block_of: block_of.collect(), blocks, tables }
    }
}

/// Roughly the number of entries in the tables of the second tier; `u64::MAX` if it is not to be used.
pub(super) fn price<const N: usize>(orders: &[u8], abelian: usize) -> u64 {
    let bits = |orders: &[u8]| orders.iter().map(|&order| f64::from(order).log2()).sum::<f64>();
    let (upper, lower, size) = (bits(&orders[..abelian]), bits(&orders[abelian..]), BLOCK_SIZE as f64);
    let entries = upper * (upper / 2.0 + lower) * (size / size.log2()).powi(2);
    let joins = orders.windows(2).any(|pair| usize::from(pair[0]) * usize::from(pair[1]) <= BLOCK_SIZE);
    let fits = entries * size_of::<Vector<N>>() as f64 <= MOST_TABLE_BYTES as f64;
    if abelian > 0 && joins && fits { entries as u64 } else { u64::MAX }
}

#[derive(Debug)]
pub(super) struct Collector<const N: usize> {
    pub(super) relations: Arc<Relations>,
    pub(super) orders: Vec<u8>,
    pub(super) adder: Adder<N>,
    /// The generators from here on commute with each other.
    pub(super) abelian: usize,
    /// The lanes whose relative order is not 2.
    pub(super) odd: Vector<N>,
    /// The lanes before `abelian`.
    pub(super) upper: Vector<N>,
    /// The lanes whose power relation is not trivial, if the abelian tail has any.
    pub(super) carrying: Option<Vector<N>>,
    /// For each generator, the lanes of those that do not commute with it.
    pub(super) clashes: Vec<Vector<N>>,
    /// For each generator, the lanes that keep a word from being multiplied by it through a mere addition.
    pub(super) obstacles: Vec<Vector<N>>,
    pub(super) powers: Vec<OnceLock<Vector<N>>>,
    /// With one generator in each block.
    pub(super) first_tier: Tier<N>,
    pub(super) second_tier: OnceLock<Tier<N>>,
    /// The work still to be done in the first tier before the second is worth its tables.
    pub(super) patience: AtomicU64,
    /// The size of the tables of both tiers.
    pub(super) table_bytes: AtomicUsize,
}
