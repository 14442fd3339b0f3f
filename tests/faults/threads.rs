//! Calls from a caller's own `rayon` pool.

use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::mpsc::channel;

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;
use schreier::pc::pquotient::PQuotient;
use schreier::prelude::*;

fn controls() -> [Control; 3] {
    [Control::new(), Control::new().with_threads(1), Control::new().with_threads(2)]
}

/// The largest quotient of exponent 4 on two generators has order 2¹².
fn burnside_order(control: &Control) -> BigUint {
    let free = Presentation::parse("<a, b | >").unwrap().with_control(control.clone());
    PQuotient::with_exponent(&free, 2, 4).unwrap().to_class(10).unwrap().order()
}

/// A worker that began one job inside another would, after enough of them, overflow its stack.
#[test]
fn a_waiting_worker_begins_no_other_job() {
    thread_local!(static IS_BUSY: Cell<bool> = const { Cell::new(false) });
    let pool = ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    for control in controls() {
        let job = |_| {
            assert!(!IS_BUSY.replace(true), "a job began inside another");
            assert_eq!(control.parallel(|| (0..100u32).into_par_iter().sum::<u32>()), 4950);
            assert_eq!(burnside_order(&control), 4096u32.into());
            IS_BUSY.set(false);
        };
        pool.install(|| (0..100).into_par_iter().with_max_len(1).for_each(job));
    }
}

#[test]
fn a_call_inside_a_lock_of_the_callers_ends() {
    let pool = ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    for control in controls() {
        let order = OnceLock::new();
        let job = |_| *order.get_or_init(|| control.parallel(|| burnside_order(&control))) == 4096u32.into();
        assert!(pool.install(|| (0..64).into_par_iter().with_max_len(1).all(job)));
    }
}

/// The unrelated task ends only after the job does, so a job that waited for it would never end.
#[test]
fn a_job_does_not_wait_for_an_unrelated_task() {
    let pool = ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    for control in controls() {
        let (done, wait) = channel();
        let job = || done.send(control.parallel(|| burnside_order(&control))).unwrap();
        let ((), order) = pool.install(|| rayon::join(job, move || wait.recv().unwrap()));
        assert_eq!(order, 4096u32.into());
    }
}

/// The same, where the unrelated task has taken the control's own pool.
#[test]
fn a_job_does_not_wait_for_another_with_its_control() {
    for control in controls() {
        let ((began, has_begun), (done, is_done)) = (channel(), channel());
        std::thread::scope(|scope| {
            let control = &control;
            let other = scope.spawn(move || {
                control.parallel(move || {
                    began.send(()).unwrap();
                    is_done.recv().unwrap()
                })
            });
            has_begun.recv().unwrap();
            done.send(control.parallel(|| burnside_order(control))).unwrap();
            assert_eq!(other.join().unwrap(), 4096u32.into());
        });
    }
}

#[test]
fn a_section_has_no_more_threads_than_its_control() {
    let two = Control::new().with_threads(2);
    assert_eq!(two.parallel(rayon::current_num_threads), 2);
    assert_eq!(two.parallel(|| Control::new().threads()), 2);
    assert_eq!(two.parallel(|| Control::new().with_threads(1).parallel(rayon::current_num_threads)), 1);
    let pool = ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    assert_eq!(pool.install(|| (Control::new().threads(), two.threads())), (1, 2));
}
