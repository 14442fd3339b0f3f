//! Defining relators for strong generators, level by level from the bottom (Cannon; Leon).
//!
//! Suppose that the relators so far define the group H of the levels below. Enumerate the cosets of H in the group
//! that they define on this level's generators, with little more room than the basic orbit has points. If there are
//! more cosets than points, two go to one point; the quotient of their representatives is sifted to a word in H,
//! which gives a new relator, or fails to sift, which shows the chain to be incomplete. When the table closes with
//! one coset for each point, the presented group is no larger than the chain says, and it maps onto the real one.

use schreier_core::{Chain, Control, Faithful, Result};
use schreier_support::sort_by_key;

use super::basic_orbit::BasicOrbit;
use super::letters::{append, inverted};
use super::short_generators::StrongGenerators;
use crate::enumeration::problem::Problem;
use crate::enumeration::relators::Relator;
use crate::enumeration::table::{Coset, Table, UNDEFINED};
use crate::enumeration::{Outcome, felsch};

/// Up to this length of orbit, every consequence is drawn before another relator is added.
const SHORT_ORBIT: usize = 200;

/// The definitions and then the other relators; `None` if the chain is incomplete.
pub(super) fn defining_relators<G: Faithful>(
    chain: &Chain<G>,
    strong: &StrongGenerators<G>,
    control: &Control,
) -> Result<Option<Vec<Vec<i32>>>> {
    let (group, count) = (chain.arithmetic(), strong.elements.len());
    let mut deepest_first: Vec<_> = (0..count).collect();
    sort_by_key(&mut deepest_first, |&k| std::cmp::Reverse(strong.depths[k]));
    let rank = |depth| deepest_first.partition_point(|&k| strong.depths[k] >= depth);
    let orbit = |(depth, level)| BasicOrbit::new(group, level, &strong.elements, &deepest_first[..rank(depth)]);
    let Some(orbits) = chain.levels().iter().enumerate().map(orbit).collect() else { return Ok(None) };

    let given = count - strong.definitions.len();
    let definition = |(k, (word, _)): (usize, &(Vec<i32>, usize))| [&word[..], &[-(k as i32) - 1]].concat();
    let definitions: Vec<_> = (given..).zip(&strong.definitions).map(definition).collect();
    let mut search = Search { chain, strong, orbits, relators: Vec::new(), control };
    for depth in (0..=chain.levels().len()).rev() {
        control.report("Todd-Coxeter-Schreier-Sims", (chain.levels().len() - depth) as u64, None)?;
        for &k in &deepest_first[rank(depth + 1)..rank(depth)] {
            let (g, letter) = (&strong.elements[k], k as i32 + 1);
            match (group.is_identity(g), group.equal(g, &strong.inverses[k])) {
                (true, _) => search.relators.push(vec![letter]),
                _ if depth == chain.levels().len() => return Ok(None),
                (_, true) => search.relators.push(vec![letter; 2]),
                _ => {}
            }
        }
        let known = definitions.iter().zip(&strong.definitions).filter(|(_, (_, level))| *level >= depth);
        let known = known.map(|(relator, _)| relator);
        if depth < chain.levels().len()
            && !search.close(depth, &deepest_first[..rank(depth)], rank(depth + 1), known)?
        {
            return Ok(None);
        }
    }
    Ok(Some([definitions, search.relators].concat()))
}

struct Search<'a, G: Faithful> {
    chain: &'a Chain<G>,
    strong: &'a StrongGenerators<G>,
    orbits: Vec<BasicOrbit>,
    relators: Vec<Vec<i32>>,
    control: &'a Control,
}

impl<G: Faithful> Search<'_, G> {
    /// Adds relators until the first `fixing` of the level's `generators` have the index that the orbit says.
    fn close<'r>(
        &mut self,
        depth: usize,
        generators: &[usize],
        fixing: usize,
        definitions: impl Iterator<Item = &'r Vec<i32>>,
    ) -> Result<bool> {
        let mut numbers = vec![0; self.strong.elements.len()];
        (1..).zip(generators).for_each(|(number, &k)| numbers[k] = number);
        let local =
            |word: &Vec<i32>| word.iter().map(|l| l.signum() * numbers[l.unsigned_abs() as usize - 1]).collect();
        let relators: Vec<Vec<_>> = definitions.map(local).chain(self.relators.iter().map(local)).collect();
        let subgroup: Vec<_> = (1..).take(fixing).map(|letter| vec![letter]).collect();
        let mut problem = Problem::from_letters(generators.len(), &relators, &subgroup);
        let mut table = Table::new(problem.columns.clone(), self.control);
        let length = self.orbits[depth].len();
        loop {
            let outcome = felsch::enumerate(&mut table, &problem, length > SHORT_ORBIT, 2 * length + 16, self.control)?;
            if outcome == Outcome::Complete && table.live() == length {
                return Ok(true);
            }
            let word = collision(&table, &self.orbits[depth], generators);
            let Some(letters) = self.sifted(word, depth)? else { return Ok(false) };
            if let Some(relator) = Relator::new(&problem.columns.translate(&local(&letters)), &problem.columns) {
                for coset in table.cosets_from(table.first()) {
                    self.control.check()?;
                    if table.is_live(coset) {
                        table.scan(coset, relator.word());
                    }
                }
                problem.relators.push(relator);
            }
            // The relator was stored cyclically reduced; as it stands, it is what joins the two cosets.
            table.scan(table.first(), &problem.columns.translate(&local(&letters)));
            self.relators.push(letters);
        }
    }

    /// `word`, which fixes the base up to `depth`, continued to a relator by the levels below.
    fn sifted(&self, mut word: Vec<i32>, depth: usize) -> Result<Option<Vec<i32>>> {
        let group = self.chain.arithmetic();
        let mut residue = self.strong.product(group, group.identity(), &word, self.control)?;
        for (level, orbit) in self.chain.levels().iter().zip(&self.orbits).skip(depth + 1) {
            let Some(position) = level.position(&group.image(level.base_point(), &residue)) else { return Ok(None) };
            let back = orbit.way_back(position);
            residue = self.strong.product(group, residue, &back, self.control)?;
            append(&mut word, back);
        }
        Ok(group.is_identity(&residue).then_some(word))
    }
}

/// A shortest uv⁻¹ such that u and v lead to different cosets but to the same point. There are more cosets than points.
///
/// Unlike the orbit algorithm, the search follows only the edges that the table knows, and ends at the first clash.
fn collision(table: &Table, orbit: &BasicOrbit, generators: &[usize]) -> Vec<i32> {
    let columns = table.columns();
    let letters = generators.iter().zip(columns.of_generators());
    let edges: Vec<_> =
        letters.flat_map(|(&k, &x)| [(k as i32 + 1, x), (-(k as i32) - 1, columns.inverse(x))]).collect();
    // For each point that has been met: its coset, and the point and letter that led there.
    let mut met: Vec<(Coset, usize, i32)> = vec![(UNDEFINED, 0, 0); orbit.len()];
    met[0].0 = table.first();
    let way_back = |met: &[(Coset, usize, i32)], point: usize| -> Vec<i32> {
        let path = std::iter::successors(Some(point), |&point| Some(met[point].1));
        path.take_while(|&point| point != 0).map(|point| -met[point].2).collect()
    };
    let mut queue = std::collections::VecDeque::from([0]);
    while let Some(point) = queue.pop_front() {
        for &(letter, column) in &edges {
            let (coset, image) = (table.image(met[point].0, column), orbit.image(point, letter));
            if coset == UNDEFINED || coset == met[image].0 {
                continue;
            }
            if met[image].0 != UNDEFINED {
                let mut word = inverted(&way_back(&met, point));
                append(&mut word, [letter].into_iter().chain(way_back(&met, image)));
                return word;
            }
            met[image] = (coset, point, letter);
            queue.push_back(image);
        }
    }
    unreachable!("the table is connected and has more cosets than the orbit has points")
}
