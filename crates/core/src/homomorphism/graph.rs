//! Chains of the graph of a map from G to H: the subgroup of G × H that the pairs (generator, image) generate.
//!
//! Schreier–Sims for G × H would be compiled anew for each two arithmetics. So the types are erased, and one copy serves
//! all. Maps between permutation groups keep a copy of their own: there a virtual call would cost more than a product.

use num_bigint::BigUint;

use crate::arithmetic::{Erased, ErasedElement, ErasedPoint, Pair, Side};
use crate::schreier_sims::{Builder, KnownBase, is_complete};
use crate::{BlackBox, Chain, Control, Faithful, Method, Result};

/// One side of the graph.
pub(super) struct Generators<'a, G: Faithful> {
    pub(super) group: &'a G,
    pub(super) elements: &'a [G::Element],
    /// The base points on this side.
    pub(super) base: &'a [G::Point],
}

/// A chain of the graph. Its first base points lie on the side of H, and the others are a base of G.
pub(super) trait GraphChain<G: Faithful, H: Faithful>: Send + Sync {
    /// Whether the chain, which has the order of G, is complete. That makes the map a homomorphism.
    fn is_complete(&self, control: &Control) -> Result<bool>;

    /// The residue of (g, h) after all levels.
    fn strip_all(&self, g: G::Element, h: H::Element) -> (G::Element, H::Element);

    /// The residue of (g, h) after the levels on the side of H.
    fn strip_first(&self, g: G::Element, h: H::Element) -> (G::Element, H::Element);

    /// Both sides of the generators of the stabilizer of the base points on the side of H.
    fn stabilizer_generators(&self) -> (Vec<G::Element>, Vec<H::Element>);

    /// The order of that stabilizer.
    fn stabilizer_order(&self) -> BigUint;
}

/// The chain that grows from the pairs until it has this `order`, that of the group on the `left`.
#[inline(never)]
pub(super) fn chain<G: Faithful, H: Faithful>(
    left: Generators<'_, G>,
    right: Generators<'_, H>,
    order: BigUint,
    control: &Control,
) -> Result<Box<dyn GraphChain<G, H>>> {
    if const { G::NATIVE.is_permutations() && H::NATIVE.is_permutations() } {
        Ok(Box::new(Graph::new(left, right, order, control)?))
    } else {
        Ok(Box::new(ErasedGraph::new(&ErasedGenerators::of(left), &ErasedGenerators::of(right), order, control)?))
    }
}

struct Graph<G: Faithful, H: Faithful> {
    chain: Chain<Pair<G, H>>,
    pairs: Vec<(G::Element, H::Element)>,
    /// The number of levels on the side of H.
    first: usize,
}

impl<G: Faithful, H: Faithful> Graph<G, H> {
    fn new(left: Generators<'_, G>, right: Generators<'_, H>, order: BigUint, control: &Control) -> Result<Self> {
        let arithmetic = Pair(left.group.clone(), right.group.clone());
        let pairs: Vec<_> = left.elements.iter().cloned().zip(right.elements.iter().cloned()).collect();
        let base = right.base.iter().cloned().map(Side::Right).chain(left.base.iter().cloned().map(Side::Left));
        let mut builder = Builder::new(&arithmetic, &control.clone().with_method(Method::Proved), &mut control.rng());
        builder.prescribe(base.collect(), right.base.len());
        builder.set_known_base(KnownBase::Complete);
        builder.set_bound(Some(order));
        builder.start(&pairs)?;
        Ok(Self { chain: builder.finish()?, pairs, first: right.base.len() })
    }

    fn strip(&self, pair: (G::Element, H::Element), depth: usize) -> (G::Element, H::Element) {
        let mut sifter = self.chain.sifter();
        let mut word = sifter.word(self.chain.arithmetic());
        word.push(&pair).strip(&self.chain.levels()[..depth]);
        word.evaluate()
    }
}

impl<G: Faithful, H: Faithful> GraphChain<G, H> for Graph<G, H> {
    fn is_complete(&self, control: &Control) -> Result<bool> {
        let (chain, mut rng) = (&self.chain, control.rng());
        // Most maps that are no homomorphisms fail at once on a random product.
        let mut sample = || chain.arithmetic().multiply(&chain.random(&mut rng), &chain.random(&mut rng));
        Ok(self.pairs.iter().all(|pair| chain.contains(pair))
            && chain.contains(&sample())
            && is_complete(chain, control)?)
    }

    fn strip_all(&self, g: G::Element, h: H::Element) -> (G::Element, H::Element) {
        self.strip((g, h), self.chain.levels().len())
    }

    fn strip_first(&self, g: G::Element, h: H::Element) -> (G::Element, H::Element) {
        self.strip((g, h), self.first)
    }

    fn stabilizer_generators(&self) -> (Vec<G::Element>, Vec<H::Element>) {
        self.chain.tail(self.first).generators().cloned().unzip()
    }

    fn stabilizer_order(&self) -> BigUint {
        self.chain.tail(self.first).order()
    }
}

struct ErasedGenerators {
    group: Erased,
    elements: Vec<ErasedElement>,
    base: Vec<ErasedPoint>,
}

impl ErasedGenerators {
    #[inline(never)]
    fn of<G: Faithful>(side: Generators<'_, G>) -> Self {
        let mut erased = Self { group: Erased::new(side.group.clone()), elements: Vec::new(), base: Vec::new() };
        for g in side.elements {
            erased.elements.push(ErasedElement::new(g.clone()));
        }
        for point in side.base {
            erased.base.push(ErasedPoint::new(point.clone()));
        }
        erased
    }

    fn borrow(&self) -> Generators<'_, Erased> {
        Generators { group: &self.group, elements: &self.elements, base: &self.base }
    }
}

/// The graph with its types erased. All its code is compiled here, behind the trait object.
struct ErasedGraph(Box<dyn GraphChain<Erased, Erased>>);

impl ErasedGraph {
    #[inline(never)]
    fn new(left: &ErasedGenerators, right: &ErasedGenerators, order: BigUint, control: &Control) -> Result<Self> {
        Ok(Self(Box::new(Graph::new(left.borrow(), right.borrow(), order, control)?)))
    }
}

impl<G: Faithful, H: Faithful> GraphChain<G, H> for ErasedGraph {
    fn is_complete(&self, control: &Control) -> Result<bool> {
        self.0.is_complete(control)
    }

    fn strip_all(&self, g: G::Element, h: H::Element) -> (G::Element, H::Element) {
        let (g, h) = self.0.strip_all(ErasedElement::new(g), ErasedElement::new(h));
        (g.into_inner(), h.into_inner())
    }

    fn strip_first(&self, g: G::Element, h: H::Element) -> (G::Element, H::Element) {
        let (g, h) = self.0.strip_first(ErasedElement::new(g), ErasedElement::new(h));
        (g.into_inner(), h.into_inner())
    }

    fn stabilizer_generators(&self) -> (Vec<G::Element>, Vec<H::Element>) {
        let (left, right) = self.0.stabilizer_generators();
        (ErasedElement::all_inner(left), ErasedElement::all_inner(right))
    }

    fn stabilizer_order(&self) -> BigUint {
        self.0.stabilizer_order()
    }
}
