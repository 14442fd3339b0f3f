//! The arithmetic of permutations, and its hooks into the generic algorithms.

use std::sync::Arc;

use schreier_core::internal::Native;
use schreier_core::{BigInt, BigUint, BlackBox, Control, Faithful, Group, Level, Recognition, Result};

use crate::{Perm, bounds, giant, orbits, rigidity};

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

    fn conjugate(&self, g: &Perm, h: &Perm) -> Perm {
        g.conjugate(h)
    }

    fn admit(&self, elements: &mut [Perm]) -> Result<()> {
        let degree = orbits::degree(&*elements);
        elements.iter_mut().for_each(|g| g.0.resize(degree));
        Ok(())
    }

    fn heap_bytes(&self, a: &Perm) -> usize {
        a.0.heap_bytes()
    }
}

impl Group for Sym {}

impl Faithful for Sym {
    type Point = u32;

    const NATIVE: Native = Native::Permutations;

    #[inline]
    fn image(&self, point: &u32, g: &Perm) -> u32 {
        g.image(*point)
    }

    fn moved_point(&self, g: &Perm) -> Option<u32> {
        g.0.first_moved()
    }

    fn order_of(&self, g: &Perm, _: &Control) -> Result<BigUint> {
        Ok(g.order())
    }

    #[inline]
    fn images(&self, points: &[u32], g: &Perm, images: &mut Vec<u32>) {
        g.0.extend(points.iter().copied(), images);
    }

    #[inline]
    fn point_index(&self, point: &u32) -> Option<usize> {
        Some(*point as usize)
    }

    fn product_cost(&self, g: &Perm) -> usize {
        let len = g.0.len();
        if len <= 256 { len * len / 4096 } else { len / 8 }
    }

    fn base_point(&self, elements: &[Perm], above: &[Level<Self>], _: &Control) -> Result<Option<u32>> {
        Ok(orbits::short_orbit_point(elements, above))
    }

    fn order_bound(&self, generators: &[Perm], reached: &BigUint, control: &Control) -> Result<Option<BigUint>> {
        bounds::order_bound(generators, reached, control)
    }

    fn proves_base(&self, levels: &[Level<Self>], budget: usize, control: &Control) -> Result<bool> {
        rigidity::proves_base(levels, budget, control)
    }

    fn faithful_orbits(&self, generators: &[Perm]) -> Option<Vec<u32>> {
        let mut seeds = Vec::new();
        orbits::for_each_orbit(generators, |orbit| seeds.push(orbit[0]));
        Some(seeds)
    }

    fn recognize(&self, generators: &[Perm], thorough: bool, control: &Control) -> Result<Option<Recognition<Self>>> {
        Ok(giant::recognize(generators, thorough, control)?.map(|giant| Arc::new(giant) as _))
    }
}
