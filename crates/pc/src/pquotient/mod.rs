//! The p-quotient algorithm and the p-covering group.
//!
//! Both follow the exponent-p central series P₁ = G, Pₖ₊₁ = \[Pₖ, G\]Pₖᵖ. One step builds the p-covering group of the
//! quotient so far, and factors part of its multiplicator out. The method is that of Macdonald, Havas and Newman,
//! with Vaughan-Lee's consistency test.

mod arithmetic;
mod batches;
mod collector;
mod cover;
mod covering;
mod exponent_law;
mod filtration;
mod quotient;
mod tails;
mod test_words;
mod tower;
mod weighted;

pub use cover::PCover;
pub use quotient::PQuotient;

/// What the automorphism algorithm for p-groups needs from here. No part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use super::tower::{Step, Tower};
    pub use super::weighted::{Letter, Normal, Weighted, evaluate};
}
