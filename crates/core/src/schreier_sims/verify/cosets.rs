//! The coset of M that a step of Verify gives to each block.
//!
//! The root b of each M-orbit of blocks gets Mu, for an element u that maps α into b. The block b^m gets Mum.

use super::blocks::Blocks;
use super::positions::orbits_of;
use crate::large::ABSENT;
use crate::orbit::{Factors, Label, Mover, Tree, label};
use crate::{Chain, Control, Faithful, Random, Result};

/// Up to this many M-orbits get a stored element u, and an array for their tree.
pub(super) const FEW_ORBITS: usize = 64;
/// Blocks are moved in batches of this many, between two checks of the limits.
const BATCH: usize = 1 << 13;

pub(super) struct Cosets<'a, G: Faithful> {
    pub(super) blocks: Blocks<'a, G>,
    /// The orbit of B, then that of the block which z maps to B, then the others.
    pub(super) orbits: Vec<BlockOrbit<G>>,
    /// For each block, its orbit and its position there.
    places: Vec<(u32, u32)>,
}

/// An M-orbit of blocks.
pub(super) struct BlockOrbit<G: Faithful> {
    pub(super) tree: Tree<G::Element, u32>,
    /// The position of the point to which u maps α.
    position: usize,
    /// The element u, unless it is left as a path in the level's tree.
    stored: Option<Label<G::Element>>,
    /// Generators of the stabilizer of the root in M.
    pub(super) stabilizer: Vec<Label<G::Element>>,
}

impl<'a, G: Faithful> Cosets<'a, G> {
    /// The cosets of `m`, a complete chain of M. The roots of the orbits are the blocks of the earliest positions in
    /// `favoured`, of which the first is the one that `z` maps to α.
    #[inline(never)]
    pub(super) fn new(
        blocks: Blocks<'a, G>,
        m: &Chain<G>,
        z: &Label<G::Element>,
        mut favoured: Vec<u32>,
        rng: &mut Random,
    ) -> Result<Self> {
        let Blocks { group, level, control, .. } = blocks;
        let system = &blocks.numbering.system;
        let mut places = vec![(ABSENT, 0); system.representatives.len()];
        places[0] = (0, 0);
        let mut orbits = Vec::new();
        orbits.push(BlockOrbit { tree: Tree::new(0), position: 0, stored: None, stabilizer: Vec::new() });
        favoured.extend_from_slice(&system.representatives);
        for &position in &favoured {
            let (position, root) = (position as usize, system.block_of[position as usize]);
            if root == ABSENT || places[root as usize].0 != ABSENT {
                continue;
            }
            let tree = Tree::shallow(&blocks, root, m.labels(), &[], control)?;
            blocks.numbering.check()?;
            for (index, &block) in tree.points().iter().enumerate() {
                places[block as usize] = (orbits.len() as u32, index as u32);
            }
            let stored = match orbits.len() {
                1 => Some(label(group, z.inverse.clone())),
                ..FEW_ORBITS => Some(label(group, level.transversal(position))),
                _ => None,
            };
            let stabilizer = m.stabilizer_in(&blocks, &tree, rng, control)?.labels().to_vec();
            orbits.push(BlockOrbit { tree, position, stored, stabilizer });
        }
        Ok(Self { blocks, orbits, places })
    }

    /// Appends the word c·g·d⁻¹, where c represents the coset of `block` and d that of its image under `g`.
    /// It lies in M exactly if `g` respects the coset of `block`.
    pub(super) fn push_test<'b>(&'b self, block: u32, g: &'b G::Element, factors: &mut Factors<'b, G::Element>) {
        let (orbit, index) = self.place(block);
        match &orbit.stored {
            Some(u) => factors.push(&u.element),
            None => self.blocks.level.tree.push_path(orbit.position, factors),
        }
        orbit.tree.push_path(index, factors);

        factors.push(g);

        let (orbit, index) = self.place(self.blocks.image(&block, g));
        orbit.tree.push_inverse_path(index, factors);
        match &orbit.stored {
            Some(u) => factors.push(&u.inverse),
            None => self.blocks.level.tree.push_inverse_path(orbit.position, factors),
        }
    }

    fn place(&self, block: u32) -> (&BlockOrbit<G>, usize) {
        let (orbit, index) = self.places[block as usize];
        (&self.orbits[orbit as usize], index as usize)
    }

    /// One block from each orbit of L.
    pub(super) fn double_cosets(&self) -> Result<Vec<u32>> {
        let generators = &self.orbits[1].stabilizer;
        // Blocks near the roots of their trees have short words, so they come first.
        let mut by_preference = Vec::with_capacity(self.places.len());
        for orbit in &self.orbits {
            by_preference.extend_from_slice(orbit.tree.points());
        }
        let act = |number: usize, blocks: &[u32], images: &mut Vec<u32>| {
            self.blocks.images(blocks, &generators[number].element, images);
        };
        first_of_each_orbit(self.places.len(), by_preference, generators.len(), &act, self.blocks.control)
    }
}

/// Appends the images of some blocks under the generator with some number.
type Act<'a> = dyn Fn(usize, &[u32], &mut Vec<u32>) + 'a;

/// The first of `blocks` from each orbit of so many `generators` on `0..count`.
fn first_of_each_orbit(
    count: usize,
    mut blocks: Vec<u32>,
    generators: usize,
    act: &Act<'_>,
    control: &Control,
) -> Result<Vec<u32>> {
    let all: Vec<u32> = (0..count as u32).collect();
    let mut tables = Vec::with_capacity(generators);
    for generator in 0..generators {
        let mut images = Vec::with_capacity(count);
        for batch in all.chunks(BATCH) {
            control.check()?;
            act(generator, batch, &mut images);
        }
        tables.push(images);
    }
    let orbits = orbits_of(count, &tables);
    let mut is_met = vec![false; orbits.count()];
    blocks.retain(|&block| !std::mem::replace(&mut is_met[orbits.number(block)], true));
    Ok(blocks)
}
