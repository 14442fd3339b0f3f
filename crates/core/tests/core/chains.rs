//! Stabilizer chains, by each method, against the list of all members.

use std::collections::BTreeSet;

use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::TestCaseResult;
use schreier_core::{Chain, Method};
use schreier_perm::{Perm, Sym};

use crate::samples::{DEGREE, any_group, any_method, any_perm, any_tuple, closure, images, members, pick};

/// The definition: each level generates the stabilizer of the earlier base points, and holds its orbit.
fn is_chain_of(chain: &Chain<Sym>, all: &BTreeSet<Perm>) -> TestCaseResult {
    prop_assert_eq!(chain.order(), all.len().into());
    let mut stabilizer = all.clone();
    for level in chain.levels() {
        let point = *level.base_point();
        prop_assert_eq!(&closure(&level.generators().cloned().collect_vec()), &stabilizer);
        let orbit: BTreeSet<u32> = stabilizer.iter().map(|g| g.image(point)).collect();
        prop_assert!(level.orbit().into_iter().sorted().eq(&orbit));
        for (position, &image) in level.orbit().into_iter().enumerate() {
            let g = level.transversal(position);
            prop_assert!(stabilizer.contains(&g) && g.image(point) == image);
        }
        stabilizer.retain(|g| g.image(point) == point);
    }
    prop_assert_eq!(stabilizer.len(), 1);
    Ok(())
}

proptest! {
    #![proptest_config(crate::cases(128))]

    #[test]
    fn each_method_gives_a_chain(group in any_group(), method in any_method()) {
        let group = group.with_control(group.control().clone().with_method(method));
        is_chain_of(group.chain()?, &members(&group))?;
        prop_assert_eq!(group.order()?, members(&group).len().into());
        let needs_proof = matches!(method, Method::Proved | Method::Deterministic);
        prop_assert!(group.chain()?.is_proved() || !needs_proof);
    }

    /// A member times a permutation of few points passes more levels than a random permutation does.
    #[test]
    fn exactly_the_members_sift(
        group in any_group(), method in any_method(), index: Index, near in any_perm(3), far in any_perm(DEGREE + 1),
    ) {
        let (group, all) = (group.with_control(group.control().clone().with_method(method)), members(&group));
        let member = pick(&all, index);
        for g in [&near * &member, &near.conjugate(&far) * &member, member, far] {
            let sifted = group.chain()?.sift(&g);
            let verdicts = [group.contains(&g)?, sifted.is_member(), sifted.residue().is_identity()];
            prop_assert_eq!(verdicts, [all.contains(&g); 3]);
            prop_assert_eq!(group.chain()?.rank(&g).is_some(), all.contains(&g));
        }
    }

    #[test]
    fn ranks_number_the_members(group in any_group()) {
        let (chain, all) = (group.chain()?, members(&group));
        prop_assert!(chain.elements().sorted().eq(all.iter().cloned()));
        for (rank, g) in chain.elements().enumerate() {
            prop_assert_eq!(chain.rank(&g), Some(rank.into()));
            prop_assert_eq!(chain.unrank(&rank.into()), Some(g));
        }
        prop_assert_eq!(chain.unrank(&all.len().into()), None);
    }

    #[test]
    fn a_member_is_known_by_its_base_images_and_by_its_positions(group in any_group(), index: Index) {
        let (chain, g) = (group.chain()?, pick(&members(&group), index));
        prop_assert_eq!(chain.element_with_base_images(&images(&chain.base(), &g)), Some(g.clone()));
        prop_assert_eq!(chain.element(chain.sift(&g).positions()), Some(g));
    }

    #[test]
    fn the_base_can_be_changed_or_prescribed(group in any_group(), method in any_method(), base in any_tuple()) {
        let (group, all) = (group.with_control(group.control().clone().with_method(method)), members(&group));
        let prescribed = group.with_base(base.clone());
        for chain in [&group.chain()?.with_base(&base, group.control())?, prescribed.chain()?] {
            prop_assert!(chain.base().starts_with(&base));
            is_chain_of(chain, &all)?;
        }
        let fixing = all.into_iter().filter(|g| images(&base, g) == base).collect();
        is_chain_of(group.pointwise_stabilizer(&base)?.chain()?, &fixing)?;
    }

    #[test]
    fn a_chain_grows_by_a_generator(group in any_group()) {
        let mut chain = Chain::trivial(&Sym);
        for (i, g) in group.generators().iter().enumerate() {
            chain = chain.with_generator(g, group.control())?;
            is_chain_of(&chain, &closure(&group.generators()[..=i]))?;
        }
    }
}
