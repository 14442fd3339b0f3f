//! The last phase: from a chain that is probably complete to one that is as certain as the [`Method`] asks.

use num_bigint::BigUint;

use super::builder::{Builder, KnownBase};
use super::schedule::{Proof, proof_cost};
use crate::chain::{Sifter, lawless, order_of};
use crate::random::check_error_bound;
use crate::traits::admitted;
use crate::{Chain, Control, Error, Faithful, Method, Result, textbook};

/// The backend may spend this part of the cost of the proof on an attempt to prove the base, which may be in vain.
const BASE_PROOF_SHARE: usize = 6;
/// A failed proof shows that the random phases were unlucky, so this many random elements have to sift after it.
const RUN_AFTER_FAILURE: usize = 4;

impl<G: Faithful> Builder<G> {
    /// Completes the chain by the method of the control.
    #[inline(never)]
    pub(crate) fn finish(mut self) -> Result<Chain<G>> {
        self.recognizing = None;
        let is_proved = match self.control.method() {
            Method::Proved => {
                self.try_backend_bound()?;
                self.prove()?;
                true
            }
            Method::Deterministic => {
                self.complete_by_textbook()?;
                true
            }
            method @ (Method::MonteCarlo { .. } | Method::Draft) => {
                let reaches_bound = self.try_backend_bound()?;
                match method {
                    _ if self.bound_is_order => self.prove()?,
                    Method::MonteCarlo { error } => self.make_likely(error)?,
                    _ => {}
                }
                reaches_bound
            }
        };
        check_bound(&self.order, &self.bound)?;
        Ok(self.into_chain(is_proved))
    }

    /// Leaves the chain incomplete with probability at most `error`.
    #[inline(never)]
    pub(super) fn make_likely(&mut self, error: f64) -> Result<()> {
        check_error_bound(error)?;
        if self.is_done() {
            return Ok(());
        }
        if self.proof_is_cheaper(error) { self.prove() } else { self.test_within(error) }
    }

    /// Asks the backend for an upper bound if a proof is needed, and says whether the chain reaches that bound.
    fn try_backend_bound(&mut self) -> Result<bool> {
        if self.is_done() || self.unproved == 0 {
            return Ok(false);
        }
        let bound = self.group.order_bound(&self.generators(), &self.order, &self.control.for_hooks())?;
        let Some(bound) = bound else { return Ok(false) };
        self.control.report("upper bound", 1, Some(1))?;
        if self.bound.as_ref().is_none_or(|known| bound < *known) {
            self.bound = Some(bound.clone());
        }
        self.saturate()?;
        Ok(self.order == bound)
    }

    /// Proves the levels, and adds the strong generator that each failure yields.
    #[inline(never)]
    fn prove(&mut self) -> Result<()> {
        if !self.is_done() && self.unproved > 0 {
            self.prepare_proof()?;
        }
        while !self.is_done()
            && let Some(sifter) = self.proof_sifter()
        {
            let proof = Proof { group: &self.group, sifter: &sifter, control: &self.control };
            let Some((depth, missing)) = proof.deepest_fault(&self.levels, self.unproved, &mut self.rng)? else {
                self.unproved = 0;
                break;
            };
            self.unproved = depth + 1;
            if !self.absorb(&missing, depth + 1)? {
                return Err(lawless());
            }
            self.saturate_until(RUN_AFTER_FAILURE)?;
        }
        Ok(())
    }

    /// Where tests are costly, lets the backend try to prove the base. Failing that, makes their products fewer.
    fn prepare_proof(&mut self) -> Result<()> {
        let Some(sifter) = self.proof_sifter().filter(Sifter::tests_are_costly) else { return Ok(()) };
        let budget = proof_cost(&self.levels, self.unproved, &sifter) / BASE_PROOF_SHARE;
        if self.group.proves_base(&self.levels, budget, &self.control)? {
            self.set_known_base(KnownBase::Complete);
            return self.control.report("known base", 1, Some(1));
        }
        let proof = Proof { group: &self.group, sifter: &sifter, control: &self.control };
        proof.shorten_trees(&mut self.levels[..self.unproved], &mut self.rng)
    }

    fn complete_by_textbook(&mut self) -> Result<()> {
        if !self.is_done() {
            textbook::complete(&self.group, &mut self.levels, self.unproved, &self.control)?;
            self.order = order_of(&self.levels);
        }
        Ok(())
    }
}

fn check_bound(order: &BigUint, bound: &Option<BigUint>) -> Result<()> {
    match bound {
        Some(bound) if order > bound => {
            Err(Error::input(format!("the group has more than the stated {bound} elements")))
        }
        _ => Ok(()),
    }
}

/// Whether `chain` is complete for the group of its first level.
#[inline(never)]
pub(crate) fn is_complete<G: Faithful>(chain: &Chain<G>, control: &Control) -> Result<bool> {
    let Chain { group, levels, .. } = chain;
    if control.method() == Method::Deterministic {
        return textbook::is_complete(group, levels, control);
    }
    let proof = Proof { group, sifter: &chain.sifter(), control };
    Ok(proof.deepest_fault(levels, levels.len(), &mut control.rng())?.is_none())
}

impl<G: Faithful> Chain<G> {
    /// This chain with a proof that it is complete, or `None` if it is not complete.
    pub fn verified(self, control: &Control) -> Result<Option<Self>> {
        Ok(is_complete(&self, control)?.then(|| self.assume_complete()))
    }

    /// The chain of the group that this one generates together with `g`, by the method of `control`.
    ///
    /// Levels below the one at which `g` drops out keep their proof.
    ///
    /// ```
    /// # use schreier::Control;
    /// let cyclic = schreier::perm::groups::cyclic(5)?;
    /// let chain = cyclic.chain()?.with_generator(&"(1,2)".parse()?, &Control::new())?;
    /// assert_eq!(chain.order(), 120u32.into());
    /// # Ok::<(), schreier::Error>(())
    /// ```
    #[inline(never)]
    pub fn with_generator(&self, g: &G::Element, control: &Control) -> Result<Self> {
        let mut builder = Builder::resume(self, control);
        if builder.add_member(&admitted(&self.group, g)?)? {
            builder.saturate()?;
        }
        builder.finish()
    }
}
