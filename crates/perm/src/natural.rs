//! The natural action of permutations, and their hooks into the generic algorithms.

use std::sync::Arc;

use schreier_core::internal::Native;
use schreier_core::{BigUint, Control, Faithful, Level, Recognition, Result};

use crate::{Perm, Sym, bounds, giant, orbits, rigidity};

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
