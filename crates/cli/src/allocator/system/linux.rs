//! The last resort on Linux. What it calls from a signal handler is a bare system call.

#![allow(unsafe_code)]

use std::ffi::c_int;
use std::fs::File;
use std::io::{self, Read, Write};
use std::mem::ManuallyDrop;
use std::os::fd::{AsFd, FromRawFd};
use std::ptr;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::Stream;
use crate::allocator::last_resort::{self, Cause};

/// The descriptor through which a restarted `batch` gets the input that was read ahead. It is above those that shells
/// use, and below every usual limit on their number.
const HANDOVER: c_int = 199;

static IS_TIMING: AtomicBool = AtomicBool::new(false);

/// Sends the timer's signal, stack overflows and aborts to the last resort.
pub(crate) fn prepare() {
    for signal in [libc::SIGALRM, libc::SIGSEGV, libc::SIGABRT] {
        set_handler(signal, on_signal as extern "C" fn(c_int) as usize);
    }
}

extern "C" fn on_signal(signal: c_int) {
    last_resort::stop(match signal {
        libc::SIGALRM => Cause::Deadline,
        libc::SIGSEGV => Cause::Stack,
        _ if cfg!(panic = "abort") && std::thread::panicking() => Cause::Bug,
        _ => Cause::Abort,
    });
    // No request is running. A late timer means nothing, and any other signal takes its usual course.
    if signal != libc::SIGALRM {
        set_handler(signal, libc::SIG_DFL);
        // SAFETY: this takes a number and touches no memory.
        unsafe { libc::raise(signal) };
    }
}

fn set_handler(signal: c_int, handler: libc::sighandler_t) {
    // SAFETY: zeros are a valid `sigaction`, with an empty mask. `handler` is a constant of the system or `on_signal`,
    // which has the signature that these flags call for.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handler;
        // The handler runs on the spare stack that Rust gives each thread. It leaves its signal unblocked, because the
        // restarted program would inherit the block.
        action.sa_flags = libc::SA_ONSTACK | libc::SA_NODEFER | libc::SA_RESTART;
        libc::sigaction(signal, &action, ptr::null_mut());
    }
}

/// Calls the last resort after this time, unless the timer is stopped first.
pub(crate) fn start_timer(time: Duration) {
    IS_TIMING.store(true, Relaxed);
    set_timer(time);
}

pub(crate) fn stop_timer() {
    if IS_TIMING.swap(false, Relaxed) {
        set_timer(Duration::ZERO);
    }
}

fn set_timer(time: Duration) {
    let seconds = i32::try_from(time.as_secs()).unwrap_or(i32::MAX);
    let timer = libc::itimerval {
        it_interval: libc::timeval { tv_sec: 0, tv_usec: 0 },
        it_value: libc::timeval { tv_sec: seconds.into(), tv_usec: time.subsec_micros() as _ },
    };
    // SAFETY: `timer` is valid for the call, and a null pointer declines the old value.
    unsafe { libc::setitimer(libc::ITIMER_REAL, &timer, ptr::null_mut()) };
}

/// Writes past the locks and buffers of the standard library. Whether all was written.
pub(in crate::allocator) fn write(stream: Stream, pieces: &[&[u8]]) -> bool {
    // SAFETY: the standard streams are open for the life of the program, and this file never closes its descriptor.
    let mut file = ManuallyDrop::new(unsafe { File::from_raw_fd(stream as c_int) });
    pieces.iter().all(|piece| file.write_all(piece).is_ok())
}

pub(crate) fn exit(status: u8) -> ! {
    // SAFETY: this runs no destructor and no exit handler.
    unsafe { libc::_exit(status.into()) }
}

/// Replaces the program by a fresh `batch` that reads `unread` first. It returns only if that fails.
pub(crate) fn restart_batch(unread: &[u8]) {
    // The timer and a pending signal would outlive the program. To ignore a signal is to discard it.
    set_timer(Duration::ZERO);
    set_handler(libc::SIGALRM, libc::SIG_IGN);
    let arguments = [c"schreier".as_ptr(), c"batch".as_ptr(), c"--restarted".as_ptr(), ptr::null()];
    // SAFETY: the strings and the list of arguments end in nulls. The file is made from a descriptor just opened.
    unsafe {
        let descriptor = libc::memfd_create(c"unread input".as_ptr(), libc::MFD_CLOEXEC);
        if descriptor < 0 {
            return;
        }
        let mut file = File::from_raw_fd(descriptor);
        if file.write_all(unread).is_ok()
            && libc::dup2(descriptor, HANDOVER) == HANDOVER
            && libc::fcntl(HANDOVER, libc::F_SETFD, 0) == 0
        {
            libc::execv(c"/proc/self/exe".as_ptr(), arguments.as_ptr());
        }
    }
}

/// Standard input, without a buffer in which a restart could lose some. After a restart, what was handed over is first.
pub(crate) fn batch_input(is_restarted: bool) -> io::Result<Box<dyn Read>> {
    let mut unread = Vec::new();
    if is_restarted {
        unread = std::fs::read(format!("/proc/self/fd/{HANDOVER}"))?;
        // SAFETY: nothing in this program owns the inherited descriptor. The name, which would be `exe`, ends in a null.
        unsafe {
            libc::close(HANDOVER);
            libc::prctl(libc::PR_SET_NAME, c"schreier".as_ptr());
        }
    }
    Ok(Box::new(io::Cursor::new(unread).chain(File::from(io::stdin().as_fd().try_clone_to_owned()?))))
}
