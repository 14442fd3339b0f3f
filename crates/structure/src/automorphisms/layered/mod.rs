//! A finite group as its radical quotient on top of elementary abelian layers.
//!
//! The generators are lifted strong generators of G/Rad(G), followed by a basis of each layer from the top down. So
//! the generators before a layer generate the quotient by that layer's term, and a word is reduced modulo the term by
//! dropping the later generators. No quotient is ever constructed: its elements are represented by those of G.

mod giant;
mod solvable;
mod spans;
mod top;
mod word;

use std::ops::Range;

use itertools::Itertools;
use schreier_core::{Control, Result};
use schreier_matrix::{Field, Matrix, Module, Vector};
use schreier_perm::{Perm, PermGroup, PermGroupExt};

use self::solvable::{SolvableChain, with_degree};
use self::spans::{Span, spans_of};
use self::top::Top;
use self::word::inverted;

pub(crate) use self::word::{Substitution, Syllable, Word};
use crate::normal::Radical;

/// An elementary abelian factor of two normal subgroups, and the numbers of the generators that are its basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Layer {
    pub(crate) field: Field,
    pub(crate) range: Range<usize>,
}

impl Layer {
    pub(crate) fn dimension(&self) -> usize {
        self.range.len()
    }
}

/// Its elements act on the points of the original group and then on those of the quotient.
pub(crate) struct Layered {
    radical: PermGroup,
    /// The number of the original group's points, and of all points.
    offset: usize,
    degree: usize,
    /// The original generators.
    given: Vec<Perm>,
    top: Top,
    chain: SolvableChain,
    generators: Vec<Perm>,
    layers: Vec<Layer>,
}

impl Layered {
    /// As [`new`](Self::new), for a `group` whose radical is still to be found.
    pub(crate) fn of(group: &PermGroup, normal: Option<&PermGroup>) -> Result<Self> {
        let radical = Radical::new(group)?;
        Self::new(group, &radical.subgroup()?, radical.quotient(), normal)
    }

    /// `quotient` is `group` modulo its `radical`, on corresponding generators. The series passes through `normal`,
    /// a normal subgroup inside the radical; without one it is characteristic.
    pub(crate) fn new(
        group: &PermGroup,
        radical: &PermGroup,
        quotient: &PermGroup,
        normal: Option<&PermGroup>,
    ) -> Result<Self> {
        let offset = group.degree();
        let degree = offset + quotient.degree();
        let join = |(g, image): (&Perm, &Perm)| {
            let shift = offset as u32;
            let joined = |point| if point < shift { g.image(point) } else { image.image(point - shift) + shift };
            with_degree(Perm::from_fn(degree, joined)?, degree)
        };
        let given: Vec<_> = group.generators().iter().zip(quotient.generators()).map(join).try_collect()?;
        let joined = group.sibling(given.clone())?.assume_order(radical.order()? * quotient.order()?);
        let top = Top::new(quotient, &joined, offset, degree)?;
        let mut spans = Vec::new();
        for subgroup in std::iter::once(radical).chain(normal) {
            spans.extend(spans_of(subgroup)?);
        }
        let chain = SolvableChain::new(&radical.chain()?.base(), degree, &[], group.control())?.0;
        let (generators, layers) = Default::default();
        let mut layered = Self { radical: radical.clone(), offset, degree, given, top, chain, generators, layers };
        layered.follow(&spans)?;
        Ok(layered)
    }

    /// Replaces the series.
    fn follow(&mut self, spans: &[Span]) -> Result<()> {
        let (chain, dimensions) =
            SolvableChain::new(&self.chain.base().collect_vec(), self.degree, spans, self.control())?;
        self.generators = self.top.elements.iter().chain((0..chain.len()).map(|k| chain.element(k))).cloned().collect();
        (self.chain, self.layers) = (chain, Vec::new());
        let mut start = self.top.elements.len();
        for ((prime, _), dimension) in spans.iter().zip(dimensions).filter(|layer| layer.1 > 0) {
            self.layers.push(Layer { field: Field::new((*prime).into())?, range: start..start + dimension });
            start += dimension;
        }
        Ok(())
    }

    /// Refines each layer by its series of module radicals, so that all layers are semisimple.
    pub(crate) fn semisimple(mut self) -> Result<Self> {
        let mut spans = Vec::new();
        for layer in &self.layers {
            let mut module = self.module(layer, &self.given)?;
            let mut basis = Matrix::identity(layer.field, layer.dimension());
            loop {
                spans.push((layer.field.order(), basis.row_vectors().map(|v| self.element(layer, &v)).collect()));
                if module.dimension() == 1 || module.generators().iter().all(Matrix::is_scalar) {
                    break;
                }
                let radical = module.radical()?;
                if radical.dimension() == 0 {
                    break;
                }
                (module, basis) = (module.submodule(&radical)?, radical.basis() * &basis);
            }
        }
        if spans.len() > self.layers.len() {
            self.follow(&spans)?;
        }
        Ok(self)
    }

    pub(crate) fn control(&self) -> &Control {
        self.radical.control()
    }

    pub(crate) fn radical(&self) -> &PermGroup {
        &self.radical
    }

    /// The original group's generators.
    pub(crate) fn given(&self) -> &[Perm] {
        &self.given
    }

    pub(crate) fn generators(&self) -> &[Perm] {
        &self.generators
    }

    pub(crate) fn layers(&self) -> &[Layer] {
        &self.layers
    }

    /// `g` as an element of the original group.
    pub(crate) fn original(&self, g: &Perm) -> Result<Perm> {
        Perm::from_fn(self.offset, |point| g.image(point))
    }

    /// The images in the radical quotient of the generators that lie above all layers.
    pub(crate) fn quotient_generators(&self) -> Result<Vec<Perm>> {
        let shift = self.offset as u32;
        let image = |g: &Perm| Perm::from_fn(self.degree - self.offset, |point| g.image(point + shift) - shift);
        self.top.elements.iter().map(image).collect()
    }

    /// Elements with the given `images` in the radical quotient.
    pub(crate) fn preimages(&self, images: &[Perm]) -> Vec<Perm> {
        let (shift, values) = (self.offset as u32, Substitution::new(&self.top.elements));
        let preimage = |image: &Perm| {
            let mut points = self.top.base.iter().map(|point| image.image(point - shift) + shift).collect_vec();
            let mut word = Word::new();
            self.top.sift(&mut points, |letter| word.push(letter));
            word.reverse();
            values.evaluate(&word)
        };
        images.iter().map(preimage).collect()
    }

    /// A word for the member `g`. It uses no generator above the last term of the series that holds `g`.
    pub(crate) fn word(&self, g: &Perm) -> Word {
        let base = self.top.base.iter().copied().chain(self.chain.base());
        let (mut images, mut word) = (base.map(|point| g.image(point)).collect_vec(), Word::new());
        self.top.sift(&mut images, |letter| word.push(letter));
        let shift = self.top.elements.len();
        self.chain.sift(&mut images[self.top.base.len()..], |(k, exponent)| word.push((k + shift, exponent)));
        word.reverse();
        word
    }

    /// Reports the nonzero coordinates of `g`, which lies in the term of `layer`.
    #[inline]
    pub(crate) fn coordinates(&self, layer: &Layer, g: &Perm, mut visit: impl FnMut(usize, u32)) {
        let mut images = self.chain.base().map(|point| g.image(point)).collect_vec();
        let start = layer.range.start - self.top.elements.len();
        self.chain.sift(&mut images, |(k, exponent)| {
            debug_assert!(k >= start, "the element lies above the layer");
            if k < start + layer.dimension() {
                visit(k - start, exponent as u32);
            }
        });
    }

    /// The coordinates of `g`, which lies in the term of `layer`.
    pub(crate) fn vector(&self, layer: &Layer, g: &Perm) -> Vector {
        let mut vector = Vector::zero(layer.field, layer.dimension());
        self.coordinates(layer, g, |k, value| vector.set(k, value));
        vector
    }

    /// The matrix whose rows are the coordinates of `elements`.
    pub(crate) fn rows(&self, layer: &Layer, elements: &[Perm]) -> Matrix {
        let mut matrix = Matrix::zero(layer.field, elements.len(), layer.dimension());
        for (row, g) in elements.iter().enumerate() {
            self.coordinates(layer, g, |k, value| matrix.set(row, k, value));
        }
        matrix
    }

    /// An element with the coordinates `vector`.
    pub(crate) fn element(&self, layer: &Layer, vector: &Vector) -> Perm {
        let factors = self.generators[layer.range.clone()].iter().zip(vector.entries()).filter(|factor| factor.1 != 0);
        let powers = factors.map(|(g, exponent)| if exponent == 1 { g.clone() } else { g.power(exponent.into()) });
        powers.reduce(|product, power| product * power).unwrap_or_default()
    }

    /// How `g` acts on `layer` by conjugation.
    pub(crate) fn matrix(&self, layer: &Layer, g: &Perm) -> Matrix {
        let inverse = g.inverse();
        self.rows(layer, &self.generators[layer.range.clone()].iter().map(|x| &inverse * x * g).collect_vec())
    }

    /// `layer` as a module for `elements`.
    pub(crate) fn module(&self, layer: &Layer, elements: &[Perm]) -> Result<Module> {
        let matrices = elements.iter().map(|g| self.matrix(layer, g));
        Ok(Module::new(layer.field, layer.dimension(), matrices)?.with_control(self.control().clone()))
    }

    /// Defining relators, in groups: those of the radical quotient, and then those that each layer adds. The first
    /// few groups define the quotient by the next layer's term, when the later generators are dropped from them.
    pub(crate) fn relators(&self, layers: usize) -> Result<Vec<Vec<Word>>> {
        let values = Substitution::new(&self.generators);
        let close = |mut word: Word| {
            word.extend(inverted(&self.word(&values.evaluate(&word))));
            word
        };
        let mut groups = vec![self.top.relators.iter().cloned().map(close).collect_vec()];
        for layer in &self.layers[..layers] {
            let mut relators = Vec::new();
            for j in layer.range.clone() {
                self.control().check()?;
                relators.push(close(vec![(j, layer.field.order() as i32)]));
                let earlier = (0..self.top.given).chain(self.top.elements.len()..j);
                relators.extend(earlier.map(|i| close(vec![(i, -1), (j, 1), (i, 1)])));
            }
            groups.push(relators);
        }
        Ok(groups)
    }
}
