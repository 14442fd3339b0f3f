use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use schreier_core::{BlackBox, ErrorKind};
use schreier_fp::Word;
use schreier_pc::{PcPresentation, PcSubgroup, PcWord, Strategy};
use schreier_perm::Sym;

use crate::support::{dihedral_16, models, random_word, rng, unitriangular};

const STRATEGIES: [Strategy; 3] = [Strategy::FromLeft, Strategy::FromRight, Strategy::ToLeft];

#[test]
fn arithmetic_agrees_with_the_permutations_in_every_tier() {
    for (model, mut rng) in models(2) {
        let group = &model.group;
        for _ in 0..1500 {
            let (g, h) = (model.random(&mut rng), model.random(&mut rng));
            let (a, b) = (model.pc(&g), model.pc(&h));
            assert_eq!(group.multiply(&a, &b), model.pc(&Sym.multiply(&g, &h)), "{group}");
            assert_eq!(group.inverse(&a), model.pc(&Sym.inverse(&g)), "{group}");
            assert_eq!(group.commutator(&a, &b), model.pc(&Sym.commutator(&g, &h)), "{group}");
        }
        for _ in 0..20 {
            let word = random_word(group.len(), 6, i64::MAX, &mut rng);
            assert_eq!(group.collect(&word).unwrap(), model.pc(&model.perm(&word)));
        }
    }
}

#[test]
fn lists_of_pairs_are_words() {
    let trivial: Vec<(usize, i64)> = Vec::new();
    let inverted: Vec<(usize, i64)> = vec![(1, 0), (1, -1)];
    let mut presentation = PcPresentation::new(2);
    presentation.power(0, 2, &trivial).unwrap().conjugate(1, 0, &inverted).unwrap();
    let infinite_dihedral = presentation.build().unwrap();
    let pairs = vec![(1, 5), (0, 1), (1, 2)];
    assert_eq!(infinite_dihedral.collect(&pairs).unwrap().to_string(), "x1*x2^-3");
    assert_eq!(infinite_dihedral.collect(&pairs[..2]).unwrap().to_string(), "x1*x2^-5");
    assert_eq!(PcWord::from(&inverted).syllables(), [(1, BigInt::from(-1))]);
}

/// These calls compile only while one kind of owned `Vec` converts to a word.
#[test]
fn the_exponents_of_an_owned_list_are_inferred() {
    let group = dihedral_16();
    assert_eq!(group.collect(vec![]).unwrap(), group.identity());
    assert_eq!(group.collect(vec![(0, 3.into())]).unwrap(), group.generator(0));
}

#[test]
fn the_three_strategies_agree() {
    let groups = models(2).map(|(model, _)| model.group).chain([unitriangular(4, None).0]);
    for group in groups {
        let mut rng = rng(1);
        for (word, strategy) in (0..5).map(|_| random_word(group.len(), 3, 1, &mut rng)).cartesian_product(STRATEGIES) {
            let trace = group.collection_trace(strategy, &word).unwrap();
            assert_eq!(trace.last(), Some(&group.collect(&word).unwrap().word()), "{word} by {strategy:?} in {group}");
        }
    }
}

#[test]
fn the_steps_of_the_lecture_example() {
    let (group, word) = (dihedral_16(), [(2, 1), (1, 1), (0, 1)]);
    let collections = STRATEGIES.map(|strategy| group.collect_by(strategy, word).unwrap());
    assert_eq!(collections.each_ref().map(|collection| collection.steps()), [5, 7, 7]);
    assert!(collections.iter().all(|collection| collection.normal_form().to_string() == "x1*x2"));
    let trace = group.collection_trace(Strategy::FromLeft, word).unwrap().iter().join(" ");
    assert_eq!(trace, "x3*x2*x1 x2*x3*x1 x2*x1*x3*x4 x1*x2*x3^2*x4 x1*x2*x4^2 x1*x2");
}

/// The product of elementary matrices that `word` stands for.
fn matrix(n: usize, entries: &[(usize, usize)], word: &PcWord, modulus: Option<u64>) -> Vec<Vec<BigInt>> {
    let mut rows = (0..n).map(|i| (0..n).map(|j| BigInt::from(u8::from(i == j))).collect_vec()).collect_vec();
    for (generator, exponent) in word.syllables() {
        let (from, to) = entries[*generator];
        for row in &mut rows {
            let sum = &row[to] + &row[from] * exponent;
            row[to] = modulus.map_or(sum.clone(), |modulus| sum.mod_floor(&modulus.into()));
        }
    }
    rows
}

#[test]
fn unitriangular_groups_agree_with_their_matrices() {
    let finite = [
        (7, 2),
        (13, 2),
        (9, 3),
        (6, 4),
        (12, 5),
        (8, 31),
        (16, 11),
        (5, 127),
        (5, 1000),
        (6, 1_000_003),
        (4, 1 << 40),
    ];
    for (n, modulus) in finite.map(|(n, modulus)| (n, Some(modulus))).into_iter().chain([(3, None), (5, None)]) {
        let ((group, entries), mut rng) = (unitriangular(n, modulus), rng(2));
        let mut product = group.identity();
        for _ in 0..if modulus.is_some_and(|modulus| modulus < 128) { 120 } else { 12 } {
            let word = random_word(group.len(), group.len(), 10i64.pow(18), &mut rng);
            let (factor, before) = (group.collect(&word).unwrap(), product.clone());
            product = group.multiply(&before, &factor);
            let whole: PcWord = [before.word().syllables(), word.syllables()].concat().into();
            assert_eq!(matrix(n, &entries, &product.word(), modulus), matrix(n, &entries, &whole, modulus));
            assert_eq!(group.left_quotient(&before, &product), factor);
        }
    }
}

#[test]
fn long_chains_of_power_relations_carry() {
    for (prime, length) in [(2u32, 150), (3, 70), (131, 9)] {
        let mut presentation = PcPresentation::new(length);
        for i in 0..length {
            presentation.power(i, prime, (i + 1..length).take(1).map(|j| (j, 1)).collect::<PcWord>()).unwrap();
        }
        let group = presentation.build().unwrap();
        let minus_one = group.element(vec![prime - 1; length]).unwrap();
        assert_eq!(group.inverse(&group.generator(0)), minus_one);
        assert_eq!(group.collect([(0, -1)]).unwrap(), minus_one);
        assert!(group.multiply(&minus_one, &group.generator(0)).is_identity());
        assert_eq!(group.element_order(&minus_one), group.order());
    }
}

#[test]
fn exponential_growth_ends_at_a_limit() {
    let mut presentation = PcPresentation::new(3);
    presentation.conjugate(1, 0, [(2, 1)]).unwrap().conjugate(2, 0, [(1, 1), (2, 1)]).unwrap();
    let group = presentation.build().unwrap();
    assert_eq!(group.collect([(0, -90), (1, 1), (0, 90)]).unwrap().exponent(2), 2_880_067_194_370_816_120u64.into());
    assert_eq!(group.collect([(1, 1), (0, 10i64.pow(15))]).unwrap_err().kind(), ErrorKind::Limit);
    let huge = group.element([10i64.pow(15)]).unwrap();
    assert_eq!(PcSubgroup::new(&group, [huge, group.generator(1)]).unwrap_err().kind(), ErrorKind::Limit);
    let formula = |exponent: i64| (Word::generator(0) * Word::generator(1)).into_power(exponent);
    assert_eq!(group.collect_formula(&formula(-7)).unwrap(), group.power(&group.element([1, 1]).unwrap(), -7));
    assert_eq!(group.collect_formula(&formula(10i64.pow(15))).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn bad_input_is_named() {
    let message = |result: schreier_core::Result<&mut PcPresentation>| result.unwrap_err().to_string();
    let new = || PcPresentation::named(["a", "b"]).unwrap();
    assert!(message(new().power(0, 0, [])).contains("must be positive"));
    assert!(message(new().power(1, 2, [(0, 1)])).contains("after b, but it uses a"));
    assert!(message(new().power(2, 2, [])).contains("no generator with index 2"));
    assert!(message(new().conjugate(0, 1, [])).contains("conjugates a by b"));
    assert!(message(new().power(0, 2, []).unwrap().power(0, 3, [])).contains("two power relations"));
    assert!(PcPresentation::named(["a", "a"]).is_err());
    let (small, large) = (dihedral_16(), unitriangular(5, Some(2)).0);
    assert!(small.collect([(4, 1)]).is_err());
    assert!(small.whole().contains(&large.generator(7)).is_err());
    assert!(small.whole().normalizer(&large.whole()).is_err());
}

#[test]
fn a_carry_runs_through_thousands_of_generators() {
    for (order, count) in [(2u32, 8000), (131, 8000)] {
        let mut cyclic = PcPresentation::new(count);
        for i in 0..count {
            cyclic.power(i, order, (i + 1..count).take(1).map(|j| (j, 1)).collect::<PcWord>()).unwrap();
        }
        let group = cyclic.assume_consistent().unwrap();
        let minus_one = group.element(vec![order - 1; count]).unwrap();
        assert!(group.multiply(&minus_one, &group.generator(0)).is_identity());
    }
}
