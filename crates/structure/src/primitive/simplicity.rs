//! A proper normal subgroup of a primitive group that is not affine, or a proof that the group is simple.
//!
//! The socle of such a group G of degree n is Tᵏ for a nonabelian simple T, and |Tᵏ| divides |G|, which divides
//! |Aut T|ᵏ·k!. For k ≥ 2 the O'Nan–Scott theorem makes n a k-th power or a power of |T|. The list of simple groups
//! gives all pairs (T, k) that pass these tests. If only k = 1 passes, G is almost simple, and then it is simple as
//! soon as every T left has the order of G, or G is perfect (Schreier's conjecture). This is Kantor's idea of
//! letting the order and the degree decide. Otherwise normal closures of random elements of prime order are tried.

use itertools::Itertools;
use num_integer::Roots;
use num_traits::ToPrimitive;
use rand::seq::IndexedRandom;
use schreier_core::{BigUint, Error, Result};
use schreier_perm::{PermGroup, PermGroupExt};
use schreier_support::integers::factorial;

use crate::SimpleGroup;
use crate::orders::{divides, power_of_order, primes_of};
use crate::simple::identify;

/// So many normal closures are tried before the search gives up with an error.
const CLOSURES: usize = 2000;

pub(crate) enum Verdict {
    Simple(SimpleGroup),
    /// A normal subgroup that is neither trivial nor the whole group.
    Normal(PermGroup),
}

/// Decides whether `group`, which is primitive and not affine, is simple.
pub(crate) fn examine(group: &PermGroup) -> Result<Verdict> {
    let (order, degree) = (group.order()?, group.moved_points().len());
    if order.bits() + 1 >= degree as u64
        && let Some(giant) = group.giant()?
    {
        return match giant.is_alternating() {
            true => Ok(Verdict::Simple(SimpleGroup::alternating(degree))),
            false => Ok(Verdict::Normal(group.derived_subgroup()?.assume_order(order >> 1u8))),
        };
    }
    let simple = SimpleGroup::dividing(&order);
    let (equal, smaller): (Vec<_>, Vec<_>) = simple.into_iter().partition(|(_, size)| *size == order);
    let equal = equal.into_iter().map(|(name, _)| name).collect_vec();
    let powers = smaller.iter().flat_map(|(name, size)| socle_powers(name, size, &order, degree)).collect_vec();
    if equal.is_empty() || !powers.is_empty() {
        let derived = group.derived_subgroup()?;
        if derived.order()? < order {
            return Ok(Verdict::Normal(derived));
        }
        if equal.is_empty() || powers.iter().any(|&k| k > 1) {
            return proper_closure(group, &order).map(Verdict::Normal);
        }
    }
    identify(group, &equal).map(Verdict::Simple)
}

/// The k for which a primitive group of this `order` and `degree` might have the socle Tᵏ, where |T| is `size`.
fn socle_powers(name: &SimpleGroup, size: &BigUint, order: &BigUint, degree: usize) -> Vec<u32> {
    let is_diagonal = size.to_usize().is_some_and(|size| size.pow(degree.ilog(size)) == degree);
    let fits_degree = |&k: &u32| is_diagonal || degree.nth_root(k).pow(k) == degree;
    let fits_order = |&k: &u32| divides(order, &((size * name.outer_order()).pow(k) * factorial(k.into())));
    (1..).take_while(|&k| divides(&size.pow(k), order)).filter(fits_degree).filter(fits_order).collect()
}

fn proper_closure(group: &PermGroup, order: &BigUint) -> Result<PermGroup> {
    let mut rng = group.control().rng();
    for _ in 0..CLOSURES {
        let g = group.random(&mut rng)?;
        let Some(x) = primes_of(&g).choose(&mut rng).and_then(|&prime| power_of_order(&g, prime)) else { continue };
        let closure = group.normal_closure(&group.sibling([x])?)?;
        if closure.order()? < *order {
            return Ok(closure);
        }
    }
    Err(Error::limit(format!("{CLOSURES} normal closures did not decide whether a group of order {order} is simple")))
}
