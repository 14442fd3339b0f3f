//! Solvable groups: Sims's method, and the polycyclic generating sequences that it finds.

mod refinement;
mod sequence;
mod sims;

pub use sequence::PolycyclicSequence;
pub(super) use sims::is_solvable_of_order;
