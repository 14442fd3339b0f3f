//! A subgroup of a polycyclic group, in both of the library's types.
//!
//! A [`PcSubgroup`] may be infinite and answers what an induced sequence can. A [`Subgroup`] answers the rest. Each is
//! made from the other when it is first needed.

use std::sync::OnceLock;

use schreier_core::internal::cached;
use schreier_core::{BigUint, Control, Result, Subgroup};
use schreier_pc::{PcElement, PcGroup, PcSubgroup};

pub(crate) struct Polycyclic {
    /// It carries the control.
    arithmetic: PcGroup,
    given: Given,
    subgroup: OnceLock<Subgroup<PcGroup>>,
    induced: OnceLock<PcSubgroup>,
}

enum Given {
    Whole,
    Subgroup(Subgroup<PcGroup>),
    Induced(PcSubgroup),
}

impl Polycyclic {
    fn new(arithmetic: PcGroup, given: Given) -> Self {
        Self { arithmetic, given, subgroup: OnceLock::new(), induced: OnceLock::new() }
    }

    pub(crate) fn whole(group: PcGroup) -> Self {
        Self::new(group, Given::Whole)
    }

    pub(crate) fn from_subgroup(subgroup: Subgroup<PcGroup>) -> Self {
        Self::new(subgroup.arithmetic().with_control(subgroup.control().clone()), Given::Subgroup(subgroup))
    }

    pub(crate) fn from_induced(induced: PcSubgroup) -> Self {
        Self::new(induced.arithmetic().clone(), Given::Induced(induced))
    }

    pub(crate) fn with_control(&self, control: Control) -> Self {
        match &self.given {
            Given::Whole => Self::whole(self.arithmetic.with_control(control)),
            Given::Subgroup(subgroup) => Self::from_subgroup(subgroup.with_control(control)),
            Given::Induced(induced) => Self::from_induced(induced.with_control(control)),
        }
    }

    /// The group that `generators` generate in the same presentation.
    pub(crate) fn sibling(&self, generators: Vec<PcElement>) -> Result<Subgroup<PcGroup>> {
        Ok(Subgroup::new(self.arithmetic.clone(), generators)?.with_control(self.arithmetic.control().clone()))
    }

    pub(crate) fn arithmetic(&self) -> &PcGroup {
        &self.arithmetic
    }

    /// Whether this was given as the group of the presentation, on its generators.
    pub(crate) fn is_whole(&self) -> bool {
        matches!(self.given, Given::Whole)
    }

    pub(crate) fn generators(&self) -> Vec<PcElement> {
        match &self.given {
            Given::Whole => self.arithmetic.generators(),
            Given::Subgroup(subgroup) => subgroup.generators().to_vec(),
            Given::Induced(induced) => induced.generators().to_vec(),
        }
    }

    /// `None` if the group is infinite.
    pub(crate) fn order(&self) -> Result<Option<BigUint>> {
        match &self.given {
            Given::Whole => Ok(self.arithmetic.order()),
            // What a search has found knows its order already.
            Given::Subgroup(subgroup) if self.arithmetic.hirsch_length() == 0 => subgroup.order().map(Some),
            _ => Ok(self.induced()?.order()),
        }
    }

    /// If the group is infinite, this still has orbits and products, and its other methods report an error.
    pub(crate) fn subgroup(&self) -> Result<&Subgroup<PcGroup>> {
        if let Given::Subgroup(subgroup) = &self.given {
            return Ok(subgroup);
        }
        cached(&self.subgroup, || {
            if self.is_whole() {
                self.arithmetic.check_room_for_generators()?;
            }
            let subgroup = self.sibling(self.generators())?;
            Ok(match self.order()? {
                Some(order) => subgroup.assume_order(order),
                None => subgroup,
            })
        })
    }

    pub(crate) fn induced(&self) -> Result<&PcSubgroup> {
        match &self.given {
            Given::Whole => cached(&self.induced, || self.arithmetic.checked_whole()),
            Given::Subgroup(_) => cached(&self.induced, || PcSubgroup::new(&self.arithmetic, self.generators())),
            Given::Induced(induced) => Ok(induced),
        }
    }
}
