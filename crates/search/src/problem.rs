//! Carries a problem with several groups and elements into the backend that solves it, and the answer back.
//!
//! They need not lie in the group that is searched. Then the model is that of the group which they all generate.

use schreier_core::{Faithful, Result, Subgroup};
use schreier_pc::internal::PcModel;
use schreier_pc::{PcElement, PcSubgroup};
use schreier_perm::{Perm, PermGroup, PermutationImage};

use crate::backend::{self, Model};

/// The groups and elements of a problem, in one backend.
pub(crate) struct Data<S, E> {
    pub(crate) groups: Vec<S>,
    pub(crate) elements: Vec<E>,
}

/// The method of each backend, with results `P` and `Q`.
type ForPermutations<'a, P> = &'a dyn Fn(&Data<PermGroup, Perm>) -> Result<P>;
type ForPolycyclic<'a, Q> = &'a dyn Fn(&Data<PcSubgroup, PcElement>) -> Result<Q>;

/// A problem on some groups and elements.
pub(crate) struct Problem<'a, G: Faithful> {
    /// The group that is searched. It gives the control.
    group: &'a Subgroup<G>,
    others: &'a [&'a Subgroup<G>],
    elements: &'a [G::Element],
}

impl<'a, G: Faithful> Problem<'a, G> {
    /// The first of `groups` is the one that is searched.
    pub(crate) fn new(groups: &'a [&'a Subgroup<G>], elements: &'a [G::Element]) -> Self {
        Self { group: groups[0], others: &groups[1..], elements }
    }

    /// The answer to a problem that asks for a subgroup.
    #[inline(never)]
    pub(crate) fn subgroup(
        &self,
        permutations: ForPermutations<'_, PermGroup>,
        polycyclic: ForPolycyclic<'_, PcSubgroup>,
    ) -> Result<Subgroup<G>> {
        let joint = self.joint(false)?;
        match Model::of(joint.as_ref().unwrap_or(self.group))? {
            Model::Permutations(image) => image.preimage_of(&permutations(&self.in_permutations(&image, &joint)?)?),
            Model::Polycyclic(model) => model.preimage_of(&polycyclic(&self.in_polycyclic(&model, &joint)?)?),
        }
    }

    /// The answer to a problem that asks for an element.
    #[inline(never)]
    pub(crate) fn element(
        &self,
        permutations: ForPermutations<'_, Option<Perm>>,
        polycyclic: Option<ForPolycyclic<'_, Option<PcElement>>>,
    ) -> Result<Option<G::Element>> {
        let joint = self.joint(polycyclic.is_none())?;
        let whole = joint.as_ref().unwrap_or(self.group);
        if let Some(polycyclic) = polycyclic
            && let Some(model) = backend::polycyclic_model(whole)?
        {
            return polycyclic(&self.in_polycyclic(&model, &joint)?)?.map(|g| model.preimage(&g)).transpose();
        }
        let image = backend::permutation_image(whole)?;
        permutations(&self.in_permutations(&image, &joint)?)?.map(|g| image.preimage(&g)).transpose()
    }

    /// The group that everything generates, unless the model of the searched group takes it all.
    #[inline(never)]
    fn joint(&self, wants_permutations: bool) -> Result<Option<Subgroup<G>>> {
        if backend::takes_outsiders::<G>(wants_permutations) {
            return Ok(None);
        }
        let mut given = Vec::new();
        for other in self.others {
            given.extend_from_slice(self.group.adopt(other)?.generators());
        }
        given.extend_from_slice(self.elements);
        let mut outside = Vec::new();
        for g in &given {
            if !backend::contains(self.group, g)? {
                outside.push(g.clone());
            }
        }
        Ok(if outside.is_empty() { None } else { Some(self.group.closure(&outside)?) })
    }

    #[inline(never)]
    fn in_permutations(
        &self,
        image: &PermutationImage<G>,
        joint: &Option<Subgroup<G>>,
    ) -> Result<Data<PermGroup, Perm>> {
        let first = if joint.is_some() { image.image_of(self.group)? } else { image.group().clone() };
        let mut data = Data { groups: vec![first], elements: Vec::new() };
        for other in self.others {
            data.groups.push(image.image_of(other)?.with_control(self.group.control().clone()));
        }
        for g in self.elements {
            data.elements.push(image.apply(g)?);
        }
        Ok(data)
    }

    #[inline(never)]
    fn in_polycyclic(&self, model: &PcModel<G>, joint: &Option<Subgroup<G>>) -> Result<Data<PcSubgroup, PcElement>> {
        let first = if joint.is_some() { model.image_of(self.group)? } else { model.group().clone() };
        let mut data = Data { groups: vec![first], elements: Vec::new() };
        for other in self.others {
            data.groups.push(model.image_of(other)?);
        }
        for g in self.elements {
            data.elements.push(model.apply(g)?);
        }
        Ok(data)
    }
}
