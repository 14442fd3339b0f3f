//! Weighted power–commutator presentations with definitions.
//!
//! Generator aᵢ has relative order p and a weight wᵢ, its layer in the exponent-p central series. Each generator of
//! weight above 1 is *defined* by a relation aⱼᵖ = aₖ or \[aⱼ, aᵢ\] = aₖ with wᵢ = 1, so a homomorphism is determined
//! by the images of the generators of weight 1. A p-covering group has further generators after these, its *tails*.
//! They are central of order p and span the multiplicator; each ends the relation that defines it.

use std::ops::Range;
use std::sync::OnceLock;

use schreier_core::{BlackBox, Control, Result};
use schreier_matrix::{Field, Matrix, Vector};

use crate::{PcGroup, PcPresentation, PcWord};

/// A power of a generator, with an exponent between 1 and p − 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Letter {
    /// The number of the generator, from 0.
    pub generator: u32,
    /// Its exponent.
    pub exponent: u32,
}

/// A normal word: letters by ascending generator.
pub type Normal = Vec<Letter>;

impl Letter {
    /// A power of a generator.
    #[inline]
    pub fn new(generator: usize, exponent: u32) -> Self {
        Self { generator: generator as u32, exponent }
    }

    /// The number of the generator.
    #[inline]
    pub fn index(self) -> usize {
        self.generator as usize
    }

    /// The word whose exponents, from generator `first` on, are the entries of `vector`.
    pub fn spell(first: usize, vector: &Vector) -> Normal {
        (first..).zip(vector.entries()).filter(|entry| entry.1 != 0).map(|(k, e)| Self::new(k, e)).collect()
    }
}

/// The left side of a relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Side {
    /// The image of a generator of the finitely presented group.
    Image(usize),
    Power(usize),
    /// \[aⱼ, aᵢ\] as `(j, i)`, with j > i.
    Commutator(usize, usize),
}

/// The right side of a relation.
#[derive(Clone, Debug, Default)]
pub(super) struct Rule {
    pub(super) word: Normal,
    /// Whether the relation defines a generator that is not a tail.
    pub(super) defines: bool,
    /// For a commutator, the commutators of powers of its two generators, as the collector comes to need them.
    pub(super) powers: OnceLock<Box<[OnceLock<Normal>]>>,
}

impl Rule {
    /// The word, and those that have been derived from it.
    pub(super) fn words_mut(&mut self) -> impl Iterator<Item = &mut Normal> {
        let derived = self.powers.get_mut().into_iter().flatten().filter_map(OnceLock::get_mut);
        std::iter::once(&mut self.word).chain(derived)
    }
}

/// A weighted presentation of a p-group or of a p-covering group.
#[derive(Clone, Debug)]
pub struct Weighted {
    pub(super) field: Field,
    /// Commutators and powers of a weight above this are trivial.
    pub(super) class: usize,
    /// The weight of each generator that is not a tail.
    pub(super) weights: Vec<usize>,
    /// `starts[w]` counts the generators of weight below w, for w up to `class + 1`.
    pub(super) starts: Vec<usize>,
    /// One for each generator and each tail.
    pub(super) definitions: Vec<Side>,
    pub(super) images: Vec<Rule>,
    pub(super) powers: Vec<Rule>,
    /// Row i holds \[aⱼ, aᵢ\] for j from i + 1, as long as wᵢ + wⱼ is at most `class`.
    pub(super) commutators: Vec<Vec<Rule>>,
}

impl Weighted {
    /// The trivial group, as a quotient of a group with `rank` generators.
    pub(super) fn trivial(field: Field, rank: usize) -> Self {
        let (weights, definitions, powers, commutators) = Default::default();
        let images = vec![Rule::default(); rank];
        Self { field, class: 0, weights, starts: vec![0; 2], definitions, images, powers, commutators }
    }

    /// GF(p).
    pub fn field(&self) -> Field {
        self.field
    }

    #[inline]
    pub(super) fn prime(&self) -> u32 {
        self.field.order()
    }

    /// The number of generators, without the tails.
    #[inline]
    pub fn count(&self) -> usize {
        self.weights.len()
    }

    /// The number of tails.
    pub fn tail_count(&self) -> usize {
        self.definitions.len() - self.count()
    }

    /// The highest weight that a generator may have.
    pub fn class(&self) -> usize {
        self.class
    }

    /// The first generator of at least this weight, or the first tail.
    #[inline]
    pub(super) fn start(&self, weight: usize) -> usize {
        self.starts[weight.min(self.class + 1)]
    }

    /// The generators of this weight.
    #[inline]
    pub fn layer(&self, weight: usize) -> Range<usize> {
        self.start(weight)..self.start(weight + 1)
    }

    #[inline]
    pub(super) fn rule(&self, side: Side) -> &Rule {
        match side {
            Side::Image(k) => &self.images[k],
            Side::Power(j) => &self.powers[j],
            Side::Commutator(j, i) => &self.commutators[i][j - i - 1],
        }
    }

    pub(super) fn rule_mut(&mut self, side: Side) -> &mut Rule {
        match side {
            Side::Image(k) => &mut self.images[k],
            Side::Power(j) => &mut self.powers[j],
            Side::Commutator(j, i) => &mut self.commutators[i][j - i - 1],
        }
    }

    pub(super) fn rules_mut(&mut self) -> impl Iterator<Item = &mut Rule> {
        self.images.iter_mut().chain(&mut self.powers).chain(self.commutators.iter_mut().flatten())
    }

    /// The weight that the left side of a relation has by its form.
    pub(super) fn weight(&self, side: Side) -> usize {
        match side {
            Side::Image(_) => 1,
            Side::Power(j) => self.weights[j] + 1,
            Side::Commutator(j, i) => self.weights[j] + self.weights[i],
        }
    }

    /// `word` without its tails.
    pub fn head<'a>(&self, word: &'a [Letter]) -> &'a [Letter] {
        &word[..word.partition_point(|letter| letter.index() < self.count())]
    }

    /// The exponents in `word` of some consecutive `generators`.
    pub fn exponents(&self, word: &[Letter], generators: Range<usize>) -> Vector {
        let mut vector = Vector::zero(self.field, generators.len());
        for letter in word.iter().filter(|letter| generators.contains(&letter.index())) {
            vector.set(letter.index() - generators.start, letter.exponent);
        }
        vector
    }

    /// The exponents of the tails in `word`.
    pub(super) fn tail(&self, word: &[Letter]) -> Vector {
        self.exponents(&word[self.head(word).len()..], self.count()..self.definitions.len())
    }

    /// The map x ↦ \[x, aᵢ\] from the layer of this weight to the next, for a generator aᵢ of weight 1.
    pub fn adjoint(&self, weight: usize, i: usize) -> Matrix {
        let next = self.layer(weight + 1);
        let bracket = |j, i| self.exponents(&self.rule(Side::Commutator(j, i)).word, next.clone());
        let rows = self.layer(weight).map(|j| match j {
            _ if j == i || next.is_empty() => Vector::zero(self.field, next.len()),
            _ if j > i => bracket(j, i),
            _ => -&bracket(i, j),
        });
        Matrix::from_vectors(self.field, next.len(), rows)
    }

    /// The normal word of aⱼᵖ.
    pub fn power_of_generator(&self, j: usize) -> &[Letter] {
        &self.powers[j].word
    }

    /// The value in `group` of a power or commutator of generators with these `images`.
    pub(super) fn value<G: BlackBox>(&self, side: Side, group: &G, images: &[G::Element]) -> G::Element {
        match side {
            Side::Image(k) => images[k].clone(),
            Side::Power(j) => group.power(&images[j], self.prime().into()),
            Side::Commutator(j, i) => group.commutator(&images[j], &images[i]),
        }
    }

    /// Extends `images` of the generators of weight 1 to those of at most this `weight`, by their definitions.
    pub fn extend<G: BlackBox>(&self, group: &G, mut images: Vec<G::Element>, weight: usize) -> Vec<G::Element> {
        for &side in self.definitions[..self.start(weight + 1)].iter().skip(images.len()) {
            images.push(self.value(side, group, &images));
        }
        images
    }

    /// The linear map on the multiplicator that comes with a homomorphism to the cover `target`.
    ///
    /// The `images` of all other generators lie in `target`. Tails above `weight` are taken to be fixed, so
    /// that is the class unless the homomorphism is an automorphism known to fix them.
    pub fn map_on_tails(&self, target: &Self, images: &[Normal], weight: usize) -> Matrix {
        let rows = self.definitions[self.count()..].iter().enumerate().map(|(tail, &side)| {
            if self.weight(side) > weight {
                return Vector::unit(self.field, target.tail_count(), tail);
            }
            let right = target.substitute(self.head(&self.rule(side).word), images);
            &target.tail(&self.value(side, target, images)) - &target.tail(&right)
        });
        Matrix::from_vectors(self.field, target.tail_count(), rows)
    }

    /// The highest weight that is moved by the automorphism with these `images` of the generators of weight 1.
    ///
    /// One that is trivial modulo the k-th term of the series changes an element of weight w by one of w + k − 1.
    pub fn reach(&self, images: &[Normal]) -> usize {
        let depth = |(i, image): (usize, &Normal)| match self.head(image) {
            [first, ..] if *first != Letter::new(i, 1) => 1,
            [_, second, ..] => self.weights[second.index()],
            _ => self.class,
        };
        self.class + 1 - images.iter().enumerate().map(depth).min().unwrap_or(self.class)
    }

    /// The group as a [`PcGroup`], with the tails as its last generators.
    pub(super) fn to_group(&self, control: &Control) -> Result<PcGroup> {
        let mut presentation = PcPresentation::new(self.definitions.len()).with_control(control.clone());
        for i in 0..self.definitions.len() {
            presentation.power(i, self.prime(), to_word(self.powers.get(i).map_or(&[], |rule| &rule.word)))?;
        }
        for (i, row) in self.commutators.iter().enumerate() {
            for (j, rule) in (i + 1..).zip(row).filter(|(_, rule)| !rule.word.is_empty()) {
                presentation.commutator(j, i, to_word(&rule.word))?;
            }
        }
        presentation.assume_consistent()
    }
}

pub(super) fn to_word(word: &[Letter]) -> PcWord {
    word.iter().map(|letter| (letter.index(), letter.exponent)).collect()
}

/// The value of `word` in `group` when each generator stands for its image.
pub fn evaluate<G: BlackBox>(group: &G, word: &[Letter], images: &[G::Element]) -> G::Element {
    let powers = word.iter().map(|letter| match (&images[letter.index()], letter.exponent) {
        (image, 1) => image.clone(),
        (image, exponent) => group.power(image, exponent.into()),
    });
    powers.reduce(|product, power| group.multiply(&product, &power)).unwrap_or_else(|| group.identity())
}
