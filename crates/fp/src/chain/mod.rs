//! Presentations of finite groups from stabilizer chains, and the Todd–Coxeter–Schreier–Sims proof of a chain.

mod basic_orbit;
mod letters;
mod relators;
mod short_generators;

use schreier_core::{Chain, Control, Error, Faithful, Result, Subgroup};

use self::letters::{append, inverted};
use self::relators::defining_relators;
use self::short_generators::StrongGenerators;
use crate::{Presentation, Word};

/// A presentation of a finite group on strong generators.
///
/// The first generators are the *given* ones. Each later one has a short definition in those before it, and the
/// relators begin with these definitions.
///
/// ```
/// use schreier::fp::ChainPresentation;
/// use schreier::perm::groups::mathieu;
/// let found = ChainPresentation::new(&mathieu(11)?)?;
/// assert_eq!(found.presentation().order()?, Some(7920u32.into()));
/// assert_eq!(found.on_given_generators()?.rank(), mathieu(11)?.generators().len());
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ChainPresentation<G: Faithful> {
    presentation: Presentation,
    elements: Vec<G::Element>,
    definitions: Vec<Word>,
}

impl<G: Faithful> ChainPresentation<G> {
    /// A presentation whose given generators are those of `group`, under the group's [`Control`].
    ///
    /// # Errors
    /// If a limit is reached, or the group's order was wrong (by Monte Carlo, or as vouched for).
    pub fn new(group: &Subgroup<G>) -> Result<Self> {
        let chain = group.chain()?;
        let strong = StrongGenerators::of_group(group, chain)?;
        Self::assemble(chain, strong, group.control())?
            .ok_or_else(|| Error::input("the stabilizer chain is incomplete: the group is larger than was assumed"))
    }

    /// A presentation whose given generators are the strong generators of `chain`; `None` if the chain is incomplete.
    pub fn from_chain(chain: &Chain<G>, control: &Control) -> Result<Option<Self>> {
        Self::assemble(chain, StrongGenerators::of_chain(chain), control)
    }

    fn assemble(chain: &Chain<G>, strong: StrongGenerators<G>, control: &Control) -> Result<Option<Self>> {
        let Some(relators) = defining_relators(chain, &strong, control)? else { return Ok(None) };
        let words = relators.iter().map(|letters| Word::from_letters(letters));
        Ok(Some(Self {
            presentation: Presentation::with_rank(strong.elements.len(), words)?.with_control(control.clone()),
            definitions: strong.definitions.iter().map(|(letters, _)| Word::from_letters(letters)).collect(),
            elements: strong.elements,
        }))
    }

    /// The presentation on all the strong generators.
    pub fn presentation(&self) -> &Presentation {
        &self.presentation
    }

    /// The element that each generator stands for.
    pub fn elements(&self) -> &[G::Element] {
        &self.elements
    }

    /// Each generator after the given ones, as a word in earlier generators.
    pub fn definitions(&self) -> &[Word] {
        &self.definitions
    }

    /// The presentation on the given generators alone. Its relators grow by a factor with each level of the chain.
    ///
    /// # Errors
    /// If a relator would pass [`Word::EXPANSION_LIMIT`].
    pub fn on_given_generators(&self) -> Result<Presentation> {
        let (given, control) = (self.elements.len() - self.definitions.len(), self.presentation.control());
        let mut values: Vec<Vec<i32>> = (1..).take(given).map(|letter| vec![letter]).collect();
        let mut relators = Vec::new();
        for definition in &self.definitions {
            values.push(substituted(definition, &values)?);
        }
        let mut total = 0;
        for relator in &self.presentation.relators()[self.definitions.len()..] {
            let letters = substituted(relator, &values)?;
            total += letters.len();
            control.check_memory("the relators written out", 128 * total)?;
            control.check()?;
            relators.extend((!letters.is_empty()).then(|| Word::from_letters(&letters)));
        }
        Ok(Presentation::with_rank(given, relators)?.with_control(control.clone()))
    }
}

/// Todd–Coxeter–Schreier–Sims: `chain` with a proof that it is complete, or `None` if it is not.
///
/// Where Sims's test sifts every Schreier generator, this sifts one for each relator that a coset enumeration needs
/// in order to find the index of each stabilizer (Leon). That pays when products are dear and orbits are not long.
///
/// ```
/// use schreier::{Chain, Control};
/// use schreier::fp::todd_coxeter_schreier_sims;
/// use schreier::perm::Sym;
/// let (strong, control) = (["(1,2,3)".parse()?, "(1,2)".parse()?, "(2,3)".parse()?], Control::new());
/// let chain = |strong| Chain::from_strong_generators(&Sym, &[0], strong, &control);
/// assert!(todd_coxeter_schreier_sims(chain(&strong)?, &control)?.is_some_and(|chain| chain.is_proved()));
/// assert!(todd_coxeter_schreier_sims(chain(&strong[..2])?, &control)?.is_none());
/// # Ok::<(), schreier::Error>(())
/// ```
pub fn todd_coxeter_schreier_sims<G: Faithful>(chain: Chain<G>, control: &Control) -> Result<Option<Chain<G>>> {
    Ok(defining_relators(&chain, &StrongGenerators::of_chain(&chain), control)?.map(|_| chain.assume_complete()))
}

fn substituted(word: &Word, values: &[Vec<i32>]) -> Result<Vec<i32>> {
    let mut result = Vec::new();
    for letter in word.letters()? {
        let value = &values[letter.unsigned_abs() as usize - 1];
        append(&mut result, if letter > 0 { value.clone() } else { inverted(value) });
        if result.len() > Word::EXPANSION_LIMIT {
            return Err(crate::word::too_long());
        }
    }
    Ok(result)
}
