//! The limits on one reading: the deadline, the memory, and what a short text may describe.

use std::cell::Cell;

use schreier_core::Control;

use crate::limits;
use crate::text::{At, Fault, Parsed};

/// The clock is read once for this many bytes of text or of values, which take a few microseconds.
const BYTES_PER_LOOK: usize = 1 << 14;

/// Counts the bytes that the values of a text fill, since a short text can describe huge ones.
pub(crate) struct Budget<'a> {
    control: &'a Control,
    /// The control's, at hand for the inner loops.
    memory_limit: usize,
    /// Everything built so far, which bounds the time.
    spent: Cell<usize>,
    /// What is still in memory.
    held: Cell<usize>,
    /// The bytes passed since the clock was read.
    unwatched: Cell<usize>,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(control: &'a Control) -> Self {
        Self {
            control,
            memory_limit: control.memory_limit(),
            spent: Cell::new(0),
            held: Cell::new(0),
            unwatched: Cell::new(0),
        }
    }

    pub(crate) fn control(&self) -> &'a Control {
        self.control
    }

    /// Counts a value that is about to be built and kept.
    #[inline]
    pub(crate) fn spend(&self, at: usize, bytes: usize) -> Parsed<()> {
        self.work(at, bytes)?;
        self.hold(at, bytes)
    }

    /// Counts intermediate results, which do not stay in memory.
    #[inline]
    pub(crate) fn work(&self, at: usize, bytes: usize) -> Parsed<()> {
        self.spent.set(self.spent.get().saturating_add(bytes));
        if self.spent.get() > limits::EXPANSION_BYTES {
            return Fault::limit(at, "the size in bytes of what this text describes", limits::EXPANSION_BYTES);
        }
        self.watch(at, bytes)
    }

    /// Counts memory alone. It serves what the text spells out, which the length of the text bounds already.
    #[inline]
    pub(crate) fn hold(&self, at: usize, bytes: usize) -> Parsed<()> {
        self.reserve(at, bytes)?;
        self.held.set(self.held.get().saturating_add(bytes));
        self.watch(at, bytes)
    }

    /// An error unless `bytes` of scratch space fit beside what is held.
    #[inline]
    pub(crate) fn reserve(&self, at: usize, bytes: usize) -> Parsed<()> {
        let total = self.held.get().saturating_add(bytes);
        if total <= self.memory_limit { Ok(()) } else { self.refuse(at, total) }
    }

    #[cold]
    fn refuse(&self, at: usize, total: usize) -> Parsed<()> {
        self.control.check_memory("what the text describes", total).at(at)
    }

    pub(crate) fn held(&self) -> usize {
        self.held.get()
    }

    /// Notes that values were dropped, and that `bytes` are left in all.
    pub(crate) fn settle(&self, bytes: usize) {
        self.held.set(bytes);
    }

    /// Looks at the control, once enough `bytes` have passed.
    #[inline]
    pub(crate) fn watch(&self, at: usize, bytes: usize) -> Parsed<()> {
        let unwatched = self.unwatched.get().saturating_add(bytes);
        self.unwatched.set(if unwatched < BYTES_PER_LOOK { unwatched } else { 0 });
        if unwatched < BYTES_PER_LOOK { Ok(()) } else { self.check(at) }
    }

    #[inline(never)]
    pub(crate) fn check(&self, at: usize) -> Parsed<()> {
        self.control.check().at(at)
    }
}
