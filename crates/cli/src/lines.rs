//! The input of `batch`, line by line, kept where the last resort can find it.

use std::io::{self, BufRead, Read};
use std::ops::Range;
use std::sync::RwLock;

use schreier::formats::limits::INPUT_BYTES;

/// The most that is read at once: what a pipe holds by default.
const BLOCK_BYTES: usize = 1 << 16;
/// The room that is kept for lines. Most requests fit, and a longer one does not leave its memory taken.
const LINE_BYTES: usize = 1 << 24;

/// Written only between requests.
pub(crate) static LINES: RwLock<Lines> = RwLock::new(Lines { line: Vec::new(), block: Vec::new(), unread: 0..0 });

pub(crate) struct Lines {
    line: Vec<u8>,
    block: Vec<u8>,
    /// The part of `block` that lies beyond the line.
    unread: Range<usize>,
}

/// What [`Lines::advance`] has found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Found {
    Line,
    /// A line past [`INPUT_BYTES`], or past what the system grants. Only its start is kept.
    LongLine,
    End,
}

impl Lines {
    /// The line, without a byte order mark or the blanks around it.
    pub(crate) fn current(&self) -> &[u8] {
        self.line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&self.line).trim_ascii()
    }

    /// What has been read beyond the line.
    pub(crate) fn unread(&self) -> &[u8] {
        &self.block[self.unread.clone()]
    }

    /// Goes to the next line of `input`.
    pub(crate) fn advance(&mut self, input: &mut dyn Read) -> io::Result<Found> {
        self.block.resize(BLOCK_BYTES, 0);
        if self.line.capacity() != LINE_BYTES {
            self.line = Vec::new();
            // Without this room the line grows as needed.
            let _ = self.line.try_reserve_exact(LINE_BYTES);
        }
        self.line.clear();
        let mut found = Found::End;
        loop {
            if self.unread.is_empty() {
                match input.read(&mut self.block) {
                    Ok(0) => return Ok(found),
                    Ok(length) => self.unread = 0..length,
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                    Err(error) => return Err(error),
                }
            }
            let mut rest = &self.block[self.unread.clone()];
            let piece = &self.block[self.unread.start..][..rest.skip_until(b'\n')?];
            self.unread.start += piece.len();
            let fits = found != Found::LongLine
                && self.line.len() + piece.len() <= INPUT_BYTES
                && self.line.try_reserve(piece.len()).is_ok();
            found = if fits { Found::Line } else { Found::LongLine };
            if fits {
                self.line.extend_from_slice(piece);
            }
            if piece.ends_with(b"\n") {
                return Ok(found);
            }
        }
    }
}
