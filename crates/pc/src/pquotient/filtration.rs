//! Coordinates in the layers of the exponent-p central series, for a p-group in any polycyclic presentation.
//!
//! A relative order pᵏ is refined to k *positions*, one for each digit of the exponent. Every position holds an
//! element whose first digit is a 1 there, with a lower bound on its weight. Powers and commutators are sifted in,
//! and displace lighter elements. When all have been, those of weight at least w form an induced sequence for a term
//! of a central series with factors of exponent p; it lies within the w-th term of the fastest one, so it is that.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};
use schreier_core::{BlackBox, Error, Result};
use schreier_matrix::{Field, Vector};
use schreier_support::integers::factorize;

use super::quotient::prime_field;
use crate::{PcElement, PcGroup};

#[derive(Clone, Debug)]
pub(super) struct Filtration {
    pub(super) group: PcGroup,
    pub(super) field: Field,
    /// The first position of each generator.
    offsets: Vec<usize>,
    entries: Vec<Entry>,
    /// The positions of each weight, from weight 1.
    layers: Vec<Vec<usize>>,
}

#[derive(Clone, Debug)]
struct Entry {
    element: PcElement,
    inverse: PcElement,
    weight: usize,
    /// Whether its power and its commutators with the other closed entries have been sifted in.
    closed: bool,
}

/// The prime and the exponent of each relative order. The trivial group counts as a 2-group.
fn prime_and_digits(group: &PcGroup) -> Result<(u64, Vec<u32>)> {
    let (mut prime, mut digits) = (None, Vec::new());
    for i in 0..group.len() {
        let order = group.relative_order(i).ok_or_else(|| Error::input("the group is infinite, not a p-group"))?;
        let too_large = || Error::limit(format!("the relative order {order} is past the limit of 2^64"));
        match factorize(order.to_u64().ok_or_else(too_large)?)[..] {
            [] => digits.push(0),
            [(p, k)] if *prime.get_or_insert(p) == p => digits.push(k),
            _ => {
                let order = group.order().unwrap_or_else(BigUint::one);
                return Err(Error::input(format!("the group is not a p-group: its order {order} is no prime power")));
            }
        }
    }
    Ok((prime.unwrap_or(2), digits))
}

pub(super) fn inconsistent() -> Error {
    Error::input("the presentation is inconsistent")
}

impl Filtration {
    pub(super) fn new(group: &PcGroup) -> Result<Self> {
        let (prime, digits) = prime_and_digits(group)?;
        let (mut offsets, mut entries) = (Vec::new(), Vec::new());
        for (i, &count) in digits.iter().enumerate() {
            offsets.push(entries.len());
            let power = |k| group.big_power(&group.generator(i), &prime.pow(k).into());
            entries.extend((0..count).map(|k| Entry::new(group, power(k), 1)));
        }
        let mut filtration =
            Self { group: group.clone(), field: prime_field(prime)?, offsets, entries, layers: Vec::new() };
        while let Some(position) = filtration.entries.iter().position(|entry| !entry.closed) {
            group.control().check()?;
            filtration.close(position)?;
        }
        filtration.layers = vec![Vec::new(); filtration.entries.iter().map(|entry| entry.weight).max().unwrap_or(0)];
        for (position, entry) in filtration.entries.iter().enumerate() {
            filtration.layers[entry.weight - 1].push(position);
        }
        Ok(filtration)
    }

    fn close(&mut self, position: usize) -> Result<()> {
        let (group, entry) = (&self.group, &self.entries[position]);
        let commutator =
            |other: &Entry| (group.commutator(&entry.element, &other.element), entry.weight + other.weight);
        let mut consequences: Vec<_> = self.entries.iter().filter(|other| other.closed).map(commutator).collect();
        consequences.push((group.power(&entry.element, self.field.order().into()), entry.weight + 1));
        self.entries[position].closed = true;
        consequences.into_iter().try_for_each(|(g, weight)| self.insert(g, weight))
    }

    fn insert(&mut self, mut g: PcElement, mut weight: usize) -> Result<()> {
        let mut next = 0;
        while weight > 1
            && let Some((position, mut digit)) = self.leading_digit(&g)
        {
            if position < next || weight > self.entries.len() {
                return Err(inconsistent());
            }
            if self.entries[position].weight < weight {
                let element = self.group.power(&g, self.field.inverse(digit).ok_or_else(inconsistent)?.into());
                let old = std::mem::replace(&mut self.entries[position], Entry::new(&self.group, element, weight));
                (g, weight, digit) = (old.element, old.weight, 1);
            }
            (g, next) = (self.divided(&g, position, digit), position + 1);
        }
        Ok(())
    }

    /// The first position at which `g` has a digit, and that digit.
    fn leading_digit(&self, g: &PcElement) -> Option<(usize, u32)> {
        let (depth, prime) = (g.depth()?, u64::from(self.field.order()));
        let (mut position, mut exponent) = (self.offsets[depth], g.small_exponent(depth));
        while exponent.is_multiple_of(prime) {
            (position, exponent) = (position + 1, exponent / prime);
        }
        Some((position, (exponent % prime) as u32))
    }

    fn divided(&self, g: &PcElement, position: usize, digit: u32) -> PcElement {
        let (group, inverse) = (&self.group, &self.entries[position].inverse);
        if digit == 1 { group.multiply(inverse, g) } else { group.multiply(&group.power(inverse, digit.into()), g) }
    }

    /// The exponent-p class.
    pub(super) fn class(&self) -> usize {
        self.layers.len()
    }

    /// Elements that form a basis of the layer of this weight.
    pub(super) fn basis(&self, weight: usize) -> impl ExactSizeIterator<Item = &PcElement> {
        self.layers[weight - 1].iter().map(|&position| &self.entries[position].element)
    }

    /// The coordinates in that [`basis`](Self::basis) of an element of at least this weight.
    pub(super) fn coordinates(&self, g: &PcElement, weight: usize) -> Result<Vector> {
        let layer = &self.layers[weight - 1];
        let (mut g, mut next, mut coordinates) = (g.clone(), 0, Vector::zero(self.field, layer.len()));
        while let Some((position, digit)) = self.leading_digit(&g)
            && layer.last().is_some_and(|&last| position <= last)
        {
            if position < next || self.entries[position].weight < weight {
                return Err(inconsistent());
            }
            if let Ok(index) = layer.binary_search(&position) {
                coordinates.set(index, digit);
            }
            (g, next) = (self.divided(&g, position, digit), position + 1);
        }
        Ok(coordinates)
    }
}

impl Entry {
    fn new(group: &PcGroup, element: PcElement, weight: usize) -> Self {
        Self { inverse: group.inverse(&element), element, weight, closed: false }
    }
}
