//! Exponent vectors packed into machine words, and their addition lane by lane.

use std::array;

/// A packed exponent vector.
pub(super) type Vector<const N: usize> = [u64; N];

/// How many bits each exponent gets. Generator 0 is in the lowest bits of the first word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Lanes {
    /// Every relative order is 2.
    Bits = 0,
    /// Relative orders up to 7, so that the sum of two exponents leaves the lane's top bit for a comparison.
    Nibbles = 2,
    /// Relative orders up to 127.
    Bytes = 3,
}

impl Lanes {
    /// The narrowest lanes for relative orders up to `largest`.
    pub(super) fn for_order(largest: u8) -> Option<Self> {
        match largest {
            ..=2 => Some(Self::Bits),
            3..=7 => Some(Self::Nibbles),
            8..=127 => Some(Self::Bytes),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn bits(self) -> usize {
        1 << self as usize
    }

    /// The bits of the first lane.
    #[inline]
    pub(super) fn mask(self) -> u64 {
        (1 << self.bits()) - 1
    }

    /// The word of a lane, and its lowest bit there.
    #[inline]
    pub(super) fn position(self, lane: usize) -> (usize, u32) {
        (lane >> (6 - self as usize), (lane % 64 * self.bits() % 64) as u32)
    }

    /// The lane that holds `bit` of `word`.
    #[inline]
    pub(super) fn lane(self, word: usize, bit: u32) -> usize {
        (64 * word + bit as usize) >> self as usize
    }

    #[inline]
    pub(crate) fn get(self, words: &[u64], lane: usize) -> u64 {
        let (word, shift) = self.position(lane);
        words.get(word).map_or(0, |word| word >> shift & self.mask())
    }

    #[inline]
    pub(crate) fn set(self, words: &mut [u64], lane: usize, value: u64) {
        let (word, shift) = self.position(lane);
        words[word] = words[word] & !(self.mask() << shift) | value << shift;
    }

    /// Sets every bit of a lane.
    #[inline]
    pub(crate) fn fill(self, words: &mut [u64], lane: usize) {
        self.set(words, lane, self.mask());
    }

    /// The first lane that is not 0.
    #[inline]
    pub(crate) fn first(self, words: &[u64]) -> Option<usize> {
        words.iter().position(|&word| word != 0).map(|word| self.lane(word, words[word].trailing_zeros()))
    }

    /// The first lane from `start` on that is not 0.
    #[inline]
    pub(crate) fn next(self, words: &[u64], start: usize) -> Option<usize> {
        let (word, shift) = self.position(start);
        match words.get(word)? >> shift {
            0 => Some(self.first(&words[word + 1..])? + self.lane(word + 1, 0)),
            rest => Some(self.lane(word, shift + rest.trailing_zeros())),
        }
    }

    /// The lanes that are not 0, ascending.
    #[inline]
    pub(crate) fn support(self, words: &[u64]) -> impl Iterator<Item = usize> {
        let (mut index, mut rest) = (0, words.first().copied().unwrap_or(0));
        std::iter::from_fn(move || {
            while rest == 0 {
                index += 1;
                rest = *words.get(index)?;
            }
            let lane = self.lane(index, rest.trailing_zeros());
            rest &= !(self.mask() << self.position(lane).1);
            Some(lane)
        })
    }

    /// Clears the lanes from `end` on.
    #[inline]
    pub(crate) fn truncate(self, words: &mut [u64], end: usize) {
        let (word, shift) = self.position(end);
        if let Some((partial, rest)) = words.get_mut(word..).and_then(<[u64]>::split_first_mut) {
            *partial &= (1 << shift) - 1;
            rest.fill(0);
        }
    }
}

/// Addition of `N` words of exponents, each modulo its relative order.
#[derive(Clone, Copy, Debug)]
pub(super) struct Adder<const N: usize> {
    pub(super) lanes: Lanes,
    /// The top bit of every lane.
    top: u64,
    moduli: [u64; N],
    /// What lifts a sum into the top bit exactly when it reaches the modulus.
    bias: [u64; N],
}

impl<const N: usize> Adder<N> {
    pub(super) fn new(lanes: Lanes, orders: &[u8]) -> Self {
        let (mut moduli, mut bias) = ([0; N], [0; N]);
        let top = 1 << (lanes.bits() - 1);
        for (lane, &order) in orders.iter().enumerate().filter(|_| lanes != Lanes::Bits) {
            lanes.set(&mut moduli, lane, order.into());
            lanes.set(&mut bias, lane, top - u64::from(order));
        }
        Self { lanes, top: u64::MAX / lanes.mask() * top, moduli, bias }
    }

    /// The adder for the `L` words from `start` on.
    #[inline(always)]
    pub(super) fn window<const L: usize>(&self, start: usize) -> Adder<L> {
        let part = |words: &[u64; N]| *words[start..].first_chunk().expect("the window lies inside the vector");
        Adder { lanes: self.lanes, top: self.top, moduli: part(&self.moduli), bias: part(&self.bias) }
    }

    /// The lowest bit of every lane.
    #[inline(always)]
    pub(super) fn ones(&self) -> u64 {
        self.top >> (self.lanes.bits() - 1)
    }

    /// The sum for lanes wider than a bit.
    #[inline(always)]
    pub(super) fn add_wide(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let drop = self.lanes.bits() - 1;
        array::from_fn(|w| {
            let sum = a[w] + b[w];
            let over = (sum + self.bias[w]) & self.top;
            sum - ((over - (over >> drop)) & self.moduli[w])
        })
    }

    #[inline(always)]
    pub(super) fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        if self.lanes == Lanes::Bits { array::from_fn(|w| a[w] ^ b[w]) } else { self.add_wide(a, b) }
    }

    #[inline(always)]
    pub(super) fn subtract(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        if self.lanes == Lanes::Bits {
            return array::from_fn(|w| a[w] ^ b[w]);
        }
        self.add_wide(a, &array::from_fn(|w| self.moduli[w] - b[w]))
    }

    /// One bit in each lane where the sum reaches the modulus.
    #[inline(always)]
    pub(super) fn carries(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        if self.lanes == Lanes::Bits { and(a, b) } else { array::from_fn(|w| (a[w] + b[w] + self.bias[w]) & self.top) }
    }
}

#[inline(always)]
pub(super) fn and<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    array::from_fn(|w| a[w] & b[w])
}

#[inline(always)]
pub(super) fn or<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    array::from_fn(|w| a[w] | b[w])
}

#[inline(always)]
pub(super) fn xor<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    array::from_fn(|w| a[w] ^ b[w])
}

/// Whether `a` and `b` share a bit.
#[inline(always)]
pub(super) fn meet<const N: usize>(a: &[u64; N], b: &[u64; N]) -> bool {
    (0..N).fold(0, |shared, w| shared | a[w] & b[w]) != 0
}
