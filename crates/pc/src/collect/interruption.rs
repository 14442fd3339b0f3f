//! Stopping in the middle of a product.
//!
//! One product in a long or infinite presentation can take minutes, but [`BlackBox::multiply`] cannot fail. So an
//! algorithm that can fail runs its products [`within`] a control. The collectors count their work by [`spend`], which
//! now and then looks at that control and, once a limit is reached, unwinds the stack to `within`. No panic hook runs.
//!
//! A product that is cut short therefore has no value that could reach a result. Nor does it reach a cache: the tables
//! of the collectors are `OnceLock`s, which stay empty when their initializer unwinds.
//!
//! Outside `within`, and in a program built with `panic = "abort"`, a product runs to its end.
//!
//! [`BlackBox::multiply`]: schreier_core::BlackBox::multiply

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use schreier_core::{Control, Error, Result};

/// The work between two looks at the control. A unit is about one word or exponent read, so this is well below a
/// millisecond, and far above the cost of reading the clock.
const WORK_PER_CHECK: usize = 1 << 15;

thread_local! {
    /// The control of the innermost [`within`] on this thread.
    static WATCHED: Cell<Option<Control>> = const { Cell::new(None) };
    /// The work since the last look.
    static SPENT: Cell<usize> = const { Cell::new(0) };
}

/// What unwinds.
struct Interruption(Error);

/// The result of `work`, unless `control` stops one of its products.
///
/// `work` must not wait for a `rayon` pool that others use: this thread would take up their tasks, and stop those.
#[inline]
pub(crate) fn within<T>(control: &Control, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let (mut work, mut result) = (Some(work), None);
    watch(control, &mut || result = work.take().map(|work| work()))?;
    result.expect("the work has run")
}

fn watch(control: &Control, work: &mut dyn FnMut()) -> Result<()> {
    let outer = WATCHED.replace(cfg!(panic = "unwind").then(|| control.clone()));
    let outcome = catch_unwind(AssertUnwindSafe(work));
    WATCHED.set(outer);
    outcome.map_err(|payload| match payload.downcast::<Interruption>() {
        Ok(interruption) => interruption.0,
        Err(panic) => resume_unwind(panic),
    })
}

/// Counts `work`, and may leave for the innermost [`within`].
#[inline]
pub(crate) fn spend(work: usize) {
    let spent = SPENT.get() + work;
    SPENT.set(spent);
    if spent >= WORK_PER_CHECK {
        SPENT.set(0);
        require(&Control::check);
    }
}

/// Leaves for the innermost [`within`], if there is one and its control fails the `test`.
#[cold]
pub(crate) fn require(test: &dyn Fn(&Control) -> Result<()>) {
    let control = WATCHED.take();
    let outcome = control.as_ref().map_or(Ok(()), test);
    WATCHED.set(control);
    if let Err(error) = outcome {
        resume_unwind(Box::new(Interruption(error)));
    }
}
