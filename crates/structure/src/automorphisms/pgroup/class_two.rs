//! The step to class 2 by backtrack search, for when the orbit of the allowable subgroup is too long to list.
//!
//! A linear map of the Frattini quotient V lifts exactly when the commutators and powers of the images of a basis
//! satisfy the same linear relations as those of the basis. Images are chosen one at a time; the relations so far
//! must agree, and so must the *colours* of all vectors in the span. A colour holds invariants of the class-2 quotient
//! and the level in the flag, so the search finds exactly the maps that lift and respect the flags.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use num_bigint::BigUint;
use schreier_core::{Control, OnPoints, Result};
use schreier_matrix::{Echelon, Matrix, Subspace, Vector};
use schreier_perm::{Perm, PermGroup, Sym};
use schreier_support::sort_by_key;

use super::flag::Flag;
use super::graded::Graded;
use crate::numbering::number_of;

/// The search is offered if V has at most this many vectors.
pub(super) const VECTOR_LIMIT: usize = 1 << 20;
/// Maximal subgroups refine the colours if there are at most this many.
const HYPERPLANE_LIMIT: usize = 1500;
/// After a failure that took this many nodes, its images under known automorphisms are skipped.
const COSTLY_FAILURE: u64 = 50;

/// V with its colours.
pub(super) struct Coloured<'a> {
    graded: &'a Graded,
    vectors: Vec<Vector>,
    /// Colours are numbered by their descriptions, so alike in two groups that have the same `census`.
    colours: Vec<usize>,
    classes: Vec<Vec<usize>>,
    census: Vec<(Vec<usize>, usize)>,
}

impl<'a> Coloured<'a> {
    pub(super) fn new(graded: &'a Graded, flag: &Flag, size: usize, control: &Control) -> Result<Self> {
        control.check_memory("the vectors of the Frattini quotient", size * (size_of::<Vector>() + 32))?;
        let vectors: Vec<_> = (0..size).map(|number| graded.vector(number)).collect();
        let hyperplanes = rare_hyperplanes(graded, &vectors);
        let mut classes = BTreeMap::from([(Vec::new(), vec![0])]);
        for v in graded.lines().map(|number| &vectors[number]) {
            control.check()?;
            let mut description = graded.fingerprint(v, 1);
            description.push(flag.level(v));
            description.extend(hyperplanes.iter().map(|forms| forms.iter().filter(|form| form.dot(v) == 0).count()));
            let multiples = std::iter::successors(Some(v.clone()), |w| Some(w + v)).take(graded.prime() - 1);
            classes.entry(description).or_default().extend(multiples.map(|w| number_of(&w)));
        }
        let census = classes.iter().map(|(description, class)| (description.clone(), class.len())).collect();
        let (classes, mut colours): (Vec<_>, _) = (classes.into_values().collect(), vec![0; size]);
        classes.iter().enumerate().for_each(|(colour, class)| class.iter().for_each(|&v| colours[v] = colour));
        Ok(Self { graded, vectors, colours, classes, census })
    }

    /// Generators and order of the group of the maps that lift and stabilize the flag.
    pub(super) fn automorphisms(&self, control: &Control) -> Result<(Vec<Matrix>, BigUint)> {
        let mut search = Search::new(self, self, control)?;
        search.stabilizer_chain()
    }

    /// A map that lifts to an isomorphism of the class-2 quotients and takes the flag to that of `target`.
    pub(super) fn isomorphism(&self, target: &Self, control: &Control) -> Result<Option<Matrix>> {
        if self.census != target.census {
            return Ok(None);
        }
        let mut search = Search::new(self, target, control)?;
        target.automorphisms(control)?.0.iter().try_for_each(|matrix| search.learn(matrix))?;
        search.extend()
    }

    /// What the second layer gains from `v` after the vectors with these `adjoints`.
    fn products<'s>(&'s self, v: &'s Vector, adjoints: &'s [Matrix]) -> impl Iterator<Item = Vector> {
        adjoints.iter().map(move |adjoint| v * adjoint).chain(std::iter::once_with(|| self.graded.power(v)))
    }

    /// A basis in which each vector has few rivals, as far as colours and relations with the earlier ones can tell.
    fn choose_base(&self, control: &Control) -> Result<Vec<usize>> {
        let (field, layer) = (self.graded.field, &self.graded.layers[0]);
        let (mut span, mut known) =
            (Echelon::new(field, self.graded.rank), Echelon::new(field, layer.powers.columns()));
        let (mut base, mut adjoints) = (Vec::new(), Vec::new());
        while !span.is_full() {
            let mut cells = BTreeMap::new();
            for number in self.graded.lines().filter(|&number| !span.contains(&self.vectors[number])) {
                control.check()?;
                let mut grown = known.clone();
                let fate = |z: Vector| if known.contains(&z) { Ok(z) } else { Err(grown.insert(z)) };
                let fates: Vec<_> = self.products(&self.vectors[number], &adjoints).map(fate).collect();
                let key = (self.colours[number], BuildHasherDefault::<DefaultHasher>::new().hash_one(fates));
                cells.entry(key).or_insert((0, number)).0 += 1;
            }
            let (_, number) = cells.into_values().min().expect("the span is not yet V");
            self.products(&self.vectors[number], &adjoints).for_each(|z| _ = known.insert(z));
            adjoints.push(layer.adjoint(&self.vectors[number]));
            span.insert(self.vectors[number].clone());
            base.push(number);
        }
        Ok(base)
    }
}

/// The linear forms of the maximal subgroups, grouped by how much of the second layer their commutators and powers
/// span, without the largest group.
fn rare_hyperplanes<'v>(graded: &Graded, vectors: &'v [Vector]) -> Vec<Vec<&'v Vector>> {
    let (layer, mut kinds) = (&graded.layers[0], BTreeMap::<_, Vec<_>>::new());
    if vectors.len() > HYPERPLANE_LIMIT * (graded.prime() - 1) {
        return Vec::new();
    }
    for form in graded.lines().map(|number| &vectors[number]) {
        let hyperplane = Subspace::from(Matrix::from_vectors(graded.field, graded.rank, [form])).annihilator();
        let (basis, mut span) = (hyperplane.basis(), Echelon::new(graded.field, layer.powers.columns()));
        basis.row_vectors().for_each(|v| (basis * &layer.adjoint(&v)).row_vectors().for_each(|z| _ = span.insert(z)));
        let derived = span.rank();
        basis.row_vectors().for_each(|v| _ = span.insert(graded.power(&v)));
        kinds.entry((derived, span.rank())).or_default().push(form);
    }
    let mut kinds: Vec<_> = kinds.into_values().collect();
    sort_by_key(&mut kinds, Vec::len);
    kinds.pop();
    kinds
}

/// What the image of one vector of the base must match.
struct Demand {
    vector: usize,
    /// Its products with the earlier vectors, and whether each is independent of all before it.
    products: Vec<(Vector, bool)>,
    /// The colour of its sum with each vector in the span of the earlier ones.
    colours: Vec<usize>,
}

struct Search<'a> {
    target: &'a Coloured<'a>,
    control: &'a Control,
    demands: Vec<Demand>,
    base_inverse: Matrix,
    images: Vec<usize>,
    adjoints: Vec<Matrix>,
    /// The span of the images, in the order of its coordinates.
    span: Vec<Vector>,
    /// The graph of the map on the second layer, and its image.
    graph: Echelon,
    image: Echelon,
    /// Automorphisms of the target, on its vectors.
    known: PermGroup,
    nodes: u64,
}

/// Extends the list of a span by the multiples of `v`.
fn widen(span: &mut Vec<Vector>, v: &Vector) {
    for at in 0..span.len() * (v.field().order() as usize - 1) {
        span.push(&span[at] + v);
    }
}

impl<'a> Search<'a> {
    fn new(source: &Coloured, target: &'a Coloured, control: &'a Control) -> Result<Self> {
        let (graded, base) = (source.graded, source.choose_base(control)?);
        let (field, width) = (graded.field, graded.layers[0].powers.columns());
        let (mut span, mut adjoints, mut known) = (vec![graded.vector(0)], Vec::new(), Echelon::new(field, width));
        let mut demands = Vec::new();
        for (&vector, v) in base.iter().map(|number| (number, &source.vectors[*number])) {
            let products = source.products(v, &adjoints).map(|z| (z.clone(), known.insert(z))).collect();
            let colours = span.iter().map(|w| source.colours[number_of(&(w + v))]).collect();
            demands.push(Demand { vector, products, colours });
            adjoints.push(graded.layers[0].adjoint(v));
            widen(&mut span, v);
        }
        span.truncate(1);
        Ok(Self {
            target,
            control,
            demands,
            base_inverse: Matrix::from_vectors(field, graded.rank, base.iter().map(|&v| &source.vectors[v]))
                .inverse()?,
            images: Vec::new(),
            adjoints: Vec::new(),
            span,
            graph: Echelon::new(field, 2 * width),
            image: Echelon::new(field, width),
            known: PermGroup::new(Sym, [])?.with_control(control.clone()),
            nodes: 0,
        })
    }

    /// The vectors that have the colour of the next vector of the base.
    fn candidates(&self) -> &'a [usize] {
        &self.target.classes[self.demands[self.images.len()].colours[0]]
    }

    /// Makes `candidate` the next image, if nothing speaks against it.
    fn push(&mut self, candidate: usize) -> bool {
        let (target, demand, rank) = (self.target, &self.demands[self.images.len()], self.graph.rank());
        let v = &target.vectors[candidate];
        let mut related = target.products(v, &self.adjoints).zip(&demand.products);
        let agrees = related.all(|(z, (source, independent))| {
            if *independent {
                self.image.insert(z.clone()) && self.graph.insert(source.concat(&z))
            } else {
                self.graph.contains(&source.concat(&z))
            }
        });
        drop(related);
        // Only 0 has colour 0, so this also keeps the images independent.
        let coloured = |(w, &colour): (&Vector, _)| target.colours[number_of(&(w + v))] == colour;
        if !(agrees && self.span.iter().zip(&demand.colours).all(coloured)) {
            self.graph.truncate(rank);
            self.image.truncate(rank);
            return false;
        }
        self.images.push(candidate);
        self.adjoints.push(target.graded.layers[0].adjoint(v));
        if self.images.len() < self.demands.len() {
            widen(&mut self.span, v);
        }
        true
    }

    /// Keeps the first `count` images.
    fn truncate(&mut self, count: usize) {
        let rank = self.demands[..count].iter().flat_map(|demand| &demand.products).filter(|z| z.1).count();
        self.images.truncate(count);
        self.adjoints.truncate(count);
        self.span.truncate(self.target.graded.prime().pow(count as u32));
        self.graph.truncate(rank);
        self.image.truncate(rank);
    }

    /// A map that takes the next vector of the base to `candidate`. The images so far are left as they were.
    fn attempt(&mut self, candidate: usize) -> Result<Option<Matrix>> {
        let depth = self.images.len();
        if !self.push(candidate) {
            return Ok(None);
        }
        let found = self.extend()?;
        self.truncate(depth);
        Ok(found)
    }

    /// A map that continues the images so far.
    fn extend(&mut self) -> Result<Option<Matrix>> {
        let target = self.target;
        if self.images.len() == self.demands.len() {
            let rows = self.images.iter().map(|&v| &target.vectors[v]);
            return Ok(Some(&self.base_inverse * &Matrix::from_vectors(target.graded.field, target.graded.rank, rows)));
        }
        self.nodes += 1;
        self.control.report("automorphisms of class 2", self.nodes, None)?;
        let (mut refuted, mut stabilizer) = (Vec::new(), None);
        for &candidate in self.candidates() {
            if refuted.get(candidate) == Some(&true) {
                continue;
            }
            let before = self.nodes;
            if let Some(found) = self.attempt(candidate)? {
                return Ok(Some(found));
            }
            if self.nodes > before + COSTLY_FAILURE && !self.known.is_trivial() {
                let stabilizer = match &mut stabilizer {
                    Some(stabilizer) => stabilizer,
                    None => stabilizer.insert(
                        self.known.pointwise_stabilizer(&self.images.iter().map(|&v| v as u32).collect::<Vec<_>>())?,
                    ),
                };
                refuted.resize(target.vectors.len(), false);
                mark_orbit(stabilizer, candidate, &mut refuted)?;
            }
        }
        Ok(None)
    }

    fn learn(&mut self, automorphism: &Matrix) -> Result<()> {
        let target = self.target;
        let image = |v: u32| number_of(&(&target.vectors[v as usize] * automorphism)) as u32;
        let generators = self.known.generators().iter().cloned().chain([Perm::from_fn(target.vectors.len(), image)?]);
        let basis = (0..target.graded.rank as u32).map(|i| target.graded.field.order().pow(i));
        self.known = self.known.sibling(generators)?.assume_base(basis);
        Ok(())
    }

    /// Strong generators and the order of the automorphism group, from the last vector of the base upwards.
    fn stabilizer_chain(&mut self) -> Result<(Vec<Matrix>, BigUint)> {
        let base: Vec<_> = self.demands.iter().map(|demand| demand.vector).collect();
        assert!(base.iter().all(|&v| self.push(v)), "the identity is an automorphism");
        let (mut generators, mut order) = (Vec::new(), BigUint::from(1u32));
        for (depth, &point) in base.iter().enumerate().rev() {
            self.truncate(depth);
            let mut settled = vec![false; self.target.vectors.len()];
            let mut length = mark_orbit(&self.known, point, &mut settled)?;
            for &candidate in self.candidates() {
                if settled[candidate] {
                    continue;
                }
                let before = self.nodes;
                if let Some(found) = self.attempt(candidate)? {
                    self.learn(&found)?;
                    generators.push(found);
                    length = mark_orbit(&self.known, point, &mut settled)?;
                } else if self.nodes > before {
                    mark_orbit(&self.known, candidate, &mut settled)?;
                }
            }
            order *= length;
        }
        Ok((generators, order))
    }
}

/// Marks the orbit of `point`, and returns its length.
fn mark_orbit(group: &PermGroup, point: usize, marks: &mut [bool]) -> Result<usize> {
    let orbit = group.orbit(&OnPoints, &(point as u32))?;
    orbit.points().iter().for_each(|&point| marks[point as usize] = true);
    Ok(orbit.len())
}
