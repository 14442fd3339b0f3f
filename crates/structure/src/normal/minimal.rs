//! The minimal normal subgroups of any permutation group, and their product.
//!
//! An abelian one is central in a p-core, so it is a minimal submodule among the central elements of order p there.
//! A nonabelian one N maps onto a minimal normal subgroup of G/R, where R is the radical. The preimage of that is N × R,
//! whose derived series ends in N. Conversely such a last term is normal, and minimal if it is no larger than its image.

use schreier_core::{Homomorphism, Result};
use schreier_perm::{PermGroup, Sym};
use schreier_search::Search;

use super::fitting::{direct_product, p_cores};
use super::{Radical, Socle};
use crate::series::Layer;

/// All minimal normal subgroups: the abelian ones by ascending prime, and then the others.
pub(crate) fn minimal_normal_subgroups(group: &PermGroup) -> Result<Vec<PermGroup>> {
    let (radical, mut subgroups) = (Radical::new(group)?, Vec::new());
    for layer in abelian_layers(&radical)? {
        for submodule in layer.module(group.generators())?.minimal_submodules()? {
            subgroups.push(layer.subgroup(&submodule)?);
        }
    }
    subgroups.extend(nonabelian(&radical)?);
    Ok(subgroups)
}

/// The product of the minimal normal subgroups.
pub(crate) fn socle(group: &PermGroup) -> Result<PermGroup> {
    let radical = Radical::new(group)?;
    let mut factors = nonabelian(&radical)?;
    for layer in abelian_layers(&radical)? {
        factors.push(layer.subgroup(&layer.module(group.generators())?.socle()?)?);
    }
    direct_product(group, &factors)
}

/// For each p-core, the elements of its centre whose p-th power is the identity.
fn abelian_layers(radical: &Radical) -> Result<Vec<Layer>> {
    let layer = |(prime, core): (u64, PermGroup)| {
        let powering = Homomorphism::assume_rule(&core.center()?, Sym, move |g| Ok(g.power(prime as i64)))?;
        Layer::new(&powering.kernel()?, &core.trivial_subgroup())
    };
    p_cores(radical)?.into_iter().map(layer).collect()
}

fn nonabelian(radical: &Radical) -> Result<Vec<PermGroup>> {
    let (socle, mut subgroups) = (Socle::new(radical.quotient())?, Vec::new());
    for class in socle.classes() {
        let image = socle.product(class.clone())?;
        let mut normal = radical.preimage(&image)?;
        if normal.order()? > image.order()? {
            normal = normal.derived_series()?.pop().expect("a series begins with its group");
        }
        if normal.order()? == image.order()? {
            subgroups.push(normal);
        }
    }
    Ok(subgroups)
}
