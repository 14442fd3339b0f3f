//! The arithmetic of permutations.

use schreier_core::internal::products_per_check;
use schreier_core::{BigInt, BlackBox, Control, Group, Result};

use crate::Perm;
use crate::perm::degree;

/// A permutation that moves at most one point in so many is followed point by point, which beats a vector product.
const SPARSE: usize = 16;

/// The points followed between two looks at the control, which then cost under a percent.
const IMAGES_PER_CHECK: usize = 1 << 14;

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

    /// If gh and hg agree on the points that g moves, h permutes those. So it permutes the others, where they agree too.
    fn commutes_with_all(&self, g: &Perm, others: &[Perm], control: &Control) -> Result<bool> {
        let most = if others.len() > 1 { g.degree() / SPARSE } else { 0 };
        let moved: Vec<u32> = (0..g.degree() as u32).filter(|&point| g.image(point) != point).take(most + 1).collect();
        let agree = |h: &Perm| moved.iter().all(|&point| h.image(g.image(point)) == g.image(h.image(point)));
        let is_sparse = moved.len() <= most;
        let batch = if is_sparse { IMAGES_PER_CHECK.div_ceil(moved.len().max(1)) } else { products_per_check(self, g) };
        for batch in others.chunks(batch) {
            control.check()?;
            if !batch.iter().all(|h| if is_sparse { agree(h) } else { g.commutes_with(h) }) {
                return Ok(false);
            }
        }
        Ok(true)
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
