//! The `schreier` command: arguments in, a call of [`schreier::dynamic`], text out.
//!
//! A subcommand and a line of `schreier batch` both become a [`request::Request`], which one function in [`ops`]
//! turns into an [`answer::Answer`].

mod answer;
mod argument;
mod batch;
mod command;
mod dot;
mod groups;
mod json;
mod objects;
mod op;
mod ops;
mod request;
mod source;
mod terminal;
mod written;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    terminal::exit_code(command::run())
}
