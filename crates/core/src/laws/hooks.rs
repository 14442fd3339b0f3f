//! Checks of the hooks of [`Faithful`] on which proofs rest.
//!
//! The referee is the textbook Schreier–Sims algorithm, which trusts none of them.

use std::time::Duration;

use super::codings;
use super::require::require;
use crate::orbit::Domain;
use crate::{BigUint, Chain, Control, ErrorKind, Faithful, OnPoints, Recognized, Result, textbook};

/// The referee is slow, and the elements may generate a huge or an infinite group. These limits keep a test short.
const TIME: Duration = Duration::from_secs(2);
const MEMORY: usize = 64 << 20;
/// So large that no backend should decline to prove a base for lack of it.
const BUDGET: usize = 1 << 30;

/// Checks the hooks on `subgroups`, which come smallest first, until the time is up. `samples` may lie outside them.
pub(super) fn check<G: Faithful>(group: &G, subgroups: &[&[G::Element]], samples: &[G::Element]) -> Result<()> {
    let control = Control::new().with_timeout(TIME).with_memory_limit(MEMORY);
    for &generators in subgroups {
        // A group without a chain, such as an infinite one, has no proof that a hook could spoil.
        let Ok(levels) = textbook::schreier_sims(group, generators, &control) else { continue };
        let chain = Chain { group: group.clone(), levels, proved: true };
        match (Case { group, generators, samples, chain, control: &control }).check() {
            Err(error) if error.kind() == ErrorKind::Limit => continue,
            outcome => outcome?,
        }
    }
    Ok(())
}

/// One subgroup, with a complete chain.
struct Case<'a, G: Faithful> {
    group: &'a G,
    generators: &'a [G::Element],
    samples: &'a [G::Element],
    chain: Chain<G>,
    control: &'a Control,
}

impl<G: Faithful> Case<'_, G> {
    fn check(&self) -> Result<()> {
        let Self { group, generators, samples, chain, control } = self;
        if let [g] = generators {
            require(group.order_of(g, control)? == chain.order(), "order_of is the order of the element", g)?;
        }
        for point in group.preferred_base(generators, control)? {
            require(group.normalize_point(&point)? == point, "preferred base points are in normal form", &point)?;
        }
        self.order_bound()?;
        self.proves_base()?;
        self.faithful_orbits()?;
        for thorough in [false, true] {
            if let Some(recognized) = group.recognize(generators, thorough, control)? {
                self.recognized(&*recognized)?;
            }
        }
        codings::check(*group, generators, samples, control)
    }

    /// The bound is asked for with every lower bound that a part of the chain gives.
    fn order_bound(&self) -> Result<()> {
        let order = self.chain.order();
        for depth in 0..=self.chain.levels().len() {
            let reached: BigUint = self.chain.tail(depth).order();
            let bound = self.group.order_bound(self.generators, &reached, self.control)?;
            let holds = bound.as_ref().is_none_or(|bound| *bound >= order);
            require(holds, "order_bound is at least the order", &(self.generators, &bound, &order))?;
        }
        Ok(())
    }

    /// The base has no redundant point at its end, so no shorter part of it is a base.
    fn proves_base(&self) -> Result<()> {
        for depth in 1..self.chain.levels().len() {
            let is_claimed = self.group.proves_base(&self.chain.levels()[..depth], BUDGET, self.control)?;
            require(!is_claimed, "proves_base accepts only a base", &(self.generators, &self.chain.base()[..depth]))?;
        }
        Ok(())
    }

    /// Fixes one point of the orbits after another, until nothing is left or nothing more is moved.
    fn faithful_orbits(&self) -> Result<()> {
        let Some(seeds) = self.group.faithful_orbits(self.generators) else { return Ok(()) };
        let domain = Domain::new(self.group, self.generators, OnPoints, &seeds, self.control)?;
        let mut kernel = self.chain.clone();
        for point in domain.points() {
            if kernel.generators().any(|g| self.group.image(point, g) != *point) {
                kernel = kernel.pointwise_stabilizer(std::slice::from_ref(point), self.control)?;
            }
        }
        let witness = kernel.generators().next();
        require(witness.is_none(), "only the identity fixes all of the faithful orbits", &(witness, &seeds))
    }

    fn recognized(&self, recognized: &dyn Recognized<G>) -> Result<()> {
        let Self { group, generators, chain, control, .. } = self;
        require(recognized.order() == chain.order(), "a recognized group has its order", generators)?;
        let mut rng = control.rng();
        let member = chain.random(&mut rng);
        for g in self.samples.iter().chain(*generators).chain([&member]) {
            require(
                recognized.contains(g) == chain.contains(g),
                "a recognized group has its members",
                &(generators, g),
            )?;
        }
        let random = recognized.random(&mut rng);
        require(random.iter().all(|g| chain.contains(g)), "a recognized group draws members", &(generators, &random))?;

        let base = chain.base();
        let points = &base[..base.len().min(2)];
        if let Some((fixers, stabilizer)) = recognized.pointwise_stabilizer(points) {
            let truth = chain.tail(points.len());
            let generated = Chain { levels: textbook::schreier_sims(*group, &fixers, control)?, ..truth.clone() };
            let has_order = stabilizer.order() == truth.order() && generated.order() == truth.order();
            let holds = has_order && fixers.iter().all(|g| truth.contains(g));
            require(holds, "a recognized group has its stabilizers", &(generators, points))?;
        }
        for g in self.samples.iter().chain([&member]) {
            let images: Vec<_> = points.iter().map(|point| group.image(point, g)).collect();
            let holds = match recognized.tuple_transporter(points, &images) {
                None => true,
                Some(None) => chain.element_with_base_images(&images).is_none(),
                Some(Some(h)) => chain.contains(&h) && points.iter().map(|p| group.image(p, &h)).eq(images.clone()),
            };
            require(holds, "a recognized group has its transporters", &(generators, points, &images))?;
        }
        Ok(())
    }
}
