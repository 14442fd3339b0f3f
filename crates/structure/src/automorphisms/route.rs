//! Which of the two algorithms for automorphisms a group gets: that for nilpotent groups, or that of Cannon and Holt.

use itertools::Itertools;
use schreier_core::{Faithful, Result, Subgroup};
use schreier_pc::{PcElement, PcImage, PcSubgroup};
use schreier_perm::{Perm, PermGroup};
use schreier_search::internal::{Model, permutation_image};

use crate::orders::{factorize_order, power_of_order, primes_of};

/// The generators on which it is tried to refute nilpotency at a glance. More seldom help.
const TRIED_GENERATORS: usize = 4;

/// The algorithm that a group gets, with an isomorphic group on corresponding generators and the way back.
pub(super) enum Route<G: Faithful> {
    Nilpotent(PcSubgroup, Pull<PcElement, G::Element>),
    Permutations(PermGroup, Pull<Perm, G::Element>),
}

type Rule<A, B> = dyn Fn(&A) -> Result<B>;

/// The isomorphism from a copy to the original.
pub(super) struct Pull<A, B>(Box<Rule<A, B>>);

impl<A, B> Pull<A, B> {
    pub(super) fn all(&self, elements: &[A]) -> Result<Vec<B>> {
        let mut all = Vec::with_capacity(elements.len());
        for g in elements {
            all.push(self.0(g)?);
        }
        Ok(all)
    }
}

impl<G: Faithful> Route<G> {
    #[inline(never)]
    pub(super) fn of(group: &Subgroup<G>) -> Result<Self> {
        if let Some((nilpotent, pull)) = nilpotent_copy(group)? {
            return Ok(Self::Nilpotent(nilpotent, pull));
        }
        let image = permutation_image(group)?;
        Ok(Self::Permutations(image.group().clone(), Pull(Box::new(move |g| image.preimage(g)))))
    }
}

type NilpotentCopy<E> = Option<(PcSubgroup, Pull<PcElement, E>)>;

/// `group` as a polycyclic group, if it is nilpotent.
fn nilpotent_copy<G: Faithful>(group: &Subgroup<G>) -> Result<NilpotentCopy<G::Element>> {
    match Model::offered(group)? {
        Some(Model::Polycyclic(model)) => {
            // This refuses an infinite group.
            model.group().to_subgroup()?;
            let is_nilpotent = model.group().is_nilpotent()?;
            Ok(is_nilpotent.then(|| (model.group().clone(), Pull(Box::new(move |g| model.preimage(g))))))
        }
        Some(Model::Permutations(image)) => {
            let Some((nilpotent, pull)) = of_permutations(image.group())? else { return Ok(None) };
            Ok(Some((nilpotent, Pull(Box::new(move |g| image.preimage(&pull.0(g)?))))))
        }
        None => from_chain(group),
    }
}

fn of_permutations(group: &PermGroup) -> Result<NilpotentCopy<Perm>> {
    if is_plainly_not_nilpotent(group) { Ok(None) } else { from_chain(group) }
}

#[inline(never)]
fn from_chain<G: Faithful>(group: &Subgroup<G>) -> Result<NilpotentCopy<G::Element>> {
    if !(is_plainly_a_p_group(group)? || group.is_nilpotent()?) {
        return Ok(None);
    }
    let Some(image) = PcImage::new(group)? else { return Ok(None) };
    Ok(Some((image.image_of(group)?, Pull(Box::new(move |g| image.preimage(g))))))
}

/// Whether a chain shows the order to be a prime power. The order of a recognized group may be too hard to factorize.
fn is_plainly_a_p_group<G: Faithful>(group: &Subgroup<G>) -> Result<bool> {
    Ok(group.recognized()?.is_none() && factorize_order(&group.order()?).len() < 2)
}

/// Whether two elements of different prime orders are at hand that do not commute.
fn is_plainly_not_nilpotent(group: &PermGroup) -> bool {
    let generators = || group.generators().iter().take(TRIED_GENERATORS);
    let elements = generators().cloned().chain(generators().tuple_windows().map(|(a, b)| a * b));
    let parts = |g: Perm| primes_of(&g).into_iter().filter_map(move |prime| Some((prime, power_of_order(&g, prime)?)));
    let parts = elements.flat_map(parts).collect_vec();
    itertools::iproduct!(&parts, &parts).any(|((p, a), (q, b))| p < q && !a.commutes_with(b))
}
