//! A finite group of any backend as a permutation group.

use std::fmt;
use std::sync::Arc;

use schreier_core::internal::{Same, Translation, admitted};
use schreier_core::{BigUint, Coding, Control, Faithful, Homomorphism, Result, Subgroup};

use crate::induced::not_a_member;
use crate::{Induce, Perm, PermGroup, Sym};

/// A finite group of any backend as a permutation group, with elements and subgroups carried both ways.
///
/// This is how every permutation algorithm serves every backend. A permutation group is its own image, at no cost.
///
/// ```
/// use schreier::{Acting, Subgroup};
/// use schreier::perm::{PermGroupExt, PermutationImage, Sym, groups};
/// let regular = Subgroup::new(Acting::regular(Sym), groups::alternating(5)?.generators().to_vec())?;
/// let image = PermutationImage::new(&regular)?;
/// assert!(image.group().degree() <= 12);
/// let stabilizer = image.preimage_of(&image.group().pointwise_stabilizer(&[0])?)?;
/// assert_eq!(regular.index(&stabilizer)?, image.group().degree().into());
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone)]
pub struct PermutationImage<G: Faithful> {
    source: Subgroup<G>,
    group: PermGroup,
    /// `None` if `G` is [`Sym`].
    way: Option<Way<G::Element>>,
}

type Way<E> = Arc<dyn Translation<E, Perm>>;

/// The image that a backend offers, as it is kept with the group.
struct Offered<G: Faithful>(Option<PermutationImage<G>>);

impl<G: Faithful> PermutationImage<G> {
    /// The image under [`Faithful::as_permutations`] if the backend has one, else under [`Induce::faithful_action`].
    ///
    /// It is found once, and kept with `source`.
    #[inline(never)]
    pub fn new(source: &Subgroup<G>) -> Result<Self> {
        if const { G::NATIVE.is_permutations() } {
            Ok(Self::native(source))
        } else if let Some(offered) = Self::offered(source)? {
            Ok(offered)
        } else {
            Ok(source.derived(|source| Self::from_isomorphism(source.faithful_action()?))?.of(source))
        }
    }

    /// The image, if it costs no search for an action.
    #[doc(hidden)]
    #[inline(never)]
    pub fn offered(source: &Subgroup<G>) -> Result<Option<Self>> {
        if const { G::NATIVE.is_permutations() } {
            Ok(Some(Self::native(source)))
        } else {
            Ok(source.derived(|source| Ok(Offered(Self::coded(source)?)))?.0.as_ref().map(|image| image.of(source)))
        }
    }

    fn native(source: &Subgroup<G>) -> Self {
        Self { source: source.clone(), group: Same::witness().subgroup(source).clone(), way: None }
    }

    fn coded(source: &Subgroup<G>) -> Result<Option<Self>> {
        let (arithmetic, control) = (source.arithmetic(), source.control());
        let Some(coding) = arithmetic.as_permutations(source.generators(), control)? else { return Ok(None) };
        let mut codes = Vec::new();
        for g in source.generators() {
            codes.push(coding.encode(g));
        }
        let codes = Codes::new(codes, coding.encode(&arithmetic.identity()), control)?;
        let group = codes.group.clone();
        Ok(Some(Self::assemble(source, group, Arc::new(Coded { arithmetic: arithmetic.clone(), coding, codes }))))
    }

    /// The image under `map`. The caller vouches that its kernel is trivial.
    #[doc(hidden)]
    pub fn from_isomorphism(map: Homomorphism<G, Sym>) -> Result<Self> {
        let source = map.source().clone();
        let group = generated(map.generator_images(), source.order()?, source.control())?;
        Ok(Self::assemble(&source, group, Arc::new(map)))
    }

    /// The image `group`, whose generators are what `way` makes of those of `source`.
    #[doc(hidden)]
    pub fn assemble(source: &Subgroup<G>, group: PermGroup, way: Way<G::Element>) -> Self {
        Self { source: source.clone(), group, way: Some(way) }
    }

    /// An image that was kept, for the present handle of its `source` and under that one's control.
    #[doc(hidden)]
    #[must_use]
    pub fn of(&self, source: &Subgroup<G>) -> Self {
        Self { source: source.clone(), group: self.group.with_control(source.control().clone()), way: self.way.clone() }
    }

    /// The original group.
    pub fn source(&self) -> &Subgroup<G> {
        &self.source
    }

    /// The permutation group. Its generators are the images of the original's.
    pub fn group(&self) -> &PermGroup {
        &self.group
    }

    /// The permutation of `g`, or `None` if it is no member. Every permutation stands for itself.
    #[doc(hidden)]
    pub fn apply_if_member(&self, g: &G::Element) -> Result<Option<Perm>> {
        match &self.way {
            Some(way) => way.apply(g, self.source.control()),
            None => Ok(Some(Same::<G, Sym>::witness().element(g).clone())),
        }
    }

    /// The permutation of a member.
    pub fn apply(&self, g: &G::Element) -> Result<Perm> {
        self.apply_if_member(g)?.ok_or_else(not_a_member)
    }

    /// The member with the permutation `g`.
    pub fn preimage(&self, g: &Perm) -> Result<G::Element> {
        match &self.way {
            Some(way) => way.preimage(g, self.source.control())?.ok_or_else(not_a_member),
            None => Ok(Same::<Sym, G>::witness().element(g).clone()),
        }
    }

    /// The image of a subgroup of the original.
    #[inline(never)]
    pub fn image_of(&self, subgroup: &Subgroup<G>) -> Result<PermGroup> {
        if const { G::NATIVE.is_permutations() } {
            return Ok(Same::witness().subgroup(subgroup).clone());
        }
        self.source.check_comparable(subgroup)?;
        let mut images = Vec::new();
        for g in subgroup.generators() {
            images.push(self.apply(g)?);
        }
        self.group.sibling(images)?.assume_inside(&self.group)
    }

    /// The subgroup of the original with the image `subgroup`. It knows its order.
    #[inline(never)]
    pub fn preimage_of(&self, subgroup: &PermGroup) -> Result<Subgroup<G>> {
        if const { G::NATIVE.is_permutations() } {
            return Ok(Same::witness().subgroup(subgroup).clone());
        }
        let mut generators = Vec::new();
        for g in subgroup.generators() {
            generators.push(self.preimage(g)?);
        }
        Ok(self.source.sibling(generators)?.assume_order(subgroup.order()?))
    }
}

impl<G: Faithful> fmt::Debug for PermutationImage<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PermutationImage").field("source", &self.source).field("group", &self.group).finish()
    }
}

fn generated(generators: &[Perm], order: BigUint, control: &Control) -> Result<PermGroup> {
    Ok(PermGroup::new(Sym, generators.to_vec())?.with_control(control.clone()).assume_order(order))
}

/// The way that a backend's coding gives.
struct Coded<G: Faithful> {
    arithmetic: G,
    coding: Coding<G::Element>,
    codes: Codes,
}

/// The group that the codes of the generators generate.
struct Codes {
    group: PermGroup,
    degree: usize,
}

impl Codes {
    fn new(generators: Vec<Option<Vec<u32>>>, identity: Option<Vec<u32>>, control: &Control) -> Result<Self> {
        let lacking = || schreier_core::Error::input("`as_permutations` gives a member no code; run `laws::faithful`");
        let generators = generators.into_iter().map(|code| Perm::from_images(code.ok_or_else(lacking)?));
        let group = PermGroup::new(Sym, generators.collect::<Result<Vec<_>>>()?)?.with_control(control.clone());
        Ok(Self { group, degree: identity.ok_or_else(lacking)?.len() })
    }

    fn contains(&self, g: &Perm, control: &Control) -> Result<bool> {
        self.group.with_control(control.clone()).contains(g)
    }

    fn member(&self, code: Vec<u32>, control: &Control) -> Result<Option<Perm>> {
        let g = Perm::from_images(code)?;
        Ok(self.contains(&g, control)?.then_some(g))
    }

    fn code(&self, g: &Perm, control: &Control) -> Result<Option<Vec<u32>>> {
        Ok(self.contains(g, control)?.then(|| g.images(self.degree)))
    }
}

impl<G: Faithful> Translation<G::Element, Perm> for Coded<G> {
    fn apply(&self, g: &G::Element, control: &Control) -> Result<Option<Perm>> {
        let Ok(g) = admitted(&self.arithmetic, g) else { return Ok(None) };
        let Some(code) = self.coding.encode(&g) else { return Ok(None) };
        self.codes.member(code, control)
    }

    fn preimage(&self, g: &Perm, control: &Control) -> Result<Option<G::Element>> {
        Ok(self.codes.code(g, control)?.map(|code| self.coding.decode(&code)))
    }
}
