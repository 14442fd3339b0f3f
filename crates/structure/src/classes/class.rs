//! A conjugacy class of a group of any backend.

use std::sync::Arc;

use schreier_core::{BigUint, Faithful, Result, Subgroup};
use schreier_search::Search;

/// A conjugacy class, by one of its elements.
///
/// ```
/// use schreier::structure::Structure;
/// let classes = schreier::perm::groups::alternating(5)?.conjugacy_classes()?;
/// let sizes: Vec<_> = classes.iter().map(|class| class.size().to_string()).collect();
/// assert_eq!(sizes, ["1", "15", "20", "12", "12"]);
/// assert_eq!(classes[1].centralizer()?.order()?, 4u32.into());
/// assert!(!classes[3].contains(classes[4].representative())?);
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone)]
pub struct ConjugacyClass<G: Faithful> {
    group: Subgroup<G>,
    /// All classes of the group, as they are kept with it.
    all: Arc<Vec<Found<G>>>,
    number: usize,
}

/// What is known of a class.
pub(crate) struct Found<G: Faithful> {
    pub(crate) representative: G::Element,
    pub(crate) size: BigUint,
    pub(crate) element_order: BigUint,
    pub(crate) centralizer: Option<Subgroup<G>>,
}

impl<G: Faithful> ConjugacyClass<G> {
    /// The classes of `group`, which are `all`.
    pub(crate) fn list(group: &Subgroup<G>, all: &Arc<Vec<Found<G>>>) -> Vec<Self> {
        (0..all.len()).map(|number| Self { group: group.clone(), all: all.clone(), number }).collect()
    }

    fn found(&self) -> &Found<G> {
        &self.all[self.number]
    }

    /// An element of the class.
    pub fn representative(&self) -> &G::Element {
        &self.found().representative
    }

    /// The number of elements.
    pub fn size(&self) -> &BigUint {
        &self.found().size
    }

    /// The order of each element.
    pub fn element_order(&self) -> &BigUint {
        &self.found().element_order
    }

    /// The centralizer of the representative. It is computed at each call, unless it was found with the class.
    pub fn centralizer(&self) -> Result<Subgroup<G>> {
        match &self.found().centralizer {
            Some(centralizer) => Ok(centralizer.with_control(self.group.control().clone())),
            None => self.group.element_centralizer(self.representative()),
        }
    }

    /// Whether `g` lies in the class.
    pub fn contains(&self, g: &G::Element) -> Result<bool> {
        Ok(self.group.contains(g)? && self.group.conjugating_element(self.representative(), g)?.is_some())
    }
}

impl<G: Faithful> std::fmt::Debug for ConjugacyClass<G> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("ConjugacyClass")
            .field("representative", self.representative())
            .field("size", self.size())
            .finish()
    }
}
