//! Stabilizers, transporters and least images of the points of an action, by what [`Action::shape`] says of them.

use itertools::Itertools;
use schreier_core::{Action, Faithful, Homomorphism, OnPoints, Result, Shape, Subgroup};
use schreier_perm::{Induce, PermGroup, PermutationImage, Sym};

use crate::backend;
use crate::problems::{self, Order};

/// Two objects made of sets of natural points, under the action of the group on the orbits of those points.
pub(crate) struct SetProblem<G: Faithful> {
    action: OnOrbits<G>,
    group: PermGroup,
    objects: [Vec<Vec<u32>>; 2],
    order: Order,
}

/// The way back from the action on the orbits.
enum OnOrbits<G: Faithful> {
    /// A permutation group acts as it is.
    Natural(PermutationImage<G>),
    Induced(Homomorphism<G, Sym>),
}

impl<G: Faithful> SetProblem<G> {
    /// The problem of mapping `from` to `to`, if they are of one shape that is made of sets.
    #[inline(never)]
    pub(crate) fn new(group: &Subgroup<G>, from: &Shape<'_, G>, to: &Shape<'_, G>) -> Result<Option<Self>> {
        let (objects, order) = match (from, to) {
            (Shape::Set(a), Shape::Set(b)) => ([vec![a.to_vec()], vec![b.to_vec()]], Order::Kept),
            (Shape::TupleOfSets(a), Shape::TupleOfSets(b)) => ([a.to_vec(), b.to_vec()], Order::Kept),
            (Shape::SetOfSets(a), Shape::SetOfSets(b)) => ([a.to_vec(), b.to_vec()], Order::Free),
            _ => return Ok(None),
        };
        if let Some((permutations, same)) = backend::natural_permutations(group) {
            let objects = numbered(&objects, order, &mut |point| *same.point(point));
            let action = OnOrbits::Natural(PermutationImage::new(group)?);
            return Ok(Some(Self { action, group: permutations.clone(), objects, order }));
        }
        // The distinct seeds get the first numbers of the action, in their order.
        let (mut seeds, mut numbers) = (Vec::new(), hashbrown::HashMap::new());
        let objects = numbered(&objects, order, &mut |point| {
            *numbers.entry(point.clone()).or_insert_with(|| {
                seeds.push(point.clone());
                seeds.len() as u32 - 1
            })
        });
        let map = group.induced_action(&OnPoints, &seeds)?.0;
        Ok(Some(Self { group: map.image()?, action: OnOrbits::Induced(map), objects, order }))
    }

    #[inline(never)]
    pub(crate) fn stabilizer(self) -> Result<Subgroup<G>> {
        let stabilizer = problems::stabilizer(&self.group, &self.objects[0], self.order)?;
        match self.action {
            OnOrbits::Natural(image) => image.preimage_of(&stabilizer),
            OnOrbits::Induced(map) => map.preimage_of(&stabilizer),
        }
    }

    #[inline(never)]
    pub(crate) fn transporter(self) -> Result<Option<G::Element>> {
        let [from, to] = &self.objects;
        let Some(g) = problems::transporter(&self.group, from, to, self.order)? else { return Ok(None) };
        match self.action {
            OnOrbits::Natural(image) => image.preimage(&g).map(Some),
            OnOrbits::Induced(map) => map.preimage(&g),
        }
    }
}

/// `objects` in normal form, with each point replaced by its `number`.
fn numbered<P>(objects: &[Vec<Vec<P>>; 2], order: Order, number: &mut dyn FnMut(&P) -> u32) -> [Vec<Vec<u32>>; 2] {
    let mut numbered = [Vec::new(), Vec::new()];
    for (object, sets) in numbered.iter_mut().zip(objects) {
        for set in sets {
            object.push(set.iter().map(&mut *number).collect());
        }
        *object = order.normalize(std::mem::take(object));
    }
    numbered
}

/// The stabilizer by the orbit–stabilizer method, which for a polycyclic group needs no Schreier generators.
pub(crate) fn stabilizer_by_orbit<G: Faithful, A: Action<G>>(
    group: &Subgroup<G>,
    action: &A,
    point: &A::Point,
) -> Result<Subgroup<G>> {
    if const { !G::NATIVE.is_permutations() }
        && let Some(model) = backend::polycyclic_model(group)?
    {
        let mut terms = Vec::new();
        for term in model.group().induced_sequence() {
            terms.push(model.preimage(term)?);
        }
        let bytes = action.heap_bytes(group.arithmetic(), point);
        let act = |point: &A::Point, term: usize| action.act(group.arithmetic(), point, &terms[term]);
        return model.preimage_of(&model.group().stabilizer_under_terms(point.clone(), bytes, &act)?);
    }
    group.stabilizer_by_orbit(action, point)
}

/// A member that maps a set or a tuple of points to its least image, if `group` is a permutation group.
#[inline(never)]
pub(crate) fn minimizing_element<G: Faithful>(group: &Subgroup<G>, shape: &Shape<'_, G>) -> Result<Option<G::Element>> {
    let Some((permutations, same)) = backend::natural_permutations(group) else { return Ok(None) };
    let numbers = |points: &[G::Point]| points.iter().map(|point| *same.point(point)).collect_vec();
    let g = match shape {
        Shape::Tuple(tuple) => problems::least_tuple(permutations, &numbers(tuple))?,
        Shape::Set(set) => problems::least_set(permutations, &numbers(set))?,
        _ => return Ok(None),
    };
    Ok(Some(same.back().element(&g).clone()))
}
