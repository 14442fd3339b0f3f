//! Automorphism groups and isomorphisms.

use std::fmt;

use schreier_core::{BigUint, Result};
use schreier_structure::automorphisms::Automorphisms;

use crate::backend::{each, map_each, typed};
use crate::element::Element;
use crate::group::Group;

/// The automorphisms of a [`Group`].
#[derive(Clone)]
pub struct AutomorphismGroup {
    group: Group,
    typed: typed!(schreier_structure::automorphisms::AutomorphismGroup),
}

impl AutomorphismGroup {
    /// The number of automorphisms.
    pub fn order(&self) -> BigUint {
        each!(&self.typed, |automorphisms| automorphisms.order())
    }

    /// The index of the inner automorphisms.
    pub fn outer_order(&self) -> Result<BigUint> {
        each!(&self.typed, |automorphisms| automorphisms.outer_order())
    }

    /// For each of some automorphisms that generate all, the images of the group's generators.
    pub fn generator_images(&self) -> Vec<Vec<Element>> {
        each!(&self.typed, |automorphisms| {
            automorphisms.generators().iter().map(|a| self.group.raise_all(a.generator_images())).collect()
        })
    }
}

impl fmt::Debug for AutomorphismGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AutomorphismGroup").field("group", &self.group).field("order", &self.order()).finish()
    }
}

/// # Automorphisms
impl Group {
    /// The group of all automorphisms.
    pub fn automorphism_group(&self) -> Result<AutomorphismGroup> {
        let typed = map_each!(self.typed()?, |group| group.automorphism_group()?);
        Ok(AutomorphismGroup { group: self.clone(), typed })
    }

    /// The images of the generators under an isomorphism onto `other`, if there is one. `other` may have any backend.
    ///
    /// ```
    /// use schreier::dynamic::Group;
    /// let alternating = Group::parse("(1,2,3,4,5), (1,2,3)")?;
    /// assert!(Group::parse("SL(2,4)")?.isomorphism(&alternating)?.is_some());
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn isomorphism(&self, other: &Self) -> Result<Option<Vec<Element>>> {
        each!(self.typed()?, |source| each!(other.typed()?, |target| {
            Ok(source.isomorphism(target)?.map(|map| other.raise_all(map.generator_images())))
        }))
    }
}
