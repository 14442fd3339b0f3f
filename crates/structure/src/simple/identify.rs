//! Which simple group a simple permutation group is.
//!
//! The order decides, but for A8 and PSL(3,4), and for PSp(2n,q) and Ω(2n+1,q) with q odd and n ≥ 3 (Artin; Kimmerle,
//! Lyons, Sandling and Teague). Those pairs differ in the centralizers of involutions. Random involutions are drawn
//! until one has a centralizer that only one of the two groups offers, so the answer is certain.

use num_traits::ToPrimitive;
use schreier_core::{BigUint, Result};
use schreier_perm::PermGroup;
use schreier_search::Search;
use schreier_support::integers::valuation;

use super::SimpleGroup;
use super::lie::Family;
use super::list::Kind;
use crate::orders::power_of_order;

/// The type of the simple `group`, given the `candidates` that have its order.
pub(crate) fn identify(group: &PermGroup, candidates: &[SimpleGroup]) -> Result<SimpleGroup> {
    if let [only] = candidates {
        return Ok(*only);
    }
    let mut rng = group.control().rng();
    loop {
        group.control().check()?;
        let Some(involution) = power_of_order(&group.random(&mut rng)?, 2u8) else { continue };
        let size = group.order()? / group.element_centralizer(&involution)?.order()?;
        let mut possible = candidates.iter().filter(|candidate| may_have_involutions(candidate, &size));
        if let (Some(only), None) = (possible.next(), possible.next()) {
            return Ok(*only);
        }
    }
}

/// Whether `group`, which shares its order with another, may have a class of involutions of this `size`.
///
/// In odd characteristic the centralizers are of type O(2k) × O(2n+1−2k) in the orthogonal group, and
/// Sp(2k) × Sp(2n−2k), GL(n) or GU(n) in the symplectic one. The power of q in their indices is compared.
fn may_have_involutions(group: &SimpleGroup, size: &BigUint) -> bool {
    let Kind::Lie(lie) = group.0 else { return matches!(size.to_u32(), Some(105 | 210)) };
    let (n, exponent) = (lie.rank, valuation(size, lie.prime) / lie.degree);
    match lie.family {
        Family::OddOrthogonal => (1..=n).any(|k| exponent == k * (2 * (n - k) + 1)),
        Family::Symplectic => exponent == n * (n + 1) / 2 || (1..n).any(|k| exponent == 2 * k * (n - k)),
        _ => size.to_u32() == Some(315),
    }
}
