//! The series of a finite polycyclic group, in the form that all backends share.

use itertools::Itertools;
use num_traits::ToPrimitive;
use schreier_core::{Error, Result};
use schreier_pc::{PcElement, PcGroup, PcSubgroup};

use super::Factor;

/// The factors of a descending `series` whose factors are elementary abelian.
pub(crate) fn polycyclic_factors(series: &[PcSubgroup]) -> Result<Vec<Factor<PcGroup>>> {
    series.iter().tuple_windows().map(|(upper, lower)| factor(upper, lower)).collect()
}

/// The terms of the induced sequence whose relative orders are larger than in `lower` are a basis.
fn factor(upper: &PcSubgroup, lower: &PcSubgroup) -> Result<Factor<PcGroup>> {
    upper.control().check()?;
    // Both sequences ascend in depth, and every depth of the lower occurs in the upper.
    let mut below = lower.induced_sequence().iter().map(PcElement::depth).zip(lower.relative_orders()).peekable();
    let mut basis = Vec::new();
    for (g, order) in upper.induced_sequence().iter().zip(upper.relative_orders()) {
        if below.next_if(|step| step.0 == g.depth()).is_none_or(|step| step.1 != order) {
            basis.push(g.clone());
        }
    }
    let order = |group: &PcSubgroup| group.order().expect("the series is that of a finite group");
    let index = order(upper) / order(lower);
    let prime = index.nth_root(basis.len() as u32).to_u64();
    Ok(Factor::abelian(prime.ok_or_else(|| Error::limit("the order of a cyclic factor is limited to 2^64"))?, basis))
}
