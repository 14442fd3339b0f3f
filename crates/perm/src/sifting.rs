//! The steps from which algorithms outside a `Chain` make their own sifts and their own solvable orbits.

use schreier_core::{BlackBox, Faithful, Level};

use crate::{Perm, Sym};

/// `g` followed by the inverse of the transversal element at `position`.
pub fn divided(mut g: Perm, level: &Level<Sym>, position: usize) -> Perm {
    let mut factors = Vec::new();
    level.inverse_factors(position, |factor| factors.push(factor));
    Sym.multiply_by(&mut g, &factors, &mut Perm::identity());
    g
}

/// One step of the sift: `g`, a member of the level's group, divided so that it fixes the base point.
pub fn strip(g: Perm, level: &Level<Sym>) -> Perm {
    let position = level.position(&g.image(*level.base_point()));
    divided(g, level, position.expect("a member keeps the base point in its basic orbit"))
}

/// The same step without a product, for a member that maps the base point to `image` and some other points to `others`.
/// Returns the position of `image`.
#[inline]
pub fn strip_images<G: Faithful>(group: &G, level: &Level<G>, image: &G::Point, others: &mut [G::Point]) -> usize {
    let position = level.position(image).expect("a member keeps the base point in its basic orbit");
    if !others.is_empty() {
        level.inverse_factors(position, |g| others.iter_mut().for_each(|point| *point = group.image(point, g)));
    }
    position
}

/// Grows the orbit Δ of a group by an element `g` that normalizes it, to Δ, Δg, …, Δgᵏ⁻¹ in that order (Sims).
///
/// `k` is the least exponent with Δgᵏ = Δ. The orbits of a normal subgroup are blocks, so no point needs a lookup.
pub fn widen_orbit(orbit: &mut Vec<u32>, g: &Perm, k: usize) {
    for position in 0..orbit.len() * (k - 1) {
        orbit.push(g.image(orbit[position]));
    }
}
