//! Elements that move few points, and their conjugates: the 3-cycles and pair flips of the puzzle solver.
//!
//! A conjugate by a short word is hardly longer than the element, yet may fix almost any base points. So these
//! supply the deep levels, where products of the levels above would grow exponentially. They are found among short
//! elements and their powers, as in Babai, Beals and Seress's bound on the diameter of the symmetric group.

use hashbrown::HashSet;
use itertools::iproduct;
use num_integer::Integer;
use schreier_core::{BlackBox, Control, Result};
use schreier_support::hash::scramble;
use schreier_support::integers::factorize;
use schreier_support::sort_by_key;

use super::spelling::{Dictionary, Spelled, Spelling};
use crate::{Perm, Sym};

/// An element is small if it moves at most an eighth of the points, brought into this range.
const SMALL: (usize, usize) = (12, 32);

/// The members sought in a class that moves more than six points, for each unit of effort. Few of them live long.
const WIDE_CLASS: usize = 4096;

/// The classes found so far.
pub(super) struct Conjugates {
    letters: Vec<Spelled>,
    classes: Vec<Class>,
    /// Fingerprints of all members. A collision loses a candidate and nothing else.
    seen: HashSet<u64>,
    /// For each point, the two least support sizes of the classes that move it.
    covered: Vec<[usize; 2]>,
    small: usize,
    class_size: usize,
    effort: usize,
}

/// Part of a conjugacy class, in breadth-first order.
struct Class {
    seed: Spelling,
    /// The seed as a permutation of the positions in its support.
    pattern: Vec<usize>,
    /// For each member, the images of the seed's support.
    supports: Vec<u32>,
    /// For each member, the member that it is a conjugate of, and the letter that conjugates.
    parents: Vec<(u32, u32)>,
    /// The members that fix all base points so far.
    alive: Vec<u32>,
}

impl Conjugates {
    /// No classes yet, in a group whose order has this many `bits`.
    pub(super) fn new(letters: Vec<Spelled>, degree: usize, bits: u64, effort: usize) -> Self {
        let (small, class_size) = ((degree / 8).clamp(SMALL.0, SMALL.1), bits.min(2048).pow(2) as usize / 2 * effort);
        Self {
            letters,
            classes: Vec::new(),
            seen: HashSet::new(),
            covered: vec![[usize::MAX; 2]; degree],
            small,
            class_size,
            effort,
        }
    }

    /// Looks for new classes among `elements` and their powers. `base` holds the base points so far.
    pub(super) fn search(
        &mut self,
        elements: &[Spelled],
        base: &[u32],
        dictionary: &mut Dictionary,
        control: &Control,
    ) -> Result<()> {
        let mut seeds = Vec::new();
        for g in elements.iter().step_by(2) {
            let powers = small_powers(&g.perm, self.small).into_iter();
            seeds.extend(powers.map(|(moved, exponent)| (exponent * g.word.length.min(1 << 30), moved, exponent, g)));
        }
        sort_by_key(&mut seeds, |&(length, moved, ..)| (length * (moved * moved) as u64, moved));
        for (_, moved, exponent, g) in seeds {
            let seed = g.perm.power(exponent as i64);
            let support: Vec<u32> = seed.moved_points().collect();
            if support.iter().any(|&point| moved < self.covered[point as usize][1]) {
                let pattern =
                    support.iter().map(|&point| support.partition_point(|&p| p < seed.image(point))).collect();
                let seed = dictionary.power(g.word, exponent);
                self.enumerate(
                    Class { seed, pattern, supports: support, parents: vec![(0, 0)], alive: Vec::new() },
                    base,
                    control,
                )?;
            }
        }
        Ok(())
    }

    /// Looks among the commutators [a, bᶜ] of generators. Two elements that move one common point give a 3-cycle.
    pub(super) fn search_commutators(&mut self, dictionary: &mut Dictionary, control: &Control) -> Result<()> {
        let (generators, mut small) = (self.letters.iter().step_by(2), Vec::new());
        for (c, b, a) in iproduct!(&self.letters, generators.clone(), generators).take(self.class_size / 8) {
            control.check()?;
            let perm = Sym.commutator(&a.perm, &b.perm.conjugate(&c.perm));
            if (1..=self.small).contains(&perm.moved_points().take(self.small + 1).count()) {
                let conjugate = [c.word.inverse(), b.word, c.word];
                let inverse = [c.word.inverse(), b.word.inverse(), c.word];
                let factors = [&[a.word.inverse()][..], &inverse, &[a.word], &conjugate].concat();
                let word =
                    factors.into_iter().fold(Spelling::default(), |word, factor| dictionary.product(word, factor));
                let g = Spelled { perm, word };
                small.extend([g.inverse(), g]);
            }
        }
        self.search(&small, &[], dictionary, control)
    }

    /// Lists the first members of `class`. Unlike the orbit algorithm, this tells members apart only by fingerprints,
    /// and keeps what it has when it reaches its limit.
    fn enumerate(&mut self, mut class: Class, base: &[u32], control: &Control) -> Result<()> {
        let size = class.pattern.len();
        if !self.seen.insert(fingerprint(&class.pattern, &class.supports)) {
            return Ok(());
        }
        let limit = match size {
            ..=3 => self.class_size,
            4..=6 => (self.class_size / 2).min(8 * WIDE_CLASS * self.effort),
            _ => (self.class_size / 4).min(WIDE_CLASS * self.effort),
        };
        control.check_memory("the conjugates for short words", (self.seen.len() + limit) * (24 + 4 * size))?;
        let (mut next, mut image) = (0, [0; SMALL.1]);
        while next < class.parents.len() && class.parents.len() < limit {
            if next % 64 == 0 {
                control.check()?;
            }
            for (number, letter) in self.letters.iter().enumerate() {
                image.iter_mut().zip(class.support(next)).for_each(|(image, &point)| *image = letter.perm.image(point));
                if self.seen.insert(fingerprint(&class.pattern, &image)) {
                    class.supports.extend(&image[..size]);
                    class.parents.push((next as u32, number as u32));
                }
            }
            next += 1;
        }
        let mut marks = vec![false; self.covered.len()];
        for &point in &class.supports {
            if !std::mem::replace(&mut marks[point as usize], true) {
                let [least, second] = self.covered[point as usize];
                self.covered[point as usize] = [least.min(size), second.min(least.max(size))];
            }
        }
        marks.fill(false);
        base.iter().for_each(|&point| marks[point as usize] = true);
        let fixes_base = |&member: &u32| class.support(member as usize).iter().all(|&point| !marks[point as usize]);
        class.alive = (0..class.parents.len() as u32).filter(fixes_base).collect();
        self.classes.push(class);
        Ok(())
    }

    /// From each class, the `count` shortest members that fix the earlier base points and move the new one.
    pub(super) fn take(&mut self, base_point: u32, count: usize, dictionary: &mut Dictionary) -> Vec<Spelled> {
        let mut taken = Vec::new();
        for class in &mut self.classes {
            let moves = |&member: &u32| class.support(member as usize).contains(&base_point);
            let (moving, alive): (Vec<u32>, _) = class.alive.iter().copied().partition(moves);
            class.alive = alive;
            taken.extend(
                moving.iter().take(count).map(|&member| class.spelled(member as usize, &self.letters, dictionary)),
            );
        }
        taken
    }
}

impl Class {
    fn support(&self, member: usize) -> &[u32] {
        &self.supports[member * self.pattern.len()..][..self.pattern.len()]
    }

    fn spelled(&self, mut member: usize, letters: &[Spelled], dictionary: &mut Dictionary) -> Spelled {
        let support = self.support(member);
        let mut images: Vec<u32> = (0..=support.iter().copied().fold(0, u32::max)).collect();
        support.iter().zip(&self.pattern).for_each(|(&point, &position)| images[point as usize] = support[position]);
        let mut conjugator = Spelling::default();
        while member > 0 {
            let (parent, letter) = self.parents[member];
            conjugator = dictionary.product(letters[letter as usize].word, conjugator);
            member = parent as usize;
        }
        let left = dictionary.product(conjugator.inverse(), self.seed);
        Spelled { perm: Perm::from_bijection(&images), word: dictionary.product(left, conjugator) }
    }
}

/// The same for an element and its inverse, and for every order in which its support is listed.
fn fingerprint(pattern: &[usize], support: &[u32]) -> u64 {
    let edge = |(&point, &position): (&u32, &usize)| {
        let (low, high) = (point.min(support[position]), point.max(support[position]));
        scramble(u64::from(low) << 32 | u64::from(high))
    };
    support.iter().zip(pattern).map(edge).fold(0, u64::wrapping_add)
}

/// The small ones among `g` and its powers of prime order, as pairs of the support size and the exponent.
fn small_powers(g: &Perm, small: usize) -> Vec<(usize, u64)> {
    let lengths = g.cycle_type();
    let moved_by =
        |exponent: u64| lengths.iter().filter(|&&length| !exponent.is_multiple_of(length as u64)).sum::<usize>();
    let order = lengths
        .iter()
        .try_fold(1u64, |order, &length| Some(order.lcm(&(length as u64))).filter(|&order| order < 1 << 24));
    let exponents =
        order.into_iter().flat_map(|order| factorize(order).into_iter().map(move |(prime, _)| order / prime));
    std::iter::once(1)
        .chain(exponents)
        .map(|exponent| (moved_by(exponent), exponent))
        .filter(|&(moved, _)| moved <= small)
        .collect()
}
