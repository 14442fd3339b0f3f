//! Two values of one arithmetic type that are different groups.

use schreier::matrix::groups::general_linear;
use schreier::perm::{PermutationImage, groups};
use schreier::prelude::*;
use schreier::{ErrorKind, OnCosets, Quotient, Result, StrongWords};

/// The integers modulo n.
#[derive(Clone, Debug)]
struct Residues(u32);

impl BlackBox for Residues {
    type Element = u32;

    fn identity(&self) -> u32 {
        0
    }

    fn multiply_into(&self, a: &u32, b: &u32, sum: &mut u32) {
        *sum = (a + b) % self.0;
    }

    fn inverse(&self, a: &u32) -> u32 {
        (self.0 - a) % self.0
    }

    fn is_identity(&self, a: &u32) -> bool {
        *a == 0
    }

    fn differs_from(&self, other: &Self) -> bool {
        self.0 != other.0
    }
}

impl Group for Residues {}

#[test]
fn groups_of_different_arithmetics_are_never_combined() -> Result<()> {
    let modulo = |n| Subgroup::new(Acting::regular(Residues(n)), [1]);
    let (a, b) = (modulo(16)?, modulo(8)?);
    let identity = Homomorphism::assume_images(&a, a.arithmetic().clone(), [1])?;
    let outcomes = [
        a.intersection(&b).map(drop),
        a.centralizer(&b).map(drop),
        a.normalizer(&b).map(drop),
        a.core(&b).map(drop),
        a.coset_intersection(&0, &b, &0).map(drop),
        a.conjugating_element_of_subgroups(&a, &b).map(drop),
        a.normal_closure(&b).map(drop),
        a.commutator_subgroup(&b).map(drop),
        a.normalizes(&b).map(drop),
        a.is_subgroup_of(&b).map(drop),
        a.equals(&b).map(drop),
        a.index(&b).map(drop),
        a.quotient(&b).map(drop),
        a.complements(&b).map(drop),
        a.right_transversal(&b).map(drop),
        a.orbit(&OnCosets::new(&b)?, &0).map(drop),
        b.assume_inside(&a).map(drop),
        identity.image_of(&b).map(drop),
        identity.preimage_of(&b).map(drop),
        PermutationImage::new(&a)?.image_of(&b).map(drop),
    ];
    for (number, outcome) in outcomes.into_iter().enumerate() {
        assert_eq!(outcome.map_err(|error| error.kind()), Err(ErrorKind::Input), "call {number}");
    }
    assert_eq!(a.intersection(&modulo(16)?)?.order()?, 16u32.into());
    assert!(a.isomorphism(&b)?.is_none());
    Ok(())
}

#[test]
fn every_wrapper_knows_when_it_differs() -> Result<()> {
    fn check<G: BlackBox>(make: impl Fn(usize) -> Result<G>) -> Result<()> {
        assert!(make(0)?.differs_from(&make(1)?) && !make(1)?.differs_from(&make(1)?));
        Ok(())
    }
    let series = groups::symmetric(4)?.derived_series()?;
    check(|n| Quotient::new(&series[0], &series[n + 1]))?;
    check(|n| StrongWords::new(&groups::symmetric(4)?.with_base([n as u32])))?;
    check(|n| Ok(Acting::regular(*general_linear(2, 2 + n as u64)?.arithmetic())))?;
    check(|n| Ok(series[n].automorphism_group()?.to_subgroup()?.arithmetic().clone()))?;
    let cyclic = [PcGroup::parse("Pc< a | a^2 >")?, PcGroup::parse("Pc< a | a^3 >")?];
    check(|n| Ok(cyclic[n].clone()))
}
