//! Shared between the crates of this workspace. Not part of the public interface.

use std::any::Any;
use std::sync::OnceLock;

pub use schreier_support::UnionFind;

pub use crate::orbit::{Domain, Orbits};
pub use crate::subgroup::conjugates::{Members, OnSubgroups};
use crate::{BigUint, BlackBox, Faithful, Method, Result, Subgroup};

/// A value under another name of its own type, once [`Subgroup::cast`] has shown the two
/// arithmetics to be one.
pub fn retype<A: Any, B: Any>(value: A) -> B {
    let value = (&mut Some(value) as &mut dyn Any).downcast_mut::<Option<B>>().and_then(Option::take);
    value.expect("the caller has compared the arithmetics")
}

/// The value of `cell`, computed if need be. A failure stores nothing, and no lock is held while computing.
pub fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = compute()?;
    Ok(cell.get_or_init(|| value))
}

/// `group` under a method that proves its chain, for algorithms whose reasoning rests on its order.
pub fn proved<G: Faithful>(group: &Subgroup<G>) -> Subgroup<G> {
    match group.control().method() {
        Method::MonteCarlo { .. } => group.with_control(group.control().clone().with_method(Method::Proved)),
        _ => group.clone(),
    }
}

/// Whether `group`, which has at most `order` elements, is seen to have that many. Only `true` is proved.
pub fn reaches<G: Faithful>(group: &Subgroup<G>, order: &BigUint) -> Result<bool> {
    let control = group.control().clone().with_method(Method::MonteCarlo { error: 0.1 });
    Ok(group.with_control(control).assume_order_at_most(order.clone()).order()? == *order)
}

/// Keeps the traits that add methods to [`Subgroup`] from other types, so that they can gain more.
pub trait Sealed {}

impl<G: Faithful> Sealed for Subgroup<G> {}

/// A caller's element as `group` stores it, or an error if it does not belong there.
pub fn admitted<G: BlackBox>(group: &G, g: &G::Element) -> Result<G::Element> {
    let mut g = [g.clone()];
    group.admit(&mut g)?;
    let [g] = g;
    Ok(g)
}

/// A caller's natural points in normal form, or an error if one is no point of `group`.
pub fn normal_points<G: Faithful>(group: &G, points: &[G::Point]) -> Result<Vec<G::Point>> {
    points.iter().map(|point| group.normalize_point(point)).collect()
}
