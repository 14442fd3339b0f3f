//! Groups with trivial radical, inside the automorphism group of their socle (Cannon and Holt).
//!
//! If the socle of Q is the product of kᵢ copies of simple groups Tᵢ, its automorphism group W is the product of the
//! Aut(Tᵢ) wr Sym(kᵢ). Conjugation embeds Q in W, and Aut(Q) is its normalizer there. Two such groups are isomorphic
//! exactly when they are conjugate in W. Both searches are made modulo the socle, in the product of the
//! Out(Tᵢ) wr Sym(kᵢ), on just kᵢ·|Out(Tᵢ)| points for each i.

mod generator_images;
mod simple;

use std::ops::Range;

use itertools::Itertools;
use schreier_core::{BigUint, Error, Homomorphism, Result};
use schreier_perm::internal::SchreierVector;
use schreier_perm::{Perm, PermGroup, PermGroupExt, Sym};
use schreier_search::Search;
use schreier_support::integers::factorial;

use self::generator_images::Pair;
use self::simple::SimpleAutomorphisms;
use super::lifting::{Representation, Section, Tower};
use crate::normal::{SimpleFactor, Socle};

/// The group W for one socle.
pub(crate) struct Wreath {
    /// For each type of factor, one of them and its automorphisms.
    kinds: Vec<(SimpleFactor, SimpleAutomorphisms)>,
    slots: Vec<Slot>,
    /// W modulo the socle.
    outer: PermGroup,
}

/// The place of one simple factor.
struct Slot {
    kind: usize,
    points: Range<usize>,
    /// Its points in the action of W modulo the socle, one for each coset of T in Aut(T).
    cosets: Range<usize>,
}

/// An element of W: for each slot, the slot to which it goes and the automorphism of T that is applied on the way.
type Components = Vec<(usize, Perm)>;

/// A group between the socle and W, on generators that correspond to the original ones.
pub(crate) struct Embedded {
    pub(crate) group: PermGroup,
    modulo_socle: PermGroup,
}

impl Wreath {
    /// W for the `socle` of `group`.
    pub(crate) fn new(group: &PermGroup, socle: &Socle) -> Result<Self> {
        let mut wreath = Self { kinds: Vec::new(), slots: Vec::new(), outer: group.trivial_subgroup() };
        let (mut generators, mut order) = (Vec::new(), BigUint::from(1u8));
        for (index, factor) in socle.factors().iter().enumerate() {
            if socle.factors()[..index].iter().any(|earlier| earlier.name == factor.name) {
                continue;
            }
            let outer = factor.name.outer_order() as usize;
            let automorphisms = SimpleAutomorphisms::new(&without_gaps(&factor.model)?, outer)?;
            let count = socle.factors().iter().filter(|other| other.name == factor.name).count();
            let start = wreath.add_slots(count, &automorphisms);
            generators.extend(wreath_generators(start, count, &automorphisms)?);
            order *= BigUint::from(outer).pow(count as u32) * factorial(count as u64);
            wreath.kinds.push((factor.clone(), automorphisms));
        }
        wreath.outer = group.sibling(generators)?.assume_order(order);
        Ok(wreath)
    }

    /// Adds slots of the next kind, and returns the first of their cosets.
    fn add_slots(&mut self, count: usize, automorphisms: &SimpleAutomorphisms) -> usize {
        let ends = |slots: &[Slot]| slots.last().map_or((0, 0), |slot| (slot.points.end, slot.cosets.end));
        let start = ends(&self.slots).1;
        for _ in 0..count {
            let (point, coset) = ends(&self.slots);
            let (points, cosets) = (point..point + automorphisms.degree(), coset..coset + automorphisms.cosets().len());
            self.slots.push(Slot { kind: self.kinds.len(), points, cosets });
        }
        start
    }

    fn simple(&self, slot: usize) -> &SimpleAutomorphisms {
        &self.kinds[self.slots[slot].kind].1
    }

    /// `group` as a subgroup of W; `None` if its `socle` is not isomorphic to that of W.
    pub(crate) fn embed(&self, group: &PermGroup, socle: &Socle) -> Result<Option<Embedded>> {
        let Some(slots) = self.assign(socle) else { return Ok(None) };
        let moves: Vec<_> = group.generators().iter().map(|g| socle.permutation(g)).try_collect()?;
        let mut elements = vec![vec![(0, Perm::identity()); slots.len()]; moves.len()];
        for class in socle.classes() {
            // Each factor of a minimal normal subgroup is identified with the first, by an element that takes it there.
            let simple = self.simple(slots[class.start]);
            let chart = Chart::new(&socle.factors()[class.start], simple)?;
            let (tree, factors) = SchreierVector::of(slots.len(), class.start as u32, &moves, |f, g| g.image(f));
            let mut ways = vec![Perm::identity(); slots.len()];
            for factor in factors {
                for (k, (g, element)) in group.generators().iter().zip(&mut elements).enumerate() {
                    group.control().check()?;
                    let (image, product) = (moves[k].image(factor), &ways[factor as usize] * g);
                    let component = if tree.edge(image) == Some((factor, k)) {
                        ways[image as usize] = product;
                        Perm::identity()
                    } else {
                        simple.automorphism(&chart.conjugate_pair(&(product * ways[image as usize].inverse()))?)?
                    };
                    element[slots[factor as usize]] = (slots[image as usize], component);
                }
            }
        }
        let generators: Vec<_> = elements.iter().map(|element| self.permutation(element)).try_collect()?;
        let outer: Vec<_> = elements.iter().map(|element| self.modulo_socle(element)).try_collect()?;
        let order = group.order()?;
        let modulo_socle = group.sibling(outer)?.assume_order(&order / self.socle_order()?);
        Ok(Some(Embedded { group: group.sibling(generators)?.assume_order(order), modulo_socle }))
    }

    /// A slot of the right kind for each factor.
    fn assign(&self, socle: &Socle) -> Option<Vec<usize>> {
        let mut free = (0..self.slots.len()).collect_vec();
        let mut take = |factor: &SimpleFactor| {
            let place = free.iter().position(|&slot| self.kinds[self.slots[slot].kind].0.name == factor.name)?;
            Some(free.remove(place))
        };
        let slots = socle.factors().iter().map(&mut take).collect::<Option<_>>()?;
        free.is_empty().then_some(slots)
    }

    fn socle_order(&self) -> Result<BigUint> {
        self.slots.iter().map(|slot| self.kinds[slot.kind].0.model.order()).product()
    }

    fn permutation(&self, element: &Components) -> Result<Perm> {
        let images = element.iter().flat_map(|(to, component)| shifted(component, &self.slots[*to].points));
        Perm::from_images(images.collect_vec())
    }

    fn modulo_socle(&self, element: &Components) -> Result<Perm> {
        let mut images = Vec::new();
        for (to, component) in element {
            let coset = self.simple(*to).find_coset(component)?;
            let coset = coset.ok_or_else(|| Error::input("a simple group has another order than was stated"))?;
            images.extend(shifted(&self.simple(*to).cosets()[coset].1, &self.slots[*to].cosets));
        }
        Perm::from_images(images)
    }

    /// An element of W that is `outer` modulo the socle.
    fn preimage(&self, outer: &Perm) -> Result<Perm> {
        let component = |slot: &Slot| {
            let image = outer.image(slot.cosets.start as u32) as usize;
            let to = self.slots.partition_point(|slot| slot.cosets.end <= image);
            (to, self.simple(to).cosets()[image - self.slots[to].cosets.start].0.clone())
        };
        self.permutation(&self.slots.iter().map(component).collect())
    }

    /// The order of the automorphism group of `embedded`, and elements of W that generate it modulo the inner ones.
    pub(crate) fn automorphisms(&self, embedded: &Embedded) -> Result<(BigUint, Tower<Perm>)> {
        let inner = &embedded.modulo_socle;
        let is_all = inner.is_trivial() || inner.order()? == self.outer.order()?;
        let normalizer = if is_all { self.outer.clone() } else { self.outer.normalizer(inner)? };
        let (order, mut reached, mut images) = (normalizer.order()?, inner.clone(), Vec::new());
        for g in normalizer.generators() {
            if reached.order()? < order && !reached.contains(g)? {
                images.push(g.clone());
                reached = inner.closure(&images)?.assume_order_at_most(order.clone());
            }
        }
        let (mut tower, total) = (Tower::new(), &order * self.socle_order()?);
        // Maps are composed from the right and permutations from the left, so each is represented by its inverse.
        let generators = images.iter().map(|g| self.preimage(&g.inverse())).try_collect()?;
        tower.push(generators, Section::Permutations(Representation { kernel: inner.clone(), images, order }));
        Ok((total, tower))
    }

    /// An element of W that conjugates `from` to `to`, if there is one.
    pub(crate) fn conjugating_element(&self, from: &Embedded, to: &Embedded) -> Result<Option<Perm>> {
        let outer = self.outer.conjugating_element_of_subgroups(&from.modulo_socle, &to.modulo_socle)?;
        outer.map(|g| self.preimage(&g)).transpose()
    }
}

/// `group` with its moved points numbered from 0.
fn without_gaps(group: &PermGroup) -> Result<PermGroup> {
    let points = group.moved_points();
    if points.len() == group.degree() {
        return Ok(group.clone());
    }
    let images = group.action_on_points(&points)?.generator_images().to_vec();
    Ok(group.sibling(images)?.assume_order(group.order()?))
}

/// The images of `g`, moved to `range`.
fn shifted(g: &Perm, range: &Range<usize>) -> impl Iterator<Item = u32> {
    (0..range.len() as u32).map(|point| range.start as u32 + g.image(point))
}

/// Generators of Out(T) wr Sym(`count`) on the points from `start` on.
fn wreath_generators(start: usize, count: usize, automorphisms: &SimpleAutomorphisms) -> Result<Vec<Perm>> {
    let (start, size) = (start as u32, automorphisms.cosets().len() as u32);
    let moved = |length: u32, image: &dyn Fn(u32) -> u32| {
        Perm::from_fn((start + length) as usize, |point| point.checked_sub(start).map_or(point, |k| start + image(k)))
    };
    let cosets = automorphisms.outer_generators().map(|g| moved(size, &|point| g.image(point)));
    let lengths =
        [2, count as u32].into_iter().dedup().filter(|&slots| slots > 1 && count > 1).map(|slots| slots * size);
    cosets.chain(lengths.map(|length| moved(length, &|point| (point + size) % length))).collect()
}

/// An isomorphism from a factor of the socle onto the model of its kind.
struct Chart {
    /// The elements of the factor that go to the model's two generators.
    pair: Pair,
    /// `None` if the factor is the model.
    map: Option<Homomorphism<Sym, Sym>>,
}

impl Chart {
    fn new(factor: &SimpleFactor, simple: &SimpleAutomorphisms) -> Result<Self> {
        let model = without_gaps(&factor.model)?;
        let mut pair = simple.pair_in(&model)?;
        if model.generators() != factor.group.generators() {
            let inclusion = Homomorphism::assume_images(&model, Sym, factor.group.generators().to_vec())?;
            pair = [inclusion.apply(&pair[0])?, inclusion.apply(&pair[1])?];
        }
        if pair == *simple.pair() {
            return Ok(Self { pair, map: None });
        }
        let source = factor.group.sibling(pair.clone())?.assume_order(factor.group.order()?);
        Ok(Self { pair, map: Some(Homomorphism::assume_images(&source, Sym, simple.pair().clone())?) })
    }

    /// The images of the model's generators under conjugation by `g`, which normalizes the factor.
    fn conjugate_pair(&self, g: &Perm) -> Result<Pair> {
        let [x, y] = self.pair.each_ref().map(|x| x.conjugate(g));
        match &self.map {
            Some(map) => Ok([map.apply(&x)?, map.apply(&y)?]),
            None => Ok([x, y]),
        }
    }
}
