//! Few strong generators, each a short word in the generators of the level above.
//!
//! Going down the chain, Schreier generators of a breadth-first tree are added until they generate the next
//! stabilizer, whose order is known. Generators that already fix the base point are used first.

use num_bigint::BigUint;
use rand::seq::SliceRandom;
use schreier_core::internal::products_per_check;
use schreier_core::{Chain, Control, Error, Faithful, Method, Random, Result, Subgroup};
use schreier_support::sort_by_key;

use super::basic_orbit::BasicOrbit;
use super::letters::{append, inverted};

/// If a stabilizer seems to need more generators than this, the unproved chains may be to blame, and they are proved.
const USUAL_GENERATORS: usize = 6;

/// A backend may multiply by this many factors in one pass, so no look at the control comes between them.
const FUSED_FACTORS: usize = 8;

pub(super) struct StrongGenerators<G: Faithful> {
    pub(super) elements: Vec<G::Element>,
    pub(super) inverses: Vec<G::Element>,
    /// The last level to which each element belongs.
    pub(super) depths: Vec<usize>,
    /// For each element after the given ones, a word in the generators of a level, and that level.
    pub(super) definitions: Vec<(Vec<i32>, usize)>,
}

impl<G: Faithful> StrongGenerators<G> {
    fn new(group: &G, elements: Vec<G::Element>, depths: Vec<usize>) -> Self {
        Self {
            inverses: elements.iter().map(|g| group.inverse(g)).collect(),
            elements,
            depths,
            definitions: Vec::new(),
        }
    }

    pub(super) fn of_chain(chain: &Chain<G>) -> Self {
        let (group, base) = (chain.arithmetic(), chain.base());
        let elements: Vec<_> = chain.strong_generators().into_iter().cloned().collect();
        let depth = |g| base.iter().take_while(|&point| group.image(point, g) == *point).count();
        let depths = elements.iter().map(depth).collect();
        Self::new(group, elements, depths)
    }

    pub(super) fn of_group(group: &Subgroup<G>, chain: &Chain<G>) -> Result<Self> {
        let count = group.generators().len();
        let mut strong = Self::new(group.arithmetic(), group.generators().to_vec(), vec![0; count]);
        let (mut current, mut rng): (Vec<_>, _) = ((0..count).collect(), group.control().rng());
        for depth in 0..chain.levels().len().saturating_sub(1) {
            current = strong.descend(group, chain, depth, &current, &mut rng)?;
            current.iter().for_each(|&k| strong.depths[k] = depth + 1);
        }
        Ok(strong)
    }

    /// Generators of the level after `depth`, from the `current` generators of that level.
    fn descend(
        &mut self,
        group: &Subgroup<G>,
        chain: &Chain<G>,
        depth: usize,
        current: &[usize],
        rng: &mut Random,
    ) -> Result<Vec<usize>> {
        let wrong = || Error::input("the stabilizer chain does not belong to the generators");
        let (arithmetic, level) = (group.arithmetic(), &chain.levels()[depth]);
        let orbit = BasicOrbit::new(arithmetic, level, &self.elements, current).ok_or_else(wrong)?;
        let order: BigUint =
            chain.levels()[depth + 1..].iter().map(|level| BigUint::from(level.orbit().len())).product();
        let control = group.control();
        let mut edges: Vec<_> = (0..orbit.len()).flat_map(|point| current.iter().map(move |&k| (point, k))).collect();
        edges.shuffle(rng);
        sort_by_key(&mut edges, |&(point, k)| point != 0 || orbit.image(0, k as i32 + 1) != 0);
        let (mut chosen, mut reached) = (Vec::new(), group.trivial_subgroup());
        // Each Schreier generator is chosen or seen to lie in the group of those chosen. So at the end they generate the
        // stabilizer, even if an unproved chain falls short of its order.
        for &(point, k) in &edges {
            control.check()?;
            if reached.order()? >= order {
                return Ok(chosen);
            }
            let mut word = inverted(&orbit.way_back(point));
            append(&mut word, [k as i32 + 1].into_iter().chain(orbit.way_back(orbit.image(point, k as i32 + 1))));
            let element = self.product(arithmetic, arithmetic.identity(), &word, control)?;
            if !reached.contains(&element)? {
                chosen.push(if word == [k as i32 + 1] { k } else { self.define(arithmetic, element, word, depth) });
                let generators = chosen.iter().map(|&k| self.elements[k].clone());
                let method = if chosen.len() <= USUAL_GENERATORS { Method::Draft } else { Method::Proved };
                let control = control.clone().with_method(method);
                reached = group.sibling(generators)?.with_control(control).assume_order_at_most(order.clone());
            }
        }
        let proved = reached.with_control(control.clone().with_method(Method::Proved));
        if proved.order()? >= order { Ok(chosen) } else { Err(wrong()) }
    }

    fn define(&mut self, group: &G, element: G::Element, word: Vec<i32>, depth: usize) -> usize {
        self.inverses.push(group.inverse(&element));
        self.elements.push(element);
        self.depths.push(depth + 1);
        self.definitions.push((word, depth));
        self.elements.len() - 1
    }

    /// `start` times the value of `word`.
    pub(super) fn product(
        &self,
        group: &G,
        mut start: G::Element,
        word: &[i32],
        control: &Control,
    ) -> Result<G::Element> {
        let factor = |&letter: &i32| {
            &(if letter > 0 { &self.elements } else { &self.inverses })[letter.unsigned_abs() as usize - 1]
        };
        let (factors, mut scratch) = (word.iter().map(factor).collect::<Vec<_>>(), group.identity());
        let batch = factors.first().map_or(1, |g| products_per_check(group, g)).max(FUSED_FACTORS);
        for factors in factors.chunks(batch) {
            control.check()?;
            group.multiply_by(&mut start, factors, &mut scratch);
        }
        Ok(start)
    }
}
