//! Conjugacy classes.

use schreier_core::{BigUint, Result};
use schreier_structure::Structure;

use crate::backend::{Typed, each, typed};
use crate::element::Element;
use crate::group::Group;

/// A conjugacy class of a [`Group`].
#[derive(Clone, Debug)]
pub struct ConjugacyClass {
    group: Group,
    typed: typed!(schreier_structure::ConjugacyClass),
}

impl ConjugacyClass {
    /// One of its elements.
    pub fn representative(&self) -> Element {
        each!(&self.typed, |class| self.group.raise(class.representative().clone()))
    }

    /// The number of its elements.
    pub fn size(&self) -> &BigUint {
        each!(&self.typed, |class| class.size())
    }

    /// The order of each of its elements.
    pub fn element_order(&self) -> &BigUint {
        each!(&self.typed, |class| class.element_order())
    }

    /// The centralizer of the representative.
    pub fn centralizer(&self) -> Result<Group> {
        each!(&self.typed, |class| Ok(self.group.raise_group(class.centralizer()?)))
    }
}

/// # Conjugacy classes
impl Group {
    /// All conjugacy classes.
    ///
    /// ```
    /// use schreier::dynamic::Group;
    /// let classes = Group::parse("<a, b | a^2, b^3, (ab)^5>")?.conjugacy_classes()?;
    /// assert_eq!(classes.len(), 5);
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn conjugacy_classes(&self) -> Result<Vec<ConjugacyClass>> {
        let class = |typed| ConjugacyClass { group: self.clone(), typed };
        Ok(match self.typed()? {
            Typed::Sym(group) => group.conjugacy_classes()?.into_iter().map(Typed::Sym).map(class).collect(),
            Typed::Gl(group) => group.conjugacy_classes()?.into_iter().map(Typed::Gl).map(class).collect(),
            Typed::Pc(group) => group.conjugacy_classes()?.into_iter().map(Typed::Pc).map(class).collect(),
        })
    }
}
