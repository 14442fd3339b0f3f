//! What the crates of `schreier` share that is not group theory.
//!
//! This crate only serves the others. It is not part of the public interface, and may change.

pub mod cpu;
pub mod factorization;
pub mod hash;
pub mod integers;
mod sort;
mod union_find;
pub mod units;

pub use sort::{sort_by, sort_by_key, sorted_by_key};
pub use union_find::UnionFind;
