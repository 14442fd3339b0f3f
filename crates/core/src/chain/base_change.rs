//! Chains of subgroups of known index: base change, pointwise stabilizers and tuple transporters.
//!
//! A chain gives uniformly random elements and the exact order, so randomized Schreier–Sims needs no proof here.
//! Levels that the change does not touch are shared with the old chain.

use num_bigint::BigUint;

use super::{Chain, Level, Sifter, base_of, order_of};
use crate::orbit::{Factors, Mover, Tree};
use crate::schreier_sims::{Builder, Quality, Source, push_random_word};
use crate::traits::normal_points;
use crate::{Control, Faithful, Point, Random, Result};

/// A level with up to this many generators has them at random, as a rule, so that short words in them mix well.
const FEW_GENERATORS: usize = 6;

impl<G: Faithful> Chain<G> {
    /// A chain of the same group whose base starts with `points`, even those that are redundant.
    ///
    /// ```
    /// # use schreier::Control;
    /// let group = schreier::perm::groups::mathieu(11)?;
    /// let chain = group.chain()?.with_base(&[7, 3], &Control::new())?;
    /// assert_eq!(chain.base()[..2], [7, 3]);
    /// assert_eq!(chain.tail(2).order(), 72u32.into());
    /// # Ok::<(), schreier::Error>(())
    /// ```
    #[inline(never)]
    pub fn with_base(&self, points: &[G::Point], control: &Control) -> Result<Self> {
        let points = normal_points(&self.group, points)?;
        let mut levels = Vec::new();
        // The old levels from `depth` on are a chain of the stabilizer of the points so far.
        let mut depth = 0;
        for (index, point) in points.iter().enumerate() {
            match self.levels.get(depth) {
                None => levels.push(Level::trivial(&self.group, point.clone())),
                Some(level) if level.base_point() == point => {
                    levels.push(level.clone());
                    depth += 1;
                }
                Some(level) if self.fixes(level, point) => {
                    let mut redundant = Level::trivial(&self.group, point.clone());
                    redundant.labels = level.labels.clone();
                    levels.push(redundant);
                }
                Some(_) => {
                    levels.append(&mut self.tail(depth).rebuild(&points[index..], control)?.levels);
                    return Ok(self.with_levels(levels));
                }
            }
        }
        levels.extend_from_slice(&self.levels[depth..]);
        Ok(self.with_levels(levels))
    }

    fn fixes(&self, level: &Level<G>, point: &G::Point) -> bool {
        level.generators().all(|g| self.group.image(point, g) == *point)
    }

    /// The depth of the first level that passes `test`, as all later ones then must.
    fn first_level(&self, test: &dyn Fn(&Level<G>) -> bool) -> usize {
        self.levels.partition_point(|level| !test(level))
    }

    /// A new chain on a base that starts with `points`.
    fn rebuild(&self, points: &[G::Point], control: &Control) -> Result<Self> {
        let shared = self.first_level(&|level| points.iter().all(|point| self.fixes(level, point)));
        let mut sifter = self.sifter();
        let source = &mut |rng: &mut Random, quality| self.sample(&mut sifter, rng, quality);
        self.subgroup(points, shared, self.order(), source, &mut control.rng(), control)
    }

    /// A random member. Short words are good enough for a rough one, and cost a fraction of a uniform one.
    #[inline(never)]
    fn sample(&self, sifter: &mut Sifter<G>, rng: &mut Random, quality: Quality) -> G::Element {
        let wants_short = quality == Quality::Rough && sifter.cost().is_high();
        let mut word = sifter.word(&self.group);
        match self.levels.first() {
            Some(top) if wants_short && (2..=FEW_GENERATORS).contains(&top.labels.len()) => {
                push_random_word(&mut word, top, &top.labels, rng);
            }
            _ => self.push_random(&mut word, rng),
        }
        word.evaluate()
    }

    /// The chain, on a base that starts with `prefix`, of the subgroup of this `order` from which `source` draws.
    /// The subgroup contains the group of level `shared`, which fixes `prefix`.
    #[inline(never)]
    fn subgroup(
        &self,
        prefix: &[G::Point],
        shared: usize,
        order: BigUint,
        source: &mut Source<'_, G::Element>,
        rng: &mut Random,
        control: &Control,
    ) -> Result<Self> {
        let (head, tail) = self.levels.split_at(shared);
        let mut base = prefix.to_vec();
        base.append(&mut base_of(head));
        let mut builder = Builder::new(&self.group, control, rng);
        builder.prescribe(base, prefix.len());
        Ok(self.with_levels(builder.sample_above(tail, order, source)?))
    }

    /// The stabilizer of the root of `orbit`, which is an orbit of this chain's group under `mover`.
    pub(crate) fn stabilizer_in<P: Point>(
        &self,
        mover: &impl Mover<G::Element, P>,
        orbit: &Tree<G::Element, P>,
        rng: &mut Random,
        control: &Control,
    ) -> Result<Self> {
        let root = orbit.root();
        let shared = self.first_level(&|level| level.generators().all(|g| mover.image(root, g) == *root));
        if order_of(&self.levels[..shared]) == orbit.len().into() {
            return Ok(self.tail(shared));
        }
        let (mut sifter, mut scratch) = (self.sifter(), self.group.identity());
        let mut schreier_generator = |rng: &mut Random, quality| {
            let mut g = self.sample(&mut sifter, rng, quality);
            // Only an action that breaks the laws leaves the orbit. The order then comes out wrong, which is an error.
            if let Some(position) = orbit.position(mover, &mover.image(root, &g)) {
                let mut way_back = Factors::new();
                orbit.push_inverse_path(position, &mut way_back);
                self.group.multiply_by(&mut g, &way_back, &mut scratch);
            }
            g
        };
        self.subgroup(&[], shared, self.order() / orbit.len(), &mut schreier_generator, rng, control)
    }

    /// The chain of the subgroup that fixes each of `points`.
    #[inline(never)]
    pub fn pointwise_stabilizer(&self, points: &[G::Point], control: &Control) -> Result<Self> {
        let mut chain = self.with_base(points, control)?.tail(points.len());
        chain.levels.retain(|level| level.orbit().len() > 1);
        Ok(chain)
    }

    /// A member that maps each point of `from` to the point at the same place in `to`, if there is one.
    #[inline(never)]
    pub fn tuple_transporter(
        &self,
        from: &[G::Point],
        to: &[G::Point],
        control: &Control,
    ) -> Result<Option<G::Element>> {
        if from.len() != to.len() {
            return Ok(None);
        }
        Ok(self.with_base(from, control)?.element_with_base_images(&normal_points(&self.group, to)?))
    }
}
