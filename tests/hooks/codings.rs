//! A backend that offers a coding gets the answers of its permutation group, and never needs its own action.

use std::sync::atomic::Ordering;

use schreier::Result;
use schreier::prelude::*;

use crate::affine::{Affine, GENERATORS, Hook, Map, ROOT, images};

fn permutation(g: &Map) -> Perm {
    Perm::from_images(images(g)).unwrap()
}

/// What search and structure say of the group of `ours` and of those of `theirs`, which may lie outside it.
fn answers<G: Faithful>(
    group: &Subgroup<G>,
    other: &Subgroup<G>,
    as_permutation: impl Fn(&G::Element) -> Perm,
) -> Result<Vec<String>> {
    let members = |subgroup: Subgroup<G>| -> Result<String> {
        let perms = PermGroup::new(Sym, subgroup.generators().iter().map(&as_permutation))?;
        assert_eq!(perms.order()?, subgroup.order()?);
        Ok(format!("{:?}", perms.elements()?.collect::<std::collections::BTreeSet<_>>()))
    };
    let (x, y) = (&group.generators()[0], &other.generators()[0]);
    let conjugate = group.arithmetic().conjugate(y, x);
    let conjugator = as_permutation(&group.conjugating_element(y, &conjugate)?.expect("they are conjugate"));
    assert_eq!(as_permutation(y).conjugate(&conjugator), as_permutation(&conjugate));
    let sizes: Vec<_> = group.conjugacy_classes()?.iter().map(|class| class.size().clone()).collect();
    Ok(vec![
        members(group.center()?)?,
        members(group.centralizer(other)?)?,
        members(group.normalizer(other)?)?,
        members(group.intersection(other)?)?,
        members(group.core(other)?)?,
        members(group.socle()?)?,
        members(group.fitting_subgroup()?)?,
        members(group.radical()?)?,
        group.sylow_subgroup(2)?.order()?.to_string(),
        group.minimal_normal_subgroups()?.len().to_string(),
        group.coset_intersection(x, other, y)?.is_some().to_string(),
        format!("{sizes:?} {:?}", group.composition_factors()?),
    ])
}

#[test]
fn coded_groups_agree_with_their_permutations() -> Result<()> {
    let subgroups: [&[Map]; 5] = [&GENERATORS, &[(ROOT, 0)], &[(12, 3), (1, 5)], &[(3, 1), (1, 1)], &[(5, 7)]];
    for hook in [Hook::None, Hook::Permutations, Hook::Polycyclic] {
        let affine = Affine::new(hook);
        for (ours, theirs) in itertools::iproduct!(subgroups, subgroups) {
            let coded = |maps: &[Map]| Subgroup::new(affine.clone(), maps.to_vec());
            let plain = |maps: &[Map]| PermGroup::new(Sym, maps.iter().map(permutation));
            let expected = answers(&plain(ours)?, &plain(theirs)?, Perm::clone)?;
            assert_eq!(answers(&coded(ours)?, &coded(theirs)?, permutation)?, expected, "{hook:?} {ours:?} {theirs:?}");
        }
        assert_eq!(affine.images.load(Ordering::Relaxed) == 0, hook != Hook::None, "{hook:?}");
    }
    Ok(())
}

#[test]
fn coded_groups_have_stabilizers_and_automorphisms() -> Result<()> {
    for hook in [Hook::Permutations, Hook::Polycyclic] {
        let group = Affine::group(hook);
        let stabilizer = group.stabilizer(&OnPoints, &3)?;
        assert_eq!(stabilizer.order()?, 12u32.into());
        assert!(stabilizer.generators().iter().all(|g| images(g)[3] == 3));
        // The affine group is complete, and a cyclic group of order 12 has four automorphisms.
        assert_eq!(group.automorphism_group()?.order(), 156u32.into());
        assert_eq!(stabilizer.automorphism_group()?.order(), 4u32.into());
    }
    Ok(())
}
