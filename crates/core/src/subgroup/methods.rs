//! A group under another [`Method`] than its own, for algorithms that need more certainty or less.

use super::Subgroup;
use crate::{BigUint, Faithful, Method, Result};

/// `group` under a method that proves its chain, for algorithms whose reasoning rests on its order.
#[inline(never)]
pub fn proved<G: Faithful>(group: &Subgroup<G>) -> Subgroup<G> {
    struct Proved<G: Faithful>(Subgroup<G>);

    if !group.control().is_monte_carlo() {
        return group.clone();
    }
    let control = group.control().clone().with_method(Method::Proved);
    let kept = group.derived(|group| Ok(Proved(group.with_control(control.clone()))));
    kept.expect("nothing is computed yet").0.with_control(control)
}

/// Whether `group`, which has at most `order` elements, is seen to have that many. Only `true` is proved.
#[inline(never)]
pub fn reaches<G: Faithful>(group: &Subgroup<G>, order: &BigUint) -> Result<bool> {
    let control = group.control().clone().with_method(Method::Draft);
    Ok(group.with_control(control).assume_order_at_most(order.clone()).order()? == *order)
}
