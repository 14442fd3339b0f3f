//! Finitely presented groups.

use super::*;

#[test]
fn presentations() -> Result<()> {
    let [a, b] = Word::generators();
    let mut word = (&a * &b).power(2);
    word *= &b.inverse();
    assert_eq!(
        (word.letters()?, word.rank(), word.exponent_sums()),
        (vec![1, 2, 1], 2, vec![(0, 2.into()), (1, 1.into())])
    );
    assert_eq!(word.syllables()?, Word::from_syllables([(0, 1), (1, 1), (0, 1)]).syllables()?);
    assert_eq!((a.conjugate(&b).letters()?, a.commutator(&b).letters()?), (vec![-2, 1, 2], vec![-1, -2, 1, 2]));
    assert_eq!([&a, &b].into_iter().product::<Word>().display(&["u", "v"]).to_string(), "u*v");
    assert!(
        Word::identity().is_empty()
            && Word::default().is_empty()
            && Word::EXPANSION_LIMIT >= 1 << 22
            && a.to_string() == "x1"
    );
    assert_eq!(word.evaluate(&Sym, &[p("(1,2)"), p("(2,3)")])?, p("(1,3)"));

    let relators = [a.power(2), b.power(3), (&a * &b).power(5)];
    assert_eq!(fp::Strategy::default(), fp::Strategy::Adaptive);
    for strategy in [fp::Strategy::Adaptive, fp::Strategy::Hlt, fp::Strategy::Felsch] {
        let a5 = Presentation::new(["a", "b"], relators.clone())?
            .with_control(Control::new())
            .with_strategy(strategy)
            .with_coset_limit(5000);
        assert_eq!((a5.strategy(), a5.coset_limit(), a5.rank(), a5.control().seed()), (strategy, 5000, 2, 0));
        assert!(a5.names() == ["a", "b"] && a5.generators() == [a.clone(), b.clone()] && a5.relators() == relators);
        assert_eq!(
            (a5.order()?, a5.index(&[b.clone()])?, a5.abelian_invariants()?),
            (Some(n(60)), Some(n(20)), vec![])
        );
        assert_eq!(a5.to_string(), "Group< a,b | a^2, b^3, (a*b)^5 >");
        let table: CosetTable = a5.coset_table(&[&a * &b])?;
        assert!(
            table.index() == 12
                && table.permutations().len() == 2
                && table.cosets_defined() >= 12
                && table.most_cosets() >= 12
        );
        assert!(
            table.contains(&(&a * &b).power(7))? && table.permutation(&table.representative(9).unwrap())?.image(0) == 9
        );
        has_order(&table.permutation_group()?, 60);
    }
    assert!(Presentation::DEFAULT_COSET_LIMIT >= 1 << 24 && Presentation::free(2).order()?.is_none());
    assert_eq!(Presentation::with_rank(2, [a.power(12)])?.abelian_invariants()?, [0, 3, 4].map(n));

    let group = classical::psl(2, 7)?;
    let found = ChainPresentation::new(&group)?;
    assert_eq!(
        (found.presentation().order()?, found.on_given_generators()?.rank()),
        (Some(n(168)), group.generators().len())
    );
    assert_eq!(found.elements().len(), group.generators().len() + found.definitions().len());
    for relator in found.presentation().relators() {
        assert!(relator.evaluate(&Sym, found.elements())?.is_identity());
    }
    assert!(ChainPresentation::from_chain(group.chain()?, &Control::new())?.is_some());
    Ok(())
}
