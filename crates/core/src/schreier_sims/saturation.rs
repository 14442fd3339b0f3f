//! The second phase: sifting random elements, and adding the residues that drop out (Leon's random Schreier–Sims).

use super::builder::Builder;
use crate::chain::{Residue, Word, lawless};
use crate::orbit::Label;
use crate::{Faithful, Level, ProductReplacement, Random, Result};

/// Saturation ends after this many random elements in a row have sifted. A miss only costs a failed proof.
pub(super) const FULL_RUN: usize = 8;
/// The same between two steps of a longer computation, which is saturated again at its end.
pub(super) const SHORT_RUN: usize = 2;
/// A residue that more levels than this have to take is a *wide* repair. Each level's proof grows with its generators.
const FEW_LEVELS: usize = 4;
/// Shorter random words are too often powers of one another.
const SHORTEST_WORD: usize = 6;

/// Appends a random element of `level`'s group, which `labels` generate: a transversal element times a subproduct.
///
/// In a narrow orbit such a word is mostly a path of the tree, so there it has two transversal elements.
#[inline(never)]
pub(crate) fn push_random_word<'a, G: Faithful>(
    word: &mut Word<'a, G>,
    level: &'a Level<G>,
    labels: &'a [Label<G::Element>],
    rng: &mut Random,
) {
    let start = word.factors().len();
    word.push_transversal(level, rng.below(level.orbit().len()));
    if level.is_narrow() {
        word.push_transversal(level, rng.below(level.orbit().len()));
    }
    for label in labels {
        if rng.coin() {
            word.push(&label.element);
        }
    }
    // Words of one parity would lie in one coset of a subgroup of index 2.
    let length = SHORTEST_WORD + rng.below(2);
    while word.factors().len() < start + length {
        word.push(&labels[rng.below(labels.len())].element);
    }
}

impl<G: Faithful> Builder<G> {
    /// Sifts random elements until they stop finding new strong generators.
    pub(crate) fn saturate(&mut self) -> Result<()> {
        self.saturate_until(FULL_RUN)
    }

    /// Sifts a few random elements, between two steps of a longer computation.
    pub(crate) fn saturate_briefly(&mut self) -> Result<()> {
        self.saturate_until(SHORT_RUN)
    }

    /// Sifts random elements until `run` in a row have sifted.
    pub(super) fn saturate_until(&mut self, run: usize) -> Result<()> {
        self.saturate_within(run, usize::MAX).map(drop)
    }

    /// As [`Self::saturate_until`], but gives up with `false` after `most_wide_repairs`.
    #[inline(never)]
    pub(super) fn saturate_within(&mut self, run: usize, most_wide_repairs: usize) -> Result<bool> {
        if self.is_done() || self.is_trivial() || self.control.starvation().is_some() {
            return Ok(true);
        }
        let mut random = match self.random.take() {
            Some(random) => random,
            None => ProductReplacement::rough(&self.group, &self.generators(), &mut self.rng),
        };
        let mut sifted_in_a_row = 0;
        let mut wide_repairs = 0;
        while sifted_in_a_row < run && wide_repairs < most_wide_repairs && !self.is_done() {
            let Some(levels) = self.repair(random.sample())? else {
                sifted_in_a_row += 1;
                continue;
            };
            sifted_in_a_row = 0;
            if levels > FEW_LEVELS {
                wide_repairs += 1;
            }
        }
        self.random = Some(random);
        Ok(wide_repairs < most_wide_repairs)
    }

    /// If the member `g` does not sift, adds a strong generator and returns the number of levels that took it.
    ///
    /// A residue of a member of some level's group need only join the levels below that one. So random members of
    /// deep levels are tried first, which keeps the generators of each level few and its proof short.
    #[inline(never)]
    fn repair(&mut self, g: &G::Element) -> Result<Option<usize>> {
        self.control.check()?;
        self.prepare_sifters(g);
        let Self { group, levels, rng, sifters, .. } = self;
        let sifter = &mut sifters.as_mut().expect("the sifters are prepared").quick;
        let depth = {
            let mut word = sifter.word(group);
            let depth = word.push(g).strip(levels);
            if depth == levels.len() && word.is_identity() {
                return Ok(None);
            }
            depth
        };
        let mut height = 1;
        let (top, residue) = loop {
            let mut word = sifter.word(group);
            if height >= depth {
                break (0, word.push(g).residue(levels).ok_or_else(lawless)?);
            }
            let top = depth - height;
            if !levels[top].labels.is_empty() {
                push_random_word(&mut word, &levels[top], &levels[top].labels, rng);
                if let Some(residue) = word.residue(&levels[top..]) {
                    break (top, residue);
                }
            }
            // Growing steps try only logarithmically many levels.
            height += 1 + height / 2;
        };
        let passed = residue.depth;
        self.install(Residue { element: residue.element, depth: top + passed }, top + 1)?;
        Ok(Some(passed))
    }
}
