//! Random elements of a black box group: product replacement, and random subproducts.

use std::mem;

use num_bigint::BigRng010;
use rand::SeedableRng;

use crate::orbit::{Factors, product_of};
use crate::{BlackBox, Control, Random, Result};

/// The least number of slots, and the replacements of each before the first element: the values of Celler et al.
const THOROUGH: Start = Start { slots: 10, rounds: 8 };
/// A start that only makes words long enough to differ.
const ROUGH: Start = Start { slots: 5, rounds: 3 };
/// With more generators than this, one round fewer mixes as well.
const MANY_GENERATORS: usize = 8;
/// A new generator is multiplied into this many slots, so that it spreads at once.
const SPREAD: usize = 3;

/// The number of huge powers, and the length of their exponents. That exceeds every order of a permutation of 3,000 points.
const POWERS: usize = 3;
const POWER_BITS: u64 = 256;
/// The elements among which one of order above 2 is sought.
const TRIES: usize = 16;

struct Start {
    slots: usize,
    rounds: usize,
}

/// An endless source of random elements, by product replacement with an accumulator
/// (Celler, Leedham-Green, Murray, Niemeyer and O'Brien). Each element costs two products.
///
/// They are nearly uniform in practice, though no theorem says so after so few steps. For exactly uniform ones, use
/// [`Subgroup::random`](crate::Subgroup::random).
///
/// ```
/// use schreier::{Control, ProductReplacement};
/// use schreier::perm::{Sym, groups};
/// let group = groups::symmetric(5)?;
/// let mut elements = ProductReplacement::new(&Sym, group.generators(), &mut Control::new().rng());
/// assert!(elements.any(|g| g.order() == 6u32.into()));
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ProductReplacement<G: BlackBox> {
    group: G,
    slots: Vec<G::Element>,
    accumulator: G::Element,
    scratch: G::Element,
    rng: Random,
}

impl<G: BlackBox> ProductReplacement<G> {
    /// A source for the group that `generators` generate, mixed and ready. It draws its own seed from `rng`.
    ///
    /// Words grow only by a tenth with each step, so in a group of large diameter, such as a long cyclic group, they would
    /// long stay near the identity. Therefore some huge powers join the generators. The start costs about 1,300 products.
    pub fn new(group: &G, generators: &[G::Element], rng: &mut Random) -> Self {
        let mut source = Self::without_powers(group, generators, rng);
        for _ in 0..POWERS {
            // The powers of an involution, such as a reflection of a dihedral group, lead nowhere.
            let is_involution = |g: &G::Element| group.is_identity(&group.multiply(g, g));
            let Some(g) = source.by_ref().take(TRIES).find(|g| !is_involution(g)) else { break };
            let exponent = source.rng.random_biguint(POWER_BITS);
            source.push(group.big_power(&g, &exponent.into()));
        }
        source.mix(ROUGH.rounds);
        source
    }

    /// A source for algorithms that look for elements of some kind. It starts as Celler et al. do.
    #[doc(hidden)]
    pub fn without_powers(group: &G, generators: &[G::Element], rng: &mut Random) -> Self {
        let mut source = Self::unmixed(group, generators, THOROUGH.slots, rng);
        source.mix(THOROUGH.rounds);
        source
    }

    /// A source that costs a fifth as much to start. Its first elements are far from uniform, so use it only
    /// where chance affects nothing but the running time.
    #[doc(hidden)]
    pub fn rough(group: &G, generators: &[G::Element], rng: &mut Random) -> Self {
        let mut source = Self::unmixed(group, generators, ROUGH.slots, rng);
        source.mix(ROUGH.rounds - usize::from(generators.len() > MANY_GENERATORS));
        source
    }

    /// A source with at least `slots` slots, whose first elements are short words in the generators.
    #[inline(never)]
    pub(crate) fn unmixed(group: &G, generators: &[G::Element], slots: usize, rng: &mut Random) -> Self {
        let count = if generators.is_empty() { 2 } else { slots.max(generators.len() + 1) };
        let mut slots = Vec::with_capacity(count);
        for slot in 0..count {
            slots.push(if generators.is_empty() {
                group.identity()
            } else {
                generators[slot % generators.len()].clone()
            });
        }
        let (accumulator, scratch) = (slots[0].clone(), slots[0].clone());
        Self { group: group.clone(), slots, accumulator, scratch, rng: Random::from_rng(rng) }
    }

    /// Replaces every slot `rounds` times, and takes the last round into the accumulator.
    #[inline(never)]
    fn mix(&mut self, rounds: usize) {
        for round in (0..rounds).rev() {
            for slot in 0..self.slots.len() {
                self.replace(slot);
                if round == 0 && self.rng.coin() {
                    self.accumulate(slot);
                }
            }
        }
    }

    /// Multiplies `slot` by another one, on a random side.
    fn replace(&mut self, slot: usize) {
        let other = (slot + 1 + self.rng.below(self.slots.len() - 1)) % self.slots.len();
        let (left, right) = if self.rng.coin() { (slot, other) } else { (other, slot) };
        self.group.multiply_into(&self.slots[left], &self.slots[right], &mut self.scratch);
        mem::swap(&mut self.slots[slot], &mut self.scratch);
    }

    fn accumulate(&mut self, slot: usize) {
        self.group.multiply_into(&self.accumulator, &self.slots[slot], &mut self.scratch);
        mem::swap(&mut self.accumulator, &mut self.scratch);
    }

    /// The next random element, without a copy.
    #[inline(never)]
    pub fn sample(&mut self) -> &G::Element {
        let slot = self.rng.below(self.slots.len());
        self.replace(slot);
        self.accumulate(slot);
        &self.accumulator
    }

    /// Enlarges the group by `g`.
    pub(crate) fn push(&mut self, g: G::Element) {
        let count = self.slots.len();
        self.slots.push(g);
        for _ in 0..SPREAD {
            let slot = self.rng.below(count);
            self.slots[slot] = self.group.multiply(&self.slots[slot], &self.slots[count]);
        }
        self.accumulate(count);
    }

    /// Replaces a random slot by its product with a conjugate of another, so that the slots grow towards
    /// generators of their normal closure.
    pub(crate) fn conjugate_by(&mut self, g: &G::Element) {
        let slot = self.rng.below(self.slots.len());
        let other = (slot + 1 + self.rng.below(self.slots.len() - 1)) % self.slots.len();
        self.slots[slot] = self.group.multiply(&self.slots[slot], &self.group.conjugate(&self.slots[other], g));
        self.accumulate(slot);
    }
}

impl<G: BlackBox> Iterator for ProductReplacement<G> {
    type Item = G::Element;

    fn next(&mut self) -> Option<G::Element> {
        Some(self.sample().clone())
    }
}

/// The product of a random subsequence of `elements`.
///
/// If they generate more than some subgroup, the result lies outside it with probability at least 1/2.
///
/// ```
/// use schreier::{Control, random_subproduct};
/// use schreier::perm::{Sym, groups};
/// let (group, mut rng) = (groups::symmetric(5)?, Control::new().rng());
/// assert!((0..20).any(|_| random_subproduct(&Sym, group.generators(), &mut rng).sign() == -1));
/// # Ok::<(), schreier::Error>(())
/// ```
#[inline(never)]
pub fn random_subproduct<G: BlackBox>(group: &G, elements: &[G::Element], rng: &mut Random) -> G::Element {
    let mut factors = Factors::new();
    for g in elements {
        if rng.coin() {
            factors.push(g);
        }
    }
    product_of(group, &factors)
}

/// Generators of the normal closure of `subgroup` under `generators`, by Monte Carlo (Cooperman and Finkelstein).
///
/// `chain_length` bounds the length of subgroup chains in the closure; log₂ of the group's order will do. The
/// result always lies in the closure, and generates it except with probability `error`.
///
/// While the subgroup so far is not normal, a conjugate of one random subproduct by another lies outside it with
/// probability at least 1/4. By Chernoff's bound, 8·(`chain_length` + ln(1/`error`)) such conjugates are enough.
///
/// ```
/// use schreier::{Control, random_normal_closure};
/// use schreier::perm::{PermGroup, Sym, groups};
/// let group = groups::symmetric(5)?;
/// let closure = random_normal_closure(&Sym, group.generators(), &["(1,2,3)".parse()?], 7, 1e-6, &Control::new())?;
/// assert_eq!(PermGroup::new(Sym, closure)?.order()?, 60u32.into());
/// # Ok::<(), schreier::Error>(())
/// ```
pub fn random_normal_closure<G: BlackBox>(
    group: &G,
    generators: &[G::Element],
    subgroup: &[G::Element],
    chain_length: usize,
    error: f64,
    control: &Control,
) -> Result<Vec<G::Element>> {
    check_error_bound(error)?;
    let rounds = chain_length.saturating_add((-error.log2()).ceil() as usize).saturating_mul(8);
    let (mut closure, mut rng) = (subgroup.to_vec(), control.rng());
    for round in 0..rounds {
        control.report("normal closure", round as u64, Some(rounds as u64))?;
        let (x, g) = (random_subproduct(group, &closure, &mut rng), random_subproduct(group, generators, &mut rng));
        if !group.is_identity(&x) {
            closure.push(group.conjugate(&x, &g));
        }
    }
    Ok(closure)
}

/// An error unless `error` can be the probability of a wrong answer.
pub(crate) fn check_error_bound(error: f64) -> Result<()> {
    if error > 0.0 && error < 1.0 {
        Ok(())
    } else {
        Err(crate::Error::input(format!("an error bound must lie strictly between 0 and 1, and {error} does not")))
    }
}
