//! Chains from a base and strong generators that were found elsewhere.

use super::{Chain, Level, unfaithful};
use crate::orbit::label;
use crate::{Control, Faithful, Result};

impl<G: Faithful> Chain<G> {
    /// The unproved chain whose level i has those `generators` that fix the first i points of `base`.
    ///
    /// The base is lengthened until no generator fixes all of it. Follow with [`verified`](Self::verified) or
    /// [`assume_complete`](Self::assume_complete).
    ///
    /// ```
    /// use schreier::{Chain, Control};
    /// use schreier::perm::Sym;
    /// let (generators, control) = (["(1,2,3)".parse()?, "(1,2)".parse()?, "(2,3)".parse()?], Control::new());
    /// let verify = |strong| Chain::from_strong_generators(&Sym, &[0], strong, &control)?.verified(&control);
    /// assert!(verify(&generators)?.is_some());
    /// assert!(verify(&generators[..2])?.is_none());
    /// # Ok::<(), schreier::Error>(())
    /// ```
    #[inline(never)]
    pub fn from_strong_generators(
        group: &G,
        base: &[G::Point],
        generators: &[G::Element],
        control: &Control,
    ) -> Result<Self> {
        let mut generators = generators.to_vec();
        group.admit(&mut generators)?;
        let mut labels: Vec<_> =
            generators.into_iter().filter(|g| !group.is_identity(g)).map(|g| label(group, g)).collect();
        let mut levels = Vec::new();
        loop {
            control.check()?;
            let point = match (base.get(levels.len()), labels.first()) {
                (Some(point), _) => group.normalize_point(point)?,
                (None, Some(g)) => group.moved_point(&g.element).ok_or_else(unfaithful)?,
                (None, None) => return Ok(Self { group: group.clone(), levels, proved: false }),
            };
            levels.push(Level::new(group, point.clone(), labels.clone(), &[], control)?);
            labels.retain(|g| group.image(&point, &g.element) == point);
        }
    }

    /// Vouches that the chain is complete, because that was proved in another way.
    #[must_use]
    pub fn assume_complete(self) -> Self {
        Self { proved: true, ..self }
    }
}
