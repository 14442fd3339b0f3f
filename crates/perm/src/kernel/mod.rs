//! Image lists in the narrowest storage, and the loops that multiply them.
//!
//! This is the only part of the crate with `unsafe`. Its soundness rests on one invariant, which [`Images`] keeps
//! behind private fields: a list of length n is a permutation of `0..n`.

#![allow(unsafe_code)]

mod images;
mod lengths;
#[cfg(target_arch = "x86_64")]
mod planes;
mod scalar;
mod shuffle;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use images::Images;

#[cfg(not(target_arch = "x86_64"))]
mod planes {
    /// Declines, as no other processor has a vector kernel for 16-bit lists.
    pub(super) fn compose(_: Option<&[u16]>, _: &[u16], _: &mut [u16]) -> bool {
        false
    }
}
