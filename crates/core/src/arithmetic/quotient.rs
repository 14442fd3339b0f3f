//! A quotient group as a black box.

use super::multiply_in;
use crate::{BlackBox, Chain, Error, Faithful, Result, Subgroup};

/// The quotient G/N as a [`BlackBox`]. Any member of a coset stands for it, and the identity test is a sift in N.
///
/// ```
/// use schreier::{BlackBox, Quotient};
/// let group = schreier::perm::groups::symmetric(4)?;
/// let signs = Quotient::new(&group, &group.derived_subgroup()?)?;
/// assert!(signs.equal(&"(1,2)".parse()?, &"(1,2,3,4)".parse()?));
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Quotient<G: Faithful>(Chain<G>);

impl<G: Faithful> Quotient<G> {
    /// The quotient of `group` by `normal`, or an error if that is not a normal subgroup.
    pub fn new(group: &Subgroup<G>, normal: &Subgroup<G>) -> Result<Self> {
        if !normal.is_normal_in(group)? {
            return Err(Error::input("a quotient needs a normal subgroup"));
        }
        Ok(Self(group.adopt(normal)?.chain()?.clone()))
    }
}

impl<G: Faithful> BlackBox for Quotient<G> {
    type Element = G::Element;

    multiply_in!(quotient => quotient.0.arithmetic());

    fn is_identity(&self, a: &G::Element) -> bool {
        self.0.contains(a)
    }

    fn differs_from(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.0, &other.0);
        let is_comparable = ours.arithmetic().agrees_with(theirs.arithmetic()) == Ok(true);
        !(is_comparable && ours.order() == theirs.order() && theirs.generators().all(|g| ours.contains(g)))
    }
}
