//! The backends against each other.
//!
//! Each sample is one abstract group, given in every backend on corresponding generators.
//! Every backend is asked the same questions, and its answers are carried to the permutation group and compared there.
//! Where the group is small, its multiplication table is the referee.

mod agreement;
mod answers;
mod black_box;
mod referee;
mod samples;
mod table;

use schreier::Result;
use schreier::pc::PcImage;
use schreier::prelude::*;

use self::answers::{Answers, Probes, Summary};
use self::samples::Sample;

/// The largest group that gets a referee. The table has the square of this many entries.
const REFEREED_ORDER: u32 = 400;

/// Compares all backends on each of `samples`, of which no two are isomorphic.
fn compare(samples: &[Sample]) -> Result<()> {
    for sample in samples {
        let perms = &sample.perms;
        assert_eq!(perms.order()?, sample.order.into(), "{}", sample.name);
        let probes = Probes::new(perms)?;
        let (answers, summary) = (Answers::of(perms, &probes)?, Summary::of(perms)?);
        if sample.order <= REFEREED_ORDER {
            referee::check(sample.name, &probes, &answers, &summary)?;
        }

        let rivals = samples.iter().filter(|other| other.order == sample.order && other.name != sample.name).collect();
        let expected = agreement::Expected { sample, rivals, probes, answers, summary };
        expected.check_isomorphisms("permutations", perms)?;
        expected.check("matrices", &sample.matrices)?;
        expected.check("projective matrices", &sample.projective)?;
        expected.check("black box", &black_box::copy_of(perms)?)?;

        let image = PcImage::new(perms)?;
        assert_eq!(image.is_some(), perms.is_solvable()?, "{}", sample.name);
        if let Some(image) = image {
            let generators = perms.generators().iter().map(|g| image.apply(g)).collect::<Result<Vec<_>>>()?;
            expected.check("pc elements", &Subgroup::new(image.group().clone(), generators)?)?;
            expected.check_answers("induced sequences", &Answers::of_pc(&image, &expected.probes)?)?;
        }
    }
    Ok(())
}

#[test]
fn nilpotent_groups() -> Result<()> {
    compare(&samples::nilpotent()?)
}

#[test]
fn solvable_groups() -> Result<()> {
    compare(&samples::solvable()?)
}

#[test]
fn simple_groups() -> Result<()> {
    compare(&samples::simple()?)
}

#[test]
fn mixed_groups() -> Result<()> {
    compare(&samples::mixed()?)
}
