//! The sizes of the spheres of a Cayley graph, by breadth-first search over bit sets.
//!
//! Elements are never stored: each has a rank, and three bits. An edge costs one lookup in a table ([`cosets`]).
//! For each coset the search goes either forwards from the last sphere or backwards from the elements not yet seen,
//! whichever is less work, as in the direction-optimizing search of Beamer, Asanović and Patterson.

mod cosets;

use num_traits::ToPrimitive;
use rayon::prelude::*;
use schreier_core::{Control, Error, Faithful, Result, Subgroup};

use self::cosets::CosetGraph;
use super::letter::Letter;

/// Elements per piece of work between two looks at the clock; fewer than this are not shared among threads.
const PIECE: usize = 1 << 16;

pub(super) fn spheres<G: Faithful>(group: &Subgroup<G>) -> Result<Vec<u64>> {
    let (order, control) = (group.order()?, group.control());
    let Some(order) = order.to_usize().filter(|&order| order / 4 <= control.memory_limit()) else {
        return Err(Error::Memory { what: "the Cayley graph", limit: control.memory_limit() });
    };
    let letters = Letter::all(group);
    let letters: Vec<_> = letters.iter().map(|letter| &letter.element).collect();
    let graph = CosetGraph::new(group.chain()?, order, &letters, control)?;
    Search::new(&graph).run(control)
}

/// The state after some spheres. Each coset has `words` words in each bit set.
struct Search<'a> {
    graph: &'a CosetGraph,
    words: usize,
    unseen: Vec<u64>,
    sphere: Vec<u64>,
    /// For each coset, its numbers of elements in `unseen` and in `sphere`.
    counts: Vec<(u16, u16)>,
    /// The cosets that meet `sphere`.
    active: Vec<u32>,
}

impl<'a> Search<'a> {
    fn new(graph: &'a CosetGraph) -> Self {
        let words = graph.fibre.div_ceil(64);
        let mut whole = vec![u64::MAX; words];
        whole[words - 1] >>= 64 * words - graph.fibre;
        let (unseen, counts) = (whole.repeat(graph.cosets), vec![(graph.fibre as u16, 0); graph.cosets]);
        Self { graph, words, unseen, sphere: vec![0; words * graph.cosets], counts, active: Vec::new() }
    }

    fn run(mut self, control: &Control) -> Result<Vec<u64>> {
        let (mut cosets, mut bits, mut listed) = (vec![0], vec![0; self.words], vec![false; self.graph.cosets]);
        bits[0] = 1;
        let (mut sizes, mut total, order) = (Vec::new(), 0, (self.graph.cosets * self.graph.fibre) as u64);
        loop {
            let size = self.advance(&cosets, &bits);
            sizes.push(size);
            total += size;
            if total == order {
                return Ok(sizes);
            }
            control.report("growth", total, Some(order))?;
            let neighbours = self.active.iter().flat_map(|&coset| self.graph.edges(coset)).map(|edge| edge.coset);
            cosets.clear();
            cosets.extend(
                neighbours
                    .filter(|&c| self.counts[c as usize].0 > 0 && !std::mem::replace(&mut listed[c as usize], true)),
            );
            cosets.iter().for_each(|&coset| listed[coset as usize] = false);
            bits.clear();
            bits.resize(cosets.len() * self.words, 0);
            self.next_sphere(&cosets, &mut bits, size, control)?;
        }
    }

    /// Makes `bits`, which belong to `cosets`, the last sphere, and returns its size.
    fn advance(&mut self, cosets: &[u32], bits: &[u64]) -> u64 {
        for coset in self.active.drain(..) {
            self.counts[coset as usize].1 = 0;
        }
        let mut size = 0;
        for (&coset, bits) in
            cosets.iter().zip(bits.chunks(self.words)).filter(|(_, bits)| bits.iter().any(|&word| word != 0))
        {
            let (start, count) = (coset as usize * self.words, bits.iter().map(|word| word.count_ones() as u16).sum());
            self.sphere[start..][..self.words].copy_from_slice(bits);
            self.unseen[start..].iter_mut().zip(bits).for_each(|(unseen, new)| *unseen &= !new);
            self.counts[coset as usize] = (self.counts[coset as usize].0 - count, count);
            self.active.push(coset);
            size += u64::from(count);
        }
        size
    }

    fn next_sphere(&self, cosets: &[u32], bits: &mut [u64], last_size: u64, control: &Control) -> Result<()> {
        let piece = |(cosets, bits): (&[u32], &mut [u64])| {
            cosets.iter().zip(bits.chunks_mut(self.words)).for_each(|(&coset, bits)| self.fill(coset, bits));
            control.check()
        };
        if last_size < PIECE as u64 / 4 {
            return piece((cosets, bits));
        }
        let count = PIECE / self.graph.fibre;
        control.parallel(|| cosets.par_chunks(count).zip(bits.par_chunks_mut(count * self.words)).try_for_each(piece))
    }

    /// Sets the `bits` of the unseen elements of `coset` that have a neighbour in the last sphere.
    fn fill(&self, coset: u32, bits: &mut [u64]) {
        let (unseen, mut missing) =
            (&self.unseen[coset as usize * self.words..][..self.words], self.counts[coset as usize].0);
        for &edge in self.graph.edges(coset) {
            // The bits of a coset without elements in the sphere are stale.
            let (sphere, count) =
                (&self.sphere[edge.coset as usize * self.words..][..self.words], self.counts[edge.coset as usize].1);
            if count == 0 {
                continue;
            }
            if count < missing {
                let backwards = self.graph.backwards(edge);
                for (word, images) in sphere.iter().zip(backwards.chunks(64)) {
                    ones(*word).map(|bit| usize::from(images[bit])).for_each(|h| bits[h / 64] |= 1 << (h % 64));
                }
            } else {
                for ((found, unseen), images) in bits.iter_mut().zip(unseen).zip(self.graph.forwards(edge).chunks(64)) {
                    let hit = |bit: usize| (sphere[usize::from(images[bit]) / 64] >> (images[bit] % 64) & 1) << bit;
                    *found = ones(unseen & !*found).map(hit).fold(*found, |found, hit| found | hit);
                }
            }
            missing = bits.iter().zip(unseen).map(|(found, unseen)| (unseen & !found).count_ones() as u16).sum();
        }
        bits.iter_mut().zip(unseen).for_each(|(found, unseen)| *found &= unseen);
    }
}

/// The positions of the set bits.
#[inline]
fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}
