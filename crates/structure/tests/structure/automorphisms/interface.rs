use std::time::Duration;

use itertools::Itertools;
use schreier_core::{Acting, BigUint, Control, Error, ErrorKind, OnPoints, Subgroup, laws};
use schreier_pc::PcPresentation;
use schreier_perm::Sym;
use schreier_perm::groups::{alternating, cube, dihedral, symmetric};
use schreier_structure::automorphisms::Automorphisms;

use super::rng;

#[test]
fn automorphisms_obey_the_laws() {
    let group = dihedral(12).unwrap().automorphism_group().unwrap().to_subgroup().unwrap();
    let mut rng = rng(0);
    let elements = (0..6).map(|_| group.random(&mut rng).unwrap()).collect_vec();
    laws::group(group.arithmetic(), &elements).unwrap();
    laws::faithful(group.arithmetic(), &elements).unwrap();
    assert_eq!(group.elements().unwrap().unique().count(), 48);
}

#[test]
fn subgroups_of_automorphisms_know_their_members() {
    let automorphisms = alternating(6).unwrap().automorphism_group().unwrap();
    let (whole, inner) = (automorphisms.to_subgroup().unwrap(), automorphisms.inner_subgroup().unwrap());
    for a in whole.generators() {
        assert_eq!(inner.contains(a).unwrap(), automorphisms.conjugating_element(a).unwrap().is_some());
    }
    assert!(whole.derived_subgroup().unwrap().equals(&inner).unwrap());
    assert_eq!(
        whole.stabilizer_by_orbit(&OnPoints, &"(1,2,3)".parse().unwrap()).unwrap().order().unwrap(),
        18u32.into()
    );
    assert_eq!(automorphisms.action_on_classes().unwrap().0.image().unwrap().order().unwrap(), 4u32.into());
}

#[test]
fn a_user_defined_arithmetic_is_served() {
    let regular = Subgroup::new(Acting::regular(Sym), symmetric(4).unwrap().generators().to_vec()).unwrap();
    assert_eq!(regular.automorphism_group().unwrap().outer_order().unwrap(), 1u32.into());
}

#[test]
fn foreign_maps_and_elements_are_refused() {
    let [ours, theirs] = [alternating(4), symmetric(4)].map(|group| group.unwrap().automorphism_group().unwrap());
    let (a, b) = (&ours.generators()[0], &theirs.generators()[0]);
    assert!(ours.contains(a) && !ours.contains(b) && a.then(b).is_err() && ours.conjugating_element(b).is_err());
    assert!(a.apply(&"(1,2)".parse().unwrap()).is_err() && ours.inner_automorphism(&"(1,2)".parse().unwrap()).is_err());
    let trivial = ours.group().generators().iter().map(|_| Default::default());
    assert!(ours.automorphism(trivial).unwrap().is_none());
}

#[test]
fn an_infinite_group_is_refused() {
    let integers = PcPresentation::new(1).build().unwrap();
    let error = Subgroup::new(integers.clone(), integers.generators()).unwrap().automorphism_group().unwrap_err();
    assert!(error.to_string().contains("finite"), "{error}");
}

#[test]
fn a_deadline_stops_the_work() {
    let group = cube(3).unwrap().with_control(Control::new().with_timeout(Duration::ZERO));
    assert_eq!(group.automorphism_group().unwrap_err(), Error::Deadline);
}

#[test]
fn large_primes_are_not_sought_by_trial_division() {
    let primes = [2_147_483_647u32, 2_147_483_629, 2_147_483_587];
    let mut presentation = PcPresentation::new(primes.len());
    (0..).zip(primes).for_each(|(k, prime)| _ = presentation.power(k, prime, []).unwrap());
    let cyclic = presentation.build().unwrap().whole().to_subgroup().unwrap();
    let totient: BigUint = primes.iter().map(|prime| BigUint::from(prime - 1)).product();
    assert_eq!(cyclic.automorphism_group().unwrap().order(), totient);

    let linear = schreier_matrix::groups::general_linear(10, 1009).unwrap();
    assert!(linear.order().is_ok());
    let linear = linear.with_control(Control::new().with_timeout(Duration::from_millis(100)));
    assert_eq!(linear.automorphism_group().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_control_stops_a_product_of_automorphisms_and_does_not_stay_with_it() {
    use schreier_core::{BlackBox, Cancel};
    let group = dihedral(11).unwrap().automorphism_group().unwrap().to_subgroup().unwrap();
    let (aut, cancel) = (group.arithmetic(), Cancel::new());
    let control = Control::new().with_cancel(&cancel);
    for a in group.generators() {
        assert_eq!(aut.power_within(a, &(-7).into(), &control), Ok(aut.power(a, -7)));
    }
    let a = &group.generators()[0];
    let square = aut.power_within(a, &2.into(), &control).unwrap();
    cancel.cancel();
    assert_eq!(aut.power_within(a, &2.into(), &control), Err(Error::Cancelled));
    assert_eq!(aut.multiply(&aut.inverse(&square), &square), aut.identity());
}
