//! Conjugacy classes by random search, closed by the class equation.
//!
//! Random elements of the centralizers of known classes meet small classes about as often as large ones (Jerrum).
//! While a good part of the group is unaccounted for, every other element is drawn from the whole group.
//! An element founds a class only when it is proved new, by its fingerprint or by backtrack searches that fail. Its
//! centralizer gives the exact size, so the list is complete when the sizes add up to the order of the group.
//! Elements with a known fingerprint are tested only when new fingerprints have stopped coming.

use hashbrown::HashMap;
use num_traits::{ToPrimitive, Zero};
use schreier_core::textbook::orbit_within;
use schreier_core::{BigUint, Conjugation, Error, Result};
use schreier_perm::{Perm, PermGroup};
use schreier_search::Search;
use schreier_support::sort_by_key;
use schreier_support::units::Units;

use super::fingerprint::Fingerprinter;
use super::listed::{Class, check_room};
use crate::orders::primes_of;

/// A class of up to this many elements is listed to find its centralizer.
const SHORT_CLASS: usize = 32;
/// The whole group is worth drawing from while about one element in 2 to this power lies in a missing class.
const RARE_BITS: u64 = 11;
/// The memory for sorting the powers of an element into classes: about two lists of exponents.
const BYTES_PER_POWER: usize = 16;

pub(super) fn classes(group: &PermGroup) -> Result<Vec<Class>> {
    let mut census = Census::new(group)?;
    let (mut rng, mut idle, mut turn) = (group.control().rng(), 0, 0);
    while !census.missing.is_zero() {
        let known = census.classes.len();
        group.control().report("conjugacy classes", known as u64, None)?;
        let sources = census.sources.len();
        turn = (turn + 1) % sources;
        let source = census.sources[turn];
        census.offer(census.centralizer(source).random(&mut rng)?, source)?;
        if census.missing.bits() + RARE_BITS >= census.order.bits() {
            census.offer(group.random(&mut rng)?, 0)?;
        }
        idle = if census.classes.len() > known { 0 } else { idle + 1 };
        if idle > if census.tests == 0 { 6 * sources + 20 } else { sources } {
            (census.tests, idle) = (census.tests + 1, 0);
        }
        if census.tests > 0 {
            census.add_galois_conjugates()?;
        }
    }
    Ok(census.classes)
}

/// The classes so far.
struct Census<'a> {
    group: &'a PermGroup,
    order: BigUint,
    /// The number of elements in no class so far.
    missing: BigUint,
    fingerprinter: Fingerprinter,
    classes: Vec<Class>,
    buckets: HashMap<u64, Bucket>,
    /// The classes whose centralizers are drawn from. Those that only repeat a centralizer are left out.
    sources: Vec<usize>,
    /// How many conjugacy tests each bucket may spend on elements that turn out to be known.
    tests: usize,
    /// The classes whose cyclic groups may have generators in no class so far.
    pending: Vec<usize>,
}

/// The classes with one fingerprint.
#[derive(Default)]
struct Bucket {
    classes: Vec<usize>,
    tested: usize,
}

impl<'a> Census<'a> {
    /// The census with the class of the identity.
    fn new(group: &'a PermGroup) -> Result<Self> {
        let (order, fingerprinter) = (group.order()?, Fingerprinter::new(group)?);
        let ((classes, buckets, pending), missing) = (Default::default(), order.clone());
        let mut census =
            Self { group, fingerprinter, missing, order, classes, buckets, sources: vec![0], tests: 0, pending };
        census.record(Perm::identity(), group.clone())?;
        Ok(census)
    }

    fn centralizer(&self, class: usize) -> &PermGroup {
        self.classes[class].centralizer.as_ref().unwrap_or(self.group)
    }

    /// Adds the classes of `g` and its powers, as far as they are seen to be new, and returns that of `g` if it is.
    /// `g` commutes with the representative of the class `source`.
    ///
    /// The centralizer of an element lies in those of its powers, so it is sought in the smallest that is at hand.
    fn offer(&mut self, g: Perm, source: usize) -> Result<Option<usize>> {
        if self.missing.is_zero() || g.is_identity() || !self.is_new(&g)? {
            return Ok(None);
        }
        let mut powers = vec![if is_power_of(&self.classes[source].representative, &g) { source } else { 0 }];
        for prime in primes_of(&g) {
            powers.extend(self.offer(g.power(prime as i64), source)?);
        }
        let largest = powers.into_iter().max_by_key(|&class| &self.classes[class].size).expect("one power is known");
        let centralizer = centralizer_in(self.centralizer(largest), &g)?;
        let class = self.record(g, centralizer)?;
        self.pending.push(class);
        self.sources.extend((self.classes[class].size > self.classes[largest].size).then_some(class));
        Ok(Some(class))
    }

    /// Whether `g` is proved to lie in no known class.
    fn is_new(&mut self, g: &Perm) -> Result<bool> {
        let fingerprint = self.fingerprinter.of(g);
        let Some(bucket) = self.buckets.get(&fingerprint) else { return Ok(true) };
        if bucket.tested >= self.tests {
            return Ok(false);
        }
        let (is_known, cost) = (self.lies_in(g, bucket.classes.iter().copied())?, bucket.classes.len().div_ceil(2));
        self.buckets.entry(fingerprint).or_default().tested += if is_known { cost } else { 0 };
        Ok(!is_known)
    }

    fn lies_in(&self, g: &Perm, classes: impl Iterator<Item = usize>) -> Result<bool> {
        for class in classes {
            if self.group.conjugating_element(g, &self.classes[class].representative)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn record(&mut self, representative: Perm, centralizer: PermGroup) -> Result<usize> {
        let (class, size) = (self.classes.len(), &self.order / centralizer.order()?);
        // A centralizer's chain takes the room of several classes.
        check_room(self.group, 8 * class)?;
        self.missing -= &size;
        self.buckets.entry(self.fingerprinter.of(&representative)).or_default().classes.push(class);
        self.classes.push(Class { representative, size, centralizer: Some(centralizer) });
        Ok(class)
    }

    /// Adds the classes of the other generators of the pending cyclic groups. They have the same centralizer, so a
    /// class that is larger than what is missing has none to add. That is why the large classes go first.
    fn add_galois_conjugates(&mut self) -> Result<()> {
        sort_by_key(&mut self.pending, |&class| &self.classes[class].size);
        while let Some(class) = self.pending.pop() {
            if self.classes[class].size > self.missing {
                continue;
            }
            let (g, known) = (self.classes[class].representative.clone(), self.classes.len());
            for exponent in self.galois_exponents(&g)?.into_iter().skip(1) {
                let power = g.power(exponent as i64);
                let alike =
                    self.buckets.get(&self.fingerprinter.of(&power)).into_iter().flat_map(|bucket| &bucket.classes);
                if !self.lies_in(&power, alike.copied().filter(|&other| other != class && other < known))? {
                    self.record(power, self.centralizer(class).clone())?;
                }
            }
        }
        Ok(())
    }

    /// One exponent for each class among the generators of the cyclic group of `g`, starting with 1.
    ///
    /// The k for which gᵏ is conjugate to g are a subgroup of the units, and the classes are its cosets.
    fn galois_exponents(&self, g: &Perm) -> Result<Vec<u64>> {
        let order = g.order().to_u32();
        let bytes = order.map_or(usize::MAX, |order| (order as usize).saturating_mul(BYTES_PER_POWER));
        self.group.control().check_memory("the powers of an element", bytes)?;
        let order = order.ok_or_else(|| Error::limit("classes are found only for element orders below 2^32"))?;
        let fingerprint = self.fingerprinter.of(g);
        let conjugate_powers = Units::new(order).subgroup_where(|k| -> Result<bool> {
            let power = g.power(k as i64);
            Ok(self.fingerprinter.of(&power) == fingerprint && self.group.conjugating_element(g, &power)?.is_some())
        })?;
        Ok(conjugate_powers.coset_representatives())
    }
}

/// Whether `z` is seen to be a power of `g`.
fn is_power_of(z: &Perm, g: &Perm) -> bool {
    let (Some(small @ 2..=64), Some(large)) = (z.order().to_i64(), g.order().to_i64()) else { return false };
    let root = g.power(large / small);
    let mut powers = std::iter::successors(Some(root.clone()), |power| Some(power * &root)).take(small as usize);
    large % small == 0 && powers.any(|power| power == *z)
}

/// The centralizer of `g` in `group`. In the centralizer of a power, `g` often has too few conjugates for a search.
fn centralizer_in(group: &PermGroup, g: &Perm) -> Result<PermGroup> {
    match orbit_within(SHORT_CLASS, [g.clone()], group.generators(), Perm::conjugate) {
        Some(class) if class.points.len() == 1 => Ok(group.clone()),
        Some(_) => group.stabilizer_by_orbit(&Conjugation, g),
        None => group.element_centralizer(g),
    }
}
