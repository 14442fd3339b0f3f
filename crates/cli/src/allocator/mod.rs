//! What keeps a request within its limits, whatever the library does.
//!
//! There are two lines of defence.
//!
//! 1. The allocator [counts](counting) what the request holds. Past the memory limit it sets an alarm, and the next look
//!    at the [`Control`] ends the request with an ordinary error.
//! 2. If no such look comes in time, or the system refuses memory or stack, the [last resort](last_resort) reports the
//!    limit and gives up the running program. An allocator may not unwind, so there is no gentler way out.
//!
//! This is the only module of the command with `unsafe` code.

mod counting;
pub(crate) mod last_resort;
pub(crate) mod system;

use std::time::{Duration, Instant};

use schreier::Control;

/// How long the library may take to notice a deadline and free its memory. It looks every few milliseconds.
const GRACE: Duration = Duration::from_millis(400);

/// `control`, whose limits from now on hold for the running request as a whole. Only that of an
/// [armed](last_resort::Armed) request is enforced.
pub(crate) fn enforce(control: Control) -> Control {
    if !last_resort::is_armed() {
        return control;
    }
    counting::set_limit(control.memory_limit());
    if let Some(deadline) = control.deadline() {
        system::start_timer(deadline.saturating_duration_since(Instant::now()).saturating_add(GRACE));
    }
    control.with_memory_alarm(&counting::ALARM)
}

/// `control`, whose memory limit holds for all that is allocated from now on. There is no last resort.
#[cfg(test)]
pub(crate) fn counted(control: Control) -> Control {
    counting::restart();
    counting::set_limit(control.memory_limit());
    control.with_memory_alarm(&counting::ALARM)
}
