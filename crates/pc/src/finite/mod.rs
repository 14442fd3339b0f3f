//! Algorithms for finite groups that descend an elementary abelian normal series.
//!
//! Each solves its problem modulo a term Nᵢ of the series and lifts the solution over the layer Nᵢ/Nᵢ₊₁, which is a
//! vector space. The lifting is a stabilizer problem for an affine action on a vector space, solved in [`affine`].

mod affine;
mod centralizer;
mod characteristic;
mod chief;
mod classes;
mod faithful;
mod hall;
mod layered;
mod layering;
mod memo;
mod normalizer;
mod numbered;
mod represented;
mod subspace_stabilizer;
mod translations;
mod vector_stabilizer;

pub use classes::PcClass;
pub(crate) use layered::Layered;
