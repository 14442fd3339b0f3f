//! Conjugacy classes of a permutation group.
//!
//! A solvable group is handed to the polycyclic method. For any other the classes of G/Rad(G) are found, by cycle
//! type in a giant and else by random search, and are then lifted through the radical.

mod affine;
mod class;
mod fingerprint;
mod giant;
mod lifting;
mod listed;
mod random;

use itertools::Itertools;
use schreier_core::Result;
use schreier_pc::PcImage;
use schreier_perm::{PermGroup, PermGroupExt};

pub use class::ConjugacyClass;
pub(crate) use class::Found;
pub(crate) use listed::Class;
use listed::check_room;

use crate::normal::Radical;

/// The classes of `group`, in no particular order.
pub(crate) fn classes(group: &PermGroup) -> Result<Vec<Class>> {
    let radical = Radical::new(group)?;
    let top = radical.quotient();
    if top.is_trivial()
        && let Some(image) = PcImage::new(group)?
    {
        let classes = image.group().whole().conjugacy_classes()?;
        check_room(group, classes.len())?;
        let pull = |class: &schreier_pc::PcClass| -> Result<_> {
            group.control().check()?;
            Ok(Class {
                representative: image.preimage(&class.representative())?,
                size: class.size().clone(),
                centralizer: None,
            })
        };
        return classes.iter().map(pull).try_collect();
    }
    let classes = match top.giant()? {
        Some(giant) => giant::classes(top, &giant)?,
        None => random::classes(top)?,
    };
    lifting::lift(&radical, classes)
}
