//! The pointwise stabilizers of a group, each computed once up to conjugacy.
//!
//! A node is a stabilizer, and has a child for each of its orbits that has been asked for. A sequence of points is
//! carried into the tree by a *map*, a member of the group that takes them to the base points of the children.

use schreier_core::{Chain, Level, Method, Result};
use schreier_perm::{Perm, PermGroup, Sym};
use schreier_support::hash::mix;

use crate::Partition;
use crate::orbits::{Orbits, orbits_of};

/// The longest orbit whose constituent is computed.
const SHORT_ORBIT: usize = 16;

pub(super) struct Node {
    /// The parent's level whose base point this node fixes.
    pub(super) level: Option<Level<Sym>>,
    pub(super) orbits: Orbits,
    /// For each orbit, a hash of its length, and perhaps of the order of its constituent.
    pub(super) kinds: Vec<u64>,
    chain: Chain<Sym>,
    children: Vec<usize>,
    /// If the parent is the root and this node is trivial: what tells the points of its level apart.
    pub(super) invariants: Option<Vec<u64>>,
}

impl Node {
    pub(super) fn is_trivial(&self) -> bool {
        self.chain.levels().iter().all(|level| level.orbit().len() == 1)
    }
}

pub(super) struct Stabilizers {
    pub(super) nodes: Vec<Node>,
    degree: usize,
    bytes: usize,
    group: PermGroup,
    uses_constituents: bool,
}

impl Stabilizers {
    pub(super) fn new(group: &PermGroup, degree: usize, uses_constituents: bool) -> Result<Self> {
        let mut tree = Self { nodes: Vec::new(), degree, bytes: 0, group: group.clone(), uses_constituents };
        tree.push(None, group.chain()?.clone())?;
        Ok(tree)
    }

    fn push(&mut self, level: Option<Level<Sym>>, chain: Chain<Sym>) -> Result<()> {
        let orbits = orbits_of(chain.generators(), self.degree);
        let kinds = orbits.iter().map(|orbit| self.kind(&chain, orbit)).collect::<Result<_>>()?;
        self.bytes += 20 * self.degree + 24 * chain.levels().len();
        self.nodes.push(Node { level, orbits, kinds, chain, children: Vec::new(), invariants: None });
        Ok(())
    }

    /// In a subdirect product, fixing a point may shrink the group on another orbit and leave it transitive.
    fn kind(&self, chain: &Chain<Sym>, orbit: &[u32]) -> Result<u64> {
        if !self.uses_constituents || !(3..=SHORT_ORBIT).contains(&orbit.len()) {
            return Ok(orbit.len() as u64);
        }
        let place = |point| orbit.iter().position(|&other| other == point).expect("the orbit is invariant") as u32;
        let restrict = |g: &Perm| Perm::from_fn(orbit.len(), |at| place(g.image(orbit[at as usize])));
        let constituent = self.group.sibling(chain.generators().map(restrict).collect::<Result<Vec<_>>>()?)?;
        let proved = constituent.with_control(self.group.control().clone().with_method(Method::Proved));
        Ok(proved.order()?.iter_u64_digits().fold(orbit.len() as u64, mix))
    }

    /// Whether the tree has grown so large that it is better begun again.
    pub(super) fn is_bloated(&self) -> bool {
        self.bytes > (self.group.control().memory_limit() / 8).min(256 << 20)
    }

    /// The child of `node` for the orbit of `point`, and the position of `point` in the child's level.
    pub(super) fn child(&mut self, node: usize, point: u32, partition: &mut Partition) -> Result<(usize, usize)> {
        let place = |&child: &usize| Some((child, self.nodes[child].level.as_ref()?.position(&point)?));
        if let Some(known) = self.nodes[node].children.iter().find_map(place) {
            return Ok(known);
        }
        let (mut chain, control) = (self.nodes[node].chain.clone(), self.group.control());
        if chain.levels()[0].position(&point).is_none() {
            partition.charge(chain.levels().len() * (4 * self.degree + 600));
            self.bytes += chain.levels().len() * (32 * self.degree + 500);
            control.check_memory("the stabilizers of a search", self.bytes)?;
            chain = chain.with_base(&[point], control)?;
        }
        let (level, child) = (chain.levels()[0].clone(), self.nodes.len());
        let position = level.position(&point).expect("the first basic orbit holds the point now");
        self.push(Some(level), chain.tail(1))?;
        partition.charge(self.degree * if self.uses_constituents { 100 } else { 4 });
        self.nodes[node].children.push(child);
        Ok((child, position))
    }
}
