//! Invariants of the elements of a group with a regular orbit, from its multiplication table.
//!
//! Once one point of the orbit is fixed, each of its points stands for an element, and a conjugating permutation acts
//! on them as an isomorphism. The table takes time and space quadratic in the order.

use itertools::Itertools;
use schreier_core::Level;
use schreier_perm::internal::multiplication_table;
use schreier_perm::{Perm, Sym};
use schreier_support::hash::mix;

/// For each position in `level`, whose stabilizer is trivial, a hash that isomorphisms preserve.
pub(super) fn element_invariants(level: &Level<Sym>) -> Vec<u64> {
    let (table, order) = (table_of(level), level.orbit().len());
    let product = |a: usize, b: usize| table[b * order + a] as usize;
    let mut keys = vec![0u64; order];
    for a in 0..order {
        let powers = std::iter::successors(Some(a), |&power| (power != 0).then(|| product(power, a))).count();
        let commuting = (0..order).filter(|&b| product(a, b) == product(b, a)).count();
        keys[a] = keys[a].wrapping_add(mix(powers as u64, commuting as u64));
        keys[product(a, a)] = keys[product(a, a)].wrapping_add(mix(commuting as u64, 0));
    }
    let inverse = |a| (0..order).position(|b| product(b, a) == 0).expect("every element has an inverse");
    let inverses = (0..order).map(inverse).collect_vec();
    let relation = |a: usize, b: usize| {
        let commutator = product(inverses[product(b, a)], product(a, b));
        let is_square = [product(a, a), product(b, b)].map(|square| u64::from(square == commutator));
        let same_square = u64::from(product(a, a) == product(b, b));
        mix(
            keys[b] ^ keys[commutator].rotate_left(21),
            keys[product(a, b)] ^ is_square[0] ^ (2 * is_square[1]) ^ (4 * same_square),
        )
    };
    (0..order)
        .map(|a| (0..order).map(|b| relation(a, b)).fold(mix(keys[a], keys[product(a, a)]), u64::wrapping_add))
        .collect()
}

/// Row b holds the position of ab for each position a.
fn table_of(level: &Level<Sym>) -> Vec<u16> {
    let position = |point| level.position(&point).expect("the generators preserve their orbit") as u16;
    let on_positions = |g: &Perm| level.orbit().iter().map(|&point| position(g.image(point))).collect();
    multiplication_table(level.orbit().len(), &level.generators().map(on_positions).collect_vec())
}
