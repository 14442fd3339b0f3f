//! A p-group as a tower of quotients of p-covering groups.
//!
//! This is the p-quotient algorithm for a group that is already known: the relation that defines each tail is
//! evaluated in the group, and read in the next layer of the exponent-p central series.

use std::collections::HashMap;

use schreier_core::Result;
use schreier_matrix::{Matrix, Solver};

use super::filtration::{Filtration, inconsistent};
use super::tails::TailRelations;
use super::weighted::{Letter, Normal, Side, Weighted, evaluate};
use crate::{PcElement, PcGroup};

/// How the quotient of class c + 1 comes from the quotient of class c.
#[derive(Clone, Debug)]
pub struct Step {
    /// The p-covering group of the quotient of class c.
    pub cover: Weighted,
    /// The map from its multiplicator onto the next layer, in some basis. Its kernel is the allowable subgroup.
    pub projection: Matrix,
}

/// A weighted presentation of a p-group, the isomorphism to it, and the steps that led there.
#[derive(Clone, Debug)]
pub struct Tower {
    filtration: Filtration,
    weighted: Weighted,
    /// The element that each generator of the weighted presentation stands for.
    elements: Vec<PcElement>,
    steps: Vec<Step>,
    /// For each layer, the change from the filtration's basis to the weighted generators.
    solvers: Vec<Solver>,
}

impl Tower {
    /// The tower of `group`, under the group's `Control`.
    ///
    /// # Errors
    /// If the order of the group is not a prime power.
    pub fn new(group: &PcGroup) -> Result<Self> {
        group.within(|| {
            let filtration = Filtration::new(group)?;
            let elements: Vec<_> =
                if filtration.class() == 0 { Vec::new() } else { filtration.basis(1).cloned().collect() };
            let (field, rank) = (filtration.field, elements.len());
            let mut weighted = Weighted::trivial(field, rank);
            weighted.cover(group.control())?;
            weighted.add_tails((0..rank).map(Side::Image).collect());
            weighted.adopt_tails();
            let solvers = vec![Solver::new(&Matrix::identity(field, rank))];
            let mut tower = Self { filtration, weighted, elements, steps: Vec::new(), solvers };
            let mut residues = HashMap::new();
            while tower.weighted.class < tower.filtration.class() {
                tower.descend(&mut residues)?;
            }
            Ok(tower)
        })
    }

    /// Adds a layer. For each relation, `residues` holds its left side divided by so many letters of its right.
    fn descend(&mut self, residues: &mut HashMap<Side, (PcElement, usize)>) -> Result<()> {
        let (group, cover) = (&self.filtration.group, &mut self.weighted);
        cover.cover(group.control())?;
        let mut projection = Matrix::zero(cover.field, 0, self.filtration.basis(cover.class).len());
        for &side in &cover.definitions[cover.count()..] {
            let (residue, used) = residues.entry(side).or_insert_with(|| (cover.value(side, group, &self.elements), 0));
            let head = cover.head(&cover.rule(side).word);
            if *used < head.len() {
                *residue = group.left_quotient(&evaluate(group, &head[*used..], &self.elements), residue);
                *used = head.len();
            }
            projection.push_row(&self.filtration.coordinates(residue, cover.class)?);
        }
        if projection.submatrix(0..cover.nuclear_rank(), 0..projection.columns()).rank() < projection.columns() {
            return Err(inconsistent());
        }
        let mut allowable = TailRelations::new(cover);
        projection.null_space().row_vectors().for_each(|row| allowable.insert(&Letter::spell(cover.count(), &row)));
        let step = Step { cover: cover.clone(), projection };
        allowable.eliminate(cover);

        let (old, new) = (&step.cover.definitions[cover.count()..], &cover.definitions[cover.count()..]);
        let survivors: Vec<_> = (0..step.cover.nuclear_rank()).filter(|&tail| new.contains(&old[tail])).collect();
        self.solvers.push(Solver::new(&step.projection.select_rows(&survivors)));
        self.elements.extend(new.iter().map(|side| residues[side].0.clone()));
        self.steps.push(step);
        cover.adopt_tails();
        Ok(())
    }

    /// The group as it was given.
    pub fn group(&self) -> &PcGroup {
        &self.filtration.group
    }

    /// The weighted presentation of the whole group.
    pub fn weighted(&self) -> &Weighted {
        &self.weighted
    }

    /// The element of the group that each weighted generator stands for.
    pub fn elements(&self) -> &[PcElement] {
        &self.elements
    }

    /// The steps from class 1 on.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// An element of the group as a normal word in the weighted generators.
    pub fn normal_word(&self, g: &PcElement) -> Result<Normal> {
        let (mut word, mut rest) = (Vec::new(), g.clone());
        for (weight, solver) in (1..).zip(&self.solvers) {
            if rest.is_identity() {
                break;
            }
            let exponents = solver.solve(&self.filtration.coordinates(&rest, weight)?).ok_or_else(inconsistent)?;
            let letters = Letter::spell(self.weighted.start(weight), &exponents);
            if !letters.is_empty() {
                rest = self.group().left_quotient(&evaluate(self.group(), &letters, &self.elements), &rest);
                word.extend(letters);
            }
        }
        Ok(word)
    }
}
