//! The Cayley graph in compressed form: the action on the cosets of a small stabilizer H, and the table of H.
//!
//! An element is a pair (h, c) that stands for h·r, where r represents the coset c. A letter s has r·s = f·r′ for
//! some f in H, so it takes (h, c) to (h·f, c′) for every h at once. Only the edges between cosets need sifting.

use std::collections::VecDeque;

use schreier_core::{Chain, Control, Faithful, Level, Result};

use crate::regular::multiplication_table;
use crate::sifting::strip_images;

/// The most elements of H, whose table then has 128 MiB.
const LARGEST_FIBRE: usize = 8192;

/// Sifting an edge costs about as much as this many entries of the table.
const EDGE_COST: usize = 100;

/// Where a letter takes a coset, and the factor that it leaves in H.
#[derive(Clone, Copy, Default)]
pub(super) struct Edge {
    pub(super) coset: u32,
    pub(super) factor: u16,
}

pub(super) struct CosetGraph {
    /// The order of H.
    pub(super) fibre: usize,
    pub(super) cosets: usize,
    letters: usize,
    edges: Vec<Edge>,
    /// Row f holds h·f for each h.
    products: Vec<u16>,
    inverses: Vec<u16>,
}

impl CosetGraph {
    /// The graph of the `letters`, which generate the group of `chain`, whose order is `order`.
    pub(super) fn new<G: Faithful>(
        chain: &Chain<G>,
        order: usize,
        letters: &[&G::Element],
        control: &Control,
    ) -> Result<Self> {
        let levels = chain.levels();
        let fibres = (0..=levels.len())
            .map(|split| (split, size(&levels[split..])))
            .filter(|&(_, fibre)| fibre <= LARGEST_FIBRE);
        let cost = |&(_, fibre): &(usize, usize)| {
            (order / fibre).saturating_mul(letters.len() * EDGE_COST).saturating_add(fibre * fibre)
        };
        let (split, fibre) = fibres.min_by_key(cost).expect("the trivial group is small enough");
        let cosets = order / fibre;
        let per_coset =
            size_of::<Edge>() * letters.len() + 3 * 8 * fibre.div_ceil(64) + 16 + levels.len() * size_of::<G::Point>();
        let bytes = u32::try_from(cosets).map_or(usize::MAX, |_| cosets.saturating_mul(per_coset));
        let bytes = bytes.saturating_add(2 * fibre * fibre);
        control.check_memory("the Cayley graph", bytes)?;

        let generators: Vec<_> = levels.get(split).map_or(Vec::new(), |level| level.generators().collect());
        let (within, _) = explore(chain.arithmetic(), &levels[split..], levels.len() - split, &generators, control)?;
        let row = |k: usize| within[k..].iter().step_by(generators.len()).map(|edge| edge.coset as u16).collect();
        let products = multiplication_table(fibre, &(0..generators.len()).map(row).collect::<Vec<_>>());
        let inverse =
            |row: &[u16]| row.iter().position(|&product| product == 0).expect("a row is a permutation") as u16;
        let inverses: Vec<u16> = products.chunks(fibre).map(inverse).collect();

        // Sifting gives factors for the chain's own transversal. Here the first element to reach a coset represents it.
        let (mut edges, offsets) = explore(chain.arithmetic(), levels, split, letters, control)?;
        for edge in &mut edges {
            edge.factor = products
                [usize::from(inverses[usize::from(offsets[edge.coset as usize])]) * fibre + usize::from(edge.factor)];
        }
        Ok(Self { fibre, cosets, letters: letters.len(), edges, products, inverses })
    }

    #[inline]
    pub(super) fn edges(&self, coset: u32) -> &[Edge] {
        &self.edges[coset as usize * self.letters..][..self.letters]
    }

    /// For each h in the coset that `edge` leaves, the h in the coset that it enters.
    #[inline]
    pub(super) fn forwards(&self, edge: Edge) -> &[u16] {
        &self.products[usize::from(edge.factor) * self.fibre..][..self.fibre]
    }

    #[inline]
    pub(super) fn backwards(&self, edge: Edge) -> &[u16] {
        self.forwards(Edge { factor: self.inverses[usize::from(edge.factor)], ..edge })
    }
}

fn size<G: Faithful>(levels: &[Level<G>]) -> usize {
    levels.iter().map(|level| level.orbit().len()).product()
}

/// Walks over the cosets of the stabilizer of the first `split` base points. Returns the ranks that each
/// representative times each generator has, and the rank in the stabilizer of each representative itself.
///
/// Unlike the orbit algorithm, this keeps no point: a coset is its rank, and a representative is dropped once it is used.
fn explore<G: Faithful>(
    group: &G,
    levels: &[Level<G>],
    split: usize,
    generators: &[&G::Element],
    control: &Control,
) -> Result<(Vec<Edge>, Vec<u16>)> {
    const UNREACHED: u16 = u16::MAX;
    let cosets = size(&levels[..split]);
    let (mut edges, mut offsets) = (vec![Edge::default(); cosets * generators.len()], vec![UNREACHED; cosets]);
    let mut waiting_images: VecDeque<_> = levels.iter().map(|level| level.base_point().clone()).collect();
    let (mut reached, mut next, mut representative, mut images) = (vec![0u32], 0, Vec::new(), Vec::new());
    offsets[0] = 0;
    while let Some(&coset) = reached.get(next) {
        control.report("Cayley graph", next as u64, Some(cosets as u64))?;
        representative.clear();
        representative.extend(waiting_images.drain(..levels.len()));
        for (number, g) in generators.iter().enumerate() {
            images.clear();
            group.images(&representative, g, &mut images);
            let edge = Edge {
                coset: rank(group, &levels[..split], &mut images) as u32,
                factor: rank(group, &levels[split..], &mut images[split..]) as u16,
            };
            edges[coset as usize * generators.len() + number] = edge;
            if offsets[edge.coset as usize] == UNREACHED {
                offsets[edge.coset as usize] = edge.factor;
                reached.push(edge.coset);
                waiting_images.extend(representative.iter().map(|point| group.image(point, g)));
            }
        }
        next += 1;
    }
    Ok((edges, offsets))
}

/// Sifts the member with these base `images` through `levels`, and reads the positions as the digits of a number.
#[inline]
fn rank<G: Faithful>(group: &G, levels: &[Level<G>], images: &mut [G::Point]) -> usize {
    levels.iter().enumerate().fold(0, |rank, (depth, level)| {
        let (stripped, later) = images.split_at_mut(depth + 1);
        rank * level.orbit().len() + strip_images(group, level, &stripped[depth], later)
    })
}
