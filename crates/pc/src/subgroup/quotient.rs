//! Quotients, as polycyclic presentations with their natural maps.

use schreier_core::{Error, Result};

use crate::induced::Section;
use crate::{PcElement, PcGroup, PcSubgroup};

/// A quotient U/N with a presentation of its own.
///
/// ```
/// use schreier::pc::{PcPresentation, PcSubgroup};
///
/// let dihedral = PcPresentation::new(2).power(0, 2, [])?.conjugate(1, 0, [(1, -1)])?.build()?;
/// let quotient = dihedral.whole().quotient(&PcSubgroup::new(&dihedral, [dihedral.element([0, 5])?])?)?;
/// assert_eq!(quotient.group().order(), Some(10u32.into()));
/// assert_eq!(quotient.apply(&dihedral.element([1, -1])?)?.to_string(), "x1*x2^4");
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PcQuotient {
    group: PcGroup,
    kernel: PcSubgroup,
    section: Section,
}

impl PcSubgroup {
    /// The quotient by a `normal` subgroup.
    pub fn quotient(&self, normal: &Self) -> Result<PcQuotient> {
        self.within(|| {
            self.check_part(normal)?;
            if !self.normalizes(normal)? {
                return Err(Error::input("the subgroup is not normal"));
            }
            let section = Section::new(self.sequence(), normal.sequence());
            Ok(PcQuotient { group: section.group(None)?, kernel: normal.clone(), section })
        })
    }

    /// This subgroup as a group with a presentation of its own, on its induced sequence.
    pub fn to_pc_group(&self) -> Result<PcQuotient> {
        self.quotient(&self.trivial_subgroup())
    }
}

impl PcQuotient {
    /// U/N.
    pub fn group(&self) -> &PcGroup {
        &self.group
    }

    /// N.
    pub fn kernel(&self) -> &PcSubgroup {
        &self.kernel
    }

    /// The coset of `g`, which must lie in U.
    pub fn apply(&self, g: &PcElement) -> Result<PcElement> {
        self.kernel.within(|| {
            let source = self.kernel.arithmetic();
            source.check_tractable(g)?;
            let outside = || Error::input(format_args!("{} does not lie in the group", source.display(g)));
            Ok(self.group.evaluate(&self.section.word(g).ok_or_else(outside)?))
        })
    }

    /// The image of `subgroup`, which must lie in U.
    pub fn image_of(&self, subgroup: &PcSubgroup) -> Result<PcSubgroup> {
        self.kernel.check_sibling(subgroup)?;
        let images: Result<Vec<_>> = subgroup.few_generators().iter().map(|g| self.apply(g)).collect();
        PcSubgroup::new(&self.group, images?)
    }

    /// An element of U whose image is `coset`.
    pub fn preimage(&self, coset: &PcElement) -> Result<PcElement> {
        self.kernel.within(|| self.group.check_tractable(coset).map(|()| self.section.lift(&coset.word())))
    }

    /// All the elements of U whose images lie in `subgroup`.
    pub fn preimage_of(&self, subgroup: &PcSubgroup) -> Result<PcSubgroup> {
        self.kernel.within(|| {
            self.group.check_owns(subgroup)?;
            let mut sequence = self.kernel.sequence().clone();
            subgroup
                .induced_sequence()
                .iter()
                .rev()
                .for_each(|g| sequence.insert_normalizing(self.section.lift(&g.word())));
            Ok(PcSubgroup::from_sequence(sequence, None))
        })
    }
}
