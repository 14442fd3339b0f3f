//! The action of ⟨M, z⟩ on the blocks of one step, which are named by their numbers.

use std::sync::atomic::{AtomicBool, Ordering};

use super::positions::{BlockSystem, Positions};
use crate::chain::{Natural, lawless};
use crate::large::{ABSENT, Packing};
use crate::orbit::{Label, Mover};
use crate::{Control, Faithful, Level, Result};

/// From this many blocks on, their points are moved in one batch.
const BATCH_FROM: usize = 32;

pub(super) struct Blocks<'a, G: Faithful> {
    pub(super) group: &'a G,
    pub(super) level: &'a Level<G>,
    pub(super) control: &'a Control,
    /// The generators of M, and z.
    pub(super) generators: &'a [Label<G::Element>],
    /// How those permute the positions.
    pub(super) positions: &'a Positions,
    pub(super) numbering: Numbering,
}

/// The way from positions to blocks.
pub(super) struct Numbering {
    pub(super) system: BlockSystem,
    /// Whether the orbits of M are so few that each can have an array as long as all blocks.
    has_arrays: bool,
    /// Set if a block was mapped to no block, which no group action does.
    is_lawless: AtomicBool,
}

impl Numbering {
    pub(super) fn new(system: BlockSystem, has_arrays: bool) -> Self {
        Self { system, has_arrays, is_lawless: AtomicBool::new(false) }
    }

    /// The block of the image at `position`. If there is none, it notes the fault for [`check`](Self::check).
    #[inline]
    fn block(&self, position: u32) -> u32 {
        match self.system.block_of.get(position as usize) {
            Some(&block) if block != ABSENT => block,
            _ => {
                self.is_lawless.store(true, Ordering::Relaxed);
                0
            }
        }
    }

    /// An error if the images of blocks were meaningless.
    pub(super) fn check(&self) -> Result<()> {
        if self.is_lawless.load(Ordering::Relaxed) { Err(lawless()) } else { Ok(()) }
    }

    fn positions_of(&self, blocks: &[u32]) -> Vec<u32> {
        blocks.iter().map(|&block| self.system.representatives[block as usize]).collect()
    }

    fn push_blocks_of(&self, positions: &[u32], blocks: &mut Vec<u32>) {
        blocks.extend(positions.iter().map(|&position| self.block(position)));
    }

    fn push_images(&self, blocks: &[u32], table: &[u32], images: &mut Vec<u32>) {
        let image = |block: u32| table[self.system.representatives[block as usize] as usize];
        images.extend(blocks.iter().map(|&block| self.block(image(block))));
    }
}

impl<G: Faithful> Blocks<'_, G> {
    /// How `g` permutes the positions, if it is the very element of a generator. Its inverse will also do where the
    /// points are packed, and so costly to move.
    fn table(&self, g: &G::Element) -> Option<&[u32]> {
        for (number, generator) in self.generators.iter().enumerate() {
            if std::ptr::eq(g, &generator.element) {
                return Some(self.positions.images(number));
            }
            if std::ptr::eq(g, &generator.inverse) && self.level.orbit().is_packed() {
                return Some(self.positions.preimages(number));
            }
        }
        None
    }
}

impl<G: Faithful> Mover<G::Element, u32> for Blocks<'_, G> {
    type Group = G;

    fn group(&self) -> &G {
        self.group
    }

    fn image(&self, &block: &u32, g: &G::Element) -> u32 {
        let point = self.level.orbit().point(self.numbering.system.representatives[block as usize] as usize);
        let position = self.level.position(&self.group.image(&point, g));
        self.numbering.block(position.map_or(ABSENT, |position| position as u32))
    }

    fn images(&self, blocks: &[u32], g: &G::Element, images: &mut Vec<u32>) {
        if let Some(table) = self.table(g) {
            self.numbering.push_images(blocks, table, images);
        } else if blocks.len() < BATCH_FROM {
            for block in blocks {
                images.push(self.image(block, g));
            }
        } else {
            let mut positions = self.numbering.positions_of(blocks);
            self.level.tree.move_positions(&Natural(self.group), &mut positions, g, self.control);
            self.numbering.push_blocks_of(&positions, images);
        }
    }

    #[inline]
    fn index(&self, &block: &u32) -> Option<usize> {
        self.numbering.has_arrays.then_some(block as usize)
    }

    fn heap_bytes(&self, _: &u32) -> usize {
        0
    }

    fn packing(&self, _: &u32) -> Option<Packing<G::Element, u32>> {
        None
    }
}
