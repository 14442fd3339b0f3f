//! The questions that every backend is asked, with its answers carried to the permutation group.

use std::borrow::Borrow;

use itertools::Itertools;
use schreier::Result;
use schreier::pc::PcImage;
use schreier::prelude::*;

/// Every prime that divides the order of a sample.
pub(crate) const PRIMES: [u64; 5] = [2, 3, 5, 7, 11];

/// The arguments of the questions.
pub(crate) struct Probes {
    pub(crate) whole: PermGroup,
    pub(crate) element: Perm,
    pub(crate) subgroups: [PermGroup; 3],
}

impl Probes {
    /// Random elements mostly generate the whole group, so two of the subgroups are chosen to be proper.
    pub(crate) fn new(whole: &PermGroup) -> Result<Self> {
        let rng = &mut Random::new(1);
        let cyclic = whole.sibling([whole.random(rng)?])?;
        let sylow = whole.sylow_subgroup(2)?.conjugate(&whole.random(rng)?)?;
        let stabilizer = whole.pointwise_stabilizer(&[1])?;
        Ok(Self { whole: whole.clone(), element: whole.random(rng)?, subgroups: [cyclic, sylow, stabilizer] })
    }
}

/// A question whose answer is unique. Its numbers are primes, or places among the probing subgroups.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Question {
    DerivedSeries,
    LowerCentralSeries,
    Center,
    Radical,
    Socle,
    FittingSubgroup,
    PCore(u64),
    ElementCentralizer,
    Centralizer(usize),
    Normalizer(usize),
    NormalClosure(usize),
    Core(usize),
    Intersection(usize, usize),
}

fn questions() -> Vec<Question> {
    use Question::*;
    let mut questions = vec![DerivedSeries, LowerCentralSeries, Center, Radical, Socle, FittingSubgroup];
    questions.extend([PCore(2), PCore(3), ElementCentralizer]);
    for i in 0..3 {
        questions.extend([Centralizer(i), Normalizer(i), NormalClosure(i), Core(i), Intersection(i, (i + 1) % 3)]);
    }
    questions
}

pub(crate) struct Class {
    pub(crate) representative: Perm,
    pub(crate) size: BigUint,
    pub(crate) element_order: BigUint,
}

pub(crate) struct Answers {
    /// For each question, one subgroup or the terms of a series.
    pub(crate) unique: Vec<(Question, Vec<PermGroup>)>,
    /// One for each of [`PRIMES`].
    pub(crate) sylow_subgroups: Vec<PermGroup>,
    pub(crate) chief_series: Vec<PermGroup>,
    pub(crate) composition_series: Vec<PermGroup>,
    pub(crate) classes: Vec<Class>,
}

/// Asks the questions. It is a macro because `Subgroup` and `PcSubgroup` share method names, but no trait.
macro_rules! ask {
    ($group:ident, $element:ident, $subgroups:ident, $carry_element:ident, $carry_subgroup:ident,
     radical: $radical:expr, chief: $chief:expr, composition: $composition:expr) => {{
        let carry = |groups: Vec<_>| groups.iter().map(&$carry_subgroup).collect::<Result<Vec<_>>>();
        let mut unique = Vec::new();
        for question in questions() {
            let answer = match question {
                Question::DerivedSeries => $group.derived_series()?,
                Question::LowerCentralSeries => $group.lower_central_series()?,
                Question::Center => vec![$group.center()?],
                Question::Radical => vec![$radical],
                Question::Socle => vec![$group.socle()?],
                Question::FittingSubgroup => vec![$group.fitting_subgroup()?],
                Question::PCore(prime) => vec![$group.p_core(prime)?],
                Question::ElementCentralizer => vec![$group.element_centralizer(&$element)?],
                Question::Centralizer(i) => vec![$group.centralizer(&$subgroups[i])?],
                Question::Normalizer(i) => vec![$group.normalizer(&$subgroups[i])?],
                Question::NormalClosure(i) => vec![$group.normal_closure(&$subgroups[i])?],
                Question::Core(i) => vec![$group.core(&$subgroups[i])?],
                Question::Intersection(i, j) => vec![$subgroups[i].intersection(&$subgroups[j])?],
            };
            unique.push((question, carry(answer)?));
        }
        let mut classes = Vec::new();
        for class in $group.conjugacy_classes()? {
            let representative = $carry_element(class.representative().borrow())?;
            classes.push(Class {
                representative,
                size: class.size().clone(),
                element_order: class.element_order().clone(),
            });
        }
        Ok(Answers {
            unique,
            sylow_subgroups: carry(PRIMES.iter().map(|&prime| $group.sylow_subgroup(prime)).try_collect()?)?,
            chief_series: carry($chief)?,
            composition_series: carry($composition)?,
            classes,
        })
    }};
}

/// The elements of `to` that are the same words in its generators as `elements` are in those of `from`.
fn carry<G: Faithful, H: Faithful>(
    elements: &[G::Element],
    from: &Subgroup<G>,
    to: &Subgroup<H>,
) -> Result<Vec<H::Element>> {
    from.program(elements)?.evaluate(to.arithmetic(), to.generators(), to.control())
}

/// The group that `generators` generate, which must have the order that the backend gave for it.
fn with_order(generators: Vec<Perm>, claimed: BigUint) -> Result<PermGroup> {
    let group = PermGroup::new(Sym, generators)?;
    assert_eq!(claimed, group.order()?, "the order of {group:?}");
    Ok(group)
}

impl Answers {
    pub(crate) fn of<G: Faithful>(group: &Subgroup<G>, probes: &Probes) -> Result<Self> {
        let perms = &probes.whole;
        let element = carry(std::slice::from_ref(&probes.element), perms, group)?.remove(0);
        let probe = |h: &PermGroup| group.sibling(carry(h.generators(), perms, group)?);
        let subgroups: Vec<_> = probes.subgroups.iter().map(probe).try_collect()?;
        let carry_element =
            |g: &G::Element| carry(std::slice::from_ref(g), group, perms).map(|mut images| images.remove(0));
        let carry_subgroup = |h: &Subgroup<G>| with_order(carry(h.generators(), group, perms)?, h.order()?);
        ask!(group, element, subgroups, carry_element, carry_subgroup,
            radical: group.radical()?,
            chief: group.chief_series()?.terms()?,
            composition: group.composition_series()?.terms()?)
    }

    pub(crate) fn of_pc(image: &PcImage<Sym>, probes: &Probes) -> Result<Self> {
        let group = image.group().whole();
        let element = image.apply(&probes.element)?;
        let subgroups: Vec<_> = probes.subgroups.iter().map(|h| image.image_of(h)).try_collect()?;
        let carry_element = |g: &PcElement| image.preimage(g);
        let carry_subgroup =
            |h: &PcSubgroup| with_order(h.generators().iter().map(carry_element).try_collect()?, h.order().unwrap());
        ask!(group, element, subgroups, carry_element, carry_subgroup,
            radical: group.clone(),
            chief: group.chief_series()?,
            composition: group.composition_series()?)
    }
}

/// The answers that are no subgroups.
#[derive(Debug, PartialEq)]
pub(crate) struct Summary {
    pub(crate) order: BigUint,
    pub(crate) is_nilpotent: bool,
    pub(crate) is_solvable: bool,
    pub(crate) is_simple: bool,
    pub(crate) automorphisms: BigUint,
    pub(crate) inner_automorphisms: BigUint,
    pub(crate) composition_factor_orders: Vec<BigUint>,
    composition_factors: Vec<String>,
    chief_factors: Vec<String>,
    abelian_invariants: Vec<BigUint>,
}

impl Summary {
    pub(crate) fn of<G: Faithful>(group: &Subgroup<G>) -> Result<Self> {
        let (automorphisms, factors) = (group.automorphism_group()?, group.composition_factors()?);
        Ok(Self {
            order: group.order()?,
            is_nilpotent: group.is_nilpotent()?,
            is_solvable: group.is_solvable()?,
            is_simple: group.is_simple()?,
            automorphisms: automorphisms.order(),
            inner_automorphisms: automorphisms.inner_order()?,
            composition_factor_orders: factors.iter().map(|factor| factor.order()).collect(),
            composition_factors: factors.iter().map(ToString::to_string).collect(),
            chief_factors: group.chief_series()?.factors().iter().map(ToString::to_string).sorted().collect(),
            abelian_invariants: group.abelian_invariants()?,
        })
    }
}
