//! Sylow subgroups, by passing to smaller groups of the same p-part (after Atkinson and Neumann, Butler and Cannon).
//!
//! - An orbit of length prime to p: a point stabilizer will do.
//! - An action on an orbit or on blocks whose image is no p-group: the preimage of a Sylow subgroup of the image.
//! - A normal subgroup of index p: its Sylow subgroup, and an element outside that normalizes it (Frattini).
//! - A primitive group: the centralizer of an element that is central in a Sylow subgroup.
//!
//! Random elements only choose the way. Each step is checked by orders.

use itertools::Itertools;
use schreier_core::{BigInt, BigUint, BlackBox, Homomorphism, Random, Result};
use schreier_perm::{BlockSystem, Perm, PermGroup, PermGroupExt, Sym};
use schreier_support::integers::valuation;

use super::subgroups::conjugate;
use super::{center, centralizer, conjugating_element_of_subgroups};
use crate::giant::Giant;

/// A Sylow subgroup of `group` for `prime`.
pub(crate) fn sylow_subgroup(group: &PermGroup, prime: u64) -> Result<PermGroup> {
    Sylow { prime, rng: group.control().rng() }.of(group.clone())
}

struct Sylow {
    prime: u64,
    rng: Random,
}

impl Sylow {
    fn of(&mut self, mut group: PermGroup) -> Result<PermGroup> {
        loop {
            let order = group.order()?;
            // Only Sym(2) and Alt(3) are p-groups. Dividing the order of a larger giant would take longer than the rest.
            if order > 3u8.into()
                && let Some(giant) = Giant::of(&group)?
            {
                return giant.sylow_subgroup(self.prime);
            }
            let exponent = valuation(&order, self.prime);
            if exponent == 0 {
                return Ok(group.trivial_subgroup());
            }
            if order == self.p_part(&order) {
                return Ok(group);
            }
            if exponent == 1 {
                let g = self.element_of_prime_order(&group, 1)?;
                return Ok(group.sibling([g])?.assume_order(self.prime));
            }
            group = self.reduce(&group)?;
        }
    }

    fn p_part(&self, order: &BigUint) -> BigUint {
        BigUint::from(self.prime).pow(valuation(order, self.prime))
    }

    fn exponent(&self, group: &PermGroup) -> Result<u32> {
        Ok(valuation(&group.order()?, self.prime))
    }

    /// A proper subgroup that contains a Sylow subgroup of `group`, which is no p-group.
    fn reduce(&mut self, group: &PermGroup) -> Result<PermGroup> {
        let orbits = group.orbits();
        if let Some(orbit) = orbits
            .iter()
            .filter(|orbit| !(orbit.len() as u64).is_multiple_of(self.prime))
            .max_by_key(|orbit| orbit.len())
        {
            return group.pointwise_stabilizer(&orbit[..1]);
        }
        if orbits.len() > 1 {
            let witness = self.element_of_coprime_order(group)?;
            let moved = orbits.iter().filter(|orbit| orbit.iter().any(|&point| witness.image(point) != point));
            let orbit = moved.min_by_key(|orbit| orbit.len()).expect("the witness is not the identity");
            return self.pull_back(&group.action_on_points(orbit)?);
        }
        match primitive_action(group, orbits[0][0])? {
            None => self.reduce_primitive(group),
            Some(action) if action.image()?.order()? == self.prime.into() => self.extend_kernel(&action),
            Some(action) => self.pull_back(&action),
        }
    }

    fn pull_back(&mut self, action: &Homomorphism<Sym, Sym>) -> Result<PermGroup> {
        action.preimage_of(&self.of(action.image()?)?)
    }

    /// A Sylow subgroup of the source of `action`, whose image has order p.
    fn extend_kernel(&mut self, action: &Homomorphism<Sym, Sym>) -> Result<PermGroup> {
        let (group, kernel) = (action.source(), action.kernel()?);
        let outside = action.generator_images().iter().position(|image| !image.is_identity());
        let outside = outside.expect("the image is not trivial");
        let (g, sylow) = (&group.generators()[outside], self.of(kernel.clone())?);
        let back = conjugating_element_of_subgroups(&kernel, &conjugate(&sylow, g)?, &sylow)?;
        let normalizing = g * &back.ok_or_else(wrong_order)?;
        let order = normalizing.order();
        let p_element = Sym.big_power(&normalizing, &BigInt::from(&order / self.p_part(&order)));
        Ok(sylow.closure(&[p_element])?.assume_order(sylow.order()? * self.prime))
    }

    /// If z is any element of order p, and P a Sylow subgroup of its centralizer, then the centre of P holds the
    /// centre of each Sylow subgroup around P. So one of its elements has a better centralizer, unless P is Sylow.
    fn reduce_primitive(&mut self, group: &PermGroup) -> Result<PermGroup> {
        /// Elements tried from the whole group, and then from each centre.
        const TRIES: usize = 4;
        let (goal, mut best, mut source) = (self.exponent(group)?, group.trivial_subgroup(), group.clone());
        for round in 0.. {
            let (reached, mut supports) = (self.exponent(&best)?, Vec::new());
            for attempt in 0..TRIES {
                let z = self.element_of_prime_order(&source, if (round, attempt) == (0, 0) { 8 } else { 1 })?;
                // In the first round, elements that look alike are taken to be conjugate.
                if round == 0 && supports.contains(&z.moved_points().count()) {
                    continue;
                }
                supports.push(z.moved_points().count());
                let centralizer = centralizer(group, &[z])?;
                if self.exponent(&centralizer)? == goal {
                    return Ok(centralizer);
                }
                if self.exponent(&centralizer)? > self.exponent(&best)? {
                    best = centralizer;
                }
            }
            if self.exponent(&best)? > reached {
                source = center(&self.of(best.clone())?)?;
            }
        }
        Err(wrong_order())
    }

    /// A power of one of at least `samples` random elements: of one whose order has the largest p-part, since such a
    /// power tends to be central in a Sylow subgroup.
    fn element_of_prime_order(&mut self, group: &PermGroup, samples: usize) -> Result<Perm> {
        let (mut best, mut best_order, mut drawn) = (Perm::identity(), BigUint::from(1u8), 0);
        while drawn < samples || best.is_identity() {
            group.control().check()?;
            let g = group.random(&mut self.rng)?;
            let order = g.order();
            if valuation(&order, self.prime) > valuation(&best_order, self.prime) {
                (best, best_order) = (g, order);
            }
            drawn += 1;
        }
        Ok(Sym.big_power(&best, &BigInt::from(best_order / self.prime)))
    }

    /// An element other than the identity, of order prime to p.
    fn element_of_coprime_order(&mut self, group: &PermGroup) -> Result<Perm> {
        loop {
            group.control().check()?;
            let g = group.random(&mut self.rng)?;
            let power = Sym.big_power(&g, &BigInt::from(self.p_part(&g.order())));
            if !power.is_identity() {
                return Ok(power);
            }
        }
    }
}

fn wrong_order() -> schreier_core::Error {
    schreier_core::Error::input("an order that was vouched for or left unproved is wrong")
}

/// The action of a transitive group on a system of maximal blocks, unless it is primitive.
fn primitive_action(group: &PermGroup, point: u32) -> Result<Option<Homomorphism<Sym, Sym>>> {
    let (mut systems, mut top, mut point) = (Vec::<BlockSystem>::new(), group.clone(), point);
    while let Some(system) = top.block_system(point)? {
        let on_blocks = |g| system.apply(g).expect("the generators permute their blocks");
        (top, point) = (top.sibling(top.generators().iter().map(on_blocks).collect_vec())?, 0);
        systems.push(system);
    }
    if systems.is_empty() {
        return Ok(None);
    }
    let rule = move |g: &Perm| systems.iter().try_fold(g.clone(), |g, system| system.apply(&g)).ok_or_else(wrong_order);
    Homomorphism::assume_rule(group, Sym, rule).map(Some)
}
