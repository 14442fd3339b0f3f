//! Permutation actions of any group: on the orbits of any action, on cosets, and faithful ones.

use itertools::Itertools;
use schreier_core::internal::{Domain, Sealed, reaches};
use schreier_core::{
    Action, BigUint, Control, Error, Faithful, Group, Homomorphism, OnCosets, OnPoints, Result, Subgroup,
};
use schreier_support::sort_by_key;

use crate::{MAX_DEGREE, Perm, PermGroup, PermGroupExt, Sym};

/// A homomorphism to permutations, and the points that its numbers stand for.
pub type Induced<G, P> = (Homomorphism<G, Sym>, Vec<P>);

/// Turns actions of a [`Subgroup`] into homomorphisms to permutations.
///
/// ```
/// use schreier::OnSetsOfSets;
/// use schreier::perm::{Induce, groups};
/// let (map, pairings) = groups::symmetric(4)?.induced_action(&OnSetsOfSets, &[vec![vec![0, 1], vec![2, 3]]])?;
/// assert_eq!((pairings.len(), map.kernel()?.order()?), (3, 4u32.into()));
/// # Ok::<(), schreier::Error>(())
/// ```
pub trait Induce<G: Faithful>: Sealed {
    /// The action on the orbits of `seeds`. The distinct seeds get the first numbers, in their order.
    ///
    /// The homomorphism keeps a clone of `action`, so a closure must own what it uses: write `move`.
    fn induced_action<A>(&self, action: &A, seeds: &[A::Point]) -> Result<Induced<G, A::Point>>
    where
        A: Action<G> + Clone + 'static;

    /// The action on the right cosets of `subgroup`, with their representatives. The subgroup itself is point 0.
    fn action_on_cosets(&self, subgroup: &Self) -> Result<Induced<G, G::Element>>
    where
        G: Group;

    /// An isomorphism onto a permutation group, on as few points as its orbits and block systems offer.
    fn faithful_action(&self) -> Result<Homomorphism<G, Sym>>;
}

impl<G: Faithful> Induce<G> for Subgroup<G> {
    #[inline(never)]
    fn induced_action<A>(&self, action: &A, seeds: &[A::Point]) -> Result<Induced<G, A::Point>>
    where
        A: Action<G> + Clone + 'static,
    {
        let domain = Domain::new(self.arithmetic(), self.generators(), action.clone(), seeds, self.control())?;
        let points = domain.points().to_vec();
        Ok((Homomorphism::assume_rule(self, Sym, move |g| Perm::from_images(domain.images(g)?))?, points))
    }

    fn action_on_cosets(&self, subgroup: &Self) -> Result<Induced<G, G::Element>>
    where
        G: Group,
    {
        let index = self.index(subgroup)?;
        if index > MAX_DEGREE.into() {
            return Err(Error::limit(format!("the index {index} is above the limit of {MAX_DEGREE} points")));
        }
        let cosets = OnCosets::new(&self.adopt(subgroup)?)?;
        self.interruptibly(&|| self.induced_action(&cosets, &[self.arithmetic().identity()]))
    }

    #[inline(never)]
    fn faithful_action(&self) -> Result<Homomorphism<G, Sym>> {
        let (group, generators, control) = (self.arithmetic(), self.generators(), self.control());
        let order = self.order()?;
        // The orbits of all these points together are faithful, and often the first few are.
        let candidates = match group.faithful_orbits(generators) {
            Some(points) => points,
            None => self.chain()?.base(),
        };
        let (mut seeds, mut next) = (Vec::new(), 0);
        let (domain, images) = loop {
            let domain = Domain::new(group, generators, OnPoints, &seeds, control)?;
            let images = permutation_group(generators.len(), &|number| domain.images(&generators[number]), control)?;
            while next < candidates.len() && domain.contains(&candidates[next]) {
                next += 1;
            }
            if next == candidates.len() || reaches(&images, &order)? {
                break (domain, images);
            }
            seeds.push(candidates[next].clone());
        };
        let steps = reductions(images, &order)?;
        Homomorphism::assume_rule(self, Sym, move |g| reduced(domain.images(g)?, &steps))
    }
}

/// The group of so many generators, each with the list of `images` for its number.
fn permutation_group(count: usize, images: &dyn Fn(usize) -> Result<Vec<u32>>, control: &Control) -> Result<PermGroup> {
    let generators: Vec<_> = (0..count).map(|number| Perm::from_images(images(number)?)).try_collect()?;
    Ok(PermGroup::new(Sym, generators)?.with_control(control.clone()))
}

/// What `steps` make of the permutation with these `images`.
fn reduced(images: Vec<u32>, steps: &[Reduction]) -> Result<Perm> {
    steps.iter().try_fold(Perm::from_images(images)?, |g, step| step(&g).ok_or_else(not_a_member))
}

pub(crate) fn not_a_member() -> Error {
    Error::input("the element is not in the group")
}

/// The block systems that are tried at each step, coarsest first. Each costs a chain, and there may be thousands.
const SYSTEMS_TRIED: usize = 8;

type Reduction = Box<dyn Fn(&Perm) -> Option<Perm> + Send + Sync>;

/// Faithful maps that lower the degree in turn: dropping orbits, longest first, and then passing to blocks.
fn reductions(mut group: PermGroup, order: &BigUint) -> Result<Vec<Reduction>> {
    let image = |group: &PermGroup, step: &Reduction| group.sibling(group.generators().iter().filter_map(step));
    let restriction = |orbits: &[Vec<u32>]| -> Reduction {
        let restriction = crate::orbits::Restriction::new(&orbits.concat());
        Box::new(move |g| restriction.as_ref()?.apply(g))
    };
    let mut orbits = group.orbits();
    sort_by_key(&mut orbits, Vec::len);
    for index in (0..orbits.len()).rev() {
        let dropped = orbits.remove(index);
        if orbits.is_empty() || !reaches(&image(&group, &restriction(&orbits))?, order)? {
            orbits.insert(index, dropped);
        }
    }
    let mut steps = vec![restriction(&orbits)];
    group = image(&group, &steps[0])?;
    'reducing: while group.is_transitive() {
        for system in group.minimal_block_systems()?.into_iter().rev().take(SYSTEMS_TRIED) {
            let step: Reduction = Box::new(move |g| system.apply(g));
            let smaller = image(&group, &step)?;
            if reaches(&smaller, order)? {
                group = smaller;
                steps.push(step);
                continue 'reducing;
            }
        }
        break;
    }
    Ok(steps)
}
