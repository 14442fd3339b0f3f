//! Group arithmetic: [`BlackBox`], and [`Group`] for elements in normal form.

use std::fmt::Debug;
use std::hash::Hash;
use std::mem;

use num_bigint::{BigInt, Sign};

use crate::{Control, Result};

/// The arithmetic of a group. Elements are plain data, and two values may stand for one element.
///
/// Products read from left to right: `multiply(g, h)` is g, then h.
///
/// ```
/// use schreier::BlackBox;
///
/// #[derive(Clone, Debug)]
/// struct Residues(u64);
///
/// impl BlackBox for Residues {
///     type Element = u64;
///     fn identity(&self) -> u64 { 0 }
///     fn multiply_into(&self, a: &u64, b: &u64, product: &mut u64) { *product = (a + b) % self.0 }
///     fn inverse(&self, a: &u64) -> u64 { (self.0 - a) % self.0 }
///     fn is_identity(&self, a: &u64) -> bool { *a == 0 }
///     fn differs_from(&self, other: &Self) -> bool { self.0 != other.0 }
/// }
///
/// assert_eq!(Residues(12).power(&5, -2), 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an arithmetic",
    note = "an arithmetic is a value such as `Sym` or `Gl::new(n, field)` that multiplies elements, not an element",
    note = "for a group of your own, implement `BlackBox`: an identity, a product, an inverse and an identity test"
)]
pub trait BlackBox: Clone + Debug + Send + Sync + 'static {
    /// An element of the group.
    type Element: Clone + Debug + Send + Sync + 'static;

    /// The identity.
    fn identity(&self) -> Self::Element;

    /// Overwrites `product`, which holds any element, with `a` times `b`.
    fn multiply_into(&self, a: &Self::Element, b: &Self::Element, product: &mut Self::Element);

    /// The inverse of `a`.
    fn inverse(&self, a: &Self::Element) -> Self::Element;

    /// Whether `a` stands for the identity.
    fn is_identity(&self, a: &Self::Element) -> bool;

    /// `a` times `b`.
    fn multiply(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut product = self.identity();
        self.multiply_into(a, b, &mut product);
        product
    }

    /// Multiplies `product` on the right by each of `factors` in turn, overwriting `scratch`.
    ///
    /// A backend may fuse several factors into one pass.
    #[inline]
    fn multiply_by(&self, product: &mut Self::Element, factors: &[&Self::Element], scratch: &mut Self::Element) {
        for factor in factors {
            self.multiply_into(product, factor, scratch);
            mem::swap(product, scratch);
        }
    }

    /// Whether `a` and `b` stand for the same element.
    fn equal(&self, a: &Self::Element, b: &Self::Element) -> bool {
        self.is_identity(&self.multiply(a, &self.inverse(b)))
    }

    /// `a` to the power `exponent`.
    fn power(&self, a: &Self::Element, exponent: i64) -> Self::Element {
        self.big_power(a, &exponent.into())
    }

    /// `a` to the power `exponent`, by repeated squaring.
    fn big_power(&self, a: &Self::Element, exponent: &BigInt) -> Self::Element {
        let base = match exponent.sign() {
            Sign::NoSign => return self.identity(),
            Sign::Plus => a.clone(),
            Sign::Minus => self.inverse(a),
        };
        let (mut power, mut square) = (base.clone(), self.identity());
        for bit in (0..exponent.bits() - 1).rev() {
            self.multiply_into(&power, &power, &mut square);
            if exponent.magnitude().bit(bit) {
                self.multiply_into(&square, &base, &mut power);
            } else {
                mem::swap(&mut power, &mut square);
            }
        }
        power
    }

    /// As [`big_power`](Self::big_power), unless `control` stops it.
    #[doc(hidden)]
    fn power_within(&self, a: &Self::Element, exponent: &BigInt, control: &Control) -> Result<Self::Element> {
        crate::power::power_by_squaring(self, a, exponent, control)
    }

    /// Runs `work`, which calls no code of a user's. An arithmetic in which one product can take long lets `control` stop it.
    #[doc(hidden)]
    #[inline]
    fn interruptibly(&self, control: &Control, work: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        let _ = control;
        work()
    }

    /// Whether `g` commutes with each of `others`, unless `control` stops it.
    #[doc(hidden)]
    fn commutes_with_all(&self, g: &Self::Element, others: &[Self::Element], control: &Control) -> Result<bool> {
        for batch in others.chunks(crate::power::products_per_check(self, g)) {
            control.check()?;
            if !batch.iter().all(|h| self.equal(&self.multiply(g, h), &self.multiply(h, g))) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The conjugate h⁻¹gh.
    fn conjugate(&self, g: &Self::Element, h: &Self::Element) -> Self::Element {
        self.multiply(&self.multiply(&self.inverse(h), g), h)
    }

    /// The commutator g⁻¹h⁻¹gh.
    fn commutator(&self, g: &Self::Element, h: &Self::Element) -> Self::Element {
        self.multiply(&self.inverse(&self.multiply(h, g)), &self.multiply(g, h))
    }

    /// Checks that a caller's `elements` belong to this arithmetic, and may bring them to a common storage.
    fn admit(&self, elements: &mut [Self::Element]) -> Result<()> {
        let _ = elements;
        Ok(())
    }

    /// Whether `other` is another group than this one, as the residues modulo 8 are another than those modulo 16.
    ///
    /// Subgroups of two arithmetics that differ are never combined: that is an input error. The default says that all
    /// values of the type are one group, so a type with parameters must override it.
    fn differs_from(&self, other: &Self) -> bool {
        let _ = other;
        false
    }

    /// The bytes that `a` owns on the heap, so that memory limits can count them.
    fn heap_bytes(&self, a: &Self::Element) -> usize {
        let _ = a;
        0
    }
}

/// A [`BlackBox`] whose elements are in normal form, so that `==` and hashing mean equality in the group.
///
/// The trait has no methods: `impl Group for MyType {}` is the promise.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not promise that `==` means equality in the group",
    note = "if its elements are in normal form, write `impl Group for {Self} {{}}`"
)]
pub trait Group: BlackBox<Element: Eq + Hash> {}

/// A caller's element as `group` stores it, or an error if it does not belong there.
pub fn admitted<G: BlackBox>(group: &G, g: &G::Element) -> Result<G::Element> {
    let mut g = [g.clone()];
    group.admit(&mut g)?;
    let [g] = g;
    Ok(g)
}
