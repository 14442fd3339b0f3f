//! The way between a group and an isomorphic copy in another backend.

use crate::{BlackBox, Control, Faithful, Homomorphism, Result};

/// An isomorphism from a group with elements `A` onto one with elements `B`.
///
/// It is kept in a cache and outlives any one control, so each call brings its own.
pub trait Translation<A, B>: Send + Sync {
    /// The image of `g`; `None` if it is no member.
    fn apply(&self, g: &A, control: &Control) -> Result<Option<B>>;

    /// The member with the image `h`; `None` if there is none.
    fn preimage(&self, h: &B, control: &Control) -> Result<Option<A>>;
}

/// The homomorphism must be injective.
impl<G: Faithful, H: Faithful> Translation<<G as BlackBox>::Element, H::Element> for Homomorphism<G, H> {
    fn apply(&self, g: &G::Element, control: &Control) -> Result<Option<H::Element>> {
        self.with_control(control.clone()).apply_if_member(g)
    }

    fn preimage(&self, h: &H::Element, control: &Control) -> Result<Option<G::Element>> {
        Homomorphism::preimage(&self.with_control(control.clone()), h)
    }
}
