//! A stabilizer chain under construction, and the one step by which it grows: a residue becomes a strong generator.
//!
//! Two invariants hold between steps. Each level's orbit is closed under its generators. And those generators lie in the
//! group of the level above and fix its base point. So the product of the orbit lengths is a lower bound on the order.

use num_bigint::BigUint;
use rand::SeedableRng;

use super::witnesses::witnesses;
use crate::chain::{Residue, Sifter, base_of, next_base_point, order_of, unfaithful};
use crate::orbit::{elements_of, label};
use crate::{Chain, Control, Faithful, Level, ProductReplacement, Random, Recognition, Result};

/// At these lengths of the base, a thorough attempt at recognition costs little beside the chain so far.
const LONG_BASES: [usize; 3] = [24, 96, 384];

#[derive(Clone)]
pub(crate) struct Builder<G: Faithful> {
    pub(super) group: G,
    pub(super) control: Control,
    pub(super) rng: Random,
    pub(super) levels: Vec<Level<G>>,
    /// The product of the orbit lengths.
    pub(super) order: BigUint,
    /// The levels from this depth on are proved complete.
    pub(super) unproved: usize,
    /// The first base points.
    pub(super) prescribed: Vec<G::Point>,
    /// This many of the prescribed points stay in the chain even if they are redundant.
    kept: usize,
    pub(super) known_base: KnownBase<G::Point>,
    /// An upper bound on the order.
    pub(super) bound: Option<BigUint>,
    /// Whether that bound is said to be the order. A chain that falls short of it is then known to be incomplete.
    pub(super) bound_is_order: bool,
    /// The source of random members, once one was needed.
    pub(super) random: Option<ProductReplacement<G>>,
    pub(super) sifters: Option<Sifters<G>>,
    /// What [`Faithful::faithful_orbits`] said of the present generators.
    faithful_orbits: Option<Vec<G::Point>>,
    /// If the backend may yet recognize the group: generators that the first level may still lack.
    pub(super) recognizing: Option<Vec<G::Element>>,
    pub(super) recognized: Option<Recognition<G>>,
    /// How many times the usual number of random elements the descent takes for each level.
    pub(super) breadth: usize,
    /// The size in memory.
    pub(super) bytes: usize,
}

/// Points that only the identity of the group fixes.
#[derive(Clone)]
pub(crate) enum KnownBase<P> {
    Unknown,
    Points(Vec<P>),
    /// The prescribed points, or the base points that there are: no other is ever needed.
    Complete,
}

#[derive(Clone)]
pub(super) struct Sifters<G: Faithful> {
    /// Decides membership.
    pub(super) exact: Sifter<G>,
    /// May take a residue for the identity that is none. It serves random elements, where that costs only time.
    pub(super) quick: Sifter<G>,
}

/// Setting up.
impl<G: Faithful> Builder<G> {
    /// A builder for the trivial group, which draws its own seed from `rng`.
    #[inline(never)]
    pub(crate) fn new(group: &G, control: &Control, rng: &mut Random) -> Self {
        Self {
            group: group.clone(),
            control: control.clone(),
            rng: Random::from_rng(rng),
            levels: Vec::new(),
            order: 1u8.into(),
            unproved: 0,
            prescribed: Vec::new(),
            kept: 0,
            known_base: KnownBase::Unknown,
            bound: None,
            bound_is_order: false,
            random: None,
            sifters: None,
            faithful_orbits: None,
            recognizing: None,
            recognized: None,
            breadth: 1,
            bytes: 0,
        }
    }

    /// A builder that goes on from `chain`.
    pub(crate) fn resume(chain: &Chain<G>, control: &Control) -> Self {
        let mut builder = Self::new(&chain.group, control, &mut control.rng());
        builder.levels = chain.levels.clone();
        builder.order = chain.order();
        builder.unproved = if chain.proved { 0 } else { chain.levels.len() };
        builder
    }

    /// A copy that goes on under `control`.
    #[inline(never)]
    pub(crate) fn under(&self, control: &Control) -> Self {
        let mut builder = self.clone();
        builder.control = control.clone();
        builder
    }

    /// Starts the base with `points`, of which the first `kept` stay even if they are redundant.
    pub(crate) fn prescribe(&mut self, points: Vec<G::Point>, kept: usize) {
        self.prescribed = points;
        self.kept = kept;
    }

    /// Follows the prescribed points by those that the backend prefers for subgroups of the group of `generators`.
    pub(crate) fn prefer_base_of(&mut self, generators: &[G::Element]) -> Result<()> {
        self.prescribed.append(&mut self.group.preferred_base(generators, &self.control)?);
        Ok(())
    }

    pub(crate) fn set_known_base(&mut self, known_base: KnownBase<G::Point>) {
        self.known_base = known_base;
        self.sifters = None;
    }

    pub(crate) fn set_bound(&mut self, bound: Option<BigUint>) {
        self.bound = bound;
    }

    /// Says that the bound, once there is one, is the order itself.
    pub(crate) fn expect_bound(&mut self, bound_is_order: bool) {
        self.bound_is_order = bound_is_order;
    }

    /// Lets the backend end the work by recognizing the group, should the base grow long.
    pub(crate) fn allow_recognition(&mut self) {
        self.recognizing = Some(Vec::new());
    }
}

/// The state so far.
impl<G: Faithful> Builder<G> {
    pub(crate) fn recognized(&self) -> Option<&Recognition<G>> {
        self.recognized.as_ref()
    }

    /// A lower bound on the order.
    pub(crate) fn order(&self) -> &BigUint {
        &self.order
    }

    /// Generators of the group so far.
    pub(crate) fn generators(&self) -> Vec<G::Element> {
        match self.levels.first() {
            Some(level) => elements_of(&level.labels),
            None => Vec::new(),
        }
    }

    pub(crate) fn base(&self) -> Vec<G::Point> {
        base_of(&self.levels)
    }

    /// Whether the group is recognized, or its order has reached the upper bound. Then nothing is left to find.
    pub(super) fn is_done(&self) -> bool {
        self.recognized.is_some() || reaches(&self.order, &self.bound)
    }

    pub(super) fn is_trivial(&self) -> bool {
        self.order.bits() == 1
    }

    pub(super) fn base_is_complete(&self) -> bool {
        matches!(self.known_base, KnownBase::Complete)
    }

    /// Whether `g` sifts. If so it is a member, even where the chain is incomplete.
    #[inline(never)]
    pub(crate) fn holds(&self, g: &G::Element) -> bool {
        match &self.recognized {
            Some(recognized) => recognized.contains(g),
            None => Sifter::new(&self.group, g).word(&self.group).push(g).sifts(&self.levels),
        }
    }

    /// The chain as it stands, without redundant base points.
    pub(super) fn into_chain(self, proved: bool) -> Chain<G> {
        debug_assert_eq!(self.order, order_of(&self.levels), "the order is the product of the orbit lengths");
        let mut levels = Vec::with_capacity(self.levels.len());
        for (depth, level) in self.levels.iter().enumerate() {
            if depth < self.kept || level.orbit().len() > 1 {
                levels.push(level.clone());
            }
        }
        Chain { group: self.group, levels, proved }
    }
}

fn reaches(order: &BigUint, bound: &Option<BigUint>) -> bool {
    bound.as_ref().is_some_and(|bound| order >= bound)
}

/// Growing.
impl<G: Faithful> Builder<G> {
    /// Enlarges the group by `g`, and says whether the chain lacked it.
    #[inline(never)]
    pub(crate) fn add_member(&mut self, g: &G::Element) -> Result<bool> {
        if self.is_done() || !self.absorb(g, 0)? {
            return Ok(false);
        }
        self.faithful_orbits = None;
        self.sifters = None;
        if let Some(random) = &mut self.random {
            random.push(g.clone());
        }
        Ok(true)
    }

    /// Sifts `g`, which lies in the group of the level above `first`, and gives a residue to the levels from `first`
    /// down to where it dropped out. Says whether there was a residue.
    #[inline(never)]
    pub(super) fn absorb(&mut self, g: &G::Element, first: usize) -> Result<bool> {
        self.control.check()?;
        self.prepare_sifters(g);
        let exact = &mut self.sifters.as_mut().expect("the sifters are prepared").exact;
        let Some(residue) = exact.word(&self.group).push(g).residue(&self.levels) else { return Ok(false) };
        self.install(residue, first)?;
        Ok(true)
    }

    /// Makes `residue` a generator of the levels from `first` down to where it dropped out.
    #[inline(never)]
    pub(super) fn install(&mut self, residue: Residue<G::Element>, first: usize) -> Result<()> {
        let Residue { element, depth } = residue;
        debug_assert!(
            self.levels[..depth]
                .iter()
                .all(|level| self.group.image(level.base_point(), &element) == *level.base_point()),
            "a residue fixes the base points of the levels that it passed"
        );
        if depth == self.levels.len() {
            let point = self.next_base_point(std::slice::from_ref(&element))?.ok_or_else(unfaithful)?;
            self.push_level(Level::trivial(&self.group, point))?;
        }
        self.count_labels(1, &element)?;
        let generator = label(&self.group, element);
        for level in &mut self.levels[first.min(depth)..=depth] {
            let old_len = level.orbit().len();
            level.add(&generator, &self.control)?;
            replace_factor(&mut self.order, old_len, level.orbit().len());
        }
        self.unproved = self.unproved.max(depth + 1);
        Ok(())
    }

    /// The prescribed point if there is one, else the backend's choice among those that `elements` move.
    pub(super) fn next_base_point(&self, elements: &[G::Element]) -> Result<Option<G::Point>> {
        if let Some(point) = self.prescribed.get(self.levels.len()) {
            return Ok(Some(point.clone()));
        }
        if elements.is_empty() || self.base_is_complete() {
            return Ok(None);
        }
        Ok(Some(next_base_point(&self.group, elements, &self.levels, &self.control)?))
    }

    /// Appends `level` to the chain.
    #[inline(never)]
    pub(super) fn push_level(&mut self, level: Level<G>) -> Result<()> {
        self.count_bytes(level.bytes())?;
        replace_factor(&mut self.order, 1, level.orbit().len());
        self.levels.push(level);
        self.unproved = self.levels.len();
        if self.sifters.as_ref().is_some_and(|sifters| sifters.exact.knows_base() != sifters.quick.knows_base()) {
            // The witnesses depend on the base.
            self.sifters = None;
        }
        if let Some(pending) = &self.recognizing
            && LONG_BASES.contains(&self.levels.len())
        {
            let mut generators = pending.clone();
            generators.append(&mut self.generators());
            self.recognized = self.group.recognize(&generators, true, &self.control.for_hooks())?;
        }
        self.control.report("stabilizer chain", self.levels.len() as u64, None)
    }

    /// Counts the memory of `count` labels like `sample`, each with its inverse.
    pub(super) fn count_labels(&mut self, count: usize, sample: &G::Element) -> Result<()> {
        self.count_bytes(2 * count * (size_of::<G::Element>() + self.group.heap_bytes(sample)))
    }

    fn count_bytes(&mut self, bytes: usize) -> Result<()> {
        self.bytes += bytes;
        self.control.check_memory("a stabilizer chain", self.bytes)
    }

    /// An exact sifter for the members, unless the group is trivial.
    pub(super) fn proof_sifter(&self) -> Option<Sifter<G>> {
        Some(self.exact_sifter(&self.levels.first()?.labels.first()?.element))
    }

    /// A sifter that decides membership, with the help of the known base.
    fn exact_sifter(&self, sample: &G::Element) -> Sifter<G> {
        let sifter = Sifter::new(&self.group, sample);
        match &self.known_base {
            KnownBase::Unknown => sifter,
            KnownBase::Points(points) => sifter.with_known_base(points),
            KnownBase::Complete => sifter.with_complete_base(),
        }
    }

    /// Makes sure that there are sifters for elements like `sample`.
    #[inline(never)]
    pub(super) fn prepare_sifters(&mut self, sample: &G::Element) {
        if self.sifters.is_some() {
            return;
        }
        let exact = self.exact_sifter(sample);
        let mut quick = exact.clone();
        if !exact.knows_base() && exact.cost().is_very_high() && !self.levels.is_empty() {
            if self.faithful_orbits.is_none() {
                self.faithful_orbits = self.group.faithful_orbits(&self.generators());
            }
            if let Some(seeds) = &self.faithful_orbits {
                quick = quick.with_known_base(&witnesses(&self.group, &self.levels, seeds));
            }
        }
        self.sifters = Some(Sifters { exact, quick });
    }
}

/// Replaces the factor `old` of `order` by `new`.
fn replace_factor(order: &mut BigUint, old: usize, new: usize) {
    if new == old {
        return;
    }
    if old > 1 {
        *order /= old;
    }
    *order *= new;
}
