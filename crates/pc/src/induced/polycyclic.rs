//! What an induced sequence needs to know of its group.

use num_bigint::BigInt;
use schreier_core::{BlackBox, Control};

use crate::{PcElement, PcGroup};

/// An arithmetic with a series G₀ ▷ G₁ ▷ ⋯ ▷ Gₙ = 1 of cyclic factors, and exponents along it.
pub(crate) trait Polycyclic: BlackBox {
    fn length(&self) -> usize;

    /// The order of Gᵢ/Gᵢ₊₁; `None` if it is infinite.
    fn factor_order(&self, i: usize) -> Option<&BigInt>;

    /// The largest i with `g` in Gᵢ; `None` for the identity.
    fn depth(&self, g: &Self::Element) -> Option<usize>;

    fn exponent(&self, g: &Self::Element, i: usize) -> BigInt;

    /// The first i from `start` on at which the exponent of `g` is not 0.
    fn next_syllable(&self, g: &Self::Element, start: usize) -> Option<usize>;

    /// The element with exponent 1 at `i` and 0 elsewhere.
    fn unit(&self, i: usize) -> Self::Element;

    /// Some i from `start` on for which Gᵢ is normal.
    fn normal_tail(&self, _start: usize) -> usize {
        self.length()
    }

    /// a⁻¹b.
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    fn limits(&self) -> &Control;
}

impl Polycyclic for PcGroup {
    fn length(&self) -> usize {
        self.len()
    }

    #[inline]
    fn factor_order(&self, i: usize) -> Option<&BigInt> {
        self.modulus(i)
    }

    #[inline]
    fn depth(&self, g: &PcElement) -> Option<usize> {
        g.depth()
    }

    #[inline]
    fn exponent(&self, g: &PcElement, i: usize) -> BigInt {
        g.exponent(i)
    }

    #[inline]
    fn next_syllable(&self, g: &PcElement, start: usize) -> Option<usize> {
        g.next_syllable(start)
    }

    fn unit(&self, i: usize) -> PcElement {
        self.generator(i)
    }

    fn normal_tail(&self, start: usize) -> usize {
        self.normal_tail(start)
    }

    #[inline]
    fn divide(&self, a: &PcElement, b: &PcElement) -> PcElement {
        self.left_quotient(a, b)
    }

    fn limits(&self) -> &Control {
        self.control()
    }
}
