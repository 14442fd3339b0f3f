//! The series of a finite polycyclic group, in the form that all backends share.

use itertools::Itertools;
use num_traits::ToPrimitive;
use schreier_core::{Error, Result};
use schreier_pc::{PcGroup, PcSubgroup};

use super::Factor;

/// The factors of a descending `series` whose factors are elementary abelian.
pub(crate) fn polycyclic_factors(series: &[PcSubgroup]) -> Result<Vec<Factor<PcGroup>>> {
    series.iter().tuple_windows().map(|(upper, lower)| factor(upper, lower)).collect()
}

/// The terms of the induced sequence whose relative orders are larger than in `lower` are a basis.
fn factor(upper: &PcSubgroup, lower: &PcSubgroup) -> Result<Factor<PcGroup>> {
    let steps =
        |group: &PcSubgroup| group.induced_sequence().iter().cloned().zip(group.relative_orders()).collect_vec();
    let below = steps(lower);
    let is_kept = |(g, order): &(_, _)| {
        below.iter().any(|(h, other)| schreier_pc::PcElement::depth(g) == h.depth() && order == other)
    };
    let basis = steps(upper).into_iter().filter(|step| !is_kept(step)).map(|(g, _)| g).collect_vec();
    let order = |group: &PcSubgroup| group.order().expect("the series is that of a finite group");
    let index = order(upper) / order(lower);
    let prime = index.nth_root(basis.len() as u32).to_u64();
    Ok(Factor::abelian(prime.ok_or_else(|| Error::limit("the order of a cyclic factor is limited to 2^64"))?, basis))
}
