//! The group of units modulo m, and its subgroups that are known only by a costly membership test.

use hashbrown::HashSet;
use itertools::iproduct;
use num_integer::gcd;

use crate::integers::{factorize, power_mod};

/// The units modulo a number from 2 to 2³² − 1.
#[derive(Clone, Copy, Debug)]
pub struct Units {
    modulus: u64,
}

/// A subgroup of the [`Units`].
#[derive(Clone, Debug)]
pub struct UnitSubgroup {
    units: Units,
    /// The members of each of its Sylow subgroups.
    sylow_subgroups: Vec<Vec<u64>>,
}

impl Units {
    /// The units modulo `modulus`, which is at least 2.
    pub fn new(modulus: u32) -> Self {
        assert!(modulus >= 2, "the units are residues from 1 on");
        Self { modulus: modulus.into() }
    }

    /// Their number: Euler's φ of the modulus.
    pub fn count(self) -> u64 {
        factorize(self.modulus).into_iter().map(|(prime, exponent)| prime.pow(exponent - 1) * (prime - 1)).product()
    }

    /// The least unit that generates them all, if the group is cyclic.
    ///
    /// ```
    /// use schreier_support::units::Units;
    /// assert_eq!([7, 8, 9].map(|m| Units::new(m).least_primitive_root()), [Some(3), None, Some(2)]);
    /// ```
    pub fn least_primitive_root(self) -> Option<u64> {
        let count = self.count();
        let primes = factorize(count);
        self.all().find(|&unit| primes.iter().all(|&(prime, _)| self.power(unit, count / prime) != 1))
    }

    /// The units that pass `is_member`, which must form a subgroup K. Each Sylow subgroup of the units is listed.
    ///
    /// It is searched by ascending order. A unit needs a test only if its p-th power lies in K, and a failure rules
    /// out every unit that generates the same group modulo K. The units that pass a test generate K.
    pub fn subgroup_where<E>(self, mut is_member: impl FnMut(u64) -> Result<bool, E>) -> Result<UnitSubgroup, E> {
        let mut sylow_subgroups = Vec::new();
        for (prime, exponent) in factorize(self.count()) {
            let mut found = HashSet::from([1]);
            let mut failed = HashSet::new();
            for k in self.sylow_subgroup(prime, exponent) {
                if found.contains(&k) || failed.contains(&k) || !found.contains(&self.power(k, prime)) {
                    continue;
                }
                let larger = self.beyond(&found, k);
                if is_member(k)? { found.extend(larger) } else { failed.extend(larger) }
            }
            sylow_subgroups.push(found.into_iter().collect());
        }
        Ok(UnitSubgroup { units: self, sylow_subgroups })
    }

    /// All units, ascending.
    fn all(self) -> impl Iterator<Item = u64> {
        (1..self.modulus).filter(move |&k| gcd(k, self.modulus) == 1)
    }

    fn product(self, a: u64, b: u64) -> u64 {
        a * b % self.modulus
    }

    fn power(self, k: u64, exponent: u64) -> u64 {
        power_mod(k, exponent, self.modulus)
    }

    /// The units outside `subgroup` in the group that it generates with `k`.
    fn beyond(self, subgroup: &HashSet<u64>, k: u64) -> Vec<u64> {
        let powers = std::iter::successors(Some(k), |&power| Some(self.product(power, k)));
        let powers = powers.take_while(|power| !subgroup.contains(power));
        powers.flat_map(|power| subgroup.iter().map(move |&unit| self.product(unit, power))).collect()
    }

    /// The members of the Sylow subgroup, which has `prime` to the `exponent` of them, by ascending order.
    fn sylow_subgroup(self, prime: u64, exponent: u32) -> Vec<u64> {
        let (size, mut members) = (prime.pow(exponent), HashSet::from([1]));
        let cofactor = self.count() / size;
        for unit in self.all() {
            members.extend(self.beyond(&members, self.power(unit, cofactor)));
            if members.len() as u64 == size {
                break;
            }
        }
        let height = |k: u64| std::iter::successors(Some(k), |&k| (k != 1).then(|| self.power(k, prime))).count();
        crate::sorted_by_key(members, |&k| (height(k), k))
    }
}

impl UnitSubgroup {
    /// The number of members.
    pub fn order(&self) -> u64 {
        self.sylow_subgroups.iter().map(|members| members.len() as u64).product()
    }

    /// The least unit of each coset, ascending. Time and memory are proportional to the modulus.
    pub fn coset_representatives(&self) -> Vec<u64> {
        let units = self.units;
        let times = |a: Vec<u64>, b: &Vec<u64>| iproduct!(a, b).map(|(a, &b)| units.product(a, b)).collect();
        let members = self.sylow_subgroups.iter().fold(vec![1], times);
        let mut is_covered = vec![false; units.modulus as usize];
        let mut representatives = Vec::new();
        for k in units.all() {
            if !is_covered[k as usize] {
                representatives.push(k);
                members.iter().for_each(|&member| is_covered[units.product(member, k) as usize] = true);
            }
        }
        representatives
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn subgroups_and_their_cosets_agree_with_enumeration() {
        for (modulus, exponent) in iproduct!(2..200, 1..7) {
            let units = Units::new(modulus);
            let roots = units.all().filter(|&k| units.power(k, exponent) == 1).collect_vec();
            let powers = units.all().map(|k| units.power(k, exponent)).unique().collect_vec();
            for members in [roots, powers] {
                let found = units.subgroup_where(|k| Ok::<_, ()>(members.contains(&k))).unwrap();
                let least = units.all().filter(|&k| members.iter().all(|&member| units.product(k, member) >= k));
                assert_eq!((found.order(), found.coset_representatives()), (members.len() as u64, least.collect()));
            }
        }
    }
}
