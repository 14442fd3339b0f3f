//! Standard output, the exit status and the progress bar.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::ProgressStyle;
use schreier::{Control, Error, ErrorKind, Progress};

/// The exit status when a limit was reached.
pub(crate) const LIMIT_STATUS: u8 = 3;

/// Why the command gives no answer.
pub(crate) enum Failure {
    Refused(Error),
    Io(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

pub(crate) fn print(text: &[u8]) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    Ok(output.write_all(text).and_then(|()| output.flush())?)
}

/// Reports a failure. A reader that has closed the pipe wants no more, which is no failure.
pub(crate) fn exit_code(outcome: Result<(), Failure>) -> ExitCode {
    let (message, code) = match outcome {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Err(Failure::Io(error)) => (error.to_string(), 1),
        Err(Failure::Refused(error)) => {
            (error.to_string(), if error.kind() == ErrorKind::Limit { LIMIT_STATUS } else { 2 })
        }
    };
    // With standard error closed as well, the status is all that is left.
    let _ = writeln!(io::stderr(), "error: {message}");
    ExitCode::from(code)
}

/// A bar on standard error, if that is a terminal, from when the work has taken a second until this is dropped.
pub(crate) struct ProgressBar(Arc<Mutex<Shown>>);

struct Shown {
    next_update: Instant,
    bar: Option<indicatif::ProgressBar>,
}

impl ProgressBar {
    pub(crate) fn new() -> Self {
        Self(Arc::new(Mutex::new(Shown { next_update: Instant::now() + Duration::from_secs(1), bar: None })))
    }

    /// Settings whose progress this bar shows.
    pub(crate) fn control(&self) -> Control {
        if !io::stderr().is_terminal() {
            return Control::new();
        }
        let shown = Arc::clone(&self.0);
        Control::new().with_progress(move |progress| {
            // A thread that finds the bar busy has nothing to add.
            if let Ok(mut shown) = shown.try_lock() {
                shown.update(progress);
            }
        })
    }
}

impl Shown {
    fn update(&mut self, progress: Progress) {
        let now = Instant::now();
        if now < self.next_update {
            return;
        }
        self.next_update = now + Duration::from_millis(100);
        let template = match progress.total {
            Some(_) => "{msg} [{bar:30}] {human_pos} of {human_len}, {elapsed}",
            None => "{spinner} {msg}: {human_pos}, {elapsed}",
        };
        let bar =
            self.bar.get_or_insert_with(|| indicatif::ProgressBar::no_length().with_elapsed(Duration::from_secs(1)));
        bar.set_style(ProgressStyle::with_template(template).expect("the templates are valid").progress_chars("=> "));
        bar.update(|state| {
            state.set_len(progress.total.unwrap_or(0));
            state.set_pos(progress.done);
        });
        bar.set_message(progress.stage);
    }
}

impl Drop for ProgressBar {
    fn drop(&mut self) {
        if let Some(bar) = self.0.lock().unwrap_or_else(PoisonError::into_inner).bar.take() {
            bar.finish_and_clear();
        }
    }
}
