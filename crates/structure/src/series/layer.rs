//! An elementary abelian section N/M of a permutation group as a vector space.
//!
//! The chain of N extends that of M. At each level, the stabilizer in N permutes the orbits of the stabilizer in M
//! regularly, so the orbit in which the base point lands gives the coordinates that belong to that level. A vector
//! therefore costs one sift of base images, and no product.

use itertools::Itertools;
use schreier_core::{Error, Level, Result};
use schreier_matrix::{Field, Matrix, Module, Subspace, Vector};
use schreier_perm::internal::{strip_images, widen_orbit};
use schreier_perm::{Perm, PermGroup, Sym};

/// An elementary abelian section N/M with a basis.
#[derive(Clone, Debug)]
pub(crate) struct Layer {
    lower: PermGroup,
    field: Field,
    base: Vec<u32>,
    pairs: Vec<LevelPair>,
    basis: Vec<Perm>,
    inverses: Vec<Perm>,
}

/// One level of the two chains.
#[derive(Clone, Debug)]
struct LevelPair {
    upper: Level<Sym>,
    lower: Option<Level<Sym>>,
    /// For each position in the upper orbit, the number whose digits are the coordinates of this level.
    codes: Vec<u32>,
    /// The place in the basis of the first of those coordinates.
    start: usize,
}

impl Layer {
    /// The section `upper`/`lower`, which must be elementary abelian and not trivial.
    pub(crate) fn new(upper: &PermGroup, lower: &PermGroup) -> Result<Self> {
        let below = lower.chain()?;
        let chain = below.with_normalizers(upper.generators(), upper.control())?;
        let primes = crate::orders::factorize_order(&(chain.order() / below.order()));
        let [(prime, _)] = primes[..] else { return Err(Error::input("the section is not elementary abelian")) };
        let mut basis = Vec::new();
        let pair = |(depth, level)| LevelPair::new(level, below.levels().get(depth), prime as u32, &mut basis);
        let mut pairs = chain.levels().iter().enumerate().map(pair).collect_vec();
        pairs.retain(|pair| pair.start < basis.len());
        let (base, inverses) = (chain.base()[..pairs.len()].to_vec(), basis.iter().map(Perm::inverse).collect());
        Ok(Self { lower: lower.clone(), field: Field::new(prime)?, base, pairs, basis, inverses })
    }

    pub(crate) fn field(&self) -> Field {
        self.field
    }

    pub(crate) fn dimension(&self) -> usize {
        self.basis.len()
    }

    /// Members of N whose cosets are the basis.
    pub(crate) fn basis(&self) -> &[Perm] {
        &self.basis
    }

    /// The coordinates of the member of N that maps each point to its `image`.
    pub(crate) fn vector_of(&self, image: impl Fn(u32) -> u32) -> Vector {
        let mut images = self.base.iter().map(|&point| image(point)).collect_vec();
        let (mut vector, prime) = (Vector::zero(self.field, self.dimension()), self.field.order());
        let apply = |g: &Perm, points: &mut [u32]| points.iter_mut().for_each(|point| *point = g.image(*point));
        for (depth, pair) in self.pairs.iter().enumerate() {
            let images = &mut images[depth..];
            let position = pair.upper.position(&images[0]).expect("a member keeps the base point in its basic orbit");
            let (mut code, mut place) = (pair.codes[position], pair.start);
            while code > 0 {
                vector.set(place, code % prime);
                (0..code % prime).for_each(|_| apply(&self.inverses[place], images));
                (code, place) = (code / prime, place + 1);
            }
            if let Some(level) = &pair.lower {
                let (first, later) = images.split_at_mut(1);
                strip_images(&Sym, level, &first[0], later);
            }
        }
        vector
    }

    /// A member of N with the coordinates `vector`.
    pub(crate) fn element(&self, vector: &Vector) -> Perm {
        vector.entries().zip(&self.basis).fold(Perm::identity(), |product, (exponent, b)| match exponent {
            0 => product,
            1 => product * b,
            _ => product * b.power(exponent.into()),
        })
    }

    /// The matrix of conjugation by `g`, which must normalize N and M.
    pub(crate) fn matrix(&self, g: &Perm) -> Matrix {
        let inverse = g.inverse();
        let rows = self.basis.iter().map(|b| self.vector_of(|point| g.image(b.image(inverse.image(point)))));
        Matrix::from_vectors(self.field, self.dimension(), rows)
    }

    /// The module on which `generators` act by conjugation.
    pub(crate) fn module(&self, generators: &[Perm]) -> Result<Module> {
        let module = Module::new(self.field, self.dimension(), generators.iter().map(|g| self.matrix(g)))?;
        Ok(module.with_control(self.lower.control().clone()))
    }

    /// The subgroup between M and N that `subspace` stands for, with its chain.
    pub(crate) fn subgroup(&self, subspace: &Subspace) -> Result<PermGroup> {
        let elements = subspace.basis().row_vectors().map(|row| self.element(&row)).collect_vec();
        Ok(self.lower.sibling_from_chain(self.lower.chain()?.with_normalizers(&elements, self.lower.control())?))
    }
}

impl LevelPair {
    /// Adds to `basis` the generators of `upper` that lead to new orbits of `lower`.
    fn new(upper: &Level<Sym>, lower: Option<&Level<Sym>>, prime: u32, basis: &mut Vec<Perm>) -> Self {
        let mut points = lower.map_or(&upper.orbit()[..1], |level| level.orbit()).to_vec();
        let (start, length) = (basis.len(), points.len());
        let mut codes = vec![u32::MAX; upper.orbit().len()];
        let position = |point: u32| upper.position(&point).expect("the generators preserve their orbit");
        points.iter().for_each(|&point| codes[position(point)] = 0);
        for g in upper.generators() {
            if codes[position(g.image(points[0]))] == u32::MAX {
                let known = points.len();
                widen_orbit(&mut points, g, prime as usize);
                for (place, &point) in points.iter().enumerate().skip(known) {
                    codes[position(point)] = (place / length) as u32;
                }
                basis.push(g.clone());
            }
        }
        Self { upper: upper.clone(), lower: lower.cloned(), codes, start }
    }
}
