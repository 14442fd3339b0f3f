//! Who takes part in a run.

use std::time::Duration;

/// The addresses of all processes, which of them this one is, and how long it waits for the others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Hosts {
    pub(crate) addresses: Vec<String>,
    pub(crate) process: usize,
    pub(crate) patience: Duration,
}

impl Hosts {
    /// A peer as messages name it.
    pub(crate) fn name(&self, process: usize) -> String {
        format!("process {process} ({})", self.addresses[process])
    }
}
