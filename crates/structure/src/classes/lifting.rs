//! Lifting conjugacy classes through the radical, one elementary abelian layer N/M at a time.
//!
//! Let h stand for a class of G/N, and let C/N be its centralizer. Conjugation by C permutes the coset hN/M by affine
//! maps, and N acts as the translations by W = [h, N/M]. So the classes of G/M above h are the orbits of C on the
//! quotient by W. An element that fixes a point there is corrected by a member of N, the solution of a linear
//! equation, to one that centralizes (Mecky and Neubüser; Hulpke). Stabilizers have known orders, so random Schreier
//! generators are drawn until a chain reaches that order.

use itertools::Itertools;
use num_traits::One;
use schreier_core::internal::reaches;
use schreier_core::{BigUint, ProductReplacement, Random, Result};
use schreier_matrix::{Matrix, Solver, Vector};
use schreier_perm::{Perm, PermGroup, Sym};
use schreier_search::Search;

use super::affine::{AffineMap, Forest, encode};
use super::listed::{Class, check_room};
use crate::normal::Radical;
use crate::numbering::vector_with_number;
use crate::series::{Layer, elementary_series};

/// Layers with more elements than this are split into chief factors.
const SMALL_LAYER: u32 = 64;

/// A class of G/N.
struct Partial {
    representative: Perm,
    /// Generators of the centralizer in G/N. They are left out when N is trivial.
    generators: Vec<Perm>,
    centralizer_order: BigUint,
}

/// The classes of G, from those of G/Rad(G).
pub(super) fn lift(radical: &Radical, classes: Vec<Class>) -> Result<Vec<Class>> {
    let (group, top) = (radical.group(), radical.quotient());
    let series = layers(group, &radical.subgroup()?)?;
    if series.len() == 1 {
        let carry = |class: Class| -> Result<_> {
            let centralizer = class.centralizer.map(|subgroup| radical.preimage(&subgroup)).transpose()?;
            Ok(Class { representative: radical.lift(&class.representative)?, size: class.size, centralizer })
        };
        return classes.into_iter().map(carry).collect();
    }
    let start = |Class { representative, centralizer, .. }| -> Result<_> {
        let centralizer = centralizer.map_or_else(|| top.element_centralizer(&representative), Ok)?;
        let generators = radical.lift_all(&centralizer.small_generating_set()?)?;
        Ok(Partial {
            representative: radical.lift(&representative)?,
            generators,
            centralizer_order: centralizer.order()?,
        })
    };
    let mut classes: Vec<_> = classes.into_iter().map(start).try_collect()?;
    let mut rng = group.control().rng();
    for (upper, lower) in series.iter().tuple_windows() {
        let (layer, mut lifted) = (Layer::new(upper, lower)?, Vec::new());
        for class in &classes {
            group.control().report("conjugacy classes", lifted.len() as u64, None)?;
            Coset::new(&layer, upper, class)?.split(!lower.is_trivial(), &mut lifted, &mut rng)?;
        }
        classes = lifted;
    }
    let order = group.order()?;
    let finish = |class: Partial| Class {
        representative: class.representative,
        size: &order / class.centralizer_order,
        centralizer: None,
    };
    Ok(classes.into_iter().map(finish).collect())
}

/// Normal subgroups of `group` from its `radical` down to 1, whose factors are small or irreducible.
fn layers(group: &PermGroup, radical: &PermGroup) -> Result<Vec<PermGroup>> {
    let mut series = vec![radical.clone()];
    for (upper, lower) in elementary_series(radical)?.iter().tuple_windows() {
        if upper.order()? > lower.order()? * SMALL_LAYER {
            let layer = Layer::new(upper, lower)?;
            let submodules = layer.module(group.generators())?.composition_series()?.submodules();
            for submodule in submodules[1..submodules.len() - 1].iter().rev() {
                series.push(layer.subgroup(submodule)?);
            }
        }
        series.push(lower.clone());
    }
    Ok(series)
}

/// The coset hN/M modulo W.
struct Coset<'a> {
    layer: &'a Layer,
    upper: &'a PermGroup,
    class: &'a Partial,
    inverse: Perm,
    /// The matrix of h minus the identity, whose rows span W.
    commutator: Matrix,
    solver: Solver,
    /// The coordinates that remain modulo W.
    free: Vec<usize>,
}

impl<'a> Coset<'a> {
    fn new(layer: &'a Layer, upper: &'a PermGroup, class: &'a Partial) -> Result<Self> {
        let commutator = &layer.matrix(&class.representative) - &Matrix::identity(layer.field(), layer.dimension());
        let solver = Solver::new(&commutator);
        let (inverse, free) = (class.representative.inverse(), solver.image().free_columns());
        Ok(Self { layer, upper, class, inverse, commutator, solver, free })
    }

    fn project(&self, mut vector: Vector) -> Vector {
        self.solver.image().reduce(&mut vector);
        Vector::from_fn(self.layer.field(), self.free.len(), |place| vector.get(self.free[place]))
    }

    /// The vector of h⁻¹x.
    fn offset(&self, x: &Perm) -> Vector {
        self.layer.vector_of(|point| x.image(self.inverse.image(point)))
    }

    /// The element of the coset whose point has this `code`.
    fn element(&self, code: u32) -> Perm {
        let mut vector = Vector::zero(self.layer.field(), self.layer.dimension());
        let point = vector_with_number(self.layer.field(), self.free.len(), code as usize);
        self.free.iter().zip(point.entries()).for_each(|(&place, digit)| vector.set(place, digit));
        &self.class.representative * &self.layer.element(&vector)
    }

    fn action(&self, c: &Perm) -> AffineMap {
        let inverse = c.inverse();
        let row = |b: &Perm| self.project(self.layer.vector_of(|point| c.image(b.image(inverse.image(point)))));
        let rows = self.free.iter().map(|&place| row(&self.layer.basis()[place])).collect();
        AffineMap { rows, shift: self.project(self.offset(&self.class.representative.conjugate(c))) }
    }

    /// Appends the classes of G/M that lie above this class of G/N.
    fn split(&self, wants_centralizers: bool, lifted: &mut Vec<Partial>, rng: &mut Random) -> Result<()> {
        let acting = if self.free.is_empty() { &[] } else { &self.class.generators[..] };
        let maps = acting.iter().map(|c| self.action(c)).collect_vec();
        let forest = Forest::new(&maps, self.layer.field(), self.free.len(), self.upper.control())?;
        let kept = if wants_centralizers { 1 + self.class.generators.len() + self.free.len() } else { 1 };
        check_room(self.upper, (lifted.len() + forest.orbits.len()).saturating_mul(kept))?;
        let fixed_count = BigUint::from(self.layer.field().order()).pow(self.free.len() as u32);
        let fixed = match wants_centralizers {
            true => self.commutator.null_space().row_vectors().map(|row| self.layer.element(&row)).collect(),
            false => Vec::new(),
        };
        for &(root, length) in &forest.orbits {
            self.upper.control().check()?;
            let (x, order) = (self.element(root), &self.class.centralizer_order / length);
            let stabilizer = match length {
                _ if !wants_centralizers || order.is_one() => Vec::new(),
                1 => self.class.generators.clone(),
                _ => self.stabilizer(&x, &order, &forest, rng)?,
            };
            let generators = stabilizer.into_iter().map(|s| self.correct(&x, s)).chain(fixed.iter().cloned()).collect();
            lifted.push(Partial { representative: x, generators, centralizer_order: order * &fixed_count });
        }
        Ok(())
    }

    /// Generators modulo N of the stabilizer of the point of `x`, which is a root. It has this `order` modulo N.
    fn stabilizer(&self, x: &Perm, order: &BigUint, forest: &Forest, rng: &mut Random) -> Result<Vec<Perm>> {
        let inverses = self.class.generators.iter().map(Perm::inverse).collect_vec();
        let mut schreier_generators = ProductReplacement::rough(&Sym, &self.class.generators, rng).map(|c| {
            let point = encode(&self.project(self.offset(&x.conjugate(&c))));
            forest.trees.path_to_root(point).fold(c, |c, map| c * &inverses[map])
        });
        let (full_order, mut generators) = (order * self.upper.order()?, Vec::new());
        loop {
            let count = if generators.is_empty() { inverses.len().clamp(2, 6) } else { 2 + generators.len() / 2 };
            generators.extend(schreier_generators.by_ref().take(count));
            if reaches(&self.upper.closure(&generators)?, &full_order)? {
                return Ok(generators);
            }
        }
    }

    /// The product of `s`, which fixes the point of `x`, with a member of N, that commutes with `x` modulo M.
    fn correct(&self, x: &Perm, s: Perm) -> Perm {
        let error = &self.offset(&x.conjugate(&s)) - &self.offset(x);
        match self.solver.solve(&error) {
            Some(solution) => s * self.layer.element(&solution),
            None => unreachable!("an element that fixes a point moves its coset within W"),
        }
    }
}
