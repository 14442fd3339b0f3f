//! Sims's Verify routine: proving a level by double cosets.
//!
//! With K, α and H as in [`proof`](super::proof), the routine climbs from H to K through subgroups M that are known
//! to have H as their stabilizer of α. A step adds an element z. The images of B = α^M under ⟨M, z⟩ must be a block
//! system, and the step proves that ⟨M, z⟩ has only as many cosets of M as there are blocks.
//!
//! For one block b in each M-orbit take an element u that maps α into b, and give the block b^m the coset Mum.
//!
//! 1. This is well defined, and respects M, if u conjugates the stabilizer of b in M into M.
//! 2. It respects z if the coset of each block, times z, is the coset of the block's image. Let L be the stabilizer
//!    in M of the block that z maps to B. By 1, L^z lies in M, so the equation for one block implies it for the
//!    block's whole L-orbit.
//!
//! Then the cosets named are closed under M and z, so they are all. The number of tests is about the number of
//! orbits of a two-point stabilizer, in place of the orbit's length times the number of generators. The element z
//! comes from a shortest M-orbit, which makes L large, and where z normalizes M the step is only that test.
//! Where L is small all the same and ⟨M, z⟩ is solvable, its order is found by the method for solvable groups.

mod blocks;
mod cosets;
mod positions;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use self::blocks::{Blocks, Numbering};
use self::cosets::{Cosets, FEW_ORBITS};
use self::positions::Positions;
use super::sifting::{Spelling, first_residue};
use super::solvable::is_solvable_of_order;
use crate::chain::{Natural, Sifter, lawless, order_of};
use crate::large::ABSENT;
use crate::orbit::{Factors, Label, find_label, label};
use crate::{Chain, Control, Faithful, Level, Random, Result};

/// Where tests are costly, a step that needs more of them than this costs more than the other proofs are likely to.
const MANY_TESTS: usize = 80;

pub(super) enum Verdict<E> {
    Complete,
    /// A test failed. Its residue, if there is one, lies in K and probably does not sift.
    Incomplete(Option<E>),
    /// A step would take at least this many tests.
    Costly {
        tests: usize,
    },
}

/// How much the routine may spend.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// It gives up before a step with many tests.
    FewTests,
    Any,
}

/// Whether `generator` of the first of `levels` is one of the second as well.
pub(super) fn is_inherited<G: Faithful>(levels: &[Level<G>], generator: &Label<G::Element>) -> bool {
    levels.len() > 1 && find_label(&levels[1].labels, generator).is_some()
}

/// Proves the first of `levels`.
#[inline(never)]
pub(super) fn verify<G: Faithful>(
    group: &G,
    levels: &[Level<G>],
    sifter: &mut Sifter<G>,
    effort: Effort,
    rng: &mut Random,
    control: &Control,
) -> Result<Verdict<G::Element>> {
    let length = levels[0].orbit().len();
    if effort == Effort::FewTests
        && let tests = least_orbit_count(length, &order_of(&levels[1..]))
        && tests > MANY_TESTS
    {
        return Ok(Verdict::Costly { tests });
    }
    let mut verify = Verify::new(group, levels, control)?;
    while verify.block_size() < length {
        // The next base point wins a tie, since its stabilizer is at hand.
        let next = levels.get(1).and_then(|next| levels[0].position(next.base_point()));
        let position = verify.positions.in_shortest_orbit(next);
        let may_normalize = verify.positions.orbit_length(position) == verify.block_size();
        let z = verify.mapping_to_alpha(position, may_normalize, sifter);
        let verdict = if may_normalize && verify.is_normalized_by(&z, sifter)? {
            verify.normalizing_step(&z, sifter)?
        } else {
            verify.general_step(&z, position, sifter, effort, rng)?
        };
        if let Some(verdict) = verdict {
            return Ok(verdict);
        }
    }
    // M is transitive with the stabilizer H. It remains to see that M is K.
    let own = verify.own_generators();
    let failure = verify.failure(own.len(), &|number, factors| factors.push(own[number]), sifter)?;
    Ok(failure.unwrap_or(Verdict::Complete))
}

/// A lower bound on the number of orbits of a group of this `order` on `points` points.
fn least_orbit_count(points: usize, order: &BigUint) -> usize {
    order.to_usize().map_or(0, |order| points / order.max(1))
}

/// The way from H to K.
struct Verify<'a, G: Faithful> {
    group: &'a G,
    levels: &'a [Level<G>],
    control: &'a Control,
    /// A complete chain of M. Its first basic orbit is B.
    m: Chain<G>,
    /// The generators of M, and during a step also z.
    generators: Vec<Label<G::Element>>,
    /// How those permute the basic orbit of K.
    positions: Positions,
}

/// How `g` permutes the positions of the orbit of `level`.
fn table<G: Faithful>(group: &G, level: &Level<G>, g: &G::Element, control: &Control) -> Result<Vec<u32>> {
    let images = level.tree.image_positions(&Natural(group), g, control)?;
    if images.contains(&ABSENT) { Err(lawless()) } else { Ok(images) }
}

impl<'a, G: Faithful> Verify<'a, G> {
    /// The start, where M is H.
    fn new(group: &'a G, levels: &'a [Level<G>], control: &'a Control) -> Result<Self> {
        let mut m = Chain { group: group.clone(), levels: levels.to_vec(), proved: true };
        m.levels[0] = Level::trivial(group, levels[0].base_point().clone());
        if let Some(next) = levels.get(1) {
            m.levels[0].labels = next.labels.clone();
        }
        let generators = m.labels().to_vec();
        let mut tables = Vec::with_capacity(generators.len());
        for g in &generators {
            tables.push(table(group, &levels[0], &g.element, control)?);
        }
        let positions = Positions::new(levels[0].orbit().len(), tables);
        Ok(Self { group, levels, control, m, generators, positions })
    }

    fn block_size(&self) -> usize {
        self.m.levels[0].orbit().len()
    }

    /// The generators of K that are not known to lie in H.
    fn own_generators(&self) -> Vec<&'a G::Element> {
        let mut own = Vec::new();
        for g in &self.levels[0].labels[..] {
            if !is_inherited(self.levels, g) {
                own.push(&g.element);
            }
        }
        own
    }

    /// An element z of K that maps the point at `position` to α.
    fn mapping_to_alpha(&self, position: usize, may_normalize: bool, sifter: &mut Sifter<G>) -> Label<G::Element> {
        let mut word = sifter.word(self.group);
        word.divide(&self.levels[0], position);
        if may_normalize {
            // Elements that fix many base points commute often, and their commutators sift in few steps.
            word.fix_base_points(&self.levels[1..]);
        }
        label(self.group, word.evaluate())
    }

    /// Counts `z` among the generators that permute the positions.
    fn add_table(&mut self, z: &Label<G::Element>) -> Result<()> {
        self.positions.add(table(self.group, &self.levels[0], &z.element, self.control)?);
        self.generators.push(z.clone());
        Ok(())
    }

    /// The verdict if one of `count` words does not lie in M.
    fn failure(
        &self,
        count: usize,
        spell: &Spelling<'_, G::Element>,
        sifter: &mut Sifter<G>,
    ) -> Result<Option<Verdict<G::Element>>> {
        let residue = first_residue(self.group, &self.m.levels, sifter, count, spell, self.control)?;
        Ok(residue.map(|residue| Verdict::Incomplete(Some(residue))))
    }

    fn is_normalized_by<'b>(&'b self, z: &'b Label<G::Element>, sifter: &mut Sifter<G>) -> Result<bool> {
        let generators = self.m.labels();
        let conjugate = move |number: usize, factors: &mut Factors<'b, G::Element>| {
            factors.push(&z.inverse);
            factors.push(&generators[number].element);
            factors.push(&z.element);
        };
        Ok(self.failure(generators.len(), &conjugate, sifter)?.is_none())
    }

    /// Adds z, which normalizes M. The index is the order of z modulo M, and that must be the number of blocks.
    fn normalizing_step(
        &mut self,
        z: &Label<G::Element>,
        sifter: &mut Sifter<G>,
    ) -> Result<Option<Verdict<G::Element>>> {
        let mut wider = self.m.levels[0].clone();
        let blocks = wider.widen(z, self.control)?;
        let power = &self.group.power(&z.element, blocks as i64);
        if let Some(verdict) = self.failure(1, &|_, factors| factors.push(power), sifter)? {
            return Ok(Some(verdict));
        }
        wider.record(z);
        self.m.levels[0] = wider;
        if self.block_size() < self.levels[0].orbit().len() {
            self.add_table(z)?;
        }
        Ok(None)
    }

    /// Adds z, which maps the point at `position` to α. Returns a verdict if the routine ends here.
    fn general_step(
        &mut self,
        z: &Label<G::Element>,
        position: usize,
        sifter: &mut Sifter<G>,
        effort: Effort,
        rng: &mut Random,
    ) -> Result<Option<Verdict<G::Element>>> {
        let size = self.block_size();
        let has_few_orbits = self.positions.orbit_count() <= FEW_ORBITS;
        let orbit_length = self.positions.orbit_length(position);
        self.add_table(z)?;
        let block_count = self.positions.orbit_length(0) / size;
        if effort == Effort::FewTests
            && let tests = least_orbit_count(block_count, &(self.m.order() * size / orbit_length))
            && tests > MANY_TESTS
        {
            return Ok(Some(Verdict::Costly { tests }));
        }
        let Some(system) = self.positions.block_system(self.block()?) else {
            return Ok(Some(Verdict::Incomplete(None)));
        };
        let cosets = self.cosets(Numbering::new(system, has_few_orbits), z, position, rng)?;
        let double_cosets = cosets.double_cosets()?;
        let is_costly = double_cosets.len() > MANY_TESTS && sifter.tests_are_costly();
        if !(is_costly && self.is_solvable_step(block_count)?) {
            let is_last = block_count * size == self.levels[0].orbit().len();
            if let Some(verdict) = self.test_cosets(&cosets, z, &double_cosets, is_last, sifter)? {
                return Ok(Some(verdict));
            }
            if is_last {
                return Ok(Some(Verdict::Complete));
            }
        }
        drop(cosets);
        self.m.levels[0].add(z, self.control)?;
        debug_assert_eq!(self.block_size(), block_count * size, "the new B is the union of the blocks");
        Ok(None)
    }

    /// The positions of B.
    fn block(&self) -> Result<Vec<u32>> {
        let points = self.m.levels[0].orbit();
        let mut block = Vec::with_capacity(points.len());
        for index in 0..points.len() {
            let Some(position) = self.levels[0].position(&points.point(index)) else { return Err(lawless()) };
            block.push(position as u32);
        }
        Ok(block)
    }

    fn cosets(
        &self,
        numbering: Numbering,
        z: &Label<G::Element>,
        position: usize,
        rng: &mut Random,
    ) -> Result<Cosets<'_, G>> {
        let Self { group, levels, control, m, generators, positions } = self;
        // A base point of M is the best root for its orbit: few levels lie above its stabilizer.
        let mut favoured = vec![position as u32];
        for level in &levels[1..] {
            if let Some(position) = levels[0].position(level.base_point()) {
                favoured.push(position as u32);
            }
        }
        Cosets::new(Blocks { group, level: &levels[0], control, generators, positions, numbering }, m, z, favoured, rng)
    }

    /// Runs tests 1 and 2. After the last step, K's generators must also lie in the cosets of their blocks.
    fn test_cosets<'b>(
        &'b self,
        cosets: &'b Cosets<'_, G>,
        z: &'b Label<G::Element>,
        double_cosets: &[u32],
        is_last: bool,
        sifter: &mut Sifter<G>,
    ) -> Result<Option<Verdict<G::Element>>> {
        let mut tests = Vec::new();
        for orbit in &cosets.orbits {
            for g in &orbit.stabilizer {
                tests.push((*orbit.tree.root(), &g.element));
            }
        }
        // The block that z maps to B has the coset of z's inverse, and passes by construction.
        for &block in double_cosets {
            if block != *cosets.orbits[1].tree.root() {
                tests.push((block, &z.element));
            }
        }
        if is_last {
            for &g in &self.own_generators() {
                tests.push((0, g));
            }
        }
        let spell = |number: usize, factors: &mut _| cosets.push_test(tests[number].0, tests[number].1, factors);
        let verdict = self.failure(tests.len(), &spell, sifter)?;
        cosets.blocks.numbering.check()?;
        Ok(verdict)
    }

    /// Whether ⟨M, z⟩ is solvable with M of this `index`, which proves a step however small L is.
    fn is_solvable_step(&self, index: usize) -> Result<bool> {
        is_solvable_of_order(self.group, self.levels, &self.generators, &(self.m.order() * index), self.control)
    }
}
