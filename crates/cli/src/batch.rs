//! `schreier batch`: one JSON request per line in, one JSON answer per line out.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::panic::{self, AssertUnwindSafe};

use schreier::formats::limits::INPUT_BYTES;
use schreier::{Control, Error, Result};
use serde_json::{Map, Value};

use crate::answer::Answer;
use crate::json::{read_object, write_json};
use crate::ops;

/// Serves standard input to its end.
pub(crate) fn serve() -> io::Result<()> {
    widen_pipes();
    // This starts the threads, so that no request has to wait for that.
    Control::new().parallel(|| ());
    let (mut input, mut output) = (BufReader::with_capacity(1 << 16, io::stdin().lock()), io::stdout().lock());
    let (mut line, mut reply) = (Vec::with_capacity(1 << 24), Vec::new());
    while input.by_ref().take(INPUT_BYTES as u64).read_until(b'\n', &mut line)? > 0 {
        if line.len() == INPUT_BYTES && !line.ends_with(b"\n") {
            input.skip_until(b'\n')?;
            write_reply(
                None,
                Err(Error::limit(format!("the line is past the limit of {INPUT_BYTES} bytes"))),
                &mut reply,
            );
        } else {
            serve_line(line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line).trim_ascii(), &mut reply);
        }
        output.write_all(&reply)?;
        output.flush()?;
        line.clear();
        reply.clear();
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

fn serve_line(line: &[u8], reply: &mut Vec<u8>) {
    if line.is_empty() {
        return;
    }
    let mut values = match read_object(line) {
        Ok(values) => values,
        Err(error) => {
            return write_reply(None, Err(Error::input(format!("a request must be one JSON object: {error}"))), reply);
        }
    };
    let id = values.remove("id");
    match panic::catch_unwind(AssertUnwindSafe(|| answer(values))) {
        Ok(outcome) => write_reply(id, outcome, reply),
        Err(_) => {
            let failure = Answer::new().with("kind", "internal").with("error", "a bug in schreier: see standard error");
            write_line(id, reply, |reply| failure.write_json(reply));
        }
    }
}

fn answer(mut values: Map<String, Value>) -> Result<Answer> {
    let Some(Value::String(name)) = values.remove("op") else {
        return Err(Error::input("a request needs `op`, the name of an operation"));
    };
    let op = ops::all().find(|op| op.name == name).ok_or_else(|| {
        let names: Vec<_> = ops::all().map(|op| op.name).collect();
        Error::input(format!("unknown op `{name:.40}`: the ops are {}", names.join(", ")))
    })?;
    op.answer(values, Vec::new(), Control::new())
}

fn write_reply(id: Option<Value>, outcome: Result<Answer>, reply: &mut Vec<u8>) {
    write_line(id, reply, |reply| match outcome {
        Ok(answer) => {
            reply.extend_from_slice(b"{\"result\":");
            answer.write_json(reply);
            reply.push(b'}');
        }
        Err(error) => Answer::from_error(&error).write_json(reply),
    });
}

/// The object that `write` appends, with `id` as its first key, and a line end.
fn write_line(id: Option<Value>, reply: &mut Vec<u8>, write: impl FnOnce(&mut Vec<u8>)) {
    if let Some(id) = &id {
        reply.extend_from_slice(b"{\"id\":");
        write_json(id, reply);
    }
    let opening = reply.len();
    write(reply);
    if id.is_some() {
        reply[opening] = b',';
    }
    reply.push(b'\n');
}
