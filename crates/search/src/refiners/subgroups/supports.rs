//! A set of sets that every conjugating permutation respects: the supports of a group's rarest elements.
//!
//! Stabilizers say little about a group with many short orbits, which is a code over the groups of its orbits. Its
//! words of rare weights say much, as in Leon's method for codes. They are found by listing the group, or its dual if
//! it is a linear code whose dual is smaller: equivalent codes have duals with the same supports.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_traits::ToPrimitive;
use schreier_core::Result;
use schreier_matrix::{Field, Matrix};
use schreier_perm::{Perm, PermGroup, PermGroupExt};
use schreier_support::hash::mix;
use schreier_support::integers::{is_prime, valuation};
use schreier_support::sorted_by_key;

use crate::refiners::family::Incidence;

/// The incidence graph of the supports, unless listing them takes more than `work`.
pub(super) fn rare_supports(group: &PermGroup, degree: usize, work: usize) -> Result<Option<Incidence>> {
    let words = dual_code(group)?.unwrap_or_else(|| group.clone());
    let points = group.moved_points();
    if words.order()?.to_usize().is_none_or(|order| order.saturating_mul(points.len()) > work) {
        return Ok(None);
    }
    let (enough, too_many) = (2 * points.len(), 64 * points.len());
    let mut by_weight = BTreeMap::<usize, Vec<Perm>>::new();
    for (index, g) in words.elements()?.enumerate() {
        if index % 256 == 0 {
            group.control().check()?;
        }
        let class = by_weight.entry(points.iter().filter(|&&point| g.image(point) != point).count()).or_default();
        if class.len() <= too_many {
            class.push(g);
        }
    }
    by_weight.retain(|&weight, class| 0 < weight && weight < points.len() && class.len() <= too_many);
    let mut sets = Vec::new();
    for (&weight, class) in sorted_by_key(&by_weight, |(_, class)| class.len()) {
        // A support and the rest of the points say the same, so the shorter one is kept.
        let is_short = 2 * weight <= points.len();
        let set =
            |g: &Perm| points.iter().copied().filter(|&point| (g.image(point) != point) == is_short).collect_vec();
        let counted = class.iter().map(set).sorted_unstable().dedup_with_count();
        sets.extend(counted.map(|(count, set)| (set, mix(weight as u64, count as u64))));
        if sets.len() >= enough {
            break;
        }
    }
    Ok(Some(Incidence::new(degree, &[], &sets.iter().map(|(set, colour)| (&set[..], *colour)).collect_vec())))
}

/// If the group is a linear code over a prime field and has a smaller dual: that dual, on the same orbits.
fn dual_code(group: &PermGroup) -> Result<Option<PermGroup>> {
    let orbits = group.orbits();
    let Ok(prime) = orbits.iter().map(|orbit| orbit.len() as u64).all_equal_value() else { return Ok(None) };
    let order = group.order()?;
    let dimension = if is_prime(prime) { valuation(&order, prime) } else { 0 };
    if 2 * dimension as usize <= orbits.len() || order != schreier_core::BigUint::from(prime).pow(dimension) {
        return Ok(None);
    }
    let Ok(field) = Field::new(prime) else { return Ok(None) };
    // A p-group acts on p points as the powers of one cycle.
    let cycle = |orbit: &Vec<u32>| {
        let g = group.generators().iter().find(|g| g.image(orbit[0]) != orbit[0]);
        std::iter::successors(Some(orbit[0]), |&point| Some(g?.image(point))).take(orbit.len()).collect_vec()
    };
    let cycles = orbits.iter().map(cycle).collect_vec();
    let exponent = |g: &Perm, cycle: &[u32]| {
        cycle.iter().position(|&p| p == g.image(cycle[0])).expect("the cycle is a whole orbit") as u32
    };
    let entries = itertools::iproduct!(&cycles, group.generators()).map(|(cycle, g)| exponent(g, cycle)).collect_vec();
    let checks = Matrix::from_entries(field, cycles.len(), group.generators().len(), &entries[..])?.null_space();
    let word = |check: schreier_matrix::Vector| {
        let mut images = (0..group.degree() as u32).collect_vec();
        for (cycle, shift) in cycles.iter().zip(check.entries()) {
            let shifted = cycle.iter().cycle().skip(shift as usize);
            cycle.iter().zip(shifted).for_each(|(&point, &image)| images[point as usize] = image);
        }
        Perm::from_images(images)
    };
    let words: Vec<_> = checks.row_vectors().map(word).try_collect()?;
    let order = schreier_core::BigUint::from(prime).pow(words.len() as u32);
    Ok(Some(group.sibling(words)?.assume_order(order)))
}
