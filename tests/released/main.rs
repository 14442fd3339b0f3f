//! A program written against the frozen public interface of `schreier`. Later releases must compile it and pass it.
//!
//! It names nothing that is `#[doc(hidden)]`. It asserts mathematical facts and documented conventions: never a choice
//! of generators, base or representative, the wording of an error, or that something is not implemented.
#![allow(clippy::all, reason = "the program stays as it was written against the release")]

mod control;
mod implementations;
mod matrices;
mod own_types;
mod permutations;
mod polycyclic;
mod presentations;
mod search;
mod structure;
mod subgroups;
mod text;

use std::collections::{BTreeSet, HashSet};
use std::fmt::Debug;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use schreier::formats::{
    self, AnyGroup, Form, Input, MatrixNotation, Notation, Origin, PcNotation, PermNotation, Reader, WordNotation,
};
use schreier::fp::{self, ChainPresentation, CosetTable};
use schreier::large::{Enumeration, Kernel, LargeOrbit, Packable, Packing};
use schreier::matrix::{
    CompositionSeries, Echelon, Greased, Module, ModuleAutomorphisms, NaturalPoint, Pgl, Polynomial, ProjectiveGroup,
    Solver, groups as classical,
};
use schreier::pc::pquotient::{PCover, PQuotient};
use schreier::pc::{self, Collection, Coset, Overlap, PcClass, PcImage, PcQuotient, PcWord};
use schreier::perm::words::ShortWords;
use schreier::perm::{BlockSystem, Giant, Induced, MAX_DEGREE, PermutationImage, groups, jerrum_filter, sims_filter};
use schreier::prelude::*;
use schreier::search::{Backtrack, Partition, Refiner, Side, Step, Stop};
use schreier::structure::automorphisms::{Aut, Automorphism, AutomorphismGroup, FirstCohomology};
use schreier::structure::{ConjugacyClass, Factor, LargeBase, OnanScottType, RadicalSeries, Series, SimpleGroup};
use schreier::{
    BigInt, Chain, Elements, Error, ErrorKind, FnAction, Instruction, Level, OnCosets, Orbit, Point, Points,
    PolycyclicSequence, ProductReplacement, Program, Progress, Quotient, Recognition, Recognized, Result, Shape,
    Sifted, StrongWord, StrongWords, laws, random_normal_closure, random_subproduct,
};

use self::implementations::*;

fn n(value: u64) -> BigUint {
    value.into()
}

fn p(text: &str) -> Perm {
    text.parse().unwrap()
}

#[track_caller]
fn has_order<G: Faithful>(group: &Subgroup<G>, order: u64) {
    assert_eq!(group.order().unwrap(), n(order));
}

#[track_caller]
fn have_orders<G: Faithful>(terms: &[Subgroup<G>], orders: &[u64]) {
    assert_eq!(terms.len(), orders.len());
    terms.iter().zip(orders).for_each(|(term, &order)| has_order(term, order));
}

fn pc_orders(terms: &[PcSubgroup]) -> Vec<u64> {
    terms.iter().map(|term| u64::try_from(term.order().unwrap()).unwrap()).collect()
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort();
    items
}

fn names<T: ToString>(items: &[T]) -> Vec<String> {
    sorted(items.iter().map(T::to_string))
}

#[track_caller]
fn refused<T>(result: Result<T>) {
    assert_eq!(result.err().map(|error| error.kind()), Some(ErrorKind::Input));
}
