//! Automorphisms, and the arithmetic that they form.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use itertools::Itertools;
use schreier_core::internal::{require, within};
use schreier_core::{
    BigInt, BigUint, BlackBox, Control, Error, Faithful, Group, Homomorphism, Recognition, Recognized, Result, Subgroup,
};

/// An automorphism of a finite group: the images of its generators. Clones are cheap.
///
/// Applying it builds a stabilizer chain once, after which each element costs one sift.
///
/// ```
/// use schreier::structure::automorphisms::Automorphisms;
/// let group = schreier::perm::groups::cyclic(7)?;
/// let x = &group.generators()[0];
/// let cubing = group.automorphism_group()?.automorphism([x.power(3)])?.expect("3 is a unit modulo 7");
/// assert_eq!(cubing.then(&cubing)?.apply(x)?, x.power(2));
/// assert_eq!(cubing.inverse()?.generator_images(), [x.power(5)]);
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone)]
pub struct Automorphism<G: Faithful>(Homomorphism<G, G>);

impl<G: Faithful> Automorphism<G> {
    /// The caller vouches that `images` define an automorphism of `group`.
    pub(super) fn assume(group: &Subgroup<G>, images: Vec<G::Element>) -> Result<Self> {
        Homomorphism::assume_images(group, group.arithmetic().clone(), images).map(Self)
    }

    /// The images of the group's generators.
    pub fn generator_images(&self) -> &[G::Element] {
        self.0.generator_images()
    }

    /// The same map as a homomorphism.
    pub fn as_homomorphism(&self) -> &Homomorphism<G, G> {
        &self.0
    }

    /// The image of `g`, or an error if it is not in the group.
    pub fn apply(&self, g: &G::Element) -> Result<G::Element> {
        self.0.apply(g)
    }

    /// The image of `subgroup`, or an error if it does not lie in the group.
    pub fn image_of(&self, subgroup: &Subgroup<G>) -> Result<Subgroup<G>> {
        self.0.source().check_comparable(subgroup)?;
        let images: Vec<_> = subgroup.generators().iter().map(|g| self.apply(g)).try_collect()?;
        Ok(subgroup.sibling(images)?.assume_order(subgroup.order()?))
    }

    /// The product that applies this automorphism and then `next`, which must belong to the same group.
    pub fn then(&self, next: &Self) -> Result<Self> {
        if !next.belongs_to(self.0.source()) {
            return Err(foreign());
        }
        Self::assume(self.0.source(), self.generator_images().iter().map(|g| next.apply(g)).try_collect()?)
    }

    /// The inverse.
    pub fn inverse(&self) -> Result<Self> {
        let preimage = |g| self.0.preimage(g).map(|found| found.expect("an automorphism is onto"));
        Self::assume(self.0.source(), self.0.source().generators().iter().map(preimage).try_collect()?)
    }

    /// Whether it fixes every element.
    pub fn is_identity(&self) -> bool {
        self.moved_generator().is_none()
    }

    /// The result of `work` on this automorphism, which the algorithm that is running may stop by its control.
    fn watched(&self, work: &dyn Fn(&Self) -> Result<Self>) -> Result<Self> {
        let (own, mut result) = (self.0.source().control(), None);
        require(&mut |control| {
            control.check()?;
            let limited = Self(self.0.with_control(control.clone().with_seed(own.seed()).with_method(own.method())));
            // The result must not inherit the limits.
            result = Some(Self(work(&limited)?.0.with_control(own.clone())));
            Ok(())
        });
        result.map_or_else(|| work(self), Ok)
    }

    fn moved_generator(&self) -> Option<&G::Element> {
        let group = self.0.source();
        let mut pairs = group.generators().iter().zip(self.generator_images());
        pairs.find(|(g, image)| !group.arithmetic().equal(g, image)).map(|pair| pair.0)
    }

    /// Whether it is an automorphism of `group`, given on the same generators.
    pub(super) fn belongs_to(&self, group: &Subgroup<G>) -> bool {
        let (ours, theirs) = (self.0.source().generators(), group.generators());
        let is_same = |(a, b): (&G::Element, &G::Element)| {
            let mut both = [a.clone(), b.clone()];
            group.arithmetic().admit(&mut both).is_ok() && group.arithmetic().equal(&both[0], &both[1])
        };
        let is_comparable = || group.check_comparable(self.0.source()).is_ok();
        std::ptr::eq(ours, theirs)
            || is_comparable() && ours.len() == theirs.len() && ours.iter().zip(theirs).all(is_same)
    }
}

pub(super) fn foreign() -> Error {
    Error::input("the automorphism belongs to another group, or to other generators")
}

impl<G: Faithful + Group> PartialEq for Automorphism<G> {
    fn eq(&self, other: &Self) -> bool {
        self.generator_images() == other.generator_images() && self.belongs_to(other.0.source())
    }
}

impl<G: Faithful + Group> Eq for Automorphism<G> {}

impl<G: Faithful + Group> Hash for Automorphism<G> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.generator_images().hash(state);
    }
}

impl<G: Faithful> fmt::Debug for Automorphism<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Automorphism").field(&self.generator_images()).finish()
    }
}

/// The arithmetic of the automorphisms of one group. Its natural points are the group's elements.
///
/// ```
/// use schreier::{BlackBox, OnPoints};
/// use schreier::structure::automorphisms::Automorphisms;
/// let automorphisms = schreier::perm::groups::symmetric(6)?.automorphism_group()?.to_subgroup()?;
/// let (aut, a) = (automorphisms.arithmetic(), &automorphisms.generators()[0]);
/// assert!(aut.multiply(a, &aut.inverse(a)).is_identity());
/// assert_eq!(automorphisms.orbit(&OnPoints, &"(1,2)".parse()?)?.len(), 30);
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone)]
pub struct Aut<G: Faithful>(pub(super) Arc<Whole<G>>);

/// All the automorphisms of a group.
pub(super) struct Whole<G: Faithful> {
    pub(super) identity: Automorphism<G>,
    pub(super) generators: Vec<Automorphism<G>>,
    pub(super) order: BigUint,
}

impl<G: Faithful> Aut<G> {
    /// `generators` list the images of the generators of `group`.
    pub(super) fn new(group: &Subgroup<G>, order: BigUint, generators: Vec<Vec<G::Element>>) -> Result<Self> {
        // Arithmetic cannot report a limit, so the group has none. The algorithms above it lend theirs to a product.
        let control = Control::unlimited().with_seed(group.control().seed()).with_method(group.control().method());
        let group = group.with_control(control);
        let generators = generators.into_iter().map(|images| Automorphism::assume(&group, images));
        let generators = generators.filter_ok(|a| !a.is_identity()).try_collect()?;
        let identity = Automorphism::assume(&group, group.generators().to_vec())?;
        Ok(Self(Arc::new(Whole { identity, generators, order })))
    }

    /// The group, without limits.
    pub(super) fn group(&self) -> &Subgroup<G> {
        self.0.identity.0.source()
    }
}

impl<G: Faithful> fmt::Debug for Aut<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Aut").field(self.group()).finish()
    }
}

impl<G: Faithful> BlackBox for Aut<G> {
    type Element = Automorphism<G>;

    fn identity(&self) -> Automorphism<G> {
        self.0.identity.clone()
    }

    fn multiply_into(&self, a: &Automorphism<G>, b: &Automorphism<G>, product: &mut Automorphism<G>) {
        *product = b.watched(&|b| a.then(b)).expect("both are automorphisms of this group");
    }

    fn inverse(&self, a: &Automorphism<G>) -> Automorphism<G> {
        a.watched(&Automorphism::inverse).expect("it is an automorphism, and works under no limit")
    }

    fn is_identity(&self, a: &Automorphism<G>) -> bool {
        a.is_identity()
    }

    fn equal(&self, a: &Automorphism<G>, b: &Automorphism<G>) -> bool {
        a.generator_images().iter().zip(b.generator_images()).all(|(g, h)| self.group().arithmetic().equal(g, h))
    }

    fn interruptibly(&self, control: &Control, work: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        within(control, work)
    }

    fn power_within(&self, a: &Automorphism<G>, exponent: &BigInt, control: &Control) -> Result<Automorphism<G>> {
        within(control, || Ok(self.big_power(a, exponent)))
    }

    fn heap_bytes(&self, a: &Automorphism<G>) -> usize {
        a.generator_images().iter().map(|g| size_of_val(g) + self.group().arithmetic().heap_bytes(g)).sum()
    }

    fn differs_from(&self, other: &Self) -> bool {
        !other.0.identity.belongs_to(self.group())
    }

    fn admit(&self, automorphisms: &mut [Automorphism<G>]) -> Result<()> {
        automorphisms.iter().all(|a| a.belongs_to(self.group())).then_some(()).ok_or_else(foreign)
    }
}

impl<G: Faithful + Group> Group for Aut<G> {}

impl<G: Faithful + Group> Faithful for Aut<G> {
    type Point = G::Element;

    /// An element outside the group is fixed.
    fn image(&self, g: &G::Element, a: &Automorphism<G>) -> G::Element {
        a.apply(g).unwrap_or_else(|_| g.clone())
    }

    fn moved_point(&self, a: &Automorphism<G>) -> Option<G::Element> {
        a.moved_generator().cloned()
    }

    fn point_bytes(&self, g: &G::Element) -> usize {
        self.group().arithmetic().heap_bytes(g)
    }

    fn order_bound(&self, _: &[Automorphism<G>], _: &BigUint, _: &Control) -> Result<Option<BigUint>> {
        Ok(Some(self.0.order.clone()))
    }

    fn faithful_orbits(&self, _: &[Automorphism<G>]) -> Option<Vec<G::Element>> {
        Some(self.group().generators().to_vec())
    }

    fn recognize(&self, generators: &[Automorphism<G>], _: bool, _: &Control) -> Result<Option<Recognition<Self>>> {
        Ok(self.0.generators.iter().all(|a| generators.contains(a)).then(|| Arc::new(self.clone()) as _))
    }
}

impl<G: Faithful + Group> Recognized<Self> for Aut<G> {
    fn order(&self) -> BigUint {
        self.0.order.clone()
    }

    fn contains(&self, a: &Automorphism<G>) -> bool {
        a.belongs_to(self.group())
    }
}
