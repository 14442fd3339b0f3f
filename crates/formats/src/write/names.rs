//! Names of generators that a form can hold. A program may give its generators any text as a name.

use std::collections::HashSet;

use schreier_core::Control;

use crate::Form;
use crate::text::Source;

/// The words that Magma reserves, and the constructors that it reads as keywords.
const MAGMA_WORDS: &str = "_ adj and assert assert2 assert3 assigned break by case cat catch clear cmpeq cmpne \
    continue declare default delete diff div do elif else end eq error eval exists exit false for forall forward fprintf \
    freeze function ge gt hom if iload import in intrinsic is join le load local lt meet mod ne not notadj notin \
    notsubset or print printf procedure quit quo random read readi rep repeat require requirege requirerange restore \
    return save sdiff select sub subset then time to true try until vprint vprintf vtime when where while xor";

/// `names`, with a new one for each that `form` would take for something else.
///
/// A keyword gets an underscore, and what is no identifier becomes `x` and its position.
pub(super) fn writable(names: &[String], form: Form) -> Vec<String> {
    let keywords: HashSet<_> = if form == Form::Magma { MAGMA_WORDS.split(' ').collect() } else { HashSet::new() };
    let (control, mut taken) = (Control::new(), names.iter().cloned().collect::<HashSet<_>>());
    let is_identifier = |name: &str| {
        let whole = Source::parse(name, &control, |cursor| Ok(cursor.name() == Some(name)));
        whole == Ok(true) && (name.is_ascii() || form != Form::Magma)
    };
    let mut renamed = |mut name: String| {
        while !taken.insert(name.clone()) {
            name.push('_');
        }
        name
    };
    let writable = |(name, position): (&String, usize)| match is_identifier(name) {
        true if !keywords.contains(name.as_str()) => name.clone(),
        true => renamed(name.clone()),
        false => renamed(format!("x{position}")),
    };
    names.iter().zip(1..).map(writable).collect()
}
