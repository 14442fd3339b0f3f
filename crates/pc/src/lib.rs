//! Polycyclic groups for schreier: presentations, collection, subgroups and p-quotients.
//!
//! State a [`PcPresentation`] and build its [`PcGroup`], which multiplies [`PcElement`]s by collection. A
//! [`PcSubgroup`], finite or not, answers questions through an induced sequence. [`PcImage`] gives a presentation for a
//! solvable group of any other kind.

mod collect;
mod cosets;
mod element;
mod finite;
mod group;
mod image;
mod induced;
mod orbit;
pub mod pquotient;
mod presentation;
mod subgroup;
mod word;

pub use collect::strategies::{Collection, Strategy};
pub use cosets::Coset;
pub use element::PcElement;
pub use finite::PcClass;
pub use group::PcGroup;
pub use image::PcImage;
pub use presentation::{Overlap, PcPresentation};
pub use subgroup::{PcQuotient, PcSubgroup};
pub use word::PcWord;

/// Shared between the crates of this workspace. Not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::image::offered::PcModel;
}
