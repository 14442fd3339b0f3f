//! From a text straight to a presented group.

use schreier_core::Result;
use schreier_fp::Presentation;
use schreier_pc::{PcGroup, PcPresentation};

use self::sealed::Sealed;
use crate::read_group;

/// The groups that are given by a presentation, read in one call.
///
/// ```
/// use schreier::prelude::*;
/// assert_eq!(Presentation::parse("<a, b | a^2, b^3, (ab)^5>")?.order()?, Some(60u32.into()));
/// assert_eq!(PcGroup::parse("Pc< a, b | a^2, b^3, b^a = b^2 >")?.order(), Some(6u32.into()));
/// let error = PcGroup::parse("(1,2,3)").unwrap_err();
/// assert_eq!(error.to_string(), "the text is a permutation group, not a polycyclic group");
/// # Ok::<(), schreier::Error>(())
/// ```
pub trait FromText: Sealed + Sized {
    /// The group that `text` describes, in any form that [`read_group`] reads.
    ///
    /// # Errors
    /// If the text is malformed, or describes another kind of group. A [`PcGroup`] must also be consistent. That test
    /// has no deadline here: to set one, parse a [`PcPresentation`] and build it under a control.
    fn parse(text: &str) -> Result<Self>;
}

impl FromText for Presentation {
    fn parse(text: &str) -> Result<Self> {
        read_group(text)?.try_into()
    }
}

impl FromText for PcPresentation {
    fn parse(text: &str) -> Result<Self> {
        read_group(text)?.try_into()
    }
}

impl FromText for PcGroup {
    fn parse(text: &str) -> Result<Self> {
        PcPresentation::parse(text)?.build()
    }
}

mod sealed {
    pub trait Sealed {}

    impl Sealed for schreier_fp::Presentation {}
    impl Sealed for schreier_pc::PcPresentation {}
    impl Sealed for schreier_pc::PcGroup {}
}
