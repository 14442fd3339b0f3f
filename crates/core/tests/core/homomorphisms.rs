//! Homomorphisms against their graphs, listed in full.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::TestCaseResult;
use schreier_core::Homomorphism;
use schreier_perm::{Perm, PermGroup, Sym};

use crate::samples::{any_group, any_perm, closure, members, pick};

/// The image of each member, or `None` if two words for one member have different images.
fn graph(generators: &[Perm], images: &[Perm]) -> Option<BTreeMap<Perm, Perm>> {
    let mut graph = BTreeMap::from([(Perm::identity(), Perm::identity())]);
    let mut pending = vec![(Perm::identity(), Perm::identity())];
    while let Some((x, y)) = pending.pop() {
        for (product, image) in generators.iter().zip(images).map(|(g, h)| (&x * g, &y * h)) {
            match graph.insert(product.clone(), image.clone()) {
                None => pending.push((product, image)),
                Some(earlier) if earlier != image => return None,
                Some(_) => {}
            }
        }
    }
    Some(graph)
}

fn agrees_with_graph(group: &PermGroup, images: &[Perm], index: Index) -> TestCaseResult {
    let (map, graph) = (Homomorphism::new(group, Sym, images.to_vec())?, graph(group.generators(), images));
    prop_assert_eq!(map.is_some(), graph.is_some());
    let Some((map, graph)) = map.zip(graph) else { return Ok(()) };
    let preimage = |set: &BTreeSet<Perm>| graph.keys().filter(|g| set.contains(&graph[g])).cloned().collect();

    prop_assert_eq!(members(&map.kernel()?), preimage(&closure(&[])));
    prop_assert_eq!(members(&map.image()?), graph.values().cloned().collect());
    prop_assert_eq!(map.kernel()?.order()? * map.image()?.order()?, graph.len().into());

    let g = pick(&members(group), index);
    let h = &graph[&g];
    prop_assert_eq!(&map.apply(&g)?, h);
    prop_assert_eq!(map.preimage(h)?.map(|lift| &graph[&lift]), Some(h));
    let swap = Perm::from_images([1, 0])?;
    prop_assert_eq!(map.preimage(&swap)?.is_some(), graph.values().contains(&swap));

    let cyclic = map.image_of(&group.subgroup([g])?)?;
    prop_assert_eq!(members(&cyclic), closure(std::slice::from_ref(h)));
    prop_assert_eq!(members(&map.preimage_of(&cyclic)?), preimage(&members(&cyclic)));
    Ok(())
}

proptest! {
    #![proptest_config(crate::cases(128))]

    /// Most choices of images define no homomorphism. Those of degree 2 often do.
    #[test]
    fn arbitrary_images(
        group in any_group(), images in (2..5u32).prop_flat_map(|n| vec(any_perm(n), 4)), index: Index,
    ) {
        agrees_with_graph(&group, &images[..group.generators().len()], index)?;
    }

    #[test]
    fn the_action_on_an_orbit(group in any_group(), point in 0..9u32, index: Index) {
        let orbit = members(&group).iter().map(|g| g.image(point)).unique().collect_vec();
        let place = |point: u32| orbit.iter().position(|&other| other == point).unwrap() as u32;
        let restricted = |g: &Perm| Perm::from_fn(orbit.len(), |i| place(g.image(orbit[i as usize]))).unwrap();
        let images = group.generators().iter().map(restricted).collect_vec();
        prop_assert!(graph(group.generators(), &images).is_some());
        agrees_with_graph(&group, &images, index)?;
    }
}
