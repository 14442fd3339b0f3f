//! Isomorphisms of simple groups by trying images of two generators, drawn class by class.
//!
//! The first generator x has prime order and moves few points, so that its class is small. Candidates for its image
//! are drawn evenly from the classes of that order that have been met, however small they are, and those for the
//! second generator from the elements of its order. Every pair from the two pools is tried. A few points traced
//! through short words reject almost all pairs without a product, and about |class of x| pairs yield an isomorphism.

use itertools::Itertools;
use num_traits::{ToPrimitive, Zero};
use rand::RngExt;
use rand::seq::IndexedRandom;
use schreier_core::internal::reaches;
use schreier_core::{BigUint, Random, Result};
use schreier_perm::{Perm, PermGroup, PermGroupExt};
use schreier_support::sorted_by_key;

use crate::orders::{factorize_order, power_of_order, primes_of};

/// Two elements that generate a simple group, or candidates for their images.
pub(super) type Pair = [Perm; 2];

/// Words in the two generators whose orders an isomorphism must keep.
const WORDS: [&[usize]; 7] = [
    &[0, 1],
    &[0, 1, 1],
    &[0, 1, 0, 1, 1],
    &[0, 1, 1, 1],
    &[0, 1, 0, 1, 0, 1, 1],
    &[0, 1, 0, 1, 1, 1],
    &[0, 1, 0, 1, 1, 0, 1, 1],
];
/// The random elements among whose powers the first generator is sought.
const SAMPLES: usize = 16;
/// The partners that are drawn for one first generator, and the number of them that may cost a chain.
const PARTNERS: (usize, usize) = (40, 3);
/// The most points that the permutations of one pool hold together.
const POOL_POINTS: usize = 1 << 22;

/// Two generators of the transitive simple `group`, the first from a small class.
pub(super) fn generating_pair(group: &PermGroup, rng: &mut Random) -> Result<Pair> {
    let (order, degree) = (group.order()?, group.degree());
    loop {
        let mut candidates = Vec::new();
        for _ in 0..SAMPLES {
            let g = group.random(rng)?;
            candidates.extend(
                primes_of(&g)
                    .into_iter()
                    .filter_map(|prime| power_of_order(&g, prime).map(|x| ((x.moved_points().count(), prime), x))),
            );
        }
        for (_, x) in sorted_by_key(candidates, |x| x.0).into_iter().dedup_by(|a, b| a.0 == b.0) {
            let mut chains = 0;
            for _ in 0..PARTNERS.0 {
                group.control().check()?;
                let pair = [x.clone(), group.random(rng)?];
                let generated = group.sibling(pair.clone())?;
                if chains < PARTNERS.1 && generated.orbits().first().is_some_and(|orbit| orbit.len() == degree) {
                    if reaches(&generated, &order)? {
                        return Ok(pair);
                    }
                    chains += 1;
                }
            }
        }
    }
}

fn evaluate(word: &[usize], pair: [&Perm; 2]) -> Perm {
    word[1..].iter().fold(pair[word[0]].clone(), |product, &letter| product * pair[letter])
}

/// An endless source of pairs in a target group that look like a given pair.
pub(super) struct Candidates<'a> {
    target: &'a PermGroup,
    rng: Random,
    orders: [BigUint; 2],
    word_orders: Vec<BigUint>,
    /// The same, or 0 where that is too large to be of use.
    small_orders: Vec<u32>,
    /// For each generator, the latest element of its order with each number of moved points.
    classes: [Vec<(usize, Perm)>; 2],
    /// Classes from which half the candidates for the second generator are drawn.
    likely: Vec<Perm>,
    pools: [Vec<Perm>; 2],
    capacity: usize,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(pair: &Pair, target: &'a PermGroup, rng: Random) -> Self {
        let word_orders = WORDS.map(|word| evaluate(word, pair.each_ref()).order()).to_vec();
        Self {
            target,
            rng,
            orders: pair.each_ref().map(Perm::order),
            small_orders: word_orders.iter().map(|order| order.to_u32().unwrap_or(0)).collect(),
            word_orders,
            classes: Default::default(),
            likely: Vec::new(),
            pools: Default::default(),
            capacity: (POOL_POINTS / target.degree()).clamp(16, 512),
        }
    }

    /// Favours the classes of y, y⁻¹ and their prime powers, for the second generator `y` of the target itself. In a
    /// group of Lie type, diagonal, graph and field automorphisms take y to those as a rule.
    pub(super) fn favouring_powers(mut self, y: &Perm) -> Result<Self> {
        let primes = factorize_order(&self.target.order()?).into_iter().map(|factor| factor.0);
        let exponents = primes.filter(|&prime| !(&self.orders[1] % prime).is_zero()).chain([1]);
        self.likely = exponents.flat_map(|k| [y.power(k as i64), y.power(-(k as i64))]).collect();
        Ok(self)
    }

    /// The next pair on which all the words have the right orders.
    pub(super) fn next(&mut self) -> Result<Pair> {
        loop {
            self.target.control().check()?;
            let g = self.target.random(&mut self.rng)?;
            self.file_powers(&g);
            let side = self.rng.random_range(0..2);
            let Some(fresh) = self.draw(side)? else { continue };
            let pair = |other| if side == 0 { [&fresh, other] } else { [other, &fresh] };
            let found = self.pools[1 - side].iter().rev().map(pair).find(|&pair| self.fits(pair));
            let (found, pool) = (found.map(|pair| pair.map(Perm::clone)), &mut self.pools[side]);
            if pool.len() == self.capacity {
                pool.swap_remove(self.rng.random_range(0..self.capacity));
            }
            pool.push(fresh);
            if let Some(found) = found {
                return Ok(found);
            }
        }
    }

    fn file_powers(&mut self, g: &Perm) {
        for (wanted, classes) in self.orders.iter().zip(&mut self.classes) {
            if let Some(power) = power_of_order(g, wanted.clone()) {
                let moved = power.moved_points().count();
                classes.retain(|class| class.0 != moved);
                classes.push((moved, power));
            }
        }
    }

    /// A random member of one of the classes known for a generator.
    fn draw(&mut self, side: usize) -> Result<Option<Perm>> {
        let classes = if side == 1 && !self.likely.is_empty() && self.rng.random() {
            self.likely.iter().collect_vec()
        } else {
            self.classes[side].iter().map(|class| &class.1).collect()
        };
        let Some(class) = classes.choose(&mut self.rng) else { return Ok(None) };
        Ok(Some(class.conjugate(&self.target.random(&mut self.rng)?)))
    }

    fn fits(&self, pair: [&Perm; 2]) -> bool {
        let cycle_divides = |start: u32, (word, &order): (&&[usize], &u32)| {
            let mut point = start;
            let length = (1..=order).find(|_| {
                point = word.iter().fold(point, |point, &letter| pair[letter].image(point));
                point == start
            });
            order == 0 || length.is_some_and(|length| order.is_multiple_of(length))
        };
        (0..3).all(|start| WORDS.iter().zip(&self.small_orders).all(|test| cycle_divides(start, test)))
            && WORDS.iter().zip(&self.word_orders).all(|(word, order)| evaluate(word, pair).order() == *order)
    }
}
