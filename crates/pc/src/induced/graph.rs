//! The graph of a map between polycyclic groups, as a subgroup of their direct product.
//!
//! Sifting the first coordinate evaluates the map. The terms that lie in the second factor generate the images of the
//! identity, so there are none exactly if the map is a homomorphism; with the factors exchanged they are its kernel.

use num_bigint::BigInt;
use schreier_core::{BlackBox, Control, Result};

use super::Sequence;
use super::polycyclic::Polycyclic;
use crate::{PcElement, PcGroup};

type Pair = (PcElement, PcElement);

/// The direct product, whose series runs through the first factor and then the second.
#[derive(Clone, Debug)]
struct Product(PcGroup, PcGroup);

impl BlackBox for Product {
    type Element = Pair;

    fn identity(&self) -> Pair {
        (self.0.identity(), self.1.identity())
    }

    fn multiply_into(&self, a: &Pair, b: &Pair, product: &mut Pair) {
        self.0.multiply_into(&a.0, &b.0, &mut product.0);
        self.1.multiply_into(&a.1, &b.1, &mut product.1);
    }

    fn inverse(&self, a: &Pair) -> Pair {
        (self.0.inverse(&a.0), self.1.inverse(&a.1))
    }

    fn is_identity(&self, a: &Pair) -> bool {
        a.0.is_identity() && a.1.is_identity()
    }

    fn heap_bytes(&self, a: &Pair) -> usize {
        a.0.heap_bytes() + a.1.heap_bytes()
    }

    fn commutator(&self, g: &Pair, h: &Pair) -> Pair {
        (self.0.commutator(&g.0, &h.0), self.1.commutator(&g.1, &h.1))
    }
}

impl Polycyclic for Product {
    fn length(&self) -> usize {
        self.0.len() + self.1.len()
    }

    fn factor_order(&self, i: usize) -> Option<&BigInt> {
        i.checked_sub(self.0.len()).map_or_else(|| self.0.modulus(i), |i| self.1.modulus(i))
    }

    fn depth(&self, g: &Pair) -> Option<usize> {
        self.next_syllable(g, 0)
    }

    fn exponent(&self, g: &Pair, i: usize) -> BigInt {
        i.checked_sub(self.0.len()).map_or_else(|| g.0.exponent(i), |i| g.1.exponent(i))
    }

    fn next_syllable(&self, g: &Pair, start: usize) -> Option<usize> {
        let n = self.0.len();
        g.0.next_syllable(start).or_else(|| Some(n + g.1.next_syllable(start.saturating_sub(n))?))
    }

    fn unit(&self, i: usize) -> Pair {
        match i.checked_sub(self.0.len()) {
            None => (self.0.generator(i), self.1.identity()),
            Some(i) => (self.0.identity(), self.1.generator(i)),
        }
    }

    fn divide(&self, a: &Pair, b: &Pair) -> Pair {
        (self.0.left_quotient(&a.0, &b.0), self.1.left_quotient(&a.1, &b.1))
    }

    fn limits(&self) -> &Control {
        self.0.control()
    }
}

/// The subgroup of source × target that some pairs generate.
#[derive(Clone, Debug)]
pub(crate) struct Graph(Sequence<Product>);

impl Graph {
    pub(crate) fn new(source: &PcGroup, target: &PcGroup, pairs: Vec<Pair>) -> Result<Self> {
        Sequence::generated(&Product(source.clone(), target.clone()), pairs).map(Self)
    }

    /// Some h such that (`g`, h) lies in the graph.
    pub(crate) fn image(&self, g: &PcElement) -> Option<PcElement> {
        let Product(source, target) = &self.0.group;
        let (rest, inverse) = self.0.sift((g.clone(), target.identity()), source.len(), |_, _| ());
        rest.is_identity().then(|| target.inverse(&inverse))
    }

    /// An induced sequence of the h such that (1, h) lies in the graph.
    pub(crate) fn images_of_identity(&self) -> impl Iterator<Item = &PcElement> {
        self.0.elements().filter(|pair| pair.0.is_identity()).map(|pair| &pair.1)
    }
}
