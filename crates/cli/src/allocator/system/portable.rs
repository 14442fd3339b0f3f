//! The last resort with the standard library alone: no timer, no signals and no restart.

use std::io::{self, Read, Write};
use std::time::Duration;

use super::Stream;

/// Allocates the buffer of standard output while that is still possible.
pub(crate) fn prepare() {
    let _ = io::stdout();
}

pub(crate) fn start_timer(_: Duration) {}

pub(crate) fn stop_timer() {}

pub(in crate::allocator) fn write(stream: Stream, pieces: &[&[u8]]) -> bool {
    let write_to = |to: &mut dyn Write| pieces.iter().all(|piece| to.write_all(piece).is_ok()) && to.flush().is_ok();
    match stream {
        Stream::Output => write_to(&mut io::stdout()),
        Stream::Error => write_to(&mut io::stderr()),
    }
}

pub(crate) fn exit(status: u8) -> ! {
    std::process::exit(status.into())
}

pub(crate) fn restart_batch(_: &[u8]) {}

pub(crate) fn batch_input(_: bool) -> io::Result<Box<dyn Read>> {
    Ok(Box::new(io::stdin()))
}
