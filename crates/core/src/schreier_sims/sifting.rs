//! What every proof comes down to: a list of words that all have to sift.

use rayon::prelude::*;

use crate::chain::Sifter;
use crate::orbit::Factors;
use crate::{Control, Faithful, Level, Result};

/// Work is shared among threads from this estimated cost on, in point images. Waking them takes about a tenth of it.
pub(super) const PARALLEL_COST: usize = 150_000;
/// Fewer words than this are not shared, whatever they cost.
const FEWEST_SHARED: usize = 4;
/// The factors of a typical word beside its transversal elements.
const OWN_FACTORS: usize = 4;

/// Appends the factors of the word with some number. A word that is left empty needs no test.
pub(super) type Spelling<'a, E> = dyn Fn(usize, &mut Factors<'a, E>) + Sync + 'a;

/// The estimated cost of one test in `levels`, in point images: a path of the first tree, and then a sift.
#[inline(never)]
pub(super) fn sift_cost<G: Faithful>(levels: &[Level<G>], sifter: &Sifter<G>) -> usize {
    let mut factors = OWN_FACTORS + levels.first().map_or(0, Level::depth);
    for level in levels {
        factors += level.depth();
    }
    factors * sifter.factor_cost(levels.len())
}

/// The residue of the first of `count` words that does not sift through `levels`.
#[inline(never)]
pub(super) fn first_residue<'a, G: Faithful>(
    group: &G,
    levels: &[Level<G>],
    sifter: &mut Sifter<G>,
    count: usize,
    spell: &Spelling<'a, G::Element>,
    control: &Control,
) -> Result<Option<G::Element>> {
    let residue = |number: usize, sifter: &mut Sifter<G>| {
        let mut factors = Factors::new();
        spell(number, &mut factors);
        if factors.is_empty() {
            return None;
        }
        Some(sifter.word(group).push_all(&factors).residue(levels)?.element)
    };
    let is_costly = count >= FEWEST_SHARED && count.saturating_mul(sift_cost(levels, sifter)) >= PARALLEL_COST;
    let mut first = 0;
    if is_costly && control.threads() > 1 {
        let new_test = || -> Test<'_> {
            let mut sifter = sifter.clone();
            Box::new(move |number| residue(number, &mut sifter).is_none())
        };
        first = first_failure(count, &new_test, control)?.unwrap_or(count);
    }
    for number in first..count {
        control.check()?;
        if let Some(residue) = residue(number, sifter) {
            return Ok(Some(residue));
        }
    }
    Ok(None)
}

/// Says whether the word with some number sifts.
type Test<'a> = Box<dyn FnMut(usize) -> bool + 'a>;

/// The least number below `count` that fails, found on all threads, each with a test of its own.
fn first_failure<'a>(
    count: usize,
    new_test: &(dyn Fn() -> Test<'a> + Sync),
    control: &Control,
) -> Result<Option<usize>> {
    let failure = |test: &mut Test<'a>, number| control.check().map(|()| (!test(number)).then_some(number)).transpose();
    let failures = (0..count).into_par_iter().map_init(new_test, failure);
    control.parallel(|| failures.find_map_first(|failure| failure)).transpose()
}
