//! Making a presentation consistent, by Sims's method of cyclic extensions from the last generator to the first.
//!
//! Let H be a consistent presentation for the generators after xᵢ. The relations for xᵢ relate each element of H to its
//! conjugate. Wherever that fails to be a one-to-one map with the properties of Hölder's theorem, the discrepancy is an
//! element of H that the relations force to be trivial. H is divided by those until none is left, which happens because
//! a polycyclic group has no infinite ascending chain of subgroups. Then xᵢ extends H consistently.

use itertools::Itertools;
use num_bigint::BigInt;
use schreier_core::internal::within;
use schreier_core::{BlackBox, Error, Result};

use super::{PcPresentation, Relations};
use crate::induced::{Graph, Section, Sequence, substitute};
use crate::{PcElement, PcGroup, PcWord};

impl PcPresentation {
    /// The group that the relations really define, and the image there of each generator.
    ///
    /// Its generators are some of the given ones, under their names and perhaps with smaller relative orders. It is an
    /// error if conjugation by a generator of infinite relative order has no inverse among the later generators.
    ///
    /// ```
    /// use schreier::pc::PcPresentation;
    /// let mut presentation = PcPresentation::new(2);
    /// presentation.power(0, 2, [])?.conjugate(1, 0, [(1, 4)])?;
    /// let (group, _) = presentation.make_consistent()?;
    /// assert_eq!(group.to_string(), "PolycyclicGroup< x1,x2 | x1^2, x2^15, x2^x1 = x2^4 >");
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn make_consistent(&self) -> Result<(PcGroup, Vec<PcElement>)> {
        within(self.control(), || {
            let given = self.unchecked();
            if super::consistency::first_failure(&given)?.is_none() {
                let generators = given.generators();
                return Ok((given.trusted(), generators));
            }
            let trivial = Self::new(0).with_control(self.control.clone()).assume_consistent()?;
            let images = vec![trivial.identity(); self.len()];
            let mut repair = Repair { relations: &self.relations, group: trivial, images };
            for i in (0..self.len()).rev() {
                self.control.report("repair", (self.len() - 1 - i) as u64, Some(self.len() as u64))?;
                let graph = loop {
                    match repair.conjugation(i)? {
                        Ok(graph) => break graph,
                        Err(discrepancies) => repair.divide(discrepancies)?,
                    }
                };
                repair.extend(i, &graph)?;
            }
            repair.divide(self.relations.relators.iter().map(|word| repair.value(word)).collect())?;
            Ok((repair.group, repair.images))
        })
    }
}

/// A consistent group for the last generators, and their images in it.
struct Repair<'a> {
    relations: &'a Relations,
    group: PcGroup,
    images: Vec<PcElement>,
}

/// Conjugation by a generator, in both directions.
struct Conjugation {
    forwards: Graph,
    backwards: Graph,
}

impl Repair<'_> {
    fn value(&self, word: &PcWord) -> PcElement {
        substitute(&self.group, word, |j| &self.images[j])
    }

    /// Conjugation by generator `i`, or else elements that the relations for it make trivial.
    fn conjugation(&self, i: usize) -> Result<Result<Conjugation, Vec<PcElement>>> {
        let (relations, group, x) = (self.relations, &self.group, &self.images);
        let conjugate = |j| relations.conjugate(j, i).map_or_else(|| x[j].clone(), |word| self.value(word));
        let power = self.value(&relations.powers[i]);
        let mut pairs = (i + 1..relations.len()).rev().map(|j| (x[j].clone(), conjugate(j))).collect_vec();
        pairs.extend(relations.inverse_conjugates[i].iter().map(|(j, word)| (self.value(word), x[*j].clone())));
        pairs.push((power.clone(), power.clone()));

        let forwards = Graph::new(group, group, pairs.clone())?;
        let backwards = Graph::new(group, group, pairs.into_iter().map(|(g, h)| (h, g)).collect())?;
        let mut trivial = forwards.images_of_identity().chain(backwards.images_of_identity()).cloned().collect_vec();
        if let Some(order) = relations.orders[i].as_ref().filter(|_| trivial.is_empty()) {
            let images = self.iterate(self.images_under(&forwards), order)?;
            let differences = group.generators().into_iter().zip(images);
            trivial.extend(differences.map(|(g, image)| group.left_quotient(&group.conjugate(&g, &power), &image)));
            trivial.retain(|g| !g.is_identity());
        }
        Ok(if trivial.is_empty() { Ok(Conjugation { forwards, backwards }) } else { Err(trivial) })
    }

    fn images_under(&self, map: &Graph) -> Vec<PcElement> {
        self.group.generators().iter().map(|g| map.image(g).expect("the map is defined on generators")).collect()
    }

    /// The images of the generators under a power of the endomorphism with these `images`.
    fn iterate(&self, images: Vec<PcElement>, times: &BigInt) -> Result<Vec<PcElement>> {
        let group = &self.group;
        let compose = |first: &[PcElement], second: &[PcElement]| {
            first.iter().map(|g| group.check_size(substitute(group, &g.word(), |j| &second[j]))).collect::<Result<_>>()
        };
        let mut power = images.clone();
        for bit in (0..times.bits() - 1).rev() {
            power = compose(&power, &power)?;
            if times.bit(bit) {
                power = compose(&power, &images)?;
            }
        }
        Ok(power)
    }

    /// Replaces the group by its largest quotient in which `elements` are trivial.
    fn divide(&mut self, elements: Vec<PcElement>) -> Result<()> {
        let kernel = Sequence::normal_closure(&self.group, elements, &self.group.generators())?;
        let section = Section::new(&Sequence::tail(&self.group, 0), &kernel);
        let names = section.depths().iter().map(|&depth| self.group.names()[depth].clone()).collect();
        self.group = section.group(Some(names))?;
        for image in &mut self.images {
            *image = self.group.evaluate(&section.word_of_member(image));
        }
        Ok(())
    }

    /// Puts generator `i` in front of the group.
    fn extend(&mut self, i: usize, conjugation: &Conjugation) -> Result<()> {
        let (relations, old) = (self.relations, &self.group);
        let power = self.value(&relations.powers[i]);
        if relations.is_redundant(i) {
            self.images[i] = power;
            return Ok(());
        }
        let shifted = |g: &PcElement| g.word().renamed(|j| j + 1);
        let mut presentation = old.presentation().with_first_generator(&relations.names[i]);
        if let Some(order) = &relations.orders[i] {
            presentation.power(0, order.magnitude().clone(), shifted(&power))?;
        }
        for (j, (g, image)) in old.generators().iter().zip(self.images_under(&conjugation.forwards)).enumerate() {
            presentation.conjugate(j + 1, 0, shifted(&image))?;
            if relations.orders[i].is_none() && image != *g {
                let preimage = conjugation.backwards.image(g).ok_or_else(|| {
                    Error::input(format_args!(
                        "the presentation is not polycyclic: no word in the generators after {0} is conjugated by {0} to {1}",
                        relations.names[i],
                        old.names()[j]
                    ))
                })?;
                presentation.inverse_conjugate(j + 1, 0, shifted(&preimage))?;
            }
        }
        self.group = presentation.assume_consistent()?;
        self.images = self.images.iter().map(|g| self.group.evaluate(&shifted(g))).collect();
        self.images[i] = self.group.generator(0);
        Ok(())
    }
}

impl PcPresentation {
    /// The same relations, behind a new generator that so far has none.
    fn with_first_generator(&self, name: &str) -> Self {
        let (old, mut new) = (&self.relations, Relations::new(vec![name.to_owned()]));
        let shifted = |word: &PcWord| word.renamed(|j| j + 1);
        let all_shifted = |row: &Vec<(usize, PcWord)>| row.iter().map(|(j, word)| (j + 1, shifted(word))).collect();
        new.names.extend_from_slice(&old.names);
        new.orders.extend_from_slice(&old.orders);
        new.powers.extend(old.powers.iter().map(shifted));
        new.conjugates.extend(old.conjugates.iter().map(all_shifted));
        new.inverse_conjugates.extend(old.inverse_conjugates.iter().map(all_shifted));
        Self::from_relations(new.into(), self.control.clone())
    }
}
