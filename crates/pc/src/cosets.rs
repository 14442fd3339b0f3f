//! The natural action of a polycyclic group: on the left cosets of its subgroups, where h takes gU to h⁻¹gU.
//!
//! For the subgroups Gᵢ = ⟨xᵢ, …, xₙ⟩ of the series, a coset gGᵢ is the first i exponents of g. The stabilizer of the
//! coset Gᵢ is Gᵢ, so with those as the base every basic orbit is as short as a relative order, and sifting reads one
//! exponent at each level. The cosets of other subgroups serve for faithful actions of small degree.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::BigUint;
use schreier_core::internal::Native;
use schreier_core::internal::within;
use schreier_core::{BlackBox, Control, Faithful, Level, Random, Recognition, Recognized, Result};

use crate::{PcElement, PcGroup, PcSubgroup};

/// A point of the natural action of a [`PcGroup`]: a left coset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coset {
    level: usize,
    representative: PcElement,
    /// `None` for the subgroup that the generators from `level` on generate.
    subgroup: Option<PcSubgroup>,
}

impl Coset {
    /// The coset of `g` modulo the generators from `level` on.
    pub fn new(g: &PcElement, level: usize) -> Self {
        let mut representative = g.clone();
        representative.truncate(level);
        Self { level, representative, subgroup: None }
    }

    /// The coset that is `subgroup` itself.
    pub fn of_subgroup(subgroup: &PcSubgroup) -> Self {
        let (level, representative) = (subgroup.sequence().full(), subgroup.arithmetic().identity());
        let is_tail = subgroup.sequence().depths().all(|depth| depth >= level);
        Self { level, representative, subgroup: (!is_tail).then(|| subgroup.clone()) }
    }

    /// The subgroup contains the generators from this one on.
    pub fn level(&self) -> usize {
        self.level
    }

    /// The element that stands for the coset. Its exponents are 0 from the level on.
    pub fn representative(&self) -> &PcElement {
        &self.representative
    }

    fn key(&self) -> impl Ord {
        (self.level, &self.representative, self.subgroup.as_ref().map(PcSubgroup::induced_sequence))
    }
}

impl Hash for Coset {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.level, &self.representative).hash(state);
    }
}

impl Ord for Coset {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl PartialOrd for Coset {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PcGroup {
    /// As `normalize_point`, but quick enough for every image.
    #[inline]
    fn is_own_coset(&self, point: &Coset) -> bool {
        self.is_normal_word(&point.representative)
            && point.subgroup.as_ref().is_none_or(|subgroup| self.same_as(subgroup.arithmetic()))
    }

    /// The coset that is the subgroup below `depth`.
    fn subgroup_below(&self, depth: usize) -> Coset {
        Coset { level: depth + 1, representative: self.identity(), subgroup: None }
    }

    /// A subgroup, or an error if it is infinite and so has no stabilizer chain.
    fn finite_subgroup(&self, generators: &[PcElement], control: &Control) -> Result<PcSubgroup> {
        let subgroup = PcSubgroup::new(&self.clone().with_control(control.clone()), generators.iter().cloned())?;
        subgroup.check_finite().map(|()| subgroup)
    }

    /// The image of a coset of Gᵢ₊₁ in Gᵢ under `g` in Gᵢ, which is a subtraction of exponents.
    fn image_within_factor(&self, point: &Coset, g: &PcElement) -> Option<Coset> {
        let last = point.level.checked_sub(1).filter(|&last| last < self.len() && point.subgroup.is_none())?;
        let order = u64::from(u32::try_from(self.modulus(last)?).ok()?);
        [&point.representative, g].iter().all(|g| g.depth().is_none_or(|depth| depth >= last)).then(|| {
            let mut image = point.clone();
            image
                .representative
                .set(last, (point.representative.small_exponent(last) + order - g.small_exponent(last)) % order);
            image
        })
    }
}

impl Faithful for PcGroup {
    type Point = Coset;

    const NATIVE: Native = Native::Polycyclic;

    /// A coset in another presentation is fixed, unless its exponents happen to make it one of this group.
    fn image(&self, point: &Coset, g: &PcElement) -> Coset {
        if !self.is_own_coset(point) {
            return point.clone();
        }
        self.image_within_factor(point, g).unwrap_or_else(|| {
            let mut representative = self.left_quotient(g, &point.representative);
            representative.truncate(point.level);
            if let Some(subgroup) = &point.subgroup {
                representative = subgroup.sequence().reduce(representative, 0);
            }
            Coset { level: point.level, representative, subgroup: point.subgroup.clone() }
        })
    }

    fn moved_point(&self, g: &PcElement) -> Option<Coset> {
        g.depth().map(|depth| self.subgroup_below(depth))
    }

    fn normalize_point(&self, point: &Coset) -> Result<Coset> {
        point.subgroup.iter().try_for_each(|subgroup| self.agrees_with(subgroup.arithmetic()).map(drop))?;
        self.check(&point.representative).map(|()| point.clone())
    }

    fn agrees_with(&self, other: &Self) -> Result<bool> {
        let apart = || schreier_core::Error::input("the two subgroups belong to different polycyclic presentations");
        self.same_as(other).then_some(true).ok_or_else(apart)
    }

    fn order_of(&self, g: &PcElement, control: &Control) -> Result<BigUint> {
        within(control, || Ok(self.element_order(g)))?
            .ok_or_else(|| schreier_core::Error::input("the element has infinite order"))
    }

    fn point_bytes(&self, point: &Coset) -> usize {
        point.representative.heap_bytes()
    }

    fn base_point(&self, elements: &[PcElement], base: &[Level<Self>], control: &Control) -> Result<Option<Coset>> {
        if base.is_empty() && self.hirsch_length() > 0 {
            self.finite_subgroup(elements, control)?;
        }
        Ok(elements.iter().filter_map(PcElement::depth).min().map(|depth| self.subgroup_below(depth)))
    }

    fn preferred_base(&self, _: &[PcElement], control: &Control) -> Result<Vec<Coset>> {
        // An infinite group leaves the choice to `base_point`, which first makes sure that the subgroup is finite.
        let length = if self.hirsch_length() == 0 { self.len() } else { 0 };
        control.check_memory("a base", length.saturating_mul(self.element_bytes()))?;
        Ok((0..length).map(|depth| self.subgroup_below(depth)).collect())
    }

    fn order_bound(&self, generators: &[PcElement], _: &BigUint, control: &Control) -> Result<Option<BigUint>> {
        Ok(self.finite_subgroup(generators, control)?.order())
    }

    fn faithful_orbits(&self, generators: &[PcElement]) -> Option<Vec<Coset>> {
        let stabilizers = self.finite_subgroup(generators, self.control()).ok()?.faithful_stabilizers().ok()?;
        Some(stabilizers.iter().map(Coset::of_subgroup).collect())
    }

    fn recognize(&self, generators: &[PcElement], _: bool, control: &Control) -> Result<Option<Recognition<Self>>> {
        Ok(Some(Arc::new(Finite(self.finite_subgroup(generators, control)?))))
    }
}

/// A finite subgroup, whose induced sequence does the work of a stabilizer chain.
#[derive(Debug)]
struct Finite(PcSubgroup);

impl Recognized<PcGroup> for Finite {
    fn order(&self) -> BigUint {
        self.0.order().expect("the subgroup is finite")
    }

    fn contains(&self, g: &PcElement) -> bool {
        self.0.sequence().contains(g)
    }

    fn random(&self, rng: &mut Random) -> Option<PcElement> {
        self.0.random(rng)
    }
}
