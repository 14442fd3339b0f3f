//! Arithmetics that are built from other arithmetics.

mod acting;
mod erased;
mod pair;
mod quotient;
mod strong_words;

pub use acting::Acting;
pub(crate) use erased::{Erased, ErasedElement, ErasedPoint};
pub(crate) use pair::{Pair, Side};
pub use quotient::Quotient;
pub use strong_words::{StrongWord, StrongWords};

/// Implements the methods of [`BlackBox`](crate::BlackBox), but for `is_identity` and `differs_from`, by those of an inner arithmetic.
macro_rules! multiply_in {
    ($this:ident => $inner:expr) => {
        fn identity(&self) -> Self::Element {
            let $this = self;
            $inner.identity()
        }

        fn multiply_into(&self, a: &Self::Element, b: &Self::Element, product: &mut Self::Element) {
            let $this = self;
            $inner.multiply_into(a, b, product);
        }

        fn inverse(&self, a: &Self::Element) -> Self::Element {
            let $this = self;
            $inner.inverse(a)
        }

        fn admit(&self, elements: &mut [Self::Element]) -> $crate::Result<()> {
            let $this = self;
            $inner.admit(elements)
        }

        fn heap_bytes(&self, a: &Self::Element) -> usize {
            let $this = self;
            $inner.heap_bytes(a)
        }
    };
}
use multiply_in;
