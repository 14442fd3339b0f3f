//! The consistency test of Wamsley and Vaughan-Lee, in Sims's form for any relative orders.
//!
//! The generators are taken from the last to the first, so that Gᵢ₊₁ = ⟨xᵢ₊₁, …, xₙ⟩ is known to be consistent when xᵢ
//! is examined. Then the presentation is consistent down to xᵢ exactly if the relations for xᵢ define an automorphism φ
//! of Gᵢ₊₁, and, where xᵢ^r = w, φ fixes w and φ^r is conjugation by w (Hölder's theorem on cyclic extensions). Each of
//! those conditions is an overlap of two relations. At most n³/6 overlaps are collected; those that hold because the
//! generators involved commute are skipped.

use std::borrow::Cow;
use std::fmt;

use num_bigint::BigInt;
use schreier_core::internal::spend;
use schreier_core::{BlackBox, Error, Result};

use crate::induced::Graph;
use crate::{PcElement, PcGroup, PcWord};

/// A word that the relations rewrite in two ways with different results, which proves a presentation inconsistent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Overlap {
    word: PcWord,
    results: Option<[PcWord; 2]>,
    names: Vec<String>,
}

impl Overlap {
    /// The word, such as xₖxⱼxᵢ, xⱼ^r xᵢ or xⱼ xᵢ^r.
    pub fn word(&self) -> &PcWord {
        &self.word
    }

    /// The two normal words. `None` if the word is xⱼxᵢ⁻¹ and conjugation by xᵢ has no inverse to collect it with.
    pub fn results(&self) -> Option<&[PcWord; 2]> {
        self.results.as_ref()
    }
}

impl fmt::Display for Overlap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = self.word.display(&self.names);
        match &self.results {
            Some([a, b]) => {
                write!(f, "{word} collects both to {} and to {}", a.display(&self.names), b.display(&self.names))
            }
            None => write!(f, "{word} cannot be collected, since the conjugate relations have no inverse"),
        }
    }
}

/// Why the test stopped early.
enum Stop {
    Inconsistent(Box<Overlap>),
    Interrupted(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Interrupted(error)
    }
}

/// The first overlap that fails. Supplies the collector with the conjugates by inverses on the way.
pub(super) fn first_failure(group: &PcGroup) -> Result<Option<Overlap>> {
    match group.within(|| Ok(Test(group).run()))? {
        Ok(()) => Ok(None),
        Err(Stop::Inconsistent(overlap)) => Ok(Some(*overlap)),
        Err(Stop::Interrupted(error)) => Err(error),
    }
}

/// Supplies the collector with the conjugates by inverses, and tests nothing else.
pub(super) fn derive_inverses(group: &PcGroup) -> Result<()> {
    match group.within(|| Ok((0..group.len()).rev().try_for_each(|i| Test(group).invert(i))))? {
        Ok(()) => Ok(()),
        Err(Stop::Inconsistent(overlap)) => {
            Err(Error::input(format_args!("the presentation is inconsistent: {overlap}")))
        }
        Err(Stop::Interrupted(error)) => Err(error),
    }
}

struct Test<'a>(&'a PcGroup);

impl Test<'_> {
    fn run(&self) -> Result<(), Stop> {
        let (group, n) = (self.0, self.0.len());
        group.check_room_for_generators()?;
        let (mut generators, mut held) = (Vec::with_capacity(n), n);
        for _ in 0..n {
            spend(n);
            generators.push(group.identity());
        }
        // For each j already examined, the products xₖxⱼ that need collecting.
        let mut pairs: Vec<Vec<(usize, PcElement)>> = vec![Vec::new(); n];
        for i in (0..n).rev() {
            group.control().report("consistency", (n - 1 - i) as u64, Some(n as u64))?;
            generators[i] = group.collect([(i, 1)])?;
            self.redundant_relations(i, &generators)?;
            let moved = group.relations().moved_by(i).map(|(j, _)| (j, group.multiply(&generators[j], &generators[i])));
            held += group.relations().moved_by(i).count();
            group.control().check_memory("the test of consistency", held.saturating_mul(group.element_bytes()))?;
            pairs[i] = moved.collect();
            if !pairs[i].is_empty() {
                self.endomorphism(i, &generators, &pairs)?;
            }
            self.cyclic_extension(i, &generators)?;
            self.inverse_relations(i, &generators)?;
            self.invert(i)?;
        }
        let identity = group.identity();
        group
            .relations()
            .relators
            .iter()
            .try_for_each(|word| self.agree(|| word.clone(), &group.collect_word(word)?, &identity))
    }

    fn agree(&self, word: impl FnOnce() -> PcWord, a: &PcElement, b: &PcElement) -> Result<(), Stop> {
        if a == b { Ok(()) } else { Err(self.failure(word(), Some([a.word(), b.word()]))) }
    }

    fn failure(&self, word: PcWord, results: Option<[PcWord; 2]>) -> Stop {
        Stop::Inconsistent(Box::new(Overlap { word, results, names: self.0.names().to_vec() }))
    }

    /// The collector never uses the conjugate relations of a generator of relative order 1.
    fn redundant_relations(&self, i: usize, x: &[PcElement]) -> Result<(), Stop> {
        let (group, relations) = (self.0, self.0.relations());
        for j in (i + 1..group.len()).filter(|&j| relations.is_redundant(i) || relations.is_redundant(j)) {
            let stated = relations.conjugate(j, i).map_or_else(|| Ok(x[j].clone()), |word| group.collect_word(word))?;
            self.agree(|| [(j, 1), (i, 1)].into(), &group.multiply(&x[j], &x[i]), &group.multiply(&x[i], &stated))?;
        }
        Ok(())
    }

    /// The overlaps xₖxⱼxᵢ and xⱼ^r xᵢ: conjugation by xᵢ respects the relations of Gᵢ₊₁.
    fn endomorphism(&self, i: usize, x: &[PcElement], pairs: &[Vec<(usize, PcElement)>]) -> Result<(), Stop> {
        let (group, n) = (self.0, self.0.len());
        let mut images: Vec<_> = x.iter().map(|g| (Cow::Borrowed(g), false)).collect();
        for (j, word) in group.relations().moved_by(i) {
            images[j] = (Cow::Owned(group.collect_word(word)?), true);
        }
        let (mut left, mut right) = (group.identity(), group.identity());
        for j in i + 1..n {
            group.control().check()?;
            let (image, moved) = &images[j];
            let (x_j_x_i, clashes) = (group.multiply(&x[j], &x[i]), group.clashes(image));
            let mut stated = pairs[j].iter().peekable();
            for k in j + 1..n {
                let product = match stated.next_if(|pair| pair.0 == k) {
                    Some((_, product)) => product,
                    None if !(*moved || images[k].1) || !clashes.meets(&images[k].0) => continue,
                    None => &group.multiply(&x[k], &x[j]),
                };
                group.multiply_into(product, &x[i], &mut left);
                group.multiply_into(&x[k], &x_j_x_i, &mut right);
                self.agree(|| [(k, 1), (j, 1), (i, 1)].into(), &left, &right)?;
            }
            let (Some(order), power) = (group.modulus(j), &group.relations().powers[j]) else { continue };
            if *moved || !power.is_empty() {
                let left = group.multiply(&group.collect_word(power)?, &x[i]);
                let right = group.multiply(&group.collect(vec![(j, order - 1)])?, &x_j_x_i);
                self.agree(|| vec![(j, order.clone()), (i, BigInt::ONE)].into(), &left, &right)?;
            }
        }
        Ok(())
    }

    /// The overlaps xᵢ^(r+1) and xⱼ xᵢ^r.
    fn cyclic_extension(&self, i: usize, x: &[PcElement]) -> Result<(), Stop> {
        let group = self.0;
        let Some(order) = group.modulus(i) else { return Ok(()) };
        let power = group.collect_word(&group.relations().powers[i])?;
        let (left, right) = (group.multiply(&power, &x[i]), group.multiply(&x[i], &power));
        self.agree(|| vec![(i, order + 1)].into(), &left, &right)?;
        let clashes = group.clashes(&power);
        for (j, x_j) in x.iter().enumerate().skip(i + 1) {
            if group.relations().conjugate(j, i).is_some() || clashes.meets(x_j) {
                let left = group.collect(vec![(j, BigInt::ONE), (i, order - 1), (i, BigInt::ONE)])?;
                let word = || vec![(j, BigInt::ONE), (i, order.clone())].into();
                self.agree(word, &left, &group.multiply(x_j, &power))?;
            }
        }
        Ok(())
    }

    /// The overlaps xᵢxⱼxᵢ⁻¹xᵢ, for the conjugates by inverses that were given.
    fn inverse_relations(&self, i: usize, x: &[PcElement]) -> Result<(), Stop> {
        let group = self.0;
        group.relations().inverse_conjugates[i].iter().try_for_each(|(j, word)| {
            let (left, right) = (group.multiply(&group.collect_word(word)?, &x[i]), group.multiply(&x[i], &x[*j]));
            self.agree(|| [(i, 1), (*j, 1), (i, -1), (i, 1)].into(), &left, &right)
        })
    }

    /// Finds conjugation by xᵢ⁻¹ where xᵢ has infinite relative order. An endomorphism of a polycyclic group that is
    /// onto is one to one, so preimages of the generators are all that has to be found.
    fn invert(&self, i: usize) -> Result<(), Stop> {
        let (group, relations) = (self.0, self.0.relations());
        if group.modulus(i).is_some() {
            return Ok(());
        }
        let mut graph = None;
        let mut preimages = Vec::new();
        for (j, _) in relations.moved_by(i) {
            let preimage = match relations.inverse_conjugates[i].iter().find(|relation| relation.0 == j) {
                Some((_, word)) => Some(group.collect_word(word)?),
                None => {
                    let graph = match &mut graph {
                        Some(graph) => graph,
                        None => graph.insert(self.inverse_graph(i)?),
                    };
                    graph.image(&group.collect([(j, 1)])?)
                }
            };
            preimages.push((j, preimage.ok_or_else(|| self.failure([(j, 1), (i, -1)].into(), None))?.word()));
        }
        group.set_inverse_conjugates(i, preimages);
        Ok(())
    }

    /// The relation that takes xⱼ^xᵢ to xⱼ.
    fn inverse_graph(&self, i: usize) -> Result<Graph> {
        let group = self.0;
        group.check_room_for_generators()?;
        let pair = |j| {
            let generator = group.collect([(j, 1)])?;
            let image =
                group.relations().conjugate(j, i).map_or_else(|| Ok(generator.clone()), |w| group.collect_word(w))?;
            Ok((image, generator))
        };
        Graph::new(group, group, (i + 1..group.len()).rev().map(pair).collect::<Result<Vec<_>>>()?)
    }
}
