//! Stopping in the middle of a product.
//!
//! One product in a long polycyclic presentation or of large matrices can take minutes, but [`BlackBox::multiply`]
//! cannot fail. So an algorithm that can fail runs its products [`within`] a control. Those backends count their work
//! by [`spend`], which now and then looks at that control and, once a limit is reached, unwinds the stack to `within`.
//! No panic hook runs.
//!
//! A product that is cut short therefore has no value that could reach a result. Nor does it reach a cache: caches are
//! filled only with finished values, and a `OnceLock` stays empty when its initializer unwinds.
//!
//! Outside `within`, in a parallel section, and in a program built with `panic = "abort"`, a product runs to its end.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::{BlackBox, Control, Error, Result};

/// The work between two looks at the control. A unit is about one word or exponent read, so this is well below a
/// millisecond, and far above the cost of reading the clock.
const WORK_PER_CHECK: usize = 1 << 15;

thread_local! {
    /// The control of the innermost [`within`] on this thread.
    static WATCHED: Cell<Option<Control>> = const { Cell::new(None) };
    /// The work since the last look.
    static SPENT: Cell<usize> = const { Cell::new(0) };
}

/// While this lives, the thread watches another control, or none.
pub(crate) struct Watch(Option<Control>);

impl Watch {
    pub(crate) fn new(control: Option<Control>) -> Self {
        Self(exchange(control))
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        exchange(self.0.take());
    }
}

/// A thread that is ending watches nothing.
fn exchange(control: Option<Control>) -> Option<Control> {
    WATCHED.try_with(|watched| watched.replace(control)).ok().flatten()
}

/// What unwinds.
struct Interruption(Error);

/// The result of `work`, unless `control` stops one of its products.
///
/// `work` may use `rayon` only through [`Control::parallel`], so it should not run a user's arithmetic or action. A
/// thread that waits for a pool takes up other tasks, and would stop those.
#[inline]
pub fn within<T>(control: &Control, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let (mut work, mut result) = (Some(work), None);
    watch(control, &mut || result = work.take().map(|work| work()))?;
    result.expect("the work has run")
}

/// The result of `work`, which runs [`within`] `control` if the products of `group` can be stopped.
#[inline]
pub fn interruptibly<G: BlackBox, T>(group: &G, control: &Control, mut work: impl FnMut() -> Result<T>) -> Result<T> {
    let mut result = None;
    group.interruptibly(control, &mut || work().map(|value| result = Some(value)))?;
    Ok(result.expect("the work has run"))
}

fn watch(control: &Control, work: &mut dyn FnMut()) -> Result<()> {
    let _watch = Watch::new(cfg!(panic = "unwind").then(|| control.clone()));
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast::<Interruption>() {
        Ok(interruption) => interruption.0,
        Err(panic) => resume_unwind(panic),
    })
}

/// Counts `work`, and may leave for the innermost [`within`].
#[inline]
pub fn spend(work: usize) {
    let spent = SPENT.get() + work;
    SPENT.set(spent);
    if spent >= WORK_PER_CHECK {
        SPENT.set(0);
        require(&mut Control::check);
    }
}

/// Runs `step` with the control of the innermost [`within`], and leaves for that if it fails. Without a `within` it
/// does nothing.
#[cold]
pub fn require(step: &mut dyn FnMut(&Control) -> Result<()>) {
    let watch = Watch::new(None);
    if let Some(Err(error)) = watch.0.as_ref().map(step) {
        resume_unwind(Box::new(Interruption(error)));
    }
}
