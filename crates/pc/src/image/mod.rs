//! A polycyclic presentation for a solvable group of any backend.

mod blocks;
pub(crate) mod offered;

use std::sync::Arc;

use itertools::Itertools;
use schreier_core::internal::Same;
use schreier_core::{Error, Faithful, PolycyclicSequence, Result, Subgroup};
use schreier_perm::Sym;

use crate::induced::{present, substitute};
use crate::{PcElement, PcGroup, PcPresentation, PcSubgroup, PcWord};

/// A finite solvable group as a [`PcGroup`] with prime relative orders, with elements and subgroups carried both ways.
///
/// ```
/// use schreier::pc::PcImage;
/// use schreier::perm::groups::symmetric;
///
/// let image = PcImage::new(&symmetric(4)?)?.expect("Sym(4) is solvable");
/// let sylow = image.preimage_of(&image.group().whole().sylow_subgroup(2)?)?;
/// assert_eq!(sylow.order()?, 8u32.into());
/// assert!(PcImage::new(&symmetric(5)?)?.is_none());
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PcImage<G: Faithful> {
    source: Subgroup<G>,
    sequence: Arc<PolycyclicSequence<G>>,
    group: PcGroup,
}

impl<G: Faithful> PcImage<G> {
    /// A presentation of `source` along an elementary abelian normal series; `None` if that group is not solvable.
    ///
    /// It is found once, and kept with `source`.
    #[inline(never)]
    pub fn new(source: &Subgroup<G>) -> Result<Option<Self>> {
        let Some(Self { sequence, group, .. }) = &*source.derived(Self::find)? else { return Ok(None) };
        let group = group.with_control(source.control().clone());
        Ok(Some(Self { source: source.clone(), sequence: sequence.clone(), group }))
    }

    fn find(source: &Subgroup<G>) -> Result<Option<Self>> {
        let Some(sequence) = source.polycyclic_sequence()? else { return Ok(None) };
        let sequence = sequence.refined(&normal_series(source, &sequence)?, source.control())?;
        let blank = PcPresentation::new(sequence.elements().len()).with_control(source.control().clone());
        let orders = sequence.relative_orders().iter().map(|&order| Some(order.into()));
        let group = present(blank, source.arithmetic(), sequence.elements(), orders, |g| word(&sequence, g))?;
        Ok(Some(Self { source: source.clone(), sequence: Arc::new(sequence), group }))
    }

    /// The original group.
    pub fn source(&self) -> &Subgroup<G> {
        &self.source
    }

    /// The elements of the original that the generators of the presentation stand for.
    pub fn sequence(&self) -> &PolycyclicSequence<G> {
        &self.sequence
    }

    /// The group of the presentation.
    pub fn group(&self) -> &PcGroup {
        &self.group
    }

    /// The exponent vector of a member.
    pub fn apply(&self, g: &G::Element) -> Result<PcElement> {
        let mut g = [g.clone()];
        self.source.arithmetic().admit(&mut g)?;
        Ok(self.group.evaluate(&word(&self.sequence, &g[0])?))
    }

    /// The member with the exponent vector `g`.
    pub fn preimage(&self, g: &PcElement) -> Result<G::Element> {
        self.group.check(g).map(|()| substitute(self.source.arithmetic(), &g.word(), |i| &self.sequence.elements()[i]))
    }

    /// The image of a subgroup of the original.
    pub fn image_of(&self, subgroup: &Subgroup<G>) -> Result<PcSubgroup> {
        self.source.check_comparable(subgroup)?;
        PcSubgroup::new(&self.group, subgroup.generators().iter().map(|g| self.apply(g)).collect::<Result<Vec<_>>>()?)
    }

    /// The subgroup of the original with the image `subgroup`. It knows its order.
    pub fn preimage_of(&self, subgroup: &PcSubgroup) -> Result<Subgroup<G>> {
        self.group.check_owns(subgroup)?;
        let generators: Vec<_> = subgroup.few_generators().iter().map(|g| self.preimage(g)).try_collect()?;
        Ok(self.source.sibling(generators)?.assume_order(subgroup.order().expect("the group is finite")))
    }
}

/// The normal subgroups that the backend suggests for the series to pass through.
fn normal_series<G: Faithful>(source: &Subgroup<G>, sequence: &PolycyclicSequence<G>) -> Result<Vec<Vec<G::Element>>> {
    if const { G::NATIVE.is_permutations() } {
        let same = Same::<G, Sym>::witness();
        let terms = sequence.elements().iter().map(|g| same.element(g).clone()).collect();
        let kernels = blocks::kernels(same.subgroup(source), terms, sequence.relative_orders())?;
        Ok(kernels.iter().map(|kernel| kernel.iter().map(|g| same.back().element(g).clone()).collect()).collect())
    } else {
        Ok(Vec::new())
    }
}

fn word<G: Faithful>(sequence: &PolycyclicSequence<G>, g: &G::Element) -> Result<PcWord> {
    let exponents = sequence.exponents(g).ok_or_else(|| Error::input("the element is not in the group"))?;
    Ok(exponents.into_iter().enumerate().collect())
}
