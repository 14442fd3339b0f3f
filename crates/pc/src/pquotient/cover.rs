//! The p-covering group of a p-group in any polycyclic presentation.

use std::ops::Range;

use num_bigint::BigUint;
use schreier_core::{BlackBox, Result};

use super::tower::Tower;
use super::weighted::Weighted;
use crate::{PcElement, PcGroup};

/// The p-covering group F/\[R, F\]Rᵖ of a p-group F/R, where the free group F has the least possible rank.
///
/// The *multiplicator* R/\[R, F\]Rᵖ is central and elementary abelian. The *nucleus* is the term of the cover's
/// exponent-p central series at which that of the p-group has become trivial. The p-group is a quotient of a group of
/// the next class exactly when the nucleus is not trivial.
///
/// ```
/// use schreier::pc::PcPresentation;
/// use schreier::pc::pquotient::PCover;
/// let klein = PcPresentation::new(2).power(0, 2, [])?.power(1, 2, [])?.build()?;
/// let cover = PCover::new(&klein)?;
/// assert_eq!((cover.order(), cover.multiplicator().len(), cover.nucleus().len()), (32u32.into(), 3, 3));
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PCover {
    base: PcGroup,
    cover: Weighted,
    images: Vec<PcElement>,
}

impl PCover {
    /// The cover of `group`, computed under the group's [`Control`](schreier_core::Control).
    ///
    /// # Errors
    /// If the order of the group is not a prime power, or a limit is reached.
    pub fn new(group: &PcGroup) -> Result<Self> {
        let tower = Tower::new(group)?;
        let mut cover = tower.weighted().clone();
        cover.cover(group.control())?;
        let mut images = tower.elements().to_vec();
        let count = cover.definitions.len();
        group.control().check_memory("the images of a cover's generators", count * group.element_bytes())?;
        while images.len() < count {
            group.control().check()?;
            images.resize(count.min(images.len() + group.len().max(1)), group.identity());
        }
        Ok(Self { base: group.clone(), cover, images })
    }

    /// The order of the cover.
    pub fn order(&self) -> BigUint {
        BigUint::from(self.cover.prime()).pow(self.images.len() as u32)
    }

    /// The cover itself.
    pub fn group(&self) -> Result<PcGroup> {
        self.cover.to_group(self.base.control())
    }

    /// The generators of [`group`](Self::group) that form a basis of the multiplicator.
    pub fn multiplicator(&self) -> Range<usize> {
        self.cover.count()..self.images.len()
    }

    /// The generators of [`group`](Self::group) that form a basis of the nucleus.
    pub fn nucleus(&self) -> Range<usize> {
        self.cover.count()..self.cover.count() + self.cover.nuclear_rank()
    }

    /// The images of the generators of [`group`](Self::group) under the map onto the group that it covers.
    pub fn generator_images(&self) -> &[PcElement] {
        &self.images
    }
}
