//! Derived data is found once, changes no result, obeys the present control, and dies with its group.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use schreier::matrix::groups::general_linear;
use schreier::pc::PcImage;
use schreier::perm::PermutationImage;
use schreier::prelude::*;
use schreier::{Error, Result};

use crate::affine::{Affine, Hook};

#[test]
fn a_second_question_needs_no_new_orbit() -> Result<()> {
    for method in [Method::Proved, Method::MonteCarlo { error: 1e-6 }] {
        let group = Affine::group(Hook::None).with_control(Control::new().with_method(method));
        let images = || group.arithmetic().images.swap(0, Ordering::Relaxed);
        assert_eq!(group.socle()?.order()?, 13u32.into());
        assert!(images() > 0);
        assert_eq!(group.fitting_subgroup()?.order()?, 13u32.into());
        assert_eq!(group.conjugacy_classes()?.len(), 13);
        assert_eq!(images(), 0, "{method:?}");
    }
    Ok(())
}

#[test]
fn a_matrix_group_does_nothing_twice() -> Result<()> {
    let reports = Arc::new(AtomicUsize::new(0));
    let counter = reports.clone();
    let control = Control::new().with_progress(move |_| _ = counter.fetch_add(1, Ordering::Relaxed));
    let group = general_linear(2, 3)?.with_control(control);
    let questions: [&dyn Fn() -> Result<()>; 4] = [
        &|| PermutationImage::new(&group).map(drop),
        &|| PcImage::new(&group).map(drop),
        &|| group.radical_series().map(drop),
        &|| group.conjugacy_classes().map(drop),
    ];
    questions.iter().try_for_each(|question| question())?;
    assert!(reports.swap(0, Ordering::Relaxed) > 0);
    questions.iter().try_for_each(|question| question())?;
    assert_eq!(reports.load(Ordering::Relaxed), 0);
    Ok(())
}

type Question = fn(&MatrixGroup) -> Result<String>;

fn answers(group: &MatrixGroup, backwards: bool) -> Result<Vec<String>> {
    let mut questions: Vec<Question> = vec![
        |group| Ok(group.center()?.to_string()),
        |group| Ok(group.radical()?.to_string()),
        |group| Ok(group.radical_series()?.socle_preimage().to_string()),
        |group| Ok(group.conjugacy_classes()?[5].centralizer()?.to_string()),
        |group| Ok(group.sylow_subgroup(2)?.to_string()),
        |group| Ok(group.socle()?.to_string()),
    ];
    if backwards {
        questions.reverse();
    }
    let mut answers = questions.iter().map(|question| question(group)).collect::<Result<Vec<_>>>()?;
    if backwards {
        answers.reverse();
    }
    Ok(answers)
}

#[test]
fn no_answer_depends_on_earlier_questions_or_their_limits() -> Result<()> {
    let (group, cancel) = (general_linear(2, 5)?, Cancel::new());
    let watched = group.with_control(Control::new().with_cancel(&cancel));
    let first = answers(&watched, false)?;
    cancel.cancel();
    assert_eq!(watched.normalizer(&group.sylow_subgroup(3)?).err(), Some(Error::Cancelled));
    assert_eq!(answers(&group, false)?, first);
    assert_eq!(answers(&general_linear(2, 5)?, true)?, first);
    Ok(())
}

#[test]
fn what_is_kept_does_not_keep_the_group_alive() -> Result<()> {
    for hook in [Hook::None, Hook::Permutations, Hook::Polycyclic] {
        let group = Affine::group(hook);
        let shared = group.arithmetic().images.clone();
        group.minimal_normal_subgroups()?;
        group.conjugacy_classes()?;
        group.automorphism_group()?;
        PcImage::new(&group)?;
        drop(group);
        assert_eq!(Arc::strong_count(&shared), 1, "{hook:?}");
    }
    Ok(())
}
