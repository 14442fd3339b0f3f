//! How an enumeration reports its progress and its end.

use schreier_core::{Control, Result};

use super::table::Table;

/// The steps between two reports, which makes reading the clock a small part of the cost.
const REPORT_INTERVAL: usize = 1 << 18;

/// How an enumeration stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Complete,
    Overflow,
}

/// Reports to a [`Control`] after every so many steps.
pub(super) struct Pace<'a> {
    pub(super) control: &'a Control,
    steps: usize,
}

impl<'a> Pace<'a> {
    pub(super) fn new(control: &'a Control) -> Self {
        Self { control, steps: 0 }
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize, table: &Table) -> Result<()> {
        self.steps += steps;
        if self.steps < REPORT_INTERVAL {
            return Ok(());
        }
        self.steps = 0;
        self.control.report("coset enumeration", table.live() as u64, None)
    }
}
