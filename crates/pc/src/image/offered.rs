//! The polycyclic group that a backend offers: a `PcGroup` itself, or a coding by exponents.

use std::fmt;
use std::sync::Arc;

use schreier_core::internal::{Same, Translation, admitted};
use schreier_core::{BlackBox, Coding, Control, Error, Faithful, Result, Subgroup};

use crate::induced::present;
use crate::{PcElement, PcGroup, PcPresentation, PcSubgroup, PcWord};

/// A group as a [`PcSubgroup`] on corresponding generators, with elements and subgroups carried both ways.
#[derive(Clone)]
pub struct PcModel<G: Faithful> {
    source: Subgroup<G>,
    group: PcSubgroup,
    /// `None` if `G` is [`PcGroup`].
    way: Option<Arc<dyn Translation<G::Element, PcElement>>>,
}

/// The model as it is kept with the group.
struct Offered<G: Faithful>(Option<PcModel<G>>);

impl<G: Faithful> PcModel<G> {
    /// The model of `source`, if its backend is polycyclic or has [`Faithful::as_polycyclic`]. It is found once.
    #[inline(never)]
    pub fn offered(source: &Subgroup<G>) -> Result<Option<Self>> {
        let kept = source.derived(|source| Ok(Offered(Self::find(source)?)))?;
        let Some(Self { group, way, .. }) = &kept.0 else { return Ok(None) };
        Ok(Some(Self { source: source.clone(), group: under(group, source.control()), way: way.clone() }))
    }

    fn find(source: &Subgroup<G>) -> Result<Option<Self>> {
        if const { G::NATIVE.is_polycyclic() } {
            let group = PcSubgroup::try_from(Same::<G, PcGroup>::witness().subgroup(source))?;
            return Ok(Some(Self { source: source.clone(), group, way: None }));
        }
        let (arithmetic, control) = (source.arithmetic(), source.control());
        let Some((orders, coding)) = arithmetic.as_polycyclic(source.generators(), control)? else { return Ok(None) };
        let sequence: Vec<_> = (0..orders.len()).map(|i| coding.decode(&unit(i, orders.len()))).collect();
        let blank = PcPresentation::new(orders.len()).with_control(control.clone());
        let relative_orders = orders.iter().map(|&order| Some(order.into()));
        let whole = present(blank, arithmetic, &sequence, relative_orders, |g| word(coding.encode(g), &orders))?;
        let mut generators = Vec::new();
        for g in source.generators() {
            generators.push(whole.evaluate(&word(coding.encode(g), &orders)?));
        }
        let group = PcSubgroup::new(&whole, generators)?;
        let way = Coded { arithmetic: arithmetic.clone(), coding, orders, group: group.clone() };
        Ok(Some(Self { source: source.clone(), group, way: Some(Arc::new(way)) }))
    }

    /// The polycyclic group.
    pub fn group(&self) -> &PcSubgroup {
        &self.group
    }

    /// The exponent vector of `g`, or `None` if it is no member. Every exponent vector stands for itself.
    pub fn apply_if_member(&self, g: &G::Element) -> Result<Option<PcElement>> {
        match &self.way {
            Some(way) => way.apply(g, self.source.control()),
            None => Ok(Some(Same::<G, PcGroup>::witness().element(g).clone())),
        }
    }

    /// The exponent vector of a member.
    pub fn apply(&self, g: &G::Element) -> Result<PcElement> {
        self.apply_if_member(g)?.ok_or_else(outside)
    }

    /// The member with the exponent vector `g`.
    pub fn preimage(&self, g: &PcElement) -> Result<G::Element> {
        match &self.way {
            Some(way) => way.preimage(g, self.source.control())?.ok_or_else(outside),
            None => Ok(Same::<PcGroup, G>::witness().element(g).clone()),
        }
    }

    /// The image of a subgroup of the original, or for a `PcGroup` of any group, under the original's control.
    #[inline(never)]
    pub fn image_of(&self, subgroup: &Subgroup<G>) -> Result<PcSubgroup> {
        if const { G::NATIVE.is_polycyclic() } {
            let model = Self::offered(&subgroup.with_control(self.source.control().clone()))?;
            return Ok(model.expect("a polycyclic group is its own model").group);
        }
        let mut images = Vec::new();
        for g in subgroup.generators() {
            images.push(self.apply(g)?);
        }
        self.group.sibling(images)
    }

    /// The subgroup of the original with the finite image `subgroup`. It knows its order.
    #[inline(never)]
    pub fn preimage_of(&self, subgroup: &PcSubgroup) -> Result<Subgroup<G>> {
        if const { G::NATIVE.is_polycyclic() } {
            return Ok(Same::witness().subgroup(&subgroup.to_subgroup()?).clone());
        }
        let mut generators = Vec::new();
        for g in subgroup.few_generators() {
            generators.push(self.preimage(g)?);
        }
        Ok(self.source.sibling(generators)?.assume_order(subgroup.order().expect("a coded group is finite")))
    }
}

impl<G: Faithful> fmt::Debug for PcModel<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PcModel").field("source", &self.source).field("group", &self.group).finish()
    }
}

/// `group` under `control`. If it is there already, it keeps what it has cached.
fn under(group: &PcSubgroup, control: &Control) -> PcSubgroup {
    if group.control().is(control) { group.clone() } else { group.with_control(control.clone()) }
}

fn outside() -> Error {
    Error::input("the element is not in the group")
}

fn unit(index: usize, len: usize) -> Vec<u32> {
    (0..len).map(|place| u32::from(place == index)).collect()
}

/// The normal word with the exponents in `code`.
fn word(code: Option<Vec<u32>>, orders: &[u32]) -> Result<PcWord> {
    let is_reduced =
        |code: &Vec<u32>| code.len() == orders.len() && code.iter().zip(orders).all(|(e, order)| e < order);
    let fault =
        || Error::input("`as_polycyclic` gives a member no code, or too large an exponent; run `laws::faithful`");
    Ok(code.filter(is_reduced).ok_or_else(fault)?.into_iter().map(u64::from).enumerate().collect())
}

/// The way that a backend's coding gives.
struct Coded<G: BlackBox> {
    arithmetic: G,
    coding: Coding<G::Element>,
    orders: Vec<u32>,
    group: PcSubgroup,
}

fn member(group: &PcSubgroup, code: Vec<u32>, orders: &[u32]) -> Result<Option<PcElement>> {
    let g = group.arithmetic().evaluate(&word(Some(code), orders)?);
    Ok(group.contains(&g)?.then_some(g))
}

fn code(group: &PcSubgroup, g: &PcElement) -> Result<Option<Vec<u32>>> {
    let exponents = || (0..group.arithmetic().len()).map(|i| g.small_exponent(i) as u32).collect();
    Ok(group.contains(g)?.then(exponents))
}

impl<G: BlackBox> Translation<G::Element, PcElement> for Coded<G> {
    fn apply(&self, g: &G::Element, _: &Control) -> Result<Option<PcElement>> {
        let Ok(g) = admitted(&self.arithmetic, g) else { return Ok(None) };
        let Some(code) = self.coding.encode(&g) else { return Ok(None) };
        member(&self.group, code, &self.orders)
    }

    fn preimage(&self, g: &PcElement, _: &Control) -> Result<Option<G::Element>> {
        Ok(code(&self.group, g)?.map(|code| self.coding.decode(&code)))
    }
}
