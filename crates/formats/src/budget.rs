//! The limit on what a short text may describe.

use crate::limits;
use crate::text::{Fault, Parsed};

/// Counts the bytes that the values of a text fill, since a short text can describe huge ones.
#[derive(Default)]
pub(crate) struct Budget {
    spent: usize,
}

impl Budget {
    pub(crate) fn spend(&mut self, at: usize, bytes: usize) -> Parsed<()> {
        self.spent = self.spent.saturating_add(bytes);
        if self.spent > limits::EXPANSION_BYTES {
            return Fault::limit(at, "the size in bytes of what this text describes", limits::EXPANSION_BYTES);
        }
        Ok(())
    }
}
