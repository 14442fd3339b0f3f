//! `laws::faithful` accepts the built-in backends, and names each hook that is wrong.

use schreier::matrix::groups as matrices;
use schreier::perm::groups;
use schreier::prelude::*;
use schreier::{Result, laws};

use crate::affine::{Affine, GENERATORS, Hook};

#[test]
fn right_hooks_pass() -> Result<()> {
    for hook in [Hook::None, Hook::Permutations, Hook::Polycyclic] {
        assert_eq!(laws::faithful(&Affine::new(hook), &GENERATORS), Ok(()), "{hook:?}");
    }
    let wreath = groups::wreath_product(&groups::symmetric(4)?, &groups::symmetric(4)?)?;
    let grid = groups::product_action(&groups::symmetric(5)?, &groups::symmetric(2)?)?;
    for group in [groups::symmetric(12)?, groups::mathieu(12)?, wreath, grid] {
        assert_eq!(laws::faithful(&Sym, group.generators()), Ok(()));
    }
    for group in [matrices::general_linear(3, 4)?, matrices::symplectic(4, 3)?] {
        assert_eq!(laws::faithful(group.arithmetic(), group.generators()), Ok(()));
    }
    let dihedral = PcPresentation::new(2).power(0, 2, [])?.power(1, 12, [])?.conjugate(1, 0, [(1, -1)])?.build()?;
    let infinite = PcPresentation::new(2).power(0, 2, [])?.conjugate(1, 0, [(1, -1)])?.build()?;
    for group in [dihedral, infinite] {
        assert_eq!(laws::faithful(&group, &group.generators()), Ok(()));
    }
    Ok(())
}

#[test]
fn each_wrong_hook_is_named() {
    let faults = [
        (Hook::SmallBound, "order_bound"),
        (Hook::HastyBase, "proves_base"),
        (Hook::UnfaithfulOrbits, "faithful orbits"),
        (Hook::WrongRecognition, "recognized group"),
        (Hook::PermutationsFromTheLeft, "the code of a·b"),
        (Hook::SequenceInReverse, "normalizes the later"),
    ];
    for (hook, law) in faults {
        let message = laws::faithful(&Affine::new(hook), &GENERATORS).unwrap_err().to_string();
        assert!(message.contains(law), "{hook:?}: {message}");
    }
}
