//! Kinds of fault that cross crates, each with its right answer.

mod arithmetics;
mod chance;
mod threads;
