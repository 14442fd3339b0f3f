//! Normalizers and conjugacy of cyclic subgroups of a giant.
//!
//! All generators of a cyclic group have one cycle type, so the symmetric group induces every automorphism of it. The
//! normalizer is the centralizer extended by the units modulo the order, each of which multiplies places in a cycle.

use std::collections::BTreeMap;
use std::slice;

use itertools::Itertools;
use schreier_core::Result;
use schreier_perm::{Perm, PermGroup};
use schreier_support::integers::factorize;
use schreier_support::units::Units;

use super::Giant;
use super::wreath::{Product, permutation};

impl Giant {
    /// The normalizer of the group of `x`, which lies in the symmetric group.
    pub(crate) fn cyclic_normalizer(&self, x: &Perm) -> Result<PermGroup> {
        self.subgroup(self.cyclic_product(x)?)
    }

    /// A member that conjugates the group of `x` to that of `y`. Both lie in the symmetric group.
    pub(crate) fn cyclic_transporter(&self, x: &Perm, y: &Perm) -> Result<Option<Perm>> {
        let [from, to] = [x, y].map(|g| self.figure(slice::from_ref(g), &[], self.degree()));
        self.member(from.isomorphism(&to, self.group.control())?, || self.cyclic_product(y))
    }

    fn cyclic_product(&self, x: &Perm) -> Result<Product> {
        let mut product = self.figure(slice::from_ref(x), &[], self.degree()).automorphisms(self.group.control())?;
        let (cycles, mut exponents) = (x.cycles(), BTreeMap::new());
        for (prime, exponent) in cycles.iter().map(Vec::len).unique().flat_map(|length| factorize(length as u64)) {
            exponents.entry(prime).and_modify(|most: &mut u32| *most = exponent.max(*most)).or_insert(exponent);
        }
        for (prime, exponent) in exponents {
            product.order *= prime.pow(exponent - 1) * (prime - 1);
            for unit in unit_generators(prime, exponent) {
                self.group.control().check()?;
                let pairs = cycles.iter().flat_map(|cycle| multiplied(cycle, prime, unit)).collect_vec();
                product.generators.push(permutation(pairs.into_iter())?);
            }
        }
        Ok(product)
    }
}

/// Generators of the units modulo a prime power.
fn unit_generators(prime: u64, exponent: u32) -> Vec<u64> {
    let modulus = prime.pow(exponent);
    if prime == 2 {
        return [modulus - 1, 5].into_iter().take(exponent as usize - 1).collect();
    }
    vec![Units::new(modulus as u32).least_primitive_root().expect("the units modulo an odd prime power are cyclic")]
}

/// Multiplies the places in `cycle` by the number that is `unit` modulo the powers of `prime`, and 1 modulo the rest.
fn multiplied(cycle: &[u32], prime: u64, unit: u64) -> impl Iterator<Item = (u32, u32)> {
    let (length, mut power) = (cycle.len() as u64, 1);
    while length.is_multiple_of(power * prime) {
        power *= prime;
    }
    let factor = (1..=length).step_by((length / power) as usize).find(|k| k % power == unit % power);
    let factor = factor.expect("the two moduli are coprime");
    (0..).zip(cycle).map(move |(place, &point)| (point, cycle[(place * factor % length) as usize]))
}
