//! Arithmetic that stops when exponents grow out of reach, for elements that come from a caller.

use num_bigint::BigInt;
use schreier_core::internal::power_within;
use schreier_core::{BlackBox, Result};
use schreier_fp::Word;

use super::integer;
use crate::{PcElement, PcGroup, PcWord};

/// Conjugation by an element whose exponents have at most this many bits stays within the limits.
const HARMLESS_BITS: u64 = 12;

impl PcGroup {
    /// The value of a `formula` in the generators, with its powers taken by squaring, under the limits of
    /// [`collect`](Self::collect).
    pub fn collect_formula(&self, formula: &Word) -> Result<PcElement> {
        let generator = |i| (i < self.len()).then(|| self.generator(i));
        if self.hirsch_length() == 0 {
            return formula.evaluate_by(self, &generator, &self.control);
        }
        formula.evaluate_by(&Limited(self.clone()), &|i| generator(i).map(Ok), &self.control)?
    }

    /// `a` times `b`, under the limits of [`collect`](Self::collect).
    #[doc(hidden)]
    pub fn checked_product(&self, a: &PcElement, b: &PcElement) -> Result<PcElement> {
        self.control.check()?;
        if self.hirsch_length() == 0 {
            return self.within(|| Ok(self.multiply(a, b)));
        }
        self.limited_product(a, b)
    }

    /// `g` to the power `exponent`, under the limits of [`collect`](Self::collect).
    #[doc(hidden)]
    pub fn checked_power(&self, g: &PcElement, exponent: &BigInt) -> Result<PcElement> {
        if self.hirsch_length() == 0 {
            return power_within(self, g, exponent, &self.control);
        }
        power_within(&Limited(self.clone()), &Ok(g.clone()), exponent, &self.control)?
    }

    /// The value of `word` when generator i stands for `images[i]`, under the limits of [`collect`](Self::collect).
    #[doc(hidden)]
    pub fn checked_value(&self, word: &Word, images: &[PcElement]) -> Result<PcElement> {
        if self.hirsch_length() == 0 {
            return word.evaluate_within(self, images, &self.control);
        }
        word.evaluate_by(&Limited(self.clone()), &|i| images.get(i).cloned().map(Ok), &self.control)?
    }

    fn limited_product(&self, a: &PcElement, b: &PcElement) -> Result<PcElement> {
        self.check_size(self.collect(PcWord::from([a.word().syllables(), b.word().syllables()].concat()))?)
    }

    /// `g`, unless its exponents have outgrown the limit of [`collect`](Self::collect).
    pub(crate) fn check_size(&self, g: PcElement) -> Result<PcElement> {
        integer::check_size(&g.word(), &self.control).map(|()| g)
    }

    /// As [`check`](Self::check), and an error if conjugating the generators by `g` passes those limits.
    pub(crate) fn check_tractable(&self, g: &PcElement) -> Result<()> {
        self.check(g)?;
        let is_large = |i: &usize| self.modulus(*i).is_none() && g.exponent(*i).bits() > HARMLESS_BITS;
        for i in g.support().filter(is_large) {
            for (j, _) in self.relations().moved_by(i) {
                self.collect(vec![(j, BigInt::ONE), (i, g.exponent(i))])?;
            }
        }
        Ok(())
    }
}

/// The group's arithmetic, with the first error for a value.
#[derive(Clone, Debug)]
struct Limited(PcGroup);

impl Limited {
    fn product(&self, a: &Result<PcElement>, b: &Result<PcElement>) -> Result<PcElement> {
        self.0.limited_product(a.as_ref().map_err(Clone::clone)?, b.as_ref().map_err(Clone::clone)?)
    }
}

impl BlackBox for Limited {
    type Element = Result<PcElement>;

    fn identity(&self) -> Self::Element {
        Ok(self.0.identity())
    }

    fn multiply_into(&self, a: &Self::Element, b: &Self::Element, product: &mut Self::Element) {
        *product = self.product(a, b);
    }

    fn inverse(&self, a: &Self::Element) -> Self::Element {
        self.0.collect(a.clone()?.word().inverse())
    }

    fn is_identity(&self, a: &Self::Element) -> bool {
        a.as_ref().is_ok_and(PcElement::is_identity)
    }

    fn heap_bytes(&self, a: &Self::Element) -> usize {
        a.as_ref().map_or(0, PcElement::heap_bytes)
    }
}
