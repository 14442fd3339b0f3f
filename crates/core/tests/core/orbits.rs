//! Orbits and stabilizers against the images of a point under all members.

use std::collections::{BTreeSet, HashSet};

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;
use schreier_core::{Action, Conjugation, OnPoints, OnSets, OnTuples};
use schreier_perm::{Perm, PermGroup, Sym};

use crate::samples::{DEGREE, any_group, any_perm, any_tuple, closure, images, members};

/// `image` gives the image of `start` under an element, without the help of `action`.
fn orbit_and_stabilizer<A: Action<Sym>>(
    group: &PermGroup,
    action: &A,
    start: &A::Point,
    image: impl Fn(&Perm) -> A::Point,
) -> TestCaseResult {
    let (all, orbit) = (members(group), group.orbit(action, start)?);
    let expected: HashSet<A::Point> = all.iter().map(&image).collect();
    prop_assert_eq!(orbit.len(), expected.len());
    for point in &expected {
        prop_assert_eq!(orbit.position(point).map(|position| &orbit.points()[position]), Some(point));
        let g = orbit.transversal(point).unwrap();
        prop_assert!(all.contains(&g) && image(&g) == *point);
        prop_assert_eq!(&image(&group.evaluate(&orbit.word(point).unwrap())?), point);
    }

    let fixing: BTreeSet<Perm> = all.iter().filter(|g| image(g) == *start).cloned().collect();
    let stabilizer = group.stabilizer_by_orbit(action, start)?;
    prop_assert_eq!(&members(&stabilizer), &fixing);
    prop_assert_eq!(stabilizer.order()? * orbit.len(), all.len().into());
    prop_assert_eq!(closure(&orbit.schreier_generators().unique().collect_vec()), fixing);
    Ok(())
}

fn sorted(mut points: Vec<u32>) -> Vec<u32> {
    points.sort_unstable();
    points
}

proptest! {
    #![proptest_config(crate::cases(64))]

    #[test]
    fn of_points(group in any_group(), point in 0..=DEGREE) {
        orbit_and_stabilizer(&group, &OnPoints, &point, |g| g.image(point))?;
    }

    #[test]
    fn of_tuples(group in any_group(), tuple in any_tuple()) {
        orbit_and_stabilizer(&group, &OnTuples, &tuple, |g| images(&tuple, g))?;
    }

    #[test]
    fn of_sets(group in any_group(), set in any_tuple().prop_map(sorted)) {
        orbit_and_stabilizer(&group, &OnSets, &set, |g| sorted(images(&set, g)))?;
    }

    #[test]
    fn of_elements_under_conjugation(group in any_group(), x in any_perm(4)) {
        orbit_and_stabilizer(&group, &Conjugation, &x, |g| g.inverse() * &x * g)?;
    }

    #[test]
    fn words_are_shortest(group in any_group(), tuple in any_tuple()) {
        let orbit = group.orbit(&OnTuples, &tuple)?;
        let (mut seen, mut sphere) = (HashSet::from([tuple.clone()]), vec![tuple]);
        for (distance, size) in orbit.spheres().into_iter().enumerate() {
            prop_assert_eq!(size, sphere.len() as u64);
            prop_assert!(sphere.iter().all(|point| orbit.word(point).unwrap().len() == distance));
            let neighbours = sphere.iter().cartesian_product(group.generators()).map(|(point, g)| images(point, g));
            sphere = neighbours.filter(|point| seen.insert(point.clone())).collect();
        }
        prop_assert!(sphere.is_empty());
    }

    #[test]
    fn the_number_of_orbits_is_the_mean_number_of_fixed_points(group in any_group()) {
        let (all, pairs) = (members(&group), (0..DEGREE).combinations(2).collect_vec());
        let fixed = all.iter().cartesian_product(&pairs).filter(|&(g, pair)| sorted(images(pair, g)) == *pair).count();
        prop_assert_eq!(group.orbits_on(&OnSets, pairs)?.len() * all.len(), fixed);
    }

    #[test]
    fn a_transporter_is_found_exactly_within_an_orbit(group in any_group(), from in any_tuple(), x in any_perm(5)) {
        let (all, to) = (members(&group), images(&from, &x));
        let exists = all.iter().any(|g| images(&from, g) == to);
        for found in [group.transporter_by_orbit(&OnTuples, &from, &to)?, group.tuple_transporter(&from, &to)?] {
            prop_assert_eq!(found.is_some(), exists);
            prop_assert!(found.is_none_or(|g| all.contains(&g) && images(&from, &g) == to));
        }
    }
}
