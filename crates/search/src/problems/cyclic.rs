//! The normalizer of a cyclic group, from its centralizer and a few conjugacy tests.
//!
//! Let x have order m. The k for which x is conjugate to xᵏ form a subgroup K of the units modulo m, and K is the
//! normalizer modulo the centralizer. Searches for conjugate elements are refined far better than one for conjugate
//! groups.

use std::slice;

use num_traits::ToPrimitive;
use schreier_core::Result;
use schreier_perm::{Perm, PermGroup};
use schreier_support::integers::factorize;
use schreier_support::units::Units;

use super::{centralizer, conjugating_element};

/// The most units in a Sylow subgroup that is listed.
const MOST_UNITS: u64 = 1 << 16;

/// The members of `group` that normalize the group of `x`, or `None` if its order is too large for this method.
pub(super) fn normalizer(group: &PermGroup, x: &Perm) -> Result<Option<PermGroup>> {
    let Some(units) = x.order().to_u32().map(Units::new) else { return Ok(None) };
    if factorize(units.count()).iter().any(|&(prime, exponent)| prime.pow(exponent) > MOST_UNITS) {
        return Ok(None);
    }
    let centralizer = centralizer(group, slice::from_ref(x))?;
    let mut conjugators = Vec::new();
    let exponents = units.subgroup_where(|k| -> Result<bool> {
        let found = conjugating_element(group, slice::from_ref(x), &[x.power(k as i64)])?;
        Ok(found.map(|g| conjugators.push(g)).is_some())
    })?;
    if conjugators.is_empty() {
        return Ok(Some(centralizer));
    }
    Ok(Some(centralizer.closure(&conjugators)?.assume_order(centralizer.order()? * exponents.order())))
}
