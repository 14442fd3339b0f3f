//! The edges of a Cayley graph: the generators and their inverses.

use schreier_core::{Faithful, Subgroup};

/// A generator or its inverse.
pub(super) struct Letter<E> {
    pub(super) number: i32,
    pub(super) element: E,
}

impl<E> Letter<E> {
    /// One letter for each generator other than the identity, and one for its inverse if that differs.
    pub(super) fn all<G: Faithful<Element = E>>(group: &Subgroup<G>) -> Vec<Self>
    where
        E: Clone,
    {
        let (arithmetic, mut letters) = (group.arithmetic(), Vec::new());
        for (g, number) in group.generators().iter().zip(1..).filter(|(g, _)| !arithmetic.is_identity(g)) {
            let inverse = arithmetic.inverse(g);
            letters.push(Self { number, element: g.clone() });
            letters.extend((!arithmetic.equal(g, &inverse)).then_some(Self { number: -number, element: inverse }));
        }
        letters
    }
}
