//! Conjugacy classes, layer by layer (Felsch and Neubüser for central layers; Mecky and Neubüser in general).
//!
//! A class of g modulo the layer N, with centralizer C, splits into the orbits of C on the coset gN. The action is
//! affine, and N itself translates by \[N, g\], so only the quotient of N by that is listed. On a central layer all of C
//! translates: the orbits are the cosets of a subspace, nothing is listed, and all of them share one centralizer.
//! Each term of C is kept with its commutator with g, which most layers leave as it is.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rayon::prelude::*;
use schreier_core::{BlackBox, Result};
use schreier_support::sort_by;

use super::layered::{Layer, Layered, primes, space_size};
use super::layering::central_layers;
use super::numbered::Quotient;
use super::translations::Translations;
use crate::orbit::SolvableOrbit;
use crate::{PcElement, PcSubgroup};

/// A layer with more vectors than this is split into chief factors before orbits on it are listed.
const LARGE_LAYER: u32 = 1 << 10;

/// The same for the last layer, where orbits are cheaper because no stabilizer is needed.
const LARGE_LAST_LAYER: u32 = 1 << 16;

/// The classes of a quotient are shared out among threads once there are this many.
const TASKS: usize = 128;

/// A conjugacy class of a finite [`PcSubgroup`].
#[derive(Clone)]
pub struct PcClass {
    layered: Arc<Layered>,
    /// In the layered presentation.
    representative: PcElement,
    size: BigUint,
    element_order: BigUint,
}

impl PcClass {
    /// An element of the class.
    pub fn representative(&self) -> PcElement {
        self.layered.preimage(&self.representative)
    }

    /// The number of elements.
    pub fn size(&self) -> &BigUint {
        &self.size
    }

    /// The order of each element.
    pub fn element_order(&self) -> &BigUint {
        &self.element_order
    }

    /// Whether `g` lies in the class.
    pub fn contains(&self, g: &PcElement) -> Result<bool> {
        let group = self.layered.subgroup(&self.layered.group.generators());
        Ok(group.contains(g)? && group.conjugating_element(&self.representative(), g)?.is_some())
    }

    /// The centralizer of the representative, computed at each call.
    pub fn centralizer(&self) -> Result<PcSubgroup> {
        let mut terms = self.layered.group.generators();
        self.layered.centralize(&mut terms, &self.representative)?;
        Ok(self.layered.subgroup(&terms))
    }
}

impl fmt::Debug for PcClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PcClass").field("representative", &self.representative()).field("size", &self.size).finish()
    }
}

impl PcSubgroup {
    /// The conjugacy classes of a finite group, by ascending element order and then size.
    ///
    /// ```
    /// use schreier::pc::PcPresentation;
    /// let s3 = PcPresentation::new(2).power(0, 2, [])?.power(1, 3, [])?.conjugate(1, 0, [(1, 2)])?.build()?;
    /// let sizes: Vec<_> = s3.whole().conjugacy_classes()?.iter().map(|class| class.size().clone()).collect();
    /// assert_eq!(sizes, [1u32, 3, 2].map(Into::into));
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn conjugacy_classes(&self) -> Result<Vec<PcClass>> {
        self.within(|| {
            let layered = Arc::new(self.layered_for_classes()?);
            let (group, lifting) = (&layered.group, Lifting { layered: &layered, found: AtomicUsize::new(0) });
            let commutators = vec![group.identity(); group.len()];
            let mut classes =
                vec![Class { element: group.identity(), size: BigUint::ONE, terms: group.generators(), commutators }];
            let mut level = 0;
            while level + 1 < layered.layers.len()
                && classes.len() < TASKS
                && is_within(&layered.layers[level], LARGE_LAYER)
            {
                let mut finer = Vec::new();
                for class in classes {
                    lifting.split(level, Cow::Owned(class), &mut |part| {
                        finer.push(part.into_owned());
                        Ok(())
                    })?;
                }
                (classes, level) = (finer, level + 1);
            }
            let finish = |class| {
                let mut found = Vec::new();
                lifting.descend(level, Cow::Borrowed(class), &mut found).map(|()| found)
            };
            let parts: Vec<_> = match classes.len() < TASKS {
                true => classes.iter().map(finish).try_collect()?,
                false => self.control().parallel(|| classes.par_iter().map(finish).collect::<Result<_>>())?,
            };
            let mut classes = Vec::with_capacity(parts.iter().map(Vec::len).sum());
            for (representative, size, element_order) in parts.into_iter().flatten() {
                classes.push(PcClass { layered: layered.clone(), representative, size, element_order });
            }
            sort_by(&mut classes, |a, b| (&a.element_order, &a.size).cmp(&(&b.element_order, &b.size)));
            Ok(classes)
        })
    }

    /// A presentation of exactly this group whose layers are central, small or irreducible.
    fn layered_for_classes(&self) -> Result<Layered> {
        let suits = |layered: &Layered| {
            let limits = [LARGE_LAST_LAYER].into_iter().chain(std::iter::repeat(LARGE_LAYER));
            layered.layers.iter().rev().zip(limits).all(|(layer, limit)| layer.central || is_within(layer, limit))
        };
        let given = Layered::given(self.arithmetic()).filter(|_| self.sequence().full() == 0);
        if let Some(layered) = given.filter(suits) {
            return Ok(layered);
        }
        let layered = Layered::along(&central_layers(self)?)?;
        if suits(&layered) {
            return Ok(layered);
        }
        Layered::along(&self.chief_series()?.iter().map(|term| term.sequence().clone()).collect_vec())
    }
}

fn is_within(layer: &Layer, limit: u32) -> bool {
    space_size(layer, layer.dimension()) <= limit.into()
}

/// A class modulo a term of the series.
#[derive(Clone)]
struct Class {
    element: PcElement,
    size: BigUint,
    /// A polycyclic sequence of the full preimage of the centralizer. Not kept up past the last layer.
    terms: Vec<PcElement>,
    /// The commutator of the element with each term.
    commutators: Vec<PcElement>,
}

type Visitor<'a> = dyn FnMut(Cow<'_, Class>) -> Result<()> + 'a;

struct Lifting<'a> {
    layered: &'a Layered,
    found: AtomicUsize,
}

impl Lifting<'_> {
    /// Appends the representative, size and element order of each class of the group above `class`.
    fn descend(
        &self,
        level: usize,
        class: Cow<'_, Class>,
        found: &mut Vec<(PcElement, BigUint, BigUint)>,
    ) -> Result<()> {
        let group = &self.layered.group;
        if level < self.layered.layers.len() {
            return self.split(level, class, &mut |part| self.descend(level + 1, part, found));
        }
        let order = group.element_order(&class.element).expect("the group is finite");
        found.push((class.element.clone(), class.size.clone(), order));
        if found.len().is_multiple_of(256) {
            let total = self.found.fetch_add(256, Ordering::Relaxed);
            self.check_count(total)?;
            group.control().report("conjugacy classes", total as u64, None)?;
        }
        Ok(())
    }

    fn check_count(&self, classes: usize) -> Result<()> {
        let group = &self.layered.group;
        let bytes = 2 * size_of::<PcClass>() + group.identity().heap_bytes();
        group.control().check_memory("the list of conjugacy classes", classes.saturating_mul(bytes))
    }

    /// Visits the classes into which `class` splits over one layer.
    fn split(&self, level: usize, class: Cow<'_, Class>, visit: &mut Visitor<'_>) -> Result<()> {
        let (group, layer) = (&self.layered.group, &self.layered.layers[level]);
        let is_last = level + 1 == self.layered.layers.len();
        let upper = if layer.central { 0 } else { class.terms.partition_point(|s| !layer.holds(s)) };
        let (mut class, mut translations) = (class, Translations::new(layer.field, layer.dimension()));
        for k in (upper..class.terms.len()).rev() {
            if is_last && translations.rank() == layer.dimension() {
                break;
            }
            if !layer.precedes(&class.commutators[k])
                && let Some(row) = translations.absorb(k, &layer.vector(&class.commutators[k])).filter(|_| !is_last)
            {
                let class = class.to_mut();
                class.terms[k] = translations.apply(group, &class.terms, &class.terms[k], &row);
                class.commutators[k] = group.commutator(&class.element, &class.terms[k]);
            }
        }
        let size = &class.size * space_size(layer, translations.rank());
        if !layer.central {
            return self.orbits(layer, &class, &size, &translations, visit);
        }
        let mut part = match is_last {
            true => Class { element: class.element.clone(), size, terms: Vec::new(), commutators: Vec::new() },
            false => Class { size, ..class.into_owned() },
        };
        translations.remove_pivots(&mut part.terms);
        translations.remove_pivots(&mut part.commutators);
        self.cosets(layer, part, &translations.free_columns(), visit)
    }

    /// Visits `class` times each vector of a central layer on the `free` columns, along a Gray code.
    /// A step from g to gn turns \[g, s\] into \[g, s\]ⁿ·\[n, s\].
    fn cosets(&self, layer: &Layer, mut class: Class, free: &[usize], visit: &mut Visitor<'_>) -> Result<()> {
        let (group, prime) = (&self.layered.group, layer.prime() as usize);
        let count = prime.checked_pow(free.len() as u32).unwrap_or(usize::MAX);
        self.check_count(count)?;
        let step = |&column: &usize| {
            let n = group.generator(layer.range.start + column);
            (class.terms.iter().map(|s| group.commutator(&n, s)).collect_vec(), group.clashes(&n), n)
        };
        let steps = free.iter().rev().map(step).collect_vec();
        for counter in 1..count {
            visit(Cow::Borrowed(&class))?;
            let digit =
                std::iter::successors(Some(counter), |rest| (rest % prime == 0).then_some(rest / prime)).count();
            let (commutators, clashes, n) = &steps[digit - 1];
            class.element = group.multiply(&class.element, n);
            for (old, factor) in class.commutators.iter_mut().zip(commutators) {
                if clashes.meets(old) {
                    *old = group.conjugate(old, n);
                }
                if !factor.is_identity() {
                    *old = group.multiply(old, factor);
                }
            }
        }
        visit(Cow::Owned(class))
    }

    /// Visits one class for each orbit on the layer modulo the `translations`, which bring the class to this `size`.
    fn orbits(
        &self,
        layer: &Layer,
        class: &Class,
        size: &BigUint,
        translations: &Translations,
        visit: &mut Visitor<'_>,
    ) -> Result<()> {
        let (group, upper) = (&self.layered.group, class.terms.partition_point(|s| !layer.holds(s)));
        let (acting, space) = (&class.terms[..upper], Quotient::new(layer, translations));
        let (orders, count) =
            (primes(group, acting), space_size(layer, space.dimension()).to_usize().unwrap_or(usize::MAX));
        group.control().check_memory("the orbits on a layer", count / 8)?;
        let maps = acting.iter().zip(&class.commutators).map(|(s, shift)| space.map(group, s, shift)).collect_vec();
        let mut lower = class.terms.clone();
        translations.remove_pivots(&mut lower);
        lower.drain(..upper);
        let mut seen = FixedBitSet::with_capacity(count);
        for index in 0..count {
            if seen.contains(index) {
                continue;
            }
            let element = group.multiply(&class.element, &space.element(group, index));
            let orbit = SolvableOrbit::new(index, 0, &orders, |&point, k| maps[k].apply(point), group.control())?;
            orbit.points().iter().for_each(|&point| seen.insert(point));
            let mut terms = Vec::new();
            if layer.range.end < group.len() {
                let correct = |s: &PcElement| {
                    let shift = layer.vector(&group.commutator(&element, s));
                    translations.cancel(group, &class.terms, s, &shift).expect("it fixes the point modulo translations")
                };
                terms.extend(orbit.stabilizer(group, acting).iter().map(correct));
                terms.extend_from_slice(&lower);
            }
            let commutators = terms.iter().map(|s| group.commutator(&element, s)).collect();
            visit(Cow::Owned(Class { element, size: size * orbit.points().len(), terms, commutators }))?;
        }
        Ok(())
    }
}
