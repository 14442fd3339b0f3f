//! Invariants of the elements of a group with a regular orbit, from its multiplication table.
//!
//! Once one point of the orbit is fixed, each of its points stands for an element, and a conjugating permutation acts
//! on them as an isomorphism. The table takes time and space quadratic in the order.

use itertools::Itertools;
use schreier_core::Level;
use schreier_perm::Sym;
use schreier_support::hash::mix;

/// For each position in `level`, whose stabilizer is trivial, a hash that isomorphisms preserve.
pub(super) fn element_invariants(level: &Level<Sym>) -> Vec<u64> {
    let (table, order) = (multiplication_table(level), level.orbit().len());
    let product = |a: usize, b: usize| table[b * order + a] as usize;
    let mut keys = vec![0u64; order];
    for a in 0..order {
        let powers = std::iter::successors(Some(a), |&power| (power != 0).then(|| product(power, a))).count();
        let commuting = (0..order).filter(|&b| product(a, b) == product(b, a)).count();
        keys[a] = keys[a].wrapping_add(mix(powers as u64, commuting as u64));
        keys[product(a, a)] = keys[product(a, a)].wrapping_add(mix(commuting as u64, 0));
    }
    let inverses = (0..order).map(|a| (0..order).position(|b| product(b, a) == 0).unwrap_or(0)).collect_vec();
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
fn multiplication_table(level: &Level<Sym>) -> Vec<u32> {
    let order = level.orbit().len();
    let on_positions = |g: &schreier_perm::Perm| {
        level.orbit().iter().map(|&point| level.position(&g.image(point)).unwrap_or(0) as u32).collect_vec()
    };
    let generators = level.generators().map(on_positions).collect_vec();
    let (mut table, mut queue, mut is_known) = (vec![0; order * order], vec![0], vec![false; order]);
    table.iter_mut().zip(0..order as u32).for_each(|(entry, a)| *entry = a);
    is_known[0] = true;
    while let Some(b) = queue.pop() {
        for g in &generators {
            let next = g[b] as usize;
            if !std::mem::replace(&mut is_known[next], true) {
                (0..order).for_each(|a| table[next * order + a] = g[table[b * order + a] as usize]);
                queue.push(next);
            }
        }
    }
    table
}
