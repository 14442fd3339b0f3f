//! What the crates of `schreier` share that is not group theory.
//!
//! This crate only serves the others. It is not part of the public interface, and may change.

pub mod cpu;
pub mod factorization;
pub mod hash;
pub mod integers;
mod union_find;
pub mod units;

pub use union_find::UnionFind;
