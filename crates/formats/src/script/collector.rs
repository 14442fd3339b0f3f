//! Polycyclic presentations as GAP's `polycyclic` package takes them: a collector, filled in statement by statement.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::Zero;
use schreier_pc::{PcPresentation, PcWord};

use crate::text::{At, Parsed};

/// The statements so far. GAP gives a relative order and its power apart, and in any order.
#[derive(Clone)]
pub(crate) struct Collector {
    pub(super) presentation: PcPresentation,
    pub(super) powers: BTreeMap<usize, (BigUint, PcWord)>,
    pub(super) weight: usize,
}

impl Collector {
    pub(super) fn weight(&self) -> usize {
        self.weight
    }

    pub(super) fn finish(&self, at: usize) -> Parsed<PcPresentation> {
        let mut presentation = self.presentation.clone();
        for (&generator, (order, power)) in self.powers.iter().filter(|(_, (order, _))| !order.is_zero()) {
            presentation.power(generator, order.clone(), power.clone()).at(at)?;
        }
        Ok(presentation)
    }
}
