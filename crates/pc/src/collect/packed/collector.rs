//! The collector for vectors of `N` words.

use std::array;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use schreier_core::internal::spend;
use smallvec::SmallVec;

use super::engine::Engine;
use super::lanes::{Adder, Lanes, Vector, and, meet, or};
use super::letter::Letter;
use super::state::{BLOCK_SIZE, Collector, Tier, price};
use super::table::{Row, Table};
use crate::PcWord;
use crate::presentation::{Commutation, Relations};

impl<const N: usize> Collector<N> {
    pub(super) fn new(relations: Arc<Relations>, commutation: &Commutation, lanes: Lanes, orders: Vec<u8>) -> Self {
        let n = orders.len();
        let abelian = relations.abelian_tail();
        let carries = |i: &usize| !relations.powers[*i].is_empty();
        let neighbours = |i| commutation.neighbours(i).iter().copied();
        let obstacles = |i| mask(lanes, neighbours(i).filter(|&j| j > i).chain(Some(i).filter(carries)));
        Self {
            adder: Adder::new(lanes, &orders),
            abelian,
            odd: mask(lanes, (0..n).filter(|&i| orders[i] != 2)),
            upper: mask(lanes, 0..abelian),
            carrying: (abelian..n).any(|i| carries(&i)).then(|| mask(lanes, (0..n).filter(carries))),
            clashes: (0..n).map(|i| mask(lanes, neighbours(i))).collect(),
            obstacles: (0..n).map(obstacles).collect(),
            powers: (0..n).map(|_| OnceLock::new()).collect(),
            first_tier: Tier::new(&relations, lanes, &orders, abelian, 1),
            second_tier: OnceLock::new(),
            patience: AtomicU64::new(price::<N>(&orders, abelian)),
            table_bytes: AtomicUsize::new(0),
            relations,
            orders,
        }
    }

    /// The tier to multiply `a` and `b` in. The second is begun once the work done without it matches its price.
    #[inline]
    fn tier_for(&self, a: &Vector<N>, b: &Vector<N>) -> &Tier<N> {
        match self.patience.load(Ordering::Relaxed) {
            0 => {
                let new = || Tier::new(&self.relations, self.adder.lanes, &self.orders, self.abelian, BLOCK_SIZE);
                return self.second_tier.get_or_init(new);
            }
            u64::MAX => {}
            patience => {
                let weight = |v: &Vector<N>| v.iter().map(|word| u64::from(word.count_ones())).sum::<u64>();
                let work = weight(a) * weight(&and(b, &self.upper));
                self.patience.store(patience.saturating_sub(work), Ordering::Relaxed);
            }
        }
        &self.first_tier
    }

    pub(super) fn first_tier(&self) -> &Tier<N> {
        &self.first_tier
    }

    #[inline(always)]
    pub(super) fn table_of_letter<'a>(&self, tier: &'a Tier<N>, index: usize, digit: usize) -> &'a Table<N> {
        let new = || Box::new(Table::new(self, tier, index, &[Letter::new(self, tier, index, digit)]));
        tier.tables[index].letters[digit].get_or_init(new)
    }

    #[inline(always)]
    fn row<'a>(&self, tier: &'a Tier<N>, index: usize, digit: usize) -> (&'a Table<N>, &'a Row<N>) {
        let (table, row) = match &tier.tables[index].joint {
            Some(joint) => {
                (joint.get_or_init(|| Table::new(self, tier, index, &Letter::all(self, tier, index))), digit)
            }
            None => (self.table_of_letter(tier, index, digit), 0),
        };
        (table, &table.rows[row])
    }

    /// u ← u·v.
    #[inline]
    pub(super) fn multiply(&self, tier: &Tier<N>, u: &mut Vector<N>, v: &Vector<N>) {
        for word in 0..N {
            let mut rest = v[word] & self.upper[word];
            while rest != 0 {
                let index = tier.block_of[self.adder.lanes.lane(word, rest.trailing_zeros())] as usize;
                let field = &tier.blocks[index].field;
                rest &= !field.mask();
                self.multiply_letter(tier, u, index, field.digit(v));
            }
        }
        self.multiply_abelian(u, &array::from_fn(|w| v[w] & !self.upper[w]));
    }

    /// u ← u·v, for the letter v with this `digit` in block number `index`.
    #[inline(always)]
    fn multiply_letter(&self, tier: &Tier<N>, u: &mut Vector<N>, index: usize, digit: usize) {
        let (table, row) = self.row(tier, index, digit);
        let product = &row.products[tier.blocks[index].field.digit(u)];
        if meet(u, &row.disturbed) {
            self.move_past_tail(tier, u, table, row, product);
        } else {
            *u = self.adder.add(u, product);
        }
    }

    /// u ← u·v, for the letter v of `row`, where `product` is the row's entry for u's own digit.
    pub(super) fn move_past_tail(
        &self,
        tier: &Tier<N>,
        u: &mut Vector<N>,
        table: &Table<N>,
        row: &Row<N>,
        product: &Vector<N>,
    ) {
        let old = *u;
        *u = self.adder.add(&row.evaluate(&self.adder, &table.first, &old), product);
        for run in &table.later {
            // A vector of one word has too few generators for a product to take long.
            if N > 1 {
                spend(N);
            }
            self.multiply(tier, u, &row.evaluate(&self.adder, run, &old));
        }
    }

    /// u ← u·v, for v in the abelian tail.
    #[inline(always)]
    fn multiply_abelian(&self, u: &mut Vector<N>, v: &Vector<N>) {
        let carries = self.carrying.as_ref().map(|carrying| (self.adder.carries(u, v), carrying));
        *u = self.adder.add(u, v);
        if let Some((carries, carrying)) = carries
            && meet(&carries, carrying)
        {
            self.carry(u, &and(&carries, carrying), carrying);
        }
    }

    /// Adds the power relations of the lanes that have overflowed. A carry can run through all the generators.
    #[inline(never)]
    fn carry(&self, u: &mut Vector<N>, carries: &Vector<N>, carrying: &Vector<N>) {
        let mut waiting: SmallVec<[usize; 32]> = self.adder.lanes.support(carries).collect();
        while let Some(i) = waiting.pop() {
            let power = self.power_relation(i);
            waiting.extend(self.adder.lanes.support(&and(&self.adder.carries(u, power), carrying)));
            *u = self.adder.add(u, power);
        }
    }

    /// The x with u·x = `target`, found letter by letter for the price of one product.
    fn solve(&self, tier: &Tier<N>, mut u: Vector<N>, target: &Vector<N>) -> Vector<N> {
        let (lanes, mut x) = (self.adder.lanes, [0; N]);
        let mut done = 0;
        while let Some(i) = lanes.first(&array::from_fn::<_, N, _>(|w| u[w] ^ target[w])).filter(|&i| i >= done) {
            if i < self.abelian {
                let index = tier.block_of[i] as usize;
                let block = &tier.blocks[index];
                let (w, t) = (block.field.digit(&u), block.field.digit(target));
                let digit = usize::from(self.quotients(tier, index)[w * block.size() + t]);
                x[usize::from(block.field.word)] |= block.patterns[digit];
                if digit > 0 {
                    self.multiply_letter(tier, &mut u, index, digit);
                }
                done = block.generators.end;
            } else if self.carrying.is_none() {
                return or(&x, &self.adder.subtract(target, &u));
            } else {
                let syllable = and(&self.adder.subtract(target, &u), &mask(lanes, [i]));
                self.multiply_abelian(&mut u, &syllable);
                (x, done) = (or(&x, &syllable), i + 1);
            }
        }
        x
    }

    /// The division table of the group that a block generates modulo the later blocks.
    #[inline]
    fn quotients<'a>(&self, tier: &'a Tier<N>, index: usize) -> &'a [u8] {
        tier.tables[index].quotients.get_or_init(|| {
            let (block, size) = (&tier.blocks[index], tier.blocks[index].size());
            let step = |radix| {
                let products = self.table_of_letter(tier, index, radix).rows[0].products.iter().enumerate();
                products.map(|(w, product)| block.field.digit(&self.adder.add(&block.spell(w), product))).collect()
            };
            division_table(size, &block.radices, &block.radices.iter().copied().map(step).collect::<Vec<_>>())
        })
    }

    /// The normal form of any `word`.
    pub(super) fn evaluate(&self, word: &PcWord) -> Vector<N> {
        let (mut u, mut end) = ([0; N], 0);
        for &(i, ref exponent) in word.syllables() {
            spend(N);
            let order = self.orders[i];
            let (quotient, remainder) = match exponent.to_u8().filter(|&e| e < order) {
                Some(e) => (None, e),
                None => {
                    let (quotient, remainder) = exponent.div_mod_floor(&order.into());
                    (Some(quotient), remainder.to_u8().expect("a remainder is below the order"))
                }
            };
            if i >= end {
                self.adder.lanes.set(&mut u, i, remainder.into());
                end = i + 1;
            } else {
                let mut syllable = [0; N];
                self.adder.lanes.set(&mut syllable, i, remainder.into());
                self.multiply(self.first_tier(), &mut u, &syllable);
                end = usize::MAX;
            }
            if let Some(quotient) = quotient {
                self.multiply_power(&mut u, *self.power_relation(i), &quotient);
                end = usize::MAX;
            }
        }
        u
    }

    /// u ← u·v^e.
    #[cold]
    fn multiply_power(&self, u: &mut Vector<N>, mut v: Vector<N>, e: &BigInt) {
        let tier = self.first_tier();
        if e.is_negative() {
            v = self.solve(tier, v, &[0; N]);
        }
        for bit in 0..e.bits() {
            spend(N);
            let factor = v;
            if e.magnitude().bit(bit) {
                self.multiply(tier, u, &factor);
            }
            self.multiply(tier, &mut v, &factor);
        }
    }

    pub(super) fn power_relation(&self, i: usize) -> &Vector<N> {
        self.powers[i].get_or_init(|| self.evaluate(&self.relations.powers[i]))
    }

    pub(super) fn generator(&self, i: usize) -> Vector<N> {
        let mut generator = [0; N];
        self.adder.lanes.set(&mut generator, i, 1);
        generator
    }

    /// Every bit of these lanes.
    pub(super) fn span(&self, generators: Range<usize>) -> Vector<N> {
        let [before, through] = [generators.start, generators.end].map(|end| {
            let mut words = [u64::MAX; N];
            self.adder.lanes.truncate(&mut words, end);
            words
        });
        array::from_fn(|w| through[w] & !before[w])
    }

    /// The lanes that a must avoid for a·b to be a + b, for every b within `support`.
    pub(super) fn obstacles_ahead(&self, support: &Vector<N>) -> Vector<N> {
        let upper = and(support, &self.upper);
        let carrying = self.carrying.map_or([0; N], |carrying| and(&carrying, &self.widen(support)));
        self.adder.lanes.support(&upper).fold(carrying, |all, i| or(&all, &self.obstacles[i]))
    }

    /// Lanes from `start` on that b must avoid for a·b to be a + b, for every a within `support`.
    pub(super) fn obstacles_behind(&self, support: &Vector<N>, start: usize) -> Vector<N> {
        let obstacles = |i| or(&self.clashes[i], &self.obstacles[i]);
        let all = self.adder.lanes.support(support).fold([0; N], |all, i| or(&all, &obstacles(i)));
        and(&all, &self.span(start..self.orders.len()))
    }

    /// Every bit of the lanes where `v` is not 0.
    fn widen(&self, v: &Vector<N>) -> Vector<N> {
        mask(self.adder.lanes, self.adder.lanes.support(v))
    }
}

impl<const N: usize> Engine for Collector<N> {
    fn words(&self) -> usize {
        N
    }

    fn is_reduced(&self, a: &[u64]) -> bool {
        let lanes = self.adder.lanes;
        if lanes == Lanes::Bits {
            return lanes.next(a, self.orders.len()).is_none();
        }
        lanes.support(a).all(|i| self.orders.get(i).is_some_and(|&order| lanes.get(a, i) < order.into()))
    }

    fn product(&self, a: &[u64], b: &[u64], product: &mut [u64]) {
        let (mut u, v) = (*vector::<N>(a), vector(b));
        self.multiply(self.tier_for(&u, v), &mut u, v);
        product.copy_from_slice(&u);
    }

    fn left_quotient(&self, a: &[u64], b: &[u64], quotient: &mut [u64]) {
        let (a, b) = (vector::<N>(a), vector(b));
        quotient.copy_from_slice(&self.solve(self.tier_for(a, &array::from_fn(|w| a[w] ^ b[w])), *a, b));
    }

    fn commutator(&self, a: &[u64], b: &[u64], commutator: &mut [u64]) {
        if self.plainly_commute(a, b) {
            return commutator.fill(0);
        }
        let (a, b) = (vector::<N>(a), vector::<N>(b));
        let (tier, mut ab, mut ba) = (self.tier_for(&or(a, b), &or(a, b)), *a, *b);
        self.multiply(tier, &mut ab, b);
        self.multiply(tier, &mut ba, a);
        commutator.copy_from_slice(&self.solve(tier, ba, &ab));
    }

    fn collect(&self, word: &PcWord, normal_form: &mut [u64]) {
        normal_form.copy_from_slice(&self.evaluate(word));
    }

    fn clashes(&self, a: &[u64], lanes: &mut [u64]) {
        lanes.copy_from_slice(&self.adder.lanes.support(a).fold([0; N], |all, i| or(&all, &self.clashes[i])));
    }

    fn plainly_commute(&self, a: &[u64], b: &[u64]) -> bool {
        // Of two generators that clash, one lies above the abelian tail.
        let (a, b) = (vector::<N>(a), vector::<N>(b));
        let avoids = |a, b| self.adder.lanes.support(&and(a, &self.upper)).all(|i| !meet(&self.clashes[i], b));
        avoids(a, b) && avoids(b, a)
    }
}

#[inline]
fn vector<const N: usize>(words: &[u64]) -> &Vector<N> {
    words.try_into().expect("the element belongs to this group")
}

fn mask<const N: usize>(lanes: Lanes, generators: impl IntoIterator<Item = usize>) -> Vector<N> {
    let mut words = [0; N];
    generators.into_iter().for_each(|i| lanes.fill(&mut words, i));
    words
}

/// Inverts the multiplication table of a block, given how each generator permutes the digits.
fn division_table(size: usize, radices: &[usize], steps: &[Vec<usize>]) -> Vec<u8> {
    let (mut table, mut products) = (vec![0; size * size], vec![0; size]);
    for w in 0..size {
        products[0] = w;
        for (k, &radix) in radices.iter().enumerate() {
            for v in radix..radices.get(k + 1).copied().unwrap_or(size) {
                products[v] = steps[k][products[v - radix]];
                table[w * size + products[v]] = v as u8;
            }
        }
    }
    table
}
