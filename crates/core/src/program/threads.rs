//! Following a program on several threads: each takes the earliest step whose operands are ready.
//!
//! Every step has the same operands in any order of work, so the outputs do not depend on the threads. That lets the
//! clock decide whether more are started: only once the steps have proved slow.
//!
//! This is list scheduling, which rayon does not offer: its tasks run in no set order, so nothing would bound the values
//! that wait for their use. Nor can the loop run on rayon's threads. One that waits inside a parallel product takes up
//! other tasks, and would then wait for the step that it has itself left unfinished.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use hashbrown::HashMap;

use super::{Program, check_memory, registers};
use crate::{BlackBox, Control, Error, Result};

/// Threads look this far past the earliest waiting step, which bounds the values that they make ahead of their use.
const WINDOW: usize = 32;
/// Handing an element to another core costs a few microseconds, and starting a thread some tenths of a millisecond.
const SLOW_STEP: Duration = Duration::from_micros(10);
const LONG_REST: Duration = Duration::from_millis(1);
/// A long program that is still quick after so many steps starts again on registers, which are quicker still.
const TRIAL: usize = 16;
/// A thread without a step yields this often before it begins to sleep.
const YIELDS: usize = 1 << 10;

struct Run<'a, G: BlackBox> {
    program: &'a Program,
    group: &'a G,
    control: &'a Control,
    board: Mutex<Board<G::Element>>,
    /// Counts the changes of the board that may let a waiting thread go on.
    changes: AtomicUsize,
}

struct Board<E> {
    /// The needed steps that no thread has taken.
    waiting: VecDeque<u32>,
    /// How often each value is still to be used.
    uses: Vec<usize>,
    values: HashMap<u32, Arc<E>>,
    spare: Vec<E>,
    failure: Option<Error>,
}

/// `is_slow` is told the time of a quick recent step and the number of steps left, and says whether to start threads.
pub(super) fn evaluate<G: BlackBox>(
    program: &Program,
    group: &G,
    inputs: &[G::Element],
    control: &Control,
    is_slow: fn(Duration, usize) -> bool,
) -> Result<Vec<G::Element>> {
    let uses = program.uses();
    let waiting = (0..program.lines.len() as u32).filter(|&index| uses[program.inputs + index as usize] > 0).collect();
    let needed = (0..).zip(inputs).filter(|&(value, _)| uses[value as usize] > 0);
    let values = needed.map(|(value, input)| (value, Arc::new(input.clone()))).collect();
    let board = Mutex::new(Board { waiting, uses, values, spare: Vec::new(), failure: None });
    let run = Run { program, group, control, board, changes: AtomicUsize::new(0) };
    // The quickest of a few steps is not misled by a page fault or by the scheduler.
    let (mut recent, mut done) = ([Duration::ZERO; 3], 0);
    while !is_slow(recent.into_iter().fold(Duration::MAX, Duration::min), run.board().waiting.len()) {
        let start = Instant::now();
        if !run.step() {
            break;
        }
        (recent, done) = ([recent[1], recent[2], start.elapsed()], done + 1);
        if done == TRIAL && recent.iter().all(|&step| step < SLOW_STEP) && run.board().waiting.len() > 64 * TRIAL {
            return registers::evaluate(program, group, inputs, control);
        }
    }
    thread::scope(|scope| {
        for _ in 1..control.threads().min(run.width()) {
            // Without a further thread, the others do its share.
            _ = thread::Builder::new().spawn_scoped(scope, || while run.step() {});
        }
        while run.step() {}
    });
    let board = run.board();
    board.failure.clone().map_or(Ok(()), Err)?;
    check_memory(group, inputs.first(), program.outputs.len(), control)?;
    Ok(program.outputs.iter().map(|&value| G::Element::clone(&board.values[&(value as u32)])).collect())
}

pub(super) fn is_slow(step: Duration, left: usize) -> bool {
    step >= SLOW_STEP && step.saturating_mul(left as u32) >= LONG_REST
}

impl<G: BlackBox> Run<'_, G> {
    fn board(&self) -> MutexGuard<'_, Board<G::Element>> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// How many threads the waiting steps can keep busy: their number over the length of their longest chain.
    fn width(&self) -> usize {
        let (board, mut depths, mut deepest) = (self.board(), vec![0u32; self.program.values()], 1);
        for &index in &board.waiting {
            let mut depth = 1;
            self.program.lines[index as usize].for_each_operand(|value| depth = depth.max(depths[value] + 1));
            (depths[self.program.inputs + index as usize], deepest) = (depth, deepest.max(depth));
        }
        (board.waiting.len() + 3 * deepest as usize / 4) / deepest as usize
    }

    /// Takes one step, and tells whether there was one.
    fn step(&self) -> bool {
        let _guard = StopOnPanic(self);
        let Some(index) = self.take() else { return false };
        let (line, mut operands) = (self.program.lines[index], Vec::with_capacity(2));
        let spare = {
            let mut board = self.board();
            line.for_each_operand(|value| operands.push((value as u32, board.values[&(value as u32)].clone())));
            board.spare.pop()
        };
        let mut result = spare.unwrap_or_else(|| self.group.identity());
        let operand = |value| &*operands[usize::from(operands[0].0 != value)].1;
        let mut compute = || self.program.compute(self.group, line, operand, &mut result, self.control);
        // After a failure `result` has no meaning, but then no further step is taken and nothing is returned.
        let report = self.group.interruptibly(self.control, &mut compute);
        let report = report.and_then(|()| self.program.report(index, self.control));

        let mut board = self.board();
        for (value, operand) in operands {
            drop(operand);
            board.uses[value as usize] -= 1;
            if board.uses[value as usize] == 0 {
                let last = board.values.remove(&value).and_then(Arc::into_inner);
                board.spare.extend(last);
            }
        }
        if let Err(error) = report.and(check_memory(self.group, Some(&result), board.values.len(), self.control)) {
            board.failure.get_or_insert(error);
        }
        board.values.insert((self.program.inputs + index) as u32, Arc::new(result));
        drop(board);
        self.changes.fetch_add(1, Ordering::Release);
        true
    }

    /// Waits for a step whose operands are ready. The earliest one always is, or waits for a step that is under way.
    fn take(&self) -> Option<usize> {
        loop {
            let (changes, mut board) = (self.changes.load(Ordering::Acquire), self.board());
            if board.waiting.is_empty() || board.failure.is_some() {
                return None;
            }
            let is_ready = |&index: &u32| {
                let mut ready = true;
                let line = self.program.lines[index as usize];
                line.for_each_operand(|value| ready &= board.values.contains_key(&(value as u32)));
                ready
            };
            if let Some(position) = board.waiting.iter().take(WINDOW).position(is_ready) {
                return board.waiting.remove(position).map(|index| index as usize);
            }
            drop(board);
            for round in (0..).take_while(|_| self.changes.load(Ordering::Acquire) == changes) {
                if round < YIELDS { thread::yield_now() } else { thread::sleep(Duration::from_micros(100)) }
            }
        }
    }
}

/// Keeps the other threads from waiting for a step that has panicked. The panic itself reaches the caller.
struct StopOnPanic<'a, G: BlackBox>(&'a Run<'a, G>);

impl<G: BlackBox> Drop for StopOnPanic<'_, G> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.board().failure = Some(Error::Cancelled);
            self.0.changes.fetch_add(1, Ordering::Release);
        }
    }
}
