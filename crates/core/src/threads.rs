//! The pools on which parallel sections run.
//!
//! A worker of a `rayon` pool that waits takes up other tasks of that pool. If those belong to someone else, its stack
//! grows without bound, it may enter a lock that it holds, and it misses its deadline. Two rules prevent that.
//!
//! - A section has a pool to itself. While the full pool is taken, other sections get a pool of one thread each.
//! - A worker of the caller's own pool waits like any other thread, and takes up nothing.

use std::cell::Cell;
use std::num::NonZero;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread;

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::interruption::Watch;

thread_local! {
    /// On a worker of one of these pools, the number of threads that its section was promised.
    static PROMISED: Cell<Option<usize>> = const { Cell::new(None) };
}

/// The pool of a control that names no number of threads.
static EVERY_CORE: LazyLock<Workers> = LazyLock::new(|| {
    let chosen = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse::<NonZero<usize>>().ok());
    Workers::new(chosen.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get))
});

/// Idle pools of one thread. There are never more than the sections that once ran at the same time.
static SINGLES: Mutex<Vec<ThreadPool>> = Mutex::new(Vec::new());

/// A pool of a chosen size, started when first needed.
pub(crate) struct Workers {
    count: usize,
    pool: Mutex<Option<ThreadPool>>,
}

impl Workers {
    pub(crate) fn new(count: usize) -> Self {
        Self { count, pool: Mutex::new(None) }
    }
}

/// Whether this thread is a worker of a pool of the caller's.
fn is_callers_worker() -> bool {
    PROMISED.get().is_none() && rayon::current_thread_index().is_some()
}

/// The number of threads that a section gets. Without `workers` it has every core, unless the caller runs a pool.
pub(crate) fn count(workers: Option<&Workers>) -> usize {
    match (workers, PROMISED.get()) {
        (Some(workers), _) => workers.count,
        (None, Some(promised)) => promised,
        (None, None) if is_callers_worker() => 1,
        (None, None) => EVERY_CORE.count,
    }
}

/// Runs `section` once, where its `rayon` calls use at most [`count`] threads.
pub(crate) fn run(workers: Option<&Workers>, section: &mut (dyn FnMut() + Send)) {
    // While it waits, this thread may take up tasks that no one is ready to see cut short.
    let _watch = Watch::new(None);
    let count = count(workers);
    if PROMISED.get() == Some(count) {
        return section();
    }
    if count > 1
        && let Some(mut pool) = try_lock(&workers.unwrap_or(&EVERY_CORE).pool)
    {
        if pool.is_none() {
            *pool = start(count);
        }
        if let Some(pool) = &*pool {
            return enter(pool, section);
        }
    }
    let singles = || SINGLES.lock().unwrap_or_else(PoisonError::into_inner);
    let idle = singles().pop();
    let Some(pool) = idle.or_else(|| start(1)) else { return run_without_threads(section) };
    enter(&pool, &mut || {
        PROMISED.set(Some(count));
        section();
    });
    singles().push(pool);
}

/// A panic in a section leaves its pool as good as before.
fn try_lock<T>(mutex: &Mutex<T>) -> Option<MutexGuard<'_, T>> {
    match mutex.try_lock() {
        Ok(guard) => Some(guard),
        Err(std::sync::TryLockError::Poisoned(poisoned)) => Some(poisoned.into_inner()),
        Err(std::sync::TryLockError::WouldBlock) => None,
    }
}

/// A pool of `count` threads; `None` if the system refuses them.
fn start(count: usize) -> Option<ThreadPool> {
    ThreadPoolBuilder::new().num_threads(count).start_handler(move |_| PROMISED.set(Some(count))).build().ok()
}

/// Runs `section` in `pool`, and does nothing else meanwhile.
fn enter(pool: &ThreadPool, section: &mut (dyn FnMut() + Send)) {
    if rayon::current_thread_index().is_none() {
        return pool.install(section);
    }
    // `install` would let this worker take up tasks of its own pool. So a plain thread calls it.
    let outcome = thread::scope(|scope| {
        let waiter = thread::Builder::new().spawn_scoped(scope, || pool.install(&mut *section));
        waiter.ok().map(thread::ScopedJoinHandle::join)
    });
    match outcome {
        Some(Ok(())) => {}
        Some(Err(panic)) => std::panic::resume_unwind(panic),
        None => pool.install(section),
    }
}

/// Where no thread can be started, this one becomes the only worker of a pool, unless it is a worker already.
fn run_without_threads(section: &mut (dyn FnMut() + Send)) {
    if rayon::current_thread_index().is_none()
        && let Ok(pool) = ThreadPoolBuilder::new().num_threads(1).use_current_thread().build()
    {
        // The thread stays the pool's worker for good.
        std::mem::forget(pool);
    }
    section();
}
