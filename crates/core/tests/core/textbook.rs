//! The tuned orbit, sift and Schreier–Sims against the textbook's.

use std::collections::HashMap;

use proptest::prelude::*;
use schreier_core::{Action, BigUint, Control, OnSets, OnTuples, textbook};
use schreier_perm::{Perm, PermGroup, Sym, groups};

use crate::cases;
use crate::samples::{DEGREE, any_group, any_perm, any_tuple};

/// Requires the same points at the same distances.
fn compare_orbits<A: Action<Sym>>(group: &PermGroup, action: &A, start: &A::Point) {
    let start = action.normalize(&Sym, start).unwrap();
    let plain = textbook::orbit([start.clone()], group.generators(), |point, g| action.act(&Sym, point, g));
    let expected: HashMap<_, _> = plain.points.iter().enumerate().map(|(at, p)| (p, plain.word(at).len())).collect();
    let tuned = group.orbit(action, &start).unwrap();
    let found: HashMap<_, _> = tuned.iter().map(|point| (point, tuned.word(point).unwrap().len())).collect();
    assert_eq!((tuned.len(), found), (expected.len(), expected));
}

proptest! {
    #![proptest_config(cases(128))]

    #[test]
    fn orbits_agree(group in any_group(), tuple in any_tuple()) {
        compare_orbits(&group, &OnTuples, &tuple);
        compare_orbits(&group, &OnSets, &tuple);
    }

    #[test]
    fn sifts_leave_the_same_residue(group in any_group(), outsider in any_perm(DEGREE)) {
        let chain = group.chain().unwrap();
        for g in [outsider, chain.random(&mut group.control().rng())] {
            let (tuned, plain) = (chain.sift(&g), textbook::strip(&Sym, chain.levels(), g));
            prop_assert_eq!((tuned.residue().clone(), tuned.positions().len()), plain);
        }
    }

    #[test]
    fn chains_are_complete_and_have_one_order(group in any_group()) {
        let plain = textbook::schreier_sims(&Sym, group.generators(), group.control()).unwrap();
        let order: BigUint = plain.iter().map(|level| BigUint::from(level.orbit().len())).product();
        prop_assert_eq!(group.order().unwrap(), order);
        prop_assert!(textbook::is_complete(&Sym, group.chain().unwrap().levels(), group.control()).unwrap());
    }
}

/// Batches, and words in place of products, begin only at larger sizes.
#[test]
fn long_orbits_and_costly_products_agree() {
    compare_orbits(&groups::mathieu(24).unwrap(), &OnSets, &vec![0, 1, 2, 3]);
    let group = groups::product_action(&groups::symmetric(6).unwrap(), &groups::cyclic(4).unwrap()).unwrap();
    let (chain, mut rng) = (group.chain().unwrap(), Control::new().rng());
    for point in 1..40 {
        let g = &chain.random(&mut rng) * &Perm::from_cycles([vec![point, 31 * point]]).unwrap();
        assert_eq!(*chain.sift(&g).residue(), textbook::strip(&Sym, chain.levels(), g).0);
    }
}
