//! What a letter does to its own block and to the later generators, from which its row of the table is made.
//!
//! A generator's letter is read from the relations. Any other is a product of smaller letters of its block. That uses
//! only tables of smaller digits, of later blocks and of the first tier, so no table waits for itself.

use super::blocks::Block;
use super::lanes::{Vector, meet, or};
use super::state::{Collector, Tier};

/// The action of a letter v.
#[derive(Debug)]
pub(super) struct Letter<const N: usize> {
    /// For each digit w of the block, wv.
    pub(super) products: Vec<Vector<N>>,
    /// The generators of later blocks that v moves, ascending, with their conjugates.
    images: Vec<(usize, Vector<N>)>,
    /// The lanes of those generators.
    pub(super) moved: Vector<N>,
}

impl<const N: usize> Letter<N> {
    /// The letter with this `digit` in block number `index`.
    pub(super) fn new(collector: &Collector<N>, tier: &Tier<N>, index: usize, digit: usize) -> Self {
        let block = &tier.blocks[index];
        let (generator, radix) = block.last_generator(digit);
        if digit == radix {
            return Self::generator(collector, block, generator);
        }
        let first = if digit.is_multiple_of(radix) { digit / radix / 2 * radix } else { digit % radix };
        Self::identity(block).times(collector, tier, index, first).times(collector, tier, index, digit - first)
    }

    /// All the letters of block number `index`, by digit.
    pub(super) fn all(collector: &Collector<N>, tier: &Tier<N>, index: usize) -> Vec<Self> {
        let block = &tier.blocks[index];
        let mut letters = vec![Self::identity(block)];
        for digit in 1..block.size() {
            let (_, radix) = block.last_generator(digit);
            letters.push(letters[digit - radix].times(collector, tier, index, radix));
        }
        letters
    }

    fn identity(block: &Block) -> Self {
        Self {
            products: (0..block.size()).map(|digit| block.spell(digit)).collect(),
            images: Vec::new(),
            moved: [0; N],
        }
    }

    fn generator(collector: &Collector<N>, block: &Block, generator: usize) -> Self {
        let product = |digit| {
            let mut w = block.spell(digit);
            if block.generators.len() > 1 {
                collector.multiply(collector.first_tier(), &mut w, &collector.generator(generator));
            } else if digit + 1 < block.size() {
                w = block.spell(digit + 1);
            } else {
                w = *collector.power_relation(generator);
            }
            w
        };
        let stated = collector.relations.moved_by(generator).filter(|&(j, _)| j >= block.generators.end);
        let images = stated.map(|(j, word)| (j, collector.evaluate(word))).collect();
        Self::with_images(collector, (0..block.size()).map(product).collect(), images)
    }

    /// This letter followed by the one with that `digit`.
    #[inline(never)]
    fn times(&self, collector: &Collector<N>, tier: &Tier<N>, index: usize, digit: usize) -> Self {
        let (block, table) = (&tier.blocks[index], collector.table_of_letter(tier, index, digit));
        let times = |mut u: Vector<N>| {
            let product = &table.rows[0].products[block.field.digit(&u)];
            collector.move_past_tail(tier, &mut u, table, &table.rows[0], product);
            u
        };
        let conjugate = |j| {
            let mut image = self.image(collector, j);
            if meet(&image, &table.rows[0].disturbed) {
                image = times(image);
                image[usize::from(block.field.word)] &= !block.field.mask();
            }
            (j, image)
        };
        let images = collector.adder.lanes.support(&or(&self.moved, &table.rows[0].disturbed)).map(conjugate).collect();
        Self::with_images(collector, self.products.iter().copied().map(times).collect(), images)
    }

    fn with_images(collector: &Collector<N>, products: Vec<Vector<N>>, mut images: Vec<(usize, Vector<N>)>) -> Self {
        let mut moved = [0; N];
        images.retain(|(j, image)| *image != collector.generator(*j));
        images.iter().for_each(|(j, _)| collector.adder.lanes.fill(&mut moved, *j));
        Self { products, images, moved }
    }

    fn image(&self, collector: &Collector<N>, j: usize) -> Vector<N> {
        let position = self.images.binary_search_by_key(&j, |image| image.0);
        position.map_or_else(|_| collector.generator(j), |position| self.images[position].1)
    }

    /// Appends the conjugate of each digit of a later `block` to `entries`.
    pub(super) fn conjugates(
        &self,
        collector: &Collector<N>,
        tier: &Tier<N>,
        block: &Block,
        entries: &mut Vec<Vector<N>>,
    ) {
        let start = entries.len();
        entries.push([0; N]);
        let mut occupied = [0; N];
        for (j, &radix) in block.generators.clone().zip(&block.radices) {
            let (image, order) = (self.image(collector, j), usize::from(collector.orders[j]));
            let reach = if order > 2 { or(&occupied, &image) } else { occupied };
            let adds = !meet(&reach, &collector.obstacles_ahead(&image));
            entries.push(image);
            occupied = or(&occupied, &image);
            for digit in radix + 1..radix * order {
                let mut entry = entries[start + digit - radix];
                match adds {
                    true => entry = collector.adder.add(&entry, &image),
                    false => collector.multiply(tier, &mut entry, &image),
                }
                occupied = or(&occupied, &entry);
                entries.push(entry);
            }
        }
    }
}
