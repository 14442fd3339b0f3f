//! The first phase: each level from a few random Schreier generators of the level above.
//!
//! A few random elements generate most groups. So a level costs a few dozen products, and has few generators.
//! Where they are too few, the chain comes out too small, and the later phases add what is missing.

use num_bigint::BigUint;

use super::builder::{Builder, KnownBase};
use super::saturation::{FULL_RUN, SHORT_RUN, push_random_word};
use crate::chain::{Cost, Sifter, Word, order_of};
use crate::orbit::{Label, elements_of, label};
use crate::{Error, Faithful, Level, ProductReplacement, Random, Result, random_subproduct};

/// The random elements that stand for a stabilizer. Five generate nearly every one that is met.
const WIDTH: usize = 5;
/// The same where products are costly, so that a few repairs are the lesser evil.
const NARROW_WIDTH: usize = 3;
/// Generators are used as they are if they exceed the width by no more than this.
const SPARE_GENERATORS: usize = 3;
/// After this many wide repairs, a second descent costs less than the proof of the levels that took them.
const MANY_REPAIRS: usize = 12;
/// The second descent takes this many times the random elements.
const SECOND_BREADTH: usize = 3;
/// Steps of product replacement that double the number of points which its elements move, with room to spare.
const STEPS_PER_DOUBLING: u32 = 20;
/// The points of a long orbit at which a Schreier generator is tried before it is multiplied out.
const SAMPLE_POINTS: usize = 7;
/// In a shorter orbit, those points tell little more than the base point.
const SAMPLED_FROM: usize = 64;
/// A uniform source misses an incomplete chain this often in a row with probability at most 2⁻²⁰⁰.
const IMPOSSIBLE_RUN: usize = 200;

/// How random an element has to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quality {
    Rough,
    Uniform,
}

/// Draws members of some group.
pub(crate) type Source<'a, E> = dyn FnMut(&mut Random, Quality) -> E + 'a;

impl<G: Faithful> Builder<G> {
    /// How many random elements stand for a stabilizer. More of them lose less, and cost more.
    fn width(&self, sample: &G::Element) -> usize {
        let usual = if Cost::of(&self.group, sample).is_high() { NARROW_WIDTH } else { WIDTH };
        self.control.starvation().unwrap_or(self.breadth * usual)
    }

    /// Makes the levels of the prescribed points, and sifts `generators` into them. No chance is involved.
    #[inline(never)]
    pub(crate) fn start_without_chance(&mut self, generators: &[G::Element]) -> Result<()> {
        self.control.check()?;
        self.descend(Vec::new(), 0, &[])?;
        for g in generators {
            self.add_member(g)?;
        }
        Ok(())
    }

    /// Runs the first two phases for the group that `generators` generate.
    #[inline(never)]
    pub(crate) fn start(&mut self, generators: &[G::Element]) -> Result<()> {
        self.control.check()?;
        let mut nontrivial = Vec::with_capacity(generators.len());
        for g in generators {
            if !self.group.is_identity(g) {
                nontrivial.push(g.clone());
            }
        }
        let Some(sample) = nontrivial.first() else { return self.start_without_chance(&[]) };
        let width = self.width(sample);
        if nontrivial.len() > width + SPARE_GENERATORS {
            return self.start_from_many(&nontrivial, width);
        }
        let random = ProductReplacement::rough(&self.group, &nontrivial, &mut self.rng);
        self.descend_from(&nontrivial, random)?;
        self.saturate_or_restart(FULL_RUN)
    }

    /// Random subproducts stand in for many `generators`, and the group grows until all of those sift.
    fn start_from_many(&mut self, generators: &[G::Element], width: usize) -> Result<()> {
        if let Some(pending) = &mut self.recognizing {
            *pending = generators.to_vec();
        }
        let mut pool = Vec::with_capacity(width + 1);
        for _ in 0..=width {
            pool.push(random_subproduct(&self.group, generators, &mut self.rng));
        }
        self.descend(pool, 0, &[])?;
        self.saturate_or_restart(SHORT_RUN)?;
        for g in generators {
            if self.add_member(g)? {
                self.saturate_briefly()?;
            }
        }
        if let Some(pending) = &mut self.recognizing {
            pending.clear();
        }
        self.saturate()
    }

    /// Descends from `generators`, helped by elements from `random`, which is kept for saturation.
    #[inline(never)]
    fn descend_from(&mut self, generators: &[G::Element], mut random: ProductReplacement<G>) -> Result<()> {
        let helpers = self.width(&generators[0]).saturating_sub(generators.len() - 1).max(1);
        let mut pool = generators.to_vec();
        for _ in 0..helpers {
            pool.push(random.sample().clone());
        }
        self.random = Some(random);
        self.descend(pool, helpers, &[])
    }

    /// Saturates until `run` elements in a row sift.
    ///
    /// Many wide repairs suggest that the descent began with elements that move few points, or that the stabilizers
    /// need more generators. So the descent is then tried once more, with more elements that are better mixed.
    #[inline(never)]
    fn saturate_or_restart(&mut self, run: usize) -> Result<()> {
        if self.saturate_within(run, MANY_REPAIRS)? {
            return Ok(());
        }
        let mut random = self.random.take().expect("saturation has drawn elements");
        let generators = self.generators();
        let doublings = (self.group.product_cost(&generators[0]) + 1).ilog2();
        for _ in 0..STEPS_PER_DOUBLING * doublings {
            self.control.check()?;
            random.sample();
        }
        let mut again = self.under(&self.control);
        again.levels.clear();
        again.order = 1u8.into();
        again.sifters = None;
        again.bytes = 0;
        again.breadth = SECOND_BREADTH;
        again.descend_from(&generators, random.clone())?;
        if again.order > self.order || again.recognized.is_some() {
            *self = again;
        }
        self.random = Some(random);
        self.saturate_until(run)
    }

    /// The levels of the group of this `order` from which `source` draws. The prescribed points and those
    /// of `tail` are a base for it, and `tail` is a complete chain of the stabilizer of the prescribed points.
    ///
    /// The order is known, so the chain is complete when it reaches it, and needs no proof.
    #[inline(never)]
    pub(crate) fn sample_above(
        mut self,
        tail: &[Level<G>],
        order: BigUint,
        source: &mut Source<'_, G::Element>,
    ) -> Result<Vec<Level<G>>> {
        self.set_known_base(KnownBase::Complete);
        self.bound = Some(order / order_of(tail));
        let first = source(&mut self.rng, Quality::Rough);
        let mut pool = Vec::new();
        for _ in 1..self.width(&first) {
            pool.push(source(&mut self.rng, Quality::Rough));
        }
        pool.push(first);
        self.descend(pool, 0, tail.first().map_or(&[], |level| &level.labels))?;
        let mut sifted_in_a_row = 0;
        while !self.is_done() && sifted_in_a_row < IMPOSSIBLE_RUN {
            let g = source(&mut self.rng, Quality::Uniform);
            sifted_in_a_row = if self.absorb(&g, 0)? { 0 } else { sifted_in_a_row + 1 };
        }
        if self.bound.as_ref() != Some(&self.order) {
            return Err(wrong_order());
        }
        let mut levels = self.into_chain(true).levels;
        levels.extend_from_slice(tail);
        Ok(levels)
    }

    /// Builds levels down from the group of `pool` and `shared`. The last `helpers` of the pool are redundant.
    ///
    /// `shared` fix all the points to come, and are generators of every level.
    #[inline(never)]
    fn descend(&mut self, mut pool: Vec<G::Element>, mut helpers: usize, shared: &[Label<G::Element>]) -> Result<()> {
        let mut sifter = pool.first().map(|sample| Sifter::new(&self.group, sample));
        if helpers == 0 {
            pool.retain(|g| !self.group.is_identity(g));
        }
        // The elements for the next level are either in `pool`, or, if the last level fixed its point, still here.
        let mut labels = Vec::new();
        while self.recognized.is_none()
            && let Some(point) = self.next_base_point(&pool)?
        {
            if let Some(sample) = pool.first() {
                self.count_labels(pool.len(), sample)?;
                labels.clear();
                for g in std::mem::take(&mut pool) {
                    labels.push(label(&self.group, g));
                }
            }
            let (own, redundant) = labels.split_at(labels.len() - helpers);
            helpers = 0;
            let mut generators = own.to_vec();
            generators.extend_from_slice(shared);
            let level = Level::new(&self.group, point, generators, redundant, &self.control)?;
            self.push_level(level.clone())?;

            let next_is_prescribed = self.levels.len() < self.prescribed.len();
            if level.orbit().len() == 1 {
                if next_is_prescribed {
                    continue;
                }
                pool = elements_of(&labels);
            } else if let Some(sifter) = &mut sifter
                && !self.is_done()
                && (next_is_prescribed || !self.base_is_complete())
            {
                labels.extend_from_slice(shared);
                pool = self.random_schreier_generators(&level, &labels, sifter);
            }
            labels.clear();
        }
        Ok(())
    }

    /// A few random elements of the stabilizer of `level`'s point, other than the identity.
    fn random_schreier_generators(
        &mut self,
        level: &Level<G>,
        labels: &[Label<G::Element>],
        sifter: &mut Sifter<G>,
    ) -> Vec<G::Element> {
        let width = self.width(&labels[0].element);
        let may_sample = sifter.cost().is_very_high() && level.orbit().len() > SAMPLED_FROM;
        // Generators of small order make many tries trivial. Below a long orbit, a poor pool is the greater cost.
        let tries = if level.is_narrow() { level.orbit().len().ilog2() as usize / 4 * width } else { width + 1 };
        let mut pool = Vec::with_capacity(width);
        for attempt in 0..tries {
            let mut word = sifter.word(&self.group);
            push_random_word(&mut word, level, labels, &mut self.rng);
            word.strip(std::slice::from_ref(level));
            // After a trivial try the stabilizer is probably trivial, and a few points will tell.
            if may_sample && attempt > pool.len() && fixes_sample_points(&word, level) {
                continue;
            }
            let g = word.evaluate();
            if !self.group.is_identity(&g) {
                pool.push(g);
            }
            if pool.len() == width {
                break;
            }
        }
        pool
    }
}

/// Whether `word` fixes a few points that are spread evenly over the orbit of `level`.
fn fixes_sample_points<G: Faithful>(word: &Word<'_, G>, level: &Level<G>) -> bool {
    let orbit = level.orbit();
    for part in 1..=SAMPLE_POINTS {
        let point = orbit.point(part * orbit.len() / (SAMPLE_POINTS + 1));
        if word.image(&point) != *point {
            return false;
        }
    }
    true
}

fn wrong_order() -> Error {
    Error::input("an order that was vouched for or left unproved is wrong, or the action fails `laws::action`")
}
