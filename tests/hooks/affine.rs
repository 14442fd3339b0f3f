//! The maps x ↦ ax + b modulo a prime, as a backend whose hooks can be switched on, right or wrong.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use schreier::prelude::*;
use schreier::{Coding, Level, Recognition, Recognized, Result};

pub(crate) const PRIME: u32 = 13;
/// It generates the units modulo `PRIME`.
pub(crate) const ROOT: u32 = 2;
pub(crate) const GENERATORS: [Map; 2] = [(ROOT, 0), (1, 1)];

/// The pair (a, b).
pub(crate) type Map = (u32, u32);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Hook {
    None,
    Permutations,
    Polycyclic,
    SmallBound,
    HastyBase,
    UnfaithfulOrbits,
    WrongRecognition,
    PermutationsFromTheLeft,
    SequenceInReverse,
}

#[derive(Clone, Debug)]
pub(crate) struct Affine {
    hook: Hook,
    /// How many images of natural points were asked for.
    pub(crate) images: Arc<AtomicUsize>,
}

impl Affine {
    pub(crate) fn new(hook: Hook) -> Self {
        Self { hook, images: Arc::default() }
    }

    pub(crate) fn group(hook: Hook) -> Subgroup<Self> {
        Subgroup::new(Self::new(hook), GENERATORS).unwrap()
    }
}

fn root_power(exponent: u32) -> u32 {
    ROOT.pow(exponent) % PRIME
}

fn logarithm(a: u32) -> Option<u32> {
    (0..PRIME - 1).find(|&exponent| root_power(exponent) == a)
}

fn invert(&(a, b): &Map) -> Map {
    let inverse = (1..PRIME).find(|x| x * a % PRIME == 1).unwrap();
    (inverse, (PRIME - b) * inverse % PRIME)
}

pub(crate) fn images(&(a, b): &Map) -> Vec<u32> {
    (0..PRIME).map(|x| (a * x + b) % PRIME).collect()
}

fn from_images(images: &[u32]) -> Map {
    ((images[1] + PRIME - images[0]) % PRIME, images[0])
}

impl BlackBox for Affine {
    type Element = Map;

    fn identity(&self) -> Map {
        (1, 0)
    }

    fn multiply_into(&self, &(a, b): &Map, &(c, d): &Map, product: &mut Map) {
        *product = (a * c % PRIME, (b * c + d) % PRIME);
    }

    fn inverse(&self, g: &Map) -> Map {
        invert(g)
    }

    fn is_identity(&self, g: &Map) -> bool {
        *g == (1, 0)
    }
}

impl Group for Affine {}

/// The point `PRIME` stands for infinity, which is fixed.
impl Faithful for Affine {
    type Point = u32;

    fn image(&self, &x: &u32, &(a, b): &Map) -> u32 {
        self.images.fetch_add(1, Ordering::Relaxed);
        if x < PRIME { (a * x + b) % PRIME } else { x }
    }

    fn moved_point(&self, g: &Map) -> Option<u32> {
        (0..2).find(|x| self.image(x, g) != *x)
    }

    fn order_bound(&self, _: &[Map], _: &BigUint, _: &Control) -> Result<Option<BigUint>> {
        Ok((self.hook == Hook::SmallBound).then(|| (PRIME * (PRIME - 1) / 2).into()))
    }

    fn proves_base(&self, _: &[Level<Self>], _: usize, _: &Control) -> Result<bool> {
        Ok(self.hook == Hook::HastyBase)
    }

    fn faithful_orbits(&self, _: &[Map]) -> Option<Vec<u32>> {
        (self.hook == Hook::UnfaithfulOrbits).then(|| vec![PRIME])
    }

    fn recognize(&self, generators: &[Map], _: bool, _: &Control) -> Result<Option<Recognition<Self>>> {
        Ok((self.hook == Hook::WrongRecognition && generators.len() == 2).then(|| Arc::new(Translations) as _))
    }

    fn as_permutations(&self, _: &[Map], _: &Control) -> Result<Option<Coding<Map>>> {
        Ok(match self.hook {
            Hook::Permutations => Some(Coding::new(|g| Some(images(g)), from_images)),
            Hook::PermutationsFromTheLeft => {
                Some(Coding::new(|g| Some(images(&invert(g))), |code| invert(&from_images(code))))
            }
            _ => None,
        })
    }

    fn as_polycyclic(&self, _: &[Map], _: &Control) -> Result<Option<(Vec<u32>, Coding<Map>)>> {
        Ok(match self.hook {
            Hook::Polycyclic => {
                let coding = Coding::new(|&(a, b): &Map| Some(vec![logarithm(a)?, b]), |e| (root_power(e[0]), e[1]));
                Some((vec![PRIME - 1, PRIME], coding))
            }
            Hook::SequenceInReverse => {
                let encode = |&(a, b): &Map| Some(vec![b * invert(&(a, 0)).0 % PRIME, logarithm(a)?]);
                let coding = Coding::new(encode, |e| (root_power(e[1]), e[0] * root_power(e[1]) % PRIME));
                Some((vec![PRIME, PRIME - 1], coding))
            }
            _ => None,
        })
    }
}

#[derive(Debug)]
struct Translations;

impl Recognized<Affine> for Translations {
    fn order(&self) -> BigUint {
        PRIME.into()
    }

    fn contains(&self, g: &Map) -> bool {
        g.0 == 1
    }
}
