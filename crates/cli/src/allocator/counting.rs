//! mimalloc, with a count of the bytes that the running request holds.
//!
//! Each thread keeps its own balance, and settles it with the shared total once it reaches a [`CHUNK`] either way. So an
//! allocation costs one addition and one comparison more, and the total is off by less than a chunk for each thread.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize};

use mimalloc::MiMalloc;

use super::last_resort::{self, Cause};

/// Filling this many bytes takes a hundred times as long as settling them.
const CHUNK: isize = 1 << 16;

/// Between two looks at the control, a table may double. So the ceiling is twice the limit, but the excess is at
/// least what a batch of points takes, and at most what a machine can be expected to spare.
const EXCESS: std::ops::RangeInclusive<isize> = 32 << 20..=1 << 30;

/// The bytes allocated since the request began, less those freed.
static TOTAL: AtomicIsize = AtomicIsize::new(0);
/// A total past this sets the [`ALARM`].
static LIMIT: AtomicIsize = AtomicIsize::new(isize::MAX);
/// A total past this calls the last resort.
static CEILING: AtomicIsize = AtomicIsize::new(isize::MAX);
/// Whether the request has been past its limit. It stays set when memory is freed, so that every thread sees it.
pub(super) static ALARM: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// The bytes that this thread has not yet added to the total.
    static BALANCE: Cell<isize> = const { Cell::new(0) };
}

/// Counts from 0 for a new request, which has no limit yet.
pub(super) fn restart() {
    LIMIT.store(isize::MAX, Relaxed);
    CEILING.store(isize::MAX, Relaxed);
    ALARM.store(false, Relaxed);
    TOTAL.store(0, Relaxed);
    BALANCE.set(0);
}

pub(super) fn set_limit(bytes: usize) {
    let limit = isize::try_from(bytes).unwrap_or(isize::MAX);
    LIMIT.store(limit, Relaxed);
    CEILING.store(limit.saturating_add(limit.clamp(*EXCESS.start(), *EXCESS.end())), Relaxed);
}

/// Counts `bytes` before they are allocated, so that one huge block is never touched. Freed bytes are negative.
#[inline(always)]
fn count(bytes: isize) {
    BALANCE.with(|balance| {
        let sum = balance.get().saturating_add(bytes);
        balance.set(if -CHUNK < sum && sum < CHUNK { sum } else { settle(sum) });
    });
}

/// Adds `bytes` to the total, and returns the new balance.
#[cold]
fn settle(bytes: isize) -> isize {
    let total = TOTAL.fetch_add(bytes, Relaxed).saturating_add(bytes);
    if bytes > 0 && total > LIMIT.load(Relaxed) {
        ALARM.store(true, Relaxed);
        if total > CEILING.load(Relaxed) {
            last_resort::stop(Cause::Memory);
        }
    }
    0
}

/// `block`, unless the system has refused it to a request.
#[inline(always)]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        last_resort::stop(Cause::Refusal);
    }
    block
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes unchanged to `MiMalloc`, and its result comes back unchanged. The counting and the last resort
// neither allocate nor unwind. A size is at most `isize::MAX`, so the casts are exact.
unsafe impl GlobalAlloc for Counting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's promises are those that `MiMalloc` needs.
        granted(unsafe { MiMalloc.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: as for `alloc`.
        granted(unsafe { MiMalloc.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        count(new_size as isize - layout.size() as isize);
        // SAFETY: as for `alloc`; `block` came from `MiMalloc`, as all blocks do.
        granted(unsafe { MiMalloc.realloc(block, layout, new_size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: as for `realloc`.
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}
