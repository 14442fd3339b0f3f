//! Building the levels, from the whole group down.
//!
//! The pool of the first level is a ball of the Cayley graph. The pool of the next is the shortest among the
//! elements that fix the base point, and the loops that two routes from one point make. Uniformly random
//! *witnesses* descend beside the pools and show when an orbit is incomplete. The table is complete, whatever the
//! witnesses missed, once the product of the orbit lengths is the order of the group.

use hashbrown::HashSet;
use num_bigint::BigUint;
use rand::RngExt;
use schreier_core::{Control, Random, Result};
use schreier_support::sort_by_key;

use super::conjugates::Conjugates;
use super::level::Level;
use super::spelling::{Dictionary, Spelled};
use crate::{Perm, PermGroup};

const WITNESSES: usize = 16;

/// Below this many bits in the order, there are too few levels for words to grow much.
const BITS_FOR_CONJUGATES: u64 = 40;

#[derive(Clone, Debug)]
pub(super) struct Table {
    pub(super) levels: Vec<Level>,
    pub(super) dictionary: Dictionary,
}

struct Builder<'a> {
    table: Table,
    degree: usize,
    /// The number of elements in a pool, not counting inverses.
    pool_size: usize,
    conjugates: Option<Conjugates>,
    rng: &'a mut Random,
    control: &'a Control,
}

/// Distinct elements other than the identity, up to inversion.
struct Pool {
    pairs: Vec<[Spelled; 2]>,
    seen: HashSet<Perm>,
}

impl Pool {
    fn with_capacity(pairs: usize) -> Self {
        Self { pairs: Vec::with_capacity(pairs), seen: HashSet::with_capacity(2 * pairs) }
    }

    fn lacks(&self, g: &Perm) -> bool {
        !g.is_identity() && !self.seen.contains(g)
    }

    fn offer(&mut self, g: Spelled) {
        if self.lacks(&g.perm) {
            let inverse = g.inverse();
            self.seen.extend([g.perm.clone(), inverse.perm.clone()]);
            self.pairs.push([g, inverse]);
        }
    }

    /// The elements by ascending length, each followed by its inverse.
    fn into_sorted(mut self) -> Vec<Spelled> {
        sort_by_key(&mut self.pairs, |pair| pair[0].word.length);
        self.pairs.into_flattened()
    }

    /// The distinct ones among `elements`, each with its shortest word.
    fn of(mut elements: Vec<Spelled>) -> Self {
        sort_by_key(&mut elements, |g| g.word.length);
        let mut pool = Self::with_capacity(elements.len());
        elements.into_iter().for_each(|g| pool.offer(g));
        pool
    }
}

impl Table {
    pub(super) fn new(group: &PermGroup, effort: usize) -> Result<Self> {
        let (order, control) = (group.order()?, group.control());
        let degree = crate::orbits::degree(group.generators());
        let pool_size =
            ((8192 / order.bits().max(1) as usize).clamp(128, 256) * effort).min((effort << 21) / degree.max(1)).max(8);
        let (mut rng, mut witness_count) = (control.rng(), WITNESSES);
        loop {
            let witnesses = (0..witness_count).map(|_| group.random(&mut rng)).collect::<Result<_>>()?;
            let dictionary = Dictionary::new(group.generators());
            let spelled = |(number, g): (usize, &Perm)| Spelled { perm: g.clone(), word: dictionary.generator(number) };
            let letters = Pool::of(group.generators().iter().enumerate().map(spelled).collect());
            let conjugates = (order.bits() > BITS_FOR_CONJUGATES)
                .then(|| Conjugates::new(letters.pairs.as_flattened().to_vec(), degree, order.bits(), effort));
            let table = Self { levels: Vec::new(), dictionary };
            let mut builder = Builder { table, degree, pool_size, conjugates, rng: &mut rng, control };
            builder.descend(letters, witnesses)?;
            if builder.table.levels.iter().map(|level| level.orbit.len()).product::<BigUint>() >= order {
                return Ok(builder.table);
            }
            witness_count *= 2;
        }
    }
}

impl Builder<'_> {
    fn descend(&mut self, letters: Pool, mut witnesses: Vec<Perm>) -> Result<()> {
        let (mut pool, mut bytes) = (self.ball(letters), 0);
        while let Some(base) = self.base_point(&pool, &witnesses) {
            self.control.report("table of short words", self.table.levels.len() as u64, None)?;
            bytes += pool.len() * (size_of::<Spelled>() + pool.first().map_or(0, |g| g.perm.0.heap_bytes()))
                + 32 * self.degree;
            self.control.check_memory("the table of short words", bytes)?;
            let pool_with_conjugates = self.add_conjugates(pool, base)?;
            let mut level = self.complete_level(base, pool_with_conjugates, &witnesses)?;
            // A point with r routes gives r²/2 loops, of which only the shorter part is wanted.
            let routes = (8 * self.pool_size / level.orbit.len()).isqrt();
            level.add_routes(routes.clamp(if level.orbit.len() > 4096 { 2 } else { 8 }, 1 << 12), self.control)?;
            for witness in &mut witnesses {
                let point = witness.image(base);
                *witness = level.follow(witness, point, level.shortest(point).expect("the level is complete"));
            }
            pool = self.stabilizer_pool(&level)?;
            self.table.levels.push(level);
        }
        Ok(())
    }

    /// The elements nearest to the identity.
    fn ball(&mut self, mut pool: Pool) -> Vec<Spelled> {
        let letters = pool.pairs.as_flattened().to_vec();
        let mut next = 0;
        while next < 2 * pool.pairs.len() && pool.pairs.len() < 2 * self.pool_size {
            for letter in &letters {
                let g = &pool.pairs[next / 2][next % 2];
                let perm = &g.perm * &letter.perm;
                if pool.lacks(&perm) {
                    pool.offer(Spelled { perm, word: self.table.dictionary.product(g.word, letter.word) });
                }
            }
            next += 1;
        }
        pool.into_sorted()
    }

    /// Among the points that the witnesses move, the one that spares most of the shortest elements.
    fn base_point(&self, pool: &[Spelled], witnesses: &[Perm]) -> Option<u32> {
        let moved = (0..self.degree as u32).filter(|&point| witnesses.iter().any(|g| g.image(point) != point));
        moved.min_by_key(|&point| {
            let shortest = pool.iter().step_by(2).take(64);
            let weight = |g: &Spelled| (1 << 48) / g.word.length.saturating_pow(3).max(1);
            shortest.filter(|g| g.perm.image(point) != point).map(weight).sum::<u64>()
        })
    }

    fn add_conjugates(&mut self, mut pool: Vec<Spelled>, base: u32) -> Result<Vec<Spelled>> {
        let Some(conjugates) = &mut self.conjugates else { return Ok(pool) };
        let earlier: Vec<u32> = self.table.levels.iter().map(|level| level.base).collect();
        if earlier.is_empty() {
            conjugates.search_commutators(&mut self.table.dictionary, self.control)?;
        }
        let searched = if earlier.is_empty() { pool.len() } else { pool.len().min(32) };
        conjugates.search(&pool[..searched], &earlier, &mut self.table.dictionary, self.control)?;
        let taken = conjugates.take(base, self.pool_size.max(2 * self.degree) / 2, &mut self.table.dictionary);
        if taken.is_empty() {
            return Ok(pool);
        }
        pool = pool.into_iter().step_by(2).chain(taken).collect();
        Ok(Pool::of(pool).into_sorted())
    }

    /// The level of `base`, with the pool enlarged until its orbit holds the images under all witnesses.
    fn complete_level(&mut self, base: u32, mut pool: Vec<Spelled>, witnesses: &[Perm]) -> Result<Level> {
        loop {
            let level = Level::new(base, pool, self.degree, self.control)?;
            if witnesses.iter().all(|witness| level.shortest(witness.image(base)).is_some()) {
                return Ok(level);
            }
            let found = self.leaving_elements(&level)?;
            pool = Pool::of(level.pool.into_iter().step_by(2).chain(found).collect()).into_sorted();
        }
    }

    /// Short elements that take the base point out of the orbit of `level`, sifted from as near above as possible.
    fn leaving_elements(&mut self, level: &Level) -> Result<Vec<Spelled>> {
        for depth in (0..self.table.levels.len()).rev() {
            let pool = &self.table.levels[depth].pool;
            let sample = pool.iter().step_by(pool.len().div_ceil(2 * self.pool_size).max(1) | 1).cloned().collect();
            let found = self.sift_leaving(sample, depth, level);
            if !found.is_empty() {
                return Ok(found);
            }
        }
        // A random walk, unlike the pools, comes to every element in the end.
        let (mut walk, mut stride) = (Spelled::default(), 1);
        loop {
            self.control.check()?;
            let mut sample = Vec::new();
            for _ in 0..32 {
                let ball = &self.table.levels.first().unwrap_or(level).pool;
                let (step, exponent) = (&ball[self.rng.random_range(0..ball.len())], self.rng.random_range(1..=stride));
                let power = self.table.dictionary.power(step.word, exponent);
                walk = Spelled {
                    perm: walk.perm * step.perm.power(exponent as i64),
                    word: self.table.dictionary.product(walk.word, power),
                };
                sample.push(walk.clone());
            }
            let found = self.sift_leaving(sample, 0, level);
            if !found.is_empty() {
                return Ok(found);
            }
            stride = (2 * stride).min(1 << 40);
        }
    }

    /// Sifts `sample` from `depth` down to `level`, and returns the shortest residues that leave its orbit.
    fn sift_leaving(&mut self, sample: Vec<Spelled>, depth: usize, level: &Level) -> Vec<Spelled> {
        let Table { levels, dictionary } = &mut self.table;
        let sift = |g: &Spelled, mut dictionary: Option<&mut Dictionary>| {
            levels[depth..].iter().try_fold(g.clone(), |mut g, above| {
                let point = g.perm.image(above.base);
                let route = above.shortest(point)?;
                g.perm = above.follow(&g.perm, point, route);
                match &mut dictionary {
                    Some(dictionary) => {
                        let word = above.spell(point, route, dictionary);
                        g.word = dictionary.product(g.word, word);
                    }
                    None => g.word.length += route.length,
                }
                Some(g)
            })
        };
        let leaves = |residue: &Spelled| level.shortest(residue.perm.image(level.base)).is_none();
        let mut found: Vec<_> =
            sample.iter().filter_map(|g| Some((sift(g, None).filter(leaves)?.word.length, g))).collect();
        sort_by_key(&mut found, |&(length, _)| length);
        found.iter().take(16).filter_map(|(_, g)| sift(g, Some(dictionary))).collect()
    }

    /// The pool for the level after `level`.
    fn stabilizer_pool(&mut self, level: &Level) -> Result<Vec<Spelled>> {
        let dictionary = &mut self.table.dictionary;
        let mut fixing = level.pool.iter().step_by(2).filter(|g| g.perm.image(level.base) == level.base).peekable();
        let mut pool = Pool::with_capacity(self.pool_size + self.pool_size / 4);
        for (count, (point, back, on)) in level.loops().take(4 * self.pool_size).enumerate() {
            if count % 16 == 0 {
                self.control.check()?;
            }
            while let Some(g) = fixing.next_if(|g| g.word.length <= back.length + on.length) {
                pool.offer(g.clone());
            }
            if pool.pairs.len() >= self.pool_size {
                break;
            }
            let perm = level.follow(&level.follow(&Perm::identity(), point, back).inverse(), point, on);
            if pool.lacks(&perm) {
                let (back, on) = (level.spell(point, back, dictionary), level.spell(point, on, dictionary));
                pool.offer(Spelled { perm, word: dictionary.product(back.inverse(), on) });
            }
        }
        // The longer elements that fix the base point are kept as well, thinned out: they may be the only ones of their kind.
        let longer: Vec<_> = fixing.collect();
        longer.iter().step_by(longer.len().div_ceil(self.pool_size / 4).max(1)).for_each(|&g| pool.offer(g.clone()));
        Ok(pool.into_sorted())
    }
}
