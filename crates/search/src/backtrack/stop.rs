//! How a step of refinement ends.

use schreier_core::{Error, Result};
use schreier_perm::Perm;

/// The result of a step of refinement. A refiner passes its errors on with `?`.
pub type Step = Result<(), Stop>;

/// Why refinement ends early: the two sides differ, or an [`Error`] was converted into it.
#[derive(Debug)]
pub struct Stop(pub(super) Cause);

#[derive(Debug)]
pub(super) enum Cause {
    Mismatch,
    /// No other element is left, and the refiner that says so accepts this one.
    Only(Box<Perm>),
    Error(Box<Error>),
}

impl Stop {
    pub(crate) fn mismatch() -> Self {
        Self(Cause::Mismatch)
    }

    pub(crate) fn only(g: Perm) -> Self {
        Self(Cause::Only(Box::new(g)))
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self(Cause::Error(Box::new(error)))
    }
}
