//! Checks of the codings by which a backend reaches the algorithms for permutations and for polycyclic groups.

use itertools::{Itertools, iproduct};

use super::require::require;
use crate::{Coding, Control, Faithful, ProductReplacement, Result};

/// The random members on which a coding is tried, beside the generators.
const MEMBERS: usize = 6;

/// Checks both codings of the group of `generators`. `samples` may lie outside it.
pub(super) fn check<G: Faithful>(
    group: &G,
    generators: &[G::Element],
    samples: &[G::Element],
    control: &Control,
) -> Result<()> {
    let random = ProductReplacement::without_powers(group, generators, &mut control.rng()).take(MEMBERS);
    let members = generators.iter().cloned().chain([group.identity()]).chain(random).collect_vec();
    if let Some(coding) = group.as_permutations(generators, control)? {
        Coded { group, coding }.permutations(&members, samples)?;
    }
    if let Some((orders, coding)) = group.as_polycyclic(generators, control)? {
        Coded { group, coding }.polycyclic(&orders, &members, samples, control)?;
    }
    Ok(())
}

struct Coded<'a, G: Faithful> {
    group: &'a G,
    coding: Coding<G::Element>,
}

impl<G: Faithful> Coded<'_, G> {
    /// The code of a member, which leads back to it.
    fn code(&self, g: &G::Element) -> Result<Vec<u32>> {
        let code = self.coding.encode(g);
        require(code.is_some(), "every member has a code", g)?;
        let code = code.unwrap_or_default();
        require(self.group.equal(&self.coding.decode(&code), g), "decode is the inverse of encode", &(g, &code))?;
        Ok(code)
    }

    /// `members`, and those of `samples` that have a code.
    fn with_coded<'e>(&self, members: &'e [G::Element], samples: &'e [G::Element]) -> Vec<&'e G::Element> {
        members.iter().chain(samples.iter().filter(|g| self.coding.encode(g).is_some())).collect()
    }

    fn permutations(&self, members: &[G::Element], samples: &[G::Element]) -> Result<()> {
        let members = self.with_coded(members, samples);
        let degree = self.code(members[0])?.len();
        for g in &members {
            let images = self.code(g)?;
            let is_permutation = images.iter().copied().sorted_unstable().eq(0..degree as u32);
            require(is_permutation, "codes are permutations of one degree", &(g, &images))?;
        }
        for (&a, &b) in iproduct!(&members, &members) {
            let (first, second) = (self.code(a)?, self.code(b)?);
            let in_turn = first.iter().map(|&point| second[point as usize]).collect_vec();
            let holds = in_turn == self.code(&self.group.multiply(a, b))?;
            require(holds, "the code of a·b is that of a, then that of b", &(a, b))?;
        }
        Ok(())
    }

    fn polycyclic(
        &self,
        orders: &[u32],
        members: &[G::Element],
        samples: &[G::Element],
        control: &Control,
    ) -> Result<()> {
        let group = self.group;
        require(orders.iter().all(|&order| order > 1), "relative orders are at least 2", &orders)?;
        let unit = |i| (0..orders.len()).map(|j| u32::from(i == j)).collect_vec();
        let sequence = (0..orders.len()).map(|i| self.coding.decode(&unit(i))).collect_vec();
        let exponents = |g: &G::Element| {
            let code = self.code(g)?;
            let is_reduced = code.len() == orders.len() && code.iter().zip(orders).all(|(e, order)| e < order);
            require(is_reduced, "each exponent is below its relative order", &(g, &code))?;
            let powers = sequence.iter().zip(&code).map(|(x, &e)| group.power(x, e.into()));
            let product = powers.fold(group.identity(), |product, power| group.multiply(&product, &power));
            require(group.equal(&product, g), "a code holds the exponents in the sequence", &(g, &code))?;
            Ok(code)
        };
        for g in self.with_coded(members, samples) {
            exponents(g)?;
        }
        for (i, x) in sequence.iter().enumerate() {
            control.check()?;
            let lies_below = |g: &G::Element| exponents(g).map(|code: Vec<u32>| code[..=i].iter().all(|&e| e == 0));
            require(exponents(x)? == unit(i), "each element of the sequence has its own code", x)?;
            let power = group.power(x, orders[i].into());
            require(lies_below(&power)?, "a power by the relative order lies in the later elements", x)?;
            for y in &sequence[i + 1..] {
                require(lies_below(&group.conjugate(y, x))?, "each element normalizes the later ones", &(x, y))?;
            }
        }
        Ok(())
    }
}
