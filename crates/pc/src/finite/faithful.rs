//! A faithful permutation action of modest degree, on the cosets of a few large subgroups.
//!
//! While the action has a kernel, take a minimal normal subgroup M in it and look for a large subgroup without M. That
//! meets M in a hyperplane M₀, chosen by Clifford's theorem to have few conjugates, and lies in the normalizer S of M₀.
//! The best it can be is a complement to M/M₀ in S/M₀. Complements are solutions of linear equations, one for each
//! relation of S/M; generators whose equations cannot be met are left out. The degree need not be the least possible.

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;
use rand::RngExt;
use schreier_core::{BlackBox, Error, Homomorphism, OnPoints, Random, Result};
use schreier_matrix::{Echelon, Field, Matrix, Module, Vector};
use schreier_perm::{Induce, MAX_DEGREE, Sym};

use super::layered::prime_too_large;
use crate::induced::{Section, Sequence};
use crate::{Coset, PcElement, PcGroup, PcSubgroup, PcWord};

/// In a group with at most this many terms, random subgroups compete with the one that was constructed.
const SHORT_SEQUENCE: usize = 16;
const RANDOM_ATTEMPTS: usize = 6;

impl PcSubgroup {
    /// An isomorphism from a finite group onto a permutation group. It is an error if no small enough degree is found.
    ///
    /// ```
    /// use schreier::pc::PcPresentation;
    /// use schreier::perm::PermGroupExt;
    /// let d14 = PcPresentation::new(2).power(0, 2, [])?.power(1, 7, [])?.conjugate(1, 0, [(1, -1)])?.build()?;
    /// let map = d14.whole().faithful_action()?;
    /// assert_eq!(map.image()?.degree(), 7);
    /// assert_eq!(map.preimage(&map.apply(&d14.generator(0))?)?, Some(d14.generator(0)));
    /// # Ok::<(), schreier::Error>(())
    /// ```
    pub fn faithful_action(&self) -> Result<Homomorphism<PcGroup, Sym>> {
        let stabilizers = self.faithful_stabilizers()?;
        let degree: BigUint =
            stabilizers.iter().map(|stabilizer| self.index(stabilizer)).flatten_ok().sum::<Result<_>>()?;
        if degree > MAX_DEGREE.into() {
            return Err(Error::limit(format_args!(
                "the smallest faithful action found has degree {degree}, above the limit of {MAX_DEGREE} points"
            )));
        }
        let seeds = stabilizers.iter().map(Coset::of_subgroup).collect_vec();
        Ok(self.to_subgroup()?.induced_action(&OnPoints, &seeds)?.0)
    }

    /// Subgroups of small index whose cores intersect trivially.
    pub(crate) fn faithful_stabilizers(&self) -> Result<Vec<Self>> {
        self.within(|| {
            let (chief, mut kernel, mut stabilizers) = (self.chief_series()?, self.clone(), Vec::new());
            // The kernel meets the terms below this one trivially, so it meets this one in a minimal normal subgroup or not at all.
            for term in chief.iter().rev() {
                let minimal = kernel.intersection(term)?;
                if !minimal.is_trivial() {
                    let stabilizer = self.avoiding(&minimal)?;
                    kernel = self.core(&kernel.intersection(&stabilizer)?)?;
                    stabilizers.push(stabilizer);
                }
            }
            Ok(stabilizers)
        })
    }

    /// A large subgroup that does not contain the `minimal` normal subgroup.
    fn avoiding(&self, minimal: &Self) -> Result<Self> {
        let (group, prime) = (self.arithmetic(), minimal.small_relative_orders()?[0]);
        let space = Section::new(minimal.sequence(), &Sequence::new(group));
        let functional = short_orbit_vector(self.module_on(&space, prime, self.induced_sequence())?.transpose())?;
        let lift = |vector: Vector| space.lift(&vector.entries().enumerate().collect());
        let hyperplane = Self::new(group, functional.right_null_space().row_vectors().map(lift))?;
        let normalizer = self.normalizer(&hyperplane)?;
        normalizer.small_relative_orders()?;

        let extension =
            Extension::new(&normalizer, minimal, &hyperplane, Field::new(prime).map_err(|_| prime_too_large())?);
        let mut subgroup = hyperplane.sequence().clone();
        extension.partial_complement()?.into_iter().rev().for_each(|g| subgroup.insert_normalizing(g));
        // Generators that were left out, or their powers, may fit after all.
        let series = self.composition_series()?;
        for (upper, lower) in series.iter().rev().tuple_windows().map(|(lower, upper)| (upper, lower)) {
            let mut larger = subgroup.clone();
            larger.extend(Section::new(upper.sequence(), lower.sequence()).generators().cloned())?;
            if !larger.contains(&extension.kernel) {
                subgroup = larger;
            }
        }
        let best = Self::from_sequence(subgroup, None);
        if self.induced_sequence().len() > SHORT_SEQUENCE || self.index(&best)? <= Some((4 * prime).into()) {
            return Ok(best);
        }
        let mut rng = self.control().rng();
        (0..RANDOM_ATTEMPTS).try_fold(best, |best, _| {
            let other = self.random_avoiding(&hyperplane, &extension.kernel, &mut rng)?;
            Ok(if other.order() > best.order() { other } else { best })
        })
    }

    /// `start`, enlarged by those of some random elements and their powers that keep `avoided` out.
    fn random_avoiding(&self, start: &Self, avoided: &PcElement, rng: &mut Random) -> Result<Self> {
        let (group, mut subgroup) = (self.arithmetic(), start.sequence().clone());
        for _ in 0..4 * self.induced_sequence().len() {
            let mut larger = subgroup.clone();
            larger.extend(self.random(rng).map(|g| group.power(&g, rng.random_range(1..5))))?;
            if !larger.contains(avoided) {
                subgroup = larger;
            }
        }
        Ok(Self::from_sequence(subgroup, None))
    }
}

/// A vector, as a matrix of one row, in a minimal submodule for each tail of the module's polycyclic sequence.
fn short_orbit_vector(mut module: Module) -> Result<Matrix> {
    let mut basis = Matrix::identity(module.field(), module.dimension());
    while module.dimension() > 1 {
        let later = Module::new(module.field(), module.dimension(), module.generators().iter().skip(1).cloned())?;
        let later = later.with_control(module.control().clone());
        let minimal = later.minimal_submodule()?.expect("the module is not zero");
        (basis, module) = (minimal.basis() * &basis, later.submodule(&minimal)?);
    }
    Ok(basis)
}

/// S/M₀ as an extension of the cyclic group M/M₀ = ⟨z⟩ by S/M.
struct Extension<'a> {
    group: &'a PcGroup,
    field: Field,
    top: Section,
    bottom: Section,
    /// z.
    kernel: PcElement,
    generators: Vec<PcElement>,
}

impl<'a> Extension<'a> {
    fn new(normalizer: &'a PcSubgroup, minimal: &PcSubgroup, hyperplane: &PcSubgroup, field: Field) -> Self {
        let top = Section::new(normalizer.sequence(), minimal.sequence());
        let bottom = Section::new(minimal.sequence(), hyperplane.sequence());
        let (kernel, generators) = (bottom.lift(&[(0, 1)].into()), top.generators().cloned().collect());
        Self { group: normalizer.arithmetic(), field, top, bottom, kernel, generators }
    }

    /// The power of z that `g` is, modulo M₀.
    fn logarithm(&self, g: &PcElement) -> u32 {
        let word = self.bottom.word_of_member(g);
        word.syllables().first().map_or(0, |(_, exponent)| exponent.to_u32().expect("it is less than the prime"))
    }

    /// A polycyclic sequence, of generators gᵢ times powers z^aᵢ, that satisfies its relations modulo M₀.
    fn partial_complement(&self) -> Result<Vec<PcElement>> {
        let (group, count) = (self.group, self.generators.len());
        let characters =
            self.generators.iter().map(|g| self.logarithm(&group.conjugate(&self.kernel, g))).collect_vec();
        let (mut equations, mut kept) = (Echelon::new(self.field, count + 1), vec![false; count]);
        for (i, order) in self.top.relative_orders().flatten().enumerate().collect_vec().into_iter().rev() {
            group.control().check()?;
            let (rank, power) = (equations.rank(), PcWord::from(vec![(i, BigInt::from(order))]));
            let products = (i + 1..count).filter(|&j| kept[j]).map(|j| PcWord::from([(j, 1), (i, 1)]));
            kept[i] = products.chain([power]).all(|word| {
                let value = self.top.lift(&word);
                let normal = self.top.word_of_member(&value);
                let mut equation = &self.derivative(&word, &characters) - &self.derivative(&normal, &characters);
                equation.set(count, self.logarithm(&group.left_quotient(&self.top.lift(&normal), &value)));
                equations.insert(equation);
                normal.support().all(|j| j == i || kept[j]) && equations.pivots().last() != Some(&count)
            });
            if !kept[i] {
                equations.truncate(rank);
            }
        }
        let constants = -&Vector::from_fn(self.field, equations.rank(), |row| equations.basis().get(row, count));
        let coefficients = equations.basis().submatrix(0..equations.rank(), 0..count).transpose();
        let solution = coefficients.solve(&constants).expect("the equations that were kept are consistent");
        let corrected =
            |i: usize| group.multiply(&self.generators[i], &group.power(&self.kernel, solution.get(i).into()));
        Ok((0..count).filter(|&i| kept[i]).map(corrected).collect())
    }

    /// The power of z that `word` gains, as a linear form in the aᵢ. Generator i raises z to the power `characters[i]`.
    fn derivative(&self, word: &PcWord, characters: &[u32]) -> Vector {
        let (field, mut form) = (self.field, Vector::zero(self.field, characters.len() + 1));
        for (i, exponent) in word.syllables() {
            let (character, exponent) = (characters[*i], exponent.to_u64().expect("relative orders were checked"));
            let power = field.power(character, exponent);
            let geometric_sum = match field.inverse(field.sub(character, 1)) {
                Some(inverse) => field.mul(field.sub(power, 1), inverse),
                None => (exponent % u64::from(field.order())) as u32,
            };
            form.scale(power);
            form.set(*i, field.add(form.get(*i), geometric_sum));
        }
        form
    }
}
