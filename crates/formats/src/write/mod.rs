//! Writing a group for another system. Every text written here is read back as the same generators.

mod gap;
mod group;
mod json;
mod magma;
mod meataxe;
mod names;
mod pieces;
mod presentations;

pub use group::write_group;
pub(crate) use pieces::cycles;
