//! Following a program: on one thread, or on several where products are slow.

use super::{Program, registers, threads};
use crate::{BlackBox, Control, Error, Result};

/// Products of elements up to this size on the heap are taken to be too quick to share among threads.
const SHARED_BYTES: usize = 8 << 10;

impl Program {
    /// The outputs in `group`, for the first [`inputs`](Self::inputs) elements of `inputs`.
    ///
    /// Steps that no output needs are skipped, and a value's storage is used again after its last use. Where products
    /// are slow, steps that do not depend on each other run on several threads.
    ///
    /// # Errors
    /// If there are too few inputs, or a limit of `control` is reached.
    #[inline(never)]
    pub fn evaluate<G: BlackBox>(
        &self,
        group: &G,
        inputs: &[G::Element],
        control: &Control,
    ) -> Result<Vec<G::Element>> {
        let Some(inputs) = inputs.get(..self.inputs) else {
            return Err(Error::input(format!(
                "the program has {} inputs, but {} were given",
                self.inputs,
                inputs.len()
            )));
        };
        if inputs.first().is_some_and(|g| group.heap_bytes(g) > SHARED_BYTES) && control.threads() > 1 {
            threads::evaluate(self, group, inputs, control, threads::is_slow)
        } else {
            registers::evaluate(self, group, inputs, control)
        }
    }
}
