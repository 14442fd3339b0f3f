//! The enumeration of packed points, against the plain orbit algorithm and against formulas.

use std::sync::{Arc, Mutex};

use schreier_core::large::{Packable, Packing};
use schreier_core::{
    Acting, Action, Cancel, Conjugation, Control, Error, OnPoints, OnRight, OnSets, OnSetsOfSets, OnTuples,
    OnTuplesOfSets, Subgroup,
};
use schreier_perm::{Perm, PermGroup, Sym, groups};

/// The same points at the same distances as the plain algorithm finds, with words that lead to them.
fn agrees<A: Packable<Sym>>(group: &PermGroup, action: &A, start: &A::Point) {
    let plain = group.orbit(action, start).unwrap();
    let enumeration = group.enumeration(action, start).unwrap();
    assert_eq!(enumeration.spheres().unwrap(), plain.spheres());
    let orbit = enumeration.with_schreier_vector().orbit().unwrap();
    assert_eq!((orbit.len(), orbit.spheres()), (plain.len(), &plain.spheres()[..]));
    for (position, point) in orbit.points().enumerate() {
        assert!(plain.contains(&point) && orbit.position(&point) == Some(position));
    }
    for point in plain.points().iter().step_by(plain.len() / 20 + 1) {
        assert_eq!(orbit.word(point).unwrap().unwrap().len(), plain.word(point).unwrap().len());
        assert_eq!(action.act(&Sym, &plain.points()[0], &orbit.transversal(point).unwrap().unwrap()), *point);
    }
}

/// `group` on the points 0, `step`, 2·`step`, …, with the inverse of its first generator added.
fn spread(group: &PermGroup, step: u32) -> PermGroup {
    let spread = |g: &Perm| {
        Perm::from_fn(g.degree() * step as usize, |p| if p % step == 0 { g.image(p / step) * step } else { p }).unwrap()
    };
    let generators = group.generators();
    PermGroup::new(Sym, generators.iter().map(spread).chain([spread(&generators[0]).inverse()])).unwrap()
}

#[test]
fn every_ready_action_agrees_with_the_plain_algorithm() {
    // The steps reach sets as short and long rows of bits and as lists, and points of one, two and three bytes.
    for step in [1, 2, 8, 20, 100, 7000] {
        let group = spread(&groups::mathieu(12).unwrap(), step);
        let at = |points: &[u32]| points.iter().map(|point| point * step).collect::<Vec<_>>();
        agrees(&group, &OnPoints, &0);
        agrees(&group, &OnTuples, &at(&[3, 1, 3, 0, 7]));
        agrees(&group, &OnSets, &at(&[9, 1, 2, 3, 5]));
        agrees(&group, &OnSets, &at(&[0, 1, 2, 3, 4, 5, 6]).iter().flat_map(|&p| p..p + step.min(6)).collect());
        agrees(&group, &OnTuplesOfSets, &vec![at(&[0, 1]), vec![], at(&[2])]);
        agrees(&group, &OnSetsOfSets, &vec![at(&[0, 1]), at(&[1, 2]), at(&[5])]);
        if step <= 100 {
            let small = spread(&groups::symmetric(6).unwrap(), step);
            agrees(&small, &OnRight, &"(1,900)".parse().unwrap());
            agrees(&small, &Conjugation, &small.generators()[0]);
        }
    }
}

#[test]
fn degenerate_orbits_have_one_point() {
    let (group, trivial) = (groups::symmetric(5).unwrap(), PermGroup::new(Sym, []).unwrap());
    agrees(&trivial, &OnSets, &vec![1, 2]);
    agrees(&trivial, &OnRight, &Perm::identity());
    agrees(&group, &OnSets, &vec![]);
    agrees(&group, &OnTuples, &vec![]);
    agrees(&group, &OnSetsOfSets, &vec![vec![]]);
    agrees(&group, &OnSets, &vec![0, u32::MAX]);
}

#[test]
fn strangers_are_not_found() {
    let group = groups::symmetric(9).unwrap();
    let orbit = group.enumeration(&OnTuples, &vec![0, 1]).unwrap().orbit().unwrap();
    assert!([vec![0, 257], vec![0], vec![0, 1, 2], vec![3, 3]].iter().all(|tuple| !orbit.contains(tuple)));
    assert!(orbit.point(72).is_none() && orbit.word(&vec![1, 0]).is_err());
}

#[test]
fn the_order_of_points_does_not_depend_on_the_threads() {
    let (group, start) = (groups::mathieu(24).unwrap(), vec![0, 1, 2, 3]);
    let [one, many] = [1, 5].map(|threads| {
        let group = group.with_control(Control::new().with_threads(threads));
        let orbit = group.enumeration(&OnTuples, &start).unwrap().with_schreier_vector().orbit().unwrap();
        let sample = orbit.points().step_by(101).map(|point| (orbit.word(&point).unwrap(), point));
        (orbit.spheres().to_vec(), sample.collect::<Vec<_>>())
    });
    assert_eq!(one.0.iter().sum::<u64>(), 24 * 23 * 22 * 21);
    assert_eq!(one, many);
}

#[test]
fn sets_of_three_bytes_are_counted_by_bits() {
    for threads in [1, 3] {
        let group = groups::mathieu(24).unwrap().with_control(Control::new().with_threads(threads));
        let enumeration = group.enumeration(&OnSets, &(0..7).collect()).unwrap();
        let spheres = enumeration.spheres().unwrap();
        // All sets of seven points, or those inside an octad, or the others.
        assert!([759 * 8, 346_104 - 759 * 8].contains(&spheres.iter().sum::<u64>()));
        assert_eq!(spheres, enumeration.orbit().unwrap().spheres());
    }
}

#[test]
fn limits_end_an_endless_orbit_and_progress_rises() {
    let run = |control| {
        let group = groups::symmetric(60).unwrap().with_control(control);
        group.enumeration(&OnSets, &(0..30).collect()).unwrap().spheres()
    };
    assert_eq!(run(Control::new().with_memory_limit(1 << 20)), Err(Error::Memory { what: "an orbit", limit: 1 << 20 }));

    let (cancel, seen) = (Cancel::new(), Arc::new(Mutex::new(Vec::new())));
    let (switch, record) = (cancel.clone(), seen.clone());
    let control = Control::new().with_cancel(&cancel).with_progress(move |progress| {
        record.lock().unwrap().push(progress.done);
        if progress.done > 50_000 {
            switch.cancel();
        }
    });
    assert_eq!(run(control), Err(Error::Cancelled));
    assert!(seen.lock().unwrap().is_sorted());
}

/// Ordered triples, of which the packing keeps `kept` bytes. It has no kernel.
struct OnTriples {
    kept: usize,
}

impl Action<Sym> for OnTriples {
    type Point = [u8; 3];

    fn act(&self, _: &Sym, triple: &[u8; 3], g: &Perm) -> [u8; 3] {
        triple.map(|point| g.image(point.into()) as u8)
    }

    fn orbit_packing(&self, group: &Sym, point: &[u8; 3]) -> Option<Packing<Perm, [u8; 3]>> {
        Some(self.packing(group, &[], point))
    }
}

impl Packable<Sym> for OnTriples {
    fn packing(&self, _: &Sym, _: &[Perm], _: &[u8; 3]) -> Packing<Perm, [u8; 3]> {
        let unpack = |bytes: &[u8]| std::array::from_fn(|i| bytes.get(i).copied().unwrap_or(0));
        Packing::new(self.kept, |triple: &[u8; 3], bytes| bytes.copy_from_slice(&triple[..bytes.len()]), unpack)
    }
}

#[test]
fn a_packing_that_loses_points_is_refused() {
    let group = groups::mathieu(24).unwrap();
    assert!(matches!(group.enumeration(&OnTriples { kept: 2 }, &[1, 2, 0]), Err(Error::Input(_))));
    assert!(matches!(group.stabilizer_by_orbit(&OnTriples { kept: 2 }, &[1, 2, 0]), Err(Error::Input(_))));
}

#[test]
fn a_custom_packing_serves_orbits_stabilizers_and_chains() {
    let (group, action) = (groups::mathieu(24).unwrap(), OnTriples { kept: 3 });
    agrees(&group, &action, &[0, 1, 2]);
    assert_eq!(group.stabilizer_by_orbit(&action, &[0, 1, 2]).unwrap().order().unwrap(), 20160u32.into());

    let on_triples = Acting::new(Sym, action, (0..8).map(|i| [3 * i, 3 * i + 1, 3 * i + 2])).unwrap();
    let copy = Subgroup::new(on_triples, group.generators().to_vec()).unwrap();
    assert_eq!(copy.order().unwrap(), 244_823_040u32.into());
    assert_eq!(copy.chain().unwrap().levels()[0].orbit().len(), 24 * 23 * 22);
    assert!(!copy.contains(&"(1,2)".parse().unwrap()).unwrap());
}
