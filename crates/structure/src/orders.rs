//! The arithmetic of group orders and element orders.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_traits::{ToPrimitive, Zero};
use schreier_core::{BigUint, BlackBox, Error, Result};
use schreier_pc::PcSubgroup;
use schreier_perm::{Perm, Sym};
use schreier_support::factorization::Factorization;
use schreier_support::integers::{self, factorize};

/// The primes of `order` with their exponents, ascending, by trial division.
///
/// They must be small, as those of a group with a stabilizer chain are. A polycyclic or a recognized matrix group can
/// have primes that this would never reach.
pub(crate) fn factorize_order(order: &BigUint) -> Vec<(u64, u32)> {
    let factors = Factorization::by_trial_division(order, u64::MAX).factors.into_iter();
    factors.map(|(prime, exponent)| (prime.to_u64().expect("trial division finds no larger prime"), exponent)).collect()
}

/// The primes of the order of the finite `group` with their exponents, ascending, from its relative orders.
pub(crate) fn factorize_pc_order(group: &PcSubgroup) -> Result<Vec<(u64, u32)>> {
    let mut exponents = BTreeMap::new();
    for order in group.relative_orders().into_iter().flatten() {
        let too_large = || Error::limit(format!("the relative order {order} is past the limit of 2^64"));
        for (prime, exponent) in factorize(order.to_u64().ok_or_else(too_large)?) {
            *exponents.entry(prime).or_insert(0) += exponent;
        }
    }
    Ok(exponents.into_iter().collect())
}

pub(crate) fn divides(divisor: &BigUint, n: &BigUint) -> bool {
    (n % divisor).is_zero()
}

/// The prime p and the exponent d with n = pᵈ, if there are such.
pub(crate) fn prime_power(n: usize) -> Option<(u32, u32)> {
    integers::prime_power(n as u64).map(|(prime, exponent)| (prime as u32, exponent))
}

/// The primes that divide the order of `g`, ascending.
pub(crate) fn primes_of(g: &Perm) -> Vec<u64> {
    let lengths = g.cycle_type().into_iter().dedup();
    lengths.flat_map(|length| factorize(length as u64)).map(|(prime, _)| prime).sorted().dedup().collect()
}

/// The power of `g` that has the `wanted` order, if there is one.
pub(crate) fn power_of_order(g: &Perm, wanted: impl Into<BigUint>) -> Option<Perm> {
    let (order, wanted) = (g.order(), wanted.into());
    divides(&wanted, &order).then(|| Sym.big_power(g, &(order / wanted).into()))
}
