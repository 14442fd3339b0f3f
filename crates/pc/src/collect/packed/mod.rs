//! Collection from the left by tables, for relative orders up to 127.
//!
//! Exponent vectors are packed into machine words and added a word at a time. Generators are joined into blocks, a
//! *letter* is a normal word in one block, and a product takes the letters of the right factor one by one. Each letter
//! has a row of tables, filled when first needed. A new group starts with one generator in each block, and moves to
//! larger blocks when it has done enough work to pay for their tables. No product allocates once its rows exist, and the
//! recursion descends the blocks, so its depth does not depend on the words.

mod blocks;
mod collector;
mod engine;
mod lanes;
mod letter;
mod state;
mod table;
mod tabulation;
mod words;

use std::sync::Arc;

pub(crate) use engine::Engine;
pub(crate) use lanes::Lanes;
use num_traits::ToPrimitive;
use state::Collector;
pub(crate) use words::Words;

use crate::presentation::{Commutation, Relations};

/// The packed collector, if the relative orders and the number of generators allow one.
pub(crate) fn engine(relations: &Arc<Relations>, commutation: &Commutation) -> Option<(Lanes, Box<dyn Engine>)> {
    let orders = relations.orders.iter().map(|order| order.as_ref()?.to_u8().filter(|&order| order > 1));
    let orders: Vec<u8> = orders.collect::<Option<_>>()?;
    let lanes = Lanes::for_order(orders.iter().copied().max().unwrap_or(2))?;
    let relations = relations.clone();
    let engine: Box<dyn Engine> = match (orders.len() * lanes.bits()).div_ceil(64) {
        ..=1 => Box::new(Collector::<1>::new(relations, commutation, lanes, orders)),
        2 => Box::new(Collector::<2>::new(relations, commutation, lanes, orders)),
        3 => Box::new(Collector::<3>::new(relations, commutation, lanes, orders)),
        4..=6 => Box::new(Collector::<6>::new(relations, commutation, lanes, orders)),
        7..=12 => Box::new(Collector::<12>::new(relations, commutation, lanes, orders)),
        13..=32 => Box::new(Collector::<32>::new(relations, commutation, lanes, orders)),
        33..=128 => Box::new(Collector::<128>::new(relations, commutation, lanes, orders)),
        _ => return None,
    };
    Some((lanes, engine))
}
