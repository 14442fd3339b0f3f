//! `schreier batch`: one JSON request per line in, one JSON answer per line out.

use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::sync::PoisonError;

use schreier::formats::limits::INPUT_BYTES;
use schreier::{Control, Error, Result};
use serde_json::{Map, Value};

use crate::allocator::last_resort::{Armed, Audience, BUG};
use crate::allocator::system;
use crate::answer::error_json;
use crate::json::{member_text, read_object};
use crate::lines::{Found, LINES};
use crate::ops;

/// The room that is kept for replies. A longer one does not leave its memory taken.
const REPLY_BYTES: usize = 1 << 24;

/// Serves standard input to its end. After the last resort, the program `is_restarted` in the middle of its input.
pub(crate) fn serve(is_restarted: bool) -> io::Result<()> {
    let starting = Armed::new(Audience::Subcommand);
    widen_pipes();
    let (mut input, mut reply) = (system::batch_input(is_restarted)?, Vec::new());
    let advance = &mut || LINES.write().unwrap_or_else(PoisonError::into_inner).advance(&mut *input);
    // This starts the threads, so that no request has to wait for that.
    Control::new().parallel(|| ());
    let mut output = io::stdout();
    drop(starting);
    while let found @ (Found::Line | Found::LongLine) = advance()? {
        let armed = Armed::new(Audience::Batch);
        let lines = LINES.read().unwrap_or_else(PoisonError::into_inner);
        match found {
            Found::Line => serve_line(lines.current(), &mut reply),
            _ => refuse_long_line(lines.current(), &mut reply),
        }
        drop(armed);
        output.write_all(&reply)?;
        output.flush()?;
        reply.clear();
        if reply.capacity() > REPLY_BYTES {
            reply = Vec::new();
        }
    }
    Ok(())
}

/// A pipe holds 64 KiB at first, so a large request or answer would change hands dozens of times.
fn widen_pipes() {
    #[cfg(target_os = "linux")]
    for end in [rustix::stdio::stdin(), rustix::stdio::stdout()] {
        // This fails harmlessly on files and terminals.
        let _ = rustix::pipe::fcntl_setpipe_size(end, 1 << 20);
    }
}

fn refuse_long_line(start: &[u8], reply: &mut Vec<u8>) {
    let id = member_text(start, "id").filter(|id| serde_json::from_slice::<Value>(id).is_ok());
    let error = Error::limit(format!("the line is past the limit of {INPUT_BYTES} bytes, or the memory of the system"));
    open_reply(id, reply);
    close_reply(&error_json(&error), reply);
}

fn serve_line(line: &[u8], reply: &mut Vec<u8>) {
    if line.is_empty() {
        return;
    }
    let mut values = match read_object(line).or_else(|error| read_around_id(line).ok_or(error)) {
        Ok(values) => values,
        Err(error) => {
            open_reply(None, reply);
            return close_reply(
                &error_json(&Error::input(format!("a request must be one JSON object: {error}"))),
                reply,
            );
        }
    };
    match values.remove("id") {
        Some(id)
            if may_be_rounded(&id)
                && let Some(text) = member_text(line, "id") =>
        {
            open_reply(Some(text), reply)
        }
        id => open_reply(id.map(|id| id.to_string()).as_ref().map(String::as_bytes), reply),
    }
    let opened = reply.len();
    let failure = match panic::catch_unwind(AssertUnwindSafe(|| answer(values, reply))) {
        Ok(Ok(())) => return reply.extend_from_slice(b"}\n"),
        Ok(Err(error)) => error_json(&error),
        Err(_) => format!(r#"{{"kind":"internal","error":"{BUG}"}}"#),
    };
    reply.truncate(opened);
    close_reply(&failure, reply);
}

/// Whether `value` has a number that is no integer of 64 bits, and so was read as floating point.
fn may_be_rounded(value: &Value) -> bool {
    match value {
        Value::Array(items) => items.iter().any(may_be_rounded),
        Value::Object(members) => members.values().any(may_be_rounded),
        other => other.is_f64(),
    }
}

/// The request, if its only fault is that `id` is an integer too large even for floating point.
fn read_around_id(line: &[u8]) -> Option<Map<String, Value>> {
    let id = member_text(line, "id")?;
    let digits = id.strip_prefix(b"-").unwrap_or(id);
    if digits.first()? == &b'0' || !digits.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let start = id.as_ptr().addr() - line.as_ptr().addr();
    read_object(&[&line[..start], b"0.5", &line[start + id.len()..]].concat()).ok()
}

/// Appends the member `result`.
fn answer(mut values: Map<String, Value>, reply: &mut Vec<u8>) -> Result<()> {
    let Some(Value::String(name)) = values.remove("op") else {
        return Err(Error::input("a request needs `op`, the name of an operation"));
    };
    let op = ops::all().find(|op| op.name == name).ok_or_else(|| {
        let names: Vec<_> = ops::all().map(|op| op.name).collect();
        Error::input(format!("unknown op `{name:.40}`: the ops are {}", names.join(", ")))
    })?;
    reply.extend_from_slice(b"\"result\":");
    op.answer(values, Vec::new(), Control::new(), &mut |answer, control| answer.write_json(reply, control))
}

/// Begins an object whose first key is `id`.
fn open_reply(id: Option<&[u8]>, reply: &mut Vec<u8>) {
    reply.push(b'{');
    if let Some(id) = id {
        [b"\"id\":", id, b","].iter().for_each(|piece| reply.extend_from_slice(piece));
    }
}

/// Ends the reply with the members of the JSON `object`.
fn close_reply(object: &str, reply: &mut Vec<u8>) {
    reply.extend_from_slice(&object.as_bytes()[1..]);
    reply.push(b'\n');
}
