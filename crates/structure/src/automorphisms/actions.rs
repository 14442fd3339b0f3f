//! Permutation actions of an automorphism group: on a small characteristic set, on classes and on subgroups.

use itertools::Itertools;
use schreier_core::textbook::try_orbit_within;
use schreier_core::{BigUint, Error, Faithful, Group, Homomorphism, OnPoints, Result, Subgroup};
use schreier_perm::{Induce, Induced, Perm, Sym};
use schreier_search::internal::polycyclic_model;
use schreier_support::sorted_by_key;

use super::{Aut, Automorphism, AutomorphismGroup};
use crate::numbered_orbits::close_list;
use crate::orders::{factorize_order, factorize_pc_order};
use crate::{ConjugacyClass, Structure};

/// The random elements whose powers are tried for short orbits.
const SAMPLES: usize = 12;
/// Orbits are listed up to a limit that starts here and grows by this factor, so that long ones cost little.
const FIRST_LIMIT: usize = 8;
const LIMIT_GROWTH: usize = 3;
/// What an orbit keeps for each point beside the point itself: its hash, its place in the table and its edge.
const BYTES_PER_ENTRY: usize = 48;

impl<G: Faithful + Group> AutomorphismGroup<G> {
    /// A faithful action on a union of short orbits of elements, which together generate G.
    ///
    /// ```
    /// use schreier::structure::automorphisms::Automorphisms;
    /// let (action, elements) = schreier::perm::groups::symmetric(6)?.automorphism_group()?.action_on_elements()?;
    /// assert_eq!((elements.len(), action.image()?.order()?), (30, 1440u32.into()));
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn action_on_elements(&self) -> Result<Induced<Aut<G>, G::Element>> {
        let (group, mut candidates) = (self.group(), self.elements_of_prime_power_order()?);
        let (order, mut generated) = (group.order()?, group.trivial_subgroup());
        let (mut seeds, mut limit) = (Vec::new(), FIRST_LIMIT);
        while generated.order()? < order {
            let (mut short, mut long) = (Vec::<Vec<_>>::new(), Vec::new());
            for g in candidates {
                if !generated.contains(&g)? && !short.iter().any(|orbit| orbit.contains(&g)) {
                    match self.short_orbit(&g, limit)? {
                        Some(orbit) => short.push(orbit),
                        None => long.push(g),
                    }
                }
            }
            for orbit in sorted_by_key(short, Vec::len) {
                seeds.extend((!generated.contains(&orbit[0])?).then(|| orbit[0].clone()));
                for g in orbit {
                    if !generated.contains(&g)? {
                        generated = generated.closure(&[g])?.assume_order_at_most(order.clone());
                    }
                }
            }
            (candidates, limit) = (long, LIMIT_GROWTH * limit);
        }
        self.to_subgroup()?.induced_action(&OnPoints, &seeds)
    }

    /// The powers of prime-power order of the generators and of a few random elements.
    fn elements_of_prime_power_order(&self) -> Result<Vec<G::Element>> {
        let (group, mut rng) = (self.group(), self.group().control().rng());
        let (arithmetic, order) = (group.arithmetic(), group.order()?);
        let random: Vec<_> = (0..SAMPLES).map(|_| group.random(&mut rng)).try_collect()?;
        let factors = match polycyclic_model(group)? {
            Some(model) => factorize_pc_order(model.group())?,
            None => factorize_order(&order),
        };
        let mut elements = Vec::new();
        for (prime, exponent) in factors {
            let cofactor = (&order / BigUint::from(prime).pow(exponent)).into();
            for g in group.generators().iter().chain(&random) {
                group.control().check()?;
                let next = |g: &G::Element| Some(arithmetic.big_power(g, &prime.into()));
                let powers = std::iter::successors(Some(arithmetic.big_power(g, &cofactor)), next);
                elements.extend(powers.take_while(|g| !arithmetic.is_identity(g)));
            }
        }
        Ok(elements.into_iter().unique().collect())
    }

    /// The orbit of `g`, unless it has more than `limit` elements.
    fn short_orbit(&self, g: &G::Element, limit: usize) -> Result<Option<Vec<G::Element>>> {
        let (control, bytes) = (self.group().control(), size_of_val(g) + self.group().arithmetic().heap_bytes(g));
        let (generators, mut images) = (self.generators(), 0);
        let orbit = try_orbit_within(limit, [g.clone()], generators, |point, automorphism| {
            images += 1;
            control.check()?;
            // There are no more points than images so far.
            control.check_memory("an orbit of elements", (bytes + BYTES_PER_ENTRY) * images.min(limit))?;
            automorphism.apply(point)
        })?;
        Ok(orbit.map(|orbit| orbit.points.into_iter().collect()))
    }

    /// The action on the conjugacy classes of G.
    ///
    /// ```
    /// use schreier::structure::automorphisms::Automorphisms;
    /// let (action, classes) = schreier::perm::groups::alternating(5)?.automorphism_group()?.action_on_classes()?;
    /// assert_eq!((classes.len(), action.image()?.order()?), (5, 2u32.into()));
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn action_on_classes(&self) -> Result<Induced<Aut<G>, ConjugacyClass<G>>> {
        let classes = self.group().conjugacy_classes()?;
        let list = classes.clone();
        let rule = move |automorphism: &Automorphism<G>| {
            permutation(&list, |class| {
                let image = automorphism.apply(class.representative())?;
                let is_alike = |other: &ConjugacyClass<G>| {
                    (other.size(), other.element_order()) == (class.size(), class.element_order())
                };
                position(&list, |other| Ok(is_alike(other) && other.contains(&image)?))
            })
        };
        Ok((Homomorphism::assume_rule(&self.to_subgroup()?, Sym, rule)?, classes))
    }

    /// The action on all the images of the subgroups `seeds` of G. The distinct seeds get the first numbers.
    ///
    /// ```
    /// use schreier::structure::automorphisms::Automorphisms;
    /// let group = schreier::perm::groups::symmetric(6)?;
    /// let (_, copies) = group.automorphism_group()?.action_on_subgroups(&[group.pointwise_stabilizer(&[0])?])?;
    /// assert_eq!(copies.len(), 12);
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn action_on_subgroups(&self, seeds: &[Subgroup<G>]) -> Result<Induced<Aut<G>, Subgroup<G>>> {
        let mut subgroups = Vec::new();
        for seed in seeds {
            if !seed.is_subgroup_of(self.group())? {
                return Err(Error::input("the subgroup does not lie in the group"));
            }
            number_in(&mut subgroups, seed.clone())?;
        }
        close_list(0..subgroups.len(), self.generators(), |number, automorphism| {
            self.group().control().report("orbit of subgroups", subgroups.len() as u64, None)?;
            let image = automorphism.image_of(&subgroups[number])?;
            number_in(&mut subgroups, image)
        })?;
        let list = subgroups.clone();
        let rule = move |automorphism: &Automorphism<G>| {
            permutation(&list, |subgroup| {
                let image = automorphism.image_of(subgroup)?;
                position(&list, |known| known.equals(&image))
            })
        };
        Ok((Homomorphism::assume_rule(&self.to_subgroup()?, Sym, rule)?, subgroups))
    }
}

/// The position of `subgroup` in `list`, to which it is appended if it is new.
fn number_in<G: Faithful>(list: &mut Vec<Subgroup<G>>, subgroup: Subgroup<G>) -> Result<usize> {
    Ok(position(list, |known| known.equals(&subgroup))?.unwrap_or_else(|| {
        list.push(subgroup);
        list.len() - 1
    }))
}

fn position<T>(list: &[T], is_wanted: impl Fn(&T) -> Result<bool>) -> Result<Option<usize>> {
    list.iter().enumerate().find_map(|(k, item)| is_wanted(item).map(|yes| yes.then_some(k)).transpose()).transpose()
}

/// The permutation of an invariant `list` that takes each item to the position `image(item)`.
fn permutation<T>(list: &[T], image: impl Fn(&T) -> Result<Option<usize>>) -> Result<Perm> {
    let images = list.iter().map(|item| Ok(image(item)?.expect("the list is invariant") as u32));
    Perm::from_images(images.collect::<Result<Vec<_>>>()?)
}
