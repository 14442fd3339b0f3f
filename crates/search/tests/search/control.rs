//! Seeds, cancellation, progress and bad input.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use schreier_core::{Cancel, Control, Error, ErrorKind, OnSets, Result};
use schreier_perm::{Perm, groups};
use schreier_search::{Backtrack, Refiner, Search};

struct Nothing;

impl Refiner for Nothing {
    fn accepts(&self, _: &Perm) -> Result<bool> {
        Ok(false)
    }
}

#[test]
fn a_hopeless_search_reports_progress_and_can_be_cancelled() {
    let (cancel, reached) = (Cancel::new(), Arc::new(AtomicU64::new(0)));
    let (trigger, seen) = (cancel.clone(), reached.clone());
    let control = Control::new().with_cancel(&cancel).with_progress(move |progress| {
        if progress.stage == "search" && seen.fetch_max(progress.done, Ordering::Relaxed) > 5000 {
            trigger.cancel();
        }
    });
    let group = groups::symmetric(30).unwrap().with_control(control);
    assert_eq!(Backtrack::new(&group).with(Nothing).element(), Err(Error::Cancelled));
    assert!(reached.load(Ordering::Relaxed) > 5000);
}

#[test]
fn a_passed_deadline_stops_a_plain_search() {
    let group = groups::mathieu(24).unwrap();
    group.chain().unwrap();
    let group = group.with_control(Control::new().with_timeout(std::time::Duration::ZERO));
    assert_eq!(group.element_where(|_| false), Err(Error::Deadline));
}

#[test]
fn results_do_not_depend_on_earlier_work() {
    let run = |group: &schreier_perm::PermGroup| {
        let sylow = group.sylow_subgroup(3).unwrap();
        let results = [group.normalizer(&sylow).unwrap(), group.stabilizer(&OnSets, &(0..9).collect()).unwrap(), sylow];
        results.map(|result| result.generators().to_vec())
    };
    let group = groups::mathieu(24).unwrap();
    assert_eq!([run(&group), run(&group)], [run(&groups::mathieu(24).unwrap()), run(&groups::mathieu(24).unwrap())]);
}

#[test]
fn bad_input_is_named() {
    let group = groups::symmetric(5).unwrap();
    assert_eq!(group.sylow_subgroup(6).unwrap_err().to_string(), "6 is not a prime");
    assert_eq!(group.subgroup_where(|g| g.sign() == -1).unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(Backtrack::new(&group).with(Nothing).subgroup().unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn far_points_cost_nothing() {
    let group = groups::mathieu(11).unwrap();
    assert_eq!(group.stabilizer(&OnSets, &vec![0, 1, u32::MAX]).unwrap().order().unwrap(), 144u32.into());
    assert_eq!(group.transporter(&OnSets, &vec![0, u32::MAX], &vec![0, u32::MAX - 1]).unwrap(), None);
}

#[test]
fn the_centre_and_the_sylow_subgroups_of_giants_obey_limits() {
    let cancel = Cancel::new();
    cancel.cancel();
    let abelian = groups::abelian(&[2; 100]).unwrap().with_control(Control::new().with_cancel(&cancel));
    assert_eq!(abelian.center().err(), Some(Error::Cancelled));
    let giant = groups::symmetric(3000).unwrap();
    // By Legendre's formula.
    assert_eq!(giant.sylow_subgroup(53).unwrap().order(), Ok(schreier_core::BigUint::from(53u8).pow(57)));
    let limited = giant.with_control(Control::new().with_memory_limit(10_000));
    assert!(matches!(limited.sylow_subgroup(53), Err(Error::Memory { .. })));
}
