//! A finitely presented group, or a subgroup of one.
//!
//! What the presentation or a coset table answers is answered so, also in an infinite group. For all else the cosets
//! of the trivial subgroup are enumerated, once, and the group is taken as the permutations that it induces on itself:
//! its regular representation. Elements are words outside this crate, and those permutations inside.

use std::sync::{Arc, OnceLock};

use schreier_core::internal::cached;
use schreier_core::{BigUint, Control, Error, Result, Subgroup};
use schreier_fp::{CosetTable, Presentation, Word};
use schreier_perm::{Perm, PermGroup, Sym};

#[derive(Clone)]
pub(crate) struct Presented {
    /// It carries the control.
    presentation: Presentation,
    /// The table of the trivial subgroup, shared by all subgroups of the presented group.
    elements: Arc<OnceLock<CosetTable>>,
    /// The order of the presented group, if the caller vouched for one.
    known_order: Option<BigUint>,
    given: Given,
    regular: OnceLock<PermGroup>,
    cosets: OnceLock<Arc<CosetTable>>,
}

#[derive(Clone)]
enum Given {
    Whole,
    Words(Vec<Word>),
    Regular(PermGroup),
}

impl Presented {
    pub(crate) fn whole(presentation: Presentation) -> Self {
        let (regular, cosets) = (OnceLock::new(), OnceLock::new());
        Self { presentation, elements: Arc::default(), known_order: None, given: Given::Whole, regular, cosets }
    }

    fn sibling(&self, given: Given) -> Self {
        let (elements, known_order) = (self.elements.clone(), self.known_order.clone());
        Self { elements, known_order, given, ..Self::whole(self.presentation.clone()) }
    }

    pub(crate) fn generated_by(&self, words: Vec<Word>) -> Self {
        self.sibling(Given::Words(words))
    }

    /// The subgroup that is `regular` in the regular representation.
    pub(crate) fn represented_by(&self, regular: PermGroup) -> Self {
        self.sibling(Given::Regular(regular))
    }

    pub(crate) fn with_control(&self, control: Control) -> Self {
        let mut copy = Self { presentation: self.presentation.with_control(control.clone()), ..self.clone() };
        if let Given::Regular(regular) = &mut copy.given {
            *regular = regular.with_control(control.clone());
        }
        if let Some(regular) = copy.regular.get_mut() {
            *regular = regular.with_control(control);
        }
        copy
    }

    /// The whole group, with an order that is compared with the true one as soon as that is found.
    pub(crate) fn with_known_order(&self, order: BigUint) -> Self {
        Self { known_order: Some(order), ..self.sibling(Given::Whole) }
    }

    pub(crate) fn presentation(&self) -> &Presentation {
        &self.presentation
    }

    /// Whether this was given as the group of the presentation, on its generators.
    pub(crate) fn is_whole(&self) -> bool {
        matches!(self.given, Given::Whole)
    }

    /// Whether the two come from one group, so that they share a regular representation.
    pub(crate) fn is_sibling_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.elements, &other.elements)
    }

    /// An error if `word` has a letter that is no generator.
    pub(crate) fn check(&self, word: &Word) -> Result<()> {
        let (used, rank) = (word.rank(), self.presentation.rank());
        if used > rank {
            return Err(Error::input(format!("the word uses generator {used}, but the presentation has {rank}")));
        }
        Ok(())
    }

    pub(crate) fn generators(&self) -> Vec<Word> {
        match &self.given {
            Given::Whole => self.presentation.generators(),
            Given::Words(words) => words.clone(),
            Given::Regular(regular) => regular.generators().iter().map(|g| self.word(g)).collect(),
        }
    }

    /// `None` if the group is infinite.
    pub(crate) fn order(&self) -> Result<Option<BigUint>> {
        if !self.is_whole() || self.elements.get().is_some() {
            return self.regular()?.order().map(Some);
        }
        let order = self.presentation.order()?;
        refuse_wrong_order(self.known_order.as_ref(), order.as_ref())?;
        Ok(order)
    }

    pub(crate) fn contains(&self, word: &Word) -> Result<bool> {
        self.check(word)?;
        match &self.given {
            Given::Whole => Ok(true),
            Given::Words(_) => self.cosets()?.contains(word),
            Given::Regular(regular) => regular.contains(&self.permutation(word)?),
        }
    }

    /// The right cosets of this subgroup in the presented group.
    pub(crate) fn cosets(&self) -> Result<&Arc<CosetTable>> {
        cached(&self.cosets, || self.presentation.coset_table(&self.generators()).map(Arc::new))
    }

    fn elements(&self) -> Result<&CosetTable> {
        let table = cached(&self.elements, || {
            if self.presentation.abelian_invariants()?.contains(&BigUint::ZERO) {
                return Err(Error::input("the operation needs a finite group, and this one is infinite"));
            }
            self.presentation.coset_table(&[])
        })?;
        refuse_wrong_order(self.known_order.as_ref(), Some(&table.index().into()))?;
        Ok(table)
    }

    /// This subgroup in the regular representation.
    pub(crate) fn regular(&self) -> Result<&PermGroup> {
        let generated = |generators: Vec<Perm>| {
            Subgroup::new(Sym, generators).map(|group| group.with_control(self.presentation.control().clone()))
        };
        match &self.given {
            Given::Whole => cached(&self.regular, || {
                let table = self.elements()?;
                Ok(generated(table.permutations().to_vec())?.assume_order(BigUint::from(table.index())))
            }),
            Given::Words(words) => cached(&self.regular, || {
                let table = self.elements()?;
                generated(words.iter().map(|word| table.permutation(word)).collect::<Result<_>>()?)
            }),
            Given::Regular(regular) => Ok(regular),
        }
    }

    /// `word` in the regular representation.
    pub(crate) fn permutation(&self, word: &Word) -> Result<Perm> {
        self.elements()?.permutation(word)
    }

    /// A shortest word for `g`, which lies in the regular representation.
    pub(crate) fn word(&self, g: &Perm) -> Word {
        let table = self.elements.get().expect("the permutation came from the table");
        table.representative(g.image(0) as usize).expect("every point is a coset")
    }
}

/// An error if the order that the caller vouched for is not the `true_order`, which is `None` if infinite.
pub(crate) fn refuse_wrong_order(vouched: Option<&BigUint>, true_order: Option<&BigUint>) -> Result<()> {
    match vouched {
        Some(vouched) if Some(vouched) != true_order => {
            let true_order = true_order.map_or("infinite".into(), BigUint::to_string);
            Err(Error::input(format!("the known order {vouched} is wrong: the order is {true_order}")))
        }
        _ => Ok(()),
    }
}
