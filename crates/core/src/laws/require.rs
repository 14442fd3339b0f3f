//! The error that names a law.

use std::fmt::Debug;

use crate::{Error, Result};

pub(super) fn require(holds: bool, law: &str, witness: &dyn Debug) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::input(format!("the law \"{law}\" fails for {witness:?}"))) }
}
