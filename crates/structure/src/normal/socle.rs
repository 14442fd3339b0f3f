//! The socle of a group with trivial radical, as a direct product of simple groups.
//!
//! The conjugates of a simple subnormal subgroup make up a minimal normal subgroup N. Every other minimal normal
//! subgroup centralizes N, and the centralizer is normal and meets N trivially. So its socle is the rest of the socle.

use std::ops::Range;
use std::sync::Arc;

use itertools::Itertools;
use schreier_core::{BigUint, Error, Homomorphism, Result};
use schreier_perm::{Perm, PermGroup, Sym};

use super::SimpleFactor;
use super::centralizer::centralizer_of_normal;
use crate::numbered_orbits::close_list;
use crate::orders::factorize_order;

/// The socle of a group with trivial radical.
#[derive(Clone, Debug)]
pub(crate) struct Socle {
    group: PermGroup,
    factors: Arc<Vec<SimpleFactor>>,
    classes: Vec<Range<usize>>,
    /// The images of the group's generators in the action on the factors.
    images: Vec<Vec<u32>>,
}

impl Socle {
    pub(crate) fn new(group: &PermGroup) -> Result<Self> {
        let images = vec![Vec::new(); group.generators().len()];
        let mut socle = Self { group: group.clone(), factors: Arc::default(), classes: Vec::new(), images };
        let mut rest = group.clone();
        while !rest.is_trivial() {
            let class = socle.add_conjugates(SimpleFactor::find(&rest)?)?;
            let normal = socle.product(class)?;
            if is_solvable_order(&(rest.order()? / normal.order()?)) {
                break;
            }
            rest = centralizer_of_normal(&rest, &normal)?;
        }
        Ok(socle)
    }

    fn add_conjugates(&mut self, first: SimpleFactor) -> Result<Range<usize>> {
        let (start, factors) = (self.factors.len(), Arc::make_mut(&mut self.factors));
        factors.push(first);
        let images = close_list(start..start + 1, self.group.generators(), |place, g| {
            self.group.control().check()?;
            if let Some(known) = place_of_conjugate(factors, place, g) {
                return Ok(known);
            }
            factors.push(factors[place].carried(&self.group, |x| Ok(x.conjugate(g)))?);
            Ok(factors.len() - 1)
        })?;
        self.images.iter_mut().zip(images).for_each(|(all, new)| all.extend(new));
        self.classes.push(start..factors.len());
        Ok(start..factors.len())
    }

    /// The simple factors.
    pub(crate) fn factors(&self) -> &[SimpleFactor] {
        &self.factors
    }

    /// The runs of conjugate factors, each of which makes up one minimal normal subgroup.
    pub(crate) fn classes(&self) -> &[Range<usize>] {
        &self.classes
    }

    pub(crate) fn order(&self) -> BigUint {
        self.order_of(0..self.factors.len())
    }

    fn order_of(&self, range: Range<usize>) -> BigUint {
        self.factors[range].iter().map(|factor| factor.name.order()).product()
    }

    /// The product of the factors in `range`. It knows its order.
    pub(crate) fn product(&self, range: Range<usize>) -> Result<PermGroup> {
        if let [factor] = &self.factors[range.clone()] {
            return Ok(factor.group.clone());
        }
        let generators = self.factors[range.clone()].iter().flat_map(|factor| factor.group.generators());
        Ok(self.group.sibling(generators.cloned())?.assume_order(self.order_of(range)))
    }

    /// The product of all the factors.
    pub(crate) fn subgroup(&self) -> Result<PermGroup> {
        self.product(0..self.factors.len())
    }

    /// How `g`, which normalizes the socle, permutes the factors.
    pub(crate) fn permutation(&self, g: &Perm) -> Result<Perm> {
        let image = |place| place_of_conjugate(&self.factors, place, g).map(|place| place as u32);
        let images: Option<Vec<_>> = (0..self.factors.len()).map(image).collect();
        Perm::from_images(images.ok_or_else(|| Error::input("the element does not normalize the socle"))?)
    }

    /// The action of the group on the factors.
    pub(crate) fn action(&self) -> Result<Homomorphism<Sym, Sym>> {
        let images: Vec<_> = self.images.iter().map(Perm::from_images).try_collect()?;
        Homomorphism::assume_images(&self.group, Sym, images)
    }
}

/// The place among `factors` of the conjugate by `g` of the one at `place`. A nontrivial element of one factor of
/// the socle commutes with all factors but that one.
fn place_of_conjugate(factors: &[SimpleFactor], place: usize, g: &Perm) -> Option<usize> {
    let x = factors[place].group.generators().iter().find(|x| !x.is_identity())?.conjugate(g);
    let point = x.moved_points().next()?;
    factors.iter().map(|factor| factor.group.generators()).position(|generators| {
        generators.iter().any(|y| y.image(point) != point) && generators.iter().any(|y| !x.commutes_with(y))
    })
}

/// Whether no nonabelian simple group has an order that divides `order`, by Burnside and by Feit and Thompson.
fn is_solvable_order(order: &BigUint) -> bool {
    order.trailing_zeros() < Some(2) || factorize_order(order).len() < 3
}
