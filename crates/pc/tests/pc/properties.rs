//! Properties of arbitrary words and subgroups, against faithful models of the groups.

use std::sync::LazyLock;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use schreier_core::BlackBox;
use schreier_pc::{PcElement, PcGroup, PcPresentation, PcSubgroup, PcWord};

use crate::support::{Model, Set, closure, models, unitriangular};

/// Permutation groups, each with one presentation of prime relative orders and one of any.
static MODELS: LazyLock<Vec<Model>> = LazyLock::new(|| models(2).map(|(model, _)| model).collect());

/// Finite and infinite groups that between them use every collector.
static GROUPS: LazyLock<Vec<PcGroup>> = LazyLock::new(|| {
    let nilpotent = [(6, Some(2)), (5, Some(9)), (4, Some(131)), (4, Some(1 << 40)), (4, None)];
    let nilpotent = nilpotent.map(|(n, modulus)| unitriangular(n, modulus).0);
    MODELS.iter().step_by(5).map(|model| model.group.clone()).chain(nilpotent).chain([plane_group()]).collect()
});

/// A word whose generators are chosen once the group is known.
#[derive(Clone, Debug)]
struct AnyWord(Vec<(Index, i64)>);

impl AnyWord {
    fn syllables(&self, group: &PcGroup) -> Vec<(usize, i64)> {
        self.0.iter().map(|(index, exponent)| (index.index(group.len()), *exponent)).collect()
    }

    fn collect(&self, group: &PcGroup) -> PcElement {
        group.collect(&self.syllables(group)).unwrap()
    }
}

fn any_word() -> impl Strategy<Value = AnyWord> {
    let exponent = prop_oneof![4 => -4..5i64, 1 => any::<i64>()];
    vec((any::<Index>(), exponent), 0..8).prop_map(AnyWord)
}

/// The symmetries of the square lattice: a reflection, a quarter turn and two translations.
fn plane_group() -> PcGroup {
    let mut presentation = PcPresentation::new(4);
    presentation.power(0, 2, []).unwrap().power(1, 4, []).unwrap();
    presentation.conjugate(1, 0, [(1, 3)]).unwrap().conjugate(3, 0, [(3, -1)]).unwrap();
    presentation.conjugate(2, 1, [(3, 1)]).unwrap().conjugate(3, 1, [(2, -1)]).unwrap();
    presentation.build().unwrap()
}

/// Where a word of [`plane_group`] takes the corners of a triangle, which determines the symmetry.
fn moved_triangle(word: &PcWord) -> [(BigInt, BigInt); 3] {
    let apply = |(x, y): (BigInt, BigInt), (generator, exponent): &(usize, BigInt)| {
        let turns = u8::try_from(exponent.mod_floor(&4.into())).unwrap();
        match generator {
            0 => (x, if exponent.is_odd() { -y } else { y }),
            1 => (0..turns).fold((x, y), |(x, y), _| (-y, x)),
            2 => (x + exponent, y),
            _ => (x, y + exponent),
        }
    };
    [(0, 0), (1, 0), (0, 1)].map(|(x, y)| word.syllables().iter().fold((x.into(), y.into()), apply))
}

/// Whether the generators ascend, and each exponent is below its relative order.
fn is_normal(group: &PcGroup, word: &PcWord) -> bool {
    let is_reduced = |(i, exponent): &(usize, BigInt)| {
        group.relative_order(*i).is_none_or(|order| exponent.to_biguint().is_some_and(|exponent| exponent < *order))
    };
    word.syllables().is_sorted_by(|a, b| a.0 < b.0) && word.syllables().iter().all(is_reduced)
}

fn generated(group: &PcGroup, words: &[AnyWord]) -> PcSubgroup {
    PcSubgroup::new(group, words.iter().map(|word| word.collect(group))).unwrap()
}

/// The members of the subgroup that `words` generate, listed in the permutation group.
fn listed(model: &Model, words: &[AnyWord]) -> Set {
    closure(&words.iter().map(|word| model.perm(&word.syllables(&model.group))).collect_vec()).into_iter().collect()
}

proptest! {
    #![proptest_config(crate::cases(200))]

    #[test]
    fn collection_keeps_the_permutation(model: Index, word in any_word()) {
        let model = model.get(&MODELS);
        let (g, expected) = (word.collect(&model.group), model.perm(&word.syllables(&model.group)));
        prop_assert!(is_normal(&model.group, &g.word()));
        prop_assert_eq!(model.group.element_order(&g), Some(expected.order()));
        prop_assert_eq!(model.perm(&g), expected);
    }

    #[test]
    fn collection_keeps_the_symmetry_of_the_plane(word in any_word()) {
        let group = plane_group();
        let normal_form = word.collect(&group).word();
        prop_assert!(is_normal(&group, &normal_form));
        prop_assert_eq!(moved_triangle(&normal_form), moved_triangle(&PcWord::from(&word.syllables(&group))));
    }

    #[test]
    fn the_group_laws_hold(group: Index, u in any_word(), v in any_word(), w in any_word()) {
        let group = group.get(&GROUPS);
        let [a, b, c] = [&u, &v, &w].map(|word| word.collect(group));
        let product = group.multiply(&group.multiply(&a, &b), &c);
        prop_assert_eq!(&product, &group.multiply(&a, &group.multiply(&b, &c)));
        prop_assert_eq!(&product, &AnyWord([u.0, v.0, w.0].concat()).collect(group));
        prop_assert!(is_normal(group, &product.word()));
        prop_assert!(group.multiply(&a, &group.inverse(&a)).is_identity());
        prop_assert_eq!(group.multiply(&b, &group.conjugate(&a, &b)), group.multiply(&a, &b));
        prop_assert_eq!(group.multiply(&a, &group.commutator(&a, &b)), group.conjugate(&a, &b));
    }

    #[test]
    fn powers_add(group: Index, word in any_word(), m: i32, n in -3..4i64) {
        let group = group.get(&GROUPS);
        let (g, m) = (word.collect(group), i64::from(m));
        let factor = if n < 0 { group.inverse(&g) } else { g.clone() };
        let stepped = (0..n.abs()).fold(group.power(&g, m), |power, _| group.multiply(&power, &factor));
        prop_assert_eq!(group.power(&g, m + n), stepped);
    }

    #[test]
    fn an_induced_sequence_spans_exactly_the_members(model: Index, words in vec(any_word(), 0..3)) {
        let model = model.get(&MODELS);
        let (subgroup, members) = (generated(&model.group, &words), listed(model, &words));
        model.assert_is(&subgroup, members.iter().cloned());
        prop_assert!(subgroup.induced_sequence().is_sorted_by(|g, h| g.depth() < h.depth()));
        for g in &model.elements {
            prop_assert_eq!(subgroup.contains(&model.pc(g))?, members.contains(g));
        }
    }

    #[test]
    fn an_induced_sequence_depends_only_on_the_subgroup(group: Index, u in any_word(), v in any_word(), n in -3..4i64) {
        let group = group.get(&GROUPS);
        let (a, b) = (u.collect(group), v.collect(group));
        let others = [group.inverse(&b), group.multiply(&a, &group.power(&b, n)), group.commutator(&a, &b)];
        let (subgroup, again) = (PcSubgroup::new(group, [a, b])?, PcSubgroup::new(group, others)?);
        prop_assert_eq!(subgroup.induced_sequence(), again.induced_sequence());
    }

    #[test]
    fn exponents_spell_a_member(group: Index, words in vec(any_word(), 1..3), factors in vec(any::<Index>(), 0..6)) {
        let group = group.get(&GROUPS);
        let subgroup = generated(group, &words);
        let g = AnyWord(factors.iter().flat_map(|factor| factor.get(&words).0.clone()).collect()).collect(group);
        let exponents = subgroup.exponents(&g)?.unwrap();
        let powers = subgroup.induced_sequence().iter().zip_eq(&exponents).map(|(x, e)| group.big_power(x, e));
        prop_assert_eq!(powers.fold(group.identity(), |product, power| group.multiply(&product, &power)), g);
    }

    #[test]
    fn one_representative_stands_for_a_coset(model: Index, words in vec(any_word(), 0..3), g: Index, h: Index) {
        let model = model.get(&MODELS);
        let (subgroup, members) = (generated(&model.group, &words), listed(model, &words));
        let g = g.get(&model.elements);
        let representative = subgroup.left_coset_representative(&model.pc(g))?;
        prop_assert!(members.contains(&(g.inverse() * model.perm(&representative))));
        let member = *h.get(&members.iter().sorted().collect_vec());
        prop_assert_eq!(subgroup.left_coset_representative(&model.pc(&(g * member)))?, representative);
    }

    #[test]
    fn intersections_and_normalizers_have_the_listed_members(
        model: Index, left in vec(any_word(), 1..3), right in vec(any_word(), 1..3),
    ) {
        let model = model.get(&MODELS);
        let (a, b) = (generated(&model.group, &left), generated(&model.group, &right));
        let (in_a, in_b) = (listed(model, &left), listed(model, &right));
        model.assert_is(&a.intersection(&b)?, &in_a & &in_b);
        let generators = b.generators().iter().map(|x| model.perm(x)).collect_vec();
        let normalizing = in_a.into_iter().filter(|g| generators.iter().all(|x| in_b.contains(&x.conjugate(g))));
        model.assert_is(&a.normalizer(&b)?, normalizing);
    }
}
