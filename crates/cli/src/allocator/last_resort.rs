//! Ending a request that cannot end itself.
//!
//! [`stop`] runs inside the allocator or a signal handler, on any thread, while the others run on. So it allocates
//! nothing and waits for no lock. It reports the limit. Then a subcommand exits, and `batch` starts afresh in the same
//! process, with the input that it had read ahead.

use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Release};
use std::time::Duration;

use super::counting;
use super::system::{self, Stream};
use crate::json::member_text;
use crate::lines::LINES;
use crate::terminal::LIMIT_STATUS;

/// What is said of a panic.
pub(crate) const BUG: &str = "a bug in schreier: see standard error";
/// The exit status of any Rust program that panics.
const PANIC_STATUS: u8 = 101;

/// Why a request is stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
pub(super) enum Cause {
    Memory,
    Refusal,
    Deadline,
    Stack,
    Abort,
    /// A panic, in a build where panics abort.
    Bug,
}

impl Cause {
    /// Text that needs no escapes in JSON.
    fn message(self) -> &'static str {
        match self {
            Self::Memory => "the request would exceed the memory limit, and was stopped by force",
            Self::Refusal => "the system refused more memory, and the request was stopped by force",
            Self::Deadline => "the time limit was reached, and the request was stopped by force",
            Self::Stack => "the request ran out of stack or made a bad memory access, and was stopped by force",
            Self::Abort => "the runtime could not go on (see standard error), and the request was stopped by force",
            Self::Bug => BUG,
        }
    }
}

/// Who is told.
#[derive(Clone, Copy)]
pub(crate) enum Audience {
    Subcommand = 1,
    SubcommandWithJson,
    /// The sender of the current line in [`LINES`].
    Batch,
}

/// No request is running.
const IDLE: u8 = 0;
/// A thread is in the last resort, and will not return.
const STOPPING: u8 = u8::MAX;
/// [`IDLE`], [`STOPPING`], or the [`Audience`] of the running request.
static STATE: AtomicU8 = AtomicU8::new(IDLE);

/// While this lives, a request is running and the last resort may answer it. So its own answer is printed afterwards.
pub(crate) struct Armed(Audience);

impl Armed {
    pub(crate) fn new(audience: Audience) -> Self {
        counting::restart();
        STATE.store(audience as u8, Release);
        Self(audience)
    }
}

impl Drop for Armed {
    fn drop(&mut self) {
        if STATE.compare_exchange(self.0 as u8, IDLE, AcqRel, Acquire).is_err() {
            wait_for_the_end();
        }
        system::stop_timer();
    }
}

pub(super) fn is_armed() -> bool {
    STATE.load(Acquire) != IDLE
}

/// Answers the running request with a limit error, and never returns. It does return if no request is running.
#[cold]
pub(super) fn stop(cause: Cause) {
    let audience = match STATE.try_update(AcqRel, Acquire, |state| (state != IDLE).then_some(STOPPING)) {
        Ok(STOPPING) => match cause {
            // The timer may have interrupted the very thread that is stopping the request.
            Cause::Deadline => return,
            _ => wait_for_the_end(),
        },
        Ok(audience) => audience,
        Err(_) => return,
    };
    // Nobody writes to the lines while a request is running.
    if audience == Audience::Batch as u8
        && let Ok(lines) = LINES.try_read()
    {
        if write_reply(member_text(lines.current(), "id"), cause) {
            system::restart_batch(lines.unread());
        }
    } else if audience == Audience::SubcommandWithJson as u8 {
        write_reply(None, cause);
    }
    system::write(Stream::Error, &[b"error: ", cause.message().as_bytes(), b"\n"]);
    system::exit(if cause == Cause::Bug { PANIC_STATUS } else { LIMIT_STATUS })
}

/// Whether the reply could be written.
fn write_reply(id: Option<&[u8]>, cause: Cause) -> bool {
    let [before, id, after]: [&[u8]; 3] = id.map_or([b"{", b"", b""], |id| [b"{\"id\":", id, b","]);
    let kind: &[u8] = if cause == Cause::Bug { b"internal" } else { b"limit" };
    let pieces = [before, id, after, b"\"kind\":\"", kind, b"\",\"error\":\"", cause.message().as_bytes(), b"\"}\n"];
    system::write(Stream::Output, &pieces)
}

/// Another thread is about to end or replace the program.
fn wait_for_the_end() -> ! {
    loop {
        std::thread::sleep(Duration::from_secs(1));
    }
}
