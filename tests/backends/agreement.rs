//! What it means for a backend to agree with the permutation group.

use itertools::Itertools;
use schreier::Result;
use schreier::prelude::*;

use crate::answers::{Answers, Probes, Summary};
use crate::samples::Sample;

/// A sample with the answers of its permutation group.
pub(crate) struct Expected<'a> {
    pub(crate) sample: &'a Sample,
    /// Other groups of the same order.
    pub(crate) rivals: Vec<&'a Sample>,
    pub(crate) probes: Probes,
    pub(crate) answers: Answers,
    pub(crate) summary: Summary,
}

fn orders(groups: &[PermGroup]) -> Result<Vec<BigUint>> {
    groups.iter().map(Subgroup::order).collect()
}

/// The indices of the terms in one another, ascending. By Jordan–Hölder, any two series of one kind have the same.
pub(crate) fn factor_orders(series: &[PermGroup]) -> Result<Vec<BigUint>> {
    Ok(orders(series)?.windows(2).map(|pair| &pair[0] / &pair[1]).sorted().collect())
}

impl Expected<'_> {
    pub(crate) fn check<G: Faithful>(&self, backend: &str, group: &Subgroup<G>) -> Result<()> {
        assert_eq!(Summary::of(group)?, self.summary, "{} as {backend}", self.sample.name);
        self.check_answers(backend, &Answers::of(group, &self.probes)?)?;
        self.check_isomorphisms(backend, group)
    }

    pub(crate) fn check_answers(&self, backend: &str, found: &Answers) -> Result<()> {
        let context = &format!("{} as {backend}", self.sample.name);
        for ((question, terms), (_, expected)) in found.unique.iter().zip_eq(&self.answers.unique) {
            assert_eq!(orders(terms)?, orders(expected)?, "{question:?} of {context}");
            for (term, expected) in terms.iter().zip(expected) {
                assert!(term.equals(expected)?, "{question:?} of {context}");
            }
        }
        assert_eq!(orders(&found.sylow_subgroups)?, orders(&self.answers.sylow_subgroups)?, "Sylow in {context}");
        self.check_series(context, found)?;
        self.check_classes(context, found)
    }

    /// A series with the factors of one that has no refinement has no refinement either.
    fn check_series(&self, context: &str, found: &Answers) -> Result<()> {
        let (chief, composition) = (&found.chief_series, &found.composition_series);
        assert_eq!(factor_orders(chief)?, factor_orders(&self.answers.chief_series)?, "chief factors of {context}");
        assert_eq!(factor_orders(composition)?, self.summary.composition_factor_orders, "factors of {context}");
        for pair in chief.windows(2).chain(composition.windows(2)) {
            assert!(pair[1].is_subgroup_of(&pair[0])? && pair[0].normalizes(&pair[1])?, "a series of {context}");
        }
        for term in chief {
            assert!(self.sample.perms.normalizes(term)?, "the chief series of {context}");
        }
        Ok(())
    }

    /// Each class is one of the expected classes, and each of those is met once.
    fn check_classes(&self, context: &str, found: &Answers) -> Result<()> {
        let mut unmet = self.answers.classes.iter().collect_vec();
        for class in &found.classes {
            let g = &class.representative;
            assert_eq!(class.element_order, g.order(), "the class of {g} in {context}");
            let is_conjugate = |h: &Perm| self.sample.perms.conjugating_element(g, h).unwrap().is_some();
            let place = unmet.iter().position(|other| other.size == class.size && is_conjugate(&other.representative));
            unmet.swap_remove(place.unwrap_or_else(|| panic!("the class of {g} in {context} is wrong or repeated")));
        }
        assert!(unmet.is_empty(), "{context} lacks {} classes", unmet.len());
        Ok(())
    }

    /// `group` is isomorphic to the permutation group on other generators, and to none of its rivals.
    pub(crate) fn check_isomorphisms<G: Faithful>(&self, backend: &str, group: &Subgroup<G>) -> Result<()> {
        let (name, perms) = (self.sample.name, &self.sample.perms);
        let disguised =
            perms.sibling(std::iter::once(&self.probes.element).chain(perms.generators().iter().rev()).cloned())?;
        let found = group.isomorphism(&disguised)?.unwrap_or_else(|| panic!("{name} as {backend} is not {name}"));
        // The generators correspond, so their images must also define an automorphism of the permutation group.
        let map = Homomorphism::new(perms, Sym, found.generator_images().to_vec())?;
        let map = map.unwrap_or_else(|| panic!("the map from {name} as {backend} is no homomorphism"));
        assert!(map.image()?.equals(perms)?, "the map from {name} as {backend} is not onto");
        for rival in &self.rivals {
            assert!(group.isomorphism(&rival.perms)?.is_none(), "{name} as {backend} is taken for {}", rival.name);
        }
        Ok(())
    }
}
