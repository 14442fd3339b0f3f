//! The normalizer of a cyclic group, from its centralizer and a few conjugacy tests.
//!
//! Let x have order m. The k for which x is conjugate to xᵏ form a subgroup K of the units modulo m, and K is the
//! normalizer modulo the centralizer. Each Sylow subgroup of the units is searched by ascending order. A unit needs a
//! test only if its p-th power lies in K, and a failure rules out every unit that generates the same group modulo K.
//! Searches for conjugate elements are refined far better than one for conjugate groups.

use std::slice;

use hashbrown::HashSet;
use itertools::Itertools;
use num_integer::gcd;
use num_traits::ToPrimitive;
use schreier_core::{BigUint, Result};
use schreier_perm::{Perm, PermGroup};
use schreier_support::integers::{factorize, power_mod};

use super::{centralizer, conjugating_element};

/// The most units in a Sylow subgroup that is listed.
const MOST_UNITS: u64 = 1 << 16;

/// The members of `group` that normalize the group of `x`, or `None` if its order is too large for this method.
pub(super) fn normalizer(group: &PermGroup, x: &Perm) -> Result<Option<PermGroup>> {
    let Some(units) = x.order().to_u32().map(|order| Units(order.into())) else { return Ok(None) };
    let primes = factorize(units.count());
    if primes.iter().any(|&(prime, exponent)| prime.pow(exponent) > MOST_UNITS) {
        return Ok(None);
    }
    let centralizer = centralizer(group, slice::from_ref(x))?;
    let (mut conjugators, mut index) = (Vec::new(), BigUint::ONE);
    for (prime, exponent) in primes {
        let (mut found, mut failed) = (HashSet::from([1]), HashSet::new());
        for k in units.sylow_subgroup(prime, exponent) {
            if found.contains(&k) || failed.contains(&k) || !found.contains(&units.power(k, prime)) {
                continue;
            }
            let larger = units.beyond(&found, k);
            match conjugating_element(group, slice::from_ref(x), &[x.power(k as i64)])? {
                Some(g) => {
                    conjugators.push(g);
                    found.extend(larger);
                }
                None => failed.extend(larger),
            }
        }
        index *= found.len();
    }
    if conjugators.is_empty() {
        return Ok(Some(centralizer));
    }
    Ok(Some(centralizer.closure(&conjugators)?.assume_order(centralizer.order()? * index)))
}

/// The units modulo a number from 2 to 2³² − 1.
#[derive(Clone, Copy)]
struct Units(u64);

impl Units {
    fn count(self) -> u64 {
        factorize(self.0).into_iter().map(|(prime, exponent)| prime.pow(exponent - 1) * (prime - 1)).product()
    }

    fn power(self, k: u64, exponent: u64) -> u64 {
        power_mod(k, exponent, self.0)
    }

    /// The units outside `subgroup` in the group that it generates with `k`.
    fn beyond(self, subgroup: &HashSet<u64>, k: u64) -> Vec<u64> {
        let powers = std::iter::successors(Some(k), |power| Some(power * k % self.0));
        let powers = powers.take_while(|power| !subgroup.contains(power));
        powers.flat_map(|power| subgroup.iter().map(move |unit| unit * power % self.0)).collect()
    }

    /// The members of the Sylow subgroup, which has `prime` to the `exponent` of them, by ascending order.
    fn sylow_subgroup(self, prime: u64, exponent: u32) -> Vec<u64> {
        let (size, mut members) = (prime.pow(exponent), HashSet::from([1]));
        let cofactor = self.count() / size;
        for unit in (2..self.0).filter(|&k| gcd(k, self.0) == 1) {
            members.extend(self.beyond(&members, self.power(unit, cofactor)));
            if members.len() as u64 == size {
                break;
            }
        }
        let height = |k: u64| std::iter::successors(Some(k), |&k| (k != 1).then(|| self.power(k, prime))).count();
        members.into_iter().sorted_by_cached_key(|&k| (height(k), k)).collect()
    }
}
