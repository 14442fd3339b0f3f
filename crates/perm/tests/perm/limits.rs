//! Filters, abelian tests and cosets obey the control.

use itertools::Itertools;
use schreier_core::{BlackBox, Cancel, Control, Error, OnCosets};
use schreier_perm::{Perm, PermGroup, Sym, groups, jerrum_filter_within, sims_filter_within};

fn cancelled() -> Control {
    let cancel = Cancel::new();
    cancel.cancel();
    Control::new().with_cancel(&cancel)
}

#[test]
fn filters_stop() {
    let elements = groups::symmetric(5).unwrap().elements().unwrap().collect_vec();
    let tiny = Control::new().with_memory_limit(100);
    assert_eq!(jerrum_filter_within(elements.clone(), &cancelled()), Err(Error::Cancelled));
    assert_eq!(sims_filter_within(elements.clone(), &cancelled()), Err(Error::Cancelled));
    assert!(matches!(jerrum_filter_within(elements.clone(), &tiny), Err(Error::Memory { .. })));
    assert!(matches!(sims_filter_within(elements, &tiny), Err(Error::Memory { .. })));
}

#[test]
fn commuting_on_the_support_is_commuting() {
    let far: Perm = "(199,200)".parse().unwrap();
    let elements = groups::symmetric(5).unwrap().elements().unwrap().map(|g| g * &far).collect_vec();
    for (g, h) in elements.iter().cartesian_product(&elements) {
        let others = [far.clone(), h.clone()];
        assert_eq!(Sym.commutes_with_all(g, &others, &Control::new()), Ok(g * h == h * g));
    }
}

#[test]
fn the_abelian_test_stops_unless_it_cannot_fail() {
    let group = groups::abelian(&[2; 100]).unwrap().with_control(cancelled());
    assert_eq!(group.try_is_abelian(), Err(Error::Cancelled));
    assert!(group.is_abelian());
}

#[test]
fn a_few_large_cosets_pass_the_memory_limit() {
    let cycle = format!("({})", (9_501..=10_000).join(",")).parse().unwrap();
    let group = PermGroup::new(Sym, [cycle]).unwrap();
    let (trivial, cosets) = (group.trivial_subgroup(), OnCosets::new(&group.trivial_subgroup()).unwrap());
    assert_eq!(group.right_transversal(&trivial).unwrap().len(), 500);
    let limited = group.with_control(Control::new().with_memory_limit(1 << 20));
    assert!(matches!(limited.right_transversal(&trivial), Err(Error::Memory { .. })));
    assert!(matches!(limited.orbit(&cosets, &Perm::identity()), Err(Error::Memory { .. })));
}

/// The cyclic group has 2,000 members of 4 KB, and its chain is far smaller.
#[test]
fn the_members_of_a_subgroup_are_weighed() {
    let group = schreier_perm::groups::cyclic(2000).unwrap();
    group.chain().unwrap();
    let members = |bytes| {
        let limited = group.with_control(Control::new().with_memory_limit(bytes));
        schreier_core::internal::Members::of(&limited).map(|members| members.iter().count())
    };
    assert!(matches!(members(1 << 20), Err(schreier_core::Error::Memory { what: "the members of a subgroup", .. })));
    assert_eq!(members(1 << 26), Ok(2000));
}
