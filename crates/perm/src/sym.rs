//! The arithmetic of permutations.

use schreier_core::{BigInt, BlackBox, Control, Group, Result};

use crate::Perm;
use crate::perm::degree;

/// The arithmetic of permutations. It has no degree, so any two permutation groups can be compared and combined.
///
/// ```
/// use schreier::BlackBox;
/// use schreier::perm::Sym;
/// let commutator = Sym.commutator(&"(1,2)".parse().unwrap(), &"(2,3)".parse().unwrap());
/// assert_eq!(commutator.to_string(), "(1,2,3)");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sym;

impl BlackBox for Sym {
    type Element = Perm;

    #[inline]
    fn identity(&self) -> Perm {
        Perm::identity()
    }

    #[inline]
    fn multiply_into(&self, a: &Perm, b: &Perm, product: &mut Perm) {
        a.0.multiply_into(&b.0, &mut product.0);
    }

    fn inverse(&self, a: &Perm) -> Perm {
        a.inverse()
    }

    #[inline]
    fn is_identity(&self, a: &Perm) -> bool {
        a.is_identity()
    }

    #[inline]
    fn multiply(&self, a: &Perm, b: &Perm) -> Perm {
        a * b
    }

    #[inline]
    fn multiply_by(&self, product: &mut Perm, factors: &[&Perm], scratch: &mut Perm) {
        product.0.multiply_by(factors, |factor| &factor.0, &mut scratch.0);
    }

    fn equal(&self, a: &Perm, b: &Perm) -> bool {
        a == b
    }

    fn power(&self, a: &Perm, exponent: i64) -> Perm {
        a.power(exponent)
    }

    fn big_power(&self, a: &Perm, exponent: &BigInt) -> Perm {
        a.big_power(exponent)
    }

    fn power_within(&self, a: &Perm, exponent: &BigInt, _: &Control) -> Result<Perm> {
        Ok(a.big_power(exponent))
    }

    fn conjugate(&self, g: &Perm, h: &Perm) -> Perm {
        g.conjugate(h)
    }

    fn admit(&self, elements: &mut [Perm]) -> Result<()> {
        let degree = degree(&*elements);
        elements.iter_mut().for_each(|g| g.0.resize(degree));
        Ok(())
    }

    fn heap_bytes(&self, a: &Perm) -> usize {
        a.0.heap_bytes()
    }
}

impl Group for Sym {}
